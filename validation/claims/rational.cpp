// Schiess and Kerr: the rational spline, and least squares with it.
#include "reference/papers/rational.hpp"

#include <algorithm>
#include <cmath>

#include "reference/oracle/oracle.hpp"
#include "validation/claims/groups.hpp"
#include "validation/harness/measures.hpp"
#include "validation/harness/samples.hpp"
#include "validation/metrics/errors.hpp"

namespace splineref::validation {
namespace {

Samples rational_samples(std::size_t count) {
  return Samples(Method::rational, count).tension_by_interval({0, -0.9, 1, 2.5, 10, 300});
}

Samples rational_fits() {
  return rational_samples(20).points({4, 5, 3, 6}).least_squares();
}

double zero_tension_error(Trial& t) {
  const Fit rational = t.fit_with([](Problem& p) {
    p.method = Method::rational;
    p.tension = {0};
  });
  return curve_error(t, rational, t.oracle(), 0) / t.condition();
}

// At the data: l + 2 splines that span the space, each with one value or end curvature of 1.
std::vector<std::vector<Wide>> spline_space_at_data(const Trial& t) {
  const std::size_t l = t.knots.size();
  std::vector<std::vector<Wide>> basis;
  basis.reserve(l + 2);
  for (std::size_t j = 0; j < l + 2; ++j) {
    Problem member{.method = t.problem.method,
                   .x = t.knots,
                   .y = std::vector<Wide>(l + 2),
                   .tension = t.problem.tension};
    member.y[j] = 1;
    member.interpolation().left = {EndKind::curvature, member.y[l]};
    member.interpolation().right = {EndKind::curvature, member.y[l + 1]};
    member.y.resize(l);
    basis.push_back(sample(reference::oracle(member), t.problem.x));
  }
  return basis;
}

double residual_against_basis(Trial& t) {
  const Problem& p = t.problem;
  const std::vector<Wide> s = sample(t.fit(), p.x);
  const Wide height = std::max(greatest(p.y), derivative_scale(t, t.fit(), 0));
  double worst = 0;
  for (const auto& b : t.once("basis", [&] { return spline_space_at_data(t); })) {
    Wide product = 0;
    Wide size = 0;
    for (std::size_t i = 0; i < s.size(); ++i) {
      product += p.weights()[i] * (p.y[i] - s[i]) * b[i];
      size += p.weights()[i] * abs(b[i]);
    }
    worst = worse(worst, in_eps(product, size * height, t.precision));
  }
  return worst / t.condition();
}

void double_every_third(Problem& p) {
  for (std::size_t i = 0; i < p.weights().size(); ++i) {
    p.weights()[i] = i % 3 == 0 ? 2 : 1;
  }
}

void repeat_every_third(Problem& p) {
  for (std::size_t i = 0; i < p.weights().size(); i += 3) {
    p.x.push_back(p.x[i]);
    p.y.push_back(p.y[i]);
  }
  p.weights().clear();
}

// Leaves the third interval of five without a point, and the fourth with one.
void thin_out_the_middle(Problem& p) {
  const std::vector<Wide>& knots = p.least_squares().knots;
  bool fourth_has_one = false;
  for (std::size_t i = p.x.size(); i-- > 0;) {
    const bool in_fourth = p.x[i] > knots[3] && p.x[i] < knots[4];
    if (p.x[i] > knots[2] && p.x[i] < knots[4] && (fourth_has_one || !in_fourth)) {
      for (std::vector<Wide>* column : p.columns()) {
        column->erase(column->begin() + static_cast<std::ptrdiff_t>(i));
      }
    }
    fourth_has_one = fourth_has_one || in_fourth;
  }
}

// How far each row of S·Ȳ is from 0, in eps of the greatest sum of a row's terms.
double constraint_residual(Trial& t, std::size_t columns) {
  const printed::Matrix& s =
      t.once("S", [&] { return printed::constraint_matrix(t.problem, printed::unrounded); });
  std::vector<Wide> sums(s.size());
  std::vector<Wide> sizes(s.size());
  for (std::size_t j = 0; j < columns; ++j) {
    const Wide y_bar = t.fit().derivative(t.knots[j / 2], j % 2 == 0 ? 0 : 2);
    for (std::size_t k = 0; k < s.size(); ++k) {
      sums[k] += s[k][j].wide() * y_bar;
      sizes[k] += abs(s[k][j].wide() * y_bar);
    }
  }
  return in_eps(greatest(sums), greatest(sizes), t.precision);
}

}  // namespace

Claims rational_claims() {
  return {
      {.id = "rational/interpolation",
       .source = "Schiess and Kerr, (12) and (15)",
       .statement = "With every point a knot and two end conditions, the fit is Späth's "
                    "interpolating spline, and returns the data exactly.",
       .limit = few_eps,
       .measure = Survey{rational_samples(20).ends(traits(Method::rational).ends),
                         exact_at_knots(against_oracle(1))}},
      {.id = "rational/zero-tension",
       .source = "Schiess and Kerr, (1)",
       .statement = "With P = 0 the fit is the cubic fit, in interpolation and in least squares.",
       .limit = few_eps,
       .unit = conditioned_eps,
       .measure = Survey{Samples(Method::cubic, 10)
                             .followed_by(Samples(Method::cubic, 5).points({4, 5}).least_squares()),
                         zero_tension_error}},
      {.id = "rational/chord-limit-order",
       .source = "Schiess and Kerr, (1)",
       .statement = "As P → ∞ each piece tends to its chord, the gap being O(1/P).",
       .limit = order_tolerance,
       .unit = "order",
       .measure = Survey{Samples(Method::rational, 10),
                         [](Trial& t) {
                           return std::abs(order_in_tension(t, polygon(t.problem), 1e6) + 1);
                         }}},
      {.id = "rational/c2-continuity",
       .source = "Schiess and Kerr, (14)",
       .statement = "The fit is C2, in interpolation and in least squares.",
       .limit = few_eps,
       .measure = Survey{rational_samples(18).ends(given_ends()).followed_by(rational_fits()),
                         continuous_up_to(2)}},
      {.id = "rational/equations",
       .source = "Schiess and Kerr, (18) and (19)",
       .statement = "The fitter, equations (18) and (19) taken literally, and the oracle give the "
                    "same weighted least-squares fit.",
       .limit = few_eps,
       .unit = conditioned_eps,
       .measure = Survey{rational_fits(),
                         [](Trial& t) {
                           return worse(conditioned_error(t),
                                        printed_error(t, [](const Problem& p, auto arithmetic) {
                                          return printed::schiess_kerr(p, arithmetic).curve;
                                        }));
                         }}},
      {.id = "rational/residual-orthogonal",
       .source = "Schiess and Kerr, the constrained problem",
       .statement = "The weighted residual is orthogonal to each of the l + 2 splines of a basis.",
       .limit = few_eps,
       .unit = conditioned_eps,
       .measure = Survey{rational_fits(), residual_against_basis}},
      {.id = "rational/weight-two",
       .source = "Schiess and Kerr, the matrix W",
       .statement = "A weight of 2 gives the same fit as a repeated row.",
       .limit = twice_few_eps,
       .unit = conditioned_eps,
       .measure = Survey{rational_fits().each(double_every_third),
                         [](Trial& t) {
                           return curve_error(t, t.fit(), t.fit_with(repeat_every_third), 0) /
                                  t.condition();
                         }}},
      {.id = "rational/other-shapes",
       .source = "Extends Schiess and Kerr",
       .statement = "Least squares on unsorted points serves the cubic and hyperbolic shapes too.",
       .limit = few_eps,
       .unit = conditioned_eps,
       .measure = Survey{Samples(Method::cubic, 5)
                             .points({4, 2, 6})
                             .least_squares()
                             .followed_by(Samples(Method::hyperbolic, 5)
                                              .points({4, 5})
                                              .tension({0.01, 4, 15})
                                              .least_squares()),
                         conditioned_error}},
      {.id = "rational/few-points-an-interval",
       .source = "Schiess and Kerr, the first limitation",
       .statement =
           "Three points in each interval are not needed. With none in one interval and one in the "
           "next, the paper's EᵀWE is singular, yet the fit is determined and is the oracle's.",
       .limit = few_eps,
       .unit = conditioned_eps,
       .measure = Survey{Samples(Method::rational, 6, Meshes::well_spread)
                             .points({6})
                             .tension({0, 2})
                             .least_squares()
                             .each(thin_out_the_middle),
                         [](Trial& t) {
                           t.once("singular", [&] {
                             return refusal(
                                 [&] { printed::schiess_kerr(t.problem, printed::unrounded); });
                           });
                           return conditioned_error(t);
                         }}},
      {.id = "rational/erratum-constraint-columns",
       .source = "Schiess and Kerr, (17) and appendix A",
       .statement = "S has 2l columns, not l as printed: the fit satisfies S·Ȳ = 0 with all 2l, "
                    "and not with the first l.",
       .limit = few_eps,
       .erratum = true,
       .measure = Survey{rational_fits(),
                         [](Trial& t) {
                           const std::size_t l = t.knots.size();
                           require(constraint_residual(t, l) > 1 / sqrt(epsilon(t.precision)),
                                   "l columns suffice");
                           return constraint_residual(t, 2 * l);
                         }}},
  };
}

}  // namespace splineref::validation
