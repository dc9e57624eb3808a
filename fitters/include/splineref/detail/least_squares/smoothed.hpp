// Fits the smoothing spline, and keeps what its statistics need.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <memory>
#include <mutex>
#include <span>
#include <utility>
#include <vector>

#include <splineref/detail/evaluate/pieces.hpp>
#include <splineref/detail/least_squares/gcv_filter.hpp>
#include <splineref/detail/least_squares/observations.hpp>
#include <splineref/detail/least_squares/two_filter.hpp>

namespace splineref::detail {

// The Bayesian variance of s for unit noise, anywhere. Its table is made on first use.
template <class Real>
class ErrorBand {
 public:
  using Number = AtLeastDouble<Real>;
  using Work = Doubled<Real>;

  // The weights and λ are scaled, and x is as given.
  ErrorBand(Buffer<Real> x, Buffer<Work> weights, const Scale<Number>& x_scale,
            const Work& inverse_lambda)
      : x_(std::move(x)),
        weights_(std::move(weights)),
        x_scale_(x_scale),
        inverse_lambda_(inverse_lambda) {}

  // For an x with this many knots to its left. A knot at x itself may count on either side.
  Number variance(const Real& x, std::size_t knots_before) const {
    std::call_once(made_, [&] { tabulate(); });
    const std::size_t k = knots_before;
    Information<Work> left = k == 0 ? Information<Work>{} : lefts_[k - 1];
    Information<Work> right = k == x_.size() ? Information<Work>{} : rights_[k];
    left.advance(step(k == 0 ? x : x_[k - 1], x));
    right.advance(step(x, k == x_.size() ? x : x_[k]));
    return static_cast<Number>(Work((left.c + right.c) / left.det_with(right)));
  }

 private:
  PenaltyStep<Work> step(const Real& from, const Real& to) const {
    return {Work(x_scale_.apply(to)) - Work(x_scale_.apply(from)), inverse_lambda_};
  }

  // Each side of each knot, with the datum at that knot.
  void tabulate() const {
    lefts_.assign(x_.size(), {});
    rights_.assign(x_.size(), {});
    for (std::size_t i = 0, j = x_.size() - 1; i < x_.size(); ++i, --j) {
      if (i > 0) {
        (lefts_[i] = lefts_[i - 1]).advance(step(x_[i - 1], x_[i]));
        (rights_[j] = rights_[j + 1]).advance(step(x_[j], x_[j + 1]));
      }
      lefts_[i].observe(weights_[i]);
      rights_[j].observe(weights_[j]);
    }
  }

  Buffer<Real> x_;
  Buffer<Work> weights_;
  Scale<Number> x_scale_;
  Work inverse_lambda_;
  mutable std::once_flag made_;
  mutable Buffer<Information<Work>> lefts_;
  mutable Buffer<Information<Work>> rights_;
};

// Numbers are in the scaled units of the data, unless they are said to be as given.
template <class Real>
struct Smoothed {
  using Number = AtLeastDouble<Real>;

  Scale<Number> y_scale{1};
  Scale<Number> root_weight_scale{1};
  std::size_t points = 0;
  Number given_lambda{};
  Number degrees_of_freedom{};
  Number residual_freedom{};  // n − df, with its own digits
  Number residual_sum{};
  std::vector<Real> leverages{};      // of each row
  std::vector<Real> leave_one_out{};  // of each row, as given
  std::shared_ptr<const ErrorBand<Real>> band{};
};

template <class Real>
class SmoothingFit {
 public:
  SmoothingFit(const Observations<Real>& data, const Smoothness<Real>& amount)
      : data_(data), sites_(data) {
    if (sites_.size() < 2) {
      fail("smoothing needs at least 2 distinct x with a positive weight, but there are ",
           sites_.size());
    }
    require_knots<Real>("the sorted x", sites_.x);
    x_scale_ = Scale<Number>(Number(sites_.x.back() - sites_.x.front()));
    result_.y_scale = data.y_scale();
    result_.root_weight_scale = data.root_weight_scale();
    result_.points = data.points();
    // Flat data then give exact zeros.
    level_ = sites_.y.front();
    for (Work& y : sites_.y) {
      y -= level_;
    }
    survey();
    const Number lambda = choose(amount);
    result_.given_lambda = amount.rule == SmoothingRule::lambda
                               ? Number(amount.value)
                               : rescaled_lambda<Real>(lambda, data, x_scale_, true);
    solve(lambda);
  }

