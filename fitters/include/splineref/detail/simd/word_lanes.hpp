// A vector of double-doubles, with the bits of DoubleWord<double> in each lane that stays finite.
#pragma once

#include <splineref/detail/evaluate/compensated.hpp>
#include <splineref/detail/simd/lanes.hpp>

#if defined(SPLINEREF_HAS_VECTORS)

namespace splineref::detail {

template <class Set>
struct FusedProducts {
  using Word = Lanes<double, Set>;

  SPLINEREF_INLINE static Word rounded(const Word& a, const Word& b) { return a * b; }
  SPLINEREF_INLINE static Words<Word> exact(const Word& a, const Word& b) {
    Words<Word> product{a * b, {}};
    Set::product_error(a.vector, b.vector, product.high.vector, product.low.vector);
    return product;
  }
};

template <class Set>
class WordLanes {
  using Word = Lanes<double, Set>;
  using Number = DoubleWord<double>;
  static constexpr double infinity = std::numeric_limits<double>::infinity();

 public:
  static constexpr std::size_t bytes = Word::bytes;  // of each word
  static constexpr std::size_t lanes = Word::lanes;

  WordLanes() = default;
  SPLINEREF_INLINE WordLanes(const Number& x) : words_{x.high(), x.low()} {}
  SPLINEREF_INLINE WordLanes(double x) : WordLanes(Number(x)) {}

  SPLINEREF_INLINE explicit WordLanes(const Words<Word>& words) : words_(words) {}

  SPLINEREF_INLINE friend auto compensated(const WordLanes& x) {
    return Compensated<Word, FusedProducts<Set>>(x.words_);
  }

  SPLINEREF_INLINE static WordLanes load(const Number* source) {
    static_assert(sizeof(Number) == 2 * sizeof(double));
    const auto* words = reinterpret_cast<const double*>(source);
    WordLanes result;
    Word::deinterleave(Word::load(words), Word::load(words + lanes), result.words_.high,
                       result.words_.low);
    return result;
  }
  SPLINEREF_INLINE void store(Number* target) const {
    auto* words = reinterpret_cast<double*>(target);
    Word::template interleaved<0>(words_.high, words_.low).store(words);
    Word::template interleaved<lanes / 2>(words_.high, words_.low).store(words + lanes);
  }

  // An infinity leaves NaN in the low word, where DoubleWord would recover.
  SPLINEREF_INLINE std::uint64_t trusted() const {
    return Word::within(words_.low, -infinity, infinity);
  }

  template <Bound Low, Bound High>
  SPLINEREF_INLINE static std::uint64_t within(const WordLanes& x, const WordLanes& low,
                                               const WordLanes& high) {
    return Word::template within<Low, Bound::open>(gap(x, low), 0, infinity) &
           Word::template within<Bound::open, High>(gap(x, high), -infinity, 0);
  }
  SPLINEREF_INLINE static WordLanes if_less(const WordLanes& a, const WordLanes& b,
                                            const WordLanes& then, const WordLanes& otherwise) {
    return if_negative(gap(a, b), then, otherwise);
  }

  SPLINEREF_INLINE friend WordLanes abs(const WordLanes& a) {
    return if_negative(a.words_.high, -a, a);
  }
  SPLINEREF_INLINE friend WordLanes operator-(const WordLanes& a) {
    return of({-a.words_.high, -a.words_.low});
  }
  SPLINEREF_INLINE friend WordLanes operator+(const WordLanes& a, const WordLanes& b) {
    return of(add_words(a.words_, b.words_));
  }
  SPLINEREF_INLINE friend WordLanes operator-(const WordLanes& a, const WordLanes& b) {
    return a + -b;
  }
  SPLINEREF_INLINE friend WordLanes operator*(const WordLanes& a, const WordLanes& b) {
    return of(multiply_words<FusedProducts<Set>>(a.words_, b.words_));
  }
  SPLINEREF_INLINE friend WordLanes operator/(const WordLanes& a, const WordLanes& b) {
    return of(divide_words<FusedProducts<Set>>(a.words_, b.words_));
  }

 private:
  SPLINEREF_INLINE static WordLanes of(const Words<Word>& words) { return WordLanes(words); }

  // Has the sign of a − b.
  SPLINEREF_INLINE static Word gap(const WordLanes& a, const WordLanes& b) {
    const Word highs = a.words_.high - b.words_.high;
    Word result = a.words_.low - b.words_.low;
    result.vector = highs.vector == Word(0).vector ? result.vector : highs.vector;
    return result;
  }

  SPLINEREF_INLINE static WordLanes if_negative(const Word& test, const WordLanes& then,
                                                const WordLanes& otherwise) {
    return of({Word::if_less(test, 0, then.words_.high, otherwise.words_.high),
               Word::if_less(test, 0, then.words_.low, otherwise.words_.low)});
  }

  Words<Word> words_;
};

template <class Set>
SPLINEREF_INLINE WordLanes<Set> normalised(
    const Compensated<Lanes<double, Set>, FusedProducts<Set>>& x) {
  return WordLanes<Set>(two_sum(x.value, x.error));
}

}  // namespace splineref::detail

#endif
