// Findings as the text of a results file.
#include <cmath>
#include <cstdint>
#include <utility>

#include <nlohmann/json.hpp>

#include "reports/formats/results/results_file.hpp"
#include "reports/formats/results/summary.hpp"
#include "reports/render/lists.hpp"

namespace splineref::reports {
namespace {

using validation::Facts;
using validation::Finding;

// JSON has no NaN and no infinity, and null means that nothing was measured.
struct FactAsJson {
  std::string operator()(bool value) const { return value ? "true" : "false"; }

  std::string operator()(const std::string& text) const { return json_string(text); }

  std::string operator()(double value) const {
    if (std::isnan(value)) {
      return json_string("nan");
    }
    if (std::isinf(value)) {
      return json_string(value > 0 ? "inf" : "-inf");
    }
    const bool whole = value == std::trunc(value) && std::abs(value) < 1e15 &&
                       !(value == 0 && std::signbit(value));
    return whole ? std::to_string(static_cast<std::int64_t>(value)) : nlohmann::json(value).dump();
  }

  std::string operator()(const validation::PrintedNumber& number) const {
    return json_object({{"what", json_string(number.what)},
                        {"printed", json_string(number.printed)},
                        {"computed", json_string(number.computed)}});
  }

  template <class Item>
  std::string operator()(const std::vector<Item>& items) const {
    return "[" + joined(items, ",", *this) + "]";
  }
};

std::string facts_json(const Facts& facts) {
  JsonMembers members;
  members.reserve(facts.size());
  for (const auto& [key, fact] : facts) {
    members.emplace_back(key, std::visit(FactAsJson{}, fact));
  }
  return json_object(members);
}

}  // namespace

JsonMembers compared_members(const Finding& finding) {
  return {{"status", json_string(status_name(finding.status))},
          {"measured", finding.measured ? FactAsJson{}(*finding.measured) : "null"},
          {"limit", finding.limit ? FactAsJson{}(*finding.limit) : "null"},
          {"unit", json_string(finding.unit)}};
}

JsonMembers finding_members(const Finding& finding) {
  JsonMembers members = compared_members(finding);
  members.insert(members.begin(), {{"id", json_string(finding.id)},
                                   {"claim", json_string(finding.claim)},
                                   {"source", json_string(finding.source)}});
  if (!finding.reason.empty()) {
    members.emplace_back("reason", json_string(finding.reason));
  }
  members.emplace_back("witness", facts_json(finding.witness));
  if (!finding.details.empty()) {
    members.emplace_back("details", facts_json(finding.details));
  }
  if (!finding.printed.empty()) {
    members.emplace_back("printed", FactAsJson{}(finding.printed));
  }
  members.emplace_back("replay", json_string(finding.replay));
  return members;
}

std::string document_text(const JsonMembers& document) {
  std::string text = "{";
  for (const auto& [key, value] : document) {
    text += (text.size() > 1 ? ",\n " : "\n ") + json_string(key) + ": ";
    if (!value.starts_with("[{")) {
      text += value;
      continue;
    }
    const char* opening = "[\n  ";
    JsonView(value).for_each_item([&](JsonView item) {
      text += std::exchange(opening, ",\n  ");
      text += item.on_one_line();
    });
    text += "\n ]";
  }
  text += "\n}\n";
  return text;
}

std::string results_text(std::span<const Finding> findings, const Facts& extra) {
  JsonMembers document{{"format", json_string(results_format)}, {"findings", "[]"}};
  for (const Finding& finding : findings) {
    append_json_item(document.back().second, json_object(finding_members(finding)));
  }
  for (const auto& [key, fact] : extra) {
    if (find_member(document, key) == nullptr) {
      document.emplace_back(key, std::visit(FactAsJson{}, fact));
    }
  }
  return document_text(document);
}

}  // namespace splineref::reports
