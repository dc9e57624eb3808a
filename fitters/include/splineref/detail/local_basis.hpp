// B-splines for every shape: l + 2 functions on l knots, four of them alive in each interval.
// With them least squares needs no constraint, and its matrix is banded.
//
// Write a piece as L(x) + A·Θ(u) + B·Θ(t), with L linear and Θ = ψ + t, which vanishes to second
// order at 0. If s is C2 at a knot, the lines of its two pieces cross at a fixed distance δ from
// it, and their slopes differ by k·s″, where
//
//     k = Σ h·(α + 1)/β over the two intervals,      δ = (h²/β after − h²/β before)/k.
//
// So the lines form a polygon, whose corners are the controls; the two end values are two more.
// For the cubic these are the usual B-spline coefficients, at Greville's points.
#pragma once

#include <array>
#include <span>
#include <vector>

#include <splineref/detail/pieces.hpp>

namespace splineref::detail {

// One number for each of the controls i … i + 3 of interval i.
template <class Real>
using Local = std::array<Real, 4>;

template <class Real>
class LocalBasis {
 public:
  LocalBasis(std::span<const Real> knots, Shapes<Real> shapes)
      : mesh_(flat(knots), std::move(shapes)), intervals_(mesh_.size()) {
    const Scale<Real> scale(Real(knots.back() - knots.front()));
    const std::size_t count = mesh_.size();
    // Entry j + 1 belongs to interval j; the two empty intervals beyond the ends stay zero.
    std::vector<Real> step(count + 2, Real(0));
    std::vector<Real> sag = step;
    std::vector<Real> reach = step;
    for (std::size_t i = 0; i < count; ++i) {
      const Real h = step[i + 1] = scale.apply(mesh_[i].width());
      const Real weight = h / mesh_.shapes().beta(i);
      sag[i + 1] = h * weight;
      reach[i + 1] = (mesh_.shapes().alpha(i) + 1) * weight;
    }
    const auto k = [&](std::size_t knot) -> Real { return reach[knot] + reach[knot + 1]; };
    std::vector<Real> shift(count + 3, Real(0));  // entry j + 1 is δ of knot j
    for (std::size_t j = 0; j <= count; ++j) {
      shift[j + 1] = (sag[j + 1] - sag[j]) / k(j);
    }
    const auto gap = [&](std::size_t j) -> Real { return step[j] + (shift[j + 1] - shift[j]); };
    for (std::size_t i = 0; i < count; ++i) {
      const Real left = sag[i + 1] / k(i);
      const Real right = sag[i + 1] / k(i + 1);
      const Real own = gap(i + 1);
      intervals_[i] = {left / gap(i),      left / own,          right / own,
                       right / gap(i + 2), -shift[i + 1] / own, step[i + 1] / own};
    }
  }

  // The knots and shapes, with all values zero.
  const Pieces<Real>& mesh() const { return mesh_; }
  std::size_t size() const { return mesh_.size() + 3; }

  // The four functions at a point of interval i.
  Local<Real> at(std::size_t i, const Real& x) const {
    const Position<Real> where = mesh_[i].position(x);
    const Interval& c = intervals_[i];
    const Real left = theta(i, where.mirrored());
    const Real right = theta(i, where);
    const Real first = c.outer_left * left;
    const Real last = c.outer_right * right;
    const Real along =
        (c.start + c.stride * where.t) + (c.inner_left * left - c.inner_right * right);
    return {first, (1 - along) - first, along - last, last};
  }

  // The piece of interval i with these controls, as the nodes at its two ends.
  std::array<Node<Real>, 2> piece(std::size_t i, const Local<Real>& controls) const {
    const Interval& c = intervals_[i];
    const Real middle = controls[2] - controls[1];
    const Real a = c.inner_left * middle - c.outer_left * (controls[1] - controls[0]);
    const Real b = c.outer_right * (controls[3] - controls[2]) - c.inner_right * middle;
    return {{{mesh_[i].start().x, controls[1] + (c.start * middle + a), a, b},
             {mesh_[i].end().x, controls[1] + ((c.start + c.stride) * middle + b), 0, 0}}};
  }

 private:
  // Differences of controls give the bends; L is control 1 + (start + stride·t)·(2 − 1).
  struct Interval {
    Real outer_left;
    Real inner_left;
    Real inner_right;
    Real outer_right;
    Real start;
    Real stride;
  };

  static Nodes<Real> flat(std::span<const Real> knots) {
    Nodes<Real> nodes(knots.size());
    for (std::size_t i = 0; i < knots.size(); ++i) {
      nodes[i] = {knots[i], Real(0), Real(0), Real(0)};
    }
    return nodes;
  }

  Real theta(std::size_t i, const Position<Real>& where) const {
    return mesh_.shapes().visit(i, [&](const auto& shape) { return shape.theta(where); });
  }

  Pieces<Real> mesh_;
  std::vector<Interval> intervals_;
};

}  // namespace splineref::detail
