// A plot as plain data. All text is shown as it stands, never read as gnuplot markup.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace splineref::reports {

// A guide is a thin grey line with its label at its end, not in the legend.
enum class Mark { line, dashed, points, crosses, rings, band, bars, guide };

inline constexpr int black_ink = -1;

struct Series {
  std::string label;  // empty keeps it out of the legend
  Mark mark = Mark::line;
  std::vector<double> x{};
  std::vector<double> y{};      // NaN leaves a gap
  std::vector<double> upper{};  // a band fills from y to upper
  // An index into the colour-blind-safe palette, or black_ink. By default, the next colour.
  std::optional<int> colour{};
};

struct Axis {
  std::string label;
  bool logarithmic = false;
  std::optional<std::pair<double, double>> range{};
  std::vector<std::pair<double, std::string>> ticks{};  // named ticks, in place of numbers
};

struct Plot {
  std::string name;  // of its file, without the ending: letters, digits and hyphens
  std::string title;
  std::string caption{};
  Axis x{};
  Axis y{};
  std::vector<Series> series{};
  bool equal_scales = false;
};

// Throws, saying what to install, unless gnuplot can be run.
void require_gnuplot();

enum class PictureFormat { svg, png, pdf };

// By its ending. Throws std::invalid_argument for another.
PictureFormat picture_format_of(const std::filesystem::path& file);

std::string drawn_picture(const Plot& plot, PictureFormat format);
std::string svg_text(const Plot& plot);

// SVG, PNG or PDF, by the file's ending. Written whole or not at all.
void write_plot(const Plot& plot, const std::filesystem::path& file);

}  // namespace splineref::reports
