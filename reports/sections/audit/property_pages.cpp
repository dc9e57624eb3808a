// A program's properties in words and tables.
#include <algorithm>
#include <functional>

#include <fmt/format.h>

#include "reports/io/escape.hpp"
#include "reports/render/lists.hpp"
#include "reports/sections/audit/pages.hpp"
#include "reports/sections/audit/wording.hpp"

namespace splineref::reports {
namespace {

using audit::PropertyResult;

std::string property_list(const audit::PropertyAudit& result, std::string_view separator,
                          const std::function<bool(const PropertyResult&)>& test) {
  std::vector<std::string> names;
  for (const PropertyResult& one : result.results) {
    if (test(one)) {
      names.push_back(name_of(one.property));
    }
  }
  return joined(names, separator);
}

Cell property_cell(const PropertyResult& result) {
  if (!result.measured) {
    return {"not checked", Tone::muted};
  }
  return result.holds() ? Cell{"holds", Tone::good} : Cell{"fails", Tone::bad};
}

Paragraph properties_conclusion(const audit::PropertyAudit& result, bool strict) {
  const std::string held = property_list(result, ", ", &PropertyResult::holds);
  const std::string failed = property_list(
      result, ", ", [](const PropertyResult& one) { return one.example.has_value(); });
  const std::string unchecked =
      property_list(result, ", ", [](const PropertyResult& one) { return !one.measured; });
  if (!failed.empty()) {
    return {"Wrong: it fails " + failed + (held.empty() ? "" : ", and holds " + held), Tone::bad};
  }
  if (!unchecked.empty()) {
    return {"Failed: nothing was checked of " + unchecked + ", as no table got its values",
            Tone::bad};
  }
  if (result.unanswered > 0) {
    return warned_conclusion("it holds " + held + " on the tables that it answers", strict);
  }
  return {"Passed: it holds " + held, Tone::good};
}

Section failure_section(const PropertyResult& result, const Audience& audience) {
  const audit::Observation& example = *result.example;
  const std::string property = name_of(result.property);
  Section section{
      property,
      {Paragraph{property + ": on this table the program " + complaint_of(example) + ":"},
       example_table(example.requests.front().problem)}};
  if (const std::string remark = remark_of(result); !remark.empty()) {
    section.blocks.emplace_back(Paragraph{remark});
  }
  // The worst point is enough to see it again.
  std::vector<audit::Request> requests = example.requests;
  for (audit::Request& request : requests) {
    request.at = example.at.empty() ? request.at : std::vector{request.at[example.worst]};
  }
  add_replay(requests, audience.command, section.blocks);
  if (!example.at.empty()) {
    const auto [expected_name, received_name] = curve_names(result.property.kind);
    append(section.blocks, curve_plots({.name = slug(property),
                                        .problem = example.requests.front().problem,
                                        .at = example.at,
                                        .expected = example.expected,
                                        .received = example.received,
                                        .expected_name = expected_name,
                                        .received_name = received_name}));
  }
  return section;
}

}  // namespace

Page properties_page(const audit::PropertyAudit& result, const Audience& audience) {
  Page page{"Audit of properties", {properties_conclusion(result, audience.strict)}};
  if (name_of(result.asked) != name_of(audit::Declaration{})) {
    page.opening.emplace_back(
        Paragraph{"The requests ask for " + description_of(result.asked) + "."});
  }
  if (result.unanswered > 0) {
    page.opening.emplace_back(
        Paragraph{fmt::format("Unanswered requests: {}. At the first, the program {}",
                              result.unanswered, trouble_of(result))});
  }
  Grid grid{
      .columns = {{"property"}, {"verdict"}, {"defect", true}, {"limit", true}, {"the program"}}};
  for (const PropertyResult& one : result.results) {
    grid.rows.push_back({{name_of(one.property)},
                         property_cell(one),
                         {one.measured ? fmt::format("{:.2g}", *one.measured) : "–"},
                         {fmt::format("{}", one.limit)},
                         {statement_of(one.property) +
                          (one.holds() && !remark_of(one).empty() ? ". " + remark_of(one) : "")}});
  }
  page.sections.push_back({"Properties", {std::move(grid)}});
  for (const PropertyResult& one : result.results) {
    if (one.example) {
      page.sections.push_back(failure_section(one, audience));
    }
  }
  return page;
}

std::vector<Block> profile_blocks(const audit::PropertyAudit& profile, const Audience& audience) {
  Grid grid{.caption = "Its profile", .columns = {{"property"}, {"verdict"}, {"seen"}}};
  for (const PropertyResult& one : profile.results) {
    const std::string seen = one.example ? "It " + complaint_of(*one.example) + ". " : "";
    grid.rows.push_back({{name_of(one.property)}, property_cell(one), {seen + remark_of(one)}});
  }
  std::vector<Block> blocks{std::move(grid)};
  if (const std::string held = property_list(profile, ",", &PropertyResult::holds); !held.empty()) {
    const std::string flags = flags_of(profile.asked);
    blocks.emplace_back(Paragraph{
        "To hold it to what it has (name a property that fails to get a small example):"});
    blocks.emplace_back(Code{fmt::format("splineref audit {}--properties {} -- {}",
                                         flags == flags_of(audit::Declaration{}) ? "" : flags + " ",
                                         held, audience.command)});
  }
  return blocks;
}

}  // namespace splineref::reports
