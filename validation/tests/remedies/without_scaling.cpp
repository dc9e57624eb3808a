// The system is solved in the table's own units: every scale is 1.
#define splineref splineref_without_scaling  // NOLINT(readability-identifier-naming)
#include "validation/tests/remedies/library_copy.hpp"

template <>
splineref::detail::Scale<double>::Scale(const double& /*size*/) {}

remedies::Derivative remedies::cubic_without_scaling(const PlainProblem& problem) {
  return splineref::cubic_through(problem);
}
