// The steps of read_layout, which work on a sample of the first rows.
#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "reports/input/layout.hpp"

namespace splineref::input {

struct SampleRow {
  std::size_t line;
  std::size_t last_line;  // later than `line` if a quoted cell runs on
  std::string text;       // of its first line
  std::vector<std::string> cells;
  std::vector<bool> numeric;  // for each cell: a number or a date

  std::size_t numbers() const {
    return static_cast<std::size_t>(std::count(numeric.begin(), numeric.end(), true));
  }
};

using SampleRows = std::span<const SampleRow>;

struct Sample {
  char separator;
  std::vector<SampleRow> rows{};                     // neither empty nor comments
  std::vector<SampleRow> comments{};                 // split likewise, without their #
  std::optional<std::size_t> unclosed_quote_line{};  // where the sample broke off
  std::size_t bytes_a_line = 1;
};

// Splits the lines after --skip, without consuming them, at the given separator or at the one that
// makes the most rows of numbers. Throws std::invalid_argument if two do equally well.
Sample take_sample(Lines& lines, const TableOptions& options);

// A number, or a botched one such as ~5 or 31/02/2024. To take its column for text would quietly
// put another column in its place.
bool is_meant_as_number(std::string_view cell);

// Which columns hold numbers.
void mark_numeric_columns(Layout& layout, SampleRows data);

// How they are written: symbols, decimal marks, compact dates, a time beside a date.
void find_spellings(Layout& layout, SampleRows data, Lines& lines);

// Names the columns from the rows above row `first` of the sample, and notes what it skips.
// `told` is whether the user said that there is a header, or none.
void read_names(Layout& layout, const Sample& sample, std::size_t first, bool told, Lines& lines);

void note_title(SampleRows title, Lines& lines);

Sideways seems_sideways(const Layout& layout, SampleRows data);

}  // namespace splineref::input
