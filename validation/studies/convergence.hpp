// How the error of each variant falls as the steps shrink, beside what theory says.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>

#include "reference/datasets/functions.hpp"
#include "validation/methods/subject.hpp"
#include "validation/studies/polyline.hpp"
#include "validation/studies/variants.hpp"

namespace splineref::validation {

// Ragged steps repeat the pattern 5 : 12 : 6 : 9 : 4 : 11 : 10 : 7. Random steps would change the
// error's constant from one mesh to the next, and blur the order. A pattern of four is too short:
// on it the errors of Akima's slopes cancel in s‴.
enum class Spacing { even, ragged };
enum class Target { smooth, runge, kink };

inline constexpr std::array spacings{Spacing::even, Spacing::ragged};
inline constexpr std::array targets{Target::smooth, Target::runge, Target::kink};

std::string_view name(Spacing spacing);
std::string_view name(Target target);

// Each target with each spacing.
std::vector<std::pair<Target, Spacing>> convergence_settings();

// Ends and given slopes take the function's own derivatives. The tension is fixed.
struct Approximation {
  const Variant* variant;
  Target target;
  Spacing spacing;

  // Periodic ends have periodic functions.
  const reference::TestFunction& function() const;
};

inline constexpr double fixed_tension = 3;
inline constexpr double fixed_tension_per_length = 5;

// False for mixed and general ends, which add no order of their own.
bool in_convergence_study(const Variant& variant);

using PerDerivative = std::array<double, derivative_orders>;

// The greatest |s − f|, |s′ − f′| … over the probes from `margin` to 1 − margin. The number of
// intervals is a multiple of 8.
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

// The worst interval may lie a whole pattern from where the function is hardest. On the coarser
// mesh that moves the error by up to a fifth, which is 0.14 in the order, and the next term of the
// error adds a few hundredths. A wrong order is off by 1.
inline constexpr double order_limit = 0.25;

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
