// ψ(t) = t³ − t. See position.hpp for the notation.
#pragma once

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

  // With t·u factored out, the terms are no larger than the curve; those of the power basis can
  // be 99 times larger. The vector kernels repeat these operations in this order.
  static Real change(const Real& rise, const Real& a, const Real& b, const Position<Real>& at) {
    return at.t * (rise - (1 - at.t) * ((a + a + b) + at.t * (b - a)));
  }

  static Real theta(const Position<Real>& at) { return at.t * at.t * at.t; }

  static Real mean(const Position<Real>& from, const Position<Real>& to, const Real& radius) {
    const auto middle = Position<Real>::between(from, to);
    return psi(0, middle) + middle.t * radius * radius;
  }

  static Real inflection(const Real& a, const Real& b) { return a / (a - b); }
};

}  // namespace splineref
