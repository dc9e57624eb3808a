#include "validation/audit/identify/identify.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>
#include <utility>

#include "validation/audit/identify/questioning.hpp"
#include "validation/audit/identify/rules.hpp"
#include "validation/audit/properties/properties.hpp"

namespace splineref::validation::audit {
namespace {

using AnswersList = std::vector<const Answers*>;

// The requests for one method.
struct MethodAnswers {
  AnswersList ends;  // as with_each_kind_of_end() lists them
  AnswersList pairings{};

  Method id() const { return ends.front()->asked.options.method; }
};

EndKind left_kind(const Answers& answers) {
  return answers.asked.options.left_end().kind;
}

Response response_of(const Answers& answers) {
  if (answers.answered()) {
    return answers.as_asked ? Response::requested : Response::other;
  }
  return answers.broke_down ? Response::crash : Response::declined;
}

bool has_new_end(const Answers* answers) {
  return since_protocol(answers->asked.options.method, left_kind(*answers)) > Protocol::v0_1;
}

bool has_right_ends(const Answers& pairing, const MethodAnswers& method) {
  const auto is_right = [&](EndKind kind) {
    return std::ranges::any_of(
        method.ends, [&](const Answers* one) { return one->as_asked && left_kind(*one) == kind; });
  };
  return is_right(left_kind(pairing)) && is_right(pairing.asked.options.right_end().kind);
}

bool takes_unlike_ends(const MethodAnswers& method) {
  return std::ranges::any_of(method.pairings, [&](const Answers* one) {
    return one->answered() && has_right_ends(*one, method) &&
           (one->as_asked ||
            gap_of_model(model_of(Misreading::ends_swapped), one->replies.front()) <= rough_match);
  });
}

// The program may have an end slope or curvature of its own, the same for every table.
std::optional<Match> match_with_fixed_ends(Declaration other, Evidence evidence) {
  const std::optional<OtherEnds> ends = other_ends_in(*evidence.front());
  if (!ends) {
    return std::nullopt;
  }
  DoubleProblem problem = ends->request.problem;
  problem.interpolation() = {{EndKind::slope, ends->found[0]}, {EndKind::slope, ends->found[1]}};
  const auto end_at = [&](double x, int order) {
    const double value = our_answers({"", problem, {x}, order}).front();
    return reference::BasicEnd<double>{order == 1 ? EndKind::slope : EndKind::curvature,
                                       std::abs(value) < close_match ? 0 : to_digits(value, 11)};
  };
  other.free_left = other.free_right = false;
  for (const auto& [left, right] : {std::pair(1, 1), {2, 2}, {1, 2}, {2, 1}}) {
    other.options.interpolation() = {end_at(problem.x.front(), left),
                                     end_at(problem.x.back(), right)};
    const Model model = model_of(other);
    if (std::ranges::all_of(evidence, [&](const Outcome* outcome) {
          return gap_of_model(model, *outcome) <= close_match;
        })) {
      return Match{other, 0};
    }
  }
  return std::nullopt;
}

std::optional<Match> match_for(const Answers& answers) {
  const std::vector<const Outcome*> evidence = answers.evidence();
  std::optional<Match> match = matching_variant(answers.asked, evidence);
  // On one table any ends look fixed.
  return !match && evidence.size() > 1 ? match_with_fixed_ends(answers.asked, evidence) : match;
}

class Identifier {
 public:
  Identifier(const Responder& responder, const Scope& scope)
      : questioning_(responder), scope_(scope) {}

  Identification run() {
    std::vector<MethodAnswers> all;
    for (const MethodTraits& method : methods()) {
      all.push_back({ask_each_end(method)});
    }
    reads_method_ = std::ranges::none_of(all, [&](const MethodAnswers& method) {
      return since_protocol(method.id()) > Protocol::v0_1 && is_borrowed(*method.ends.front());
    });
    for (MethodAnswers& method : all) {
      for (const Answers* end : method.ends) {
        decide(Word::end, *end, method, Depth::full);
      }
      method.pairings = ask_each_pairing(method);
      for (const Answers* pairing : method.pairings) {
        decide(Word::pairing, *pairing, method, Depth::brief);
      }
    }
    for (const MethodAnswers& method : all) {
      for (const Answers* base : method.ends) {
        try_each_option(*base, method);
      }
    }
    for (const MethodAnswers& method : all) {
      try_each_kind_of_fit(method);
    }
    found_.trouble = questioning_.trouble();
    if (!found_.identities.empty()) {
      found_.identities.front().depth = Depth::full;
      note_breakdowns();
    }
    return std::move(found_);
  }

 private:
  // What is asked.

  const Answers& ask(Declaration asked) {
    asked.scope = scope_;
    return questioning_.ask(asked);
  }

