// Laflin: the spline in a local parameter, curves, and Gaussian elimination.
#include "reference/papers/laflin.hpp"

#include "validation/claims/groups.hpp"
#include "validation/harness/measures.hpp"
#include "validation/harness/samples.hpp"
#include "validation/harness/witness.hpp"
#include "validation/metrics/errors.hpp"

namespace splineref::validation {
namespace {

std::vector<EndKind> laflin_usual_ends() {
  std::vector<EndKind> ends = traits(Method::local_parameter).ends;
  std::erase(ends, EndKind::general);
  return ends;
}

// The gap at the knots between the two limits of h^order times a derivative by x.
double jump_in_t(Trial& t, int order) {
  std::vector<Wide> from_left;
  std::vector<Wide> from_right;
  for (std::size_t i = 1; i + 1 < t.knots.size(); ++i) {
    const Wide& x = t.knots[i];
    from_left.push_back(t.fit().one_sided(x, order, Side::left) * pow(x - t.knots[i - 1], order));
    from_right.push_back(t.fit().one_sided(x, order, Side::right) * pow(t.knots[i + 1] - x, order));
  }
  return error_in_eps(from_left, from_right, t.precision, greatest(t.problem.y)).max;
}

// Points in two or three dimensions, of which the problem's y is the first coordinate.
std::vector<std::vector<Wide>> points_around(const Trial& t) {
  reference::Random random(t.knots.size());
  std::vector<std::vector<Wide>> columns(2 + t.knots.size() % 2, t.problem.y);
  for (std::size_t k = 1; k < columns.size(); ++k) {
    for (Wide& entry : columns[k]) {
      entry = rounded(between(random, -1, 1), t.precision);
    }
  }
  return columns;
}

std::vector<Wide> true_parameters(const std::vector<std::vector<Wide>>& columns,
                                  CurveParameter kind) {
  std::vector<Wide> s(columns[0].size());
  for (std::size_t i = 1; i < s.size(); ++i) {
    Wide chord = 0;
    for (const std::vector<Wide>& column : columns) {
      chord = hypot(chord, column[i] - column[i - 1]);
    }
    const Wide step = kind == CurveParameter::chord ? chord : sqrt(chord);
    s[i] = s[i - 1] + (kind == CurveParameter::index ? Wide(1) : step);
  }
  return s;
}

double curve_gap(Trial& t, CurveParameter kind, bool closed) {
  std::vector<std::vector<Wide>> columns = points_around(t);
  const PathFit path = t.subject().fit_path(columns, kind, closed);
  if (closed) {
    for (std::vector<Wide>& column : columns) {
      column.push_back(column.front());
    }
  }
  double worst = error_in_eps(path.parameters, true_parameters(columns, kind), t.precision).max;
  const End end{closed ? EndKind::periodic : EndKind::natural};
  for (std::size_t k = 0; k < columns.size(); ++k) {
    Trial coordinate(
        {.x = path.parameters, .y = columns[k], .kind = Interpolation{.left = end, .right = end}},
        t.precision);
    worst = worse(worst, curve_error(coordinate, path.coordinates.at(k), coordinate.oracle(), 0));
  }
  return worst;
}

double worst_curve_gap(Trial& t) {
  double worst = 0;
  for (const CurveParameter kind :
       {CurveParameter::index, CurveParameter::chord, CurveParameter::centripetal}) {
    worst = worst_of({worst, curve_gap(t, kind, false), curve_gap(t, kind, true)});
  }
  return worst;
}

Elimination<Wide> eliminate_the_example(const Subject& subject) {
  TridiagonalSystem system;
  for (const printed::Row& row : printed::laflin_example(printed::unrounded)) {
    system.below.push_back(row.below.wide());
    system.diagonal.push_back(row.diagonal.wide());
    system.above.push_back(row.above.wide());
    system.right_side.push_back(row.right_side.wide());
  }
  system.below.erase(system.below.begin());
  system.above.pop_back();
  return subject.eliminate(system);
}

// Adds the example's numbers that are printed rightly, or those that slipped, to the measurement.
void compare_worked(Measurement& worst, const Subject& subject, const std::string& what,
                    std::span<const printed::WorkedNumber> numbers, const std::vector<Wide>& found,
                    bool slipped) {
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    const printed::WorkedNumber& number = numbers[i];
    const Wide exact = Wide(number.numerator) / number.denominator;
    const std::string label = what + std::to_string(i + 1);
    keep_worst(worst, in_eps(found.at(i) - exact, exact, subject.precision),
               [&] { return Facts{{"number", label}}; });
    require((against_print(exact, number.printed) > 1) == number.slipped,
            "a printed number is not as right, or as wrong, as we say");
    if (number.slipped == slipped) {
      worst.printed.push_back({label, number.printed, decimals(found[i], 6)});
    }
  }
}

Measurement worked_example(const Subject& subject, bool slipped) {
  const Elimination<Wide> steps = eliminate_the_example(subject);
  Measurement worst;
  compare_worked(worst, subject, "Factor F", printed::laflin_factors, steps.factors, slipped);
  compare_worked(worst, subject, "Pivot ", printed::laflin_pivots, steps.pivots, slipped);
  compare_worked(worst, subject, "Right-hand side ", printed::laflin_right_sides, steps.right_side,
                 slipped);
  compare_worked(worst, subject, "f", printed::laflin_solution, steps.solution, slipped);
  return worst;
}

Measurement example_slopes_error(const Subject& subject) {
  const Problem problem{.method = Method::local_parameter,
                        .x = {0, 1, 2, 3},
                        .y = {0, 5, 12, 19},
                        .kind = Interpolation{{EndKind::general, 3, Wide("0.5")},
                                              {EndKind::general, Wide("2.5"), Wide("0.2")}}};
  const Fit fit = subject.fit(rounded(problem, subject.precision));
  Measurement worst;
  for (std::size_t i = 0; i < problem.x.size(); ++i) {
    const printed::WorkedNumber& f = printed::laflin_solution.at(i);
    const Wide exact = 15 * Wide(f.numerator) / f.denominator;
    keep_worst(worst, in_eps(fit.derivative(problem.x[i], 1) - exact, exact, subject.precision),
               [&] { return Facts{{"number", "f" + std::to_string(i + 1)}}; });
  }
  return worst;
}

Measurement slipped_numbers_error(const Subject& subject) {
  const printed::Elimination slip = printed::gaussian_elimination(
      printed::laflin_example(subject.precision), printed::LastRow::as_printed);
  require(
      worst_of(
          {against_print(slip.rows[3].right_side.wide(), printed::laflin_right_sides[3].printed),
           against_print(slip.solution[2].wide(), printed::laflin_solution[2].printed),
           against_print(slip.solution[3].wide(), printed::laflin_solution[3].printed)}) <= 1,
      "the slip does not explain the printed numbers");
  return worked_example(subject, true);
}

}  // namespace

