// The calculus of one interval, written once for every shape.
#pragma once

#include <optional>

#include <splineref/detail/evaluate/compensated.hpp>
#include <splineref/detail/evaluate/hermite_form.hpp>
#include <splineref/detail/evaluate/shapes.hpp>

namespace splineref::detail {

template <class Real>
class Piece {
 public:
  Piece(const Node<Real>* nodes, const Shapes<Real>& shapes, std::size_t i, bool monotone,
        const Real* rise, const EndSlopes<Real>* slopes)
      : start_(nodes[i]),
        end_(nodes[i + 1]),
        shapes_(shapes),
        i_(i),
        monotone_(monotone),
        rise_(rise),
        slopes_(slopes) {}

  const Node<Real>& start() const { return start_; }
  const Node<Real>& end() const { return end_; }
  const Real& left_bend() const { return start_.left_bend; }
  const Real& right_bend() const { return start_.right_bend; }
  Real width() const { return end_.x - start_.x; }
  Real rise() const { return rise_ != nullptr ? *rise_ : Real(end_.y - start_.y); }
  bool monotone() const { return monotone_; }

  Position<Real> position(const Real& x) const {
    const Real h = width();
    return {(x - start_.x) / h, (end_.x - x) / h};
  }

  Real x_at(const Real& t) const {
    return t >= 1 ? end_.x : std::clamp<Real>(start_.x + t * width(), start_.x, end_.x);
  }

  // For start ≤ x ≤ end.
  Real value(const Real& x) const { return at_half<0>(half_at(&start_, x)); }

  // For start ≤ x ≤ end, and an order from 0 to 3.
  Real derivative(const Real& x, int order) const {
    switch (order) {
      case 0:
        return value(x);
      case 1:
        return at_half<1>(half_at(&start_, x));
      case 2:
        return at_half<2>(half_at(&start_, x));
      default:
        return in_x(order, departure(order, position(x)));
    }
  }

  // s − level, for 0 ≤ t ≤ 1.
  Real height_above(const Real& level, const Position<Real>& at) const {
    Half<Real> half = half_at(&start_, at);
    half.y -= level;
    half.other_y -= level;
    return at_half<0>(half);
  }

  // A derivative in t at the first or the last knot.
  Real at_knot_in_t(int order, bool last) const {
    const Position<Real> at{Real(last ? 1 : 0), Real(last ? 0 : 1)};
    if (order == 1 && slopes_ != nullptr) {
      return last ? Real(0 - slopes_->other) : slopes_->own;
    }
    return order == 0 ? (last ? end_ : start_).y : in_t(order, at);
  }

  // s less the chord, for 0 ≤ t ≤ 1.
  Real height_above_chord(const Real& t) const {
    const Half<Real> half = half_at(&start_, Position<Real>::at(t));
    return shapes_.visit(
        i_, [&](const auto& shape) { return shape.change(0, half.a, half.b, half.at); });
  }

  // A derivative in t of A·ψ(u) + B·ψ(t), anywhere.
  Real departure(int order, const Position<Real>& at) const {
    if (order == 1 && shapes_.has_residues() && at.t >= 0 && at.u >= 0) {
      return shapes_.template get<RationalShape<Real>>(i_).template departure_slope<Real>(
          left_bend(), right_bend(), at);
    }
    // A zero bend stays zero where its ψ overflows or has a pole, as at a natural end.
    const auto term = [&](const Real& bend, const Position<Real>& where) {
      return bend == 0 ? Real(0) : Real(bend * shapes_.psi(i_, order, where));
    };
    const Real left = term(left_bend(), at.mirrored());
    const Real right = term(right_bend(), at);
    return order % 2 == 0 ? Real(right + left) : Real(right - left);
  }

  // A derivative in t of the piece's formula, anywhere.
  Real in_t(int order, const Position<Real>& at) const {
    const Real bent = departure(order, at);
    if (order == 0) {
      return on_chord(at, bent);
    }
    return order == 1 ? Real(rise() + bent) : bent;
  }

  // One division at a time: h³ may be out of range when the derivative is not.
  Real in_x(int order, Real derivative_in_t) const {
    const Real h = width();
    for (int k = 0; k < order; ++k) {
      derivative_in_t /= h;
    }
    return derivative_in_t;
  }

