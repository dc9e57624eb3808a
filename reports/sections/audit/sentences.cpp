#include "reports/sections/audit/sentences.hpp"

#include <array>
#include <cmath>

namespace splineref::reports {
namespace {

using audit::decimal_list;
using audit::decimal_text;

struct OptionWords {
  std::string phrase;
  std::string flag;
};

OptionWords words_for(const audit::DeclaredOption& option) {
  using enum audit::OptionKind;
  const std::string& value = option.value;
  switch (option.kind) {
    case least_squares:
      return {"least squares on given knots", "--knots"};
    case smoothing:
      return value.empty() ? OptionWords{"smoothing", "--smooth any"}
                           : OptionWords{"smoothing " + value, "--smooth"};
    case given_slopes:
      return {"given slopes", "--slopes"};
    case ends:
      return {value + " ends", "--ends"};
    case left:
      return {value + " on the left", "--left"};
    case right:
      return {value + " on the right", "--right"};
    case tension_per_length:
      return {"tension " + value + " per unit of x", "--tension-per-length"};
    case tension:
      return {"tension " + value, "--tension"};
    case end_rule:
      return {"the " + value + " end rule", "--end-rule"};
    case monotone:
      return {"the monotone limiter", "--monotone"};
    case limiter:
      return {"the " + value + " limiter", "--limiter"};
    case extrapolate:
      return {"extrapolation " + value, "--extrapolate"};
  }
  return {};
}

std::string error_complaint(const audit::Outcome& outcome) {
  const audit::Case& asked = outcome.asked;
  const std::vector<double>& values = outcome.reply.values;
  const std::string quantity(name(outcome.quantity()));
  if (values.size() != asked.truth.size()) {
    return "finds " + std::to_string(values.size()) + " in place of " +
           std::to_string(asked.truth.size()) + " roots";
  }
  if (!std::isfinite(values[outcome.worst]) && !asked.request.level) {
    return "gives no finite " + quantity +
           " at x = " + decimal_text(asked.request.at[outcome.worst]);
  }
  const std::string digits = digits_text(*outcome.error);
  return "holds " + (digits == "0.0" ? "no correct digit" : digits + " digits") + " of the " +
         quantity;
}

// Follows "The answers are those of".
struct VariantWords {
  std::string operator()(const audit::Declaration& spline) const {
    const bool even_steps = spline.options.method == reference::Method::local_parameter;
    return description_of(spline) +
           (even_steps ? ", which is the cubic with even steps assumed" : "");
  }

  std::string operator()(audit::Misreading misreading) const {
    using enum audit::Misreading;
    const std::string but = "the spline asked for, but with ";
    switch (misreading) {
      case ends_swapped:
        return but + "its left and right ends swapped";
      case left_at_both_ends:
        return but + "the left end's condition at both ends";
      case right_at_both_ends:
        return but + "the right end's condition at both ends";
      case left_value_zero:
        return but + "zero for the left end's value";
      case right_value_zero:
        return but + "zero for the right end's value";
      case no_smoothing:
        return but + "no smoothing: it interpolates";
      case weights_squared:
        return but + "weights that multiply the residuals, not their squares";
      case lambda_times_rows:
        return but + "lambda times the number of rows";
      case even_steps:
        return but + "even steps assumed between the first x and the last";
      case p_as_tension_per_length:
        return but + "the other tension convention: it takes p as tension per unit of x";
      case tension_per_length_as_p:
        return but + "the other tension convention: it takes tension per unit of x as p";
      case first_tension_only:
        return but + "the first interval's tension in every interval";
      case derivative_ignored:
        return "the values themselves: `derivative` is ignored. An adapter without "
               "derivatives replies {\"unsupported\": true} to those requests";
    }
    return {};
  }

