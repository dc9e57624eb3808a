#include "validation/audit/judging/audit.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "validation/audit/judging/shrink.hpp"

namespace splineref::validation::audit {
namespace {

std::size_t rows_of(const Case& asked) {
  return asked.request.problem.x.size();
}

// A program may abort on tables below its least size. That excuse is gone once it has answered a
// shorter table.
bool crashes_above_its_least_size(const Outcome& outcome, const std::vector<Outcome>& earlier) {
  return outcome.reply.kind == ReplyKind::breakdown &&
         outcome.asked.family.grade == Grade::ordinary &&
         std::ranges::any_of(earlier, [&](const Outcome& other) {
           return other.error && rows_of(other.asked) < rows_of(outcome.asked);
         });
}

// Of the failures that show the worst fault, the one on the fewest points, and on at least three if
// possible.
const Outcome* simplest_wrong(const std::vector<Outcome>& outcomes) {
  std::vector<const Outcome*> wrong = worst_failures(outcomes);
  double worst = 0;
  for (const Outcome* outcome : wrong) {
    worst = std::max(worst, outcome->excess);
  }
  std::erase_if(wrong, [&](const Outcome* one) { return one->excess < least_kept_share * worst; });
  for (const Outcome& outcome : outcomes) {
    if (outcome.verdict == Verdict::wrong && outcome.reply.kind == ReplyKind::refusal) {
      wrong.push_back(&outcome);
    }
  }
  const auto simplest = std::ranges::min_element(wrong, {}, [](const Outcome* outcome) {
    return std::tuple(!outcome->error, outcome->quantity(), rows_of(outcome->asked) < 3,
                      rows_of(outcome->asked));
  });
  return simplest == wrong.end() ? nullptr : *simplest;
}

}  // namespace

Verdict Audit::verdict() const {
  Verdict worst = extrapolated_end() != nullptr ? Verdict::fragile : Verdict::skipped;
  bool checked = false;
  for (const Outcome& outcome : outcomes) {
    worst = std::max(worst, outcome.verdict);
    // Neither derivatives alone nor fewer than four points tell one spline from another.
    checked = checked || (outcome.asked.family.grade == Grade::ordinary && outcome.error &&
                          outcome.quantity() == Quantity::value && rows_of(outcome.asked) >= 4);
  }
  return checked || worst == Verdict::wrong ? worst : Verdict::skipped;
}

std::size_t Audit::count(ReplyKind kind) const {
  return std::ranges::count(outcomes, kind, [](const Outcome& one) { return one.reply.kind; });
}

bool Audit::answers_are_rounded() const {
  const int digits = declared.scope.format == Format::binary64 ? 15 : 6;
  return count(ReplyKind::values) > 0 && std::ranges::all_of(outcomes, [&](const Outcome& outcome) {
           return std::ranges::all_of(outcome.reply.values, [&](double value) {
             return !std::isfinite(value) || to_digits(value, digits) == value;
           });
         });
}

const Outcome* Audit::extrapolated_end() const {
  const auto found = std::ranges::find_if(outcomes, [](const Outcome& one) {
    return !one.extrapolated_ends.empty() && one.verdict == Verdict::sound &&
           one.asked.family.grade == Grade::ordinary;
  });
  return found == outcomes.end() ? nullptr : &*found;
}

const Outcome* Audit::stopped() const {
  const auto unasked = std::ranges::find_if(outcomes, [](const Outcome& one) {
    return one.reply.kind == ReplyKind::not_asked && one.verdict == Verdict::skipped;
  });
  return unasked == outcomes.end() ? nullptr : &*std::prev(unasked);
}

Audit run_audit(const Declaration& declared, std::span<const Case> cases,
                const Responder& responder, const AuditOptions& options) {
  Audit audit{declared};
  audit.outcomes.reserve(cases.size());
  Patience patience(responder);
  for (const Case& asked : cases) {
    if (options.progress) {
      options.progress(audit.outcomes.size(), asked.request);
    }
    Outcome& outcome = audit.outcomes.emplace_back(
        judge_reply(asked, patience.ask(asked.request, asked.family.name)));
    if (crashes_above_its_least_size(outcome, audit.outcomes)) {
      outcome.verdict = Verdict::wrong;
    }
    if (outcome.reply.kind == ReplyKind::breakdown && outcome.verdict == Verdict::wrong) {
      patience.stop_at(asked.request);
    }
  }
  if (const Outcome* simplest = simplest_wrong(audit.outcomes)) {
    audit.diagnosis = diagnose(declared, audit.outcomes);
    audit.example = *simplest;
    if (options.shrink && !patience.has_stopped()) {
      audit.example = shrunk(declared, *simplest, patience);
      audit.curves = along_the_curve(*audit.example, patience);
    }
  }
  return audit;
}

std::vector<Tally> tallies_of(const Audit& audit) {
  const auto rank = [](const Outcome& one) {
    // A missing reply is worse than any error, and a request that was not sent is no reply at all.
    const double missing = one.reply.kind == ReplyKind::not_asked ? -1 : 2;
    return std::pair(one.verdict, one.error.value_or(missing));
  };
  std::vector<Tally> tallies;
  for (const Outcome& outcome : audit.outcomes) {
    auto tally = std::ranges::find_if(tallies, [&](const Tally& other) {
      return other.worst->quantity() == outcome.quantity() &&
             other.worst->asked.family.name == outcome.asked.family.name;
    });
    if (tally == tallies.end()) {
      tally = tallies.insert(tally, {&outcome});
    }
    if (rank(outcome) > rank(*tally->worst)) {
      tally->worst = &outcome;
    }
    tally->excess = std::max(tally->excess, outcome.excess);
  }
  return tallies;
}

}  // namespace splineref::validation::audit
