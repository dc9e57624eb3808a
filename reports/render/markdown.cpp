// Blocks as GitHub's and GitLab's Markdown.
#include <algorithm>

#include <fmt/format.h>

#include "reports/io/escape.hpp"
#include "reports/render/lists.hpp"
#include "reports/render/page.hpp"

namespace splineref::reports {
namespace {

std::string markdown_emphasis(std::string_view text, std::string_view mark) {
  std::string inner = markdown_escaped(text);
  inner.erase(inner.find_last_not_of(' ') + 1);
  return inner.empty() ? inner : fmt::format("{0}{1}{0}", mark, inner);
}

std::string markdown_anchor(const std::string& anchor) {
  return anchor.empty() ? "" : fmt::format(R"(<a id="{}"></a>)", xml_escaped(anchor));
}

std::string markdown_link(std::string_view anchor, const std::string& inner) {
  return anchor.empty() ? inner : fmt::format("[{}](#{})", inner, anchor);
}

std::string markdown_prose(std::string_view prose) {
  std::string markdown;
  for (const auto& [kind, text, anchor] : prose_spans(prose)) {
    using Kind = ProseSpan::Kind;
    if (kind == Kind::formula || kind == Kind::code) {
      markdown += fmt::format("{0}{1}{0}", kind == Kind::code ? '`' : '$', text);
    } else if (kind == Kind::emphasis) {
      markdown += markdown_emphasis(text, "*");
    } else {
      markdown += text.starts_with(' ') ? " " : "";  // escaping drops it
      markdown += markdown_link(anchor, markdown_escaped(text));
    }
  }
  return markdown;
}

// A code span in a cell of a table, where a bar must be escaped even so.
std::string markdown_cell_code(const Particular& particular) {
  constexpr std::size_t room = 80;
  const bool is_whole = particular.in_markdown == Particular::InMarkdown::whole;
  std::string line;
  for (const char c : particular.text) {
    line += c == '\n' ? std::string("; ") : std::string(1, c);
  }
  std::string inner;
  for (const char c : printable(is_whole ? line : shortened(line, room))) {
    inner += c == '|' ? std::string("\\|") : std::string(1, c);
  }
  const std::string fence(1 + std::ranges::count(inner, '`'), '`');
  return fmt::format("{0}{1}{2}{1}{0}", fence, fence.size() > 1 ? " " : "", inner);
}

std::string markdown_cell(const Cell& cell) {
  std::string text = joined(cell.anchors, "", markdown_anchor);
  text +=
      markdown_link(cell.link, markdown_emphasis(cell.text, cell.tone == Tone::bad ? "**" : ""));
  if (cell.particulars.empty()) {
    return cell.detail.empty() ? text : text + "<br>" + markdown_emphasis(cell.detail, "*");
  }
  text += "<details><summary>" + markdown_escaped(cell.detail) + "</summary>";
  for (const Particular& particular : cell.particulars) {
    if (particular.in_markdown != Particular::InMarkdown::left_out) {
      text += markdown_escaped(particular.label) + ": " + markdown_cell_code(particular) + "<br>";
    }
  }
  return text + "</details>";
}

std::string markdown_fold(const std::string& summary, const std::string& inner) {
  return fmt::format("<details><summary>{}</summary>\n\n{}\n</details>\n",
                     markdown_html_escaped(summary), inner);
}

std::string markdown_table(const Grid& grid) {
  std::string headings = "|";
  std::string rule = "|";
  for (const Column& column : grid.columns) {
    headings += " " + markdown_escaped(column.heading) + " |";
    rule += column.numeric ? "--:|" : "---|";
  }
  std::string text = headings + "\n" + rule + "\n";
  for (const auto& row : grid.rows) {
    text += "|";
    for (std::size_t i = 0; i < grid.columns.size(); ++i) {
      text += " " + (i < row.size() ? markdown_cell(row[i]) : "") + " |";
    }
    text += "\n";
  }
  return grid.note.empty() ? text : text + "\n" + markdown_emphasis(grid.note, "*") + "\n";
}

struct BlockAsMarkdown {
  std::string operator()(const Heading& heading) const {
    return "### " + markdown_anchor(heading.anchor) + markdown_escaped(heading.text) + "\n";
  }

  std::string operator()(const Prose& prose) const { return markdown_prose(prose.text) + "\n"; }

  std::string operator()(const Equation& equation) const {
    const std::string number =
        equation.number.empty() ? "" : " \\qquad \\text{(" + equation.number + ")}";
    return "$$\n" + equation.tex + number + "\n$$\n";
  }

  std::string operator()(const References& references) const {
    return joined(references.items, "", [](const Reference& item) {
      return "- " + markdown_anchor(item.anchor) + markdown_prose(item.prose) + "\n";
    });
  }

  std::string operator()(const Fold& fold) const {
    return markdown_fold(fold.summary, markdown_text(fold.blocks));
  }

  std::string operator()(const Paragraph& paragraph) const {
    const bool is_verdict = paragraph.tone == Tone::good || paragraph.tone == Tone::bad;
    return (paragraph.tone == Tone::plain ? "" : "> ") +
           markdown_emphasis(paragraph.text, is_verdict ? "**" : "") + "\n";
  }

  std::string operator()(const Bullets& bullets) const {
    return joined(bullets.items, "",
                  [](const std::string& item) { return "- " + markdown_escaped(item) + "\n"; });
  }

  std::string operator()(const Code& code) const {
    std::string fence = "```";
    while (code.text.find(fence) != std::string::npos) {
      fence += '`';
    }
    return fmt::format("{0}text\n{1}{2}{0}\n", fence, printable_lines(code.text),
                       code.text.ends_with('\n') ? "" : "\n");
  }

  std::string operator()(const Grid& grid) const { return markdown_text(grid); }

  std::string operator()(const Plot& plot) const {
    const std::string image =
        fmt::format("![{}]({}.svg)\n", markdown_escaped(plot.title), plot.name);
    return plot.caption.empty() ? image
                                : image + "\n" + markdown_emphasis(plot.caption, "*") + "\n";
  }
};

}  // namespace

std::string markdown_text(const Grid& grid) {
  if (grid.folded) {
    return markdown_fold(grid.caption.empty() ? "Table" : grid.caption, markdown_table(grid));
  }
  return (grid.caption.empty() ? "" : markdown_emphasis(grid.caption, "**") + "\n\n") +
         markdown_table(grid);
}

std::string markdown_text(const std::vector<Block>& blocks) {
  return joined(blocks, "\n",
                [](const Block& block) { return std::visit(BlockAsMarkdown{}, block); });
}

std::string markdown_page(const Page& page) {
  std::string text = "# " + markdown_escaped(page.title) + "\n\n";
  text += page.byline.empty() ? "" : markdown_emphasis(page.byline, "*") + "\n\n";
  const std::string contents = joined(contents_of(page), " · ", [](const auto& entry) {
    return markdown_link(entry.second, markdown_escaped(entry.first));
  });
  text += (contents.empty() ? "" : contents + "\n\n") + markdown_text(page.opening);
  for (const Section& section : page.sections) {
    text +=
        fmt::format("\n## {}{}\n\n{}", contents.empty() ? "" : markdown_anchor(anchor_of(section)),
                    markdown_escaped(section.title), markdown_text(section.blocks));
  }
  return text;
}

}  // namespace splineref::reports
