// Σ w·r² and n − df of the smoothing spline at several λ, in one pass and with no storage.
//
// The spline is the mean of an integrated Wiener process of intensity 1/λ, seen through noise of
// variance ρ/w at ρ = 1 (Wahba, J. R. Stat. Soc. B 40, 1978). Kalman's filter gives the innovations
// v and their variances F, and then
//
//     Σ w·r² = −∂/∂ρ Σ v²/F,        n − df = ∂/∂ρ Σ log F.
//
// The derivatives are carried along as dual numbers. With the determinant of the covariance kept
// beside its entries, the covariance is updated without a subtraction.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <span>

#include <splineref/detail/least_squares/lambda_search.hpp>
#include <splineref/detail/simd/lanes.hpp>
#include <splineref/detail/simd/vector_pair.hpp>

namespace splineref::detail {

struct FilterPoint {
  double step;  // from the point before
  double y;
  double variance;  // 1/w
};

// A value and its derivative in ρ. `V` is double, or a vector with a λ in each lane.
template <class V>
struct Dual {
  V value;
  V change;

  SPLINEREF_INLINE friend Dual operator+(const Dual& a, const Dual& b) {
    return {a.value + b.value, a.change + b.change};
  }
  SPLINEREF_INLINE friend Dual operator-(const Dual& a, const Dual& b) {
    return {a.value - b.value, a.change - b.change};
  }
  SPLINEREF_INLINE friend Dual operator*(const Dual& a, const Dual& b) {
    return {a.value * b.value, a.value * b.change + a.change * b.value};
  }
  SPLINEREF_INLINE Dual times(const V& factor) const { return {value * factor, change * factor}; }
  SPLINEREF_INLINE Dual plus(const V& term) const { return {value + term, change}; }
};

// For the intensity q = 1/λ, adds Σ w·r² to `squares` and n − df to `freedom`.
template <class V>
SPLINEREF_INLINE void run_filter(std::span<const FilterPoint> points, const V& q, V& squares,
                                 V& freedom) {
  // The first two points determine the value and slope, and their covariance [p11 p12; p12 p22].
  const auto [first_step, second_y, second_variance] = points[1];
  const Dual<V> first_noise{points[0].variance, points[0].variance};
  Dual<V> s{second_y, 0};
  Dual<V> d{(second_y - points[0].y) / first_step, 0};
  Dual<V> p11{second_variance, second_variance};
  Dual<V> p12 = p11.times(1 / first_step);
  const Dual<V> given_value =
      first_noise.times(1 / (first_step * first_step)).plus(q * (first_step / 3));
  Dual<V> p22 = given_value + p12.times(1 / first_step);
  Dual<V> det = p11 * given_value;
  for (const auto& [h, y, variance] : points.subspan(2)) {
    // Over the step, the process adds the covariance [q11 q12; q12 q22].
    const V q22 = q * h;
    const V q12 = q * (h * h / 2);
    const V q11 = q * (h * h * h / 3);
    det = (det + p11.times(q22) + p12.times(q12 + q12) + p22.times(q11)).plus(q11 * q22 * 0.25);
    const Dual<V> part = p11 + p12.times(h);
    const Dual<V> cross = p12 + p22.times(h);
    p11 = (part + cross.times(h)).plus(q11);
    p12 = cross.plus(q12);
    p22 = p22.plus(q22);

    const Dual<V> noise{variance, variance};
    const Dual<V> total = p11 + noise;
    const V reciprocal = 1 / total.value;
    const V log_change = total.change * reciprocal;
    const Dual<V> inverse{reciprocal, -log_change * reciprocal};
    const Dual<V> gap{y - s.value, -s.change};
    const Dual<V> innovation = gap - d.times(h);
    squares = squares - (innovation * innovation * inverse).change;
    freedom = freedom + log_change;

    // d + p12·innovation/F, without the huge terms that follow a tiny step.
    d = (d * (noise + part).plus(q11 * -0.5) + p12 * gap) * inverse;
    const Dual<V> share = noise * inverse;
    s = (share * innovation).times(-1).plus(y);
    p22 = p22 * share + det * inverse;
    p11 = p11 * share;
    p12 = p12 * share;
    det = det * share;
  }
}

#if defined(SPLINEREF_HAS_VECTORS)

template <class Set>
SPLINEREF_INLINE void filter_in_lanes(std::span<const FilterPoint> points,
                                      std::span<LambdaTrial> trials) {
  using One = Lanes<double, Set>;
  using V = std::conditional_t<(One::lanes < trials_per_pass), VectorPair<One>, One>;
  for (std::size_t first = 0; first < trials.size(); first += V::lanes) {
    const std::size_t count = std::min(V::lanes, trials.size() - first);
    std::array<std::array<double, V::lanes>, 2> numbers{};
    for (std::size_t k = 0; k < V::lanes; ++k) {
      numbers[0][k] = std::exp(-trials[first + std::min(k, count - 1)].log_lambda);
    }
    V squares = 0;
    V freedom = 0;
    run_filter(points, V::load(numbers[0].data()), squares, freedom);
    squares.store(numbers[0].data());
    freedom.store(numbers[1].data());
    for (std::size_t k = 0; k < count; ++k) {
      trials[first + k].residual_sum = numbers[0][k];
      trials[first + k].residual_freedom = numbers[1][k];
    }
  }
}

#endif

// For two or more points. The same operations in the same order on every processor.
inline void evaluate_by_filter(
    std::span<const FilterPoint> points, std::span<LambdaTrial> trials,
    [[maybe_unused]] InstructionSet instructions = best_instruction_set()) {
#if defined(SPLINEREF_HAS_VECTORS)
  with_set(instructions, [&]<class Set>(Set /*set*/) {
    Set::template call<filter_in_lanes<Set>>(points, trials);
  });
#else
  for (LambdaTrial& trial : trials) {
    trial.residual_sum = trial.residual_freedom = 0;
    run_filter(points, std::exp(-trial.log_lambda), trial.residual_sum, trial.residual_freedom);
  }
#endif
}

}  // namespace splineref::detail
