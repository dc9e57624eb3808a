#include "validation/audit/judging/diagnosis.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <numeric>

#include "validation/methods/fit.hpp"

namespace splineref::validation::audit {
namespace {

using Outcomes = std::vector<const Outcome*>;
using Sentences = std::vector<std::string>;

Outcomes those_that(const Outcomes& outcomes, const std::function<bool(const Outcome&)>& test) {
  Outcomes kept;
  for (const Outcome* outcome : outcomes) {
    if (test(*outcome)) {
      kept.push_back(outcome);
    }
  }
  return kept;
}

bool is_wrong_outcome(const Outcome& outcome) {
  return outcome.verdict == Verdict::wrong;
}

bool has_even_steps(const Outcome& outcome) {
  const std::vector<double>& x = outcome.asked.request.problem.breakpoints();
  return std::ranges::adjacent_find(x, [&](double a, double b) { return b - a != x[1] - x[0]; }) ==
         x.end();
}

// Long enough that no convention for short tables enters, and short enough to fit many times.
bool is_telling(const Outcome& outcome) {
  const DoubleProblem& problem = outcome.asked.request.problem;
  return problem.x.size() >= 6 && problem.breakpoints().size() <= 30 &&
         (outcome.asked.sensitivity < 1000 || is_wrong_outcome(outcome));
}

// Whether the test holds at every point that has the fault, and not only a lesser one.
bool wrong_only_where(const Outcomes& wrong,
                      const std::function<bool(const std::vector<double>&, double)>& test) {
  return std::ranges::all_of(wrong, [&](const Outcome* outcome) {
    const Case& asked = outcome->asked;
    const Wide allowed =
        asked.scale * std::max(same_spline_tolerance(asked.format), *outcome->error / 1000);
    for (std::size_t i = 0; i < asked.truth.size(); ++i) {
      const bool right = abs(outcome->reply.values[i] - asked.truth[i]) <= allowed;
      if (!right && !test(asked.request.problem.breakpoints(), asked.request.at[i])) {
        return false;
      }
    }
    return true;
  });
}

// Of failures that rounding could explain. It quotes the worst, as the table does.
std::string few_digits_words(const Outcomes& wrong) {
  const auto all_values = [&](const std::function<bool(double)>& test) {
    return std::ranges::all_of(wrong, [&](const Outcome* outcome) {
      return std::ranges::all_of(outcome->reply.values, test);
    });
  };
  const Outcome& worst = **std::ranges::max_element(wrong, {}, &Outcome::error);
  const std::string opening = "the declared spline, but to only " + digits_text(*worst.error) +
                              " digits of the " + std::string(name(worst.quantity()));
  const std::string advice = " If that is meant, audit it with --precision float.";
  if (all_values([](double v) { return static_cast<float>(v) == v || std::abs(v) < 1e-37; })) {
    return opening + ": the answers are in single precision." + advice;
  }
  if (all_values([](double v) { return to_digits(v, 11) == v; })) {
    return opening + ": the answers are rounded. Print them with 17 significant digits.";
  }
  const double least = (*std::ranges::min_element(wrong, {}, &Outcome::error))->error.value();
  return opening + (least > 1e-9 ? ", as if a step were done in single precision." + advice : ".");
}

// What the failures have in common, when no variant explains them.
void add_patterns(const Outcomes& all, const Outcomes& wrong, Sentences& sentences) {
  const auto only_if = [&](const std::function<bool(const Outcome&)>& test) {
    const auto contrast = [&](const Outcome& one) { return !test(one) && is_telling(one); };
    return those_that(wrong, test).size() == wrong.size() && !those_that(all, contrast).empty();
  };
  const auto points = [](const Outcome& one) { return one.asked.request.problem.x.size(); };
  const Family& family = wrong.front()->asked.family;
  if (only_if([&](const Outcome& one) { return one.asked.family.name == family.name; })) {
    sentences.push_back("It fails only for " + family.description + ".");
  } else if (only_if([&](const Outcome& one) { return points(one) > 10; })) {
    sentences.emplace_back("It fails only on the longer tables.");
  } else if (only_if([](const Outcome& one) { return !has_even_steps(one); })) {
    sentences.emplace_back(
        "It is right on even steps and wrong on uneven ones: look for even steps assumed, or two "
        "neighbouring steps swapped.");
  }
  using Knots = const std::vector<double>&;
  if (wrong_only_where(wrong, [](Knots x, double at) { return at == x.back(); })) {
    sentences.emplace_back("Only the last knot is wrong: look at the search for the interval.");
  } else if (wrong_only_where(wrong,
                              [](Knots x, double at) { return std::ranges::count(x, at) > 0; })) {
    sentences.emplace_back("Only points on knots are wrong: look at the search for the interval.");
  } else if (!those_that(wrong, is_telling).empty() &&
             wrong_only_where(wrong, [](Knots x, double at) {
               return x.size() < 6 || at <= x[2] || at >= x[x.size() - 3];
             })) {
    sentences.emplace_back("Only the outer two intervals are wrong: it has another end rule.");
  }
}

// A variant must also give the replies that were right.
std::optional<Match> match_for_failures(const Declaration& declared, const Outcomes& all,
                                        const Outcomes& wrong) {
  Outcomes evidence = those_that(all, is_telling);
  if (those_that(evidence, is_wrong_outcome).empty()) {
    if (wrong.front()->asked.request.problem.x.size() > 30) {
      return std::nullopt;
    }
    evidence.push_back(wrong.front());
  }
  // The worst first: the search for a tension looks at no other. If even that is nearly right,
  // the evidence cannot tell a variant from the declared spline.
  const auto worst = std::ranges::max_element(evidence, {}, &Outcome::excess);
  if ((*worst)->error <= rough_match) {
    return std::nullopt;
  }
  std::rotate(evidence.begin(), worst, evidence.end());
  return matching_variant(declared, evidence);
}

// Whether the program loses a few digits on most tables, beside any worse fault.
bool rounds_throughout(const Outcomes& all) {
  return 2 * those_that(those_that(all, is_wrong_outcome), &Outcome::could_be_rounding).size() >
         all.size();
}

// All have one quantity, which is a derivative.
Sentences explain_failures(const Declaration& declared, const Outcomes& all,
                           const Outcomes& wrong) {
  Sentences sentences;
  if (wrong.front()->could_be_rounding()) {
    sentences.push_back("It is " + few_digits_words(those_that(all, is_wrong_outcome)));
  } else if (const auto match = match_for_failures(declared, all, wrong)) {
    return {match_sentence(*match)};
  } else if (const auto ends = other_ends_sentence(*wrong.front())) {
    return {*ends};
  }
  add_patterns(all, rounds_throughout(all) ? wrong : those_that(all, is_wrong_outcome), sentences);
  return sentences;
}

// Of that quantity, with values to compare.
Outcomes ordinary_outcomes(std::span<const Outcome> outcomes, Quantity quantity) {
  Outcomes all;
  for (const Outcome& outcome : outcomes) {
    if (outcome.error && outcome.asked.family.grade == Grade::ordinary &&
        outcome.quantity() == quantity) {
      all.push_back(&outcome);
    }
  }
  return all;
}

std::string table_words(const Request& request) {
  const DoubleProblem& problem = request.problem;
  if (problem.x.size() > 10) {
    return "request " + request.id;
  }
  return "x = " + decimal_list(problem.x) + " and y = " + decimal_list(problem.y);
}

double dot_of(const std::vector<double>& a, const std::vector<double>& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

}  // namespace

std::string match_sentence(const Match& match) {
  const auto digits = static_cast<int>(correct_digits(match.gap));
  return "The answers are those of " + match.variant.description +
         (match.gap <= close_match ? "." : ", to about " + std::to_string(digits) + " digits.");
}

std::optional<std::pair<double, double>> end_slopes_in(const Outcome& outcome) {
  const Request& request = outcome.asked.request;
  const DoubleProblem& problem = request.problem;
  if (!traits(problem.method).ends.contains(EndKind::slope) || problem.is_limited() ||
      !problem.interpolates() || problem.has_slopes() || problem.x.size() < 3) {
    return std::nullopt;
  }
  const auto clamped = [&](double left, double right, bool keep_y) {
    return restated([=](DoubleProblem& p) {
      p.interpolation().left = {EndKind::slope, left};
      p.interpolation().right = {EndKind::slope, right};
      p.y = keep_y ? p.y : std::vector<double>(p.y.size());
    })(request);
  };
  // The spline is linear in its two end slopes: least squares gives them.
  const std::vector<double> u = clamped(1, 0, false);
  const std::vector<double> v = clamped(0, 1, false);
  std::vector<double> rest = clamped(0, 0, true);
  std::ranges::transform(outcome.reply.values, rest, rest.begin(), std::minus());
  const double determinant = dot_of(u, u) * dot_of(v, v) - dot_of(u, v) * dot_of(u, v);
  const double left =
      (dot_of(rest, u) * dot_of(v, v) - dot_of(rest, v) * dot_of(u, v)) / determinant;
  const double right =
      (dot_of(rest, v) * dot_of(u, u) - dot_of(rest, u) * dot_of(u, v)) / determinant;
  if (!std::isfinite(left + right) ||
      gap_between(clamped(left, right, true), outcome.reply.values) > close_match) {
    return std::nullopt;
  }
  return std::pair(left, right);
}

std::optional<std::string> other_ends_sentence(const Outcome& outcome) {
  const auto slopes = end_slopes_in(outcome);
  if (!slopes) {
    return std::nullopt;
  }
  const auto [left, right] = *slopes;
  const Request& request = outcome.asked.request;
  const DoubleProblem& problem = request.problem;
  const Fitted<double> declared = fit(problem);
  const double noise = close_match * (std::abs(left) + std::abs(right));
  const auto end_words = [&](const std::string& side, double found, double x) {
    const auto text = [&](double slope) {
      return decimal_text(std::abs(slope) < noise ? 0 : slope);
    };
    const std::string expected = text(declared.derivative(x, 1));
    return "its " + side + " slope is " + text(found) +
           (text(found) == expected ? ", as it should be" : " in place of " + expected);
  };
  return "It is " + std::string(name(problem.method)) + " with other end conditions. On " +
         table_words(request) + " " + end_words("left", left, problem.x.front()) + ", and " +
         end_words("right", right, problem.x.back()) + ".";
}

std::vector<const Outcome*> worst_failures(std::span<const Outcome> outcomes) {
  Outcomes wrong;
  for (const Outcome& outcome : outcomes) {
    if (is_wrong_outcome(outcome) && outcome.error) {
      wrong.push_back(&outcome);
    }
  }
  if (!std::ranges::all_of(wrong, &Outcome::could_be_rounding)) {
    std::erase_if(wrong, std::mem_fn(&Outcome::could_be_rounding));
  }
  // Each derivative magnifies a fault of the values, but not a thousand times.
  double worst = 0;
  for (const Outcome* outcome : wrong) {
    worst = std::max(worst, outcome->could_be_rounding() ? 0 : outcome->excess);
  }
  Quantity plainest = Quantity::roots;
  for (const Outcome* outcome : wrong) {
    plainest = 1000 * outcome->excess >= worst ? std::min(plainest, outcome->quantity()) : plainest;
  }
  return those_that(wrong, [&](const Outcome& one) { return one.quantity() == plainest; });
}

std::vector<std::string> diagnose(const Declaration& declared, std::span<const Outcome> outcomes) {
  const Outcomes wrong = worst_failures(outcomes);
  if (wrong.empty() && std::ranges::none_of(outcomes, [](const Outcome& one) {
        return is_wrong_outcome(one) && is_monotone(one.asked.request.problem.y);
      })) {
    return {
        "It refuses only data that turn. If it takes only monotone data, give --monotone-data."};
  }
  if (wrong.empty()) {
    return {
        "It refuses valid tables. What a program does not offer, it answers with "
        "{\"unsupported\": true}."};
  }
  const Quantity quantity = wrong.front()->quantity();
  Sentences sentences;
  if (quantity < Quantity::integral) {
    sentences = explain_failures(declared, ordinary_outcomes(outcomes, quantity), wrong);
  }
  if (sentences.empty() && quantity == Quantity::value) {
    sentences.emplace_back("No known variant or fault gives these answers.");
  }
  const Outcomes wrong_values =
      those_that(ordinary_outcomes(outcomes, Quantity::value), is_wrong_outcome);
  if (quantity != Quantity::value) {
    constexpr std::array faulty{"", "first derivative is", "second derivative is", "integrals are",
                                "roots are"};
    const std::string what = faulty.at(static_cast<std::size_t>(quantity));
    sentences.insert(sentences.begin(), wrong_values.empty()
                                            ? "The values are right, but the " + what + " not."
                                            : "The " + what + " far worse than the values.");
  }
  if (!wrong.front()->could_be_rounding() &&
      rounds_throughout(ordinary_outcomes(outcomes, Quantity::value))) {
    sentences.push_back("Elsewhere it is " +
                        few_digits_words(those_that(wrong_values, &Outcome::could_be_rounding)));
  }
  return sentences;
}

}  // namespace splineref::validation::audit
