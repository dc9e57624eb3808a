// The one definition of sensitivity: how far the true spline moves when the last digit of y does.
//
// Each y[i] moves by ±ε·|y[i]|, and the sensitivity is the greatest move of the spline or of a
// derivative, in units of ε·scale. It is a componentwise condition number, estimated from below:
// the signs alternate from knot to knot, which a linear method amplifies most. That leaves a tie
// between Akima's weights standing, so a method that is not linear also gets two random patterns.
#pragma once

#include <algorithm>
#include <span>
#include <string_view>
#include <vector>

#include "validation/methods/vocabulary.hpp"

namespace splineref::validation {

class Sensitivity {
 public:
  // Solves the perturbed problems with the oracle.
  Sensitivity(const Problem& problem, Precision precision);

  // The wider allowance of an audit, in whose units users' baselines are. Each y moves by an ε of
  // itself or its neighbours, and each inner knot by an ε of its steps, as it does in effect when a
  // program rounds a step. An ε of x itself would excuse a program for losing digits on timestamps.
  static Sensitivity to_values_and_steps(const Problem& problem, const Wide& eps, int patterns);

  // Of the derivative of that order, whose true values at these points are `truth`.
  double of(int order, std::span<const Wide> at, std::span<const Wide> truth,
            const Wide& scale) const;

 private:
  explicit Sensitivity(const Wide& eps) : eps_(eps) {}

  Wide eps_;
  std::vector<Curve> perturbed_;
};

// For each point, ±1: the pattern, such as "+-", repeated along the knots.
template <class Real>
std::vector<double> signs_along_knots(const BasicProblem<Real>& problem, std::string_view pattern) {
  const std::vector<Real>& knots = problem.breakpoints();
  std::vector<double> signs(problem.x.size());
  for (std::size_t row = 0; row < signs.size(); ++row) {
    std::size_t nearest = row;
    if (problem.has_residuals()) {
      const Real& x = problem.x[row];
      nearest = std::upper_bound(knots.begin() + 1, knots.end() - 1, x) - knots.begin();
      nearest -= 2 * x < knots[nearest - 1] + knots[nearest] ? 1 : 0;
    }
    signs[row] = pattern[nearest % pattern.size()] == '+' ? 1 : -1;
  }
  return signs;
}

// The problem with move(i) added to each y[i]. Periodic values stay periodic.
template <class Real, class Move>
BasicProblem<Real> perturbed(BasicProblem<Real> problem, const Move& move) {
  for (std::size_t i = 0; i < problem.y.size(); ++i) {
    problem.y[i] += move(i);
  }
  if (problem.is_periodic()) {
    problem.y.back() = problem.y.front();
  }
  return problem;
}

}  // namespace splineref::validation
