// Our fitters as a Subject: arguments are rounded to the precision, and results widened.
#include <splineref/average_preserving.hpp>
#include <splineref/shapes/hyperbolic_shape.hpp>
#include <splineref/tridiagonal.hpp>

#include "validation/methods/fitted_spline.hpp"
#include "validation/methods/subject.hpp"

namespace splineref::validation {
namespace {

template <class To, class Numbers>
std::vector<To> recast(const Numbers& values) {
  return std::vector<To>(values.begin(), values.end());
}

Statistics statistics_of(const Fitted& s, const Residuals& residuals) {
  Statistics result{
      .residual_norm = residuals.norm,
      .standard_error = residuals.standard_error,
      .standard_error_paper = residuals.standard_error_paper,
      .covariance = {},
      .value_error =
          [s](const Wide& x) { return s->value_errors(NumberList(s->precision(), {x})).front(); },
      .degrees_of_freedom = residuals.degrees_of_freedom.value(),
      .lambda = residuals.lambda.value_or(0),
      .gcv = residuals.gcv,
      .leave_one_out_errors = s->leave_one_out_errors().widened()};
  result.covariance = [s] {
    std::vector<std::vector<Wide>> rows;
    for (const NumberList& row : s->covariance()) {
      rows.push_back(row.widened());
    }
    return rows;
  };
  return result;
}

Fit replaceable(const Fitted& s) {
  Fit result;
  result.one_sided = [s](const Wide& x, int order, Side side) {
    return s->derivative(x, order, side);
  };
  result.integral = [s](const Wide& from, const Wide& to) { return s->integral(from, to); };
  result.evaluate = [s](std::span<const Wide> at, std::span<Wide> out, int order) {
    NumberList values(s->precision(), std::vector<Wide>(out.size()));
    s->evaluate(NumberList(s->precision(), recast<Wide>(at)), values, order);
    std::ranges::copy(values.widened(), out.begin());
  };
  result.solve = [s](const Wide& level) { return s->solve(level); };
  result.extrema = [s] { return s->extrema(); };
  result.inflections = [s] { return s->inflections(); };
  result.extraneous_inflections = [s] { return s->extraneous_inflections(); };
  result.chord_deviations = [s] { return s->chord_deviations(); };
  result.coefficients = [s] { return s->coefficients(); };
  result.search = s->search();
  if (const auto residuals = s->residuals()) {
    result.statistics = statistics_of(s, *residuals);
  }
  return result;
}

PathFit path_in(Precision precision, const std::vector<std::vector<Wide>>& columns,
                const CurveOptions& options) {
  std::vector<NumberList> lists;
  lists.reserve(columns.size());
  for (const std::vector<Wide>& column : columns) {
    lists.emplace_back(precision, column);
  }
  const FittedPath path = fit_path(lists, options, arithmetic_of(precision));
  PathFit result{path.parameters.widened(), {}};
  for (const Fitted& coordinate : path.coordinates) {
    result.coordinates.push_back(replaceable(coordinate));
  }
  return result;
}

template <class Real>
Subject subject_in(Precision precision) {
  const auto narrow = [](const Wide& value) { return static_cast<Real>(value); };
  return {
      .precision = precision,
      .fit =
          [=](const Problem& problem) {
            return replaceable(fit(problem, arithmetic_of(precision)));
          },
      .fit_path = [=](const std::vector<std::vector<Wide>>& columns, CurveParameter parameter,
                      bool closed) { return path_in(precision, columns, {parameter, closed}); },
      .hyperbolic_constants =
          [narrow](const Wide& p) {
            const HyperbolicShape<Real> shape(narrow(p));
            return ShapeConstants{Wide(shape.alpha()), Wide(shape.beta())};
          },
      .eliminate =
          [](const TridiagonalSystem& system) {
            const auto steps =
                eliminate(recast<Real>(system.below), recast<Real>(system.diagonal),
                          recast<Real>(system.above), recast<Real>(system.right_side));
            return Elimination<Wide>{recast<Wide>(steps.factors), recast<Wide>(steps.pivots),
                                     recast<Wide>(steps.right_side), recast<Wide>(steps.solution)};
          },
      .average_preserving =
          [narrow](const Wide& left, const Wide& right, const Wide& average, const Wide& width) {
            const AveragePreserving<Real> f(narrow(left), narrow(right), narrow(average),
                                            narrow(width));
            const auto [a, b, c] = f.coefficients();
            const auto [x, least] = f.minimum();
            return QuadraticFit{Wide(a),     Wide(b),       Wide(c),    Wide(x),
                                Wide(least), f.in_region(), f.in_disc()};
          },
  };
}

}  // namespace

const Subject& our_fitters(Precision precision) {
  static const Subject in_double = subject_in<double>(Precision::binary64);
  static const Subject in_50_digits = subject_in<Real50>(Precision::digits50);
  return precision == Precision::binary64 ? in_double : in_50_digits;
}

}  // namespace splineref::validation
