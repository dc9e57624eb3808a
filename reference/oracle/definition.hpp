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
  // They differ by rounding alone.
  if (problem.interpolates() && problem.is_periodic() && problem.y.back() != problem.y.front()) {
    BasicProblem<Real> closed = problem;
    closed.y.back() = closed.y.front();
    return defined_spline(closed);
  }
  if (problem.is_smoothing()) {
    return Smoothing<Real>(problem).spline();
  }
  return problem.interpolates() ? interpolating_spline(problem)
                                : LeastSquares<Real>(problem).spline();
}

}  // namespace splineref::reference::defining
