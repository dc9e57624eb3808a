#include "reports/formats/results/summary.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include <fmt/format.h>

#include "reports/io/escape.hpp"
#include "reports/io/numbers.hpp"
#include "reports/render/lists.hpp"

namespace splineref::reports {
namespace {

using validation::Finding;
using validation::Status;

// A long list is left to the results file.
struct FactAsText {
  std::size_t most = 12;

  template <class Item>
  std::string operator()(const std::vector<Item>& items) const {
    return abridged(items, most);
  }

  template <class Single>
  std::string operator()(const Single& value) const {
    return fmt::format("{}", value);
  }
};

std::string facts_lines(std::string_view label, const validation::Facts& facts) {
  std::string text;
  for (const auto& [key, fact] : facts) {
    text +=
        explanation_line(text.empty() ? label : "", key + " = " + std::visit(FactAsText{}, fact));
  }
  return text;
}

Grid findings_grid(std::span<const Finding> findings) {
  Grid grid{.columns = {{"status"}, {"finding"}, {"measured", true}, {"limit", true}, {"unit"}}};
  for (const Finding& finding : findings) {
    grid.rows.push_back({status_cell(finding.status),
                         {finding.id},
                         {brief_number(finding.measured)},
                         {brief_number(finding.limit)},
                         {finding.unit}});
  }
  return grid;
}

}  // namespace

std::string_view status_name(Status status) {
  constexpr std::array names{"pass", "erratum", "warn", "skipped", "fail"};
  return names.at(static_cast<std::size_t>(status));
}

Tone status_tone(Status status) {
  constexpr std::array tones{Tone::good, Tone::notable, Tone::warning, Tone::muted, Tone::bad};
  return tones.at(static_cast<std::size_t>(status));
}

Cell status_cell(Status status) {
  return {std::string(status_name(status)), status_tone(status)};
}

std::string group_of(const std::string& id) {
  return id.substr(0, id.find('/'));
}

std::string finding_anchor(std::string_view id) {
  std::string anchor;
  for (const char c : id) {
    const auto byte = static_cast<unsigned char>(c);
    const bool plain =
        (byte < 0x80 && std::isalnum(byte) != 0) || c == '/' || c == '-' || c == '_' || c == '.';
    anchor += plain ? std::string(1, c) : fmt::format("={:02x}", byte);
  }
  return anchor;
}

std::string facts_text(const validation::Facts& facts, std::size_t most) {
  return joined(facts, "\n", [&](const auto& fact) {
    return fact.first + " = " + std::visit(FactAsText{most}, fact.second);
  });
}

std::string measurement_text(const Finding& finding) {
  if (!finding.measured) {
    return "";
  }
  return brief_number(finding.measured) + (finding.unit.empty() ? "" : " " + finding.unit) +
         (finding.limit ? ", limit " + brief_number(finding.limit) : "");
}

bool any_failed(std::span<const Finding> findings) {
  return std::ranges::count(findings, Status::fail, &Finding::status) > 0;
}

std::string tally_text(std::span<const Finding> findings) {
  const auto count = [&](Status status) -> std::size_t {
    return std::ranges::count(findings, status, &Finding::status);
  };
  std::string text =
      fmt::format("{}: {} passed, ", counted(findings.size(), "finding"), count(Status::pass));
  if (count(Status::erratum) > 0) {
    text += counted(count(Status::erratum), "erratum", "errata") + ", ";
  }
  if (count(Status::warn) > 0) {
    text += counted(count(Status::warn), "warning") + ", ";
  }
  if (count(Status::skipped) > 0) {
    text += fmt::format("{} skipped, ", count(Status::skipped));
  }
  return text + fmt::format("{} failed", count(Status::fail));
}

std::string explanation_line(std::string_view label, std::string_view text) {
  return text.empty() ? "" : fmt::format("  {:<9} {}\n", label, printable(text));
}

std::string explanation_text(const Finding& finding) {
  return fmt::format("{}: {}\n", status_name(finding.status), printable(finding.id)) +
         explanation_line("claim", finding.claim) + explanation_line("source", finding.source) +
         explanation_line("measured", measurement_text(finding)) +
         explanation_line("reason", finding.reason) + facts_lines("details", finding.details) +
         facts_lines("worst", finding.witness) + explanation_line("replay", finding.replay);
}

std::string findings_text(std::span<const Finding> findings) {
  std::string text = terminal_text(findings_grid(findings));
  if (findings.size() == 1) {  // it is being replayed, so tell all
    return text + "\n" + explanation_text(findings.front()) + "\n" + tally_text(findings) + "\n";
  }
  std::string skips;
  for (const Finding& finding : findings) {
    if (finding.status == Status::skipped) {
      skips += printable("skipped: " + finding.id + ": " + finding.reason) + "\n";
    }
  }
  text += skips.empty() ? "" : "\n" + skips;
  // The failures come last, where the eye is.
  for (const Status status : {Status::warn, Status::fail}) {
    for (const Finding& finding : findings) {
      text += finding.status == status ? "\n" + explanation_text(finding) : "";
    }
  }
  return text + "\n" + tally_text(findings) + "\n";
}

}  // namespace splineref::reports
