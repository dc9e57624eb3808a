#include "reports/cli/row_checks.hpp"

#include <algorithm>
#include <limits>

#include <fmt/format.h>

#include "reports/cli/flag_values.hpp"
#include "reports/cli/table_flags.hpp"
#include "reports/io/console.hpp"
#include "reports/io/numbers.hpp"

namespace splineref::reports {
namespace {

using input::NumberRows;
using input::Table;
using reference::NumberList;
using reference::Problem;
using reference::Wide;

void require_rows(const Table& table, std::size_t count, std::size_t least,
                  const std::string& job) {
  if (count < least) {
    refuse(table.name(), "too few rows: {} needs at least {}, and there {} {}", job, least,
           count == 1 ? "is" : "are", count);
  }
}

void require_one_for_each_interval(const char* flag, std::size_t given, std::size_t knots) {
  if (given > 1 && given != knots - 1) {
    refuse(flag, "{} values for {}; give one for all, or one for each", given,
           counted(knots - 1, "interval"));
  }
}

// How far the last value is from the first, over the greatest.
double closing_gap(const NumberList& column) {
  return column.visit([](const auto& values) {
    using std::abs;
    const auto [low, high] = std::ranges::minmax(values);
    return values.front() == values.back()
               ? 0
               : static_cast<double>(abs(values.back() - values.front()) /
                                     std::max(abs(low), abs(high)));
  });
}

// The library's rule, in every precision: the table was most likely computed in doubles.
constexpr double closing_tolerance = 16 * std::numeric_limits<double>::epsilon();

void check_closing_row(const Table& table, const FitColumns& columns, const NumberRows& rows) {
  const NumberList& y = rows.columns[1];
  if (y.front() == y.back()) {
    return;
  }
  const std::string place = table.place(rows.lines.back(), columns.x_and_y[1]);
  if (closing_gap(y) > closing_tolerance) {
    refuse(place, "periodic ends need equal values, but this is {} and line {} has {}",
           number_text(y, y.size() - 1), rows.lines.front(), number_text(y, 0));
  }
  note(fmt::format("{}: {} differs by rounding from the {} of line {}, so periodic ends take that",
                   place, number_text(y, y.size() - 1), number_text(y, 0), rows.lines.front()));
}

void check_interpolated_rows(const Table& table, const FitColumns& columns,
                             const NumberRows& rows) {
  const NumberList& x = rows.columns[0];
  require_rows(table, x.size(), 2, "a spline");
  const std::size_t i = x.visit([](const auto& list) {
    return static_cast<std::size_t>(std::ranges::adjacent_find(list) - list.begin());
  });
  if (i < x.size()) {
    refuse(table.place(rows.lines[i + 1], columns.x_and_y[0]),
           "x = {} is repeated from line {}. Interpolation needs each x once; {}",
           typed_x(table, x[i], x.precision()), rows.lines[i],
           table.doubles_back()
               ? "x goes out and comes back, as on an outline, which `splineref curve` fits. For "
                 "repeated measurements, `splineref study` suggests a fit"
               : "--smooth gcv and least squares (--knots) take repeats, and `splineref study` "
                 "suggests a fit");
  }
}

void check_logarithms(const Table& table, const FitColumns& columns, const NumberRows& rows,
                      validation::Logarithms logs) {
  if (logs_x(logs) && table.has_dates()) {
    refuse("--log", "x holds dates or times, whose logarithms would hang on their origin");
  }
  for (const std::size_t k : {0U, 1U}) {
    const NumberList& values = rows.columns[k];
    const std::size_t bad = (k == 0 ? logs_x(logs) : logs_y(logs))
                                ? values.find([](const auto& value) { return value <= 0; })
                                : values.size();
    if (bad < values.size()) {
      refuse(table.place(rows.lines[bad], columns.x_and_y[k]),
             "{} is not positive, so it has no logarithm (see --log)", number_text(values, bad));
    }
  }
}

// A last point that is nearly the first was surely meant to be it.
void note_closing_point(const Table& table, const NumberRows& rows) {
  double gap = 0;
  for (const NumberList& axis : rows.columns) {
    gap = std::max(gap, closing_gap(axis));
  }
  if (gap > 0 && gap <= 1e-4) {
    note(fmt::format("{}: this point differs from the first by {:.2g} of the curve's size, {}",
                     table.place(rows.lines.back()), gap,
                     gap <= closing_tolerance
                         ? "which is rounding, so it was taken for the first"
                         : "which is more than rounding, so it counts as a point of its own; "
                           "remove it if it is meant to be the first"));
  }
}

void check_weights(const Table& table, const FitColumns& columns, const NumberRows& rows) {
  if (columns.weights.empty()) {
    return;
  }
  const NumberList& weights = rows.columns.back();
  const std::size_t i = weights.find([](const auto& weight) { return weight < 0; });
  if (i < weights.size()) {
    refuse(table.place(rows.lines[i], columns.weights[0]), "the weight {} is negative",
           number_text(weights, i));
  }
}

void check_rows_on_knots(const Table& table, const FitColumns& columns, const NumberRows& rows,
                         const reference::LeastSquaresFit& fit) {
  const NumberList& x = rows.columns[0];
  const auto typed = [&](const Wide& value) { return typed_x(table, value, x.precision()); };
  const Wide& first = fit.knots.front();
  const Wide& last = fit.knots.back();
  for (std::size_t i = x.find_outside(first, last); i < x.size();
       i = x.find_outside(first, last, i + 1)) {
    if (columns.weights.empty() || rows.columns.back()[i] > 0) {
      refuse(table.place(rows.lines[i], columns.x_and_y[0]),
             "x = {} is outside the knots, {} to {}; --knots must include both ends, {} and {}",
             typed(x[i]), typed(first), typed(last), typed(x.front()), typed(x.back()));
    }
  }
  if (!fit.smoothness && fit.left.kind == reference::EndKind::natural &&
      fit.right.kind == reference::EndKind::natural) {
    require_rows(table, x.size(), fit.knots.size() + 2,
                 "least squares on " + counted(fit.knots.size(), "knot"));
  }
}

}  // namespace

std::vector<std::size_t> FitColumns::all() const {
  std::vector<std::size_t> columns = x_and_y;
  columns.insert(columns.end(), slopes.begin(), slopes.end());
  columns.insert(columns.end(), weights.begin(), weights.end());
  return columns;
}

FitColumns FitColumns::of_y(std::size_t which) const {
  return {{x_and_y[0], x_and_y[1 + which]},
          slopes.empty() ? slopes : std::vector{slopes[which]},
          weights};
}

void check_fit_rows(const Table& table, const FitColumns& columns, const NumberRows& rows,
                    const Problem& options, validation::Logarithms logs) {
  check_logarithms(table, columns, rows, logs);
  check_weights(table, columns, rows);
  std::size_t knots = rows.lines.size();
  options.visit(
      [&](const reference::Interpolation& /*fit*/) {
        check_interpolated_rows(table, columns, rows);
        if (options.is_periodic()) {
          check_closing_row(table, columns, rows);
        }
      },
      [&](const reference::LeastSquaresFit& fit) {
        if (!fit.chooses_knots) {
          check_rows_on_knots(table, columns, rows, fit);
        }
        require_rows(table, rows.lines.size(), 2, "a fit");
        knots = fit.knot_count.value_or(fit.knots.size());
      },
      [&](const reference::SmoothingFit& /*fit*/) {
        require_rows(table, rows.lines.size(), 2, "a fit");
      });
  require_one_for_each_interval("--tension", options.tension.size(), knots);
  require_one_for_each_interval("--max-deviation", options.max_deviation.size(), knots);
}

void check_curve_rows(const Table& table, const NumberRows& rows, bool by_distance, bool closed) {
  const auto same_point = [&](std::size_t a, std::size_t b) {
    return std::ranges::all_of(rows.columns, [&](const NumberList& axis) {
      return axis.visit([&](const auto& list) { return list[a] == list[b]; });
    });
  };
  const std::size_t count = rows.lines.size();
  require_rows(table, count, 2, "a curve");
  for (std::size_t i = 1; by_distance && i < count; ++i) {
    if (same_point(i - 1, i)) {
      std::string point;
      for (const NumberList& axis : rows.columns) {
        point += (point.empty() ? "" : ", ") + number_text(axis, i);
      }
      refuse(table.place(rows.lines[i]),
             "the point ({}) is repeated from line {}, so the chord between them has no length; "
             "remove one, or give --parameter index",
             point, rows.lines[i - 1]);
    }
  }
  if (closed && same_point(0, count - 1)) {
    require_rows(table, count, 3, "a closed curve that repeats its first point");
  }
  if (closed) {
    note_closing_point(table, rows);
  }
}

}  // namespace splineref::reports
