// The hyperbolic shape takes its exponential forms from p = 0.01 up, and no series. Far below that
// they are 0/0, which would fail any claim, however easy its cases.
#define splineref splineref_without_series  // NOLINT(readability-identifier-naming)
#include "validation/tests/remedies/library_copy.hpp"

template <>
bool splineref::HyperbolicShape<double>::small() const {
  return tension() < 0.01;
}

template <>
bool splineref::HyperbolicShape<double>::by_parts() const {
  return tension() < 0.01;
}

remedies::Derivative remedies::hyperbolic_without_series(const PlainProblem& problem) {
  return splineref::hyperbolic_through(problem);
}
