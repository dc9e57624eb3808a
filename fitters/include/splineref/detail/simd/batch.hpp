// Values or derivatives at many points. Runs of points in one interval share its coefficients, and
// the others go in blocks. Whatever a kernel declines is done alone, so it behaves exactly as it
// does alone.
#pragma once

#include <span>

#include <splineref/detail/simd/kernels.hpp>
#include <splineref/detail/simd/word_lanes.hpp>

namespace splineref::detail {

// The kernels for one spline and order. Either may be missing.
template <class Real>
struct ChosenKernels {
  std::size_t (*runs)(const Pieces<Real>*, const Real*, Real*, std::size_t) = nullptr;
  bool (*block)(const Pieces<Real>*, const Real*, Real*) = nullptr;
};

#if defined(SPLINEREF_HAS_VECTORS)

template <int Order, class Set, class Form, class Real>
ChosenKernels<Real> kernels_of_form([[maybe_unused]] const Pieces<Real>& pieces) {
  constexpr bool is_cubic =
      std::is_same_v<Form, CubicShape<Real>> || std::is_same_v<Form, FromSlopes>;
  if constexpr (std::is_same_v<Real, double> || std::is_same_v<Real, float>) {
    using Chosen = Kernels<Real, Lanes<Real, Set>, Form, Order>;
    // A block gathers nodes and slopes only.
    const bool gathers = pieces.shapes().uniform() && (Order != 1 || pieces.rises().empty());
    const ChosenKernels<Real> kernels{Set::template call<Chosen::runs>,
                                      Set::template call<Chosen::block>};
    return {kernels.runs, gathers ? kernels.block : nullptr};
  } else if constexpr (std::is_same_v<Real, DoubleWord<double>> && Set::has_fma && is_cubic) {
    return {Set::template call<Kernels<Real, WordLanes<Set>, Form, Order>::runs>};
  } else {
    return {};
  }
}

#endif

template <int Order, class Real>
ChosenKernels<Real> choose_kernels([[maybe_unused]] const Pieces<Real>& pieces,
                                   [[maybe_unused]] InstructionSet instructions) {
#if defined(SPLINEREF_HAS_VECTORS)
  if (pieces.monotone() && pieces.shapes().kind() != Shape::cubic) {
    return {};  // no kernel keeps such a piece between its values, and no fitter makes one
  }
  return with_set(instructions, [&]<class Set>(Set /*set*/) {
    if constexpr (Order < 2) {
      if (!pieces.slopes().empty()) {
        return kernels_of_form<Order, Set, FromSlopes>(pieces);
      }
    }
    return pieces.shapes().visit(0, [&]<class Kind>(const Kind& /*shape*/) {
      return kernels_of_form<Order, Set, Kind>(pieces);
    });
  });
#else
  return {};
#endif
}

template <class Real>
ChosenKernels<Real> choose_kernels(const Pieces<Real>& pieces, int order,
                                   InstructionSet instructions) {
  switch (order) {
    case 0:
      return choose_kernels<0>(pieces, instructions);
    case 1:
      return choose_kernels<1>(pieces, instructions);
    case 2:
      return choose_kernels<2>(pieces, instructions);
    default:
      return {};
  }
}

// `alone` evaluates one point, wherever it lies.
template <class Real, class Alone>
void evaluate_batch(const Pieces<Real>& pieces, const ChosenKernels<Real>& kernels,
                    std::span<const Same<Real>> points, std::span<Same<Real>> values,
                    const Alone& alone) {
  require_room(points.size(), values.size());
  for (std::size_t k = 0; k < points.size();) {
    if (kernels.runs != nullptr) {
      k += kernels.runs(&pieces, points.data() + k, values.data() + k, points.size() - k);
    }
    const std::size_t stop = std::min(k + block_size, points.size());
    if (stop - k == block_size && kernels.block != nullptr &&
        kernels.block(&pieces, &points[k], &values[k])) {
      k = stop;
    }
    for (; k < stop; ++k) {
      values[k] = alone(points[k]);
    }
  }
}

}  // namespace splineref::detail
