// How well a fit predicts a row that it has not seen.

#include <algorithm>
#include <cmath>
#include <limits>

#include "validation/advisor/steps.hpp"

namespace splineref::validation {
namespace {

// A row's influence on an interpolant dies away geometrically, by about 2 + √3 a knot. Rows this
// far apart do not feel each other's absence, so one fit can leave them all out.
constexpr std::size_t independent_rows_apart = 64;

using RowErrors = std::vector<std::optional<double>>;

RowErrors interpolant_errors(const BasicProblem<double>& problem) {
  const std::size_t rows = problem.x.size();
  // Each fit serves one row in 64. Long tables get fewer fits, and so a sample of their rows.
  const std::size_t fits = std::clamp<std::size_t>(320'000 / rows, 4, independent_rows_apart);
  RowErrors errors(rows);
  BasicProblem<double> rest = problem;
  for (std::size_t k = 0; k < fits && k + 2 < rows; ++k) {
    const std::size_t phase = k * independent_rows_apart / fits;
    const auto left_out = [&](std::size_t i) {
      return i > 0 && i + 1 < rows && (i - 1) % independent_rows_apart == phase;
    };
    rest.x.clear();
    rest.y.clear();
    for (std::size_t i = 0; i < rows; ++i) {
      if (!left_out(i)) {
        rest.x.push_back(problem.x[i]);
        rest.y.push_back(problem.y[i]);
      }
    }
    const Fitted without = fit(rest);
    for (std::size_t i = 1 + phase; i + 1 < rows; i += independent_rows_apart) {
      errors[i] = problem.y[i] - without->value(problem.x[i]);
    }
  }
  return errors;
}

// Least squares needs no further fit: the error is r/(1 − h), the leverage h being the variance of
// the fitted value over that of a row.
RowErrors least_squares_errors(const BasicProblem<double>& problem, const Fitted& whole,
                               std::size_t end_rows_kept) {
  RowErrors errors(problem.x.size());
  const std::optional<Wide> standard_error = whole->residuals().value().standard_error;
  if (!standard_error) {
    return errors;
  }
  const auto deviation = static_cast<double>(*standard_error);
  const std::vector<double> value_errors = whole->value_errors(problem.x).nearest_doubles();
  for (std::size_t i = end_rows_kept; i + end_rows_kept < errors.size(); ++i) {
    const double ratio = deviation > 0 ? value_errors[i] / deviation : 0;
    const double freedom = 1 - ratio * ratio;
    if (!(freedom > 1e-8)) {
      return {};  // without this row the fit is not determined
    }
    errors[i] = (problem.y[i] - whole->value(problem.x[i])) / freedom;
  }
  return errors;
}

RowErrors smoothing_errors(const Fitted& spline, std::size_t end_rows_kept) {
  const std::vector<double> all = spline->leave_one_out_errors().nearest_doubles();
  RowErrors errors(all.size());
  for (std::size_t i = end_rows_kept; i + end_rows_kept < all.size(); ++i) {
    errors[i] = all[i];
  }
  return errors;
}

}  // namespace

std::optional<LeaveOneOut> leave_one_out(const CandidateFit& whole, const TableStudy& study) {
  const BasicProblem<double>& problem = whole.problem;
  const std::size_t end_rows_kept = study.shape.repeats_x() ? 0 : 1;
  const RowErrors errors = problem.visit(
      [&](const BasicInterpolation<double>& /*fit*/) { return interpolant_errors(problem); },
      [&](const BasicLeastSquaresFit<double>& /*fit*/) {
        return least_squares_errors(problem, whole.spline, end_rows_kept);
      },
      [&](const BasicSmoothingFit<double>& /*fit*/) {
        return smoothing_errors(whole.spline, end_rows_kept);
      });
  LeaveOneOut result{0, {}, {}, {0, study.x.front()}};
  RootMeanSquare rms;
  for (std::size_t i = 0; i < errors.size(); ++i) {
    if (const std::optional<double> miss = errors[i]) {
      const double error = logs_y(whole.axes.logs) ? -study.y[i] * std::expm1(-*miss) : *miss;
      result.x.push_back(study.x[i]);
      result.errors.push_back(error);
      rms.add(error);
      if (std::abs(error) > result.worst.value) {
        result.worst = {std::abs(error), study.x[i]};
      }
    }
  }
  result.rms = rms.value();
  return std::isfinite(result.rms) ? std::optional(result) : std::nullopt;
}

Balance balance_of(const CandidateFit& fit, const TableStudy& study) {
  const auto rows = static_cast<double>(study.x.size());
  const auto freedom =
      static_cast<double>(fit.spline->residuals().value().degrees_of_freedom.value());
  std::vector<double> fitted(study.x.size());
  fit.spline->evaluate(fit.problem.x, fitted, 0);
  RootMeanSquare in_table;
  RootMeanSquare as_fitted;
  double mean_log = 0;
  for (std::size_t i = 0; i < fitted.size(); ++i) {
    const double residual = fit.problem.y[i] - fitted[i];
    as_fitted.add(residual);
    in_table.add(logs_y(fit.axes.logs) ? study.y[i] * std::expm1(-residual) : residual);
    mean_log += logs_y(fit.axes.logs) ? fit.problem.y[i] / rows : 0;
  }
  const double infinity = std::numeric_limits<double>::infinity();
  const double left = 1 - 1.4 * freedom / rows;
  return {freedom, freedom < rows ? in_table.value() / std::sqrt(1 - freedom / rows) : 0,
          left > 0 ? std::exp(mean_log) * as_fitted.value() / left : infinity};
}

}  // namespace splineref::validation
