#include "reference/papers/rational.hpp"

#include <algorithm>

namespace splineref::reference::printed {
namespace {

// The problem's one entry for all intervals, or its entry for interval k.
template <class Entry>
Entry entry_for(const std::vector<Entry>& entries, std::size_t k) {
  return entries.empty() ? Entry{} : entries.at(entries.size() == 1 ? 0 : k);
}

struct RationalIntervals {
  Numbers knots;
  Numbers dx;
  Numbers p;
  Numbers h;

  RationalIntervals(const Problem& problem, Arithmetic arithmetic)
      : knots(numbers(problem.least_squares().knots, arithmetic)),
        dx(knots.size() - 1),
        p(dx),
        h(dx) {
    for (std::size_t k = 0; k < dx.size(); ++k) {
      dx[k] = knots[k + 1] - knots[k];
      p[k] = Number(entry_for(problem.tension, k), arithmetic);
      h[k] = dx[k] * dx[k] / (2 * (p[k] * p[k] + 3 * p[k] + 3));  // (11)
    }
  }
};

// A derivative by t of t³/(Pu + 1) − t.
Number rational_term(const Number& p, const Number& t, const Number& u, int order) {
  const Number q = p * u + 1;
  switch (order) {
    case 0:
      return t * t * t / q - t;  // (12)
    case 1:
      return (3 * t * t * q + t * t * t * p) / (q * q) - 1;  // (13)
    case 2:
      return (2 * p * p * t * t * t + 6 * p * q * t * t + 6 * q * q * t) / (q * q * q);  // (4)
    default:
      return 6 * (p + 1) * (p + 1) * (p + 1) / (q * q * q * q);
  }
}

// The cofactors of Ȳ in F or one of its derivatives at x. For F they are a row of E.
Numbers cofactors(const RationalIntervals& intervals, const Number& x, int order, Side side) {
  const std::size_t k = interval_of(intervals.knots, x, side);
  const Number& dx = intervals.dx[k];
  const Number u = (intervals.knots[k + 1] - x) / dx;
  const Number t = 1 - u;
  Number right = intervals.h[k];
  for (int i = 0; i < order; ++i) {
    right = right / dx;
  }
  const Number left = order % 2 == 0 ? right : -right;

  Numbers row(2 * intervals.knots.size());
  if (order < 2) {
    row[2 * k] = order == 0 ? u : -1 / dx;
    row[2 * k + 2] = order == 0 ? t : 1 / dx;
  }
  row[2 * k + 1] = left * rational_term(intervals.p[k], u, t, order);
  row[2 * k + 3] = right * rational_term(intervals.p[k], t, u, order);
  return row;
}

// Equation (12) for Ȳ = (s, s″) at knot 0, (s, s″) at knot 1 … It has no integral.
Curve rational_curve(const RationalIntervals& intervals, const Matrix& y_bar,
                     Arithmetic arithmetic) {
  const auto one_sided = [=](const Wide& at, int order, Side side) {
    const Matrix row{cofactors(intervals, Number(at, arithmetic), order, side)};
    return (row * y_bar)[0][0].wide();
  };
  return {one_sided, {}};
}

}  // namespace

Matrix constraint_matrix(const Problem& problem, Arithmetic arithmetic) {
  const auto [knots, dx, p, h] = RationalIntervals(problem, arithmetic);
  Matrix s(knots.size() - 2, Numbers(2 * knots.size()));
  for (std::size_t k = 0; k < s.size(); ++k) {  // (15)
    s[k][2 * k] = -1 / dx[k];
    s[k][2 * k + 1] = h[k] / dx[k];
    s[k][2 * k + 2] = 1 / dx[k] + 1 / dx[k + 1];
    s[k][2 * k + 3] = (p[k] + 2) * h[k] / dx[k] + (p[k + 1] + 2) * h[k + 1] / dx[k + 1];
    s[k][2 * k + 4] = -1 / dx[k + 1];
    s[k][2 * k + 5] = h[k + 1] / dx[k + 1];
  }
  return s;
}

RationalFit schiess_kerr(const Problem& problem, Arithmetic arithmetic) {
  return schiess_kerr(problem, constraint_matrix(problem, arithmetic), arithmetic);
}

RationalFit schiess_kerr(const Problem& problem, const Matrix& s, Arithmetic arithmetic) {
  const RationalIntervals intervals(problem, arithmetic);
  const std::size_t n = problem.x.size();
  const Matrix y = transposed({numbers(problem.y, arithmetic)});
  Matrix e(n);
  Matrix w(n, Numbers(n));
  for (std::size_t i = 0; i < n; ++i) {
    e[i] = cofactors(intervals, Number(problem.x[i], arithmetic), 0, Side::right);  // (16)
    w[i][i] = Number(problem.weight(i), arithmetic);
  }

  const Matrix et_w = transposed(w * e);
  const Matrix n_inverse = inverse(et_w * e);  // [EᵀWE]⁻¹
  const Matrix free_fit = n_inverse * (et_w * y);
  const Matrix n_inverse_st = n_inverse * transposed(s);
  const Matrix middle = inverse(s * n_inverse_st);
  const Matrix g = middle * (s * free_fit);          // (19)
  const Matrix y_bar = free_fit - n_inverse_st * g;  // (18)

  const Matrix residual = y - e * y_bar;
  const double divisor =
      static_cast<double>(n) - 2 * static_cast<double>(problem.least_squares().knots.size());
  const Number s2 = (transposed(residual) * (w * residual))[0][0] / divisor;  // (21)

  RationalFit fit{rational_curve(intervals, y_bar, arithmetic), sqrt(s2).wide(), {}};
  for (const Numbers& row : n_inverse - n_inverse_st * middle * (s * n_inverse)) {
    fit.covariance.push_back(widened((Matrix{{s2}} * Matrix{row})[0]));  // (20)
  }
  return fit;
}

Wide secant_deviation(const Curve& curve, const Wide& from, const Wide& to, Arithmetic arithmetic) {
  const auto number = [&](const Wide& value) { return Number(value, arithmetic); };
  const Number dx = number(to) - number(from);
  const Number dy = number(curve(to)) - number(curve(from));
  const Number m1 = dy / dx;  // (B1)
  const auto x_of = [&](const Number& t) { return (number(from) + t * dx).wide(); };
  const auto b3 = [&](const Number& t) { return number(curve.derivative(x_of(t), 1)) - m1; };

  // The paper gives no starting points or safeguard. We start in the middle and stay inside.
  Number previous = number(0.5);
  Number t = number(0.625);
  const Number settled = number(sqrt(epsilon(arithmetic.value_or(Precision::digits50))));
  for (int iteration = 0; iteration < 100 && abs(t - previous) > settled; ++iteration) {
    const Number here = b3(t);
    const Number rise = here - b3(previous);
    if (rise == 0) {
      break;
    }
    const Number next = t - here * (t - previous) / rise;
    previous = t;
    t = std::clamp(next, t / 2, (1 + t) / 2);
  }

  const Number run = t * dx;
  const Number climb = number(curve(x_of(t))) - number(curve(from));
  const Number m2 = climb / run;
  // tan θ = (M2 − M1)/(1 + M1·M2)
  const Number sine = abs(m2 - m1) / sqrt((m2 - m1) * (m2 - m1) + (1 + m1 * m2) * (1 + m1 * m2));
  const Number l1 = sqrt(dx * dx + dy * dy);
  const Number l2 = sqrt(run * run + climb * climb);
  return (100 * l2 * sine / l1).wide();
}

RationalSearch schiess_kerr_search(Problem problem, Arithmetic arithmetic, Deviation deviation) {
  const std::vector<Wide>& knots = problem.least_squares().knots;
  problem.tension = widened(RationalIntervals(problem, arithmetic).p);  // step 1
  for (int iterations = 1;; ++iterations) {
    const RationalFit fit = schiess_kerr(problem, arithmetic);  // step 2
    std::vector<Wide> next = problem.tension;
    for (std::size_t k = 0; k < next.size(); ++k) {
      const std::optional<Wide> allowed = entry_for(problem.max_deviation, k);
      if (allowed && deviation(fit.curve, knots[k], knots[k + 1], arithmetic) > *allowed) {
        next[k] += 1;  // step 3
      }
    }
    const bool converged = next == problem.tension;
    if (converged || iterations >= problem.max_iterations.value_or(100)) {  // step 4
      return {fit, problem.tension, iterations, converged};
    }
    problem.tension = next;
  }
}

}  // namespace splineref::reference::printed
