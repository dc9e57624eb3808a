// The paper on the optimal cubic spline.
#include "reference/papers/optimal.hpp"

#include <algorithm>
#include <cmath>

#include "validation/claims/groups.hpp"
#include "validation/harness/measures.hpp"
#include "validation/harness/samples.hpp"
#include "validation/harness/witness.hpp"
#include "validation/metrics/errors.hpp"

namespace splineref::validation {
namespace {

// Lagrange's polynomial through the first few points: values only.
Curve polynomial_through(const Problem& p, std::size_t points) {
  const auto value = [=](const Wide& at, int /*order*/, Side /*side*/) {
    Wide sum = 0;
    for (std::size_t i = 0; i < points; ++i) {
      Wide term = p.y[i];
      for (std::size_t j = 0; j < points; ++j) {
        term *= j == i ? Wide(1) : (at - p.x[j]) / (p.x[i] - p.x[j]);
      }
      sum += term;
    }
    return sum;
  };
  return remembering({value, {}});
}

// A cubic of size 1 on the trial's range, which differs from one mesh to the next.
Curve some_cubic(const Trial& t) {
  reference::Random random(t.knots.size());
  Problem four;
  for (int k = 0; k < 4; ++k) {
    four.x.push_back(t.knots.front() + (t.knots.back() - t.knots.front()) * k / 3);
    four.y.push_back(between(random, -1, 1));
  }
  return polynomial_through(four, 4);
}

// The data are the cubic's values at the knots as rounded, and are then rounded themselves.
double cubic_reproduction_error(Trial& t, bool conditioned) {
  const Curve& cubic = t.once("cubic", [&] { return some_cubic(t); });
  const std::vector<Wide> y = sample(cubic, t.knots);
  const double error = curve_error(t, t.fit_with([&](Problem& p) { p.y = y; }), cubic, 0);
  if (!conditioned) {
    return error;
  }
  t.note("error in eps", error);
  return error / t.once("its condition", [&] {
    return Trial({.method = Method::optimal, .x = t.knots, .y = y}, t.precision).condition();
  });
}

// √σ, where σ is the sum of the squared jumps of s‴.
Wide jump_norm(const Trial& t, const Curve& curve) {
  Wide sigma = 0;
  for (const Wide& e : printed::third_derivative_jumps(curve, t.knots)) {
    sigma += e * e;
  }
  return sqrt(sigma);
}

double excess_over_other_ends(Trial& t) {
  const Wide optimal = jump_norm(t, t.fit());
  const Wide scale = derivative_scale(t, t.fit(), 3) * sqrt(Wide(t.knots.size()));
  double worst = 0;
  for (const EndKind kind : {EndKind::natural, EndKind::slope, EndKind::not_a_knot}) {
    const Wide other = jump_norm(t, t.fit_with([&](Problem& p) {
      p.method = Method::cubic;
      p.interpolation().left = {kind, kind == EndKind::slope ? secant(p, 0) : 0};
      p.interpolation().right = {kind, kind == EndKind::slope ? secant(p, p.x.size() - 2) : 0};
    }));
    t.note("greatest gain in √σ over " + std::string(name(kind)) + " ends",
           static_cast<double>(other / optimal));
    worst = worse(worst, optimal <= other ? 0 : in_eps(optimal - other, scale, t.precision));
  }
  return worst;
}

double moves_that_do_not_raise_sigma(Trial& t) {
  const auto& sigma =
      t.once("sigma", [&] { return printed::opsply(t.problem, printed::unrounded).sigma; });
  const std::vector<Wide> m = sample(t.fit(), t.knots, 2);
  const Wide least = sigma(m.front(), m.back());
  const Wide move = sqrt(epsilon(t.precision)) * greatest(m);
  double count = 0;
  for (const Wide& by : {move, -move}) {
    count += sigma(m.front() + by, m.back()) > least ? 0 : 1;
    count += sigma(m.front(), m.back() + by) > least ? 0 : 1;
  }
  return count;
}

// The gap in s″ at each knot, as a part of the greatest, between the subject's spline and the
// recursion that starts from its left end.
std::vector<Wide> marching_errors(Trial& t) {
  const std::vector<Wide> m = sample(t.fit(), t.knots, 2);
  const Curve marched =
      printed::marching_spline(t.problem, t.fit().derivative(t.knots[0], 1), m[0], t.precision);
  const Wide scale = greatest(m);
  std::vector<Wide> errors = sample(marched, t.knots, 2);
  for (std::size_t i = 0; i < errors.size(); ++i) {
    errors[i] = abs(errors[i] - m[i]) / scale;
  }
  return errors;
}

std::size_t first_above(const std::vector<Wide>& errors, const Wide& bound) {
  return std::ranges::find_if(errors, [&](const Wide& e) { return e > bound; }) - errors.begin();
}

Samples marching_samples() {
  return Samples(Method::cubic, 9, Meshes::even).points({110});
}

double marching_growth_error(Trial& t) {
  const Wide root_eps = sqrt(epsilon(t.precision));
  const std::vector<Wide> errors = marching_errors(t);
  const std::size_t i = first_above(errors, root_eps);
  const Wide growth = errors.at(i + 1) / errors.at(i);
  t.note("growth", static_cast<double>(growth));
  return static_cast<double>(abs(growth / (2 + sqrt(Wide(3))) - 1) / root_eps);
}

// The median, since on any one table the first few steps may happen to be exact.
Measurement median_reach_gap(const Subject& subject) {
  const Trial::Measure reach = [](Trial& t) {
    return static_cast<double>(first_above(marching_errors(t), 1));
  };
  const Problems problems = marching_samples()();
  Measurement result;
  std::vector<std::pair<double, std::size_t>> reaches(problems.size());
  for (std::size_t i = 0; i < problems.size(); ++i) {
    reaches[i] = {Trial(problems[i], subject.precision).run(reach, subject, result), i};
  }
  std::ranges::sort(reaches);
  const auto [median, index] = reaches[reaches.size() / 2];
  const Wide expected = -log(epsilon(subject.precision)) / log(2 + sqrt(Wide(3)));
  result.value = std::abs(median - static_cast<double>(expected));
  result.witness = witness_of(problems[index], subject.precision);
  result.details = {{"gives out at knot, earliest", reaches.front().first},
                    {"gives out at knot, median", median},
                    {"gives out at knot, latest", reaches.back().first}};
  return result;
}

}  // namespace

Claims optimal_claims() {
  return {
      {.id = "optimal/cubic-reproduction",
       .source = "Optimal paper, conclusion",
       .statement = "If the data lie on a cubic, the optimal spline is that cubic.",
       .limit = few_eps,
       .measure = Survey{Samples(Method::optimal, 21, Meshes::well_spread),
                         [](Trial& t) { return cubic_reproduction_error(t, false); }}},
      {.id = "optimal/cubic-reproduction-any-mesh",
       .source = "Optimal paper, conclusion",
       .statement =
           "A cubic is reproduced on any mesh, as far as the rounding of its values allows.",
       .limit = few_eps,
       .unit = conditioned_eps,
       .measure = Survey{Samples(Method::optimal, 21, Meshes::uneven),
                         [](Trial& t) { return cubic_reproduction_error(t, true); }}},
      {.id = "optimal/few-points",
       .source = "Optimal paper, introduction",
       .statement = "Two points give the line, three the parabola and four the cubic.",
       .limit = few_eps,
       .unit = conditioned_eps,
       .measure = Survey{Samples(Method::optimal, 15).points({3, 4, 2}),
                         [](Trial& t) {
                           const Curve polynomial = polynomial_through(t.problem, t.knots.size());
                           return curve_error(t, t.fit(), polynomial, 0) / t.condition();
                         }}},
      {.id = "optimal/c2-continuity",
       .source = "Optimal paper, properties (1) and (2)",
       .statement = "The optimal spline returns the data exactly and is C2.",
       .limit = few_eps,
       .measure = Survey{Samples(Method::optimal), exact_at_knots(continuous_up_to(2))}},
      {.id = "optimal/three-basic-fits",
       .source = "Optimal paper, (6) and (7)",
       .statement = "The fitter, the three basic fits with equations (6) and (7), and the oracle "
                    "give the same spline.",
       .limit = few_eps,
       .unit = conditioned_eps,
       .measure = Survey{Samples(Method::optimal),
                         [](Trial& t) {
                           return worse(conditioned_error(t),
                                        printed_error(t, [](const Problem& p, auto arithmetic) {
                                          return printed::opsply(p, arithmetic).curve;
                                        }));
                         }}},
      {.id = "optimal/least-jumps",
       .source = "Optimal paper, conclusion",
       .statement = "The sum of the squared jumps of s‴ is never above that of the natural, the "
                    "clamped or the not-a-knot spline.",
       .limit = twice_few_eps,
       .measure = Survey{Samples(Method::optimal), excess_over_other_ends}},
      {.id = "optimal/minimum",
       .source = "Optimal paper, general optimization",
       .statement = "The sum rises when either end curvature moves either way, by as little as √ε "
                    "of the greatest curvature.",
       .limit = 0,
       .unit = "moves that do not raise it",
       .measure = Survey{Samples(Method::optimal), moves_that_do_not_raise_sigma}},
      {.id = "optimal/marching-growth",
       .source = "Optimal paper, small-n optimization",
       .statement = "On even steps the marching recursion amplifies an error by 2 + √3 a knot.",
       // Measured where the error is √ε. The few eps that one step adds are few √ε of that.
       .limit = few_eps,
       .unit = "√eps",
       .measure = Survey{marching_samples(), marching_growth_error}},
      {.id = "optimal/marching-gives-out",
       .source = "Optimal paper, small-n optimization",
       .statement = "The marching recursion typically has no correct digit left after about "
                    "log(1/ε)/log(2 + √3) knots, which is 27 in double and 88 in 50 digits.",
       // The first errors lie between ε/50 and 50ε of the greatest s″, which is three knots either
       // way; counting whole knots adds one.
       .limit = 4,
       .unit = "knots",
       .measure = median_reach_gap},
  };
}

}  // namespace splineref::validation
