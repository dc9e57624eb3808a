// The C2 cubic spline: Kluge, §1.1.
#pragma once

#include <splineref/detail/cubic_ends.hpp>
#include <splineref/spline.hpp>

namespace splineref {

// Natural, slope, curvature and not-a-knot ends pair freely; periodic ends come together.
template <Numbers X, Numbers Y, class Real = RealOf<X, Y>>
Spline<Real> cubic(const X& x, const Y& y, const Ends<detail::Same<Real>>& ends = {}) {
  const detail::Table<Real> table(x, y);
  detail::require_ends("cubic", ends, {EndKind::not_a_knot});
  return Spline<Real>(detail::Pieces<Real>(detail::cubic_nodes(table, ends), {},
                                           {.periodic = ends.left.kind == EndKind::periodic}));
}

}  // namespace splineref
