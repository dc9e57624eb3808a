#include "validation/studies/lebesgue.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "validation/methods/fitted_spline.hpp"

namespace splineref::validation {
namespace {

BasicProblem<double> homogeneous(const Problem& given) {
  BasicProblem<double> problem = reference::converted<double>(given);
  problem.visit(
      [](BasicInterpolation<double>& fit) {
        fit.left.value = fit.right.value = 0;
        std::ranges::fill(fit.slopes, 0);
      },
      [](BasicLeastSquaresFit<double>& fit) { fit.left.value = fit.right.value = 0; },
      [](BasicSmoothingFit<double>& /*fit*/) {});
  return problem;
}

std::vector<double> lebesgue_function(BasicProblem<double> problem, const std::vector<double>& at,
                                      const BatchFitter& fitter) {
  const std::size_t rows = problem.x.size();
  const bool last_is_first = problem.is_periodic() && !problem.has_residuals();
  std::vector<double> sums(at.size());
  std::vector<double> values(at.size());
  for (std::size_t i = 0; i < rows - (last_is_first ? 1 : 0); ++i) {
    problem.y.assign(rows, 0);
    problem.y[i] = 1;
    problem.y.back() = last_is_first ? problem.y.front() : problem.y.back();
    fitter(problem, at, values);
    std::ranges::transform(sums, values, sums.begin(),
                           [](double sum, double value) { return sum + std::abs(value); });
  }
  return sums;
}

void add_even_steps(std::vector<double>& at, double from, double to, int steps) {
  for (int k = 0; k <= steps; ++k) {
    at.push_back(std::lerp(from, to, static_cast<double>(k) / steps));
  }
}

}  // namespace

bool is_linear(const Problem& options) {
  const auto amount = options.smoothness();
  return traits(options.method).linear && !options.is_limited() && !options.chooses_knots() &&
         options.search == TensionSearch::none && options.end_rule() != EndRule::steffen &&
         options.end_rule() != EndRule::slatec &&
         !(amount && amount->rule == reference::SmoothingRule::gcv);
}

void fit_in_double(const BasicProblem<double>& problem, std::span<const double> at,
                   std::span<double> values) {
  fit(problem)->evaluate(at, values, 0);
}

double lebesgue_constant(const Problem& problem, const BatchFitter& fitter) {
  const BasicProblem<double> units = homogeneous(problem);
  std::vector<double> x = units.x;
  std::ranges::sort(x);
  std::vector<double> at;
  for (std::size_t i = 1; i < x.size(); ++i) {
    add_even_steps(at, x[i - 1], x[i], 16);
  }
  const std::vector<double> heights = lebesgue_function(units, at, fitter);

  // A peak is smooth, so steps of 1/2048 of its interval find its height to some seven digits.
  std::vector<std::size_t> highest(at.size());
  std::iota(highest.begin(), highest.end(), 0);
  std::ranges::sort(highest, std::greater(), [&](std::size_t j) { return heights[j]; });
  highest.resize(std::min<std::size_t>(highest.size(), 16));
  std::vector<double> closer;
  for (const std::size_t j : highest) {
    add_even_steps(closer, at[j > 0 ? j - 1 : 0], at[std::min(j + 1, at.size() - 1)], 256);
  }
  return std::max(std::ranges::max(lebesgue_function(units, closer, fitter)), heights[highest[0]]);
}

}  // namespace splineref::validation
