// B-splines for every shape: l + 2 functions on l knots, four of them alive in each interval.
// With them least squares needs no constraint, and its matrix is banded.
//
// Write a piece as L(x) + A·Θ(u) + B·Θ(t), with L linear and Θ = ψ + t, which vanishes to second
// order at 0. If s is C2 at a knot, the lines of its two pieces cross at a fixed distance δ from
// it, and their slopes differ by k·s″, where
//
//     k = Σ h·(α + 1)/β over the two intervals,      δ = (h²/β after − h²/β before)/k.
//
// So the lines form a polygon. Its corners and the two end values are the B-spline coefficients;
// for the cubic they are the usual ones, at Greville's points.
#pragma once

#include <array>
#include <span>
#include <vector>

#include <splineref/detail/arithmetic/double_word.hpp>
#include <splineref/detail/evaluate/shapes.hpp>
#include <splineref/detail/solve/scaling.hpp>

namespace splineref::detail {

// One number for each of the B-splines i … i + 3 of interval i.
template <class Number>
using Local = std::array<Number, 4>;

template <class Number>
Number dot(const Local<Number>& factors, const Number* values) {
  return factors[0] * values[0] + factors[1] * values[1] + factors[2] * values[2] +
         factors[3] * values[3];
}

// One interval of a spline.
template <class Number>
struct LocalPiece {
  Number start_value;
  Number rise;
  Number left_bend;
  Number right_bend;
};

// A smaller Θ counts as zero, so that its square cannot underflow.
template <class Real>
AtLeastDouble<Real> negligible_theta() {
  const AtLeastDouble<Real> e = work_epsilon<Real>();
  return e * e * e;
}

// Lengths are in units of a power of two near the distance between the end knots. A periodic
// basis continues the knots around both ends, so that its last three functions are its first three.
template <class Real, class Work>
class LocalBasis {
 public:
  LocalBasis(std::span<const Real> knots, const Shapes<Real>& shapes, bool wraps)
      : scale_(AtLeastDouble<Real>(knots.back() - knots.front())), wraps_(wraps) {
    knots_.reserve(knots.size());
    for (const Real& knot : knots) {
      knots_.push_back(scale_.apply(knot));
    }
    std::vector<Work> tensions(shapes.uniform() ? 1 : intervals());
    for (std::size_t i = 0; i < tensions.size(); ++i) {
      tensions[i] = Work(shapes.tension(i));
    }
    shapes_ = Shapes<Work>(shapes.kind(), tensions);
    connect();
  }

  std::size_t intervals() const { return knots_.size() - 1; }
  const Scale<AtLeastDouble<Real>>& scale() const { return scale_; }
  Work width(std::size_t i) const { return Work(knots_[i + 1]) - Work(knots_[i]); }
  const Shapes<Work>& shapes() const { return shapes_; }

  Position<Work> position(std::size_t i, const Real& x) const {
    const Work point = scale_.apply(x);
    const Work h = width(i);
    return {(point - Work(knots_[i])) / h, (Work(knots_[i + 1]) - point) / h};
  }

  // The four functions of interval i. Those that vanish at a knot are exactly zero there.
  Local<Work> at(std::size_t i, const Position<Work>& where) const {
    if (!wraps_ && i == 0 && where.t == 0) {
      return {Work(1), Work(0), Work(0), Work(0)};
    }
    if (!wraps_ && i + 1 == intervals() && where.u == 0) {
      return {Work(0), Work(0), Work(0), Work(1)};
    }
    const BasisTerms& c = intervals_[i];
    const Work left = theta(i, where.mirrored());
    const Work right = theta(i, where);
    const Work first = c.outer_left * left;
    const Work last = c.outer_right * right;
    const Work along =
        (c.start + c.stride * where.t) + (c.inner_left * left - c.inner_right * right);
    return {first, (1 - along) - first, along - last, last};
  }
  Local<Work> at(std::size_t i, const Real& x) const { return at(i, position(i, x)); }
  // Once for each row. Inlining it whole saves a third of a fit in double, but for a multiprecision
  // type it would take minutes to compile.
  [[gnu::flatten]] Local<Work> at(std::size_t i, const Real& x) const
    requires std::is_same_v<Real, double>
  {
    return at(i, position(i, x));
  }

