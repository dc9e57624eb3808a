#include "validation/studies/convergence.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <vector>

#include "validation/harness/memo.hpp"
#include "validation/harness/parallel.hpp"

namespace splineref::validation {
namespace {

using reference::TestFunction;

// A function on a mesh. Every x is a short binary fraction, exact in either precision.
struct Sampling {
  std::vector<Wide> knots;
  std::vector<Wide> values;
  std::vector<Wide> probes;
  std::array<std::vector<Wide>, derivative_orders> truth;
};

std::vector<Wide> unit_mesh(Spacing spacing, std::size_t intervals) {
  constexpr std::array shifts{0.0, -0.375, 0.125, -0.125, 0.0, -0.5, -0.125, 0.125};
  std::vector<Wide> knots(intervals + 1);
  for (std::size_t i = 0; i <= intervals; ++i) {
    const double shift = spacing == Spacing::ragged ? shifts.at(i % shifts.size()) : 0;
    knots[i] = (static_cast<double>(i) + shift) / static_cast<double>(intervals);
  }
  return knots;
}

// On a long mesh: the intervals at the ends and round 1/3, where errors peak, and about 96 more,
// at an odd stride so that they meet every step of the pattern.
bool is_probed(std::size_t i, std::size_t intervals) {
  constexpr std::size_t reach = 6;
  const std::size_t feature = intervals / 3;
  return i < reach || i + reach >= intervals || (i + reach >= feature && i <= feature + reach) ||
         i % ((intervals / 96) | 1U) == 0;
}

std::vector<Wide> tabulate(const TestFunction& function, const std::vector<Wide>& at, int order) {
  std::vector<Wide> values(at.size());
  std::ranges::transform(at, values.begin(),
                         [&](const Wide& x) { return function.derivative(x, order); });
  return values;
}

Sampling sampled(const TestFunction& function, Spacing spacing, std::size_t intervals) {
  Sampling sampling;
  const std::vector<Wide>& knots = sampling.knots = unit_mesh(spacing, intervals);
  sampling.values = tabulate(function, knots, 0);
  for (std::size_t i = 0; i < intervals; ++i) {
    for (int quarter = 0; quarter < 4 && is_probed(i, intervals); ++quarter) {
      sampling.probes.push_back(knots[i] + quarter * (knots[i + 1] - knots[i]) / 4);
    }
  }
  sampling.probes.push_back(knots.back());
  for (int order = 0; order < derivative_orders; ++order) {
    sampling.truth.at(order) = tabulate(function, sampling.probes, order);
  }
  return sampling;
}

End exact_end(EndKind kind, const TestFunction& function, const Wide& x) {
  if (kind == EndKind::slope || kind == EndKind::curvature) {
    return {kind, function.derivative(x, kind == EndKind::slope ? 1 : 2)};
  }
  return {kind};
}

Problem approximation_problem(const Approximation& approximation, const Sampling& sampling) {
  const Variant& variant = *approximation.variant;
  const TestFunction& function = approximation.function();
  Problem problem{
      .method = variant.method->id,
      .x = sampling.knots,
      .y = sampling.values,
      .kind = Interpolation{
          .left = exact_end(variant.ends, function, 0),
          .right = exact_end(variant.ends, function, 1),
          .limiter = variant.option == VariantOption::limiter ? Limiter::monotone : Limiter::none}};
  if (variant.ends == EndKind::periodic) {
    problem.y.back() = problem.y.front();
  }
  if (variant.option == VariantOption::per_length) {
    problem.tension_per_length = fixed_tension_per_length;
  } else if (variant.method->takes_tension) {
    problem.tension = {fixed_tension};
  }
  if (variant.option == VariantOption::given_slopes) {
    problem.interpolation().slopes = tabulate(function, problem.x, 1);
  } else if (variant.option == VariantOption::least_squares) {
    // The knots and the points halfway between them.
    problem.kind = LeastSquaresFit{sampling.knots};
    for (std::size_t i = 0; i + 1 < sampling.knots.size(); ++i) {
      problem.x.push_back((sampling.knots[i] + sampling.knots[i + 1]) / 2);
      problem.y.push_back(function(problem.x.back()));
    }
  }
  return problem;
}

// A fit of order 4 passes the floor of double on the longer ladder. Lower orders would need
// millions of knots to get there.
constexpr std::size_t short_ladder = 2048;
constexpr std::size_t long_ladder = 32768;

Ladder climbed(const Approximation& approximation, std::size_t most) {
  Ladder ladder{approximation};
  for (std::size_t intervals = 8; intervals <= most; intervals *= 4) {
    for (const Precision precision : reference::precisions) {
      const PerDerivative errors =
          approximation_errors(our_fitters(precision), approximation, intervals);
      auto& lines = precision == Precision::binary64 ? ladder.in_double : ladder.in_50_digits;
      for (int order = 0; order < derivative_orders; ++order) {
        lines.at(order).add(static_cast<double>(intervals), errors.at(order));
      }
    }
  }
  return ladder;
}

}  // namespace

std::string_view name(Spacing spacing) {
  return spacing == Spacing::even ? "even" : "ragged";
}

std::string_view name(Target target) {
  constexpr std::array names{"smooth", "runge", "kink"};
  return names.at(static_cast<std::size_t>(target));
}

std::vector<std::pair<Target, Spacing>> convergence_settings() {
  std::vector<std::pair<Target, Spacing>> settings;
  for (const Target target : targets) {
    for (const Spacing spacing : spacings) {
      settings.emplace_back(target, spacing);
    }
  }
  return settings;
}

const TestFunction& Approximation::function() const {
  const bool periodic = variant->ends == EndKind::periodic;
  if (target == Target::smooth) {
    return periodic ? reference::periodic_function() : reference::smooth_function();
  }
  if (target == Target::runge) {
    return periodic ? reference::periodic_runge_function() : reference::runge_function();
  }
  return periodic ? reference::periodic_kink_function() : reference::kink_function();
}

bool in_convergence_study(const Variant& variant) {
  return variant.option != VariantOption::mixed_ends &&
         variant.option != VariantOption::end_rules &&
         variant.option != VariantOption::other_limiters && variant.ends != EndKind::general;
}

PerDerivative approximation_errors(const Subject& subject, const Approximation& approximation,
                                   std::size_t intervals, double margin) {
  static Memo<std::tuple<std::string_view, Spacing, std::size_t>, Sampling> memo;
  const TestFunction& function = approximation.function();
  const Sampling& sampling = memo.get({function.name, approximation.spacing, intervals}, [&] {
    return sampled(function, approximation.spacing, intervals);
  });
  const Fit fit = subject.fit(approximation_problem(approximation, sampling));
  PerDerivative errors{};
  for (std::size_t j = 0; j < sampling.probes.size(); ++j) {
    const Wide& x = sampling.probes[j];
    if (x < margin || x > 1 - margin) {
      continue;
    }
    for (int order = 0; order < derivative_orders; ++order) {
      const auto gap = static_cast<double>(fit.derivative(x, order) - sampling.truth.at(order)[j]);
      errors.at(order) = std::isnan(gap) ? gap : std::max(errors.at(order), std::abs(gap));
    }
  }
  return errors;
}

// Four times the intervals leave 1/3 at the same place in its interval and in the pattern. The
// meshes are fine enough for the leading term to rule, and coarse enough to stay a hundred times
// above the rounding of double.
ObservedOrders observed_orders(const Subject& subject, const Approximation& approximation,
                               double margin) {
  const std::size_t intervals = approximation.target == Target::runge ? 2048 : 256;
  const PerDerivative coarse = approximation_errors(subject, approximation, intervals / 4, margin);
  ObservedOrders observed{
      intervals, approximation_errors(subject, approximation, intervals, margin), {}};
  for (int order = 0; order < derivative_orders; ++order) {
    observed.orders.at(order) = std::log2(coarse.at(order) / observed.errors.at(order)) / 2;
  }
  return observed;
}

int theoretical_order(const Approximation& approximation) {
  const Variant& variant = *approximation.variant;
  const bool peaked = approximation.target == Target::runge;
  if (approximation.target == Target::kink) {  // no smooth piece comes nearer than O(h)
    return 1;
  }
  const auto [even, even_at_peak, uneven] = variant.method->order;
  int order = peaked ? even_at_peak : even;
  if (approximation.spacing != Spacing::even) {
    order = uneven;
  }
  // Exact slopes, and a tension that vanishes with the step, give the order of the cubic.
  if (variant.option == VariantOption::given_slopes ||
      variant.option == VariantOption::per_length) {
    order = 4;
  }
  if (variant.ends == EndKind::parabolic) {  // s‴ is wrong by O(1) there
    order = std::min(order, 3);
  }
  // s″ is wrong by O(1) at a natural end, and the limiter makes a slope wrong by O(h) at a peak.
  const bool natural = variant.option == VariantOption::none && !variant.method->ends.empty() &&
                       variant.ends == EndKind::natural;
  const bool clipped = variant.option == VariantOption::limiter && peaked;
  return natural || clipped ? std::min(order, 2) : order;
}

std::vector<Ladder> variant_ladders(const std::vector<const Variant*>& variants, unsigned jobs) {
  std::vector<Ladder> ladders(variants.size());
  parallel_for(ladders.size(), jobs, [&](std::size_t i) {
    ladders[i] = climbed({variants[i], Target::smooth, Spacing::even}, short_ladder);
  });
  return ladders;
}

std::vector<std::vector<Ladder>> compared_ladders(unsigned jobs) {
  constexpr std::array compared{"cubic-not-a-knot", "cubic-natural", "hermite-slope",
                                "rational-slope",   "pchip",         "akima"};
  const auto settings = convergence_settings();
  std::vector<std::vector<Ladder>> ladders(settings.size());
  parallel_for(ladders.size(), jobs, [&](std::size_t i) {
    for (const char* name : compared) {
      const Approximation approximation{&variant_named(name), settings[i].first,
                                        settings[i].second};
      const bool reaches_floor = theoretical_order(approximation) == 4;
      ladders[i].push_back(climbed(approximation, reaches_floor ? long_ladder : short_ladder));
    }
  });
  return ladders;
}

}  // namespace splineref::validation