  std::string operator()(const validation::Fault* fault) const {
    return "a known fault. " + fault->description.substr(0, fault->description.size() - 1);
  }
};

std::string few_digits_words(const audit::FewDigits& few) {
  const std::string opening = "the declared spline, but to only " + digits_text(few.error) +
                              " digits of the " + std::string(name(few.quantity));
  const std::string advice = " If that is meant, audit it with --precision float.";
  switch (few.rounding) {
    case audit::Rounding::float_answers:
      return opening + ": the answers are in single precision." + advice;
    case audit::Rounding::short_printing:
      return opening + ": the answers are rounded. Print them with 17 significant digits.";
    case audit::Rounding::float_step:
      return opening + ", as if a step were done in single precision." + advice;
    case audit::Rounding::unknown:
      break;
  }
  return opening + ".";
}

struct ExplanationSentence {
  std::string operator()(std::monostate /*none*/) const { return ""; }

  std::string operator()(const audit::Match& match) const {
    const auto digits = static_cast<int>(audit::correct_digits(match.gap));
    return "The answers are those of " + std::visit(VariantWords{}, match.variant) +
           (match.gap <= audit::close_match ? "."
                                            : ", to about " + std::to_string(digits) + " digits.");
  }

  std::string operator()(const audit::OtherEnds& ends) const {
    const double noise = audit::close_match * (std::abs(ends.found[0]) + std::abs(ends.found[1]));
    const auto slope_words = [&](std::size_t side) {
      const auto text = [&](double slope) {
        return decimal_text(std::abs(slope) < noise ? 0 : slope);
      };
      const std::string found = text(ends.found.at(side));
      const std::string expected = text(ends.expected.at(side));
      return found + (found == expected ? ", as it should be" : " in place of " + expected);
    };
    const audit::DoubleProblem& problem = ends.request.problem;
    const std::string table = problem.x.size() > 10 ? "request " + ends.request.id
                                                    : "x = " + decimal_list(problem.x) +
                                                          " and y = " + decimal_list(problem.y);
    return "It is " + std::string(name(problem.method)) + " with other end conditions. On " +
           table + " its left slope is " + slope_words(0) + ", and its right slope is " +
           slope_words(1) + ".";
  }

  std::string operator()(const audit::FewDigits& few) const {
    return "It is " + few_digits_words(few);
  }
};

std::string tables_sentence(const audit::WrongAnswers& wrong) {
  switch (wrong.tables) {
    case audit::FailingTables::one_family:
      return "It fails only for " + wrong.family.description + ".";
    case audit::FailingTables::longer:
      return "It fails only on the longer tables.";
    case audit::FailingTables::uneven:
      return "It is right on even steps and wrong on uneven ones: look for even steps assumed, or "
             "two neighbouring steps swapped.";
    case audit::FailingTables::any:
      break;
  }
  return "";
}

std::string points_sentence(audit::FailingPoints points) {
  switch (points) {
    case audit::FailingPoints::last_knot:
      return "Only the last knot is wrong: look at the search for the interval.";
    case audit::FailingPoints::knots:
      return "Only points on knots are wrong: look at the search for the interval.";
    case audit::FailingPoints::outer_intervals:
      return "Only the outer two intervals are wrong: it has another end rule.";
    case audit::FailingPoints::any:
      break;
  }
  return "";
}

struct DiagnosisSentences {
  std::vector<std::string> operator()(const audit::WrongRefusals& wrong) const {
    return {wrong.takes_monotone_data
                ? "It refuses only data that turn. If it takes only monotone data, give "
                  "--monotone-data."
                : "It refuses valid tables. What a program does not offer, it answers with "
                  "{\"unsupported\": true}."};
  }

