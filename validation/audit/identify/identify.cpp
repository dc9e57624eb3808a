#include "validation/audit/identify/identify.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>
#include <utility>

#include "validation/audit/identify/questioning.hpp"
#include "validation/audit/judging/diagnosis.hpp"
#include "validation/methods/fit.hpp"

namespace splineref::validation::audit {
namespace {

using AnswersList = std::vector<const Answers*>;

EndKind left_kind(const Answers& answers) {
  return answers.asked.options.left_end().kind;
}

// The program may have an end slope or curvature of its own, the same for every table.
std::optional<Match> match_with_fixed_ends(Declaration other, Evidence evidence) {
  const auto slopes = end_slopes_in(*evidence.front());
  if (!slopes) {
    return std::nullopt;
  }
  DoubleProblem problem = evidence.front()->asked.request.problem;
  problem.interpolation() = {{EndKind::slope, slopes->first}, {EndKind::slope, slopes->second}};
  const Fitted<double> spline = fit(problem);
  const auto end_at = [&](double x, int order) {
    const double value = spline.derivative(x, order);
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
      return Match{{description_of(other), model, other}, 0};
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

bool has_no_finite_value(const Answers& answers) {
  return std::ranges::none_of(answers.replies.front().reply.values,
                              [](double value) { return std::isfinite(value); });
}

class Identifier {
 public:
  Identifier(const Responder& responder, const Scope& scope)
      : questioning_(responder), scope_(scope) {}

  Identification run() {
    std::vector<AnswersList> by_method;
    for (const MethodTraits& method : methods()) {
      by_method.push_back(ask_each_end(method));
    }
    // An adapter with a default gives it for the methods that it never knew.
    tells_methods_apart_ = std::ranges::none_of(by_method, [&](const AnswersList& ends) {
      return is_later_word(ends.front()->asked.options.method) && is_borrowed(*ends.front());
    });
    for (const AnswersList& ends : by_method) {
      name_each_end(ends);
      name_each_pairing(ends);
    }
    for (const AnswersList& ends : by_method) {
      for (const Answers* base : ends) {
        name_each_option(*base);
      }
    }
    for (const AnswersList& ends : by_method) {
      name_each_kind_of_fit(*ends.front());
    }
    found_.trouble = questioning_.trouble();
    if (!found_.identities.empty()) {
      found_.identities.front().depth = Depth::full;
      note_trouble();
    }
    return std::move(found_);
  }

 private:
  const Answers& ask(Declaration asked) {
    asked.scope = scope_;
    return questioning_.ask(asked);
  }

  // Of the requests that got the same answers: the first whose words fit, if any do.
  const Answers& spokesman_of(const Answers& answers) const {
    return *std::ranges::min_element(questioning_.all(), {}, [&](const Answers& one) {
      return std::tuple(&one.first() != &answers.first(), !one.as_asked, !one.partly_as_asked);
    });
  }

  // Whether the answers are really those to other words.
  bool is_borrowed(const Answers& answers) const {
    return answers.answered() && !answers.as_asked && &spokesman_of(answers) != &answers;
  }

  AnswersList ask_each_end(const MethodTraits& method) {
    AnswersList ends;
    for (const Declaration& asked : with_each_kind_of_end(method)) {
      // A program that crashed for want of an end's value gets one more chance, with a slope.
      if (ends.size() > 1 && ends[0]->broke_down && !ends[1]->answered()) {
        break;
      }
      ends.push_back(&ask(asked));
    }
    return ends;
  }

  // Returns whether it is new.
  bool add(Identity identity) {
    const Declaration& key = identity.declared ? *identity.declared : identity.asked;
    if (!names_.insert(name_of(key)).second) {
      return false;
    }
    found_.identities.push_back(std::move(identity));
    return true;
  }

  // Audits it as the spline asked for, which it may not be.
  void hold_to_its_words(const Answers& answers, Depth depth) {
    add({.asked = answers.asked,
         .declared = answers.asked,
         .sentence = "The answers are " + std::string(answers.as_asked ? "" : "not ") +
                     "those of " + description_of(answers.asked) + ".",
         .known = answers.as_asked,
         .depth = depth});
  }

  // Audits it as the spline that it is. If that is none of ours, as the one asked for if the words
  // show that the program means that one, and otherwise not at all.
  void name_by_its_answers(const Answers& answers, bool means_it, Depth depth) {
    const std::optional<Match> match = match_for(answers);
    Identity identity{.asked = answers.asked, .depth = depth};
    identity.sentence = match ? match_sentence(*match)
                              : other_ends_sentence(answers.replies.front())
                                    .value_or("The answers are those of no known spline.");
    if (match && match->variant.declaration) {
      identity.declared = match->variant.declaration;
      identity.declared->scope = answers.asked.scope;
      identity.known = true;
      identity.misnamed = tells_methods_apart_ &&
                          identity.declared->options.method != answers.asked.options.method &&
                          std::ranges::any_of(questioning_.all(), &Answers::as_asked);
      if (!add(identity)) {
        note_substitute(identity);
      }
      return;
    }
    if (means_it || match || answers.partly_as_asked) {
      identity.declared = answers.asked;
    }
    identity.profiled = !match && answers.asked.options.interpolates();
    identity.sentence += identity.profiled ? monotone_data_hint(answers) : "";
    add(std::move(identity));
  }

  std::string monotone_data_hint(const Answers& answers) {
    Declaration asked = answers.asked;
    if (std::exchange(asked.scope.monotone_data, true) || asked.options.is_periodic()) {
      return "";
    }
    const Answers& monotone = questioning_.ask(asked);
    const std::optional<Match> match = monotone.answered() ? match_for(monotone) : std::nullopt;
    return match && match->variant.declaration
               ? " They are those of " + match->variant.description +
                     ": if it takes no other, give --monotone-data."
               : "";
  }

  void note_substitute(const Identity& identity) {
    if (identity.misnamed) {
      found_.notes.push_back("Asked for " + description_of(identity.asked) + ", it gives " +
                             description_of(*identity.declared) + ".");
    }
  }

  void name_each_end(const AnswersList& ends) {
    const Method method = ends.front()->asked.options.method;
    const auto is_later = [&](const Answers* one) {
      return is_later_word(method, left_kind(*one));
    };
    const bool computes_method = std::ranges::any_of(ends, &Answers::as_asked);
    // An adapter with a default gives it for the ends that it never knew, and may for any other.
    const auto borrowed = [&](const Answers* one) { return is_borrowed(*one); };
    const bool has_default = std::ranges::none_of(ends, is_later) ||
                             std::ranges::count_if(ends, &Answers::as_asked) < 2 ||
                             std::ranges::count_if(ends, borrowed) > 1;
    for (const Answers* one : ends) {
      if (!one->answered() || (is_later(one) && has_no_finite_value(*one))) {
        continue;
      }
      const bool alone = std::ranges::count(ends, &one->first(), [](const Answers* other) {
                           return &other->first();
                         }) == 1;
      const bool owed = computes_method && !is_later(one) && (borrowed(one) ? !has_default : alone);
      if (one->as_asked ? &spokesman_of(*one) == one : owed) {
        hold_to_its_words(*one, Depth::full);
      } else if (!one->as_asked && !is_borrowed(*one)) {
        name_by_its_answers(*one, computes_method || tells_methods_apart_, Depth::full);
      } else if (one == ends.front() && !one->as_asked && tells_methods_apart_ &&
                 spokesman_of(*one).as_asked && spokesman_of(*one).asked.options.method != method) {
        note_substitute(
            {.asked = one->asked, .declared = spokesman_of(*one).asked, .misnamed = true});
      }
    }
  }

  // Two kinds of end that the program computes are owed together, unless it takes no unlike ends.
  void name_each_pairing(const AnswersList& ends) {
    const auto computed = std::ranges::count_if(ends, &Answers::as_asked);
    const bool tries_declined =
        computed > 0 || (ends.front()->asked.options.method == Method::cubic &&
                         std::ranges::none_of(ends, &Answers::answered));
    const auto pairs = [&](const Answers* one) {
      return left_kind(*one) != EndKind::periodic &&
             (one->as_asked || (tries_declined && !one->answered() && !one->broke_down));
    };
    std::vector<std::pair<const Answers*, bool>> pairings;  // and whether each is owed
    bool takes_unlike_ends = false;
    for (const Answers* left : ends) {
      for (const Answers* right : ends) {
        if (left == right || !pairs(left) || !pairs(right)) {
          continue;
        }
        const Answers& both = ask(with_ends(left->asked, left_kind(*left), left_kind(*right)));
        const bool owed = left->as_asked && right->as_asked;
        pairings.emplace_back(&both, owed);
        takes_unlike_ends = takes_unlike_ends || (owed && (both.as_asked || is_swapped(both)));
      }
    }
    for (const auto& [both, owed] : pairings) {
      if (both->as_asked || (owed && takes_unlike_ends && (both->answered() || both->broke_down))) {
        hold_to_its_words(*both, Depth::brief);
      }
    }
    if (!takes_unlike_ends && std::ranges::any_of(pairings, [](const auto& pairing) {
          return pairing.second && pairing.first->answered();
        })) {
      found_.notes.push_back(
          "Asked for " + std::string(name(ends.front()->asked.options.method)) +
          " with unlike ends, it never gives those, so no such pairing is audited.");
    }
  }

  static bool is_swapped(const Answers& answers) {
    const Model swapped = restated(
        [](DoubleProblem& p) { std::swap(p.interpolation().left, p.interpolation().right); });
    return answers.answered() && gap_of_model(swapped, answers.replies.front()) <= rough_match;
  }

  // A program may insist on an option, so what it declined is tried with each.
  void name_each_option(const Answers& base) {
    const auto is_its_identity = [&](const Identity& one) {
      return one.known && name_of(one.asked) == name_of(base.asked);
    };
    if (base.broke_down ||
        (base.answered() && std::ranges::none_of(found_.identities, is_its_identity))) {
      return;
    }
    for (const Declaration& asked : with_each_option(base.asked)) {
      if (!is_common_option(asked.options)) {
        continue;
      }
      const Answers& answers = ask(asked);
      const Depth depth =
          base.answered() && !answers.asked.scope.monotone_data ? Depth::brief : Depth::full;
      if (answers.as_asked && answers.twin == nullptr) {
        hold_to_its_words(answers, depth);
      } else if (answers.answered() && answers.twin == nullptr && !has_no_finite_value(answers)) {
        name_by_its_answers(answers, true, depth);
      }
    }
  }

  void name_each_kind_of_fit(const Answers& plain) {
    const MethodTraits method = traits(plain.asked.options.method);
    if (method.takes_tension && is_borrowed(plain)) {
      return;
    }
    for (const Declaration& asked : with_each_kind_of_fit(method)) {
      const Answers& answers = ask(asked);
      if (answers.as_asked) {
        hold_to_its_words(answers, Depth::full);
      } else if (answers.answered() && !has_no_finite_value(answers) && answers.twin == nullptr &&
                 !questioning_.ignores_options(answers)) {
        name_by_its_answers(answers, true, Depth::full);
      }
    }
  }

  void note_trouble() {
    const auto& all = questioning_.all();
    const auto unanswered = [](const Answers& one) { return one.broke_down && !one.answered(); };
    if (const auto first = std::ranges::find_if(all, unanswered); first != all.end()) {
      found_.notes.push_back("It crashed or timed out when asked for " +
                             description_of(first->asked) + " (" +
                             std::to_string(std::ranges::count_if(all, unanswered)) +
                             " such in all). That is taken to mean {\"unsupported\": true}.");
    }
  }

  Questioning questioning_;
  Scope scope_;
  Identification found_;
  std::set<std::string> names_;
  bool tells_methods_apart_ = false;
};

}  // namespace

Identification identify(const Responder& responder, const Scope& scope) {
  return Identifier(responder, scope).run();
}

Declaration first_answered(const Responder& responder, const Scope& scope) {
  const Declaration plain{.scope = scope};
  Questioning questioning(responder);
  const Answers& answers = questioning.ask(plain);
  const std::optional<Outcome>& trouble = questioning.trouble();
  if (answers.answered() || (trouble && trouble->reply.kind == ReplyKind::silence)) {
    return answers.asked;
  }
  const std::vector<Identity> identities = identify(responder, scope).identities;
  const auto first = std::ranges::find_if(
      identities, [](const Identity& one) { return one.asked.options.interpolates(); });
  return first == identities.end() ? plain : first->asked;
}

Request reworded(Request request, const Declaration& asked) {
  const DoubleProblem& words = asked.options;
  DoubleProblem& problem = request.problem;
  problem.method = words.method;
  if (problem.interpolates() && words.interpolates()) {
    auto& fit = problem.interpolation();
    fit.left.kind = words.left_end().kind;
    fit.right.kind = words.right_end().kind;
    fit.end_rule = words.interpolation().end_rule;
    fit.limiter = words.interpolation().limiter;
  }
  const std::size_t intervals = std::max<std::size_t>(problem.breakpoints().size(), 1) - 1;
  problem.tension.resize(traits(words.method).takes_tension ? intervals : 0, 1);
  return request;
}

}  // namespace splineref::validation::audit
