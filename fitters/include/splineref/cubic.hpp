// The C2 cubic spline: Kluge, §1.1.
#pragma once

#include <splineref/detail/solve/cubic_ends.hpp>
#include <splineref/spline.hpp>

namespace splineref {

// The piecewise cubic through the points with continuous s′ and s″. With the steps h and secants Δ,
// its second derivatives M solve Kluge's equation (2),
//
//   h[i−1]·M[i−1] + 2(h[i−1] + h[i])·M[i] + h[i]·M[i+1] = 6(Δ[i] − Δ[i−1]),
//
// and a condition at each end: any of ends.hpp but general_end(). Periodic ends come together.
// Throws std::invalid_argument unless there are two or more finite points with increasing x.
template <Numbers X = Braced, Numbers Y = Braced, class Real = RealOf<X, Y>>
Spline<Real> cubic(const X& x, const Y& y, const Ends<detail::Same<Real>>& ends = {}) {
  const detail::Table<Real> table(x, y, detail::both_periodic(ends));
  detail::require_ends("cubic", ends,
                       {EndKind::not_a_knot, EndKind::parabolic, EndKind::fmm, EndKind::lagrange});
  auto [nodes, flags] = detail::solve_cubic(table, ends);
  detail::Pieces<Real> pieces(std::move(nodes), {}, flags);
  for (const bool left : {true, false}) {
    const End<Real>& end = left ? ends.left : ends.right;
    const std::size_t knot = left ? 0 : table.intervals();
    if (end.kind == EndKind::slope) {
      pieces.keep_slope(knot, end.value * table.step(left ? 0 : knot - 1));
    } else if (end.kind == EndKind::lagrange && table.size() >= 4) {
      pieces.keep_slope(knot, detail::lagrange_slope(table, left));
    }
  }
  return Spline<Real>(std::move(pieces));
}

}  // namespace splineref
