// The flags that `audit`, `cases` and `compare` share.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "reports/cli/method_flags.hpp"
#include "reports/process/adapter.hpp"
#include "validation/audit/cases/declaration.hpp"

namespace splineref::reports {

// As typed.
struct DeclarationFlags {
  MethodFlags method{};
  bool slopes = false;
  std::optional<std::string> precision{};
  bool monotone_data = false;
  bool calculus = false;

  bool name_a_spline() const { return slopes || method != MethodFlags{}; }
};

// The method flags of `fit`, --slopes, and those of the scope. They point into `typed`.
std::vector<Flag> declaration_flags(DeclarationFlags& typed);

// Throws std::invalid_argument, naming the flag, for one that is bad or that no request can carry.
audit::Declaration read_declaration(const DeclarationFlags& typed);

// The flags that were given, as words of a shell, each after a space.
std::string declaration_words(DeclarationFlags typed);

Flag timeout_flag(std::optional<std::string>& timeout);
Seconds reply_limit(const std::optional<std::string>& timeout);

}  // namespace splineref::reports
