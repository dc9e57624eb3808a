#include "reports/sections/fit/pictures.hpp"

#include <algorithm>
#include <cmath>

#include "reports/input/grid.hpp"

namespace splineref::reports {
namespace {

using input::NumberRows;
constexpr std::size_t most_drawn_points = 2000;

// In the table's x, evenly in the spline's. Clamped, since rounding to double may have moved an end
// outside the spline.
NumberList drawing_points_within(const validation::FittedSpline& fit, const Wide& from,
                                 const Wide& to) {
  const auto u_of = [&](const Wide& x) {
    return logs_x(fit.logarithms()) ? std::log(static_cast<double>(x)) : static_cast<double>(x);
  };
  const std::vector<double> in_u =
      drawing_points(fit.knots().nearest_doubles(), u_of(from), u_of(to));
  NumberList points(fit.precision());
  for (const Wide& x :
       fit.in_table_units(NumberList(fit.precision(), {in_u.begin(), in_u.end()})).widened()) {
    points.push_back(std::clamp(x, from, to));
  }
  return points;
}

std::vector<double> drawn_values(const ColumnAnswer& column, const NumberList& at, int order) {
  return values_at(*column.fit, at, order).nearest_doubles();
}

Series spline_series(std::string label, Mark mark, const ColumnAnswer& column, const NumberList& at,
                     int order, int colour) {
  return {
      std::move(label), mark, at.nearest_doubles(), drawn_values(column, at, order), {}, colour};
}

Series error_band(const ColumnAnswer& column) {
  const validation::FittedSpline& fit = *column.fit;
  const NumberList at = drawing_points_within(fit, fit.front(), fit.back());
  const std::vector<double> values = drawn_values(column, at, 0);
  const std::vector<double> errors = fit.value_errors(at).nearest_doubles();
  const auto edge = [&](std::size_t i, double times) {
    return logs_y(fit.logarithms()) ? values[i] * std::exp(times * errors[i] / values[i])
                                    : values[i] + times * errors[i];
  };
  Series band{"± 2 standard errors", Mark::band, at.nearest_doubles()};
  for (std::size_t i = 0; i < values.size(); ++i) {
    band.y.push_back(edge(i, -2));
    band.upper.push_back(edge(i, 2));
  }
  return band;
}

// Without the rows in which this column has a gap.
Series data_of_column(const NumberRows& rows, std::size_t column) {
  if (rows.columns.empty()) {
    return data_series({}, {});
  }
  std::vector<double> x = rows.columns[0].nearest_doubles();
  std::vector<double> y = rows.columns[column].nearest_doubles();
  std::size_t kept = 0;
  for (std::size_t i = 0; i < y.size(); ++i) {
    if (!std::isnan(y[i])) {
      x[kept] = x[i];
      y[kept++] = y[i];
    }
  }
  x.resize(kept);
  y.resize(kept);
  return data_series(std::move(x), std::move(y));
}

Series spot_marks(const Spots& spots, Quantity quantity) {
  const char* turns = quantity == Quantity::extrema ? "extrema" : "inflections";
  Series marks{quantity == Quantity::solutions ? "solutions" : turns, Mark::crosses};
  for (std::size_t i = 0; i < spots.kinds.size(); ++i) {
    for (const Wide& x : {spots.from[i], spots.to[i]}) {
      marks.x.push_back(static_cast<double>(x));
      marks.y.push_back(static_cast<double>(spots.values[i]));
    }
  }
  return marks;
}

std::vector<Series> column_picture(const ColumnAnswer& column, const Query& query, Series data,
                                   int colour) {
  const validation::FittedSpline& fit = *column.fit;
  Wide from = fit.front();
  Wide to = fit.back();
  query.at.visit([&](const auto& at) {
    if (!at.empty()) {
      from = std::min(from, Wide(std::ranges::min(at)));
      to = std::max(to, Wide(std::ranges::max(at)));
    }
  });
  std::vector<Series> all;
  const bool smoothed = query.order == 0 && column.residuals;
  if (smoothed && column.has_value_errors) {
    all.push_back(error_band(column));
    all.back().colour = colour;
  }
  if (query.order == 0 && !data.x.empty()) {
    all.push_back(std::move(data));
  }
  const NumberList at = drawing_points_within(fit, from, to);
  all.push_back(spline_series(column.name + std::string(query.order, '\''), Mark::line, column, at,
                              query.order, colour));
  if (!column.spots.kinds.empty()) {
    all.push_back(spot_marks(column.spots, query.quantity));
    all.back().colour = colour + 1;
  } else if (smoothed && (!column.residuals->lambda || !column.residuals->knots.empty())) {
    all.push_back(spline_series("knots", Mark::crosses, column, fit.in_table_units(fit.knots()), 0,
                                colour + 1));
  }
  return all;
}

}  // namespace

Series data_series(std::vector<double> x, std::vector<double> y) {
  if (x.size() <= most_drawn_points) {
    return {"data", Mark::points, std::move(x), std::move(y), {}, black_ink};
  }
  Series thinned{"data (thinned)", Mark::points, {}, {}, {}, black_ink};
  const std::size_t run = 2 * x.size() / most_drawn_points + 1;
  for (std::size_t start = 0; start < x.size(); start += run) {
    const auto [low, high] =
        std::minmax_element(y.data() + start, y.data() + std::min(start + run, y.size()));
    for (const double* value : {low, high}) {
      thinned.x.push_back(x[value - y.data()]);
      thinned.y.push_back(*value);
    }
  }
  return thinned;
}

std::vector<double> drawing_points(const std::vector<double>& knots, double from, double to) {
  std::vector<double> points = input::even_grid(from, to, most_drawn_points / 2);
  const std::size_t each = std::min<std::size_t>(16, 2 * most_drawn_points / knots.size());
  for (std::size_t i = 0; each >= 2 && i + 1 < knots.size(); ++i) {
    const std::vector<double> more = input::even_grid(knots[i], knots[i + 1], each);
    points.insert(points.end(), more.begin(), more.end());
  }
  std::ranges::sort(points);
  points.erase(std::unique(points.begin(), points.end()), points.end());
  return points;
}

std::string axis_of_derivative(const std::string& label, int order) {
  return order == 0 ? label : "derivative " + std::to_string(order) + " of " + label;
}

Plot fit_picture(const Answer& answer, const NumberRows& rows) {
  Plot plot{"fit", ""};
  plot.x.logarithmic = logs_x(answer.logarithms());
  plot.y.logarithmic = logs_y(answer.logarithms()) && answer.query.order == 0;
  for (std::size_t k = 0; k < answer.columns.size(); ++k) {
    const int colour = static_cast<int>(k);
    const Series data = data_of_column(rows, k + 1);
    for (Series& series : column_picture(answer.columns[k], answer.query, data, colour)) {
      // Several columns are told apart by colour, and the legend names only their lines.
      if (answer.columns.size() > 1 && series.mark != Mark::line) {
        series.label.clear();
        series.colour = colour;
      } else if (answer.columns.size() == 1 && series.mark == Mark::line) {
        series.label = "spline";
      }
      plot.series.push_back(std::move(series));
    }
  }
  return plot;
}

Plot curve_picture(const Answer& answer, const NumberRows& rows) {
  const ColumnAnswer& first = answer.columns[0];
  const NumberList at = drawing_points_within(*first.fit, first.fit->front(), first.fit->back());
  Series curve{.label = "curve",
               .x = drawn_values(first, at, 0),
               .y = drawn_values(answer.columns[1], at, 0),
               .colour = 0};
  return {
      .name = "curve",
      .title = "",
      .series = {data_series(rows.columns[0].nearest_doubles(), rows.columns[1].nearest_doubles()),
                 curve},
      .equal_scales = true};
}

}  // namespace splineref::reports
