#include "reference/papers/optimal.hpp"

#include <stdexcept>

#include "reference/papers/kluge.hpp"

namespace splineref::reference::printed {
namespace {

// The paper takes the cubic fit with given end curvatures as known; we use Kluge's equation (2).
Curve basic_fit(Problem problem, const Wide& left, const Wide& right, Arithmetic arithmetic) {
  problem.interpolation().left = {EndKind::curvature, left};
  problem.interpolation().right = {EndKind::curvature, right};
  return kluge_c2(problem, arithmetic).curve();
}

// Σ e·E, where E is `moved` less `natural`.
Number sigma_sum(const Numbers& e, const Numbers& moved, const Numbers& natural) {
  Number sum;
  for (std::size_t i = 0; i < e.size(); ++i) {
    sum = sum + e[i] * (moved[i] - natural[i]);
  }
  return sum;
}

}  // namespace

std::vector<Wide> third_derivative_jumps(const Curve& curve, std::span<const Wide> knots) {
  std::vector<Wide> jumps;
  jumps.reserve(knots.size());
  for (std::size_t i = 1; i + 1 < knots.size(); ++i) {
    jumps.push_back(curve.one_sided(knots[i], 3, Side::right) -
                    curve.one_sided(knots[i], 3, Side::left));
  }
  return jumps;
}

OptimalSpline opsply(const Problem& problem, Arithmetic arithmetic) {
  if (problem.x.size() < 5) {
    throw std::invalid_argument("the general optimisation of OPSPLY needs five points");
  }
  const auto jumps = [&](int left, int right) {
    return numbers(third_derivative_jumps(basic_fit(problem, left, right, arithmetic), problem.x),
                   arithmetic);
  };
  const Numbers e0 = jumps(0, 0);
  const Numbers e1 = jumps(1, 0);
  const Numbers e2 = jumps(0, 1);

  const Number s01 = sigma_sum(e0, e1, e0);
  const Number s02 = sigma_sum(e0, e2, e0);
  const Number s11 = sigma_sum(e1, e1, e0);
  const Number s12 = sigma_sum(e1, e2, e0);
  const Number s21 = sigma_sum(e2, e1, e0);
  const Number s22 = sigma_sum(e2, e2, e0);

  // (σ01 − σ11)·b + (σ01 − σ21)·c = σ01   (6)
  // (σ02 − σ12)·b + (σ02 − σ22)·c = σ02   (7)
  const Number determinant = (s01 - s11) * (s02 - s22) - (s01 - s21) * (s02 - s12);
  const Wide b = ((s01 * (s02 - s22) - (s01 - s21) * s02) / determinant).wide();
  const Wide c = (((s01 - s11) * s02 - s01 * (s02 - s12)) / determinant).wide();

  const auto sigma = [=](const Wide& left, const Wide& right) {
    const Number any_b(left, arithmetic);
    const Number any_c(right, arithmetic);
    Number sum;
    for (std::size_t i = 0; i < e0.size(); ++i) {
      const Number e = (1 - any_b - any_c) * e0[i] + any_b * e1[i] + any_c * e2[i];
      sum = sum + e * e;
    }
    return sum.wide();
  };
  return {basic_fit(problem, b, c, arithmetic), sigma};
}

Curve marching_spline(const Problem& problem, const Wide& slope, const Wide& curvature,
                      Arithmetic arithmetic) {
  const Numbers x = numbers(problem.x, arithmetic);
  const Numbers a = numbers(problem.y, arithmetic);
  Numbers b(x.size(), Number(slope, arithmetic));
  Numbers c(x.size(), Number(curvature, arithmetic) / 2);
  Numbers d(x.size());
  for (std::size_t i = 0; i + 1 < x.size(); ++i) {
    // The next value fixes this cubic, and this cubic fixes s′ and s″ at the next knot.
    const Number h = x[i + 1] - x[i];
    d[i] = ((a[i + 1] - a[i]) / h - b[i] - c[i] * h) / (h * h);
    b[i + 1] = b[i] + 2 * c[i] * h + 3 * d[i] * h * h;
    c[i + 1] = c[i] + 3 * d[i] * h;
  }
  return PowerSpline{arithmetic, x, a, b, c, d, c[0]}.curve();
}

}  // namespace splineref::reference::printed
