// A vector of floats or doubles that behaves in a formula as one number does, lane by lane.
#pragma once

#include <cstdint>
#include <utility>

#include <splineref/detail/arithmetic/lanewise.hpp>
#include <splineref/detail/simd/instruction_sets.hpp>

namespace splineref::detail {

#if defined(SPLINEREF_HAS_VECTORS)

template <class Element, std::size_t Count>
struct VectorOf {
  // NOLINTBEGIN(modernize-use-using): g++ drops the attribute from a dependent alias
  typedef Element Type __attribute__((vector_size(Count * sizeof(Element))));
  typedef Type Unaligned __attribute__((aligned(alignof(Element)), may_alias));
  // NOLINTEND(modernize-use-using)
};

template <class Real, class Set>
class Lanes {
 public:
  static constexpr std::size_t bytes = Set::bytes;
  static constexpr std::size_t lanes = bytes / sizeof(Real);
  using Vector = typename VectorOf<Real, lanes>::Type;

  Lanes() = default;
  // g++ makes the default copy through memory, 16 bytes at a time, and the next load waits for it.
  // NOLINTBEGIN(modernize-use-equals-default, cert-oop54-cpp)
  SPLINEREF_INLINE Lanes(const Lanes& other) : vector(other.vector) {}
  SPLINEREF_INLINE Lanes& operator=(const Lanes& other) {
    vector = other.vector;
    return *this;
  }
  // NOLINTEND(modernize-use-equals-default, cert-oop54-cpp)
  SPLINEREF_INLINE Lanes(Real x) { Set::fill(vector, x); }

  SPLINEREF_INLINE Real operator[](std::size_t lane) const { return vector[lane]; }

  SPLINEREF_INLINE static Lanes load(const Real* source) {
    Lanes result;
    result.vector = *reinterpret_cast<const typename VectorOf<Real, lanes>::Unaligned*>(source);
    return result;
  }
  SPLINEREF_INLINE void store(Real* target) const {
    *reinterpret_cast<typename VectorOf<Real, lanes>::Unaligned*>(target) = vector;
  }

  // For lanes from 0 to below 2³¹.
  SPLINEREF_INLINE void store_truncated(std::uint32_t* target) const {
    using Whole = VectorOf<std::int32_t, lanes>;
    *reinterpret_cast<typename Whole::Unaligned*>(target) =
        __builtin_convertvector(vector, typename Whole::Type);
  }

  // Lane j of `first` and `second` receives the two adjacent numbers at pair_at(j).
  template <class PairAt>
  SPLINEREF_INLINE static void gather(const PairAt& pair_at, Lanes& first, Lanes& second) {
    Lanes low;
    Lanes high;
    join<0, lanes>(pair_at, low.vector, std::make_index_sequence<lanes>());
    join<1, lanes>(pair_at, high.vector, std::make_index_sequence<lanes>());
    first = transposed<0>(low, high, std::make_index_sequence<lanes>());
    second = transposed<1>(low, high, std::make_index_sequence<lanes>());
  }

  // The even and the odd elements of two vectors laid end to end.
  SPLINEREF_INLINE static void deinterleave(const Lanes& low, const Lanes& high, Lanes& even,
                                            Lanes& odd) {
    even = alternate<0>(low, high, std::make_index_sequence<lanes>());
    odd = alternate<1>(low, high, std::make_index_sequence<lanes>());
  }

  // The reverse: half the lanes of each, in turns, from lane First.
  template <std::size_t First>
  SPLINEREF_INLINE static Lanes interleaved(const Lanes& even, const Lanes& odd) {
    return in_turns<First>(even, odd, std::make_index_sequence<lanes>());
  }

  // A bit for each lane that has the bits of the scalar code.
  SPLINEREF_INLINE static std::uint64_t trusted() { return ~std::uint64_t{0}; }

