// Finds the stretches of a table on which a solve in working precision could lose more than a few
// ε.
//
// Rounding errors are in proportion to the terms of the system. Those are as a rule no larger than
// the spline, but they can cancel in two ways. An interval's two bends can be 16 times the size of
// its piece, as for a Chebyshev polynomial. And a short steep interval hands its slope, with an
// error of a few ε, to a long neighbour, where another slope may undo it.
#pragma once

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

// An influence at least halves at each knot. So this many knots away, the steepest slope moves the
// longest interval by under 2⁻⁸ of a rise.
template <class Real>
std::size_t reach_of_cancellation(const CheckedTable<Real>& table) {
  int greatest = 0;
  int least = 0;
  static_cast<void>(frexp(table.greatest_step(), &greatest));
  static_cast<void>(frexp(table.least_step(), &least));
  return static_cast<std::size_t>(greatest - least) + 8;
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

// A quick sufficient test, which takes each interval's neighbour to be the longest of all. Smooth
// data pass it, and rough data fail at once.
template <class Real>
bool clearly_no_cancellation(const CheckedTable<Real>& table, const Nodes<Real>& nodes) {
  const auto steepest =
      tolerated_cancellation * estimate(table.greatest_value()) / estimate(table.greatest_step());
  for (std::size_t i = 0; i < table.intervals(); ++i) {
    const auto bends = abs(estimate(nodes[i].left_bend)) + abs(estimate(nodes[i].right_bend));
    if (!(abs(estimate(table.rise(i))) + (1 + own_bend_weight) * bends <=
          steepest * estimate(table.step(i)))) {
      return false;
    }
  }
  return std::isnormal(steepest);
}

// Gives the size of the terms in each interval, from left to right.
template <class Real, class Size = Estimate<Real>>
class TermSizes {
 public:
  SPLINEREF_INLINE TermSizes(const CheckedTable<Real>& table, const Nodes<Real>& nodes,
                             bool is_periodic)
      : nodes_(nodes.data()), scale_(estimate(table.least_step())) {
    if (is_periodic) {  // the last intervals come before the first
      const std::size_t count = table.intervals();
      for (std::size_t i = count - std::min(count, reach_of_cancellation(table)); i < count; ++i) {
        next(i);
      }
    }
  }

  SPLINEREF_INLINE Size next(std::size_t i) {
    const Size h = scale_.apply(estimate<Real>(nodes_[i + 1].x - nodes_[i].x));
    const Size rise = estimate<Real>(nodes_[i + 1].y - nodes_[i].y);
    const Size bends = abs(estimate(nodes_[i].left_bend)) + abs(estimate(nodes_[i].right_bend));
    const Size steepness = (abs(rise) + bends) / h;
    const Size terms = std::max(steepest_ * h, steepness * longest_) + own_bend_weight * bends;
    steepest_ = std::max(steepest_ / 2, steepness);
    longest_ = std::max(longest_ / 2, h);
    return terms;
  }

 private:
  const Node<Real>* nodes_;
  Scale<Size> scale_;
  Size steepest_ = 0;  // of the intervals so far, halved at each knot
  Size longest_ = 0;   // likewise
};

// The terms that the greatest |s| excuses, judged by the knots and the cubic's midpoints. It looks
// from interval i on, around the table, and no further once it has found `enough`.
template <class Real, class Size>
Size tolerated_terms(const CheckedTable<Real>& table, const Nodes<Real>& nodes, std::size_t i,
                     Size enough) {
  const std::size_t count = table.intervals();
  Size tolerated = tolerated_cancellation * estimate(table.greatest_value());
  for (std::size_t seen = 0; seen < count && tolerated < enough; ++seen) {
    const Size chord = (estimate(nodes[i].y) + estimate(nodes[i + 1].y)) / 2;
    const Size bends = estimate(nodes[i].left_bend) + estimate(nodes[i].right_bend);
    tolerated = std::max(tolerated, tolerated_cancellation * abs(chord - Size(0.375) * bends));
    i = i + 1 < count ? i + 1 : 0;
  }
  return tolerated;
}

// In order and apart, each with a margin of the reach.
template <class Real>
std::vector<Stretch> cancelling_stretches(const CheckedTable<Real>& table, const Nodes<Real>& nodes,
                                          bool is_periodic) {
  if (clearly_no_cancellation(table, nodes)) {
    return {};
  }
  using Size = Estimate<Real>;
  const std::size_t count = table.intervals();
  TermSizes<Real> terms(table, nodes, is_periodic);
  Size greatest = 0;
  std::size_t worst = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const Size here = terms.next(i);
    worst = here > greatest ? i : worst;
    greatest = std::max(greatest, here);
  }
  if (!NarrowRange<Real> &&
      !(std::isnormal(greatest) && std::isnormal(estimate(table.least_step())))) {
    return {{0, count}};  // the table is beyond the range of the estimates
  }
  // As a rule the spline is large where its terms are, or just before.
  const Size tolerated = tolerated_terms(table, nodes, worst < 2 ? 0 : worst - 2, greatest);
  if (!(greatest > tolerated)) {
    return {};
  }

  const std::size_t margin = reach_of_cancellation(table);
  std::vector<Stretch> stretches;
  TermSizes<Real> again(table, nodes, is_periodic);
  for (std::size_t i = 0; i < count; ++i) {
    if (again.next(i) > tolerated) [[unlikely]] {
      if (is_periodic && (i <= margin || i + margin >= count)) {
        return {{0, count}};
      }
      if (stretches.empty() || stretches.back().last + margin < i) {
        stretches.push_back({i - std::min(i, margin), 0});
      }
      stretches.back().last = std::min(i + margin, count);
    }
  }
  return stretches;
}

}  // namespace splineref::detail
