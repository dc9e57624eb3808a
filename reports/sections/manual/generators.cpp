#include "reports/sections/manual/generators.hpp"

#include <algorithm>
#include <stdexcept>

#include <fmt/format.h>

#include "reports/formats/results/summary.hpp"
#include "reports/render/lists.hpp"
#include "validation/claims/catalogue.hpp"

namespace splineref::reports {
namespace {

// The tables of the catalogue hold no measurement, so they need no run.

std::string claims_manual() {
  std::vector<std::pair<std::string, std::size_t>> groups;
  for (const validation::Claim& claim : validation::catalogue()) {
    const std::string group = group_of(claim.id);
    const auto known = std::ranges::find(groups, group, &decltype(groups)::value_type::first);
    ++(known != groups.end() ? *known : groups.emplace_back(group, 0)).second;
  }
  const auto entry = [](const auto& group) {
    return fmt::format("`{}` {}", group.first, group.second);
  };
  return "The claims in each group: " + joined(groups, ", ", entry) + ".\n";
}

std::string errata_manual() {
  Grid grid{.columns = {{"where"}, {"what is wrong, and what is right"}, {"id"}}};
  for (const validation::Claim& claim : validation::catalogue()) {
    if (claim.erratum) {
      grid.rows.push_back({{claim.source}, {claim.statement}, {claim.id}});
    }
  }
  return markdown_text(grid);
}

struct ManualGenerator {
  std::string_view name;
  std::string (*generate)();
};

constexpr ManualGenerator manual_generators[]{
    {"accuracy", accuracy_manual},
    {"claims", claims_manual},
    {"errata", errata_manual},
};

std::string generated_table(std::string_view name, const std::string& place) {
  for (const ManualGenerator& generator : manual_generators) {
    if (generator.name == name) {
      return generator.generate();
    }
  }
  throw std::invalid_argument(fmt::format("{}: there is no table \"{}\", only {}", place, name,
                                          joined(manual_generators, ", ", &ManualGenerator::name)));
}

}  // namespace

std::string regenerated_page(std::string_view text, const std::string& page) {
  constexpr std::string_view opening = "<!-- generated: ";
  std::string result;
  std::string open_mark;  // the place of a table whose end has not come yet
  bool fenced = false;
  for (int number = 1; !text.empty(); ++number) {
    const std::string_view line = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
    text.remove_prefix(line.size());
    if (!open_mark.empty() && line.starts_with(opening)) {
      break;  // or all between the two would be lost
    }
    if (line.starts_with("<!-- end -->")) {
      open_mark.clear();
    }
    if (!open_mark.empty()) {
      continue;
    }
    result += line;
    fenced = fenced != line.starts_with("```");
    if (!fenced && line.starts_with(opening)) {
      const std::string_view rest = line.substr(opening.size());
      open_mark = fmt::format("{}:{}", page, number);
      result += "\n" + generated_table(rest.substr(0, rest.find(" -->")), open_mark) + "\n";
    }
  }
  if (!open_mark.empty()) {
    throw std::invalid_argument(open_mark + ": this table has no <!-- end -->");
  }
  return result;
}

}  // namespace splineref::reports
