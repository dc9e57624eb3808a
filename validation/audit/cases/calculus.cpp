// The audit's integrals and roots.
#include <algorithm>
#include <cmath>
#include <optional>

#include "validation/audit/cases/cases.hpp"

namespace splineref::validation::audit {
namespace {

// Integrals over the whole range in each direction, within an interval, across knots, from knot to
// knot, and over no width.
Case integral_case(Case asked, const Curve& truth) {
  const std::vector<double>& knots = asked.request.problem.breakpoints();
  const std::size_t last = knots.size() - 1;
  const auto inside = [&](std::size_t i, double t) {
    return rounded_to(asked.format, std::lerp(knots[i], knots[i + 1], t));
  };
  const std::vector<std::pair<double, double>> limits{
      {knots[0], knots[last]},
      {knots[last], knots[0]},
      {inside(0, 0.25), inside(0, 0.75)},
      {inside(last - 1, 0.125), inside(last - 1, 0.5)},
      {inside(0, 0.5), inside(last - 1, 0.75)},
      {inside(last / 2, 0.75), inside(0, 0.25)},
      {knots[last / 2], knots[last / 2 + 1]},
      {knots[0], inside(last / 2, 0.5)},
      {inside(last / 2, 0.5), inside(last / 2, 0.5)}};
  // The error of an integral is at most that of the values times the width.
  asked.scale *= knots[last] - knots[0];
  asked.request.at.clear();
  asked.truth.clear();
  for (const auto& [from, to] : limits) {
    asked.request.from.push_back(from);
    asked.request.at.push_back(to);
    asked.truth.push_back(truth.integral(from, to));
  }
  return asked;
}

struct Sample {
  double x;
  Wide value;
};

std::vector<Sample> samples_along(const std::vector<double>& knots, const Curve& truth) {
  constexpr int parts = 32;
  std::vector<Sample> samples;
  for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
    for (int part = 0; part < parts; ++part) {
      const double x = std::lerp(knots[i], knots[i + 1], static_cast<double>(part) / parts);
      samples.push_back({x, truth(x)});
    }
  }
  samples.push_back({knots.back(), truth(knots.back())});
  return samples;
}

// Whether the level keeps clear of each end, turn and flat stretch, so that every root is simple
// and none can hide between two samples.
bool is_crossed_cleanly(const std::vector<Sample>& samples, double level, const Wide& margin) {
  for (std::size_t k = 0; k < samples.size(); ++k) {
    const Wide& value = samples[k].value;
    const bool passes = k > 0 && k + 1 < samples.size() &&
                        (value - samples[k - 1].value) * (samples[k + 1].value - value) > 0;
    if (!passes && abs(value - level) < margin) {
      return false;
    }
  }
  return true;
}

// Newton's method, held within the bracket. Each step doubles the digits, and eight give fifty.
Wide root_between(const Curve& truth, double level, double from, double to) {
  Wide x = (Wide(from) + to) / 2;
  for (int step = 0; step < 8; ++step) {
    x = std::clamp<Wide>(x - (truth(x) - level) / truth.derivative(x, 1), from, to);
  }
  return x;
}

std::optional<Case> roots_case(Case asked, const Curve& truth, const std::vector<Sample>& samples,
                               double level) {
  const auto [least, most] = std::ranges::minmax(samples, {}, &Sample::value);
  if (!is_crossed_cleanly(samples, level, (most.value - least.value) / 64) ||
      least.value == most.value) {
    return std::nullopt;
  }
  const Wide value_error = asked.scale * asked.sensitivity;
  asked.scale = std::max(std::abs(samples.front().x), std::abs(samples.back().x));
  asked.sensitivity = 1;
  asked.request.level = level;
  asked.request.at = {samples.front().x};
  asked.truth.clear();
  for (std::size_t k = 1; k < samples.size(); ++k) {
    if ((samples[k - 1].value < level) == (samples[k].value < level)) {
      continue;
    }
    const Wide root = root_between(truth, level, samples[k - 1].x, samples[k].x);
    const Wide moved = value_error / abs(truth.derivative(root, 1));
    asked.sensitivity = std::max(asked.sensitivity, static_cast<double>(moved / asked.scale));
    if (!(abs(truth(root) - level) <= 1e-50 * value_error && asked.sensitivity < 1000)) {
      return std::nullopt;  // the curve is all but flat there
    }
    asked.truth.push_back(root);
  }
  return asked;
}

}  // namespace

std::vector<Case> calculus_cases(const Case& values, const Curve& truth, const std::string& id) {
  std::vector<Case> cases{integral_case(values, truth)};
  cases.front().request.id = id + "-integral";
  const DoubleProblem& problem = values.request.problem;
  if (values.family.grade != Grade::ordinary || problem.breakpoints().size() > 100) {
    return cases;
  }
  const std::vector<Sample> samples = samples_along(problem.breakpoints(), truth);
  const auto [least, most] = std::ranges::minmax(samples, {}, &Sample::value);
  int count = 0;
  // The last level has no root.
  for (const double share : {0.3, 0.55, 0.8, 1.25}) {
    const double level =
        to_digits(static_cast<double>(least.value + share * (most.value - least.value)), 7);
    const bool on_a_knot = std::ranges::count(problem.y, level) > 0;
    if (auto asked = roots_case(values, truth, samples, rounded_to(values.format, level));
        asked && !on_a_knot) {
      asked->request.id = id + "-roots-" + std::to_string(++count);
      cases.push_back(std::move(*asked));
    }
  }
  // Rounding can make a search by intervals find such a root twice, or not at all.
  for (std::size_t i = 1;
       values.family.name == "uneven" && !problem.has_residuals() && i + 1 < problem.y.size();
       ++i) {
    if (auto asked = roots_case(values, truth, samples, problem.y[i])) {
      asked->family = {"root-on-a-knot", "a root on a knot", Grade::unusual};
      asked->request.id = id + "-roots-" + std::to_string(++count);
      cases.push_back(std::move(*asked));
    }
  }
  return cases;
}

}  // namespace splineref::validation::audit
