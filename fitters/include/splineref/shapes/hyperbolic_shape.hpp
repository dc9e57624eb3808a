// ψ(t) = (sinh pt − t·sinh p)/(sinh p − p). See position.hpp for the notation.
//
// As written, this loses 6/p² units of ε for small p and overflows for large p. Below p = 3 it is
// summed from series with positive terms, to the type's ε. From 3 up it is multiplied through by
// 2e^−p, and the denominator 1 − e^−2p − 2p·e^−p is then above 0.69, so little cancels.
//
// Inside an interval, opposite bends would still cancel to a tenth of the exponentials at p = 3. So
// up to p = 8 values and slopes come from the parts of the departure that are even and odd about
// the middle. With q = p/2 and z = t − u,
//
//     ψ(t) + ψ(u) ∝ cosh qz − cosh q   = −4·t·u·q²·C[q², q²z²],      C(y) = cosh √y,
//     ψ(t) − ψ(u) ∝ sinh qz − z·sinh q = −4·t·u·q³·z·S[q², q²z²],    S(y) = sinh √y/√y,
//
// where the divided differences are series with positive terms. The slopes at the ends, α + 1 and
// α − 1, fix the two factors, so the rounding of α cancels between a fit and its evaluation.
#pragma once

#include <splineref/detail/arithmetic/exponential.hpp>
#include <splineref/shapes/position.hpp>

namespace splineref {
namespace detail {

inline constexpr int hyperbolic_series_limit = 3;
inline constexpr int hyperbolic_parts_limit = 8;

// 6(sinh z − z)/z³ = 1 + z²/20 + z⁴/840 + …, from z² < 9.
template <class Real, class V = Real>
SPLINEREF_INLINE V sinh_excess_series(const Same<V>& square) {
  const Real* c = inverse_factorials<Real>();
  int k = 0;
  if constexpr (std::is_floating_point_v<Real>) {
    constexpr int terms = series_length<Real>(9, std::numeric_limits<Real>::epsilon());
    k = 2 * terms + 1;
  } else {
    static const int terms = series_length<Real>(9, epsilon<Real>());
    k = 2 * terms + 1;
  }
  V tail = c[k];
  for (k -= 2; k > 3; k -= 2) {
    tail = c[k] + square * tail;
  }
  return 1 + 6 * square * tail;
}

// The same for any z.
template <class Real>
Real sinh_excess(const Same<Real>& z) {
  if (abs(z) < hyperbolic_series_limit) {
    return sinh_excess_series<Real>(z * z);
  }
  const Real left = decay<Real>(abs(z)).left;
  return 6 * ((Real(0.5) / left - left / 2) - abs(z)) / (z * z * abs(z));
}

// sinh(z)/z
template <class Real>
Real sinhc(const Same<Real>& z) {
  return 1 + z * z * sinh_excess<Real>(z) / 6;
}

template <class Real>
class HyperbolicShape {
 public:
  explicit HyperbolicShape(const Real& p) : p_(p) {
    require_rounding<Real>("the hyperbolic shape");
    decay_ = small() ? Real(0) : decay<Real>(p).left;
    root_ = small() || decay_ >= least_normal<Real>() ? Real(1) : decay<Real>(p / 2).left;
    divisor_ = small() ? sinh_excess<Real>(p) : Real(1 - decay_ * (decay_ + 2 * p));
    alpha_excess_ = find_alpha_excess();
    if (by_parts()) {
      terms_ = series_length<Real>(p * p / 4, epsilon<Real>());
      const Parts<Real> at_end = divided_differences<Real>(1);
      factors_ = {(3 + alpha_excess_) / (2 * at_end.even), (1 + alpha_excess_) / (2 * at_end.odd)};
    }
  }

  static bool allows(const Real& p) { return p >= 0; }
  static constexpr const char* requirement = "hyperbolic tension must be 0 or more";

  const Real& tension() const { return p_; }

  Real alpha() const { return 2 + alpha_excess_; }
  Real alpha_excess() const { return alpha_excess_; }

  Real beta() const {
    return small() ? Real(p_ * p_ + 6 / divisor_) : Real(p_ * p_ * chord_factor() / divisor_);
  }

  Real psi(int order, const Position<Real>& at) const {
    return small() ? series_psi(order, at.t) : exponential_psi(order, at);
  }

  // For 0 ≤ t ≤ 1. The templates below take t ≤ ½, so the right half is mirrored.
  Real change(const Real& rise, const Real& a, const Real& b, const Position<Real>& at) const {
    return at.u < at.t ? Real(at.t * rise + change<Real>(0, b, a, at.mirrored()))
                       : change<Real>(rise, a, b, at);
  }
  Real departure_slope(const Real& a, const Real& b, const Position<Real>& at) const {
    return at.u < at.t ? Real(-departure_slope<Real>(b, a, at.mirrored()))
                       : departure_slope<Real>(a, b, at);
  }
  Real departure_curvature(const Real& a, const Real& b, const Position<Real>& at) const {
    return at.u < at.t ? departure_curvature<Real>(b, a, at.mirrored())
                       : departure_curvature<Real>(a, b, at);
  }

