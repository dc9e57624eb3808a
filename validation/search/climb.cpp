#include "validation/search/climb.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>
#include <vector>

#include "validation/methods/fitted_spline.hpp"
#include "validation/methods/long_double_fit.hpp"
#include "validation/metrics/conditioning.hpp"
#include "validation/studies/worst_cases.hpp"

namespace splineref::validation {
namespace {

// Eleven more bits find an error of 16 eps to a hundredth of an eps, far faster than the oracle.
using Longer = long double;
static_assert(std::numeric_limits<Longer>::digits >= 64);

constexpr double unit = std::numeric_limits<double>::epsilon();
constexpr std::size_t probes_per_interval = 10;
constexpr std::size_t trials_per_climb = 2500;

// In each interval: six even probes, one near each knot for the layers under tension, and the two
// ends, lest the climb learn to hide the greatest value from the probes.
std::vector<double> probes_of(const std::vector<double>& knots, double phase) {
  std::vector<double> probes;
  probes.reserve(probes_per_interval * knots.size());
  const double edge = std::pow(phase, 8) / 6;
  for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
    const auto add = [&](double t) {
      probes.push_back(std::min(knots[i] + t * (knots[i + 1] - knots[i]),
                                std::nextafter(knots[i + 1], knots[i])));
    };
    add(0);
    add(edge);
    for (int k = 0; k < 6; ++k) {
      add((k + phase) / 6);
    }
    add(1 - edge);
    add(1);
  }
  return probes;
}

// The measure of studies/accuracy.cpp, for one problem.
class Attempt {
 public:
  Attempt(const PlainProblem& problem, double phase)
      : problem_(problem),
        longer_(reference::converted<Longer>(problem)),
        computed_(fit(problem)),
        truth_(long_double_fit(longer_)),
        probes_(probes_of(problem.breakpoints(), phase)),
        terms_(problem.breakpoints().size() - 1) {}

  // Derivatives must be asked for in order.
  void measure(int order, bool plain, Summit& worst) {
    const std::vector<Longer> truth = sample(truth_, order);
    const double scale = greatest(truth);
    const auto error_at = [&](std::size_t j) {
      const auto gap =
          static_cast<double>(computed_->derivative(probes_[j], order, Side::right) - truth[j]);
      return std::abs(gap) / (unit * scale);
    };
    double condition = plain ? 1 : 0;  // found only when it matters
    for (std::size_t j = 0; j < probes_.size() && scale > 1e-200; ++j) {
      const double error = error_at(j);
      if (error > worst.error) {
        condition = condition > 0 ? condition : std::max(1.0, condition_of(order, truth, scale));
        const double judged = error / std::max(condition, terms_[j / probes_per_interval] / scale);
        if (judged > worst.error) {
          worst.error = judged;
          worst.at = probes_[j];
        }
      }
    }
    const std::vector<double>& knots = problem_.breakpoints();
    for (std::size_t i = 0; i < terms_.size() && order > 0; ++i) {
      const auto inside = std::span(truth).subspan(i * probes_per_interval, probes_per_interval);
      terms_[i] = std::max(terms_[i], greatest(inside)) / (knots[i + 1] - knots[i]);
    }
  }

 private:
  static double greatest(std::span<const Longer> values) {
    return static_cast<double>(
        std::abs(std::ranges::max(values, {}, [](Longer value) { return std::abs(value); })));
  }

  std::vector<Longer> sample(const LongDoubleBatch& spline, int order) const {
    std::vector<Longer> values(probes_.begin(), probes_.end());
    spline(values, order);
    return values;
  }

  double condition_of(int order, const std::vector<Longer>& truth, double scale) {
    if (moved_.empty()) {
      std::vector<double> shares = signs_along_knots(problem_, "+-");
      reference::Random random(1);
      for (int pattern = 0; pattern < (traits(problem_.method).linear ? 1 : 3); ++pattern) {
        moved_.push_back(long_double_fit(perturbed(
            longer_, [&](std::size_t i) { return shares[i] * unit * std::abs(problem_.y[i]); })));
        std::ranges::generate(shares, [&] { return random.uniform(-1, 1); });
      }
    }
    double move = 0;
    for (const LongDoubleBatch& spline : moved_) {
      std::vector<Longer> moves = sample(spline, order);
      std::ranges::transform(moves, truth, moves.begin(), std::minus());
      move = std::max(move, greatest(moves));
    }
    const auto [lowest, highest] = std::ranges::minmax(problem_.y);
    return move / (unit * scale) * std::min(1.0, (highest - lowest) / std::max(highest, -lowest));
  }

  const PlainProblem& problem_;
  BasicProblem<Longer> longer_;
  Fitted computed_;
  LongDoubleBatch truth_;
  std::vector<double> probes_;
  std::vector<double> terms_;  // of each interval: the size of what its next derivative subtracts
  std::vector<LongDoubleBatch> moved_;
};

// Replaces `record` if the problem beats it.
bool beats(Summit& record, const PlainProblem& problem, double phase, const ClimbOptions& options) {
  const double before = record.error;
  try {
    Attempt trial(problem, phase);
    if (options.derivatives) {
      for (int order = 1; order <= 3; ++order) {
        trial.measure(order, false, record);
      }
    } else {
      trial.measure(0, options.plain_eps || evenly_spread(problem.breakpoints()), record);
    }
  } catch (const std::invalid_argument&) {  // a refusal is no wrong answer
    return false;
  } catch (const std::domain_error&) {
    return false;
  }
  if (record.error > before) {
    record.problem = problem;
  }
  return record.error > before;
}

}  // namespace

Summit climb(std::span<const PlainProblem> models, const ClimbOptions& options) {
  reference::Random random(options.seed);
  Summit highest;
  Summit here;
  PlainProblem candidate;
  double phase = 0;
  for (std::size_t trial = 0; trial < options.trials;) {
    if (trial % trials_per_climb == 0) {
      here = {};
    }
    if (here.error == 0) {
      const PlainProblem& model = models[random.integer(0, models.size() - 1)];
      candidate = random_start(model, options.most_points, random);
    } else {
      candidate = here.problem;
      for (std::size_t moves = random.integer(1, 3); moves > 0; --moves) {
        mutate(candidate, random);
      }
    }
    if (!within_searched_range(candidate)) {
      continue;
    }
    ++trial;
    // Rounding errors are noise. A record that fades lets the climb leave a lucky point for one
    // where errors are larger as a rule.
    here.error *= 0.998;
    const double tried = random.integer(0, 1) == 0 ? phase : random.uniform();
    if (beats(here, candidate, tried, options)) {
      phase = tried;
      highest = here.error > highest.error ? here : highest;
    }
  }
  return highest;
}

}  // namespace splineref::validation
