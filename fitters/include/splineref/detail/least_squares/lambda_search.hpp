// The choice of λ, for any smoother that can report Σ w·r² and n − df.
//
// The search runs in double and in u = log λ, on a grid anchored to the data, so that it does not
// depend on the units of x, y or the weights. In the eigenvectors of the smoother, both sums are
// made of logistic functions of u. So both rise with u, and (log GCV)″ ≤ 3/2. Either fact gives a
// lower bound for GCV between two trials, and a bracket is dropped only when that bound allows.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <limits>
#include <span>
#include <vector>

#include <splineref/detail/least_squares/observations.hpp>
#include <splineref/smoothness.hpp>

namespace splineref::detail {

struct LambdaTrial {
  double log_lambda = 0;
  double residual_sum = 0;
  double residual_freedom = 0;  // n − df

  double score() const { return residual_sum / (residual_freedom * residual_freedom); }
};

// So many λ share one pass over the data.
inline constexpr std::size_t trials_per_pass = 8;

class LambdaSearch {
 public:
  // `evaluate` completes trials from their log λ. Outside [low, high] the fit barely changes.
  LambdaSearch(double low, double high, std::function<void(std::span<LambdaTrial>)> evaluate)
      : low_(low), high_(high), evaluate_(std::move(evaluate)) {}

  // The log λ of the global minimum. If GCV falls all the way to an end, that of a fit within about
  // 1e-4 degrees of freedom of that end.
  double least_gcv() const {
    std::vector<LambdaTrial> trials = coarse_scan();
    while (bisect_promising(trials)) {
    }
    if (trials.empty()) {
      return high_;
    }
    const double least = std::ranges::min(trials, {}, &LambdaTrial::score).score();
    LambdaTrial best = trials.front();
    for (std::size_t k = 1; k < trials.size(); ++k) {
      LambdaTrial trial = trials[k];
      if (k + 1 < trials.size()) {
        const bool dips =
            clearly_below(trial, trials[k - 1]) && trial.score() <= trials[k + 1].score();
        if (!dips || trial.score() * slack(finest_step) > least) {
          continue;
        }
        trial = narrowed(trials[k - 1], trial, trials[k + 1]);
      }
      best = clearly_below(trial, best) ? trial : best;
    }
    return best.log_lambda;
  }

  // The log λ that leaves this n − df, or the nearer end of the range.
  double with_residual_freedom(double wanted) const {
    LambdaTrial above{high_ + 20};
    LambdaTrial below{low_ - 20};
    bool above_tried = false;
    bool below_tried = false;
    while (above.log_lambda - below.log_lambda > 1e-6) {
      for (const LambdaTrial& trial : between(above, below)) {
        if (!(trial.residual_freedom > wanted)) {
          below = trial;
          below_tried = true;
          break;
        }
        above = trial;
        above_tried = true;
      }
    }
    if (!above_tried || !below_tried || !std::isfinite(below.residual_freedom)) {
      return above.log_lambda;
    }
    return std::lerp(
        below.log_lambda, above.log_lambda,
        (wanted - below.residual_freedom) / (above.residual_freedom - below.residual_freedom));
  }

 private:
  static constexpr double coarse_step = 2;
  static constexpr double finest_step = 0.25;

  // A tie, to within rounding, goes to the smoother fit.
  static bool clearly_below(const LambdaTrial& a, const LambdaTrial& b) {
    return a.score() < b.score() * (1 - 1e-10);
  }

  // GCV between two trials this far apart is at least the lesser of theirs times this.
  static double slack(double width) { return std::exp(-1.5 * width * width / 8); }

