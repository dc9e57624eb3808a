#include "reports/input/table.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "reports/input/cells.hpp"

namespace splineref::input {
namespace {

// "Time (s)" answers to "time".
std::string_view without_unit(std::string_view name) {
  return trimmed(name.substr(0, name.find_first_of("([")));
}

std::string column_listing(const Layout& layout) {
  constexpr std::size_t most = 12;
  std::string names;
  for (std::size_t i = 0; layout.has_header && i < std::min(most, layout.columns.size()); ++i) {
    names += (i == 0 ? ": " : ", ") + in_quotes(layout.columns[i].name);
  }
  return "the table has " + counted(layout.columns.size(), "column") +
         (layout.has_header ? names : " and no header (see --header)");
}

}  // namespace

Table::Table(Lines lines, TableOptions options)
    : lines_(options.transpose ? transposed(std::move(lines), options) : std::move(lines)),
      layout_(read_layout(lines_, options)) {}

void Table::refuse_sideways(Sideways signs) const {
  if (layout_.sideways >= signs) {
    refuse(place(layout_.first_line),
           "the table seems to run along its lines, with x in the first. --transpose reads it so; "
           "to read down the columns, choose them by name or number");
  }
}

// Those that match most closely.
std::vector<std::size_t> Table::columns_named(std::string_view name) const {
  const std::string wanted = folded(name);
  std::vector<std::size_t> found;
  std::ptrdiff_t closest = 3;
  for (std::size_t i = 0; i < layout_.columns.size() && !wanted.empty(); ++i) {
    const TableColumn& column = layout_.columns[i];
    const std::array matches{column.name == name, folded(column.name) == wanted,
                             folded(without_unit(column.name)) == wanted,
                             std::ranges::count(column.other_names, wanted, folded) > 0};
    const std::ptrdiff_t distance = std::ranges::find(matches, true) - matches.begin();
    if (distance < closest) {
      closest = distance;
      found.clear();
    }
    if (distance == closest) {
      found.push_back(i);
    }
  }
  return found;
}

std::size_t Table::column(std::string_view name_or_number) const {
  const std::vector<std::size_t> found = columns_named(name_or_number);
  if (found.size() > 1) {
    refuse(name(), "columns {} and {} are both called {}; choose one by its number", found[0] + 1,
           found[1] + 1, in_quotes(name_or_number));
  }
  if (found.size() == 1) {
    return found[0];
  }
  std::size_t number = 0;
  const char* end = name_or_number.data() + name_or_number.size();
  if (std::from_chars(name_or_number.data(), end, number).ptr != end || number == 0 ||
      number > layout_.columns.size()) {
    refuse(name(), "there is no column {}; {}", in_quotes(name_or_number), column_listing(layout_));
  }
  return number - 1;
}

std::vector<std::size_t> Table::numeric_columns(const std::vector<std::size_t>& taken) const {
  const auto& columns = layout_.columns;
  const bool has_index = std::ranges::count(columns, true, &TableColumn::numeric) > 2 &&
                         columns[0].name.empty() && !columns[1].name.empty();
  std::vector<std::size_t> free;
  for (std::size_t i = has_index ? 1 : 0; i < columns.size(); ++i) {
    if (columns[i].numeric && std::ranges::find(taken, i) == taken.end()) {
      free.push_back(i);
    }
  }
  return free;
}

std::vector<std::size_t> Table::default_columns(const std::vector<std::string>& names,
                                                std::vector<std::size_t> taken) {
  if (names.size() == 2) {
    refuse_sideways(Sideways::bare);
  }
  const std::vector<std::size_t> free = numeric_columns(taken);
  std::vector<std::optional<std::size_t>> named(names.size());
  for (std::size_t k = 0; k < names.size(); ++k) {
    const auto bears_name = [&](std::size_t i) { return !layout_.columns[i].name.empty(); };
    if (has_column(names[k]) && bears_name(column(names[k])) &&
        std::ranges::find(taken, column(names[k])) == taken.end()) {
      named[k] = taken.emplace_back(column(names[k]));
    }
  }
  // In "t,x" the name x is that of a position, not of the abscissa: one name alone does not
  // reverse two columns.
  const bool misleads = names.size() == 2 && free.size() == 2 &&
                        named[0].has_value() != named[1].has_value() &&
                        (named[0] == free[1] || named[1] == free[0]);
  if (misleads) {
    named = {std::nullopt, std::nullopt};
    taken.pop_back();
  }
  std::vector<std::size_t> chosen;
  chosen.reserve(names.size());
  for (std::size_t k = 0; k < names.size(); ++k) {
    chosen.push_back(named[k] ? *named[k] : taken.emplace_back(next_free_column(names[k], taken)));
  }
  const bool unnamed = std::ranges::count(named, std::optional<std::size_t>()) > 0;
  made_a_choice_ = made_a_choice_ || misleads || !std::ranges::is_sorted(chosen) ||
                   (unnamed && taken.size() < layout_.columns.size());
  return chosen;
}

std::size_t Table::next_free_column(const std::string& role,
                                    const std::vector<std::size_t>& taken) const {
  std::vector<std::size_t> free = numeric_columns(taken);
  std::erase_if(free, [&](std::size_t i) { return layout_.columns[i].is_time_of_date; });
  if (!free.empty()) {
    if (role == "y" && !taken.empty()) {  // in "id,time,value", y follows x
      std::ranges::rotate(free, std::ranges::upper_bound(free, std::ranges::min(taken)));
    }
    // Only x can be dates: y passes over them, and of two columns x takes them wherever they are.
    const auto suits = [&](std::size_t i) { return layout_.columns[i].dated == (role != "y"); };
    const auto found = std::ranges::find_if(free, suits);
    return found != free.end() && (role == "y" || free.size() == 2) ? *found : free.front();
  }
  // Reading a column of words will say which line is at fault.
  for (std::size_t i = 0; i < layout_.columns.size(); ++i) {
    if (std::ranges::find(taken, i) == taken.end()) {
      return i;
    }
  }
  refuse(place(layout_.first_line), "there is no column for {}; {}{}", role,
         column_listing(layout_),
         layout_.columns.size() > 1 ? ", each with another use" : " (see --separator)");
}

}  // namespace splineref::input