  std::vector<std::string> operator()(const audit::WrongAnswers& wrong) const {
    std::vector<std::string> sentences{std::visit(ExplanationSentence{}, wrong.explanation),
                                       tables_sentence(wrong), points_sentence(wrong.points)};
    std::erase(sentences, "");
    if (wrong.quantity != audit::Quantity::value) {
      constexpr std::array faulty{"", "first derivative is", "second derivative is",
                                  "integrals are", "roots are"};
      const std::string what = faulty.at(static_cast<std::size_t>(wrong.quantity));
      sentences.insert(sentences.begin(), wrong.values_are_right
                                              ? "The values are right, but the " + what + " not."
                                              : "The " + what + " far worse than the values.");
    } else if (sentences.empty()) {
      sentences.emplace_back("No known variant or fault gives these answers.");
    }
    if (wrong.elsewhere) {
      sentences.push_back("Elsewhere it is " + few_digits_words(*wrong.elsewhere));
    }
    return sentences;
  }
};

struct NoteSentence {
  std::string operator()(const audit::Substitute& note) const {
    return "Asked for " + description_of(note.asked) + ", it gives " + description_of(note.given) +
           ".";
  }
  std::string operator()(const audit::NoUnlikeEnds& note) const {
    return "Asked for " + std::string(name(note.method)) +
           " with unlike ends, it never gives those, so no such pairing is audited.";
  }
  std::string operator()(const audit::Breakdowns& note) const {
    return "It crashed or timed out when asked for " + description_of(note.first) + " (" +
           std::to_string(note.count) +
           " such in all). That is taken to mean {\"unsupported\": true}.";
  }
};

}  // namespace

std::string description_of(const audit::Declaration& declared) {
  std::string text(name(declared.options.method));
  const char* link = " with ";
  for (const audit::DeclaredOption& option : options_of(declared)) {
    text += link + words_for(option).phrase;
    link = option.kind == audit::OptionKind::left ? ", " : " and ";
  }
  return text + (declared.scope.monotone_data ? ", on monotone data" : "");
}

std::string flags_of(const audit::Declaration& declared) {
  std::string text = "--method " + std::string(name(declared.options.method));
  // Fifteen digits give back any number as it was typed.
  for (const audit::DeclaredOption& option : options_of(declared, 15)) {
    text += " " + words_for(option).flag + (option.value.empty() ? "" : " " + option.value);
  }
  return text + (declared.scope.monotone_data ? " --monotone-data" : "") +
         (declared.scope.format == audit::Format::binary32 ? " --precision float" : "");
}

std::string digits_text(double error) {
  const auto tenths = static_cast<int>(10 * audit::correct_digits(error));
  return std::to_string(tenths / 10) + "." + std::to_string(tenths % 10);
}

std::string complaint_of(const audit::Outcome& outcome) {
  const audit::Reply& reply = outcome.reply;
  if (outcome.verdict == audit::Verdict::sound) {
    return "";
  }
  switch (reply.kind) {
    case audit::ReplyKind::values:
      if (outcome.error) {
        return error_complaint(outcome);
      }
      return outcome.signals_nan() ? "answers null in place of an error" : "accepts it";
    case audit::ReplyKind::refusal:
      return "refuses these " + std::to_string(outcome.asked.request.problem.x.size()) +
             " points: " + reply.message;
    case audit::ReplyKind::unsupported:
      return "unsupported";
    case audit::ReplyKind::not_asked:
      return reply.stopped_at.empty()
                 ? "not asked: a table like it had timed out"
                 : "not asked: the audit stopped at request " + reply.stopped_at;
    case audit::ReplyKind::breakdown:
    case audit::ReplyKind::silence:
      break;
  }
  return reply.message;
}

std::string trouble_sentence(const audit::Outcome& outcome) {
  return "On request " + outcome.asked.request.id + " the program " + complaint_of(outcome);
}

std::vector<std::string> diagnosis_sentences(const audit::Audit& result) {
  return result.diagnosis ? std::visit(DiagnosisSentences{}, *result.diagnosis)
                          : std::vector<std::string>();
}

std::string excuse_text(const audit::UnknownWord& excuse) {
  return excuse.trouble
             ? "the adapter may not know these words. " + trouble_sentence(*excuse.trouble)
             : "the adapter ignores a key of these requests: its reply is the same without";
}

std::string identity_sentence(const audit::Identity& identity) {
  if (!identity.explanation) {
    return (identity.known ? "The answers are those of " : "The answers are not those of ") +
           description_of(identity.asked) + ".";
  }
  const std::string found = std::visit(ExplanationSentence{}, *identity.explanation);
  const std::optional<audit::Match>& hint = identity.on_monotone_data;
  return (found.empty() ? "The answers are those of no known spline." : found) +
         (hint ? " They are those of " + std::visit(VariantWords{}, hint->variant) +
                     ": if it takes no other, give --monotone-data."
               : "");
}

std::string note_sentence(const audit::Note& note) {
  return std::visit(NoteSentence{}, note);
}

}  // namespace splineref::reports
