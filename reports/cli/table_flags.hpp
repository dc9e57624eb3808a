// The argument that names a table, and the flags that settle how it is spelled.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "reports/cli/command.hpp"
#include "reports/formats/fit/number_text.hpp"
#include "reports/input/table.hpp"

namespace splineref::reports {

// As typed.
struct TableFlags {
  std::optional<std::string> file{};
  std::optional<std::string> separator{};
  std::optional<std::string> decimal{};
  std::optional<std::string> header{};
  std::optional<std::string> skip{};
  std::optional<std::string> encoding{};
  std::vector<std::string> missing{};
  std::optional<std::string> date_order{};
  bool transpose = false;
};

// The flags point into `typed`.
std::vector<Flag> table_flags(TableFlags& typed);

input::TableOptions read_table_flags(const TableFlags& typed);

// The same again, as arguments for another command.
std::vector<std::string> table_arguments(const TableFlags& typed);

// Each word is one column or a list of them. A name that has a comma in it comes first.
std::vector<std::size_t> listed_columns(const input::Table& table, std::string_view flag,
                                        const std::vector<std::string>& words);

// The column of x, then those of y. What is not named is chosen from the columns not `taken`.
std::vector<std::size_t> x_and_y_columns(input::Table& table, const std::optional<std::string>& x,
                                         const std::vector<std::string>& y,
                                         std::vector<std::size_t> taken = {});

// For output: the column's name, or `role` ("x") if it has none or is called that in any case.
std::string column_title(const input::Table& table, std::size_t column, const std::string& role);

// For an axis: with its unit, if the table gives one.
std::string axis_title(const input::Table& table, std::size_t column, const std::string& role);

// For a message: a number, or a date as the table has it.
std::string typed_x(const input::Table& table, const reference::Wide& x,
                    reference::Precision precision = reference::Precision::binary64);

// Writes the notes so far to standard error, and forgets them.
void tell_notes(input::Table& table);

}  // namespace splineref::reports
