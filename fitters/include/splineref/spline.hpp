// The one spline type. A fitter only chooses its coefficients; see shapes/position.hpp for those.
#pragma once

#include <memory>
#include <span>
#include <utility>
#include <vector>

#include <splineref/coefficients.hpp>
#include <splineref/detail/evaluate/single_call.hpp>
#include <splineref/detail/evaluate/stored.hpp>
#include <splineref/detail/simd/batch.hpp>
#include <splineref/extrapolation.hpp>
#include <splineref/features.hpp>

namespace splineref {

// An immutable value: cheap to copy, and safe to share between threads.
template <class Real>
class Spline {
 public:
  using value_type = typename detail::Supported<Real>::type;

  explicit Spline(const Coefficients<Real>& coefficients)
      : Spline(detail::pieces_of(coefficients)) {}

  // For fitters.
  explicit Spline(detail::Pieces<Real> pieces)
      : pieces_(std::make_shared<const detail::Pieces<Real>>(std::move(pieces))) {}
  const detail::Pieces<Real>& pieces() const { return *pieces_; }

  // A move copies, so that no spline is ever empty.
  Spline(const Spline&) = default;
  Spline& operator=(const Spline&) = default;

  // The same spline with another rule beyond its ends. The first rule is Extrapolation::error.
  [[nodiscard]] Spline extrapolated(Extrapolation mode) const {
    Spline copy = *this;
    copy.mode_ = mode;
    return copy;
  }

  SPLINEREF_INLINE Real operator()(const Real& x) const { return at<0>(x); }

  // Order 0 to 3. At a knot, the limit from the given side.
  SPLINEREF_INLINE Real derivative(const Real& x, int order = 1, Side side = Side::right) const {
    if (side == Side::right && order >= 0 && order <= 2) {
      return order == 0 ? at<0>(x) : order == 1 ? at<1>(x) : at<2>(x);
    }
    return anywhere(x, order, side);
  }

  // A batch in any order, with the results of single calls bit for bit. The two may overlap.
  void evaluate(std::span<const Real> points, std::span<Real> values) const;
  void evaluate(std::span<const Real> points, std::span<Real> values, int order) const;

  // The same for other ranges, such as Eigen::VectorXd.
  template <class Points, class Values>
    requires detail::OtherRanges<Points, Values, Real>
  void evaluate(const Points& points, Values&& values) const {
    detail::with_spans<Real>(points, values, [&](auto in, auto out) { evaluate(in, out); });
  }
  template <class Points, class Values>
    requires detail::OtherRanges<Points, Values, Real>
  void evaluate(const Points& points, Values&& values, int order) const {
    detail::with_spans<Real>(points, values, [&](auto in, auto out) { evaluate(in, out, order); });
  }

  // The values at a range of points, as a batch.
  template <Numbers Points>
    requires(!std::convertible_to<const Points&, Real>)
  std::vector<Real> operator()(const Points& points) const {
    std::vector<Real> values(static_cast<std::size_t>(std::ranges::size(points)));
    evaluate(points, values);
    return values;
  }

  Real integral(const Real& from, const Real& to) const { return extension().integral(from, to); }

  // Each solution of s(x) = level from the first knot to the last, once and in order.
  std::vector<Place<Real>> solve(const Real& level) const {
    return detail::solutions(*pieces_, level);
  }

  // Where s′ changes sign, in order. The two ends do not count, unless they are periodic.
  std::vector<Extremum<Real>> extrema() const { return detail::extrema(*pieces_); }

  // Where s″ changes sign, in order.
  std::vector<Place<Real>> inflections() const { return detail::inflections(*pieces_); }

  std::size_t intervals() const { return pieces_->size(); }
  const Real& front() const { return pieces_->front(); }
  const Real& back() const { return pieces_->back(); }
  Shape shape() const { return pieces_->shapes().kind(); }
  Extrapolation extrapolation() const { return mode_; }

  Real tension(std::size_t interval) const {
    if (interval >= intervals()) {
      detail::fail("there is no interval ", interval, " among ", intervals());
    }
    return pieces_->shapes().tension(interval);
  }

  Coefficients<Real> coefficients() const { return detail::coefficients_of(*pieces_); }

 private:
  template <int Order>
  SPLINEREF_INLINE Real at(const Real& x) const {
    if constexpr (std::is_floating_point_v<Real>) {
      return detail::single_call<Order>(*pieces_, x,
                                        [this](Real y) { return anywhere(y, Order, Side::right); });
    } else if constexpr (Order == 0 && detail::Multiword<Real>) {
      const bool plain = pieces_->cubic_intervals() > 0 && pieces_->slopes().empty();
      return plain && pieces_->starts_before(x) ? detail::long_cubic_value(*pieces_, x)
                                                : anywhere(x, Order, Side::right);
    } else {
      return anywhere(x, Order, Side::right);
    }
  }

  // Out of line and by value, so that the short way stays small and keeps x in a register.
  // NOLINTNEXTLINE(performance-unnecessary-value-param)
  [[gnu::noinline]] Real anywhere(Real x, int order, Side side) const {
    require_order(order);
    return pieces_->covers(x) ? pieces_->derivative(x, order, side)
                              : extension().derivative(x, order, side);
  }

  static void require_order(int order) {
    if (order < 0 || order > 3) {
      detail::fail("the order of a derivative must be 0, 1, 2 or 3, not ", order);
    }
  }

  detail::Extension<Real> extension() const { return {*pieces_, mode_}; }

  std::shared_ptr<const detail::Pieces<Real>> pieces_;
  Extrapolation mode_ = Extrapolation::error;
};

// These are not inline, so that `extern template` spares other sources the vector kernels. They are
// two, so that a source which wants only values compiles no kernels for derivatives.
template <class Real>
void Spline<Real>::evaluate(std::span<const Real> points, std::span<Real> values) const {
  const auto kernels = detail::choose_kernels<0>(*pieces_, detail::best_instruction_set());
  detail::evaluate_batch(*pieces_, kernels, points, values,
                         [&](const Real& x) { return at<0>(x); });
}

template <class Real>
void Spline<Real>::evaluate(std::span<const Real> points, std::span<Real> values, int order) const {
  require_order(order);
  const auto kernels = detail::choose_kernels(*pieces_, order, detail::best_instruction_set());
  detail::evaluate_batch(*pieces_, kernels, points, values,
                         [&](const Real& x) { return derivative(x, order); });
}

// The outcome of a search for tension. At its limit it gives its last fit, not converged.
template <class Fit>
struct Search {
  Fit fit;
  int iterations;  // fits made
  bool converged;
};

}  // namespace splineref
