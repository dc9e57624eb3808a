// The one place where a caller's numbers are checked.
#pragma once

#include <span>
#include <vector>

#include <splineref/detail/arithmetic/column.hpp>
#include <splineref/detail/arithmetic/in_place.hpp>
#include <splineref/detail/simd/lanes.hpp>

namespace splineref::detail {

template <class Real>
Real greatest_size(std::span<const Real> values) {
  Real greatest = 0;
  for (const Real& value : values) {
    greatest = std::max<Real>(greatest, abs(value));
  }
  return greatest;
}

// Whether the last value is the first but for rounding, as sin 2π is sin 0. Data are mostly made in
// double, so a longer type allows as much as double does.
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
void require_knots(const char* name, std::span<const Real> x) {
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

// The extremes of some steps and values.
template <class V>
struct Survey {
  V least_step;
  V greatest_step;
  V greatest_value;
  V sum;  // keeps a NaN, which a comparison loses

  SPLINEREF_INLINE void add(const Survey& more) {
    least_step = lesser<V>(least_step, more.least_step);
    greatest_step = greater<V>(greatest_step, more.greatest_step);
    greatest_value = greater<V>(greatest_value, more.greatest_value);
    sum = sum + more.sum;
  }
};

// Two or more finite points with increasing x: the input of every interpolating method.
template <class Real>
class Table {
 public:
  // The last value of a periodic table must be the first, to rounding, and is replaced by it.
  template <Numbers X, Numbers Y>
  Table(const X& x, const Y& y, bool is_periodic = false) : x_(x, "x"), y_(y, "y") {
    require_size("y", y_.size(), x_.size());
    if (!survey()) {
      require_knots("x", x_.values());
      require_finite("y", y_.values());
    }
    if (is_periodic && y_[0] != y_[intervals()]) {
      if (closes(y_.values())) {
        y_.replace_last(y_[0]);
      }
      require_periodic();
    }
  }

  std::size_t size() const { return x_.size(); }
  std::size_t intervals() const { return size() - 1; }
  std::span<const Real> x() const { return x_.values(); }
  std::span<const Real> y() const { return y_.values(); }
  Real step(std::size_t i) const { return x_[i + 1] - x_[i]; }
  Real rise(std::size_t i) const { return y_[i + 1] - y_[i]; }
  Real width() const { return x().back() - x().front(); }
  const Real& least_step() const { return found_.least_step; }
  const Real& greatest_step() const { return found_.greatest_step; }
  const Real& greatest_value() const { return found_.greatest_value; }

  void require_periodic() const {
    if (y().front() != y().back()) {
      fail("periodic ends need equal values, but y[0] = ", y().front(), " and y[", intervals(),
           "] = ", y().back());
    }
  }

 private:
  // One quick pass. If it fails, the slow checks find the cause, or find that only the sum of
  // the values overflowed.
  bool survey() {
    if (size() < 2) {
      return false;
    }
    Survey<Real> found{step(0), step(0), abs(y_[0]), y_[0]};
    std::size_t i = 0;
    if constexpr (HasLanes<Baseline<Real>>) {
      using V = Baseline<Real>;
      Survey<V> lanes{found.least_step, found.greatest_step, Real(0), Real(0)};
      for (; i + V::lanes < size(); i += V::lanes) {
        const V h = V::load(&x_[i + 1]) - V::load(&x_[i]);
        const V y = V::load(&y_[i + 1]);
        lanes.add({h, h, abs(y), h + y});
      }
      for (std::size_t k = 0; k < V::lanes; ++k) {
        found.add(
            {lanes.least_step[k], lanes.greatest_step[k], lanes.greatest_value[k], lanes.sum[k]});
      }
    }
    for (Real h{}; i < intervals(); ++i) {
      set_difference(h, x_[i + 1], x_[i]);
      const Real& y = y_[i + 1];
      // Most points set no record, and a long type's arithmetic and copies are dear.
      if (!(h >= found.least_step && h <= found.greatest_step && abs(y) <= found.greatest_value)) {
        found.add({h, h, abs(y), h + y});
      }
    }
    found_ = found;
    return found.least_step > 0 && isfinite(Real(found.sum + width()));
  }

  Column<Real> x_;
  Column<Real> y_;
  Survey<Real> found_{};
};

template <Numbers X, Numbers Y>
Table(const X&, const Y&, bool = false) -> Table<RealOf<X, Y>>;

}  // namespace splineref::detail
