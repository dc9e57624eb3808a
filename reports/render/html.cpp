// A page as HTML.
#include <algorithm>
#include <array>
#include <string_view>

#include <fmt/format.h>

#include "reports/io/escape.hpp"
#include "reports/render/lists.hpp"
#include "reports/render/mathml.hpp"
#include "reports/render/page.hpp"
#include "reports/render/style_sheet.hpp"

namespace splineref::reports {
namespace {

using Pictures = std::map<std::string, std::string>;

std::string tone_class(Tone tone) {
  constexpr std::array names{"", "good", "notable", "warning", "bad", "muted"};
  return names.at(static_cast<std::size_t>(tone));
}

std::string html_element(std::string_view tag, std::string_view classes, std::string_view inner) {
  return classes.empty() ? fmt::format("<{0}>{1}</{0}>", tag, inner)
                         : fmt::format("<{0} class=\"{1}\">{2}</{0}>", tag, classes, inner);
}

std::string html_link(const std::string& anchor, const std::string& inner) {
  return anchor.empty() ? inner
                        : fmt::format(R"(<a href="#{}">{}</a>)", xml_escaped(anchor), inner);
}

std::string html_id(const std::string& anchor) {
  return anchor.empty() ? "" : fmt::format(R"( id="{}")", xml_escaped(anchor));
}

std::string html_prose(std::string_view prose) {
  std::string html;
  for (const auto& [kind, text, anchor] : prose_spans(prose)) {
    using Kind = ProseSpan::Kind;
    if (kind == Kind::formula) {
      html += mathml(text, false);
    } else if (kind == Kind::emphasis || kind == Kind::code) {
      html += html_element(kind == Kind::code ? "code" : "em", "", xml_escaped(text));
    } else {
      html += html_link(std::string(anchor), xml_escaped(text));
    }
  }
  return html;
}

std::string html_detail(const Cell& cell) {
  if (cell.particulars.empty()) {
    return cell.detail.empty() ? "" : html_element("small", "", xml_escaped(cell.detail));
  }
  std::string list;
  for (const Particular& particular : cell.particulars) {
    list += html_element("dt", "", xml_escaped(particular.label));
    list += html_element("dd", "", xml_escaped(particular.text));
  }
  return html_element(
      "details", "",
      html_element("summary", "", xml_escaped(cell.detail)) + html_element("dl", "", list));
}

bool is_long_cell(const Cell& cell) {
  return display_width(cell.text) > 30 || display_width(cell.detail) > 30 ||
         !cell.particulars.empty();
}

// A short text stays on one line; a long one gets room, and may break anywhere.
std::string html_cell(const Cell& cell, bool numeric) {
  std::string classes = numeric ? "number" : "word";
  if (is_long_cell(cell)) {
    classes = numeric && cell.text.find(' ') == std::string::npos ? "number" : "prose";
  } else if (!numeric && display_width(cell.text) > 15 &&
             cell.text.find(' ') != std::string::npos) {
    classes = "phrase";
  }
  if (cell.tone != Tone::plain) {
    classes += " " + tone_class(cell.tone);
  }
  const std::string anchors = joined(cell.anchors, "", [](const std::string& anchor) {
    return "<span" + html_id(anchor) + "></span>";
  });
  return html_element("td", classes,
                      anchors + html_link(cell.link, xml_escaped(cell.text)) + html_detail(cell));
}

std::string html_table(const Grid& grid) {
  // On a narrow page, a long first cell takes a line of its own above the others.
  const bool stacks = grid.columns.size() >= 4 && grid.columns.size() <= 8 &&
                      std::ranges::any_of(grid.rows, [](const std::vector<Cell>& row) {
                        return !row.empty() && is_long_cell(row.front());
                      });
  std::string html = fmt::format("<div class=\"scroll\"><table{}>\n<thead><tr>",
                                 stacks ? " class=\"stacks\"" : "");
  for (const Column& column : grid.columns) {
    const std::string fit = display_width(column.heading) > 10 ? "long" : "word";
    html += html_element("th", column.numeric ? fit + " number" : fit, xml_escaped(column.heading));
  }
  html += "</tr></thead>\n<tbody>\n";
  for (const auto& row : grid.rows) {
    html += "<tr>";
    for (std::size_t i = 0; i < grid.columns.size(); ++i) {
      html += html_cell(i < row.size() ? row[i] : Cell{}, grid.columns[i].numeric);
    }
    html += "</tr>\n";
  }
  return html + "</tbody></table></div>" +
         (grid.note.empty() ? "" : html_element("div", "note", xml_escaped(grid.note)));
}

// As an image, each picture keeps its ids to itself and can run nothing.
std::string svg_address(std::string_view svg) {
  std::string address = "data:image/svg+xml,";
  for (const char c : svg) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte <= ' ' || byte >= 0x7F || std::string_view("%#\"<>&").find(c) != std::string::npos) {
      address += fmt::format("%{:02X}", byte);
    } else {
      address += c;
    }
  }
  return address;
}

std::string html_blocks(const std::vector<Block>& blocks, const Pictures& pictures);

struct BlockAsHtml {
  const Pictures& pictures;

