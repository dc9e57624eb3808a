#include "validation/audit/judging/shrink.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>

namespace splineref::validation::audit {
namespace {

struct Shrinker {
  // Keeps the edit if the program still fails.
  bool attempt(const ProblemChange& edit) {
    DoubleProblem edited = problem;
    edit(edited);
    // The oracle's work grows with the rows, and a slow program's with the requests.
    budget -= 20 + static_cast<long>(edited.x.size());
    if (budget < 0 || edited.x.size() < std::max(fewest, fewest_points(edited))) {
      return false;
    }
    edited.tension_per_length = declared.options.tension_per_length;
    if (edited.is_periodic()) {
      edited.y.back() = edited.y.front();
    }
    edited = rounded_to(declared.scope.format, spelled_out(edited));
    const std::vector<double>& breaks = edited.breakpoints();
    const auto [least, most] = std::ranges::minmax(edited.x);
    if (std::ranges::adjacent_find(breaks, std::greater_equal()) != breaks.end() ||
        least < breaks.front() || most > breaks.back() || !still_fails(edited)) {
      return false;
    }
    problem = std::move(edited);
    return true;
  }

  DoubleProblem problem;
  std::size_t fewest;
  const Declaration& declared;
  const std::function<bool(const DoubleProblem&)>& still_fails;
  long budget = 10'000;
};

void erase_entries(std::vector<double>& list, std::size_t first, std::size_t count) {
  if (list.size() >= count) {
    const auto from = list.begin() + static_cast<long>(std::min(first, list.size() - count));
    list.erase(from, from + static_cast<long>(count));
  }
}

// From the last to the first, in runs of half the table, then a quarter, and so on.
void drop_rows(Shrinker& shrinker) {
  for (std::size_t run = shrinker.problem.x.size() / 2; run > 0; run /= 2) {
    for (std::size_t end = shrinker.problem.x.size(); end >= run; end -= run) {
      shrinker.attempt([&](DoubleProblem& p) {
        for (std::vector<double>* column : p.columns()) {
          erase_entries(*column, end - run, run);
        }
        erase_entries(p.tension, end - run, p.has_own_knots() ? 0 : run);
      });
    }
  }
}

void drop_knots(Shrinker& shrinker) {
  for (std::size_t count = shrinker.problem.breakpoints().size(); count > 2; --count) {
    shrinker.attempt([&](DoubleProblem& p) {
      erase_entries(p.breakpoints(), count - 2, 1);
      erase_entries(p.tension, count - 2, 1);
    });
  }
}

// Rounds every number to the decimal place of that significant digit of the largest.
void round_together(std::initializer_list<std::vector<double>*> lists, int digit) {
  double largest = 0;
  for (const std::vector<double>* list : lists) {
    for (const double value : *list) {
      largest = std::max(largest, std::abs(value));
    }
  }
  const double unit = std::pow(10, std::floor(std::log10(largest > 0 ? largest : 1)) + 1 - digit);
  for (std::vector<double>* list : lists) {
    for (double& value : *list) {
      value = to_digits(std::round(value / unit) * unit, digit + 1);
    }
  }
}

bool all_whole(const std::vector<double>& values) {
  return std::ranges::all_of(values, [](double value) { return value == std::round(value); });
}

void round_abscissae(Shrinker& shrinker) {
  if (all_whole(shrinker.problem.x) ||
      (!shrinker.problem.has_own_knots() &&
       shrinker.attempt([](DoubleProblem& p) { std::iota(p.x.begin(), p.x.end(), 0.0); }))) {
    return;
  }
  for (int digit = 1; digit <= 5; ++digit) {
    if (shrinker.attempt(
            [&](DoubleProblem& p) { round_together({&p.x, &p.breakpoints()}, digit); })) {
      return;
    }
  }
}

void round_ordinates(Shrinker& shrinker) {
  for (int digit = 1; digit <= 5 && !all_whole(shrinker.problem.y); ++digit) {
    if (shrinker.attempt([&](DoubleProblem& p) { round_together({&p.y}, digit); })) {
      return;
    }
  }
}

// The same quantity as `like`, on another problem or at other points. None if the problem has no
// spline or is ill-conditioned.
std::optional<Case> same_question(const Case& like, const DoubleProblem& problem, Probes probes) {
  const Quantity quantity = like.request.quantity();
  const Scope scope{.format = like.format, .calculus = quantity >= Quantity::integral};
  try {
    for (Case& asked : cases_of({like.family, problem, probes}, "example", scope)) {
      if (asked.request.quantity() == quantity && asked.sensitivity < 1000 &&
          asked.family.name == like.family.name) {
        // The order of the points may be what it fails on.
        if (quantity < Quantity::integral && !std::ranges::is_sorted(like.request.at)) {
          std::ranges::reverse(asked.request.at);
          std::ranges::reverse(asked.truth);
        }
        return std::move(asked);
      }
    }
  } catch (const std::logic_error&) {
    return std::nullopt;  // too few rows are left for these knots
  }
  return std::nullopt;
}

}  // namespace

void shrink(DoubleProblem problem, std::size_t fewest, const Declaration& declared,
            const std::function<bool(const DoubleProblem&)>& still_fails) {
  Shrinker shrinker{std::move(problem), fewest, declared, still_fails};
  if (shrinker.problem.has_own_knots()) {
    drop_knots(shrinker);
  }
  drop_rows(shrinker);
  round_abscissae(shrinker);
  round_ordinates(shrinker);
}

Outcome shrunk(const Declaration& declared, const Outcome& failure, Patience& program) {
  Outcome best = failure;
  const DoubleProblem& problem = failure.asked.request.problem;
  Probes probes = problem.extrapolation == Extrapolation::error ? Probes::round : Probes::outside;
  const auto still_fails = [&](const DoubleProblem& edited) {
    const auto asked =
        program.has_stopped() ? std::nullopt : same_question(failure.asked, edited, probes);
    if (!asked) {
      return false;
    }
    Outcome outcome = judge_reply(*asked, program.ask(asked->request));
    if (outcome.verdict != Verdict::wrong || outcome.reply.kind != failure.reply.kind ||
        outcome.excess < least_kept_share * failure.excess ||
        (outcome.could_be_rounding() && !failure.could_be_rounding())) {
      return false;
    }
    best = std::move(outcome);
    return true;
  };
  // If the fault does not show at the knots and the middles, probe more points.
  if (!still_fails(problem) && probes == Probes::round) {
    probes = Probes::everywhere;
  }
  shrink(problem, 3, declared, still_fails);
  return best;
}

std::optional<Outcome> along_the_curve(const Outcome& example, Patience& program) {
  const DoubleProblem& problem = example.asked.request.problem;
  if (!example.error || example.quantity() >= Quantity::integral ||
      problem.extrapolation != Extrapolation::error) {
    return std::nullopt;
  }
  const std::optional<Case> asked = same_question(example.asked, problem, Probes::dense);
  if (!asked) {
    return std::nullopt;
  }
  Outcome outcome = judge_reply(*asked, program.ask(asked->request));
  return outcome.verdict == Verdict::wrong && outcome.error ? std::optional(std::move(outcome))
                                                            : std::nullopt;
}

}  // namespace splineref::validation::audit
