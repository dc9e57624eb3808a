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
#include <cstring>
#include <span>
#include <vector>

#include <splineref/detail/arithmetic/instruction_sets.hpp>
#include <splineref/detail/arithmetic/lanewise.hpp>
#include <splineref/detail/least_squares/lambda_search.hpp>

namespace splineref::detail {

struct FilterPoint {
  double step;  // from the point before
  double y;
  double variance;  // 1/w
};

#if defined(__GNUC__)
using LambdaLanes [[gnu::vector_size(trials_per_pass * sizeof(double))]] = double;
#else
using LambdaLanes = double;
#endif

// A value and its derivative in ρ, for each λ of a pass.
struct DualLanes {
  LambdaLanes value;
  LambdaLanes change;

  [[gnu::always_inline]] friend DualLanes operator+(const DualLanes& a, const DualLanes& b) {
    return {a.value + b.value, a.change + b.change};
  }
  [[gnu::always_inline]] friend DualLanes operator-(const DualLanes& a, const DualLanes& b) {
    return {a.value - b.value, a.change - b.change};
  }
  [[gnu::always_inline]] friend DualLanes operator*(const DualLanes& a, const DualLanes& b) {
    return {a.value * b.value, a.value * b.change + a.change * b.value};
  }
  template <class Constant>
  [[gnu::always_inline]] DualLanes times(const Constant& factor) const {
    return {value * factor, change * factor};
  }
  template <class Constant>
  [[gnu::always_inline]] DualLanes plus(const Constant& term) const {
    return {value + term, change};
  }
};

struct alignas(sizeof(LambdaLanes)) FilterPass {
  LambdaLanes intensity;  // 1/λ
  LambdaLanes residual_sum;
  LambdaLanes residual_freedom;
};

SPLINEREF_INLINE void run_filter(std::span<const FilterPoint> points, FilterPass* pass) {
  const LambdaLanes zero{};
  const LambdaLanes q = pass->intensity;
  // The first two points determine the value and slope, and their covariance [p11 p12; p12 p22].
  const auto [first_step, second_y, second_variance] = points[1];
  const DualLanes first_noise{zero + points[0].variance, zero + points[0].variance};
  DualLanes s{zero + second_y, zero};
  DualLanes d{zero + (second_y - points[0].y) / first_step, zero};
  DualLanes p11{zero + second_variance, zero + second_variance};
  DualLanes p12 = p11.times(1 / first_step);
  const DualLanes given_value =
      first_noise.times(1 / (first_step * first_step)).plus(q * (first_step / 3));
  DualLanes p22 = given_value + p12.times(1 / first_step);
  DualLanes det = p11 * given_value;
  LambdaLanes squares = zero;
  LambdaLanes freedom = zero;
  for (const auto& [h, y, variance] : points.subspan(2)) {
    // Over the step, the process adds the covariance [q11 q12; q12 q22].
    const LambdaLanes q22 = q * h;
    const LambdaLanes q12 = q * (h * h / 2);
    const LambdaLanes q11 = q * (h * h * h / 3);
    det = (det + p11.times(q22) + p12.times(q12 + q12) + p22.times(q11)).plus(q11 * q22 * 0.25);
    const DualLanes part = p11 + p12.times(h);
    const DualLanes cross = p12 + p22.times(h);
    p11 = (part + cross.times(h)).plus(q11);
    p12 = cross.plus(q12);
    p22 = p22.plus(q22);

    const DualLanes noise{zero + variance, zero + variance};
    const DualLanes total = p11 + noise;
    const LambdaLanes reciprocal = 1 / total.value;
    const LambdaLanes log_change = total.change * reciprocal;
    const DualLanes inverse{reciprocal, -log_change * reciprocal};
    const DualLanes gap{y - s.value, -s.change};
    const DualLanes innovation = gap - d.times(h);
    squares -= (innovation * innovation * inverse).change;
    freedom += log_change;

    // d + p12·innovation/F, without the huge terms that follow a tiny step.
    d = (d * (noise + part).plus(q11 * -0.5) + p12 * gap) * inverse;
    const DualLanes share = noise * inverse;
    s = (share * innovation).times(-1.0).plus(y);
    p22 = p22 * share + det * inverse;
    p11 = p11 * share;
    p12 = p12 * share;
    det = det * share;
  }
  pass->residual_sum = squares;
  pass->residual_freedom = freedom;
}

// For two or more points. The same operations in the same order on every processor.
inline void evaluate_by_filter(std::span<const FilterPoint> points, std::span<Trial> trials) {
  constexpr std::size_t lanes = sizeof(LambdaLanes) / sizeof(double);
  for (std::size_t first = 0; first < trials.size(); first += lanes) {
    std::array<std::array<double, lanes>, 3> numbers{};  // a FilterPass, lane by lane
    const std::size_t count = std::min(lanes, trials.size() - first);
    for (std::size_t k = 0; k < lanes; ++k) {
      numbers[0][k] = std::exp(-trials[first + std::min(k, count - 1)].log_lambda);
    }
    FilterPass pass{};
    std::memcpy(&pass, numbers.data(), sizeof pass);
    call_with_best_set<run_filter>(points, &pass);
    std::memcpy(numbers.data(), &pass, sizeof pass);
    for (std::size_t k = 0; k < count; ++k) {
      trials[first + k].residual_sum = numbers[1][k];
      trials[first + k].residual_freedom = numbers[2][k];
    }
  }
}

}  // namespace splineref::detail
