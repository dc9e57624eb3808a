#include "validation/audit/cases/declaration.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <stdexcept>

#include "reference/problem/check.hpp"

namespace splineref::validation::audit {
namespace {

// Each option three times: for a sentence, for an id and for a command.
struct OptionWords {
  std::string phrase;
  std::string tag;
  std::string flags;
};

// A flag must give the number whole.
constexpr int flag_digits = 15;

std::string declared_end_text(const reference::BasicEnd<double>& end, bool free, int digits) {
  std::string text(name(end.kind));
  if (end.kind == EndKind::general) {
    text += "=" + decimal_text(end.coupling, digits) + "," + decimal_text(end.value, digits);
  } else if (!free && has_value(end.kind)) {
    text += "=" + decimal_text(end.value, digits);
  }
  return text;
}

OptionWords end_words(const Declaration& declared) {
  const auto texts = [&](int digits) {
    return std::pair(declared_end_text(declared.options.left_end(), declared.free_left, digits),
                     declared_end_text(declared.options.right_end(), declared.free_right, digits));
  };
  const auto [left, right] = texts(6);
  const auto [left_flag, right_flag] = texts(flag_digits);
  if (left == right) {
    return {left + " ends", left, "--ends " + left_flag};
  }
  return {left + " on the left, " + right + " on the right", left + "-" + right,
          "--left " + left_flag + " --right " + right_flag};
}

void add_rule_words(const BasicInterpolation<double>& fit, std::vector<OptionWords>& words) {
  if (fit.end_rule != reference::EndRule{}) {
    const std::string rule(name(fit.end_rule));
    words.push_back({"the " + rule + " end rule", "end-rule=" + rule, "--end-rule " + rule});
  }
  if (fit.limiter == Limiter::monotone) {
    words.push_back({"the monotone limiter", "monotone", "--monotone"});
  } else if (fit.limiter != Limiter::none) {
    const std::string limiter(name(fit.limiter));
    words.push_back({"the " + limiter + " limiter", "limiter=" + limiter, "--limiter " + limiter});
  }
}

std::vector<OptionWords> declared_option_words(const Declaration& declared) {
  const DoubleProblem& options = declared.options;
  std::vector<OptionWords> words;
  if (declared.least_squares()) {
    words.push_back({"least squares on given knots", "least-squares",
                     "--knots " + decimal_list(options.breakpoints(), flag_digits)});
  } else if (declared.free_lambda) {
    words.push_back({"smoothing", "smoothing", "--smooth any"});
  } else if (options.is_smoothing()) {
    const double lambda = options.smoothing().amount.value;
    words.push_back({"smoothing " + decimal_text(lambda), "smoothing=" + decimal_text(lambda),
                     "--smooth " + decimal_text(lambda, flag_digits)});
  } else if (declared.given_slopes) {
    words.push_back({"given slopes", "given-slopes", "--slopes"});
  } else if (!traits(options.method).ends.empty()) {
    words.push_back(end_words(declared));
  }
  if (options.tension_per_length) {
    const std::string sigma = decimal_text(*options.tension_per_length);
    words.push_back(
        {"tension " + sigma + " per unit of x", "tension-per-length=" + sigma,
         "--tension-per-length " + decimal_text(*options.tension_per_length, flag_digits)});
  } else if (!options.tension.empty()) {
    const std::string list = decimal_list(options.tension);
    words.push_back({"tension " + list, "tension=" + list,
                     "--tension " + decimal_list(options.tension, flag_digits)});
  }
  if (options.interpolates()) {
    add_rule_words(options.interpolation(), words);
  }
  if (declared.outside) {
    const std::string mode(name(*declared.outside));
    words.push_back({"extrapolation " + mode, "extrapolate=" + mode, "--extrapolate " + mode});
  }
  return words;
}

void add_if_valid(const Declaration& declared, std::vector<Declaration>& all) try {
  reference::check_options(declared.options);
  all.push_back(declared);
} catch (const std::invalid_argument&) {
  return;  // its method does not take that option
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
  const auto vary = [&]<class Choice>(Choice BasicInterpolation<double>::* option) {
    for (const Choice choice : reference::every<Choice>()) {
      Declaration other = declared;
      other.options.interpolation().*option = choice;
      if (choice != Choice{}) {
        add_if_valid(other, all);
      }
    }
  };
  vary(&BasicInterpolation<double>::end_rule);
  vary(&BasicInterpolation<double>::limiter);
  return all;
}

std::vector<Declaration> with_each_kind_of_fit(const MethodTraits& method) {
  const Declaration plain{{.method = method.id}};
  std::vector<Declaration> all;
  if (method.takes_slopes) {
    all.emplace_back(plain).given_slopes = true;
  }
  if (method.takes_knots) {
    all.emplace_back(plain).options.kind = BasicLeastSquaresFit<double>{.knots = {0, 1, 3, 4}};
  }
  if (method.id == Method::cubic) {
    all.push_back(
        {.options = {.kind = reference::BasicSmoothingFit<double>{}}, .free_lambda = true});
  }
  return all;
}

bool is_later_word(Method method) {
  return method > Method::makima;
}

bool is_later_word(Method method, EndKind kind) {
  return kind > EndKind::general || (method == Method::hermite && kind == EndKind::not_a_knot);
}

bool has_later_key(const DoubleProblem& options) {
  if (options.is_smoothing()) {
    return true;
  }
  return options.interpolates() && (options.interpolation().end_rule != reference::EndRule{} ||
                                    options.interpolation().limiter > Limiter::monotone);
}

bool has_later_word(const DoubleProblem& options) {
  return has_later_key(options) || is_later_word(options.method) ||
         is_later_word(options.method, options.left_end().kind) ||
         is_later_word(options.method, options.right_end().kind);
}

bool is_common_option(const DoubleProblem& options) {
  return options.interpolation().end_rule <= reference::EndRule::natural;
}

std::string description_of(const Declaration& declared) {
  std::string text(name(declared.options.method));
  const char* link = " with ";
  for (const OptionWords& words : declared_option_words(declared)) {
    text += link + words.phrase;
    link = " and ";
  }
  return text + (declared.scope.monotone_data ? ", on monotone data" : "");
}

std::string name_of(const Declaration& declared) {
  std::string text(name(declared.options.method));
  for (const OptionWords& words : declared_option_words(declared)) {
    text += "-" + words.tag;
  }
  return text + (declared.scope.monotone_data ? "-monotone-data" : "");
}

std::string flags_of(const Declaration& declared) {
  std::string text = "--method " + std::string(name(declared.options.method));
  for (const OptionWords& words : declared_option_words(declared)) {
    text += " " + words.flags;
  }
  return text + (declared.scope.monotone_data ? " --monotone-data" : "") +
         (declared.scope.format == Format::binary32 ? " --precision float" : "");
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
  if (options.is_smoothing()) {
    return 3;
  }
  if (options.is_least_squares() || options.has_slopes() || options.method == Method::linear) {
    return 2;
  }
  const MethodTraits method = traits(options.method);
  const auto& fit = options.interpolation();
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
  const bool three = options.is_periodic() || ends(EndKind::parabolic) == 2 || method.local;
  const bool both_joined = ends(EndKind::not_a_knot) + ends(EndKind::parabolic) == 2;
  const std::size_t knots = ends(EndKind::not_a_knot);
  return knots > 0 && (both_joined || method.local) ? 4 : (three || knots > 0 ? 3 : 2);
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

std::pair<std::string, std::string> distinct_texts(double one, double other) {
  int digits = 6;
  while (digits < 17 && one != other && decimal_text(one, digits) == decimal_text(other, digits)) {
    ++digits;
  }
  const auto text = [&](double value) {
    return std::isfinite(value) ? decimal_text(value, digits) : "null";
  };
  return {text(one), text(other)};
}

}  // namespace splineref::validation::audit
