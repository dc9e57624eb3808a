// Kluge's §1.3: the monotone limiter.
#include "reference/papers/kluge.hpp"
#include "validation/claims/groups.hpp"
#include "validation/harness/measures.hpp"
#include "validation/harness/samples.hpp"

namespace splineref::validation {
namespace {

Samples limited_samples(Values values) {
  return Samples(Method::cubic, 15, Meshes::all, values)
      .limited()
      .followed_by(Samples(Method::hermite, 15, Meshes::all, values).limited());
}

Curve four_steps(const Problem& problem, printed::Arithmetic arithmetic) {
  return printed::kluge_monotone(problem.method == Method::cubic
                                     ? printed::kluge_c2(problem, arithmetic)
                                     : printed::kluge_hermite(problem, arithmetic))
      .curve();
}

// The worst over the intervals of excess(b[i], b[i+1], secant), in eps of the secant.
double worst_interval(const Trial& t, const Curve& s,
                      Wide (*excess)(const Wide& left, const Wide& right, const Wide& average)) {
  double worst = 0;
  for (std::size_t i = 0; i + 1 < t.knots.size(); ++i) {
    const Wide average = secant(t.problem, i);
    const Wide over = excess(s.one_sided(t.knots[i], 1, Side::right),
                             s.one_sided(t.knots[i + 1], 1, Side::left), average);
    worst = worse(worst, over <= 0 ? 0 : in_eps(over, average, t.precision));
  }
  return worst;
}

// How far s′ goes against the data, from its minimum and not by sampling. By §1.3 it is the
// average-preserving quadratic of its two end values and the secant.
Wide wrong_way(const Wide& left, const Wide& right, const Wide& average) {
  if (average == 0) {
    return abs(left) + abs(right);
  }
  const int up = average > 0 ? 1 : -1;
  const auto [a, b, c] =
      printed::average_preserving(up * left, up * right, up * average, 1, printed::unrounded);
  const bool dips = c > 0 && b < 0 && -b < 2 * c;
  return -(dips ? a - b * b / (4 * c) : std::min(up * left, up * right));
}

double excess_over_the_disc(Trial& t) {
  return worst_interval(t, t.fit(), [](const Wide& b1, const Wide& b2, const Wide& average) {
    return hypot(b1, b2) / 3 - abs(average);
  });
}

double changed_by_the_limiter(Trial& t) {
  const auto limited = t.fit().coefficients();
  const auto free =
      t.fit_with([](Problem& p) { p.interpolation().limiter = Limiter::none; }).coefficients();
  return limited.left_bends == free.left_bends && limited.right_bends == free.right_bends ? 0.0
                                                                                          : 1.0;
}

// The C2 spline bulges over a shelf, so the limiter has to act.
void add_a_shelf(Problem& p) {
  p.y[2] = p.y[1];
}

double wrong_way_on_any_data(Trial& t) {
  if (t.problem.method != Method::optimal) {
    t.note("the paper's s′ against the data, in secants", t.once("note", [&] {
      const Curve f = four_steps(t.problem, printed::unrounded);
      return worst_interval(t, f, wrong_way) * static_cast<double>(epsilon(t.precision));
    }));
  }
  return worst_interval(t, t.fit(), wrong_way);
}

}  // namespace

Claims kluge_monotone_claims() {
  return {
      {.id = "kluge/monotone-steps",
       .source = "Kluge, §1.3",
       .statement = "On monotone data the fitter, the four steps of §1.3 and the oracle give the "
                    "same spline.",
       .limit = few_eps,
       .measure = Survey{limited_samples(Values::monotone), against_oracle(0, four_steps)}},
      {.id = "kluge/monotone",
       .source = "Kluge, §1.3",
       .statement = "On monotone data the limited spline is monotone: the minimum of s′ on each "
                    "interval has the sign of the data.",
       .limit = few_eps,
       .measure = Survey{limited_samples(Values::monotone),
                         [](Trial& t) { return worst_interval(t, t.fit(), wrong_way); }}},
      {.id = "kluge/monotone-bound",
       .source = "Kluge, §1.3, (4)",
       .statement = "After the limiter, √(b[i]² + b[i+1]²) ≤ 3·|secant| on every interval.",
       .limit = few_eps,
       .measure = Survey{limited_samples(Values::monotone), excess_over_the_disc}},
      {.id = "kluge/monotone-untouched",
       .source = "Kluge, §1.3",
       .statement = "A spline that needs no change keeps its coefficients, bit for bit.",
       .limit = 0,
       .unit = "changed splines",
       .measure = Survey{limited_samples(Values::gentle), changed_by_the_limiter}},
      {.id = "kluge/monotone-costs-c2",
       .source = "Kluge, §1.3, warning",
       .statement = "A C2 spline that the limiter adjusts is still C1, but no longer C2.",
       .limit = few_eps,
       .measure = Survey{Samples(Method::cubic, 15, Meshes::all, Values::monotone)
                             .each(add_a_shelf)
                             .limited(),
                         [](Trial& t) {
                           require(jump(t, 2) > 1 / sqrt(epsilon(t.precision)),
                                   "s″ is still continuous");
                           return discontinuity(t, 1);
                         }}},
      {.id = "kluge/monotone-any-data",
       .source = "Extends Kluge, §1.3",
       .statement = "With the slope at each peak and trough set to zero too, every interval is "
                    "monotone on any data. The paper leaves those slopes, and can overshoot there.",
       .limit = few_eps,
       .measure =
           Survey{limited_samples(Values::rough).followed_by(Samples(Method::optimal, 5).limited()),
                  wrong_way_on_any_data}},
      {.id = "kluge/monotone-range",
       .source = "Extends Kluge, §1.3",
       .statement = "The limited spline never leaves the range of an interval's two values, not "
                    "even by rounding.",
       .limit = 0,
       .unit = "values outside",
       .measure = Survey{limited_samples(Values::rough), values_out_of_range}},
  };
}

}  // namespace splineref::validation
