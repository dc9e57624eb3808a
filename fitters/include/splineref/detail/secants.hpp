// The C1 cubics: a method chooses a slope at each knot, and this makes the spline.
#pragma once

#include <splineref/spline.hpp>

namespace splineref::detail {

// Kluge's equation (3), as bends.
template <class Real>
void set_bends_from_slopes(Node<Real>& node, const Real& h, const Real& secant, const Real& left,
                           const Real& right) {
  const Real start = left - secant;
  const Real end = right - secant;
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

  // A derivative's value in these units; apply it twice for a second derivative.
  Real scaled(const Real& derivative) const { return scale_.undo(derivative); }

  // The slope, at the knot between two intervals, of the parabola through their three points.
  Real three_point(std::size_t before, std::size_t after) const {
    const Real both = step(before) + step(after);
    return secants_[before] * (step(after) / both) + secants_[after] * (step(before) / both);
  }

  template <class SlopeAt>
  Spline<Real> spline(const SlopeAt& slope_at, Promises promises = {}) const {
    Nodes<Real> nodes(size() + 1);
    Real left = slope_at(0);
    for (std::size_t i = 0; i <= size(); ++i) {
      nodes[i] = {table_.x()[i], table_.y()[i], Real(0), Real(0)};
      if (i < size()) {
        const Real right = slope_at(i + 1);
        set_bends_from_slopes(nodes[i], step(i), secants_[i], left, right);
        left = right;
      }
    }
    return Spline<Real>(Pieces<Real>(std::move(nodes), {}, promises));
  }

 private:
  const Table<Real>& table_;
  Scale<Real> scale_;
  Buffer<Real> secants_;
};

}  // namespace splineref::detail
