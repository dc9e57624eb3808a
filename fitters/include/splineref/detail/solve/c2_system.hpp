// The tridiagonal system that makes the slope continuous, whatever the shape.
//
// The unknowns are the moments m = s″/β[0]. With the weight w = h·β[0]/β and the secant Δ of each
// interval, its bends are h·w·m, and interior knot i asks for
//
//   w[i−1]·m[i−1] + (α[i−1]·w[i−1] + α[i]·w[i])·m[i] + w[i]·m[i+1] = Δ[i] − Δ[i−1].
//
// For the cubic this is Kluge's equation (2). Since α > 1, it is diagonally dominant.
#pragma once

#include <array>
#include <optional>
#include <span>

#include <splineref/detail/arithmetic/double_word.hpp>
#include <splineref/detail/solve/basic_fits.hpp>
#include <splineref/detail/solve/cancellation.hpp>
#include <splineref/detail/solve/scaling.hpp>
#include <splineref/detail/solve/thomas.hpp>

namespace splineref::detail {

// α = 2 and β = 6 in every interval. For the other shapes see tension_spline.hpp.
struct CubicWeights {
  template <class Number>
  static IntervalTerms<Number> terms(std::size_t /*i*/, const Number& h, const Number& rise) {
    return {h, h + h, rise / h};
  }
  template <class Number>
  static Number moment_to_bend_factor(std::size_t /*i*/, const Number& h) {
    return h * h;
  }
  static int first_beta() { return 6; }
};

// m at an end where it is known beforehand. It takes the place of that end's condition.
template <class Real>
using KnownMoments = EndValues<std::optional<Doubled<Real>>>;

// The system on a stretch of the table, whose intervals it counts from 0. It computes in `Number`,
// which is Real or Doubled<Real>.
template <class Number, class Real, class Weights>
class C2System {
 public:
  C2System(const ScaledTable<Real>& scaled, const Weights& weights, const Stretch& stretch)
      : scaled_(scaled), weights_(weights), stretch_(stretch) {}

  std::size_t size() const { return stretch_.last - stretch_.first; }  // in intervals

  [[gnu::flatten]] IntervalTerms<Number> operator[](std::size_t i) const {
    return weights_.terms(i, step(i), scaled_.template rise<Number>(stretch_.first + i));
  }

  // h·w
  Number moment_to_bend_factor(std::size_t i) const {
    return weights_.moment_to_bend_factor(i, step(i));
  }

  // Calls found(i, A, B) with the bends of each interval. An end whose m is not known must be
  // natural, clamped, curvature or periodic.
  template <class Found>
  void solve(const KnownMoments<Real>& known, const Found& found) const {
    const Ends<Real>& ends = scaled_.ends();
    EliminatedRow<Number> left = end_row(ends.left, known.left, 0, +1);
    EliminatedRow<Number> right = end_row(ends.right, known.right, size() - 1, -1);
    if (both_periodic(ends) && !known.left) {
      left.offset = right.offset = periodic_end_moment<Number>(*this);
    }
    thomas(*this, left, right, [&](std::size_t i, const Number& m, const Number& next_m) {
      const auto [a, b] = bends(i, m, next_m);
      found(i, a, b);
    });
  }

 private:
  Number step(std::size_t i) const { return scaled_.template step<Number>(stretch_.first + i); }

  [[gnu::flatten]] std::array<Number, 2> bends(std::size_t i, const Number& m,
                                               const Number& next_m) const {
    const Number factor = moment_to_bend_factor(i);
    return {factor * m, factor * next_m};
  }

  // For the end interval i. `inward` is +1 on the left.
  EliminatedRow<Number> end_row(const End<Real>& end, const std::optional<Doubled<Real>>& known,
                                std::size_t i, int inward) const {
    if (known) {
      return {Number(0), static_cast<Number>(*known)};
    }
    if (end.kind == EndKind::slope) {  // α·w·m + w·(the next m) = ±(Δ − s′)
      const auto [weight, diagonal, secant] = (*this)[i];
      return {weight / diagonal, Number(inward) * (secant - Number(end.value)) / diagonal};
    }
    return {Number(0), Number(end.value) / Number(weights_.first_beta())};
  }

  const ScaledTable<Real>& scaled_;
  const Weights& weights_;
  Stretch stretch_;
};

// Replaces the bends of a stretch by those of a solve in double-double. Where the stretch stops
// short of an end, s″ stays as it is. If there is room in `residues`, it receives what rounding
// took from each A + B.
template <class Real, class Weights>
void solve_precisely(const ScaledTable<Real>& scaled, const Weights& weights,
                     KnownMoments<Real> known, const Stretch& stretch, Nodes<Real>& all_nodes,
                     std::span<Same<Real>> residues = {}) {
  using Work = Doubled<Real>;
  const C2System<Work, Real, Weights> system(scaled, weights, stretch);
  const Scale<Real>& y_scale = scaled.y_scale();
  Node<Real>* nodes = &all_nodes[stretch.first];
  const std::size_t last = system.size() - 1;
  if (stretch.first > 0) {
    known.left = Work(y_scale.apply(nodes[0].left_bend)) / system.moment_to_bend_factor(0);
  }
  if (stretch.last < scaled.table().intervals()) {
    known.right = Work(y_scale.apply(nodes[last].right_bend)) / system.moment_to_bend_factor(last);
  }
  system.solve(known, [&](std::size_t i, const Work& left, const Work& right) {
    const auto a = static_cast<Real>(left);
    const auto b = static_cast<Real>(right);
    nodes[i].left_bend = y_scale.undo(a);
    nodes[i].right_bend = y_scale.undo(b);
    if (!residues.empty()) {
      residues[i] = y_scale.undo(static_cast<Real>((left - Work(a)) + (right - Work(b))));
    }
  });
}

// The C2 spline: a solve in working precision, and a second wherever its terms cancel.
// precise_weights(stretch) gives the weights for the second.
template <class Real, class Weights, class PreciseWeights>
Nodes<Real> solve_c2(const ScaledTable<Real>& scaled, const Weights& weights,
                     const PreciseWeights& precise_weights, const KnownMoments<Real>& known = {}) {
  const CheckedTable<Real>& table = scaled.table();
  const C2System<Real, Real, Weights> system(scaled, weights, {0, table.intervals()});
  Nodes<Real> nodes(table.size());
  system.solve(known, [&](std::size_t i, const Real& a, const Real& b) {
    nodes[i].x = table.x()[i];
    nodes[i].y = table.y()[i];
    nodes[i].left_bend = scaled.y_scale().undo(a);
    nodes[i].right_bend = scaled.y_scale().undo(b);
  });
  nodes.back() = {table.x().back(), table.y().back(), Real(0), Real(0)};
  if constexpr (!Exact<Real>) {
    for (const Stretch& stretch :
         cancelling_stretches(table, nodes, both_periodic(scaled.ends()))) {
      solve_precisely(scaled, precise_weights(stretch), known, stretch, nodes);
    }
  }
  return nodes;
}

// The same for the cubic, whose weights are exact in any precision.
template <class Real>
Nodes<Real> solve_cubic(const ScaledTable<Real>& scaled, const KnownMoments<Real>& known) {
  return solve_c2(scaled, CubicWeights{}, [](const Stretch&) { return CubicWeights{}; }, known);
}

}  // namespace splineref::detail
