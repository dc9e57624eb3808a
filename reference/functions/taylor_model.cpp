#include "reference/functions/taylor_model.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

namespace splineref::reference {

// Branch and bound. Between two points δ apart, |p| exceeds its greater value at them by no more
// than δ²·max|p″|/8.
TaylorModel::Greatest TaylorModel::greatest() const {
  using Limits = std::numeric_limits<long double>;
  long double size = 0;
  long double bending = 0;
  for (std::size_t j = 0; j <= degree; ++j) {
    size += std::abs(coefficients[j]);
    bending += std::abs(coefficients[j]) * static_cast<long double>(j * j - j);
  }
  if (!std::isfinite(bending + size + slack)) {
    return {0, Limits::infinity(), 0};
  }
  const auto height = [&](long double tau) {
    long double sum = 0;
    for (std::size_t j = degree + 1; j-- > 0;) {
      sum = sum * tau + coefficients[j];
    }
    return std::abs(sum);
  };
  struct Cell {
    long double from, to, left, right;
  };
  std::vector<Cell> open{{-1, 1, height(-1), height(1)}};
  Greatest found{std::max(open[0].left, open[0].right), 0, open[0].left < open[0].right ? 1.L : -1};
  // Breadth first, so that a good value is known before the cells get many. Their ends are exact.
  for (std::size_t k = 0; k < open.size(); ++k) {
    const auto [from, to, left, right] = open[k];
    const long double bound = std::max(left, right) + (to - from) * (to - from) * bending / 8;
    if (bound <= found.lower * (1 + 1e-10L) || k > 1000) {
      found.upper = std::max(found.upper, bound);
      continue;
    }
    const long double middle = (from + to) / 2;
    const long double value = height(middle);
    found = value > found.lower ? Greatest{value, found.upper, middle} : found;
    open.push_back({from, middle, left, value});
    open.push_back({middle, to, value, right});
  }
  // Horner's rule errs by `degree` eps of `size` at most, and rounding the coefficients by a half.
  // Each sum above and below rounds fewer times than that.
  constexpr long double rounding = 4 * degree * Limits::epsilon();
  const long double doubt = (slack + size * rounding) * (1 + rounding) + Limits::min();
  return {std::max(0.L, found.lower - doubt), (found.upper + doubt) * (1 + rounding), found.at};
}

long double TaylorModel::mean_square() const {
  long double sum = 0;
  for (std::size_t i = 0; i <= degree; ++i) {
    for (std::size_t j = i % 2; j <= degree; j += 2) {
      sum += coefficients[i] * coefficients[j] / static_cast<long double>(i + j + 1);
    }
  }
  return std::max(sum, 0.L);
}

}  // namespace splineref::reference
