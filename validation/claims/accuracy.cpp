#include "validation/studies/accuracy.hpp"

#include <string>

#include "validation/claims/studies.hpp"
#include "validation/harness/witness.hpp"

namespace splineref::validation {
namespace {

Facts hard_case_witness(const Variant& variant, const CaseError& error, int order) {
  const HardCase hard = standing_case(variant, error.number);
  Facts facts = witness_of(hard.problem, Precision::binary64);
  facts["case"] = static_cast<double>(hard.number);
  facts["family"] = std::string(name(hard.family));
  facts["derivative"] = static_cast<double>(order);
  facts["at"] = error.at;
  return facts;
}

Measurement measure_accuracy(const Subject& subject, const Variant& variant, int lowest,
                             int highest, bool searched = false) {
  Measurement worst;
  for (int order = lowest; order <= highest; ++order) {
    CaseErrors errors = standing_errors(subject, variant, order);
    std::erase_if(errors, [&](const CaseError& error) {
      return (error.family == HardFamily::searched) != searched;
    });
    if (searched && errors.empty()) {
      continue;  // no double holds this derivative
    }
    const ErrorSummary summary = summary_of(errors).value();
    keep_worst(worst, summary.worst_judged.judged,
               [&] { return hard_case_witness(variant, summary.worst_judged, order); });
    const std::string of = order == 0 ? "" : "derivative " + std::to_string(order) + " ";
    worst.details[of + "max eps"] = summary.worst.max;
    worst.details[of + "rms eps"] = summary.rms;
    worst.details[of + "worst family"] = std::string(name(summary.worst.family));
    worst.details[of + "worst case"] = static_cast<double>(summary.worst.number);
    worst.details[of + "sensitivity"] = summary.worst.sensitivity;
  }
  return worst;
}

Claim value_accuracy(const Variant& variant) {
  const bool plain = held_to_plain_eps(variant);
  return {.id = "accuracy/" + variant.name + "-values",
          .source = "The oracle",
          .statement = variant.words +
                       (plain ? ": values are right to rounding on every hard family."
                              : ": values are right to rounding on well-spread knots, and to their "
                                "condition on the other hard families."),
          .limit = accuracy_limit,
          .unit = plain ? "eps" : "eps × condition",
          .measure = [&variant](const Subject& subject) {
            return measure_accuracy(subject, variant, 0, 0);
          }};
}

Claim derivative_accuracy(const Variant& variant) {
  return {.id = "accuracy/" + variant.name + "-derivatives",
          .source = "The oracle",
          .statement =
              variant.words + ": s′, s″ and s‴ are right to their condition on every hard family.",
          .limit = accuracy_limit,
          .unit = "eps × condition",
          .measure = [&variant](const Subject& subject) {
            return measure_accuracy(subject, variant, 1, orders_of(variant) - 1);
          }};
}

Claim searched_accuracy(const Variant& variant) {
  return {.id = "accuracy/" + variant.name + "-searched",
          .source = "The oracle",
          .statement = variant.words +
                       ": values and derivatives hold the same limits on the worst "
                       "inputs that a hill-climb has found.",
          .limit = accuracy_limit,
          .unit = "eps × condition",
          .measure = [&variant](const Subject& subject) {
            return measure_accuracy(subject, variant, 0, orders_of(variant) - 1, true);
          }};
}

}  // namespace

Claims accuracy_claims() {
  Claims claims;
  for (const Variant& variant : variants()) {
    claims.push_back(value_accuracy(variant));
    claims.push_back(derivative_accuracy(variant));
    if (standing_count(variant) > cases_per_round) {
      claims.push_back(searched_accuracy(variant));
    }
  }
  return claims;
}

}  // namespace splineref::validation
