// A function on −1 ≤ τ ≤ 1, as a polynomial and a proved bound on the rest.
#pragma once

#include <array>
#include <cstddef>

namespace splineref::reference {

// Its numbers are far smaller than the function's and the spline's, of which they are the
// difference, so long double is enough. Its range keeps their squares finite.
struct TaylorModel {
  static constexpr std::size_t degree = 10;

  std::array<long double, degree + 1> coefficients{};
  long double slack = 0;  // the function is within this of the polynomial; it may be infinite

  // Bounds on the greatest |function|, rounding included.
  struct Greatest {
    long double lower;  // it is reached at `at`
    long double upper;
    long double at;
  };
  Greatest greatest() const;

  // Of the polynomial.
  long double mean_square() const;
};

}  // namespace splineref::reference
