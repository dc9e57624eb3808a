// Values at many points.
#pragma once

#include <span>

#include <splineref/extrapolation.hpp>

namespace splineref::detail {

template <class Real>
void evaluate_batch(const Pieces<Real>& pieces, Extrapolation mode, std::span<const Real> points,
                    std::span<Real> values) {
  for (std::size_t i = 0; i < points.size(); ++i) {
    values[i] = pieces.covers(points[i])
                    ? pieces.derivative(points[i], 0, Side::right)
                    : Extension<Real>(pieces, mode).derivative(points[i], 0, Side::right);
  }
}

}  // namespace splineref::detail
