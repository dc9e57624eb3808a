#include "reference/oracle/oracle.hpp"

#include <algorithm>
#include <limits>
#include <memory>
#include <stdexcept>
#include <utility>

#include "reference/oracle/definition.hpp"
#include "reference/oracle/enclosure.hpp"
#include "reference/oracle/extrapolation.hpp"

namespace splineref::reference {
namespace {

using Solution = defining::LeastSquares<Wide>;

std::vector<std::vector<Wide>> covariance_at_knots(const Solution& regression) {
  const std::vector<Wide>& knots = regression.spline().knots;
  const auto order = [](std::size_t k) { return k % 2 == 0 ? 0 : 2; };
  std::vector<std::vector<Wide>> matrix(2 * knots.size(), std::vector<Wide>(2 * knots.size()));
  for (std::size_t j = 0; j < matrix.size(); ++j) {
    const auto covariance = regression.covariance_with(knots[j / 2], order(j));
    for (std::size_t k = 0; k <= j; ++k) {
      matrix[j][k] = matrix[k][j] = covariance.one_sided(knots[k / 2], order(k), Side::right);
    }
  }
  return matrix;
}

// How far the heaviest row, or the penalty, outweighs the lightest row.
Wide stiffness(const Problem& problem, const Wide& shortest_step) {
  const auto amount = problem.smoothness();
  Wide heaviest = amount ? amount->value / defining::monomial(shortest_step, 3, 0) : Wide(0);
  Wide lightest = std::numeric_limits<double>::infinity();
  for (std::size_t row = 0; row < problem.x.size(); ++row) {
    heaviest = std::max(heaviest, problem.weight(row));
    lightest = problem.weight(row) > 0 ? std::min(lightest, problem.weight(row)) : lightest;
  }
  return heaviest / lightest;
}

// An estimate of the factor by which the table alone amplifies the oracle's rounding. A third
// derivative divides by a step cubed, and the optimal spline squares that.
Wide amplification(const Problem& problem) {
  const std::vector<Wide> knots = problem.distinct_breakpoints();
  Wide shortest = knots[1] - knots[0];
  Wide longest = shortest;
  for (std::size_t i = 2; i < knots.size(); ++i) {
    shortest = std::min(shortest, knots[i] - knots[i - 1]);
    longest = std::max(longest, knots[i] - knots[i - 1]);
  }
  Wide tension = std::max(Wide(1), problem.tension_per_length.value_or(0) * longest);
  for (const Wide& given : problem.tension) {
    tension = std::max({tension, given, 1 / (given + 1)});
  }
  const auto [least, greatest] = std::ranges::minmax(problem.y);
  const Wide offset = least == greatest ? 1 : std::max(-least, greatest) / (greatest - least);
  const int power = problem.method == Method::optimal ? 6 : 3;
  return offset * std::max(stiffness(problem, shortest),
                           defining::monomial<Wide>(longest / shortest, power, 0) *
                               defining::monomial(tension, 3, 0));
}

void require_tame_table(const Problem& problem) {
  if (amplification(problem) > defining::most_amplification) {
    throw defining::Undecided();
  }
}

Curve curve_of(defining::Pieces<Wide> pieces, Extrapolation mode) {
  const auto line = std::make_shared<const defining::WholeLine<Wide>>(std::move(pieces), mode);
  static const Wide nan = std::numeric_limits<double>::quiet_NaN();
  return {[line](const Wide& x, int order, Side side) {
            return isnan(x) ? nan : line->one_sided(x, order, side).value_or(nan);
          },
          [line](const Wide& from, const Wide& to) {
            return isnan(from) || isnan(to) ? nan : line->integral(from, to).value_or(nan);
          }};
}

// These two leave the residual sum and the degrees of freedom to their caller.
OracleLeastSquares true_least_squares(const Problem& problem) {
  const auto solution = std::make_shared<const Solution>(problem);
  const auto variance = [solution](const Wide& x) {
    const std::vector<Wide>& knots = solution->spline().knots;
    if (!(x >= knots.front() && x <= knots.back())) {
      throw std::domain_error("the oracle gives a variance only between the knots");
    }
    return solution->covariance_with(x, 0).one_sided(x, 0, Side::right);
  };
  return {curve_of(solution->spline(), problem.extrapolation),
          0,
          [solution] { return covariance_at_knots(*solution); },
          variance,
          {}};
}

OracleLeastSquares true_smoothing(const Problem& problem) {
  const auto solution = std::make_shared<const defining::Smoothing<Wide>>(problem);
  const auto variance = [solution, problem](const Wide& x) {
    std::vector<Wide> knots = solution->spline().knots;
    if (std::ranges::binary_search(knots, x)) {
      return solution->variance_at(x);
    }
    knots.insert(std::ranges::lower_bound(knots, x), x);
    return defining::Smoothing<Wide>(problem, knots).variance_at(x);
  };
  return {curve_of(solution->spline(), problem.extrapolation), 0, {}, variance, {}};
}

}  // namespace

Curve oracle(const Problem& problem) {
  defining::require_well_posed(problem);
  try {
    require_tame_table(problem);
    return curve_of(defining::defined_spline(problem), problem.extrapolation);
  } catch (const defining::Undecided&) {
    return proved_oracle(problem);
  }
}

OracleLeastSquares oracle_least_squares(const Problem& problem) {
  defining::require_well_posed(problem);
  require_tame_table(problem);
  OracleLeastSquares result = problem.visit(
      [](const Interpolation& /*fit*/) -> OracleLeastSquares {
        throw std::invalid_argument("the oracle needs knots for least squares");
      },
      [&](const LeastSquaresFit& /*fit*/) { return true_least_squares(problem); },
      [&](const SmoothingFit& /*fit*/) { return true_smoothing(problem); });
  for (std::size_t i = 0; i < problem.x.size(); ++i) {
    if (problem.weight(i) > 0) {
      const Wide residual = problem.y[i] - result.curve(problem.x[i]);
      result.residual_sum += problem.weight(i) * residual * residual;
    }
  }
  result.degrees_of_freedom = [problem, variance = result.unit_variance] {
    Wide trace = 0;
    for (std::size_t i = 0; i < problem.x.size(); ++i) {
      trace += problem.weight(i) > 0 ? problem.weight(i) * variance(problem.x[i]) : Wide(0);
    }
    return trace;
  };
  return result;
}

}  // namespace splineref::reference
