// From a problem to the plain data of its fit.
#pragma once

#include <string>

#include "reports/cli/fit.hpp"
#include "reports/cli/flag_values.hpp"
#include "reports/io/console.hpp"

namespace splineref::reports {

// The matrix has 4·knots² entries. Unasked, it stays within some megabytes of JSON; asked for,
// within about a gigabyte of memory for all columns together.
template <class Real>
bool wants_covariance(std::size_t knots, std::size_t columns, const FitFlags& typed) {
  constexpr std::size_t most_knots_unasked = 200;
  constexpr std::size_t most_entries = sizeof(Real) <= 16 ? 100'000'000 : 16'000'000;
  const std::size_t entries = 4 * knots * knots * columns;
  if (typed.covariance && entries > most_entries) {
    refuse("--covariance",
           "on {} knots it has {} entries, and the limit is {}; --value-errors takes any number of "
           "knots",
           knots, entries, most_entries);
  }
  const bool fits = knots <= most_knots_unasked && entries <= most_entries;
  if (typed.query.json && !typed.covariance && !fits) {
    note("the covariance is left out for more than " + std::to_string(most_knots_unasked) +
         " knots; --covariance includes it");
  }
  return typed.covariance || (typed.query.json && fits);
}

template <class Real>
Residuals<Real> residuals_of(const validation::Fitted<Real>& fit, bool smoothed) {
  const auto shared = [&](const auto& s) {
    return Residuals<Real>{.norm = s.residual_norm(),
                           .standard_error = s.standard_error(),
                           .degrees_of_freedom = s.degrees_of_freedom(),
                           .lambda = smoothed ? std::optional(s.lambda()) : std::nullopt,
                           .gcv = s.gcv()};
  };
  if (fit.smoothing) {
    return shared(*fit.smoothing);
  }
  Residuals<Real> residuals = shared(*fit.statistics);
  residuals.standard_error_paper = fit.statistics->standard_error_paper();
  residuals.knots = fit.statistics->knots();
  residuals.weak_stretches = fit.statistics->weak_stretches();
  return residuals;
}

// `columns` is how many the command fits.
template <class Real>
ColumnAnswer<Real> fit_column(const std::string& name, const reference::BasicProblem<Real>& problem,
                              std::size_t columns, const FitFlags& typed) {
  const validation::Fitted<Real> fit = validation::fit(problem);
  ColumnAnswer<Real> column{.name = name, .fit = fit, .search = fit.search};
  if (problem.interpolates()) {
    return column;
  }
  column.residuals = residuals_of(fit, problem.smoothness().has_value());
  // If they are asked for and undefined, the library says why.
  if (column.residuals->standard_error || typed.value_errors || typed.covariance) {
    column.value_error = [fit](const Real& x) { return fit.value_error(x); };
    if (fit.statistics && wants_covariance<Real>(column.residuals->knots.size(), columns, typed)) {
      column.covariance = fit.statistics->covariance();
    }
  }
  return column;
}

}  // namespace splineref::reports
