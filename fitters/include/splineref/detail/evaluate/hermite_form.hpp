// A cubic piece from its values and slopes, which local methods and limiters keep. The bends give a
// slope only to within ε of the rise, so beside a flat knot they would leave a decaying value no
// digits.
#pragma once

#include <array>

#include <splineref/detail/evaluate/half.hpp>

namespace splineref::detail {

// The slope in t with which the piece leaves each of its knots: h·s′ at the left, and −h·s′ at the
// right. So a mirror image only exchanges the two.
template <class Real>
struct EndSlopes {
  Real own;
  Real other;
};

template <class Real>
SPLINEREF_INLINE EndSlopes<Real> seen_from(std::size_t side, const EndSlopes<Real>& slopes) {
  const std::array ends{&slopes.own, &slopes.other};
  return {*ends[side], *ends[1 - side]};
}

// In Bernstein's basis, s − y = t·(own·u² + (3·rise + other)·t·u + rise·t²). With slopes up to
// 3·rise in size, as limiters leave them, these terms have one sign. A monotone piece is summed
// from whichever knot is nearer in value, so that adding a y of one sign cancels one bit at most.
template <class Real, class V>
SPLINEREF_INLINE V hermite_value(const Half<V>& p, const EndSlopes<V>& slopes, bool monotone) {
  const auto& [t, u] = p.at;
  const auto& [own, other] = slopes;
  const V middle = 4 * t * u;  // with a quarter of its factor, which then cannot overflow
  const V most = Real(0.75) * p.rise;
  const V from_here =
      t * ((p.rise * (t * t) + (most + Real(0.25) * other) * middle) + own * (u * u));
  if (!monotone || clearly_same_sign<V>(from_here, Real(0.5) * p.rise - from_here)) [[likely]] {
    return p.y + from_here;
  }
  const V from_there =
      u * (((most - Real(0.25) * own) * middle - other * (t * t)) + p.rise * (u * u));
  const V value =
      if_less<V>(abs(p.rise - from_here), abs(from_here), p.other_y - from_there, p.y + from_here);
  return lesser<V>(greater<V>(value, lesser<V>(p.y, p.other_y)), greater<V>(p.y, p.other_y));
}

// As formula() in half.hpp, up to the first derivative. The slopes are seen from the same knot.
template <int Order, class Real, class V>
SPLINEREF_INLINE V hermite_formula(const Half<V>& p, const EndSlopes<V>& slopes, bool monotone) {
  if constexpr (Order == 0) {
    return hermite_value<Real>(p, slopes, monotone);
  } else {
    const auto& [t, u] = p.at;
    V slope = slopes.own + 3 * t * (p.a + (u * p.a + t * p.b));
    if (monotone && !clearly_same_sign(slope, p.rise)) [[unlikely]] {
      slope = if_less<V>(p.rise, 0, lesser<V>(slope, 0), greater<V>(slope, 0));
    }
    return slope / p.step + 0;
  }
}

// Snaps a slope within `noise` of 3·rise to exactly 3·rise. Limiters hold it there, which can make
// s″ = 0 at the other end, and a small value then needs 3·rise − slope to be exactly 0. In a
// monotone piece, a slope of the wrong sign becomes 0.
template <class Real>
inline Real snapped(const Real& slope, const Real& rise, const Real& noise, bool monotone) {
  const Real quarter = Real(0.75) * rise;
  if (abs(slope / 4 - quarter) <= noise / 4) {
    return 4 * quarter;
  }
  return monotone && sign(slope) != sign(rise) ? Real(0) : slope;
}

// A slope contradicts the bends if it differs from theirs by this many times their rounding. That
// is more than a fit leaves between the two, unless its terms cancelled or underflowed.
inline constexpr int contradiction = 16;

// The slope that the bends imply, cleared of their rounding.
template <class Real>
Real cleared(const Real& implied, const Real& rise, const Real& noise, bool monotone) {
  const Real slope = abs(implied) <= noise ? Real(0) : snapped(implied, rise, noise, monotone);
  // If the bends do overshoot, evaluation cuts that off.
  return slope == 0 && abs(implied) > contradiction * noise ? implied : slope;
}

// The slopes to keep for an interval. The bends define the spline, and the `given` slopes, if any,
// only supply the digits that they lose. Doing this twice changes nothing, so a spline rebuilt from
// its coefficients is the same.
template <class Real>
inline EndSlopes<Real> settled(const EndSlopes<Real>* given, const Node<Real>& start,
                               const Real& rise, bool monotone) {
  const Real noise = rounding_of(start, rise);
  const auto settle = [&](Real EndSlopes<Real>::* end, const Real& climb, const Real& own_bend,
                          const Real& other_bend) -> Real {
    const Real implied = climb - (own_bend + own_bend + other_bend);
    if (given != nullptr) {
      // 3·secant·h has four roundings of ε/2 that 3·rise has not.
      Real slope = snapped<Real>(given->*end, climb, 6 * epsilon<Real>() * abs(rise), monotone);
      if (abs(slope - implied) <= contradiction * noise) [[likely]] {
        return slope;
      }
    }
    return cleared(implied, climb, noise, monotone);
  };
  return {settle(&EndSlopes<Real>::own, rise, start.left_bend, start.right_bend),
          settle(&EndSlopes<Real>::other, -rise, start.right_bend, start.left_bend)};
}

}  // namespace splineref::detail
