#include "validation/studies/table_bound.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "reference/functions/error_bounds.hpp"
#include "validation/harness/parallel.hpp"

namespace splineref::validation {

TableBound table_bound(const reference::Formula& f, const CodeTable& table, bool relative,
                       unsigned jobs) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  const std::size_t run = relative ? 1 : 8;  // of intervals, for one task
  const std::size_t count = table.knots.size() - 1;
  TableBound result{0, std::vector<double>(count), std::vector<double>(count)};
  for (std::size_t i = 0; i < count; ++i) {
    const double size = relative ? table.least_size(i) : 1;
    result.roundings[i] = size > 0 ? table.rounding_bound(i) / size : infinity;
  }
  // An error far below the rounding need not be known closely.
  const double negligible =
      (relative ? table.unit_roundoff() : std::ranges::max(result.roundings)) / 100;
  std::vector<double> bounds((count + run - 1) / run);
  parallel_for(bounds.size(), jobs, [&](std::size_t task) {
    const std::size_t first = task * run;
    const std::size_t end = std::min(first + run, count);
    std::vector<reference::SplinePiece> pieces;
    double rounding = 0;
    for (std::size_t i = first; i < end; ++i) {
      const bool is_bent = !table.left_bends.empty();
      pieces.push_back({table.knots[i], table.knots[i + 1], table.values[i],
                        Wide(table.values[i + 1]) - table.values[i],
                        is_bent ? table.left_bends[i] : 0, is_bent ? table.right_bends[i] : 0});
      rounding = std::max(rounding, result.roundings[i]);
    }
    if (std::isinf(rounding)) {  // s may have a zero, where the relative error is 1
      result.errors[first] = 1;
      bounds[task] = infinity;
      return;
    }
    const reference::ErrorBounds error = error_bounds(f, pieces,
                                                      {.from = pieces.front().from,
                                                       .to = pieces.back().to,
                                                       .negligible = negligible,
                                                       .relative = relative,
                                                       .quick = true});
    std::ranges::copy(error.by_piece, &result.errors[first]);
    // A relative rounding is over |s|, which is at most (1 + error)·|f|. The last factor covers
    // these operations' own.
    bounds[task] = (error.upper + rounding * (relative ? 1 + error.upper : 1)) * (1 + 0x1p-48);
  });
  result.bound = std::ranges::max(bounds);
  return result;
}

}  // namespace splineref::validation
