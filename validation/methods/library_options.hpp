// A problem's options in the library's own types. reference/ may not use the library, so each has
// its own; a switch joins them, and fails to build if one gains a value.
#pragma once

#include <optional>
#include <stdexcept>

#include <splineref/ends.hpp>
#include <splineref/least_squares.hpp>
#include <splineref/smoothness.hpp>
#include <splineref/tension.hpp>

#include "validation/methods/vocabulary.hpp"

namespace splineref::validation {

template <class Real>
splineref::End<Real> library_end(const reference::BasicEnd<Real>& end) {
  switch (end.kind) {
    case EndKind::natural:
      return natural;
    case EndKind::slope:
      return slope(end.value);
    case EndKind::curvature:
      return curvature(end.value);
    case EndKind::not_a_knot:
      return not_a_knot;
    case EndKind::periodic:
      return periodic;
    case EndKind::general:
      return general_end(end.coupling, end.value);
    case EndKind::fmm:
      return fmm;
    case EndKind::lagrange:
      return lagrange;
    case EndKind::parabolic:
      return parabolic;
  }
  throw std::logic_error("no such end");
}

inline splineref::EndRule library_end_rule(EndRule rule) {
  switch (rule) {
    case EndRule::own:
      return splineref::EndRule::own;
    case EndRule::secant:
      return splineref::EndRule::secant;
    case EndRule::parabola:
      return splineref::EndRule::parabola;
    case EndRule::natural:
      return splineref::EndRule::natural;
    case EndRule::flat:
      return splineref::EndRule::flat;
    case EndRule::quadratic:
      return splineref::EndRule::quadratic;
    case EndRule::steffen:
      return splineref::EndRule::steffen;
    case EndRule::slatec:
      return splineref::EndRule::slatec;
  }
  throw std::logic_error("no such end rule");
}

// In least squares a natural end is no condition.
template <class Real>
std::optional<splineref::End<Real>> library_condition(const reference::BasicEnd<Real>& end) {
  return end.kind == EndKind::natural ? std::nullopt : std::optional(library_end(end));
}

template <class Real>
Smoothness<Real> library_smoothness(const reference::BasicSmoothness<Real>& amount) {
  switch (amount.rule) {
    case reference::SmoothingRule::lambda:
      return amount.value;
    case reference::SmoothingRule::gcv:
      return gcv;
    case reference::SmoothingRule::degrees_of_freedom:
      return degrees_of_freedom(amount.value);
  }
  throw std::logic_error("no such rule of smoothing");
}

inline splineref::Extrapolation library_extrapolation(Extrapolation mode) {
  switch (mode) {
    case Extrapolation::error:
      return splineref::Extrapolation::error;
    case Extrapolation::nan:
      return splineref::Extrapolation::nan;
    case Extrapolation::constant:
      return splineref::Extrapolation::constant;
    case Extrapolation::linear:
      return splineref::Extrapolation::linear;
    case Extrapolation::quadratic:
      return splineref::Extrapolation::quadratic;
    case Extrapolation::extend:
      return splineref::Extrapolation::extend;
    case Extrapolation::periodic:
      return splineref::Extrapolation::periodic;
  }
  throw std::logic_error("no such extrapolation");
}

inline splineref::Side library_side(Side side) {
  return side == Side::left ? splineref::Side::left : splineref::Side::right;
}

template <class Real>
Ends<Real> ends_of(const BasicProblem<Real>& problem) {
  return {library_end(problem.left_end()), library_end(problem.right_end())};
}

template <class Real>
Tension<Real> tension_of(const BasicProblem<Real>& problem) {
  if (problem.tension_per_length) {
    return per_length(*problem.tension_per_length);
  }
  return problem.tension.empty() ? Tension<Real>() : Tension<Real>(problem.tension);
}

inline Shape shape_of(Method method) {
  if (method == Method::hyperbolic) {
    return Shape::hyperbolic;
  }
  return method == Method::rational ? Shape::rational : Shape::cubic;
}

template <class Real>
LeastSquaresOptions<Real> least_squares_options(const BasicProblem<Real>& problem) {
  const BasicLeastSquaresFit<Real>& fit = problem.least_squares();
  return {shape_of(problem.method),
          tension_of(problem),
          fit.weights,
          library_condition(fit.left),
          library_condition(fit.right),
          fit.smoothness ? std::optional(library_smoothness(*fit.smoothness)) : std::nullopt};
}

}  // namespace splineref::validation
