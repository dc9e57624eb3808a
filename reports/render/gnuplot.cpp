// Runs gnuplot. The only source that includes gnuplot-iostream.
#include <algorithm>
#include <array>
#include <cctype>
#include <functional>
#include <sstream>
#include <stdexcept>
#include <tuple>

#include <fmt/format.h>
#include <gnuplot-iostream.h>

#include "reports/io/escape.hpp"
#include "reports/io/files.hpp"
#include "reports/render/drawing.hpp"
#include "reports/render/plot.hpp"

namespace splineref::reports {
namespace {

// The first error, since those after it are its consequences. gnuplot leads up to each with the
// command and a line that points at the place.
std::string first_gnuplot_error(const std::string& messages) {
  std::vector<std::string> lines;
  std::istringstream stream(messages);
  for (std::string line; std::getline(stream >> std::ws, line);) {
    line.erase(line.find_last_not_of(" \r") + 1);
    if (line != "^") {
      lines.push_back(line);
    } else if (!lines.empty()) {
      lines.pop_back();
    }
  }
  std::erase_if(lines, [](const std::string& line) { return line.starts_with("gnuplot>"); });
  const auto error = std::ranges::find_if(lines, [](const std::string& line) {
    return line.find("arning") == std::string::npos && line.find("WARNING") == std::string::npos;
  });
  if (lines.empty()) {
    return "";
  }
  return shortened(error != lines.end() ? *error : lines.front(), 300);
}

struct GnuplotOutput {
  std::string picture;
  std::string first_error;
};

GnuplotOutput gnuplot_output(const std::function<void(Gnuplot&)>& send) {
  const TemporaryDirectory scratch;
  {
    // gnuplot-iostream tells nothing of how its command ended, so the shell notes that, and reads
    // what a failed gnuplot has left unread. On Ctrl-C both end when their input closes.
    Gnuplot gnuplot(
        fmt::format("trap '' INT; exec 2>/dev/null; gnuplot --default-settings >{0}/out 2>{0}/err; "
                    "echo $? >{0}/status; while read -r line; do :; done",
                    shell_quoted(scratch.path().string())));
    send(gnuplot);
  }
  std::string status = read_file(scratch.path() / "status");
  std::erase(status, '\n');
  if (status == "127") {
    throw std::runtime_error(
        "plots need gnuplot, which is not on the PATH. Install it: on Debian or Ubuntu, "
        "`apt-get install gnuplot-nox`");
  }
  if (status.empty()) {
    throw std::runtime_error("gnuplot cannot write in " + scratch.path().parent_path().string() +
                             "; is the disk full?");
  }
  const std::string error = first_gnuplot_error(read_file(scratch.path() / "err"));
  if (status != "0") {
    throw std::runtime_error(
        fmt::format("gnuplot failed with status {}{}{}", status, error.empty() ? "" : ": ", error));
  }
  return {read_file(scratch.path() / "out"), error};
}

void send_trace(Gnuplot& gnuplot, const Trace& trace) {
  std::vector<std::vector<std::tuple<double, double, double>>> blocks;
  for (const Stroke& stroke : trace.strokes) {
    if (!stroke.empty()) {
      auto& rows = blocks.emplace_back();
      rows.reserve(stroke.size());
      for (const TracePoint& point : stroke) {
        rows.emplace_back(point.x, point.y, point.upper);
      }
    }
  }
  if (blocks.empty()) {
    blocks.push_back({{-9, -9, -9}});  // out of sight: gnuplot refuses a series with no point
  }
  gnuplot.send2d(blocks);
}

// gnuplot does not notice a full disk.
bool is_whole_picture(std::string_view picture, PictureFormat format) {
  constexpr std::array last_marks{"</svg>", "IEND", "%%EOF"};
  const std::size_t tail = picture.size() - std::min<std::size_t>(picture.size(), 16);
  return picture.find(last_marks.at(static_cast<std::size_t>(format)), tail) != std::string::npos;
}

}  // namespace

std::string drawn_picture(const Plot& plot, PictureFormat format) {
  const Drawing drawing = lay_out(plot, format);
  GnuplotOutput output = gnuplot_output([&](Gnuplot& gnuplot) {
    gnuplot.imbue(std::locale::classic());
    gnuplot.precision(6);
    gnuplot << drawing.commands;
    for (const Trace& trace : drawing.traces) {
      send_trace(gnuplot, trace);
    }
    gnuplot << "unset output\n";
  });
  if (!is_whole_picture(output.picture, format)) {
    throw std::runtime_error(
        "gnuplot did not finish the plot \"" + plot.title + "\"" +
        (output.first_error.empty() ? "; is the disk full?" : ": " + output.first_error));
  }
  return std::move(output.picture);
}

PictureFormat picture_format_of(const std::filesystem::path& file) {
  std::string ending = file.extension().string();
  std::ranges::transform(ending, ending.begin(),
                         [](unsigned char c) { return static_cast<char>(std::tolower(c)); });
  if (ending == ".svg" || file == "-") {
    return PictureFormat::svg;
  }
  if (ending == ".png" || ending == ".pdf") {
    return ending == ".png" ? PictureFormat::png : PictureFormat::pdf;
  }
  throw std::invalid_argument("the name of a plot must end in .svg, .png or .pdf: " +
                              file.string());
}

void require_gnuplot() {
  svg_text({.name = "trial", .title = "trial"});
}

std::string svg_text(const Plot& plot) {
  return drawn_picture(plot, PictureFormat::svg);
}

void write_plot(const Plot& plot, const std::filesystem::path& file) {
  write_file(file, drawn_picture(plot, picture_format_of(file)));
}

}  // namespace splineref::reports
