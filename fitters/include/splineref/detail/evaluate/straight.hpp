// Straight data have no inflection, though rounding bends their fit a little.
#pragma once

#include <optional>

#include <splineref/detail/evaluate/pieces.hpp>

namespace splineref::detail {

// If the values at the knots lie on one line within their rounding: the size of that rounding.
template <class Real>
std::optional<Real> line_rounding(const Nodes<Real>& nodes) {
  const Node<Real>& start = nodes.front();
  const Node<Real>& end = nodes.back();
  const Real width = end.x - start.x;
  const Real rise = end.y - start.y;
  // Two roundings in each y and one in each x, and five in the test below.
  const Real eps = epsilon<Real>();
  Real rounding = 2 * eps * std::max<Real>(abs(start.y), abs(end.y)) +
                  eps * abs(rise) * (3 + std::max<Real>(abs(start.x), abs(end.x)) / width);
  for (const Node<Real>& node : nodes) {
    if (!(abs((node.y - start.y) - rise * ((node.x - start.x) / width)) <= rounding)) {
      return std::nullopt;
    }
  }
  return rounding;
}

// Ends that extrapolate, as not-a-knot and the optimal spline do, magnify the rounding of straight
// data: at most by the cube of the ratio of the steps, as a cubic through four close points does.
// A bend that is larger, or large enough to see (a thousandth of the whole rise), counts as real.
template <class Real>
bool bent_by_rounding_only(const Pieces<Real>& pieces) {
  const Nodes<Real>& nodes = pieces.nodes();
  const std::optional<Real> rounding = line_rounding<Real>(nodes);
  if (!rounding || pieces.shapes().kind() != Shape::cubic) {
    return false;
  }
  Real shortest = pieces[0].width();
  Real longest = shortest;
  Real bend = 0;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    shortest = std::min(shortest, pieces[i].width());
    longest = std::max(longest, pieces[i].width());
    bend = std::max<Real>({bend, abs(nodes[i].left_bend), abs(nodes[i].right_bend)});
  }
  const Real ratio = 2 * longest / shortest;
  return bend <= *rounding * ratio * ratio * ratio &&
         bend <= abs(nodes.back().y - nodes.front().y) / 1024;
}

}  // namespace splineref::detail
