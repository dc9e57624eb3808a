// PCHIP, as in SLATEC and SciPy.
#pragma once

#include <splineref/local_cubic.hpp>

namespace splineref {
namespace detail {

struct Pchip : SlopeRule<EndRule::slatec, true> {
  template <class Real>
  static Real slope(const Secants<Real>& secants, std::size_t knot) {
    return harmonic_mean(secants, knot, [](const Real& own, const Real& other) {
      return std::array<Real, 2>{2 * other + own, other + 2 * own};
    });
  }
};

}  // namespace detail

// Monotone on every interval: 1/d is the mean of 1/S₋ and 1/S₊ with Brodlie's weights h₋ + 2h₊ and
// 2h₋ + h₊, and d = 0 unless both have one sign. Its own end rule is `slatec`.
// Fritsch and Butland, SIAM J. Sci. Stat. Comput. 5(2), 1984, doi:10.1137/0905021.
template <Numbers X = Braced, Numbers Y = Braced, class Real = RealOf<X, Y>>
Spline<Real> pchip(const X& x, const Y& y, EndRule ends = EndRule::own) {
  return detail::local_cubic<detail::Pchip>(detail::CheckedTable<Real>(x, y), ends);
}

}  // namespace splineref
