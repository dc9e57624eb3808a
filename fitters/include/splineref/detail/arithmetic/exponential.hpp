// The library's one exponential: Cody and Waite's reduction, x = k·ln 2 + r with |r| ≤ ln 2/2, and
// then Taylor's series of e^r − 1. It serves float and double, so that scalar and vector code give
// the same bits on every platform, and the multiword types. Other types bring their own.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include <splineref/detail/arithmetic/error_free.hpp>
#include <splineref/detail/arithmetic/lanewise.hpp>

namespace splineref::detail {

// The least n for which (n + 1)·zⁿ/(2n + 2)! ≤ ε/8. That many terms of the series of cosh √z or
// sinh √z, or of their derivatives, leave out less than ε/4 of the sum.
template <class Real>
constexpr int series_length(const Real& z, const Real& eps) {
  int n = 1;
  for (Real term = z / 12; term > eps / 8; ++n) {
    term *= z / static_cast<Real>((2 * n + 2) * (2 * n + 3));
  }
  return n;
}

// 1/k!, for as many k as those series need up to z = 16.
template <class Real>
SPLINEREF_INLINE const Real* inverse_factorials() {
  constexpr auto filled = [](auto table) {
    Real factorial = 1;
    for (std::size_t k = 0; k < table.size(); factorial *= static_cast<Real>(++k)) {
      table[k] = 1 / factorial;
    }
    return table;
  };
  if constexpr (std::is_floating_point_v<Real>) {
    constexpr int terms = series_length<Real>(16, std::numeric_limits<Real>::epsilon());
    static constexpr auto table = filled(std::array<Real, 2 * terms + 2>{});
    return table.data();
  } else {
    static const auto table =
        filled(std::vector<Real>(2 * series_length<Real>(16, epsilon<Real>()) + 2));
    return table.data();
  }
}

// The least odd degree at which the first term left out of e^r − 1 is below ε/16: 7 in float and 13
// in double.
constexpr int exponential_degree(int digits) {
  int degree = -1;
  int bits_to_go = digits + 3;
  for (double term = 1; bits_to_go > 0;) {
    degree += 2;
    term *= 0.1202 / (degree * (degree + 1));  // (ln 2/2)², rounded up
    for (; term <= 0.5; term *= 2) {
      --bits_to_go;
    }
  }
  return degree;
}

// The high part is short, so that a whole number times it is exact.
template <class Real>
SPLINEREF_INLINE Words<Real> ln2() {
  if constexpr (std::is_same_v<Real, float>) {
    return {0x1.62e4p-1F, 0x1.7f7d1cp-20F};
  } else if constexpr (std::is_same_v<Real, double>) {
    return {0x1.62e42feep-1, 0x1.a39ef35793c76p-33};
  } else {
    // Σ 1/(k·2^k), with each term cut at the 32nd binary place.
    static const Words<Real> parts = [] {
      Words<Real> sum{};
      for (int k = Real::digits + 32; k > 0; --k) {
        const double high = std::ldexp(std::floor(std::ldexp(1.0 / k, 32 - k)), -32);
        sum.high += high;
        sum.low += (Real::power_of_two(-k) - high * k) / k;
      }
      return sum;
    }();
    return parts;
  }
}

// e^r − 1 for r = x − k·ln 2, by Horner's rule on the even and the odd terms.
template <class Real, class V = Real>
SPLINEREF_INLINE V reduced_expm1(const Same<V>& x, const Same<V>& k) {
  constexpr int degree = exponential_degree(digits_of<Real>());
  const auto [high, low] = ln2<Real>();
  const Real* c = inverse_factorials<Real>();
  const V r = (x - k * high) - k * low;
  const V square = r * r;
  V even = c[degree - 1];
  V odd = c[degree];
#pragma GCC unroll 5
  for (int j = degree - 3; j >= 2; j -= 2) {
    even = c[j] + square * even;
    odd = c[j + 1] + square * odd;
  }
  return r + square * (even + r * odd);
}

// x, the whole number k nearest to x/ln 2, and 2^k.
template <class V>
struct Reduction {
  V x;
  V k;
  V power;
};

// For x ≤ 0, which is first raised to where e^x has vanished anyway.
template <Multiword Real, class V>
Reduction<V> reduction(const V& given) {
  const V x = std::max<V>(given, -1e8);  // so that k fits in an int
  const double k = std::round(static_cast<double>(x) / 0.6931471805599453);
  return {x, k, Real::power_of_two(std::isnan(k) ? 0 : static_cast<int>(k))};
}

// The same in float and double, by operations that vectors have.
template <std::floating_point Real, class V>
SPLINEREF_INLINE Reduction<V> reduction(const V& given) {
  using Bits = std::conditional_t<std::is_same_v<Real, double>, std::uint64_t, std::uint32_t>;
  constexpr int fraction_bits = std::numeric_limits<Real>::digits - 1;
  constexpr int bias = std::numeric_limits<Real>::max_exponent - 1;
  // Adding `shifter` rounds to a whole number, and leaves the exponent field of 2^(k + lift) in the
  // low bits. The lift keeps that power normal where the result is not, and `drop` undoes it.
  constexpr int lift = 3 * fraction_bits;
  constexpr Real shifter = Real(Bits{3} << (fraction_bits - 1)) + (bias + lift);
  constexpr Real drop = std::bit_cast<Real>(static_cast<Bits>(bias - lift) << fraction_bits);

  const V x = greater<V>(given, Real(std::is_same_v<Real, double> ? -800 : -120));
  const V shifted = x * (1 / (ln2<Real>().high + ln2<Real>().low)) + shifter;
  const V k = abs(shifted) - shifter;  // abs, so that no compiler option can cancel the two
  if constexpr (HasLanes<V>) {
    return {x, k, shifted.shifted_left(fraction_bits) * drop};
  } else {
    return {x, k, std::bit_cast<Real>(std::bit_cast<Bits>(shifted) << fraction_bits) * drop};
  }
}

template <class V>
struct Decay {
  V left;  // e^−z
  V lost;  // 1 − e^−z
};

// For z ≥ 0, each part with its relative digits.
// Measured in float and double: e^−z is within 1 ε and 1 − e^−z within 1.5 ε, until the first is
// subnormal.
template <class Real, class V = Real>
SPLINEREF_INLINE Decay<V> decay(const Same<V>& z) {
  if constexpr (std::is_same_v<Real, double> || std::is_same_v<Real, float> || Multiword<Real>) {
    const auto [x, k, power] = reduction<Real, V>(-z);
    const V growth = power * reduced_expm1<Real, V>(x, k);
    return {power + growth, (1 - power) - growth};
  } else {
    const bool slight = z < Real(0.75);  // about ln 2: the lesser part is computed, and then 1 − it
    const Real part = slight ? Real(-expm1(Real(-z))) : Real(exp(Real(-z)));
    return slight ? Decay<V>{1 - part, part} : Decay<V>{part, 1 - part};
  }
}

// e^x, for any x.
template <class Real>
Real exponential(const Same<Real>& x) {
  const Real left = decay<Real>(abs(x)).left;
  return x > 0 ? Real(1 / left) : left;
}

}  // namespace splineref::detail
