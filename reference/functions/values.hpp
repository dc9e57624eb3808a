// What a formula is at a point, and where in a range it fails to be finite or smooth.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "reference/functions/formula.hpp"
#include "reference/problem/curve.hpp"

namespace splineref::reference {

// The derivative of that order at each point, right to 60 digits. NaN where it is not finite, or
// where more than 500 digits cancel. At a kink it is the limit from the given side.
std::vector<Wide> derivatives(const Formula& f, std::span<const Wide> at, int order,
                              Side side = Side::right);
Wide derivative(const Formula& f, const Wide& x, int order = 0, Side side = Side::right);

// Of a formula without x, right to the last digits of Wide.
Wide constant_value(const Formula& f);

struct Trouble {
  Wide x;
  bool is_certain;  // otherwise the search gave up there
};

// A place in the range at which f is not finite. None is a proof that f is bounded there.
std::optional<Trouble> where_not_finite(const Formula& f, const Wide& from, const Wide& to);

// A place that cannot be told from a kink, or from a singularity of one of the first four
// derivatives.
std::optional<Wide> where_not_smooth(const Formula& f, const Wide& from, const Wide& to);

}  // namespace splineref::reference