  // Their first or second derivatives in t, at t = 0 or 1.
  Local<Work> derivatives(std::size_t i, int order, bool at_end) const {
    Local<Work> result{};
    for (std::size_t k = 0; k < 4; ++k) {
      Local<Work> unit{};
      unit[k] = 1;
      const LocalPiece<Work> p = piece(i, unit.data());
      const Work& own_bend = at_end ? p.right_bend : p.left_bend;
      const Work turn = shapes_.alpha(i) * own_bend + (at_end ? p.left_bend : p.right_bend);
      const Work slope = at_end ? Work(p.rise + turn) : Work(p.rise - turn);
      result[k] = order == 1 ? slope : Work(shapes_.beta(i) * own_bend);
    }
    if (order == 1) {
      result[at_end ? 0 : 3] = 0;
    }
    return result;
  }

  // Interval i, from its four coefficients.
  LocalPiece<Work> piece(std::size_t i, const Work* coefficients) const {
    const BasisTerms& c = intervals_[i];
    const Work middle = coefficients[2] - coefficients[1];
    const Work a = c.inner_left * middle - c.outer_left * (coefficients[1] - coefficients[0]);
    const Work b = c.outer_right * (coefficients[3] - coefficients[2]) - c.inner_right * middle;
    return {coefficients[1] + (c.start * middle + a), c.stride * middle + (b - a), a, b};
  }

 private:
  // Differences of coefficients give the bends; L is coefficient 1 + (start + stride·t)·(2 − 1).
  struct BasisTerms {
    Work outer_left;
    Work inner_left;
    Work inner_right;
    Work outer_right;
    Work start;
    Work stride;
  };

  // Θ = ψ + t, for any t short of a pole. The hyperbolic one is odd.
  Work theta(std::size_t i, const Position<Work>& at) const {
    if (shapes_.kind() != Shape::hyperbolic) {
      return shapes_.visit(i, [&](const auto& shape) { return shape.theta(at); });
    }
    if (at.t < 0) {
      return -theta(i, Position<Work>::at(-at.t));
    }
    const Work value = shapes_.template get<HyperbolicShape<Work>>(i).theta(at);
    return static_cast<AtLeastDouble<Real>>(value) < negligible_theta<Real>() ? Work(0) : value;
  }

  void connect() {
    const std::size_t count = intervals();
    // Entry j + 2 belongs to interval j. Unless the basis wraps, those beyond the ends are empty.
    std::vector<Work> step(count + 4, Work(0));
    std::vector<Work> sag = step;
    std::vector<Work> reach = step;
    for (std::size_t j = wraps_ ? 0 : 2; j < count + (wraps_ ? 4 : 2); ++j) {
      const std::size_t i = (j + 2 * count - 2) % count;
      step[j] = width(i);
      const Work ratio = step[j] / shapes_.beta(i);
      sag[j] = step[j] * ratio;
      reach[j] = (shapes_.alpha(i) + 1) * ratio;
    }
    // k and δ of the knot before entry j.
    const auto k = [&](std::size_t j) -> Work { return reach[j - 1] + reach[j]; };
    std::vector<Work> shift(count + 4, Work(0));
    for (std::size_t j = wraps_ ? 1 : 2; j < count + (wraps_ ? 4 : 3); ++j) {
      shift[j] = (sag[j] - sag[j - 1]) / k(j);
    }
    const auto gap = [&](std::size_t j) -> Work { return step[j] + (shift[j + 1] - shift[j]); };
    intervals_.reserve(count);
    for (std::size_t j = 2; j < count + 2; ++j) {
      const Work left = sag[j] / k(j);
      const Work right = sag[j] / k(j + 1);
      const Work own = gap(j);
      intervals_.push_back({left / gap(j - 1), left / own, right / own, right / gap(j + 1),
                            -shift[j] / own, step[j] / own});
    }
  }

  Scale<AtLeastDouble<Real>> scale_;
  bool wraps_;
  std::vector<AtLeastDouble<Real>> knots_;
  Shapes<Work> shapes_;
  std::vector<BasisTerms> intervals_;
};

}  // namespace splineref::detail
