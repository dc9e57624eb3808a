// Weighted least squares on chosen knots, for every shape: Schiess and Kerr, NASA TP-2366.
//
// The fit is that of the paper's equations (18) and (19). Those form EᵀWE, which squares the
// condition number and needs three points in each interval; an orthogonal factorisation in a
// B-spline basis needs full rank only. Time grows with the points, and memory with the knots alone
// unless the fit is smoothed or ill-conditioned.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <vector>

#include <splineref/detail/least_squares/regression.hpp>
#include <splineref/smoothness.hpp>
#include <splineref/spline.hpp>

namespace splineref {

template <class Real>
struct LeastSquaresOptions {
  Shape shape = Shape::cubic;
  Tension<Real> tension{};
  Column<Real> weights{};  // of the squared residuals; none means all 1; 0 leaves a row out
  // Natural, slope, curvature or periodic. An end left out has no condition.
  std::optional<End<Real>> left{};
  std::optional<End<Real>> right{};
  // Adds λ·∫ s″² dx to the sum. For the cubic shape only.
  std::optional<Smoothness<Real>> smoothing{};
};

// Between these knots, the standard error of the fit reaches `factor` times that of one point.
template <class Real>
struct WeakStretch {
  Real from;
  Real to;
  Real factor;
};

// A spline that also knows how well it fits. It has n points of positive weight and l knots.
template <class Real>
class LeastSquares : public Spline<Real> {
 public:
  // For fitters.
  explicit LeastSquares(const std::shared_ptr<detail::Regression<Real>>& regression)
      : Spline<Real>(regression->take_pieces()), fit_(regression) {}

  // A move copies, as for Spline.
  LeastSquares(const LeastSquares&) = default;
  LeastSquares& operator=(const LeastSquares&) = default;

  [[nodiscard]] LeastSquares extrapolated(Extrapolation mode) const {
    LeastSquares copy = *this;
    static_cast<Spline<Real>&>(copy) = Spline<Real>::extrapolated(mode);
    return copy;
  }

  // As given. The spline has more only if a piece is some thousand times larger than the data: it
  // is then stored in parts, which keeps its digits among the data.
  std::vector<Real> knots() const {
    std::vector<Real> result;
    result.reserve(knot_count());
    for (const detail::Node<Real>& node : mesh().nodes()) {
      result.push_back(node.x);
    }
    return result;
  }

  // df: l + 2, less 1 for each end with a condition or 3 for periodic ends. With smoothing it is
  // the trace of the matrix that takes y to s(x).
  Real degrees_of_freedom() const { return static_cast<Real>(fit_->degrees_of_freedom()); }

  // Zero without smoothing.
  Real lambda() const { return static_cast<Real>(fit_->given_lambda()); }

  // Σ w·r²
  Real residual_sum() const { return static_cast<Real>(as_given(as_given(fit_->residual_sum()))); }

  // √(Σ w·r²)
  Real residual_norm() const { return *per_freedom(1); }

  // The unbiased estimate, with divisor n − df; none unless that is positive.
  std::optional<Real> standard_error() const { return per_freedom(fit_->residual_freedom()); }

  // Equation (21), whose divisor n − 2l forgets the constraints and overstates the variance.
  std::optional<Real> standard_error_paper() const {
    return per_freedom(
        Number(static_cast<double>(fit_->points()) - 2 * static_cast<double>(knot_count())));
  }

  // The generalised cross-validation score, n·Σ w·r²/(n − df)²; none if n = df.
  std::optional<Real> gcv() const {
    const Number freedom = fit_->residual_freedom();
    const auto root = per_freedom(freedom * std::max(freedom, Number(0)) /
                                  Number(static_cast<double>(fit_->points())));
    return root ? std::optional<Real>(*root * *root) : std::nullopt;
  }

