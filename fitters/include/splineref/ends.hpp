// End conditions: {.left = slope(0.0), .right = not_a_knot}, or one name for both ends.
#pragma once

#include <array>
#include <initializer_list>

#include <splineref/detail/arithmetic/real.hpp>
// First, or g++ would warn that its Extrapolation::periodic shadows the constant below.
#include <splineref/extrapolation.hpp>

namespace splineref {

enum class EndKind {
  natural,
  slope,
  curvature,
  not_a_knot,
  periodic,
  general,
  parabolic,
  fmm,
  lagrange
};

// The slope d[0] at an end of a local cubic, from the end secant S[0]. Two points give a line,
// unless `flat`.
enum class EndRule {
  own,        // the method's default
  secant,     // S[0]
  parabola,   // of the parabola through three points; for Akima's methods at two outer knots
  natural,    // (3·S[0] − d[1])/2, so s″ = 0 there
  flat,       // 0
  quadratic,  // 2·S[0] − d[1], so the end piece is a parabola
  steffen,    // `parabola`, held between 0 and 2·S[0], as in Steffen's paper
  slatec,     // `parabola`, held between 0 and 3·S[0], as in SLATEC's PCHIM
};

template <class Real>
struct Ends;

template <class Real>
struct End {
  EndKind kind = EndKind::natural;
  Real value{};
  Real coupling{};  // of a general end

  template <class Other>
  operator End<Other>() const {
    return {kind, static_cast<Other>(value), static_cast<Other>(coupling)};
  }
  template <class Other>
  operator Ends<Other>() const {
    const End<Other> each = *this;
    return {each, each};
  }
};

template <class Real>
struct Ends {
  End<Real> left{};
  End<Real> right{};
};

// A condition that needs no number.
struct PlainEnd {
  EndKind kind;

  template <class Real>
  operator End<Real>() const {
    return {kind};
  }
  template <class Real>
  operator Ends<Real>() const {
    return {{kind}, {kind}};
  }
};

// s″ = 0.
inline constexpr PlainEnd natural{EndKind::natural};
// s‴ is continuous at the knot next to the end. With too few points, the degree is lowered.
inline constexpr PlainEnd not_a_knot{EndKind::not_a_knot};
// s′ and s″ agree at the two ends, whose values must be equal.
inline constexpr PlainEnd periodic{EndKind::periodic};
// s‴ = 0 on the end interval.
inline constexpr PlainEnd parabolic{EndKind::parabolic};
// s‴ on the end interval is that of the cubic through the four end points, and 0 with fewer points:
// Forsythe, Malcolm and Moler, Computer Methods for Mathematical Computations, 1977.
inline constexpr PlainEnd fmm{EndKind::fmm};
// s′ at the end is that of the cubic through the four end points, or of the parabola or line.
inline constexpr PlainEnd lagrange{EndKind::lagrange};

// s′ is given: a clamped end.
template <class Number>
End<detail::Promoted<Number>> slope(const Number& first_derivative) {
  return {EndKind::slope, static_cast<detail::Promoted<Number>>(first_derivative)};
}

// s″ is given.
template <class Number>
End<detail::Promoted<Number>> curvature(const Number& second_derivative) {
  return {EndKind::curvature, static_cast<detail::Promoted<Number>>(second_derivative)};
}

// Laflin's f[end] + a·f[next to the end] = 3b, where f is the slope in the local parameter.
template <class A, class B, class Real = detail::Promoted<std::common_type_t<A, B>>>
End<Real> general_end(const A& a, const B& b) {
  return {EndKind::general, static_cast<Real>(b), static_cast<Real>(a)};
}

namespace detail {

// Natural, clamped, curvature and periodic ends, which every method with ends takes.
inline bool is_simple(EndKind kind) {
  return kind == EndKind::natural || kind == EndKind::slope || kind == EndKind::curvature ||
         kind == EndKind::periodic;
}

template <class Real>
bool both_periodic(const Ends<Real>& ends) {
  return ends.left.kind == EndKind::periodic && ends.right.kind == EndKind::periodic;
}

// The method takes simple ends and `also`.
template <class Real>
void require_ends(const char* method, const Ends<Real>& ends,
                  std::initializer_list<EndKind> also = {}) {
  constexpr std::array names{"a natural",    "a slope",    "a curvature",
                             "a not-a-knot", "a periodic", "a general",
                             "a parabolic",  "an fmm",     "a lagrange"};
  for (const End<Real>* end : {&ends.left, &ends.right}) {
    const char* side = end == &ends.left ? "left" : "right";
    if (!is_simple(end->kind) && std::find(also.begin(), also.end(), end->kind) == also.end()) {
      fail("the ", method, " spline cannot have ", names.at(static_cast<std::size_t>(end->kind)),
           " end, as given on the ", side);
    }
    if (!isfinite(end->value) || !isfinite(end->coupling)) {
      fail("the ", side, " end's value, ", isfinite(end->value) ? end->coupling : end->value,
           ", is not finite");
    }
  }
  if ((ends.left.kind == EndKind::periodic) != (ends.right.kind == EndKind::periodic)) {
    fail("one end is periodic and the other is not");
  }
}

}  // namespace detail
}  // namespace splineref
