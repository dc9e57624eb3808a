#include "reports/cli/function_flags.hpp"

#include <algorithm>
#include <cmath>
#include <sstream>

#include <fmt/format.h>

#include "reference/functions/values.hpp"
#include "reports/cli/flag_values.hpp"
#include "reports/input/cells.hpp"
#include "reports/io/escape.hpp"

namespace splineref::reports {
namespace {

reference::Wide range_end(std::string_view text) {
  const reference::Formula end = flag_formula("--on", text);
  if (!end.is_constant()) {
    refuse("--on", "an end of the range cannot hold x, as {} does", in_quotes(text));
  }
  reference::Wide value = constant_value(end);
  if (!std::isfinite(static_cast<double>(value))) {
    refuse("--on", "{} is not a finite number in the range of double", in_quotes(text));
  }
  return value;
}

// "cubic, slope ends, monotone"
std::string scheme_label(SchemeFlags typed) {
  std::string label = typed.method.method.value_or("cubic");
  typed.method.method.reset();
  for (const Flag& flag : scheme_flags(typed)) {
    if (flag.is_given()) {
      std::string words = flag.name.substr(2);
      std::ranges::replace(words, '-', ' ');
      const auto* value = std::get_if<std::optional<std::string>*>(&flag.target);
      const std::string text = value != nullptr ? (*value)->value() : "";
      label += ", " + (value == nullptr  ? words
                       : words == "ends" ? text + " ends"
                                         : fmt::format("{} {}", words, text));
    }
  }
  return label;
}

// Gives such an end a value for now.
bool takes_own_value(std::optional<std::string>& end) {
  const bool is_own = end == "slope" || end == "curvature";
  if (is_own) {
    *end += "=0";
  }
  return is_own;
}

}  // namespace

std::vector<Flag> function_flags(FunctionFlags& typed) {
  return {{"--function", "FORMULA", "In x, such as 'exp(-x^2)*sin(3*x)'", &typed.function, true},
          {"--on", "A,B", "The range; each end is a formula without x, such as 2*pi", &typed.on}};
}

reference::Formula flag_formula(std::string_view flag, std::string_view text) {
  try {
    return reference::Formula(text);
  } catch (const reference::BadFormula& error) {
    // What lies before the place has been read, so it is ASCII.
    const std::size_t start = error.offset - std::min<std::size_t>(error.offset, 50);
    const std::string before =
        (start > 0 ? "…" : "") + printable(text.substr(start, error.offset - start));
    refuse(flag, "at character {}: {}\n  {}{}\n  {}^", error.offset + 1, error.what(), before,
           shortened(printable(text.substr(error.offset, 100)), 25),
           std::string(display_width(before), ' '));
  }
}

TypedRange read_range_flag(const std::string& text) {
  std::size_t comma = 0;
  for (int depth = 0; comma < text.size() && (text[comma] != ',' || depth > 0); ++comma) {
    depth += (text[comma] == '(' ? 1 : 0) - (text[comma] == ')' ? 1 : 0);
  }
  if (comma == text.size()) {
    refuse("--on", "expected the two ends of the range, as A,B, not {}", in_quotes(text));
  }
  const std::string_view from = input::trimmed(std::string_view(text).substr(0, comma));
  const std::string_view to = input::trimmed(std::string_view(text).substr(comma + 1));
  TypedRange range{range_end(from), range_end(to), fmt::format("[{}, {}]", from, to)};
  if (!(range.from < range.to)) {
    refuse("--on", "the first end must be below the second in {}", range.text);
  }
  return range;
}

std::vector<Flag> scheme_flags(SchemeFlags& typed) {
  std::vector<Flag> flags = method_flags(typed.method);
  std::ranges::find(flags, "--ends", &Flag::name)->help +=
      "; slope or curvature alone is the function's own";
  std::ranges::find(flags, "--knots", &Flag::name)->help +=
      "; mesh puts the knots on the mesh, and data on it and midway";
  flags.push_back({"--slopes", "", "For hermite: take the function's own slopes", &typed.slopes});
  return flags;
}

validation::Scheme read_scheme_flags(SchemeFlags typed) {
  validation::Scheme scheme{.label = scheme_label(typed), .own_slopes = typed.slopes};
  MethodFlags& method = typed.method;
  if (typed.slopes && (method.ends || method.left || method.right || method.end_rule)) {
    refuse("--slopes", "given slopes leave nothing to the ends; drop the flags for those");
  }
  const bool both = takes_own_value(method.ends);
  scheme.own_ends = {takes_own_value(method.left) || both, takes_own_value(method.right) || both};
  scheme.knots_on_mesh = method.knots == "mesh";
  if (scheme.knots_on_mesh) {
    method.knots = "0,1";  // until there is a mesh
  }
  scheme.options = read_method_flags(method, reference::Precision::digits50);
  if (typed.slopes) {
    reference::require_trait("--slopes", scheme.options.method,
                             &reference::MethodTraits::takes_slopes);
  }
  return scheme;
}

SchemeFlags scheme_flags_in(std::string_view flag, const std::string& text) {
  SchemeFlags typed;
  const std::vector<Flag> flags = scheme_flags(typed);
  std::istringstream words(text);
  for (std::string word; words >> word;) {
    const std::size_t equals = word.find('=');
    const auto named = std::ranges::find(flags, word.substr(0, equals), &Flag::name);
    if (named == flags.end() || named->is_given()) {
      refuse(flag, "{} in {} is {}", in_quotes(word), in_quotes(text),
             named == flags.end() ? "none of the method flags, such as --method pchip"
                                  : "given twice");
    }
    const auto* const* is_switch = std::get_if<bool*>(&named->target);
    std::string value = word.substr(equals + 1);
    if (is_switch != nullptr ? equals != std::string::npos
                             : equals == std::string::npos && !(words >> value)) {
      refuse(flag, "{} in {} {}", named->name, in_quotes(text),
             is_switch != nullptr ? "takes no value" : "needs a value");
    }
    if (is_switch != nullptr) {
      *std::get<bool*>(named->target) = true;
    } else {
      *std::get<std::optional<std::string>*>(named->target) = value;
    }
  }
  return typed;
}

}  // namespace splineref::reports
