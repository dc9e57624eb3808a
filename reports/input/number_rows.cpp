#include "reports/input/number_rows.hpp"

#include <iterator>

namespace splineref::input {

NumberRows read_rows(Table& table, reference::Precision precision,
                     const std::vector<std::size_t>& columns, FirstColumn first, RowOrder order,
                     std::size_t separate) {
  return reference::NumberList(precision).visit([&]<class Real>(const std::vector<Real>& /*type*/) {
    Rows<Real> rows = table.read<Real>(columns, first, nullptr, separate);
    if (order == RowOrder::by_x) {
      table.sort(rows);
    }
    return NumberRows{
        {std::move_iterator(rows.columns.begin()), std::move_iterator(rows.columns.end())},
        std::move(rows.lines)};
  });
}

}  // namespace splineref::input
