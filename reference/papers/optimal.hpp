// The paper on the optimal cubic spline, with its code OPSPLY, as printed.
#pragma once

#include <functional>
#include <span>

#include "reference/papers/number.hpp"
#include "reference/problem/problem.hpp"

namespace splineref::reference::printed {

// The paper's e: s‴ from the right less s‴ from the left, at each interior knot.
std::vector<Wide> third_derivative_jumps(const Curve& curve, std::span<const Wide> knots);

struct OptimalSpline {
  Curve curve;
  // The paper's σ = Σe² for the spline with any two end curvatures.
  std::function<Wide(const Wide& b, const Wide& c)> sigma;
};

// Three basic fits and equations (6) and (7). Needs five points, as the paper does.
OptimalSpline opsply(const Problem& problem, Arithmetic arithmetic);

// The recursion that the paper rejects: from s′ and s″ at the first knot, step to the right.
Curve marching_spline(const Problem& problem, const Wide& slope, const Wide& curvature,
                      Arithmetic arithmetic);

}  // namespace splineref::reference::printed
