// The C2 cubic spline: Kluge, §1.1. His algorithm as printed is in reference/papers/kluge.cpp.
#pragma once

#include <optional>

#include <splineref/detail/solve/c2_system.hpp>
#include <splineref/detail/solve/cubic_ends.hpp>
#include <splineref/spline.hpp>

namespace splineref {
namespace detail {

template <class Real>
Pieces<Real> cubic_pieces(const CheckedTable<Real>& table, const Ends<Real>& ends) {
  const ScaledTable<Real> scaled(table, ends);
  const bool simple = is_simple(ends.left.kind) && is_simple(ends.right.kind);
  return Pieces<Real>(
      solve_cubic(scaled, simple ? KnownMoments<Real>{} : extrapolated_moments(scaled)), {},
      {.periodic = both_periodic(ends),
       .in_range = simple && table.leaves_room(scaled.y_scale().undo(1))});
}

// h·s′ at an end whose condition sets it.
template <class Real>
std::optional<Real> known_slope(const CheckedTable<Real>& table, const End<Real>& end, bool left) {
  if (end.kind == EndKind::slope) {
    return Real(end.value * table.step(left ? 0 : table.intervals() - 1));
  }
  if (end.kind == EndKind::lagrange && table.size() >= 4) {
    return lagrange_slope(table, left);
  }
  return std::nullopt;
}

}  // namespace detail

// The piecewise cubic through the points with continuous s′ and s″. With the steps h and secants Δ,
// its second derivatives M solve Kluge's equation (2),
//
//   h[i−1]·M[i−1] + 2(h[i−1] + h[i])·M[i] + h[i]·M[i+1] = 6(Δ[i] − Δ[i−1]),
//
// and a condition at each end: any of ends.hpp but general_end(). Periodic ends come together.
// Throws std::invalid_argument unless there are two or more finite points with increasing x.
template <Numbers X = Braced, Numbers Y = Braced, class Real = RealOf<X, Y>>
Spline<Real> cubic(const X& x, const Y& y, const Ends<detail::Same<Real>>& ends = {}) {
  const detail::CheckedTable<Real> table(x, y, detail::both_periodic(ends));
  detail::require_ends("cubic", ends,
                       {EndKind::not_a_knot, EndKind::parabolic, EndKind::fmm, EndKind::lagrange});
  detail::Pieces<Real> pieces = detail::cubic_pieces(table, ends);
  pieces.keep_outer_slopes({detail::known_slope(table, ends.left, /*left=*/true),
                            detail::known_slope(table, ends.right, /*left=*/false)});
  return Spline<Real>(std::move(pieces));
}

}  // namespace splineref
