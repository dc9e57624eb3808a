// From a problem to the library's own spline, in any floating scalar.
#pragma once

#include <optional>
#include <vector>

#include <splineref/knots.hpp>

#include "validation/methods/registry.hpp"

namespace splineref::validation {

// A spline, and what its fitter found on the way.
template <class Real>
struct LibraryFit {
  Spline<Real> spline;
  std::optional<LeastSquares<Real>> least_squares{};
  std::optional<SmoothingSpline<Real>> smoothing{};
  std::optional<SearchOutcome> search{};
  bool smoothed = false;

  void extrapolate(Extrapolation mode) {
    spline = spline.extrapolated(library_extrapolation(mode));
    if (least_squares) {
      least_squares = least_squares->extrapolated(library_extrapolation(mode));
    }
    if (smoothing) {
      smoothing = smoothing->extrapolated(library_extrapolation(mode));
    }
  }
};

template <class Real>
LibraryFit<Real> fitted(const Spline<Real>& spline) {
  return {spline};
}

template <class Real>
LibraryFit<Real> fitted(const LeastSquares<Real>& spline) {
  return {spline, spline};
}

template <class Result>
auto fitted(const Search<Result>& search) {
  auto result = fitted(search.fit);
  result.search = {search.iterations, search.converged};
  return result;
}

template <class Real>
RationalRule<Real> rational_rule_of(const BasicProblem<Real>& problem) {
  RationalRule<Real> rule{problem.max_deviation, tension_of(problem)};
  rule.max_iterations = problem.max_iterations.value_or(rule.max_iterations);
  rule.steps =
      problem.search == TensionSearch::doubling ? TensionSteps::doubling : TensionSteps::one;
  return rule;
}

template <class Real>
LibraryFit<Real> fit_as(const BasicInterpolation<Real>& /*kind*/, const BasicProblem<Real>& p) {
  if (p.search == TensionSearch::none) {
    return fitted(interpolant(p));
  }
  if (p.method == Method::rational) {
    return fitted(rational_search(p.x, p.y, rational_rule_of(p), ends_of(p)));
  }
  return fitted(p.search == TensionSearch::least ? least_tension(p.x, p.y, ends_of(p))
                                                 : hyperbolic_search(p.x, p.y, ends_of(p)));
}

template <class Real>
LibraryFit<Real> fit_as(const BasicLeastSquaresFit<Real>& kind, const BasicProblem<Real>& p) {
  const std::vector<Real> knots =
      kind.chooses_knots ? choose_knots(p.x, p.y, {kind.weights, kind.knot_count}) : kind.knots;
  const LeastSquaresOptions<Real> options = least_squares_options(p);
  if (p.search != TensionSearch::none) {
    return fitted(rational_least_squares_search(p.x, p.y, knots, rational_rule_of(p), kind.weights,
                                                options.left, options.right));
  }
  return fitted(least_squares(p.x, p.y, knots, options));
}

template <class Real>
LibraryFit<Real> fit_as(const BasicSmoothingFit<Real>& kind, const BasicProblem<Real>& p) {
  const auto spline = smoothing_spline(p.x, p.y, library_smoothness(kind.amount), kind.weights);
  return {spline, {}, spline};
}

// The options must have passed check_options().
template <class Real>
LibraryFit<Real> library_fit(const BasicProblem<Real>& problem) {
  LibraryFit<Real> result =
      std::visit([&](const auto& kind) { return fit_as(kind, problem); }, problem.kind);
  result.smoothed = problem.smoothness().has_value();
  result.extrapolate(problem.extrapolation);
  return result;
}

}  // namespace splineref::validation
