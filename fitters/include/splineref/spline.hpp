// The one spline type. A fitter only chooses its coefficients; see shapes/position.hpp for those.
#pragma once

#include <memory>
#include <span>
#include <utility>
#include <vector>

#include <splineref/coefficients.hpp>
#include <splineref/detail/arithmetic/table.hpp>
#include <splineref/detail/simd/batch.hpp>
#include <splineref/extrapolation.hpp>
#include <splineref/features.hpp>

namespace splineref {

// An immutable value: cheap to copy, and safe to share between threads.
template <class Real>
class Spline {
 public:
  using value_type = typename detail::Supported<Real>::type;

  explicit Spline(const Coefficients<Real>& coefficients) : Spline(rebuilt(coefficients)) {}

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

  [[gnu::always_inline]] Real operator()(const Real& x) const {
    const detail::Pieces<Real>& all = *pieces_;
    if (all.starts_before(x) && all.plain_cubic()) [[likely]] {
      const detail::Node<Real>* nodes = all.nodes().data();
      const detail::Node<Real>* start = nodes + all.index().find(nodes, x);
      return detail::formula<0>(CubicShape<Real>{}, detail::half_at(start, x));
    }
    return any_value(x);
  }

  // Order 0 to 3. At a knot, the limit from the given side.
  Real derivative(const Real& x, int order = 1, Side side = Side::right) const {
    require_order(order);
    return pieces_->covers(x) ? pieces_->derivative(x, order, side)
                              : extension().derivative(x, order, side);
  }

  // A batch in any order, with the results of single calls bit for bit. `values` may be `points`.
  void evaluate(std::span<const Real> points, std::span<Real> values, int order = 0) const;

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

  Coefficients<Real> coefficients() const {
    Coefficients<Real> result{.shape = shape(),
                              .monotone = pieces_->monotone(),
                              .periodic = pieces_->periodic(),
                              .residues = pieces_->shapes().residues(),
                              .rises = pieces_->rises(),
                              .straight = pieces_->straight()};
    const auto column = [&](Real detail::Node<Real>::* member, std::size_t count) {
      std::vector<Real> values(count);
      for (std::size_t i = 0; i < count; ++i) {
        values[i] = pieces_->nodes()[i].*member;
      }
      return values;
    };
    result.knots = column(&detail::Node<Real>::x, intervals() + 1);
    result.values = column(&detail::Node<Real>::y, intervals() + 1);
    result.left_bends = column(&detail::Node<Real>::left_bend, intervals());
    result.right_bends = column(&detail::Node<Real>::right_bend, intervals());
    for (std::size_t i = 0; i < intervals() && shape() != Shape::cubic; ++i) {
      result.tension.push_back(tension(i));
    }
    for (const auto& [left, right] : pieces_->end_slopes()) {
      result.left_slopes.push_back(left);
      result.right_slopes.push_back(right);
    }
    return result;
  }

 private:
  // Out of line and by value, so that the common case stays small and keeps x in a register.
  // NOLINTNEXTLINE(performance-unnecessary-value-param)
  [[gnu::noinline]] Real any_value(Real x) const { return derivative(x, 0); }

  static void require_order(int order) {
    if (order < 0 || order > 3) {
      detail::fail("the order of a derivative must be 0, 1, 2 or 3, not ", order);
    }
  }

  static detail::Pieces<Real> rebuilt(const Coefficients<Real>& given) {
    const detail::Table<Real> table(given.knots, given.values);
    const std::size_t count = table.intervals();
    const auto require = [&](const char* name, const std::vector<Real>& list, bool optional) {
      if (list.size() != count && !(optional && list.empty())) {
        detail::fail("there are ", count, " intervals but ", list.size(), " ", name);
      }
      detail::require_finite<Real>(name, list);
    };
    require("left_bends", given.left_bends, false);
    require("right_bends", given.right_bends, false);
    require("residues", given.residues, true);
    require("rises", given.rises, true);
    // Slopes of other intervals are left by a caller that cuts or joins the other lists only.
    const std::size_t pairs = given.left_slopes.size();
    const bool stale = pairs != count && pairs == given.right_slopes.size();
    if (!stale) {
      require("left_slopes", given.left_slopes, false);
      require("right_slopes", given.right_slopes, false);
    }
    if (!given.residues.empty() && given.shape != Shape::rational) {
      detail::fail("residues belong to the rational shape only");
    }
    detail::Nodes<Real> nodes(table.size());
    for (std::size_t i = 0; i < count; ++i) {
      nodes[i] = {given.knots[i], given.values[i], given.left_bends[i], given.right_bends[i]};
    }
    nodes.back() = {given.knots.back(), given.values.back(), Real(0), Real(0)};
    const auto tension = given.tension.empty() ? Tension<Real>() : Tension<Real>(given.tension);
    detail::Shapes<Real> shapes(given.shape, tension, table.x());
    shapes.keep_residues(given.residues);
    detail::Buffer<detail::EndSlopes<Real>> slopes;
    for (std::size_t i = 0; i < pairs && !stale && given.shape == Shape::cubic; ++i) {
      slopes.push_back({given.left_slopes[i], given.right_slopes[i]});
    }
    detail::Pieces<Real> pieces(std::move(nodes), std::move(shapes),
                                {given.monotone, given.periodic, given.straight}, nullptr,
                                std::move(slopes));
    pieces.keep_rises(given.rises);
    return pieces;
  }

  detail::Extension<Real> extension() const { return {*pieces_, mode_}; }

  std::shared_ptr<const detail::Pieces<Real>> pieces_;
  Extrapolation mode_ = Extrapolation::error;
};

// Not inline, so that `extern template` spares other sources the vector kernels.
template <class Real>
void Spline<Real>::evaluate(std::span<const Real> points, std::span<Real> values, int order) const {
  require_order(order);
  if (points.size() != values.size()) {
    detail::fail("there are ", points.size(), " points but room for ", values.size(), " values");
  }
  const auto alone = [&](const Real& x) { return order == 0 ? (*this)(x) : derivative(x, order); };
  detail::evaluate_batch(*pieces_, points, values, order, alone);
}

// The outcome of a search for tension. At its limit it gives its last fit, not converged.
template <class Fit>
struct Search {
  Fit fit;
  int iterations;  // fits made
  bool converged;
};

}  // namespace splineref
