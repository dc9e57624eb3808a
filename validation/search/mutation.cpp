#include "validation/search/mutation.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace splineref::validation {
namespace {

using reference::Random;

// Tension is drawn and changed as its distance from this.
double least_tension_of(const PlainProblem& problem) {
  return problem.method == reference::Method::rational ? -1 : 0;
}

// The numbers that may take any value.
std::vector<double*> free_numbers(PlainProblem& problem) {
  std::vector<double*> numbers;
  numbers.reserve(2 * problem.y.size() + 4);
  for (double& y : problem.y) {
    numbers.push_back(&y);
  }
  const auto add_ends = [&](auto& fit) {
    for (auto* end : {&fit.left, &fit.right}) {
      if (has_value(end->kind)) {
        numbers.push_back(&end->value);
      }
      if (end->kind == reference::EndKind::general) {
        numbers.push_back(&end->coupling);
      }
    }
  };
  problem.visit(
      [&](BasicInterpolation<double>& fit) {
        for (double& slope : fit.slopes) {
          numbers.push_back(&slope);
        }
        add_ends(fit);
      },
      [&](BasicLeastSquaresFit<double>& fit) { add_ends(fit); },
      [](BasicSmoothingFit<double>& /*fit*/) {});
  return numbers;
}

// Two to four knots among the points, two fewer than those at most.
void draw_knots(PlainProblem& problem, Random& random) {
  const std::vector<double>& x = problem.x;
  std::vector<double>& knots = problem.breakpoints();
  const std::size_t intervals = random.integer(1, std::min<std::size_t>(3, x.size() - 3));
  knots = {x.front(), x.back()};
  for (std::size_t k = 1; k < intervals; ++k) {
    const std::size_t i = k * (x.size() - 1) / intervals;
    knots.insert(knots.end() - 1, random.uniform(x[i], x[i + 1]));
  }
}

void close_if_periodic(PlainProblem& problem) {
  if (problem.is_periodic()) {
    problem.y.back() = problem.y.front();
  }
}

void mutate_mesh(std::vector<double>& x, double change, Random& random) {
  const std::size_t i = random.integer(1, x.size() - 1);
  const std::size_t end = random.integer(0, 1) == 0 ? i + 1 : x.size();
  const double shift = change * (x[i] - x[i - 1]);
  for (std::size_t k = i; k < end; ++k) {
    x[k] += shift;
  }
}

}  // namespace

PlainProblem random_start(const PlainProblem& model, std::size_t most_points, Random& random) {
  PlainProblem problem = model;
  const std::size_t points = random.integer(model.has_own_knots() ? 4 : 2, most_points);
  for (std::vector<double>* column : problem.columns()) {
    column->resize(column->empty() ? 0 : points);
  }
  const double shortest = random.integer(0, 3) == 0 ? 1e-6 : random.log_uniform(1e-3, 1);
  problem.x[0] = random.uniform(-1, 1) * shortest;
  for (std::size_t i = 1; i < points; ++i) {
    problem.x[i] = problem.x[i - 1] + random.log_uniform(shortest / 2, 1);
  }
  for (double* number : free_numbers(problem)) {
    *number = random.normal();
  }
  if (problem.has_own_knots()) {
    draw_knots(problem, random);
  }
  if (problem.has_residuals()) {
    const double heaviest = random.integer(0, 3) == 0 ? 1e20 : 4;
    std::ranges::generate(problem.weights(),
                          [&] { return random.log_uniform(1 / heaviest, heaviest); });
  }
  const auto tension = [&] {
    return least_tension_of(problem) + (random.integer(0, 2) == 0 ? random.log_uniform(1e-9, 1e6)
                                                                  : random.log_uniform(0.3, 30));
  };
  if (problem.tension_per_length) {
    problem.tension_per_length = tension();
  } else if (!problem.tension.empty()) {
    problem.tension.resize(random.integer(0, 1) == 0 ? 1 : problem.breakpoints().size() - 1);
    std::ranges::generate(problem.tension, tension);
  }
  close_if_periodic(problem);
  return problem;
}

void mutate(PlainProblem& problem, Random& random) {
  // Large changes climb; tiny ones try other roundings at the same height.
  const double change =
      random.uniform(-1, 1) * random.log_uniform(random.integer(0, 3) == 0 ? 1e-15 : 1e-3, 1);
  const auto one_of = [&](auto& list) -> auto& { return list[random.integer(0, list.size() - 1)]; };
  const std::size_t move = random.integer(0, 9);
  if (move == 0 && problem.tension_per_length) {
    *problem.tension_per_length *= 1 + change;
  } else if (move == 0 && !problem.tension.empty()) {
    double& tension = one_of(problem.tension);
    tension += change * (tension - least_tension_of(problem));
  } else if (move == 1 && problem.has_weights()) {
    one_of(problem.weights()) *= std::exp(5 * change);
  } else if (move == 2) {
    mutate_mesh(problem.breakpoints(), change, random);
  } else if (move <= 4) {
    mutate_mesh(problem.x, change, random);
  } else {
    const std::vector<double*> numbers = free_numbers(problem);
    double& number = *one_of(numbers);
    number += change * (std::abs(number) + (move % 2 == 0 ? std::abs(one_of(problem.y)) : 0));
  }
  if (problem.has_own_knots()) {
    double& last = problem.breakpoints().back();
    last = std::max(last, problem.x.back());
  }
  close_if_periodic(problem);
}

bool within_searched_range(const PlainProblem& problem) {
  const auto spaced = [](const std::vector<double>& x) {
    const double least = 1e-10 * std::abs(x.back() - x.front());
    return std::ranges::adjacent_find(x, [&](double a, double b) { return b - a <= least; }) ==
           x.end();
  };
  const auto moderate = [](double y) { return std::abs(y) > 1e-30 && std::abs(y) < 1e30; };
  const auto usual_tension = [&](double tension) {
    return tension - least_tension_of(problem) >= 1e-9 && tension <= 1e6;
  };
  return spaced(problem.x) && spaced(problem.breakpoints()) &&
         moderate(problem.x.back() - problem.x.front()) &&
         std::ranges::all_of(problem.y, moderate) &&
         std::ranges::all_of(problem.tension, usual_tension) &&
         usual_tension(problem.tension_per_length.value_or(1));
}

}  // namespace splineref::validation
