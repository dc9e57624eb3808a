// Steffen, Astron. Astrophys. 239, 1990, with GSL's ends: the slope there is the end secant.
#pragma once

#include <splineref/detail/secants.hpp>

namespace splineref {

template <Numbers X, Numbers Y, class Real = RealOf<X, Y>>
Spline<Real> steffen(const X& x, const Y& y) {
  using std::abs;
  const detail::Table<Real> table(x, y);
  const detail::Secants<Real> secants(table);
  const auto slope_at = [&](std::size_t i) -> Real {
    if (i == 0 || i == secants.size()) {
      return secants[i == 0 ? 0 : i - 1];
    }
    // The parabola's slope, at most twice either secant, and zero at a peak or a trough.
    const Real half = std::min<Real>({Real(abs(secants[i - 1])), Real(abs(secants[i])),
                                      Real(abs(secants.three_point(i - 1, i)) / 2)});
    return static_cast<Real>(detail::sign(secants[i - 1]) + detail::sign(secants[i])) * half;
  };
  return secants.spline(slope_at, {.monotone = true});
}

}  // namespace splineref
