// Double-word arithmetic ("double-double"): twice the digits of a binary floating-point type, as
// an unevaluated sum of two numbers.
#pragma once

#include <bit>
#include <cmath>
#include <compare>
#include <cstdint>
#include <limits>
#include <type_traits>

#include <splineref/detail/arithmetic/error_free.hpp>
#include <splineref/detail/arithmetic/real.hpp>

namespace splineref::detail {

template <class Real>
struct Products {
  // g++ 12.2 fuses a product with a sum when it vectorises, even under -ffp-contract=off, and
  // that ruins a low word. It cannot see through the empty asm.
  static Real rounded(const Real& a, const Real& b) {
    Real product = a * b;
    if constexpr (std::is_same_v<Real, double>) {
#if defined(__GNUC__) && defined(__x86_64__)
      asm("" : "+x"(product));
#elif defined(__GNUC__) && defined(__aarch64__)
      asm("" : "+w"(product));
#endif
    }
    return product;
  }

  // The same bits with or without a fused multiply-add in hardware.
  static Words<Real> exact(const Real& a, const Real& b) {
    const Real product = rounded(a, b);
    if constexpr (std::is_same_v<Real, double>) {
#if defined(FP_FAST_FMA) || defined(__FMA__) || defined(__ARM_FEATURE_FMA)
      return {product, std::fma(a, b, -product)};
#elif defined(__GNUC__) && defined(__x86_64__)
      // Nearly every x86-64 has the instruction, though a portable build may not assume so.
      if (__builtin_cpu_supports("fma")) [[likely]] {
        double error = product;
        asm volatile("vfmsub231sd {%2, %1, %0|%0, %1, %2}" : "+x"(error) : "x"(a), "x"(b));
        return {product, error};
      }
#endif
    }
    return {product, dekker_error(a, b, product)};
  }

 private:
  // Out of line, since every product would otherwise hold a copy.
  // NOLINTNEXTLINE(performance-unnecessary-value-param)
  [[gnu::noinline]] static Real dekker_error(Real a, Real b, Real product) {
    if constexpr (std::is_same_v<Real, double>) {
      // Dekker's product is exact only if its four parts are in range.
      if (!(abs(product) > 0x1p-960 && abs(product) < 0x1p1000)) {
        return std::fma(a, b, -product);
      }
    }
    const Words<Real> p = halves(a);
    const Words<Real> q = halves(b);
    return (((p.high * q.high - product) + p.high * q.low) + p.low * q.high) + p.low * q.low;
  }

  // Two halves whose products are exact: Veltkamp's split. In double, rounding the bits does the
  // same without overflow.
  static Words<Real> halves(const Real& a) {
    constexpr int half = (std::numeric_limits<Real>::digits + 1) / 2;
    if constexpr (std::is_same_v<Real, double>) {
      constexpr std::uint64_t unit = std::uint64_t{1} << half;
      const auto high = std::bit_cast<double>((std::bit_cast<std::uint64_t>(a) + unit / 2) & -unit);
      return {high, a - high};
    } else {
      static const Real splitter = ldexp(Real(1), half) + 1;
      const Real stretched = splitter * a;
      const Real high = stretched - Real(stretched - a);
      return {high, a - high};
    }
  }
};

// The namespace in which calls find the functions of these types.
namespace multiword {

using std::isfinite;
using std::isnan;
using std::sqrt;

// The compound assignments of a type that has the four operations.
template <class Number>
class CompoundAssignments {
  friend Number& operator+=(Number& a, const Number& b) { return a = a + b; }
  friend Number& operator-=(Number& a, const Number& b) { return a = a - b; }
  friend Number& operator*=(Number& a, const Number& b) { return a = a * b; }
  friend Number& operator/=(Number& a, const Number& b) { return a = a / b; }

