// Faults in the hyperbolic spline and its searches.
#include "reference/papers/hyperbolic.hpp"

#include <algorithm>

#include "validation/faults/stand_in.hpp"

namespace splineref::validation {
namespace {

bool has_given_p(const Problem& problem) {
  return problem.method == Method::hyperbolic && !problem.tension.empty();
}

// The audit protocol spells one p as a list with an entry for each interval.
Problem with_one_p(Problem problem) {
  if (std::ranges::adjacent_find(problem.tension, std::not_equal_to<>()) == problem.tension.end()) {
    problem.tension.resize(std::min<std::size_t>(problem.tension.size(), 1));
  }
  return problem;
}

bool paper_covers(const Problem& problem) {
  return has_given_p(problem) && with_one_p(problem).tension.size() == 1 &&
         is_a<Interpolation>(problem) && !problem.is_periodic();
}

OneSided hyperbolic_as_printed(const Fit& /*sound*/, const Problem& problem, Precision precision) {
  return printed::hyperbolic_spline(with_one_p(problem), precision).one_sided;
}

Touches searching(TensionSearch search) {
  return [search](const Problem& problem) {
    return problem.method == Method::hyperbolic && problem.search == search;
  };
}

// Tries p = 0, 3, 6, 12 …
Fit search_by_doubling(const Subject& sound, Problem problem) {
  problem.search = TensionSearch::none;
  for (int fits = 1, p = 0;; ++fits, p = std::max(3, 2 * p)) {
    problem.tension = {Wide(p)};
    Fit fit = sound.fit(problem);
    if (const bool clean = fit.extraneous_inflections().empty(); clean || fits == 25) {
      fit.search = {fits, clean};
      return fit;
    }
  }
}

// With no allowance for the rounding of the data.
void detect_by_bare_signs(Fit& fit, const Problem& problem) {
  fit.extraneous_inflections = [s = fit.one_sided, problem] {
    std::vector<std::size_t> knots;
    for (std::size_t i = 1; i + 1 < problem.x.size(); ++i) {
      if ((secant(problem, i) - secant(problem, i - 1)) * s(problem.x[i], 2, Side::right) < 0) {
        knots.push_back(i);
      }
    }
    return knots;
  };
}

auto constants_from(ShapeConstants (*formula)(const Subject& sound, const Wide& p)) {
  return [formula](Subject& subject) {
    subject.hyperbolic_constants = [formula, &sound = our_fitters(subject.precision)](
                                       const Wide& p) { return formula(sound, p); };
  };
}

}  // namespace

Faults hyperbolic_faults() {
  return {
      {.id = "printed-alpha",
       .description = "α, β and the pieces are computed as printed, which cancels at small p and "
                      "overflows at large p.",
       .symptom = Symptom::wrong,
       .exposed_by = {.method = Method::hyperbolic, .tension = {Wide(1e-6)}},
       .touches = paper_covers,
       .fit = answering(hyperbolic_as_printed),
       .plant = constants_from([](const Subject& sound, const Wide& p) {
         return ShapeConstants{printed::hyperbolic_alpha(p, sound.precision),
                               printed::hyperbolic_beta(p, sound.precision)};
       })},
      {.id = "alpha-asymptote-early",
       .description = "α is taken to be p − 1 from p = 9 on.",
       .plant = constants_from([](const Subject& sound, const Wide& p) {
         const ShapeConstants right = sound.hyperbolic_constants(p);
         return ShapeConstants{p >= 9 ? p - 1 : right.alpha, right.beta};
       })},
      {.id = "tension-capped",
       .description = "p is capped at 50, to keep sinh from overflowing.",
       .symptom = Symptom::wrong,
       .exposed_by = {.method = Method::hyperbolic, .tension = {Wide(100)}},
       .touches = has_given_p,
       .fit = misreading([](Problem& problem) {
         for (Wide& p : problem.tension) {
           p = std::min(p, Wide(50));
         }
       })},
      {.id = "tension-per-x",
       .description = "p is taken to be tension per unit of x, as other programs mean it.",
       .symptom = Symptom::wrong,
       .exposed_by = {.method = Method::hyperbolic, .tension = {Wide(3)}},
       .touches = has_given_p,
       .fit = misreading([](Problem& p) {
         p.tension_per_length = p.tension.front();
         p.tension.clear();
       })},
      {.id = "tension-per-interval",
       .description = "Tension per unit of x is taken to be p.",
       .touches = [](const Problem& p) { return p.tension_per_length.has_value(); },
       .fit = misreading([](Problem& p) {
         p.tension = {*p.tension_per_length};
         p.tension_per_length.reset();
       })},
      {.id = "inflections-without-tolerance",
       .description =
           "A change of the secants that is only rounding counts as the data's curvature.",
       .touches = interpolating(Method::hyperbolic),
       .fit = tampering(detect_by_bare_signs)},
      {.id = "search-doubles-p",
       .description = "The search for p tries 0, 3, 6, 12 … in place of the paper's list.",
       .touches = searching(TensionSearch::paper),
       .fit = search_by_doubling},
      {.id = "search-starts-at-ten",
       .description = "The search for p never settles on a value from 3 to 9.",
       .touches = searching(TensionSearch::paper),
       .fit =
           [](const Subject& sound, Problem problem) {
             Fit fit = sound.fit(problem);
             if (const Wide p = fit.coefficients().tension.front(); p > 0 && p < 10) {
               problem.search = TensionSearch::none;
               problem.tension = {Wide(10)};
               const auto outcome = fit.search;
               fit = sound.fit(problem);
               fit.search = outcome;
             }
             return fit;
           }},
      {.id = "least-is-not-narrowed",
       .description = "The search for the least p returns the paper's coarse pick.",
       .touches = searching(TensionSearch::least),
       .fit = misreading([](Problem& p) { p.search = TensionSearch::paper; })},
  };
}

}  // namespace splineref::validation
