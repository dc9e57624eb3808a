// The optimal cubic spline: its end curvatures minimise the sum of the squared jumps of s‴.
// The paper's algorithm as printed is in reference/papers/optimal.cpp.
#pragma once

#include <splineref/detail/solve/optimal_ends.hpp>
#include <splineref/spline.hpp>

namespace splineref {

// The C2 cubic through the points with the least Σ (s‴(x[i]+) − s‴(x[i]−))² over the interior
// knots. Two, three and four points give the line, the parabola and the cubic through them. Throws
// std::domain_error if the steps are so unequal that the digits run out.
template <Numbers X = Braced, Numbers Y = Braced, class Real = RealOf<X, Y>>
Spline<Real> optimal(const X& x, const Y& y) {
  const detail::CheckedTable<Real> table(x, y);
  const detail::ScaledTable<Real> scaled(table, not_a_knot);  // the same spline up to four points
  const auto m =
      table.size() <= 4 ? detail::cubic_end_values(scaled) : detail::optimal_end_values(scaled);
  return Spline<Real>(detail::Pieces<Real>(detail::solve_cubic(scaled, {m.left, m.right})));
}

}  // namespace splineref
