// Where a table's numbers begin, and what its columns are called and hold.
#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "reports/input/lines.hpp"

namespace splineref::input {

struct DecimalMark {
  char sign;
  std::size_t line;  // that shows it; 0 if the user named it
};

struct TableColumn {
  std::string name{};
  std::string unit{};
  // From lines that may or may not have been meant as the header. They find the column, no more.
  std::vector<std::string> other_names{};
  bool numeric = false;  // its cells are meant as numbers, on the whole
  bool dated = false;    // its first cell is a date or a time
  std::optional<DecimalMark> decimal{};
  std::string_view symbol{};                 // such as %, which every cell has
  bool compact_dates = false;                // as x, 20240301 is a date
  std::optional<std::size_t> time_column{};  // as x, its dates go with these times
  bool is_time_of_date = false;              // it is such a column
  bool has_rounded_integers = false;         // found while reading
};

// NA and the like, and the user's own codes.
class MissingValues {
 public:
  MissingValues() = default;
  explicit MissingValues(const std::vector<std::string>& codes);

  bool includes(std::string_view cell, char decimal = '.') const;
  bool includes(double value) const { return std::ranges::find(numbers_, value) != numbers_.end(); }

 private:
  std::vector<std::string> words_;
  std::vector<double> numbers_;
};

// Whether x seems to run along the first line, with or without a label at the start of each line.
enum class Sideways { no, bare, labelled };

struct Layout {
  char separator;
  std::size_t first_line = 0;        // of the data
  std::size_t first_sound_line = 0;  // that is like most of the rows
  bool has_header = false;
  std::vector<TableColumn> columns{};
  MissingValues missing{};
  DateOrder date_order = DateOrder::unknown;
  Sideways sideways = Sideways::no;
  std::size_t bytes_a_line = 1;
};

// The same table with its lines and columns exchanged, and the options with which to read that.
Lines transposed(Lines lines, TableOptions& options);

// Consumes the lines above the data, and notes those that it took for a title or for units.
Layout read_layout(Lines& lines, const TableOptions& options);

// "column 2 ('height')"
std::string column_label(const Layout& layout, std::size_t column);

// The flags that make this line the header.
std::string header_remedy(std::size_t line);

// Fills values[i] for each column i that is `wanted`. False for any line that needs a second
// thought: the careful path then decides, so this one never has to refuse or to note anything.
bool read_plain_row(std::string_view line, const Layout& layout, std::span<const char> wanted,
                    std::span<double> values);

}  // namespace splineref::input
