// The natural cubic in double, against the fastest peer, from small tables to long ones.
#include <splineref/cubic.hpp>

#include "validation/benchmarks/rows.hpp"

namespace splineref::benchmarks {
namespace {

using detail::InstructionSet;

Spline<double> natural_cubic(const Workload& work) {
  return cubic(work.x, work.y);
}

Timed batch_held_to(InstructionSet instructions, const Queries& queries) {
  const auto evaluate = [=](const Spline<double>& spline, const Doubles& points, Doubles& values) {
    const auto kernels = detail::choose_kernels<0>(spline.pieces(), instructions);
    detail::evaluate_batch(spline.pieces(), kernels, points, values, spline);
  };
  return evaluating(queries, natural_cubic, evaluate, as_alone(0));
}

void add_evaluations(const std::string& ending, const Queries& queries,
                     const std::vector<Case>& cases) {
  for (const Case& which : cases) {
    add_row("batch, " + ending, which, batch(queries, natural_cubic), peer_values(queries));
  }
  for (const Case& which : cases) {
    add_row("one point a call, " + ending, which,
            evaluating(queries, natural_cubic, one_by_one, as_alone(0)), peer_values(queries));
  }
}

const Rows cubic_rows([] {
  const std::vector<Case> sizes{{100}, {1'000}, {10'000}, {1'000'000}};
  for (const Case& which : sizes) {
    add_row("fit, ready to evaluate", which, fitting(natural_cubic), peer_fits());
  }
  add_evaluations("sorted", sorted, sizes);
  add_evaluations("random", scattered, sizes);
  add_evaluations("clustered knots", scattered,
                  {{10'000, Spacing::clustered}, {1'000'000, Spacing::clustered}});
  for (const Queries& queries : {sorted, scattered}) {
    if (detail::best_instruction_set() > InstructionSet::avx2) {
      add_row(std::string("batch held to AVX2, ") + queries.name, {10'000},
              batch_held_to(InstructionSet::avx2, queries), peer_values(queries));
    }
    add_row(std::string("batch held to 16-byte vectors, ") + queries.name, {10'000},
            batch_held_to(InstructionSet::portable, queries), peer_values(queries));
  }
});

}  // namespace
}  // namespace splineref::benchmarks
