#include "validation/studies/illustrations.hpp"

#include <cmath>
#include <functional>
#include <limits>
#include <numbers>
#include <span>

#include "reference/datasets/examples.hpp"
#include "reference/datasets/random.hpp"
#include "reference/papers/kluge.hpp"
#include "reference/papers/published.hpp"
#include "validation/methods/subject.hpp"

namespace splineref::validation {
namespace {

// Of a DataTable or a Problem.
Polyline table_points(const auto& table) {
  return {std::vector<double>(table.x.begin(), table.x.end()),
          std::vector<double>(table.y.begin(), table.y.end())};
}

// At `steps` + 1 evenly spaced points.
Polyline tabulated(const std::function<double(double)>& function, double from, double to,
                   int steps = 200) {
  Polyline line;
  for (int i = 0; i <= steps; ++i) {
    const double x = std::lerp(from, to, static_cast<double>(i) / steps);
    line.add(x, function(x));
  }
  return line;
}

// The derivative of that order, piece by piece, with a break wherever it may jump.
Polyline traced(const Fitted& spline, int order = 0) {
  constexpr int steps = 32;
  const std::vector<double> knots = spline->knots().nearest_doubles();
  Polyline line;
  for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
    for (int step = 0; step <= steps; ++step) {
      const double x = std::lerp(knots[i], knots[i + 1], static_cast<double>(step) / steps);
      line.add(x, spline->derivative(x, order, step == 0 ? Side::right : Side::left));
    }
    if (order > 0) {
      line.add(knots[i + 1], std::numeric_limits<double>::quiet_NaN());
    }
  }
  return line;
}

Polyline points_on(const Fitted& spline, std::span<const double> at) {
  Polyline points;
  for (const double x : at) {
    points.add(x, spline->value(x));
  }
  return points;
}

Band error_band(const Fitted& spline, const std::vector<double>& at) {
  Band band;
  const std::vector<double> errors = spline->value_errors(at).nearest_doubles();
  for (std::size_t i = 0; i < at.size(); ++i) {
    band.add(at[i], spline->value(at[i]) - 2 * errors[i], spline->value(at[i]) + 2 * errors[i]);
  }
  return band;
}

Fitted hyperbolic_through(const Polyline& data, double p) {
  return fit({.method = Method::hyperbolic, .x = data.x, .y = data.y, .tension = {p}});
}

double searched_tension(const Polyline& data, TensionSearch search) {
  return static_cast<double>(
      fit({.method = Method::hyperbolic, .x = data.x, .y = data.y, .search = search})->tension(0));
}

TensionStage tension_stage(const Polyline& data, double p) {
  const Fitted spline = hyperbolic_through(data, p);
  TensionStage stage{p, traced(spline), {}};
  for (const std::size_t knot : spline->extraneous_inflections()) {
    stage.extraneous.add(data.x[knot], data.y[knot]);
  }
  return stage;
}

JumpProfile jump_profile(const Polyline& data, Method method) {
  const Fitted spline = fit({.method = method, .x = data.x, .y = data.y});
  JumpProfile profile{traced(spline, 2), {}, 0};
  for (std::size_t i = 1; i + 1 < data.x.size(); ++i) {
    const double x = data.x[i];
    const double jump =
        spline->derivative(x, 3, Side::right) - spline->derivative(x, 3, Side::left);
    profile.jumps.add(x, jump);
    profile.sum_of_squares += jump * jump;
  }
  return profile;
}

double figure(const std::optional<Wide>& number) {
  return static_cast<double>(number.value());
}

BandedFit banded_fit(const Problem& problem) {
  const Fitted spline = fit(problem, Arithmetic::binary64);
  const Residuals residuals = spline->residuals().value();
  const Polyline curve = traced(spline);
  return {.curve = curve,
          .band = error_band(spline, curve.x),
          .knots = points_on(spline,
                             std::vector<double>(residuals.knots.begin(), residuals.knots.end())),
          .tension = spline->stored().lists.tension.nearest_doubles(),
          .search = spline->search(),
          .standard_error = figure(residuals.standard_error),
          .standard_error_paper = figure(residuals.standard_error_paper)};
}

Polyline closed_curve_through(const Polyline& points, CurveParameter parameter) {
  const auto path = fit_path({points.x, points.y}, {parameter, true}, Arithmetic::binary64);
  return {traced(path.coordinates[0]).y, traced(path.coordinates[1]).y};
}

Problem embankment_problem() {
  const reference::DataTable table = reference::noisy_profile_table();
  return {.x = table.x, .y = table.y, .kind = LeastSquaresFit{reference::noisy_profile_knots()}};
}

}  // namespace

AlphaCurve alpha_curve() {
  const Subject& subject = our_fitters(Precision::binary64);
  const auto alpha = [&](double p) {
    return static_cast<double>(subject.hyperbolic_constants(p).alpha);
  };
  AlphaCurve curve{tabulated(alpha, 0, 10), {{1, 10}, {0, 9}}, {}};
  for (const auto& entry : reference::printed::alpha_table) {
    curve.printed.add(entry.p, static_cast<double>(Wide(entry.alpha)));
  }
  return curve;
}

TensionSweep tension_sweep() {
  const Polyline data = table_points(reference::sharp_peak_table());
  const double chosen = searched_tension(data, TensionSearch::paper);
  const auto count = [&](double p) {
    return static_cast<double>(hyperbolic_through(data, p)->extraneous_inflections().size());
  };
  return {data,
          {tension_stage(data, 0), tension_stage(data, std::round(2 * chosen / 3)),
           tension_stage(data, chosen)},
          tabulated(count, 0, 1.25 * chosen, 500),
          searched_tension(data, TensionSearch::least)};
}

