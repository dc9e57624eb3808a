// The end curvatures of a cubic spline whose ends are not simple: not-a-knot and its kin.
//
// Such an end extrapolates from the knots inside, and magnifies their rounding by the ratio of the
// steps. So its curvature is found in double-double. Once that is rounded, the rest is a spline
// with curvature ends, which is well conditioned.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include <splineref/detail/solve/c2_system.hpp>

namespace splineref::detail {

// The number of intervals whose data affect an end's curvature by more than ε. The effect of m at
// one knot on the knot before is the factor of the Thomas algorithm, below 1/2. An end condition
// can magnify the product of these by the ratio of the steps, at most to the fifth power. The
// further 64 covers the factors of 6 and the like between an m and a value.
template <class Real>
std::size_t end_reach(const ScaledTable<Real>& scaled, bool from_left) {
  const CheckedTable<Real>& table = scaled.table();
  const std::size_t count = table.intervals();
  const auto step = [&](std::size_t k) { return scaled.step(from_left ? k : count - 1 - k); };
  const Real ratio = table.least_step() / table.greatest_step();
  const Real negligible = epsilon<Real>() / 64 * (ratio * ratio * ratio * ratio * ratio);
  Real factor = 0;
  Real effect = 1;
  std::size_t reach = 1;
  for (; reach < count && effect >= negligible; ++reach) {
    factor = step(reach) / ((2 - factor) * step(reach - 1) + 2 * step(reach));
    effect *= factor;
  }
  return reach;
}

// The intervals that decide the two ends: the table with its middle cut out, if it is long.
template <class Real>
std::vector<IntervalTerms<Doubled<Real>>> end_intervals(const ScaledTable<Real>& scaled) {
  const std::size_t count = scaled.table().intervals();
  const std::size_t left = Exact<Real> ? count : end_reach(scaled, true);
  const std::size_t kept = left == count ? count : std::min(count, left + end_reach(scaled, false));
  const CubicWeights weights;
  const C2System<Doubled<Real>, Real, CubicWeights> system(scaled, weights, {0, count});
  std::vector<IntervalTerms<Doubled<Real>>> intervals(kept);
  for (std::size_t i = 0; i < kept; ++i) {
    intervals[i] = system[i < left ? i : i + (count - kept)];
  }
  return intervals;
}

// The first three intervals and knots of a table, or as many as it has.
template <class Work>
struct EndStencil {
  std::size_t intervals;
  std::array<IntervalTerms<Work>, 3> interval{};
  std::array<Affine<Work>, 3> m{};

