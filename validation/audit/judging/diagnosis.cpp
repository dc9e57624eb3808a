#include "validation/audit/judging/diagnosis.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

namespace splineref::validation::audit {
namespace {

using Outcomes = std::vector<const Outcome*>;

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

// Whether the test holds at every point whose error is over a thousandth of the worst.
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

// Of failures that rounding could explain.
FewDigits few_digits_in(const Outcomes& wrong) {
  const auto all_values = [&](const std::function<bool(double)>& test) {
    return std::ranges::all_of(wrong, [&](const Outcome* outcome) {
      return std::ranges::all_of(outcome->reply.values, test);
    });
  };
  const Outcome& worst = **std::ranges::max_element(wrong, {}, &Outcome::error);
  const double least = (*std::ranges::min_element(wrong, {}, &Outcome::error))->error.value();
  Rounding rounding = least > 1e-9 ? Rounding::float_step : Rounding::unknown;
  if (all_values([](double v) { return static_cast<float>(v) == v || std::abs(v) < 1e-37; })) {
    rounding = Rounding::float_answers;
  } else if (all_values([](double v) { return to_digits(v, 11) == v; })) {
    rounding = Rounding::short_printing;
  }
  return {worst.quantity(), *worst.error, rounding};
}

FailingTables failing_tables(const Outcomes& all, const Outcomes& wrong) {
  const auto only_if = [&](const std::function<bool(const Outcome&)>& test) {
    const auto contrast = [&](const Outcome& one) { return !test(one) && is_telling(one); };
    return those_that(wrong, test).size() == wrong.size() && !those_that(all, contrast).empty();
  };
  const Family& family = wrong.front()->asked.family;
  if (only_if([&](const Outcome& one) { return one.asked.family.name == family.name; })) {
    return FailingTables::one_family;
  }
  if (only_if([](const Outcome& one) { return one.asked.request.problem.x.size() > 10; })) {
    return FailingTables::longer;
  }
  return only_if(std::not_fn(has_even_steps)) ? FailingTables::uneven : FailingTables::any;
}

FailingPoints failing_points(const Outcomes& wrong) {
  using Knots = const std::vector<double>&;
  if (wrong_only_where(wrong, [](Knots x, double at) { return at == x.back(); })) {
    return FailingPoints::last_knot;
  }
  if (wrong_only_where(wrong, [](Knots x, double at) { return std::ranges::count(x, at) > 0; })) {
    return FailingPoints::knots;
  }
  const auto is_outer = [](Knots x, double at) {
    return x.size() < 6 || at <= x[2] || at >= x[x.size() - 3];
  };
  return !those_that(wrong, is_telling).empty() && wrong_only_where(wrong, is_outer)
             ? FailingPoints::outer_intervals
             : FailingPoints::any;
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
  // The worst reply goes first, since the search for a tension fits only the first. If even the
  // worst is nearly right, no variant can be told from the declared spline.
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

// All have one quantity: the value or a derivative.
void explain_failures(const Declaration& declared, const Outcomes& all, const Outcomes& worst,
                      WrongAnswers& found) {
  if (worst.front()->could_be_rounding()) {
    found.explanation = few_digits_in(those_that(all, is_wrong_outcome));
  } else if (const auto match = match_for_failures(declared, all, worst)) {
    found.explanation = *match;
    return;
  } else if (const auto ends = other_ends_in(*worst.front())) {
    found.explanation = *ends;
    return;
  }
  const Outcomes wrong = rounds_throughout(all) ? worst : those_that(all, is_wrong_outcome);
  found.family = wrong.front()->asked.family;
  found.tables = failing_tables(all, wrong);
  found.points = failing_points(wrong);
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

double dot_of(const std::vector<double>& a, const std::vector<double>& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

}  // namespace

std::optional<OtherEnds> other_ends_in(const Outcome& outcome) {
  const Request& request = outcome.asked.request;
  const DoubleProblem& problem = request.problem;
  if (!traits(problem.method).ends.contains(EndKind::slope) || problem.is_limited() ||
      problem.has_residuals() || problem.has_slopes() || problem.end_rule() != EndRule::own ||
      problem.x.size() < 3) {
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
  const auto expected = our_answers({"", problem, {problem.x.front(), problem.x.back()}, 1});
  return OtherEnds{request, {left, right}, {expected[0], expected[1]}};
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

Diagnosis diagnose(const Declaration& declared, std::span<const Outcome> outcomes) {
  const Outcomes worst = worst_failures(outcomes);
  if (worst.empty()) {
    return WrongRefusals{std::ranges::none_of(outcomes, [](const Outcome& one) {
      return is_wrong_outcome(one) && is_monotone(one.asked.request.problem.y);
    })};
  }
  const Outcomes values = ordinary_outcomes(outcomes, Quantity::value);
  const Outcomes wrong_values = those_that(values, is_wrong_outcome);
  WrongAnswers found{worst.front()->quantity(), worst.front()->asked.family, wrong_values.empty()};
  if (found.quantity < Quantity::integral) {
    explain_failures(declared, ordinary_outcomes(outcomes, found.quantity), worst, found);
  }
  if (!worst.front()->could_be_rounding() && rounds_throughout(values)) {
    found.elsewhere = few_digits_in(those_that(wrong_values, &Outcome::could_be_rounding));
  }
  return found;
}

}  // namespace splineref::validation::audit
