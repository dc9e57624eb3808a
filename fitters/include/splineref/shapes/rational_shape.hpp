// ψ(t) = t³/(P·u + 1) − t: Schiess and Kerr, equation (12). See position.hpp for the notation.
//
// With D = P·u + 1, w = t/D and v = (P + 1)/D, every sum below has terms of one sign, for any
// P > −1 and 0 ≤ t ≤ 1.
//
// As P nears −1 the bends become large and nearly opposite. So the departure is taken as
// (A + B)·ψ(t) + A·χ(t), where χ(t) = ψ(u) − ψ(t) = −Q²·t·u·(u − t)/(D(t)·D(u)) and Q = P + 1.
// For t ≤ ½, χ has the sign of ψ.
#pragma once

#include <splineref/detail/arithmetic/find_root.hpp>
#include <splineref/detail/arithmetic/lanewise.hpp>
#include <splineref/shapes/position.hpp>

namespace splineref {
namespace detail {

template <class Real>
class RationalShape {
 public:
  // `residue` is what rounding took from the sum of the interval's bends.
  explicit RationalShape(const Real& p, const Real& residue = 0) : p_(p), residue_(residue) {}

  static bool allows(const Real& p) { return p > -1; }
  static constexpr const char* requirement = "rational tension must be above -1";

  const Real& tension() const { return p_; }
  const Real& residue() const { return residue_; }
  Real alpha() const { return p_ + 2; }
  Real alpha_excess() const { return p_; }
  Real beta() const { return 2 * (1 + (p_ + 1) * (p_ + 2)); }

  Real psi(int order, const Position<Real>& at) const {
    const Real d = checked_denominator(at);
    const Real w = at.t / d;
    const Real v = (p_ + 1) / d;
    switch (order) {
      case 0:
        return -at.u * w * (at.t + (p_ + 1));
      case 1:
        return at.t * w * (2 + v) - 1;
      case 2:
        return 2 * w * (1 + v * (1 + v));
      default:
        return 6 * v * v * v / d;
    }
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
    const Real q = p_ + 1;
    const V d_mirrored = q * t + u;
    const V share = t / ((q * u + t) * d_mirrored);
    const V minus_psi = t - (t * t) * (share * d_mirrored);
    const V minus_chi = (share * Real(q * q)) * (u * (1 - (t + t)));
    return t * rise - (((a + b) + residue_) * minus_psi + a * minus_chi);
  }

  template <class V = Real>
  SPLINEREF_INLINE V departure_slope(const Same<V>& a, const Same<V>& b,
                                     const Position<V>& at) const {
    const auto& [t, u] = at;
    const Real q = p_ + 1;
    const V d = q * u + t;
    const V share = q / (d * (q * t + u));
    const V psi_slope = t * (t / d) * (2 + q / d) - 1;
    const V chi_slope = q * share * (2 * t * u - (u - t) * (u - t) * share);
    return ((a + b) + residue_) * psi_slope + a * chi_slope;
  }

  template <class V = Real>
  SPLINEREF_INLINE V departure_curvature(const Same<V>& a, const Same<V>& b,
                                         const Position<V>& at) const {
    const auto& [t, u] = at;
    const Real q = p_ + 1;
    const V d = q * u + t;
    const V v = q / d;
    const V v_mirrored = q / (q * t + u);
    const V half_psi = (t / d) * (1 + v * (1 + v));
    const V half_chi = (v_mirrored / d) * (u - t) * (v * v + v_mirrored * (v + v_mirrored));
    return 2 * (((a + b) + residue_) * half_psi + a * half_chi);
  }

  // The mean of the departure between two positions 2·radius apart, for 0 ≤ t ≤ 1.
  Real departure_mean(const Real& a, const Real& b, const Position<Real>& from,
                      const Position<Real>& to, const Real& radius) const {
    // With g = t·u, χ·dt = −Q²·g·dg/(Q + P²·g), and g runs evenly about its own middle.
    const Real q = p_ + 1;
    const Real g_from = from.t * from.u;
    const Real g_to = to.t * to.u;
    const Real g = (g_from + g_to) / 2;
    const Real g_slope = ((from.u - to.t) + (to.u - from.t)) / 2;
    const Real d = q + p_ * p_ * g;
    const Real reach = radius * g_slope / d;
    const Real z = p_ * p_ * reach;
    const Real tail = atanh_tail(z, (q + p_ * p_ * g_to) / (q + p_ * p_ * g_from));
    const Real chi = -(q * q / d) * g_slope * (g - q * reach * z * (Real(1) / 3 + z * tail));
    return ((a + b) + residue_) * mean(from, to, radius) + a * chi;
  }

  Real theta(const Position<Real>& at) const { return at.t * at.t * at.t / denominator(at); }

  // Taylor's series about the middle. Past the second derivative it is that of atanh z.
  Real mean(const Position<Real>& from, const Position<Real>& to, const Real& radius) const {
    const Real ratio = checked_denominator(from) / checked_denominator(to);  // (1 + z)/(1 − z)
    const auto middle = Position<Real>::between(from, to);
    const Real d = denominator(middle);
    const Real v = (p_ + 1) / d;
    const Real z = p_ * radius / d;
    const Real tail = atanh_tail(z, ratio);
    const Real reach = v * radius;
    return psi(0, middle) + psi(2, middle) * radius * radius / 6 + reach * reach * reach * tail / d;
  }

  Real inflection(const Real& a, const Real& b) const {
    const auto derivative = [&](int order, const Real& left, const Real& t) -> Real {
      const auto at = Position<Real>::at(t);
      return left * psi(order, at.mirrored()) + b * psi(order, at);
    };
    return find_root<Real>([&](const Real& t) { return derivative(2, a, t); },
                           [&](const Real& t) { return derivative(3, -a, t); }, 0, 1, b > 0);
  }

 private:
  // (atanh z − z − z³/3)/z⁴ = z/5 + z³/7 + …, given also (1 + z)/(1 − z).
  static Real atanh_tail(const Real& z, const Real& ratio) {
    const Real square = z * z;
    if (z != 0) {
      require_rounding<Real>("the integral of a rational piece");
    }
    if (4 * abs(z) > 3) {
      return (log(ratio) / 2 - z * (1 + square / 3)) / (square * square);
    }
    Real tail = 0;
    Real power = z;
    for (int k = 5; abs(power) > epsilon<Real>() * abs(z); k += 2) {
      tail += power / static_cast<Real>(k);
      power *= square;
    }
    return tail;
  }

  Real denominator(const Position<Real>& at) const {
    return p_ >= 0 ? Real(p_ * at.u + 1) : Real((p_ + 1) - p_ * at.t);
  }

  Real checked_denominator(const Position<Real>& at) const {
    Real d = denominator(at);
    if (d <= 0) {
      fail<std::domain_error>(
          "a rational piece of tension ", p_, " cannot be extended this far: ", "it has a pole ",
          Real(p_ > 0 ? Real(1 / p_) : Real(-1 - 1 / p_)), " of its width beyond its end");
    }
    return d;
  }

  Real p_;
  Real residue_;
};

}  // namespace detail

using detail::RationalShape;

}  // namespace splineref
