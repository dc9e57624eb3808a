// Copies of the library, each with one of its remedies for lost digits turned off.
//
// Each copy is compiled by one source of this folder, which renames the library's namespace and
// specialises the one function that decides on the remedy. So only plain types can pass here.
#pragma once

#include <functional>
#include <vector>

namespace remedies {

struct End {
  int kind;  // the library's EndKind
  double value;
};

struct PlainProblem {
  std::vector<double> x;
  std::vector<double> y;
  std::vector<double> tension;  // of the hyperbolic spline
  End left;
  End right;
};

using Derivative = std::function<double(double x, int order, bool from_left)>;
using Fitter = Derivative (*)(const PlainProblem&);

Derivative sound_cubic(const PlainProblem& problem);
Derivative cubic_without_second_solve(const PlainProblem& problem);
Derivative cubic_without_scaling(const PlainProblem& problem);

Derivative sound_hyperbolic(const PlainProblem& problem);
Derivative hyperbolic_without_series(const PlainProblem& problem);

}  // namespace remedies
