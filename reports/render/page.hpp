// A document as plain data, written as HTML and as Markdown. All text stays text in both, except
// that of Prose, Equation and Reference, which must never hold a user's words.
#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "reports/io/files.hpp"
#include "reports/render/plot.hpp"

namespace splineref::reports {

enum class Tone { plain, good, notable, warning, bad, muted };

// Shown in fixed width under its label, on a click.
struct Particular {
  std::string label;
  std::string text;
  // Hosts refuse to show a very long Markdown file.
  enum class InMarkdown { whole, cut_short, left_out } in_markdown = InMarkdown::whole;
};

// A terminal shows only the text.
struct Cell {
  std::string text;
  Tone tone = Tone::plain;
  std::string detail{};  // a second line in small print; a click on it opens the particulars
  std::string link{};    // the anchor that the text leads to
  std::vector<std::string> anchors{};
  std::vector<Particular> particulars{};
};

// Where there is nothing to show.
inline Cell dash_cell() {
  return {"–", Tone::muted};
}

struct Column {
  std::string heading;
  bool numeric = false;  // aligned to the right
};

struct Grid {
  std::string caption{};
  std::vector<Column> columns{};
  std::vector<std::vector<Cell>> rows{};
  bool folded = false;  // a long table, which opens on a click
  std::string note{};   // small print below it
};

struct Heading {
  std::string text;
  std::string anchor{};  // one in a page's opening puts it among the contents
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

// A paragraph with $TeX$ (see mathml.hpp), *emphasis*, `code` and [links](#anchor).
struct Prose {
  std::string text;
};

struct ProseSpan {
  enum class Kind { text, formula, emphasis, code, link } kind;
  std::string_view text;
  std::string_view anchor{};  // of a link
};

// Throws std::invalid_argument if a mark is not closed.
std::vector<ProseSpan> prose_spans(std::string_view prose);

struct Equation {
  std::string tex;
  std::string number{};  // "1.3"
};

struct Reference {
  std::string anchor;
  std::string prose;
};

struct References {
  std::vector<Reference> items;
};

struct Fold;
using Block =
    std::variant<Heading, Paragraph, Bullets, Code, Grid, Plot, Prose, Equation, References, Fold>;

// Blocks that open on a click.
struct Fold {
  std::string summary;
  std::vector<Block> blocks;
};

struct Section {
  std::string title;  // the contents show it up to its first colon
  std::vector<Block> blocks{};
  std::vector<Reference> references{};  // what it cites, for the page's list
  std::string anchor{};                 // by default, made from the title
};

struct Page {
  std::string title;
  std::vector<Block> opening{};
  std::vector<Section> sections{};
  std::string byline{};  // small print under the title
};

// Calls `visit` on each block in its order, those inside folds too.
void for_each_block(std::vector<Block>& blocks, const std::function<void(Block&)>& visit);

// The title and the anchor of each entry of the contents. None if the page is short.
std::vector<std::pair<std::string, std::string>> contents_of(const Page& page);

std::string anchor_of(const Section& section);

// Writes index.html (whole in itself), report.md and the SVG files that report.md shows.
// None appears unless all can, together with the `attachments`, named relative to the directory.
void write_page(const Page& page, const std::filesystem::path& directory,
                const std::vector<FileText>& attachments = {});

// The grid in aligned columns, for a terminal.
std::string terminal_text(const Grid& grid);

std::string markdown_text(const Grid& grid);

// A plot is a link to its SVG file.
std::string markdown_text(const std::vector<Block>& blocks);
std::string markdown_page(const Page& page);

// One file with no script, which loads nothing. `pictures` has the SVG of each plot, by its name.
std::string html_text(const Page& page, const std::map<std::string, std::string>& pictures);

}  // namespace splineref::reports
