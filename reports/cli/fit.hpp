// The flags of `fit`, apart from the command so that they can be read without running it.
#pragma once

#include "reports/cli/method_flags.hpp"
#include "reports/cli/query_flags.hpp"
#include "reports/cli/table_flags.hpp"

namespace splineref::reports {

// As typed.
struct FitFlags {
  TableFlags table{};
  MethodFlags method{};
  QueryFlags query{};
  std::optional<std::string> x{};
  std::vector<std::string> y{};
  std::vector<std::string> slopes{};
  std::optional<std::string> weights{};
  bool value_errors = false;
  bool covariance = false;
};

// The flags point into `typed`.
std::vector<Flag> fit_flags(FitFlags& typed);

}  // namespace splineref::reports
