#include "reports/input/layout.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>

#include "reports/input/cells.hpp"
#include "reports/input/layout_steps.hpp"
#include "reports/input/numbers.hpp"

namespace splineref::input {
namespace {

// Which cells are numbers in most rows. Rows with two or more come first.
std::vector<bool> usual_pattern(SampleRows rows) {
  std::map<std::vector<bool>, std::size_t> counts;
  std::vector<bool> usual;
  std::pair<std::size_t, std::size_t> best{0, 0};
  for (const SampleRow& row : rows) {
    const std::pair merit{std::min<std::size_t>(2, row.numbers()), ++counts[row.numeric]};
    if (merit >= best) {
      best = merit;
      usual = row.numeric;
    }
  }
  return usual;
}

bool follows_pattern(const SampleRow& row, const std::vector<bool>& pattern) {
  std::size_t numbers = 0;
  for (std::size_t i = 0; i < std::min(pattern.size(), row.cells.size()); ++i) {
    if (pattern[i] && !row.numeric[i] && !is_missing(row.cells[i])) {
      return false;
    }
    numbers += pattern[i] && row.numeric[i] ? 1 : 0;
  }
  return numbers >= std::clamp<std::size_t>(std::count(pattern.begin(), pattern.end(), true), 1, 2);
}

bool is_damaged_data(const Sample& sample, std::size_t index, std::size_t width) {
  const SampleRow& row = sample.rows[index];
  if (row.numbers() == 0) {
    return std::ranges::all_of(row.cells, [](const std::string& cell) {
      const std::string word = folded(cell);
      return (is_missing(cell) && word.find('n') != std::string::npos) || word.ends_with("inf") ||
             word.ends_with("infinity");
    });
  }
  // Between blanks, the number in a title such as "Results of run 7" is a cell of its own.
  const bool under_header = index > 0 && sample.rows[index - 1].cells.size() == width;
  return sample.separator != ' ' || row.cells.size() == width || row.numeric[0] ||
         row.numbers() > 1 || under_header;
}

bool begins_with_number(const SampleRow& row) {
  const auto filled = std::ranges::find_if_not(row.cells, &std::string::empty);
  return row.numbers() > 0 && row.numeric[filled - row.cells.begin()];
}

// An instrument's settings, such as "Samples 100 100", can pass for rows and outnumber them. They
// have labels; so rows without, under a row of names, are where the data begin.
std::size_t end_of_settings(SampleRows rows) {
  const auto bare = std::ranges::find_if(
      rows, [](const SampleRow& row) { return row.numbers() > 1 && begins_with_number(row); });
  if (bare == rows.begin() || bare == rows.end()) {
    return 0;
  }
  const SampleRow& above = *std::prev(bare);
  const bool named =
      above.numbers() == 0 && std::ranges::count_if(above.cells, std::not_fn(is_missing)) > 1;
  return named && 2 * std::count_if(bare, rows.end(), begins_with_number) > rows.end() - bare
             ? static_cast<std::size_t>(bare - rows.begin())
             : 0;
}

// The data begin below any title and header, but not below a damaged row of data. Returns the
// index of their first row and of their first sound one; the count of rows if none has a number.
std::pair<std::size_t, std::size_t> find_data_start(const Sample& sample) {
  const std::size_t settings = end_of_settings(sample.rows);
  const SampleRows rows = SampleRows(sample.rows).subspan(settings);
  const std::vector<bool> pattern = usual_pattern(rows);
  const auto sound = std::ranges::find_if(
      rows, [&](const SampleRow& row) { return follows_pattern(row, pattern); });
  const std::size_t first_sound = settings + static_cast<std::size_t>(sound - rows.begin());
  std::size_t first = first_sound;
  while (sound != rows.end() && first > 0 && is_damaged_data(sample, first - 1, pattern.size())) {
    --first;
  }
  return {first, first_sound};
}

std::size_t usual_width(SampleRows data) {
  std::map<std::size_t, std::size_t> widths;
  std::size_t width = 0;
  for (const SampleRow& row : data) {
    // A row of one cell is more likely to lack its y than to set the width.
    const std::size_t count = ++widths[row.cells.size()];
    const bool better =
        width < 2 ? row.cells.size() > width : row.cells.size() > 1 && count > widths[width];
    width = better ? row.cells.size() : width;
  }
  return width;
}

// Airfoils in Lednicer's format begin with the number of points in each block.
void check_for_counts(SampleRows data, Lines& lines) {
  double count = 0;
  for (const std::string& cell : data[0].cells) {
    const double value = rough_value(plain_number(cell, '.').value_or(PlainNumber{"0"}));
    if (value < 2 || value != std::floor(value)) {
      return;
    }
    count += value;
  }
  if (data.size() < 3 || count != static_cast<double>(data.size() - 1)) {
    return;
  }
  const std::size_t line = data[0].line;
  if (data[1].line > line + 1 && data[2].line == data[1].line + 1) {
    refuse(lines.place(line),
           "this seems to count the rows below it; --skip {} leaves it out, and --skip {} --header "
           "no reads it as a point",
           line, line - 1);
  }
  if (data[1].cells[0].find_first_of(".,") != std::string::npos) {
    lines.note(lines.place(line),
               "read as a point, although it may count the rows below it; --skip {} leaves it out",
               line);
  }
}

[[noreturn]] void refuse_numberless(const Sample& sample, const Lines& lines) {
  if (sample.unclosed_quote_line) {
    refuse(lines.place(*sample.unclosed_quote_line), unclosed_quote);
  }
  if (sample.rows.size() < 2) {
    refuse(lines.name(), "too few rows: there is no row of numbers");
  }
  refuse(lines.place(sample.rows[1].line) + ", column 1",
         "{}, and no row of numbers follows; see --separator and --skip",
         why_no_number(sample.rows[1].cells[0]));
}

}  // namespace

MissingValues::MissingValues(const std::vector<std::string>& codes) {
  for (const std::string& code : codes) {
    if (const auto number = plain_number(code, '.')) {
      numbers_.push_back(rough_value(*number));
    } else {
      words_.push_back(folded(code));
    }
  }
}

bool MissingValues::includes(std::string_view cell, char decimal) const {
  if (is_missing(cell) || (!words_.empty() && std::ranges::count(words_, folded(cell)) > 0)) {
    return true;
  }
  const auto number = numbers_.empty() ? std::nullopt : plain_number(cell, decimal);
  return number && includes(rough_value(*number));
}

Layout read_layout(Lines& lines, const TableOptions& options) {
  const Sample sample = take_sample(lines, options);
  const SampleRows rows = sample.rows;
  auto [first, first_sound] = find_data_start(sample);
  if (first < rows.size() && options.header) {
    first = *options.header ? std::max<std::size_t>(first, 1) : 0;
  }
  if (first >= rows.size()) {
    refuse_numberless(sample, lines);
  }
  const SampleRows data = rows.subspan(first);
  Layout layout{.separator = sample.separator,
                .first_line = data.front().line,
                .first_sound_line = rows[std::max(first, first_sound)].line,
                .columns = std::vector<TableColumn>(usual_width(data)),
                .missing = MissingValues(options.missing),
                .date_order = options.date_order,
                .bytes_a_line = sample.bytes_a_line};
  mark_numeric_columns(layout, data);
  read_names(layout, sample, first, options.header.has_value(), lines);
  mark_numeric_columns(layout, data);  // the header may have added some
  if (options.decimal) {
    for (TableColumn& column : layout.columns) {
      column.decimal = {*options.decimal, 0};
    }
  }
  find_spellings(layout, data, lines);
  if (!options.header && !options.transpose) {
    layout.sideways = seems_sideways(layout, data);
    check_for_counts(data, lines);
  }
  // Comments under the header are left to the reader of rows, since one may be a labelled row.
  lines.skip_through(first > 0 ? rows[first - 1].last_line : layout.first_line - 1);
  return layout;
}

std::string column_label(const Layout& layout, std::size_t column) {
  const bool named = column < layout.columns.size() && !layout.columns[column].name.empty();
  return "column " + std::to_string(column + 1) +
         (named ? " (" + in_quotes(layout.columns[column].name) + ")" : "");
}

std::string header_remedy(std::size_t line) {
  return (line > 1 ? "--skip " + std::to_string(line - 1) + " " : "") + "--header yes";
}

}  // namespace splineref::input