  AnswersList ask_each_end(const MethodTraits& method) {
    AnswersList ends;
    for (const Declaration& asked : with_each_kind_of_end(method)) {
      // A crash on natural ends may be for want of an end value, so a slope is still tried.
      if (ends.size() > 1 && ends[0]->broke_down && !ends[1]->answered()) {
        break;
      }
      ends.push_back(&ask(asked));
    }
    return ends;
  }

  // A program may decline on both sides a kind of end that it takes on one.
  AnswersList ask_each_pairing(const MethodAnswers& method) {
    const bool tries_declined =
        std::ranges::any_of(method.ends, &Answers::as_asked) ||
        (method.id() == Method::cubic && std::ranges::none_of(method.ends, &Answers::answered));
    const auto pairs = [&](const Answers* one) {
      return left_kind(*one) != EndKind::periodic &&
             (one->as_asked || (tries_declined && response_of(*one) == Response::declined));
    };
    AnswersList pairings;
    for (const Answers* left : method.ends) {
      for (const Answers* right : method.ends) {
        if (left != right && pairs(left) && pairs(right)) {
          pairings.push_back(&ask(with_ends(left->asked, left_kind(*left), left_kind(*right))));
        }
      }
    }
    return pairings;
  }

  // On a spline that is identified, and on one that was declined: a program may insist on an
  // option.
  void try_each_option(const Answers& base, const MethodAnswers& method) {
    const auto is_its_identity = [&](const Identity& one) {
      return one.known && name_of(one.asked) == name_of(base.asked);
    };
    if (base.broke_down ||
        (base.answered() && std::ranges::none_of(found_.identities, is_its_identity))) {
      return;
    }
    for (const Declaration& asked : with_each_option(base.asked)) {
      if (is_common_option(asked.options)) {
        const Answers& answers = ask(asked);
        const bool brief = base.answered() && !answers.asked.scope.monotone_data;
        decide(Word::option, answers, method, brief ? Depth::brief : Depth::full);
      }
    }
  }

  void try_each_kind_of_fit(const MethodAnswers& method) {
    if (traits(method.id()).takes_tension && is_borrowed(*method.ends.front())) {
      return;
    }
    for (const Declaration& asked : with_each_kind_of_fit(traits(method.id()))) {
      decide(Word::fit, ask(asked), method, Depth::full);
    }
  }

  // What is observed.

  // Of the requests that got the same values: the first for which they are right, or else the first
  // for which they are right on some table, or else the first.
  const Answers& canonical_request(const Answers& answers) const {
    return *std::ranges::min_element(questioning_.all(), {}, [&](const Answers& one) {
      return std::tuple(&one.first() != &answers.first(), !one.as_asked, !one.partly_as_asked);
    });
  }

  // Whether the values are wrong, and belong to another request.
  bool is_borrowed(const Answers& answers) const {
    return response_of(answers) == Response::other && &canonical_request(answers) != &answers;
  }

  bool shows(Sign sign, Word word, const Answers& answers, const MethodAnswers& method) {
    const AnswersList& ends = method.ends;
    switch (sign) {
      case Sign::repeated:
        // All ends are asked for before any is decided. Later words are decided as they come.
        return &answers != (word == Word::end ? &canonical_request(answers) : &answers.first());
      case Sign::not_finite:
        return std::ranges::none_of(answers.replies.front().reply.values,
                                    [](double value) { return std::isfinite(value); });
      case Sign::new_end:
        return has_new_end(&answers);
      case Sign::first_end:
        return &answers == ends.front();
      case Sign::shared_end:
        return std::ranges::count(ends, &answers.first(),
                                  [](const Answers* one) { return &one->first(); }) > 1;
      case Sign::other_method:
        return canonical_request(answers).as_asked &&
               canonical_request(answers).asked.options.method != method.id();
      case Sign::ends_right:
        return has_right_ends(answers, method);
      case Sign::ignores_keys:
        return questioning_.ignores_options(answers);
      case Sign::method_right:
        return std::ranges::any_of(ends, &Answers::as_asked);
      case Sign::default_end:
        return std::ranges::count_if(ends, &Answers::as_asked) < 2 ||
               std::ranges::count_if(
                   ends, [&](const Answers* one) { return is_borrowed(*one); }) > 1 ||
               std::ranges::none_of(ends, has_new_end);
      case Sign::unlike_ends:
        return takes_unlike_ends(method);
      case Sign::reads_method:
        return reads_method_;
    }
    return false;
  }

  // What is done.

