// The C2 interpolant of either shape with tension.
#pragma once

#include <splineref/detail/solve/basic_fits.hpp>
#include <splineref/detail/solve/precise_c2.hpp>
#include <splineref/spline.hpp>

namespace splineref::detail {

template <class Real>
Spline<Real> tension_spline(const Table<Real>& table, Shape shape, const Tension<Real>& tension,
                            const Ends<Real>& ends) {
  require_ends(shape == Shape::hyperbolic ? "hyperbolic" : "rational", ends);
  if (shape == Shape::hyperbolic) {
    require_rounding<Real>("the hyperbolic shape");
  }
  Shapes<Real> shapes(shape, tension, table.x());
  const ScaledTable<Real> scaled(table, ends);
  const Ends<Doubled<Real>> precise_ends{scaled.ends().left, scaled.ends().right};
  if (!shapes.has_negative_tension()) {
    auto [nodes, flags] =
        refined(solve_with_simple_ends(scaled, TensionIntervals<Real>(scaled, shapes)), scaled,
                shape, tension, precise_ends);
    return Spline<Real>(Pieces<Real>(std::move(nodes), std::move(shapes), flags));
  }
  Nodes<Real> nodes(table.size());
  for (std::size_t i = 0; i < table.size(); ++i) {
    nodes[i] = {table.x()[i], table.y()[i], Real(0), Real(0)};
  }
  std::vector<Real> residues(table.intervals());
  solve_precisely(scaled, shape, tension, precise_ends, {0, table.intervals()}, nodes, residues);
  shapes.keep_residues(std::move(residues));
  return Spline<Real>(
      Pieces<Real>(std::move(nodes), std::move(shapes), {.periodic = both_periodic(ends)}));
}

}  // namespace splineref::detail
