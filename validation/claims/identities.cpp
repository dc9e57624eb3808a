// The papers' identities, in exact rationals. Each finding counts the equations that do not hold.
#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <string>

#include "reference/papers/published.hpp"
#include "validation/claims/studies.hpp"
#include "validation/harness/samples.hpp"
#include "validation/harness/witness.hpp"

namespace splineref::validation {
namespace {

struct Equations {
  double count = 0;
  double broken = 0;

  void expect(const Fraction& left, const Fraction& right) {
    ++count;
    broken += left == right ? 0 : 1;
  }
};

using Identity = void (*)(const ExactSubject&, const ExactProblem&, Equations&);

Fraction fraction_of(const Wide& value) {
  Fraction fraction;
  mpfr_get_q(fraction.backend().data(), value.backend().data());
  return fraction;
}

// Thirds of y are in no binary type, so a hidden rounding would show.
Measurement count_broken(const ExactSubject& subject, const Samples& samples, Identity identity) {
  Measurement worst;
  Equations all;
  for (const Problem& sample : samples()) {
    const Problem problem = rounded(sample, Precision::binary64);
    ExactProblem exact = reference::transformed<Fraction>(problem, fraction_of);
    for (Fraction& y : exact.y) {
      y /= 3;
    }
    const double before = all.broken;
    identity(subject, exact, all);
    keep_worst(worst, all.broken - before,
               [&] { return witness_of(problem, Precision::binary64); });
  }
  worst.value = all.broken;
  worst.details["equations"] = all.count;
  return worst;
}

Fraction third_derivative_jump(const ExactCurve& s, const Fraction& knot) {
  return s.one_sided(knot, 3, Side::right) - s.one_sided(knot, 3, Side::left);
}

// A cubic is fixed by its value and three derivatives at one point, here of every piece.
void reproduces_cubic(const ExactSubject& subject, const ExactProblem& given, Equations& all) {
  const std::array<Fraction, 4> c{given.y[0], given.y[1], given.y[2], given.y[3]};
  const auto cubic = [&](const Fraction& x) {
    return std::array<Fraction, 4>{c[0] + x * (c[1] + x * (c[2] + x * c[3])),
                                   c[1] + x * (2 * c[2] + 3 * x * c[3]), 2 * c[2] + 6 * x * c[3],
                                   6 * c[3]};
  };
  ExactProblem problem = given;
  std::ranges::transform(problem.x, problem.y.begin(),
                         [&](const Fraction& x) { return cubic(x)[0]; });
  const auto set_end = [&](reference::BasicEnd<Fraction>& end, const Fraction& x) {
    if (end.kind == EndKind::slope || end.kind == EndKind::curvature) {
      end.value = cubic(x).at(end.kind == EndKind::slope ? 1 : 2);
    }
  };
  const auto set_ends = [&](auto& fit) {
    set_end(fit.left, problem.breakpoints().front());
    set_end(fit.right, problem.breakpoints().back());
  };
  problem.visit([&](BasicInterpolation<Fraction>& fit) { set_ends(fit); },
                [&](BasicLeastSquaresFit<Fraction>& fit) { set_ends(fit); },
                [](BasicSmoothingFit<Fraction>& /*fit*/) {});
  const ExactCurve s = subject.fit(problem);
  const Fractions& knots = problem.breakpoints();
  for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
    const Fraction x = (2 * knots[i] + 5 * knots[i + 1]) / 7;
    for (int order = 0; order < 4; ++order) {
      all.expect(s.derivative(x, order), cubic(x).at(order));
    }
  }
}

// Laflin's spline is C2 in each interval's own parameter.
void is_c2(const ExactSubject& subject, const ExactProblem& problem, Equations& all) {
  const ExactCurve s = subject.fit(problem);
  const Fractions& knots = problem.breakpoints();
  for (std::size_t i = 1; i + 1 < knots.size(); ++i) {
    const Fraction ratio = problem.method == Method::local_parameter
                               ? (knots[i + 1] - knots[i]) / (knots[i] - knots[i - 1])
                               : Fraction(1);
    Fraction factor = 1;
    for (int order = 0; order <= 2; ++order, factor *= ratio) {
      all.expect(s.one_sided(knots[i], order, Side::left), factor * s.derivative(knots[i], order));
    }
  }
  for (std::size_t i = 0; !problem.has_residuals() && i < knots.size(); ++i) {
    all.expect(s(knots[i]), problem.y[i]);
  }
}

// In Newton's form, of the cubic through the first four points.
std::array<Fraction, 4> divided_differences(const Fractions& x, const Fractions& y) {
  std::array<Fraction, 4> c{y[0], y[1], y[2], y[3]};
  for (std::size_t order = 1; order < 4; ++order) {
    for (std::size_t i = 3; i >= order; --i) {
      c.at(i) = (c.at(i) - c.at(i - 1)) / (x[i] - x[i - order]);
    }
  }
  return c;
}

// x and y run inwards from the end.
void meets_end(const ExactCurve& s, const reference::BasicEnd<Fraction>& end, const Fractions& x,
               const Fractions& y, Method method, Equations& all) {
  const std::array<Fraction, 4> c = divided_differences(x, y);
  const Side outer = x[0] < x[1] ? Side::left : Side::right;
  const Side inner = x[0] < x[1] ? Side::right : Side::left;
  // Laflin's not-a-knot end joins the third derivatives in t.
  const Fraction ratio = method == Method::local_parameter ? (x[2] - x[1]) / (x[1] - x[0]) : 1;
  switch (end.kind) {
    case EndKind::natural:
      return all.expect(s.derivative(x[0], 2), 0);
    case EndKind::slope:
      return all.expect(s.derivative(x[0], 1), end.value);
    case EndKind::curvature:
      return all.expect(s.derivative(x[0], 2), end.value);
    case EndKind::not_a_knot:
      return all.expect(s.one_sided(x[1], 3, outer),
                        ratio * ratio * ratio * s.one_sided(x[1], 3, inner));
    case EndKind::general:
      return all.expect(
          abs(x[1] - x[0]) * (s.derivative(x[0], 1) + end.coupling * s.one_sided(x[1], 1, outer)),
          3 * end.value);
    case EndKind::fmm:
      return all.expect(s.derivative(x[0], 3), 6 * c[3]);
    case EndKind::lagrange:
      return all.expect(s.derivative(x[0], 1),
                        c[1] + (x[0] - x[1]) * (c[2] + (x[0] - x[2]) * c[3]));
    case EndKind::parabolic:
      return all.expect(s.derivative(x[0], 3), 0);
    case EndKind::periodic:
      for (int order = 0; order <= traits(method).continuity; ++order) {
        all.expect(s.derivative(x.front(), order), s.derivative(x.back(), order));
      }
  }
}

void meets_ends(const ExactSubject& subject, const ExactProblem& problem, Equations& all) {
  const ExactCurve s = subject.fit(problem);
  meets_end(s, problem.interpolation().left, problem.x, problem.y, problem.method, all);
  meets_end(s, problem.interpolation().right, {problem.x.rbegin(), problem.x.rend()},
            {problem.y.rbegin(), problem.y.rend()}, problem.method, all);
}

// A spline on l knots is fixed by its l values and its two end curvatures. This one has a 1 for the
// k-th of those, and 0 for the rest.
ExactCurve cardinal_spline(const ExactSubject& subject, const ExactProblem& like, std::size_t k) {
  const Fractions& knots = like.breakpoints();
  Fractions unit(knots.size() + 2);
  unit[k] = 1;
  return subject.fit({.method = like.method == Method::optimal ? Method::cubic : like.method,
                      .x = knots,
                      .y = {unit.begin() + 2, unit.end()},
                      .kind = BasicInterpolation<Fraction>{.left = {EndKind::curvature, unit[0]},
                                                           .right = {EndKind::curvature, unit[1]}},
                      .tension = like.tension});
}

void has_orthogonal_residual(const ExactSubject& subject, const ExactProblem& problem,
                             Equations& all) {
  const ExactCurve s = subject.fit(problem);
  Fractions weighted(problem.x.size());
  for (std::size_t i = 0; i < weighted.size(); ++i) {
    weighted[i] = problem.weights()[i] * (problem.y[i] - s(problem.x[i]));
  }
  for (std::size_t k = 0; k < problem.breakpoints().size() + 2; ++k) {
    const ExactCurve direction = cardinal_spline(subject, problem, k);
    Fraction product = 0;
    for (std::size_t i = 0; i < weighted.size(); ++i) {
      product += weighted[i] * direction(problem.x[i]);
    }
    all.expect(product, 0);
  }
}

void has_least_jumps(const ExactSubject& subject, const ExactProblem& problem, Equations& all) {
  const ExactCurve s = subject.fit(problem);
  for (std::size_t end = 0; end < 2; ++end) {
    const ExactCurve direction = cardinal_spline(subject, problem, end);
    Fraction product = 0;
    for (std::size_t i = 1; i + 1 < problem.x.size(); ++i) {
      product +=
          third_derivative_jump(s, problem.x[i]) * third_derivative_jump(direction, problem.x[i]);
    }
    all.expect(product, 0);
  }
}

// With C2 continuity and natural ends, this defines the smoothing spline.
void balances_jumps(const ExactSubject& subject, const ExactProblem& given, Equations& all) {
  const Fraction lambda = Fraction(2) / 7;
  ExactProblem problem = given;
  problem.kind = reference::BasicSmoothingFit<Fraction>{{reference::SmoothingRule::lambda, lambda}};
  for (const Fraction& y : given.y) {
    problem.weights().push_back(1 + y * y);
  }
  const ExactCurve s = subject.fit(problem);
  const Fractions& x = problem.x;
  for (std::size_t i = 0; i < x.size(); ++i) {
    const auto beside = [&](int order, Side side) {
      const bool outside = i == (side == Side::left ? 0 : x.size() - 1);
      return outside ? Fraction(0) : s.one_sided(x[i], order, side);
    };
    all.expect(beside(2, Side::left), beside(2, Side::right));
    all.expect(lambda * (beside(3, Side::right) - beside(3, Side::left)),
               problem.weight(i) * (problem.y[i] - s(x[i])));
  }
}

Measurement eliminates_laflins_example(const ExactSubject& subject) {
  const auto tenths = [](Fractions numbers) {
    for (Fraction& number : numbers) {
      number /= 10;
    }
    return numbers;
  };
  const Elimination<Fraction> steps = subject.eliminate(
      tenths({10, 10, 2}), {1, 4, 4, 1}, tenths({5, 10, 10}), tenths({6, 24, 28, 5}));
  Equations all;
  const auto expect_each = [&](const Fractions& computed,
                               std::span<const reference::printed::WorkedNumber> known) {
    for (std::size_t i = 0; i < known.size(); ++i) {
      all.expect(computed.at(i) * known[i].denominator, known[i].numerator);
    }
  };
  expect_each(steps.factors, reference::printed::laflin_factors);
  expect_each(steps.pivots, reference::printed::laflin_pivots);
  expect_each(steps.right_side, reference::printed::laflin_right_sides);
  expect_each(steps.solution, reference::printed::laflin_solution);
  return {.value = all.broken, .details = {{"equations", all.count}}};
}

// Fractions grow with every knot, so the tables are short.
Samples short_samples(Method method, std::size_t count) {
  return Samples(method, count).points({5, 8, 6});
}

Samples short_regressions() {
  const auto fits = [](Method method) { return Samples(method, 5).points({2, 4, 3}); };
  return fits(Method::cubic)
      .least_squares()
      .followed_by(fits(Method::rational).tension_by_interval({-0.5, 0, 3, 40}).least_squares());
}

Samples in_every_pairing(Method method) {
  const std::vector<EndKind> ends = traits(method).ends;
  Samples samples = short_samples(method, ends.size() * ends.size()).ends(ends);
  return method == Method::rational ? samples.tension_by_interval({-0.5, 0, 3, 40}) : samples;
}

Samples with_every_end() {
  return in_every_pairing(Method::cubic)
      .followed_by(in_every_pairing(Method::rational))
      .followed_by(in_every_pairing(Method::local_parameter));
}

}  // namespace

