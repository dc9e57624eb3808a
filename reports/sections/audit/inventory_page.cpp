// The page of an audit with no declared method.
#include <algorithm>
#include <iterator>
#include <map>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "reports/io/escape.hpp"
#include "reports/io/numbers.hpp"
#include "reports/render/lists.hpp"
#include "reports/sections/audit/findings.hpp"
#include "reports/sections/audit/pages.hpp"
#include "reports/sections/audit/wording.hpp"

namespace splineref::reports {
namespace {

using audit::InventoryItem;

// Further failures get only their line in the table, since they mostly have the same cause.
constexpr std::size_t diagnosed_items = 3;

bool item_is_wrong(const InventoryItem& item) {
  return item.audit && (item.audit->verdict() == audit::Verdict::wrong ||
                        item.audit->verdict() == audit::Verdict::skipped);
}

// Follows "it".
std::string item_title(const InventoryItem& item) {
  const audit::Identity& identity = item.identity;
  return identity.declared ? description_of(*identity.declared) : "an unknown spline";
}

Paragraph inventory_conclusion(const audit::Inventory& inventory, bool strict) {
  const std::vector<InventoryItem>& items = inventory.items;
  const std::string splines = counted(items.size(), "spline");
  if (const auto first = std::ranges::find_if(items, item_is_wrong); first != items.end()) {
    const auto others = std::ranges::count_if(items, item_is_wrong) - 1;
    return {fmt::format("Wrong: it fails as {}{} of its {}", item_title(*first),
                        others > 0 ? fmt::format(", and as {} more", others) : ", one", splines),
            Tone::bad};
  }
  const auto unknown =
      std::ranges::count_if(items, [](const InventoryItem& one) { return !one.audit; });
  if (unknown > 0) {
    return {(items.size() == 1 ? std::string("Not identified: it is")
                               : fmt::format("Not identified: {} of its {} {}", unknown, splines,
                                             unknown == 1 ? "is" : "are")) +
                " none of our methods, so there is no right answer to hold it to",
            Tone::bad};
  }
  const std::string what =
      "it is " + item_title(items.front()) + ", and " + counted(items.size() - 1, "other spline");
  if (std::ranges::all_of(items, [](const InventoryItem& one) {
        return one.audit->verdict() == audit::Verdict::sound && !one.identity.misnamed;
      })) {
    return {"Passed: " + what, Tone::good};
  }
  return warned_conclusion(what, strict);
}

Grid inventory_grid(const audit::Inventory& inventory) {
  Grid grid{.caption = "The least correct digits of the values on ordinary/hard/extreme problems",
            .columns = {{"spline"}, {"verdict"}, {"digits"}, {"asked for as"}}};
  for (const auto& [identity, result, profile] : inventory.items) {
    const std::string asked = name_of(identity.asked);
    if (result) {
      const std::string spline = name_of(result->declared);
      grid.rows.push_back(
          {{spline},
           {std::string(name(result->verdict())), verdict_tone(result->verdict())},
           {digits_by_grade(*result)},
           {asked == spline ? "" : asked, identity.misnamed ? Tone::warning : Tone::plain}});
    } else {
      grid.rows.push_back(
          {{"unknown"}, {profile ? "profiled" : "not checked", Tone::bad}, {}, {asked}});
    }
  }
  if (std::ranges::all_of(grid.rows, [](const auto& row) { return row.back().text.empty(); })) {
    grid.columns.pop_back();
    std::ranges::for_each(grid.rows, [](auto& row) { row.pop_back(); });
  }
  return grid;
}

// One line for each kind of warning, over all the splines that are not wrong.
std::vector<std::string> warning_lines(const audit::Inventory& inventory) {
  std::map<audit::Verdict, std::vector<std::string>> families;
  const auto add = [&](audit::Verdict verdict, const std::string& family) {
    if (verdict > audit::Verdict::sound && std::ranges::count(families[verdict], family) == 0) {
      families[verdict].push_back(family);
    }
  };
  for (const InventoryItem& item : inventory.items) {
    if (!item.audit || item_is_wrong(item)) {
      continue;
    }
    for (const audit::Outcome& outcome : item.audit->outcomes) {
      add(outcome.verdict, outcome.asked.family.name);
    }
    if (item.audit->extrapolated_end() != nullptr) {
      add(audit::Verdict::fragile, "the curvature at an end knot");
    }
  }
  std::vector<std::string> lines;
  lines.reserve(families.size() + 1);
  for (const auto& [verdict, names] : families) {
    lines.push_back(fmt::format("Some are {} on: {}.", name(verdict), fmt::join(names, ", ")));
  }
  const auto first = std::ranges::find_if(inventory.items, [](const InventoryItem& one) {
    return one.audit && one.audit->verdict() > audit::Verdict::sound && !item_is_wrong(one);
  });
  if (first != inventory.items.end()) {
    lines.push_back("For the details of one, declare it: " + flags_of(first->audit->declared));
  }
  return lines;
}

Section failure_of_item(const InventoryItem& item, const Audience& audience) {
  const audit::Audit& result = *item.audit;
  Section section{item_title(item), {conclusion_of(result, audience.strict)}};
  if (!result.example) {
    section.blocks.emplace_back(Bullets{complaint_lines(result)});
  }
  append(section.blocks, diagnosis_blocks(result, audience.command, &item.identity));
  append(section.blocks, example_plots(result, slug(name_of(result.declared))));
  return section;
}

Section unknown_item_section(const InventoryItem& item, const Audience& audience, bool alone) {
  const std::string asked = "Asked for " + description_of(item.identity.asked);
  Section section{alone ? "Profile" : asked,
                  {Paragraph{(alone ? "" : asked + ". ") + identity_sentence(item.identity)}}};
  if (item.profile) {
    append(section.blocks, profile_blocks(*item.profile, audience));
  }
  return section;
}

}  // namespace

Page inventory_page(const audit::Inventory& inventory, const Audience& audience) {
  const std::vector<InventoryItem>& items = inventory.items;
  if (items.empty()) {
    return {"Audit",
            {Paragraph{"Failed: " + findings_of(inventory, false).front().reason, Tone::bad}}};
  }
  const bool alone = items.size() == 1;
  Page page{"Audit"};
  if (alone && items.front().audit) {
    page = audit_page(*items.front().audit, audience, &items.front().identity);
    if (items.front().identity.known) {
      page.opening.emplace_back(Paragraph{identity_sentence(items.front().identity)});
    }
  } else {
    page.opening.emplace_back(inventory_conclusion(inventory, audience.strict));
  }
  if (!alone) {
    page.sections.push_back(
        {"Splines", {inventory_grid(inventory), Bullets{warning_lines(inventory)}}});
  }
  if (!inventory.notes.empty()) {
    Bullets notes;
    std::ranges::transform(inventory.notes, std::back_inserter(notes.items), note_sentence);
    page.opening.emplace_back(std::move(notes));
  }
  std::size_t diagnosed = 0;
  for (const InventoryItem& item : items) {
    if (!alone && item_is_wrong(item) && diagnosed++ < diagnosed_items) {
      page.sections.push_back(failure_of_item(item, audience));
    }
    if (item.profile || !item.audit) {
      page.sections.push_back(unknown_item_section(item, audience, alone));
    }
  }
  return page;
}

}  // namespace splineref::reports
