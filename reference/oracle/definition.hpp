// The one way from a problem to its spline, in floating point and in intervals alike.
#pragma once

#include "reference/oracle/interpolation.hpp"
#include "reference/oracle/least_squares.hpp"
#include "reference/oracle/smoothing.hpp"

namespace splineref::reference::defining {

// Throws std::invalid_argument, naming the cause, unless the problem defines one spline.
void require_well_posed(const Problem& problem);

template <class Real>
Pieces<Real> defined_spline(const BasicProblem<Real>& problem) {
  return problem.visit(
      [&](const BasicInterpolation<Real>& /*fit*/) {
        if (!problem.is_periodic() || problem.y.back() == problem.y.front()) {
          return interpolating_spline(problem);
        }
        BasicProblem<Real> closed = problem;
        closed.y.back() = closed.y.front();  // they differ by rounding alone
        return interpolating_spline(closed);
      },
      [&](const BasicLeastSquaresFit<Real>& /*fit*/) -> Pieces<Real> {
        return LeastSquares<Real>(problem).spline();
      },
      [&](const BasicSmoothingFit<Real>& /*fit*/) -> Pieces<Real> {
        return Smoothing<Real>(problem).spline();
      });
}

}  // namespace splineref::reference::defining
