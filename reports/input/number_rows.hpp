// Rows in a precision that is chosen when the program runs.
#pragma once

#include <cstdint>
#include <vector>

#include "reference/problem/number_list.hpp"
#include "reports/input/table.hpp"

namespace splineref::input {

struct NumberRows {
  std::vector<reference::NumberList> columns;  // in the order asked for
  std::vector<std::uint32_t> lines{};          // of each row in the file
};

enum class RowOrder { as_given, by_x };

// As Table::read() and Table::sort().
NumberRows read_rows(Table& table, reference::Precision precision,
                     const std::vector<std::size_t>& columns, FirstColumn first,
                     RowOrder order = RowOrder::as_given, std::size_t separate = 0);

}  // namespace splineref::input
