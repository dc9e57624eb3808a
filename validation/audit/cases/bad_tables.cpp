// Requests that should be refused.
#include <algorithm>
#include <limits>

#include "validation/audit/cases/families.hpp"

namespace splineref::validation::audit {
namespace {

void keep_rows(DoubleProblem& problem, std::size_t count) {
  for (std::vector<double>* column : problem.columns()) {
    column->resize(std::min(count, column->size()));
  }
}

void exchange_rows(DoubleProblem& problem) {
  for (std::vector<double>* column : problem.columns()) {
    if (!column->empty()) {
      std::swap((*column)[2], (*column)[3]);
    }
  }
}

// Leaves several intervals without a row, so that least squares does not determine their pieces.
void leave_a_gap(DoubleProblem& problem) {
  for (double& x : problem.x) {
    x = x < 6 ? x / 8 : x;
  }
}

void weigh_negatively(DoubleProblem& problem) {
  problem.weights().assign(problem.x.size(), 1);
  problem.weights()[3] = -1;
}

}  // namespace

std::vector<Case> bad_cases(const Declaration& declared) {
  const Format format = declared.scope.format;
  reference::Random random(0);
  // Long enough that no library refuses it for its length.
  const DoubleProblem sound =
      generated_problem(declared, {{0, 1, 2, 3, 4, 5, 6}, {0, 2, -1, 1, 5, 3, 4}}, random);
  std::vector<Case> cases;
  const auto add = [&](const char* name, const char* description,
                       const ProblemChange& spoil) -> Case& {
    DoubleProblem problem = sound;
    spoil(problem);
    const Request request{
        name, rounded_to(format, spelled_out(problem)), {0, 0.5, 1.5, 2.5, 3.5, 4.5, 5.5}};
    return cases.emplace_back(
        Case{.family = {name, description, Grade::bad}, .request = request, .format = format});
  };
  sound.visit(
      [&](const DoubleInterpolation& /*fit*/) {
        add("repeated-x", "an x with two values", [](DoubleProblem& p) { p.x[3] = p.x[2]; });
        // Sorting the rows is as good as refusing them.
        const Case sorted = cases_of({{}, sound, Probes::round}, "", {format}).at(0);
        Case& unordered = add("unordered-x", "x out of order", exchange_rows);
        unordered.request.at = sorted.request.at;
        unordered.truth = sorted.truth;
        unordered.scale = sorted.scale;
        if (sound.is_periodic()) {
          add("unequal-ends", "periodic ends with unequal values",
              [](DoubleProblem& p) { p.y.back() += 1; });
        }
      },
      [&](const DoubleLeastSquares& /*fit*/) {
        add("empty-stretch", "knots with no rows between them", leave_a_gap);
        add("unordered-knots", "knots out of order",
            [](DoubleProblem& p) { std::swap(p.breakpoints()[2], p.breakpoints()[3]); });
        add("negative-weight", "a negative weight", weigh_negatively);
      },
      [&](const DoubleSmoothing& /*fit*/) {
        add("negative-weight", "a negative weight", weigh_negatively);
      });
  add("one-point", "a table of one point", [](DoubleProblem& p) { keep_rows(p, 1); });
  add("no-points", "an empty table", [](DoubleProblem& p) { keep_rows(p, 0); });
  add("unequal-lengths", "more y than x", [](DoubleProblem& p) { p.y.push_back(p.y.back()); });
  const auto lose_a_value = [](DoubleProblem& p) {
    p.y[3] = std::numeric_limits<double>::quiet_NaN();
  };
  add("missing-y", "a y that is null", lose_a_value).nan_will_do = true;
  if (declared.outside == Extrapolation::error || declared.outside == Extrapolation::nan) {
    Case& outside = add("outside", "points beyond the knots",
                        [&](DoubleProblem& p) { p.extrapolation = *declared.outside; });
    outside.request.at = {-0.5, 6.5};
    outside.nan_will_do = declared.outside == Extrapolation::nan;
  }
  return cases;
}

}  // namespace splineref::validation::audit
