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

template <class Real, class Set, class Form, int Order>
ChosenKernels<Real> kernels_of_form([[maybe_unused]] const Pieces<Real>& pieces) {
  if constexpr (std::is_floating_point_v<Real>) {
    using Chosen = Kernels<Real, Lanes<Real, Set>, Form, Order>;
    // A block gathers nodes and slopes only.
    const bool gathers = pieces.shapes().uniform() && pieces.shapes().residues().empty() &&
                         (Order != 1 || pieces.rises().empty());
    ChosenKernels<Real> kernels{Set::template call<Chosen::runs>,
                                Set::template call<Chosen::block>};
    return {kernels.runs, gathers ? kernels.block : nullptr};
  } else if constexpr (std::is_same_v<Form, CubicShape<Real>> ||
                       std::is_same_v<Form, HermiteForm<Real>>) {
    return {Set::template call<Kernels<Real, WordLanes<Set>, Form, Order>::runs>};
  } else {
    return {};  // a shape with tension, in double-double
  }
}

template <class Real, class Set, int Order>
ChosenKernels<Real> kernels_of_order(const Pieces<Real>& pieces) {
  if constexpr (Order < 2) {
    if (!pieces.end_slopes().empty()) {
      return kernels_of_form<Real, Set, HermiteForm<Real>, Order>(pieces);
    }
  }
  return pieces.shapes().visit(0, [&]<class Kind>(const Kind& /*shape*/) {
    return kernels_of_form<Real, Set, Kind, Order>(pieces);
  });
}

template <class Real, class Set>
ChosenKernels<Real> kernels_of_set(const Pieces<Real>& pieces, int order) {
  switch (order) {
    case 0:
      return kernels_of_order<Real, Set, 0>(pieces);
    case 1:
      return kernels_of_order<Real, Set, 1>(pieces);
    case 2:
      return kernels_of_order<Real, Set, 2>(pieces);
    default:
      return {};
  }
}

#endif

template <class Real>
ChosenKernels<Real> choose_kernels([[maybe_unused]] const Pieces<Real>& pieces,
                                   [[maybe_unused]] int order,
                                   [[maybe_unused]] InstructionSet instructions) {
#if defined(SPLINEREF_HAS_VECTORS)
  if (pieces.monotone() && pieces.shapes().kind() != Shape::cubic) {
    return {};  // no kernel keeps such a piece between its values, and no fitter makes one
  }
  return with_set(instructions, [&]<class Set>(Set /*set*/) -> ChosenKernels<Real> {
    if constexpr (std::is_same_v<Real, double> || std::is_same_v<Real, float> ||
                  (std::is_same_v<Real, DoubleWord<double>> && Set::has_fma)) {
      return kernels_of_set<Real, Set>(pieces, order);
    } else {
      return {};
    }
  });
#else
  return {};
#endif
}

// `alone` evaluates one point, wherever it lies.
template <class Real, class Alone>
void evaluate_batch(const Pieces<Real>& pieces, std::span<const Real> points,
                    std::span<Real> values, int order, const Alone& alone,
                    InstructionSet instructions = best_instruction_set()) {
  const ChosenKernels<Real> kernels = choose_kernels(pieces, order, instructions);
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