  friend Number;
  CompoundAssignments() = default;
};

// high() is always the Real nearest to the number. Infinities and NaN behave as in Real.
template <class Real>
class DoubleWord : CompoundAssignments<DoubleWord<Real>> {
 public:
  constexpr DoubleWord() = default;
  // NOLINTNEXTLINE(modernize-pass-by-value)
  constexpr DoubleWord(const Real& value) : words_{value, Real(0)} {}

  // Exact for every integer of up to 64 bits, and for the long double of x86.
  template <class Number>
    requires std::is_arithmetic_v<Number>
  constexpr DoubleWord(Number value) : words_{static_cast<Real>(value), Real(0)} {
    if constexpr (std::numeric_limits<Number>::digits > std::numeric_limits<Real>::digits) {
      if constexpr (std::is_integral_v<Number>) {
        const Number tail = value % (1 << 30);
        words_ = two_sum(static_cast<Real>(value - tail), static_cast<Real>(tail));
      } else if (isfinite(words_.high)) {
        words_.low = static_cast<Real>(value - words_.high);
      }
    }
  }

  // The exact sum.
  DoubleWord(const Real& a, const Real& b) : DoubleWord(checked(two_sum(a, b), a + b)) {}

  // For words that are already normalised.
  explicit constexpr DoubleWord(const Words<Real>& words) : words_(words) {}

  static constexpr int digits = 2 * std::numeric_limits<Real>::digits - 1;
  static DoubleWord power_of_two(int exponent) { return Real(ldexp(Real(1), exponent)); }

  constexpr const Real& high() const { return words_.high; }
  constexpr const Real& low() const { return words_.low; }
  explicit constexpr operator Real() const { return high(); }

  template <class Number>
    requires std::is_floating_point_v<Number>
  explicit constexpr operator Number() const {
    return static_cast<Number>(static_cast<long double>(high()) + static_cast<long double>(low()));
  }

  friend constexpr DoubleWord operator-(const DoubleWord& a) {
    return DoubleWord(Words<Real>{-a.high(), -a.low()});
  }
  friend DoubleWord operator+(const DoubleWord& a, const DoubleWord& b) { return a.plus(b); }
  friend DoubleWord operator-(const DoubleWord& a, const DoubleWord& b) { return a.plus(-b); }
  friend DoubleWord operator*(const DoubleWord& a, const DoubleWord& b) { return a.times(b); }
  friend DoubleWord operator/(const DoubleWord& a, const DoubleWord& b) { return a.over(b); }

  friend bool operator==(const DoubleWord& a, const DoubleWord& b) {
    return a.high() == b.high() && a.low() == b.low();
  }
  friend bool operator<(const DoubleWord& a, const DoubleWord& b) {
    return a.high() < b.high() || (a.high() == b.high() && a.low() < b.low());
  }
  friend bool operator<=(const DoubleWord& a, const DoubleWord& b) {
    return a.high() < b.high() || (a.high() == b.high() && a.low() <= b.low());
  }
  friend bool operator>(const DoubleWord& a, const DoubleWord& b) { return b < a; }
  friend bool operator>=(const DoubleWord& a, const DoubleWord& b) { return b <= a; }

  // Exact word by word.
  friend DoubleWord times_power_of_two(const DoubleWord& a, const DoubleWord& power) {
    return DoubleWord(Words<Real>{Products<Real>::rounded(a.high(), power.high()),
                                  Products<Real>::rounded(a.low(), power.high())});
  }

 private:
  DoubleWord plus(const DoubleWord& b) const;
  DoubleWord times(const DoubleWord& b) const;
  DoubleWord over(const DoubleWord& b) const;

  // An infinity turns the error terms into NaN; the plain result is then the right one.
  template <class Plain>
  static DoubleWord checked(const Words<Real>& words, const Plain& plain) {
    if (isnan(words.low)) [[unlikely]] {
      return DoubleWord(Real(plain));
    }
    return DoubleWord(words);
  }

