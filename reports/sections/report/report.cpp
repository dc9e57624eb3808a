#include "reports/sections/report/report.hpp"

#include <algorithm>
#include <atomic>
#include <map>
#include <new>
#include <stdexcept>
#include <string_view>

#include <fmt/format.h>

#include "reports/formats/results/results_file.hpp"
#include "reports/io/console.hpp"
#include "reports/io/escape.hpp"
#include "reports/render/lists.hpp"
#include "reports/sections/report/claim_tables.hpp"
#include "reports/sections/report/verdict.hpp"
#include "validation/harness/parallel.hpp"
#include "validation/harness/runner.hpp"

namespace splineref::reports {
namespace {

struct SectionEntry {
  std::string_view name;
  Section (*build)(const ReportInput&);
};

// In the order of the report.
constexpr SectionEntry section_table[]{{"kluge", kluge_section},
                                       {"laflin", laflin_section},
                                       {"optimal", optimal_section},
                                       {"hyperbolic", hyperbolic_section},
                                       {"rational", rational_section},
                                       {"smoothing", smoothing_section},
                                       {"oracle", oracle_section},
                                       {"identities", identities_section},
                                       {"rounding", rounding_section},
                                       {"accuracy", accuracy_section},
                                       {"convergence", convergence_section},
                                       {"limits", limits_section},
                                       {"faults", faults_section}};

// The name of the section for all groups that have none of their own.
constexpr std::string_view further_name = "further";

bool has_own_section(std::string_view group) {
  return std::ranges::count(section_table, group, &SectionEntry::name) > 0;
}

// Both `faults` and `faults/*` name a section.
bool filters_name(std::span<const std::string> filters, std::string_view name) {
  return std::ranges::any_of(filters, [&](const std::string& filter) {
    return validation::matches_glob(filter, std::string(name)) ||
           validation::matches_glob(filter, std::string(name) + "/");
  });
}

void mark_as_recomputed(Section& section) {
  const std::string mark = "Recomputed by this build.";
  for_each_block(section.blocks, [&](Block& block) {
    if (auto* plot = std::get_if<Plot>(&block)) {
      plot->caption += (plot->caption.empty() ? "" : " ") + mark;
    } else if (auto* grid = std::get_if<Grid>(&block); grid != nullptr && grid->note.empty()) {
      grid->note = mark;
    }
  });
}

// Returns what went wrong, if anything. A broken fitter is just when the findings are wanted.
std::string build_section(Section& section, const SectionEntry& entry, const ReportInput& input,
                          const ReportScope& scope) {
  std::string omission;
  try {
    section = entry.build(input);
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    omission =
        fmt::format("The section \"{}\" could not be computed: {}", entry.name, error.what());
    section = {std::string(entry.name), {Paragraph{omission, Tone::bad}}};
  }
  section.anchor = entry.name;
  if (scope.stored_by) {
    mark_as_recomputed(section);
  }
  if (const auto claims = claims_of_group(input.findings, entry.name); !claims.empty()) {
    section.blocks.emplace_back(Heading{"Findings"});
    add_claim_tables(section, claims, claims.size() > most_unfolded_claims);
  }
  return omission;
}

Section further_section(std::span<const validation::Finding> findings) {
  std::map<std::string, std::vector<ClaimFindings>> groups;
  std::size_t count = 0;
  for (ClaimFindings& claim : claims_among(findings)) {
    if (const std::string group = claim.group(); !has_own_section(group)) {
      groups[group].push_back(std::move(claim));
      ++count;
    }
  }
  Section section{.title = "Further checks", .anchor = std::string(further_name)};
  for (const auto& [group, claims] : groups) {
    add_claim_tables(section, claims, count > most_unfolded_claims);
  }
  return section;
}

Section references_section(const std::vector<Section>& sections) {
  std::map<std::string, Reference> by_anchor;
  for (const Section& section : sections) {
    for (const Reference& reference : section.references) {
      by_anchor.emplace(reference.anchor, reference);
    }
  }
  References list;
  for (const auto& [anchor, reference] : by_anchor) {
    list.items.push_back(reference);
  }
  return {"References", list.items.empty() ? std::vector<Block>{} : std::vector<Block>{list}};
}

// Those that are folded away have no number, which would leave gaps.
void number_figures(std::vector<Section>& sections) {
  int count = 0;
  for (Section& section : sections) {
    for (Block& block : section.blocks) {
      if (auto* plot = std::get_if<Plot>(&block)) {
        plot->caption = fmt::format("Figure {}. {}", ++count, plot->caption);
      }
    }
  }
}

std::string report_byline(const ReportScope& scope) {
  std::string text = "Made by " + this_build() + ".";
  if (scope.stored_by) {
    text += " The findings are those of a stored run" +
            (scope.stored_by->empty() ? "" : " by " + shortened(*scope.stored_by, 100)) +
            ". Whatever this build recomputed is marked, and studies that have no findings are "
            "left out unless a filter names them.";
  }
  return scope.filters.empty() ? text
                               : text + " It shows only " + joined(scope.filters, ", ") + ".";
}

}  // namespace

bool filters_select(std::span<const std::string> filters, const std::string& id) {
  const std::string group = group_of(id);
  const auto matches = [&](const std::string& glob) { return validation::matches_glob(glob, id); };
  return filters.empty() || std::ranges::any_of(filters, matches) || filters_name(filters, group) ||
         (!has_own_section(group) && std::ranges::count(filters, further_name) > 0);
}

void require_filters_to_select(std::span<const std::string> filters,
                               std::span<const std::string> ids) {
  for (const std::string& filter : filters) {
    const std::span<const std::string> alone(&filter, 1);
    const auto selects = [&](const std::string& id) { return filters_select(alone, id); };
    const auto names = [&](const SectionEntry& entry) { return filters_name(alone, entry.name); };
    if (std::ranges::none_of(ids, selects) && std::ranges::none_of(section_table, names)) {
      throw std::invalid_argument(fmt::format(
          "no section or finding matches --filter {}. The sections are {}, {}; a finding's id is "
          "group/claim/precision",
          shell_quoted(filter), joined(section_table, ", ", &SectionEntry::name), further_name));
    }
  }
}

Report build_report(const ReportInput& input, const ReportScope& scope) {
  std::vector<SectionEntry> entries;
  for (const SectionEntry& entry : section_table) {
    if ((scope.filters.empty() && !scope.stored_by) || filters_name(scope.filters, entry.name) ||
        !claims_of_group(input.findings, entry.name).empty()) {
      entries.push_back(entry);
    }
  }
  std::vector<Section> sections(entries.size());
  std::vector<std::string> omissions(entries.size());
  const ProgressLine progress("studying");
  std::atomic<std::size_t> done = 0;
  validation::parallel_for(entries.size(), input.jobs, [&](std::size_t i) {
    progress.show(done, entries.size(), entries[i].name);
    omissions[i] = build_section(sections[i], entries[i], input, scope);
    progress.show(++done, entries.size());
  });
  std::erase(omissions, "");
  sections.push_back(further_section(input.findings));
  sections.push_back(references_section(sections));
  std::erase_if(sections, [](const Section& section) { return section.blocks.empty(); });
  number_figures(sections);
  return {{"splineref: validation report", verdict_blocks(input.findings, omissions, scope.changes),
           sections, report_byline(scope)},
          omissions};
}

}  // namespace splineref::reports
