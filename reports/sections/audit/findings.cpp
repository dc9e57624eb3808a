#include "reports/sections/audit/findings.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "reports/sections/audit/sentences.hpp"
#include "validation/harness/witness.hpp"

namespace splineref::reports {
namespace {

using audit::Outcome;
using audit::ReplyKind;
using audit::Verdict;
using validation::Fact;
using validation::Facts;
using validation::Finding;
using validation::Status;

Status status_of_verdict(Verdict verdict, bool strict) {
  if (verdict <= Verdict::sound) {
    return verdict == Verdict::sound ? Status::pass : Status::skipped;
  }
  return strict || verdict == Verdict::wrong ? Status::fail : Status::warn;
}

Fact received_fact(double received) {
  return std::isfinite(received) ? Fact(received) : Fact(std::string("null"));
}

Facts request_witness(const audit::Request& request) {
  Facts facts = validation::witness_of(reference::converted<reference::Wide>(request.problem),
                                       reference::Precision::binary64);
  facts["request"] = request.id;
  facts["derivative"] = static_cast<double>(request.derivative);
  return facts;
}

Facts outcome_witness(const Outcome& outcome, std::size_t point) {
  const audit::Request& request = outcome.asked.request;
  Facts facts = request_witness(request);
  if (request.level) {
    facts["solve"] = *request.level;
  } else if (outcome.error) {
    facts["at"] = request.at[point];
    facts["expected"] = static_cast<double>(outcome.asked.truth[point]);
    facts["received"] = received_fact(outcome.reply.values[point]);
    if (!request.from.empty()) {
      facts["from"] = request.from[point];
    }
  }
  return facts;
}

// The gate groups findings by this text, so it has no figure that differs between families.
std::string cause_of(const audit::Audit& result, const Outcome& worst) {
  if (worst.verdict == Verdict::slow) {
    return "The program times out.";
  }
  if (result.verdict() == Verdict::wrong && (worst.error || worst.verdict == Verdict::wrong)) {
    std::string cause = "It is wrong as " + description_of(result.declared) + ".";
    for (const std::string& sentence : diagnosis_sentences(result)) {
      cause += " " + sentence;
    }
    return cause;
  }
  if (worst.asked.family.grade == audit::Grade::bad) {
    return "The program does not refuse bad tables.";
  }
  if (!worst.error) {
    return "The program refuses valid tables, or crashes on them.";
  }
  return "The program loses digits on " + std::string(name(worst.asked.family.grade)) +
         " problems.";
}

// The ids lack their group and their format.
Finding tally_finding(const audit::Audit& result, const audit::Tally& tally, bool strict) {
  const Outcome& worst = *tally.worst;
  const audit::Family& family = worst.asked.family;
  const std::string quantity(name(worst.quantity()));
  const bool bad = family.grade == audit::Grade::bad;
  Finding finding{.id = family.name + "-" + (bad ? "refused" : quantity),
                  .claim = bad ? "The program refuses " + family.description + "."
                               : "The program gives the spline's " + quantity + " for " +
                                     family.description + ".",
                  .status = status_of_verdict(worst.verdict, strict),
                  .reason = complaint_of(worst)};
  if (worst.verdict == Verdict::skipped) {
    return finding;
  }
  finding.witness = outcome_witness(worst, worst.worst);
  finding.details = {{"verdict", std::string(name(worst.verdict))},
                     {"grade", std::string(name(family.grade))}};
  if (worst.verdict != Verdict::sound) {
    finding.reason =
        std::string(name(worst.verdict)) + ": on request " + worst.asked.request.id +
        (worst.reply.kind == ReplyKind::not_asked ? " the program was " : " the program ") +
        complaint_of(worst);
    finding.details["cause"] = cause_of(result, worst);
  }
  if (worst.verdict == Verdict::wrong && result.diagnosis) {
    finding.details["diagnosis"] = diagnosis_sentences(result);
  }
  finding.measured = bad ? (worst.verdict == Verdict::sound ? 0 : 1) : tally.excess;
  finding.limit = bad ? 0 : limit_of(family.grade, worst.asked.format);
  finding.unit = bad ? "count" : "eps";
  if (worst.error) {
    finding.details["correct_digits"] = std::floor(100 * audit::correct_digits(*worst.error)) / 100;
    finding.details["sensitivity"] = audit::to_digits(worst.asked.sensitivity, 3);
  }
  return finding;
}

Finding coverage_finding(const audit::Audit& result) {
  const bool checked = result.verdict() != Verdict::skipped;
  const auto skipped = result.count(ReplyKind::unsupported) + result.count(ReplyKind::not_asked);
  const std::string why =
      result.excuse ? excuse_text(*result.excuse) : "no ordinary problem got its values";
  return {.id = "requests-skipped",
          .claim = "The program answers an ordinary problem. Its skipped requests are counted.",
          .status = checked ? Status::pass : Status::fail,
          .measured = static_cast<double>(skipped),
          .unit = "count",
          .reason = checked ? "" : "nothing was checked: " + why,
          .details = {{"requests", static_cast<double>(result.outcomes.size())}}};
}

// Something that should never happen, and is a warning if it does.
Finding warning_count(Finding finding, std::size_t count, bool strict) {
  finding.status = status_of_verdict(count > 0 ? Verdict::fragile : Verdict::sound, strict);
  finding.measured = static_cast<double>(count);
  finding.limit = 0;
  finding.unit = "count";
  if (count == 0) {
    finding.reason.clear();
  }
  return finding;
}

Finding unanswered_finding(std::size_t count, const std::string& reason, bool strict) {
  return warning_count({.id = "requests-unanswered",
                        .claim = "The program never crashes or hangs, and refuses no valid table.",
                        .reason = reason},
                       count, strict);
}

Finding end_knot_finding(const audit::Audit& result, bool strict) {
  const Outcome* example = result.extrapolated_end();
  Finding finding = warning_count(
      {.id = "end-knot-curvature",
       .claim = "At an end knot the program gives the second derivative of the piece inside.",
       .reason = "it gives that of the extrapolated side"},
      example != nullptr ? 1 : 0, strict);
  if (example != nullptr) {
    finding.witness = outcome_witness(*example, example->extrapolated_ends.front());
    finding.details["cause"] = "The second derivative at an end knot is that of the other side.";
  }
  return finding;
}

Finding property_finding(const audit::PropertyResult& result) {
  const std::string statement = statement_of(result.property);
  Finding finding{
      .id = name_of(result.property),
      .claim = "The program " + statement + ".",
      .status = result.holds() ? Status::pass : Status::fail,
      .measured = result.measured,
      .limit = result.limit,
      .unit = result.property.kind == audit::PropertyKind::order ? "order" : "relative"};
  if (!result.measured) {
    finding.reason = "nothing was checked: no table for this property got its values";
  } else if (const std::optional<audit::Observation>& example = result.example) {
    finding.reason = "the program " + complaint_of(*example);
    finding.details["cause"] = "It is not true that the program " + statement + ".";
    finding.witness = request_witness(example->requests.front());
    if (!example->at.empty()) {
      finding.witness["at"] = example->at[example->worst];
      finding.witness["expected"] = received_fact(example->expected[example->worst]);
      finding.witness["received"] = received_fact(example->received[example->worst]);
    }
  }
  if (const std::string remark = remark_of(result); !remark.empty()) {
    finding.details["remark"] = remark;
  }
  return finding;
}

std::vector<Finding> placed(std::vector<Finding> findings, const std::string& group,
                            audit::Format format, const std::string& source) {
  for (Finding& finding : findings) {
    finding.id = group + "/" + finding.id + "/" + std::string(name(format));
    finding.source = source;
  }
  return findings;
}

Finding identification_finding(const audit::Inventory& inventory) {
  Finding finding{.id = "identified", .claim = "The program computes known splines."};
  if (inventory.items.empty()) {
    const std::optional<Outcome>& trouble = inventory.trouble;
    finding.reason =
        "nothing was checked: " + (trouble ? "no method was answered. " + trouble_sentence(*trouble)
                                           : "every method is unsupported");
    return finding;
  }
  finding.details = {{"identified", identity_sentence(inventory.items.front().identity)}};
  const auto unknown = std::ranges::find_if(
      inventory.items, [](const audit::InventoryItem& item) { return !item.identity.declared; });
  if (unknown == inventory.items.end()) {
    finding.status = Status::pass;
  } else {
    finding.reason = identity_sentence(unknown->identity);
  }
  return finding;
}

}  // namespace

std::vector<Finding> findings_of(const audit::Audit& result, bool strict) {
  std::vector<Finding> findings{coverage_finding(result)};
  for (const audit::Tally& tally : tallies_of(result)) {
    findings.push_back(tally_finding(result, tally, strict));
  }
  findings.push_back(end_knot_finding(result, strict));
  // This count lets the gate see a new crash in a family that already has no correct digit.
  const auto unanswered = std::ranges::count_if(result.outcomes, [](const Outcome& outcome) {
    return outcome.broke_down() ||
           (outcome.reply.kind == ReplyKind::refusal && outcome.verdict != Verdict::sound);
  });
  findings.push_back(
      unanswered_finding(unanswered, "the findings of the families name the requests", strict));
  return placed(std::move(findings), "audit-" + name_of(result.declared),
                result.declared.scope.format, "audit of " + description_of(result.declared));
}

std::vector<Finding> findings_of(const audit::PropertyAudit& result, const std::string& group,
                                 bool strict) {
  std::vector<Finding> findings;
  std::ranges::transform(result.results, std::back_inserter(findings), property_finding);
  findings.push_back(
      unanswered_finding(result.unanswered, "the program " + trouble_of(result), strict));
  return placed(std::move(findings), group, result.asked.scope.format, "audit of properties");
}

std::vector<Finding> findings_of(const audit::Inventory& inventory, bool strict) {
  std::vector<Finding> findings{identification_finding(inventory)};
  const auto misnamed = [](const audit::InventoryItem& item) { return item.identity.misnamed; };
  findings.push_back(warning_count({.id = "methods-as-asked",
                                    .claim = "The program gives each method that it is asked for.",
                                    .reason = "it gives another method in place of one"},
                                   std::ranges::count_if(inventory.items, misnamed), strict));
  findings = placed(std::move(findings), "audit", inventory.scope.format, "audit");
  for (const audit::InventoryItem& item : inventory.items) {
    if (item.audit) {
      std::ranges::move(findings_of(*item.audit, strict), std::back_inserter(findings));
    }
  }
  return findings;
}

}  // namespace splineref::reports