  // The divided differences of y on knots k … k + 2, and on the first four; 0 if there are too few.
  Work second_difference(std::size_t k) const {
    if (k + 2 > intervals) {
      return 0;
    }
    return (interval[k + 1].secant - interval[k].secant) /
           (interval[k].weight + interval[k + 1].weight);
  }
  Work third_difference() const {
    if (intervals < 3) {
      return 0;
    }
    return (second_difference(1) - second_difference(0)) /
           (interval[0].weight + interval[1].weight + interval[2].weight);
  }
};

// h·s′ at a Lagrange end of four points or more. Its sign is that of the table, not of its mirror.
template <class Real>
[[gnu::cold]] Real lagrange_slope(const CheckedTable<Real>& table, bool left) {
  using Work = Doubled<Real>;
  const auto difference = [&](std::span<const Real> column, std::size_t k) -> Work {
    const std::size_t i = left ? k : table.intervals() - 1 - k;
    return Work(column[i + 1]) - Work(column[i]);
  };
  EndStencil<Work> stencil{3};
  for (std::size_t k = 0; k < 3; ++k) {
    IntervalTerms<Work>& interval = stencil.interval[k];
    interval.weight = difference(table.x(), k) / difference(table.x(), 0);
    interval.secant = difference(table.y(), k) / interval.weight;
  }
  const Work cubic_term = (1 + stencil.interval[1].weight) * stencil.third_difference();
  return static_cast<Real>(
      Work(stencil.interval[0].secant - stencil.second_difference(0) + cubic_term));
}

// What must be zero for the left end's condition to hold. Here m = s″/6, so on the end interval
// s‴/6 = (m[1] − m[0])/h, and s′ starts at Δ − h·(2m[0] + m[1]).
template <class Work, class Real>
[[gnu::cold]] Affine<Work> end_equation(const End<Real>& end, const EndStencil<Work>& stencil) {
  const auto& m = stencil.m;
  const Work& h = stencil.interval[0].weight;
  const Work& next_h = stencil.interval[1].weight;
  const Affine<Work> value{Work(end.value)};
  const Affine<Work> secant{stencil.interval[0].secant};
  const Affine<Work> slope_here = secant - h * (m[0] + m[0] + m[1]);
  switch (end.kind) {
    case EndKind::slope:
      return slope_here - value;
    case EndKind::not_a_knot:
      return stencil.intervals == 1 ? m[1] - m[0] : h * (m[2] - m[1]) - next_h * (m[1] - m[0]);
    case EndKind::parabolic:
      return m[1] - m[0];
    case EndKind::fmm:
      return m[1] - m[0] - Affine<Work>{h * stencil.third_difference()};
    case EndKind::lagrange:  // Newton's form has the slope Δ − h·(second − (h + next h)·third)
      return m[0] + m[0] + m[1] -
             Affine<Work>{stencil.second_difference(0) - (h + next_h) * stencil.third_difference()};
    case EndKind::general: {
      const Affine<Work> slope_next = secant + h * (m[0] + m[1] + m[1]);
      return h * (slope_here + Work(end.coupling) * slope_next) - Work(3) * value;
    }
    default:
      return Work(6) * m[0] - value;
  }
}

// The right end is the left end of the mirror image, in which slopes change sign.
template <class Work, class Real>
std::array<Affine<Work>, 2> end_equations(Ends<Real> ends,
                                          const std::vector<IntervalTerms<Work>>& intervals) {
  const std::size_t count = intervals.size();
  const auto m = basic_fits<Work>(intervals);
  EndStencil<Work> left{count};
  EndStencil<Work> right{count};
  for (std::size_t k = 0; k < 3; ++k) {
    if (k < count) {
      left.interval[k] = intervals[k];
      right.interval[k] = intervals[count - 1 - k];
      right.interval[k].secant = -right.interval[k].secant;
    }
    if (k <= count) {
      left.m[k] = m[k];
      right.m[k] = m[count - k];
    }
  }
  if (ends.right.kind != EndKind::curvature) {
    ends.right.value = -ends.right.value;
  }
  return {end_equation(ends.left, left), end_equation(ends.right, right)};
}

// Two conditions on s‴ can be one and the same on a short table; the degree is then lowered. On
// four points, not-a-knot ends give the cubic, as fmm ends do without cancellation.
template <class Real>
Ends<Real> independent_ends(const Ends<Real>& ends, std::size_t intervals) {
  const auto on_third_derivative = [](const End<Real>& end) {
    return end.kind == EndKind::not_a_knot || end.kind == EndKind::parabolic ||
           end.kind == EndKind::fmm;
  };
  if (intervals == 1 && on_third_derivative(ends.left) && on_third_derivative(ends.right)) {
    return natural;
  }
  if (intervals <= 3 && ends.left.kind == EndKind::not_a_knot &&
      ends.right.kind == EndKind::not_a_knot) {
    return fmm;
  }
  return ends;
}

// A general end can make the two equations singular. Its coefficients are sums of terms that
// cancel, and carry errors of a few ε² of those terms. Below ε/16 of the terms, that
// would cost the determinant, and so the spline, more than 16 ε.
template <class Real, class Work>
Real least_determinant(const ScaledTable<Real>& scaled, const Affine<Work>& left,
                       const Affine<Work>& right) {
  const Real h = scaled.x_scale().apply(scaled.table().least_step());  // and every other step
  const auto noise = [&](const End<Real>& end, const Affine<Work>& other) -> Real {
    if (end.kind != EndKind::general) {
      return 0;
    }
    return h * h * (1 + abs(end.coupling)) *
           (abs(static_cast<Real>(other.left)) + abs(static_cast<Real>(other.right)));
  };
  return epsilon<Real>() / 16 *
         (noise(scaled.ends().left, right) + noise(scaled.ends().right, left));
}

template <class Real>
EndValues<Doubled<Real>> cubic_end_values(const ScaledTable<Real>& scaled) {
  using Work = Doubled<Real>;
  const std::size_t count = scaled.table().intervals();
  const auto [a, b] = end_equations(independent_ends(scaled.ends(), count), end_intervals(scaled));
  const Work determinant = a.left * b.right - a.right * b.left;
  if (abs(static_cast<Real>(determinant)) <= least_determinant(scaled, a, b)) {
    fail("the end conditions do not determine one spline through these ", count + 1, " points",
         determinant == 0 ? "" : ", to this precision", ": change one of them");
  }
  return common_zero(a, b);
}

// m at each end that is not simple.
template <class Real>
[[gnu::cold]] KnownMoments<Real> extrapolated_moments(const ScaledTable<Real>& scaled) {
  const auto& [left, right] = scaled.ends();
  const EndValues<Doubled<Real>> m = cubic_end_values(scaled);
  return {is_simple(left.kind) ? std::nullopt : std::optional(m.left),
          is_simple(right.kind) ? std::nullopt : std::optional(m.right)};
}

}  // namespace splineref::detail
