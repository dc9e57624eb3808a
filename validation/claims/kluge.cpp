// Kluge's §1.1 and §1.2: the C2 and the Hermite cubic.
#include "reference/papers/kluge.hpp"

#include "validation/claims/groups.hpp"
#include "validation/harness/measures.hpp"
#include "validation/harness/samples.hpp"
#include "validation/metrics/errors.hpp"

namespace splineref::validation {
namespace {

// The group `variants` has the others.
std::vector<EndKind> usual_ends() {
  using enum EndKind;
  return {natural, slope, curvature, not_a_knot, periodic};
}

Curve printed_c2(const Problem& problem, printed::Arithmetic arithmetic) {
  return printed::kluge_c2(problem, arithmetic).curve();
}

Curve printed_hermite(const Problem& problem, printed::Arithmetic arithmetic) {
  return printed::kluge_hermite(problem, arithmetic).curve();
}

Samples both_kluge_splines(std::size_t count, Meshes meshes = Meshes::all) {
  return Samples(Method::cubic, count, meshes)
      .ends(given_ends())
      .followed_by(Samples(Method::hermite, count, meshes).ends(given_ends()));
}

void give_slopes(Problem& p, reference::Random& random) {
  for (std::size_t i = 0; i < p.x.size(); ++i) {
    p.interpolation().slopes.push_back(between(random, -3, 3) * secant(p, i == 0 ? 0 : i - 1));
  }
}

double given_slopes_error(Trial& t) {
  const Error slopes = error_in_eps(sample(t.fit(), t.knots, 1), t.problem.interpolation().slopes,
                                    t.precision, derivative_scale(t, t.oracle(), 1));
  return worse(slopes.max, oracle_error(t, 2));
}

double parabola_slope_error(Trial& t) {
  const Wide width = t.knots.back() - t.knots.front();
  const Wide vertex = t.knots.front() + width / 3;
  const Fit fit = t.fit_with([&](Problem& p) {
    for (std::size_t i = 0; i < p.x.size(); ++i) {
      p.y[i] = (p.x[i] - vertex) * (p.x[i] - vertex);
    }
  });
  double worst = 0;
  for (std::size_t i = 1; i + 1 < t.knots.size(); ++i) {
    // Rounding y, which is up to width², moves a secant by that much over its step.
    const Wide step = std::min(t.knots[i] - t.knots[i - 1], t.knots[i + 1] - t.knots[i]);
    const Wide gap = fit.derivative(t.knots[i], 1) - 2 * (t.knots[i] - vertex);
    worst = worse(worst, in_eps(gap, width * width / step, t.precision));
  }
  return worst;
}

// From the nearest numbers beyond the two ends, where the join shows, to a whole step beyond.
double extrapolation_error(Trial& t, Extrapolation mode) {
  const std::vector<Wide>& x = t.knots;
  const std::vector<Wide> beyond =
      rounded(std::vector{2 * x.front() - x[1], neighbour(x.front(), -1, t.precision),
                          neighbour(x.back(), +1, t.precision), 2 * x.back() - x[x.size() - 2]},
              t.precision);
  const Curve& f = t.once("printed", [&] {
    const auto algorithm = t.problem.method == Method::cubic ? printed_c2 : printed_hermite;
    return remembering(algorithm(t.problem, printed::unrounded));
  });
  const Fit fit = t.fit_with([&](Problem& p) { p.extrapolation = mode; });
  double worst = 0;
  for (int order = 0; order <= 2; ++order) {
    worst = worse(worst, error_in_eps(sample(fit, beyond, order), sample(f, beyond, order),
                                      t.precision, derivative_scale(t, f, order))
                             .max);
  }
  return worst;
}

double right_curvature_error(Trial& t) {
  const Wide& end = t.knots.back();
  const Wide& gamma = t.problem.interpolation().right.value;
  const auto curvature_by = [&](printed::RightCurvature reading) {
    return printed::kluge_hermite(t.problem, printed::unrounded, reading)
        .curve()
        .derivative(end, 2);
  };
  const Wide as_printed = curvature_by(printed::RightCurvature::printed_condition);
  require(abs(as_printed / gamma - 1) > 0.49, "the printed condition gives s″ = γ after all");
  if (t.knots.size() == 3) {
    t.show({"s″/γ at the right end", decimals(as_printed / gamma, 3),
            decimals(t.fit().derivative(end, 2) / gamma, 3)});
  }
  return worse(end_error(t), in_eps(curvature_by(printed::RightCurvature::slope_formula) - gamma,
                                    gamma, t.precision));
}

}  // namespace

Claims kluge_claims() {
  return {
      {.id = "kluge/c2-equations",
       .source = "Kluge, §1.1, (2)",
       .statement = "The fitter, equation (2) and the oracle give the same spline, with first- and "
                    "second-order ends in every pairing.",
       .limit = few_eps,
       .measure =
           Survey{Samples(Method::cubic, 27).ends(given_ends()), against_oracle(3, printed_c2)}},
      {.id = "kluge/c2-continuity",
       .source = "Kluge, §1.1",
       .statement =
           "The C2 spline is C2: s, s′ and s″ have equal limits from both sides of a knot.",
       .limit = few_eps,
       .measure = Survey{Samples(Method::cubic, 34).ends(usual_ends()), continuous_up_to(2)}},
      {.id = "kluge/other-ends",
       .source = "Extends Kluge, §1.1",
       .statement = "With not-a-knot and periodic ends too, and down to two points, the C2 spline "
                    "is the oracle's.",
       .limit = few_eps,
       .measure =
           Survey{Samples(Method::cubic, 17)
                      .ends(usual_ends())
                      .followed_by(Samples(Method::cubic, 51).points({2, 3, 4}).ends(usual_ends())),
                  against_oracle(0)}},
      {.id = "kluge/exact-fit",
       .source = "Kluge, §1",
       .statement = "Both splines return the data at the knots, exactly.",
       .limit = 0,
       .measure = Survey{both_kluge_splines(10), knot_error}},
      {.id = "kluge/end-conditions",
       .source = "Kluge, §1.1 and §1.2",
       .statement = "Both splines have the slope or the curvature asked for at each end.",
       .limit = few_eps,
       .measure = Survey{both_kluge_splines(18), end_error}},
      {.id = "kluge/hermite-equations",
       .source = "Kluge, §1.2, (3)",
       .statement = "The fitter, equation (3) and the oracle give the same Hermite spline, with "
                    "first- and second-order ends in every pairing.",
       .limit = few_eps,
       .measure = Survey{Samples(Method::hermite, 27).ends(given_ends()),
                         against_oracle(2, printed_hermite)}},
      {.id = "kluge/hermite-c1-continuity",
       .source = "Kluge, §1.2",
       .statement = "The Hermite spline is C1.",
       .limit = few_eps,
       .measure = Survey{Samples(Method::hermite)
                             .ends({EndKind::natural, EndKind::slope, EndKind::curvature,
                                    EndKind::periodic}),
                         continuous_up_to(1)}},
      {.id = "kluge/hermite-given-slopes",
       .source = "Kluge, §1.2",
       .statement = "With given slopes, the Hermite spline has them and is the oracle's.",
       .limit = few_eps,
       .measure = Survey{Samples(Method::hermite, 10).each(give_slopes), given_slopes_error}},
      {.id = "kluge/hermite-local",
       .source = "Kluge, §1.2",
       .statement = "The Hermite spline is local: a value of 1e100 changes not one bit further "
                    "than two intervals away.",
       .limit = 0,
       .unit = "changed results",
       .measure = Survey{Samples(Method::hermite, 5).points({12}),
                         [](Trial& t) { return distant_changes(t, 2); }}},
      {.id = "kluge/hermite-parabolas",
       .source = "Kluge, §1.2",
       .statement = "The three-point slopes at the interior knots are exact for a parabola.",
       .limit = few_eps,
       .measure = Survey{Samples(Method::hermite), parabola_slope_error}},
      {.id = "kluge/quadratic-extrapolation",
       .source = "Kluge, §1, (1)",
       .statement = "Beyond the ends the spline is the quadratic of (1), which joins it with equal "
                    "s, s′ and s″.",
       // A step beyond the end, the quadratic sums three terms that are each within few eps.
       .limit = 3 * few_eps,
       .measure =
           Survey{Samples(Method::cubic, 18)
                      .ends(given_ends())
                      .followed_by(Samples(Method::hermite, 10).ends({EndKind::curvature})),
                  [](Trial& t) { return extrapolation_error(t, Extrapolation::quadratic); }}},
      {.id = "kluge/hermite-linear-extrapolation",
       .source = "Kluge, §1.2",
       .statement = "Beyond first-order ends Kluge's Hermite spline is our linear extrapolation.",
       .limit = twice_few_eps,
       .measure = Survey{Samples(Method::hermite, 10).ends({EndKind::slope}),
                         [](Trial& t) { return extrapolation_error(t, Extrapolation::linear); }}},
      {.id = "kluge/erratum-hermite-end",
       .source = "Kluge, §1.2, boundary conditions",
       .statement = "The right-hand Hermite condition is 6dh + 2c = γ, not γ/2 as printed. The "
                    "formula for the slope beside it is right.",
       .limit = few_eps,
       .erratum = true,
       .measure = Survey{Samples(Method::hermite, 1)
                             .points({3})
                             .ends({EndKind::curvature})
                             .followed_by(Samples(Method::hermite, 10).ends({EndKind::curvature})),
                         right_curvature_error}},
  };
}

}  // namespace splineref::validation
