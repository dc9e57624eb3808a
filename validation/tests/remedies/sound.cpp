// The control: a copy with every remedy.
#define splineref splineref_sound  // NOLINT(readability-identifier-naming)
#include "validation/tests/remedies/library_copy.hpp"

remedies::Derivative remedies::sound_cubic(const PlainProblem& problem) {
  return splineref::cubic_through(problem);
}

remedies::Derivative remedies::sound_hyperbolic(const PlainProblem& problem) {
  return splineref::hyperbolic_through(problem);
}
