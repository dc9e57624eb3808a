#include "reference/papers/laflin.hpp"

#include <array>
#include <stdexcept>

namespace splineref::reference::printed {

Elimination gaussian_elimination(std::vector<Row> rows, LastRow last_row) {
  const std::size_t n = rows.size();
  const Number old_right_side = rows.at(n - 2).right_side;
  Numbers factors(n - 1);
  for (std::size_t i = 1; i < n; ++i) {
    // new row i = old row i − F·(row i − 1)
    const Number factor = rows[i].below / rows[i - 1].diagonal;
    const bool slips = last_row == LastRow::as_printed && i == n - 1;
    rows[i].below = 0;
    rows[i].diagonal = rows[i].diagonal - factor * rows[i - 1].above;
    rows[i].right_side =
        rows[i].right_side - factor * (slips ? old_right_side : rows[i - 1].right_side);
    factors[i - 1] = factor;
  }
  Numbers f(n);
  f[n - 1] = rows[n - 1].right_side / rows[n - 1].diagonal;
  for (std::size_t i = n - 1; i-- > 0;) {
    f[i] = (rows[i].right_side - rows[i].above * f[i + 1]) / rows[i].diagonal;
  }
  return {factors, rows, f};
}

std::vector<Row> laflin_example(Arithmetic arithmetic) {
  const auto read = [&](const char* text) { return Number(Wide(text), arithmetic); };
  return {{read("0"), read("1"), read("0.5"), read("0.6")},
          {read("1"), read("4"), read("1"), read("2.4")},
          {read("1"), read("4"), read("1"), read("2.8")},
          {read("0.2"), read("1"), read("0"), read("0.5")}};
}

Curve laflin_spline(const Problem& problem, Arithmetic arithmetic) {
  if (problem.left_end().kind != EndKind::general || problem.right_end().kind != EndKind::general) {
    throw std::invalid_argument("Laflin's spline as printed has general ends only");
  }
  const Numbers x = numbers(problem.x, arithmetic);
  const Numbers y = numbers(problem.y, arithmetic);
  const auto number = [&](const Wide& value) { return Number(value, arithmetic); };
  const Number one = number(1);

  std::vector<Row> rows(x.size());
  // f1 + A·f2 = 3B
  rows.front() = {0, one, number(problem.left_end().coupling),
                  3 * number(problem.left_end().value)};
  for (std::size_t i = 1; i + 1 < x.size(); ++i) {
    // f[i+1] + 4f[i] + f[i−1] = 3(y[i+1] − y[i−1])
    rows[i] = {one, 4 * one, one, 3 * (y[i + 1] - y[i - 1])};
  }
  // C·f[n−1] + f[n] = 3D
  rows.back() = {number(problem.right_end().coupling), one, 0,
                 3 * number(problem.right_end().value)};
  const Numbers f = gaussian_elimination(rows).solution;

  const auto one_sided = [=](const Wide& at, int order, Side side) {
    const Number point(at, arithmetic);
    const std::size_t i = interval_of(x, point, side);
    const Number h = x[i + 1] - x[i];
    const Number t = (point - x[i]) / h;
    const Number a = f[i + 1] + f[i] - 2 * y[i + 1] + 2 * y[i];
    const Number b = 3 * y[i + 1] - 3 * y[i] - f[i + 1] - 2 * f[i];
    const Number& c = f[i];
    const Number& d = y[i];
    const std::array by_x{((a * t + b) * t + c) * t + d, ((3 * a * t + 2 * b) * t + c) / h,
                          (6 * a * t + 2 * b) / (h * h), 6 * a / (h * h * h)};
    return by_x.at(order).wide();
  };
  return {one_sided, {}};
}

}  // namespace splineref::reference::printed
