// Error-free transformations, and double-word arithmetic built on them, for finite numbers.
// `Word` is a binary floating-point type or a vector of them: nothing here branches.
// Inner differences are cast to Word, since Boost's expression templates would reorder a − (b − c).
//
// The algorithms and their proved relative errors, in u = ε/2, are from Joldes, Muller and Popescu,
// ACM Trans. Math. Softw. 44(2), 2017.
#pragma once

namespace splineref::detail {

// The unevaluated sum high + low.
template <class Word>
struct Words {
  Word high;
  Word low;
};

// Dekker's Fast2Sum: exact if |large| ≥ |small|.
template <class Word>
inline Words<Word> fast_two_sum(const Word& large, const Word& small) {
  const Word sum = large + small;
  return {sum, small - Word(sum - large)};
}

// Knuth's 2Sum: always exact.
template <class Word>
inline Words<Word> two_sum(const Word& a, const Word& b) {
  const Word sum = a + b;
  const Word from_b = sum - a;
  return {sum, Word(a - Word(sum - from_b)) + Word(b - from_b)};
}

// Within 3u².
template <class Word>
inline Words<Word> add_words(const Words<Word>& a, const Words<Word>& b) {
  const Words<Word> highs = two_sum(a.high, b.high);
  const Words<Word> lows = two_sum(a.low, b.low);
  const Words<Word> most = fast_two_sum<Word>(highs.high, highs.low + lows.high);
  return fast_two_sum<Word>(most.high, most.low + lows.low);
}

// Within 7u². `Products` has exact(a, b), which gives Words, and rounded(a, b), which the compiler
// cannot fuse with an addition.
template <class Products, class Word>
inline Words<Word> multiply_words(const Words<Word>& a, const Words<Word>& b) {
  const Words<Word> highs = Products::exact(a.high, b.high);
  const Word cross = Products::rounded(a.high, b.low) + Products::rounded(a.low, b.high);
  return fast_two_sum<Word>(highs.high, highs.low + cross);
}

// One step of long division, after Dekker, Numer. Math. 18, 1971. Within some 15u².
template <class Products, class Word>
inline Words<Word> divide_words(const Words<Word>& a, const Words<Word>& b) {
  const Word quotient = a.high / b.high;
  const Words<Word> back = Products::exact(quotient, b.high);
  const Word remainder =
      (((a.high - back.high) - back.low) + a.low) - Products::rounded(quotient, b.low);
  return fast_two_sum<Word>(quotient, remainder / b.high);
}

}  // namespace splineref::detail
