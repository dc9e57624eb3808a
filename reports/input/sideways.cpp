// Tables that run along the lines: telling them, and turning them.

#include <algorithm>
#include <iomanip>
#include <sstream>

#include "reports/input/cells.hpp"
#include "reports/input/layout_steps.hpp"
#include "reports/input/numbers.hpp"

namespace splineref::input {
namespace {

bool is_date_or_year(const std::string& cell) {
  return may_be_date(cell) ||
         (cell.size() == 4 && cell >= "1800" && cell < "2200" && leading_digits(cell) == 4);
}

// As values of x do.
bool runs_one_way(std::span<const std::string> cells) {
  std::vector<double> values;
  for (const std::string& cell : cells) {
    auto number = plain_number(cell, '.');
    number = number ? number : plain_number(cell, ',');
    if (!number) {
      return std::ranges::all_of(cells, may_be_date);
    }
    values.push_back(rough_value(*number));
  }
  return std::ranges::adjacent_find(values, std::greater_equal()) == values.end() ||
         std::ranges::adjacent_find(values, std::less_equal()) == values.end();
}

}  // namespace

Sideways seems_sideways(const Layout& layout, SampleRows data) {
  const auto labels = static_cast<std::size_t>(
      std::ranges::find(layout.columns, true, &TableColumn::numeric) - layout.columns.begin());
  std::vector<std::string> top = data.front().cells;
  if (layout.has_header) {
    top.resize(layout.columns.size());
    std::ranges::transform(layout.columns, top.begin(), &TableColumn::name);
  }
  if (top.size() < labels + 3 || !runs_one_way(std::span(top).subspan(labels))) {
    return Sideways::no;
  }
  const std::size_t values = top.size() - labels;
  if (labels == 0) {
    return values >= 2 * data.size() && data.size() > 1 ? Sideways::bare : Sideways::no;
  }
  const auto has_years = [&](const std::vector<std::string>& cells) {
    return cells.size() > labels &&
           std::ranges::all_of(std::span(cells).subspan(labels), is_date_or_year);
  };
  return values > data.size() || (has_years(top) && !has_years(data.back().cells))
             ? Sideways::labelled
             : Sideways::no;
}

Lines transposed(Lines lines, TableOptions& options) {
  const Sample sample = take_sample(lines, options);
  const auto is_value = [](const std::string& cell) {
    return looks_numeric(cell) || marked_number(cell) || may_be_date(cell);
  };
  const auto first = std::ranges::find_if(sample.rows, [&](const SampleRow& row) {
    return std::ranges::count_if(row.cells, is_value) > 1;
  });
  if (first == sample.rows.end()) {
    refuse(lines.name(), "--transpose finds no line with two numbers");
  }
  for (std::string_view line; lines.next(line);) {
    if (lines.number() > sample.rows.back().last_line && !trimmed(line).empty() &&
        !is_comment(line)) {
      refuse(lines.place(lines.number()), "{}",
             sample.unclosed_quote_line ? unclosed_quote
                                        : "--transpose takes up to 1,000 lines, within 2 MiB");
    }
  }
  const SampleRows rows(first, sample.rows.end());
  const auto width = [](const SampleRow& row) { return row.cells.size(); };
  const std::size_t widest = width(*std::ranges::max_element(rows, {}, width));
  if (widest * rows.size() > max_table_lines / 10) {
    refuse(lines.name(), "--transpose takes up to 10,000,000 cells");
  }
  note_title({sample.rows.begin(), first}, lines);
  std::ostringstream text;
  for (std::size_t i = 0; i < widest; ++i) {
    for (const SampleRow& row : rows) {
      text << std::quoted(i < row.cells.size() ? row.cells[i] : "", '"', '"')
           << (&row == &rows.back() ? '\n' : sample.separator);
    }
  }
  options.skip = 0;
  options.encoding.reset();
  options.separator = sample.separator;
  Lines turned = Lines::of_bytes(lines.name() + " (transposed)", text.view(), options);
  turned.notes() = lines.notes();
  return turned;
}

}  // namespace splineref::input
