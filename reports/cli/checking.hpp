// What the commands that make findings share.
#pragma once

#include <chrono>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "reports/cli/command.hpp"
#include "reports/io/files.hpp"
#include "validation/claims/catalogue.hpp"
#include "validation/harness/runner.hpp"

namespace splineref::reports {

Flag data_flag(std::optional<std::string>& directory);
Flag jobs_flag(std::optional<std::string>& jobs);

// Reads the tables of --data, and notes what the reader had to assume.
validation::UserData user_data(const std::optional<std::string>& directory);

// 0, meaning one for each core, unless the flag was given.
unsigned job_count(const std::optional<std::string>& jobs);

struct TimedFindings {
  std::vector<validation::Finding> findings;
  std::map<std::string, double> seconds_by_id;
};

TimedFindings run_with_progress(std::span<const validation::Check> checks, unsigned jobs);

// Where a command's findings go: --json, --junit and the terminal. Make it before the work, so that
// a file that cannot be written is refused at once.
class FindingOutputs {
 public:
  FindingOutputs(const std::optional<std::string>& json, const std::optional<std::string>& junit);

  // Writes the files, and prints `text`: on standard error if a file has taken standard output.
  void deliver(std::span<const validation::Finding> findings, std::string_view command,
               std::string_view text, const std::map<std::string, double>& seconds_by_id = {});

 private:
  std::optional<OutputFile> json_;
  std::optional<OutputFile> junit_;
  bool output_taken_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace splineref::reports
