#include "reports/cli/query_flags.hpp"

#include <algorithm>

#include "reports/cli/flag_values.hpp"
#include "reports/cli/table_flags.hpp"
#include "reports/formats/fit/number_text.hpp"
#include "reports/input/dates.hpp"
#include "reports/input/grid.hpp"
#include "reports/input/number_rows.hpp"
#include "reports/input/numbers.hpp"
#include "reports/io/console.hpp"
#include "reports/io/files.hpp"
#include "reports/io/numbers.hpp"

namespace splineref::reports {
namespace {

constexpr std::size_t default_grid_points = 101;

// About 1.6 GB of points and values, in either precision.
constexpr std::size_t most_grid_points(reference::Precision precision) {
  return precision == reference::Precision::binary64 ? 100'000'000 : 10'000'000;
}

// A quantity other than the values has no derivative and no points, and points come from one flag.
Quantity quantity_of(const QueryFlags& typed) {
  std::string_view chosen;
  const auto refuse_second = [&](std::string_view flag, bool given) {
    if (given && !chosen.empty()) {
      refuse(flag, "cannot be given together with {}", chosen);
    }
  };
  const auto choose = [&](std::string_view flag, bool given) {
    refuse_second(flag, given);
    chosen = given ? flag : chosen;
  };
  choose("--integral", typed.integral.has_value());
  choose("--solve", typed.solve.has_value());
  choose("--extrema", typed.extrema);
  choose("--inflections", typed.inflections);
  refuse_second("--derivative", typed.derivative.has_value());
  choose("--at", !typed.at.empty());
  choose("--at-file", typed.at_file.has_value());
  choose("--grid", typed.grid.has_value());
  if (typed.integral || typed.solve) {
    return typed.integral ? Quantity::integral : Quantity::solutions;
  }
  if (typed.extrema || typed.inflections) {
    return typed.extrema ? Quantity::extrema : Quantity::inflections;
  }
  return Quantity::values;
}

// The items of --at or --integral, with notes on how they were read.
std::vector<std::string_view> noted_items(const std::string& flag, const QueryFlags& typed,
                                          reference::Precision precision) {
  std::vector<std::string_view> items;
  for (const std::string& list : typed.integral ? std::span(&*typed.integral, 1) : typed.at) {
    const std::vector<std::string_view> more = flag_items(flag, list);
    items.insert(items.end(), more.begin(), more.end());
  }
  if (std::ranges::any_of(items, input::may_be_date)) {
    note(flag + ": dates and times were read as days since 1970-01-01");
  }
  const auto rounded = std::ranges::find_if(items, input::is_rounded_integer);
  if (precision == reference::Precision::binary64 && rounded != items.end()) {
    note(flag + ": " + input::rounded_integer_note(*rounded));
  }
  return items;
}

// A single column of "1,5" would pass for two, so a table with decimal commas vouches for them.
input::TableOptions options_after(const input::Table* table, input::AxisKind kind) {
  input::TableOptions options;
  options.date_order =
      kind == input::AxisKind::numbers ? input::DateOrder::none : input::DateOrder::unknown;
  if (table == nullptr) {
    return options;
  }
  options.date_order = table->has_dates() ? table->abscissa().spelling().order : options.date_order;
  const input::Layout& layout = table->layout();
  const bool commas = std::ranges::any_of(layout.columns, [](const input::TableColumn& column) {
    return column.decimal && column.decimal->sign == ',';
  });
  if (commas && layout.separator != ',') {
    options.separator = layout.separator;
  }
  options.decimal = layout.columns.front().decimal && layout.columns.front().decimal->line == 0
                        ? std::optional(layout.columns.front().decimal->sign)
                        : std::nullopt;
  return options;
}

// What the splines of an answer have in common.
class SharedRange {
 public:
  SharedRange(const Answer& answer, const QuerySource& source)
      : answer_(answer),
        source_(source),
        first_(answer.columns[0].fit->front()),
        last_(answer.columns[0].fit->back()) {
    for (const ColumnAnswer& column : answer.columns) {
      first_ = std::max(first_, column.fit->front());
      last_ = std::min(last_, column.fit->back());
    }
  }

