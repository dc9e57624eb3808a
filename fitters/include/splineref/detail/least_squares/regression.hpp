// Solves the weighted least-squares problem, and keeps what its statistics need.
//
// The error of an orthogonal factorisation is about κ² times the ε of Work, at worst. If that is
// below the ε of Real, one solve is enough. Heavy weights and far knots make κ huge, though the fit
// is seldom as bad as that. It is then solved twice, once with each row moved by a few rounding
// errors, and refused unless the two agree.
#pragma once

#include <algorithm>
#include <cstddef>
#include <mutex>
#include <optional>
#include <span>
#include <vector>

#include <splineref/detail/least_squares/fitted_pieces.hpp>
#include <splineref/detail/least_squares/full_rank.hpp>
#include <splineref/detail/least_squares/lambda_search.hpp>

namespace splineref::detail {

// Numbers are in the scaled units of the data, unless they are said to be as given.
template <class Real>
class Regression {
 public:
  using Number = AtLeastDouble<Real>;
  using Work = Doubled<Real>;

  Regression(const Observations<Real>& data, std::span<const Real> knots, Shapes<Real> shapes,
             const OptionalEnds<Real>& ends, const std::optional<Smoothness<Real>>& smoothing)
      : design_(knots, std::move(shapes), ends, data.y_scale()),
        ends_(ends),
        y_scale_(data.y_scale()),
        root_weight_scale_(data.root_weight_scale()),
        typical_weight_(data.typical_weight()),
        points_(data.points()) {
    const Number lambda = smoothing ? choose(data, *smoothing) : Number(0);
    if (lambda == 0 && !ends.wraps()) {
      require_full_rank(mesh(), data, ends.left.has_value(), ends.right.has_value());
    }
    BandedQr<Work> blocks = design_.reduced(data);
    qr_ = design_.factorised(blocks, lambda);
    std::optional<BandedQr<Work>> perturbed;
    if (!evidently_accurate(data)) {
      // Heavy rows that disagree at one x must cancel exactly, so they are merged first.
      const Sites<Real> sites = sites_of(data);
      // A B-spline's value takes about 16 roundings of half a unit.
      const Perturbation<Real> perturbation(8 * basis_epsilon());
      blocks = design_.reduced(sites, Perturbation<Real>());
      qr_ = design_.factorised(blocks, lambda);
      require_visible(data);
      perturbed = design_.factorised(design_.reduced(sites, perturbation), lambda, perturbation);
    }
    FittedPieces<Real> fitted(design_, data, qr_);
    if (const auto i =
            perturbed ? fitted.first_difference(*perturbed, tolerance()) : std::nullopt) {
      refuse(*i, *i + 1);
    }
    pieces_ = fitted.rounded(ends);
    sums_ = lambda == 0 ? Sums{qr_.residual_sum(), Work(count(design_.unknowns().size()))}
                        : penalised_sums(blocks, qr_);
  }

  Pieces<Real> take_pieces() { return std::move(*pieces_); }

  const Pieces<Real>& mesh() const { return design_.mesh(); }
  const LocalBasis<Real, Work>& basis() const { return design_.basis(); }
  const Scale<Number>& y_scale() const { return y_scale_; }
  const Scale<Number>& root_weight_scale() const { return root_weight_scale_; }
  const Number& typical_weight() const { return typical_weight_; }
  std::size_t points() const { return points_; }
  const Number& given_lambda() const { return given_lambda_; }
  Number residual_sum() const { return static_cast<Number>(sums_.squares); }
  Number degrees_of_freedom() const { return static_cast<Number>(sums_.freedom); }
  Number residual_freedom() const {
    return static_cast<Number>(Work(Work(count(points_)) - sums_.freedom));
  }

  // For unit noise, the variance of a combination of the coefficients of interval i.
  Number variance(std::size_t i, const Local<Work>& factors) const {
    std::call_once(covariance_made_, [&] { covariance_.emplace(qr_); });
    const Combination<Work> c = design_.unknowns().combination(i, factors);
    return static_cast<Number>(covariance_->variance(c.first, c.entries));
  }

