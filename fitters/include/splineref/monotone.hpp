// Limiters, which change the slopes of any C1 cubic spline so that it follows the rise and fall of
// the data. S₋ and S₊ are the secants beside a knot, and d is the slope there.
//
// Where a slope changes, s″ is no longer continuous and an end condition no longer holds, except
// that periodic ends keep one slope. Each throws std::invalid_argument for another shape or a
// corner. Kluge's limiter as printed is in reference/papers/kluge.cpp.
#pragma once

#include <splineref/detail/solve/knot_slopes.hpp>

namespace splineref {
namespace detail {

// Kluge's steps 2 and 3. Left to right, since a smaller slope keeps the interval before in its
// disc.
template <class Real>
Spline<Real> limited_to_discs(const Spline<Real>& spline, bool flatten_peaks) {
  KnotSlopes<Real> d(spline);
  for (std::size_t knot = 0; knot <= d.size(); ++knot) {
    const auto [before, after] = d.secants_at(knot);
    const bool opposed = sign(d[knot]) * sign(before) < 0 || sign(d[knot]) * sign(after) < 0;
    if (opposed && (flatten_peaks || sign(before) * sign(after) >= 0)) {
      d.set(knot, 0);
    }
  }
  for (std::size_t i = 0; i < d.size(); ++i) {
    const int direction = sign(d.secant(i));
    const Real radius = 3 * abs(d.secant(i));
    const Real largest = std::max<Real>(abs(d[i]), abs(d[i + 1]));
    // The last two tests spare exact rationals a root.
    if (sign(d[i]) * direction < 0 || sign(d[i + 1]) * direction < 0 || largest == 0 ||
        (largest <= radius &&
         (d[i] / radius) * (d[i] / radius) + (d[i + 1] / radius) * (d[i + 1] / radius) <= 1)) {
      continue;  // condition (4) holds, or Kluge leaves the interval alone
    }
    const Real size = direction == 0 ? largest : length(d[i], d[i + 1]);
    const Real right = d[i + 1] / size * radius;
    d.set(i, d[i] / size * radius);
    d.set(i + 1, right);
  }
  return d.spline();
}

// The slope of the parabola over two adjacent intervals, at the knot between them (towards = 1) or
// at the outer end of `own` (towards = −1).
template <class Real>
Real parabola_slope(const KnotSlopes<Real>& d, std::size_t own, std::size_t other, int towards) {
  const Real share = d.step(own) / (d.step(own) + d.step(other));
  return d.secant(own) + static_cast<Real>(towards) * (d.secant(other) - d.secant(own)) * share;
}

// With the sign that d must have.
template <class Real>
Real dougherty_bound(const KnotSlopes<Real>& d, std::size_t knot) {
  const auto before = d.interval_at(knot, -1);
  const auto after = d.interval_at(knot, 0);
  const auto [left, right] = d.secants_at(knot);
  if (!before || !after) {
    return 3 * left;
  }
  const Real centred = d.step(*before) <= d.step(*after) ? parabola_slope(d, *before, *after, 1)
                                                         : parabola_slope(d, *after, *before, 1);
  Real bound = 3 * std::min<Real>({abs(left), abs(right), abs(centred)});
  // Relaxed where the data bend one way over three intervals, ever more steeply towards the knot.
  const auto relax = [&](std::size_t own, std::optional<std::size_t> other, int turn) {
    if (other && sign(d.secant(own) - d.secant(*other)) == sign(centred) && turn == sign(centred)) {
      const Real one_sided = parabola_slope(d, own, *other, -1);
      if (sign(one_sided) == sign(centred)) {
        bound = std::max<Real>(bound, 3 * std::min<Real>(abs(centred), abs(one_sided)) / 2);
      }
    }
  };
  relax(*before, d.interval_at(knot, -2), sign(right - left));
  relax(*after, d.interval_at(knot, 1), sign(left - right));
  return static_cast<Real>(sign(centred)) * bound;
}

}  // namespace detail

// Makes every interval monotone, on any data: the Fritsch–Carlson limiter as Kluge gives it (§1.3),
// but with d = 0 at each peak and trough too. A slope of the wrong sign becomes 0, and then each
// interval's two slopes are scaled into the disc d[i]² + d[i+1]² ≤ 9·S², his condition (4).
template <class Real>
Spline<Real> monotone(const Spline<Real>& spline) {
  return spline.pieces().monotone() ? spline
                                    : detail::limited_to_discs(spline, /*flatten_peaks=*/true);
}

// Kluge's four steps as printed. On monotone data this is monotone(); it leaves the slope at a peak
// alone, and with it an interval whose slopes do not both have the sign of its secant.
template <class Real>
Spline<Real> kluge_limiter(const Spline<Real>& spline) {
  return detail::limited_to_discs(spline, /*flatten_peaks=*/false);
}

// Holds d between 0 and 3·min(|S₋|, |S₊|) with the sign of the data, or at a peak with its own.
// Hyman, SIAM J. Sci. Stat. Comput. 4(4), 1983, doi:10.1137/0904045.
template <class Real>
Spline<Real> hyman_limiter(const Spline<Real>& spline) {
  using std::abs;
  detail::KnotSlopes<Real> d(spline);
  for (std::size_t knot = 0; knot <= d.size(); ++knot) {
    const auto [before, after] = d.secants_at(knot);
    const int direction =
        detail::sign(detail::sign(before) == detail::sign(after) ? after : d[knot]);
    d.hold_within(knot, static_cast<Real>(3 * direction) * std::min<Real>(abs(before), abs(after)));
  }
  return d.spline();
}

// Holds d between 0 and 3·min(|S₋|, |S₊|, |p|) with the sign of p, the slope of the parabola
// through three points. Beside an extremum the bound is at least 1.5·min(|p|, |q|), where q is the
// slope of a one-sided parabola. Dougherty, Edelman and Hyman, Math. Comp. 52(186), 1989.
template <class Real>
Spline<Real> dougherty_limiter(const Spline<Real>& spline) {
  detail::KnotSlopes<Real> d(spline);
  for (std::size_t knot = 0; knot <= d.size(); ++knot) {
    d.hold_within(knot, detail::dougherty_bound(d, knot));
  }
  return d.spline();
}

}  // namespace splineref
