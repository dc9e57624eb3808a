// The two loops of a batch, once for every form of piece, order of derivative and vector type.
// They only feed the formulas of evaluate/, so their results are those of single calls.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>

#include <splineref/detail/simd/block.hpp>
#include <splineref/detail/simd/vector_pair.hpp>

namespace splineref::detail {

template <HasLanes V>
inline constexpr std::uint64_t all_lanes = ~std::uint64_t{0} >> (64 - V::lanes);

// Implies x > bound, or that x is NaN. The integer unit answers this while the vector unit still
// has divisions in hand, so most of the wrongly guessed branch at the end of a run passes
// unnoticed.
template <class Real>
SPLINEREF_INLINE bool clearly_above(const Real& x, const Real& bound) {
  if constexpr (std::is_floating_point_v<Real>) {
    using Whole = std::conditional_t<sizeof(Real) == 8, std::int64_t, std::int32_t>;
    const Whole flip = std::bit_cast<Whole>(bound) < 0 ? -1 : 0;  // negative numbers count down
    return (std::bit_cast<Whole>(x) ^ flip) > (std::bit_cast<Whole>(bound) ^ flip);
  } else {
    return false;
  }
}

// The address may lie beyond the batch, so it is formed as an integer.
template <class... Reals>
SPLINEREF_INLINE void prefetch_ahead(const Reals*... at) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr)
  (prefetch(reinterpret_cast<const void*>(reinterpret_cast<std::uintptr_t>(at) + 2048)), ...);
}

// As half_at() in half.hpp, for a vector whose lanes each have their own interval.
template <class V>
SPLINEREF_INLINE Half<V> half_at(const Node<V>& start, const V& end_x, const V& end_y, const V& x) {
  const V before = x - start.x;
  const V after = end_x - x;
  const V h = end_x - start.x;
  const V t = lesser<V>(before, after) / h;
  const V y = if_less<V>(after, before, end_y, start.y);
  const V other_y = if_less<V>(after, before, start.y, end_y);
  const V a = if_less<V>(after, before, start.right_bend, start.left_bend);
  const V b = if_less<V>(after, before, start.left_bend, start.right_bend);
  return {{t, 1 - t}, if_less<V>(after, before, -h, h), y, other_y, other_y - y, a, b};
}

// A bit for each lane of x that half_at() takes from the given side of this interval.
template <class Real, class V>
SPLINEREF_INLINE std::uint64_t in_half(const Real& start, const Real& middle, const Real& end,
                                       std::size_t side, const V& x) {
  if constexpr (std::is_floating_point_v<Real>) {
    return side == 0 ? V::template within<Bound::closed, Bound::closed>(x - start, 0, end - x)
                     : V::template within<Bound::open, Bound::open>(x - end, start - x, 0);
  } else {
    return V::template within<Bound::closed, Bound::open>(x, side == 0 ? start : middle,
                                                          side == 0 ? middle : end);
  }
}

// The form of a cubic that keeps its slopes: hermite_form.hpp.
struct FromSlopes {
  bool monotone;
};

// `Form` is a shape or FromSlopes, and `V` a vector of Real.
template <class Real, class V, class Form, int Order>
struct Kernels {
  static constexpr bool from_slopes = std::is_same_v<Form, FromSlopes>;

  // Evaluates the leading points for as long as they come in runs that are long enough to pay, and
  // returns how many it did. It takes whole vectors only.
  SPLINEREF_INLINE static std::size_t runs(const Pieces<Real>* pieces, const Real* points,
                                           Real* values, std::size_t count) {
    constexpr std::size_t worthwhile = 8;  // the end of a run costs a wrongly guessed branch
    const Node<Real>* nodes = pieces->nodes().data();
    std::size_t k = 0;
    std::size_t before = worthwhile;  // the points in the interval before
    for (std::size_t i = 0; k + Wide::lanes <= count && pieces->starts_before(points[k]); ++i) {
      if (points[k] < nodes[i].x || points[k] >= nodes[i + 1].x) {
        i = pieces->index().find(nodes, points[k]);
      }
      const std::size_t first = k;
#pragma GCC unroll 1
      for (std::size_t side = 0; side < 2; ++side) {
        k = run(*pieces, i, side, points, values, k, count);
      }
      if (k == first || before + (k - first) < worthwhile + 2) {
        break;
      }
      before = k - first;
    }
    return k;
  }

