// Running every claim against every fault would take minutes. Three things make it seconds: a trial
// keeps the oracle's answers, a fault is tried only on trials that reach it, and a claim is done
// with a fault at its first failing trial.
#include "validation/faults/matrix.hpp"

#include <map>
#include <optional>

#include "validation/harness/parallel.hpp"
#include "validation/harness/survey.hpp"

namespace splineref::validation {
namespace {

// Our fitters in double, marking each fault that would have changed what they are asked.
Subject spy_marking(std::vector<bool>& reached) {
  Subject spy = our_fitters(Precision::binary64);
  spy.fit = [&reached, sound = spy.fit](const Problem& problem) {
    for (std::size_t f = 0; f < reached.size(); ++f) {
      reached[f] = reached[f] || (faults()[f].touches && faults()[f].touches(problem));
    }
    return sound(problem);
  };
  const auto watch = [&reached](auto& member) {
    member = [&reached, sound = member](const auto&... arguments) {
      for (std::size_t f = 0; f < reached.size(); ++f) {
        reached[f] = reached[f] || faults()[f].plant;
      }
      return sound(arguments...);
    };
  };
  watch(spy.fit_path);
  watch(spy.hyperbolic_constants);
  watch(spy.eliminate);
  watch(spy.average_preserving);
  return spy;
}

// `measure` is one problem of a survey, or the whole of any other claim.
void add_catches(const std::function<double(const Subject&)>& measure, double limit,
                 const std::vector<Subject>& stand_ins, std::vector<bool>& caught) {
  const auto holds_for = [&](const Subject& subject) {
    try {
      return measure(subject) <= limit;
    } catch (const std::exception&) {
      return false;
    }
  };
  std::vector<bool> reached(stand_ins.size());
  if (!holds_for(spy_marking(reached))) {
    return;
  }
  for (std::size_t f = 0; f < stand_ins.size(); ++f) {
    if (reached[f] && !caught[f] && !holds_for(stand_ins[f])) {
      const Precision precision = stand_ins[f].precision;
      caught[f] = precision == Precision::binary64 || holds_for(our_fitters(precision));
    }
  }
}

// For each fault, whether the claim catches it. Nothing if the claim is skipped.
std::optional<std::vector<bool>> catches_of(const Claim& claim,
                                            const std::vector<Subject>& stand_ins) {
  std::vector<bool> caught(stand_ins.size());
  if (const auto* survey = claim.measure.target<Survey>()) {
    for (const Problem& problem : survey->problems()) {
      std::map<Precision, Trial> trials;
      const auto measure = [&](const Subject& subject) {
        Trial& trial =
            trials.try_emplace(subject.precision, problem, subject.precision).first->second;
        Measurement unused;
        return trial.run(survey->measure, subject, unused);
      };
      add_catches(measure, claim.limit, stand_ins, caught);
    }
    return caught;
  }
  bool skipped = false;
  const auto measure = [&](const Subject& subject) {
    const Measurement whole = claim.measure(subject);
    skipped = whole.skipped.has_value();
    return whole.value;
  };
  add_catches(measure, claim.limit, stand_ins, caught);
  return skipped ? std::nullopt : std::optional(caught);
}

}  // namespace

FaultMatrix fault_matrix(const Claims& claims, unsigned jobs) {
  FaultMatrix matrix;
  std::vector<Subject> stand_ins;
  stand_ins.reserve(faults().size());
  matrix.rows.reserve(faults().size());
  for (const Fault& fault : faults()) {
    stand_ins.push_back(with_fault(fault));
    matrix.rows.push_back({&fault, {}});
  }
  std::vector<std::optional<std::vector<bool>>> catches(claims.size());
  parallel_for(claims.size(), jobs,
               [&](std::size_t c) { catches[c] = catches_of(claims[c], stand_ins); });
  for (std::size_t c = 0; c < claims.size(); ++c) {
    if (!catches[c]) {
      continue;
    }
    matrix.claims.push_back(claims[c].id);
    for (std::size_t f = 0; f < matrix.rows.size(); ++f) {
      if ((*catches[c])[f]) {
        matrix.rows[f].caught_by.push_back(claims[c].id);
      }
    }
  }
  return matrix;
}

}  // namespace splineref::validation