  // The standard error of s(x), in constant time. With smoothing it is the Bayesian one.
  Real value_error(const Real& x) const {
    using std::sqrt;
    const detail::Extension<Real> extension(this->pieces(), this->extrapolation());
    const Number noise = noise_variance();
    if (!extension.defined_at(x)) {
      return detail::not_a_number<Real>();
    }
    const Real at = this->extrapolation() == Extrapolation::periodic ? extension.wrapped(x) : x;
    const std::size_t i = mesh().find(std::clamp(at, this->front(), this->back()));
    const Row row = mesh().covers(at) ? fit_->basis().at(i, at) : outside(i, at);
    return static_cast<Real>(fit_->y_scale().undo(sqrt(noise) * sqrt(fit_->variance(i, row))));
  }

  // Equation (20) with the unbiased variance: the covariance of s and s″ at knot 0, s and s″ at
  // knot 1, and so on. It takes 4l² numbers, and is formed only here.
  std::vector<std::vector<Real>> covariance() const {
    const Number noise = noise_variance();
    std::vector<Parameter> parameters;
    parameters.reserve(2 * knot_count());
    for (std::size_t k = 0; k < 2 * knot_count(); ++k) {
      parameters.push_back(parameter(k / 2, k % 2 == 1));
    }
    std::vector<std::vector<Real>> matrix(parameters.size(), std::vector<Real>(parameters.size()));
    for (std::size_t a = 0; a < parameters.size(); ++a) {
      const auto with = fit_->covariances(parameters[a].interval, parameters[a].row);
      for (std::size_t b = a; b < parameters.size(); ++b) {
        const Number unit = fit_->covariance(with, parameters[b].interval, parameters[b].row);
        matrix[a][b] = matrix[b][a] =
            static_cast<Real>(Number(noise * unit * parameters[a].unit * parameters[b].unit));
      }
    }
    return matrix;
  }

  // Where the data barely determine the fit, in order: the runs of intervals in which its standard
  // error, at the quarter points, exceeds `threshold` times that of a point of median weight.
  std::vector<WeakStretch<Real>> weak_stretches(const Real& threshold = 30) const {
    using std::sqrt;
    std::vector<WeakStretch<Real>> result;
    for (std::size_t i = 0; i < mesh().size(); ++i) {
      Number variance = 0;
      for (int quarter = 0; quarter <= 4; ++quarter) {
        const auto at = Position<Work>::at(Work(quarter) / 4);
        variance = std::max(variance, fit_->variance(i, fit_->basis().at(i, at)));
      }
      const Real factor = static_cast<Real>(sqrt(Number(variance * fit_->typical_weight())));
      if (!(factor > threshold)) {
        continue;
      }
      if (result.empty() || result.back().to != mesh()[i].start().x) {
        result.push_back({mesh()[i].start().x, Real(0), factor});
      }
      result.back().to = mesh()[i].end().x;
      result.back().factor = std::max(result.back().factor, factor);
    }
    return result;
  }

 private:
  using Number = detail::AtLeastDouble<Real>;
  using Work = detail::Doubled<Real>;
  using Row = detail::Local<Work>;

  // One of the paper's unknowns: unit·(a combination of four B-spline coefficients).
  struct Parameter {
    std::size_t interval;
    Row row;
    Number unit;
  };

  const detail::Pieces<Real>& mesh() const { return fit_->mesh(); }
  std::size_t knot_count() const { return mesh().size() + 1; }

  // For a number in the units of √w·y.
  Number as_given(const Number& value) const {
    return fit_->root_weight_scale().undo(fit_->y_scale().undo(value));
  }

  std::optional<Real> per_freedom(const Number& freedom) const {
    using std::sqrt;
    if (!(freedom > 0)) {
      return std::nullopt;
    }
    return static_cast<Real>(as_given(sqrt(Number(fit_->residual_sum() / freedom))));
  }

