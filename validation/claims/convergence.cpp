#include "validation/studies/convergence.hpp"

#include <cmath>
#include <string>

#include "reference/functions/values.hpp"
#include "validation/claims/studies.hpp"
#include "validation/harness/witness.hpp"

namespace splineref::validation {
namespace {

Facts approximation_witness(const Approximation& approximation, std::size_t intervals) {
  return {{"variant", approximation.variant->name},
          {"function", approximation.function().text()},
          {"steps", std::string(name(approximation.spacing))},
          {"intervals", static_cast<double>(intervals)}};
}

void compare_orders(const Approximation& approximation, const ObservedOrders& observed,
                    int expected, Measurement& worst) {
  const std::string steps(name(approximation.spacing));
  worst.details[steps + " orders"] =
      std::vector<double>(observed.orders.begin(), observed.orders.end());
  worst.details[steps + " errors"] =
      std::vector<double>(observed.errors.begin(), observed.errors.end());
  for (int order = 0; order < orders_of(*approximation.variant); ++order) {
    keep_worst(worst, std::abs(observed.orders.at(order) - (expected - order)), [&] {
      Facts facts = approximation_witness(approximation, observed.intervals);
      facts["derivative"] = static_cast<double>(order);
      return facts;
    });
  }
}

std::string order_statement(const Variant& variant, Target target) {
  const Approximation on_even{&variant, target, Spacing::even};
  const int even = theoretical_order(on_even);
  const int ragged = theoretical_order({&variant, target, Spacing::ragged});
  return variant.words + ": on " + on_even.function().text() + " the order is " +
         std::to_string(even) + " with even " +
         (even == ragged ? "or ragged steps"
                         : "steps and " + std::to_string(ragged) + " with ragged") +
         ", less one for each derivative.";
}

Claim order_claim(const Variant& variant, Target target) {
  return {.id = "convergence/" + variant.name + "-" + std::string(name(target)),
          .source = "Approximation theory",
          .statement = order_statement(variant, target),
          .limit = order_limit,
          .unit = "order",
          .measure = [&variant, target](const Subject& subject) {
            Measurement worst;
            for (const Spacing spacing : spacings) {
              const Approximation approximation{&variant, target, spacing};
              compare_orders(approximation, observed_orders(subject, approximation),
                             theoretical_order(approximation), worst);
            }
            return worst;
          }};
}

Measurement natural_orders_inside(const Subject& subject) {
  Measurement worst;
  for (const Spacing spacing : spacings) {
    const Approximation inside{&variant_named("cubic-natural"), Target::smooth, spacing};
    compare_orders(inside, observed_orders(subject, inside, 0.25), 4, worst);
  }
  return worst;
}

Measurement share_of_hall_meyer_bound(const Subject& subject) {
  Measurement worst;
  for (const Target target : {Target::smooth, Target::runge}) {
    for (const Spacing spacing : spacings) {
      const Approximation clamped{&variant_named("cubic-slope"), target, spacing};
      // The fourth derivative is greatest at the right end, or at the peak.
      const auto fourth = static_cast<double>(
          derivative(clamped.function(), target == Target::smooth ? 1 : Wide(1) / 3, 4));
      for (const std::size_t intervals : {8U, 16U, 64U}) {
        const double h = (spacing == Spacing::even ? 1 : 1.5) / static_cast<double>(intervals);
        const double bound = 5.0 / 384 * h * h * h * h * fourth;
        const SampledFunction table(clamped.function(),
                                    Refinement{spacing}.knots(0, 1, intervals, subject.precision),
                                    subject.precision);
        const Fit fit = subject.fit(approximation_problem(clamped.scheme(), table));
        keep_worst(worst, proved_error(table, fit.coefficients(), 0).upper / bound,
                   [&] { return approximation_witness(clamped, intervals); });
      }
    }
  }
  return worst;
}

}  // namespace

Claims convergence_claims() {
  Claims claims;
  for (const Variant& variant : variants()) {
    for (const Target target : targets) {
      if (in_convergence_study(variant)) {
        claims.push_back(order_claim(variant, target));
      }
    }
  }
  claims.push_back(
      {.id = "convergence/cubic-natural-inside",
       .source = "Approximation theory",
       .statement = "cubic, natural ends: on the middle half of the range the order is 4.",
       .limit = order_limit,
       .unit = "order",
       .measure = natural_orders_inside});
  claims.push_back({.id = "convergence/hall-meyer-bound",
                    .source = "Hall and Meyer, 1976",
                    .statement = "cubic, slope ends: the error is at most (5/384)·h⁴·max|f⁗|.",
                    .limit = 1,
                    .unit = "ratio",
                    .measure = share_of_hall_meyer_bound});
  return claims;
}

}  // namespace splineref::validation
