// The suite's own study of convergence: each variant on a few formulas.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>

#include "validation/methods/subject.hpp"
#include "validation/studies/approximation.hpp"
#include "validation/studies/polyline.hpp"
#include "validation/studies/variants.hpp"

namespace splineref::validation {

// The peak and the kink lie at 1/3, a point that halving the steps never makes a knot.
enum class Target { smooth, runge, kink };

inline constexpr std::array spacings{Spacing::even, Spacing::ragged};
inline constexpr std::array targets{Target::smooth, Target::runge, Target::kink};

std::string_view name(Target target);

// On [0, 1].
const Formula& formula_of(Target target, bool periodic = false);

// Each target with each spacing.
std::vector<std::pair<Target, Spacing>> convergence_settings();

// Ends and given slopes take the function's own derivatives. The tension is fixed.
struct Approximation {
  const Variant* variant;
  Target target;
  Spacing spacing;

  const Formula& function() const { return formula_of(target, variant->ends == EndKind::periodic); }
  Scheme scheme() const;
};

inline constexpr double fixed_tension = 3;
inline constexpr double fixed_tension_per_length = 5;

// False for mixed and general ends, which add no order of their own.
bool in_convergence_study(const Variant& variant);

using PerDerivative = std::array<double, derivative_orders>;

// The greatest |s − f|, |s′ − f′| … from `margin` to 1 − margin. They are sampled, so that they
// show a fault in evaluation too.
PerDerivative approximation_errors(const Subject& subject, const Approximation& approximation,
                                   std::size_t intervals, double margin = 0);

// From one mesh to another with four times the intervals.
struct ObservedOrders {
  std::size_t intervals;  // of the finer mesh
  PerDerivative errors;   // likewise
  PerDerivative orders;
};

ObservedOrders observed_orders(const Subject& subject, const Approximation& approximation,
                               double margin = 0);

// The order of the value; derivative k has k less. validation/accuracy.md has the derivations.
int theoretical_order(const Approximation& approximation);

// The error of each derivative against the number of intervals.
struct Ladder {
  Approximation approximation;
  std::array<Polyline, derivative_orders> in_double{};
  std::array<Polyline, derivative_orders> in_50_digits{};
};

// Each variant on the smooth function, with even steps.
std::vector<Ladder> variant_ladders(const std::vector<const Variant*>& variants, unsigned jobs);

// For each of the settings, a few variants that differ in order.
std::vector<std::vector<Ladder>> compared_ladders(unsigned jobs);

}  // namespace splineref::validation
