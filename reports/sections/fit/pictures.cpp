#include "reports/sections/fit/pictures.hpp"

#include <algorithm>
#include <cmath>

#include "reports/input/grid.hpp"

namespace splineref::reports {
namespace {

using input::Rows;
using reference::Real50;

constexpr std::size_t most_drawn_points = 2000;

template <class Real>
std::vector<double> as_doubles(const std::vector<Real>& values) {
  return std::vector<double>(values.begin(), values.end());
}

// In the table's x, evenly in the spline's. Clamped, since rounding to double may have moved an end
// outside the spline.
template <class Real>
std::vector<Real> drawing_points_within(const ColumnAnswer<Real>& column, const Real& from,
                                        const Real& to) {
  std::vector<Real> points;
  for (const double u : drawing_points(as_doubles(column.fit.coefficients().knots),
                                       static_cast<double>(column.axes.u_of(from)),
                                       static_cast<double>(column.axes.u_of(to)))) {
    points.push_back(std::clamp(column.axes.x_of(Real(u)), from, to));
  }
  return points;
}

template <class Real>
std::vector<double> drawn_values(const ColumnAnswer<Real>& column, const std::vector<Real>& at,
                                 int order) {
  return as_doubles(column.axes.evaluate(column.fit, at, order));
}

template <class Real>
Series spline_series(std::string label, Mark mark, const ColumnAnswer<Real>& column,
                     const std::vector<Real>& at, int order, int colour) {
  return {std::move(label), mark, as_doubles(at), drawn_values(column, at, order), {}, colour};
}

template <class Real>
Series error_band(const ColumnAnswer<Real>& column) {
  const std::vector<Real> at = drawing_points_within(column, column.first_x(), column.last_x());
  Series band{"± 2 standard errors", Mark::band, as_doubles(at)};
  for (const Real& x : at) {
    const Real u = column.axes.u_of(x);
    const Real error = 2 * column.value_error(u);
    band.y.push_back(static_cast<double>(column.axes.y_of(x, column.fit(u) - error)));
    band.upper.push_back(static_cast<double>(column.axes.y_of(x, column.fit(u) + error)));
  }
  return band;
}

// Without the rows in which this column has a gap.
template <class Real>
Series data_of_column(const Rows<Real>& rows, std::size_t column) {
  std::vector<double> x;
  std::vector<double> y;
  for (std::size_t i = 0; i < rows.lines.size(); ++i) {
    if (const auto value = static_cast<double>(rows.columns[column][i]); !std::isnan(value)) {
      x.push_back(static_cast<double>(rows.columns[0][i]));
      y.push_back(value);
    }
  }
  return data_series(std::move(x), std::move(y));
}

template <class Real>
Series spot_marks(const std::vector<Spot<Real>>& spots, Quantity quantity) {
  const char* turns = quantity == Quantity::extrema ? "extrema" : "inflections";
  Series marks{quantity == Quantity::solutions ? "solutions" : turns, Mark::crosses};
  for (const Spot<Real>& spot : spots) {
    for (const Real& x : {spot.place.from, spot.place.to}) {
      marks.x.push_back(static_cast<double>(x));
      marks.y.push_back(static_cast<double>(spot.value));
    }
  }
  return marks;
}

template <class Real>
std::vector<Series> column_picture(const ColumnAnswer<Real>& column, const Query<Real>& query,
                                   Series data, int colour) {
  std::vector<Real> knots = column.fit.coefficients().knots;
  std::ranges::for_each(knots, [&](Real& u) { u = column.axes.x_of(u); });
  Real from = knots.front();
  Real to = knots.back();
  for (const Real& x : query.at) {
    from = std::min(from, x);
    to = std::max(to, x);
  }
  std::vector<Series> all;
  const bool smoothed = query.order == 0 && column.residuals;
  if (smoothed && column.value_error) {
    all.push_back(error_band(column));
    all.back().colour = colour;
  }
  if (query.order == 0 && !data.x.empty()) {
    all.push_back(std::move(data));
  }
  const std::vector<Real> at = drawing_points_within(column, from, to);
  all.push_back(spline_series(column.name + std::string(query.order, '\''), Mark::line, column, at,
                              query.order, colour));
  if (!column.spots.empty()) {
    all.push_back(spot_marks(column.spots, query.quantity));
    all.back().colour = colour + 1;
  } else if (smoothed && (!column.residuals->lambda || !column.residuals->knots.empty())) {
    all.push_back(spline_series("knots", Mark::crosses, column, knots, 0, colour + 1));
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

template <class Real>
Plot fit_picture(const Answer<Real>& answer, const Rows<Real>& rows) {
  Plot plot{"fit", ""};
  plot.x.logarithmic = logs_x(answer.columns[0].axes.logs);
  plot.y.logarithmic = logs_y(answer.columns[0].axes.logs) && answer.query.order == 0;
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

template <class Real>
Plot curve_picture(const Answer<Real>& answer, const Rows<Real>& rows) {
  const ColumnAnswer<Real>& first = answer.columns[0];
  const std::vector<Real> at = drawing_points_within(first, first.first_x(), first.last_x());
  Series curve{.label = "curve",
               .x = drawn_values(first, at, 0),
               .y = drawn_values(answer.columns[1], at, 0),
               .colour = 0};
  return {.name = "curve",
          .title = "",
          .series = {data_series(as_doubles(rows.columns[0]), as_doubles(rows.columns[1])), curve},
          .equal_scales = true};
}

template Plot fit_picture(const Answer<double>&, const Rows<double>&);
template Plot fit_picture(const Answer<Real50>&, const Rows<Real50>&);
template Plot curve_picture(const Answer<double>&, const Rows<double>&);
template Plot curve_picture(const Answer<Real50>&, const Rows<Real50>&);

}  // namespace splineref::reports
