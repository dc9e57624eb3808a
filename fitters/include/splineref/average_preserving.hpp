// The quadratic with given end values and a given average: Kluge, §2.1.
#pragma once

#include <array>

#include <splineref/spline.hpp>

namespace splineref {

// f(0) = left, f(width) = right, and the mean of f over [0, width] is `average`: equation (5).
template <class Real>
class AveragePreserving {
  static_assert(!std::numeric_limits<Real>::is_integer, "give real numbers, not integers");

 public:
  AveragePreserving(const Real& left, const Real& right, const Real& average, const Real& width = 1)
      : left_(left), right_(right), average_(average), width_(width) {
    using std::isfinite;
    if (!isfinite(left) || !isfinite(right) || !isfinite(average)) {
      detail::fail("the end values and the average must be finite, not ", left, ", ", right,
                   " and ", average);
    }
    if (!isfinite(width) || width <= 0) {
      detail::fail("the width must be positive and finite, not ", width);
    }
  }

  // a, b and c of a + b·x + c·x²: equation (6).
  std::array<Real, 3> coefficients() const {
    return {left_, Real(linear_in_t() / width_), Real(quadratic_in_t() / width_ / width_)};
  }

  // For its values, derivatives and integrals. A parabola has equal bends.
  Spline<Real> spline() const {
    const Real bend = quadratic_in_t() / 3;
    return Spline<Real>(
        Coefficients<Real>{Shape::cubic, {Real(0), width_}, {left_, right_}, {bend}, {bend}});
  }

  struct Minimum {
    Real x;
    Real value;
  };

  Minimum minimum() const {
    const Real b = linear_in_t();
    const Real c = quadratic_in_t();
    if (b < 0 && -b < 2 * c) {
      const Real t = -b / (2 * c);
      return {t * width_, left_ + b * t / 2};
    }
    return left_ <= right_ ? Minimum{Real(0), left_} : Minimum{width_, right_};
  }

  // Condition (7), necessary and sufficient for f ≥ 0.
  bool in_region() const {
    if (!positive()) {
      return vanishes();
    }
    const Real z1 = left_ / average_;
    const Real z2 = right_ / average_;
    const Real excess = z1 + z2 - 3;
    return excess <= 0 || excess * excess <= z1 * z2;  // the ellipse, with its terms gathered
  }

  // Condition (8), sufficient only.
  bool in_disc() const {
    return positive() ? detail::length(left_, right_) <= 3 * average_ : vanishes();
  }

 private:
  Real linear_in_t() const { return 2 * (2 * (average_ - left_) + (average_ - right_)); }
  Real quadratic_in_t() const { return 3 * ((left_ - average_) + (right_ - average_)); }

  // What Proposition 2.1 assumes. Otherwise only f = 0 is non-negative.
  bool positive() const { return left_ >= 0 && right_ >= 0 && average_ > 0; }
  bool vanishes() const { return left_ == 0 && right_ == 0 && average_ == 0; }

  Real left_;
  Real right_;
  Real average_;
  Real width_;
};

}  // namespace splineref
