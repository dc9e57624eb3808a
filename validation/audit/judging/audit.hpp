// Audits a program: asks, judges, and explains what is wrong.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "validation/audit/judging/diagnosis.hpp"

namespace splineref::validation::audit {

// The adapter does not know a word that the protocol gained after its first release.
struct UnknownWord {
  std::optional<Outcome> trouble{};  // its refusal or crash; none if it ignores a key
};

struct Audit {
  Declaration declared;
  std::vector<Outcome> outcomes{};  // one for each case, in their order
  // If it is wrong: how, the simplest request that shows the worst fault, and the same at enough
  // points to draw.
  std::optional<Diagnosis> diagnosis{};
  std::optional<Outcome> example{};
  std::optional<Outcome> curves{};
  std::optional<UnknownWord> excuse{};  // if any, nothing was asked

  // The worst of all; `skipped` if no ordinary value was judged.
  Verdict verdict() const;
  std::size_t count(ReplyKind kind) const;
  bool answers_are_rounded() const;  // to fewer digits than the format has
  // The first outcome with an s″ from the extrapolated side of an end knot, or null.
  const Outcome* extrapolated_end() const;
  // The outcome after which no more was asked, or null.
  const Outcome* stopped() const;
};

struct AuditOptions {
  bool shrink = true;  // takes requests beyond the cases
  std::function<void(std::size_t done, const Request& next)> progress{};
};

// Stops once the program crashes on an ordinary problem. Timeouts are left to Patience.
Audit run_audit(const Declaration& declared, std::span<const Case> cases,
                const Responder& responder, const AuditOptions& options = {});

// The outcomes of one family and one quantity. It points into the audit.
struct Tally {
  const Outcome* worst;  // by verdict, then by error: the one that tables and prose both quote
  double excess = 0;     // the greatest
};

std::vector<Tally> tallies_of(const Audit& audit);

}  // namespace splineref::validation::audit
