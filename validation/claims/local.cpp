// The local methods that set their own ends: each gets these claims from its traits.
#include "validation/claims/groups.hpp"
#include "validation/harness/measures.hpp"
#include "validation/harness/samples.hpp"

namespace splineref::validation {
namespace {

// Two runs that are straight but for rounding, which is where Akima's weights both vanish.
void straighten_both_sides(Problem& p, reference::Random& random) {
  const Wide corner = p.x[p.x.size() / 2];
  const Wide before = between(random, -1, 1);
  const Wide after = between(random, -1, 1);
  for (std::size_t i = 0; i < p.x.size(); ++i) {
    p.y[i] = 1 + (p.x[i] < corner ? before : after) * (p.x[i] - corner);
  }
}

// Rough data, monotone data with flat runs, a corner, and the shortest tables.
Samples local_samples(Method method) {
  return Samples(method, 10)
      .followed_by(Samples(method, 10, Meshes::all, Values::monotone))
      .followed_by(Samples(method, 5).each(straighten_both_sides))
      .followed_by(Samples(method, 6).points({2, 3, 4}));
}

// Values that differ only in their last few bits.
void shrink_to_rounding(Problem& p, reference::Random& random) {
  const double size = random.integer(0, 1) == 0 ? 1e-14 : 1e-48;
  for (Wide& y : p.y) {
    y = 1 + y * size;
  }
}

}  // namespace

Claims local_claims() {
  Claims claims;
  for (const MethodTraits& method : methods()) {
    if (!method.is_slope_rule() && method.id != Method::linear) {
      continue;
    }
    const std::string group(method.name);
    const std::string source = group + ": " + std::string(method.summary);
    claims.push_back(
        {.id = group + "/definition",
         .source = source,
         .statement =
             "The fitter's values and derivatives are those of the oracle, which builds the "
             "method from its definition.",
         .limit = few_eps,
         .measure = Survey{local_samples(method.id), against_oracle(2)}});
    if (method.continuity == 1) {
      claims.push_back(
          {.id = group + "/c1-continuity",
           .source = source,
           .statement = "The spline returns the data exactly and is C1.",
           .limit = few_eps,
           .measure = Survey{local_samples(method.id), exact_at_knots(continuous_up_to(1))}});
    }
    if (method.local) {
      claims.push_back(
          {.id = group + "/local",
           .source = source,
           .statement = "A value of 1e100 changes not one bit further than three intervals away.",
           .limit = 0,
           .unit = "changed results",
           .measure = Survey{Samples(method.id, 5).points({14}),
                             [](Trial& t) { return distant_changes(t, 3); }}});
    }
    if (method.monotone) {
      claims.push_back(
          {.id = group + "/monotone-range",
           .source = source,
           .statement =
               "The spline never leaves the range of an interval's two values, not even by "
               "rounding.",
           .limit = 0,
           .unit = "values outside",
           .measure = Survey{local_samples(method.id).followed_by(
                                 Samples(method.id, 10).each(shrink_to_rounding)),
                             values_out_of_range}});
    }
  }
  return claims;
}

}  // namespace splineref::validation
