#include "reports/cli/checking.hpp"

#include <algorithm>
#include <stdexcept>
#include <thread>
#include <utility>

#include "reports/formats/results/junit.hpp"
#include "reports/formats/results/results_file.hpp"
#include "reports/input/data_directory.hpp"
#include "reports/io/console.hpp"
#include "reports/io/numbers.hpp"

namespace splineref::reports {

Flag data_flag(std::optional<std::string>& directory) {
  return {"--data", "DIR", "Add each CSV file in DIR to the run, for the methods that it suits",
          &directory};
}

Flag jobs_flag(std::optional<std::string>& jobs) {
  return {"-j,--jobs", "N", "Threads to use (default: one for each core)", &jobs};
}

validation::UserData user_data(const std::optional<std::string>& directory) {
  if (!directory) {
    return {};
  }
  validation::UserData data{input::read_data_directory(*directory), *directory};
  for (const reference::DataTable& table : data.tables) {
    std::ranges::for_each(table.notes, note);
  }
  return data;
}

unsigned job_count(const std::optional<std::string>& jobs) {
  return jobs ? static_cast<unsigned>(whole_number("--jobs", *jobs, 1, 1024)) : 0;
}

TimedFindings run_with_progress(std::span<const validation::Check> checks, unsigned jobs) {
  using Clock = std::chrono::steady_clock;
  const ProgressLine progress("checking");
  progress.show(0, checks.size());
  TimedFindings run;
  // Each thread reports a check as it ends and then begins its next, so a check's time is that
  // since the last report of its thread.
  const Clock::time_point start = Clock::now();
  std::map<std::thread::id, Clock::time_point> last_reports;
  run.findings = validation::run_checks(
      checks, jobs, [&](const validation::Finding& finding, std::size_t done, std::size_t total) {
        Clock::time_point& last =
            last_reports.try_emplace(std::this_thread::get_id(), start).first->second;
        const Clock::time_point began = std::exchange(last, Clock::now());
        run.seconds_by_id[finding.id] = std::chrono::duration<double>(last - began).count();
        progress.show(done, total, finding.id);
      });
  return run;
}

FindingOutputs::FindingOutputs(const std::optional<std::string>& json,
                               const std::optional<std::string>& junit)
    : output_taken_((json && is_standard_output(*json)) || (junit && is_standard_output(*junit))) {
  if (json && junit && same_file(*json, *junit)) {
    throw std::invalid_argument("--json and --junit both name " + *json);
  }
  if (json) {
    json_.emplace(*json);
  }
  if (junit) {
    junit_.emplace(*junit);
  }
}

void FindingOutputs::deliver(std::span<const validation::Finding> findings,
                             std::string_view command, std::string_view text,
                             const std::map<std::string, double>& seconds_by_id) {
  if (json_) {
    json_->write(results_text(findings, {{"made_by", this_build()}}));
    json_->finish();
  }
  if (junit_) {
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
    junit_->write(junit_text(findings, command, {seconds_by_id, elapsed.count()}));
    junit_->commit();
  }
  if (json_) {
    json_->commit();
  }
  print_or_tell(text, output_taken_);
}

}  // namespace splineref::reports
