// The local C1 cubics. Each is a slope rule, which gives the slope d at an inner knot from the
// secants S₋ and S₊ beside it, and an end rule. Each method throws std::invalid_argument unless
// there are two or more finite points with increasing x.
#pragma once

#include <array>

#include <splineref/detail/solve/secants.hpp>
#include <splineref/ends.hpp>

namespace splineref {

namespace detail {

// A slope rule derives from this, and adds
//   template <class Real> static Real slope(const Secants<Real>&, std::size_t knot);
// It may return a KnotSlope instead.
template <EndRule OwnEnds, bool Monotone>
struct SlopeRule {
  static constexpr EndRule own_ends = OwnEnds;  // `own` if slope() serves the ends too
  static constexpr bool monotone = Monotone;    // d lies between 0 and 3·S₋, and 0 and 3·S₊
  static constexpr std::size_t reach = 1;       // the secants that it reads on each side
  // Whether d never nears 3·S by design and is no difference of larger terms: see Secants::spline.
  static constexpr bool settled = false;
};

// `outer` is the end interval, `inner` its neighbour, and `next` the slope at the knot between
// them.
template <class Real>
KnotSlope<Real> end_slope(EndRule rule, const Secants<Real>& secants, std::size_t outer,
                          std::size_t inner, const KnotSlope<Real>& next) {
  const Real& secant = secants[outer];
  const Real share = secants.step(outer) / (secants.step(outer) + secants.step(inner));
  KnotSlope<Real> parabola{secant, (secant - secants[inner]) * share};
  const auto held_within = [&](const Real& factor) -> KnotSlope<Real> {
    if (sign(parabola.value()) != sign(secant)) {
      return {Real(0)};
    }
    return abs(parabola.value()) > factor * abs(secant) ? KnotSlope<Real>{factor * secant}
                                                        : parabola;
  };
  switch (rule) {
    case EndRule::own:
    case EndRule::secant:
      break;
    case EndRule::parabola:
      return parabola;
    case EndRule::natural:
      return {secant, -next.above(secant) / 2};
    case EndRule::flat:
      return {Real(0)};
    case EndRule::quadratic:
      return {secant, -next.above(secant)};
    case EndRule::steffen:
      return held_within(2);
    case EndRule::slatec:
      return held_within(3);
  }
  return {secant};
}

// The slope at any knot.
template <class Rule, class Real>
KnotSlope<Real> local_slope(const Secants<Real>& secants, EndRule ends, std::size_t knot) {
  const std::size_t last = secants.size();
  const EndRule rule = ends == EndRule::own ? Rule::own_ends : ends;
  if (last == 1) {
    return {rule == EndRule::flat ? Real(0) : secants[0]};
  }
  const std::size_t depth = std::min(knot, last - knot);
  if (depth == 0 && rule != EndRule::own) {
    const KnotSlope<Real> next = local_slope<Rule>(secants, ends, knot == 0 ? 1 : last - 1);
    return knot == 0 ? end_slope(rule, secants, 0, 1, next)
                     : end_slope(rule, secants, last - 1, last - 2, next);
  }
  if (rule == EndRule::parabola && depth < Rule::reach) {
    return secants.three_point(knot - 1, knot);
  }
  return KnotSlope<Real>{Rule::slope(secants, knot)};
}

template <class Rule, class Real>
Spline<Real> local_cubic(const CheckedTable<Real>& table, EndRule ends) {
  const Secants<Real> secants(table);
  const EndRule rule = ends == EndRule::own ? Rule::own_ends : ends;
  // The other end rules stay between 0 and 3·S[0] if d[1] does.
  const bool monotone = Rule::monotone && rule != EndRule::parabola && rule != EndRule::quadratic;
  const auto slope_at = [&](std::size_t knot) {
    const bool inner = knot >= Rule::reach && knot + Rule::reach <= secants.size();
    return inner ? KnotSlope<Real>{Rule::slope(secants, knot)}
                 : local_slope<Rule>(secants, ends, knot);
  };
  return secants.template spline<Rule::settled>(
      slope_at, {.monotone = monotone, .in_range = table.leaves_room(table.greatest_value())});
}

// (wa + wb)/(wa/a + wb/b) of the secants beside a knot, a being the one of lesser size; 0 unless
// they have one sign. `weights` takes the steps of a and of b, and returns wa and wb.
template <class Real, class Weights>
Real harmonic_mean(const Secants<Real>& secants, std::size_t knot, const Weights& weights) {
  if (sign(secants[knot - 1]) * sign(secants[knot]) <= 0) {
    return 0;
  }
  const bool steepens = abs(secants[knot - 1]) <= abs(secants[knot]);
  const std::size_t a = steepens ? knot - 1 : knot;
  const std::size_t b = steepens ? knot : knot - 1;
  const std::array<Real, 2> w = weights(secants.step(a), secants.step(b));
  // Dividing the smaller by the larger keeps every step in range.
  return secants[a] * ((w[0] + w[1]) / (w[0] + w[1] * (secants[a] / secants[b])));
}

}  // namespace detail
}  // namespace splineref
