// Steffen's monotone cubic.
#pragma once

#include <splineref/local_cubic.hpp>

namespace splineref {
namespace detail {

// The one of lesser size, or 0 if their signs differ.
template <class Real>
Real minmod(const Real& a, const Real& b) {
  return greater<Real>(lesser<Real>(a, b), lesser<Real>(greater<Real>(a, b), 0));
}

struct Steffen : SlopeRule<EndRule::secant, true> {
  static constexpr bool settled = true;

  template <class Real>
  static KnotSlope<Real> slope(const Secants<Real>& secants, std::size_t i) {
    const KnotSlope<Real> parabola = secants.three_point(i - 1, i);  // equation (8)
    const Real bound = 2 * minmod(secants[i - 1], secants[i]);
    return either(abs(parabola.value()) < abs(bound), parabola, {bound});  // equation (11)
  }
};

}  // namespace detail

// Monotone on every interval: d is the slope of the parabola through three points, held between 0
// and twice either secant. Its own end rule is GSL's, `secant`; the paper's is `steffen`.
// Steffen, Astron. Astrophys. 239, 1990.
template <Numbers X = Braced, Numbers Y = Braced, class Real = RealOf<X, Y>>
Spline<Real> steffen(const X& x, const Y& y, EndRule ends = EndRule::own) {
  return detail::local_cubic<detail::Steffen>(detail::CheckedTable<Real>(x, y), ends);
}

}  // namespace splineref
