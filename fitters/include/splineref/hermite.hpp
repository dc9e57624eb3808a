// The C1 Hermite spline: Kluge, §1.2. His algorithm as printed is in reference/papers/kluge.cpp.
#pragma once

#include <splineref/cubic.hpp>
#include <splineref/local_cubic.hpp>

namespace splineref {
namespace detail {

struct ThreePoint : SlopeRule<EndRule::natural, false> {
  template <class Real>
  static KnotSlope<Real> slope(const Secants<Real>& secants, std::size_t knot) {
    return secants.three_point(knot - 1, knot);
  }
};

// h²·s‴/6 on an end piece of three points: the sum of its two slopes less twice its secant. These
// cancel where the piece is short, so they are taken with all their digits.
template <class Real>
Real cubic_term_of_end_piece(const Secants<Real>& secants, const End<Real>& end, bool left) {
  using Long = Doubled<Real>;
  const std::size_t i = left ? 0 : 1;
  const Long inward_step = left ? secants.precise_step(i) : Long(-secants.precise_step(i));
  const Long at_middle = inward_step * secants.second_difference(0);  // the slope less the secant
  if (end.kind == EndKind::slope) {
    return static_cast<Real>(at_middle +
                             (Long(secants.scaled(end.value)) - secants.precise_secant(i)));
  }
  const Long gamma = Long(secants.scaled(secants.scaled(end.value)));
  return end.kind == EndKind::parabolic
             ? Real(0)
             : static_cast<Real>(at_middle - gamma * inward_step / 2) / 2;
}

// The slope at one end of three points or more.
template <class Real>
KnotSlope<Real> hermite_end_slope(const Secants<Real>& secants, const Ends<Real>& ends, bool left) {
  const End<Real>& end = left ? ends.left : ends.right;
  const std::size_t last = secants.size();
  if (end.kind == EndKind::slope) {
    return {secants.scaled(end.value)};
  }
  if (end.kind == EndKind::periodic) {
    return secants.three_point(last - 1, 0);
  }
  const std::size_t outer = left ? 0 : last - 1;
  const std::size_t inner = left ? 1 : last - 2;
  const Real h = secants.step(outer);
  const KnotSlope<Real> next = ThreePoint::slope(secants, std::max(outer, inner));
  const Real beside = next.above(secants[outer]);
  if (end.kind == EndKind::natural || end.kind == EndKind::curvature) {
    // Kluge's b = (3Δ − b_inner ∓ γh/2)/2, which is right although the condition beside it is not.
    const Real gamma = secants.scaled(secants.scaled(end.value));
    return {secants[outer], -(beside + (left ? gamma : Real(-gamma)) * h / 2) / 2};
  }
  // On a piece, h²·s‴/6 is the sum of its two slopes less twice its secant. Not-a-knot makes s‴
  // that of the next piece; with no knot to spare for it, the degree is lowered.
  const bool both = ends.left.kind == ends.right.kind;
  if (end.kind == EndKind::parabolic || (last == 2 && both)) {
    return {secants[outer], -beside};
  }
  const Real ratio = h / secants.step(inner);
  if (last == 2) {
    const Real term = cubic_term_of_end_piece(secants, left ? ends.right : ends.left, !left);
    return {secants[outer], ratio * (ratio * term) - beside};
  }
  // The two differences cancel where the next piece is short.
  const std::size_t first = left ? 0 : last - 3;
  const auto change =
      static_cast<Real>(secants.second_difference(first + 1) - secants.second_difference(first));
  return {secants[outer], ratio * (h * change) - beside};
}

}  // namespace detail

// The C1 cubic whose slope at each inner knot is that of the parabola through it and its two
// neighbours. Its ends may be natural, slope, curvature, periodic, not_a_knot or parabolic; with
// the last it is Bessel's spline. Throws std::invalid_argument as cubic() does.
template <Numbers X = Braced, Numbers Y = Braced, class Real = RealOf<X, Y>>
Spline<Real> hermite(const X& x, const Y& y, const Ends<detail::Same<Real>>& ends = {}) {
  const detail::CheckedTable<Real> table(x, y, detail::both_periodic(ends));
  detail::require_ends("Hermite", ends, {EndKind::not_a_knot, EndKind::parabolic});
  if (table.size() == 2) {
    return cubic(table.x(), table.y(), ends);  // the two ends alone decide the one piece
  }
  const detail::Secants<Real> secants(table);
  const auto slope_at = [&](std::size_t knot) {
    return knot == 0 || knot == secants.size() ? detail::hermite_end_slope(secants, ends, knot == 0)
                                               : detail::ThreePoint::slope(secants, knot);
  };
  return secants.spline(slope_at, {.periodic = detail::both_periodic(ends)});
}

// The same with an end rule. Being a template keeps `{}` for the ends above.
template <Numbers X = Braced, Numbers Y = Braced, std::same_as<EndRule> Rule,
          class Real = RealOf<X, Y>>
Spline<Real> hermite(const X& x, const Y& y, Rule ends) {
  return detail::local_cubic<detail::ThreePoint>(detail::CheckedTable<Real>(x, y), ends);
}

// The C1 cubic with a given slope at every knot: Kluge's equation (3).
template <Numbers X = Braced, Numbers Y = Braced, Numbers Slopes, class Real = RealOf<X, Y>>
Spline<Real> hermite(const X& x, const Y& y, const Slopes& slopes) {
  const detail::CheckedTable<Real> table(x, y);
  const detail::Column<Real> given(slopes, "slopes");
  detail::require_size("slopes", given.size(), table.size());
  detail::require_finite("slopes", given.values());
  const detail::Secants<Real> secants(table);
  return secants.spline([&](std::size_t i) { return secants.scaled(given[i]); });
}

// Slopes written in braces.
template <Numbers X = Braced, Numbers Y = Braced, std::size_t Count>
auto hermite(const X& x, const Y& y, const double (&slopes)[Count]) {
  return hermite(x, y, std::span<const double>(slopes));
}

}  // namespace splineref
