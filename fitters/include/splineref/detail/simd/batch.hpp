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

template <int Order, class Set, class Real>
ChosenKernels<Real> kernels_in_set(const Pieces<Real>& pieces) {
  if (pieces.monotone() && pieces.shapes().kind() != Shape::cubic) {
    return {};  // no kernel keeps such a piece between its values, and no fitter makes one
  }
  if constexpr (Order < 2) {
    if (!pieces.slopes().empty()) {
      return kernels_of_form<Order, Set, FromSlopes>(pieces);
    }
  }
  return pieces.shapes().visit(0, [&]<class Kind>(const Kind& /*shape*/) {
    return kernels_of_form<Order, Set, Kind>(pieces);
  });
}

#endif

template <int Order, class Real>
ChosenKernels<Real> choose_kernels([[maybe_unused]] const Pieces<Real>& pieces,
                                   [[maybe_unused]] InstructionSet instructions) {
#if defined(SPLINEREF_HAS_VECTORS)
  return with_set(instructions,
                  [&]<class Set>(Set /*set*/) { return kernels_in_set<Order, Set>(pieces); });
#else
  return {};
#endif
}

// Kernels take most of a caller's time to compile. So on x86-64, derivatives have none of 16 bytes,
// and only a cubic that is evaluated from its bends has them for AVX-512.
template <int Order, class Real>
ChosenKernels<Real> derivative_kernels(const Pieces<Real>& pieces, InstructionSet instructions) {
#if defined(SPLINEREF_HAS_X86_VECTORS)
  if (instructions == InstructionSet::avx512 && pieces.shapes().kind() == Shape::cubic &&
      (Order == 2 || pieces.slopes().empty())) {
    return kernels_of_form<Order, Avx512, CubicShape<Real>>(pieces);
  }
  return instructions == InstructionSet::portable ? ChosenKernels<Real>{}
                                                  : kernels_in_set<Order, Avx2>(pieces);
#else
  return choose_kernels<Order>(pieces, instructions);
#endif
}

template <class Real>
ChosenKernels<Real> choose_kernels(const Pieces<Real>& pieces, int order,
                                   InstructionSet instructions) {
  switch (order) {
    case 0:
      return choose_kernels<0>(pieces, instructions);
    case 1:
      return derivative_kernels<1>(pieces, instructions);
    case 2:
      return derivative_kernels<2>(pieces, instructions);
    default:
      return {};
  }
}

// `alone` evaluates one point, wherever it lies.
template <class Real, class Alone>
void evaluate_batch(const Pieces<Real>& pieces, const ChosenKernels<Real>& kernels,
                    std::span<const Same<Real>> points, std::span<Same<Real>> values,
                    const Alone& alone) {
  points = batch_points(points, values);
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
