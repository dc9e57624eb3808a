// The C1 cubics: a method chooses a slope at each knot, and this makes the spline.
#pragma once

#include <span>

#include <splineref/detail/arithmetic/double_word.hpp>
#include <splineref/detail/solve/scaling.hpp>
#include <splineref/spline.hpp>

namespace splineref::detail {

// A slope as base + excess. On a short interval the slope is nearly the secant, and s″ hangs on
// their difference; with that secant as the base, the difference keeps its digits.
template <class Real>
struct KnotSlope {
  Real base;
  Real excess{};

  Real value() const { return base + excess; }
  Real above(const Real& secant) const { return (base - secant) + excess; }
};

// Kluge's equation (3), as bends.
template <class Real>
inline void set_bends_from_slopes(Node<Real>& node, const Real& h, const Real& secant,
                                  const KnotSlope<Real>& left, const KnotSlope<Real>& right) {
  const Real third = Real(1) / 3;
  const Real start = left.above(secant);
  const Real end = right.above(secant);
  node.left_bend = -h * ((start + start + end) * third);
  node.right_bend = h * ((start + end + end) * third);
}

// Steps and secants, in a unit of x that is a power of two and makes every step 1 or more. So no
// secant overflows, and no result depends on a distant point.
template <class Real>
class Secants {
 public:
  explicit Secants(const CheckedTable<Real>& table)
      : table_(table), scale_(table.least_step()), secants_(table.intervals()) {
    for (std::size_t i = 0; i < size(); ++i) {
      secants_[i] = table.rise(i) / step(i);
    }
  }

  std::size_t size() const { return secants_.size(); }
  const Real& operator[](std::size_t i) const { return secants_[i]; }
  Real step(std::size_t i) const { return scale_.apply(table_.step(i)); }

  // The same with all their digits: in double-double or the like.
  Doubled<Real> precise_step(std::size_t i) const { return long_x(i + 1) - long_x(i); }
  Doubled<Real> precise_secant(std::size_t i) const {
    return (Long(table_.y()[i + 1]) - Long(table_.y()[i])) / precise_step(i);
  }

  // Secant i + 1 less secant i, likewise.
  [[gnu::flatten]] Doubled<Real> secant_gap(std::size_t i) const {
    return precise_secant(i + 1) - precise_secant(i);
  }

  // The second divided difference over intervals i and i + 1, likewise.
  Doubled<Real> second_difference(std::size_t i) const {
    return secant_gap(i) / (long_x(i + 2) - long_x(i));
  }

  // A derivative's value in these units; apply it twice for a second derivative.
  Real scaled(const Real& derivative) const { return scale_.undo(derivative); }

  // The slope, at the knot between two intervals, of the parabola through their three points.
  KnotSlope<Real> three_point(std::size_t before, std::size_t after) const {
    const std::size_t shorter = either(step(before) <= step(after), before, after);
    const std::size_t longer = before + after - shorter;
    const Real share = std::min(step(before), step(after)) / (step(before) + step(after));
    return {secants_[shorter], (secants_[longer] - secants_[shorter]) * share};
  }

  // `slope_at` gives a knot's slope as a Real or a KnotSlope. `Settled` promises that settled() in
  // hermite_form.hpp has nothing to do in an inner interval, unless its secant underflows.
  template <bool Settled = false, class SlopeAt>
  Spline<Real> spline(const SlopeAt& slope_at, Flags flags = {}) const {
    const std::span<const Real> x = table_.x();
    const std::span<const Real> y = table_.y();
    const Real tiny = Exact<Real> ? Real(0) : Real(least_normal<Real>() / epsilon<Real>());
    Nodes<Real> nodes(size() + 1);
    Buffer<EndSlopes<Real>> slopes(size());
    KnotSlope<Real> left{slope_at(0)};
    for (std::size_t i = 0; i < size(); ++i) {
      const KnotSlope<Real> right{slope_at(i + 1)};
      const Real h = step(i);
      const Real secant = secants_[i];
      nodes[i].x = x[i];
      nodes[i].y = y[i];
      set_bends_from_slopes(nodes[i], h, secant, left, right);
      slopes[i] = {left.value() * h, -right.value() * h};
      if (!Settled || i == 0 || i + 1 == size() || abs(secant) < tiny) {
        slopes[i] = settled(&slopes[i], nodes[i], table_.rise(i), flags.monotone);
      }
      left = right;
    }
    nodes.back() = {x.back(), y.back(), Real(0), Real(0)};
    return Spline<Real>(Pieces<Real>(std::move(nodes), {}, flags, std::move(slopes)));
  }

 private:
  using Long = Doubled<Real>;

  Long long_x(std::size_t i) const { return Long(scale_.apply(table_.x()[i])); }

  const CheckedTable<Real>& table_;
  Scale<Real> scale_;
  Buffer<Real> secants_;
};

}  // namespace splineref::detail
