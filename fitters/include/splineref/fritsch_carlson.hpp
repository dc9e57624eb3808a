// Fritsch and Carlson's cubic, as in R's monoH.FC.
#pragma once

#include <vector>

#include <splineref/local_cubic.hpp>

namespace splineref {
namespace detail {

struct MeanOfSecants : SlopeRule<EndRule::secant, false> {
  template <class Real>
  static Real slope(const Secants<Real>& secants, std::size_t knot) {
    return secants[knot - 1] / 2 + secants[knot] / 2;
  }
};

// The slopes of one interval. With α and β their ratios to the secant, the piece has a minimum of
// s′/S inside if 2α + β > 3 and α + 2β > 3, and that minimum is α − (2α + β − 3)²/(3(α + β − 2)).
template <class Real>
void fritsch_carlson_step(const Real& secant, KnotSlope<Real>& left, KnotSlope<Real>& right) {
  if (secant == 0) {
    left = right = {Real(0)};
    return;
  }
  const Real alpha = left.value() / secant;
  const Real beta = right.value() / secant;
  // Far from the region the squares would overflow, and their ratio decides alone.
  const Real unit = abs(alpha) + abs(beta) > 1024 ? Real(abs(alpha) + abs(beta)) : Real(1);
  // From the differences, so that a natural end gives exactly 0.
  const Real p = (2 * left.above(secant) + right.above(secant)) / secant / unit;
  const Real q = (left.above(secant) + 2 * right.above(secant)) / secant / unit;
  if (!isfinite(unit) || (p > 0 && q > 0 && alpha / unit * (p + q) < p * p)) {
    const Real size = length(left.value(), right.value());
    left = {left.value() / size * (3 * abs(secant))};
    right = {right.value() / size * (3 * abs(secant))};
  }
}

}  // namespace detail

// d = (S₋ + S₊)/2, with the end rule `secant`. Then, from left to right, an interval outside the
// exact region of monotonicity has both slopes scaled onto the circle of radius 3·|S|. That can
// push the interval before it out of the region, and a peak keeps its slope, so unlike pchip() it
// is not always monotone. Fritsch and Carlson, SIAM J. Numer. Anal. 17(2), 1980,
// doi:10.1137/0717021.
template <Numbers X = Braced, Numbers Y = Braced, class Real = RealOf<X, Y>>
Spline<Real> fritsch_carlson(const X& x, const Y& y, EndRule ends = EndRule::own) {
  const detail::CheckedTable<Real> table(x, y);
  const detail::Secants<Real> secants(table);
  std::vector<detail::KnotSlope<Real>> slopes(table.size());
  for (std::size_t knot = 0; knot < slopes.size(); ++knot) {
    slopes[knot] = detail::local_slope<detail::MeanOfSecants>(secants, ends, knot);
  }
  for (std::size_t i = 0; i < secants.size(); ++i) {
    detail::fritsch_carlson_step(secants[i], slopes[i], slopes[i + 1]);
  }
  return secants.spline([&](std::size_t knot) { return slopes[knot]; });
}

}  // namespace splineref
