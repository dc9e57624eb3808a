// Four doubles as one number, for the few steps in which a double-double fit needs twice its own
// digits. It is plain rather than fast: terms are summed exactly, and the sum is cut to four words.
// Shewchuk, Discrete Comput. Geom. 18, 1997.
#pragma once

#include <array>
#include <cstddef>

#include <splineref/detail/arithmetic/double_word.hpp>

namespace splineref::detail::multiword {

class QuadDouble : CompoundAssignments<QuadDouble> {
 public:
  QuadDouble() = default;
  QuadDouble(const DoubleWord<double>& value) : words_{value.high(), value.low()} {}
  template <class Number>
    requires std::is_arithmetic_v<Number>
  QuadDouble(Number value) : QuadDouble(DoubleWord<double>(value)) {}

  static constexpr int digits = 2 * DoubleWord<double>::digits - 1;
  static QuadDouble power_of_two(int exponent) { return std::ldexp(1.0, exponent); }

  explicit operator double() const { return words_[0]; }
  explicit operator DoubleWord<double>() const { return {words_[0], words_[1] + words_[2]}; }

  friend QuadDouble operator-(QuadDouble a) {
    for (double& word : a.words_) {
      word = -word;
    }
    return a;
  }

  friend QuadDouble operator+(const QuadDouble& a, const QuadDouble& b) {
    Expansion sum(a);
    for (const double word : b.words_) {
      sum.add(word);
    }
    return sum.rounded();
  }

  friend QuadDouble operator-(const QuadDouble& a, const QuadDouble& b) { return a + -b; }

  friend QuadDouble operator*(const QuadDouble& a, const QuadDouble& b) {
    Expansion sum(0);
    for (std::size_t k = size; k-- > 0;) {
      sum.add_product(a, size - k, b.words_[k]);
    }
    return sum.rounded();
  }

  // Long division, a word at a time.
  friend QuadDouble operator/(QuadDouble a, const QuadDouble& b) {
    Expansion quotient(0);
    for (std::size_t k = 0; k < size; ++k) {
      const double digit = a.words_[0] / b.words_[0];
      quotient.add(digit);
      Expansion remainder(a);
      remainder.add_product(b, size - k, -digit);
      a = remainder.rounded();
    }
    return quotient.rounded();
  }

  friend bool operator==(const QuadDouble& a, const QuadDouble& b) {
    return (a - b).words_[0] == 0;
  }
  friend std::partial_ordering operator<=>(const QuadDouble& a, const QuadDouble& b) {
    return (a - b).words_[0] <=> 0.0;
  }

  friend bool isfinite(const QuadDouble& a) { return std::isfinite(a.words_[0]); }
  friend QuadDouble abs(const QuadDouble& a) { return a.words_[0] < 0 ? -a : a; }
  friend QuadDouble sqrt(const QuadDouble& a) {
    const QuadDouble root = multiword::sqrt(static_cast<DoubleWord<double>>(a));
    return a.words_[0] > 0 ? (root + a / root) * 0.5 : root;
  }

 private:
  static constexpr std::size_t size = 4;

  // An exact sum: nonzero terms that do not overlap, the least first.
  class Expansion {
   public:
    explicit Expansion(const QuadDouble& start) {
      for (std::size_t k = size; k-- > 0;) {
        if (start.words_[k] != 0) {
          terms_[count_++] = start.words_[k];
        }
      }
    }

    // Grow-Expansion.
    void add(double term) {
      if (term == 0) {
        return;
      }
      std::size_t kept = 0;
      for (std::size_t k = 0; k < count_; ++k) {
        const Words<double> sum = two_sum(term, terms_[k]);
        terms_[kept] = sum.low;
        kept += sum.low != 0 ? 1 : 0;
        term = sum.high;
      }
      terms_[kept] = term;
      count_ = kept + (term != 0 ? 1 : 0);
    }

    // Adds `factor` times the leading words of `a`.
    void add_product(const QuadDouble& a, std::size_t words, double factor) {
      for (std::size_t k = words; k-- > 0;) {
        const Words<double> product = Products<double>::exact(a.words_[k], factor);
        add(product.low);
        add(product.high);
      }
    }

    // Compress, after which each term is below the last bit of the next.
    QuadDouble rounded() {
      std::size_t bottom = count_;
      double carry = 0;
      for (std::size_t k = count_; k-- > 0;) {
        const Words<double> sum = two_sum(carry, terms_[k]);
        if (sum.low != 0) {
          terms_[--bottom] = sum.high;
        }
        carry = sum.low != 0 ? sum.low : sum.high;
      }
      QuadDouble result;
      for (std::size_t k = bottom; k < count_; ++k) {
        const Words<double> sum = two_sum(terms_[k], carry);
        if (sum.low != 0) {
          result.words_ = {0, sum.low, result.words_[1], result.words_[2]};
        }
        carry = sum.high;
      }
      result.words_[0] = carry;
      return result;
    }

   private:
    std::array<double, size*(size + 1) + 1> terms_{};  // enough for a product
    std::size_t count_ = 0;
  };

  std::array<double, size> words_{};  // the greatest first
};

}  // namespace splineref::detail::multiword
