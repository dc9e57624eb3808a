// The column of x, which holds all numbers, all dates or all times of day.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "reports/input/dates.hpp"
#include "reports/input/layout.hpp"

namespace splineref::input {

class Abscissa {
 public:
  Abscissa() = default;
  Abscissa(const Layout& layout, std::size_t column);

  // None before the first row.
  std::optional<AxisKind> kind() const { return kind_; }
  const DateSpelling& spelling() const { return spelling_; }

  // Nothing if the cell is not a date or time. Until some row settles the order of day and month,
  // the day is taken to come first.
  std::optional<Moment> read(std::string text, const Lines& lines, std::size_t line);

  // The row last read is one of the table's.
  void keep();

  // Refuses an order that no row has settled, and notes how the dates were read.
  void finish(Lines& lines, const Layout& layout);

  // The first rows that were kept before the order was settled, and must be read again.
  std::size_t provisional_rows() const { return provisional_rows_; }
  Moment moment_of_row(std::size_t row) const;

  // For messages: a date as the table has it, or else in ISO 8601.
  std::string typed_date(double days) const;

 private:
  std::optional<std::string> settled_date(const Lines& lines, std::size_t line);
  void refuse_if_meant_as_date(const std::string& place) const;
  std::string_view typed_in_row(std::size_t row) const;

  std::string label_;  // what follows the line in the place of a cell
  std::optional<std::size_t> time_column_;
  DateSpelling spelling_;
  std::optional<AxisKind> kind_;
  std::size_t kind_line_ = 0;
  std::size_t order_line_ = 0;  // that settled the order
  std::string doubt_;           // the first date that could be two, and its place
  std::size_t provisional_rows_ = 0;

  std::string last_;
  double last_days_ = 0;
  std::string typed_;  // every date kept, end to end
  std::vector<std::size_t> typed_ends_;
  std::vector<double> days_;
};

}  // namespace splineref::input