Claims identity_claims(const ExactSubject& subject) {
  const auto claim = [](const char* id, const char* source, const char* statement,
                        const auto& measure) {
    return Claim{.id = std::string("identities/") + id,
                 .source = source,
                 .statement = statement,
                 .limit = 0,
                 .unit = "count",
                 .measure = [measure](const Subject& /*rounding*/) { return measure(); },
                 .own_precision = "exact"};
  };
  const auto on = [&](const Samples& samples, Identity identity) {
    return [=] { return count_broken(subject, samples, identity); };
  };
  const Samples optimal = short_samples(Method::optimal, 10);
  return {
      claim("cubic-reproduction", "Optimal paper, properties (1) and (2)",
            "The optimal spline, cubic least squares, and the C2 cubic with true, not-a-knot, fmm "
            "or Lagrange ends reproduce a cubic exactly.",
            on(short_samples(Method::cubic, 25)
                   .ends({EndKind::slope, EndKind::curvature, EndKind::not_a_knot, EndKind::fmm,
                          EndKind::lagrange})
                   .followed_by(optimal)
                   .followed_by(Samples(Method::cubic, 5).points({2, 4, 3}).least_squares()),
               reproduces_cubic)),
      claim("c2-continuity", "Kluge, §1.1; Schiess and Kerr, (15); Laflin",
            "The cubic, optimal and rational splines and their least-squares fits are exactly C2, "
            "and Laflin's is so in t. Those that interpolate meet their data.",
            on(with_every_end().followed_by(optimal).followed_by(short_regressions()), is_c2)),
      claim("end-conditions", "Kluge, §1.1 and §1.2; Laflin",
            "Every end condition of the cubic, rational, Hermite and Laflin's splines holds "
            "exactly, in every pairing.",
            on(with_every_end().followed_by(in_every_pairing(Method::hermite)), meets_ends)),
      claim("orthogonal-residuals", "Schiess and Kerr, the constrained problem",
            "The weighted residual of cubic and rational least squares is exactly orthogonal to "
            "every spline on the knots.",
            on(short_regressions(), has_orthogonal_residual)),
      claim("least-jumps", "Optimal paper, (6) and (7)",
            "The optimal spline's sum of squared jumps of s‴ is exactly stationary in both end "
            "curvatures.",
            on(optimal, has_least_jumps)),
      claim("smoothing-jumps", "The definition of the smoothing spline",
            "The smoothing spline has natural ends, and at each knot its s″ is continuous and its "
            "s‴ jumps by exactly w·(y − s)/λ.",
            on(short_samples(Method::cubic, 5), balances_jumps)),
      claim("gaussian-elimination", "Laflin, Gaussian elimination method",
            "The 4×4 example has exactly the factors 1, 2/7, 7/130, the pivots 1, 7/2, 26/7, "
            "123/130 and the solution 511/1230, 227/615, 125/246, 49/123.",
            [=] { return eliminates_laflins_example(subject); })};
}

}  // namespace splineref::validation
