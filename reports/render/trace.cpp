// The style and the points of each series.
#include <algorithm>
#include <array>
#include <cmath>
#include <set>
#include <stdexcept>
#include <string_view>
#include <utility>

#include <fmt/format.h>

#include "reports/render/drawing.hpp"

namespace splineref::reports {
namespace {

// Okabe and Ito's colours, without the yellow, which is lost on white. The three lists have
// lengths with no common factor, so that styles repeat late.
constexpr std::array<std::string_view, 7> okabe_ito{"#0072B2", "#D55E00", "#009E73", "#CC79A7",
                                                    "#E69F00", "#56B4E9", "#777777"};
constexpr std::array<std::string_view, 6> dash_patterns{"solid",      "(9,5)",  "(2,4)",
                                                        "(12,4,2,4)", "(18,5)", "(6,4,2,4,2,4)"};
constexpr std::array<int, 11> point_types{7, 5, 9, 13, 11, 6, 4, 8, 12, 10, 15};

constexpr std::size_t crowd = 2000;  // a series of more points is thinned

std::vector<Stroke> visible_strokes(const Series& series, const Scale& x, const Scale& y) {
  const bool is_band = series.mark == Mark::band;
  if (series.y.size() != series.x.size() || (is_band && series.upper.size() != series.x.size())) {
    throw std::invalid_argument("the columns of the series \"" + series.label +
                                "\" differ in length");
  }
  std::vector<Stroke> strokes(1);
  for (std::size_t i = 0; i < series.x.size(); ++i) {
    const TracePoint point{x.position(series.x[i]), y.position(series.y[i]),
                           is_band ? y.position(series.upper[i]) : 0};
    if (!std::isnan(point.x + point.y + point.upper)) {
      strokes.back().push_back(point);
    } else if (!strokes.back().empty()) {
      strokes.emplace_back();
    }
  }
  return strokes;
}

// Of each run within half a pixel of x: the first, the last and the extremes, so no spike is lost.
Stroke thinned_line(const Stroke& stroke) {
  const auto column = [](const TracePoint& point) { return std::floor(point.x * 1200); };
  Stroke result;
  for (auto first = stroke.begin(); first != stroke.end();) {
    const auto end = std::find_if(first, stroke.end(), [&](const TracePoint& point) {
      return column(point) != column(*first);
    });
    const auto [lowest, highest] = std::ranges::minmax_element(first, end, {}, &TracePoint::y);
    const auto top = std::ranges::max_element(first, end, {}, &TracePoint::upper);
    for (const auto kept : std::set{first, lowest, highest, top, end - 1}) {
      result.push_back(*kept);
    }
    first = end;
  }
  return result;
}

// One mark in each cell of about three pixels.
Stroke thinned_marks(const std::vector<Stroke>& strokes) {
  std::set<std::pair<long, long>> taken;
  Stroke result;
  for (const Stroke& stroke : strokes) {
    for (const TracePoint& point : stroke) {
      if (taken.emplace(std::lround(point.x * 180), std::lround(point.y * 100)).second) {
        result.push_back(point);
      }
    }
  }
  return result;
}

std::vector<Stroke> thinned_strokes(const Series& series, const Scale& x, const Scale& y) {
  std::vector<Stroke> strokes = visible_strokes(series, x, y);
  if (series.x.size() <= crowd) {
    return strokes;
  }
  if (series.mark == Mark::points || series.mark == Mark::crosses || series.mark == Mark::rings) {
    return {thinned_marks(strokes)};
  }
  std::ranges::transform(strokes, strokes.begin(), thinned_line);
  return strokes;
}

double point_size(std::size_t points) {
  if (points > 500) {
    return 0.25;
  }
  return points > 40 ? 0.45 : 0.65;
}

// Hands out the styles of a plot's series, in their order.
class Stylist {
 public:
  explicit Stylist(const Plot& plot)
      : dashes_have_meaning_(std::ranges::any_of(plot.series,
                                                 [](const Series& series) {
                                                   return series.mark == Mark::dashed &&
                                                          series.colour != black_ink;
                                                 })),
        lines_need_marks_(dashes_have_meaning_ &&
                          std::ranges::count(plot.series, Mark::line, &Series::mark) > 2) {}

