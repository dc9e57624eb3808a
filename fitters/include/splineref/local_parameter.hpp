// Laflin's spline: C2 in a parameter that runs from 0 to 1 across each interval.
// Her algorithm as printed is in reference/papers/laflin.cpp.
#pragma once

#include <vector>

#include <splineref/cubic.hpp>

namespace splineref {

// The piecewise cubic whose slopes f in the local parameter solve Laflin's
//
//   f[i−1] + 4f[i] + f[i+1] = 3(y[i+1] − y[i−1]).
//
// On uneven steps dy/dx jumps at a knot, by the ratio of the steps. Clamped and curvature ends are
// derivatives in x; all other ends hold in the local parameter. Throws as cubic() does.
template <Numbers X = Braced, Numbers Y = Braced, class Real = RealOf<X, Y>>
Spline<Real> local_parameter(const X& x, const Y& y, Ends<detail::Same<Real>> ends = {}) {
  const detail::CheckedTable<Real> table(x, y, detail::both_periodic(ends));
  detail::require_ends(
      "local-parameter", ends,
      {EndKind::not_a_knot, EndKind::general, EndKind::parabolic, EndKind::fmm, EndKind::lagrange});
  const auto to_local = [](End<Real>& end, const Real& h) {
    if (end.kind == EndKind::slope) {
      end.value *= h;
    } else if (end.kind == EndKind::curvature) {
      end.value = end.value * h * h;
    }
  };
  to_local(ends.left, table.step(0));
  to_local(ends.right, table.step(table.intervals() - 1));

  // That is the C2 cubic on unit steps, and bends do not depend on the unit of x.
  std::vector<Real> index(table.size());
  for (std::size_t i = 0; i < index.size(); ++i) {
    index[i] = static_cast<Real>(i);
  }
  detail::Nodes<Real> nodes =
      detail::cubic_pieces(detail::CheckedTable<Real>(index, table.y()), ends).nodes();
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    nodes[i].x = table.x()[i];
  }
  return Spline<Real>(
      detail::Pieces<Real>(std::move(nodes), {}, {.periodic = detail::both_periodic(ends)}));
}

}  // namespace splineref