  // Each may be called once.
  Pieces<Real> take_pieces() {
    Pieces<Real> pieces(std::move(nodes_), {}, {.straight = data_.straight()});
    pieces.keep_rises(std::move(rises_));
    return pieces;
  }
  Smoothed<Real> take_statistics() {
    result_.band = std::make_shared<const ErrorBand<Real>>(
        std::move(sites_.x), std::move(sites_.weight), x_scale_, inverse_lambda_);
    return std::move(result_);
  }

 private:
  using Number = AtLeastDouble<Real>;
  using Work = Doubled<Real>;

  static Number rounded(const Work& value) { return static_cast<Number>(value); }
  Real as_given(const Work& y) const { return static_cast<Real>(data_.y_scale().undo(rounded(y))); }

  Work step(std::size_t i) const {
    return Work(x_scale_.apply(sites_.x[i + 1])) - Work(x_scale_.apply(sites_.x[i]));
  }

  void survey() {
    const Number width = x_scale_.apply(Number(sites_.x.back() - sites_.x.front()));
    smoother_ = {width, width, rounded(sites_.weight.back()), 2, sites_.size()};
    for (std::size_t i = 0; i + 1 < sites_.size(); ++i) {
      smoother_.least_step = std::min(smoother_.least_step, rounded(step(i)));
      smoother_.total_weight += rounded(sites_.weight[i]);
    }
  }

  Number choose(const Smoothness<Real>& amount) {
    const auto as_double = [](const Work& value) { return static_cast<double>(rounded(value)); };
    std::vector<FilterPoint> points(amount.rule == SmoothingRule::lambda ? 0 : sites_.size());
    for (std::size_t i = 0; i < points.size(); ++i) {
      points[i] = {i == 0 ? 0 : as_double(step(i - 1)), as_double(sites_.y[i]),
                   1 / as_double(sites_.weight[i])};
    }
    const auto evaluate = [&](std::span<LambdaTrial> trials) {
      evaluate_by_filter(points, trials);
      for (LambdaTrial& trial : trials) {
        trial.residual_sum += as_double(sites_.scatter);
        trial.residual_freedom += static_cast<double>(data_.points() - sites_.size());
      }
    };
    return chosen_lambda(amount, data_, x_scale_, smoother_, evaluate, [&](const Number& lambda) {
      solve(lambda);
      return result_.degrees_of_freedom;
    });
  }

  // Beyond its two bounds on λ the fit is the interpolant or the line, to the ε of Work.
  Work inverse_of(const Number& lambda) const {
    const Number least = smoother_.loose(data_.lightest()) * work_epsilon<Real>();
    if (lambda == 0 && Exact<Real>) {
      fail("in exact arithmetic lambda must be positive");
    }
    const bool is_line = lambda * work_epsilon<Real>() * work_epsilon<Real>() > smoother_.stiff();
    return is_line ? Work(0) : Work(1 / Work(std::max(lambda, least)));
  }

  struct Knot {
    Work value;
    Work curvature;
  };
  struct Sums {
    Work freedom{};
    Work residual_freedom{};
    Work squares{};
  };

  void solve(const Number& lambda) {
    const std::size_t count = sites_.size();
    const Work inverse_lambda = inverse_lambda_ = inverse_of(lambda);
    result_.leverages.assign(data_.rows(), Real(0));
    result_.leave_one_out.assign(data_.rows(), Real(0));
    nodes_.resize(count);
    rises_.resize(count - 1);

    Buffer<OneSide<Work>> lefts;
    lefts.reserve(count);
    OneSide<Work> side;
    for (std::size_t i = 0; i < count; ++i) {
      if (i > 0) {
        side.advance({step(i - 1), inverse_lambda});
      }
      lefts.push_back(side);
      side.observe(sites_.y[i], sites_.weight[i]);
    }

    side = {};
    Sums sums;
    Knot after{};
    std::size_t row_end = sites_.rows.size();
    for (std::size_t i = count; i-- > 0;) {
      const Work h = i + 1 < count ? step(i) : Work(0);
      side.advance({h, inverse_lambda});
      const Work value = settle(i, {lefts[i], side}, lambda == 0, sums, row_end);
      const Knot knot{value, inverse_lambda * penalty_moment(lefts[i], side, value)};
      store(i, h, knot, after);
      after = knot;
      side.observe(sites_.y[i], sites_.weight[i]);
    }
    const auto repeats = static_cast<Number>(static_cast<double>(data_.points() - count));
    result_.degrees_of_freedom = rounded(sums.freedom);
    result_.residual_freedom = rounded(sums.residual_freedom) + repeats;
    result_.residual_sum = rounded(sums.squares + sites_.scatter);
    if (!isfinite(result_.residual_sum) || !isfinite(result_.degrees_of_freedom)) {
      fail<std::domain_error>("the steps of x or the weights span too many decades to smooth in ",
                              "this precision: use a longer type, or merge the closest x");
    }
  }

