// Small helpers that work for every scalar.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <sstream>
#include <stdexcept>
#include <string>
#include <type_traits>

#include <splineref/detail/arithmetic/scalars.hpp>

namespace splineref::detail {

// Unqualified calls find these for built-in types, and a class type's own by its namespace.
using std::abs;
using std::fmod;
using std::frexp;
using std::ldexp;
using std::round;

// A value as an error message shows it.
template <class Value>
std::string text(const Value& value) {
  if constexpr (std::is_convertible_v<Value, std::string>) {
    return value;
  } else if constexpr (std::is_arithmetic_v<Value>) {
    std::array<char, 64> digits{};
    return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr};
  } else {
    if constexpr (requires { value.low(); }) {
      if (value.low() == 0) {
        return text(value.high());
      }
    }
    std::ostringstream stream;
    stream.precision(std::numeric_limits<Value>::digits10);
    stream << value;
    return stream.str();
  }
}

template <class Error = std::invalid_argument, class... Parts>
[[noreturn, gnu::cold, gnu::noinline]] void fail(const Parts&... parts) {
  throw Error((text(parts) + ...));
}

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

// Zero for an exact type.
template <class Real>
Real epsilon() {
  return guarded_limit<Real, std::numeric_limits<Real>::epsilon>();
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

template <class Real>
void scale_by(Real& value, const Real& power_of_two) {
  value *= power_of_two;
}

// Multiplication by the power of two that brings a given size near 1. It is exact, so it changes
// no result; it keeps intermediate values in range when x or y is near 1e±150.
template <class Real>
class Scale {
 public:
  explicit Scale(const Real& size) {
    if constexpr (std::is_same_v<Real, double>) {
      // As below, without calls to libm.
      const double power = std::bit_cast<double>(std::bit_cast<std::uint64_t>(size) >> 52 << 52);
      inverse_ = std::clamp(size == 0 ? 0.5 : abs(power), 0x1p-1022, 0x1p1022);
      factor_ = 1 / inverse_;
    } else if constexpr (needed) {
      int exponent = 0;
      static_cast<void>(frexp(size, &exponent));
      constexpr int most = std::numeric_limits<Real>::max_exponent - 2;
      exponent = std::clamp(exponent - 1, -most, most);
      inverse_ = ldexp(Real(1), exponent);
      factor_ = 1 / inverse_;
    }
  }

  // For the geometric mean of two sizes.
  Scale(const Real& least, const Real& greatest)
      : Scale(needed ? Real(sqrt(least) * sqrt(greatest)) : least) {}

  void apply_to(Real& value) const {
    if constexpr (needed) {
      scale_by(value, factor_);
    }
  }
  void undo_on(Real& value) const {
    if constexpr (needed) {
      scale_by(value, inverse_);
    }
  }
  Real apply(Real value) const {
    apply_to(value);
    return value;
  }
  Real undo(Real value) const {
    undo_on(value);
    return value;
  }

 private:
  // Multiprecision types have exponents to spare, and their multiplication is dear.
  static constexpr bool needed =
      !Exact<Real> && std::numeric_limits<Real>::max_exponent < (1 << 20);

  Real factor_ = 1;
  Real inverse_ = 1;
};

}  // namespace splineref::detail
