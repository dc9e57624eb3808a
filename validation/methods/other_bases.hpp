// A spline of polynomial pieces in the bases that other libraries use. Both functions throw
// std::invalid_argument, with the reason, if the basis cannot hold it in double.
#pragma once

#include <vector>

#include "validation/methods/fitted_spline.hpp"

namespace splineref::validation {

// On interval i it is the sum of rows[j][i]·(x − knots[i])^(degree − j).
struct PowerForm {
  std::vector<double> knots;
  std::vector<std::vector<double>> rows;
};

PowerForm power_form(const FittedSpline& spline);

// An inner knot stands once if s″ is continuous throughout, twice if s′ is, and else three times.
struct BSplineForm {
  int degree;
  std::vector<double> knots;
  std::vector<double> coefficients;
};

BSplineForm b_spline_form(const FittedSpline& spline);

}  // namespace splineref::validation
