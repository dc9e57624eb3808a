// The pictures of `fit` and `curve`.
#pragma once

#include <vector>

#include "reports/formats/fit/answer.hpp"
#include "reports/input/number_rows.hpp"
#include "reports/render/plot.hpp"

namespace splineref::reports {

// The data as points. Of a long table it keeps the lowest and the highest point of each short run
// of rows, so that no spike is lost.
Series data_series(std::vector<double> x, std::vector<double> y);

// Where to sample a spline to draw it: evenly, and in each interval however short.
std::vector<double> drawing_points(const std::vector<double>& knots, double from, double to);

std::string axis_of_derivative(const std::string& label, int order);

// The rows hold x, then each y; or there are none. The caller labels the plot.
Plot fit_picture(const Answer& answer, const input::NumberRows& rows);

// Of the first two coordinates.
Plot curve_picture(const Answer& answer, const input::NumberRows& rows);

}  // namespace splineref::reports
