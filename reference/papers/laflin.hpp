// S. Laflin, "Cubic Spline Interpolation" (1999), as printed.
#pragma once

#include "reference/papers/number.hpp"
#include "reference/problem/problem.hpp"

namespace splineref::reference::printed {

// Row i reads below·f[i−1] + diagonal·f[i] + above·f[i+1] = right_side.
struct Row {
  Number below;
  Number diagonal;
  Number above;
  Number right_side;
};

struct Elimination {
  Numbers factors;
  std::vector<Row> rows;  // the new set of equations
  Numbers solution;
};

// The worked example reduces its last right-hand side with the old row above, not the new one.
enum class LastRow { corrected, as_printed };

// Her Gaussian elimination, without pivoting. The other papers name no solver and use it too.
Elimination gaussian_elimination(std::vector<Row> rows, LastRow last_row = LastRow::corrected);

// Her 4×4 example.
std::vector<Row> laflin_example(Arithmetic arithmetic);

// Both ends must be `general`. Derivatives are by x. Like every printed curve, it has no integral.
Curve laflin_spline(const Problem& problem, Arithmetic arithmetic);

}  // namespace splineref::reference::printed
