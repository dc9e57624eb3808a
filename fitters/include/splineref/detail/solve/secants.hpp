// The C1 cubics: a method chooses a slope at each knot, and this makes the spline.
#pragma once

#include <splineref/detail/arithmetic/double_word.hpp>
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
void set_bends_from_slopes(Node<Real>& node, const Real& h, const Real& secant,
                           const KnotSlope<Real>& left, const KnotSlope<Real>& right) {
  const Real start = left.above(secant);
  const Real end = right.above(secant);
  node.left_bend = -h * ((start + start + end) / 3);
  node.right_bend = h * ((start + end + end) / 3);
}

// Steps and secants, in a unit of x that is a power of two and makes every step 1 or more. So no
// secant overflows, and no result depends on a distant point.
template <class Real>
class Secants {
 public:
  explicit Secants(const Table<Real>& table)
      : table_(table), scale_(table.least_step()), secants_(table.intervals()) {
    for (std::size_t i = 0; i < size(); ++i) {
      secants_[i] = table.rise(i) / step(i);
    }
  }

  std::size_t size() const { return secants_.size(); }
  const Real& operator[](std::size_t i) const { return secants_[i]; }
  Real step(std::size_t i) const { return scale_.apply(table_.step(i)); }

  // The second divided difference over intervals i and i + 1, in double-double or the like.
  Doubled<Real> second_difference(std::size_t i) const {
    using Long = Doubled<Real>;
    const auto x = [&](std::size_t k) { return Long(scale_.apply(table_.x()[i + k])); };
    const auto y = [&](std::size_t k) { return Long(table_.y()[i + k]); };
    return ((y(2) - y(1)) / (x(2) - x(1)) - (y(1) - y(0)) / (x(1) - x(0))) / (x(2) - x(0));
  }

  // A derivative's value in these units; apply it twice for a second derivative.
  Real scaled(const Real& derivative) const { return scale_.undo(derivative); }

  // The slope, at the knot between two intervals, of the parabola through their three points.
  KnotSlope<Real> three_point(std::size_t before, std::size_t after) const {
    const bool first_is_shorter = step(before) <= step(after);
    const std::size_t shorter = first_is_shorter ? before : after;
    const std::size_t longer = first_is_shorter ? after : before;
    const Real share = step(shorter) / (step(shorter) + step(longer));
    return {secants_[shorter], (secants_[longer] - secants_[shorter]) * share};
  }

  // `slope_at` gives a knot's slope as a Real or a KnotSlope.
  template <class SlopeAt>
  Spline<Real> spline(const SlopeAt& slope_at, Flags flags = {}) const {
    Nodes<Real> nodes(size() + 1);
    Buffer<EndSlopes<Real>> slopes(size());
    KnotSlope<Real> left{slope_at(0)};
    for (std::size_t i = 0; i <= size(); ++i) {
      nodes[i] = {table_.x()[i], table_.y()[i], Real(0), Real(0)};
      if (i < size()) {
        const KnotSlope<Real> right{slope_at(i + 1)};
        set_bends_from_slopes(nodes[i], step(i), secants_[i], left, right);
        slopes[i] = {left.value() * step(i), right.value() * step(i)};
        left = right;
      }
    }
    return Spline<Real>(Pieces<Real>(std::move(nodes), {}, flags, nullptr, std::move(slopes)));
  }

 private:
  const Table<Real>& table_;
  Scale<Real> scale_;
  Buffer<Real> secants_;
};

}  // namespace splineref::detail
