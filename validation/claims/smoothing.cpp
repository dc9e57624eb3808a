// The smoothing spline, and the same penalty on given knots.
#include <algorithm>

#include "reference/datasets/meshes.hpp"
#include "validation/claims/groups.hpp"
#include "validation/claims/regression_checks.hpp"
#include "validation/harness/samples.hpp"

namespace splineref::validation {
namespace {

using reference::SmoothingRule;

constexpr const char* reinsch = "Reinsch (1967)";
constexpr const char* craven_wahba = "Craven and Wahba (1979)";

Wide mean_step(const std::vector<Wide>& x) {
  const auto [least, greatest] = std::ranges::minmax(x);
  return (greatest - least) / (x.size() - 1);
}

// λ is `stiffness` times the cube of the mean step. Rows are weighted and out of order, and one x
// is repeated.
Samples smoothing_samples(std::size_t count, double stiffness, Meshes meshes = Meshes::all) {
  return Samples(Method::cubic, count, meshes)
      .points({5, 9, 6})
      .each([stiffness](Problem& p, reference::Random& random) {
        SmoothingFit fit{{SmoothingRule::lambda, stiffness * pow(mean_step(p.x), 3)}};
        p.x.push_back(p.x[2]);
        p.y.push_back(between(random, -1, 1));
        std::swap(p.x[0], p.x[3]);
        for (std::size_t row = 0; row < p.x.size(); ++row) {
          fit.weights.push_back(between(random, 0.25, 4));
        }
        p.kind = fit;
      });
}

// Each family meets four of the 19 powers of ten. The weights keep λ in range when x is huge.
Problems hard_smoothing_problems() {
  Problems problems;
  for (std::size_t k = 0; k < 4 * reference::hard_families.size(); ++k) {
    reference::Random random(k);
    const auto [x, y] =
        hard_table(reference::hard_families[k / 4], reference::value_kinds[k % 3], 7, random);
    const Wide h = mean_step(x);
    const Wide lambda = h * pow(Wide(10), static_cast<int>(5 * k % 19) - 6);
    problems.push_back({.x = x,
                        .y = y,
                        .kind = SmoothingFit{{SmoothingRule::lambda, lambda},
                                             std::vector<Wide>(x.size(), 1 / (h * h))}});
  }
  return problems;
}

double gap_to_the_interpolant(Trial& t) {
  const Curve& natural = t.once("natural", [&] {
    return remembering(reference::oracle({.x = t.problem.x, .y = t.problem.y}));
  });
  const Fit at_zero = t.fit_with([](Problem& p) { p.smoothing().amount.value = 0; });
  return worse(curve_error(t, t.fit(), natural, 0), curve_error(t, at_zero, natural, 0));
}

// The gap is λ·s‴, and so below ε at this λ.
void smooth_barely(Problem& p) {
  p.kind = SmoothingFit{{SmoothingRule::lambda, 1e-56 * pow(mean_step(p.x), 3)}};
}

Curve regression_line(const Problem& p) {
  const auto mean = [&](const auto& term) {
    Wide sum = 0;
    Wide total = 0;
    for (std::size_t i = 0; i < p.x.size(); ++i) {
      sum += p.weight(i) * term(i);
      total += p.weight(i);
    }
    return sum / total;
  };
  const Wide x = mean([&](std::size_t i) { return p.x[i]; });
  const Wide y = mean([&](std::size_t i) { return p.y[i]; });
  const Wide slope = mean([&](std::size_t i) { return (p.x[i] - x) * (p.y[i] - y); }) /
                     mean([&](std::size_t i) { return (p.x[i] - x) * (p.x[i] - x); });
  const auto [from, to] = std::ranges::minmax(p.x);
  return polygon({.x = {from, to}, .y = {y + slope * (from - x), y + slope * (to - x)}});
}

// Σ w·r² + λ·∫ s″², with the trial's λ. s″ is linear between the knots.
Wide smoothing_objective(const Trial& t, const Curve& s) {
  Wide sum = 0;
  for (std::size_t row = 0; row < t.problem.x.size(); ++row) {
    sum += t.problem.weight(row) * pow(t.problem.y[row] - s(t.problem.x[row]), 2);
  }
  for (std::size_t i = 0; i + 1 < t.knots.size(); ++i) {
    const Wide a = s.one_sided(t.knots[i], 2, Side::right);
    const Wide b = s.one_sided(t.knots[i + 1], 2, Side::left);
    sum += t.problem.smoothing().amount.value * (t.knots[i + 1] - t.knots[i]) *
           (a * a + a * b + b * b) / 3;
  }
  return sum;
}

double objective_error(Trial& t) {
  const Wide found = smoothing_objective(t, t.fit());
  for (const double factor : {0.0, 0.99, 1.01, 1e30}) {
    const Fit rival = t.fit_with([&](Problem& p) { p.smoothing().amount.value *= factor; });
    require(found < smoothing_objective(t, rival), "the fit for another λ has a lower objective");
  }
  return relative_gap(t, found, smoothing_objective(t, t.oracle()));
}

double leave_one_out_gap(Trial& t) {
  const std::vector<Wide>& truth = t.once("refits", [&] {
    std::vector<Wide> errors = t.problem.y;
    for (std::size_t row = 0; row < errors.size(); ++row) {
      Problem without = t.problem;
      without.weights()[row] = 0;
      without.extrapolation = Extrapolation::linear;
      errors[row] -= reference::oracle(without)(t.problem.x[row]);
    }
    return errors;
  });
  const std::vector<Wide> found = found_statistics(t.fit()).leave_one_out_errors;
  double worst = 0;
  for (std::size_t row = 0; row < truth.size(); ++row) {
    worst = worse(worst, relative_gap(t, found.at(row), truth[row]));
  }
  return worst;
}

// A slow wave and a fast one, with noise. GCV has a minimum for each, and the size of the fast wave
// decides which is lower.
Problems two_wave_problems() {
  Problems problems;
  for (const double fast : {0.08, 0.3}) {
    reference::Random random(1979);
    Problem& p = problems.emplace_back(Problem{.kind = SmoothingFit{{SmoothingRule::gcv}}});
    for (int i = 0; i < 40; ++i) {
      p.x.emplace_back(i + random.uniform(-0.3, 0.3));
      p.y.push_back(2 * sin(p.x.back() / 9) + fast * sin(p.x.back() * 1.2) + 0.1 * random.normal());
    }
  }
  return problems;
}

double rivals_with_lower_gcv(Trial& t) {
  const Statistics found = found_statistics(t.fit());
  std::vector<Wide> rivals{found.lambda * 0.999, found.lambda * 1.001};
  for (int k = -6; k <= 8; ++k) {
    rivals.push_back(exp(Wide(k)));
  }
  return static_cast<double>(std::ranges::count_if(rivals, [&](const Wide& lambda) {
    const Fit rival =
        t.fit_with([&](Problem& p) { p.smoothing().amount = {SmoothingRule::lambda, lambda}; });
    return !(found.gcv.value() <= found_statistics(rival).gcv.value());
  }));
}

double lambda_change_in_other_units(Trial& t) {
  const Fit other = t.fit_with([](Problem& p) {
    for (std::size_t i = 0; i < p.x.size(); ++i) {
      p.x[i] *= 3e6;
      p.y[i] = 7e-9 * (p.y[i] + 1);
    }
  });
  return static_cast<double>(
      abs(found_statistics(other).lambda / (found_statistics(t.fit()).lambda * 27e18) - 1));
}

void ask_for_freedom(Problem& p, reference::Random& random) {
  p.smoothing().amount = {SmoothingRule::degrees_of_freedom, between(random, 2.1, 4.9)};
}

double freedom_error(Trial& t) {
  Problem given = t.problem;
  given.smoothing().amount = {SmoothingRule::lambda, found_statistics(t.fit()).lambda};
  return static_cast<double>(abs(reference::oracle_least_squares(given).degrees_of_freedom() /
                                     t.problem.smoothing().amount.value -
                                 1));
}

void penalise_across_a_gap(Problem& p, reference::Random& random) {
  LeastSquaresFit& fit = p.least_squares();
  for (std::size_t row = 0; row < p.x.size(); ++row) {
    fit.weights[row] *= p.x[row] > fit.knots[1] && p.x[row] < fit.knots[5] ? 0 : 1;
  }
  fit.smoothness = {SmoothingRule::lambda,
                    random.log_uniform(1e-4, 1e4) * pow(mean_step(fit.knots), 3)};
}

}  // namespace

Claims smoothing_claims() {
  return {
      {.id = "smoothing/defining-conditions",
       .source = reinsch,
       .statement = "The smoothing spline is the natural cubic whose s‴ jumps at each x by "
                    "Σ w·(y − s)/λ, with weights and with x repeated and out of order.",
       .limit = few_eps,
       .measure = Survey{smoothing_samples(5, 0.01).followed_by(smoothing_samples(6, 30)),
                         against_oracle(2)}},
      {.id = "smoothing/hard-families",
       .source = reinsch,
       .statement = "Its values keep their digits on every hard family, for λ from 1e-6 to 1e12 "
                    "times w·h³, where h is the mean step.",
       .limit = few_eps,
       .measure = Survey{hard_smoothing_problems, against_oracle(0)}},
      {.id = "smoothing/interpolation-limit",
       .source = reinsch,
       .statement = "As λ → 0 it becomes the natural cubic through the data.",
       .limit = few_eps,
       .measure = Survey{Samples(Method::cubic, 4, Meshes::well_spread).each(smooth_barely),
                         gap_to_the_interpolant}},
      {.id = "smoothing/line-limit",
       .source = reinsch,
       .statement = "As λ → ∞ it becomes the weighted regression line.",
       .limit = few_eps,
       .measure =
           Survey{smoothing_samples(5, 1e60),
                  [](Trial& t) { return curve_error(t, t.fit(), regression_line(t.problem), 0); }}},
      {.id = "smoothing/least-objective",
       .source = reinsch,
       .statement = "It has the least Σ w·r² + λ·∫ s″²: less than the interpolant, the line and "
                    "the fits for λ ± 1%.",
       .limit = twice_few_eps,  // of squares
       .measure = Survey{smoothing_samples(3, 1, Meshes::well_spread), objective_error}},
      {.id = "smoothing/trace-and-errors",
       .source = "Wahba (1983)",
       .statement = "The degrees of freedom are the trace of the matrix that takes y to s(x), the "
                    "noise is estimated with the divisor n − df, and the error band is Wahba's.",
       .limit = few_eps,
       .measure = Survey{smoothing_samples(5, 0.3),
                         [](Trial& t) {
                           const Wide inside = rounded((t.knots[1] + t.knots[2]) / 2, t.precision);
                           return statistics_error(t, {t.knots[0], t.knots[2], inside});
                         }}},
      {.id = "smoothing/leave-one-out",
       .source = craven_wahba,
       .statement = "Each leave-one-out error is that of a new fit without the row.",
       .limit = few_eps,
       .measure = Survey{smoothing_samples(3, 0.3), leave_one_out_gap}},
      {.id = "smoothing/gcv-minimum",
       .source = craven_wahba,
       .statement = "Where GCV has two minima, no λ near the chosen one or on a grid over six "
                    "decades has a lower score.",
       .limit = 0,
       .unit = "count",
       .measure = Survey{two_wave_problems, rivals_with_lower_gcv}},
      {.id = "smoothing/gcv-units",
       .source = craven_wahba,
       .statement = "The choice by GCV does not depend on the units of x or y.",
       // The search runs in double. Its scores err by some 1e-14, and a parabola through trials
       // 0.003 apart, where (log GCV)″ is above 1e-3, magnifies that by less than 1e6.
       .limit = 1e-8,
       .unit = "relative",
       .measure = Survey{two_wave_problems, lambda_change_in_other_units}},
      {.id = "smoothing/given-freedom",
       .source = craven_wahba,
       .statement = "Asked for a number of degrees of freedom, it finds the λ that has them.",
       .limit = 1e-12,  // the square of the last bracket, across which it interpolates
       .unit = "relative",
       .measure = Survey{smoothing_samples(3, 1).each(ask_for_freedom), freedom_error}},
      {.id = "smoothing/on-knots",
       .source = "O'Sullivan (1986)",
       .statement = "On given knots the same penalty has its least objective too, and bridges four "
                    "intervals without data.",
       .limit = few_eps,
       .measure = Survey{Samples(Method::cubic, 3, Meshes::well_spread)
                             .points({7})
                             .least_squares()
                             .each(penalise_across_a_gap),
                         [](Trial& t) {
                           return worse(oracle_error(t, 0), statistics_error(t, {t.knots[3]}));
                         }}},
  };
}

}  // namespace splineref::validation
