// The tridiagonal system that makes the slope continuous, whatever the shape.
//
// The unknowns are m = s″/β[0] at the knots. With the weight w = h·β[0]/β and the secant Δ of each
// interval, its bends are h·w·m, and interior knot i asks for
//
//   w[i−1]·m[i−1] + (α[i−1]·w[i−1] + α[i]·w[i])·m[i] + w[i]·m[i+1] = Δ[i] − Δ[i−1].
//
// For the cubic this is Kluge's equation (2). Since α > 1 it is diagonally dominant, and needs no
// pivoting.
#pragma once

#include <splineref/detail/node.hpp>
#include <splineref/detail/scaled_table.hpp>

namespace splineref::detail {

// An eliminated row: m here = offset − factor·(m at the next knot inward).
template <class Number>
struct Link {
  Number factor;
  Number offset;
};

// Eliminates one more knot. `turn` is Δ[i] − Δ[i−1].
template <class Number>
Link<Number> next_link(const Link<Number>& last, const Interval<Number>& outer,
                       const Interval<Number>& inner, const Same<Number>& turn) {
  const Number pivot =
      (outer.alpha * outer.weight + inner.alpha * inner.weight) - outer.weight * last.factor;
  return {inner.weight / pivot, (turn - outer.weight * last.offset) / pivot};
}

// The first row, for a natural, slope or curvature end. `inward` is +1 on the left.
template <class Real>
Link<Real> end_link(const End<Real>& end, const Interval<Real>& interval, int inward,
                    const Real& first_beta) {
  if (end.kind == EndKind::slope) {
    const Real turn = static_cast<Real>(inward) * (interval.secant - end.value);
    return {1 / interval.alpha, turn / (interval.alpha * interval.weight)};
  }
  return {Real(0), end.value / first_beta};
}

// Eliminates from both ends towards the middle. The two chains of divisions overlap in the
// processor, and the nodes themselves hold the links until their bends are known.
template <class Real, class IntervalAt>
Nodes<Real> solve_c2(const ScaledTable<Real>& scaled, const IntervalAt& interval_at,
                     Link<Real> left, Link<Real> right) {
  const Real* x = scaled.table().x().data();
  const Real* y = scaled.table().y().data();
  const std::size_t last = scaled.table().intervals();
  Nodes<Real> nodes(last + 1);
  const auto keep = [&](std::size_t knot, const Link<Real>& link) {
    nodes[knot] = {x[knot], y[knot], link.factor, link.offset};
  };

  std::size_t i = 0;
  std::size_t j = last;
  keep(i, left);
  keep(j, right);
  Interval<Real> from_left = interval_at(0);
  Interval<Real> from_right = interval_at(last - 1);
  while (j - i > 1) {
    const Interval<Real> after = interval_at(++i);
    left = next_link(left, from_left, after, after.secant - from_left.secant);
    keep(i, left);
    from_left = after;
    if (j - i > 1) {
      const Interval<Real> before = interval_at(--j - 1);
      right = next_link(right, from_right, before, from_right.secant - before.secant);
      keep(j, right);
      from_right = before;
    }
  }

  const Scale<Real> y_scale = scaled.y_scale();
  const auto set_bends = [&](std::size_t interval, const Real& m_left, const Real& m_right) {
    const Real area = interval_at.area(interval);
    nodes[interval].left_bend = y_scale.undo(area * m_left);
    nodes[interval].right_bend = y_scale.undo(area * m_right);
  };
  const auto substitute = [&](std::size_t knot, const Real& m_inward) -> Real {
    return nodes[knot].right_bend - nodes[knot].left_bend * m_inward;
  };
  const Real determinant = 1 - left.factor * right.factor;
  Real m_i = (left.offset - left.factor * right.offset) / determinant;
  Real m_j = (right.offset - right.factor * left.offset) / determinant;
  set_bends(i, m_i, m_j);
  while (i > 0) {
    const Real m_before = substitute(--i, m_i);
    set_bends(i, m_before, m_i);
    m_i = m_before;
    if (j < last) {
      const Real m_after = substitute(j + 1, m_j);
      set_bends(j++, m_j, m_after);
      m_j = m_after;
    }
  }
  nodes[last].left_bend = nodes[last].right_bend = 0;
  return nodes;
}

}  // namespace splineref::detail
