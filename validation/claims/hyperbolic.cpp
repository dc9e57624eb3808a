// The hyperbolic paper: its constants, its equations and its two limits.
#include "reference/papers/hyperbolic.hpp"

#include <cmath>

#include "reference/oracle/oracle.hpp"
#include "validation/claims/groups.hpp"
#include "validation/harness/measures.hpp"
#include "validation/harness/samples.hpp"
#include "validation/harness/witness.hpp"
#include "validation/metrics/errors.hpp"

namespace splineref::validation {
namespace {

Samples hyperbolic_samples() {
  return Samples(Method::hyperbolic, 18)
      .ends(given_ends())
      .tension({3, 1e-6, 0.7, 20, 0, 7.5, 1000});
}

// The worst of error(p, the subject's α and β) over the tensions.
Measurement over_tensions(const Subject& subject, const std::vector<Wide>& tensions,
                          const std::function<double(const Wide&, const ShapeConstants&)>& error) {
  Measurement worst;
  for (const Wide& p : rounded(tensions, subject.precision)) {
    keep_worst(worst, error(p, subject.hyperbolic_constants(p)),
               [&] { return Facts{{"p", exact_text(p, subject.precision)}}; });
  }
  return worst;
}

std::vector<Wide> tensions_from(double low, double high, double ratio) {
  std::vector<Wide> tensions;
  for (Wide p = low; p < high; p *= ratio) {
    tensions.push_back(p);
  }
  tensions.emplace_back(high);
  return tensions;
}

Measurement alpha_table_error(const Subject& subject) {
  Measurement worst;
  for (const printed::AlphaEntry& entry : printed::alpha_table) {
    const Wide alpha = subject.hyperbolic_constants(entry.p).alpha;
    keep_worst(worst, against_print(alpha, entry.alpha),
               [&] { return Facts{{"p", static_cast<double>(entry.p)}}; });
    worst.printed.push_back(
        {"α at p = " + std::to_string(entry.p), entry.alpha, decimals(alpha, 10)});
  }
  return worst;
}

Measurement alpha_beta_error(const Subject& subject) {
  return over_tensions(subject, tensions_from(1e-12, 1e8, 1.4),
                       [&](const Wide& p, const auto& found) {
                         const Wide alpha = printed::hyperbolic_alpha(p, printed::unrounded);
                         const Wide beta = printed::hyperbolic_beta(p, printed::unrounded);
                         return worse(in_eps(found.alpha - alpha, alpha, subject.precision),
                                      in_eps(found.beta - beta, beta, subject.precision));
                       });
}

Measurement alpha_beta_error_at_zero(const Subject& subject) {
  const Wide eps = epsilon(subject.precision);
  return over_tensions(subject, {0, 1e-300, eps, sqrt(eps)},
                       [&](const Wide& /*p*/, const ShapeConstants& found) {
                         return worse(in_eps(found.alpha - 2, 2, subject.precision),
                                      in_eps(found.beta - 6, 6, subject.precision));
                       });
}

Measurement alpha_asymptote_error(const Subject& subject) {
  Wide before = 3;  // the excess at p = 0
  const auto error = [&](const Wide& p, const ShapeConstants& found) {
    const Wide excess = p * (p - 1 + exp(-p)) / (sinh(p) - p);
    require(excess > 0 && excess < before, "the excess is not positive and falling");
    before = excess;
    return in_eps(found.alpha - (p - 1) - excess, found.alpha, subject.precision);
  };
  Measurement worst = over_tensions(subject, tensions_from(0.1, 1000, 1.1), error);
  require(before < epsilon(subject.precision), "the excess does not vanish");
  return worst;
}

double gap_to_either_neighbour(Trial& t) {
  const std::vector<Wide> slopes = sample(t.fit(), t.knots, 1);
  const Curve g = printed::hyperbolic_pieces(t.problem, slopes, printed::unrounded);
  // f″ = −β·b/h², and an error δ in both slopes moves b by up to h·δ/(α − 1).
  const Wide gain = t.once("gain", [&] {
    const Wide& p = t.problem.tension.front();
    return printed::hyperbolic_beta(p, printed::unrounded) /
           (printed::hyperbolic_alpha(p, printed::unrounded) - 1);
  });
  const Wide steepest = derivative_scale(t, t.fit(), 1);
  double worst = 0;
  for (std::size_t i = 0; i + 1 < t.knots.size(); ++i) {
    const Wide& left = t.knots[i];
    const Wide& right = t.knots[i + 1];
    const Wide scale = gain * steepest / (right - left);
    const Wide at_left = g.one_sided(left, 2, Side::right) - t.fit().derivative(left, 2);
    const Wide at_right = g.one_sided(right, 2, Side::left) - t.fit().derivative(right, 2);
    worst = worst_of(
        {worst, in_eps(at_left, scale, t.precision), in_eps(at_right, scale, t.precision)});
  }
  return worst;
}

const Curve& cubic_through_the_data(Trial& t) {
  return t.once("cubic", [&] {
    Problem cubic = t.problem;
    cubic.method = Method::cubic;
    cubic.tension.clear();
    return remembering(reference::oracle(cubic));
  });
}

double gap_to_the_cubic(Trial& t) {
  const Wide eps = epsilon(t.precision);
  double worst = 0;
  for (const Wide& p : {Wide(0), eps, sqrt(eps)}) {
    const Fit fit = t.fit_with([&](Problem& problem) { problem.tension = {p}; });
    worst = worse(worst, curve_error(t, fit, cubic_through_the_data(t), 2));
  }
  return worst;
}

void set_tension_per_length(Problem& p, reference::Random& random) {
  p.tension_per_length = between(random, 1, 60) / (p.x.back() - p.x.front());
}

}  // namespace

Claims hyperbolic_claims() {
  return {
      {.id = "hyperbolic/alpha-table",
       .source = "Hyperbolic paper, conclusion",
       .statement = "The seven values of α printed for p = 3 … 9 are correctly rounded.",
       .limit = 1,
       .unit = "half units of the last digit",
       .measure = alpha_table_error},
      {.id = "hyperbolic/alpha-beta",
       .source = "Hyperbolic paper, first derivative",
       .statement = "α = (p cosh p − sinh p)/(sinh p − p) and β = p² sinh p/(sinh p − p), for p "
                    "from 1e-12 to 1e8, where those formulas cancel and overflow.",
       .limit = few_eps,
       .measure = alpha_beta_error},
      {.id = "hyperbolic/alpha-beta-at-zero",
       .source = "Hyperbolic paper, conclusion",
       .statement = "α = 2 and β = 6 at p = 0, and to rounding for every p below √ε.",
       // α = 2(1 + p²/20 + …) and β = 6(1 + 7p²/60 + …): under ε/8, and one rounding.
       .limit = 2,
       .measure = alpha_beta_error_at_zero},
      {.id = "hyperbolic/alpha-asymptote",
       .source = "Hyperbolic paper, conclusion",
       .statement = "α approaches p − 1 from above: α − (p − 1) = p(p − 1 + e^−p)/(sinh p − p), "
                    "which is positive and falls to 0.",
       .limit = few_eps,
       .measure = alpha_asymptote_error},
      {.id = "hyperbolic/equations",
       .source = "Hyperbolic paper, (1.0)–(1.4)",
       .statement = "The fitter, equations (1.0) to (1.4) and the oracle give the same spline, "
                    "with slope or curvature ends in every pairing.",
       .limit = few_eps,
       .measure = Survey{hyperbolic_samples(), against_oracle(3, printed::hyperbolic_spline)}},
      {.id = "hyperbolic/exact-fit",
       .source = "Hyperbolic paper, property (2)",
       .statement = "The spline returns the data at the knots, exactly.",
       .limit = 0,
       .measure = Survey{hyperbolic_samples(), knot_error}},
      {.id = "hyperbolic/c2-continuity",
       .source = "Hyperbolic paper, property (3)",
       .statement = "On uneven steps the spline is C2 and meets its slope or curvature ends.",
       .limit = few_eps,
       .measure = Survey{hyperbolic_samples(),
                         [](Trial& t) { return worse(discontinuity(t, 2), end_error(t)); }}},
      {.id = "hyperbolic/either-neighbour",
       .source = "Hyperbolic paper, second derivative",
       .statement = "f″ at a knot follows from the values and slopes of either neighbour.",
       .limit = few_eps,
       .measure =
           Survey{Samples(Method::hyperbolic, 10).tension({3, 0.7, 20}), gap_to_either_neighbour}},
      {.id = "hyperbolic/cubic-limit",
       .source = "Hyperbolic paper, property (4)",
       .statement = "At p = 0 the fit is the cubic spline, and to rounding for p below √ε.",
       .limit = few_eps,
       .measure = Survey{Samples(Method::hyperbolic, 10).ends(given_ends()), gap_to_the_cubic}},
      {.id = "hyperbolic/cubic-limit-order",
       .source = "Hyperbolic paper, property (4)",
       .statement = "As p → 0 the gap to the cubic spline is O(p²).",
       .limit = order_tolerance,
       .unit = "order",
       .measure = Survey{Samples(Method::hyperbolic, 10),
                         [](Trial& t) {
                           const Wide p = 8 * sqrt(sqrt(epsilon(t.precision)));
                           return std::abs(order_in_tension(t, cubic_through_the_data(t), p) - 2);
                         }}},
      {.id = "hyperbolic/polygon-limit-order",
       .source = "Hyperbolic paper, property (4)",
       .statement = "As p → ∞ the gap to the polygon through the data is O(1/p).",
       .limit = order_tolerance,
       .unit = "order",
       .measure = Survey{Samples(Method::hyperbolic, 10),
                         [](Trial& t) {
                           return std::abs(order_in_tension(t, polygon(t.problem), 1e6) + 1);
                         }}},
      {.id = "hyperbolic/tension-by-interval",
       .source = "Extends the hyperbolic paper",
       .statement = "With a p for each interval, from 0 to 1e8, the fit is the oracle's.",
       .limit = few_eps,
       .measure = Survey{Samples(Method::hyperbolic, 12)
                             .ends({EndKind::natural, EndKind::slope, EndKind::periodic})
                             .tension_by_interval({0, 1e-9, 1e-3, 0.9, 2.5, 30, 800, 1e5, 1e8}),
                         against_oracle(1)}},
      {.id = "hyperbolic/tension-per-length",
       .source = "Extends the hyperbolic paper",
       .statement = "With tension σ per unit of x, p = σ·h, the fit is the oracle's.",
       .limit = few_eps,
       .measure =
           Survey{Samples(Method::hyperbolic, 10).each(set_tension_per_length), against_oracle(2)}},
  };
}

}  // namespace splineref::validation
