// The integral of a spline between its first and its last knot.
#pragma once

#include <splineref/detail/arithmetic/error_free.hpp>
#include <splineref/detail/evaluate/pieces.hpp>

namespace splineref::detail {

// Its error does not grow with the number of terms.
template <class Real>
struct CompensatedSum {
  Real rounded = 0;
  Real lost = 0;

  void add(const Real& term) {
    const Words<Real> exact = two_sum(rounded, term);
    rounded = exact.high;
    lost += exact.low;
  }
  Real total() const { return isfinite(rounded) ? Real(rounded + lost) : rounded; }
};

// Adds the intervals from i to before `stop`. Each is h·((y[i] + y[i+1])/2 + (A + B)·μ), where μ is
// the mean of ψ.
template <class Real>
CompensatedSum<Real> plus_whole_intervals(CompensatedSum<Real> sum, const Pieces<Real>& pieces,
                                          std::size_t i, std::size_t stop) {
  const Shapes<Real>& shapes = pieces.shapes();
  const auto mean_of_psi = [&](std::size_t k) {
    return shapes.visit(k, [](const auto& shape) -> Real {
      return shape.mean({Real(0), Real(1)}, {Real(1), Real(0)}, Real(0.5));
    });
  };
  const Node<Real>* nodes = pieces.nodes().data();
  const auto bends = [nodes](std::size_t k) -> Real {
    return nodes[k].left_bend + nodes[k].right_bend;
  };
  const auto area = [nodes](std::size_t k, const Real& departure) -> Real {
    const Real rise = nodes[k + 1].y - nodes[k].y;
    return (nodes[k + 1].x - nodes[k].x) * (nodes[k].y + (rise / 2 + departure));
  };
  if (shapes.uniform() && i < stop) {
    const Real mean = mean_of_psi(0);
    const auto part = [&](std::size_t k) { return area(k, bends(k) * mean); };
    for (; i + 4 <= stop; i += 4) {  // compensation costs as much as an interval does
      sum.add((part(i) + part(i + 1)) + (part(i + 2) + part(i + 3)));
    }
    for (; i < stop; ++i) {
      sum.add(part(i));
    }
  }
  for (; i < stop; ++i) {
    sum.add(area(i, (bends(i) + shapes.residue(i)) * mean_of_psi(i)));
  }
  return sum;
}

// For covered bounds, in either order.
template <class Real>
Real integral_inside(const Pieces<Real>& pieces, const Real& from, const Real& to) {
  if (from >= to) {
    return from == to ? Real(0) : Real(-integral_inside(pieces, to, from));
  }
  const std::size_t first = pieces.find(from);
  const std::size_t last = pieces.find(to, Side::left);
  if (first == last) {
    return pieces[first].integral(from, to);
  }
  CompensatedSum<Real> sum;
  sum.add(pieces[first].integral(from, pieces[first].end().x));
  sum = plus_whole_intervals(sum, pieces, first + 1, last);
  sum.add(pieces[last].integral(pieces[last].start().x, to));
  return sum.total();
}

}  // namespace splineref::detail
