// The Catmull–Rom spline, as a function of x.
#pragma once

#include <splineref/local_cubic.hpp>

namespace splineref {
namespace detail {

struct CatmullRom : SlopeRule<EndRule::secant, false> {
  template <class Real>
  static KnotSlope<Real> slope(const Secants<Real>& secants, std::size_t knot) {
    // The mean of the two secants, each weighted by its own step.
    const std::size_t longer = secants.step(knot - 1) >= secants.step(knot) ? knot - 1 : knot;
    const std::size_t shorter = 2 * knot - 1 - longer;
    const Real share = secants.step(shorter) / (secants.step(shorter) + secants.step(longer));
    return {secants[longer], (secants[shorter] - secants[longer]) * share};
  }
};

}  // namespace detail

// Central differences: d[i] = (y[i+1] − y[i−1])/(x[i+1] − x[i−1]). Its own end rule is `secant`;
// ALGLIB's is `quadratic`. Catmull and Rom, Computer Aided Geometric Design, 1974.
template <Numbers X = Braced, Numbers Y = Braced, class Real = RealOf<X, Y>>
Spline<Real> catmull_rom(const X& x, const Y& y, EndRule ends = EndRule::own) {
  return detail::local_cubic<detail::CatmullRom>(detail::CheckedTable<Real>(x, y), ends);
}

}  // namespace splineref
