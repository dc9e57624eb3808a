// A proved bound on how far the exported code of a table can be from its function.
#pragma once

#include <vector>

#include "reference/functions/formula.hpp"
#include "validation/methods/code_table.hpp"

namespace splineref::validation {

struct TableBound {
  double bound = 0;  // infinite if none was proved
  // For each interval: the greatest error that was found in exact arithmetic, and the bound on what
  // rounding adds.
  std::vector<double> errors{};
  std::vector<double> roundings{};
};

// For the cubic shape. With `relative`, all is over |f|.
TableBound table_bound(const reference::Formula& f, const CodeTable& table, bool relative,
                       unsigned jobs = 0);

}  // namespace splineref::validation
