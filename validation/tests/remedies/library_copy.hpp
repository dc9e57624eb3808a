// The fitters of one copy of the library. The source that includes this has renamed `splineref`.
#pragma once

#include <splineref/cubic.hpp>
#include <splineref/hyperbolic.hpp>

#include "validation/tests/remedies/remedies.hpp"

// Templates, so that nothing is instantiated before that source has specialised its function.
namespace splineref {

template <class Real>
Ends<Real> ends_from(const remedies::PlainProblem& problem) {
  return {{static_cast<EndKind>(problem.left.kind), problem.left.value},
          {static_cast<EndKind>(problem.right.kind), problem.right.value}};
}

template <class Real>
remedies::Derivative derivative_of(const Spline<Real>& s) {
  return [s](Real x, int order, bool from_left) {
    return s.derivative(x, order, from_left ? Side::left : Side::right);
  };
}

template <class Given>
remedies::Derivative cubic_through(const Given& problem) {
  return derivative_of(
      cubic(problem.x, problem.y, ends_from<RealOf<decltype(problem.x)>>(problem)));
}

template <class Given>
remedies::Derivative hyperbolic_through(const Given& problem) {
  return derivative_of(hyperbolic(problem.x, problem.y, problem.tension,
                                  ends_from<RealOf<decltype(problem.x)>>(problem)));
}

}  // namespace splineref
