// The data that determine a spline.
#include <algorithm>
#include <functional>
#include <stdexcept>
#include <string>

#include "reference/oracle/definition.hpp"
#include "reference/problem/check.hpp"

namespace splineref::reference {
namespace {

void oracle_needs(bool condition, const char* what) {
  if (!condition) {
    throw std::invalid_argument(std::string("the oracle needs ") + what);
  }
}

bool all_finite(const std::vector<Wide>& numbers) {
  return std::ranges::all_of(numbers, [](const Wide& number) { return isfinite(number); });
}

void require_sound_tension(const Problem& problem) {
  oracle_needs(problem.search == TensionSearch::none, "a given tension: it runs no search");
  oracle_needs(problem.tension_per_length.value_or(0) >= 0, "a tension per length of 0 or more");
  if (problem.tension.empty()) {
    return;
  }
  oracle_needs(
      problem.tension.size() == 1 || problem.tension.size() + 1 == problem.breakpoints().size(),
      "one tension, or one for each interval");
  const Wide& least = *std::ranges::min_element(problem.tension);
  oracle_needs(problem.method == Method::hyperbolic ? least >= 0 : least > -1,
               "a tension p ≥ 0 or P > −1");
}

void require_increasing(const std::vector<Wide>& knots) {
  oracle_needs(std::ranges::adjacent_find(knots, std::greater_equal<>()) == knots.end(),
               "strictly increasing knots");
}

void require_sound_data(const Interpolation& fit, const Problem& problem) {
  require_increasing(problem.x);
  oracle_needs(all_finite(fit.slopes) && all_finite({fit.left.value, fit.left.coupling,
                                                     fit.right.value, fit.right.coupling}),
               "finite slopes and end conditions");
  oracle_needs(fit.slopes.empty() || fit.slopes.size() == problem.x.size(),
               "one slope for each point");
  if (problem.is_periodic()) {
    const auto [least, greatest] = std::ranges::minmax(problem.y);
    oracle_needs(abs(problem.y.back() - problem.y.front()) <=
                     16 * epsilon(Precision::binary64) * std::max(-least, greatest),
                 "values at periodic ends that are equal to within 16 eps");
  }
}

// Schoenberg and Whitney: the fit is unique if and only if each of the l + 2 B-splines can be given
// a point of its own, in order, at which it is not zero. Number j lives on knots j − 3 to j + 1.
// A condition at an end removes the outermost one there, and the next then reaches the end.
bool determines_fit(const std::vector<Wide>& x, const LeastSquaresFit& fit) {
  const std::vector<Wide>& knots = fit.knots;
  const std::size_t first = has_value(fit.left.kind) ? 1 : 0;
  const std::size_t count = knots.size() + (has_value(fit.right.kind) ? 1 : 2);
  auto next = x.begin();
  for (std::size_t j = first; j < count; ++j, ++next) {
    if (j > first) {
      next = std::upper_bound(next, x.end(), knots[std::max<std::size_t>(j, 3) - 3]);
    }
    if (next == x.end() || (j + 1 < count && *next >= knots[std::min(j + 1, knots.size() - 1)])) {
      return false;
    }
  }
  return true;
}

// Returns the distinct x that count.
std::vector<Wide> require_sound_regression(const Problem& problem) {
  const std::vector<Wide>& weights = problem.weights();
  oracle_needs(weights.empty() || (weights.size() == problem.x.size() && all_finite(weights) &&
                                   std::ranges::min(weights) >= 0),
               "a weight of 0 or more for each point");
  const BasicSmoothness<Wide> amount = problem.smoothness().value_or(BasicSmoothness<Wide>{});
  oracle_needs(amount.rule == SmoothingRule::lambda && isfinite(amount.value) && amount.value >= 0,
               "a given, finite λ of 0 or more: it runs no search");
  std::vector<Wide> x =
      Problem{.x = problem.x, .kind = SmoothingFit{{}, weights}}.distinct_breakpoints();
  oracle_needs(x.size() >= 2, "at least 2 distinct x with a positive weight");
  return x;
}

void require_sound_data(const SmoothingFit& /*fit*/, const Problem& problem) {
  require_sound_regression(problem);
}

void require_sound_data(const LeastSquaresFit& fit, const Problem& problem) {
  require_increasing(fit.knots);
  const std::vector<Wide> x = require_sound_regression(problem);
  oracle_needs(all_finite({fit.left.value, fit.right.value}), "finite end conditions");
  oracle_needs(x.front() >= fit.knots.front() && x.back() <= fit.knots.back(),
               "every x inside the knots' range");
  // No count settles a periodic fit. This one is necessary, and the solver refuses a zero pivot.
  const bool determined =
      problem.is_periodic() ? x.size() + 1 >= fit.knots.size() : determines_fit(x, fit);
  oracle_needs(determined || (fit.smoothness && fit.smoothness->value > 0),
               "enough points between the knots to determine the fit");
}

}  // namespace

void defining::require_well_posed(const Problem& problem) {
  check_options(problem);
  const std::vector<Wide>& knots = problem.breakpoints();
  oracle_needs(problem.x.size() == problem.y.size(), "as many y as x");
  oracle_needs(problem.x.size() >= 2 && knots.size() >= 2, "at least 2 points and knots");
  for (const auto* numbers : {&problem.x, &problem.y, &problem.tension, &knots}) {
    oracle_needs(all_finite(*numbers), "finite numbers");
  }
  require_sound_tension(problem);
  std::visit([&](const auto& kind) { require_sound_data(kind, problem); }, problem.kind);
}

}  // namespace splineref::reference
