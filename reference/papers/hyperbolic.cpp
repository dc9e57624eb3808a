// The paper fits x(t). Here too t is the abscissa, x the ordinate and τ the local variable.
#include "reference/papers/hyperbolic.hpp"

#include <stdexcept>
#include <string>

#include "reference/papers/laflin.hpp"

namespace splineref::reference::printed {
namespace {

Wide the_one_p(const Problem& problem) {
  if (problem.tension.size() > 1 || problem.tension_per_length) {
    throw std::invalid_argument("the hyperbolic paper has one p for all intervals");
  }
  return problem.tension.empty() ? Wide(0) : problem.tension.front();
}

// f″ at an end that does not give the slope.
Wide given_curvature(const End& end) {
  if (end.kind != EndKind::natural && end.kind != EndKind::curvature) {
    throw std::invalid_argument("the hyperbolic paper has no " + std::string(name(end.kind)) +
                                " end");
  }
  return end.kind == EndKind::natural ? Wide(0) : end.value;
}

// A derivative of the bracket (τ sinh p − sinh pτ)/(sinh p − p), which is τ − τ³ at p = 0.
Number bracket(const Number& p, const Number& sinh_p, const Number& tau, int order) {
  const bool cubic = p == 0;
  switch (order) {
    case 0:
      return cubic ? tau - tau * tau * tau : (tau * sinh_p - sinh(p * tau)) / (sinh_p - p);
    case 1:
      return cubic ? 1 - 3 * tau * tau : (sinh_p - p * cosh(p * tau)) / (sinh_p - p);
    case 2:
      return cubic ? -6 * tau : -p * p * sinh(p * tau) / (sinh_p - p);
    default:
      return cubic ? Number(-6) : -p * p * p * cosh(p * tau) / (sinh_p - p);
  }
}

}  // namespace

Wide hyperbolic_alpha(const Wide& tension, Arithmetic arithmetic) {
  const Number p(tension, arithmetic);
  return p == 0 ? Wide(2) : ((p * cosh(p) - sinh(p)) / (sinh(p) - p)).wide();
}

Wide hyperbolic_beta(const Wide& tension, Arithmetic arithmetic) {
  const Number p(tension, arithmetic);
  return p == 0 ? Wide(6) : (p * p * sinh(p) / (sinh(p) - p)).wide();
}

Curve hyperbolic_pieces(const Problem& problem, std::span<const Wide> slopes,
                        Arithmetic arithmetic) {
  const Numbers t = numbers(problem.x, arithmetic);
  const Numbers x = numbers(problem.y, arithmetic);
  const Numbers f = numbers(slopes, arithmetic);
  const Number p(the_one_p(problem), arithmetic);
  const Number sinh_p = sinh(p);
  const Number alpha(hyperbolic_alpha(p.wide(), arithmetic), arithmetic);

  const auto one_sided = [=](const Wide& at, int order, Side side) {
    const Number point(at, arithmetic);
    const std::size_t i = interval_of(t, point, side);
    const Number h = t[i + 1] - t[i];
    const Number tau = (point - t[i]) / h;
    const Number a = x[i + 1] - x[i];
    const Number b = (h * (f[i + 1] + alpha * f[i]) - (alpha + 1) * a) / (alpha * alpha - 1);
    const Number c = h * f[i] - a - alpha * b;
    const Number line = order == 0 ? x[i] + a * tau : Number(order == 1 ? a : 0);
    Number g = line + (order % 2 == 0 ? b : -b) * bracket(p, sinh_p, 1 - tau, order) +
               c * bracket(p, sinh_p, tau, order);
    for (int k = 0; k < order; ++k) {
      g = g / h;
    }
    return g.wide();
  };
  return {one_sided, {}};
}

Curve hyperbolic_spline(const Problem& problem, Arithmetic arithmetic) {
  const Numbers t = numbers(problem.x, arithmetic);
  const Numbers x = numbers(problem.y, arithmetic);
  const std::size_t last = t.size() - 1;
  const Number alpha(hyperbolic_alpha(the_one_p(problem), arithmetic), arithmetic);
  const Number beta(hyperbolic_beta(the_one_p(problem), arithmetic), arithmetic);
  const auto h = [&](std::size_t i) { return t[i + 1] - t[i]; };
  const auto secant = [&](std::size_t i) { return (x[i + 1] - x[i]) / h(i); };
  const auto bend = [&](std::size_t i, const End& end) {
    return (alpha * alpha - 1) * h(i) * Number(given_curvature(end), arithmetic) / beta;
  };

  std::vector<Row> rows(t.size());
  for (std::size_t i = 1; i < last; ++i) {
    rows[i] = {h(i), alpha * (h(i - 1) + h(i)), h(i - 1),
               (alpha + 1) * (h(i) * secant(i - 1) + h(i - 1) * secant(i))};  // (1.0)
  }
  if (problem.left_end().kind == EndKind::slope) {
    rows[0] = {0, 1, 0, Number(problem.left_end().value, arithmetic)};  // (1.1)
  } else {
    rows[0] = {0, alpha, 1, (alpha + 1) * secant(0) - bend(0, problem.left_end())};  // (1.3)
  }
  if (problem.right_end().kind == EndKind::slope) {
    rows[last] = {0, 1, 0, Number(problem.right_end().value, arithmetic)};  // (1.2)
  } else {
    rows[last] = {1, alpha, 0,
                  (alpha + 1) * secant(last - 1) + bend(last - 1, problem.right_end())};  // (1.4)
  }
  return hyperbolic_pieces(problem, widened(gaussian_elimination(rows).solution), arithmetic);
}

std::vector<std::size_t> extraneous_inflections(const Curve& curve, const Problem& problem,
                                                Precision data_precision) {
  const std::vector<Wide>& t = problem.x;
  const std::vector<Wide>& x = problem.y;
  const auto secant = [&](std::size_t i) { return (x[i + 1] - x[i]) / (t[i + 1] - t[i]); };
  // How far the secant moves when each of its four numbers moves by one part in 1/ε.
  const auto doubt = [&](std::size_t i) {
    return epsilon(data_precision) *
           (abs(x[i]) + abs(x[i + 1]) + abs(secant(i)) * (abs(t[i]) + abs(t[i + 1]))) /
           (t[i + 1] - t[i]);
  };
  std::vector<std::size_t> knots;
  for (std::size_t i = 1; i + 1 < t.size(); ++i) {
    const Wide change = secant(i) - secant(i - 1);
    if (abs(change) > doubt(i - 1) + doubt(i) && change * curve.derivative(t[i], 2) < 0) {
      knots.push_back(i);
    }
  }
  return knots;
}

std::optional<int> hyperbolic_search(Problem problem, Precision data_precision,
                                     Arithmetic arithmetic) {
  for (const int p : {0, 3, 4, 5, 6, 7, 8, 9, 10, 20, 30, 40, 50, 60, 70, 80, 90}) {
    problem.tension = {Wide(p)};
    const Curve fit = hyperbolic_spline(problem, arithmetic);
    if (extraneous_inflections(fit, problem, data_precision).empty()) {
      return p;
    }
  }
  return std::nullopt;
}

}  // namespace splineref::reference::printed
