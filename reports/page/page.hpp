// A document as plain data, written as HTML and as Markdown. All text stays text in both.
#pragma once

#include <filesystem>
#include <string>
#include <variant>
#include <vector>

#include "reports/page/plot.hpp"

namespace splineref::reports {

enum class Tone { plain, good, notable, warning, bad, muted };

struct Cell {
  std::string text;
  Tone tone = Tone::plain;
};

struct Column {
  std::string heading;
  bool numeric = false;  // aligned to the right
};

struct Grid {
  std::string caption{};
  std::vector<Column> columns{};
  std::vector<std::vector<Cell>> rows{};
  bool folded = false;  // a long table, which opens on a click
};

struct Heading {
  std::string text;
};

struct Paragraph {
  std::string text;
  Tone tone = Tone::plain;  // any other tone sets it apart, as a verdict
};

struct Bullets {
  std::vector<std::string> items;
};

struct Code {
  std::string text;
};

using Block = std::variant<Heading, Paragraph, Bullets, Code, Grid, Plot>;

struct Section {
  std::string title;
  std::vector<Block> blocks{};
};

struct Page {
  std::string title;
  std::vector<Block> opening{};
  std::vector<Section> sections{};
};

// Writes index.html (whole in itself), report.md and the SVG files that report.md shows.
void write_page(const Page& page, const std::filesystem::path& directory);

// The grid in aligned columns, for a terminal.
std::string terminal_text(const Grid& grid);

std::string markdown_text(const Grid& grid);

}  // namespace splineref::reports
