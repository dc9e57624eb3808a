#include "reports/cli/query_flags.hpp"

#include <algorithm>
#include <iterator>

#include "reports/cli/flag_values.hpp"
#include "reports/cli/table_flags.hpp"
#include "reports/formats/fit/number_text.hpp"
#include "reports/input/dates.hpp"
#include "reports/input/grid.hpp"
#include "reports/input/numbers.hpp"
#include "reports/io/console.hpp"
#include "reports/io/files.hpp"
#include "reports/io/numbers.hpp"

namespace splineref::reports {
namespace {

using reference::Real50;

constexpr std::size_t default_grid_points = 101;

// About 1.6 GB of points and values, in either precision.
template <class Real>
constexpr std::size_t most_grid_points = std::is_same_v<Real, double> ? 100'000'000 : 10'000'000;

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
template <class Real>
std::vector<std::string_view> noted_items(const std::string& flag, const QueryFlags& typed) {
  std::vector<std::string_view> items;
  for (const std::string& list : typed.integral ? std::span(&*typed.integral, 1) : typed.at) {
    const std::vector<std::string_view> more = flag_items(flag, list);
    items.insert(items.end(), more.begin(), more.end());
  }
  if (std::ranges::any_of(items, input::may_be_date)) {
    note(flag + ": dates and times were read as days since 1970-01-01");
  }
  const auto rounded = std::ranges::find_if(items, input::is_rounded_integer);
  if (std::is_same_v<Real, double> && rounded != items.end()) {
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
template <class Real>
class SharedRange {
 public:
  SharedRange(const Answer<Real>& answer, const QuerySource& source)
      : answer_(answer),
        source_(source),
        first_(answer.columns[0].first_x()),
        last_(answer.columns[0].last_x()) {
    for (const ColumnAnswer<Real>& column : answer.columns) {
      first_ = std::max(first_, column.first_x());
      last_ = std::min(last_, column.last_x());
    }
  }

  std::vector<Real> grid(std::size_t count) const {
    if (first_ > last_) {
      refuse("--y", "these columns have no range of x in common; fit them one at a time");
    }
    const validation::Axes<Real>& axes = answer_.columns[0].axes;
    std::vector<Real> points = input::even_grid(axes.u_of(first_), axes.u_of(last_), count);
    if (logs_x(axes.logs)) {
      std::ranges::for_each(points, [&](Real& u) { u = std::clamp(axes.x_of(u), first_, last_); });
    }
    return points;
  }

  // `place(i)` says where point i was given, and `typed(i)` how.
  template <class Place, class Typed>
  void check(const std::vector<Real>& points, const Place& place, const Typed& typed) const {
    const bool binding = answer_.extrapolation == reference::Extrapolation::error;
    const bool logarithmic = logs_x(answer_.columns[0].axes.logs);
    for (std::size_t i = 0; i < points.size(); ++i) {
      if (logarithmic && points[i] <= 0) {
        refuse(place(i), "{} is not positive, so it has no logarithm (see --log)", typed(i));
      }
      if (binding && (points[i] < first_ || points[i] > last_)) {
        refuse(place(i), "{} is outside the range of the spline, {} to {}{}", typed(i),
               text(first_), text(last_), source_.advice);
      }
    }
  }

 private:
  std::string text(const Real& x) const {
    if (source_.table != nullptr) {
      return typed_x(*source_.table, x);
    }
    const auto days = static_cast<double>(x);
    return answer_.x_kind == input::AxisKind::numbers
               ? number_text(x)
               : input::DateWriter(answer_.x_kind, {&days, 1})(days);
  }

  const Answer<Real>& answer_;
  const QuerySource& source_;
  Real first_;
  Real last_;
};

template <class Real>
void refuse_too_many_values(const char* flag, std::size_t points, std::size_t columns) {
  if (points * columns > 2 * most_grid_points<Real>) {
    refuse(flag, "{} in {} are more than the limit of {} values; ask for fewer at a time",
           counted(points, "point"), counted(columns, "column"), 2 * most_grid_points<Real>);
  }
}

template <class Real>
void refuse_unanswerable(const Answer<Real>& answer) {
  const Query<Real>& query = answer.query;
  const validation::Logarithms logs = answer.columns[0].axes.logs;
  if (logs != validation::Logarithms::none &&
      (query.quantity == Quantity::integral || query.quantity == Quantity::inflections)) {
    refuse(query.quantity == Quantity::integral ? "--integral" : "--inflections",
           "is not supported with --log, where the fit is no spline in the table's units");
  }
  if (logs_y(logs) && query.quantity == Quantity::solutions && query.level <= 0) {
    refuse("--solve", "{} is not positive, as y is with --log y", number_text(query.level));
  }
  if (query.as_dates && answer.x_kind == input::AxisKind::numbers) {
    refuse("--dates", "x holds numbers, not dates or times");
  }
}

}  // namespace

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

template <class Real>
Query<Real> read_query_flags(const QueryFlags& typed) {
  Query<Real> query{quantity_of(typed)};
  query.as_dates = typed.dates;
  if (typed.json && plot_takes_output(typed)) {
    refuse("--plot -", "takes standard output, so it cannot be given together with --json");
  }
  if (typed.derivative) {
    query.order = static_cast<int>(whole_number("--derivative", *typed.derivative, 0, 3));
  }
  if (typed.integral) {
    query.at = flag_abscissae<Real>("--integral", *typed.integral);
    if (query.at.size() != 2) {
      refuse("--integral", "expected its two limits, as A,B");
    }
  } else if (typed.solve) {
    query.level = flag_number<Real>("--solve", *typed.solve);
  } else if (typed.grid) {
    query.grid = whole_number("--grid", *typed.grid, 2, most_grid_points<Real>);
  } else if (!typed.at.empty()) {
    for (const std::string& list : typed.at) {
      std::ranges::copy(flag_abscissae<Real>("--at", list), std::back_inserter(query.at));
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

template <class Real>
void place_query(Answer<Real>& answer, const QueryFlags& typed, const QuerySource& source) {
  refuse_unanswerable(answer);
  Query<Real>& query = answer.query;
  const SharedRange<Real> range(answer, source);
  if (query.grid != 0) {
    refuse_too_many_values<Real>("--grid", query.grid, answer.columns.size());
    query.at = range.grid(std::exchange(query.grid, 0));
    return;
  }
  if (!typed.at_file) {
    std::string flag = typed.integral ? "--integral" : "--at";
    const std::vector<std::string_view> items = noted_items<Real>(flag, typed);
    refuse_too_many_values<Real>("--at", items.size(), answer.columns.size());
    range.check(query.at, [&](auto) { return flag; }, [&](auto i) { return items[i]; });
    return;
  }
  if (*typed.at_file == "-" && source.name == input::standard_input_name) {
    refuse("--at-file", "the table has already used standard input");
  }
  input::Table points(*typed.at_file, options_after(source.table, answer.x_kind));
  const std::vector<std::size_t> column = points.default_columns({answer.x_name});
  input::Rows<Real> rows = points.read<Real>(column, input::FirstColumn::numbers_or_dates);
  tell_notes(points);
  query.at = std::move(rows.columns[0]);
  refuse_too_many_values<Real>("--at-file", query.at.size(), answer.columns.size());
  range.check(
      query.at, [&](auto i) { return points.place(rows.lines[i], column[0]); },
      [&](auto i) { return typed_x(points, query.at[i]); });
}

template Query<double> read_query_flags(const QueryFlags&);
template Query<Real50> read_query_flags(const QueryFlags&);
template void place_query(Answer<double>&, const QueryFlags&, const QuerySource&);
template void place_query(Answer<Real50>&, const QueryFlags&, const QuerySource&);

}  // namespace splineref::reports