  // For from < to, anywhere.
  Real integral(const Real& from, const Real& to) const {
    const Position<Real> a = position(from);
    const Position<Real> b = position(to);
    const Real radius = (to - from) / width() / 2;
    const bool inside = from >= start_.x && to <= end_.x;
    return (to - from) * (inside ? mean_inside(a, b, radius) : mean_anywhere(a, b, radius));
  }

  // The t where s″ changes sign. ψ″ increases, so there is at most one.
  std::optional<Real> inflection() const {
    if (sign(left_bend()) * sign(right_bend()) >= 0) {
      return std::nullopt;
    }
    const Real t = shapes_.visit(
        i_, [&](const auto& shape) { return shape.inflection(left_bend(), right_bend()); });
    return std::clamp<Real>(t, 0, 1);
  }

  Real rounding() const { return rounding_of(start_, rise()); }

  // How far the rounding of the two points themselves can move the rise.
  Real data_rounding() const {
    const Real of_x = (abs(start_.x) + abs(end_.x)) / width();
    return epsilon<Real>() * (abs(start_.y) + abs(end_.y) + abs(rise()) * of_x);
  }

  // The uncertainty of a bend, given that of the slopes in t. Tension makes all bends small.
  Real bend_for(const Real& slope) const { return 2 * slope / shapes_.alpha(i_); }

 private:
  template <int Order>
  Real at_half(Half<Real> half) const {
    if (Order == 1 && rise_ != nullptr) {
      half.rise = half.step < 0 ? Real(-*rise_) : *rise_;
    }
    if (Order < 2 && slopes_ != nullptr) {
      return hermite_formula<Order, Real>(half, seen_from(half.step < 0 ? 1 : 0, *slopes_),
                                          monotone_);
    }
    Real result = shapes_.visit(i_, [&](const auto& shape) { return formula<Order>(shape, half); });
    if (Order == 0 && monotone_ && shapes_.kind() != Shape::cubic) {
      return std::clamp(result, std::min(half.y, half.other_y), std::max(half.y, half.other_y));
    }
    return result;
  }

  // From the nearer knot, like a value, so that a small integral beside a knot keeps its digits.
  Real mean_inside(const Position<Real>& from, const Position<Real>& to, const Real& radius) const {
    const auto middle = Position<Real>::between(from, to);
    return shapes_.visit(i_, [&]<class Kind>(const Kind& shape) -> Real {
      if constexpr (std::is_same_v<Kind, CubicShape<Real>>) {  // Simpson's rule is exact
        const Real centre = height_above(0, middle);
        return centre + (height_above(centre, from) + height_above(centre, to)) / 6;
      } else {
        const Half<Real> half = half_at(&start_, middle);
        const bool mirrored = half.step < 0;
        return half.y + (half.at.t * half.rise +
                         shape.departure_mean(half.a, half.b, mirrored ? to.mirrored() : from,
                                              mirrored ? from.mirrored() : to, radius));
      }
    });
  }

  Real mean_anywhere(const Position<Real>& from, const Position<Real>& to,
                     const Real& radius) const {
    const Real bent = shapes_.visit(i_, [&](const auto& shape) {
      Real sum = 0;
      if (left_bend() != 0) {
        sum += left_bend() * shape.mean(to.mirrored(), from.mirrored(), radius);
      }
      if (right_bend() != 0) {
        sum += right_bend() * shape.mean(from, to, radius);
      }
      return sum;
    });
    return on_chord(Position<Real>::between(from, to), bent);
  }

  // The chord, from the nearer knot, plus a departure.
  Real on_chord(const Position<Real>& at, const Real& bent) const {
    return at.t <= at.u ? Real(start_.y + (at.t * rise() + bent))
                        : Real(end_.y + (bent - at.u * rise()));
  }

  const Node<Real>& start_;
  const Node<Real>& end_;
  const Shapes<Real>& shapes_;
  std::size_t i_;
  bool monotone_;
  const Real* rise_;               // if it is known better than from the two values
  const EndSlopes<Real>* slopes_;  // if they are known better than from the bends
};

}  // namespace splineref::detail