  std::string style_of(const Series& series) {
    const int index = series.colour ? *series.colour : next_colour_++;
    const std::size_t slot = std::max(index, 0);
    const std::string colour =
        fmt::format("linecolor rgb '{}'", index < 0 ? "black" : okabe_ito[slot % okabe_ito.size()]);
    const std::string marks =
        fmt::format("pointtype {} pointsize {}", point_types[slot % point_types.size()],
                    point_size(series.x.size()));
    switch (series.mark) {
      case Mark::line:
        if (lines_need_marks_ && index >= 0) {
          return fmt::format("using 1:2 with linespoints {} linewidth 2 {} pointinterval {}",
                             colour, marks, 1 + series.x.size() / 10);
        }
        return fmt::format("using 1:2 with lines {} linewidth {} dashtype {}", colour,
                           index < 0 ? 1.2 : 2, dash_of(index));
      case Mark::dashed:
        return fmt::format("using 1:2 with lines {} linewidth {} dashtype (6,5)", colour,
                           index < 0 ? 1.2 : 2);
      case Mark::points:
        return fmt::format("using 1:2 with points {} {}", colour, marks);

      case Mark::crosses:
        return fmt::format("using 1:2 with points {} pointtype 2 pointsize {} linewidth 1.5",
                           colour, series.x.size() > 20 ? 0.8 : 1.5);
      case Mark::rings:
        return fmt::format("using 1:2 with points {} pointtype 6 pointsize 1.6 linewidth 1.5",
                           colour);
      case Mark::band:
        return fmt::format(
            "using 1:2:3 with filledcurves {} fillstyle transparent solid 0.25 noborder", colour);
      case Mark::guide:
        return "using 1:2 with lines linecolor rgb '#777777' linewidth 1";
      case Mark::bars:
        break;
    }
    return fmt::format("with boxxyerror {} fillstyle solid 0.85 noborder", colour);
  }

 private:
  // Lines of different colours differ in their dashes too, unless the plot uses dashes itself.
  std::string_view dash_of(int colour) {
    if (dashes_have_meaning_ || colour < 0) {
      return dash_patterns.front();
    }
    const std::size_t rank = std::ranges::find(line_colours_, colour) - line_colours_.begin();
    if (rank == line_colours_.size()) {
      line_colours_.push_back(colour);
    }
    return dash_patterns[rank % dash_patterns.size()];
  }

  bool dashes_have_meaning_;
  bool lines_need_marks_;  // or only their colour would tell them apart
  int next_colour_ = 0;
  std::vector<int> line_colours_;
};

// The bars of several series stand side by side, in four fifths of the room that each x has.
void arrange_bars(const Plot& plot, const Scale& x, const Scale& y, std::vector<Trace>& traces) {
  const auto count =
      static_cast<double>(std::ranges::count(plot.series, Mark::bars, &Series::mark));
  const double room =
      plot.x.logarithmic ? 0.03 : static_cast<double>(std::min(1.0L, bar_pitch(plot) / x.span()));
  const double width = 0.8 * room / std::max(count, 1.0);
  const double base = plot.y.logarithmic ? 0 : std::clamp(y.position(0), 0.0, 1.0);
  double offset = -0.4 * room;
  for (std::size_t i = 0; i < traces.size(); ++i) {
    if (plot.series[i].mark == Mark::bars) {
      traces[i].style.insert(
          0, fmt::format("using 1:2:($1+({0})):($1+({1})):({2}):2 ", offset, offset + width, base));
      offset += width;
    }
  }
}

}  // namespace

double bar_pitch(const Plot& plot) {
  std::set<double> places;
  for (const Series& series : plot.series) {
    if (series.mark == Mark::bars) {
      std::ranges::copy_if(series.x, std::inserter(places, places.end()),
                           [](double x) { return std::isfinite(x); });
    }
  }
  if (places.size() < 2) {
    return places.empty() ? 0 : 1;
  }
  double pitch = *places.rbegin() - *places.begin();
  for (auto left = places.begin(), right = std::next(left); right != places.end(); left = right++) {
    pitch = std::min(pitch, *right - *left);
  }
  return pitch;
}

std::vector<Trace> plot_traces(const Plot& plot, const Scale& x, const Scale& y) {
  Stylist stylist(plot);
  std::vector<Trace> traces;
  traces.reserve(plot.series.size());
  for (const Series& series : plot.series) {
    traces.push_back({stylist.style_of(series), thinned_strokes(series, x, y)});
  }
  arrange_bars(plot, x, y, traces);
  return traces;
}

}  // namespace splineref::reports