  NumberList grid(std::size_t count) const {
    if (first_ > last_) {
      refuse("--y", "these columns have no range of x in common; fit them one at a time");
    }
    const bool logarithmic = logs_x(answer_.logarithms());
    NumberList points(answer_.precision(), {first_, last_});
    points.visit([&](auto& list) {
      using std::log;
      list = logarithmic ? input::even_grid(log(list[0]), log(list[1]), count)
                         : input::even_grid(list[0], list[1], count);
    });
    if (logarithmic) {
      points = answer_.columns[0].fit->in_table_units(std::move(points));
      points.visit([&]<class Real>(std::vector<Real>& list) {
        const auto first = static_cast<Real>(first_);
        const auto last = static_cast<Real>(last_);
        std::ranges::for_each(list, [&](Real& x) { x = std::clamp(x, first, last); });
      });
    }
    return points;
  }

  // `place(i)` says where point i was given, and `typed(i)` how.
  template <class Place, class Typed>
  void check(const NumberList& points, const Place& place, const Typed& typed) const {
    const std::size_t unloggable = logs_x(answer_.logarithms())
                                       ? points.find([](const auto& x) { return x <= 0; })
                                       : points.size();
    const std::size_t outside = answer_.extrapolation == reference::Extrapolation::error
                                    ? points.find_outside(first_, last_)
                                    : points.size();
    if (outside < unloggable) {
      refuse(place(outside), "{} is outside the range of the spline, {} to {}{}", typed(outside),
             text(first_), text(last_), source_.advice);
    }
    if (unloggable < points.size()) {
      refuse(place(unloggable), "{} is not positive, so it has no logarithm (see --log)",
             typed(unloggable));
    }
  }

 private:
  std::string text(const Wide& x) const {
    if (source_.table != nullptr) {
      return typed_x(*source_.table, x, answer_.precision());
    }
    const auto days = static_cast<double>(x);
    return answer_.x_kind == input::AxisKind::numbers
               ? number_text(x, answer_.precision())
               : input::DateWriter(answer_.x_kind, {&days, 1})(days);
  }

