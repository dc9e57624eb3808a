// Between a spline's pieces and its coefficients, which users store.
#pragma once

#include <utility>
#include <vector>

#include <splineref/coefficients.hpp>
#include <splineref/detail/arithmetic/table.hpp>
#include <splineref/detail/evaluate/pieces.hpp>

namespace splineref::detail {

template <class Real>
Coefficients<Real> coefficients_of(const Pieces<Real>& pieces) {
  const auto column = [](std::size_t count, const auto& entry) {
    std::vector<Real> values(count);
    for (std::size_t i = 0; i < count; ++i) {
      values[i] = entry(i);
    }
    return values;
  };
  using Index = std::size_t;
  const Index count = pieces.size();
  const Nodes<Real>& nodes = pieces.nodes();
  const Shapes<Real>& shapes = pieces.shapes();
  const Buffer<EndSlopes<Real>>& slopes = pieces.slopes();
  return {.shape = shapes.kind(),
          .knots = column(count + 1, [&](Index i) { return nodes[i].x; }),
          .values = column(count + 1, [&](Index i) { return nodes[i].y; }),
          .left_bends = column(count, [&](Index i) { return nodes[i].left_bend; }),
          .right_bends = column(count, [&](Index i) { return nodes[i].right_bend; }),
          .tension = column(shapes.kind() == Shape::cubic ? 0 : count,
                            [&](Index i) { return shapes.tension(i); }),
          .monotone = pieces.monotone(),
          .periodic = pieces.periodic(),
          .residues =
              column(shapes.has_residues() ? count : 0, [&](Index i) { return shapes.residue(i); }),
          .rises = pieces.rises(),
          .left_slopes = column(slopes.size(), [&](Index i) { return slopes[i].own; }),
          .right_slopes = column(slopes.size(), [&](Index i) { return Real(0 - slopes[i].other); }),
          .straight = pieces.straight()};
}

// Slopes of other intervals are left by a caller that cuts or joins the other lists only.
template <class Real>
bool has_own_slopes(const Coefficients<Real>& given) {
  const std::size_t pairs = given.left_slopes.size();
  return pairs == given.left_bends.size() || pairs != given.right_slopes.size();
}

template <class Real>
void require_lists(const Coefficients<Real>& given, std::size_t count) {
  const auto require = [&](const char* name, const std::vector<Real>& list, bool optional) {
    if (list.size() != count && !(optional && list.empty())) {
      fail("there are ", count, " intervals but ", list.size(), " ", name);
    }
    require_finite<Real>(name, list);
  };
  require("left_bends", given.left_bends, false);
  require("right_bends", given.right_bends, false);
  require("residues", given.residues, true);
  require("rises", given.rises, true);
  if (has_own_slopes(given)) {
    require("left_slopes", given.left_slopes, false);
    require("right_slopes", given.right_slopes, false);
  }
  if (!given.residues.empty() && given.shape != Shape::rational) {
    fail("residues belong to the rational shape only");
  }
}

template <class Real>
Pieces<Real> pieces_of(const Coefficients<Real>& given) {
  const CheckedTable<Real> table(given.knots, given.values);
  require_lists(given, table.intervals());
  const bool has_slopes = has_own_slopes(given);
  const bool keeps_slopes = given.shape == Shape::cubic && (has_slopes || given.monotone);
  Nodes<Real> nodes = polygon(table.x(), table.y());
  Buffer<EndSlopes<Real>> slopes(keeps_slopes ? table.intervals() : 0);
  for (std::size_t i = 0; i < table.intervals(); ++i) {
    nodes[i].left_bend = given.left_bends[i];
    nodes[i].right_bend = given.right_bends[i];
    if (keeps_slopes && has_slopes) {
      slopes[i] = {given.left_slopes[i], -given.right_slopes[i]};
    }
    if (keeps_slopes) {
      slopes[i] =
          settled<Real>(has_slopes ? &slopes[i] : nullptr, nodes[i], table.rise(i), given.monotone);
    }
  }
  const auto tension = given.tension.empty() ? Tension<Real>() : Tension<Real>(given.tension);
  Shapes<Real> shapes(given.shape, tension, table.x());
  shapes.keep_residues(given.residues);
  Pieces<Real> pieces(std::move(nodes), std::move(shapes),
                      {given.monotone, given.periodic, given.straight}, std::move(slopes));
  pieces.keep_rises(given.rises);
  return pieces;
}

}  // namespace splineref::detail
