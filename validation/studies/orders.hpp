// The order of convergence that theory predicts on a smooth function. validation/accuracy.md has
// the derivations.
#pragma once

#include <array>
#include <optional>

#include "validation/studies/approximation.hpp"

namespace splineref::validation {

// Why an order is not the best that the method reaches.
enum class OrderCause {
  tension,  // that stays fixed as the steps shrink
  uneven_steps,
  peak,
  natural_end,
  wrong_end,  // any other end that the function does not meet
  // Theory does not know these, but a study can see them.
  singularity,
  rounding_floor,
  unbounded,
  not_settled,
};

// At an end, derivative `order` of the spline is wrong by `size` however short the step. The values
// there then converge with that order.
struct EndDefect {
  int order;
  Wide size;
  bool is_natural;
};

using EndDefects = std::array<std::optional<EndDefect>, 2>;  // left and right

EndDefects end_defects(const Scheme& scheme, const Formula& f, const Wide& from, const Wide& to);

struct PredictedOrder {
  double order;
  std::optional<OrderCause> cause{};
};

// Of that derivative, in the number of intervals. None for a search, for smoothing, for fixed knots
// and where no theory is known to us.
std::optional<PredictedOrder> predicted_order(const Scheme& scheme, const Refinement& mesh,
                                              bool has_peak, const EndDefects& defects,
                                              int derivative);

}  // namespace splineref::validation
