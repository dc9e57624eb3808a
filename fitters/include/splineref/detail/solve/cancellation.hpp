// Finds the stretches of a table on which a solve in working precision could lose more than a few
// ε.
//
// Rounding errors are in proportion to the terms of the system. Those are as a rule no larger than
// the spline, but they can cancel in two ways. An interval's two bends can be 16 times the size of
// its piece, as for a Chebyshev polynomial. And a short steep interval hands its slope, with an
// error of a few ε, to a long neighbour, where another slope may undo it.
#pragma once

#include <vector>

#include <splineref/detail/arithmetic/table.hpp>
#include <splineref/detail/evaluate/node.hpp>

namespace splineref::detail {

// How many times the spline's size the terms may be. An interval's own bends count thrice: ψ
// reaches 0.385, whereas a slope at a knot moves the piece by 0.15 to 0.19 of its width.
inline constexpr int tolerated_cancellation = 24;
inline constexpr int own_bend_weight = 3;

// From one knot to a later one.
struct Stretch {
  std::size_t first;
  std::size_t last;
};

// A quick sufficient test, which takes each interval's neighbour to be the longest of all. It
// also shows that |rise| + 4(|A| + |B|) is finite in every interval.
template <class Real>
bool clearly_no_cancellation(const Table<Real>& table, const Nodes<Real>& nodes) {
  using Size = HighWord<Real>;
  const Size steepest =
      tolerated_cancellation * high_word(table.greatest_value()) / high_word(table.greatest_step());
  const auto excess = [&]<class V>(const V& step, const V& rise, const V& a, const V& b) -> V {
    return abs(rise) + Size(1 + own_bend_weight) * (abs(a) + abs(b)) - steepest * step;
  };
  bool clear = isfinite(Size(steepest * high_word(table.greatest_step())));
  std::size_t i = 0;
  if constexpr (HasLanes<Baseline<Real>>) {
    using V = Baseline<Real>;
    const auto differences = [&](const Real* at) { return V::load(at + 1) - V::load(at); };
    V total = Real(0);  // of the excesses above 0, or NaN
    for (; i + V::lanes < table.size(); i += V::lanes) {
      V a;
      V b;
      V::gather([&](std::size_t lane) { return &nodes[i + lane].left_bend; }, a, b);
      total = total +
              greater<V>(excess(differences(&table.x()[i]), differences(&table.y()[i]), a, b), 0);
    }
    clear = clear && V::template within<Bound::closed, Bound::closed>(total, 0, 0) == all_lanes<V>;
  }
  for (; clear && i < table.intervals(); ++i) {
    const Node<Real>& node = nodes[i];
    clear = excess(high_word(table.step(i)), high_word(table.rise(i)), high_word(node.left_bend),
                   high_word(node.right_bend)) <= 0;
  }
  return clear;
}

// Near the greatest |s|, from the knots and the cubic's midpoints.
template <class Real>
HighWord<Real> spline_size(const Table<Real>& table, const Nodes<Real>& nodes) {
  HighWord<Real> size = high_word(table.greatest_value());
  for (std::size_t i = 0; i < table.intervals(); ++i) {
    const HighWord<Real> bends = high_word(nodes[i].left_bend) + high_word(nodes[i].right_bend);
    const HighWord<Real> middle =
        (high_word(nodes[i].y) + high_word(nodes[i + 1].y)) / 2 - 3 * bends / 8;
    size = std::max<HighWord<Real>>(size, abs(middle));
  }
  return size;
}

// In order and apart. An influence at least halves at each knot, so beyond log₂ of the ratio of the
// steps it is harmless; each stretch has that margin, and a few knots more.
template <class Real>
std::vector<Stretch> cancelling_stretches(const Table<Real>& table, const Nodes<Real>& nodes,
                                          bool is_periodic) {
  std::vector<Stretch> stretches;
  using Size = HighWord<Real>;
  int greatest = 0;
  int least = 0;
  static_cast<void>(frexp(table.greatest_step(), &greatest));
  static_cast<void>(frexp(table.least_step(), &least));
  const auto margin = static_cast<std::size_t>(greatest - least) + 8;
  const std::size_t count = table.intervals();
  const Size tolerated = tolerated_cancellation * spline_size(table, nodes);
  const Scale<Size> scale(high_word(table.least_step()));
  Size steepest = 0;  // of the intervals so far, halved at each knot
  Size longest = 0;
  for (std::size_t k = 0; k < count + (is_periodic ? std::min(count, margin) : 0); ++k) {
    const std::size_t i = k < count ? k : k - count;
    const Size h = scale.apply(high_word(table.step(i)));
    const Size bends = abs(high_word(nodes[i].left_bend)) + abs(high_word(nodes[i].right_bend));
    const Size steepness = (abs(high_word(table.rise(i))) + bends) / h;
    if (std::max<Size>(steepest * h, steepness * longest) + own_bend_weight * bends > tolerated) {
      if (is_periodic && (k <= margin || k + margin >= count)) {
        return {{0, count}};
      }
      if (stretches.empty() || stretches.back().last + margin < i) {
        stretches.push_back({i - std::min(i, margin), 0});
      }
      stretches.back().last = std::min(i + margin, count);
    }
    steepest = std::max<Size>(steepest / 2, steepness);
    longest = std::max<Size>(longest / 2, h);
  }
  return stretches;
}

}  // namespace splineref::detail
