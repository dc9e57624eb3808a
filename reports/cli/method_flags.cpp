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
using reference::TensionSearch;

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

template <class Real>
reference::BasicEnd<Real> read_end_flag(std::string_view flag, std::string_view text,
                                        reference::Method method) {
  reference::BasicEnd<Real> end{end_kind_of(flag, text, method)};
  const std::string_view value = text.substr(text.find('=') + 1);
  if (end.kind == EndKind::general) {
    const std::vector<std::string_view> items = flag_items(flag, value);
    if (items.size() != 2) {
      refuse(flag, "general=A,B takes two numbers, for f[end] + A f[next] = 3B");
    }
    end.coupling = flag_number<Real>(flag, items[0]);
    end.value = flag_number<Real>(flag, items[1]);
  } else if (has_value(end.kind)) {
    end.value = flag_number<Real>(flag, value);
  }
  return end;
}

template <class Real>
reference::BasicInterpolation<Real> read_interpolation_flags(const MethodFlags& typed,
                                                             reference::Method method) {
  if (typed.ends && (typed.left || typed.right)) {
    refuse("--ends", "sets both ends, so give either it or --left and --right");
  }
  if (typed.monotone && typed.limiter) {
    refuse("--limiter", "give either it or --monotone");
  }
  if (typed.end_rule && (typed.ends || typed.left || typed.right)) {
    refuse("--end-rule", "give either it or end conditions");
  }
  reference::BasicInterpolation<Real> fit{
      .limiter =
          typed.monotone ? Limiter::monotone : flag_choice<Limiter>("--limiter", typed.limiter),
      .end_rule = flag_choice<reference::EndRule>("--end-rule", typed.end_rule)};
  if (typed.ends) {
    fit.left = fit.right = read_end_flag<Real>("--ends", *typed.ends, method);
  }
  if (typed.left) {
    fit.left = read_end_flag<Real>("--left", *typed.left, method);
  }
  if (typed.right) {
    fit.right = read_end_flag<Real>("--right", *typed.right, method);
  }
  return fit;
}

template <class Real>
reference::BasicSmoothness<Real> read_smooth_flag(std::string_view text) {
  if (text == "gcv") {
    return {reference::SmoothingRule::gcv};
  }
  if (text.starts_with("df=")) {
    return {reference::SmoothingRule::degrees_of_freedom,
            flag_number<Real>("--smooth", text.substr(3))};
  }
  if (text.empty() || std::isalpha(static_cast<unsigned char>(text.front())) != 0 ||
      flag_number<Real>("--smooth", text) < 0) {
    refuse("--smooth",
           "expected a lambda of 0 or more, gcv or df=N (df=2 is the straight line), not {}",
           in_quotes(text));
  }
  return {reference::SmoothingRule::lambda, flag_number<Real>("--smooth", text)};
}

// The ends that the flags ask of least squares or smoothing. Whatever else they ask is refused.
template <class Real>
reference::BasicInterpolation<Real> read_regression_ends(const MethodFlags& typed) {
  for (const auto& [flag, given] : {std::pair("--monotone", typed.monotone),
                                    {"--limiter", typed.limiter.has_value()},
                                    {"--end-rule", typed.end_rule.has_value()}}) {
    if (given) {
      refuse(flag, "is for interpolation, not for least squares (--knots) or --smooth");
    }
  }
  return read_interpolation_flags<Real>(typed, reference::Method::cubic);
}

template <class Real>
reference::BasicSmoothingFit<Real> read_smoothing_flags(const MethodFlags& typed) {
  const auto ends = read_regression_ends<Real>(typed);
  if (ends.left.kind != EndKind::natural || ends.right.kind != EndKind::natural) {
    refuse("--smooth", "the smoothing spline has natural ends; with --knots it takes others");
  }
  return {read_smooth_flag<Real>(*typed.smooth)};
}

template <class Real>
reference::BasicLeastSquaresFit<Real> read_least_squares_flags(const MethodFlags& typed) {
  const auto ends = read_regression_ends<Real>(typed);
  // An end that is not named has no condition, so a natural one is spelt as its curvature.
  const auto condition = [&](const reference::BasicEnd<Real>& end, bool named) {
    return end.kind == EndKind::natural && (named || typed.ends)
               ? reference::BasicEnd<Real>{EndKind::curvature}
               : end;
  };
  reference::BasicLeastSquaresFit<Real> fit{
      .left = condition(ends.left, typed.left.has_value()),
      .right = condition(ends.right, typed.right.has_value())};
  if (typed.smooth) {
    fit.smoothness = read_smooth_flag<Real>(*typed.smooth);
  }
  fit.chooses_knots = *typed.knots == "auto" || typed.knots->starts_with("auto=");
  if (fit.chooses_knots) {
    if (*typed.knots != "auto") {
      fit.knot_count = whole_number("--knots auto=N", typed.knots->substr(5), 2, 200);
    }
    return fit;
  }
  fit.knots = flag_abscissae<Real>("--knots", *typed.knots);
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

template <class Real>
void read_tension_flags(const MethodFlags& typed, reference::BasicProblem<Real>& problem) {
  problem.search = search_of(typed);
  if (typed.tension && !names_search(typed)) {
    for (const std::string_view item : flag_items("--tension", *typed.tension)) {
      problem.tension.push_back(flag_number<Real>("--tension", item));
    }
  }
  if (typed.tension_per_length) {
    problem.tension_per_length =
        flag_number<Real>("--tension-per-length", *typed.tension_per_length);
    if (*problem.tension_per_length < 0) {
      refuse("--tension-per-length", "must be 0 or more, not {}", *typed.tension_per_length);
    }
  }
  if (typed.max_deviation) {
    for (const std::string_view item : flag_items("--max-deviation", *typed.max_deviation)) {
      std::optional<Real>& percent = problem.max_deviation.emplace_back();
      if (item != "fixed") {
        percent = flag_number<Real>("--max-deviation", item);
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

template <class Real>
reference::BasicProblem<Real> read_method_flags(const MethodFlags& typed) {
  reference::BasicProblem<Real> problem;
  problem.method = flag_choice<reference::Method>("--method", typed.method);
  if (typed.knots) {
    problem.kind = read_least_squares_flags<Real>(typed);
  } else if (typed.smooth) {
    problem.kind = read_smoothing_flags<Real>(typed);
  } else {
    problem.kind = read_interpolation_flags<Real>(typed, problem.method);
  }
  read_tension_flags(typed, problem);
  problem.extrapolation = flag_choice<Extrapolation>("--extrapolate", typed.extrapolate);
  check_options(problem);
  return problem;
}

template reference::BasicProblem<double> read_method_flags(const MethodFlags&);
template reference::BasicProblem<reference::Real50> read_method_flags(const MethodFlags&);
template reference::BasicProblem<reference::Wide> read_method_flags(const MethodFlags&);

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
