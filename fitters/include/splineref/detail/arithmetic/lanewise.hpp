// What lets one formula serve a single number and a vector of them
// (detail/simd/lanes.hpp). Such a formula is a template on `V`. It uses + − × / and these, and does
// not branch on a V.
#pragma once

#include <array>

#include <splineref/detail/arithmetic/real.hpp>

// A formula must be inlined into its kernel to be compiled for that kernel's instruction set.
#if defined(__GNUC__) && defined(__OPTIMIZE__)
#define SPLINEREF_INLINE [[gnu::always_inline]] inline
#else
#define SPLINEREF_INLINE inline
#endif

namespace splineref::detail {

template <class V>
concept HasLanes = requires { V::lanes; };

// a < b ? then : otherwise
template <class V>
SPLINEREF_INLINE V if_less(const Same<V>& a, const Same<V>& b, const Same<V>& then,
                           const Same<V>& otherwise) {
  if constexpr (HasLanes<V>) {
    return V::if_less(a, b, then, otherwise);
  } else {
    return a < b ? then : otherwise;
  }
}

// first ? a : b, without the branch, which rough data would have guessed wrongly half the time.
template <class Value>
SPLINEREF_INLINE Value either(bool first, const Value& a, const Same<Value>& b) {
  return std::array{a, b}[first ? 0 : 1];
}

// For a shortcut that changes no result. Only a single number of a built-in type takes it.
template <class V>
SPLINEREF_INLINE bool clearly_same_sign([[maybe_unused]] const V& a, [[maybe_unused]] const V& b) {
  if constexpr (std::is_floating_point_v<V>) {
    return a * b > 0;
  } else {
    return false;
  }
}

template <class V>
SPLINEREF_INLINE V lesser(const Same<V>& a, const Same<V>& b) {
  if constexpr (HasLanes<V>) {
    return V::if_less(b, a, b, a);
  } else {
    return std::min(a, b);
  }
}

template <class V>
SPLINEREF_INLINE V greater(const Same<V>& a, const Same<V>& b) {
  if constexpr (HasLanes<V>) {
    return V::if_less(a, b, b, a);
  } else {
    return std::max(a, b);
  }
}

}  // namespace splineref::detail
