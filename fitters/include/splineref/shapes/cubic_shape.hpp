// ψ(t) = t³ − t. See position.hpp for the notation.
#pragma once

#include <splineref/detail/arithmetic/lanewise.hpp>
#include <splineref/shapes/position.hpp>

namespace splineref {

template <class Real>
struct CubicShape {
  static Real tension() { return 0; }
  static Real alpha() { return 2; }
  static Real alpha_excess() { return 0; }
  static Real beta() { return 6; }

  static Real psi(int order, const Position<Real>& at) {
    const auto& [t, u] = at;
    switch (order) {
      case 0:
        return -t * u * (1 + t);
      case 1:
        return 3 * t * t - 1;
      case 2:
        return 6 * t;
      default:
        return 6;
    }
  }

  template <class V = Real>
  SPLINEREF_INLINE static V change(const detail::Same<V>& rise, const detail::Same<V>& a,
                                   const detail::Same<V>& b, const Position<V>& at) {
    return change_by_parts<V>(rise, a + b, a - b, at);
  }

  template <class V = Real>
  SPLINEREF_INLINE static V departure_slope(const detail::Same<V>& a, const detail::Same<V>& b,
                                            const Position<V>& at) {
    return slope_by_parts<V>(a + b, a - b, at);
  }

  // The increment s − y[i], split into the parts that are even and odd about the middle: `sum` is
  // A + B and `gap` is A − B. With t·u factored out, the terms are no larger than the curve. Those
  // of the power basis can be 99 times larger.
  template <class V = Real>
  SPLINEREF_INLINE static V change_by_parts(const detail::Same<V>& rise, const detail::Same<V>& sum,
                                            const detail::Same<V>& gap, const Position<V>& at) {
    return at.t * (rise - at.u * (Real(1.5) * sum + (Real(0.5) - at.t) * gap));
  }

  template <class V = Real>
  SPLINEREF_INLINE static V slope_by_parts(const detail::Same<V>& sum, const detail::Same<V>& gap,
                                           const Position<V>& at) {
    return (at.t - Real(0.5)) * (3 * sum) + (3 * at.t * at.u - Real(0.5)) * gap;
  }

  template <class V = Real>
  SPLINEREF_INLINE static V departure_curvature(const detail::Same<V>& a, const detail::Same<V>& b,
                                                const Position<V>& at) {
    return 6 * (a * at.u + b * at.t);
  }

  static Real theta(const Position<Real>& at) { return at.t * at.t * at.t; }

  static Real mean(const Position<Real>& from, const Position<Real>& to, const Real& radius) {
    const auto middle = Position<Real>::between(from, to);
    return psi(0, middle) + middle.t * radius * radius;
  }

  static Real inflection(const Real& a, const Real& b) { return a / (a - b); }
};

}  // namespace splineref
