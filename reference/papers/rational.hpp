// Schiess and Kerr, NASA TP-2366 (1984), as printed: least squares with a rational spline.
// A problem gives the data, the weights, three knots or more, and the tensions P.
#pragma once

#include "reference/papers/matrix.hpp"
#include "reference/problem/problem.hpp"

namespace splineref::reference::printed {

// S of equation (17), with the entries of appendix A: l − 2 rows and 2l columns.
Matrix constraint_matrix(const Problem& problem, Arithmetic arithmetic);

struct RationalFit {
  Curve curve;
  Wide standard_error;                        // s of equation (21), with its divisor n − 2l
  std::vector<std::vector<Wide>> covariance;  // V of equation (20), with that s
};

// Equations (18) to (21), inverses and all. Throws std::invalid_argument if EᵀWE is singular.
RationalFit schiess_kerr(const Problem& problem, Arithmetic arithmetic);
RationalFit schiess_kerr(const Problem& problem, const Matrix& s, Arithmetic arithmetic);

// Appendix B: 100·e/L1 between two knots, at the one point that the secant method finds.
Wide secant_deviation(const Curve& curve, const Wide& from, const Wide& to, Arithmetic arithmetic);

struct RationalSearch {
  RationalFit fit;
  std::vector<Wide> tension;
  int iterations;  // fits made
  bool converged;
};

// The four steps of the approximation procedure, from the problem's tension and max_deviation.
using Deviation = Wide (*)(const Curve&, const Wide& from, const Wide& to, Arithmetic);
RationalSearch schiess_kerr_search(Problem problem, Arithmetic arithmetic, Deviation deviation);

}  // namespace splineref::reference::printed
