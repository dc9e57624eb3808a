#include "reference/papers/kluge.hpp"

#include <stdexcept>
#include <string>

#include "reference/papers/laflin.hpp"

namespace splineref::reference::printed {
namespace {

// A first-order end gives δ, a second-order end γ.
struct KlugeEnd {
  bool first_order;
  Number value;
};

KlugeEnd kluge_end(const End& end, Arithmetic arithmetic) {
  if (end.kind != EndKind::natural && end.kind != EndKind::slope &&
      end.kind != EndKind::curvature) {
    throw std::invalid_argument("Kluge's note has no " + std::string(name(end.kind)) + " end");
  }
  return {end.kind == EndKind::slope,
          Number(end.kind == EndKind::natural ? Wide(0) : end.value, arithmetic)};
}

PowerSpline through_points(const Problem& problem, Arithmetic arithmetic) {
  const Numbers zeros(problem.x.size());
  return {arithmetic,
          numbers(problem.x, arithmetic),
          numbers(problem.y, arithmetic),
          zeros,
          zeros,
          zeros,
          0};
}

Number step(const PowerSpline& f, std::size_t i) {
  return f.x[i + 1] - f.x[i];
}

// (y[i+1] − y[i])/h[i]
Number secant(const PowerSpline& f, std::size_t i) {
  return (f.a[i + 1] - f.a[i]) / step(f, i);
}

void coefficients_from_slopes(PowerSpline& f) {
  for (std::size_t i = 0; i + 1 < f.x.size(); ++i) {
    const Number h = step(f, i);
    f.c[i] = -(2 * f.b[i] + f.b[i + 1]) / h + 3 * (f.a[i + 1] - f.a[i]) / (h * h);  // (3)
    f.d[i] = -2 * f.c[i] / (3 * h) + (f.b[i + 1] - f.b[i]) / (3 * h * h);           // (3)
  }
}

}  // namespace

Curve PowerSpline::curve() const {
  const auto one_sided = [f = *this](const Wide& at, int order, Side side) {
    const Number point(at, f.arithmetic);
    const bool before = point < f.x.front();
    const std::size_t i = point > f.x.back() ? f.x.size() - 1 : interval_of(f.x, point, side);
    const Number ci = before ? f.c0 : f.c[i];
    const Number di = before ? 0 : f.d[i];
    const Number dx = point - f.x[i];
    switch (order) {
      case 0:
        return (f.a[i] + (f.b[i] + (ci + di * dx) * dx) * dx).wide();  // (1)
      case 1:
        return ((3 * di * dx + 2 * ci) * dx + f.b[i]).wide();
      case 2:
        return (6 * di * dx + 2 * ci).wide();
      default:
        return (6 * di).wide();
    }
  };
  return {one_sided, {}};
}

PowerSpline kluge_c2(const Problem& problem, Arithmetic arithmetic) {
  PowerSpline f = through_points(problem, arithmetic);
  const std::size_t n = f.x.size() - 1;
  const KlugeEnd left = kluge_end(problem.left_end(), arithmetic);
  const KlugeEnd right = kluge_end(problem.right_end(), arithmetic);
  const auto h = [&](std::size_t i) { return step(f, i); };

  std::vector<Row> rows(n + 1);
  rows[0] = left.first_order ? Row{0, 2 * h(0) / 3, h(0) / 3, secant(f, 0) - left.value}
                             : Row{0, 1, 0, left.value / 2};
  for (std::size_t i = 1; i < n; ++i) {
    rows[i] = {h(i - 1) / 3, 2 * (h(i - 1) + h(i)) / 3, h(i) / 3,
               secant(f, i) - secant(f, i - 1)};  // (2)
  }
  rows[n] = right.first_order
                ? Row{h(n - 1) / 3, 2 * h(n - 1) / 3, 0, right.value - secant(f, n - 1)}
                : Row{0, 1, 0, right.value / 2};
  f.c = gaussian_elimination(rows).solution;

  for (std::size_t i = 0; i < n; ++i) {
    f.d[i] = (f.c[i + 1] - f.c[i]) / (3 * h(i));                   // (2)
    f.b[i] = secant(f, i) - (2 * f.c[i] + f.c[i + 1]) * h(i) / 3;  // (2)
  }
  f.b[n] = 3 * f.d[n - 1] * h(n - 1) * h(n - 1) + 2 * f.c[n - 1] * h(n - 1) + f.b[n - 1];
  f.c0 = f.c[0];
  return f;
}

PowerSpline kluge_hermite(const Problem& problem, Arithmetic arithmetic,
                          RightCurvature right_curvature) {
  PowerSpline f = through_points(problem, arithmetic);
  const std::size_t n = f.x.size() - 1;
  if (n < 2) {
    throw std::invalid_argument("Kluge's Hermite spline needs three points");
  }
  const KlugeEnd left = kluge_end(problem.left_end(), arithmetic);
  const KlugeEnd right = kluge_end(problem.right_end(), arithmetic);
  const auto h = [&](std::size_t i) { return step(f, i); };

  for (std::size_t i = 1; i < n; ++i) {
    f.b[i] = -h(i) / (h(i - 1) * (h(i - 1) + h(i))) * f.a[i - 1] +
             (h(i) - h(i - 1)) / (h(i - 1) * h(i)) * f.a[i] +
             h(i - 1) / (h(i) * (h(i - 1) + h(i))) * f.a[i + 1];
  }
  const Number gamma =
      right_curvature == RightCurvature::slope_formula ? right.value : right.value / 2;
  f.b[0] = left.first_order ? left.value : (-f.b[1] - left.value / 2 * h(0) + 3 * secant(f, 0)) / 2;
  f.b[n] = right.first_order ? right.value
                             : (-f.b[n - 1] + gamma / 2 * h(n - 1) + 3 * secant(f, n - 1)) / 2;
  coefficients_from_slopes(f);
  f.c0 = left.first_order ? 0 : left.value / 2;
  f.c[n] = right.first_order ? 0 : right.value / 2;
  return f;
}

PowerSpline kluge_monotone(PowerSpline f) {
  const std::size_t n = f.x.size() - 1;
  for (std::size_t i = 0; i <= n; ++i) {
    const Number before = secant(f, i == 0 ? 0 : i - 1);
    const Number after = secant(f, i == n ? n - 1 : i);
    const bool increasing = before >= 0 && after >= 0;
    const bool decreasing = before <= 0 && after <= 0;
    if ((increasing && f.b[i] < 0) || (decreasing && f.b[i] > 0)) {
      f.b[i] = 0;  // step 2
    }
  }
  for (std::size_t i = 0; i < n; ++i) {
    const Number slope = secant(f, i);
    const Number radius = sqrt(f.b[i] * f.b[i] + f.b[i + 1] * f.b[i + 1]);
    if (f.b[i] * slope >= 0 && f.b[i + 1] * slope >= 0 && radius > 3 * abs(slope)) {  // (4)
      f.b[i] = f.b[i] * 3 * abs(slope) / radius;                                      // step 3
      f.b[i + 1] = f.b[i + 1] * 3 * abs(slope) / radius;
    }
  }
  coefficients_from_slopes(f);  // step 4
  return f;
}

Quadratic average_preserving(const Wide& y1, const Wide& y2, const Wide& avg, const Wide& h,
                             Arithmetic arithmetic) {
  const Number left(y1, arithmetic);
  const Number right(y2, arithmetic);
  const Number average(avg, arithmetic);
  const Number width(h, arithmetic);
  return {left.wide(), (2 / width * (-2 * left - right + 3 * average)).wide(),  // (6)
          (3 / (width * width) * (left + right - 2 * average)).wide()};
}

bool in_region(const Wide& z1, const Wide& z2) {
  return z1 + z2 <= 3 || z1 * z1 + z2 * z2 + z1 * z2 - 6 * (z1 + z2) + 9 <= 0;  // (7)
}

bool in_disc(const Wide& z1, const Wide& z2) {
  return sqrt(z1 * z1 + z2 * z2) <= 3;  // (8)
}

std::pair<Wide, Wide> turned_ellipse(const Wide& angle, int degrees) {
  const Wide z1 = sqrt(Wide(6)) * cos(angle);
  const Wide z2 = sqrt(Wide(2)) * sin(angle);
  const Wide phi = acos(Wide(-1)) * degrees / 180;
  return {2 + cos(phi) * z1 + sin(phi) * z2, 2 - sin(phi) * z1 + cos(phi) * z2};
}

}  // namespace splineref::reference::printed
