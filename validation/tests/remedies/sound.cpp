// The control: a copy with every remedy.
#define splineref splineref_sound  // NOLINT(readability-identifier-naming)
#include "validation/tests/remedies/library_copy.hpp"

remedies::Derivative remedies::sound_cubic(const Table& table) {
  return splineref::cubic_through(table);
}

remedies::Derivative remedies::sound_hyperbolic(const Table& table) {
  return splineref::hyperbolic_through(table);
}
