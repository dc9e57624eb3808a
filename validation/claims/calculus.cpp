// What every spline offers, whatever its shape: integrals, extrapolation, batches and roots.
#include <algorithm>
#include <limits>

#include "validation/claims/groups.hpp"
#include "validation/harness/measures.hpp"
#include "validation/harness/samples.hpp"
#include "validation/harness/witness.hpp"
#include "validation/metrics/errors.hpp"

namespace splineref::validation {
namespace {

constexpr const char* calculus_source = "Calculus";

// The three shapes. Curvature ends keep s′ and s″ away from zero at the ends.
Samples every_shape(std::size_t count, Meshes meshes, std::vector<double> hyperbolic,
                    std::vector<double> rational) {
  const auto with = [&](Method method) {
    return Samples(method, count, meshes).points({5, 7, 6}).ends({EndKind::curvature});
  };
  return with(Method::cubic)
      .followed_by(with(Method::hyperbolic).tension(std::move(hyperbolic)))
      .followed_by(with(Method::rational).tension(std::move(rational)));
}

Samples every_shape() {
  return every_shape(5, Meshes::all, {3, 1e-5, 40, 0.8}, {2, -0.8, 60, 1e-4});
}

// Between pairs of the points, forwards and backwards.
double integral_error_among(Trial& t, const std::vector<Wide>& at) {
  IntegralLimits limits(at.size());
  for (std::size_t i = 0; i < at.size(); ++i) {
    limits[i] = {at[i], at[(i % 2 == 0 ? i + 1 : 5 * i + 3) % at.size()]};
  }
  return integral_error(t, limits, greatest(sample(t.oracle(), at)));
}

double integral_error_over_probes(Trial& t) {
  // Beside a knot at 0 the neighbour is subnormal, and so is the
  // integral up to it.
  std::vector<Wide> at = t.probes;
  std::erase_if(
      at, [](const Wide& x) { return x != 0 && abs(x) < std::numeric_limits<double>::min(); });
  return integral_error_among(t, at);
}

// Knots on a binary grid, so that wrapping a point of that grid by the period is exact.
void snap_to_a_grid(Problem& p) {
  const Wide grid = ldexp(Wide(1), ilogb(p.x[1] - p.x[0]) - 8);
  for (Wide& x : p.x) {
    x = round(x / grid) * grid;
  }
}

double extension_error(Trial& t) {
  const std::vector<Wide>& x = t.knots;
  const bool periodic = t.problem.extrapolation == Extrapolation::periodic;
  const Wide left = periodic ? 3 * (x.back() - x.front()) : x[1] - x[0];
  const Wide right = periodic ? left : x.back() - x[x.size() - 2];
  const std::vector<Wide> at{x.front() - left * 15 / 32, x.front() - left * 3 / 32,  x[1],
                             x.back() + right * 5 / 32,  x.back() + right * 15 / 32, x[2]};
  double worst = integral_error_among(t, at);
  for (int order = 0; order <= 3; ++order) {
    worst = worse(worst, error_in_eps(sample(t.fit(), at, order), sample(t.oracle(), at, order),
                                      t.precision, derivative_scale(t, t.oracle(), order))
                             .max);
  }
  return worst;
}

Claim extrapolation(Extrapolation mode, const std::string& meaning) {
  const auto problems = [mode] {
    Problems all = every_shape(2, Meshes::well_spread, {2, 1e-3}, {0.5, -0.25})();
    for (Problem& problem : all) {
      snap_to_a_grid(problem);
      problem.y.back() = problem.y.front();
      problem.extrapolation = mode;
    }
    return all;
  };
  return {.id = "calculus/extrapolate-" + std::string(name(mode)),
          .source = calculus_source,
          .statement =
              "Beyond the ends, values, derivatives and integrals are those of " + meaning + ".",
          // Half a step beyond an end, a piece's terms are up to twice their size inside.
          .limit = twice_few_eps,
          .measure = Survey{problems, extension_error}};
}

double answers_beyond_the_ends(Trial& t) {
  const Fit quiet = t.fit_with([](Problem& p) { p.extrapolation = Extrapolation::nan; });
  double count = isnan(t.fit()(std::numeric_limits<Wide>::quiet_NaN())) ? 0 : 1;
  for (const Wide& x :
       {neighbour(t.knots.front(), -1, t.precision), neighbour(t.knots.back(), +1, t.precision)}) {
    refusal([&] { t.fit()(x); });
    refusal([&] { t.fit().integral(t.knots[1], x); });
    count += isnan(quiet(x)) && isnan(quiet.integral(t.knots[1], x)) ? 0 : 1;
  }
  return count;
}

double batch_differences(Trial& t) {
  const Fit fit = t.fit_with([](Problem& p) { p.extrapolation = Extrapolation::quadratic; });
  // In order, then backwards, then a few strays.
  std::vector<Wide> at = t.probes;
  at.insert(at.end(), t.probes.rbegin(), t.probes.rend());
  at.insert(at.end(), {t.knots.back() + 1, std::numeric_limits<Wide>::quiet_NaN(),
                       t.knots.front() - 1, t.knots[2]});
  std::vector<Wide> batch(at.size());
  double count = 0;
  for (int order = 0; order <= 3; ++order) {
    fit.evaluate(at, batch, order);
    for (std::size_t i = 0; i < at.size(); ++i) {
      const Wide single = fit.derivative(at[i], order);
      count += single == batch[i] || (isnan(single) && isnan(batch[i])) ? 0 : 1;
    }
  }
  return count;
}

Problems long_table_by_every_method() {
  Problems problems;
  problems.reserve(methods().size());
  for (const MethodTraits& method : methods()) {
    problems.push_back(Samples(method.id, 1).points({300})().front());
  }
  return problems;
}

// Checks that the places are the zeros of one derivative less `level`: in order, none twice, one in
// every cell of a grid where the oracle changes sign. Gives the oracle's worst residual there.
double zeros_error(Trial& t, int order, const Wide& level, const std::vector<Place<Wide>>& places) {
  const Curve& s = t.oracle();
  const auto f = [&](const Wide& x) { return s.derivative(x, order) - level; };
  const auto& grid = t.once("grid", [&] { return probe_points(t.knots, t.precision, 6); });
  for (std::size_t i = 1; i < grid.size(); ++i) {
    const auto in_cell = [&](const Place<Wide>& p) {
      return p.to >= grid[i - 1] && p.from <= grid[i];
    };
    require(f(grid[i - 1]) * f(grid[i]) >= 0 || std::ranges::any_of(places, in_cell),
            "one is missed");
  }
  const Wide size = derivative_scale(t, s, order);
  double worst = 0;
  for (std::size_t k = 0; k < places.size(); ++k) {
    const Wide& x = places[k].from;
    require(places[k].to == x, "a point is reported as a stretch");
    require(
        k == 0 || (x > places[k - 1].from &&
                   s.derivative(x, order + 1) * s.derivative(places[k - 1].from, order + 1) < 0),
        "two in a row cross in the same direction, or are out of order");
    // Rounding x itself leaves a residual of ε·|x·f′|.
    worst = worse(worst, in_eps(f(x), size + abs(x * s.derivative(x, order + 1)), t.precision));
  }
  return worst;
}

double solutions_error(Trial& t) {
  double worst = 0;
  // The last level lies just beside a data value, which a bulge then crosses twice.
  for (const Wide& level :
       rounded(std::vector<Wide>{0.1, -0.4, t.problem.y[2] * 1.001}, t.precision)) {
    worst = worse(worst, zeros_error(t, 0, level, t.fit().solve(level)));
  }
  return worst;
}

Measurement special_solutions_error(const Subject& subject) {
  struct Special {
    Problem problem;
    Wide level;
    std::vector<Place<Wide>> places;
  };

  const End free{EndKind::not_a_knot};
  const Problem shelf{.method = Method::pchip, .x = {0, 1, 2, 3, 4}, .y = {3, 3, 3, 5, 5}};
  const Problem parabola{
      .x = {0, 1, 3, 6}, .y = {4, 1, 1, 16}, .kind = Interpolation{.left = free, .right = free}};
  Measurement worst;
  for (const Special& special : std::vector<Special>{{parabola, 1, {{1, 1}, {3, 3}}},
                                                     {parabola, 16, {{6, 6}}},
                                                     {parabola, 4, {{0, 0}, {4, 4}}},
                                                     {parabola, 0, {{2, 2}}},
                                                     {parabola, -1, {}},
                                                     {shelf, 3, {{0, 2}}},
                                                     {shelf, 4, {{2.5, 2.5}}},
                                                     {shelf, 5, {{3, 4}}}}) {
    const std::vector<Place<Wide>> found = subject.fit(special.problem).solve(special.level);
    require(found.size() == special.places.size(), "there are too many solutions or too few");
    for (std::size_t k = 0; k < found.size(); ++k) {
      const Wide gap =
          greatest({found[k].from - special.places[k].from, found[k].to - special.places[k].to});
      keep_worst(worst, in_eps(gap, special.problem.x.back(), subject.precision),
                 [&] { return witness_of(special.problem, subject.precision); });
    }
  }
  return worst;
}

double extrema_error(Trial& t) {
  const Wide height = derivative_scale(t, t.oracle(), 0);
  std::vector<Place<Wide>> places;
  double worst = 0;
  for (const Extremum<Wide>& turn : t.fit().extrema()) {
    const Wide& x = places.emplace_back(turn.place).from;
    require(turn.is_maximum == (t.oracle().derivative(x, 2) < 0), "one is of the other kind");
    worst = worse(worst, in_eps(turn.value - t.oracle()(x), height, t.precision));
  }
  return worse(worst, zeros_error(t, 1, 0, places));
}

}  // namespace

Claims calculus_claims() {
  return {
      {.id = "calculus/integral",
       .source = calculus_source,
       .statement = "Integrals are the oracle's, in either direction, from one rounding unit long "
                    "to many intervals.",
       .limit = few_eps,
       .measure = Survey{every_shape(), integral_error_over_probes}},
      extrapolation(Extrapolation::constant, "the end value"),
      extrapolation(Extrapolation::linear, "the tangent at the end"),
      extrapolation(Extrapolation::quadratic, "the parabola that osculates at the end"),
      extrapolation(Extrapolation::extend, "the end piece's formula"),
      extrapolation(Extrapolation::periodic, "the spline repeated"),
      {.id = "calculus/extrapolate-error-nan",
       .source = calculus_source,
       .statement = "One rounding unit beyond an end, a value or an integral is an error by "
                    "default and NaN on request. A NaN x gives NaN.",
       .limit = 0,
       .unit = "wrong answers",
       .measure = Survey{every_shape(1, Meshes::all, {3}, {2}), answers_beyond_the_ends}},
      {.id = "calculus/batch",
       .source = calculus_source,
       .statement = "A batch in any order, with NaN and points beyond the ends, gives the results "
                    "of single calls bit for bit.",
       .limit = 0,
       .unit = "changed results",
       .measure =
           Survey{every_shape(3, Meshes::all, {3, 0.1}, {2}).followed_by(Samples(Method::pchip, 3)),
                  batch_differences}},
      {.id = "calculus/long-table",
       .source = calculus_source,
       .statement =
           "Rounding does not build up along a table: on 300 points every method is the oracle's.",
       .limit = few_eps,
       .measure = Survey{long_table_by_every_method, against_oracle(0)}},
      {.id = "calculus/solve",
       .source = calculus_source,
       .statement = "Solving s(x) = level gives every solution, once and in order.",
       .limit = few_eps,
       .measure = Survey{every_shape().followed_by(Samples(Method::akima, 5)), solutions_error}},
      {.id = "calculus/solve-special",
       .source = calculus_source,
       .statement = "A solution on a knot, at an end or at a tangent is given once, and a flat "
                    "stretch as a stretch.",
       .limit = few_eps,
       .measure = special_solutions_error},
      {.id = "calculus/extrema",
       .source = calculus_source,
       .statement = "The extrema are all the sign changes of s′, in order, each with its value and "
                    "its kind.",
       .limit = few_eps,
       .measure = Survey{every_shape(), extrema_error}},
      {.id = "calculus/inflections",
       .source = calculus_source,
       .statement = "The inflections are all the sign changes of s″, in order.",
       .limit = few_eps,
       .measure = Survey{every_shape(),
                         [](Trial& t) { return zeros_error(t, 2, 0, t.fit().inflections()); }}},
  };
}

}  // namespace splineref::validation
