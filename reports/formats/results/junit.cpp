#include "reports/formats/results/junit.hpp"

#include <map>
#include <utility>

#include <fmt/format.h>

#include "reports/formats/results/summary.hpp"
#include "reports/io/escape.hpp"

namespace splineref::reports {
namespace {

using validation::Finding;
using validation::Status;

struct JunitCounts {
  std::size_t tests = 0;
  std::size_t failures = 0;
  std::size_t skipped = 0;
  double seconds = 0;

  void add(const Finding& finding, double its_seconds) {
    ++tests;
    failures += finding.status == Status::fail ? 1 : 0;
    skipped += finding.status == Status::skipped ? 1 : 0;
    seconds += its_seconds;
  }

  // Those that Jenkins' schema allows on <testsuites> too.
  std::string attributes(std::string_view name) const {
    return fmt::format(R"(name="{}" tests="{}" failures="{}" errors="0" time="{:.3f}")",
                       xml_escaped(name), tests, failures, seconds);
  }
};

std::string junit_outcome(const Finding& finding) {
  const std::string message =
      xml_escaped(finding.reason.empty() ? measurement_text(finding) : finding.reason);
  if (finding.status == Status::fail) {
    return fmt::format("<failure message=\"{}\">{}</failure>", message,
                       xml_escaped(explanation_text(finding)));
  }
  if (finding.status == Status::skipped) {
    return fmt::format("<skipped message=\"{}\"/>", message);
  }
  return fmt::format("<system-out>{}</system-out>", finding.status == Status::pass
                                                        ? message
                                                        : xml_escaped(explanation_text(finding)));
}

}  // namespace

std::string junit_text(std::span<const Finding> findings, std::string_view name,
                       const Timings& timings) {
  JunitCounts all;
  std::map<std::string, std::pair<JunitCounts, std::string>> suites;
  for (const Finding& finding : findings) {
    const auto timed = timings.seconds_by_id.find(finding.id);
    const double seconds = timed != timings.seconds_by_id.end()
                               ? timed->second
                               : timings.seconds_in_all / static_cast<double>(findings.size());
    const std::string group = group_of(finding.id);
    auto& [counts, cases] = suites[group];
    all.add(finding, seconds);
    counts.add(finding, seconds);
    cases +=
        fmt::format("    <testcase classname=\"{}.{}\" name=\"{}\" time=\"{:.3f}\">{}</testcase>\n",
                    xml_escaped(name), xml_escaped(group), xml_escaped(finding.id), seconds,
                    junit_outcome(finding));
  }
  std::string xml = fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {}>\n",
                                all.attributes(name));
  for (const auto& [group, suite] : suites) {
    xml += fmt::format("  <testsuite {} skipped=\"{}\">\n{}  </testsuite>\n",
                       suite.first.attributes(group), suite.first.skipped, suite.second);
  }
  return xml + "</testsuites>\n";
}

}  // namespace splineref::reports