  const Answer& answer_;
  const QuerySource& source_;
  Wide first_;
  Wide last_;
};

void refuse_too_many_values(const char* flag, std::size_t points, const Answer& answer) {
  const std::size_t most = 2 * most_grid_points(answer.precision());
  if (points * answer.columns.size() > most) {
    refuse(flag, "{} in {} are more than the limit of {} values; ask for fewer at a time",
           counted(points, "point"), counted(answer.columns.size(), "column"), most);
  }
}

void refuse_unanswerable(const Answer& answer) {
  const Query& query = answer.query;
  const validation::Logarithms logs = answer.logarithms();
  if (logs != validation::Logarithms::none &&
      (query.quantity == Quantity::integral || query.quantity == Quantity::inflections)) {
    refuse(query.quantity == Quantity::integral ? "--integral" : "--inflections",
           "is not supported with --log, where the fit is no spline in the table's units");
  }
  if (logs_y(logs) && query.quantity == Quantity::solutions && query.level <= 0) {
    refuse("--solve", "{} is not positive, as y is with --log y",
           number_text(query.level, answer.precision()));
  }
  if (query.as_dates && answer.x_kind == input::AxisKind::numbers) {
    refuse("--dates", "x holds numbers, not dates or times");
  }
}

}  // namespace

validation::Arithmetic QueryFlags::arithmetic() const {
  return flag_choice<validation::Arithmetic>("--precision", precision);
}

bool plot_takes_output(const QueryFlags& typed) {
  return typed.plot && is_standard_output(*typed.plot);
}

std::vector<Flag> query_flags(QueryFlags& typed) {
  return {
      {"--at", "LIST", "Where to evaluate, in this order", &typed.at},
      {"--at-file", "FILE", "The same, from a table's first column of numbers", &typed.at_file},
      {"--grid", "N", "Evaluate at N evenly spaced points (default 101)", &typed.grid},
      {"--derivative", "K", "Print derivative K, from 0 to 3", &typed.derivative},
      {"--precision", "P", "double (the default), double-double (correctly rounded doubles) or 50",
       &typed.precision},
      {"--json", "", "Print JSON, with the coefficients, in place of CSV", &typed.json},
      {"--plot", "FILE",
       "Also draw a picture: FILE.svg, .png or .pdf; - prints SVG in place of CSV", &typed.plot}};
}

std::vector<Flag> calculus_flags(QueryFlags& typed) {
  return {
      {"--integral", "A,B", "Print the integral from A to B", &typed.integral},
      {"--solve", "Y", "Print every x at which the spline equals Y", &typed.solve},
      {"--extrema", "", "Print the local minima and maxima", &typed.extrema},
      {"--inflections", "", "Print where the second derivative changes sign", &typed.inflections},
      {"--dates", "", "Print x as ISO 8601 dates, not as days since 1970-01-01", &typed.dates}};
}

Query read_query_flags(const QueryFlags& typed) {
  const reference::Precision precision = precision_of(typed.arithmetic());
  Query query{.quantity = quantity_of(typed), .at = NumberList(precision)};
  query.as_dates = typed.dates;
  if (typed.json && plot_takes_output(typed)) {
    refuse("--plot -", "takes standard output, so it cannot be given together with --json");
  }
  if (typed.derivative) {
    query.order = static_cast<int>(whole_number("--derivative", *typed.derivative, 0, 3));
  }
  if (typed.integral) {
    query.at = flag_abscissae("--integral", *typed.integral, precision);
    if (query.at.size() != 2) {
      refuse("--integral", "expected its two limits, as A,B");
    }
  } else if (typed.solve) {
    query.level = flag_number("--solve", *typed.solve, precision);
  } else if (typed.grid) {
    query.grid = whole_number("--grid", *typed.grid, 2, most_grid_points(precision));
  } else if (!typed.at.empty()) {
    for (const std::string& list : typed.at) {
      for (const Wide& x : flag_abscissae("--at", list, precision).widened()) {
        query.at.push_back(x);
      }
    }
  } else if (query.quantity == Quantity::values && !typed.at_file) {
    query.grid = default_grid_points;
  }
  return query;
}

std::string with_iso_dates(const std::string& list, const input::DateSpelling& spelling) {
  std::string respelled;
  for (std::size_t start = 0, end = 0; start <= list.size(); start = end + 1) {
    end = std::min(list.find(',', start), list.size());
    const std::string item = list.substr(start, end - start);
    respelled += (start > 0 ? "," : "") + input::iso_date(item, spelling).value_or(item);
  }
  return respelled;
}

QueryFlags with_iso_dates(QueryFlags typed, const input::DateSpelling& spelling) {
  for (std::string& list : typed.integral ? std::span(&*typed.integral, 1) : typed.at) {
    list = with_iso_dates(list, spelling);
  }
  return typed;
}

void place_query(Answer& answer, const QueryFlags& typed, const QuerySource& source) {
  refuse_unanswerable(answer);
  Query& query = answer.query;
  const SharedRange range(answer, source);
  if (query.grid != 0) {
    refuse_too_many_values("--grid", query.grid, answer);
    query.at = range.grid(std::exchange(query.grid, 0));
    return;
  }
  if (!typed.at_file) {
    std::string flag = typed.integral ? "--integral" : "--at";
    const std::vector<std::string_view> items = noted_items(flag, typed, answer.precision());
    refuse_too_many_values("--at", items.size(), answer);
    range.check(query.at, [&](auto) { return flag; }, [&](auto i) { return items[i]; });
    return;
  }
  if (*typed.at_file == "-" && source.name == input::standard_input_name) {
    refuse("--at-file", "the table has already used standard input");
  }
  input::Table points(*typed.at_file, options_after(source.table, answer.x_kind));
  const std::vector<std::size_t> column = points.default_columns({answer.x_name});
  input::NumberRows rows =
      read_rows(points, answer.precision(), column, input::FirstColumn::numbers_or_dates);
  tell_notes(points);
  query.at = std::move(rows.columns[0]);
  refuse_too_many_values("--at-file", query.at.size(), answer);
  range.check(
      query.at, [&](auto i) { return points.place(rows.lines[i], column[0]); },
      [&](auto i) { return typed_x(points, query.at[i], answer.precision()); });
}

}  // namespace splineref::reports
