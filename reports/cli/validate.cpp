// splineref validate
#include <memory>
#include <stdexcept>

#include "reports/cli/checking.hpp"
#include "reports/formats/results/summary.hpp"
#include "reports/io/console.hpp"
#include "reports/io/escape.hpp"

namespace splineref::reports {
namespace {

struct ValidateOptions {
  std::vector<std::string> filters;
  bool list = false;
  std::optional<std::string> data;
  std::optional<std::string> json;
  std::optional<std::string> junit;
  std::optional<std::string> shard;
  std::optional<std::string> jobs;
};

// A mistyped filter must not pass for a clean run.
void require_filters_to_match(const validation::Claims& claims,
                              const std::vector<std::string>& filters) {
  for (const std::string& filter : filters) {
    if (validation::select_checks(claims, {&filter, 1}).empty()) {
      throw std::invalid_argument("no check matches --filter " + shell_quoted(filter) +
                                  ". An id is group/claim/precision, * matches any part of it, "
                                  "and --list prints them all");
    }
  }
}

ExitStatus run_validate(const ValidateOptions& options) {
  if (options.list && (options.json || options.junit)) {
    throw std::invalid_argument("--list checks nothing, so it has nothing for --json or --junit");
  }
  const unsigned jobs = job_count(options.jobs);
  const validation::Shard shard =
      options.shard ? validation::parse_shard(*options.shard) : validation::Shard{};
  const validation::Claims claims = validation::catalogue(user_data(options.data));
  require_filters_to_match(claims, options.filters);
  const auto checks = validation::select_checks(claims, options.filters, shard);
  if (options.list) {
    for (const validation::Check& check : checks) {
      print(printable(check.id()) + "\n");
    }
    return ExitStatus::ok;
  }
  FindingOutputs outputs(options.json, options.junit);
  const auto [findings, seconds] = run_with_progress(checks, jobs);
  outputs.deliver(findings, "validate", findings_text(findings), seconds);
  return any_failed(findings) ? ExitStatus::check_failed : ExitStatus::ok;
}

}  // namespace

Command validate_command() {
  const auto options = std::make_shared<ValidateOptions>();
  return {.name = "validate",
          .summary = "Check every claim, in double and in 50 digits",
          .example = "splineref validate --filter 'laflin/*' --json results.json",
          .flags = {{"--filter", "GLOB",
                     "Only the ids (group/claim/precision) that match; * also matches /. May be "
                     "repeated",
                     &options->filters},
                    {"--list", "", "Print the ids and check nothing", &options->list},
                    data_flag(options->data),
                    {"--json", "FILE", "Write the results file", &options->json},
                    {"--junit", "FILE", "Write JUnit XML", &options->junit},
                    {"--shard", "I/N", "Run part I of N, counted from 1", &options->shard},
                    jobs_flag(options->jobs)},
          .run = [options] { return run_validate(*options); }};
}

}  // namespace splineref::reports
