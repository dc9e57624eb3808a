// Kinds of fault that spline libraries have shipped, each with a small table and its right answer.
#include <algorithm>

#include "validation/claims/groups.hpp"
#include "validation/harness/measures.hpp"
#include "validation/harness/samples.hpp"

namespace splineref::validation {
namespace {

struct Answer {
  double x;
  int order;
  Wide value;
};

Wide fraction(int numerator, int denominator) {
  return Wide(numerator) / denominator;
}

Trial::Measure gives(std::vector<Answer> answers) {
  return [answers = std::move(answers)](Trial& t) {
    double worst = 0;
    for (const Answer& answer : answers) {
      const Wide gap = t.fit().derivative(answer.x, answer.order) - answer.value;
      worst = worse(worst,
                    in_eps(gap, std::max(abs(answer.value), greatest(t.problem.y)), t.precision));
    }
    return worst;
  };
}

Claim pitfall(const std::string& name, const std::string& seen_in, std::string statement,
              decltype(Claim::measure) measure) {
  return {.id = "pitfalls/" + name,
          .source = "Seen in " + seen_in,
          .statement = std::move(statement),
          .limit = few_eps,
          .measure = std::move(measure)};
}

Claim counted(Claim claim, const char* unit) {
  claim.limit = 0;
  claim.unit = unit;
  return claim;
}

Problem small_hill(const End& left = {}, Extrapolation mode = Extrapolation::error) {
  return {
      .x = {0, 1, 3}, .y = {0, 1, 0}, .kind = Interpolation{.left = left}, .extrapolation = mode};
}

Problems every_method_and_end() {
  Problems problems;
  for (const MethodTraits& method : methods()) {
    if (!method.symmetric) {
      continue;
    }
    const std::size_t pairings = std::max<std::size_t>(method.ends.size() * method.ends.size(), 3);
    Samples samples(method.id, pairings, Meshes::well_spread);
    if (!method.ends.empty()) {
      samples.ends(method.ends);
    }
    if (method.takes_tension) {
      samples.tension_by_interval({0, 2, 9});
    }
    std::ranges::move(samples(), std::back_inserter(problems));
  }
  return problems;
}

void mirror(Problem& p) {
  std::swap(p.interpolation().left, p.interpolation().right);
  for (End* end : {&p.interpolation().left, &p.interpolation().right}) {
    const bool odd = end->kind == EndKind::slope || end->kind == EndKind::general;
    end->value = odd ? -end->value : end->value;
  }
  for (std::vector<Wide>* column : {&p.x, &p.y, &p.tension}) {
    std::ranges::reverse(*column);
  }
  for (Wide& x : p.x) {
    x = -x;
  }
}

// Half the gap, since each of the two fits has its own error.
double mirror_gap(Trial& t) {
  const Fit image = t.fit_with(mirror);
  const auto reflected = [&](const Wide& x, int /*order*/, Side /*side*/) { return image(-x); };
  return curve_error(t, {reflected, {}}, t.fit(), 0) / 2;
}

Problems two_points_by_every_method() {
  Problems problems;
  problems.reserve(methods().size());
  for (const MethodTraits& method : methods()) {
    problems.push_back({.method = method.id, .x = {1, 5}, .y = {2, 10}});
  }
  return problems;
}

Problems rising_with_a_leap() {
  Problems problems;
  for (const MethodTraits& method : methods()) {
    if (method.takes_limiter && !method.monotone) {
      problems.push_back({.method = method.id,
                          .x = {0, 1, 2, 3, 4},
                          .y = {0, 6, 7, 8, 108},
                          .kind = Interpolation{.limiter = Limiter::monotone}});
    }
  }
  return problems;
}

// The least s′ of a cubic piece is at an end, or where s″ is zero.
double falling_intervals(Trial& t) {
  double count = 0;
  for (std::size_t i = 0; i + 1 < t.knots.size(); ++i) {
    const Wide& x = t.knots[i];
    const Wide slope = t.fit().derivative(x, 1);
    const Wide curvature = t.fit().derivative(x, 2);
    const Wide third = t.fit().derivative(x, 3);
    const bool dips = curvature < 0 && -curvature < third * (t.knots[i + 1] - x);
    const Wide least = dips ? slope - curvature * curvature / (2 * third)
                            : std::min(slope, t.fit().one_sided(t.knots[i + 1], 1, Side::left));
    count += least >= -few_eps * epsilon(t.precision) * secant(t.problem, i) ? 0 : 1;
  }
  return count;
}

Problem huge_staircase() {
  Problem problem{.method = Method::akima, .x = {0, 1, 2, 3, 4, 5}, .y = {0, 1, 3, 4, 8, 9}};
  for (Wide& y : problem.y) {
    y *= Wide("1e160");
  }
  return problem;
}

Problem knots_without_data() {
  std::vector<Wide> x(10, 6);
  for (int i = 0; i < 9; ++i) {
    x[i] = fraction(i, 10);
  }
  return {.x = x, .y = x, .kind = LeastSquaresFit{.knots = {0, 1, 2, 3, 4, 5, 6}}};
}

// 0 if the message has two different numbers from `low` to `high`, else 1.
double fails_to_name_two(const std::string& message, double low, double high) {
  std::vector<double> named = numbers_in(message);
  std::erase_if(named, [&](double number) { return number < low || number > high; });
  return !named.empty() && std::ranges::min(named) < std::ranges::max(named) ? 0 : 1;
}

Claims wrong_numbers() {
  const Problem table_a{
      .x = {0, 1, 3, 4, 7},
      .y = {0, 2, -1, 1, 0},
      .kind = Interpolation{.left = {EndKind::curvature, 3}, .right = {EndKind::not_a_knot}}};
  const Problem uneven{.method = Method::pchip, .x = {0, 1, 4}, .y = {0, 2, 3}};
  const Problem flat{.method = Method::pchip, .x = {0, 1, 2, 3, 4}, .y = {3, 3, 3, 5, 5}};
  return {
      pitfall(
          "ends-independent", "ttk592/spline 22",
          "One end's condition does not overwrite the other's: s″(0) = 3 and s(0.5) = 3221/2752.",
          Survey{only({table_a}), gives({{0, 2, 3}, {0.5, 0, fraction(3221, 2752)}})}),
      pitfall("natural-ends", "DataInterpolations.jl 234",
              "Natural ends are natural: s(0.5) = 19/32 and s(2) = 7/8.",
              Survey{only({small_hill()}),
                     gives({{0.5, 0, fraction(19, 32)}, {2, 0, fraction(7, 8)}})}),
      pitfall("mirror", "Boost.Math 797",
              "Left and right ends are alike: a mirrored table gives the mirrored spline, by every "
              "method and with every pairing of ends.",
              Survey{every_method_and_end, mirror_gap}),
      pitfall("derivative-factor", "OpenMS 817", "A derivative drops no factor: s′(0.5) = 17/16.",
              Survey{only({small_hill()}), gives({{0.5, 1, fraction(17, 16)}})}),
      pitfall("derivative-outside", "ttk592/spline 4",
              "Derivatives hold outside the data: s(−2) = 143/18 and s″(−2) = 4.",
              Survey{only({small_hill({EndKind::curvature, 4}, Extrapolation::quadratic)}),
                     gives({{-2, 0, fraction(143, 18)}, {-2, 2, 4}})}),
      pitfall(
          "extrapolation-slope", "DynamO 80",
          "Linear extrapolation starts from the spline's own slope: s(−2) = −5/2.",
          Survey{only({small_hill({}, Extrapolation::linear)}), gives({{-2, 0, fraction(-5, 2)}})}),
      pitfall("steps-swapped", "PCHIPInterpolation.jl 31",
              "PCHIP weighs uneven steps the right way round: slopes 29/12, 24/37 and 0, and "
              "s(2) = 2545/999.",
              Survey{only({uneven}), gives({{0, 1, fraction(29, 12)},
                                            {1, 1, fraction(24, 37)},
                                            {4, 1, 0},
                                            {2, 0, fraction(2545, 999)}})}),
      counted(pitfall("limiter-order", "R-help, 2010",
                      "Limiting one interval does not spoil the one before: s′ ≥ 0 throughout.",
                      Survey{rising_with_a_leap, falling_intervals}),
              "intervals"),
      pitfall("flat-data", "QuantLib 377", "Flat data give no 0/0: s(1.5) = 3 and s(2.5) = 4.",
              Survey{only({flat}), gives({{1.5, 0, 3}, {2.5, 0, 4}})}),
      pitfall("two-points", "SciPy 6222", "Two points give their line by every method: s(2) = 4.",
              Survey{two_points_by_every_method, gives({{2, 0, 4}})}),
      pitfall("huge-values", "SciPy 22880", "Finite data do not overflow: s(2.5) = 3.5e160.",
              Survey{only({huge_staircase()}), gives({{2.5, 0, Wide("3.5e160")}})}),
  };
}

Claims unclear_errors() {
  const auto names_two = [](double low, double high) {
    return [=](Trial& t) { return fails_to_name_two(refusal([&] { t.fit(); }), low, high); };
  };
  const auto names_the_point = [](const Subject& subject) {
    const std::string message = refusal([&] {
      subject.fit_path({{0, 1, 1, 2, 3}, {0, 1, 1, 0, 1}}, CurveParameter::chord, false);
    });
    return Measurement{.value = fails_to_name_two(message, 1, 2),
                       .witness = {{"x", std::vector<double>{0, 1, 1, 2, 3}},
                                   {"y", std::vector<double>{0, 1, 1, 0, 1}}}};
  };
  return {
      pitfall("empty-stretch", "SciPy 26090",
              "Knots without data give an error that names the empty stretch, not NaN.",
              Survey{only({knots_without_data()}), names_two(0.8, 6)}),
      pitfall("repeated-x", "DataInterpolations.jl 475",
              "A repeated x gives an error that names both rows.",
              Survey{only({{.x = {0, 2, 2, 5}, .y = {0, 1, 2, 3}}}), names_two(1, 2)}),
      pitfall("repeated-point", "SciPy 7589",
              "A repeated point of a curve gives an error that names the point.", names_the_point),
  };
}

}  // namespace

Claims pitfall_claims() {
  Claims claims = wrong_numbers();
  for (Claim& claim : unclear_errors()) {
    claims.push_back(counted(std::move(claim), "unclear errors"));
  }
  return claims;
}

}  // namespace splineref::validation
