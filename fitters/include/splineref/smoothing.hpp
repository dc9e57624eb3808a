// The cubic smoothing spline: Reinsch, Numer. Math. 10, 1967.
#pragma once

#include <algorithm>
#include <limits>
#include <memory>
#include <optional>
#include <vector>

#include <splineref/detail/least_squares/smoothed.hpp>
#include <splineref/smoothness.hpp>
#include <splineref/spline.hpp>

namespace splineref {

// A spline that also knows how well it fits. H is the matrix that takes y to s(x), and n is the
// number of rows with a positive weight.
template <class Real>
class SmoothingSpline : public Spline<Real> {
 public:
  // For fitters.
  SmoothingSpline(const Spline<Real>& spline, detail::Smoothed<Real> statistics)
      : Spline<Real>(spline),
        fit_(std::make_shared<const detail::Smoothed<Real>>(std::move(statistics))) {}

  // A move copies, as for Spline.
  SmoothingSpline(const SmoothingSpline&) = default;
  SmoothingSpline& operator=(const SmoothingSpline&) = default;

  [[nodiscard]] SmoothingSpline extrapolated(Extrapolation mode) const {
    SmoothingSpline copy = *this;
    static_cast<Spline<Real>&>(copy) = Spline<Real>::extrapolated(mode);
    return copy;
  }

  Real lambda() const { return static_cast<Real>(fit_->given_lambda); }

  // df = trace H
  Real degrees_of_freedom() const { return static_cast<Real>(fit_->degrees_of_freedom); }

  // √(Σ w·r²)
  Real residual_norm() const { return root_as_given(fit_->residual_sum); }

  // √(Σ w·r²/(n − df)), the estimated noise of a row of weight 1; none if n = df.
  std::optional<Real> standard_error() const {
    if (!(fit_->residual_freedom > 0)) {
      return std::nullopt;
    }
    return root_as_given(fit_->residual_sum / fit_->residual_freedom);
  }

  // The generalised cross-validation score, n·Σ w·r²/(n − df)²; none if n = df.
  std::optional<Real> gcv() const {
    const std::optional<Real> noise = standard_error();
    if (!noise) {
      return std::nullopt;
    }
    const Number points(static_cast<double>(fit_->points));
    return Real(*noise * *noise * static_cast<Real>(points / fit_->residual_freedom));
  }

  // The Bayesian standard error of s(x), in constant time: Wahba, J. R. Stat. Soc. B 45, 1983.
  // At a datum it is standard_error()·√(H[i][i]/w[i]). Beyond the ends it is that of the linear
  // continuation, unless the extrapolation is constant or periodic.
  Real value_error(const Real& x) const {
    using std::sqrt;
    if (!(fit_->residual_freedom > 0)) {
      detail::fail<std::domain_error>("the ", fit_->points,
                                      " points are fitted exactly, which leaves no estimate of "
                                      "error: give a positive lambda or more points");
    }
    const detail::Extension<Real> extension(this->pieces(), this->extrapolation());
    if (!extension.defined_at(x)) {
      return detail::not_a_number<Real>();
    }
    Real at = this->extrapolation() == Extrapolation::periodic ? extension.wrapped(x) : x;
    if (this->extrapolation() == Extrapolation::constant) {
      at = std::clamp(at, this->front(), this->back());
    }
    const Number variance = unit_variance(at) * (fit_->residual_sum / fit_->residual_freedom);
    return static_cast<Real>(fit_->y_scale.undo(sqrt(variance)));
  }

  // For each row as given: H[i][i].
  const std::vector<Real>& leverages() const { return fit_->leverages; }

  // For each row as given: y less the value at its x of the fit, at this λ, to the other rows.
  // NaN if they do not determine one.
  const std::vector<Real>& leave_one_out_errors() const { return fit_->leave_one_out; }

 private:
  using Number = detail::AtLeastDouble<Real>;

  Real root_as_given(const Number& squares) const {
    using std::sqrt;
    return static_cast<Real>(fit_->root_weight_scale.undo(fit_->y_scale.undo(sqrt(squares))));
  }

  Number unit_variance(const Real& x) const {
    if (!this->pieces().covers(x)) {
      return fit_->band->variance(x, x < this->front() ? 0 : this->intervals() + 1);
    }
    const std::size_t i = this->pieces().find(x);
    const Real& start = this->pieces()[i].start().x;
    const Real& end = this->pieces()[i].end().x;
    if (fit_->given_lambda == 0 && x != start && x != end) {  // nothing ties the curve to the data
      return std::numeric_limits<Number>::infinity();
    }
    return fit_->band->variance(x, i + 1);
  }

  std::shared_ptr<const detail::Smoothed<Real>> fit_;
};

// Minimises Σ w·(y − s(x))² + λ·∫ s″² dx. The result is the natural cubic spline with a knot at
// each distinct x, whose s‴ jumps there by Σ w·(y − s)/λ. λ = 0 interpolates, and λ = ∞ gives the
// regression line. x may be in any order and may repeat; a weight of zero leaves its row out.
// Time and memory are linear, after a sort if x is out of order.
//
// Throws std::invalid_argument for fewer than two distinct x, a negative weight or λ, or degrees of
// freedom outside 2 … the number of distinct x.
template <Numbers X = Braced, Numbers Y = Braced, class Real = RealOf<X, Y>>
SmoothingSpline<Real> smoothing_spline(const X& x, const Y& y,
                                       const Smoothness<detail::Same<Real>>& amount = gcv,
                                       const Column<detail::Same<Real>>& weights = {}) {
  const Column<Real> xs(x, "x");
  const Column<Real> ys(y, "y");
  const detail::Observations<Real> data(xs.values(), ys.values(), weights.values());
  detail::SmoothingFit<Real> fit(data, amount);
  const Spline<Real> spline(fit.take_pieces());
  detail::Smoothed<Real> statistics = fit.take_statistics();
  const Spline<Real> continued = spline.extrapolated(Extrapolation::linear);
  for (std::size_t row = 0; row < data.rows(); ++row) {
    if (!data.counts(row)) {
      statistics.leave_one_out[row] = ys[row] - continued(xs[row]);
    }
  }
  return {spline, std::move(statistics)};
}

}  // namespace splineref
