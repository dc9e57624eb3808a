// What the claims about least squares and smoothing share.
#pragma once

#include "reference/oracle/oracle.hpp"
#include "validation/harness/measures.hpp"

namespace splineref::validation {

inline const reference::OracleLeastSquares& true_fit(Trial& t) {
  return t.once("regression", [&] { return reference::oracle_least_squares(t.problem); });
}

inline Statistics found_statistics(const Fit& fit) {
  require(fit.statistics && fit.statistics->standard_error, "the fit has no standard error");
  return *fit.statistics;
}

inline double relative_gap(const Trial& t, const Wide& computed, const Wide& truth) {
  return in_eps(computed - truth, abs(truth), t.precision);
}

using Covariance = std::vector<std::vector<Wide>>;

// The entries of computed/variance against those of unit, each in eps of √(unit[i][i]·unit[j][j]).
inline double covariance_error(const Trial& t, const Covariance& computed, const Wide& variance,
                               const Covariance& unit) {
  double worst = 0;
  for (std::size_t i = 0; i < unit.size(); ++i) {
    for (std::size_t j = 0; j < unit.size(); ++j) {
      worst = worse(worst, in_eps(computed.at(i).at(j) / variance - unit[i][j],
                                  sqrt(unit[i][i] * unit[j][j]), t.precision));
    }
  }
  return worst;
}

// The degrees of freedom, the standard error and the error of s at each of `at`, each against its
// own true size, however small that is beside the others.
inline double statistics_error(Trial& t, const std::vector<Wide>& at) {
  const std::vector<Wide>& truth = t.once("statistics", [&] {
    const Wide freedom = true_fit(t).degrees_of_freedom();
    Wide points = 0;
    for (std::size_t row = 0; row < t.problem.x.size(); ++row) {
      points += t.problem.weight(row) > 0 ? 1 : 0;
    }
    const Wide variance = true_fit(t).residual_sum / (points - freedom);
    std::vector<Wide> figures{freedom, sqrt(variance)};
    for (const Wide& x : at) {
      figures.push_back(sqrt(variance * true_fit(t).unit_variance(x)));
    }
    return figures;
  });
  const Statistics found = found_statistics(t.fit());
  double worst = worse(relative_gap(t, found.degrees_of_freedom, truth[0]),
                       relative_gap(t, *found.standard_error, truth[1]));
  for (std::size_t k = 0; k < at.size(); ++k) {
    worst = worse(worst, relative_gap(t, found.value_error(at[k]), truth[2 + k]));
  }
  return worst;
}

}  // namespace splineref::validation
