// Arb's balls and power series as values. Arb's headers define macros such as `ulong`, so only the
// sources of this room include this.
#pragma once

#include <utility>

#include "reference/problem/precision.hpp"

#if __has_include(<flint/arb.h>)  // part of FLINT since its version 3
#include <flint/arb.h>
#include <flint/arb_hypgeom.h>
#include <flint/arb_poly.h>
#else
#include <arb.h>
#include <arb_hypgeom.h>
#include <arb_poly.h>
#endif

namespace splineref::reference {

// A midpoint and a radius, between which the true number is proved to lie.
class Ball {
 public:
  Ball() { arb_init(&ball_); }
  explicit Ball(slong whole) : Ball() { arb_set_si(&ball_, whole); }
  explicit Ball(const Wide& exact) : Ball() {
    arf_set_mpfr(arb_midref(&ball_), exact.backend().data());
  }
  Ball(const Ball& other) : Ball() { arb_set(&ball_, other); }
  Ball(Ball&& other) noexcept : Ball() { arb_swap(&ball_, other); }
  Ball& operator=(Ball other) noexcept {
    arb_swap(&ball_, other);
    return *this;
  }
  ~Ball() { arb_clear(&ball_); }

  // The hull of two balls.
  static Ball around(const Ball& one, const Ball& other, slong bits) {
    Ball hull;
    arb_union(hull, one, other, bits);
    return hull;
  }

  operator arb_ptr() { return &ball_; }
  operator arb_srcptr() const { return &ball_; }

  bool is_finite() const { return arb_is_finite(&ball_) != 0; }

  // Each of these is exact, or rounded outwards.
  Ball middle() const { return exact_part(arb_get_mid_arb); }
  Ball radius() const { return exact_part(arb_get_rad_arb); }
  Ball lower(slong bits) const { return bound(arb_get_lbound_arf, bits); }
  Ball upper(slong bits) const { return bound(arb_get_ubound_arf, bits); }

  // The midpoint, rounded. Far beyond the range of long double it is zero or infinite.
  Wide nearest() const {
    constexpr slong far_exponent = 1 << 20;
    const arf_srcptr mid = arb_midref(&ball_);
    if (!is_finite()) {
      return std::numeric_limits<double>::quiet_NaN();
    }
    if (arf_cmpabs_2exp_si(mid, far_exponent) > 0) {
      return arf_sgn(mid) * std::numeric_limits<double>::infinity();
    }
    Wide number = 0;
    if (arf_cmpabs_2exp_si(mid, -far_exponent) > 0) {
      arf_get_mpfr(number.backend().data(), mid, MPFR_RNDN);
    }
    return number;
  }

 private:
  Ball exact_part(void (*get)(arb_ptr, arb_srcptr)) const {
    Ball part;
    get(part, &ball_);
    return part;
  }
  Ball bound(void (*get)(arf_ptr, arb_srcptr, slong), slong bits) const {
    Ball end;
    get(arb_midref(&end.ball_), &ball_, bits);
    return end;
  }

  arb_struct ball_{};
};

// c[0] + c[1]·δ + c[2]·δ² + …
class PowerSeries {
 public:
  PowerSeries() { arb_poly_init(&series_); }
  explicit PowerSeries(const Ball& constant) : PowerSeries() { set(0, constant); }
  PowerSeries(const PowerSeries& other) : PowerSeries() { arb_poly_set(&series_, other); }
  PowerSeries(PowerSeries&& other) noexcept : PowerSeries() { arb_poly_swap(&series_, other); }
  PowerSeries& operator=(PowerSeries other) noexcept {
    arb_poly_swap(&series_, other);
    return *this;
  }
  ~PowerSeries() { arb_poly_clear(&series_); }

  operator arb_poly_struct*() { return &series_; }
  operator const arb_poly_struct*() const { return &series_; }

  Ball operator[](slong j) const {
    Ball coefficient;
    arb_poly_get_coeff_arb(coefficient, &series_, j);
    return coefficient;
  }
  void set(slong j, const Ball& coefficient) { arb_poly_set_coeff_arb(&series_, j, coefficient); }

  // Beyond this many terms, all are exactly zero.
  slong length() const { return series_.length; }
  bool is_finite() const { return _arb_vec_is_finite(series_.coeffs, series_.length) != 0; }

 private:
  arb_poly_struct series_{};
};

// Arithmetic on balls, and on series that are cut after `terms` terms.
struct Working {
  slong bits;
  slong terms;

  // The result of one of Arb's functions, whose last argument is the precision.
  template <class Function, class... Arguments>
  Ball ball(Function function, const Arguments&... arguments) const {
    Ball result;
    function(result, arguments..., bits);
    return result;
  }
  template <class Function, class... Arguments>
  PowerSeries termwise(Function function, const Arguments&... arguments) const {
    PowerSeries result;
    function(result, arguments..., bits);
    return result;
  }
  // Likewise, where the last but one is the length.
  template <class Function, class... Arguments>
  PowerSeries series(Function function, const Arguments&... arguments) const {
    return termwise(function, arguments..., terms);
  }

  PowerSeries add(const PowerSeries& a, const PowerSeries& b) const {
    return termwise(arb_poly_add, a, b);
  }
  PowerSeries subtract(const PowerSeries& a, const PowerSeries& b) const {
    return termwise(arb_poly_sub, a, b);
  }
  PowerSeries times(const PowerSeries& a, const Ball& b) const {
    return termwise(arb_poly_scalar_mul, a, b);
  }
  PowerSeries times(const PowerSeries& a, const PowerSeries& b) const {
    return series(arb_poly_mullow, a, b);
  }
  PowerSeries over(const PowerSeries& a, const PowerSeries& b) const {
    return b.length() == 0 ? undefined() : series(arb_poly_div_series, a, b);
  }

  PowerSeries hull(const PowerSeries& a, const PowerSeries& b) const {
    PowerSeries result;
    for (slong j = 0; j < terms; ++j) {
      result.set(j, Ball::around(a[j], b[j], bits));
    }
    return result;
  }

  // value + slope·δ
  PowerSeries line(const Ball& value, const Ball& slope) const {
    PowerSeries result(value);
    if (terms > 1) {
      result.set(1, slope);
    }
    return result;
  }

  // g(u), from the Taylor series of g about u[0].
  PowerSeries composed(const PowerSeries& g, PowerSeries u) const {
    u.set(0, Ball());
    return series(arb_poly_compose_series, g, u);
  }

  PowerSeries undefined() const {
    Ball anything;
    arb_indeterminate(anything);
    PowerSeries result;
    for (slong j = 0; j < terms; ++j) {
      result.set(j, anything);
    }
    return result;
  }
};

}  // namespace splineref::reference
