// One fault of each kind that a spline library has shipped: the counterparts of
// claims/pitfalls.cpp.
#include <limits>
#include <stdexcept>

#include "reference/papers/kluge.hpp"
#include "validation/faults/stand_in.hpp"

namespace splineref::validation {
namespace {

Wide shipped_nan() {
  return std::numeric_limits<Wide>::quiet_NaN();
}

Touches extrapolating(Extrapolation mode) {
  return [mode](const Problem& problem) {
    return problem.extrapolation == mode && is_a<Interpolation>(problem);
  };
}

// Refuses what the sound function refuses, in words that name no cause.
template <class Function>
auto reworded(const char* message, const Function& function) {
  try {
    return function();
  } catch (const std::invalid_argument&) {
    throw std::invalid_argument(message);
  }
}

// b + 2c·dx + d·dx², for b + 2c·dx + 3d·dx².
Wide slope_without_its_three(const Query& q) {
  const Wide dx = q.x - q.problem.x[q.interval()];
  return q.answer() - (q.order == 1 ? q.sound(q.x, 3, q.side) * dx * dx / 3 : 0);
}

Wide half_curvature_on_the_left(const Query& q) {
  return q.answer() / (q.order == 2 && q.x < q.problem.x.front() ? 2 : 1);
}

Wide along_the_first_secant(const Query& q) {
  const Problem& p = q.problem;
  if (q.x < p.x[0] && q.order < 2) {
    return q.order == 0 ? p.y[0] + secant(p, 0) * (q.x - p.x[0]) : secant(p, 0);
  }
  return q.answer();
}

void swapped_harmonic_weights(const Problem& problem, const Slopes& secants, Slopes& slopes) {
  for (std::size_t i = 1; i < secants.size(); ++i) {
    const Wide before = problem.x[i] - problem.x[i - 1];
    const Wide after = problem.x[i + 1] - problem.x[i];
    if (secants[i - 1] * secants[i] > 0) {
      slopes[i] = 3 * (before + after) /
                  ((2 * before + after) / secants[i - 1] + (before + 2 * after) / secants[i]);
    }
  }
}

// Region (7), unlike the disc, does not keep a point when one of its coordinates shrinks.
void limit_only_outside_the_region(const Problem& /*problem*/, const Slopes& secants,
                                   Slopes& slopes) {
  for (std::size_t i = 0; i < secants.size(); ++i) {
    for (const std::size_t k : {i, i + 1}) {
      slopes[k] = slopes[k] * secants[i] > 0 ? slopes[k] : 0;
    }
  }
  for (std::size_t i = 0; i < secants.size(); ++i) {
    if (secants[i] != 0 &&
        !printed::in_region(slopes[i] / secants[i], slopes[i + 1] / secants[i])) {
      const Wide shrink = 3 * abs(secants[i]) / hypot(slopes[i], slopes[i + 1]);
      slopes[i] *= shrink;
      slopes[i + 1] *= shrink;
    }
  }
}

// NaN on each interval with a knot whose two secants are `fatal`.
Fitter nan_beside(bool (*fatal)(const Wide& before, const Wide& after)) {
  return distorting([fatal](const Query& q) {
    const auto spoilt = [&](std::size_t i) {
      return i > 0 && i + 1 < q.problem.x.size() &&
             fatal(secant(q.problem, i - 1), secant(q.problem, i));
    };
    return spoilt(q.interval()) || spoilt(q.interval() + 1) ? shipped_nan() : q.answer();
  });
}

Fit nan_for_an_empty_stretch(const Subject& sound, const Problem& problem) {
  try {
    return sound.fit(problem);
  } catch (const std::logic_error&) {
    Fit fit;
    fit.one_sided = [](const Wide& /*x*/, int /*order*/, Side /*side*/) { return shipped_nan(); };
    fit.evaluate = [](std::span<const Wide> /*at*/, std::span<Wide> out, int /*order*/) {
      std::ranges::fill(out, shipped_nan());
    };
    return fit;
  }
}

}  // namespace

Faults shipped_faults() {
  return {
      {.id = "end-overwritten",
       .description = "A not-a-knot right end overwrites the condition of the left end.",
       .symptom = Symptom::wrong,
       .exposed_by = {.kind = Interpolation{.left = {EndKind::curvature, 3},
                                            .right = {EndKind::not_a_knot}}},
       .touches = [](const Problem& p) { return p.right_end().kind == EndKind::not_a_knot; },
       .fit = misreading([](Problem& p) { p.interpolation().left = p.interpolation().right; })},
      {.id = "natural-is-not",
       .description = "The cubic's natural ends are in truth not-a-knot ends.",
       .symptom = Symptom::wrong,
       .touches = interpolating(Method::cubic),
       .fit = misreading([](Problem& p) {
         for (End* end : {&p.interpolation().left, &p.interpolation().right}) {
           end->kind = end->kind == EndKind::natural ? EndKind::not_a_knot : end->kind;
         }
       })},
      {.id = "right-slope-sign",
       .description = "The right end copies the left end's formula, so its slope changes sign.",
       .symptom = Symptom::wrong,
       .exposed_by = {.kind =
                          Interpolation{.left = {EndKind::slope, 1}, .right = {EndKind::slope, 2}}},
       .touches = [](const Problem& p) { return p.right_end().kind == EndKind::slope; },
       .fit = misreading(
           [](Problem& p) { p.interpolation().right.value = -p.interpolation().right.value; })},
      {.id = "slope-drops-factor",
       .description = "The cubic's first derivative drops the 3 of 3d·dx².",
       .symptom = Symptom::wrong,
       .touches = interpolating(Method::cubic),
       .fit = distorting(slope_without_its_three)},
      {.id = "curvature-outside",
       .description = "Left of the data, quadratic extrapolation gives c for s″ = 2c.",
       .symptom = Symptom::wrong,
       .exposed_by = {.kind = Interpolation{.left = {EndKind::curvature, 4}},
                      .extrapolation = Extrapolation::quadratic},
       .touches = extrapolating(Extrapolation::quadratic),
       .fit = distorting(half_curvature_on_the_left, Reach::everywhere)},
      {.id = "extrapolates-secant",
       .description = "Linear extrapolation to the left follows the secant, not the tangent.",
       .symptom = Symptom::wrong,
       .exposed_by = {.extrapolation = Extrapolation::linear},
       .touches = extrapolating(Extrapolation::linear),
       .fit = distorting(along_the_first_secant, Reach::everywhere)},
      {.id = "pchip-steps-swapped",
       .description = "PCHIP's harmonic mean swaps the two steps, which even steps hide.",
       .symptom = Symptom::wrong,
       .exposed_by = {.method = Method::pchip},
       .touches = interpolating(Method::pchip),
       .fit = resloping(swapped_harmonic_weights)},
      {.id = "limiter-spoils-previous",
       .description = "The limiter acts only outside the exact region, so that limiting one "
                      "interval can push the one before out of it.",
       .symptom = Symptom::wrong,
       .exposed_by = {.method = Method::hermite,
                      .kind = Interpolation{.limiter = Limiter::monotone}},
       .touches = &Problem::is_limited,
       .fit =
           [](const Subject& sound, Problem p) {
             p.interpolation().limiter = Limiter::none;
             return resloping(limit_only_outside_the_region)(sound, p);
           }},
      {.id = "flat-gives-nan",
       .description = "PCHIP divides 0 by 0 where three values are equal.",
       .symptom = Symptom::wrong,
       .exposed_by = {.method = Method::pchip},
       .touches = interpolating(Method::pchip),
       .fit = nan_beside([](const Wide& a, const Wide& b) { return a == 0 && b == 0; })},
      {.id = "two-points-fail",
       .description = "A table of two points reads past the end of an array.",
       .symptom = Symptom::warning,
       .touches = [](const Problem& p) { return p.x.size() == 2; },
       .fit = [](const Subject& /*sound*/, const Problem& /*p*/) -> Fit {
         throw std::out_of_range("index 1 is out of bounds for an array of size 1");
       }},
      {.id = "akima-overflows",
       .description = "Akima's slope multiplies two secants, which overflows for finite data.",
       .symptom = Symptom::warning,
       .exposed_by = {.method = Method::akima},
       .touches = interpolating(Method::akima),
       .fit = nan_beside([](const Wide& a, const Wide& b) {
         return abs(a * b) > std::numeric_limits<double>::max();
       })},
      {.id = "empty-stretch-gives-nan",
       .description = "Least squares answers NaN, and no error, when knots have no data.",
       .symptom = Symptom::warning,
       .exposed_by = {.kind = LeastSquaresFit{.knots = {0, 1}}},
       .touches = is_a<LeastSquaresFit>,
       .fit = nan_for_an_empty_stretch},
      {.id = "repeated-x-is-singular",
       .description = "A repeated x surfaces as \"singular matrix\".",
       .touches = [](const Problem& p) { return std::ranges::adjacent_find(p.x) != p.x.end(); },
       .fit =
           [](const Subject& sound, const Problem& p) {
             return reworded("singular matrix", [&] { return sound.fit(p); });
           }},
      {.id = "repeated-point-is-invalid",
       .description = "A repeated point of a curve surfaces as \"invalid inputs\".",
       .plant =
           [](Subject& subject) {
             subject.fit_path = [sound = subject.fit_path](const auto& points, auto kind,
                                                           bool closed) {
               return reworded("invalid inputs", [&] { return sound(points, kind, closed); });
             };
           }},
  };
}

}  // namespace splineref::validation
