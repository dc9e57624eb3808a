// Faults in the rational spline, in least squares and in their statistics.
#include "reference/papers/rational.hpp"

#include <algorithm>

#include "validation/faults/stand_in.hpp"

namespace splineref::validation {
namespace {

bool has_given_rational_p(const Problem& problem) {
  return problem.method == Method::rational && !problem.tension.empty() &&
         problem.search == TensionSearch::none;
}

// The last entry of each row of S has the wrong sign.
OneSided with_a_wrong_constraint(const Fit& sound, const Problem& problem, Precision precision) {
  printed::Matrix s = printed::constraint_matrix(problem, precision);
  for (std::size_t k = 0; k < s.size(); ++k) {
    s[k][2 * k + 5] = -s[k][2 * k + 5];
  }
  try {
    return printed::schiess_kerr(problem, s, precision).curve.one_sided;
  } catch (const std::invalid_argument&) {
    return sound.one_sided;  // too few points for the paper's formula, which is another fault
  }
}

Fit needs_three_points(const Subject& sound, const Problem& problem) {
  const std::vector<Wide>& knots = problem.least_squares().knots;
  for (std::size_t k = 0; k + 1 < knots.size(); ++k) {
    const auto inside = [&](const Wide& x) { return x >= knots[k] && x <= knots[k + 1]; };
    if (std::ranges::count_if(problem.x, inside) < 3) {
      throw std::invalid_argument("each interval needs three points");
    }
  }
  return sound.fit(problem);
}

// The standard error, the covariance and the pointwise errors all take the divisor n − 2l.
void divide_as_the_paper(Fit& fit, const Problem& /*problem*/) {
  Statistics& statistics = *fit.statistics;
  if (!statistics.standard_error_paper || *statistics.standard_error == 0) {
    return;
  }
  const Wide ratio = *statistics.standard_error_paper / *statistics.standard_error;
  statistics.standard_error = statistics.standard_error_paper;
  statistics.value_error = [ratio, sound = statistics.value_error](const Wide& x) {
    return ratio * sound(x);
  };
  statistics.covariance = [ratio, sound = statistics.covariance] {
    std::vector<std::vector<Wide>> covariance = sound();
    for (std::vector<Wide>& row : covariance) {
      for (Wide& entry : row) {
        entry *= ratio * ratio;
      }
    }
    return covariance;
  };
}

void deviate_by_the_secant_method(Fit& fit, const Problem& problem) {
  fit.chord_deviations = [curve = Curve(fit), knots = problem.breakpoints()] {
    std::vector<Wide> percents(knots.size() - 1);
    for (std::size_t k = 0; k < percents.size(); ++k) {
      percents[k] = printed::secant_deviation(curve, knots[k], knots[k + 1], Precision::binary64);
    }
    return percents;
  };
}

bool has_allowed_deviation(const Problem& problem) {
  return !problem.max_deviation.empty();
}

}  // namespace

Faults rational_faults() {
  const Problem weighted{.kind = LeastSquaresFit{.knots = {0, 1}, .weights = {1}}};
  return {
      {.id = "constraint-sign",
       .description = "One term of the rational spline's constraint (15) has the wrong sign.",
       .symptom = Symptom::wrong,
       .exposed_by = {.method = Method::rational,
                      .kind = LeastSquaresFit{.knots = {0, 1}},
                      .tension = {Wide(2)}},
       .touches =
           [](const Problem& p) {
             return has_given_rational_p(p) && is_a<LeastSquaresFit>(p) &&
                    p.breakpoints().size() > 2;
           },
       .fit = answering(with_a_wrong_constraint)},
      {.id = "rational-p-plus-one",
       .description = "The rational spline's denominator uses P + 1 for P.",
       .symptom = Symptom::wrong,
       .exposed_by = {.method = Method::rational, .tension = {Wide(2)}},
       .touches = has_given_rational_p,
       .fit = misreading([](Problem& problem) {
         for (Wide& p : problem.tension) {
           p += 1;
         }
       })},
      {.id = "rational-p-capped",
       .description = "P is capped at 1000.",
       .symptom = Symptom::wrong,
       .exposed_by = {.method = Method::rational, .tension = {Wide(10000)}},
       .touches = has_given_rational_p,
       .fit = misreading([](Problem& problem) {
         for (Wide& p : problem.tension) {
           p = std::min(p, Wide(1000));
         }
       })},
      {.id = "weights-ignored",
       .description = "Least squares ignores the weights.",
       .symptom = Symptom::wrong,
       .exposed_by = weighted,
       .touches = &Problem::has_weights,
       .fit = misreading([](Problem& p) { p.weights().clear(); })},
      {.id = "weights-squared",
       .description = "Least squares multiplies each row by its weight, not by the weight's root.",
       .symptom = Symptom::wrong,
       .exposed_by = weighted,
       .touches = &Problem::has_weights,
       .fit = misreading([](Problem& p) {
         for (Wide& weight : p.weights()) {
           weight *= weight;
         }
       })},
      {.id = "needs-three-points",
       .description = "Least squares refuses an interval with fewer than three points.",
       .symptom = Symptom::warning,
       .exposed_by = {.kind = LeastSquaresFit{.knots = {0, 1}}},
       .touches = is_a<LeastSquaresFit>,
       .fit = needs_three_points},
      {.id = "paper-divisor",
       .description = "The variance is estimated with the paper's divisor n − 2l.",
       .touches = is_a<LeastSquaresFit>,
       .fit = tampering(divide_as_the_paper)},
      {.id = "one-stationary-point",
       .description = "The distance from the chord is taken where the secant method ends, which "
                      "may be the lesser bulge of an S.",
       .touches = interpolating(Method::rational),
       .fit = tampering(deviate_by_the_secant_method)},
      {.id = "fixed-tension-adjusted",
       .description = "The search also adjusts the intervals whose tension was fixed.",
       .touches = has_allowed_deviation,
       .fit = misreading([](Problem& p) {
         for (std::optional<Wide>& percent : p.max_deviation) {
           percent = percent.value_or(2);
         }
       })},
      {.id = "search-hides-its-limit",
       .description = "A search that ran out of iterations reports that it converged.",
       .touches = has_allowed_deviation,
       .fit = tampering([](Fit& fit, const Problem& /*p*/) { fit.search->converged = true; })},
      {.id = "doubling-steps-by-one",
       .description = "The doubling search takes the paper's steps of 1.",
       .touches = [](const Problem& p) { return p.search == TensionSearch::doubling; },
       .fit = misreading([](Problem& p) { p.search = TensionSearch::paper; })},
  };
}

}  // namespace splineref::validation
