// A plot as gnuplot receives it: commands, and each series in the frame's unit square, no finer
// than can be seen.
#pragma once

#include <string>
#include <vector>

#include "reports/render/plot.hpp"
#include "reports/render/scale.hpp"

namespace splineref::reports {

struct TracePoint {
  double x;
  double y;
  double upper = 0;  // of a band
};

using Stroke = std::vector<TracePoint>;

struct Trace {
  std::string style;            // what follows the data source in a plot command
  std::vector<Stroke> strokes;  // with a gap between one and the next
};

// The distance between the nearest two bars of the plot, in units of x; 0 if it has no bars.
double bar_pitch(const Plot& plot);

// One for each series. Throws std::invalid_argument if the columns of one differ in length.
std::vector<Trace> plot_traces(const Plot& plot, const Scale& x, const Scale& y);

struct Drawing {
  std::string commands;  // ends in a plot command that reads each trace from the input
  std::vector<Trace> traces;
};

Drawing lay_out(const Plot& plot, PictureFormat format);

}  // namespace splineref::reports
