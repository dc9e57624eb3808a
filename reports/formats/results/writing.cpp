// Findings as the text of a results file.
#include <cmath>
#include <cstdint>

#include "reports/formats/results/results_file.hpp"
#include "reports/formats/results/summary.hpp"

namespace splineref::reports {
namespace {

using validation::Facts;
using validation::Finding;

// JSON has no NaN and no infinity, and null means that nothing was measured.
struct FactWriter {
  JsonWriter& json;

  void operator()(bool value) const { json.boolean(value); }
  void operator()(const std::string& text) const { json.string(text); }

  void operator()(double value) const {
    const bool whole = value == std::trunc(value) && std::abs(value) < 1e15 &&
                       !(value == 0 && std::signbit(value));
    if (std::isnan(value)) {
      json.string("nan");
    } else if (std::isinf(value)) {
      json.string(value > 0 ? "inf" : "-inf");
    } else {
      json.literal(whole ? std::to_string(static_cast<std::int64_t>(value)) : json_real(value));
    }
  }

  void operator()(const validation::PrintedNumber& number) const {
    json.object(JsonLayout::compact);
    json.key("what").string(number.what);
    json.key("printed").string(number.printed);
    json.key("computed").string(number.computed);
    json.close();
  }

  template <class Item>
  void operator()(const std::vector<Item>& items) const {
    json.list(JsonLayout::compact, items, *this);
  }
};

void write_facts(JsonWriter& json, const Facts& facts) {
  json.object(JsonLayout::compact);
  for (const auto& [key, fact] : facts) {
    std::visit(FactWriter{json.key(key)}, fact);
  }
  json.close();
}

void write_compared(JsonWriter& json, const Finding& finding) {
  json.key("status").string(status_name(finding.status));
  for (const auto& [key, number] :
       {std::pair("measured", finding.measured), std::pair("limit", finding.limit)}) {
    if (number) {
      FactWriter{json.key(key)}(*number);
    } else {
      json.key(key).literal("null");
    }
  }
  json.key("unit").string(finding.unit);
}

}  // namespace

std::string compared_json(const Finding& finding) {
  JsonWriter json;
  write_compared(json.object(JsonLayout::compact), finding);
  return json.close().take();
}

std::string finding_json(const Finding& finding) {
  JsonWriter json;
  json.object(JsonLayout::compact);
  json.key("id").string(finding.id);
  json.key("claim").string(finding.claim);
  json.key("source").string(finding.source);
  write_compared(json, finding);
  if (!finding.reason.empty()) {
    json.key("reason").string(finding.reason);
  }
  write_facts(json.key("witness"), finding.witness);
  if (!finding.details.empty()) {
    write_facts(json.key("details"), finding.details);
  }
  if (!finding.printed.empty()) {
    FactWriter{json.key("printed")}(finding.printed);
  }
  json.key("replay").string(finding.replay);
  return json.close().take();
}

// A line for each key and for each finding, so that a change is a line of a diff.
std::string results_text(std::span<const Finding> findings, const Facts& extra) {
  JsonWriter json(1);
  json.object(JsonLayout::lines);
  json.key("format").string(results_format);
  json.key("findings").list(JsonLayout::lines, findings, [&](const Finding& finding) {
    json.literal(finding_json(finding));
  });
  for (const auto& [key, fact] : extra) {
    if (key != "format" && key != "findings") {
      std::visit(FactWriter{json.key(key)}, fact);
    }
  }
  return json.close().take();
}

}  // namespace splineref::reports
