// The digits that evaluation and integration keep where an error relative to the whole curve would
// not show their loss.
#include <algorithm>

#include "validation/claims/groups.hpp"
#include "validation/harness/measures.hpp"
#include "validation/harness/samples.hpp"
#include "validation/studies/hard_cases.hpp"

namespace splineref::validation {
namespace {

constexpr const char* evaluation_source = "Calculus";

// Each value is 1e-2 to 1e-9 of the one before, in either direction, and may end in zeros.
void make_decaying(Problem& p, reference::Random& random) {
  p.y[0] = between(random, 1, 2);
  for (std::size_t i = 1; i < p.y.size(); ++i) {
    p.y[i] = p.y[i - 1] * pow(Wide(10), between(random, -9, -2));
  }
  if (random.integer(0, 1) == 0) {
    std::fill(p.y.end() - 2, p.y.end(), 0);
  }
  if (random.integer(0, 1) == 0) {
    std::ranges::reverse(p.y);
  }
}

Samples decaying_samples(Method method) {
  return Samples(method, 6, Meshes::well_spread).points({4, 5, 6}).each(make_decaying);
}

// In each interval: the middle, and points that close in on both knots.
std::vector<Wide> points_beside_knots(const Trial& t) {
  std::vector<Wide> at;
  for (std::size_t i = 0; i + 1 < t.knots.size(); ++i) {
    for (const double share : {0.499, 0.37, 0.2, 1e-2, 1e-4, 1e-8, 1e-12}) {
      const Wide gap = share * (t.knots[i + 1] - t.knots[i]);
      at.push_back(rounded(t.knots[i] + gap, t.precision));
      at.push_back(rounded(t.knots[i + 1] - gap, t.precision));
    }
  }
  return at;
}

double pointwise_error(Trial& t) {
  const std::vector<Wide> at = points_beside_knots(t);
  double worst = 0;
  for (const Wide& x : at) {
    const Wide truth = t.oracle()(x);
    // The oracle's own rounding, on a flat run of zeros.
    const Wide noise = 1e-110 * greatest(t.problem.y);
    worst = worse(
        worst, in_eps(t.fit()(x) - truth, abs(truth) + noise / epsilon(t.precision), t.precision));
  }
  return worst;
}

// The greatest step against the data between neighbouring numbers, in short walks.
double backward_step(Trial& t) {
  const auto& walks = t.once("walks", [&] {
    std::vector<std::vector<Wide>> all;
    for (const Wide& start : points_beside_knots(t)) {
      std::vector<Wide> walk{start};
      while (walk.size() < 6 && walk.back() != 0) {
        walk.push_back(neighbour(walk.back(), +1, t.precision));
      }
      all.push_back(std::move(walk));
    }
    return all;
  });
  double worst = 0;
  for (std::size_t k = 0; k < walks.size(); ++k) {
    const std::size_t i = k / (walks.size() / (t.knots.size() - 1));
    const Wide& from = t.problem.y[i];
    const Wide& to = t.problem.y[i + 1];
    Wide before = t.fit()(walks[k][0]);
    for (std::size_t j = 1; j < walks[k].size() && walks[k][j] <= t.knots[i + 1]; ++j) {
      const Wide value = t.fit()(walks[k][j]);
      if (!(to >= from ? value >= before : value <= before)) {
        const Wide scale = from * to < 0 ? greatest({from, to}) : greatest({before, value});
        worst = worse(worst, in_eps(value - before, scale, t.precision));
      }
      before = value;
    }
  }
  return worst;
}

// The whole table, and in some intervals: all, each end, a sliver, and a stretch into the next.
IntegralLimits bounds_inside(const Trial& t) {
  const std::vector<Wide>& x = t.knots;
  IntegralLimits bounds{{x.front(), x.back()}};
  for (std::size_t i = 0; i + 1 < x.size(); i += 1 + x.size() / 4) {
    const auto at = [&](double share) {
      return rounded(x[i] + share * (x[i + 1] - x[i]), t.precision);
    };
    bounds.insert(bounds.end(), {{x[i], x[i + 1]},
                                 {x[i], at(0.3)},
                                 {at(0.9), x[i + 1]},
                                 {at(0.6), at(0.600001)},
                                 {at(0.2), x[std::min(i + 2, x.size() - 1)]}});
  }
  return bounds;
}

Problems hard_cases_of_each_shape() {
  Problems all;
  for (const Variant& variant : variants()) {
    const Method method = variant.method->id;
    const bool chosen = method == Method::cubic || method == Method::pchip ||
                        method == Method::hyperbolic || method == Method::rational;
    if (chosen && variant.option == VariantOption::none && variant.ends == EndKind::natural) {
      for (std::size_t family = 0; family < reference::hard_families.size(); ++family) {
        // Each family, with the kinds of values in turn.
        const std::size_t kind = (family + all.size()) % reference::value_kinds.size();
        all.push_back(hard_case(variant, family + kind * reference::hard_families.size()).problem);
      }
    }
  }
  return all;
}

void repeat_from_zero(Problem& p) {
  p.extrapolation = Extrapolation::periodic;
  const Wide origin = p.x.front();
  for (Wide& x : p.x) {
    x -= origin;
  }
}

double seam_integral_error(Trial& t) {
  const auto at = [&](double periods) { return rounded(periods * t.knots.back(), t.precision); };
  return integral_error(t, {{at(-1e-12), at(1e-12)},
                            {at(-3e-20), at(-1e-20)},
                            {at(-0.300001), at(-0.3)},
                            {at(1000 - 1e-9), at(1000 + 1e-9)},
                            {at(-2.5), at(7.1)}});
}

}  // namespace

Claims evaluation_claims() {
  return {
      {.id = "calculus/pointwise-values",
       .source = evaluation_source,
       .statement = "On decaying positive data, a value of PCHIP, Steffen's or Kruger's method or "
                    "the polygon keeps its own digits, however small it is and beside either knot.",
       // A slope has about eight roundings, which 3·rise − slope may double or triple on these
       // steps. t has three, which its cube triples, and the sum of terms of one sign has eight.
       .limit = few_eps,
       .measure = Survey{decaying_samples(Method::pchip)
                             .followed_by(decaying_samples(Method::steffen))
                             .followed_by(decaying_samples(Method::kruger))
                             .followed_by(decaying_samples(Method::linear)),
                         pointwise_error}},
      {.id = "calculus/monotone-steps",
       .source = evaluation_source,
       .statement = "From one number to the next, a monotone fit steps the wrong way by a few "
                    "units in the last place of its value at most; where an interval crosses zero, "
                    "of its larger end value.",
       // t never steps back. Given t, each of the two values has eight roundings of ε/2.
       .limit = 8,
       .measure = Survey{decaying_samples(Method::pchip)
                             .followed_by(Samples(Method::steffen, 3).points({5}))
                             .followed_by(decaying_samples(Method::cubic).limited()),
                         backward_step}},
      {.id = "calculus/integral-hard-families",
       .source = evaluation_source,
       .statement = "On every hard family, the integrals of each shape are the oracle's.",
       .limit = few_eps,
       .measure = Survey{hard_cases_of_each_shape,
                         [](Trial& t) { return integral_error(t, bounds_inside(t)); }}},
      {.id = "calculus/integral-periodic-seam",
       .source = evaluation_source,
       .statement =
           "A short integral across the end of a period, or in a distant period, keeps its digits.",
       .limit = few_eps,
       .measure = Survey{Samples(Method::cubic, 4, Meshes::uneven)
                             .ends({EndKind::periodic})
                             .each(repeat_from_zero),
                         seam_integral_error}},
      {.id = "calculus/rational-near-minus-one",
       .source = evaluation_source,
       .statement = "Down to a tension of −1 + 1e-9, the rational spline's values and integrals "
                    "are the oracle's.",
       .limit = few_eps,
       .measure = Survey{Samples(Method::rational, 18)
                             .points({2, 5, 3, 6, 4})
                             .ends(given_ends())
                             .tension({-1 + 1e-9, -1 + 1e-6, -1 + 1e-9, -1 + 1e-3}),
                         [](Trial& t) {
                           return worse(oracle_error(t, 0), integral_error(t, bounds_inside(t)));
                         }}},
  };
}

}  // namespace splineref::validation
