// Späth's rational spline, and the automatic tension of Schiess and Kerr, NASA TP-2366.
// Their algorithm as printed is in reference/papers/rational.cpp.
#pragma once

#include <optional>
#include <vector>

#include <splineref/detail/solve/tension_spline.hpp>
#include <splineref/least_squares.hpp>

namespace splineref {

// The C2 spline through the points whose pieces are combinations of u, t, u³/(P·t + 1) and
// t³/(P·u + 1), for t = 1 − u from 0 to 1. The tension P > −1 is one number, or one for each
// interval; P = 0 gives the cubic. The ends are natural, clamped, curvature or periodic.
// Throws as cubic() does.
template <Numbers X = Braced, Numbers Y = Braced, class Real = RealOf<X, Y>>
Spline<Real> rational(const X& x, const Y& y, const Tension<detail::Same<Real>>& tension,
                      const Ends<detail::Same<Real>>& ends = {}) {
  return detail::tension_spline(detail::CheckedTable<Real>(x, y, detail::both_periodic(ends)),
                                Shape::rational, tension, ends);
}

// For each interval, the greatest perpendicular distance from its chord, in percent of the chord's
// length: Appendix B. An S-shaped piece has two candidates, and the larger counts.
// The measure mixes the units of x and y, so it changes when either is rescaled.
template <class Real>
std::vector<Real> chord_deviations(const Spline<Real>& spline) {
  using std::abs;
  std::vector<Real> percents(spline.intervals());
  for (std::size_t i = 0; i < percents.size(); ++i) {
    const detail::Piece<Real> piece = spline.pieces()[i];
    Real vertical = 0;
    for (const Real& t : detail::Slope<Real>(piece, 0).zeros()) {  // equation (B3)
      vertical = std::max<Real>(vertical, abs(piece.height_above_chord(t)));
    }
    const Real chord = detail::length(piece.width(), piece.rise());
    percents[i] = 100 * (vertical / chord) * (piece.width() / chord);
  }
  return percents;
}

enum class TensionSteps {
  one,       // the paper's: P grows by 1
  doubling,  // P + 1 doubles: log₂ of the fits, for up to about twice the tension
};

template <class Real>
struct RationalRule {
  // Percent: one for all intervals, or one for each. std::nullopt keeps that interval's tension.
  std::vector<std::optional<Real>> max_deviation{};
  Tension<Real> start{};
  int max_iterations = 100;
  TensionSteps steps = TensionSteps::one;
};

namespace detail {

template <class Real>
void require_rule(const RationalRule<Real>& rule, std::size_t intervals) {
  const std::size_t count = rule.max_deviation.size();
  if (count != 1 && count != intervals) {
    fail("there are ", intervals, " intervals but ", count,
         " allowed deviations: give one for all, or one for each");
  }
  for (std::size_t i = 0; i < count; ++i) {
    if (rule.max_deviation[i] && !(*rule.max_deviation[i] > 0)) {
      fail("an allowed deviation must be positive, but max_deviation[", i,
           "] = ", *rule.max_deviation[i]);
    }
  }
  if (rule.max_iterations < 1) {
    fail("a search needs at least 1 iteration, not ", rule.max_iterations);
  }
}

template <class Real, class Fit, class FitWith>
Search<Fit> adjust_tension(const RationalRule<Real>& rule, const FitWith& fit_with) {
  Tension<Real> tension = rule.start;
  for (int fits = 1;; ++fits) {
    const Fit fit = fit_with(tension);
    require_rule(rule, fit.intervals());
    const std::vector<Real> deviations = chord_deviations<Real>(fit);
    std::vector<Real> next(fit.intervals());
    bool settled = true;
    bool exhausted = false;
    for (std::size_t i = 0; i < next.size(); ++i) {
      const std::optional<Real>& allowed =
          rule.max_deviation[rule.max_deviation.size() == 1 ? 0 : i];
      next[i] = fit.tension(i);
      if (allowed && deviations[i] > *allowed) {
        next[i] += rule.steps == TensionSteps::one ? Real(1) : Real(next[i] + 1);
        settled = false;
        exhausted = exhausted || next[i] * epsilon<Real>() > 1;
      }
    }
    // Beyond 1/ε a piece is its chord to rounding, so more tension cannot help.
    if (settled || fits == rule.max_iterations || exhausted) {
      return {fit, fits, settled};
    }
    tension = next;
  }
}

}  // namespace detail

// Fits, tightens each interval that strays too far from its chord, and fits again.
template <Numbers X = Braced, Numbers Y = Braced, class Real = RealOf<X, Y>>
Search<Spline<Real>> rational_search(const X& x, const Y& y,
                                     const RationalRule<detail::Same<Real>>& rule,
                                     const Ends<detail::Same<Real>>& ends = {}) {
  return detail::adjust_tension<Real, Spline<Real>>(
      rule, [&](const Tension<Real>& tension) { return rational(x, y, tension, ends); });
}

// The same around a least-squares fit: the paper's procedure.
template <Numbers X = Braced, Numbers Y = Braced, Numbers Knots = Braced, class Real = RealOf<X, Y>>
Search<LeastSquares<Real>> rational_least_squares_search(
    const X& x, const Y& y, const Knots& knots, const RationalRule<detail::Same<Real>>& rule,
    const Column<detail::Same<Real>>& weights = {},
    const std::optional<End<detail::Same<Real>>>& left = {},
    const std::optional<End<detail::Same<Real>>>& right = {}) {
  return detail::adjust_tension<Real, LeastSquares<Real>>(rule, [&](const Tension<Real>& tension) {
    return least_squares(x, y, knots, {Shape::rational, tension, weights, left, right});
  });
}

}  // namespace splineref
