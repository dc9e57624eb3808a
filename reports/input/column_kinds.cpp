// What each column holds and how it is written, judged from the first rows as a whole.

#include <algorithm>
#include <map>

#include "reports/input/cells.hpp"
#include "reports/input/layout_steps.hpp"
#include "reports/input/numbers.hpp"

namespace splineref::input {
namespace {

using ColumnCells = std::vector<std::string_view>;

// Those that are not missing.
ColumnCells filled_cells(const Layout& layout, SampleRows data, std::size_t column) {
  ColumnCells cells;
  for (const SampleRow& row : data) {
    if (column < row.cells.size() && !layout.missing.includes(row.cells[column])) {
      cells.emplace_back(row.cells[column]);
    }
  }
  return cells;
}

bool name_mentions(const TableColumn& column, std::initializer_list<std::string_view> words) {
  const std::string name = folded(column.name);
  return std::ranges::any_of(words, [&](auto word) { return name.find(word) != name.npos; });
}

std::string_view common_symbol(const ColumnCells& cells) {
  const auto symbol_of = [](std::string_view cell) {
    return marked_number(cell).value_or(Marked{}).symbol;
  };
  const std::string_view symbol = symbol_of(cells[0]);
  const auto shares = [&](std::string_view cell) { return symbol_of(cell) == symbol; };
  return !symbol.empty() && std::ranges::all_of(cells, shares) ? symbol : "";
}

// Numbers are seldom all valid dates by chance. Months and hours, of six and ten digits, are weaker
// evidence, and need a name that speaks of dates.
bool are_compact_dates(const ColumnCells& cells, bool named) {
  const std::size_t digits = cells[0].size();
  return (named || (digits != 6 && digits != 10)) &&
         std::ranges::all_of(cells, [&](std::string_view cell) {
           return cell.size() == digits && leading_digits(cell) == digits && cell >= "17" &&
                  cell < "22" && iso_date(cell, {.compact = true});
         });
}

bool is_time_of_day(std::string_view cell) {
  const auto moment = read_date(cell);
  return moment && !moment->has_date;
}

// Not every time beside a date belongs to it: "date,sunrise" has one row a day.
void find_time_column(Layout& layout, SampleRows data, std::size_t date, Lines& lines) {
  const ColumnCells dates = filled_cells(layout, data, date);
  for (const std::size_t i : {date + 1, date - 1}) {
    const ColumnCells times = filled_cells(layout, data, i);
    if (i >= layout.columns.size() || times.empty() || !is_time_of_day(times[0]) ||
        !(layout.columns[date].compact_dates ? dates[0].size() == 8
                                             : may_be_date(std::string(dates[0]) + " 00:00"))) {
      continue;
    }
    if (layout.columns[i].name.empty() || std::ranges::adjacent_find(dates) != dates.end() ||
        name_mentions(layout.columns[i], {"tim", "hour", "hh", "clock", "utc", "gmt", "zeit", "uhr",
                                          "heure", "ora", "tid", "tijd", "czas"})) {
      layout.columns[date].time_column = i;
      layout.columns[i].is_time_of_date = true;
      return;
    }
    lines.note(lines.name(),
               "the times in {} are not joined to the dates beside them, since it is not called "
               "'time' and no date repeats",
               column_label(layout, i));
  }
}

// A cell shows the mark if it is a number under only one. A column that shows none follows the
// others, if they agree.
void find_decimal_marks(std::vector<TableColumn>& columns, SampleRows data) {
  std::map<char, std::size_t> shown;
  for (const SampleRow& row : data) {
    for (std::size_t i = 0; i < std::min(columns.size(), row.cells.size()); ++i) {
      if (columns[i].decimal || !columns[i].numeric) {
        continue;
      }
      const auto marked = columns[i].symbol.empty() ? std::nullopt : marked_number(row.cells[i]);
      const std::string& text = marked ? marked->number : row.cells[i];
      const bool point = plain_number(text, '.').has_value();
      if (point != plain_number(text, ',').has_value()) {
        columns[i].decimal = {point ? '.' : ',', row.line};
        shown.emplace(columns[i].decimal->sign, row.line);
      }
    }
  }
  for (TableColumn& column : columns) {
    if (!column.decimal && shown.size() == 1) {
      column.decimal = {shown.begin()->first, shown.begin()->second};
    }
  }
}

}  // namespace

bool is_meant_as_number(std::string_view cell) {
  const std::size_t digit = cell.find_first_of("0123456789");
  const auto is_letter = [](char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; };
  return digit <= 4 && std::ranges::none_of(cell.substr(0, digit), is_letter);
}

void mark_numeric_columns(Layout& layout, SampleRows data) {
  std::vector<TableColumn>& columns = layout.columns;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const ColumnCells cells = filled_cells(layout, data, i);
    columns[i].numeric =
        !cells.empty() && 2 * std::ranges::count_if(cells, is_meant_as_number) >= std::ssize(cells);
    columns[i].dated = !cells.empty() && may_be_date(cells[0]);
  }
  // "Jan 2024" is a label, unless the table has no other x.
  if (std::ranges::count(columns, true, &TableColumn::numeric) < 2) {
    for (TableColumn& column : columns) {
      column.numeric = column.numeric || column.dated;
    }
  }
}

void find_spellings(Layout& layout, SampleRows data, Lines& lines) {
  for (std::size_t i = 0; i < layout.columns.size(); ++i) {
    TableColumn& column = layout.columns[i];
    const ColumnCells cells = filled_cells(layout, data, i);
    if (cells.empty()) {
      continue;
    }
    const bool named = name_mentions(column, {"date", "datum", "fecha", "month", "yyyy"});
    column.symbol = common_symbol(cells);
    column.compact_dates =
        layout.date_order != DateOrder::none &&
        are_compact_dates(cells, named || layout.date_order == DateOrder::year_first);
    column.dated = column.dated || (column.compact_dates && named);
    if (column.dated || column.compact_dates) {
      find_time_column(layout, data, i, lines);
    }
  }
  find_decimal_marks(layout.columns, data);
}

}  // namespace splineref::input
