#include "validation/audit/identify/comparison.hpp"

#include <algorithm>
#include <iterator>

#include "validation/audit/cases/families.hpp"
#include "validation/audit/identify/questioning.hpp"

namespace splineref::validation::audit {
namespace {

// Whether the adapter declines a newer word, ignores it, or gives another of our splines for it.
bool gives_a_default(const Declaration& declared, const Responder& responder) {
  Questioning questioning(responder);
  const Answers& answers = questioning.ask(declared);
  if (!answers.answered() || (keys_since_protocol(declared.options) > Protocol::v0_1 &&
                              questioning.ignores_options(answers))) {
    return true;
  }
  if (answers.as_asked) {
    return false;
  }
  const std::optional<Match> match = matching_variant(declared, answers.evidence());
  return match && match->spline() != nullptr;
}

// The declaration, restricted to monotone data if the program takes no other. None if it does not
// offer the spline.
std::optional<Declaration> as_offered(const Responder& responder, const Declaration& declared) {
  if (since_protocol(declared.options) > Protocol::v0_1) {
    if (gives_a_default(declared, responder)) {
      return std::nullopt;
    }
    return Questioning(responder).ask(declared).asked;
  }
  const std::vector<DataPoints> tables{{{0, 1, 3, 4, 7, 9}, {0, 2, -1, 1, 5, 4}},
                                       {{0, 1, 2, 3, 4, 5}, {0, 1, 4, 9, 16, 25}}};
  const bool offered = std::ranges::any_of(tables, [&](const DataPoints& table) {
    reference::Random random(0);
    const Request request{"trial", spelled_out(generated_problem(declared, table, random)), {0.5}};
    return responder(request).kind != ReplyKind::unsupported;
  });
  return offered ? std::optional(declared) : std::nullopt;
}

}  // namespace

std::vector<Declaration> common_splines() {
  std::vector<Declaration> all;
  for (const MethodTraits& method : methods()) {
    const auto first = std::ssize(all);
    for (const Declaration& base : with_each_kind_of_end(method)) {
      all.push_back(base);
      std::ranges::copy_if(with_each_option(base), std::back_inserter(all),
                           [](const Declaration& one) {
                             return is_common_option(one.options) &&
                                    keys_since_protocol(one.options) > Protocol::v0_1;
                           });
    }
    std::ranges::copy(with_each_kind_of_fit(method), std::back_inserter(all));
    if (method.takes_tension_per_length) {
      all.push_back(Declaration(all[first]));
      for (auto declared = all.begin() + first; declared != all.end(); ++declared) {
        declared->options.tension_per_length = declared + 1 == all.end() ? 0.01 : 1;
      }
    }
  }
  return all;
}

std::vector<Audit> audit_each(const Declaration& declared, std::span<const Responder> responders,
                              bool even_if_unoffered) {
  std::vector<std::optional<Declaration>> offers{declared};
  Declaration common = declared;
  for (const Responder& responder : responders.subspan(1)) {
    const auto& offer = offers.emplace_back(as_offered(responder, declared));
    common.scope.monotone_data =
        common.scope.monotone_data || (offer && offer->scope.monotone_data);
  }
  if (!even_if_unoffered &&
      std::ranges::count_if(offers, &std::optional<Declaration>::has_value) == 1) {
    return {};
  }
  const Responder declining = [](const Request& /*request*/) {
    return Reply{ReplyKind::unsupported};
  };
  const std::vector<Case> cases = audit_cases(common);
  std::vector<Audit> audits;
  audits.reserve(responders.size());
  for (std::size_t i = 0; i < responders.size(); ++i) {
    const bool asked = offers[i] || since_protocol(declared.options) == Protocol::v0_1;
    audits.push_back(
        run_audit(common, cases, asked ? responders[i] : declining, {.shrink = false}));
  }
  return audits;
}

}  // namespace splineref::validation::audit