JumpComparison jump_comparison() {
  // Curved at both ends, where the natural spline must be straight.
  const Polyline data = tabulated([](double x) { return std::cos(x); }, 0, 6, 8);
  return {tabulated([](double x) { return -std::cos(x); }, 0, 6), jump_profile(data, Method::cubic),
          jump_profile(data, Method::optimal)};
}

OvershootComparison overshoot_comparison() {
  const Polyline data = table_points(reference::steep_step_table());
  const Fitted c2 = fit({.x = data.x, .y = data.y});
  const Fitted monotone = fit(
      {.x = data.x, .y = data.y, .kind = BasicInterpolation<double>{.limiter = Limiter::monotone}});
  return {data, traced(c2), traced(monotone), traced(c2, 1), traced(monotone, 1)};
}

NonNegativityRegion non_negativity_region() {
  NonNegativityRegion region;
  constexpr int steps = 120;
  for (int i = 0; i <= steps; ++i) {
    const double angle = std::numbers::pi * i / steps;
    // The two roots z2 of (7)'s ellipse. Left of z1 = 3 the triangle fills in below it.
    const double z1 = 2 - 2 * std::cos(angle);
    const double half_chord = std::numbers::sqrt3 * std::sin(angle);
    region.exact.add(z1, z1 <= 3 ? 0 : 3 - z1 / 2 - half_chord, 3 - z1 / 2 + half_chord);
    region.disc.add(3 * std::cos(angle / 2), 3 * std::sin(angle / 2));
    const auto [x, y] = reference::printed::turned_ellipse(2 * angle, 90);
    region.printed_ellipse.add(static_cast<double>(x), static_cast<double>(y));
  }
  const QuadraticFit example = our_fitters(Precision::binary64).average_preserving(4, 2, 1, 1);
  region.example.add(4, 2);
  region.example_curve = tabulated(
      [&](double x) { return static_cast<double>(example.a + x * (example.b + x * example.c)); }, 0,
      1);
  region.example_minimum.add(static_cast<double>(example.minimum_at),
                             static_cast<double>(example.minimum));
  return region;
}

LeastSquaresComparison embankment_comparison() {
  const Problem cubic = embankment_problem();
  Problem rational = cubic;
  rational.method = Method::rational;
  rational.search = TensionSearch::paper;
  // The two shoulders and the crest should be straight; the flanks may bend as they like.
  rational.max_deviation = {Wide(2), {}, {}, Wide(2), {}, {}, Wide(2)};
  return {table_points(cubic), banded_fit(cubic), banded_fit(rational)};
}

std::optional<LeastSquaresComparison> terrain_comparison(
    const std::vector<reference::DataTable>& tables) {
  namespace printed = reference::printed;
  const reference::DataTable* terrain = printed::terrain_table.among(tables);
  if (terrain == nullptr) {
    return std::nullopt;
  }
  return LeastSquaresComparison{table_points(*terrain),
                                banded_fit(printed::terrain_cubic_problem(*terrain)),
                                banded_fit(printed::terrain_search_problem(*terrain))};
}

SlopeJumps slope_jumps() {
  Polyline data;
  for (const double x : {0.0, 0.5, 1.0, 2.0, 3.0, 3.5, 4.0, 5.0, 6.0}) {
    data.add(x, std::sin(x));
  }
  return {traced(fit({.method = Method::local_parameter, .x = data.x, .y = data.y}), 1),
          traced(fit({.x = data.x, .y = data.y}), 1)};
}

PlaneCurves plane_curves() {
  const auto columns = reference::plane_curve_points();
  const Polyline points = table_points(reference::DataTable{"outline", columns[0], columns[1]});
  return {points, closed_curve_through(points, CurveParameter::index),
          closed_curve_through(points, CurveParameter::centripetal)};
}

SmoothedSignal smoothed_signal() {
  using reference::SmoothingRule;
  const auto truth = [](double x) { return std::sin(x / 20) + 0.2 * std::sin(x / 1.5); };
  SmoothedSignal result{};
  result.noise = 0.15;
  reference::Random random(1967);
  for (int i = 0; i <= 150; ++i) {
    const double x = i + random.uniform(-0.4, 0.4);
    result.data.add(x, truth(x) + result.noise * random.normal());
  }
  const auto smoothed = [&](SmoothingRule rule, double value) {
    const BasicSmoothingFit<double> kind{{rule, value}};
    return fit({.x = result.data.x, .y = result.data.y, .kind = kind});
  };
  const Fitted spline = smoothed(SmoothingRule::gcv, 0);
  const Residuals best = spline->residuals().value();
  result.truth = tabulated(truth, result.data.x.front(), result.data.x.back(), 600);
  result.curve = points_on(spline, result.truth.x);
  result.band = error_band(spline, result.truth.x);
  for (int k = -16; k <= 48; ++k) {
    const Residuals other = smoothed(SmoothingRule::lambda, std::exp(k / 4.0))->residuals().value();
    result.scores.add(figure(other.degrees_of_freedom), figure(other.gcv));
  }
  result.chosen.add(figure(best.degrees_of_freedom), figure(best.gcv));
  result.lambda = figure(best.lambda);
  result.estimated_noise = figure(best.standard_error);
  return result;
}

KnotComparison knot_comparison(const std::vector<reference::DataTable>& tables) {
  const reference::DataTable* terrain = reference::printed::terrain_table.among(tables);
  const Problem by_hand = terrain != nullptr ? reference::printed::terrain_cubic_problem(*terrain)
                                             : embankment_problem();
  Problem chosen = by_hand;
  chosen.kind = LeastSquaresFit{.chooses_knots = true, .knot_count = by_hand.breakpoints().size()};
  return {terrain != nullptr, table_points(by_hand), banded_fit(by_hand), banded_fit(chosen)};
}

}  // namespace splineref::validation
