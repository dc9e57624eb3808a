#include "validation/measure.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>

namespace splineref::validation {
namespace {

bool fits_in_double(const Wide& value) {
  return Wide(static_cast<double>(value)) == value;
}

Fact number_fact(const Wide& value, Precision precision) {
  return fits_in_double(value) ? Fact(static_cast<double>(value))
                               : Fact(exact_text(value, precision));
}

Fact list_fact(const std::vector<Wide>& values, Precision precision) {
  if (std::ranges::all_of(values, fits_in_double)) {
    return std::vector<double>(values.begin(), values.end());
  }
  std::vector<std::string> texts;
  texts.reserve(values.size());
  for (const Wide& value : values) {
    texts.push_back(exact_text(value, precision));
  }
  return texts;
}

std::string end_text(const End& end, Precision precision) {
  std::string text(name(end.kind));
  if (end.kind == EndKind::slope || end.kind == EndKind::curvature) {
    text += "=" + exact_text(end.value, precision);
  } else if (end.kind == EndKind::general) {
    text += "=" + exact_text(end.coupling, precision) + "," + exact_text(end.value, precision);
  }
  return text;
}

}  // namespace

std::vector<Wide> probe_points(std::span<const Wide> knots, Precision precision, int between) {
  std::vector<Wide> points(knots.begin(), knots.end());
  for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
    points.push_back(neighbour(knots[i], +1, precision));
    points.push_back(neighbour(knots[i + 1], -1, precision));
    for (int k = 0; k < between; ++k) {
      // Off centre, so that t is not a short binary fraction and the arithmetic has to round.
      const double t = (k + 0.47) / between;
      points.push_back(rounded(knots[i] + t * (knots[i + 1] - knots[i]), precision));
    }
  }
  std::ranges::sort(points);
  points.erase(std::unique(points.begin(), points.end()), points.end());
  return points;
}

std::vector<Wide> sample(const Curve& curve, std::span<const Wide> at, int order) {
  std::vector<Wide> values;
  values.reserve(at.size());
  for (const Wide& x : at) {
    values.push_back(curve.derivative(x, order));
  }
  return values;
}

Error error_in_eps(std::span<const Wide> computed, std::span<const Wide> truth, Precision precision,
                   const Wide& least_scale) {
  if (truth.empty() || computed.size() != truth.size()) {
    throw std::logic_error("an error needs as many computed values as true ones, and at least one");
  }
  Wide scale = least_scale;
  Wide greatest = 0;
  Wide squares = 0;
  std::size_t worst = 0;
  for (std::size_t i = 0; i < truth.size(); ++i) {
    const Wide gap = abs(computed[i] - truth[i]);
    if (isnan(gap)) {
      constexpr double nan = std::numeric_limits<double>::quiet_NaN();
      return {nan, nan, i};
    }
    if (gap > greatest) {
      greatest = gap;
      worst = i;
    }
    squares += gap * gap;
    scale = std::max(scale, abs(truth[i]));
  }
  if (greatest == 0) {
    return {};
  }
  const Wide unit = epsilon(precision) * scale;
  return {static_cast<double>(greatest / unit),
          static_cast<double>(sqrt(squares / truth.size()) / unit), worst};
}

Facts witness_of(const Problem& problem, Precision precision) {
  Facts facts{{"method", problem.method}};
  const auto add = [&](const char* key, const std::vector<Wide>& values) {
    if (!values.empty()) {
      facts[key] = list_fact(rounded(values, precision), precision);
    }
  };
  add("x", problem.x);
  add("y", problem.y);
  add("slopes", problem.slopes);
  add("tension", problem.tension);
  add("knots", problem.knots);
  add("weights", problem.weights);
  if (problem.left.kind != EndKind::natural || problem.right.kind != EndKind::natural) {
    facts["left"] = end_text(problem.left, precision);
    facts["right"] = end_text(problem.right, precision);
  }
  if (problem.monotone) {
    facts["monotone"] = true;
  }
  if (problem.tension_per_length) {
    facts["tension_per_length"] =
        number_fact(rounded(*problem.tension_per_length, precision), precision);
  }
  if (problem.search != TensionSearch::none) {
    facts["search"] = std::string(name(problem.search));
  }
  if (!problem.max_deviation.empty()) {
    std::vector<std::string> percents;
    percents.reserve(problem.max_deviation.size());
    for (const auto& percent : problem.max_deviation) {
      percents.push_back(percent ? exact_text(*percent, precision) : "fixed");
    }
    facts["max_deviation"] = percents;
  }
  if (problem.max_iterations) {
    facts["max_iterations"] = static_cast<double>(*problem.max_iterations);
  }
  if (problem.extrapolation != Extrapolation::error) {
    facts["extrapolate"] = std::string(name(problem.extrapolation));
  }
  return facts;
}

void keep_worst(Measurement& worst, double value, const std::function<Facts()>& witness) {
  const bool first = worst.witness.empty() && value == worst.value;
  if (!std::isnan(worst.value) && (first || !(value <= worst.value))) {
    worst.value = value;
    worst.witness = witness();
  }
}

}  // namespace splineref::validation
