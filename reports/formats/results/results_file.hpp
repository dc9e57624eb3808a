// The results file, format splineref-results/1: a JSON object with one line for each finding.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "reports/io/json_reader.hpp"
#include "reports/io/json_writer.hpp"
#include "validation/gate/gate.hpp"
#include "validation/harness/finding.hpp"

namespace splineref::reports {

// The same findings give the same bytes. `extra` adds keys beside "format" and "findings".
std::string results_text(std::span<const validation::Finding> findings,
                         const validation::Facts& extra = {});

// This program's version and compiler, as the key "made_by" has them: "splineref 1.2.3,
// GCC 12.2.0".
std::string this_build();

struct StoredRun {
  std::vector<validation::Finding> findings{};
  std::string made_by{};                             // empty if the file does not say
  validation::ExpectedFailures expected_failures{};  // of a baseline
};

// Both throw std::invalid_argument, beginning with `name`, if the text is damaged or of another
// format. They take memory in proportion to the text.
StoredRun parse_stored_run(std::string_view text, const std::string& name);
std::vector<validation::Finding> parse_results(std::string_view text, const std::string& name);

// "-" is standard input.
std::vector<validation::Finding> read_results(const std::filesystem::path& file);

// The rest is for the sources that read and write the format.

inline constexpr std::string_view results_format = "splineref-results/1";

// In a baseline's finding: why it is known to fail.
inline constexpr const char* expected_failure_key = "expected_failure";

// Throws std::invalid_argument, beginning with `name`, unless the text is JSON.
JsonView checked_results_text(std::string_view text, const std::string& name);

// Each is one object on one line. The second has what the gate compares: status, measured, limit
// and unit.
std::string finding_json(const validation::Finding& finding);
std::string compared_json(const validation::Finding& finding);

}  // namespace splineref::reports
