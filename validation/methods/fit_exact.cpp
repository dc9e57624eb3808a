#include "validation/methods/exact_subject.hpp"
#include "validation/methods/registry.hpp"

namespace splineref::validation {
namespace {

// Without the searches and statistics of fit(), which take roots.
Spline<Fraction> exact_spline(const ExactProblem& p) {
  return p.visit([&](const BasicInterpolation<Fraction>& /*fit*/) { return interpolant(p); },
                 [&](const BasicLeastSquaresFit<Fraction>& fit) -> Spline<Fraction> {
                   return least_squares(p.x, p.y, fit.knots, least_squares_options(p));
                 },
                 [&](const BasicSmoothingFit<Fraction>& fit) -> Spline<Fraction> {
                   return smoothing_spline(p.x, p.y, library_smoothness(fit.amount), fit.weights);
                 });
}

ExactCurve exact_curve(const ExactProblem& problem) {
  const Spline<Fraction> s =
      exact_spline(problem).extrapolated(library_extrapolation(problem.extrapolation));
  return {[s](const Fraction& x, int order, Side side) {
            return s.derivative(x, order, library_side(side));
          },
          [s](const Fraction& from, const Fraction& to) { return s.integral(from, to); }};
}

}  // namespace

const ExactSubject& our_exact_fitters() {
  static const ExactSubject subject{exact_curve, eliminate<Fraction>};
  return subject;
}

}  // namespace splineref::validation
