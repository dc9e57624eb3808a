#include "reports/cli/table_flags.hpp"

#include <algorithm>
#include <utility>

#include "reports/cli/flag_values.hpp"
#include "reports/input/cells.hpp"
#include "reports/io/console.hpp"
#include "reports/io/numbers.hpp"

namespace splineref::reports {
namespace {

// A sign may be given by its name or as itself.
char flag_sign(std::string_view flag, std::string_view text, std::string_view signs,
               const std::vector<std::string_view>& names) {
  if (text.size() == 1 && signs.find(text[0]) != std::string_view::npos) {
    return text[0];
  }
  return signs[flag_choice(flag, text == "\\t" ? "tab" : text, names)];
}

}  // namespace

std::vector<Flag> table_flags(TableFlags& typed) {
  return {
      {"TABLE", "", "A table as text, or - for standard input", &typed.file, true},
      {"--separator", "S", "comma, semicolon, tab, bar or space (default: detected)",
       &typed.separator},
      {"--decimal", "MARK", "point or comma (default: detected)", &typed.decimal},
      {"--header", "yes|no", "Whether the first row names the columns (default: detected)",
       &typed.header},
      {"--skip", "N", "Pass over the first N lines", &typed.skip},
      {"--encoding", "NAME", "As iconv names it (default: detected)", &typed.encoding},
      {"--missing", "V", "Numbers or words that stand for a missing value, such as -999",
       &typed.missing},
      {"--date-order", "ORDER",
       "dmy, mdy or ymd; or none, if 20240301 is a number (default: detected)", &typed.date_order},
      {"--transpose", "", "The table runs along its lines, with x in the first", &typed.transpose}};
}

input::TableOptions read_table_flags(const TableFlags& typed) {
  input::TableOptions options{.encoding = typed.encoding, .transpose = typed.transpose};
  for (const std::string& list : typed.missing) {
    const std::vector<std::string_view> codes = flag_items("--missing", list);
    options.missing.insert(options.missing.end(), codes.begin(), codes.end());
  }
  if (typed.date_order) {
    options.date_order = static_cast<input::DateOrder>(
        flag_choice("--date-order", *typed.date_order, {"dmy", "mdy", "ymd", "none"}));
  }
  if (typed.separator) {
    options.separator = flag_sign("--separator", *typed.separator, ",;\t| ",
                                  {"comma", "semicolon", "tab", "bar", "space"});
  }
  if (typed.decimal) {
    options.decimal = flag_sign("--decimal", *typed.decimal, ".,", {"point", "comma"});
  }
  if (typed.header) {
    options.header = flag_choice("--header", *typed.header, {"yes", "no"}) == 0;
  }
  if (typed.skip) {
    options.skip = whole_number("--skip", *typed.skip, 0, input::max_table_lines);
  }
  return options;
}

std::vector<std::string> table_arguments(const TableFlags& typed) {
  TableFlags copy = typed;
  std::vector<std::string> words;
  for (const Flag& flag : table_flags(copy)) {
    const auto* const* single = std::get_if<std::optional<std::string>*>(&flag.target);
    const std::optional<std::string> value = single != nullptr ? **single : std::nullopt;
    if (value && flag.name == "TABLE") {
      words.push_back(value->size() > 1 && value->starts_with('-') ? "./" + *value : *value);
    } else if (value) {
      words.insert(words.end(), {flag.name, *value});
    }
  }
  for (const std::string& codes : typed.missing) {
    words.push_back("--missing=" + codes);
  }
  if (typed.transpose) {
    words.emplace_back("--transpose");
  }
  return words;
}

std::vector<std::size_t> listed_columns(const input::Table& table, std::string_view flag,
                                        const std::vector<std::string>& words) {
  std::vector<std::size_t> columns;
  for (const std::string& word : words) {
    for (const std::string_view item :
         table.has_column(word) ? std::vector<std::string_view>{word} : flag_items(flag, word)) {
      columns.push_back(table.column(item));
    }
  }
  return columns;
}

std::vector<std::size_t> x_and_y_columns(input::Table& table, const std::optional<std::string>& x,
                                         const std::vector<std::string>& y,
                                         std::vector<std::size_t> taken) {
  std::vector<std::size_t> columns = listed_columns(table, "--y", y);
  std::vector<std::string> unnamed;
  if (x) {
    columns.insert(columns.begin(), table.column(*x));
  } else {
    unnamed.emplace_back("x");
  }
  if (y.empty()) {
    unnamed.emplace_back("y");
  }
  taken.insert(taken.end(), columns.begin(), columns.end());
  const std::vector<std::size_t> chosen = table.default_columns(unnamed, taken);
  columns.insert(x ? columns.end() : columns.begin(), chosen.begin(), chosen.end());
  return columns;
}

std::string column_title(const input::Table& table, std::size_t column, const std::string& role) {
  const std::string& name = table.layout().columns[column].name;
  return name.empty() || input::folded(name) == role ? role : name;
}

std::string axis_title(const input::Table& table, std::size_t column, const std::string& role) {
  const std::string& unit = table.layout().columns[column].unit;
  std::string title = column_title(table, column, role);
  if (unit.find_first_not_of("-=:") == std::string::npos) {
    return title;
  }
  return title + (unit.starts_with('(') || unit.starts_with('[') ? " " + unit : " (" + unit + ")");
}

std::string typed_x(const input::Table& table, const reference::Wide& x,
                    reference::Precision precision) {
  return table.has_dates() ? table.abscissa().typed_date(static_cast<double>(x))
                           : number_text(x, precision);
}

void tell_notes(input::Table& table) {
  std::ranges::for_each(std::exchange(table.notes(), {}), note);
}

}  // namespace splineref::reports
