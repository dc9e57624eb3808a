// Faults in choosing a cubic's coefficients: the C2, optimal, Hermite and local-parameter splines.
#include "reference/papers/laflin.hpp"
#include "reference/papers/optimal.hpp"
#include "validation/faults/stand_in.hpp"

namespace splineref::validation {
namespace {

bool unlimited_cubic(const Problem& problem) {
  return problem.method == Method::cubic && is_a<Interpolation>(problem) && !problem.is_limited();
}

bool three_point_hermite(const Problem& problem) {
  return problem.method == Method::hermite && !problem.has_slopes() && !problem.is_limited();
}

OneSided marched(const Fit& sound, const Problem& problem, Precision precision) {
  const Wide& first = problem.x.front();
  return printed::marching_spline(problem, sound.derivative(first, 1), sound.derivative(first, 2),
                                  precision)
      .one_sided;
}

// The departure from the chord is a multiple of 1/6, which here is rounded to double.
Wide with_a_double_sixth(const Query& q) {
  const std::size_t i = q.interval();
  const Wide slope = secant(q.problem, i);
  const Wide chord = q.order == 0 ? q.problem.y[i] + slope * (q.x - q.problem.x[i])
                                  : Wide(q.order == 1 ? slope : 0);
  return chord + (q.answer() - chord) * 6 * (1.0 / 6);
}

void central_differences(const Problem& problem, const Slopes& secants, Slopes& slopes) {
  for (std::size_t i = 1; i < secants.size(); ++i) {
    slopes[i] = (problem.y[i + 1] - problem.y[i - 1]) / (problem.x[i + 1] - problem.x[i - 1]);
  }
}

Elimination<Wide> eliminate_with_the_slip(const TridiagonalSystem& system, Precision precision) {
  const auto number = [&](const Wide& value) { return printed::Number(value, precision); };
  const std::size_t n = system.diagonal.size();
  std::vector<printed::Row> rows(n);
  for (std::size_t i = 0; i < n; ++i) {
    rows[i] = {i > 0 ? number(system.below[i - 1]) : 0, number(system.diagonal[i]),
               i + 1 < n ? number(system.above[i]) : 0, number(system.right_side[i])};
  }
  const auto done = printed::gaussian_elimination(rows, printed::LastRow::as_printed);
  Elimination<Wide> steps{widened(done.factors), {}, {}, widened(done.solution)};
  for (const printed::Row& row : done.rows) {
    steps.pivots.push_back(row.diagonal.wide());
    steps.right_side.push_back(row.right_side.wide());
  }
  return steps;
}

}  // namespace

Faults cubic_faults() {
  return {
      {.id = "even-steps-assumed",
       .description = "The cubic's equations take all steps to be equal.",
       .symptom = Symptom::wrong,
       .touches = unlimited_cubic,
       .fit = misreading([](Problem& p) { p.method = Method::local_parameter; })},
      {.id = "sixth-in-double",
       .description = "The constant 1/6 is rounded to double in the 50-digit path.",
       .precision = Precision::digits50,
       .touches = interpolating(Method::cubic),
       .fit = distorting(with_a_double_sixth)},
      {.id = "cubic-marches",
       .description = "The cubic is built by the marching recursion, from a correct left end.",
       .symptom = Symptom::wrong,
       .touches = unlimited_cubic,
       .fit = answering(marched)},
      {.id = "periodic-is-natural",
       .description = "Periodic ends are accepted and then treated as natural.",
       .symptom = Symptom::wrong,
       .exposed_by = {.kind =
                          Interpolation{.left = {EndKind::periodic}, .right = {EndKind::periodic}}},
       .touches = &Problem::is_periodic,
       .fit = misreading(
           [](Problem& p) { p.interpolation().left = p.interpolation().right = End{}; })},
      {.id = "fmm-is-lagrange",
       .description = "The left end takes the slope of the cubic through four points, not its s‴.",
       .symptom = Symptom::wrong,
       .exposed_by = {.kind = Interpolation{.left = {EndKind::fmm}, .right = {EndKind::fmm}}},
       .touches = [](const Problem& p) { return p.left_end().kind == EndKind::fmm; },
       .fit = misreading([](Problem& p) { p.interpolation().left.kind = EndKind::lagrange; })},
      {.id = "optimal-is-not-a-knot",
       .description = "The optimal spline removes the two outer jumps of s‴ and ignores the rest.",
       .symptom = Symptom::wrong,
       .exposed_by = {.method = Method::optimal},
       .touches = interpolating(Method::optimal),
       .fit = misreading([](Problem& p) {
         p.method = Method::cubic;
         p.interpolation().left = p.interpolation().right = {EndKind::not_a_knot};
       })},
      {.id = "optimal-stops-early",
       .description = "The optimal spline returns its first basic fit, the natural spline.",
       .symptom = Symptom::wrong,
       .exposed_by = {.method = Method::optimal},
       .touches = interpolating(Method::optimal),
       .fit = misreading([](Problem& p) { p.method = Method::cubic; })},
      {.id = "hermite-half-gamma",
       .description = "The Hermite spline meets Kluge's printed condition 6dh + 2c = γ/2.",
       .symptom = Symptom::wrong,
       .exposed_by = {.method = Method::hermite,
                      .kind = Interpolation{.right = {EndKind::curvature, 3}}},
       .touches =
           [](const Problem& p) {
             return p.method == Method::hermite && p.right_end().kind == EndKind::curvature;
           },
       .fit = misreading([](Problem& p) { p.interpolation().right.value /= 2; })},
      {.id = "hermite-central-difference",
       .description = "Three-point slopes are plain central differences, right on even steps only.",
       .symptom = Symptom::wrong,
       .exposed_by = {.method = Method::hermite},
       .touches = three_point_hermite,
       .fit = resloping(central_differences)},
      {.id = "hermite-is-global",
       .description = "The Hermite spline takes its slopes from the C2 spline, even if given any.",
       .symptom = Symptom::wrong,
       .exposed_by = {.method = Method::hermite},
       .touches = interpolating(Method::hermite),
       .fit = misreading([](Problem& p) {
         p.method = Method::cubic;
         p.interpolation().slopes.clear();
       })},
      {.id = "local-parameter-in-x",
       .description = "Laflin's spline is made smooth in x, not in its local parameter.",
       .symptom = Symptom::wrong,
       .exposed_by = {.method = Method::local_parameter},
       .touches =
           [](const Problem& p) {
             return p.method == Method::local_parameter && p.left_end().kind != EndKind::general &&
                    p.right_end().kind != EndKind::general;
           },
       .fit = misreading([](Problem& p) { p.method = Method::cubic; })},
      {.id = "laflin-end-without-three",
       .description = "Laflin's general end reads f1 + A·f2 = B, without the 3.",
       .symptom = Symptom::wrong,
       .exposed_by = {.method = Method::local_parameter,
                      .kind = Interpolation{.left = {EndKind::general, 1, 0.5}}},
       .touches = [](const Problem& p) { return p.left_end().kind == EndKind::general; },
       .fit = misreading([](Problem& p) { p.interpolation().left.value /= 3; })},
      {.id = "laflin-slip",
       .description = "Elimination reduces the last right-hand side with the old row above, as "
                      "Laflin's example does.",
       .plant =
           [](Subject& subject) {
             subject.eliminate = [precision = subject.precision](const TridiagonalSystem& system) {
               return eliminate_with_the_slip(system, precision);
             };
           }},
      {.id = "curve-always-chord",
       .description = "A curve is parametrised by chord length whatever was asked for.",
       .plant =
           [](Subject& subject) {
             subject.fit_path = [sound = subject.fit_path](const auto& points, auto, bool closed) {
               return sound(points, CurveParameter::chord, closed);
             };
           }},
  };
}

}  // namespace splineref::validation
