// Our fitters as a Subject: arguments are rounded to the precision, and results widened.
#include <splineref/average_preserving.hpp>
#include <splineref/hyperbolic.hpp>
#include <splineref/rational.hpp>
#include <splineref/tridiagonal.hpp>

#include "validation/methods/fit.hpp"
#include "validation/methods/library_options.hpp"
#include "validation/methods/subject.hpp"

namespace splineref::validation {
namespace {

template <class To, class Numbers>
std::vector<To> recast(const Numbers& values) {
  return std::vector<To>(values.begin(), values.end());
}

template <class To, class From>
std::vector<std::vector<To>> recast_rows(const std::vector<std::vector<From>>& rows) {
  std::vector<std::vector<To>> result;
  result.reserve(rows.size());
  for (const std::vector<From>& row : rows) {
    result.push_back(recast<To>(row));
  }
  return result;
}

template <class Real>
std::vector<Place<Wide>> widened(const std::vector<Place<Real>>& places) {
  std::vector<Place<Wide>> result;
  result.reserve(places.size());
  for (const auto& [from, to] : places) {
    result.push_back({Wide(from), Wide(to)});
  }
  return result;
}

// For LeastSquares and SmoothingSpline.
template <template <class> class Kind, class Real>
Statistics statistics_in(const Kind<Real>& s) {
  Statistics result{
      .residual_norm = s.residual_norm(),
      .standard_error = s.standard_error(),
      .standard_error_paper = {},
      .covariance = {},
      .value_error = [s](const Wide& x) { return Wide(s.value_error(static_cast<Real>(x))); },
      .degrees_of_freedom = s.degrees_of_freedom(),
      .lambda = s.lambda(),
      .gcv = s.gcv()};
  if constexpr (std::is_same_v<Kind<Real>, LeastSquares<Real>>) {
    result.standard_error_paper = s.standard_error_paper();
    result.covariance = [s] { return recast_rows<Wide>(s.covariance()); };
  } else {
    result.leave_one_out_errors = recast<Wide>(s.leave_one_out_errors());
  }
  return result;
}

template <class Real>
Fit widened(const Fitted<Real>& fitted) {
  const Spline<Real>& s = fitted;
  Fit result;
  result.one_sided = [s](const Wide& x, int order, Side side) {
    return Wide(s.derivative(static_cast<Real>(x), order, library_side(side)));
  };
  result.integral = [s](const Wide& from, const Wide& to) {
    return Wide(s.integral(static_cast<Real>(from), static_cast<Real>(to)));
  };
  result.evaluate = [s](std::span<const Wide> at, std::span<Wide> out, int order) {
    std::vector<Real> values(out.size());
    s.evaluate(recast<Real>(at), values, order);
    std::ranges::copy(recast<Wide>(values), out.begin());
  };
  result.solve = [s](const Wide& level) { return widened(s.solve(static_cast<Real>(level))); };
  result.extrema = [s] {
    std::vector<Extremum<Wide>> turns;
    for (const auto& [place, value, is_maximum] : s.extrema()) {
      turns.push_back({{Wide(place.from), Wide(place.to)}, Wide(value), is_maximum});
    }
    return turns;
  };
  result.inflections = [s] { return widened(s.inflections()); };
  result.extraneous_inflections = [s] { return extraneous_inflections(s); };
  result.chord_deviations = [s] { return recast<Wide>(chord_deviations(s)); };
  result.coefficients = [s] {
    const Coefficients<Real> c = s.coefficients();
    return Coefficients<Wide>{c.shape,
                              recast<Wide>(c.knots),
                              recast<Wide>(c.values),
                              recast<Wide>(c.left_bends),
                              recast<Wide>(c.right_bends),
                              recast<Wide>(c.tension),
                              c.monotone,
                              c.periodic,
                              recast<Wide>(c.residues),
                              recast<Wide>(c.rises),
                              recast<Wide>(c.left_slopes),
                              recast<Wide>(c.right_slopes),
                              c.straight};
  };
  result.search = fitted.search;
  if (fitted.statistics) {
    result.statistics = statistics_in(*fitted.statistics);
  } else if (fitted.smoothing) {
    result.statistics = statistics_in(*fitted.smoothing);
  }
  return result;
}

template <class Real>
Subject subject_in(Precision precision) {
  const auto narrow = [](const Wide& value) { return static_cast<Real>(value); };
  return {
      .precision = precision,
      .fit =
          [](const Problem& problem) { return widened(fit(reference::converted<Real>(problem))); },
      .fit_path =
          [](const std::vector<std::vector<Wide>>& columns, CurveParameter parameter, bool closed) {
            const auto path = fit_path(recast_rows<Real>(columns), {parameter, closed});
            PathFit result{recast<Wide>(path.parameters), {}};
            for (const Spline<Real>& coordinate : path.coordinates) {
              result.coordinates.push_back(widened(Fitted<Real>{coordinate}));
            }
            return result;
          },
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
