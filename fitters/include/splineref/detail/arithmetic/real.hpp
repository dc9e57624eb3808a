// Small helpers that work for every scalar.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <type_traits>

#include <splineref/detail/arithmetic/errors.hpp>
#include <splineref/detail/arithmetic/scalars.hpp>

namespace splineref::detail {

// Unqualified calls find these for built-in types, and a class type's own by its namespace.
using std::abs;
using std::fmod;
using std::frexp;
using std::ldexp;
using std::round;

// Refuses, in an exact type, a step whose result is not rational.
template <class Real>
void require_rounding(const char* what) {
  if constexpr (Exact<Real>) {
    fail<std::domain_error>(what, " cannot be computed in exact rationals: use a floating type");
  }
}

// The exact type of a number, or of one of Boost's expressions.
template <Exact Number>
Number exact_type(const Number&);
template <class Expression, Exact Number = typename Expression::result_type>
Number exact_type(const Expression&);
template <class Value>
using ExactType = decltype(exact_type(std::declval<Value>()));

// The same for functions that rationals lack. With these, one spline type compiles for rationals
// too, and refuses what has no exact answer. They are objects, because Boost declares some such
// functions for types that cannot use them, and a plain call would find those.
#define SPLINEREF_FUNCTION(name, ...)                  \
  inline constexpr auto name = [](const auto& value) { \
    if constexpr (requires { exact_type(value); }) {   \
      return __VA_ARGS__;                              \
    } else {                                           \
      using std::name;                                 \
      return name(value);                              \
    }                                                  \
  }

template <class Value>
ExactType<Value> irrational(const Value& value, const char* what) {
  require_rounding<ExactType<Value>>(what);
  return value;
}

SPLINEREF_FUNCTION(isfinite, true);
SPLINEREF_FUNCTION(isnan, false);
SPLINEREF_FUNCTION(sqrt, irrational(value, "a square root"));
SPLINEREF_FUNCTION(exp, irrational(value, "an exponential"));
SPLINEREF_FUNCTION(expm1, irrational(value, "an exponential"));
SPLINEREF_FUNCTION(sinh, irrational(value, "an exponential"));
SPLINEREF_FUNCTION(log, irrational(value, "a logarithm"));
SPLINEREF_FUNCTION(log1p, irrational(value, "a logarithm"));
#undef SPLINEREF_FUNCTION

template <Exact Real>
Real fmod(const Real& a, const Real& b) {
  const Real quotient = a / b;
  return b * (Real(numerator(quotient) % denominator(quotient)) / Real(denominator(quotient)));
}

template <class Value>
ExactType<Value> round(const Value& value) {
  using Real = ExactType<Value>;
  const Real shifted = value + Real(value < 0 ? -1 : 1) / 2;
  return shifted - detail::fmod(shifted, Real(1));
}

// Boost 1.74 computes a limit of its MPFR types on first use, with no guard against other threads.
template <class Real, auto Limit>
Real guarded_limit() {
  if constexpr (std::is_floating_point_v<Real>) {
    return Limit();
  } else {
    static const Real value = Limit();
    return value;
  }
}

// In binary.
template <class Real>
constexpr int digits_of() {
  if constexpr (Multiword<Real>) {
    return Real::digits;
  } else {
    return std::numeric_limits<Real>::digits;
  }
}

// Zero for an exact type.
template <class Real>
Real epsilon() {
  if constexpr (Multiword<Real>) {
    static const Real value = Real::power_of_two(1 - Real::digits);
    return value;
  } else {
    return guarded_limit<Real, std::numeric_limits<Real>::epsilon>();
  }
}

template <class Real>
Real least_normal() {
  return guarded_limit<Real, std::numeric_limits<Real>::min>();
}

template <class Real>
Real not_a_number() {
  require_rounding<Real>("NaN");
  return guarded_limit<Real, std::numeric_limits<Real>::quiet_NaN>();
}

template <class Real>
int sign(const Real& value) {
  return static_cast<int>(value > 0) - static_cast<int>(value < 0);
}

// For work that needs only a few digits: the high word of a double-double, or else the number.
template <class Real>
const auto& high_word(const Real& value) {
  if constexpr (requires { value.high(); }) {
    return value.high();
  } else {
    return value;
  }
}

template <class Real>
using HighWord = std::remove_cvref_t<decltype(high_word(std::declval<Real>()))>;

// √(a² + b²) without overflow or underflow.
template <class Real>
Real length(const Real& a, const Real& b) {
  Real large = std::max<Real>(abs(a), abs(b));
  if (large == 0) {
    return large;
  }
  const Real ratio = std::min<Real>(abs(a), abs(b)) / large;
  return large * sqrt(1 + ratio * ratio);
}

}  // namespace splineref::detail
