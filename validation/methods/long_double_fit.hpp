// A fit in long double, for the search. Only that program compiles it.
#pragma once

#include <functional>
#include <span>

#include "validation/methods/vocabulary.hpp"

namespace splineref::validation {

// Replaces each point by the spline's derivative of that order there.
using LongDoubleBatch = std::function<void(std::span<long double> points, int order)>;

LongDoubleBatch long_double_fit(const BasicProblem<long double>& problem);

}  // namespace splineref::validation
