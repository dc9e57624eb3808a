// The one place where a caller's numbers are checked.
#pragma once

#include <span>

#include <splineref/detail/arithmetic/column.hpp>

namespace splineref::detail {

template <class Real>
Real greatest_size(std::span<const Real> values) {
  Real greatest = 0;
  for (const Real& value : values) {
    greatest = std::max<Real>(greatest, abs(value));
  }
  return greatest;
}

// Whether the last value is the first but for rounding, as sin 2π is sin 0. Rounding 2π moves a
// sine by up to π·ε, so 16 ε allows five periods. Data are mostly made in double, so a longer type
// allows as much as double does.
template <class Real>
bool closes(std::span<const Real> values) {
  const Real unit = std::max<Real>(epsilon<Real>(), Real(std::numeric_limits<double>::epsilon()));
  return values.back() == values.front() ||
         abs(values.back() - values.front()) <= 16 * unit * greatest_size(values);
}

inline void require_size(const char* name, std::size_t size, std::size_t points) {
  if (size != points) {
    fail("x has ", points, " values but ", name, " has ", size);
  }
}

template <class Real>
void require_finite(const char* name, std::span<const Real> values) {
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!isfinite(values[i])) {
      fail(name, "[", i, "] = ", values[i], " is not finite");
    }
  }
}

template <class Real>
[[gnu::cold]] void require_knots(const char* name, std::span<const Real> x) {
  if (x.size() < 2) {
    fail("a spline needs at least 2 points, but ", name, " has ", x.size());
  }
  require_finite(name, x);
  for (std::size_t i = 1; i < x.size(); ++i) {
    if (x[i] == x[i - 1]) {
      fail(name, "[", i - 1, "] and ", name, "[", i, "] are both ", x[i], ": ", name,
           " must increase strictly");
    }
    if (x[i] < x[i - 1]) {
      fail(name, "[", i, "] = ", x[i], " is below ", name, "[", i - 1, "] = ", x[i - 1], ": ", name,
           " must increase strictly");
    }
  }
  if (!isfinite(Real(x.back() - x.front()))) {
    fail<std::domain_error>("the distance from ", name, "[0] = ", x.front(), " to ", name, "[",
                            x.size() - 1, "] = ", x.back(), " overflows");
  }
}

// Two or more finite points with increasing x: the input of every interpolating method.
template <class Real>
class CheckedTable {
 public:
  // The last value of a periodic table must be the first, to rounding, and is replaced by it.
  template <Numbers X, Numbers Y>
  CheckedTable(const X& x, const Y& y, bool is_periodic = false) : x_(x, "x"), y_(y, "y") {
    require_size("y", y_.size(), x_.size());
    if (size() < 2 || !find_extremes()) {
      require_knots("x", x_.values());  // one of these two names the cause
      require_finite("y", y_.values());
    }
    if (is_periodic && y_.front() != y_.back()) {
      if (!closes(y_.values())) {
        fail("periodic ends need equal values, but y[0] = ", y_.front(), " and y[", intervals(),
             "] = ", y_.back());
      }
      y_.replace_last(y_.front());
    }
  }

  std::size_t size() const { return x_.size(); }
  std::size_t intervals() const { return size() - 1; }
  std::span<const Real> x() const { return x_; }
  std::span<const Real> y() const { return y_; }
  Real step(std::size_t i) const { return x_[i + 1] - x_[i]; }
  Real rise(std::size_t i) const { return y_[i + 1] - y_[i]; }
  const Real& least_step() const { return least_step_; }
  const Real& greatest_step() const { return greatest_step_; }
  const Real& greatest_value() const { return greatest_value_; }

  // A sufficient test that a scaled fit cannot overflow, for values and end conditions of the given
  // size. With r the ratio of the steps, a bend is below 16·r times that size if a local rule chose
  // the slopes, and 24·r² times in a cubic with simple ends. Evaluation needs room for 8 bends.
  // No unit brings a subnormal step up to 1, so its secant may overflow all the same.
  bool leaves_room(const Real& size) const {
    const Real ratio = greatest_step_ / least_step_;
    return NarrowRange<Real> && least_step_ >= least_normal<Real>() &&
           isfinite(Real(256 * ratio * ratio * size));
  }

 private:
  // False if a step is not positive, or a number is not finite.
  bool find_extremes() {
    Real least = step(0);
    Real greatest = least;
    Real greatest_y = abs(y_[0]);
    for (std::size_t i = 0; i < intervals(); ++i) {
      const Real h = step(i);
      const Real y = abs(y_[i + 1]);
      if (isnan(h) || isnan(y)) {
        return false;
      }
      if (h < least) {
        least = h;
      }
      if (h > greatest) {
        greatest = h;
      }
      if (y > greatest_y) {
        greatest_y = y;
      }
    }
    least_step_ = least;
    greatest_step_ = greatest;
    greatest_value_ = greatest_y;
    return least > 0 && isfinite(greatest_y) && isfinite(Real(x_.back() - x_.front()));
  }

  Column<Real> x_;
  Column<Real> y_;
  Real least_step_{};
  Real greatest_step_{};
  Real greatest_value_{};
};

template <Numbers X, Numbers Y>
CheckedTable(const X&, const Y&, bool = false) -> CheckedTable<RealOf<X, Y>>;

}  // namespace splineref::detail