  void decide(Word word, const Answers& answers, const MethodAnswers& method, Depth depth) {
    const Rule* rule = rule_for(word, response_of(answers),
                                [&](Sign sign) { return shows(sign, word, answers, method); });
    switch (rule == nullptr ? Action::ignore : rule->action) {
      case Action::ignore:
        break;
      case Action::audit_as_requested:
        add({.asked = answers.asked,
             .declared = answers.asked,
             .known = answers.as_asked,
             .depth = depth});
        break;
      case Action::match:
      case Action::match_or_audit:
        add_as_matched(answers, rule->action == Action::match_or_audit, depth);
        break;
      case Action::note_substitute:
        found_.notes.emplace_back(Substitute{answers.asked, canonical_request(answers).asked});
        break;
      case Action::note_no_unlike_ends:
        if (noted_methods_.insert(method.id()).second) {
          found_.notes.emplace_back(NoUnlikeEnds{method.id()});
        }
        break;
    }
  }

  // Each spline is audited once.
  void add(Identity identity) {
    if (names_.insert(name_of(identity.declared.value_or(identity.asked))).second) {
      found_.identities.push_back(std::move(identity));
    } else if (identity.misnamed) {
      found_.notes.emplace_back(Substitute{identity.asked, *identity.declared});
    }
  }

  void add_as_matched(const Answers& answers, bool always_audit, Depth depth) {
    const std::optional<Match> match = match_for(answers);
    Identity identity{.asked = answers.asked, .depth = depth, .explanation = Explanation{}};
    if (match) {
      identity.explanation = *match;
    } else if (const auto ends = other_ends_in(answers.replies.front())) {
      identity.explanation = *ends;
    }
    if (match && match->spline() != nullptr) {
      identity.declared = *match->spline();
      identity.declared->scope = answers.asked.scope;
      identity.known = true;
      identity.misnamed = reads_method_ &&
                          identity.declared->options.method != answers.asked.options.method &&
                          std::ranges::any_of(questioning_.all(), &Answers::as_asked);
    } else if (always_audit || match || answers.partly_as_asked) {
      identity.declared = answers.asked;
    }
    if (!match && has_properties(answers.asked.options)) {
      identity.profiled = true;
      identity.on_monotone_data = match_on_monotone_data(answers.asked);
    }
    add(std::move(identity));
  }

  std::optional<Match> match_on_monotone_data(Declaration asked) {
    if (std::exchange(asked.scope.monotone_data, true) || asked.options.is_periodic()) {
      return std::nullopt;
    }
    const Answers& answers = questioning_.ask(asked);
    const std::optional<Match> match = answers.answered() ? match_for(answers) : std::nullopt;
    return match && match->spline() != nullptr ? match : std::nullopt;
  }

  void note_breakdowns() {
    const auto& all = questioning_.all();
    if (const std::size_t count = std::ranges::count(all, Response::crash, response_of);
        count > 0) {
      found_.notes.emplace_back(
          Breakdowns{std::ranges::find(all, Response::crash, response_of)->asked, count});
    }
  }

  Questioning questioning_;
  Scope scope_;
  Identification found_;
  std::set<std::string> names_;
  std::set<Method> noted_methods_;
  bool reads_method_ = false;
};

}  // namespace

const Rule* rule_for(Word word, Response response, const std::function<bool(Sign)>& shows) {
  for (const Rule& rule : identification_rules) {
    if (rule.word == word && rule.response == response &&
        std::ranges::all_of(rule.present, shows) && std::ranges::none_of(rule.absent, shows)) {
      return &rule;
    }
  }
  return nullptr;
}

Identification identify(const Responder& responder, const Scope& scope) {
  return Identifier(responder, scope).run();
}

Declaration first_answered(const Responder& responder, const Scope& scope) {
  const Declaration plain{.scope = scope};
  Questioning questioning(responder);
  const Answers& answers = questioning.ask(plain);
  if (answers.answered() || questioning.has_stopped()) {
    return answers.asked;
  }
  const std::vector<Identity> identities = identify(responder, scope).identities;
  const auto first = std::ranges::find_if(
      identities, [](const Identity& one) { return has_properties(one.asked.options); });
  return first == identities.end() ? plain : first->asked;
}

Request reworded(Request request, const Declaration& asked) {
  const DoubleProblem& words = asked.options;
  DoubleProblem& problem = request.problem;
  problem.method = words.method;
  problem.visit(
      [&](DoubleInterpolation& fit) {
        fit.left.kind = words.left_end().kind;
        fit.right.kind = words.right_end().kind;
        fit.end_rule = words.end_rule();
        fit.limiter = words.limiter();
      },
      [](const DoubleLeastSquares& /*fit*/) {}, [](const DoubleSmoothing& /*fit*/) {});
  const std::size_t intervals = std::max<std::size_t>(problem.breakpoints().size(), 1) - 1;
  problem.tension.resize(traits(words.method).takes_tension ? intervals : 0, 1);
  return request;
}

}  // namespace splineref::validation::audit
