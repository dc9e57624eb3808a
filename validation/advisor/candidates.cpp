// Which fits a study compares. All follow from the traits of the methods.

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>

#include "validation/advisor/steps.hpp"

namespace splineref::validation {
namespace {

// With fewer, a smooth fit cannot be told from a lucky one.
constexpr std::size_t least_rows_to_suspect_noise = 12;
constexpr std::size_t least_rows_for_knots = 20;
// They all have to go on a command line.
constexpr std::size_t most_studied_knots = 500;

using FitOptions = BasicProblem<double>;

Candidate candidate_from(const FitOptions& options, std::string_view variant = {}) {
  return {std::string(name(options.method)) + (variant.empty() ? "" : "-") + std::string(variant),
          options, options};
}

Candidate searched_candidate(FitOptions options, TensionSearch search, const TableStudy& study) {
  Candidate candidate = candidate_from(options, name(search));
  options.search = search;
  candidate.options = options;
  options.x = study.x;
  options.y = study.y;
  try {
    candidate.settled.tension = {static_cast<double>(fit(options)->tension(0))};
  } catch (const std::logic_error& error) {
    candidate.failure = error.what();
  }
  return candidate;
}

// The search by distance from the chord depends on the units of x and y, so it is of no use on an
// unknown table. This one asks what the hyperbolic search asks: no extraneous inflection.
Candidate taut_candidate(const FitOptions& options, const TableStudy& study) {
  Candidate candidate = candidate_from(options);
  FitOptions problem = problem_of(candidate, study);
  problem.tension = {0};
  try {
    while (problem.tension[0] < 1e6 && !fit(problem)->extraneous_inflections().empty()) {
      problem.tension[0] = 2 * problem.tension[0] + 1;
    }
  } catch (const std::logic_error& error) {
    candidate.failure = error.what();
  }
  candidate.options.tension = candidate.settled.tension = problem.tension;
  return candidate;
}

void add_interpolants(const MethodTraits& method, const TableStudy& study,
                      std::vector<Candidate>& all) {
  const FitOptions plain{.method = method.id};
  if (std::ranges::count(method.searches, TensionSearch::least) > 0) {
    all.push_back(searched_candidate(plain, TensionSearch::paper, study));
    all.push_back(searched_candidate(plain, TensionSearch::least, study));
    return;
  }
  all.push_back(method.takes_tension ? taut_candidate(plain, study) : candidate_from(plain));
  const bool closes = study.y.front() == study.y.back();
  for (const EndKind kind : method.ends) {
    const bool suits = kind == EndKind::not_a_knot || (kind == EndKind::periodic && closes);
    if (suits && method.continuity == 2 && !method.takes_tension) {
      FitOptions options = plain;
      options.interpolation().left.kind = options.interpolation().right.kind = kind;
      all.push_back(candidate_from(options, name(kind)));
    }
  }
  if (method.takes_limiter && !method.is_slope_rule()) {
    FitOptions options = plain;
    options.interpolation().limiter = Limiter::monotone;
    all.push_back(candidate_from(options, "monotone"));
  }
}

// On values of x, with as many different x in each interval as may be.
Candidate least_squares_candidate(const std::vector<double>& distinct_x, std::size_t knots) {
  FitOptions options{.kind = BasicLeastSquaresFit<double>{}};
  options.least_squares().knots.reserve(knots);
  for (std::size_t k = 0; k < knots; ++k) {
    options.least_squares().knots.push_back(
        distinct_x[(k * (distinct_x.size() - 1) + (knots - 1) / 2) / (knots - 1)]);
  }
  return candidate_from(options, std::to_string(knots) + "-knots");
}

double prediction_error(const Candidate& candidate, const TableStudy& study) {
  try {
    if (const auto left_out = leave_one_out(CandidateFit(candidate, study), study)) {
      return left_out->rms;
    }
  } catch (const std::logic_error&) {
    return std::numeric_limits<double>::infinity();  // too many knots for these rows
  }
  return std::numeric_limits<double>::infinity();
}

// With repeated x, a range of knots and each shape; otherwise only the best, as a test for noise.
void add_least_squares(const TableStudy& study, std::vector<Candidate>& all) {
  std::vector<double> distinct_x = study.x;
  distinct_x.erase(std::unique(distinct_x.begin(), distinct_x.end()), distinct_x.end());
  const std::size_t most = std::clamp<std::size_t>(
      std::min(distinct_x.size() - 2, study.shape.rows / 3), 2, most_studied_knots);
  std::vector<Candidate> ladder;
  std::vector<double> errors;
  for (std::size_t knots = 2; knots <= most; knots += std::max<std::size_t>(1, knots / 3)) {
    ladder.push_back(least_squares_candidate(distinct_x, knots));
    errors.push_back(prediction_error(ladder.back(), study));
  }
  const Candidate& best = ladder[std::ranges::min_element(errors) - errors.begin()];
  if (!study.shape.repeats_x()) {
    all.push_back(best);
    return;
  }
  all.insert(all.end(), ladder.begin(), ladder.end());
  for (const MethodTraits& method : methods()) {
    if (method.takes_knots && method.takes_tension) {
      FitOptions options = best.options;
      options.method = method.id;
      options.tension = {3};  // the least that the hyperbolic report uses
      all.push_back(candidate_from(options, "least-squares"));
    }
  }
}

Candidate in_logarithms(Candidate candidate, Logarithms logs) {
  if (logs != Logarithms::none) {
    candidate.id += std::string("-log-") + (logs_x(logs) ? "x" : "") + (logs_y(logs) ? "y" : "");
  }
  candidate.logs = logs;
  return candidate;
}

// The most accurate on smooth data, and one that keeps the shape.
void add_interpolants_in(Logarithms logs, std::vector<Candidate>& all) {
  FitOptions options;
  options.interpolation().left.kind = options.interpolation().right.kind = EndKind::not_a_knot;
  all.push_back(in_logarithms(candidate_from(options, name(EndKind::not_a_knot)), logs));
  options.interpolation().limiter = Limiter::monotone;
  all.push_back(in_logarithms(candidate_from(options, "not-a-knot-monotone"), logs));
}

FitOptions smoothing_options(reference::SmoothingRule rule, double value = 0) {
  return {.kind = reference::BasicSmoothingFit<double>{{rule, value}}};
}

FitOptions with_lambda_of(const CandidateFit& fit) {
  const auto lambda = static_cast<double>(fit.spline->residuals().value().lambda.value());
  return smoothing_options(reference::SmoothingRule::lambda, lambda);
}

// λ by generalised cross-validation. On a short table that now and then follows the noise, so a
// stiffer spline joins it if the best Balance::score lies at far fewer degrees of freedom.
void add_smoothing(const TableStudy& study, Logarithms logs, std::vector<Candidate>& all) {
  using reference::SmoothingRule;
  constexpr std::size_t most_rows_to_doubt_gcv = 2000;
  const Candidate plain{"smoothing", smoothing_options(SmoothingRule::gcv),
                        smoothing_options(SmoothingRule::gcv)};
  Candidate candidate = in_logarithms(plain, logs);
  std::optional<Candidate> stiffer;
  double gcv_freedom = 0;
  try {
    const CandidateFit by_gcv(candidate, study);
    candidate.settled = with_lambda_of(by_gcv);
    const Balance first = balance_of(by_gcv, study);
    double best = first.score;
    gcv_freedom = first.degrees_of_freedom;
    double freedom = std::floor(0.85 * gcv_freedom);
    while (study.x.size() <= most_rows_to_doubt_gcv && freedom >= 2) {
      const FitOptions options = smoothing_options(SmoothingRule::degrees_of_freedom, freedom);
      Candidate trial = in_logarithms({"smoothing-stiffer", options, options}, logs);
      const CandidateFit fitted(trial, study);
      if (const double score = balance_of(fitted, study).score; score < best) {
        best = score;
        trial.settled = with_lambda_of(fitted);
        stiffer = trial;
      } else if (score > 2 * best) {
        break;
      }
      freedom = std::floor(0.85 * freedom);
    }
  } catch (const std::logic_error& error) {
    candidate.failure = error.what();
  }
  all.push_back(candidate);
  if (stiffer && stiffer->options.smoothing().amount.value <= 0.7 * gcv_freedom) {
    all.push_back(*stiffer);
  }
}

}  // namespace

std::vector<Candidate> study_candidates(const TableStudy& study) {
  std::vector<Candidate> all;
  if (!study.shape.repeats_x()) {
    for (const MethodTraits& method : methods()) {
      add_interpolants(method, study, all);
    }
  }
  if (study.shape.repeats_x() || study.shape.rows >= least_rows_for_knots) {
    add_least_squares(study, all);
  }
  for (const Logarithms logs : study.shape.scales) {
    if (logs != Logarithms::none && !study.shape.repeats_x()) {
      add_interpolants_in(logs, all);
    }
    if (study.shape.repeats_x() || study.shape.rows >= least_rows_to_suspect_noise) {
      add_smoothing(study, logs, all);
    }
  }
  return all;
}

}  // namespace splineref::validation
