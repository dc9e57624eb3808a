#include "reports/cli/method_flags.hpp"

#include <algorithm>
#include <cctype>
#include <functional>

#include "reference/problem/fields.hpp"
#include "reports/cli/flag_values.hpp"
#include "reports/io/numbers.hpp"

namespace splineref::reports {
namespace {

using reference::EndKind;
using reference::Extrapolation;
using reference::Limiter;
using reference::methods_with;
using reference::MethodTraits;
using reference::Precision;
using reference::TensionSearch;
using reference::Wide;

bool names_search(const MethodFlags& typed) {
  return typed.tension == "auto" || typed.tension == "least";
}

EndKind end_kind_of(std::string_view flag, std::string_view text, reference::Method method) {
  const MethodTraits own = traits(method);
  for (const EndKind kind : own.ends) {
    if (has_value(kind) ? text.starts_with(std::string(name(kind)) + "=") : text == name(kind)) {
      return kind;
    }
  }
  reference::refuse_end(flag, method, in_quotes(text));
}

reference::End read_end_flag(std::string_view flag, std::string_view text, reference::Method method,
                             Precision precision) {
  reference::End end{end_kind_of(flag, text, method)};
  const std::string_view value = text.substr(text.find('=') + 1);
  if (end.kind == EndKind::general) {
    const std::vector<std::string_view> items = flag_items(flag, value);
    if (items.size() != 2) {
      refuse(flag, "general=A,B takes two numbers, for f[end] + A f[next] = 3B");
    }
    end.coupling = flag_number(flag, items[0], precision);
    end.value = flag_number(flag, items[1], precision);
  } else if (has_value(end.kind)) {
    end.value = flag_number(flag, value, precision);
  }
  return end;
}

reference::Interpolation read_interpolation_flags(const MethodFlags& typed,
                                                  reference::Method method, Precision precision) {
  if (typed.ends && (typed.left || typed.right)) {
    refuse("--ends", "sets both ends, so give either it or --left and --right");
  }
  if (typed.monotone && typed.limiter) {
    refuse("--limiter", "give either it or --monotone");
  }
  if (typed.end_rule && (typed.ends || typed.left || typed.right)) {
    refuse("--end-rule", "give either it or end conditions");
  }
  reference::Interpolation fit{
      .limiter =
          typed.monotone ? Limiter::monotone : flag_choice<Limiter>("--limiter", typed.limiter),
      .end_rule = flag_choice<reference::EndRule>("--end-rule", typed.end_rule)};
  if (typed.ends) {
    fit.left = fit.right = read_end_flag("--ends", *typed.ends, method, precision);
  }
  if (typed.left) {
    fit.left = read_end_flag("--left", *typed.left, method, precision);
  }
  if (typed.right) {
    fit.right = read_end_flag("--right", *typed.right, method, precision);
  }
  return fit;
}

reference::BasicSmoothness<Wide> read_smooth_flag(std::string_view text, Precision precision) {
  if (text == "gcv") {
    return {reference::SmoothingRule::gcv};
  }
  if (text.starts_with("df=")) {
    return {reference::SmoothingRule::degrees_of_freedom,
            flag_number("--smooth", text.substr(3), precision)};
  }
  if (text.empty() || std::isalpha(static_cast<unsigned char>(text.front())) != 0 ||
      flag_number("--smooth", text, precision) < 0) {
    refuse("--smooth",
           "expected a lambda of 0 or more, gcv or df=N (df=2 is the straight line), not {}",
           in_quotes(text));
  }
  return {reference::SmoothingRule::lambda, flag_number("--smooth", text, precision)};
}

// The ends that the flags ask of least squares or smoothing. Whatever else they ask is refused.
reference::Interpolation read_regression_ends(const MethodFlags& typed, Precision precision) {
  for (const auto& [flag, given] : {std::pair("--monotone", typed.monotone),
                                    {"--limiter", typed.limiter.has_value()},
                                    {"--end-rule", typed.end_rule.has_value()}}) {
    if (given) {
      refuse(flag, "is for interpolation, not for least squares (--knots) or --smooth");
    }
  }
  return read_interpolation_flags(typed, reference::Method::cubic, precision);
}

reference::SmoothingFit read_smoothing_flags(const MethodFlags& typed, Precision precision) {
  const auto ends = read_regression_ends(typed, precision);
  if (ends.left.kind != EndKind::natural || ends.right.kind != EndKind::natural) {
    refuse("--smooth", "the smoothing spline has natural ends; with --knots it takes others");
  }
  return {read_smooth_flag(*typed.smooth, precision)};
}

reference::LeastSquaresFit read_least_squares_flags(const MethodFlags& typed, Precision precision) {
  const auto ends = read_regression_ends(typed, precision);
  // An end that is not named has no condition, so a natural one is spelt as its curvature.
  const auto condition = [&](const reference::End& end, bool named) {
    return end.kind == EndKind::natural && (named || typed.ends)
               ? reference::End{EndKind::curvature}
               : end;
  };
  reference::LeastSquaresFit fit{.left = condition(ends.left, typed.left.has_value()),
                                 .right = condition(ends.right, typed.right.has_value())};
  if (typed.smooth) {
    fit.smoothness = read_smooth_flag(*typed.smooth, precision);
  }
  fit.chooses_knots = *typed.knots == "auto" || typed.knots->starts_with("auto=");
  if (fit.chooses_knots) {
    if (*typed.knots != "auto") {
      fit.knot_count = whole_number("--knots auto=N", typed.knots->substr(5), 2, 200);
    }
    return fit;
  }
  fit.knots = flag_abscissae("--knots", *typed.knots, precision).widened();
  if (fit.knots.size() < 2 ||
      std::ranges::adjacent_find(fit.knots, std::greater_equal()) != fit.knots.end()) {
    refuse("--knots",
           "expected auto, or two or more increasing values of x, both ends included, not {}",
           in_quotes(*typed.knots));
  }
  return fit;
}

TensionSearch search_of(const MethodFlags& typed) {
  if (typed.tension_steps && !typed.max_deviation) {
    refuse("--tension-steps", "means nothing without --max-deviation");
  }
  if (typed.tension == "least") {
    return TensionSearch::least;
  }
  if (flag_choice("--tension-steps", typed.tension_steps.value_or("unit"), {"unit", "doubling"}) ==
      1) {
    return TensionSearch::doubling;
  }
  return typed.max_deviation || names_search(typed) ? TensionSearch::paper : TensionSearch::none;
}

void read_tension_flags(const MethodFlags& typed, reference::Problem& problem,
                        Precision precision) {
  problem.search = search_of(typed);
  if (typed.tension && !names_search(typed)) {
    for (const std::string_view item : flag_items("--tension", *typed.tension)) {
      problem.tension.push_back(flag_number("--tension", item, precision));
    }
  }
  if (typed.tension_per_length) {
    problem.tension_per_length =
        flag_number("--tension-per-length", *typed.tension_per_length, precision);
    if (*problem.tension_per_length < 0) {
      refuse("--tension-per-length", "must be 0 or more, not {}", *typed.tension_per_length);
    }
  }
  if (typed.max_deviation) {
    for (const std::string_view item : flag_items("--max-deviation", *typed.max_deviation)) {
      std::optional<Wide>& percent = problem.max_deviation.emplace_back();
      if (item != "fixed") {
        percent = flag_number("--max-deviation", item, precision);
        if (*percent <= 0) {
          refuse("--max-deviation", "must be above 0, not {}", item);
        }
      }
    }
  }
  if (typed.max_iterations) {
    problem.max_iterations =
        static_cast<int>(whole_number("--max-iterations", *typed.max_iterations, 1, 1'000'000));
  }
}

}  // namespace

std::vector<Flag> method_flags(MethodFlags& typed) {
  const auto only = [](const reference::MethodTrait& trait) {
    return "For " + methods_with(trait) + ": ";
  };
  return {
      {"--method", "M", one_of(names_of<reference::Method>()), &typed.method},
      {"--ends", "E",
       "natural (the default), slope=V, curvature=V, not-a-knot, periodic, fmm, lagrange, "
       "parabolic, or Laflin's general=A,B",
       &typed.ends},
      {"--left", "E", "The left end alone", &typed.left},
      {"--right", "E", "The right end alone", &typed.right},
      {"--end-rule", "RULE",
       only(&MethodTraits::takes_end_rule) + one_of(names_of<reference::EndRule>()),
       &typed.end_rule},
      {"--monotone", "", only(reference::takes_monotone) + "make every interval monotone",
       &typed.monotone},
      {"--limiter", "L", "For any C1 cubic: kluge (as printed), hyman or dougherty",
       &typed.limiter},
      {"--tension", "P",
       only(&MethodTraits::takes_tension) + "one number, one for each interval, auto or least",
       &typed.tension},
      {"--tension-per-length", "SIGMA",
       only(&MethodTraits::takes_tension_per_length) + "tension per unit of x",
       &typed.tension_per_length},
      {"--max-deviation", "PERCENT",
       only(&MethodTraits::takes_max_deviation) +
           "raise the tension until the curve is this near each chord; one or a list, in which "
           "`fixed` keeps a tension",
       &typed.max_deviation},
      {"--max-iterations", "N", "The most fits that this search makes (default 100)",
       &typed.max_iterations},
      {"--tension-steps", "STEPS", "unit (the paper's, and the default) or doubling",
       &typed.tension_steps},
      {"--knots", "LIST",
       only(&MethodTraits::takes_knots) +
           "least squares on these knots, ends included; auto chooses them, and auto=N that many",
       &typed.knots},
      {"--smooth", "AMOUNT",
       "The smoothing spline, or with --knots its penalty: a lambda, gcv (cross-validation) or "
       "df=N",
       &typed.smooth},
      {"--extrapolate", "MODE", one_of(names_of<Extrapolation>()) + " (default error)",
       &typed.extrapolate}};
}

reference::Problem read_method_flags(const MethodFlags& typed, Precision precision) {
  reference::Problem problem;
  problem.method = flag_choice<reference::Method>("--method", typed.method);
  if (typed.knots) {
    problem.kind = read_least_squares_flags(typed, precision);
  } else if (typed.smooth) {
    problem.kind = read_smoothing_flags(typed, precision);
  } else {
    problem.kind = read_interpolation_flags(typed, problem.method, precision);
  }
  read_tension_flags(typed, problem, precision);
  problem.extrapolation = flag_choice<Extrapolation>("--extrapolate", typed.extrapolate);
  check_options(problem);
  return problem;
}

std::vector<std::string> method_arguments(const reference::Problem& problem,
                                          reference::Precision precision) {
  const bool same_ends = field_text({"", problem.left_end()}, precision) ==
                         field_text({"", problem.right_end()}, precision);
  std::vector<std::string> words;
  for (const reference::Field& field : fields_of(problem)) {
    std::string flag(field.key);
    std::ranges::replace(flag, '_', '-');
    if (const auto* end = std::get_if<reference::End>(&field.value)) {
      if (end->kind == reference::EndKind::natural || (same_ends && flag == "right")) {
        continue;
      }
      flag = same_ends ? "ends" : flag;
    } else if (flag == "search") {  // --max-deviation alone asks for the paper's
      if (problem.search == reference::TensionSearch::paper && !problem.max_deviation.empty()) {
        continue;
      }
      flag = problem.max_deviation.empty() ? "tension" : "tension-steps";
    }
    if (!field.is_column) {
      words.push_back("--" + flag);
      if (!std::holds_alternative<reference::Switch>(field.value)) {
        words.push_back(field_text(field, precision));
      }
    }
  }
  return words;
}

}  // namespace splineref::reports
