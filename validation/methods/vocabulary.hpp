// The names from reference/ that all of validation/ speaks in.
#pragma once

#include "reference/problem/curve.hpp"
#include "reference/problem/number_list.hpp"
#include "reference/problem/precision.hpp"
#include "reference/problem/problem.hpp"

namespace splineref::validation {

using reference::BasicInterpolation;
using reference::BasicLeastSquaresFit;
using reference::BasicProblem;
using reference::BasicSmoothingFit;
using reference::Curve;
using reference::End;
using reference::EndKind;
using reference::EndRule;
using reference::Extrapolation;
using reference::Interpolation;
using reference::LeastSquaresFit;
using reference::Limiter;
using reference::Method;
using reference::methods;
using reference::MethodTraits;
using reference::NumberList;
using reference::Precision;
using reference::Problem;
using reference::Real50;
using reference::Side;
using reference::SmoothingFit;
using reference::TensionSearch;
using reference::Wide;

struct SearchOutcome {
  int iterations;  // fits made
  bool converged;
};

}  // namespace splineref::validation
