#include "reports/render/drawing.hpp"

#include <algorithm>
#include <cmath>
#include <string_view>

#include <fmt/format.h>

#include "reports/io/escape.hpp"
#include "reports/render/lists.hpp"

namespace splineref::reports {
namespace {

// Lengths are in pixels of the SVG picture.
constexpr double picture_width = 640;
constexpr double letter_width = 8.4;  // generous for a 14-pixel font, whichever the viewer has
constexpr double text_line = 19;
constexpr double legend_line = 21;

// The frame holds the data alone. The legend has rows of its own below, so it covers nothing.
struct PlotFrame {
  double left = 0;
  double top = 0;
  double width = 0;
  double height = 300;
  double below = 0;  // for the ticks and the label of x
  std::size_t legend_rows = 0;

  double picture_height() const {
    return std::ceil(top + height + below + legend_line * static_cast<double>(legend_rows) + 8);
  }
};

// gnuplot passes "&#x" and "]]>" into SVG as they stand, and reads "\U+" as an escape. An invisible
// word joiner keeps each from being seen.
std::string label_literal(std::string text) {
  for (const std::string_view mark : {"&#", "]>", "\\U"}) {
    for (std::size_t at = text.find(mark); at != std::string::npos; at = text.find(mark, at)) {
      text.insert(at + 1, "\u2060");
    }
  }
  return gnuplot_quoted(text);
}

struct WrappedLabel {
  std::string literal;
  double height;
};

// On one line, or on two if it is longer than `room`.
WrappedLabel wrapped_label(const std::string& text, double room) {
  const auto columns = static_cast<std::size_t>(room / letter_width);
  const std::string line = printable(text);
  const std::size_t space =
      line.find(' ', line.size() / 2 - std::min<std::size_t>(line.size() / 2, 3));
  if (display_width(line) <= columns || space == std::string::npos) {
    return {label_literal(shortened(line, columns)), line.empty() ? 0 : text_line};
  }
  return {label_literal(shortened(line.substr(0, space), columns)) + R"(."\n".)" +
              label_literal(shortened(line.substr(space + 1), columns)),
          2 * text_line};
}

double widest_tick(const std::vector<Tick>& ticks) {
  std::size_t columns = 0;
  for (const Tick& tick : ticks) {
    const std::size_t markup = tick.label.find("^{") == std::string::npos ? 0 : 3;
    columns = std::max(columns, display_width(tick.label) - markup);
  }
  return letter_width * static_cast<double>(columns);
}

std::vector<Tick> brief_ticks(const Scale& scale, int count) {
  std::vector<Tick> ticks = scale.ticks(count);
  for (Tick& tick : ticks) {
    tick.label = shortened(printable(tick.label), 30);
  }
  return ticks;
}

bool ticks_collide(const std::vector<Tick>& ticks, double length) {
  const double needed = widest_tick(ticks) + letter_width;
  return std::ranges::adjacent_find(ticks, [&](const Tick& left, const Tick& right) {
           return std::abs(right.position - left.position) * length < needed;
         }) != ticks.end();
}

std::string ticks_command(char name, const Axis& axis, const std::vector<Tick>& ticks,
                          std::string_view placing) {
  if (ticks.empty()) {
    return fmt::format("unset {}tics\n", name);
  }
  const auto entry = [](const Tick& tick) {
    // A label is a format for printf.
    std::string label;
    for (const char c : tick.label) {
      label.append(c == '%' ? 2 : 1, c);
    }
    return fmt::format("{} {:.6f}", label_literal(label), std::clamp(tick.position, 0.0, 1.0));
  };
  return fmt::format("set {}tics nomirror out scale 0.5 {} {} ({})\n", name, placing,
                     axis.ticks.empty() ? "enhanced" : "noenhanced", joined(ticks, ", ", entry));
}

std::pair<Scale, Scale> plot_scales(const Plot& plot) {
  const double half_bar = plot.x.logarithmic ? 0 : bar_pitch(plot) / 2;
  std::vector<double> x;
  std::vector<double> y;
  for (const Series& series : plot.series) {
    x.insert(x.end(), series.x.begin(), series.x.end());
    y.insert(y.end(), series.y.begin(), series.y.end());
    y.insert(y.end(), series.upper.begin(), series.upper.end());
    if (series.mark == Mark::bars && !series.x.empty()) {
      x.push_back(std::ranges::min(series.x) - half_bar);
      x.push_back(std::ranges::max(series.x) + half_bar);
      y.push_back(0);
    }
  }
  return {Scale(plot.x, x), Scale(plot.y, y)};
}

std::string legend_label(const Series& series) {
  return series.mark == Mark::guide ? "" : shortened(printable(series.label), 60);
}

std::size_t legend_rows(const Plot& plot) {
  std::size_t entries = 0;
  std::size_t longest = 0;
  for (const Series& series : plot.series) {
    entries += legend_label(series).empty() ? 0 : 1;
    longest = std::max(longest, display_width(legend_label(series)));
  }
  // gnuplot makes every column as wide as the longest label and its sample.
  const double column = letter_width * static_cast<double>(longest) + 62;
  const auto columns = static_cast<std::size_t>(std::max(1.0, (picture_width - 10) / column));
  return (entries + columns - 1) / columns;
}

// The cairo terminals measure type in points, where SVG has pixels.
std::string terminal_command(PictureFormat format, double height) {
  if (format == PictureFormat::png) {
    return fmt::format(
        "set terminal pngcairo size {},{} font 'sans,10.5' fontscale 2 linewidth 2 pointscale 3",
        2 * picture_width, 2 * height);
  }
  if (format == PictureFormat::pdf) {
    return fmt::format(
        "set terminal pdfcairo size {}in,{}in font 'sans,10.5' fontscale 0.75 linewidth 1.4",
        picture_width / 96, height / 96);
  }
  return fmt::format("set terminal svg size {},{} font 'sans-serif,14'", picture_width, height);
}

std::string frame_commands(const PlotFrame& frame, PictureFormat format) {
  const double height = frame.picture_height();
  const double bottom = 1 - (frame.top + frame.height) / height;
  return fmt::format(R"(set encoding utf8
{} background rgb 'white'
set lmargin at screen {}
set rmargin at screen {}
set tmargin at screen {}
set bmargin at screen {}
set xrange [0:1]
set yrange [0:1]
set clip two
set border 3 back linecolor rgb '#555555'
set grid back linetype 1 linecolor rgb '#e6e6e6'
set key at screen 0.5,{} center top vertical maxrows {} Left reverse samplen 3 noenhanced
)",
                     terminal_command(format, height), frame.left / picture_width,
                     (frame.left + frame.width) / picture_width, 1 - frame.top / height, bottom,
                     bottom - frame.below / height, std::max<std::size_t>(frame.legend_rows, 1));
}

std::string label_command(const WrappedLabel& label, double x, double y, const PlotFrame& frame,
                          std::string_view options = "") {
  return fmt::format("set label {} at screen {},{} center noenhanced {}\n", label.literal,
                     x / picture_width, 1 - y / frame.picture_height(), options);
}

std::string guide_labels(const Plot& plot, const std::vector<Trace>& traces) {
  std::string commands;
  for (std::size_t i = 0; i < traces.size(); ++i) {
    const std::vector<Stroke>& strokes = traces[i].strokes;
    if (plot.series[i].mark == Mark::guide && !strokes.empty() && !strokes.back().empty()) {
      commands += fmt::format(
          "set label {} at {},{} left offset 0.4,0 noenhanced textcolor rgb '#555555'\n",
          label_literal(plot.series[i].label), strokes.back().back().x, strokes.back().back().y);
    }
  }
  return commands;
}

std::string plot_command(const Plot& plot, const std::vector<Trace>& traces) {
  std::vector<std::string> clauses;
  clauses.reserve(traces.size());
  for (std::size_t i = 0; i < traces.size(); ++i) {
    clauses.push_back(fmt::format("'-' {} title {}", traces[i].style,
                                  label_literal(legend_label(plot.series[i]))));
  }
  return clauses.empty() ? "plot -1 notitle\n" : "plot " + joined(clauses, ", ") + "\n";
}

}  // namespace