  template <class V = Real>
  SPLINEREF_INLINE V change(const Same<V>& rise, const Same<V>& a, const Same<V>& b,
                            const Position<V>& at) const {
    const auto& [t, u] = at;
    if (by_parts()) {
      const V z = 1 - (t + t);
      const Parts<V> series = divided_differences<V>(z);
      return t * rise - ((a + b) * (t * u * (factors_.even * series.even)) +
                         (a - b) * (t * u * z * (factors_.odd * series.odd)));
    }
    // ψ(t) and ψ(u) with 1 − e^−pt as a factor, which keeps the digits of a small t.
    const auto [at_t, lost] = decay<Real, V>(p_ * t);
    const V at_u = decay_at_u<V>(at_t);
    const V rest = a * (decay_ * (decay_ + at_u)) - b * (at_u * (2 - lost));
    const V departure = ((a - b) * t - a * lost) - rest * (lost * Real(1 / chord_factor()));
    return t * rise + (departure + departure * Real(2 * p_ * decay_ / divisor_));
  }

  template <class V = Real>
  SPLINEREF_INLINE V departure_slope(const Same<V>& a, const Same<V>& b,
                                     const Position<V>& at) const {
    const auto& [t, u] = at;
    if (by_parts()) {
      const V z = 1 - (t + t);
      const Parts<V> series = divided_differences<V>(z);
      const V even =
          Real(p_ * p_ / 2 * factors_.even) * (t * u * series.odd) - Real((3 + alpha_excess_) / 2);
      const V odd = Real(2 * factors_.odd) * (t * u * series.even) - Real((1 + alpha_excess_) / 2);
      return (a + b) * (z * even) + (a - b) * odd;
    }
    const V at_t = decay<Real, V>(p_ * t).left;
    const V at_u = decay_at_u<V>(at_t);
    return (a - b) * Real(chord_factor() / divisor_) +
           (b * (at_u + decay_ * at_t) - a * (at_t + decay_ * at_u)) * Real(p_ / divisor_);
  }

  template <class V = Real>
  SPLINEREF_INLINE V departure_curvature(const Same<V>& a, const Same<V>& b,
                                         const Position<V>& at) const {
    if (small()) {
      return a * series_curvature<V>(at.u) + b * series_curvature<V>(at.t);
    }
    const Decay<V> at_t = decay<Real, V>(p_ * at.t);
    const V at_u = decay_at_u<V>(at_t.left);
    return (a * (at_t.left * (1 - at_u * at_u)) + b * (at_u * (at_t.lost * (1 + at_t.left)))) *
           Real(p_ * p_ / divisor_);
  }

  // The mean of the departure between two positions 2·radius apart, for 0 ≤ t ≤ 1.
  Real departure_mean(const Real& a, const Real& b, const Position<Real>& from,
                      const Position<Real>& to, const Real& radius) const {
    if (p_ * radius >= hyperbolic_series_limit) {
      return a * mean(to.mirrored(), from.mirrored(), radius) + b * mean(from, to, radius);
    }
    const auto middle = Position<Real>::between(from, to);
    return change(0, a, b, middle) +
           departure_curvature(a, b, middle) * radius * radius * sinh_excess<Real>(p_ * radius) / 6;
  }

  // (sinh pt − pt)/(sinh p − p), for t ≥ 0.
  Real theta(const Position<Real>& at) const {
    const Real z = p_ * at.t;
    if (!small() && z >= hyperbolic_series_limit) {
      const Real rising = exponential<Real>(-p_ * at.u);  // and e^−pt is e^−p over that
      return rising == 0 ? rising : Real((rising - decay_ * (decay_ / rising + 2 * z)) / divisor_);
    }
    const Real cube = small() ? Real(at.t * at.t * at.t) : Real(z * z * z * decay_ / 3);
    return cube * (sinh_excess<Real>(z) / divisor_);
  }

  Real mean(const Position<Real>& from, const Position<Real>& to, const Real& radius) const {
    const auto middle = Position<Real>::between(from, to);
    if (p_ * radius < hyperbolic_series_limit) {
      return psi(0, middle) + psi(2, middle) * radius * radius * sinh_excess<Real>(p_ * radius) / 6;
    }
    // From ψ″ = p²·ψ + β·t.
    return ((psi(1, to) - psi(1, from)) / (2 * radius) - beta() * middle.t) / (p_ * p_);
  }

