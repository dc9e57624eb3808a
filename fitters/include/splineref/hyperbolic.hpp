// The hyperbolic spline, and the search for a tension that removes extraneous inflections.
// The paper's algorithm as printed is in reference/papers/hyperbolic.cpp.
#pragma once

#include <vector>

#include <splineref/detail/solve/tension_spline.hpp>

namespace splineref {

// The C2 spline through the points whose pieces are combinations of 1, t, sinh pt and cosh pt, for
// t from 0 to 1: the hyperbolic-spline paper's equation (1.0), solved for s″ rather than s′. The
// tension p ≥ 0 is one number, one for each interval, or per_length(σ); p = 0 gives the cubic. The
// ends are natural, clamped, curvature or periodic. Throws as cubic() does.
template <Numbers X = Braced, Numbers Y = Braced, class Real = RealOf<X, Y>>
Spline<Real> hyperbolic(const X& x, const Y& y, const Tension<detail::Same<Real>>& tension,
                        const Ends<detail::Same<Real>>& ends = {}) {
  return detail::tension_spline(detail::CheckedTable<Real>(x, y, detail::both_periodic(ends)),
                                Shape::hyperbolic, tension, ends);
}

namespace detail {

// The sign of Δ[i] − Δ[i−1], or 0 if rounding the six numbers could have caused it.
template <class Real>
int turn_of_data(const Piece<Real>& before, const Piece<Real>& after) {
  // Each secant is taken times h[i−1]·h[i]/(h[i−1] + h[i]), to stay in range.
  const Real both = before.width() + after.width();
  Real turn = 0;
  Real noise = 0;
  for (const Piece<Real>* piece : {&before, &after}) {
    const Real share = (piece == &before ? after : before).width() / both;
    turn = share * piece->rise() - turn;
    noise += share * piece->data_rounding();
  }
  return sign_beyond<Real>(turn, 2 * noise);
}

}  // namespace detail

// The interior knots at which s″, from either side, has the opposite sign to Δ[i] − Δ[i−1].
// It applies to a spline of any shape.
template <class Real>
std::vector<std::size_t> extraneous_inflections(const Spline<Real>& spline) {
  std::vector<std::size_t> knots;
  for (std::size_t i = 1; i < spline.intervals(); ++i) {
    const detail::Piece<Real> before = spline.pieces()[i - 1];
    const detail::Piece<Real> after = spline.pieces()[i];
    const int wanted = detail::turn_of_data(before, after);
    const auto opposes = [&](const detail::Piece<Real>& piece, const Real& bend) {
      using std::abs;
      return wanted * detail::sign(bend) < 0 && abs(bend) > piece.bend_for(piece.rounding());
    };
    if (opposes(before, before.right_bend()) || opposes(after, after.left_bend())) {
      knots.push_back(i);
    }
  }
  return knots;
}

inline constexpr int greatest_searched_tension = 100'000'000;

// The paper's search: the first of p = 0, 3, 4 … 9, 10, 20 … 90, 100, 200 … that leaves no
// extraneous inflection. It gives up after greatest_searched_tension.
template <Numbers X = Braced, Numbers Y = Braced, class Real = RealOf<X, Y>>
Search<Spline<Real>> hyperbolic_search(const X& x, const Y& y,
                                       const Ends<detail::Same<Real>>& ends = {}) {
  const detail::CheckedTable<Real> table(x, y, detail::both_periodic(ends));
  int p = 0;
  int stride = 1;
  for (int fits = 1;; ++fits) {
    const Spline<Real> fit = detail::tension_spline<Real>(table, Shape::hyperbolic, p, ends);
    const bool clean = extraneous_inflections(fit).empty();
    if (clean || p >= greatest_searched_tension) {
      return {fit, fits, clean};
    }
    stride = p == 10 * stride ? p : stride;
    p = p == 0 ? 3 : p + stride;
  }
}

// Bisects the last step of that search. The result has no extraneous inflection, and a tension
// lower by at most 2^−20 of it has one. That is the least tension if, as is usual, inflections
// that have gone do not come back as p grows; nothing else is promised about smaller p.
template <Numbers X = Braced, Numbers Y = Braced, class Real = RealOf<X, Y>>
Search<Spline<Real>> least_tension(const X& x, const Y& y,
                                   const Ends<detail::Same<Real>>& ends = {}) {
  Search<Spline<Real>> best = hyperbolic_search(x, y, ends);
  Real high = best.fit.tension(0);
  if (!best.converged || high == 0) {
    return best;
  }
  Real stride = 1;
  while (10 * stride < high) {
    stride *= 10;
  }
  Real low = high == 3 ? Real(0) : Real(high - stride);
  while ((high - low) * (1 << 20) > high) {
    const Real middle = (low + high) / 2;
    const Spline<Real> fit = hyperbolic(x, y, middle, ends);
    ++best.iterations;
    if (extraneous_inflections(fit).empty()) {
      high = middle;
      best.fit = fit;
    } else {
      low = middle;
    }
  }
  return best;
}

}  // namespace splineref
