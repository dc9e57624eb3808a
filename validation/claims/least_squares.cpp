// Least squares beyond the paper: extreme weights and knots, end conditions, and chosen knots.

#include "validation/claims/groups.hpp"
#include "validation/claims/regression_checks.hpp"
#include "validation/harness/samples.hpp"
#include "validation/metrics/errors.hpp"

namespace splineref::validation {
namespace {

constexpr const char* least_squares_source = "Schiess and Kerr, (18) to (20)";

// `count` problems of each shape.
Samples in_every_shape(std::size_t count, const auto& change) {
  const auto of = [&](Method method, const std::vector<double>& tension) {
    Samples samples(method, count, Meshes::well_spread);
    samples.points({3, 2, 4});
    if (!tension.empty()) {
      samples.tension(tension);
    }
    return samples.least_squares().each(change);
  };
  return of(Method::cubic, {})
      .followed_by(of(Method::hyperbolic, {0.5, 6}))
      .followed_by(of(Method::rational, {-0.5, 4}));
}

double covariance_against_oracle(Trial& t) {
  const Statistics found = found_statistics(t.fit());
  return covariance_error(t, found.covariance(), pow(*found.standard_error, 2),
                          t.once("unit", true_fit(t).unit_covariance));
}

void weigh_heavily(Problem& p, reference::Random& random) {
  p.weights()[0] = 1e40;
  p.weights()[1] = random.log_uniform(1e10, 1e40);
  if (random.uniform() < 0.5) {  // two heavy rows disagree at one x
    p.x.push_back(p.x[0]);
    p.y.push_back(p.y[0] + 1);
    p.weights().emplace_back(3e39);
  }
}

void move_end_knots_out(Problem& p, reference::Random& random) {
  std::vector<Wide>& knots = p.least_squares().knots;
  const Wide width = knots.back() - knots.front();
  knots.front() -= width * random.log_uniform(100, 1000);
  knots.back() += width * random.log_uniform(100, 1000);
}

double far_knots_error(Trial& t) {
  const Error among_data =
      error_in_eps(sample(t.fit(), t.problem.x), sample(t.oracle(), t.problem.x), t.precision);
  return worst_of({among_data.max, oracle_error(t, 0), statistics_error(t, t.problem.x),
                   covariance_against_oracle(t)});
}

Samples few_knots(Method method) {
  return Samples(method, 2, Meshes::well_spread).points({2, 3});
}

Samples with_ends(EndKind left, EndKind right) {
  return in_every_shape(3, [=](Problem& p, reference::Random& random) {
    LeastSquaresFit& fit = p.least_squares();
    const auto end = [&](EndKind kind) {
      const Wide unit = pow(fit.knots[1] - fit.knots[0], kind == EndKind::slope ? 1 : 2);
      return End{kind, has_value(kind) ? between(random, -1, 1) / unit : Wide(0)};
    };
    fit.left = end(left);
    fit.right = end(right);
  });
}

Samples with_each_end_condition() {
  return with_ends(EndKind::slope, EndKind::curvature)
      .followed_by(with_ends(EndKind::periodic, EndKind::periodic))
      .followed_by(with_ends(EndKind::curvature, EndKind::natural))
      .followed_by(with_ends(EndKind::natural, EndKind::slope));
}

void add_outlier(Problem& p) {
  p.x.push_back(p.x[0]);
  p.y.emplace_back(1e6);
  p.weights().emplace_back(0);
}

double change_without_last_row(Trial& t) {
  const Fit without = t.fit_with([](Problem& p) {
    for (std::vector<Wide>* column : p.columns()) {
      column->pop_back();
    }
  });
  return worse(curve_error(t, t.fit(), without, 0),
               relative_gap(t, *found_statistics(t.fit()).standard_error,
                            *found_statistics(without).standard_error));
}

// A narrow peak on a slope, with noise.
Problems peak_problem() {
  reference::Random random(1968);
  Problem p{.kind = LeastSquaresFit{.chooses_knots = true}};
  for (int i = 0; i < 40; ++i) {
    p.x.emplace_back(i);
    p.y.emplace_back(i / 40.0 + 1 / (1 + (i - 27) * (i - 27) / 9.0) + 0.01 * random.normal());
  }
  return {p};
}

double noise_left_by_chosen_knots(Trial& t) {
  const std::size_t count = t.fit().coefficients().knots.size();
  const Fit even = t.fit_with([&](Problem& p) {
    p.kind = LeastSquaresFit{};
    for (std::size_t k = 0; k < count; ++k) {
      p.least_squares().knots.push_back(p.x.back() * k / (count - 1));
    }
  });
  const Statistics found = found_statistics(t.fit());
  require(found.residual_norm < found_statistics(even).residual_norm, "even knots do as well");
  t.note("knots", static_cast<double>(count));
  return static_cast<double>(*found.standard_error / 0.01);
}

}  // namespace

Claims least_squares_claims() {
  return {
      {.id = "least-squares/heavy-weights",
       .source = least_squares_source,
       .statement = "With weights up to 1e40 on a few rows, the values, the standard error, the "
                    "error of each fitted value and the covariance keep their digits.",
       .limit = few_eps,
       .measure = Survey{in_every_shape(3, weigh_heavily),
                         [](Trial& t) {
                           return worst_of({oracle_error(t, 0), statistics_error(t, t.problem.x),
                                            covariance_against_oracle(t)});
                         }}},
      {.id = "least-squares/far-knots",
       .source = least_squares_source,
       .statement = "With end knots up to 1,000 times the data's width away, a cubic or hyperbolic "
                    "fit and its errors keep their digits, also against its size among the data.",
       .limit = few_eps,
       .measure = Survey{few_knots(Method::cubic)
                             .least_squares()
                             .each(move_end_knots_out)
                             .followed_by(few_knots(Method::hyperbolic)
                                              .tension({2})
                                              .least_squares()
                                              .each(move_end_knots_out)),
                         far_knots_error}},
      {.id = "least-squares/ends",
       .source = least_squares_source,
       .statement = "With slope, curvature or periodic ends, the fit is the least among the "
                    "splines that meet them, and each condition frees a degree of freedom.",
       .limit = few_eps,
       .measure = Survey{with_each_end_condition(),
                         [](Trial& t) {
                           return worse(oracle_error(t, 2), statistics_error(t, t.knots));
                         }}},
      {.id = "least-squares/zero-weight",
       .source = least_squares_source,
       .statement = "A row of weight zero changes neither the fit nor its standard error.",
       .limit = 0,
       .measure = Survey{in_every_shape(1, add_outlier), change_without_last_row}},
      {.id = "least-squares/chosen-knots",
       .source = "Schwarz (1978)",
       .statement = "On a narrow peak, the chosen knots fit better than as many even ones, and "
                    "leave only the noise.",
       // With 30 degrees of freedom, the estimate of the noise has a deviation of 0.13.
       .limit = 1.5,
       .unit = "times the noise",
       .measure = Survey{peak_problem, noise_left_by_chosen_knots}},
  };
}

}  // namespace splineref::validation