Claims laflin_claims() {
  return {
      {.id = "laflin/recurrence",
       .source = "Laflin, the recurrence relation",
       .statement = "The fitter, the recurrence f[i−1] + 4f[i] + f[i+1] = 3(y[i+1] − y[i−1]) with "
                    "its general ends, and the oracle give the same spline, exact at the knots.",
       .limit = few_eps,
       .measure = Survey{Samples(Method::local_parameter).ends({EndKind::general}),
                         exact_at_knots(against_oracle(3, printed::laflin_spline))}},
      {.id = "laflin/other-ends",
       .source = "Extends Laflin",
       .statement = "With the usual kinds of end, in every pairing, the spline is the oracle's.",
       .limit = few_eps,
       .measure = Survey{Samples(Method::local_parameter, 17).ends(laflin_usual_ends()),
                         against_oracle(2)}},
      {.id = "laflin/even-steps",
       .source = "Laflin, the local variable",
       .statement = "On even steps the spline is the C2 cubic.",
       .limit = few_eps,
       .measure = Survey{Samples(Method::cubic, 17, Meshes::even).ends(laflin_usual_ends()),
                         [](Trial& t) {
                           const Fit local =
                               t.fit_with([](Problem& p) { p.method = Method::local_parameter; });
                           return curve_error(t, local, t.oracle(), 3);
                         }}},
      {.id = "laflin/c2-in-t",
       .source = "Laflin, the local variable",
       .statement = "On any steps, y and its first two derivatives by t are continuous.",
       .limit = few_eps,
       .measure = Survey{Samples(Method::local_parameter),
                         [](Trial& t) {
                           return worst_of({jump_in_t(t, 0), jump_in_t(t, 1), jump_in_t(t, 2)});
                         }}},
      {.id = "laflin/slope-jumps",
       .source = "Laflin, the local variable",
       .statement = "On uneven steps dy/dx jumps at a knot, by the ratio of the two steps.",
       .limit = few_eps,
       .measure = Survey{Samples(Method::local_parameter, 15, Meshes::uneven),
                         [](Trial& t) {
                           require(jump(t, 1) > 1 / sqrt(epsilon(t.precision)),
                                   "dy/dx is continuous");
                           return jump_in_t(t, 1);
                         }}},
      {.id = "laflin/curves",
       .source = "Laflin, curves in a parameter",
       .statement = "A curve in two or three dimensions, open or closed, is one spline for each "
                    "coordinate, in the index, the chord length or its square root.",
       .limit = few_eps,
       .measure = Survey{Samples(Method::cubic, 2), worst_curve_gap}},
      {.id = "laflin/gaussian-elimination",
       .source = "Laflin, Gaussian elimination method",
       .statement = "The 4×4 example has factors 1, 2/7, 7/130, pivots 1, 7/2, 26/7, 123/130 and "
                    "solution 511/1230, 227/615, 125/246, 49/123.",
       .limit = few_eps,
       .measure = [](const Subject& subject) { return worked_example(subject, false); }},
      {.id = "laflin/erratum-elimination",
       .source = "Laflin, Gaussian elimination method",
       .statement =
           "The last right-hand side is 49/130 ≈ 0.377, not 0.349: it was reduced with the old 2.8 "
           "in place of 2.286. So f3 and f4 are 0.508 and 0.398, not 0.516 and 0.369.",
       .limit = few_eps,
       .erratum = true,
       .measure = slipped_numbers_error},
      // The fitters solve for second derivatives, from both ends, and do not call eliminate().
      {.id = "laflin/example-as-a-spline",
       .source = "Laflin, Gaussian elimination method",
       .statement =
           "The 4×4 example, times 15, is the system of the spline through 0, 5, 12, 19 with two "
           "general ends. The fitter's own solver gives its solution as the slopes.",
       .limit = few_eps,
       .measure = example_slopes_error},
  };
}

}  // namespace splineref::validation
