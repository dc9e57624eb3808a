// What the writers of a page share, and the writing of its files.
#include "reports/render/page.hpp"

#include <algorithm>
#include <atomic>
#include <map>
#include <stdexcept>

#include "reports/io/console.hpp"
#include "reports/io/escape.hpp"
#include "validation/harness/parallel.hpp"

namespace splineref::reports {
namespace {

std::vector<Plot*> plots_on(Page& page) {
  std::vector<Plot*> plots;
  const auto collect = [&](std::vector<Block>& blocks) {
    for_each_block(blocks, [&](Block& block) {
      if (auto* plot = std::get_if<Plot>(&block)) {
        plots.push_back(plot);
      }
    });
  };
  collect(page.opening);
  for (Section& section : page.sections) {
    collect(section.blocks);
  }
  return plots;
}

// Gives each plot a safe name of its own, and returns its picture under that name.
std::map<std::string, std::string> draw_plots(const std::vector<Plot*>& plots) {
  std::map<std::string, std::string> pictures;
  for (Plot* plot : plots) {
    const std::string stem = slug(plot->name);
    plot->name = stem;
    for (int copy = 2; !pictures.emplace(plot->name, "").second; ++copy) {
      plot->name = stem + "-" + std::to_string(copy);
    }
  }
  const ProgressLine progress("drawing");
  std::atomic<std::size_t> done = 0;
  validation::parallel_for(plots.size(), 0, [&](std::size_t i) {
    pictures.at(plots[i]->name) = svg_text(*plots[i]);
    progress.show(++done, plots.size(), plots[i]->name);
  });
  return pictures;
}

}  // namespace

std::vector<ProseSpan> prose_spans(std::string_view prose) {
  using Kind = ProseSpan::Kind;
  const auto take_until = [&](std::string_view mark) {
    const std::size_t end = prose.find(mark);
    if (end == std::string_view::npos) {
      throw std::invalid_argument("expected " + std::string(mark) + " in: " + std::string(prose));
    }
    const std::string_view inside = prose.substr(0, end);
    prose.remove_prefix(end + mark.size());
    return inside;
  };
  std::vector<ProseSpan> spans;
  while (!prose.empty()) {
    const std::size_t plain = std::min(prose.find_first_of("$*`["), prose.size());
    const std::string_view first = prose.substr(0, std::max<std::size_t>(plain, 1));
    prose.remove_prefix(first.size());
    if (plain > 0) {
      spans.push_back({Kind::text, first});
    } else if (first == "[") {
      const std::string_view label = take_until("](#");
      spans.push_back({Kind::link, label, take_until(")")});
    } else if (first == "$") {
      spans.push_back({Kind::formula, take_until(first)});
    } else {
      spans.push_back({first == "*" ? Kind::emphasis : Kind::code, take_until(first)});
    }
  }
  return spans;
}

void for_each_block(std::vector<Block>& blocks, const std::function<void(Block&)>& visit) {
  for (Block& block : blocks) {
    visit(block);
    if (auto* fold = std::get_if<Fold>(&block)) {
      for_each_block(fold->blocks, visit);
    }
  }
}

std::string anchor_of(const Section& section) {
  return section.anchor.empty() ? slug(section.title) : section.anchor;
}

std::vector<std::pair<std::string, std::string>> contents_of(const Page& page) {
  std::vector<std::pair<std::string, std::string>> contents;
  for (const Block& block : page.opening) {
    if (const auto* heading = std::get_if<Heading>(&block);
        heading != nullptr && !heading->anchor.empty()) {
      contents.emplace_back(heading->text, heading->anchor);
    }
  }
  for (const Section& section : page.sections) {
    contents.emplace_back(section.title.substr(0, section.title.find(':')), anchor_of(section));
  }
  if (contents.size() < 3) {
    contents.clear();
  }
  return contents;
}

void write_page(const Page& page, const std::filesystem::path& directory,
                const std::vector<FileText>& attachments) {
  prepare_directory(directory);
  Page named = page;
  const auto pictures = draw_plots(plots_on(named));
  std::vector<FileText> files;
  files.reserve(attachments.size() + pictures.size() + 2);
  for (const FileText& attachment : attachments) {
    files.push_back({directory / attachment.path, attachment.text});
  }
  for (const auto& [name, svg] : pictures) {
    files.push_back({directory / (name + ".svg"), svg});
  }
  // The pages come last, so that they never show what is not there.
  files.push_back({directory / "report.md", markdown_page(named)});
  files.push_back({directory / "index.html", html_text(named, pictures)});
  write_files(files);
}

std::string terminal_text(const Grid& grid) {
  const std::size_t count = grid.columns.size();
  std::vector<std::vector<std::string>> lines(grid.rows.size() + 1,
                                              std::vector<std::string>(count));
  std::vector<std::size_t> widths(count);
  for (std::size_t i = 0; i < count; ++i) {
    lines[0][i] = printable(grid.columns[i].heading);
    for (std::size_t row = 0; row < grid.rows.size(); ++row) {
      lines[row + 1][i] = i < grid.rows[row].size() ? printable(grid.rows[row][i].text) : "";
    }
    for (const auto& line : lines) {
      widths[i] = std::max(widths[i], display_width(line[i]));
    }
  }

  std::string text = grid.caption.empty() ? "" : printable(grid.caption) + "\n";
  for (const auto& cells : lines) {
    std::string line;
    for (std::size_t i = 0; i < count; ++i) {
      const std::string padding(widths[i] - display_width(cells[i]), ' ');
      line += (grid.columns[i].numeric ? padding + cells[i] : cells[i] + padding) + "  ";
    }
    text += line.erase(line.find_last_not_of(' ') + 1) + "\n";
  }
  return text;
}

}  // namespace splineref::reports
