// Which types and ranges of numbers the library takes.
#pragma once

#include <concepts>
#include <initializer_list>
#include <limits>
#include <ranges>
#include <type_traits>

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#warning "splineref loses digits and accepts NaN under -ffast-math, -Ofast or their parts"
#endif

namespace splineref {

// A column of a table: any range that knows its size.
template <class Range>
concept Numbers = std::ranges::sized_range<const Range>;

// The default for a Numbers parameter, which lets a call hold doubles in braces.
using Braced = std::initializer_list<double>;

namespace detail {

// Rationals, whose arithmetic does not round.
template <class Number>
concept Exact = std::numeric_limits<Number>::is_exact && !std::numeric_limits<Number>::is_integer;

// Binary floating point of a fixed precision.
template <class Number, class Limits = std::numeric_limits<Number>>
concept BinaryFloat =
    Limits::radix == 2 && Limits::has_quiet_NaN && Limits::digits < std::numeric_limits<int>::max();

template <class Number>
concept Scalar = Exact<Number> || BinaryFloat<Number>;

// The library's own unevaluated sums: DoubleWord and QuadDouble.
template <class Number>
concept Multiword = requires { Number::power_of_two(Number::digits); };

// Whether a fit must guard against overflow. Multiprecision types have exponents to spare.
template <class Number>
concept NarrowRange = !Exact<Number> && std::numeric_limits<Number>::max_exponent < (1 << 20);

template <class Number>
using Promoted = std::conditional_t<std::is_integral_v<Number>, double, Number>;

// Goes on with double after a refusal, so that no other error follows it.
template <class Number>
struct Supported {
  static_assert(Scalar<Number>,
                "splineref computes only in float, double, long double, DoubleDouble, and Boost's "
                "binary floats of fixed precision and exact rationals");
  using type = std::conditional_t<Scalar<Number>, Number, double>;
};

template <class Range>
using ScalarOf = typename Supported<Promoted<std::ranges::range_value_t<const Range>>>::type;

// Keeps a parameter out of deduction, so that it takes the expression types of Boost too.
template <class Real>
using Same = std::type_identity_t<Real>;

}  // namespace detail

// The type in which a fit to these ranges is made. Integers count as double.
template <Numbers... Ranges>
using RealOf = std::common_type_t<detail::ScalarOf<Ranges>...>;

}  // namespace splineref
