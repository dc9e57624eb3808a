// Finds the stretches of a table on which a solve in working precision could lose more than a few
// ε.
//
// Rounding errors are in proportion to the terms of the system. Those are as a rule no larger than
// the spline, but they can cancel in two ways. An interval's two bends can be 16 times the size of
// its piece, as for a Chebyshev polynomial. And a short steep interval hands its slope, with an
// error of a few ε, to a long neighbour, where another slope may undo it.
#pragma once

#include <utility>
#include <vector>

#include <splineref/detail/arithmetic/lanewise.hpp>
#include <splineref/detail/evaluate/node.hpp>
#include <splineref/detail/solve/scaling.hpp>

namespace splineref::detail {

// How many times the spline's size the terms may be. A slope at a knot moves a piece by 0.15 to
// 0.19 of its width, so 24 leaves about 4 times the size, and the few ε of that stay within 16 ε: a
// heuristic, which the search tries. An interval's own bends count thrice, since ψ reaches 0.385.
inline constexpr int tolerated_cancellation = 24;
inline constexpr int own_bend_weight = 3;

// From one knot to a later one.
struct Stretch {
  std::size_t first;
  std::size_t last;
};

inline constexpr std::size_t spare_halvings = 8;

// An influence at least halves at each knot. So this many knots away, the steepest slope moves the
// longest interval by under 2⁻⁸ of a rise.
template <class Real>
std::size_t reach_of_cancellation(const CheckedTable<Real>& table) {
  int greatest = 0;
  int least = 0;
  static_cast<void>(frexp(table.greatest_step(), &greatest));
  static_cast<void>(frexp(table.least_step(), &least));
  return static_cast<std::size_t>(greatest - least) + spare_halvings;
}

// A few digits of a number, in a built-in type: all that these estimates need.
template <class Real>
auto estimate(const Real& value) {
  if constexpr (std::is_floating_point_v<HighWord<Real>>) {
    return high_word(value);
  } else {
    return static_cast<double>(value);
  }
}

template <class Real>
using Estimate = decltype(estimate(std::declval<Real>()));

// The first interval whose terms would be too large if its neighbour were the longest of all, or
// else the last knot. This test is quicker than that of TermSizes, and smooth data pass it.
template <class Real>
std::size_t first_suspect(const CheckedTable<Real>& table, const Nodes<Real>& nodes) {
  const auto steepest =
      tolerated_cancellation * estimate(table.greatest_value()) / estimate(table.greatest_step());
  if (!std::isnormal(steepest)) {
    return 0;
  }
  const std::size_t count = table.intervals();
  for (std::size_t i = 0; i < count; ++i) {
    const Node<Real>& start = nodes[i];
    const auto h = estimate<Real>(nodes[i + 1].x - start.x);
    const auto rise = estimate<Real>(nodes[i + 1].y - start.y);
    const auto bends = abs(estimate(start.left_bend)) + abs(estimate(start.right_bend));
    if (!(abs(rise) + (1 + own_bend_weight) * bends <= steepest * h)) {
      return i;
    }
  }
  return count;
}

// The size of the terms in each interval, from left to right.
template <class Real, class Size = Estimate<Real>>
class TermSizes {
 public:
  TermSizes(const CheckedTable<Real>& table, const Nodes<Real>& nodes)
      : nodes_(nodes), scale_(estimate(table.least_step())) {}

  // Goes on from interval i to the first whose terms are above the limit, or else to the last knot.
  // Out of line, so that this loop has the registers to itself.
  [[gnu::noinline]] std::size_t first_above(Size limit, std::size_t i) {
    for (; i + 1 < nodes_.size(); ++i) {
      const Node<Real>& start = nodes_[i];
      const Size h = scale_.apply(estimate<Real>(nodes_[i + 1].x - start.x));
      const Size rise = estimate<Real>(nodes_[i + 1].y - start.y);
      const Size bends = abs(estimate(start.left_bend)) + abs(estimate(start.right_bend));
      const Size steepness = (abs(rise) + bends) / h;
      const Size terms = std::max(steepest_ * h, steepness * longest_) + own_bend_weight * bends;
      steepest_ = std::max(steepest_ / 2, steepness);
      longest_ = std::max(longest_ / 2, h);
      if (terms > limit) [[unlikely]] {
        found_ = terms;
        break;
      }
    }
    return i;
  }

  Size found() const { return found_; }

 private:
  const Nodes<Real>& nodes_;
  Scale<Size> scale_;
  Size steepest_ = 0;  // of the intervals so far, halved at each knot
  Size longest_ = 0;   // likewise
  Size found_ = 0;
};

// The terms that the size of the spline in a stretch excuses, judged by the cubic's midpoints.
template <class Real, class Size = Estimate<Real>>
Size tolerated_terms(const Nodes<Real>& nodes, const Stretch& stretch) {
  Size size = 0;
  for (std::size_t i = stretch.first; i < stretch.last; ++i) {
    const Size chord = (estimate(nodes[i].y) + estimate(nodes[i + 1].y)) / 2;
    const Size bends = estimate(nodes[i].left_bend) + estimate(nodes[i].right_bend);
    size = std::max(size, abs(chord - Size(0.375) * bends));
  }
  return tolerated_cancellation * size;
}

// In order and apart, each with a margin of the reach.
template <class Real>
std::vector<Stretch> cancelling_stretches(const CheckedTable<Real>& table, const Nodes<Real>& nodes,
                                          bool is_periodic) {
  const std::size_t count = table.intervals();
  const std::size_t suspect = first_suspect(table, nodes);
  if (suspect == count) {
    return {};
  }
  const std::size_t margin = reach_of_cancellation(table);
  TermSizes<Real> terms(table, nodes);
  if (is_periodic) {  // the last intervals come before the first
    terms.first_above(std::numeric_limits<Estimate<Real>>::infinity(),
                      count - std::min(count, margin));
  }
  Estimate<Real> tolerated = tolerated_cancellation * estimate(table.greatest_value());
  bool seen_all = false;
  std::vector<Stretch> stretches;
  // Further back than this, even the longest interval has been halved below the shortest.
  const std::size_t memory = margin - spare_halvings + 1;
  const std::size_t first = is_periodic || suspect < memory ? 0 : suspect - memory;
  for (std::size_t i = first; (i = terms.first_above(tolerated, i)) < count; ++i) {
    // The spline may be larger than its data. As a rule it is so where its terms are large, which
    // spares a look at the whole table.
    const Stretch nearby{i < 2 ? 0 : i - 2, std::min(i + 3, count)};
    tolerated = std::max(tolerated, tolerated_terms(nodes, nearby));
    if (terms.found() > tolerated && !std::exchange(seen_all, true)) {
      tolerated = std::max(tolerated, tolerated_terms(nodes, {0, count}));
    }
    if (terms.found() <= tolerated) {
      continue;
    }
    if (is_periodic && (i <= margin || i + margin >= count)) {
      return {{0, count}};
    }
    if (stretches.empty() || stretches.back().last + margin < i) {
      stretches.push_back({i - std::min(i, margin), 0});
    }
    stretches.back().last = std::min(i + margin, count);
  }
  if constexpr (!NarrowRange<Real>) {
    const auto least = estimate(table.least_step());
    if (!std::isnormal(tolerated) || !std::isnormal(least) ||
        !std::isnormal(estimate(table.greatest_step()) / least)) {
      return {{0, count}};  // the table is beyond the range of the estimates
    }
  }
  return stretches;
}

}  // namespace splineref::detail
