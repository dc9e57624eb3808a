// The numbers that a spline keeps for each knot. See shapes/position.hpp for the notation.
#pragma once

#include <span>

#include <splineref/detail/arithmetic/buffer.hpp>
#include <splineref/detail/arithmetic/real.hpp>

namespace splineref::detail {

// A knot, and the bends of the interval to its right (zero at the last knot). An interval is read
// from its own node and the first half of the next: 48 adjacent bytes in double.
template <class Real>
struct Node {
  Real x;
  Real y;
  Real left_bend;
  Real right_bend;
};

template <class Real>
using Nodes = Buffer<Node<Real>>;

// With every bend zero.
template <class Real>
Nodes<Real> polygon(std::span<const Real> x, std::span<const Real> y) {
  Nodes<Real> nodes(x.size());
  for (std::size_t i = 0; i < x.size(); ++i) {
    nodes[i] = {x[i], y[i], Real(0), Real(0)};
  }
  return nodes;
}

// The uncertainty of s − y[i] and of a slope in t. Each of their three terms has been rounded up to
// eight times, by ε/2 at most, in the fit and in the evaluation.
template <class Real>
inline Real rounding_of(const Node<Real>& start, const Real& rise) {
  return 4 * epsilon<Real>() * (abs(rise) + abs(start.left_bend) + abs(start.right_bend));
}

}  // namespace splineref::detail
