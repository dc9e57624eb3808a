#include "validation/audit/identify.hpp"

#include <algorithm>

#include "validation/audit/diagnosis.hpp"
#include "validation/audit/families.hpp"
#include "validation/fitting/methods.hpp"

namespace splineref::validation::audit {
namespace {

std::vector<Declaration> declarations_to_try() {
  std::vector<Declaration> all;
  for (const Method& method : methods()) {
    const std::vector<Declaration> own = with_each_kind_of_end(method);
    all.insert(all.end(), own.begin(), own.end());
  }
  return all;
}

// Each ends as it begins, for a periodic spline. Between them they reach every branch of the
// usual end rules, and the last is for programs that take only even steps.
std::vector<Case> identifying_cases(const Declaration& asked) {
  const std::vector<Table> tables{{{0, 1, 3, 4, 7, 9, 10, 13}, {1, 3, 4, 9, 8, 2, -1, 1}},
                                  {{0, 1, 2, 4, 5, 7, 8, 10}, {3, 4, 12, 15, 14, 9, 1, 3}},
                                  {{0, 2, 4, 6, 8, 10, 12, 14}, {2, 5, 4, 9, 17, 7, 3, 2}}};
  reference::Random random(0);
  std::vector<Case> cases;
  cases.reserve(tables.size());
  for (const Table& table : tables) {
    const std::string id = "identify-" + name_of(asked) + "-" + std::to_string(cases.size() + 1);
    cases.push_back({{"identify", "tables that tell the methods apart"},
                     {id, spelled_out(posed_problem(asked, table, random)), {}}});
    for (std::size_t i = 0; i + 1 < table.x.size(); ++i) {
      for (const double t : {0.25, 0.625}) {
        cases.back().request.at.push_back(table.x[i] + t * (table.x[i + 1] - table.x[i]));
      }
    }
  }
  return cases;
}

Identity identity_from(const Declaration& asked, const std::vector<Outcome>& answered) {
  std::vector<const Outcome*> evidence(answered.size());
  std::ranges::transform(answered, evidence.begin(), [](const Outcome& one) { return &one; });
  Identity identity{asked, matching_variant(asked, evidence)};
  identity.sentence = identity.match ? match_sentence(*identity.match)
                                     : other_ends_sentence(answered.front())
                                           .value_or("The answers are those of no known spline.");
  return identity;
}

}  // namespace

Identification identify(const Responder& responder) {
  Identification found;
  std::vector<std::vector<double>> seen;
  for (const Declaration& asked : declarations_to_try()) {
    std::vector<Outcome> answered;
    for (Case& question : identifying_cases(asked)) {
      Reply reply = responder(question.request);
      const ReplyKind kind = reply.kind;
      if (kind == ReplyKind::values) {
        answered.push_back({std::move(question), std::move(reply)});
      } else if (kind != ReplyKind::unsupported) {
        found.trouble = judge_reply(std::move(question), std::move(reply));
      }
      if (kind == ReplyKind::breakdown || kind == ReplyKind::silence) {
        return found;
      }
    }
    // A program that ignores the method gives the same answers again.
    if (answered.empty() || std::ranges::count(seen, answered.front().reply.values) > 0) {
      continue;
    }
    seen.push_back(answered.front().reply.values);
    Identity identity = identity_from(asked, answered);
    if (std::ranges::count(found.identities, identity.sentence, &Identity::sentence) == 0) {
      found.identities.push_back(std::move(identity));
    }
  }
  return found;
}

Responder asking_as(const Identity& identity, const Responder& responder) {
  return [asked = identity.asked.options, responder](Request request) {
    request.problem.method = asked.method;
    request.problem.left.kind = asked.left.kind;
    request.problem.right.kind = asked.right.kind;
    request.problem.monotone = false;
    if (!method_named(asked.method).takes_tension) {
      request.problem.tension.clear();
    }
    return responder(request);
  };
}

Finding identification_finding(const Identification& identification, bool strict) {
  Finding finding{.id = "audit/identified/double",
                  .claim = "The program computes a known spline.",
                  .source = "audit"};
  if (identification.identities.empty()) {
    const std::optional<Outcome>& trouble = identification.trouble;
    finding.reason =
        "nothing was checked: " +
        (trouble ? "on request " + trouble->asked.request.id + " the program " + trouble->complaint
                 : "every method is unsupported");
    return finding;
  }
  const Identity& first = identification.identities.front();
  finding.details = {{"identified", first.sentence}};
  if (first.match && first.match->variant.declaration) {
    finding.status = Status::pass;
    return finding;
  }
  finding.reason = first.sentence;
  if (first.match && !first.match->variant.is_fault && !strict) {
    finding.status = Status::warn;
  }
  return finding;
}

}  // namespace splineref::validation::audit
