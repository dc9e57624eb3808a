#include "validation/studies/convergence.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <tuple>
#include <vector>

#include "validation/harness/memo.hpp"
#include "validation/harness/parallel.hpp"
#include "validation/metrics/errors.hpp"
#include "validation/studies/orders.hpp"

namespace splineref::validation {
namespace {

// On a long mesh: the intervals at the ends and round 1/3, where errors peak, and about 96 more,
// at an odd stride so that they meet every step of the pattern.
bool is_probed(std::size_t i, std::size_t intervals) {
  constexpr std::size_t reach = 6;
  const std::size_t feature = intervals / 3;
  return i < reach || i + reach >= intervals || (i + reach >= feature && i <= feature + reach) ||
         i % ((intervals / 96) | 1U) == 0;
}

struct ProbedFunction {
  SampledFunction table;
  std::vector<Probes> probes{};  // of each derivative
};

const ProbedFunction& probed(const Approximation& approximation, std::size_t intervals,
                             double margin) {
  using Key = std::tuple<const Formula*, Spacing, std::size_t, double>;
  static Memo<Key, std::unique_ptr<ProbedFunction>> memo;
  const Formula& f = approximation.function();
  return *memo.get({&f, approximation.spacing, intervals, margin}, [&] {
    // Every knot is a short binary fraction, exact in either precision.
    const Precision precision = Precision::binary64;
    const std::vector<Wide> x = Refinement{approximation.spacing}.knots(0, 1, intervals, precision);
    auto result = std::make_unique<ProbedFunction>(ProbedFunction{{f, x, precision}});
    for (int order = 0; order < derivative_orders; ++order) {
      result->probes.emplace_back(result->table, 4, order, [&](std::size_t i) {
        return is_probed(i, intervals) && x[i] >= margin && x[i + 1] <= 1 - margin;
      });
    }
    return result;
  });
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

const Formula& formula_of(Target target, bool periodic) {
  static const std::array formulas{Formula("exp(2*x)"),
                                   Formula("1/(1 + 25*(x - 1/3)^2)"),
                                   Formula("abs(x - 1/3) + exp(x)"),
                                   Formula("sin(2*pi*x + 1)"),
                                   Formula("1/(3 - 2*cos(2*pi*(x - 1/3)))"),
                                   Formula("abs(sin(pi*(x - 1/3)))")};
  return formulas.at(static_cast<std::size_t>(target) + (periodic ? targets.size() : 0));
}

Scheme Approximation::scheme() const {
  const VariantOption option = variant->option;
  const bool own_ends = variant->ends == EndKind::slope || variant->ends == EndKind::curvature;
  const Limiter limiter = option == VariantOption::limiter ? Limiter::monotone : Limiter::none;
  Scheme result{.options = {.method = variant->method->id,
                            .kind = Interpolation{{variant->ends}, {variant->ends}, {}, limiter}},
                .own_ends = {own_ends, own_ends},
                .own_slopes = option == VariantOption::given_slopes};
  if (option == VariantOption::least_squares) {
    result = {.options = {.method = variant->method->id, .kind = LeastSquaresFit{}},
              .knots_on_mesh = true};
  }
  if (option == VariantOption::per_length) {
    result.options.tension_per_length = fixed_tension_per_length;
  } else if (variant->method->takes_tension) {
    result.options.tension = {fixed_tension};
  }
  return result;
}

bool in_convergence_study(const Variant& variant) {
  return variant.option != VariantOption::mixed_ends &&
         variant.option != VariantOption::end_rules &&
         variant.option != VariantOption::other_limiters && variant.ends != EndKind::general;
}

PerDerivative approximation_errors(const Subject& subject, const Approximation& approximation,
                                   std::size_t intervals, double margin) {
  const ProbedFunction& function = probed(approximation, intervals, margin);
  const Fit fit = subject.fit(approximation_problem(approximation.scheme(), function.table));
  const Sampler sampler = [&](std::span<const Wide> at, int order) {
    return sample(fit, at, order);
  };
  PerDerivative errors{};
  for (int order = 0; order < derivative_orders; ++order) {
    errors.at(order) = sampled_error(function.probes.at(order), sampler).lower;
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
    observed.orders.at(order) =
        observed_order(intervals / 4, coarse.at(order), intervals, observed.errors.at(order));
  }
  return observed;
}

int theoretical_order(const Approximation& approximation) {
  if (approximation.target == Target::kink) {  // no smooth piece comes nearer than O(h)
    return 1;
  }
  const Scheme scheme = approximation.scheme();
  return static_cast<int>(predicted_order(scheme, {approximation.spacing},
                                          approximation.target == Target::runge,
                                          end_defects(scheme, approximation.function(), 0, 1), 0)
                              .value()
                              .order);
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