  // For unit noise, the covariance of that combination with every coefficient.
  std::vector<Work> covariances(std::size_t i, const Local<Work>& factors) const {
    const Combination<Work> c = design_.unknowns().combination(i, factors);
    std::vector<Work> result(qr_.columns(), Work(0));
    std::copy_n(c.entries.begin(), std::min(qr_.width(), result.size() - c.first),
                &result[c.first]);
    qr_.apply_covariance(result);
    return result;
  }
  Number covariance(const std::vector<Work>& with, std::size_t i,
                    const Local<Work>& factors) const {
    const Combination<Work> c = design_.unknowns().combination(i, factors);
    return static_cast<Number>(product(c, with));
  }

 private:
  struct Sums {
    Work squares;  // Σ w·r²
    Work freedom;  // the trace of the matrix that takes y to s(x)
  };

  static Number count(std::size_t n) { return Number(static_cast<double>(n)); }

  // Half of what rounding the result to Real costs anyway.
  static Number tolerance() { return Number(epsilon<Real>()) / 4; }

  // The error of a B-spline's value. Under negative tension its terms are 1/(P + 1) times larger.
  Number basis_epsilon() const {
    Number least = 0;
    for (std::size_t i = 0; i < mesh().size(); ++i) {
      least = std::min(least, Number(mesh().shapes().tension(i)));
    }
    return work_epsilon<Real>() / (1 + least);
  }

  Work product(const Combination<Work>& c, const std::vector<Work>& values) const {
    Work sum = 0;
    for (std::size_t k = 0; k < design_.unknowns().band_width() && c.first + k < values.size();
         ++k) {
      sum += c.entries[k] * values[c.first + k];
    }
    return sum;
  }

  Sites<Real> sites_of(const Observations<Real>& data) const {
    return Sites<Real>(data, [&](const Real& x) -> const Real& {
      return ends_.wraps() && x == mesh().back() ? mesh().front() : x;
    });
  }

  Sums penalised_sums(const BandedQr<Work>& blocks, const BandedQr<Work>& qr) const {
    const std::vector<Work> solution = qr.solution();
    const LocalCovariance<Work> local(qr);
    Sums sums{blocks.residual_sum(), Work(0)};
    for (std::size_t i = 0; i < mesh().size(); ++i) {
      design_.for_each_row(blocks, i,
                           [&](const Combination<Work>& c, const Work& y, const Work& w) {
                             const Work residual = y - product(c, solution);
                             sums.squares += w * residual * residual;
                             sums.freedom += w * local.variance(c.first, c.entries);
                           });
    }
    return sums;
  }

  // The penalty leaves a line free, less what the ends fix of it.
  std::size_t unpenalised() const {
    const auto fixes_slope = [](const std::optional<End<Real>>& end) {
      return end && (end->kind == EndKind::slope || end->kind == EndKind::periodic);
    };
    return fixes_slope(ends_.left) || fixes_slope(ends_.right) ? 1 : 2;
  }

  Number choose(const Observations<Real>& data, const Smoothness<Real>& amount) {
    const Sites<Real> sites = sites_of(data);
    if (sites.size() < unpenalised()) {
      fail("smoothing needs at least ", unpenalised(),
           " distinct x with a positive weight, but there are ", sites.size());
    }
    const Number width = basis().scale().apply(Number(mesh().back() - mesh().front()));
    Smoother<Real> smoother{width, width, Number(0), unpenalised(),
                            std::min(sites.size(), design_.unknowns().size())};
    for (std::size_t i = 0; i < mesh().size(); ++i) {
      smoother.least_step = std::min(smoother.least_step, static_cast<Number>(basis().width(i)));
    }
    for (const Work& weight : sites.weight) {
      smoother.total_weight += static_cast<Number>(weight);
    }
    std::optional<BandedQr<Work>> blocks;
    const auto sums_at = [&](const Number& lambda) {
      if (!blocks) {
        blocks = design_.reduced(sites, Perturbation<Real>());
      }
      return penalised_sums(*blocks, design_.factorised(*blocks, lambda));
    };
    const auto evaluate = [&](std::span<LambdaTrial> trials) {
      for (LambdaTrial& trial : trials) {
        const Sums sums = sums_at(Number(std::exp(trial.log_lambda)));
        trial.residual_sum = static_cast<double>(static_cast<Number>(sums.squares));
        trial.residual_freedom =
            static_cast<double>(static_cast<Number>(Work(Work(count(points_)) - sums.freedom)));
      }
    };
    const auto freedom_at = [&](const Number& at) {
      return static_cast<Number>(sums_at(at).freedom);
    };
    Number lambda = chosen_lambda(amount, data, basis().scale(), smoother, evaluate, freedom_at);
    given_lambda_ = amount.rule == SmoothingRule::lambda
                        ? Number(amount.value)
                        : rescaled_lambda<Real>(lambda, data, basis().scale(), true);
    if constexpr (!Exact<Real>) {
      // Beyond this the fit is its limit, to the ε of Real.
      lambda = std::min<Number>(lambda, smoother.stiff() / epsilon<Real>());
      if (amount.rule == SmoothingRule::degrees_of_freedom && lambda != 0 &&
          1000 * abs(freedom_at(lambda) - Number(amount.value)) > 1) {
        fail("the data determine fewer than ", amount.value,
             " degrees of freedom on these knots: ask for fewer");
      }
    }
    return lambda;
  }