  Words<Real> words_{};
};

// These three are not inline, since a copy at each use is slow to compile. The few loops that need
// them inlined ask for it by `flatten`.
template <class Real>
DoubleWord<Real> DoubleWord<Real>::plus(const DoubleWord& b) const {
  // The same, sooner, for the differences of a table. Two zeros could keep their sign here.
  if (low() == 0 && b.low() == 0 && b.high() != 0) {
    return checked(two_sum(high(), b.high()), high() + b.high());
  }
  return checked(add_words(words_, b.words_), high() + b.high());
}

template <class Real>
DoubleWord<Real> DoubleWord<Real>::times(const DoubleWord& b) const {
  return checked(multiply_words<Products<Real>>(words_, b.words_), high() * b.high());
}

template <class Real>
DoubleWord<Real> DoubleWord<Real>::over(const DoubleWord& b) const {
  return checked(divide_words<Products<Real>>(words_, b.words_), high() / b.high());
}

template <class Real>
bool isfinite(const DoubleWord<Real>& a) {
  return isfinite(a.high());
}

template <class Real>
bool isnan(const DoubleWord<Real>& a) {
  return isnan(a.high());
}

template <class Real>
DoubleWord<Real> abs(const DoubleWord<Real>& a) {
  return a.high() < 0 ? -a : a;
}

// One Newton step from the root of the high word.
template <class Real>
DoubleWord<Real> sqrt(const DoubleWord<Real>& a) {
  const Real root = sqrt(a.high());
  if (root == 0 || !isfinite(root)) {
    return root;
  }
  return {root, Real((a - DoubleWord<Real>(root) * DoubleWord<Real>(root)).high() / (2 * root))};
}

class QuadDouble;

}  // namespace multiword

using multiword::DoubleWord;
using multiword::QuadDouble;

// A type with at least twice the digits of Real, or Real itself if that is exact.
template <class Real>
using Doubled = std::conditional_t<
    Exact<Real>, Real,
    std::conditional_t<std::is_same_v<Real, float>, double,
                       std::conditional_t<std::is_same_v<Real, DoubleWord<double>>, QuadDouble,
                                          DoubleWord<Real>>>>;

// The precision of Real or more, with the range of Doubled<Real>: for scales and estimates.
template <class Real>
using AtLeastDouble = std::conditional_t<std::is_same_v<Real, float>, double, Real>;

// The ε of Doubled<Real>.
template <class Real>
AtLeastDouble<Real> work_epsilon() {
  const AtLeastDouble<Real> plain = epsilon<AtLeastDouble<Real>>();
  return std::is_same_v<Real, float> ? plain : AtLeastDouble<Real>(plain * plain);
}

}  // namespace splineref::detail

// NOLINTBEGIN(readability-identifier-naming)
template <>
struct std::numeric_limits<splineref::detail::DoubleWord<double>> : std::numeric_limits<double> {
  static constexpr bool is_iec559 = false;
  static constexpr int digits = 105;
  static constexpr int digits10 = 31;
  static constexpr int max_digits10 = 33;
  static constexpr int min_exponent = -968;  // below which the low word is subnormal
  static constexpr int min_exponent10 = -291;

  using Number = splineref::detail::DoubleWord<double>;
  static constexpr Number epsilon() { return 0x1p-104; }
  static constexpr Number min() { return 0x1p-969; }
  static constexpr Number max() { return numeric_limits<double>::max(); }
  static constexpr Number lowest() { return -max(); }
  static constexpr Number round_error() { return 0.5; }
  static constexpr Number denorm_min() { return numeric_limits<double>::denorm_min(); }
  static constexpr Number infinity() { return numeric_limits<double>::infinity(); }
  static constexpr Number quiet_NaN() { return numeric_limits<double>::quiet_NaN(); }
  static constexpr Number signaling_NaN() { return numeric_limits<double>::signaling_NaN(); }
};
// NOLINTEND(readability-identifier-naming)
