#include "reference/oracle/well_posed.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <stdexcept>
#include <string>

#include "reference/oracle/oracle.hpp"

namespace splineref::reference {
namespace {

void oracle_needs(bool condition, const char* what) {
  if (!condition) {
    throw std::invalid_argument(std::string("the oracle needs ") + what);
  }
}

bool is_among(std::string_view method, std::initializer_list<std::string_view> names) {
  return std::ranges::find(names, method) != names.end();
}

bool all_finite(const std::vector<Wide>& numbers) {
  return std::ranges::all_of(numbers, [](const Wide& number) { return isfinite(number); });
}

bool end_has_meaning(const Problem& problem, EndKind kind) {
  if (kind == EndKind::natural) {
    return true;
  }
  if (!problem.knots.empty() || !problem.slopes.empty()) {
    return false;
  }
  return problem.method == "local-parameter" ||
         (kind != EndKind::general && problem.method == "cubic") ||
         (kind != EndKind::general && kind != EndKind::not_a_knot &&
          is_among(problem.method, {"hermite", "hyperbolic", "rational"}));
}

void require_sound_ends(const Problem& problem) {
  for (const End& end : {problem.left, problem.right}) {
    oracle_needs(end_has_meaning(problem, end.kind), "ends that the method takes");
    oracle_needs(isfinite(end.value) && isfinite(end.coupling), "finite end conditions");
  }
  if (problem.left.kind == EndKind::periodic || problem.right.kind == EndKind::periodic) {
    oracle_needs(problem.left.kind == problem.right.kind, "both ends periodic or neither");
    oracle_needs(problem.y.front() == problem.y.back(), "equal values at periodic ends");
  }
}

void require_sound_tension(const Problem& problem, std::size_t intervals) {
  const bool hyperbolic = problem.method == "hyperbolic";
  oracle_needs(problem.search == TensionSearch::none, "a given tension: it runs no search");
  if (problem.tension_per_length) {
    oracle_needs(hyperbolic && problem.tension.empty() && *problem.tension_per_length >= 0,
                 "a hyperbolic spline and no other tension, for a tension per length of 0 or more");
  }
  if (problem.tension.empty()) {
    return;
  }
  oracle_needs(hyperbolic || problem.method == "rational", "a method that takes tension");
  oracle_needs(problem.tension.size() == 1 || problem.tension.size() == intervals,
               "one tension, or one for each interval");
  const Wide& least = *std::ranges::min_element(problem.tension);
  oracle_needs(hyperbolic ? least >= 0 : least > -1, "a tension p ≥ 0 or P > −1");
}

// Schoenberg and Whitney: the fit is unique if and only if each of the l + 2 B-splines can be given
// a point of its own, in order, at which it is not zero. Number j lives on knots j − 3 to j + 1.
bool determines_fit(std::vector<Wide> x, const std::vector<Wide>& knots) {
  std::ranges::sort(x);
  x.erase(std::unique(x.begin(), x.end()), x.end());
  const std::size_t count = knots.size() + 2;
  auto next = x.begin();
  for (std::size_t j = 0; j < count; ++j, ++next) {
    if (j > 0) {
      next = std::upper_bound(next, x.end(), knots[std::max<std::size_t>(j, 3) - 3]);
    }
    if (next == x.end() || (j + 1 < count && *next >= knots[std::min(j + 1, knots.size() - 1)])) {
      return false;
    }
  }
  return true;
}

void require_sound_regression(const Problem& problem) {
  oracle_needs(is_among(problem.method, {"cubic", "hyperbolic", "rational"}) && !problem.monotone,
               "a cubic, hyperbolic or rational shape and no limiter for least squares");
  oracle_needs(problem.weights.empty() || (problem.weights.size() == problem.x.size() &&
                                           *std::ranges::min_element(problem.weights) > 0),
               "a positive weight for each point");
  const auto [least, greatest] = std::ranges::minmax_element(problem.x);
  oracle_needs(*least >= problem.knots.front() && *greatest <= problem.knots.back(),
               "every x inside the knots' range");
  oracle_needs(determines_fit(problem.x, problem.knots),
               "enough points between the knots to determine the fit");
}

}  // namespace

bool oracle_knows(std::string_view method) {
  return is_among(method, {"cubic", "optimal", "hermite", "hyperbolic", "rational",
                           "local-parameter", "pchip", "steffen", "akima", "makima"});
}

void defining::require_well_posed(const Problem& problem) {
  if (!oracle_knows(problem.method)) {
    throw std::invalid_argument("the oracle knows no method '" + problem.method + "'");
  }
  const std::vector<Wide>& knots = problem.knots.empty() ? problem.x : problem.knots;
  oracle_needs(problem.x.size() == problem.y.size(), "as many y as x");
  oracle_needs(problem.x.size() >= 2 && knots.size() >= 2, "at least 2 points and knots");
  for (const auto* numbers :
       {&problem.x, &problem.y, &problem.slopes, &problem.tension, &knots, &problem.weights}) {
    oracle_needs(all_finite(*numbers), "finite numbers");
  }
  oracle_needs(std::ranges::adjacent_find(knots, std::greater_equal<>()) == knots.end(),
               "strictly increasing knots");
  oracle_needs(problem.slopes.empty() ||
                   (problem.method == "hermite" && problem.slopes.size() == problem.x.size()),
               "the hermite method and one slope for each point, if slopes are given");
  oracle_needs(!problem.monotone || is_among(problem.method, {"cubic", "optimal", "hermite"}),
               "a method that takes the limiter");
  require_sound_ends(problem);
  require_sound_tension(problem, knots.size() - 1);
  if (problem.knots.empty()) {
    oracle_needs(problem.weights.empty(), "knots, if weights are given");
  } else {
    require_sound_regression(problem);
  }
}

}  // namespace splineref::reference