  // From the largest λ down, without the stretches at both ends where the fit no longer changes.
  std::vector<LambdaTrial> coarse_scan() const {
    std::vector<LambdaTrial> trials;
    for (int k = 0; trials.empty() || trials.back().log_lambda > low_; ++k) {
      trials.push_back({high_ - coarse_step * k});
    }
    evaluate_(trials);
    std::erase_if(trials,
                  [](const LambdaTrial& t) { return !(t.score() >= 0 && t.residual_freedom > 0); });
    const auto same_fit = [&](std::size_t a, std::size_t b) {
      return trials[a].residual_freedom - trials[b].residual_freedom < 1e-4;
    };
    std::size_t first = 0;
    std::size_t end = trials.size();
    while (first + 1 < end && same_fit(0, first + 1)) {
      ++first;
    }
    while (first + 1 < end && same_fit(end - 2, trials.size() - 1)) {
      --end;
    }
    return {trials.data() + first, trials.data() + end};
  }

  // Halves each wide bracket that could hold a lower score than any so far; false if none is left.
  bool bisect_promising(std::vector<LambdaTrial>& trials) const {
    double least = std::numeric_limits<double>::infinity();
    for (const LambdaTrial& trial : trials) {
      least = std::min(least, trial.score());
    }
    std::vector<LambdaTrial> more;
    for (std::size_t k = 1; k < trials.size(); ++k) {
      const LambdaTrial& above = trials[k - 1];
      const LambdaTrial& below = trials[k];
      const double width = above.log_lambda - below.log_lambda;
      const double bound =
          std::max(LambdaTrial{0, below.residual_sum, above.residual_freedom}.score(),
                   std::min(above.score(), below.score()) * slack(width));
      if (width > 1.5 * finest_step && bound <= least) {
        more.push_back({above.log_lambda - width / 2});
      }
    }
    evaluate_(more);
    trials.insert(trials.end(), more.begin(), more.end());
    std::ranges::sort(trials, std::greater<>(), &LambdaTrial::log_lambda);
    return !more.empty();
  }

  // One pass of evenly spaced trials strictly between two, from the larger λ down.
  std::vector<LambdaTrial> between(const LambdaTrial& above, const LambdaTrial& below) const {
    std::vector<LambdaTrial> trials(trials_per_pass);
    for (std::size_t k = 0; k < trials.size(); ++k) {
      trials[k].log_lambda = std::lerp(above.log_lambda, below.log_lambda,
                                       static_cast<double>(k + 1) / (trials_per_pass + 1));
    }
    evaluate_(trials);
    return trials;
  }

  // A local minimum: three passes, then the vertex of a parabola. Closer trials would differ by
  // little more than their rounding.
  LambdaTrial narrowed(LambdaTrial above, LambdaTrial middle, LambdaTrial below) const {
    for (int pass = 0; pass < 3; ++pass) {
      std::vector<LambdaTrial> trials = between(above, below);
      trials.insert(trials.begin(), above);
      trials.push_back(below);
      const auto least =
          std::ranges::min_element(trials.begin() + 1, trials.end() - 1, {}, &LambdaTrial::score);
      above = least[-1];
      middle = least[0];
      below = least[1];
    }
    const double up = above.score() - middle.score();
    const double down = below.score() - middle.score();
    if (up >= 0 && down >= 0 && up + down > 0) {
      middle.log_lambda += (above.log_lambda - middle.log_lambda) * (down - up) / (up + down) / 2;
    }
    return middle;
  }

  double low_;
  double high_;
  std::function<void(std::span<LambdaTrial>)> evaluate_;
};

// What the choice of λ needs to know of a smoother. λ is in the scaled units of the data.
template <class Real>
struct Smoother {
  AtLeastDouble<Real> width;       // between the end knots
  AtLeastDouble<Real> least_step;  // between knots
  AtLeastDouble<Real> total_weight;
  std::size_t least_freedom;  // df as λ → ∞
  std::size_t most_freedom;   // df as λ → 0, or a bound on it

