// The polygon through the points.
#pragma once

#include <splineref/spline.hpp>

namespace splineref {

// s = y[i] + t·(y[i+1] − y[i]) on each interval, as a cubic spline with no second derivative.
// Throws std::invalid_argument unless there are two or more finite points with increasing x.
template <Numbers X = Braced, Numbers Y = Braced, class Real = RealOf<X, Y>>
Spline<Real> linear(const X& x, const Y& y) {
  const detail::CheckedTable<Real> table(x, y);
  return Spline<Real>(
      detail::Pieces<Real>(detail::polygon(table.x(), table.y()), {}, {.monotone = true}));
}

}  // namespace splineref
