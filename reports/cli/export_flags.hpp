// --export, which `fit` and `tabulate` share.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "reports/cli/command.hpp"
#include "reports/formats/export/export.hpp"
#include "reports/formats/fit/answer.hpp"

namespace splineref::reports {

// As typed.
struct ExportFlags {
  std::optional<std::string> form{};
  std::optional<std::string> name{};
};

// The flags point into `typed`.
std::vector<Flag> export_flags(ExportFlags& typed);

// None if no export is asked for.
std::optional<ExportForm> read_export_flags(const ExportFlags& typed);

// Of the answer's one spline. `command` is the one that made it.
std::string exported_text(const Answer& answer, const ExportFlags& typed,
                          const std::string& command);

}  // namespace splineref::reports
