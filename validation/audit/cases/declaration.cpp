#include "validation/audit/cases/declaration.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <stdexcept>

#include "reference/problem/check.hpp"

namespace splineref::validation::audit {
namespace {

std::string declared_end_text(const reference::BasicEnd<double>& end, bool free, int digits) {
  std::string text(name(end.kind));
  if (end.kind == EndKind::general) {
    text += "=" + decimal_text(end.coupling, digits) + "," + decimal_text(end.value, digits);
  } else if (!free && has_value(end.kind)) {
    text += "=" + decimal_text(end.value, digits);
  }
  return text;
}

void add_end_options(const Declaration& declared, int digits, std::vector<DeclaredOption>& all) {
  const std::string left =
      declared_end_text(declared.options.left_end(), declared.free_left, digits);
  const std::string right =
      declared_end_text(declared.options.right_end(), declared.free_right, digits);
  if (left == right) {
    all.push_back({OptionKind::ends, left});
  } else {
    all.insert(all.end(), {{OptionKind::left, left}, {OptionKind::right, right}});
  }
}

void add_rule_options(const DoubleProblem& options, std::vector<DeclaredOption>& all) {
  if (options.end_rule() != EndRule::own) {
    all.push_back({OptionKind::end_rule, std::string(name(options.end_rule()))});
  }
  if (options.limiter() == Limiter::monotone) {
    all.push_back({OptionKind::monotone});
  } else if (options.limiter() != Limiter::none) {
    all.push_back({OptionKind::limiter, std::string(name(options.limiter()))});
  }
}

// Its part of an id. Baselines store these, so they never change.
std::string option_tag(const DeclaredOption& option) {
  constexpr std::array keys{
      "least-squares",      "smoothing", "given-slopes", "",         "",        "",
      "tension-per-length", "tension",   "end-rule",     "monotone", "limiter", "extrapolate"};
  const std::string key = keys.at(static_cast<std::size_t>(option.kind));
  const std::string value = option.kind == OptionKind::least_squares ? "" : option.value;
  return key + (key.empty() || value.empty() ? "" : "=") + value;
}

void add_if_valid(const Declaration& declared, std::vector<Declaration>& all) try {
  reference::check_options(declared.options);
  all.push_back(declared);
} catch (const std::invalid_argument&) {
  return;  // its method does not take that option
}

std::size_t fewest_to_interpolate(const MethodTraits& method, const DoubleInterpolation& fit) {
  if (!fit.slopes.empty() || method.id == Method::linear) {
    return 2;
  }
  if (method.ends.empty()) {
    // Akima's rule needs five points before a parabola at each end leaves it any to decide.
    const bool two_parabolas =
        method.ill_conditioned && fit.end_rule == reference::EndRule::parabola;
    return two_parabolas ? 5 : (method.local ? 3 : 4);
  }
  const auto ends = [&](EndKind kind) {
    return (fit.left.kind == kind ? 1U : 0U) + (fit.right.kind == kind ? 1U : 0U);
  };
  if (ends(EndKind::fmm) + ends(EndKind::lagrange) > 0) {
    return 4;
  }
  // Each not-a-knot end uses up an interior knot. Two parabolic ends on one interval are a single
  // condition, and a three-point slope needs three points.
  const bool three =
      fit.left.kind == EndKind::periodic || ends(EndKind::parabolic) == 2 || method.local;
  const bool both_joined = ends(EndKind::not_a_knot) + ends(EndKind::parabolic) == 2;
  const std::size_t knots = ends(EndKind::not_a_knot);
  return knots > 0 && (both_joined || method.local) ? 4 : (three || knots > 0 ? 3 : 2);
}

}  // namespace

bool Declaration::free_tension() const {
  return traits(options.method).takes_tension && options.tension.empty() &&
         !options.tension_per_length;
}

Declaration with_ends(Declaration declared, EndKind left, EndKind right) {
  declared.options.interpolation().left = {left};
  declared.options.interpolation().right = {right};
  declared.free_left = has_value(left);
  declared.free_right = has_value(right);
  return declared;
}

std::vector<Declaration> with_each_kind_of_end(const MethodTraits& method) {
  const Declaration plain{{.method = method.id}};
  std::vector<Declaration> all{plain};
  for (const EndKind kind : method.ends) {
    if (kind != EndKind::natural && kind != EndKind::general) {
      all.push_back(with_ends(plain, kind, kind));
    }
  }
  return all;
}

std::vector<Declaration> with_each_option(const Declaration& declared) {
  std::vector<Declaration> all;
  const auto vary = [&]<class Choice>(Choice DoubleInterpolation::* option) {
    for (const Choice choice : reference::every<Choice>()) {
      Declaration other = declared;
      other.options.interpolation().*option = choice;
      if (choice != Choice{}) {
        add_if_valid(other, all);
      }
    }
  };
  declared.options.visit(
      [&](const DoubleInterpolation& /*fit*/) {
        vary(&DoubleInterpolation::end_rule);
        vary(&DoubleInterpolation::limiter);
      },
      [](const DoubleLeastSquares& /*fit*/) {}, [](const DoubleSmoothing& /*fit*/) {});
  return all;
}

std::vector<Declaration> with_each_kind_of_fit(const MethodTraits& method) {
  static_assert(std::variant_size_v<decltype(DoubleProblem::kind)> == 3,
                "list the new kind of fit");
  const Declaration plain{{.method = method.id}};
  std::vector<Declaration> all;
  if (method.takes_slopes) {
    all.emplace_back(plain).given_slopes = true;
  }
  if (method.takes_knots) {
    all.emplace_back(plain).options.kind = DoubleLeastSquares{.knots = {0, 1, 3, 4}};
  }
  if (method.id == Method::cubic) {
    all.push_back({.options = {.kind = DoubleSmoothing{}}, .free_lambda = true});
  }
  return all;
}

// clang-format off
Protocol since_protocol(Method method) {
  using enum Method;
  switch (method) {
    case cubic: case optimal: case hermite: case hyperbolic: case rational: case local_parameter:
    case pchip: case steffen: case akima: case makima:
      return Protocol::v0_1;
    case linear: case kruger: case fritsch_butland: case fritsch_carlson: case catmull_rom:
      return Protocol::v0_2;
  }
  return {};
}

Protocol since_protocol(Method method, EndKind kind) {
  using enum EndKind;
  switch (kind) {
    case natural: case slope: case curvature: case periodic: case general:
      return Protocol::v0_1;
    case not_a_knot:
      return method == Method::hermite ? Protocol::v0_2 : Protocol::v0_1;
    case fmm: case lagrange: case parabolic:
      return Protocol::v0_2;
  }
  return {};
}
// clang-format on

Protocol keys_since_protocol(const DoubleProblem& options) {
  return options.visit(
      [](const DoubleInterpolation& fit) {
        const bool names_limiter = fit.limiter != Limiter::none && fit.limiter != Limiter::monotone;
        return names_limiter || fit.end_rule != EndRule::own ? Protocol::v0_2 : Protocol::v0_1;
      },
      [](const DoubleLeastSquares& /*fit*/) { return Protocol::v0_1; },
      [](const DoubleSmoothing& /*fit*/) { return Protocol::v0_2; });
}

Protocol since_protocol(const DoubleProblem& options) {
  return std::max({keys_since_protocol(options), since_protocol(options.method),
                   since_protocol(options.method, options.left_end().kind),
                   since_protocol(options.method, options.right_end().kind)});
}

bool is_common_option(const DoubleProblem& options) {
  constexpr reference::Choices<EndRule> common{EndRule::own, EndRule::secant, EndRule::parabola,
                                               EndRule::natural};
  return common.contains(options.end_rule());
}

std::vector<DeclaredOption> options_of(const Declaration& declared, int digits) {
  const DoubleProblem& options = declared.options;
  std::vector<DeclaredOption> all;
  options.visit(
      [&](const DoubleInterpolation& /*fit*/) {
        if (declared.given_slopes) {
          all.push_back({OptionKind::given_slopes});
        } else if (!traits(options.method).ends.empty()) {
          add_end_options(declared, digits, all);
        }
      },
      [&](const DoubleLeastSquares& fit) {
        all.push_back({OptionKind::least_squares, decimal_list(fit.knots, digits)});
      },
      [&](const DoubleSmoothing& fit) {
        all.push_back({OptionKind::smoothing,
                       declared.free_lambda ? "" : decimal_text(fit.amount.value, digits)});
      });
  if (options.tension_per_length) {
    all.push_back(
        {OptionKind::tension_per_length, decimal_text(*options.tension_per_length, digits)});
  } else if (!options.tension.empty()) {
    all.push_back({OptionKind::tension, decimal_list(options.tension, digits)});
  }
  add_rule_options(options, all);
  if (declared.outside) {
    all.push_back({OptionKind::extrapolate, std::string(name(*declared.outside))});
  }
  return all;
}

std::string name_of(const Declaration& declared) {
  std::string text(name(declared.options.method));
  for (const DeclaredOption& option : options_of(declared)) {
    text += "-" + option_tag(option);
  }
  return text + (declared.scope.monotone_data ? "-monotone-data" : "");
}

DoubleProblem spelled_out(DoubleProblem problem) {
  if (problem.tension.empty() && !problem.tension_per_length) {
    return problem;
  }
  const std::vector<double>& breaks = problem.breakpoints();
  std::vector<double> list(std::max<std::size_t>(breaks.size(), 1) - 1);
  for (std::size_t i = 0; i < list.size(); ++i) {
    list[i] = problem.tension_per_length
                  ? *problem.tension_per_length * std::abs(breaks[i + 1] - breaks[i])
                  : problem.tension[i % problem.tension.size()];
  }
  problem.tension = std::move(list);
  problem.tension_per_length.reset();
  return problem;
}

DoubleProblem rounded_to(Format format, const DoubleProblem& problem) {
  return reference::transformed<double>(problem,
                                        [=](double value) { return rounded_to(format, value); });
}

bool is_monotone(const std::vector<double>& y) {
  return std::ranges::is_sorted(y) || std::ranges::is_sorted(y, std::greater());
}

std::size_t fewest_points(const DoubleProblem& options) {
  return options.visit(
      [&](const DoubleInterpolation& fit) {
        return fewest_to_interpolate(traits(options.method), fit);
      },
      [](const DoubleLeastSquares& /*fit*/) -> std::size_t { return 2; },
      [](const DoubleSmoothing& /*fit*/) -> std::size_t { return 3; });
}

std::string decimal_text(double value, int digits) {
  std::array<char, 32> text{};
  const auto written = std::to_chars(text.data(), text.data() + text.size(), value + 0.0,
                                     std::chars_format::general, digits);
  return {text.data(), written.ptr};
}

std::string decimal_list(const std::vector<double>& values, int digits) {
  std::string list;
  for (const double value : values) {
    list += (list.empty() ? "" : ",") + decimal_text(value, digits);
  }
  return list;
}

double to_digits(double value, int digits) {
  const std::string text = decimal_text(value, digits);
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value;
}

}  // namespace splineref::validation::audit