  // Evaluates a whole block, or nothing if one of its points starts no interval. All intervals
  // must have the same form.
  SPLINEREF_INLINE static bool block(const Pieces<Real>* pieces, const Real* points, Real* values) {
    const V front = pieces->front();
    const V back = pieces->back();
    const V density = pieces->index().density();
    Block<Real> scattered(*pieces, points);
    for (std::size_t k = 0; k < block_size; k += V::lanes) {
      const V x = V::load(points + k);
      if (V::within(x, front, back) != all_lanes<V>) {
        return false;
      }
      ((x - front) * density).store_truncated(scattered.places() + k);
    }
    scattered.guess();

    const Form form = form_of(*pieces, 0);
    const Node<Real>* nodes = pieces->nodes().data();
    const EndSlopes<Real>* all_slopes = pieces->slopes().data();
    for (std::size_t k = 0; k < block_size; k += Gathered::lanes) {
      const auto interval = [&](std::size_t lane) { return scattered.interval(k + lane); };
      Node<Gathered> start;
      Gathered end_x;
      Gathered end_y;
      Gathered::gather([&](std::size_t lane) { return &nodes[interval(lane)].x; }, start.x,
                       start.y);
      Gathered::gather([&](std::size_t lane) { return &nodes[interval(lane)].left_bend; },
                       start.left_bend, start.right_bend);
      Gathered::gather([&](std::size_t lane) { return &nodes[interval(lane) + 1].x; }, end_x,
                       end_y);
      prefetch_ahead(points + k, values + k);
      const Gathered x = Gathered::load(points + k);
      const Half<Gathered> half = half_at(start, end_x, end_y, x);
      EndSlopes<Gathered> slopes;
      if constexpr (from_slopes) {
        Gathered::gather([&](std::size_t lane) { return &all_slopes[interval(lane)].own; },
                         slopes.own, slopes.other);
        slopes = {if_less<Gathered>(half.step, 0, slopes.other, slopes.own),
                  if_less<Gathered>(half.step, 0, slopes.own, slopes.other)};
      }
      if_less<Gathered>(x, end_x, result(form, half, slopes), x).store(values + k);
      scattered.note_misses(k, Gathered::within(x, end_x, back));
    }
    scattered.template evaluate_misses<Order>(values);
    return true;
  }

 private:
  // What a run takes at a time. For long formulas, four vectors of AVX2 measured best.
  // Derivatives take two, which compile sooner.
  static constexpr bool long_formula = std::is_floating_point_v<Real>
                                           ? std::is_same_v<Form, HyperbolicShape<Real>>
                                           : std::is_same_v<Form, CubicShape<Real>> && Order == 0;
  using Several =
      std::conditional_t<V::bytes == 32 && Order == 0, VectorPair<VectorPair<V>>, VectorPair<V>>;
  using Wide = std::conditional_t<long_formula, Several, V>;
  using Gathered = std::conditional_t<long_formula, VectorPair<V>, V>;  // the same for a block

  // Evaluates from points[k] on, while they lie in one half of interval i. Returns the next k.
  SPLINEREF_INLINE static std::size_t run(const Pieces<Real>& pieces, std::size_t i,
                                          std::size_t side, const Real* points, Real* values,
                                          std::size_t k, std::size_t count) {
    const Form form = form_of(pieces, i);
    const Node<Real>* node = &pieces.nodes()[i];
    const Real start = node[0].x;
    const Real end = node[1].x;
    Half<Real> p = half_from(node, side, Real(0));
    const Real knot = node[side].x;
    const Real middle = middle_of(start, end);
    const Real bound = side == 0 ? middle : end;
    if constexpr (Order == 1) {
      p.rise = side == 0 ? pieces[i].rise() : -pieces[i].rise();
    }
    EndSlopes<Real> slopes{};
    if constexpr (from_slopes) {
      slopes = seen_from(side, pieces.slopes()[i]);
    }
    for (const std::size_t last = count - Wide::lanes; k <= last; k += Wide::lanes) {
      prefetch_ahead(points + k, values + k);
      const Wide x = Wide::load(points + k);
      const Wide t = (x - knot) / p.step;
      const Wide y = result<Wide>(form, {{t, 1 - t}, p.step, p.y, p.other_y, p.rise, p.a, p.b},
                                  {slopes.own, slopes.other});
      const std::uint64_t inside = in_half(start, middle, end, side, x) & y.trusted();
      if (clearly_above(points[k + Wide::lanes - 1], bound) || inside != all_lanes<Wide>)
          [[unlikely]] {
        // The other lanes get their x back, since `values` may be `points`.
        const int done = std::countr_one(inside);
        if_less<Wide>(Wide::load(lane_numbers.data()), lane_numbers[done], y, x).store(values + k);
        return k + static_cast<std::size_t>(done);
      }
      y.store(values + k);
    }
    return k;
  }

  template <class Vector>
  SPLINEREF_INLINE static Vector result(const Form& form, const Half<Vector>& half,
                                        const EndSlopes<Vector>& slopes) {
    if constexpr (from_slopes) {
      return hermite_formula<Order, Real>(half, slopes, form.monotone);
    } else {
      return formula<Order>(form, half);
    }
  }

  static constexpr auto lane_numbers = [] {
    std::array<Real, Wide::lanes + 1> numbers{};
    for (std::size_t lane = 0; lane < numbers.size(); ++lane) {
      numbers[lane] = Real(static_cast<float>(lane));
    }
    return numbers;
  }();

  // A copy, which no store can change.
  SPLINEREF_INLINE static Form form_of(const Pieces<Real>& pieces, std::size_t i) {
    if constexpr (from_slopes) {
      return {pieces.monotone()};
    } else {
      return pieces.shapes().template get<Form>(i);
    }
  }
};

}  // namespace splineref::detail
