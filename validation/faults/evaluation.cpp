// Faults in using a spline whose coefficients are right: evaluation and calculus.
#include <algorithm>

#include "validation/faults/stand_in.hpp"

namespace splineref::validation {
namespace {

bool any_problem(const Problem& /*problem*/) {
  return true;
}

// Only the digits are lost, not the range.
Wide through_a_float(const Query& q) {
  return Wide(reference::Mpfr<7>(q.answer()));
}

// The value is y[i] + (s − y[i]), each step rounded, even at the interval's far end.
Wide summed_from_the_left(const Query& q) {
  const Wide& start = q.problem.y[interval_at(q.problem.x, q.x, Side::left)];
  return q.order == 0 ? start + rounded(q.answer() - start, q.precision) : q.answer();
}

// The chord and the departure from it are rounded separately, and then cancel.
Wide chord_plus_departure(const Query& q) {
  if (q.order != 0) {
    return q.answer();
  }
  const std::vector<Wide>& x = q.problem.x;
  const std::vector<Wide>& y = q.problem.y;
  const std::size_t i = q.interval();
  const Wide chord = y[i] + (y[i + 1] - y[i]) * ((q.x - x[i]) / (x[i + 1] - x[i]));
  const Wide value = rounded(chord, q.precision) + rounded(q.answer() - chord, q.precision);
  return std::clamp(rounded(value, q.precision), std::min(y[i], y[i + 1]),
                    std::max(y[i], y[i + 1]));
}

// Nearly opposite bends without the low-order part of their sum.
OneSided without_residues(const Fit& sound, const Problem& /*problem*/, Precision precision) {
  return [s = sound.one_sided, c = sound.coefficients(), precision](const Wide& x, int order,
                                                                    Side side) -> Wide {
    const std::size_t i = interval_at(c.knots, x, side);
    if (order != 0 || c.residues.empty()) {
      return s(x, order, side);
    }
    const Wide t = (x - c.knots[i]) / (c.knots[i + 1] - c.knots[i]);
    const Wide psi = t * t * t / (c.tension[i] * (1 - t) + 1) - t;
    return rounded(s(x, 0, side) - c.residues[i] * psi, precision);
  };
}

// F(to) − F(from), where F is the integral from the first knot.
void integrate_by_antiderivative(Fit& fit, const Problem& problem) {
  fit.integral = [sound = fit.integral, first = problem.x.front()](const Wide& from,
                                                                   const Wide& to) -> Wide {
    return sound(first, to) - sound(first, from);
  };
}

// A bound before the first knot is moved one period on, and rounded there.
void round_wrapped_bounds(Fit& fit, const Problem& problem) {
  fit.integral = [sound = fit.integral, first = problem.x.front(),
                  period = Wide(problem.x.back() - problem.x.front())](const Wide& from,
                                                                       const Wide& to) {
    const auto moved = [&](const Wide& x) -> Wide {
      return x < first ? rounded(x + period, Precision::binary64) - period : x;
    };
    return sound(moved(from), moved(to));
  };
}

Wide differentiated_by_t(const Query& q) {
  const std::vector<Wide>& knots = q.problem.breakpoints();
  return q.answer() * (q.order == 1 ? knots[q.interval() + 1] - knots[q.interval()] : 1);
}

// fmod keeps the sign of its argument, and the absolute value is no cure.
Wide wrapped_by_fmod(const Query& q) {
  const Wide& first = q.problem.x.front();
  const Wide period = q.problem.x.back() - first;
  return q.sound(q.x < first ? first + abs(fmod(q.x - first, period)) : q.x, q.order, q.side);
}

constexpr std::size_t room_for_knots = 100;

Wide stopped_at_the_array_end(const Query& q) {
  return q.sound(std::min(q.x, q.problem.breakpoints()[room_for_knots - 1]), q.order, q.side);
}

// Keeps only the first of the places that lie in one interval.
void one_solution_an_interval(Fit& fit, const Problem& problem) {
  fit.solve = [sound = fit.solve, knots = problem.x](const Wide& level) {
    std::vector<Place<Wide>> places = sound(level);
    const auto together = [&](const Place<Wide>& a, const Place<Wide>& b) {
      return interval_at(knots, a.from, Side::right) == interval_at(knots, b.from, Side::right);
    };
    places.erase(std::unique(places.begin(), places.end(), together), places.end());
    return places;
  };
}

void solutions_on_knots_twice(Fit& fit, const Problem& problem) {
  fit.solve = [sound = fit.solve, knots = problem.x](const Wide& level) {
    std::vector<Place<Wide>> places;
    for (const Place<Wide>& place : sound(level)) {
      const bool shared = std::binary_search(knots.begin() + 1, knots.end() - 1, place.from);
      places.insert(places.end(), shared ? 2 : 1, place);
    }
    return places;
  };
}

// Each point is moved up to the one before it, as by a search that only walks to the right.
void batch_walks_right(Fit& fit, const Problem& /*problem*/) {
  fit.evaluate = [sound = fit.evaluate](std::span<const Wide> at, std::span<Wide> out, int order) {
    std::vector<Wide> points(at.begin(), at.end());
    for (std::size_t i = 1; i < points.size(); ++i) {
      points[i] = std::max(points[i], points[i - 1]);
    }
    sound(points, out, order);
  };
}

}  // namespace

Faults evaluation_faults() {
  return {
      {.id = "single-precision",
       .description = "Every result passes through single precision.",
       .symptom = Symptom::wrong,
       .touches = any_problem,
       .fit = distorting(through_a_float, Reach::everywhere)},
      {.id = "knots-not-exact",
       .description = "The value at a knot is summed from the knot before it, and so is rounded.",
       .touches = is_a<Interpolation>,
       .fit = distorting(summed_from_the_left)},
      {.id = "small-values-cancel",
       .description = "PCHIP adds a rounded departure to a rounded chord, which cancel.",
       .touches = interpolating(Method::pchip),
       .fit = distorting(chord_plus_departure)},
      {.id = "residues-dropped",
       .description = "As rational tension nears -1, the sum of two opposite bends is rounded.",
       .touches =
           [](const Problem& p) {
             return p.method == Method::rational && is_a<Interpolation>(p) && !p.tension.empty() &&
                    p.tension[0] < -0.99;
           },
       .fit = answering(without_residues)},
      {.id = "integral-by-antiderivative",
       .description = "An integral is the difference of two integrals from the first knot.",
       .touches = interpolating(Method::pchip),
       .fit = tampering(integrate_by_antiderivative)},
      {.id = "periodic-bounds-rounded",
       .description = "The bounds of a periodic integral are rounded after they are wrapped.",
       .touches = [](const Problem& p) { return p.extrapolation == Extrapolation::periodic; },
       .fit = tampering(round_wrapped_bounds)},
      {.id = "slope-by-t",
       .description = "The first derivative is by the local parameter: the factor 1/h is missing.",
       .symptom = Symptom::wrong,
       .touches = any_problem,
       .fit = distorting(differentiated_by_t)},
      {.id = "hundred-knots",
       .description =
           "A work array has room for 100 knots, and an x beyond them is moved back to the last.",
       .symptom = Symptom::wrong,
       .touches = [](const Problem& p) { return p.breakpoints().size() > room_for_knots; },
       .fit = distorting(stopped_at_the_array_end)},
      {.id = "periodic-fmod",
       .description =
           "Periodic extrapolation mirrors an x left of the data instead of wrapping it.",
       .symptom = Symptom::wrong,
       .exposed_by = {.extrapolation = Extrapolation::periodic},
       .touches = [](const Problem& p) { return p.extrapolation == Extrapolation::periodic; },
       .fit = distorting(wrapped_by_fmod, Reach::everywhere)},
      {.id = "extends-in-silence",
       .description = "An x outside the data is extrapolated although NaN was asked for.",
       .symptom = Symptom::warning,
       .exposed_by = {.extrapolation = Extrapolation::nan},
       .touches = [](const Problem& p) { return p.extrapolation == Extrapolation::nan; },
       .fit = misreading([](Problem& p) { p.extrapolation = Extrapolation::linear; })},
      {.id = "integral-unsigned",
       .description = "An integral from right to left keeps its sign.",
       .touches = interpolating(Method::cubic),
       .fit = tampering([](Fit& fit, const Problem& /*p*/) {
         fit.integral = [sound = fit.integral](const Wide& from, const Wide& to) {
           return sound(std::min(from, to), std::max(from, to));
         };
       })},
      {.id = "integral-clipped",
       .description = "An integral stops at the last knot, although the values go on.",
       .touches = [](const Problem& p) { return p.extrapolation != Extrapolation::error; },
       .fit = tampering([](Fit& fit, const Problem& p) {
         fit.integral = [sound = fit.integral, last = p.x.back()](const Wide& a, const Wide& b) {
           return sound(std::min(a, last), std::min(b, last));
         };
       })},
      {.id = "one-solution-an-interval",
       .description = "Solving finds only one of the solutions in an interval.",
       .touches = interpolating(Method::cubic),
       .fit = tampering(one_solution_an_interval)},
      {.id = "knot-solution-twice",
       .description = "A solution on a knot is reported by both of its intervals.",
       .touches = interpolating(Method::cubic),
       .fit = tampering(solutions_on_knots_twice)},
      {.id = "maxima-are-minima",
       .description = "Maxima are labelled minima, and minima maxima.",
       .touches = interpolating(Method::cubic),
       .fit = tampering([](Fit& fit, const Problem& /*p*/) {
         fit.extrema = [sound = fit.extrema] {
           std::vector<Extremum<Wide>> turns = sound();
           for (Extremum<Wide>& turn : turns) {
             turn.is_maximum = !turn.is_maximum;
           }
           return turns;
         };
       })},
      {.id = "inflections-of-the-cubic",
       .description = "The rational spline's inflections are placed as if s″ were linear.",
       .touches = interpolating(Method::rational),
       .fit =
           [](const Subject& sound, const Problem& p) {
             Fit fit = sound.fit(p);
             fit.inflections = [&sound, p] {
               return sound
                   .fit({.x = p.x, .y = p.y, .kind = Interpolation{p.left_end(), p.right_end()}})
                   .inflections();
             };
             return fit;
           }},
      {.id = "batch-assumes-order",
       .description = "A batch is evaluated as if its points were sorted.",
       .symptom = Symptom::wrong,
       .touches = interpolating(Method::cubic),
       .fit = tampering(batch_walks_right)},
  };
}

}  // namespace splineref::validation
