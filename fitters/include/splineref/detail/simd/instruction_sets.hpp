// The little that vector code must say in each instruction set's own terms. Everything else is
// written once, with the vector extensions of g++ and clang.
//
// Each set has:
//   bytes                 the width of a vector
//   has_fma               whether it has a fused multiply-add
//   call<Kernel>(…)       the kernel, compiled for this set
//   fill(vector, x)       x in every lane
//   keep_rounded(vector)  stops a product from being fused with a sum, whatever the options
//   within(x, low, high)  a bit for each lane of x in that range, whose ends may be open or closed
//   product_error(…)      a·b less its rounded value, in double, by a fused multiply-add
// Vectors pass by reference, since their calling convention differs between the sets.
#pragma once

#include <cstddef>
#include <cstdint>

#if defined(__has_builtin) && !defined(SPLINEREF_NO_VECTORS)
#if __has_builtin(__builtin_shufflevector) && __has_builtin(__builtin_convertvector)
#define SPLINEREF_HAS_VECTORS
// Unless it inlines the kernels, g++ passes wide vectors through functions that do not align them.
#if defined(__x86_64__) && (defined(__clang__) || !defined(__NO_INLINE__))
#define SPLINEREF_HAS_X86_VECTORS
#endif
#endif
#endif

namespace splineref::detail {

// A processor that has one has those before it.
enum class InstructionSet { portable, avx2, avx512 };

enum class Bound { open, closed };

inline InstructionSet best_instruction_set() {
#if defined(SPLINEREF_HAS_X86_VECTORS)
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    return __builtin_cpu_supports("avx512f") ? InstructionSet::avx512 : InstructionSet::avx2;
  }
#endif
  return InstructionSet::portable;
}

#if defined(SPLINEREF_HAS_VECTORS)

// What every processor of the target has: SSE2 on x86-64, NEON on ARM.
struct Portable {
  static constexpr std::size_t bytes = 16;
#if defined(__ARM_FEATURE_FMA)
  static constexpr bool has_fma = true;
#else
  static constexpr bool has_fma = false;
#endif

  template <auto Kernel, class... Arguments>
  [[gnu::flatten]] static auto call(Arguments... arguments) {
    return Kernel(arguments...);
  }

  template <class Vector, class Real>
  static void fill(Vector& vector, Real x) {
    vector = x - Vector{};
  }

  // The scalar code is compiled for the same set, under the same options.
  template <class Vector>
  static void keep_rounded(Vector& /*vector*/) {}

  template <Bound Low, Bound High, class Vector>
  static unsigned within(const Vector& x, const Vector& low, const Vector& high) {
    const auto inside =
        (Low == Bound::open ? low < x : low <= x) & (High == Bound::open ? x < high : x <= high);
    unsigned bits = 0;
#pragma GCC unroll 4
    for (unsigned lane = 0; lane < bytes / sizeof(x[0]); ++lane) {
      bits |= static_cast<unsigned>(inside[lane]) & 1U << lane;
    }
    return bits;
  }

  template <class Vector>
  static void product_error(const Vector& a, const Vector& b, const Vector& product,
                            Vector& error) {
    error = Vector{__builtin_fma(a[0], b[0], -product[0]), __builtin_fma(a[1], b[1], -product[1])};
  }
};

#endif
#if defined(SPLINEREF_HAS_X86_VECTORS)

// These take a few instructions by name, since <immintrin.h> would double the time of parsing.

struct Avx2 {
  static constexpr std::size_t bytes = 32;
  static constexpr bool has_fma = true;

  template <auto Kernel, class... Arguments>
  [[gnu::target("avx2,fma"), gnu::flatten]] static auto call(Arguments... arguments) {
    return Kernel(arguments...);
  }

  template <class Vector, class Real>
  [[gnu::target("avx2,fma")]] static void fill(Vector& vector, Real x) {
    vector = x - Vector{};
  }

  template <class Vector>
  [[gnu::target("avx2,fma")]] static void keep_rounded(Vector& vector) {
    asm("" : "+x"(vector));
  }

  template <Bound Low, Bound High, class Vector>
  [[gnu::target("avx2,fma")]] static unsigned within(const Vector& x, const Vector& low,
                                                     const Vector& high) {
    const auto inside =
        (Low == Bound::open ? low < x : low <= x) & (High == Bound::open ? x < high : x <= high);
    unsigned bits = 0;
    if constexpr (sizeof(x[0]) == sizeof(double)) {
      asm("vmovmskpd {%1, %0|%0, %1}" : "=r"(bits) : "x"(inside));
    } else {
      asm("vmovmskps {%1, %0|%0, %1}" : "=r"(bits) : "x"(inside));
    }
    return bits;
  }

  template <class Vector>
  [[gnu::target("avx2,fma")]] static void product_error(const Vector& a, const Vector& b,
                                                        const Vector& product, Vector& error) {
    error = product;
    asm("vfmsub231pd {%2, %1, %0|%0, %1, %2}" : "+x"(error) : "x"(a), "x"(b));
  }
};

struct Avx512 {
  static constexpr std::size_t bytes = 64;
  static constexpr bool has_fma = true;

  template <auto Kernel, class... Arguments>
  [[gnu::target("avx512f"), gnu::flatten]] static auto call(Arguments... arguments) {
    return Kernel(arguments...);
  }

  template <class Vector, class Real>
  [[gnu::target("avx512f")]] static void fill(Vector& vector, Real x) {
    vector = x - Vector{};
  }

  template <class Vector>
  [[gnu::target("avx512f")]] static void keep_rounded(Vector& vector) {
    asm("" : "+v"(vector));
  }

  template <Bound Low, Bound High, class Vector>
  [[gnu::target("avx512f")]] static unsigned within(const Vector& x, const Vector& low,
                                                    const Vector& high) {
    return below<Low>(low, x) & below<High>(x, high);
  }

  template <Bound Kind, class Vector>
  [[gnu::target("avx512f")]] static std::uint16_t below(const Vector& a, const Vector& b) {
    constexpr int test = Kind == Bound::open ? 17 : 18;  // a < b and a ≤ b, false for NaN
    std::uint16_t bits = 0;
    if constexpr (sizeof(a[0]) == sizeof(double)) {
      asm("vcmppd {%3, %2, %1, %0|%0, %1, %2, %3}" : "=k"(bits) : "v"(a), "v"(b), "i"(test));
    } else {
      asm("vcmpps {%3, %2, %1, %0|%0, %1, %2, %3}" : "=k"(bits) : "v"(a), "v"(b), "i"(test));
    }
    return bits;
  }

  template <class Vector>
  [[gnu::target("avx512f")]] static void product_error(const Vector& a, const Vector& b,
                                                       const Vector& product, Vector& error) {
    error = product;
    asm("vfmsub231pd {%2, %1, %0|%0, %1, %2}" : "+v"(error) : "v"(a), "v"(b));
  }
};

#endif
#if defined(SPLINEREF_HAS_VECTORS)

// Calls `use` with a value of that set's type.
template <class Use>
auto with_set([[maybe_unused]] InstructionSet instructions, const Use& use) {
#if defined(SPLINEREF_HAS_X86_VECTORS)
  if (instructions != InstructionSet::portable) {
    return instructions == InstructionSet::avx512 ? use(Avx512{}) : use(Avx2{});
  }
#endif
  return use(Portable{});
}

#endif

}  // namespace splineref::detail
