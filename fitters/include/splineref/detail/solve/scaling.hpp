// Units that are powers of two. They change no digit, and keep s″ and the like in range when x or
// y is near 1e±150.
#pragma once

#include <bit>
#include <cstdint>

#include <splineref/detail/arithmetic/table.hpp>
#include <splineref/ends.hpp>

namespace splineref::detail {

template <class Real>
Real times_power_of_two(const Real& value, const Real& power) {
  return value * power;
}

// Multiplication by the power of two that brings a given size near 1.
template <class Real>
class Scale {
 public:
  explicit Scale(const Real& size) {
    if constexpr (std::is_same_v<Real, double>) {
      // As below, without calls to libm.
      const double power = std::bit_cast<double>(std::bit_cast<std::uint64_t>(size) >> 52 << 52);
      unit_ = std::clamp(size == 0 ? 0.5 : abs(power), 0x1p-1022, 0x1p1022);
      factor_ = 1 / unit_;
    } else if constexpr (NarrowRange<Real>) {
      int exponent = 0;
      static_cast<void>(frexp(size, &exponent));
      constexpr int most = std::numeric_limits<Real>::max_exponent - 2;
      unit_ = ldexp(Real(1), std::clamp(exponent - 1, -most, most));
      factor_ = 1 / unit_;
    }
  }

  // For the geometric mean of two sizes.
  Scale(const Real& least, const Real& greatest)
      : Scale(NarrowRange<Real> ? Real(sqrt(least) * sqrt(greatest)) : least) {}

  Real apply(const Real& value) const {
    return NarrowRange<Real> ? times_power_of_two(value, factor_) : value;
  }
  Real undo(const Real& value) const {
    return NarrowRange<Real> ? times_power_of_two(value, unit_) : value;
  }

 private:
  Real factor_ = 1;
  Real unit_ = 1;
};

// A table and its ends, in units in which the steps and the greatest value are near 1.
template <class Real>
class ScaledTable {
 public:
  ScaledTable(const CheckedTable<Real>& table, const Ends<Real>& ends)
      : table_(table),
        x_scale_(table.least_step(), table.greatest_step()),
        y_scale_(std::max<Real>({table.greatest_value(), Real(abs(in_units_of_y(ends.left))),
                                 Real(abs(in_units_of_y(ends.right)))})),
        ends_(ends) {
    ends_.left.value = y_scale_.apply(in_units_of_y(ends.left));
    ends_.right.value = y_scale_.apply(in_units_of_y(ends.right));
  }

  const CheckedTable<Real>& table() const { return table_; }
  const Ends<Real>& ends() const { return ends_; }
  const Scale<Real>& x_scale() const { return x_scale_; }
  const Scale<Real>& y_scale() const { return y_scale_; }

  // In Real, or in a longer type, in which these differences are exact.
  template <class Number = Real>
  Number step(std::size_t i) const {
    return difference<Number>(table_.x(), x_scale_, i);
  }
  template <class Number = Real>
  Number rise(std::size_t i) const {
    return difference<Number>(table_.y(), y_scale_, i);
  }

 private:
  template <class Number>
  static Number difference(std::span<const Real> column, const Scale<Real>& scale, std::size_t i) {
    if constexpr (!NarrowRange<Real> && std::is_same_v<Number, Real>) {
      return column[i + 1] - column[i];
    } else if constexpr (std::is_same_v<Number, Real>) {
      return scale.apply(column[i + 1] - column[i]);
    } else {
      return Number(scale.apply(column[i + 1])) - Number(scale.apply(column[i]));
    }
  }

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

  const CheckedTable<Real>& table_;
  Scale<Real> x_scale_;
  Scale<Real> y_scale_;
  Ends<Real> ends_;
};

}  // namespace splineref::detail
