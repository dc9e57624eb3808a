// Akima's cubic, and its modified weights.
#pragma once

#include <array>

#include <splineref/local_cubic.hpp>

namespace splineref {
namespace detail {

// Two secants on each side of a knot. Beyond the data they go on in a straight line.
template <class Real>
inline std::array<Real, 4> akima_stencil(const Secants<Real>& secants, std::size_t knot) {
  const std::size_t count = secants.size();
  if (knot >= 2 && knot + 2 <= count) {
    return {secants[knot - 2], secants[knot - 1], secants[knot], secants[knot + 1]};
  }
  std::array<Real, 4> stencil{};
  for (std::size_t k = 0; k < stencil.size(); ++k) {
    const std::size_t shifted = knot + k;  // the interval's index, plus 2
    if (shifted < 2) {
      stencil[k] = secants[0] + static_cast<Real>(2 - shifted) * (secants[0] - secants[1]);
    } else if (shifted - 2 < count) {
      stencil[k] = secants[shifted - 2];
    } else {
      const Real& end = secants[count - 1];
      stencil[k] = end + static_cast<Real>(shifted - 1 - count) * (end - secants[count - 2]);
    }
  }
  return stencil;
}

// |S[i+1] − S[i]| with all its digits. Beyond the data, the outermost of these repeats.
template <class Real>
Real precise_secant_gap(const Secants<Real>& secants, std::size_t i) {
  return abs(static_cast<Real>(secants.secant_gap(std::min(i, secants.size() - 2))));
}

template <bool Modified>
struct Akima : SlopeRule<EndRule::own, false> {
  static constexpr std::size_t reach = 2;
  static constexpr bool settled = true;

  template <class Real>
  static Real slope(const Secants<Real>& secants, std::size_t knot) {
    const auto weight = [&](const Real& a, const Real& b) -> Real {
      return Modified ? Real(abs(a - b) + abs(a + b) / 2) : Real(abs(a - b));
    };
    const auto [far_left, left, right, far_right] = akima_stencil(secants, knot);
    Real for_left = weight(right, far_right);
    Real for_right = weight(far_left, left);
    // At a corner, the slope magnifies the rounding of small weights by the corner over their sum.
    // Each unit of that ratio can cost a value 2 ε on steps within a factor of 4, so 3 is allowed.
    if (!Modified && 3 * (for_left + for_right) < abs(right - left)) {
      for_left = precise_secant_gap(secants, knot);
      for_right = precise_secant_gap(secants, knot < 2 ? 0 : knot - 2);
    }
    const Real total = for_left + for_right;
    // Where two straight runs meet, both weights vanish and Akima takes the mean. Rounded data are
    // never quite straight, so "vanish" is a share of the corner: 2^−30 is SciPy's 1e-9, and the
    // same in double as in 50 digits. Only float needs more: 64 ε is the rounding of the four
    // secants, with room for that of the data.
    const Real tie = std::max<Real>(Real(1) / (1 << 30), 64 * epsilon<Real>());
    if (total <= tie * abs(right - left)) {
      return (left + right) / 2;
    }
    return left * (for_left / total) + right * (for_right / total);
  }
};

}  // namespace detail

// d = (w₊·S₋ + w₋·S₊)/(w₊ + w₋), where w₊ = |S₊₊ − S₊| and w₋ = |S₋ − S₋₋|. Its own end rule
// continues the secants in a straight line. Akima, J. ACM 17(4), 1970, doi:10.1145/321607.321609.
template <Numbers X = Braced, Numbers Y = Braced, class Real = RealOf<X, Y>>
Spline<Real> akima(const X& x, const Y& y, EndRule ends = EndRule::own) {
  return detail::local_cubic<detail::Akima<false>>(detail::CheckedTable<Real>(x, y), ends);
}

// As akima(), with |S₊₊ + S₊|/2 and |S₋ + S₋₋|/2 added to the weights, as in MATLAB and SciPy. It
// is flat where the data are.
template <Numbers X = Braced, Numbers Y = Braced, class Real = RealOf<X, Y>>
Spline<Real> makima(const X& x, const Y& y, EndRule ends = EndRule::own) {
  return detail::local_cubic<detail::Akima<true>>(detail::CheckedTable<Real>(x, y), ends);
}

}  // namespace splineref
