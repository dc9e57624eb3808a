// The flags that choose a method and its options, which `fit`, `audit` and `cases` share.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "reference/problem/problem.hpp"
#include "reports/cli/command.hpp"

namespace splineref::reports {

// As typed.
struct MethodFlags {
  std::optional<std::string> method{};
  std::optional<std::string> ends{};
  std::optional<std::string> left{};
  std::optional<std::string> right{};
  bool monotone = false;
  std::optional<std::string> tension{};
  std::optional<std::string> tension_per_length{};
  std::optional<std::string> max_deviation{};
  std::optional<std::string> max_iterations{};
  std::optional<std::string> tension_steps{};
  std::optional<std::string> knots{};
  std::optional<std::string> smooth{};
  std::optional<std::string> extrapolate{};
  std::optional<std::string> end_rule{};
  std::optional<std::string> limiter{};

  bool operator==(const MethodFlags&) const = default;  // == MethodFlags{} if none was given
};

// The flags point into `typed`.
std::vector<Flag> method_flags(MethodFlags& typed);

// A problem with its options and no data; cubic if no method is named.
// Throws std::invalid_argument, naming the flag, for a bad value or a flag that means nothing for
// the method.
reference::Problem read_method_flags(const MethodFlags& typed, reference::Precision precision);

// The reverse, as arguments: {"--method", "cubic", "--left", "slope=2"}. Defaults are left out,
// except for the method. The columns (x, y, slopes, weights) are for the caller to name.
std::vector<std::string> method_arguments(const reference::Problem& problem,
                                          reference::Precision precision);

}  // namespace splineref::reports
