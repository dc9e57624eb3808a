// Fritsch and Butland's cubic, whose slopes ignore the steps.
#pragma once

#include <splineref/local_cubic.hpp>

namespace splineref {
namespace detail {

struct FritschButland : SlopeRule<EndRule::slatec, true> {
  template <class Real>
  static Real slope(const Secants<Real>& secants, std::size_t knot) {
    return harmonic_mean(secants, knot,
                         [](const Real&, const Real&) { return std::array<Real, 2>{1, 2}; });
  }
};

}  // namespace detail

// Monotone on every interval: d = 3ab/(b + 2a), where a is the secant of lesser size and b the
// other, and 0 unless both have one sign. Its own end rule is `slatec`; QuantLib's is `parabola`.
// Fritsch and Butland, SIAM J. Sci. Stat. Comput. 5(2), 1984, doi:10.1137/0905021.
template <Numbers X = Braced, Numbers Y = Braced, class Real = RealOf<X, Y>>
Spline<Real> fritsch_butland(const X& x, const Y& y, EndRule ends = EndRule::own) {
  return detail::local_cubic<detail::FritschButland>(detail::CheckedTable<Real>(x, y), ends);
}

}  // namespace splineref