  // In closed form, because s″ underflows over most of an interval under tension.
  Real inflection(const Real& a, const Real& b) const {
    if (p_ * p_ < epsilon<Real>()) {
      return a / (a - b);
    }
    const Real large = std::max<Real>(abs(a), abs(b));
    const Real least = std::min<Real>(abs(a), abs(b));
    const Decay<Real> across = decay<Real>(p_);
    const Real excess = (large - least) * across.lost / (least + large * across.left);
    const Real shift =
        (isfinite(excess) ? Real(log1p(excess)) : Real(log(large) - log(least))) / p_;
    return (abs(a) > abs(b) ? Real(1 + shift) : Real(1 - shift)) / 2;
  }

 private:
  template <class V>
  struct Parts {
    V even;
    V odd;
  };

  bool small() const { return p_ < hyperbolic_series_limit; }
  bool by_parts() const { return p_ < hyperbolic_parts_limit; }
  Real chord_factor() const { return 1 - decay_ * decay_; }

  // e^−pu = e^−p/e^−pt, for t ≤ ½. Where e^−p underflows, it is taken as the square of its root.
  template <class V>
  SPLINEREF_INLINE V decay_at_u(const V& at_t) const {
    return root_ * ((root_ == 1 ? decay_ : root_) / greater<V>(at_t, least_normal<Real>()));
  }

  Real find_alpha_excess() const {
    if (!small()) {
      return (p_ - 3) + 2 * p_ * decay_ * (p_ - 1 + decay_) / divisor_;
    }
    // Term by term, α − 2 = (p²/10 + p⁴/210 + …)/divisor.
    const Real* c = inverse_factorials<Real>();
    Real sum = 0;
    for (int k = 2 * series_length<Real>(p_ * p_, epsilon<Real>()) + 3; k > 3; k -= 2) {
      sum = p_ * p_ * (static_cast<Real>(6 * (k - 3)) * c[k] + sum);
    }
    return sum / divisor_;
  }

  // C[q², q²z²] and S[q², q²z²]: Horner's rule at q² gives their coefficients in q²z².
  template <class V>
  SPLINEREF_INLINE Parts<V> divided_differences(const Same<V>& z) const {
    const Real* c = inverse_factorials<Real>();
    const Real outer = p_ * p_ / 4;
    const V inner = outer * (z * z);
    const int last = 2 * terms_;
    Parts<Real> at_outer{c[last], c[last + 1]};
    Parts<V> sums{at_outer.even, at_outer.odd};
    for (int k = last - 2; k > 0; k -= 2) {
      at_outer = {c[k] + outer * at_outer.even, c[k + 1] + outer * at_outer.odd};
      sums = {at_outer.even + inner * sums.even, at_outer.odd + inner * sums.odd};
    }
    return sums;
  }

  // ψ″ = (6t + t·z²·sinh_excess(z))/divisor, with z = pt.
  template <class V>
  SPLINEREF_INLINE V series_curvature(const V& t) const {
    const V square = Real(p_ * p_) * (t * t);
    return t * (6 + square * sinh_excess_series<Real, V>(square)) / divisor_;
  }

  Real series_psi(int order, const Real& t) const {
    const Real z = p_ * t;
    if (order == 0) {
      return t * (t * t * (sinh_excess<Real>(z) / divisor_) - 1);
    }
    if (order == 2) {
      return 6 * t * sinhc<Real>(z) / divisor_;
    }
    const Real half = sinhc<Real>(z / 2);  // cosh z = 1 + z²·half²/2
    return order == 1 ? Real(3 * t * t * half * half / divisor_ - 1)
                      : Real((6 + 3 * z * z * half * half) / divisor_);
  }

  Real exponential_psi(int order, const Position<Real>& at) const {
    const Real rising = exponential<Real>(-p_ * at.u);
    const Real falling = exponential<Real>(-p_ * (1 + at.t));
    switch (order) {
      case 0:
        return ((rising - falling) - at.t * chord_factor()) / divisor_;
      case 1:
        return (p_ * (rising + falling) - chord_factor()) / divisor_;
      case 2:
        return p_ * p_ * (rising - falling) / divisor_;
      default:
        return p_ * p_ * p_ * (rising + falling) / divisor_;
    }
  }

  Real p_;
  Real decay_;    // e^−p, for large p
  Real root_;     // 1, or e^−p/2 if e^−p is not normal
  Real divisor_;  // sinh p − p, times 6/p³ for small p and 2e^−p for large
  Real alpha_excess_;
  Parts<Real> factors_{};  // of the two divided differences
  int terms_ = 0;          // of their series
};

}  // namespace detail

using detail::HyperbolicShape;

}  // namespace splineref
