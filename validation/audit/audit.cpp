#include "validation/audit/audit.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "validation/audit/diagnosis.hpp"
#include "validation/audit/shrink.hpp"

namespace splineref::validation::audit {
namespace {

// A crash on a short table may enforce a least size, unless a shorter one was answered.
bool crashes_above_its_least_size(const Outcome& outcome, const std::vector<Outcome>& earlier) {
  const auto points = [](const Outcome& one) { return one.asked.request.problem.x.size(); };
  return outcome.broke_down() && outcome.asked.family.grade == Grade::ordinary &&
         std::ranges::any_of(earlier, [&](const Outcome& other) {
           return other.error && points(other) < points(outcome);
         });
}

// The lowest derivative on the fewest points, but two points show little.
const Outcome* simplest_wrong(const std::vector<Outcome>& outcomes) {
  const auto rank = [](const Outcome& outcome) {
    const Request& request = outcome.asked.request;
    const std::size_t points = request.problem.x.size();
    return std::tuple(!outcome.error, request.derivative, points < 3, points);
  };
  const Outcome* simplest = nullptr;
  for (const Outcome& outcome : outcomes) {
    if (outcome.verdict == Verdict::wrong && !outcome.broke_down() &&
        (simplest == nullptr || rank(outcome) < rank(*simplest))) {
      simplest = &outcome;
    }
  }
  return simplest;
}

}  // namespace

Verdict Audit::verdict() const {
  Verdict worst = Verdict::skipped;
  bool checked = false;
  for (const Outcome& outcome : outcomes) {
    worst = std::max(worst, outcome.verdict);
    // Neither derivatives alone nor fewer than four points tell one spline from another.
    checked = checked || (outcome.asked.family.grade == Grade::ordinary && outcome.error &&
                          outcome.asked.request.derivative == 0 &&
                          outcome.asked.request.problem.x.size() >= 4);
  }
  return checked || worst == Verdict::wrong ? worst : Verdict::skipped;
}

std::size_t Audit::count(ReplyKind kind) const {
  return std::ranges::count(outcomes, kind, [](const Outcome& one) { return one.reply.kind; });
}

bool Audit::answers_are_rounded() const {
  return count(ReplyKind::values) > 0 && std::ranges::all_of(outcomes, [](const Outcome& outcome) {
           return std::ranges::all_of(outcome.reply.values, [](double value) {
             return !std::isfinite(value) || to_digits(value, 15) == value;
           });
         });
}

Audit run_audit(const Declaration& declared, std::span<const Case> cases,
                const Responder& responder, const AuditOptions& options) {
  Audit audit{declared};
  audit.outcomes.reserve(cases.size());
  std::optional<Reply> stopped;
  for (const Case& asked : cases) {
    if (options.progress) {
      options.progress(audit.outcomes.size(), asked.request);
    }
    Outcome& outcome = audit.outcomes.emplace_back(
        judge_reply(asked, stopped ? *stopped : responder(asked.request)));
    if (crashes_above_its_least_size(outcome, audit.outcomes)) {
      outcome.verdict = Verdict::wrong;
    }
    if (outcome.broke_down() &&
        (outcome.verdict == Verdict::wrong || audit.count(ReplyKind::silence) > 1)) {
      stopped = {.kind = ReplyKind::not_asked,
                 .message = "not asked: the audit stopped at request " + asked.request.id};
    }
  }
  if (const Outcome* simplest = simplest_wrong(audit.outcomes)) {
    audit.diagnosis = diagnose(declared, audit.outcomes);
    audit.example = options.shrink && !stopped ? shrunk(declared, *simplest, responder) : *simplest;
  }
  return audit;
}

std::vector<Tally> tallies_of(const Audit& audit) {
  std::vector<Tally> tallies;
  for (const Outcome& outcome : audit.outcomes) {
    auto tally = std::ranges::find_if(tallies, [&](const Tally& other) {
      return other.worst->asked.family.name == outcome.asked.family.name &&
             other.worst->asked.request.derivative == outcome.asked.request.derivative;
    });
    if (tally == tallies.end()) {
      tally = tallies.insert(tally, {&outcome, nullptr});
    }
    if (std::tie(outcome.verdict, outcome.excess) >
        std::tie(tally->worst->verdict, tally->worst->excess)) {
      tally->worst = &outcome;
    }
    if (outcome.error &&
        (tally->least_accurate == nullptr || outcome.error > tally->least_accurate->error)) {
      tally->least_accurate = &outcome;
    }
    tally->excess = std::max(tally->excess, outcome.excess);
    ++tally->requests;
    tally->skipped += outcome.verdict == Verdict::skipped ? 1 : 0;
  }
  return tallies;
}

}  // namespace splineref::validation::audit
