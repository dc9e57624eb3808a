// Schiess and Kerr: the standard error and the covariance of a least-squares fit.
#include "reference/oracle/oracle.hpp"
#include "reference/papers/rational.hpp"
#include "validation/claims/groups.hpp"
#include "validation/claims/regression_checks.hpp"
#include "validation/harness/samples.hpp"
#include "validation/metrics/errors.hpp"

namespace splineref::validation {
namespace {

Samples statistical_samples(std::size_t count) {
  return Samples(Method::rational, count, Meshes::well_spread)
      .points({4, 5, 3})
      .tension_by_interval({0, 1, 2.5, 10})
      .least_squares();
}

Wide true_divisor(const Trial& t) {
  return t.problem.x.size() - t.knots.size() - 2;
}

Wide paper_divisor(const Trial& t) {
  return t.problem.x.size() - 2 * t.knots.size();
}

Statistics statistics_of(const Fit& fit) {
  require(fit.statistics && fit.statistics->standard_error && fit.statistics->standard_error_paper,
          "the fit has no standard error");
  return *fit.statistics;
}

const printed::RationalFit& printed_regression(Trial& t) {
  return t.once("printed", [&] { return printed::schiess_kerr(t.problem, printed::unrounded); });
}

double standard_errors_gap(Trial& t) {
  const Statistics found = statistics_of(t.fit());
  const Wide& sum = true_fit(t).residual_sum;
  const Wide paper = sqrt(sum / paper_divisor(t));
  const Wide unbiased = sqrt(sum / true_divisor(t));
  return worst_of({in_eps(*found.standard_error_paper - paper, paper, t.precision),
                   in_eps(printed_regression(t).standard_error - paper, paper, t.precision),
                   in_eps(*found.standard_error - unbiased, unbiased, t.precision)});
}

double covariance_gap(Trial& t) {
  const Statistics found = statistics_of(t.fit());
  const reference::OracleLeastSquares& truth = true_fit(t);
  const Covariance& unit = t.once("unit", truth.unit_covariance);
  const Wide variance = truth.residual_sum / true_divisor(t);
  const auto& true_errors = t.once("pointwise", [&] {
    std::vector<Wide> errors = t.probes;
    for (Wide& entry : errors) {
      entry = sqrt(variance * truth.unit_variance(entry));
    }
    return errors;
  });
  std::vector<Wide> errors(t.probes.size());
  std::ranges::transform(t.probes, errors.begin(), found.value_error);
  return worst_of({covariance_error(t, found.covariance(), variance, unit),
                   covariance_error(t, printed_regression(t).covariance,
                                    truth.residual_sum / paper_divisor(t), unit),
                   error_in_eps(errors, true_errors, t.precision).max});
}

constexpr int simulated_fits = 600;

// Noise of variance 1/w on each point, whose true values are zero.
std::vector<std::vector<Wide>> simulated_noise(const Problem& problem) {
  reference::Random random(1984);
  std::vector<std::vector<Wide>> runs(simulated_fits, problem.weights());
  for (std::vector<Wide>& y : runs) {
    for (Wide& entry : y) {
      entry = between(random, -1, 1) * sqrt(3 / entry);
    }
  }
  return runs;
}

// The greatest gap between the scatter of the fits and the mean of the covariances that they
// report, in standard deviations of that gap. Uniform noise scatters less than the normal law
// allowed for.
double simulation_gap(Trial& t) {
  const std::size_t size = 2 * t.knots.size();
  Covariance scatter(size, std::vector<Wide>(size));
  Wide variance = 0;
  std::vector<Wide> y_bar(size);
  for (const std::vector<Wide>& y : t.once("noise", [&] { return simulated_noise(t.problem); })) {
    const Fit fit = t.fit_with([&](Problem& p) { p.y = y; });
    const Wide error = *statistics_of(fit).standard_error;
    variance += error * error / simulated_fits;
    for (std::size_t i = 0; i < size; ++i) {
      y_bar[i] = fit.derivative(t.knots[i / 2], i % 2 == 0 ? 0 : 2);
      for (std::size_t j = 0; j <= i; ++j) {
        scatter[i][j] += y_bar[i] * y_bar[j];
      }
    }
  }
  // The covariance depends on y only through the variance, so one fit's serves for all.
  const Statistics one = statistics_of(t.fit());
  const Covariance v = one.covariance();
  const Wide to_mean = variance / (*one.standard_error * *one.standard_error);
  const Wide of_variance = 2 / true_divisor(t);
  double worst = static_cast<double>(abs(variance - 1) / sqrt(of_variance / simulated_fits));
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      const Wide spread = v[i][i] * v[j][j] + v[i][j] * v[i][j] * (1 + of_variance);
      const Wide gap = scatter[i][j] / simulated_fits / to_mean - v[i][j];
      worst = worse(worst, static_cast<double>(abs(gap) / sqrt(spread / simulated_fits)));
    }
  }
  t.note("mean estimate of the variance 1", static_cast<double>(variance));
  return worst;
}

