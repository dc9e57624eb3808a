#include "validation/audit/properties/property_checks.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numbers>

namespace splineref::validation::audit {
namespace {

using Column = std::vector<double>;

// The knots, and that many steps across each interval.
Column subdivided(const Column& x, int parts) {
  Column at;
  for (std::size_t i = 0; i + 1 < x.size(); ++i) {
    for (int part = 0; part < parts; ++part) {
      at.push_back(x[i] + (x[i + 1] - x[i]) * part / parts);
    }
  }
  at.push_back(x.back());
  return at;
}

Column times(Column values, double factor) {
  for (double& value : values) {
    value *= factor;
  }
  return values;
}

// Fills in the defect. Two answers that are both not finite agree.
Observation compared(Observation seen) {
  double size = std::numeric_limits<double>::min();
  for (const double value : seen.expected) {
    size = std::isfinite(value) ? std::max(size, std::abs(value)) : size;
  }
  for (std::size_t i = 0; i < seen.at.size(); ++i) {
    const bool both_lost = !std::isfinite(seen.expected[i]) && !std::isfinite(seen.received[i]);
    const double gap = std::abs(seen.received[i] - seen.expected[i]) / size;
    if (const double defect = std::isfinite(gap) ? gap : 1; !both_lost && defect > seen.defect) {
      seen.defect = defect;
      seen.worst = i;
    }
  }
  return seen;
}

void keep_worse(Observation& worst, Observation other) {
  if (worst.requests.empty() || other.defect > worst.defect) {
    worst = std::move(other);
  }
}

// The same problem with x times a and y times b, end values and slopes with them.
DoubleProblem in_other_units(DoubleProblem problem, double a, double b) {
  auto& fit = problem.interpolation();
  problem.x = times(problem.x, a);
  problem.y = times(problem.y, b);
  fit.slopes = times(fit.slopes, b / a);
  for (reference::BasicEnd<double>* end : {&fit.left, &fit.right}) {
    // Laflin's general end gives a slope in t, which has the unit of y.
    const double per = end->kind == EndKind::general ? std::copysign(1.0, a) : a;
    end->value *= end->kind == EndKind::curvature ? b / (a * a) : b / per;
  }
  if (a < 0) {
    for (Column* column : {&problem.x, &problem.y, &fit.slopes, &problem.tension}) {
      std::ranges::reverse(*column);
    }
    std::swap(fit.left, fit.right);
  }
  return problem;
}

Observation observe_units(const Examinee& program, const Request& plain, const Column& values,
                          double a, double b, const Circumstance& circumstance) {
  const Request other = program.request(in_other_units(plain.problem, a, b), times(plain.at, a));
  return compared({.circumstance = circumstance,
                   .requests = {plain, other},
                   .at = plain.at,
                   .expected = values,
                   .received = times(program.values(other), 1 / b)});
}

// Of x and the order of the derivative.
using Function = std::function<double(double, int)>;

// The function's own values, and its slopes and end values where the audit may choose them.
Observation observe_function(const Examinee& program, DoubleProblem problem, const Function& f,
                             const Circumstance& circumstance) {
  auto& fit = problem.interpolation();
  for (std::size_t i = 0; i < problem.x.size(); ++i) {
    problem.x[i] = rounded_to(program.format(), problem.x[i]);
    problem.y[i] = f(problem.x[i], 0);
  }
  for (std::size_t i = 0; i < fit.slopes.size(); ++i) {
    fit.slopes[i] = f(problem.x[i], 1);
  }
  if (program.asked.free_left) {
    fit.left.value = f(problem.x.front(), fit.left.kind == EndKind::slope ? 1 : 2);
  }
  if (program.asked.free_right) {
    fit.right.value = f(problem.x.back(), fit.right.kind == EndKind::slope ? 1 : 2);
  }
  if (problem.is_periodic()) {
    problem.y.back() = problem.y.front();
  }
  const Request request = program.request(problem, subdivided(problem.x, 8));
  Column expected = request.at;
  std::ranges::transform(expected, expected.begin(), [&](double x) { return f(x, 0); });
  return compared({.circumstance = circumstance,
                   .requests = {request},
                   .at = request.at,
                   .expected = expected,
                   .received = program.values(request)});
}

Function shifted_power(double root, int degree) {
  return [=](double x, int order) {
    const std::array<int, 3> factors{1, degree, degree * (degree - 1)};
    return order > degree ? 0 : factors.at(order) * std::pow(x - root, degree - order);
  };
}

double growing_function(double x, int order) {
  return std::ldexp(std::exp(2 * x), order);
}

// A periodic end takes no value, and so no derivative.
double periodic_function(double x, int /*order*/) {
  return std::sin(2 * std::numbers::pi * x + 1);
}

}  // namespace

Request Examinee::request(const DoubleProblem& problem, Column at, int derivative) const {
  std::ranges::transform(at, at.begin(), [&](double x) { return rounded_to(format(), x); });
  return {"property", rounded_to(format(), problem), std::move(at), derivative};
}

Observation observe_interpolation(const Examinee& program, const DoubleProblem& problem) {
  const Request request = program.request(problem, problem.x);
  return compared({.requests = {request},
                   .at = request.at,
                   .expected = request.problem.y,
                   .received = program.values(request)});
}

Observation observe_reproduction(const Examinee& program, const DoubleProblem& problem,
                                 int degree) {
  const Column& x = problem.x;
  if (x.size() < static_cast<std::size_t>(degree) + 2 || (problem.is_periodic() && degree > 0)) {
    throw NotObserved();
  }
  // The first rises throughout. The second turns or flattens between two knots.
  Column roots{x.front() - 1};
  if (!program.asked.scope.monotone_data) {
    roots.push_back(x[x.size() / 2] - (x[x.size() / 2] - x[x.size() / 2 - 1]) / 4);
  }
  Observation worst;
  for (int power = 0; power <= degree; ++power) {
    for (const double root : roots) {
      keep_worse(worst, observe_function(program, problem, shifted_power(root, power),
                                         Power{root, power}));
    }
  }
  return worst;
}

Observation observe_monotonicity(const Examinee& program, const DoubleProblem& problem) {
  // A slope of the wrong sign at a knot turns the curve back only very near that knot.
  Column fractions = subdivided({0, 1}, 32);
  for (const double near : {0x1p-7, 0x1p-10, 0x1p-13}) {
    fractions.insert(fractions.end(), {near, 1 - near});
  }
  std::ranges::sort(fractions);
  const Column& y = problem.y;
  Column at;
  for (std::size_t i = 0; i + 1 < y.size(); ++i) {
    for (const double t : fractions) {
      at.push_back(std::lerp(problem.x[i], problem.x[i + 1], t));
    }
  }
  const Request request = program.request(problem, at);
  const Column values = program.values(request);
  // From the left, each value is held between the one before it and the last of its interval.
  Column held(values.size());
  for (std::size_t k = 0; k < values.size(); ++k) {
    const std::size_t along = k % fractions.size();
    const std::size_t i = k / fractions.size();
    const double from = along == 0 ? y[i] : held[k - 1];
    const double to = y[i + 1];
    held[k] = std::isfinite(values[k])
                  ? std::clamp(values[k], std::min(from, to), std::max(from, to))
                  : from;
  }
  Observation seen =
      compared({.requests = {request}, .at = request.at, .expected = held, .received = values});
  const std::size_t i = seen.worst / fractions.size();
  seen.circumstance = Rise{y[i], y[i + 1]};
  return seen;
}

Observation observe_locality(const Examinee& program, const DoubleProblem& problem) {
  const Column& y = problem.y;
  const std::size_t last = y.size() - 1;
  const auto [least, most] = std::ranges::minmax(y);
  const double leap = 64 * (most - least) * (y[last] >= y[0] ? 1 : -1);
  // Each change keeps monotone data monotone.
  std::vector<std::pair<std::size_t, double>> changes{
      {last / 2, (3 * y[last / 2 - 1] + y[last / 2 + 1]) / 4}};
  if (!problem.is_periodic()) {
    changes.insert(changes.end(), {{0, y[0] - leap}, {last, y[last] + leap}});
  }
  Observation worst;
  for (const auto& [moved, value] : changes) {
    Column at;
    for (std::size_t i = 0; i < last; ++i) {
      if (i >= moved + local_reach || i + 1 + local_reach <= moved) {
        at.push_back(std::lerp(problem.x[i], problem.x[i + 1], 0.375));
      }
    }
    if (at.empty()) {
      continue;
    }
    const Request plain = program.request(problem, at);
    Request changed = plain;
    changed.problem.y[moved] = rounded_to(program.format(), value);
    keep_worse(worst, compared({.circumstance = MovedValue{problem.x[moved], value},
                                .requests = {plain, changed},
                                .at = plain.at,
                                .expected = program.values(plain),
                                .received = program.values(changed)}));
  }
  if (worst.requests.empty()) {
    throw NotObserved();
  }
  return worst;
}

Observation observe_linearity(const Examinee& program, const DoubleProblem& problem) {
  // The second table is a step in the direction of the data, so that monotone data stay so.
  const auto [least, most] = std::ranges::minmax(problem.y);
  const double height = (problem.y.back() >= problem.y.front() ? 1 : -1) * (most - least);
  DoubleProblem step = in_other_units(problem, 1, 0);
  DoubleProblem sum = problem;
  const std::size_t size = problem.y.size();
  for (std::size_t i = 0; i < size; ++i) {
    const bool raised = i >= size / 2 && !(problem.is_periodic() && i + 1 == size);
    step.y[i] = raised ? height : 0;
    sum.y[i] += step.y[i];
  }
  const Column at = subdivided(problem.x, 8);
  Observation seen{.circumstance = AddedStep{step.y},
                   .requests = {program.request(problem, at), program.request(step, at),
                                program.request(sum, at)}};
  seen.at = seen.requests[0].at;
  seen.expected = program.values(seen.requests[0]);
  std::ranges::transform(seen.expected, program.values(seen.requests[1]), seen.expected.begin(),
                         std::plus());
  seen.received = program.values(seen.requests[2]);
  if (!std::ranges::all_of(seen.expected, [](double value) { return std::isfinite(value); })) {
    return {.defect = 1, .circumstance = seen.circumstance, .requests = seen.requests};
  }
  return compared(std::move(seen));
}

Observation observe_mirroring(const Examinee& program, const DoubleProblem& problem) {
  const Request plain = program.request(problem, subdivided(problem.x, 8));
  return observe_units(program, plain, program.values(plain), -1, 1, Mirroring{});
}

// Scaling by a power of two is exact, so any change comes from a fixed threshold or a formula that
// depends on the units.
Observation observe_scaling(const Examinee& program, const DoubleProblem& problem) {
  const Request plain = program.request(problem, subdivided(problem.x, 8));
  const Column values = program.values(plain);
  const int far = program.format() == Format::binary64 ? 30 : 15;
  Observation worst;
  for (const int power : {3, -3, far, -far}) {
    const double factor = std::ldexp(1.0, power);
    keep_worse(worst, observe_units(program, plain, values, 1, factor, Rescaling{false, power}));
    keep_worse(worst, observe_units(program, plain, values, factor, 1, Rescaling{true, power}));
    if (worst.defect > 0.01) {
      break;  // the mildest change that shows it plainly is the best example
    }
  }
  return worst;
}

Convergence observe_convergence(const Examinee& program, bool even) {
  const bool periodic = program.asked.options.is_periodic();
  // Below this the error is no longer that of the method.
  const double rounding = 64 * epsilon_of(program.format());
  Convergence found{std::numeric_limits<double>::infinity(), {}};
  for (int steps = 8; steps <= 128; steps *= 2) {
    DataPoints table{subdivided({0, 1}, steps), Column(steps + 1)};
    for (double& x : table.x) {
      x = even ? x : x * (2 + x) / 3;
    }
    reference::Random random(0);
    Observation seen =
        observe_function(program, spelled_out(generated_problem(program.asked, table, random)),
                         periodic ? periodic_function : growing_function, {});
    if (seen.defect < rounding) {
      break;
    }
    if (steps > 8) {
      found.order = std::log2(found.finest.defect / seen.defect);
      seen.circumstance = Refinement{steps, even, found.order};
    }
    found.finest = std::move(seen);
  }
  return found;
}

}  // namespace splineref::validation::audit
