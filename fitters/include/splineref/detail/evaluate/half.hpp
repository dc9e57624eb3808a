// Values and derivatives inside an interval. Every path, single or batch, runs these formulas, in
// which `V` is a number or a vector of them.
//
// A point is evaluated from the nearer knot: the right half of an interval is the left half of its
// mirror image. So a small value keeps its relative digits beside either knot, and one division
// gives both t and u.
#pragma once

#include <array>

#include <splineref/detail/evaluate/node.hpp>
#include <splineref/shapes/cubic_shape.hpp>

namespace splineref::detail {

// An interval as seen from the knot nearer to a point, so that t ≤ ½.
template <class V>
struct Half {
  Position<V> at;
  V step;  // to the other knot: −h in a mirror image
  V y;
  V other_y;
  V rise;
  V a;  // the bend at this knot
  V b;  // and at the other
};

// From the left knot if `side` is 0, and from the right if it is 1. That is an index, since among
// scattered points a branch would be guessed wrongly half the time.
template <class Real>
SPLINEREF_INLINE Half<Real> half_from(const Node<Real>* start, std::size_t side, const Real& t) {
  const std::array bends{&start->left_bend, &start->right_bend};
  const Node<Real>& own = start[side];
  const Node<Real>& other = start[1 - side];
  return {.at = {t, 1 - t},
          .step = other.x - own.x,
          .y = own.y,
          .other_y = other.y,
          .rise = other.y - own.y,
          .a = *bends[side],
          .b = *bends[1 - side]};
}

// Where the right half starts, in types that are not built in. That is never at the left knot,
// though the interval be one ulp long.
template <class Real>
Real middle_of(const Real& start, const Real& end) {
  const Real middle = start + (end - start) * Real(0.5);
  return start < middle ? middle : end;
}

// For start[0].x ≤ x ≤ start[1].x.
template <class Real>
[[gnu::flatten]] inline Half<Real> half_at(const Node<Real>* start, const Real& x) {
  if constexpr (std::is_floating_point_v<Real>) {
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

// The value, or the first or second derivative in x, for a shape of any kind. Adding 0 turns the −0
// of a mirror image into 0.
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

}  // namespace splineref::detail
