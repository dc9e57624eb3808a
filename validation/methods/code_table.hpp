// A spline as the exported C code holds it.
#pragma once

#include <cstddef>
#include <vector>

#include "validation/methods/fitted_spline.hpp"

namespace splineref::validation {

struct CodeTable {
  // Throws std::invalid_argument, with the reason, if the code cannot hold the spline.
  CodeTable(const FittedSpline& spline, bool in_float);

  bool is_float;
  Shape shape;
  // As in Coefficients. With `is_float`, each is a float. A polygon has no bends.
  std::vector<double> knots, values, left_bends, right_bends, tension;
  // What that rounding did: no value kept its digits; the most that a knot moved, over its step.
  bool underflows = false;
  double knot_shift = 0;

  std::size_t bytes() const;
  // Whether one multiplication finds an interval, or one beside it.
  bool has_even_steps() const;
  double unit_roundoff() const { return is_float ? 0x1p-24 : 0x1p-53; }
  StoredSpline stored() const;

  // The rest is for the cubic shape.

  // As the code computes it, operation for operation. x must lie between the end knots.
  double value(double x) const;

  // A proved bound on what that arithmetic adds in interval i, with fused operations or without.
  double rounding_bound(std::size_t i) const;
  // One on the least |s| there; 0 or less if s may have a zero.
  double least_size(std::size_t i) const;
};

}  // namespace splineref::validation
