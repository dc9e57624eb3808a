// Files of each released format, which every later version must read.
#pragma once

#include <string>

#include "reports/tests/support/sandbox.hpp"

namespace splineref::testing {

inline std::string format_sample(const std::string& name) {
  return reports::read_file(source_path() / "reports/tests/checking/samples" / name);
}

}  // namespace splineref::testing
