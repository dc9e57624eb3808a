// The elementary functions in double-double. They use only operations that IEEE 754 defines to
// the last bit, so their results do not depend on the platform's libm.
#pragma once

#include <cmath>

#include <splineref/detail/arithmetic/double_word.hpp>
#include <splineref/detail/arithmetic/exponential.hpp>

namespace splineref::detail::multiword {

using DoubleDouble = DoubleWord<double>;

inline DoubleDouble ldexp(const DoubleDouble& a, int exponent) {
  const double high = std::ldexp(a.high(), exponent);
  return std::isfinite(high) ? DoubleDouble(high, std::ldexp(a.low(), exponent)) : high;
}

inline DoubleDouble frexp(const DoubleDouble& a, int* exponent) {
  // A high word that is a power of two may have been rounded up to it.
  const double fraction = std::frexp(a.high(), exponent);
  if (std::abs(fraction) == 0.5 && sign(fraction) * sign(a.low()) < 0) {
    --*exponent;
  }
  return ldexp(a, -*exponent);
}

inline DoubleDouble floor(const DoubleDouble& a) {
  const double high = std::floor(a.high());
  return {high, high == a.high() ? std::floor(a.low()) : 0.0};
}

inline DoubleDouble round(const DoubleDouble& a) {
  return a < 0 ? -floor(0.5 - a) : floor(a + 0.5);
}

// Long division in binary, which is exact if the operands are doubles.
inline DoubleDouble fmod(const DoubleDouble& a, const DoubleDouble& b) {
  if (!isfinite(a) || !isfinite(b) || b == 0) {
    return std::isinf(b.high()) && isfinite(a) ? a : std::numeric_limits<double>::quiet_NaN();
  }
  DoubleDouble rest = abs(a);
  while (rest >= abs(b)) {
    const DoubleDouble multiple = ldexp(abs(b), std::ilogb(rest.high()) - std::ilogb(b.high()));
    rest -= multiple <= rest ? multiple : ldexp(multiple, -1);
  }
  return a < 0 ? -rest : rest;
}

inline DoubleDouble exp(const DoubleDouble& a) {
  if (!(std::abs(a.high()) < 750)) {
    return a < 0 ? 0 : a.high() * std::numeric_limits<double>::infinity();
  }
  const double k = std::round(a.high() / 0.6931471805599453);
  return ldexp(1 + reduced_expm1<DoubleDouble>(a, k), static_cast<int>(k));
}

inline DoubleDouble expm1(const DoubleDouble& a) {
  return std::abs(a.high()) <= 0.3466 ? reduced_expm1<DoubleDouble>(a, 0) : exp(a) - 1;
}

inline DoubleDouble sinh(const DoubleDouble& a) {
  return ldexp(expm1(a) - expm1(-a), -1);
}

// log(1 + z) = 2·atanh(z/(2 + z)), for 1 + z within a factor of √2 of 1, where each term gains five
// bits.
inline DoubleDouble log1p_series(const DoubleDouble& z) {
  const DoubleDouble ratio = z / (2 + z);
  DoubleDouble sum = 0;
  for (int k = 43; k > 0; k -= 2) {
    sum = DoubleDouble(2) / k + ratio * ratio * sum;
  }
  return ratio * sum;
}

inline DoubleDouble log(const DoubleDouble& a) {
  if (!(a > 0) || !isfinite(a)) {
    return std::log(a.high());
  }
  int exponent = 0;
  if (frexp(a, &exponent) < 0.7071) {
    --exponent;
  }
  const auto [high, low] = ln2<DoubleDouble>();
  return exponent * high + (exponent * low + log1p_series(ldexp(a, -exponent) - 1));
}

inline DoubleDouble log1p(const DoubleDouble& a) {
  return a > -0.29 && a < 0.41 ? log1p_series(a) : log(1 + a);
}

}  // namespace splineref::detail::multiword
