// Faults in smoothing, and in least squares with extreme weights, far knots or end conditions.
#include <algorithm>

#include "validation/faults/stand_in.hpp"

namespace splineref::validation {
namespace {

using reference::SmoothingRule;

Touches smoothing_by(SmoothingRule rule) {
  return [rule](const Problem& p) {
    return is_a<SmoothingFit>(p) && p.smoothing().amount.rule == rule;
  };
}

// λ over the weight and the cube of the range, which has no unit, is kept within these bounds.
Fitter clamping_lambda(double low, double high) {
  return misreading([=](Problem& p) {
    const auto [least, greatest] = std::ranges::minmax(p.x);
    const Wide unit = p.weight(0) * pow(greatest - least, 3);
    Wide& lambda = p.smoothing().amount.value;
    lambda = std::clamp<Wide>(lambda, low * unit, high * unit);
  });
}

// Downhill from λ = n, in the units of the table, by factors of 2.
Fit nearest_gcv_minimum(const Subject& sound, Problem problem) {
  problem.smoothing().amount = {SmoothingRule::lambda, Wide(problem.x.size())};
  Fit best = sound.fit(problem);
  for (int step = 0; step < 20; ++step) {
    problem.smoothing().amount.value /= 2;
    const Fit next = sound.fit(problem);
    if (!(next.statistics->gcv < best.statistics->gcv)) {
      break;
    }
    best = next;
  }
  return best;
}

void residuals_for_leave_one_out(Fit& fit, const Problem& problem) {
  for (std::size_t row = 0; row < problem.x.size(); ++row) {
    fit.statistics->leave_one_out_errors[row] = problem.y[row] - fit(problem.x[row]);
  }
}

bool has_heavy_weight(const Problem& p) {
  return is_a<LeastSquaresFit>(p) && p.has_weights() && std::ranges::max(p.weights()) > 1e12;
}

bool has_far_knots(const Problem& p) {
  if (!is_a<LeastSquaresFit>(p) || p.least_squares().knots.empty() || p.x.empty()) {
    return false;
  }
  const auto [least, greatest] = std::ranges::minmax(p.x);
  return p.breakpoints().back() - p.breakpoints().front() > 50 * (greatest - least);
}

// As if each variance were a sum of terms as large as that at the first knot.
void let_variances_cancel(Fit& fit, const Problem& problem) {
  const auto sound = fit.statistics->value_error;
  fit.statistics->value_error = [sound, knot = problem.breakpoints().front()](const Wide& x) {
    const Wide large = rounded(pow(sound(knot), 2), Precision::binary64);
    return sqrt(rounded(large + pow(sound(x), 2), Precision::binary64) - large);
  };
}

// Likewise for each value.
Wide with_rounding_of_the_knots(const Query& q) {
  const Wide large = abs(q.sound(q.problem.breakpoints().front(), 0, Side::right));
  return q.order == 0 ? rounded(large + q.answer(), q.precision) - large : q.answer();
}

Fit with_even_knots(const Subject& sound, Problem problem) {
  std::vector<Wide> knots = sound.fit(problem).coefficients().knots;
  for (std::size_t k = 1; k + 1 < knots.size(); ++k) {
    knots[k] = knots.front() + (knots.back() - knots.front()) * k / (knots.size() - 1);
  }
  problem.least_squares().knots = knots;
  problem.least_squares().chooses_knots = false;
  return sound.fit(problem);
}

}  // namespace

Faults regression_faults() {
  const Touches given = smoothing_by(SmoothingRule::lambda);
  return {
      {.id = "heavy-weight-capped",
       .description = "Least squares caps each weight at 1e12.",
       .touches = has_heavy_weight,
       .fit = misreading([](Problem& p) {
         for (Wide& weight : p.weights()) {
           weight = std::min(weight, Wide(1e12));
         }
       })},
      {.id = "error-bars-cancel",
       .description = "A variance is summed from the entries of the covariance, which cancel.",
       .touches = [](const Problem& p) { return has_heavy_weight(p) || has_far_knots(p); },
       .fit = tampering(let_variances_cancel)},
      {.id = "far-knots-swamp-data",
       .description = "Values among the data carry the rounding of the huge values at far knots.",
       .touches = has_far_knots,
       .fit = distorting(with_rounding_of_the_knots)},
      {.id = "least-squares-end-ignored",
       .description = "Least squares ignores a slope or curvature at its right end.",
       .touches =
           [](const Problem& p) {
             return is_a<LeastSquaresFit>(p) && has_value(p.right_end().kind);
           },
       .fit = misreading([](Problem& p) { p.least_squares().right = {}; })},
      {.id = "zero-weight-counted",
       .description = "A weight of zero is replaced by a tiny one, so its row counts in n.",
       .touches =
           [](const Problem& p) {
             return is_a<LeastSquaresFit>(p) && std::ranges::count(p.weights(), Wide(0)) > 0;
           },
       .fit =
           misreading([](Problem& p) { std::ranges::replace(p.weights(), Wide(0), Wide(1e-40)); })},
      {.id = "chosen-knots-even",
       .description = "Only the number of knots is chosen; they are evenly spaced.",
       .touches = &Problem::chooses_knots,
       .fit = with_even_knots},
      {.id = "lambda-times-n",
       .description = "Smoothing minimises the mean of the squares, not their sum, so λ acts n "
                      "times too strongly.",
       .touches = given,
       .fit = misreading([](Problem& p) { p.smoothing().amount.value *= p.x.size(); })},
      {.id = "lambda-capped",
       .description = "A large λ is capped, to keep normal equations solvable.",
       .touches = given,
       .fit = clamping_lambda(0, 1e4)},
      {.id = "lambda-floored",
       .description = "A small λ is raised, to avoid a division by zero.",
       .touches = given,
       .fit = clamping_lambda(1e-12, 1e300)},
      {.id = "trace-without-line",
       .description = "The degrees of freedom leave out the two of the straight line.",
       .touches = given,
       .fit = tampering([](Fit& fit, const Problem&) { fit.statistics->degrees_of_freedom -= 2; })},
      {.id = "leave-one-in",
       .description = "The leave-one-out errors are the plain residuals.",
       .touches = given,
       .fit = tampering(residuals_for_leave_one_out)},
      {.id = "gcv-nearest-minimum",
       .description =
           "Cross-validation starts at λ = n, whatever the units, and stops at the first minimum.",
       .touches = smoothing_by(SmoothingRule::gcv),
       .fit = nearest_gcv_minimum},
      {.id = "freedom-rounded",
       .description = "The degrees of freedom asked for are rounded up to a whole number.",
       .touches = smoothing_by(SmoothingRule::degrees_of_freedom),
       .fit = misreading(
           [](Problem& p) { p.smoothing().amount.value = ceil(p.smoothing().amount.value); })},
      {.id = "penalty-halved",
       .description = "On given knots the penalty is ½·λ·∫ s″².",
       .touches =
           [](const Problem& p) {
             return is_a<LeastSquaresFit>(p) && p.least_squares().smoothness;
           },
       .fit = misreading([](Problem& p) { p.least_squares().smoothness->value /= 2; })},
  };
}

}  // namespace splineref::validation
