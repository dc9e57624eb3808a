// The flags that give a function, its range, and the splines to make of it.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "reports/cli/method_flags.hpp"
#include "validation/studies/approximation.hpp"

namespace splineref::reports {

// As typed.
struct FunctionFlags {
  std::optional<std::string> function{};
  std::optional<std::string> on{};
};

// The flags point into `typed`.
std::vector<Flag> function_flags(FunctionFlags& typed);

// Throws std::invalid_argument with the formula, and a mark under the place.
reference::Formula flag_formula(std::string_view flag, std::string_view text);

struct TypedRange {
  reference::Wide from;
  reference::Wide to;
  std::string text;  // "[-1, pi]"
};

TypedRange read_range_flag(const std::string& text);

// The method flags of `fit`, in which a slope or a curvature with no value is the function's own.
struct SchemeFlags {
  MethodFlags method{};
  bool slopes = false;

  bool operator==(const SchemeFlags&) const = default;
};

std::vector<Flag> scheme_flags(SchemeFlags& typed);
validation::Scheme read_scheme_flags(SchemeFlags typed);

// From one argument, such as "--method hyperbolic --tension 3".
SchemeFlags scheme_flags_in(std::string_view flag, const std::string& text);

}  // namespace splineref::reports
