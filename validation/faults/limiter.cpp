// Faults in keeping a shape: Kluge's limiter and quadratic, and the local methods.
#include <algorithm>

#include "validation/faults/stand_in.hpp"

namespace splineref::validation {
namespace {

Touches limiting_by(Limiter limiter) {
  return [limiter](const Problem& p) { return p.limiter() == limiter; };
}

enum class Peaks { flattened, left_alone };

// Kluge's limiter on a circle of any radius.
Fitter limiter_with(double radius, Peaks peaks) {
  const Fitter limit = resloping([=](const Problem&, const Slopes& secants, Slopes& slopes) {
    for (std::size_t i = 0; i < slopes.size(); ++i) {
      const Wide& before = secants[i == 0 ? 0 : i - 1];
      const Wide& after = secants[std::min(i, secants.size() - 1)];
      const bool spared = peaks == Peaks::left_alone && before * after < 0;
      if (!spared && (slopes[i] * before < 0 || slopes[i] * after < 0)) {
        slopes[i] = 0;
      }
    }
    for (std::size_t i = 0; i < secants.size(); ++i) {
      const Wide length = hypot(slopes[i], slopes[i + 1]);
      if (const Wide most = radius * abs(secants[i]); length > most) {
        slopes[i] *= most / length;
        slopes[i + 1] *= most / length;
      }
    }
  });
  return [limit](const Subject& sound, Problem problem) {
    problem.interpolation().limiter = Limiter::none;
    return limit(sound, problem);
  };
}

// Weights that are small beside the largest secant anywhere count as equal.
void equal_weights_by_a_global_test(const Problem& /*problem*/, const Slopes& secants,
                                    Slopes& slopes) {
  const Wide largest = greatest(secants);
  for (std::size_t i = 2; i + 1 < secants.size(); ++i) {
    if (abs(secants[i + 1] - secants[i]) + abs(secants[i - 1] - secants[i - 2]) < 1e-9 * largest) {
      slopes[i] = (secants[i - 1] + secants[i]) / 2;
    }
  }
}

// A guard against division by zero that is scaled by the largest secant anywhere.
void damped_by_a_global_guard(const Problem& /*problem*/, const Slopes& secants, Slopes& slopes) {
  const Wide guard = 1e-12 * greatest(secants);
  for (Wide& slope : slopes) {
    slope = slope == 0 ? slope : slope * abs(slope) / (abs(slope) + guard);
  }
}

bool is_local_method(const Problem& problem) {
  const MethodTraits method = traits(problem.method);
  return method.local && method.ends.empty() && problem.method != Method::akima;
}

// Replaces part of the answer about the average-preserving quadratic, which sees z = y/avg.
auto quadratic_with(void (*change)(QuadraticFit&, const Wide& z1, const Wide& z2, const Wide& h)) {
  return [change](Subject& subject) {
    subject.average_preserving = [change, sound = subject.average_preserving](
                                     const Wide& y1, const Wide& y2, const Wide& avg,
                                     const Wide& h) {
      QuadraticFit fit = sound(y1, y2, avg, h);
      change(fit, y1 / avg, y2 / avg, h);
      return fit;
    };
  };
}

}  // namespace

Faults limiter_faults() {
  const Problem limited{.method = Method::hermite,
                        .kind = Interpolation{.limiter = Limiter::monotone}};
  return {
      {.id = "limiter-radius-3.1",
       .description = "The limiter's circle has radius 3.1.",
       .symptom = Symptom::wrong,
       .exposed_by = limited,
       .touches = limiting_by(Limiter::monotone),
       .fit = limiter_with(3.1, Peaks::flattened)},
      {.id = "limiter-too-eager",
       .description =
           "The limiter's circle has radius √3: the bound on the squares lost its square.",
       .symptom = Symptom::wrong,
       .exposed_by = limited,
       .touches = limiting_by(Limiter::monotone),
       .fit = limiter_with(1.7320508075688772, Peaks::flattened)},
      {.id = "limiter-spares-peaks",
       .description = "The limiter leaves the slope at a peak or a trough, as Kluge's note does.",
       .symptom = Symptom::wrong,
       .exposed_by = limited,
       .touches = limiting_by(Limiter::monotone),
       .fit = limiter_with(3, Peaks::left_alone)},
      {.id = "limiter-ignored",
       .description = "The request for a monotone spline is ignored.",
       .symptom = Symptom::wrong,
       .exposed_by = limited,
       .touches = limiting_by(Limiter::monotone),
       .fit = misreading([](Problem& p) { p.interpolation().limiter = Limiter::none; })},
      {.id = "quadratic-forgets-width",
       .description = "The average-preserving quadratic divides c by h, not h².",
       .plant = quadratic_with(
           [](QuadraticFit& fit, const Wide&, const Wide&, const Wide& h) { fit.c *= h; })},
      {.id = "quadratic-minimum-at-end",
       .description = "The quadratic's minimum is sought at its two ends only.",
       .plant =
           quadratic_with([](QuadraticFit& fit, const Wide& z1, const Wide& z2, const Wide& h) {
             fit.minimum_at = z1 <= z2 ? 0 : h;
             fit.minimum = fit.a + (fit.b + fit.c * fit.minimum_at) * fit.minimum_at;
           })},
      {.id = "ellipse-turned-90",
       .description = "The region of non-negativity uses the ellipse turned by 90°, as printed.",
       .plant = quadratic_with([](QuadraticFit& fit, const Wide& z1, const Wide& z2, const Wide&) {
         fit.in_region = z1 + z2 <= 3 || (z1 - 2) * (z1 - 2) / 2 + (z2 - 2) * (z2 - 2) / 6 <= 1;
       })},
      {.id = "disc-radius-3.1",
       .description = "The sufficient condition for non-negativity has radius 3.1.",
       .plant = quadratic_with([](QuadraticFit& fit, const Wide& z1, const Wide& z2, const Wide&) {
         fit.in_disc = hypot(z1, z2) <= 3.1;
       })},
      {.id = "akima-global-threshold",
       .description = "Akima's fallback to equal weights is judged against the largest secant in "
                      "the whole table.",
       .symptom = Symptom::warning,
       .exposed_by = {.method = Method::akima},
       .touches = interpolating(Method::akima),
       .fit = resloping(equal_weights_by_a_global_test)},
      {.id = "global-division-guard",
       .description =
           "PCHIP, Steffen and modified Akima guard a division with 1e-12 of the largest "
           "secant in the whole table.",
       .symptom = Symptom::warning,
       .exposed_by = {.method = Method::makima},
       .touches = is_local_method,
       .fit = resloping(damped_by_a_global_guard)},
      {.id = "end-rule-ignored",
       .description = "A local method keeps its own end rule, whichever is asked for.",
       .touches = [](const Problem& p) { return p.end_rule() != EndRule::own; },
       .fit = misreading([](Problem& p) { p.interpolation().end_rule = EndRule::own; })},
      {.id = "hyman-is-kluge",
       .description = "Hyman's limiter scales into a disc, where it should clip to a square.",
       .touches = limiting_by(Limiter::hyman),
       .fit = misreading([](Problem& p) { p.interpolation().limiter = Limiter::kluge; })},
      {.id = "steffen-is-pchip",
       .description = "Steffen's method is served by PCHIP, which is monotone too.",
       .symptom = Symptom::wrong,
       .exposed_by = {.method = Method::steffen},
       .touches = interpolating(Method::steffen),
       .fit = misreading([](Problem& p) { p.method = Method::pchip; })},
      {.id = "makima-is-akima",
       .description = "Modified Akima lacks its extra weight and is plain Akima.",
       .symptom = Symptom::wrong,
       .exposed_by = {.method = Method::makima},
       .touches = interpolating(Method::makima),
       .fit = misreading([](Problem& p) { p.method = Method::akima; })},
  };
}

}  // namespace splineref::validation
