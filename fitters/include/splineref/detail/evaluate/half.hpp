// Values and derivatives inside an interval. Every path, single or batch, runs these formulas.
//
// A point is evaluated from the nearer knot: the right half of an interval is the left half of its
// mirror image. So a small value keeps its relative digits beside either knot, and one division
// gives both t and u.
#pragma once

#include <array>
#include <cstdint>

#include <splineref/detail/arithmetic/compensated.hpp>
#include <splineref/detail/evaluate/node.hpp>
#include <splineref/detail/simd/instruction_sets.hpp>
#include <splineref/shapes/cubic_shape.hpp>

namespace splineref::detail {

// An interval as seen from the knot nearer to a point, so that t ≤ ½.
template <class V>
struct Half {
  Position<V> at;
  V step;  // to the far knot: −h in a mirror image
  V y;
  V far_y;
  V rise;
  V a;  // the bend at the near knot
  V b;
  V sum;      // a + b
  V gap;      // a − b
  V slope{};  // in t, for HermiteForm
  V far_slope{};
};

// Where the right half starts, in types that are not built in. That is never at the left knot,
// though the interval be one ulp long.
template <class Real>
SPLINEREF_INLINE Real middle_of(const Real& start, const Real& end) {
  const Real middle = start + (end - start) * Real(0.5);
  return start < middle ? middle : end;
}

// `side` is 0 or 1: an index, since a branch would be guessed wrong half the time.
template <class Real>
SPLINEREF_INLINE Half<Real> half_from(const Node<Real>* start, std::size_t side, const Real& t) {
  const Node<Real>& near = start[side];
  const Node<Real>& far = start[1 - side];
  static constexpr std::array bends{&Node<Real>::left_bend, &Node<Real>::right_bend};
  const Real& a = start->*bends[side];
  const Real& b = start->*bends[1 - side];
  const Real sum = start->left_bend + start->right_bend;
  return {{t, 1 - t}, far.x - near.x, near.y, far.y, far.y - near.y, a, b, sum, a - b};
}

// For start[0].x ≤ x ≤ start[1].x.
template <class Real>
SPLINEREF_INLINE Half<Real> half_at(const Node<Real>* start, const Real& x) {
  if constexpr (std::is_floating_point_v<Real>) {  // the division need not wait for the choice
    const Real before = x - start[0].x;
    const Real after = start[1].x - x;
    return half_from(start, after < before ? 1 : 0,
                     std::min(before, after) / (start[1].x - start[0].x));
  } else {
    const std::size_t side = x < middle_of(start[0].x, start[1].x) ? 0 : 1;
    return half_from<Real>(start, side, (x - start[side].x) / (start[1 - side].x - start[side].x));
  }
}

template <class Real>
Half<Real> half_at(const Node<Real>* start, const Position<Real>& at) {
  return at.u < at.t ? half_from(start, 1, at.u) : half_from(start, 0, at.t);
}

// The same for a vector of a built-in type, whose lanes each have their own interval.
template <class V>
SPLINEREF_INLINE Half<V> half_at(const Node<V>& start, const V& end_x, const V& end_y, const V& x) {
  const V before = x - start.x;
  const V after = end_x - x;
  const V h = end_x - start.x;
  const V t = lesser<V>(before, after) / h;
  const V y = if_less<V>(after, before, end_y, start.y);
  const V far_y = if_less<V>(after, before, start.y, end_y);
  const V a = if_less<V>(after, before, start.right_bend, start.left_bend);
  const V b = if_less<V>(after, before, start.left_bend, start.right_bend);
  return {{t, 1 - t}, if_less<V>(after, before, -h, h), y, far_y, far_y - y, a, b, a + b, a - b};
}

// A bit for each lane of x that half_at() takes from the given side of this interval.
template <class Real, class V>
SPLINEREF_INLINE std::uint64_t in_half(const Real& start, const Real& end, std::size_t side,
                                       const V& x) {
  if constexpr (std::is_floating_point_v<Real>) {
    return side == 0 ? V::template within<Bound::closed, Bound::closed>(x - start, 0, end - x)
                     : V::template within<Bound::open, Bound::open>(x - end, start - x, 0);
  } else {
    const Real middle = middle_of(start, end);
    return V::template within<Bound::closed, Bound::open>(x, side == 0 ? start : middle,
                                                          side == 0 ? middle : end);
  }
}

template <class V>
SPLINEREF_INLINE void set_rise(Half<V>& half, const V& rise) {
  half.rise = if_less<V>(half.step, 0, -rise, rise);
}

template <class V>
SPLINEREF_INLINE void set_slopes(Half<V>& half, const EndSlopes<V>& slopes) {
  half.slope = if_less<V>(half.step, 0, -slopes.right, slopes.left);
  half.far_slope = if_less<V>(half.step, 0, -slopes.left, slopes.right);
}

// A second derivative in t, over h². That square may be out of range when the quotient is not. So
// float and double, in which a second division would set the pace, take h in a unit that suits it.
template <class Real, class V>
SPLINEREF_INLINE V over_square(const V& curvature, const V& step) {
  if constexpr (std::is_same_v<Real, double> || std::is_same_v<Real, float>) {
    constexpr Real large = std::is_same_v<Real, double> ? Real(0x1p500) : Real(0x1p60);
    constexpr Real larger = std::is_same_v<Real, double> ? Real(0x1p600) : Real(0x1p90);
    const V size = abs(step);
    const V unit = if_less<V>(size, 1 / large, larger, if_less<V>(large, size, 1 / larger, 1));
    return curvature * unit / ((step * unit) * (step * unit)) * unit;
  } else {
    return curvature / step / step;
  }
}

// The value, or the first or second derivative in x. Adding 0 turns the −0 of a mirror image into
// 0.
template <int Order, template <class> class Kind, class Real, class V>
SPLINEREF_INLINE V formula(const Kind<Real>& shape, const Half<V>& p) {
  if constexpr (Order == 0) {
    return p.y + shape.template change<V>(p.rise, p.a, p.b, p.at);
  } else if constexpr (Order == 1) {
    return (p.rise + shape.template departure_slope<V>(p.a, p.b, p.at)) / p.step + 0;
  } else {
    return over_square<Real, V>(shape.template departure_curvature<V>(p.a, p.b, p.at), p.step);
  }
}

template <int Order, class Real, class V>
SPLINEREF_INLINE V formula(const CubicShape<Real>& shape, const Half<V>& p) {
  if constexpr (Order == 0 && std::is_same_v<Real, DoubleWord<double>>) {
    using Pair = decltype(compensated(p.y));
    const Pair t = compensated(p.at.t);
    return normalised(compensated(p.y) +
                      shape.template change_by_parts<Pair>(compensated(p.rise), compensated(p.sum),
                                                           compensated(p.gap), {t, Real(1) - t}));
  } else if constexpr (Order == 0) {
    return p.y + shape.template change_by_parts<V>(p.rise, p.sum, p.gap, p.at);
  } else if constexpr (Order == 1) {
    return (p.rise + shape.template slope_by_parts<V>(p.sum, p.gap, p.at)) / p.step + 0;
  } else {
    return over_square<Real, V>(shape.template departure_curvature<V>(p.a, p.b, p.at), p.step);
  }
}

// A cubic from its values and slopes. The bends give a slope only to within ε of the rise, so
// beside a flat knot they would leave a decaying value no digits.
template <class Real>
struct HermiteForm {
  bool monotone;
};

// In Bernstein's basis, s − y = t·(slope·u² + (3·rise − far_slope)·t·u + rise·t²). With slopes
// between 0 and 3·rise, as limiters leave them, these terms have one sign. The sum is taken from
// whichever knot is nearer in value, so adding it to a y of one sign cancels one bit at most.
template <int Order, class Real, class V>
SPLINEREF_INLINE V formula(const HermiteForm<Real>& form, const Half<V>& p) {
  const auto& [t, u] = p.at;
  if constexpr (Order == 0) {
    const V middle = 4 * t * u;  // with a quarter of its factor, which then cannot overflow
    const V most = Real(0.75) * p.rise;
    const V from_near =
        t * ((p.rise * (t * t) + (most - Real(0.25) * p.far_slope) * middle) + p.slope * (u * u));
    const V from_far =
        u * ((p.far_slope * (t * t) + (most - Real(0.25) * p.slope) * middle) + p.rise * (u * u));
    V value = if_less<V>(abs(from_far), abs(from_near), p.far_y - from_far, p.y + from_near);
    if (form.monotone) {
      return lesser<V>(greater<V>(value, lesser<V>(p.y, p.far_y)), greater<V>(p.y, p.far_y));
    }
    return value;
  } else if constexpr (Order == 1) {
    V slope = p.slope + 3 * t * (p.a + (u * p.a + t * p.b));
    if (form.monotone) {
      slope = if_less<V>(p.rise, 0, lesser<V>(slope, 0), greater<V>(slope, 0));
    }
    return slope / p.step + 0;
  } else {
    return formula<Order>(CubicShape<Real>{}, p);
  }
}

}  // namespace splineref::detail
