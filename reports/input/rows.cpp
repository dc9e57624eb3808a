// From the lines under the header to columns of numbers, and their order.

#include <algorithm>
#include <array>
#include <numeric>
#include <type_traits>
#include <utility>

#include "reports/input/careful_rows.hpp"
#include "reports/input/long_vector.hpp"
#include "reports/input/table.hpp"

namespace splineref::input {
namespace {

// For what is judged alike in every precision. Doubles are not copied.
template <class Real>
decltype(auto) as_doubles(Rows<Real>& rows) {
  if constexpr (std::is_same_v<Real, double>) {
    return std::as_const(rows);
  } else {
    Rows<double> rough{{}, rows.lines};
    rough.columns.reserve(rows.columns.size());
    for (const std::vector<Real>& column : rows.columns) {
      rough.columns.emplace_back(column.begin(), column.end());
    }
    return rough;
  }
}

std::vector<std::uint32_t> row_indices(std::size_t count) {
  std::vector<std::uint32_t> indices(count);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

// Only these rows, in this order.
template <class Real>
void select_rows(Rows<Real>& rows, const std::vector<std::uint32_t>& order) {
  const auto select = [&]<class Value>(std::vector<Value>& values) {
    std::vector<Value> selected;
    selected.reserve(order.size());
    for (const std::uint32_t i : order) {
      selected.push_back(values[i]);
    }
    values = std::move(selected);
  };
  std::ranges::for_each(rows.columns, select);
  select(rows.lines);
}

// On a path x seldom turns, and comes back step by step. In shuffled rows it turns at two of every
// three, and in repeated runs it jumps back.
template <class Real>
bool traces_a_path(const std::vector<Real>& x) {
  std::size_t turns = 0;
  std::array<std::size_t, 2> steps{};  // down and up
  std::optional<bool> rose;
  for (std::size_t i = 1; i < x.size(); ++i) {
    if (x[i] != x[i - 1]) {
      turns += rose == (x[i] < x[i - 1]) ? 1 : 0;
      rose = x[i] > x[i - 1];
      ++steps.at(x[i] > x[i - 1] ? 1 : 0);
    }
  }
  const bool in_runs = x.size() > 6 && 2 * std::ranges::min(steps) <= turns + 1;
  return x.size() > 3 && !in_runs && (x.front() == x.back() || 3 * turns <= x.size());
}

// Growing by doubling would copy the columns and take twice their memory.
template <class Real>
Rows<Real> room_for_rows(std::size_t columns, std::size_t expected) {
  Rows<Real> rows{std::vector<std::vector<Real>>(columns)};
  for (std::vector<Real>& column : rows.columns) {
    reserve_long(column, std::is_same_v<Real, double> ? expected + expected / 8 : 0);
  }
  reserve_long(rows.lines, expected + expected / 8);
  return rows;
}

}  // namespace

template <class Real>
Rows<Real> Table::read(const std::vector<std::size_t>& columns, FirstColumn first,
                       WrittenDigits* digits, std::size_t separate) {
  Rows<Real> rows = room_for_rows<Real>(
      columns.size(), std::min(lines_.size_hint() / layout_.bytes_a_line, max_table_lines));
  std::vector<char> wanted(layout_.columns.size());
  for (const std::size_t column : columns) {
    wanted.at(column) = 1;
  }
  const bool has_x = first == FirstColumn::numbers_or_dates;
  abscissa_ = has_x ? Abscissa(layout_, columns[0]) : Abscissa();
  CarefulRows careful(*this, columns, first, separate);
  std::vector<Real> values(wanted.size());
  std::vector<LabelledRow> labelled;

  const auto plain = [&]([[maybe_unused]] std::string_view line) {
    if constexpr (std::is_same_v<Real, double>) {
      return digits == nullptr && (!has_x || abscissa_.kind() == AxisKind::numbers) &&
             read_plain_row(line, layout_, wanted, values);
    }
    return false;
  };
  const auto carefully = [&](std::string_view line) {
    if (!careful.split(line)) {
      return false;
    }
    // A word is refused even in a row that lacks another value.
    for (const std::size_t column : columns) {
      values[column] = careful.value<Real>(column);
    }
    if (careful.lacks_a_value()) {
      return false;
    }
    if (digits != nullptr) {
      digits->include(reference::decimal_span(careful.number(columns.back()).text));
    }
    if (auto label = careful.summary_label()) {
      labelled.push_back({rows.lines.size(), std::move(*label)});
    }
    abscissa_.keep();
    return true;
  };
  for (std::string_view line; lines_.next(line);) {
    const auto number = static_cast<std::uint32_t>(lines_.number());
    if (plain(line) || carefully(line)) {
      for (std::size_t k = 0; k < columns.size(); ++k) {
        rows.columns[k].push_back(values[columns[k]]);
      }
      rows.lines.push_back(number);
    }
  }
  careful.finish();
  abscissa_.finish(lines_, layout_);
  for (std::size_t i = 0; i < abscissa_.provisional_rows(); ++i) {
    rows.columns[0][i] = days_of<Real>(abscissa_.moment_of_row(i));
  }

  if (const auto dropped = review(columns, as_doubles(rows), labelled); !dropped.empty()) {
    std::vector<std::uint32_t> kept = row_indices(rows.lines.size());
    std::erase_if(kept, [&](std::size_t i) { return std::ranges::binary_search(dropped, i); });
    select_rows(rows, kept);
  }
  describe_reading(columns, first, as_doubles(rows));
  return rows;
}

template <class Real>
void Table::sort(Rows<Real>& rows) {
  const std::vector<Real>& x = rows.columns.front();
  const auto disorder = std::ranges::is_sorted_until(x);
  if (disorder == x.end()) {
    return;
  }
  const bool descending = std::is_sorted(x.rbegin(), x.rend());
  doubles_back_ = !descending && traces_a_path(x);
  lines_.note(place(rows.lines[disorder - x.begin()]), "x {}, so the rows were sorted by x{}",
              descending ? "descends" : "is out of order",
              doubles_back_ ? "; if they trace an outline, give them to `splineref curve`" : "");
  note_reading();
  std::vector<std::uint32_t> order = row_indices(x.size());
  if (descending) {
    std::ranges::reverse(order);
  }
  std::ranges::sort(order, [&](std::uint32_t a, std::uint32_t b) {
    return x[a] < x[b] || (x[a] == x[b] && a < b);
  });
  select_rows(rows, order);
}

template Rows<double> Table::read(const std::vector<std::size_t>&, FirstColumn, WrittenDigits*,
                                  std::size_t);
template Rows<Real50> Table::read(const std::vector<std::size_t>&, FirstColumn, WrittenDigits*,
                                  std::size_t);
template Rows<Wide> Table::read(const std::vector<std::size_t>&, FirstColumn, WrittenDigits*,
                                std::size_t);
template void Table::sort(Rows<double>&);
template void Table::sort(Rows<Real50>&);
template void Table::sort(Rows<Wide>&);

}  // namespace splineref::input
