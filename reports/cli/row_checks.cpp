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

using input::Rows;
using input::Table;
using reference::BasicProblem;
using reference::Real50;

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
template <class Real>
Real closing_gap(const std::vector<Real>& values) {
  using std::abs;
  const auto [low, high] = std::ranges::minmax(values);
  return values.front() == values.back()
             ? Real(0)
             : Real(abs(values.back() - values.front()) / std::max<Real>(abs(low), abs(high)));
}

// The library's rule, in every precision: the table was most likely computed in doubles.
constexpr double closing_tolerance = 16 * std::numeric_limits<double>::epsilon();

template <class Real>
void check_closing_row(const Table& table, const FitColumns& columns, const Rows<Real>& rows) {
  const std::vector<Real>& y = rows.columns[1];
  if (y.front() == y.back()) {
    return;
  }
  const std::string place = table.place(rows.lines.back(), columns.x_and_y[1]);
  if (closing_gap(y) > closing_tolerance) {
    refuse(place, "periodic ends need equal values, but this is {} and line {} has {}",
           number_text(y.back()), rows.lines.front(), number_text(y.front()));
  }
  note(fmt::format("{}: {} differs by rounding from the {} of line {}, so periodic ends take that",
                   place, number_text(y.back()), number_text(y.front()), rows.lines.front()));
}

template <class Real>
void check_interpolated_rows(const Table& table, const FitColumns& columns,
                             const Rows<Real>& rows) {
  const std::vector<Real>& x = rows.columns[0];
  require_rows(table, x.size(), 2, "a spline");
  if (const auto repeat = std::ranges::adjacent_find(x); repeat != x.end()) {
    const auto i = repeat - x.begin();
    refuse(table.place(rows.lines[i + 1], columns.x_and_y[0]),
           "x = {} is repeated from line {}. Interpolation needs each x once; {}",
           typed_x(table, *repeat), rows.lines[i],
           table.doubles_back()
               ? "x goes out and comes back, as on an outline, which `splineref curve` fits. For "
                 "repeated measurements, `splineref study` suggests a fit"
               : "--smooth gcv and least squares (--knots) take repeats, and `splineref study` "
                 "suggests a fit");
  }
}

template <class Real>
void check_logarithms(const Table& table, const FitColumns& columns, const Rows<Real>& rows,
                      validation::Logarithms logs) {
  if (logs_x(logs) && table.has_dates()) {
    refuse("--log", "x holds dates or times, whose logarithms would hang on their origin");
  }
  for (const std::size_t k : {0U, 1U}) {
    const std::vector<Real>& values = rows.columns[k];
    const auto bad = (k == 0 ? logs_x(logs) : logs_y(logs))
                         ? std::ranges::find_if(values, [](const Real& v) { return v <= 0; })
                         : values.end();
    if (bad != values.end()) {
      refuse(table.place(rows.lines[bad - values.begin()], columns.x_and_y[k]),
             "{} is not positive, so it has no logarithm (see --log)", number_text(*bad));
    }
  }
}

// A last point that is nearly the first was surely meant to be it.
template <class Real>
void note_closing_point(const Table& table, const Rows<Real>& rows) {
  Real gap = 0;
  for (const std::vector<Real>& axis : rows.columns) {
    gap = std::max(gap, closing_gap(axis));
  }
  if (gap > 0 && gap <= 1e-4) {
    note(fmt::format("{}: this point differs from the first by {:.2g} of the curve's size, {}",
                     table.place(rows.lines.back()), static_cast<double>(gap),
                     gap <= closing_tolerance
                         ? "which is rounding, so it was taken for the first"
                         : "which is more than rounding, so it counts as a point of its own; "
                           "remove it if it is meant to be the first"));
  }
}

template <class Real>
void check_regression_rows(const Table& table, const FitColumns& columns, const Rows<Real>& rows,
                           const BasicProblem<Real>& options) {
  const std::vector<Real>& x = rows.columns[0];
  const bool knots_given = options.is_least_squares() && !options.least_squares().chooses_knots;
  const std::vector<Real>& knots = options.breakpoints();
  for (std::size_t i = 0; i < x.size(); ++i) {
    const Real weight = columns.weights.empty() ? Real(1) : rows.columns.back()[i];
    if (weight < 0) {
      refuse(table.place(rows.lines[i], columns.weights[0]), "the weight {} is negative",
             number_text(weight));
    }
    if (weight > 0 && knots_given && (x[i] < knots.front() || x[i] > knots.back())) {
      refuse(table.place(rows.lines[i], columns.x_and_y[0]),
             "x = {} is outside the knots, {} to {}; --knots must include both ends, {} and {}",
             typed_x(table, x[i]), typed_x(table, knots.front()), typed_x(table, knots.back()),
             typed_x(table, x.front()), typed_x(table, x.back()));
    }
  }
  if (!knots_given || options.smoothness() ||
      options.left_end().kind != reference::EndKind::natural ||
      options.right_end().kind != reference::EndKind::natural) {
    require_rows(table, x.size(), 2, "a fit");
  } else {
    require_rows(table, x.size(), knots.size() + 2,
                 "least squares on " + counted(knots.size(), "knot"));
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

template <class Real>
void check_fit_rows(const Table& table, const FitColumns& columns, const Rows<Real>& rows,
                    const BasicProblem<Real>& options, validation::Logarithms logs) {
  check_logarithms(table, columns, rows, logs);
  if (options.interpolates()) {
    check_interpolated_rows(table, columns, rows);
    if (options.is_periodic()) {
      check_closing_row(table, columns, rows);
    }
  } else {
    check_regression_rows(table, columns, rows, options);
  }
  const std::size_t knots =
      options.is_least_squares()
          ? options.least_squares().knot_count.value_or(options.least_squares().knots.size())
          : rows.lines.size();
  require_one_for_each_interval("--tension", options.tension.size(), knots);
  require_one_for_each_interval("--max-deviation", options.max_deviation.size(), knots);
}

template <class Real>
void check_curve_rows(const Table& table, const Rows<Real>& rows, bool by_distance, bool closed) {
  const auto same_point = [&](std::size_t a, std::size_t b) {
    return std::ranges::all_of(rows.columns, [&](const auto& axis) { return axis[a] == axis[b]; });
  };
  const std::size_t count = rows.lines.size();
  require_rows(table, count, 2, "a curve");
  for (std::size_t i = 1; by_distance && i < count; ++i) {
    if (same_point(i - 1, i)) {
      std::string point;
      for (const std::vector<Real>& axis : rows.columns) {
        point += (point.empty() ? "" : ", ") + number_text(axis[i]);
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

template void check_fit_rows(const Table&, const FitColumns&, const Rows<double>&,
                             const BasicProblem<double>&, validation::Logarithms);
template void check_fit_rows(const Table&, const FitColumns&, const Rows<Real50>&,
                             const BasicProblem<Real50>&, validation::Logarithms);
template void check_curve_rows(const Table&, const Rows<double>&, bool, bool);
template void check_curve_rows(const Table&, const Rows<Real50>&, bool, bool);

}  // namespace splineref::reports
