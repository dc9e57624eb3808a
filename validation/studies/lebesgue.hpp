// How much a linear method can amplify errors in y.
#pragma once

#include <cstddef>
#include <functional>
#include <span>

#include "validation/methods/vocabulary.hpp"

namespace splineref::validation {

// Its cost is the square of this.
inline constexpr std::size_t most_lebesgue_intervals = 4096;

// In y, once any given end values and slopes are set to zero.
bool is_linear(const Problem& options);

// Writes the values of the problem's spline at the points.
using BatchFitter = std::function<void(const BasicProblem<double>& problem,
                                       std::span<const double> at, std::span<double> values)>;
void fit_in_double(const BasicProblem<double>& problem, std::span<const double> at,
                   std::span<double> values);

// The maximum over x of Σ|L[i](x)|, where L[i] is the fit of the i-th unit vector. It is sampled in
// each interval, and then more finely about the highest samples.
double lebesgue_constant(const Problem& problem, const BatchFitter& fitter = fit_in_double);

}  // namespace splineref::validation