  template <Bound Low = Bound::closed, Bound High = Bound::open>
  SPLINEREF_INLINE static std::uint64_t within(const Lanes& x, const Lanes& low,
                                               const Lanes& high) {
    return Set::template within<Low, High>(x.vector, low.vector, high.vector);
  }
  SPLINEREF_INLINE static Lanes if_less(const Lanes& a, const Lanes& b, const Lanes& then,
                                        const Lanes& otherwise) {
    Lanes result;
    result.vector = a.vector < b.vector ? then.vector : otherwise.vector;
    return result;
  }

  SPLINEREF_INLINE Lanes shifted_left(int count) const {
    return of(reinterpret_cast<Vector>(reinterpret_cast<Bits>(vector) << count));
  }

  SPLINEREF_INLINE friend Lanes abs(const Lanes& a) {
    const Lanes sign_bit = -Real(0);
    return of(reinterpret_cast<Vector>(reinterpret_cast<Bits>(a.vector) &
                                       ~reinterpret_cast<Bits>(sign_bit.vector)));
  }
  SPLINEREF_INLINE friend Lanes operator-(const Lanes& a) { return of(-a.vector); }
  SPLINEREF_INLINE friend Lanes operator+(const Lanes& a, const Lanes& b) {
    return of(a.vector + b.vector);
  }
  SPLINEREF_INLINE friend Lanes operator-(const Lanes& a, const Lanes& b) {
    return of(a.vector - b.vector);
  }
  SPLINEREF_INLINE friend Lanes operator*(const Lanes& a, const Lanes& b) {
    Lanes product = of(a.vector * b.vector);
    Set::keep_rounded(product.vector);
    return product;
  }
  SPLINEREF_INLINE friend Lanes operator/(const Lanes& a, const Lanes& b) {
    return of(a.vector / b.vector);
  }

  Vector vector;

 private:
  using Bit = std::conditional_t<sizeof(Real) == 8, std::uint64_t, std::uint32_t>;
  using Bits = typename VectorOf<Bit, lanes>::Type;

  SPLINEREF_INLINE static Lanes of(Vector const& given) {
    Lanes result;
    result.vector = given;
    return result;
  }

  template <std::size_t First, std::size_t... J>
  SPLINEREF_INLINE static Lanes alternate(const Lanes& a, const Lanes& b,
                                          std::index_sequence<J...> /*lanes*/) {
    return of(__builtin_shufflevector(a.vector, b.vector, (First + 2 * J)...));
  }

  template <std::size_t First, std::size_t... J>
  SPLINEREF_INLINE static Lanes in_turns(const Lanes& a, const Lanes& b,
                                         std::index_sequence<J...> /*lanes*/) {
    return of(__builtin_shufflevector(a.vector, b.vector, (First + J / 2 + J % 2 * lanes)...));
  }

  // One element of each pair, from a and b in turn. No element leaves its pair's place, which
  // makes it the cheapest of shuffles.
  template <std::size_t Element, std::size_t... J>
  SPLINEREF_INLINE static Lanes transposed(const Lanes& a, const Lanes& b,
                                           std::index_sequence<J...> /*lanes*/) {
    return of(
        __builtin_shufflevector(a.vector, b.vector, (Element + J / 2 * 2 + J % 2 * lanes)...));
  }

  // Count/2 pairs, end to end: every other one from First on.
  template <std::size_t First, std::size_t Count, class PairAt, class Part, std::size_t... J>
  SPLINEREF_INLINE static void join(const PairAt& pair_at, Part& joined,
                                    std::index_sequence<J...> /*elements*/) {
    if constexpr (Count == 2) {
      joined = *reinterpret_cast<const typename VectorOf<Real, 2>::Unaligned*>(pair_at(First));
    } else {
      typename VectorOf<Real, Count / 2>::Type low;
      typename VectorOf<Real, Count / 2>::Type high;
      join<First, Count / 2>(pair_at, low, std::make_index_sequence<Count / 2>());
      join<First + Count / 2, Count / 2>(pair_at, high, std::make_index_sequence<Count / 2>());
      joined = __builtin_shufflevector(low, high, J...);
    }
  }
};

#endif

}  // namespace splineref::detail
