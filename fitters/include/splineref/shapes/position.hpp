// The notation of the whole library.
//
// On an interval of width h, let t = (x − x[i])/h and u = 1 − t. Every spline here is
//
//     s = y[i] + t·rise + A·ψ(u) + B·ψ(t),        rise = y[i+1] − y[i].
//
// The shape ψ has ψ(0) = ψ(1) = ψ″(0) = 0 and ψ′(0) = −1, and ψ″ increases. Its two constants are
// α = ψ′(1) and β = ψ″(1). The bends A and B are scaled second derivatives, or moments: h²·s″/β at
// the two ends of the interval. They have the units of y and stay near the size of the curve,
// whatever the scale of x or the tension. A·ψ(u) + B·ψ(t) is the departure from the chord.
//
// A shape provides:
//   alpha(), beta(), tension()
//   alpha_excess()                 α − 2, with all its digits
//   psi(order, at)                 ψ or a derivative, for any t
//   theta(at)                      ψ + t, for 0 ≤ t ≤ 1, without the cancellation
//   mean(from, to, radius)         the mean of ψ between two positions 2·radius apart
//   inflection(A, B)               the t where s″ = 0, for bends of opposite sign
//   change(rise, A, B, at)         s − y[i]
//   departure_slope(A, B, at)      the first derivative in t of the departure
//   departure_curvature(A, B, at)  the second
//
// The last three take 0 ≤ t ≤ 1. Their templates, such as change<V>, are the hot path, which serves
// vectors as well as numbers. Those take t ≤ ½: evaluation mirrors the other half.
#pragma once

namespace splineref {

// u is carried beside t because 1 − t has lost its digits where a shape under tension turns
// sharply.
template <class Real>
struct Position {
  Real t;
  Real u;

  static Position at(const Real& t) { return {t, 1 - t}; }
  static Position between(const Position& a, const Position& b) {
    return {(a.t + b.t) / 2, (a.u + b.u) / 2};
  }
  Position mirrored() const { return {u, t}; }
};

}  // namespace splineref
