// What a spline is beyond its first and last knot.
#pragma once

#include <splineref/detail/evaluate/integral.hpp>

namespace splineref {

enum class Extrapolation {
  error,      // throws std::domain_error
  nan,        //
  constant,   // Taylor polynomials of the end piece, of degree 0,
  linear,     // 1
  quadratic,  // and 2
  extend,     // the formula of the end piece
  periodic,   // the whole spline again
};

namespace detail {

template <class Real>
class Extension {
 public:
  Extension(const Pieces<Real>& pieces, Extrapolation mode) : pieces_(pieces), mode_(mode) {}

  // For an x that the pieces do not cover.
  [[gnu::cold]] Real derivative(const Real& x, int order, Side side) const {
    if (!defined_at(x)) {
      return not_a_number<Real>();
    }
    if (mode_ == Extrapolation::periodic) {
      return periodic_derivative(wrap(x), order, side);
    }
    const Piece<Real> piece = end_piece(x);
    return piece.in_x(order, mode_ == Extrapolation::extend ? piece.in_t(order, piece.position(x))
                                                            : taylor_in_t(x, order));
  }

  // For any bounds.
  Real integral(const Real& from, const Real& to) const {
    if (!defined_at(from) || !defined_at(to)) {
      return not_a_number<Real>();
    }
    if (from > to) {
      return -integral(to, from);
    }
    const Real& front = pieces_.front();
    const Real& back = pieces_.back();
    if (mode_ == Extrapolation::periodic) {
      return periodic_integral(wrap(from), wrap(to));
    }
    return outside_integral(from, std::min(to, front)) +
           integral_inside(pieces_, std::clamp(from, front, back), std::clamp(to, front, back)) +
           outside_integral(std::max(from, back), to);
  }

  // The covered point that lies a whole number of periods from x.
  Real wrapped(const Real& x) const { return wrap(x).point; }

  // Throws where the mode asks for that.
  bool defined_at(const Real& x) const {
    if (pieces_.covers(x) || isnan(x)) {
      return !isnan(x);
    }
    if (mode_ == Extrapolation::error) {
      fail<std::domain_error>("x = ", x, " is outside the spline's range, ", pieces_.front(),
                              " to ", pieces_.back(), ", and no extrapolation is chosen");
    }
    return mode_ != Extrapolation::nan && (mode_ != Extrapolation::periodic || isfinite(x));
  }

 private:
  // x = point + excess + turns·period. The point is covered, and the excess is its rounding error:
  // just before a period that starts at 0, that holds all the digits of x.
  struct Wrapped {
    Real point;
    Real excess;
    Real turns;
  };

  // One copy of a long sum, which is not on a hot path.
  [[gnu::noinline]] static Words<Real> add(const Words<Real>& a, const Words<Real>& b) {
    return add_words(a, b);
  }

  [[gnu::cold]] Wrapped wrap(const Real& x) const {
    if (pieces_.covers(x)) {
      return {x, Real(0), Real(0)};
    }
    const Real& front = pieces_.front();
    const Words<Real> period = two_sum<Real>(pieces_.back(), -front);
    // Both remainders are exact.
    const Real x_rest = fmod(x, period.high);
    const Real front_rest = fmod(front, period.high);
    Real turns = round(Real((x - x_rest) / period.high - (front - front_rest) / period.high));
    Words<Real> offset = two_sum<Real>(x_rest, -front_rest);
    if (const Real drift = turns * period.low; isfinite(drift)) {
      offset = add(offset, {-fmod(drift, period.high), Real(0)});
    }
    for (; offset.high < 0; turns -= 1) {
      offset = add(offset, period);
    }
    const Words<Real> backwards{-period.high, -period.low};
    for (; add(offset, backwards).high >= 0; turns += 1) {
      offset = add(offset, backwards);
    }
    const Words<Real> sum = add(offset, {front, Real(0)});
    const Real point = std::clamp(sum.high, front, pieces_.back());
    return {point, (sum.high - point) + sum.low, turns};
  }

  Real periodic_derivative(const Wrapped& x, int order, Side side) const {
    if (x.excess == 0) {
      const bool at_seam = side == Side::left && x.point == pieces_.front();
      return pieces_.derivative(at_seam ? pieces_.back() : x.point, order, side);
    }
    return beside(x, order, 0);
  }

  // Taylor's series across the excess: a derivative, or with one integration the mean value.
  Real beside(const Wrapped& x, int order, int integrations) const {
    const Piece<Real> piece =
        pieces_[pieces_.find(x.point, x.excess < 0 ? Side::left : Side::right)];
    Real sum = 0;
    for (int k = 3; k >= order; --k) {
      const Real higher = sum * x.excess / static_cast<Real>(k + 1 - order + integrations);
      sum = piece.derivative(x.point, k) + (isfinite(higher) ? higher : Real(0));
    }
    return sum;
  }

  // Across a seam it adds the two parts: a whole period less the rest would cancel.
  Real periodic_integral(const Wrapped& from, const Wrapped& to) const {
    const Real& front = pieces_.front();
    const Real& back = pieces_.back();
    const Real seams = to.turns - from.turns;
    Real sum = 0;
    if (seams == 0) {
      sum = integral_inside(pieces_, from.point, to.point);
    } else {
      sum = integral_inside(pieces_, from.point, back) + integral_inside(pieces_, front, to.point);
      sum += seams == 1 ? Real(0) : Real((seams - 1) * integral_inside(pieces_, front, back));
    }
    const auto sliver = [&](const Wrapped& x) -> Real {
      return x.excess == 0 ? Real(0) : Real(x.excess * beside(x, 0, 1));
    };
    return sum + (sliver(to) - sliver(from));
  }

  bool before(const Real& x) const { return x <= pieces_.front(); }
  Piece<Real> end_piece(const Real& x) const { return pieces_[before(x) ? 0 : pieces_.size() - 1]; }

  [[gnu::cold]] Real taylor_in_t(const Real& x, int order) const {
    const Piece<Real> piece = end_piece(x);
    const Node<Real>& knot = before(x) ? piece.start() : piece.end();
    const Real beyond = (x - knot.x) / piece.width();
    const int degree = static_cast<int>(mode_) - static_cast<int>(Extrapolation::constant);
    Real sum = 0;
    for (int k = degree; k >= order; --k) {
      if (sum != 0) {  // or 0·∞ would spoil an infinite x
        sum *= beyond / static_cast<Real>(k + 1 - order);
      }
      sum += piece.at_knot_in_t(k, !before(x));
    }
    return sum;
  }

  // For a stretch wholly on one side, or an empty one.
  Real outside_integral(const Real& from, const Real& to) const {
    if (from >= to) {
      return 0;
    }
    const Piece<Real> piece = end_piece(from);
    if (mode_ == Extrapolation::extend) {
      return piece.integral(from, to);
    }
    // The trapezoid rule with its error term, exact for a parabola.
    const Real span = (to - from) / piece.width();
    Real mean = (taylor_in_t(from, 0) + taylor_in_t(to, 0)) / 2;
    if (const Real second = taylor_in_t(from, 2); second != 0) {  // again, no 0·∞
      mean -= second * span * span / 12;
    }
    return mean == 0 ? mean : Real((to - from) * mean);
  }

  const Pieces<Real>& pieces_;
  Extrapolation mode_;
};

}  // namespace detail
}  // namespace splineref
