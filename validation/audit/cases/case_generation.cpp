// Makes a problem of a table, choosing the options that the declaration leaves free.
#include <algorithm>
#include <cmath>
#include <functional>

#include "validation/audit/cases/families.hpp"

namespace splineref::validation::audit {
namespace {

// A power of two, so that a round table gets round options.
double binade_of(double size) {
  return size > 0 ? std::ldexp(1.0, std::ilogb(size)) : 1;
}

// An odd number of halves from −2.5 to 2.5: never zero, which would hide a wrong sign or factor.
double odd_halves(reference::Random& random) {
  return static_cast<double>(random.integer(0, 5)) - 2.5;
}

void scatter_rows(const DataPoints& table, double noise, std::size_t rows_an_interval,
                  reference::Random& random, DoubleProblem& problem) {
  problem.breakpoints() = table.x;
  problem.x = {table.x.front()};
  problem.y = {table.y.front()};
  for (std::size_t i = 0; i + 1 < table.x.size(); ++i) {
    for (std::size_t row = 0; row < rows_an_interval; ++row) {
      const double t = (static_cast<double>(row) + random.uniform(0.2, 0.8)) /
                       static_cast<double>(rows_an_interval);
      problem.x.push_back(table.x[i] + t * (table.x[i + 1] - table.x[i]));
      problem.y.push_back(table.y[i] + t * (table.y[i + 1] - table.y[i]) +
                          noise * random.uniform(-1, 1));
    }
  }
  problem.x.push_back(table.x.back());
  problem.y.push_back(table.y.back());
}

void make_monotone(std::vector<double>& y) {
  if (is_monotone(y)) {
    return;
  }
  const auto first_rise = std::ranges::adjacent_find(y, std::not_equal_to());
  const double sign = first_rise[1] > first_rise[0] ? 1 : -1;
  const std::vector<double> given = y;
  for (std::size_t i = 1; i < y.size(); ++i) {
    y[i] = y[i - 1] + sign * std::abs(given[i] - given[i - 1]);
  }
}

}  // namespace

DoubleProblem generated_problem(const Declaration& declared, DataPoints table,
                                reference::Random& random, std::size_t rows_an_interval) {
  DoubleProblem problem = declared.options;
  if (declared.scope.monotone_data) {
    make_monotone(table.y);
  }
  // The median rise, which one huge value does not move.
  std::vector<double> rises(table.y.size() - 1);
  for (std::size_t i = 0; i < rises.size(); ++i) {
    rises[i] = std::abs(table.y[i + 1] - table.y[i]);
  }
  std::ranges::sort(rises);
  const double rise = binade_of(rises[rises.size() / 2]);
  const double step =
      binade_of((table.x.back() - table.x.front()) / static_cast<double>(rises.size()));
  const auto free_value = [&](EndKind kind) {
    return odd_halves(random) * rise / (kind == EndKind::slope ? step : step * step);
  };
  if (declared.free_left) {
    problem.interpolation().left.value = 2 * free_value(problem.left_end().kind);
  }
  if (declared.free_right) {
    problem.interpolation().right.value = free_value(problem.right_end().kind);
  }
  if (declared.given_slopes) {
    problem.interpolation().slopes.resize(table.x.size());
    std::ranges::generate(problem.interpolation().slopes,
                          [&] { return free_value(EndKind::slope); });
  }
  if (declared.free_lambda) {
    // λ has the unit of x³. From a sixteenth to eight times the step's, it smooths over few knots.
    problem.smoothing().amount.value =
        std::ldexp(step * step * step, static_cast<int>(random.integer(0, 7)) - 4);
  }
  if (declared.free_tension()) {
    problem.tension = {static_cast<double>(random.integer(1, 8))};
  }
  if (problem.has_own_knots()) {
    scatter_rows(table, rise / 4, rows_an_interval, random, problem);
    return problem;
  }
  if (problem.is_periodic()) {
    table.y.back() = table.y.front();
  }
  problem.x = std::move(table.x);
  problem.y = std::move(table.y);
  return problem;
}

}  // namespace splineref::validation::audit
