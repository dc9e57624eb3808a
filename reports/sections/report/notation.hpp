// How the report names and draws what the studies have measured.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <set>
#include <string>
#include <utility>

#include <fmt/format.h>

#include "reports/render/plot.hpp"
#include "validation/methods/vocabulary.hpp"
#include "validation/studies/polyline.hpp"

namespace splineref::reports {

inline Series polyline_series(std::string label, const validation::Polyline& line,
                              Mark mark = Mark::line, std::optional<int> colour = {}) {
  return {.label = std::move(label), .mark = mark, .x = line.x, .y = line.y, .colour = colour};
}

inline Series data_series(const validation::Polyline& points) {
  return polyline_series("data", points, Mark::points, black_ink);
}

inline Series band_series(std::string label, const validation::Band& band, int colour) {
  return {std::move(label), Mark::band, band.x, band.lower, band.upper, colour};
}

inline std::string derivative_symbol(int order) {
  constexpr std::array symbols{"s", "s′", "s″", "s‴"};
  return symbols.at(order);
}

// Double is solid and 50 digits dashed, in one colour and under one label.
inline Series precision_series(const std::string& label, const validation::Polyline& line,
                               validation::Precision precision, int colour) {
  const bool solid = precision == validation::Precision::binary64;
  return polyline_series(solid ? label : "", line, solid ? Mark::line : Mark::dashed, colour);
}

// Says so in the legend too, for a picture that is shown without its caption.
inline Plot with_precision_legend(Plot plot) {
  const Series& first = plot.series.at(0);
  plot.series.push_back(
      {"50 digits", Mark::dashed, {first.x.at(0)}, {first.y.at(0)}, {}, black_ink});
  return plot;
}

// On log–log axes: a fan of lines with those slopes, in the empty corner below the curves.
inline void add_slope_guides(Plot& plot, const std::set<double>& orders) {
  if (orders.empty()) {
    return;
  }
  const std::vector<double> x = plot.series.at(0).x;
  const double end = std::sqrt(x.front() * x.back());
  const double next = *std::ranges::lower_bound(x, end * 0.999);
  double start = HUGE_VAL;
  for (const Series& series : plot.series) {
    for (std::size_t i = 0; i < series.x.size() && series.x[i] <= next; ++i) {
      start = std::fmin(start, series.y[i] / 4);
    }
  }
  for (const double order : orders) {
    plot.series.push_back({.label = fmt::format("order {:g}", order),
                           .mark = Mark::guide,
                           .x = {x.front(), end},
                           .y = {start, start * std::pow(x.front() / end, order)},
                           .colour = black_ink});
  }
}

inline constexpr const char* precision_key = "Solid lines are double, dashed lines 50 digits.";

}  // namespace splineref::reports