  // Around this λ the fit becomes a line, and around the other it stops feeling the penalty.
  AtLeastDouble<Real> stiff() const { return total_weight * width * width * width; }
  AtLeastDouble<Real> loose(const AtLeastDouble<Real>& lightest) const {
    return lightest * least_step * least_step * least_step / AtLeastDouble<Real>(100);
  }
};

// λ has the units of w·x³.
template <class Real>
AtLeastDouble<Real> rescaled_lambda(AtLeastDouble<Real> lambda, const Observations<Real>& data,
                                    const Scale<AtLeastDouble<Real>>& x_scale,
                                    bool to_given_units) {
  const Scale<AtLeastDouble<Real>>& root = data.root_weight_scale();
  for (const Scale<AtLeastDouble<Real>>* scale : {&x_scale, &root, &x_scale, &root, &x_scale}) {
    lambda = to_given_units ? scale->undo(lambda) : scale->apply(lambda);
  }
  return lambda;
}

// The secant method, from a λ that is right in double to one that is right in a longer type.
template <class Number, class Excess>
Number polished(const Number& start, const Number& tolerance, const Excess& excess) {
  Number lambda = start;
  Number value = excess(lambda);
  Number step = start / Number(1 << 30);
  for (int k = 0; k < 12 && abs(value) > tolerance && 1024 * abs(step) < start; ++k) {
    lambda += step;
    const Number next = excess(lambda);
    if (next == value) {
      break;
    }
    step *= next / (value - next);
    value = next;
  }
  return lambda;
}

// λ in scaled units; it may be 0 or ∞. `evaluate` is for LambdaSearch, and `freedom_at` gives the
// degrees of freedom at a λ in full precision.
template <class Real, class Evaluate, class FreedomAt>
AtLeastDouble<Real> chosen_lambda(const Smoothness<Real>& amount, const Observations<Real>& data,
                                  const Scale<AtLeastDouble<Real>>& x_scale,
                                  const Smoother<Real>& smoother, const Evaluate& evaluate,
                                  const FreedomAt& freedom_at) {
  using Number = AtLeastDouble<Real>;
  if (amount.rule == SmoothingRule::lambda) {
    if (!(amount.value >= 0)) {
      fail("the smoothing parameter lambda must be 0 or more, not ", amount.value);
    }
    return rescaled_lambda<Real>(amount.value, data, x_scale, false);
  }
  if constexpr (!Exact<Real>) {
    const auto as_double = [](const auto& value) { return static_cast<double>(value); };
    const double high = std::log(100 * as_double(smoother.stiff()));
    const double loose = as_double(smoother.loose(data.lightest()));
    const double low = std::log(std::max(1e-5 * loose / as_double(smoother.most_freedom), 1e-290));
    if (!std::isfinite(high)) {
      fail<std::domain_error>("the weights are too far apart to choose lambda: give it");
    }
    const LambdaSearch search(low, high, evaluate);
    if (amount.rule == SmoothingRule::gcv) {
      // The residuals of straight data are rounding errors at any λ.
      const bool straight = smoother.least_freedom == 2 && data.straight();
      return Number(std::exp(straight ? high : search.least_gcv()));
    }
    const Number wanted = amount.value;
    const Number least(as_double(smoother.least_freedom));
    const Number most(as_double(smoother.most_freedom));
    if (!(wanted >= least && wanted <= most)) {
      fail("the degrees of freedom must lie between ", smoother.least_freedom, " and ",
           smoother.most_freedom, " here, not ", amount.value);
    }
    if (wanted == least || wanted == most) {
      return wanted == most ? Number(0) : std::numeric_limits<Number>::infinity();
    }
    const Number lambda(
        std::exp(search.with_residual_freedom(as_double(data.points()) - as_double(wanted))));
    if constexpr (std::numeric_limits<Real>::digits > std::numeric_limits<double>::digits) {
      return polished<Number>(lambda, epsilon<Real>() * wanted,
                              [&](const Number& at) -> Number { return freedom_at(at) - wanted; });
    } else {
      return lambda;
    }
  } else {
    fail("in exact arithmetic lambda cannot be chosen: give it");
  }
}

}  // namespace splineref::detail
