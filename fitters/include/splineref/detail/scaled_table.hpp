// The intervals of a table, as the system in c2_system.hpp sees them.
#pragma once

#include <splineref/detail/shapes.hpp>
#include <splineref/detail/table.hpp>
#include <splineref/ends.hpp>

namespace splineref::detail {

template <class Number>
struct Interval {
  Number weight;
  Number alpha;
  Number secant;

  Interval mirrored() const { return {weight, alpha, -secant}; }
};

// The table and its ends in units, powers of two, that keep m in range.
template <class Real>
class ScaledTable {
 public:
  ScaledTable(const Table<Real>& table, const Ends<Real>& ends)
      : table_(table),
        x_scale_(Real(sqrt(table.least_step()) * sqrt(table.width()))),
        y_scale_(std::max<Real>({table.greatest_value(), Real(abs(in_units_of_y(ends.left))),
                                 Real(abs(in_units_of_y(ends.right)))})),
        ends_(ends) {
    ends_.left.value = y_scale_.apply(in_units_of_y(ends.left));
    ends_.right.value = y_scale_.apply(in_units_of_y(ends.right));
  }

  const Table<Real>& table() const { return table_; }
  const Ends<Real>& ends() const { return ends_; }
  const Scale<Real>& x_scale() const { return x_scale_; }
  const Scale<Real>& y_scale() const { return y_scale_; }

 private:
  Real in_units_of_y(const End<Real>& end) const {
    switch (end.kind) {
      case EndKind::slope:
        return x_scale_.undo(end.value);
      case EndKind::curvature:
        return x_scale_.undo(x_scale_.undo(end.value));
      case EndKind::general:
        return end.value;
      default:
        return 0;
    }
  }

  const Table<Real>& table_;
  Scale<Real> x_scale_;
  Scale<Real> y_scale_;
  Ends<Real> ends_;
};

// For the cubic shape, whose weight is its step.
template <class Real>
class CubicIntervals {
 public:
  explicit CubicIntervals(const ScaledTable<Real>& scaled)
      : x_(scaled.table().x().data()),
        y_(scaled.table().y().data()),
        x_scale_(scaled.x_scale()),
        y_scale_(scaled.y_scale()) {}

  Interval<Real> operator()(std::size_t i) const {
    const Real h = step(i);
    return {h, Real(2), y_scale_.apply(y_[i + 1] - y_[i]) / h};
  }

  // The same in a longer type, in which the differences are exact.
  template <class Work>
  Interval<Work> precise(std::size_t i) const {
    const Work h = Work(x_scale_.apply(x_[i + 1])) - Work(x_scale_.apply(x_[i]));
    return {h, Work(2), (Work(y_scale_.apply(y_[i + 1])) - Work(y_scale_.apply(y_[i]))) / h};
  }

  Real step(std::size_t i) const { return x_scale_.apply(x_[i + 1] - x_[i]); }

  // h·w, which turns m into a bend.
  Real area(std::size_t i) const {
    const Real h = step(i);
    return h * h;
  }

  static Real first_beta() { return CubicShape<Real>::beta(); }

 private:
  const Real* x_;
  const Real* y_;
  Scale<Real> x_scale_;
  Scale<Real> y_scale_;
};

// For a shape with tension.
template <class Real>
class TenseIntervals {
 public:
  TenseIntervals(const ScaledTable<Real>& scaled, const Shapes<Real>& shapes)
      : cubic_(scaled), shapes_(shapes), first_beta_(shapes.beta(0)) {}

  Interval<Real> operator()(std::size_t i) const {
    const Interval<Real> plain = cubic_(i);
    return {weight(i, plain.weight), shapes_.alpha(i), plain.secant};
  }

  Real area(std::size_t i) const {
    const Real h = cubic_.step(i);
    return h * weight(i, h);
  }

  const Real& first_beta() const { return first_beta_; }

 private:
  Real weight(std::size_t i, const Real& h) const {
    return shapes_.uniform() ? h : Real(h * (first_beta_ / shapes_.beta(i)));
  }

  CubicIntervals<Real> cubic_;
  const Shapes<Real>& shapes_;
  Real first_beta_;
};

}  // namespace splineref::detail
