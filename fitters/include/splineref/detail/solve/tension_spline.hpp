// The C2 interpolant of either shape with tension.
#pragma once

#include <utility>
#include <vector>

#include <splineref/detail/solve/c2_system.hpp>
#include <splineref/spline.hpp>

namespace splineref::detail {

// The weights of c2_system.hpp, w = h·β[0]/β, in the type of the shapes.
template <class Number>
class TensionWeights {
 public:
  explicit TensionWeights(Shapes<Number> shapes)
      : shapes_(std::move(shapes)), first_alpha_(shapes_.alpha(0)), first_beta_(shapes_.beta(0)) {}

  IntervalTerms<Number> terms(std::size_t i, const Number& h, const Number& rise) const {
    const Number w = weight(i, h);
    return {w, (shapes_.uniform() ? first_alpha_ : shapes_.alpha(i)) * w, rise / h};
  }
  Number moment_to_bend_factor(std::size_t i, const Number& h) const { return h * weight(i, h); }
  const Number& first_beta() const { return first_beta_; }

  Shapes<Number>& shapes() { return shapes_; }

 private:
  Number weight(std::size_t i, const Number& h) const {
    return shapes_.uniform() ? h : Number(h * (first_beta_ / shapes_.beta(i)));
  }

  Shapes<Number> shapes_;
  Number first_alpha_;
  Number first_beta_;
};

// The tensions of a stretch in double-double, in which σ·h has all its digits.
template <class Real>
std::vector<Doubled<Real>> precise_tensions(const Tension<Real>& tension, std::span<const Real> x,
                                            const Stretch& stretch) {
  using Work = Doubled<Real>;
  const std::vector<Real>& given = tension.values();
  if (given.size() == 1 && !tension.is_per_length()) {
    return {Work(given[0])};
  }
  std::vector<Work> tensions(stretch.last - stretch.first);
  for (std::size_t i = stretch.first; i < stretch.last; ++i) {
    tensions[i - stretch.first] = tension.is_per_length()
                                      ? Work(Work(given[0]) * (Work(x[i + 1]) - Work(x[i])))
                                      : Work(given[i]);
  }
  return tensions;
}

template <class Real>
Spline<Real> tension_spline(const CheckedTable<Real>& table, Shape shape,
                            const Tension<Real>& tension, const Ends<Real>& ends) {
  using Work = Doubled<Real>;
  require_ends(shape == Shape::hyperbolic ? "hyperbolic" : "rational", ends);
  if (shape == Shape::hyperbolic) {
    require_rounding<Real>("the hyperbolic shape");
  }
  TensionWeights<Real> weights(Shapes<Real>(shape, tension, table.x()));
  const auto precise_weights = [&](const Stretch& stretch) {
    return TensionWeights<Work>(Shapes<Work>(shape, precise_tensions(tension, table.x(), stretch)));
  };
  const ScaledTable<Real> scaled(table, ends);
  Nodes<Real> nodes;
  if (weights.shapes().has_negative_tension()) {
    nodes = polygon(table.x(), table.y());
    std::vector<Real> residues(table.intervals());
    const Stretch all{0, table.intervals()};
    solve_precisely(scaled, precise_weights(all), {}, all, nodes, residues);
    weights.shapes().keep_residues(residues);
  } else {
    nodes = solve_c2(scaled, weights, precise_weights);
  }
  return Spline<Real>(Pieces<Real>(std::move(nodes), std::move(weights.shapes()),
                                   {.periodic = both_periodic(ends)}));
}

}  // namespace splineref::detail
