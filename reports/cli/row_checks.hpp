// The fitters name a bad point by its index. These checks come first, and name its line in the
// file.
#pragma once

#include <optional>
#include <vector>

#include "reference/problem/problem.hpp"
#include "reports/input/number_rows.hpp"
#include "validation/methods/logarithms.hpp"

namespace splineref::reports {

// Which columns were read, in this order.
struct FitColumns {
  std::vector<std::size_t> x_and_y;
  std::vector<std::size_t> slopes{};   // one for each y, or none
  std::vector<std::size_t> weights{};  // one or none

  std::size_t y_count() const { return x_and_y.size() - 1; }
  std::vector<std::size_t> all() const;
  FitColumns of_y(std::size_t which) const;
};

// Both throw std::invalid_argument.

// The rows are sorted by x, and have one y.
void check_fit_rows(const input::Table& table, const FitColumns& columns,
                    const input::NumberRows& rows, const reference::Problem& options,
                    validation::Logarithms logs);

void check_curve_rows(const input::Table& table, const input::NumberRows& rows, bool by_distance,
                      bool closed);

}  // namespace splineref::reports