  // For each coefficient, about its variance for unit noise. The inverse of a totally positive
  // matrix has alternating signs, so one solve gives its row sums.
  std::vector<Number> variance_estimates() const {
    const Unknowns<Work>& unknowns = design_.unknowns();
    std::vector<Work> signs(qr_.columns());
    for (std::size_t j = mesh().size() + 3; j-- > 0;) {
      if (unknowns.is_free(j)) {
        signs[unknowns.column(j)] = j % 2 == 0 ? 1 : -1;
      }
    }
    qr_.apply_covariance(signs);
    std::vector<Number> result(mesh().size() + 3, Number(0));
    for (std::size_t j = 0; j < result.size(); ++j) {
      if (unknowns.is_free(j)) {
        result[j] = abs(static_cast<Number>(signs[unknowns.column(j)])) +
                    1 / static_cast<Number>(qr_.pivot(unknowns.column(j)));
      }
    }
    return result;
  }

  bool evidently_accurate(const Observations<Real>& data) const {
    if constexpr (!Exact<Real>) {
      Number norm = 0;  // ‖A‖², to a small factor
      for (std::size_t j = 0; j < qr_.columns(); ++j) {
        norm += static_cast<Number>(qr_.pivot(j));
      }
      for (std::size_t row = 0; row < data.rows(); ++row) {
        norm += data.weight(row);
      }
      // The 8 units of error in a B-spline's value, with a margin of 8 for these rough norms.
      const Number allowed = tolerance() / (64 * basis_epsilon() * norm);
      return std::ranges::all_of(variance_estimates(),
                                 [&](const Number& v) { return v <= allowed; });
    } else {
      require_visible(data);
      return true;
    }
  }

  // High tension can hide a B-spline from all the data, and nothing counts a periodic fit's rank.
  void require_visible(const Observations<Real>& data) const {
    const Unknowns<Work>& unknowns = design_.unknowns();
    const Number least = negligible_theta<Real>() * work_epsilon<Real>();
    for (std::size_t j = 0; j < mesh().size() + 3; ++j) {
      if (unknowns.is_free(j) &&
          !(static_cast<Number>(qr_.pivot(unknowns.column(j))) > least * data.lightest())) {
        refuse(first_knot_of(j), last_knot_of(j, mesh().size()));
      }
    }
  }

  [[noreturn]] void refuse(std::size_t from, std::size_t to) const {
    const char* of_tension = mesh().shapes().has_negative_tension() ? "bring the tension nearer 0, "
                                                                    : "lower the tension, ";
    fail<std::domain_error>(
        "at this precision the data do not determine the fit between the knots at ",
        mesh().nodes()[from].x, " and ", mesh().nodes()[to].x,
        ": remove knots there or move them towards the data, ",
        mesh().shapes().kind() == Shape::cubic ? "" : of_tension,
        "make extreme weights milder, or use more digits");
  }

  Design<Real> design_;
  OptionalEnds<Real> ends_;
  Scale<Number> y_scale_;
  Scale<Number> root_weight_scale_;
  Number typical_weight_;
  std::size_t points_;
  Number given_lambda_{};
  BandedQr<Work> qr_;
  Sums sums_{};
  std::optional<Pieces<Real>> pieces_;
  mutable std::once_flag covariance_made_;
  mutable std::optional<LocalCovariance<Work>> covariance_;
};

}  // namespace splineref::detail
