// Two vectors as one. A long formula is a chain in which each step waits for the one before; with
// the steps of two chains in turn, the processor always has one that is ready.
#pragma once

#include <concepts>
#include <cstdint>

#include <splineref/detail/arithmetic/lanewise.hpp>
#include <splineref/detail/simd/instruction_sets.hpp>

namespace splineref::detail {

template <class V>
struct VectorPair {
  static constexpr std::size_t lanes = 2 * V::lanes;

  VectorPair() = default;
  SPLINEREF_INLINE VectorPair(const V& a, const V& b) : first(a), second(b) {}
  template <std::convertible_to<V> Number>
  SPLINEREF_INLINE VectorPair(const Number& x) : first(x), second(first) {}
  SPLINEREF_INLINE VectorPair(int small) : VectorPair(static_cast<float>(small)) {}

  template <class Real>
  SPLINEREF_INLINE static VectorPair load(const Real* source) {
    return {V::load(source), V::load(source + V::lanes)};
  }
  template <class Real>
  SPLINEREF_INLINE void store(Real* target) const {
    first.store(target);
    second.store(target + V::lanes);
  }

  template <class PairAt>
  SPLINEREF_INLINE static void gather(const PairAt& pair_at, VectorPair& a, VectorPair& b) {
    V::gather(pair_at, a.first, b.first);
    V::gather([&](std::size_t lane) { return pair_at(V::lanes + lane); }, a.second, b.second);
  }

  SPLINEREF_INLINE std::uint64_t trusted() const {
    return first.trusted() | second.trusted() << V::lanes;
  }

  template <Bound Low = Bound::closed, Bound High = Bound::open>
  SPLINEREF_INLINE static std::uint64_t within(const VectorPair& x, const VectorPair& low,
                                               const VectorPair& high) {
    return V::template within<Low, High>(x.first, low.first, high.first) |
           V::template within<Low, High>(x.second, low.second, high.second) << V::lanes;
  }
  SPLINEREF_INLINE static VectorPair if_less(const VectorPair& a, const VectorPair& b,
                                             const VectorPair& then, const VectorPair& otherwise) {
    return {V::if_less(a.first, b.first, then.first, otherwise.first),
            V::if_less(a.second, b.second, then.second, otherwise.second)};
  }

  SPLINEREF_INLINE VectorPair shifted_left(int count) const {
    return {first.shifted_left(count), second.shifted_left(count)};
  }

  SPLINEREF_INLINE friend VectorPair abs(const VectorPair& a) {
    return {abs(a.first), abs(a.second)};
  }
  SPLINEREF_INLINE friend VectorPair operator-(const VectorPair& a) {
    return {-a.first, -a.second};
  }
  SPLINEREF_INLINE friend VectorPair operator+(const VectorPair& a, const VectorPair& b) {
    return {a.first + b.first, a.second + b.second};
  }
  SPLINEREF_INLINE friend VectorPair operator-(const VectorPair& a, const VectorPair& b) {
    return {a.first - b.first, a.second - b.second};
  }
  SPLINEREF_INLINE friend VectorPair operator*(const VectorPair& a, const VectorPair& b) {
    return {a.first * b.first, a.second * b.second};
  }
  SPLINEREF_INLINE friend VectorPair operator/(const VectorPair& a, const VectorPair& b) {
    return {a.first / b.first, a.second / b.second};
  }

  V first;
  V second;
};

template <class V>
SPLINEREF_INLINE auto compensated(const VectorPair<V>& x) {
  return VectorPair<decltype(compensated(x.first))>(compensated(x.first), compensated(x.second));
}

template <class V>
SPLINEREF_INLINE auto normalised(const VectorPair<V>& x) {
  return VectorPair<decltype(normalised(x.first))>(normalised(x.first), normalised(x.second));
}

}  // namespace splineref::detail