  std::string operator()(const Heading& heading) const {
    return fmt::format("<h3{}>{}</h3>", html_id(heading.anchor), xml_escaped(heading.text));
  }

  std::string operator()(const Prose& prose) const {
    return html_element("p", "", html_prose(prose.text));
  }

  std::string operator()(const Equation& equation) const {
    const std::string parts = joined(formula_parts(equation.tex), "",
                                     [](std::string_view part) { return mathml(part, true); });
    const std::string number =
        equation.number.empty() ? "" : html_element("span", "", "(" + equation.number + ")");
    return html_element("div", "equation", html_element("div", "", parts) + number);
  }

  std::string operator()(const References& references) const {
    std::string items;
    for (const Reference& item : references.items) {
      items += fmt::format("<li{}>{}</li>\n", html_id(item.anchor), html_prose(item.prose));
    }
    return html_element("ul", "", items);
  }

  std::string operator()(const Fold& fold) const {
    return html_element("details", "fold",
                        html_element("summary", "", xml_escaped(fold.summary)) + "\n" +
                            html_blocks(fold.blocks, pictures));
  }

  std::string operator()(const Paragraph& paragraph) const {
    return html_element("p", tone_class(paragraph.tone), xml_escaped(paragraph.text));
  }

  std::string operator()(const Bullets& bullets) const {
    std::string items;
    for (const std::string& item : bullets.items) {
      items += html_element("li", "", xml_escaped(item)) + "\n";
    }
    return html_element("ul", "", items);
  }

  std::string operator()(const Code& code) const {
    return html_element("pre", "", xml_escaped(code.text));
  }

  std::string operator()(const Grid& grid) const {
    const std::string caption = xml_escaped(grid.caption);
    if (grid.folded) {
      return html_element(
          "details", "grid",
          html_element("summary", "", caption.empty() ? "Table" : caption) + html_table(grid));
    }
    return html_element(
        "div", "grid",
        (caption.empty() ? "" : html_element("div", "caption", caption)) + html_table(grid));
  }

  std::string operator()(const Plot& plot) const {
    const std::string image = fmt::format(R"(<img alt="{}" src="{}">)", xml_escaped(plot.title),
                                          svg_address(pictures.at(plot.name)));
    return html_element("figure", "",
                        image + html_element("figcaption", "", xml_escaped(plot.caption)));
  }
};

// Plots that follow one another stand side by side, where there is room.
std::string html_blocks(const std::vector<Block>& blocks, const Pictures& pictures) {
  std::string html;
  bool among_plots = false;
  for (const Block& block : blocks) {
    if (std::holds_alternative<Plot>(block) != among_plots) {
      among_plots = !among_plots;
      html += among_plots ? "<div class=\"figures\">\n" : "</div>\n";
    }
    html += std::visit(BlockAsHtml{pictures}, block) + "\n";
  }
  return among_plots ? html + "</div>\n" : html;
}

std::string html_contents(const Page& page) {
  std::string items;
  for (const auto& [title, anchor] : contents_of(page)) {
    items += html_element("li", "", html_link(anchor, xml_escaped(title))) + "\n";
  }
  return items.empty() ? ""
                       : "<nav aria-label=\"Contents\"><ul>\n<li>" + html_link("top", "Summary") +
                             "</li>\n" + items + "</ul></nav>\n";
}

}  // namespace

std::string html_text(const Page& page, const Pictures& pictures) {
  std::string html = fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{0}</title>
<style>{1}</style>
</head>
<body>
{2}<main id="top">
<h1>{0}</h1>
)",
                                 xml_escaped(page.title), style_sheet, html_contents(page));
  html += page.byline.empty() ? "" : html_element("div", "note", xml_escaped(page.byline)) + "\n";
  html += html_blocks(page.opening, pictures);
  for (const Section& section : page.sections) {
    html += fmt::format("<section{}>\n<h2>{}</h2>\n{}</section>\n", html_id(anchor_of(section)),
                        xml_escaped(section.title), html_blocks(section.blocks, pictures));
  }
  return html + "</main>\n</body>\n</html>\n";
}

}  // namespace splineref::reports
