#include "validation/studies/orders.hpp"

#include <algorithm>

#include "reference/functions/values.hpp"

namespace splineref::validation {
namespace {

constexpr int cubic_order = 4;

// The derivative that the end gets wrong, and what it makes it.
std::optional<EndDefect> condition_at(const Scheme& scheme, const End& end, std::size_t side) {
  const Problem& options = scheme.options;
  switch (options.end_rule()) {
    case EndRule::own:
      break;
    case EndRule::flat:
      return EndDefect{1, 0, false};
    case EndRule::secant:
    case EndRule::natural:
      return EndDefect{2, 0, options.end_rule() == EndRule::natural};
    case EndRule::parabola:
    case EndRule::quadratic:
    case EndRule::steffen:
    case EndRule::slatec:
      return EndDefect{3, 0, false};
  }
  if (scheme.own_slopes || scheme.own_ends.at(side) || traits(options.method).ends.empty()) {
    return std::nullopt;
  }
  switch (end.kind) {
    case EndKind::natural:  // in least squares it is no condition
      return options.has_own_knots() ? std::nullopt : std::optional(EndDefect{2, 0, true});
    case EndKind::slope:
      return EndDefect{1, end.value, false};
    case EndKind::curvature:
      return EndDefect{2, end.value, end.value == 0};
    case EndKind::general:
      return EndDefect{1, 0, false};
    case EndKind::parabolic:
      return EndDefect{3, 0, false};
    case EndKind::not_a_knot:
    case EndKind::periodic:
    case EndKind::fmm:
    case EndKind::lagrange:
      break;
  }
  return std::nullopt;
}

bool has_fixed_tension(const Problem& options) {
  return std::ranges::any_of(options.tension, [](const Wide& p) { return p != 0; });
}

// Away from the ends.
std::optional<PredictedOrder> inner_order(const Scheme& scheme, const Refinement& mesh,
                                          bool has_peak) {
  const Problem& options = scheme.options;
  const MethodTraits method = traits(options.method);
  const bool is_known = options.visit(
      [&](const Interpolation& fit) {  // these two act at a peak only now and then
        return !has_peak || (fit.limiter != Limiter::kluge && fit.limiter != Limiter::dougherty);
      },
      [&](const LeastSquaresFit& fit) { return scheme.knots_on_mesh && !fit.smoothness; },
      [](const SmoothingFit& /*fit*/) { return false; });
  if (!is_known || options.search != TensionSearch::none) {
    return std::nullopt;
  }
  PredictedOrder prediction{static_cast<double>(method.order.even)};
  const auto cap = [&](bool applies, int order, OrderCause cause) {
    if (applies && order < prediction.order) {
      prediction = {static_cast<double>(order), cause};
    }
  };
  // Exact slopes, and a tension that vanishes with the step, give the order of the cubic.
  if (scheme.own_slopes || method.takes_tension) {
    prediction.order = cubic_order;
    cap(has_fixed_tension(options), method.order.even, OrderCause::tension);
  } else {
    // Steps that vary smoothly differ by O(h²), which costs an order less than ragged ones.
    const bool is_rough = mesh.spacing == Spacing::ragged || mesh.spacing == Spacing::given;
    cap(mesh.spacing != Spacing::even, method.order.uneven + (is_rough ? 0 : 1),
        OrderCause::uneven_steps);
    cap(has_peak, method.order.even_at_peak, OrderCause::peak);
  }
  // A limiter makes a slope wrong by O(h) at a peak.
  cap(has_peak && options.is_limited(), 2, OrderCause::peak);
  return prediction;
}

}  // namespace

EndDefects end_defects(const Scheme& scheme, const Formula& f, const Wide& from, const Wide& to) {
  const auto at_end = [&](std::size_t side, int order) {
    return reference::derivative(f, side == 0 ? from : to, order,
                                 side == 0 ? Side::right : Side::left);
  };
  if (scheme.options.is_periodic()) {
    for (int order = 1; order < cubic_order; ++order) {
      // The ends of the range may have been rounded to double.
      const Wide jump = abs(at_end(0, order) - at_end(1, order));
      const Wide scale = abs(at_end(0, order)) + abs(at_end(0, order + 1)) * (abs(from) + abs(to));
      if (jump > 16 * epsilon(Precision::binary64) * scale) {
        return {EndDefect{order, jump, false}, EndDefect{order, jump, false}};
      }
    }
    return {};
  }
  EndDefects defects{condition_at(scheme, scheme.options.left_end(), 0),
                     condition_at(scheme, scheme.options.right_end(), 1)};
  for (std::size_t side = 0; side < defects.size(); ++side) {
    if (auto& defect = defects.at(side)) {
      defect->size = abs(defect->size - at_end(side, defect->order));
      defect = defect->size > 0 ? defect : std::nullopt;
    }
  }
  return defects;
}

std::optional<PredictedOrder> predicted_order(const Scheme& scheme, const Refinement& mesh,
                                              bool has_peak, const EndDefects& defects,
                                              int derivative) {
  std::optional<PredictedOrder> prediction = inner_order(scheme, mesh, has_peak);
  if (!prediction) {
    return std::nullopt;
  }
  prediction->order -= derivative;
  if (scheme.options.method == Method::linear) {  // its higher derivatives are zero, and stay so
    prediction->order = std::max(prediction->order, 0.0);
  }
  for (std::size_t side = 0; side < defects.size(); ++side) {
    if (const auto& defect = defects.at(side)) {
      const double order = mesh.end_powers().at(side) * (defect->order - derivative);
      if (order < prediction->order) {
        prediction = {order, defect->is_natural ? OrderCause::natural_end : OrderCause::wrong_end};
      }
    }
  }
  return prediction;
}

}  // namespace splineref::validation
