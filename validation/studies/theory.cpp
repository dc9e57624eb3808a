// The orders of convergence that theory gives. validation/accuracy.md has the derivations.
#include <algorithm>

#include "validation/studies/convergence.hpp"

namespace splineref::validation {
namespace {

// Of the method alone, with exact ends, on a function with four continuous derivatives. A cubic
// piece whose slopes are wrong by O(h^q) has order q + 1, and 4 at most.
std::optional<int> order_of_method(const Approximation& approximation) {
  const Variant& variant = *approximation.variant;
  const std::string_view method = variant.method->name;
  const bool even = approximation.spacing == Spacing::even;
  const bool peaked = approximation.target == Target::runge;
  if (method == "cubic" || method == "optimal") {
    return 4;
  }
  if (method == "hermite") {  // a parabola's slope is wrong by O(h²)
    return variant.option == VariantOption::given_slopes ? 4 : 3;
  }
  if (method == "hyperbolic" || method == "rational") {  // under fixed tension no piece is x²
    return variant.option == VariantOption::per_length ? 4 : 2;
  }
  if (method == "local-parameter") {  // on ragged steps not even a line is reproduced
    return even ? 4 : 1;
  }
  if (method == "steffen") {  // the end slope is a secant
    return 2;
  }
  // The rest average two secants. That is the parabola's slope to O(h²) only on even steps, and
  // only while the weights are equal to O(h), which at a peak only Akima's are.
  if (method == "akima") {
    return even ? 3 : 2;
  }
  if (method == "pchip" || method == "makima") {
    return even && !peaked ? 3 : 2;
  }
  return std::nullopt;
}

}  // namespace

std::optional<int> theoretical_order(const Approximation& approximation) {
  const Variant& variant = *approximation.variant;
  const std::optional<int> order = order_of_method(approximation);
  if (!order) {
    return std::nullopt;
  }
  if (approximation.target == Target::kink) {  // no smooth piece comes nearer than O(h)
    return 1;
  }
  // s″ is wrong by O(1) at a natural end, and the limiter makes a slope wrong by O(h) at a peak.
  const bool natural = variant.option == VariantOption::none && !variant.method->ends.empty() &&
                       variant.ends == EndKind::natural;
  const bool clipped =
      variant.option == VariantOption::limiter && approximation.target == Target::runge;
  return natural || clipped ? std::min(*order, 2) : order;
}

}  // namespace splineref::validation
