// The fitters of one copy of the library. The source that includes this has renamed `splineref`.
#pragma once

#include <splineref/cubic.hpp>
#include <splineref/hyperbolic.hpp>

#include "validation/tests/remedies/remedies.hpp"

// Templates, so that nothing is instantiated before that source has specialised its function.
namespace splineref {

template <class Real>
Ends<Real> ends_from(const remedies::Table& table) {
  return {{static_cast<EndKind>(table.left.kind), table.left.value},
          {static_cast<EndKind>(table.right.kind), table.right.value}};
}

template <class Real>
remedies::Derivative derivative_of(const Spline<Real>& s) {
  return [s](Real x, int order, bool from_left) {
    return s.derivative(x, order, from_left ? Side::left : Side::right);
  };
}

template <class Table>
remedies::Derivative cubic_through(const Table& table) {
  return derivative_of(cubic(table.x, table.y, ends_from<RealOf<decltype(table.x)>>(table)));
}

template <class Table>
remedies::Derivative hyperbolic_through(const Table& table) {
  return derivative_of(
      hyperbolic(table.x, table.y, table.tension, ends_from<RealOf<decltype(table.x)>>(table)));
}

}  // namespace splineref
