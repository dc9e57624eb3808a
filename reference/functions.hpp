// Functions on [0, 1] whose derivatives are known, for measuring how well a spline approximates.
#pragma once

#include <functional>
#include <string_view>

#include "reference/precision.hpp"

namespace splineref::reference {

struct TestFunction {
  std::string_view name;
  std::string_view formula;
  std::function<Wide(const Wide& x, int order)> derivative;  // order 0 to 4

  Wide operator()(const Wide& x) const { return derivative(x, 0); }
};

// exp(2x): it and all its derivatives are positive.
const TestFunction& smooth_function();

// sin(2πx + 1), of period 1. No derivative vanishes at the ends.
const TestFunction& periodic_function();

// Runge's 1/(1 + 25z²), with z = 2x − 1.
const TestFunction& runge_function();

// |x − 1/3| + exp(x): the slope jumps at a point that halving the steps never makes a knot.
const TestFunction& kink_function();

}  // namespace splineref::reference
