// Reads what `fit --json` and `curve --json` printed, in this release or an earlier one.
#pragma once

#include <filesystem>
#include <string>

#include "reports/formats/fit/answer.hpp"

namespace splineref::reports {

struct StoredFit {
  std::string name;  // of the file
  Answer answer;     // the splines, without their extrapolation, and no query
  // Release 0.1.0 stored the values and second derivatives alone, so its last digits are lost.
  bool is_exact;
};

// "-" is standard input. Throws std::invalid_argument, naming the file and the key.
StoredFit read_stored_fit(const std::filesystem::path& file);

}  // namespace splineref::reports
