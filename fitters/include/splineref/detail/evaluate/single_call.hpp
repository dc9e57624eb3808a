// The short way to one value or derivative of a cubic. This file is only tuning:
// it feeds the formulas of half.hpp and hermite_form.hpp as Piece does, and gives the same bits.
#pragma once

#include <splineref/detail/evaluate/pieces.hpp>

namespace splineref::detail {

// The interval of this thread's last call, on any spline. It is a guess, which is checked: no
// result depends on it. When x moves in small steps it saves the search, and with it half the time.
inline thread_local std::size_t recent_interval = 0;

template <int Order, class Real>
SPLINEREF_INLINE bool has_short_way(const Pieces<Real>& pieces, std::size_t interval) {
  return interval < pieces.cubic_intervals() && (Order != 1 || pieces.rises().empty());
}

template <int Order, class Real>
SPLINEREF_INLINE Real cubic_at(const Pieces<Real>& pieces, std::size_t i, std::size_t side,
                               Real t) {
  const Half<Real> half = half_from(&pieces.nodes()[i], side, t);
  if (Order == 2 || pieces.slopes().empty()) {
    return formula<Order>(CubicShape<Real>{}, half);
  }
  return hermite_formula<Order, Real>(half, seen_from(side, pieces.slopes()[i]), pieces.monotone());
}

// Out of line, so that single_call() needs no frame.
template <int Order, class Real, class General>
[[gnu::noinline, gnu::flatten]] Real after_search(const Pieces<Real>& pieces, Real x,
                                                  General general) {
  if (!has_short_way<Order>(pieces, 0) || !pieces.starts_before(x)) [[unlikely]] {
    return general(x);
  }
  const Node<Real>* nodes = pieces.nodes().data();
  const std::size_t i = recent_interval = pieces.index().find(nodes, x);
  const Real before = x - nodes[i].x;
  const Real after = nodes[i + 1].x - x;
  return cubic_at<Order>(pieces, i, after < before ? 1 : 0,
                         std::min(before, after) / (nodes[i + 1].x - nodes[i].x));
}

// The derivative of order 0, 1 or 2, from the right. general(x) must give it in any case.
template <int Order, std::floating_point Real, class General>
SPLINEREF_INLINE Real single_call(const Pieces<Real>& pieces, Real x, General general) {
  if (const std::size_t i = recent_interval; has_short_way<Order>(pieces, i)) [[likely]] {
    const Node<Real>* start = &pieces.nodes()[i];
    const Real before = x - start[0].x;
    const Real after = start[1].x - x;
    if (before * after > 0) [[likely]] {  // one test, which scattered points reliably fail
      // Along a walk, the processor guesses the half too.
      const Real h = start[1].x - start[0].x;
      return after < before ? cubic_at<Order>(pieces, i, 1, after / h)
                            : cubic_at<Order>(pieces, i, 0, before / h);
    }
  }
  return after_search<Order>(pieces, x, general);
}

// The value in double-double, with every operation inlined. For a cubic that keeps no slopes, and
// first knot ≤ x < last knot.
template <class Real>
[[gnu::noinline, gnu::flatten]] Real long_cubic_value(const Pieces<Real>& pieces, const Real& x) {
  const Node<Real>* nodes = pieces.nodes().data();
  return formula<0>(CubicShape<Real>{}, half_at(nodes + pieces.index().find(nodes, x), x));
}

}  // namespace splineref::detail
