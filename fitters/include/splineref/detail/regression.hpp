// Solves the weighted least-squares problem in the local basis.
#pragma once

#include <span>
#include <vector>

#include <splineref/detail/banded_qr.hpp>
#include <splineref/detail/full_rank.hpp>
#include <splineref/detail/local_basis.hpp>
#include <splineref/detail/table.hpp>

namespace splineref::detail {

template <class Real>
struct Observations {
  std::span<const Real> x;
  std::span<const Real> y;
  std::span<const Real> weights;  // none means all 1

  void require_within(std::span<const Real> knots) const {
    require_size("y", y.size(), x.size());
    if (!weights.empty()) {
      require_size("weights", weights.size(), x.size());
    }
    require_finite("x", x);
    require_finite("y", y);
    require_finite("weights", weights);
    for (std::size_t i = 0; i < x.size(); ++i) {
      if (x[i] < knots.front() || x[i] > knots.back()) {
        fail("x[", i, "] = ", x[i], " is outside the knots, which run from ", knots.front(), " to ",
             knots.back());
      }
      if (!weights.empty() && weights[i] <= 0) {
        fail("a weight must be positive, but weights[", i, "] = ", weights[i]);
      }
    }
  }

  Real root_weight(std::size_t i) const {
    return weights.empty() ? Real(1) : Real(sqrt(weights[i]));
  }
};

template <class Real>
Real greatest_size(std::span<const Real> values) {
  Real greatest = 0;
  for (const Real& value : values) {
    greatest = std::max<Real>(greatest, abs(value));
  }
  return greatest;
}

// y and √w are scaled by powers of two, so that their squares stay in range.
template <class Real>
class Regression {
 public:
  Regression(const Observations<Real>& data, std::span<const Real> knots, Shapes<Real> shapes)
      : basis_(knots, std::move(shapes)),
        y_scale_(greatest_size(data.y)),
        weight_scale_(data.weights.empty() ? Real(1) : Real(sqrt(greatest_size(data.weights)))),
        points_(data.x.size()),
        qr_(basis_.size()),
        controls_(basis_.size(), Real(0)) {
    require_full_rank(basis_.mesh(), data.x);
    fit_residuals(data);
    require_numerical_rank(data);
    controls_ = qr_.solution();
    // Rotations gather an error of about √n·ε·|y|. Fitting the residuals again removes it.
    fit_residuals(data);
    corrections_ = qr_.solution();
    band_ = qr_.covariance_band();
  }

  Pieces<Real> pieces() const {
    Nodes<Real> nodes(basis_.mesh().size() + 1);
    for (std::size_t i = 0; i + 1 < nodes.size(); ++i) {
      const auto main = basis_.piece(i, local(controls_, i));
      const auto small = basis_.piece(i, local(corrections_, i));
      for (std::size_t k = 0; k < 2; ++k) {
        nodes[i + k] = {main[k].x, y_scale_.undo(main[k].y + small[k].y),
                        y_scale_.undo(main[k].left_bend + small[k].left_bend),
                        y_scale_.undo(main[k].right_bend + small[k].right_bend)};
      }
    }
    return Pieces<Real>(std::move(nodes), basis_.mesh().shapes());
  }

  const LocalBasis<Real>& basis() const { return basis_; }
  std::size_t points() const { return points_; }

  // √(Σ w·r²)
  Real residual_norm() const { return weight_scale_.undo(relative_residual_norm()); }

  // The same with the weights as scaled, to go with the two below.
  Real relative_residual_norm() const { return y_scale_.undo(sqrt(qr_.residual_squares())); }

  // For unit variance, that of a combination of the controls of interval i.
  Real variance(std::size_t i, const Local<Real>& combination) const {
    Real sum = 0;
    for (std::size_t j = 0; j < 4; ++j) {
      for (std::size_t k = j; k < 4; ++k) {
        sum += static_cast<Real>(j == k ? 1 : 2) * combination[j] * combination[k] *
               band_[i + j][k - j];
      }
    }
    return sum < 0 ? Real(0) : sum;
  }

  // For unit variance, the covariance of that combination with every control.
  std::vector<Real> covariances(std::size_t i, const Local<Real>& combination) const {
    std::vector<Real> result(basis_.size(), Real(0));
    std::ranges::copy(combination, &result[i]);
    qr_.apply_covariance(result);
    return result;
  }

 private:
  static Local<Real> local(const std::vector<Real>& all, std::size_t i) {
    return {all[i], all[i + 1], all[i + 2], all[i + 3]};
  }

  void fit_residuals(const Observations<Real>& data) {
    qr_ = BandedQr<Real>(basis_.size());
    for (std::size_t n = 0; n < points_; ++n) {
      const std::size_t i = basis_.mesh().find(data.x[n]);
      const Local<Real> b = basis_.at(i, data.x[n]);
      const Real* c = &controls_[i];
      // The four functions sum to 1, so a large common part of y and the controls drops out.
      const Real residual = (y_scale_.apply(data.y[n]) - c[1]) -
                            (b[0] * (c[0] - c[1]) + b[2] * (c[2] - c[1]) + b[3] * (c[3] - c[1]));
      const Real w = weight_scale_.apply(data.root_weight(n));
      qr_.add(i, {w * b[0], w * b[1], w * b[2], w * b[3], w * residual});
    }
    qr_.finish();
  }

  // High tension, or data that almost coincide, can hide a B-spline below rounding.
  void require_numerical_rank(const Observations<Real>& data) const {
    const Real lightest =
        data.weights.empty() ? Real(1) : Real(sqrt(std::ranges::min(data.weights)));
    const Real least_pivot = 4 * epsilon<Real>() * weight_scale_.apply(lightest);
    const Pieces<Real>& mesh = basis_.mesh();
    for (std::size_t j = 0; j < basis_.size(); ++j) {
      if (!(qr_.pivot(j) > least_pivot)) {
        fail<std::domain_error>(
            "at this precision the data do not determine the fit between the knots at ",
            mesh.nodes()[first_knot_of(j)].x, " and ", mesh.nodes()[last_knot_of(j, mesh.size())].x,
            ": remove knots there, or lower the tension");
      }
    }
  }

  LocalBasis<Real> basis_;
  Scale<Real> y_scale_;
  Scale<Real> weight_scale_;
  std::size_t points_;
  BandedQr<Real> qr_;
  std::vector<Real> controls_;
  std::vector<Real> corrections_;
  std::vector<std::array<Real, 4>> band_;
};

}  // namespace splineref::detail