// For noise of variance 1/w, the mean of a quadratic form in y is its sum over y = e[i]/√w[i].
double bias_of_the_variance(Trial& t) {
  Wide unbiased = 0;
  Wide paper = 0;
  for (std::size_t i = 0; i < t.problem.x.size(); ++i) {
    const Statistics found = statistics_of(t.fit_with([&](Problem& p) {
      p.y.assign(p.x.size(), 0);
      p.y[i] = 1;
    }));
    unbiased += *found.standard_error * *found.standard_error / t.problem.weights()[i];
    paper += *found.standard_error_paper * *found.standard_error_paper / t.problem.weights()[i];
  }
  const Wide overstated = true_divisor(t) / paper_divisor(t);
  require(overstated > 1, "the paper's divisor is unbiased here");
  t.show({"Mean s²/σ² that each formula gives, with n = " + std::to_string(t.problem.x.size()) +
              " and l = " + std::to_string(t.knots.size()),
          decimals(paper, 4), decimals(unbiased, 4)});
  return worse(in_eps(unbiased - 1, 1, t.precision),
               in_eps(paper - overstated, overstated, t.precision));
}

}  // namespace

Claims rational_statistics_claims() {
  return {
      {.id = "rational/standard-errors",
       .source = "Schiess and Kerr, (21)",
       .statement = "The paper's standard error is that of (21), and the unbiased one divides the "
                    "same sum by n − l − 2.",
       .limit = few_eps,
       .measure = Survey{statistical_samples(6), standard_errors_gap}},
      {.id = "rational/covariance",
       .source = "Schiess and Kerr, (20)",
       .statement = "The covariance is that of (20) with the unbiased variance, and the pointwise "
                    "errors follow from it.",
       // A product of two inverse triangular factors and the variance, each within few eps.
       .limit = 3 * few_eps,
       .measure = Survey{statistical_samples(6), covariance_gap}},
      {.id = "rational/covariance-simulated",
       .source = "Schiess and Kerr, (20)",
       .statement = "Over 600 seeded draws of noise, the fits scatter as their covariance says.",
       // The largest of 37 normal deviates passes 4 about once in 400 seeds.
       .limit = 4,
       .unit = "standard deviations",
       .measure = Survey{statistical_samples(1), simulation_gap}},
      {.id = "rational/erratum-divisor",
       .source = "Schiess and Kerr, (21)",
       .statement = "Equation (21) divides by n − 2l, but the constraints leave n − l − 2 degrees "
                    "of freedom, so it overstates the variance by (n − l − 2)/(n − 2l).",
       .limit = twice_few_eps,  // of a square
       .erratum = true,
       .measure = Survey{statistical_samples(3), bias_of_the_variance}},
  };
}

}  // namespace splineref::validation