  // The value at site i, and its part of the statistics. Its rows end at `row_end`.
  Work settle(std::size_t i, const Prediction<Work>& others, bool interpolates, Sums& sums,
              std::size_t& row_end) {
    const Work& y = sites_.y[i];
    const Work& weight = sites_.weight[i];
    const Work own = others.c * weight;
    const Work total = others.det + own;
    const Work miss = y * others.det - others.xi;
    const Work residual = interpolates ? Work(0) : Work(miss / total);
    const Work leverage = interpolates ? Work(1) : Work(own / total);
    sums.freedom += leverage;
    sums.residual_freedom += interpolates ? Work(0) : Work(others.det / total);
    sums.squares += weight * residual * residual;

    std::size_t first = row_end - 1;
    while (first > 0 && data_.x(sites_.rows[first - 1]) == sites_.x[i]) {
      --first;
    }
    if (first + 1 == row_end) {
      result_.leverages[sites_.rows[first]] = static_cast<Real>(rounded(leverage));
      // One of two points cannot be predicted from the other.
      result_.leave_one_out[sites_.rows[first]] =
          sites_.size() == 2 ? not_a_number<Real>() : as_given(miss / others.det);
    } else {
      settle_repeats({&sites_.rows[first], row_end - first}, others, leverage / weight);
    }
    row_end = first;
    return y - residual;
  }

  // Each row is predicted by the others at its x too. Their sums are made from both ends, since
  // taking a heavy row back out of the total would cancel.
  void settle_repeats(std::span<const std::size_t> rows, const Prediction<Work>& others,
                      const Work& variance) {
    using Pull = std::array<Work, 2>;  // det and xi
    const auto add = [&](Pull& pull, std::size_t row) {
      const Work share = others.c * Work(data_.weight(row));
      pull = {pull[0] + share, pull[1] + share * (Work(data_.y(row)) - level_)};
    };
    std::vector<Pull> before(rows.size(), Pull{others.det, others.xi});
    for (std::size_t k = 1; k < rows.size(); ++k) {
      add(before[k] = before[k - 1], rows[k - 1]);
    }
    Pull after{};
    for (std::size_t k = rows.size(); k-- > 0;) {
      const Work predicted = (before[k][1] + after[1]) / (before[k][0] + after[0]);
      result_.leverages[rows[k]] =
          static_cast<Real>(rounded(variance * Work(data_.weight(rows[k]))));
      result_.leave_one_out[rows[k]] = as_given(Work(data_.y(rows[k])) - level_ - predicted);
      add(after, rows[k]);
    }
  }

  void store(std::size_t i, const Work& h, const Knot& knot, const Knot& after) {
    const Work area = h * h / 6;
    nodes_[i] = {sites_.x[i], as_given(level_ + knot.value), as_given(area * knot.curvature),
                 as_given(area * after.curvature)};
    if (i < rises_.size()) {
      rises_[i] = as_given(after.value - knot.value);
    }
  }

  const Observations<Real>& data_;
  Sites<Real> sites_;  // with y less `level_`
  Work level_{};
  Scale<Number> x_scale_{1};
  Work inverse_lambda_{};
  Smoother<Real> smoother_{};
  Nodes<Real> nodes_;
  std::vector<Real> rises_;
  Smoothed<Real> result_;
};

}  // namespace splineref::detail
