// Tuning for the cubic's value in double-double: the same formula, run on numbers that carry their
// rounding error along and are normalised only at the end. In a short formula of sums and products
// that errs by a few ε² of the terms, as double-word arithmetic does, in under half the operations.
#pragma once

#include <splineref/detail/arithmetic/double_word.hpp>
#include <splineref/detail/evaluate/half.hpp>

namespace splineref::detail {

// `Word` is double or a vector of doubles. For `Exactly`, see multiply_words().
template <class Word, class Exactly>
struct Compensated {
  Word value;
  Word error;

  SPLINEREF_INLINE Compensated(const Words<Word>& x) : value(x.high), error(x.low) {}
  SPLINEREF_INLINE Compensated(const DoubleWord<double>& x) : value(x.high()), error(x.low()) {}

  SPLINEREF_INLINE friend Compensated operator+(const Compensated& a, const Compensated& b) {
    const Words<Word> sum = two_sum(a.value, b.value);
    return Words<Word>{sum.high, sum.low + (a.error + b.error)};
  }
  SPLINEREF_INLINE friend Compensated operator-(const Compensated& a, const Compensated& b) {
    return a + Words<Word>{-b.value, -b.error};
  }
  SPLINEREF_INLINE friend Compensated operator*(const Compensated& a, const Compensated& b) {
    const Words<Word> product = Exactly::exact(a.value, b.value);
    const Word cross = Exactly::rounded(a.value, b.error) + Exactly::rounded(a.error, b.value);
    return Words<Word>{product.high, product.low + cross};
  }
};

SPLINEREF_INLINE Compensated<double, Products<double>> compensated(const DoubleWord<double>& x) {
  return x;
}

// The error of an infinity is NaN.
SPLINEREF_INLINE DoubleWord<double> normalised(const Compensated<double, Products<double>>& x) {
  return isfinite(x.value) ? DoubleWord<double>(x.value, x.error) : x.value;
}

template <int Order, class V>
  requires(Order == 0)
SPLINEREF_INLINE V formula(const CubicShape<DoubleWord<double>>& shape, const Half<V>& p) {
  const auto t = compensated(p.at.t);
  return normalised(compensated(p.y) +
                    shape.change_by_parts(
                        compensated(p.rise), compensated(p.a + p.b), compensated(p.a - p.b),
                        Position<std::remove_const_t<decltype(t)>>{t, DoubleWord<double>(1) - t}));
}

}  // namespace splineref::detail
