// No stretch is solved again in double-double.
#define splineref splineref_without_second_solve  // NOLINT(readability-identifier-naming)
#include "validation/tests/remedies/library_copy.hpp"

namespace splineref::detail {

template <>
std::vector<Stretch> cancelling_stretches(const CheckedTable<double>& /*table*/,
                                          const Nodes<double>& /*nodes*/, bool /*is_periodic*/) {
  return {};
}

}  // namespace splineref::detail

remedies::Derivative remedies::cubic_without_second_solve(const PlainProblem& problem) {
  return splineref::cubic_through(problem);
}
