// The fitters of one arithmetic. fit_double.cpp and its two fellows each compile one set, from
// spline_in.hpp, so that they share the cores.
#pragma once

#include <type_traits>
#include <vector>

#include "validation/methods/fitted_spline.hpp"

namespace splineref::validation {

template <Arithmetic Kind>
struct FittersIn {
  // What they take and give.
  using Number = std::conditional_t<precision_of(Kind) == Precision::binary64, double, Real50>;

  static Fitted fit(const BasicProblem<Number>& problem);
  // NOLINTNEXTLINE(performance-unnecessary-value-param): all but double-double move the table.
  static Fitted fit_in_logarithms(BasicProblem<Number> problem, Logarithms logs);
  static FittedPath fit_path(const std::vector<NumberList>& coordinates,
                             const CurveOptions& options);
  static Fitted restored(StoredSpline stored);
};

}  // namespace splineref::validation