  Number noise_variance() const {
    if (!(fit_->residual_freedom() > 0)) {
      detail::fail<std::domain_error>(
          fit_->points(), " points on ", knot_count(),
          " knots are fitted exactly, which leaves no estimate of error");
    }
    return fit_->residual_sum() / fit_->residual_freedom();
  }

  Parameter parameter(std::size_t knot, bool of_curvature) const {
    const std::size_t i = std::min(knot, mesh().size() - 1);
    const Number unit = fit_->y_scale().undo(1);
    if (!of_curvature) {
      return {i, fit_->basis().at(i, mesh().nodes()[knot].x), unit};
    }
    const Number width = fit_->basis().scale().undo(static_cast<Number>(fit_->basis().width(i)));
    return {i, fit_->basis().derivatives(i, 2, knot != i), unit / width / width};
  }

  // The four B-splines of an end interval, extrapolated as the spline is.
  Row outside(std::size_t i, const Real& x) const {
    if (this->extrapolation() == Extrapolation::extend) {
      static_cast<void>((*this)(x));  // throws at a pole
      return fit_->basis().at(i, x);
    }
    const bool at_end = x > this->back();
    const Position<Work> at = fit_->basis().position(i, x);
    const Work beyond = at_end ? Work(-at.u) : at.t;
    const int degree =
        static_cast<int>(this->extrapolation()) - static_cast<int>(Extrapolation::constant);
    Row row = fit_->basis().at(i, at_end ? this->back() : this->front());
    Work power = 1;
    for (int order = 1; order <= degree; ++order) {
      power = power * beyond / order;
      const Row derivatives = fit_->basis().derivatives(i, order, at_end);
      for (std::size_t k = 0; k < row.size(); ++k) {
        row[k] += power * derivatives[k];
      }
    }
    return row;
  }

  std::shared_ptr<const detail::Regression<Real>> fit_;
};

namespace detail {

// The size that the end conditions give the spline, in the units of y.
template <class Real>
Real checked_end_size(const LeastSquaresOptions<Real>& options, const Real& width) {
  const Ends<Real> ends{options.left.value_or(End<Real>{}), options.right.value_or(End<Real>{})};
  require_ends("least-squares", ends);
  Real size = 0;
  for (const End<Real>& end : {ends.left, ends.right}) {
    if (end.kind == EndKind::slope || end.kind == EndKind::curvature) {
      const Real rise = abs(end.value) * width;
      size = std::max<Real>(size, end.kind == EndKind::slope ? rise : Real(rise * width));
    }
  }
  return size;
}

}  // namespace detail

// Minimises Σ w·(y − s(x))² over the C2 splines on `knots`, which include both ends.
// x may be in any order and may repeat.
//
// Throws std::invalid_argument if too few distinct x lie in some stretch, and std::domain_error if
// the fit cannot be computed in this precision. Both name the stretch.
template <Numbers X = Braced, Numbers Y = Braced, Numbers Knots = Braced, class Real = RealOf<X, Y>>
LeastSquares<Real> least_squares(const X& x, const Y& y, const Knots& knots,
                                 const LeastSquaresOptions<detail::Same<Real>>& options = {}) {
  const Column<Real> xs(x, "x");
  const Column<Real> ys(y, "y");
  const Column<Real> mesh(knots, "knots");
  detail::require_knots("knots", mesh.values());
  const Real& front = mesh.values().front();
  const Real& back = mesh.values().back();
  const detail::Observations<Real> data(xs.values(), ys.values(), options.weights.values(),
                                        detail::checked_end_size(options, Real(back - front)));
  data.require_within(front, back);
  if (options.smoothing && options.shape != Shape::cubic) {
    detail::fail("smoothing is for the cubic shape only");
  }
  return LeastSquares<Real>(std::make_shared<detail::Regression<Real>>(
      data, mesh.values(), detail::Shapes<Real>(options.shape, options.tension, mesh.values()),
      detail::OptionalEnds<Real>{options.left, options.right}, options.smoothing));
}

}  // namespace splineref
