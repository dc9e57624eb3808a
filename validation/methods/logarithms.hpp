// A spline fitted to ln x, ln y or both, which answers in the table's own units.
#pragma once

#include <algorithm>
#include <cmath>
#include <string_view>
#include <vector>

#include "validation/methods/vocabulary.hpp"

namespace splineref::validation {

// Which axes are in logarithms.
enum class Logarithms { none, x, y, both };

constexpr std::string_view name(Logarithms logs) {
  return reference::spelling::of(logs, std::array{"none", "x", "y", "x,y"});
}

constexpr bool logs_x(Logarithms logs) {
  return logs == Logarithms::x || logs == Logarithms::both;
}

constexpr bool logs_y(Logarithms logs) {
  return logs == Logarithms::y || logs == Logarithms::both;
}

// Between the table's x and y and the spline's u and v, where u is x or ln x, and v is y or ln y.
// With no logarithms it changes nothing.
template <class Real>
struct Axes {
  Logarithms logs = Logarithms::none;
  // The knots in the table's units, and an interpolant's values there. exp(ln y) is off by up to
  // |ln y|·ε/2, and these keep the table's own numbers exact.
  std::vector<Real> knots{};
  std::vector<Real> values{};

  Real u_of(const Real& x) const {
    using std::log;
    return logs_x(logs) ? Real(log(x)) : x;
  }

  Real v_of(const Real& y) const {
    using std::log;
    return logs_y(logs) ? Real(log(y)) : y;
  }

  Real x_of(const Real& u) const {
    using std::exp;
    if (!logs_x(logs)) {
      return u;
    }
    const auto knot =
        std::ranges::lower_bound(knots, u, {}, [&](const Real& x) { return u_of(x); });
    return knot != knots.end() && u_of(*knot) == u ? *knot : Real(exp(u));
  }

  Real y_of(const Real& x, const Real& v) const {
    using std::exp;
    if (!logs_y(logs)) {
      return v;
    }
    const auto after = static_cast<std::size_t>(std::ranges::upper_bound(knots, x) - knots.begin());
    for (const std::size_t i : {after - 1, after}) {
      if (i < values.size() && v_of(values[i]) == v) {
        return values[i];
      }
    }
    return exp(v);
  }

  // Of y by x, of order 0 to 3, by the chain rule. s(u, k) is derivative k of the spline.
  template <class Derivative>
  Real derivative(const Derivative& s, const Real& x, int order) const {
    if (logs == Logarithms::none) {
      return s(x, order);
    }
    const Real u = u_of(x);
    if (order == 0) {
      return y_of(x, s(u, 0));
    }
    Real d1 = s(u, 1);
    Real d2 = s(u, 2);
    Real d3 = s(u, 3);
    if (logs_y(logs)) {
      const Real y = y_of(x, s(u, 0));
      d3 = y * (d3 + d1 * (3 * d2 + d1 * d1));
      d2 = y * (d2 + d1 * d1);
      d1 = y * d1;
    }
    if (logs_x(logs)) {
      d3 = (d3 - 3 * d2 + 2 * d1) / x / x / x;
      d2 = (d2 - d1) / x / x;
      d1 = d1 / x;
    }
    return std::array{d1, d2, d3}.at(static_cast<std::size_t>(order - 1));
  }

  // dv/du from dy/dx.
  Real slope_of(const Real& slope, const Real& x, const Real& y) const {
    return (logs_x(logs) ? Real(slope * x) : slope) / (logs_y(logs) ? y : Real(1));
  }
};

// Turns the problem into the one in logarithms: its rows, knots, given slopes and end slopes. They
// must be positive. Natural and other ends with no number then hold for the logarithms.
template <class Real>
Axes<Real> take_logarithms(BasicProblem<Real>& problem, Logarithms logs) {
  if (logs == Logarithms::none) {
    return {};
  }
  Axes<Real> axes{logs, problem.chooses_knots() ? problem.x : problem.breakpoints()};
  problem.visit(
      [&](BasicInterpolation<Real>& fit) {
        axes.values = problem.y;
        for (std::size_t i = 0; i < fit.slopes.size(); ++i) {
          fit.slopes[i] = axes.slope_of(fit.slopes[i], problem.x[i], problem.y[i]);
        }
        fit.left.value = axes.slope_of(fit.left.value, problem.x.front(), problem.y.front());
        fit.right.value = axes.slope_of(fit.right.value, problem.x.back(), problem.y.back());
      },
      [&](BasicLeastSquaresFit<Real>& fit) {
        std::ranges::for_each(fit.knots, [&](Real& x) { x = axes.u_of(x); });
      },
      [](BasicSmoothingFit<Real>& /*fit*/) {});
  std::ranges::for_each(problem.x, [&](Real& x) { x = axes.u_of(x); });
  std::ranges::for_each(problem.y, [&](Real& y) { y = axes.v_of(y); });
  return axes;
}

}  // namespace splineref::validation