Drawing lay_out(const Plot& plot, PictureFormat format) {
  auto [x, y] = plot_scales(plot);
  PlotFrame frame{.height = plot.equal_scales ? 380.0 : 300.0, .legend_rows = legend_rows(plot)};
  frame.height = std::max(frame.height, 1.5 * text_line * static_cast<double>(plot.y.ticks.size()));
  const WrappedLabel title = wrapped_label(plot.title, picture_width - 20);
  const WrappedLabel y_label = wrapped_label(plot.y.label, frame.height + 40);
  frame.top = title.height + 20;

  // Equal scales may change the ticks of y, so leave them room to grow.
  frame.left = y_label.height + widest_tick(brief_ticks(y, 8)) + (plot.equal_scales ? 40 : 26);
  frame.width = picture_width - frame.left - std::max(20.0, widest_tick(brief_ticks(x, 9)) / 2);
  if (plot.equal_scales) {
    x.widen_to(y.span() * frame.width / frame.height);
    y.widen_to(x.span() * frame.height / frame.width);
  }

  std::vector<Tick> x_ticks = brief_ticks(x, 10);
  for (int count = 9; count >= 2 && ticks_collide(x_ticks, frame.width); --count) {
    x_ticks = brief_ticks(x, count);
  }
  const bool slanted = ticks_collide(x_ticks, frame.width);
  const double ticks_height = slanted ? 0.71 * widest_tick(x_ticks) + 24 : 32;
  const WrappedLabel x_label = wrapped_label(plot.x.label, frame.width);
  frame.below = ticks_height + x_label.height + 8;

  Drawing drawing{frame_commands(frame, format), plot_traces(plot, x, y)};
  drawing.commands +=
      ticks_command('x', plot.x, x_ticks, slanted ? "rotate by 45 right" : "offset 0,0.4");

  drawing.commands += ticks_command('y', plot.y, brief_ticks(y, 8), "offset 0.4,0");
  drawing.commands += label_command(title, picture_width / 2, 16, frame, "font 'sans-serif Bold'");
  drawing.commands += label_command(x_label, frame.left + frame.width / 2,
                                    frame.top + frame.height + ticks_height + 9, frame);
  drawing.commands +=
      label_command(y_label, 14, frame.top + frame.height / 2, frame, "rotate by 90");
  drawing.commands += guide_labels(plot, drawing.traces) + plot_command(plot, drawing.traces);
  return drawing;
}

}  // namespace splineref::reports
