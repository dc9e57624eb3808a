// A candidate in double against the same in 50 digits. Both receive the very same doubles, so all
// that differs is rounding.

#include <algorithm>
#include <cmath>
#include <limits>

#include "validation/advisor/steps.hpp"

namespace splineref::validation {
namespace {

void compare_precisions(const BasicProblem<double>& problem, std::span<const double> probes,
                        std::span<const double> values, double scale, Peak& worst) {
  const Fitted truth = fit(problem, Arithmetic::digits50);
  for (std::size_t i = 0; i < probes.size(); ++i) {
    const Wide right = truth->derivative(Wide(probes[i]), 0, Side::right);
    const auto error = static_cast<double>(abs(values[i] - right) / scale);
    raise_peak(worst, error / std::numeric_limits<double>::epsilon(), probes[i]);
  }
}

// Where digits are most likely to go: at the ends, the most uneven steps and the largest y.
std::vector<std::size_t> delicate_rows(const BasicProblem<double>& problem) {
  const std::vector<double>& x = problem.x;
  std::vector<std::size_t> rows{0, x.size() - 1, 1, 0};
  double most_uneven = 0;
  for (std::size_t i = 1; i + 1 < x.size(); ++i) {
    const double ratio = (x[i + 1] - x[i]) / (x[i] - x[i - 1]);
    if (std::max(ratio, 1 / ratio) > most_uneven) {
      most_uneven = std::max(ratio, 1 / ratio);
      rows[2] = i;
    }
    rows[3] = std::abs(problem.y[i]) > std::abs(problem.y[rows[3]]) ? i : rows[3];
  }
  return rows;
}

// A row's influence on an interpolant at least halves with each knot, so a stretch of the table
// with a margin gives the spline of the whole. Periodic ends have no such stretch.
void compare_in_stretches(const BasicProblem<double>& problem, std::span<const double> probes,
                          std::span<const double> values, double scale, Peak& worst) {
  constexpr std::ptrdiff_t reach = 500;
  constexpr std::ptrdiff_t margin = 128;
  const auto last = std::ssize(problem.x) - 1;
  BasicProblem<double> part = problem;
  for (const std::size_t centre : delicate_rows(problem)) {
    const auto row = [&](std::ptrdiff_t offset) {
      return std::clamp<std::ptrdiff_t>(static_cast<std::ptrdiff_t>(centre) + offset, 0, last);
    };
    const auto from = row(-reach - margin);
    const auto to = row(reach + margin) + 1;
    part.x.assign(problem.x.begin() + from, problem.x.begin() + to);
    part.y.assign(problem.y.begin() + from, problem.y.begin() + to);
    const auto first = std::ranges::lower_bound(probes, problem.x.begin()[row(-reach)]);
    const auto end = std::ranges::upper_bound(probes, problem.x.begin()[row(reach)]);
    compare_precisions(part, {first, end}, values.subspan(first - probes.begin()), scale, worst);
  }
}

}  // namespace

Peak rounding_of(const BasicProblem<double>& problem, const std::vector<double>& probes,
                 const std::vector<double>& values) {
  const double scale = std::abs(std::ranges::max(values, {}, [](double v) { return std::abs(v); }));
  Peak worst{0, probes.front()};
  if (scale == 0) {
    return worst;
  }
  if (problem.x.size() > most_rows_measured_whole && !problem.has_residuals() &&
      !problem.is_periodic()) {
    compare_in_stretches(problem, probes, values, scale, worst);
  } else {
    compare_precisions(problem, probes, values, scale, worst);
  }
  return worst;
}

}  // namespace splineref::validation
