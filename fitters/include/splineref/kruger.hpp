// Kruger's constrained cubic.
#pragma once

#include <splineref/local_cubic.hpp>

namespace splineref {
namespace detail {

struct Kruger : SlopeRule<EndRule::natural, true> {
  template <class Real>
  static Real slope(const Secants<Real>& secants, std::size_t knot) {
    return harmonic_mean(secants, knot,
                         [](const Real&, const Real&) { return std::array<Real, 2>{1, 1}; });
  }
};

}  // namespace detail

// Monotone on every interval: d = 2/(1/S₋ + 1/S₊), and 0 unless both have one sign. Its own end
// rule is `natural`. Kruger, Constrained cubic spline interpolation, 2002.
template <Numbers X = Braced, Numbers Y = Braced, class Real = RealOf<X, Y>>
Spline<Real> kruger(const X& x, const Y& y, EndRule ends = EndRule::own) {
  return detail::local_cubic<detail::Kruger>(detail::CheckedTable<Real>(x, y), ends);
}

}  // namespace splineref
