// What the audit's tests share.
#pragma once

#include <filesystem>
#include <iostream>
#include <mutex>
#include <string>
#include <vector>

#include <boost/test/unit_test.hpp>

#include "reports/cli/audit_flags.hpp"
#include "reports/io/signals.hpp"
#include "reports/process/adapter.hpp"
#include "reports/sections/audit/findings.hpp"
#include "reports/sections/audit/sentences.hpp"
#include "reports/tests/support/sandbox.hpp"

namespace splineref::testing {

namespace audit = validation::audit;
using reports::complaint_of;
using reports::findings_of;
using reports::name_of;

// Long enough for any machine. A test of the limit itself sets its own.
inline constexpr reports::Seconds patient{300};

inline std::string stand_in_path() {
  return (program_path().parent_path() / "tests" / "stand_in").string();
}

// Empty, and says so, if it was not built.
inline std::string adapter_path(const std::string& name) {
  const std::filesystem::path path = program_path().parent_path() / "adapters" / name;
  if (std::filesystem::exists(path)) {
    return path.string();
  }
  std::cout << "SKIPPED: the adapter " << name << " was not built: see scripts/compare\n";
  return "";
}

inline audit::Responder started(const std::vector<std::string>& command,
                                reports::Seconds limit = patient) {
  static std::once_flag watching;
  std::call_once(watching, reports::watch_signals);
  return reports::adapter_responder(command, limit);
}

inline audit::Declaration declared_by(const reports::MethodFlags& flags, bool slopes = false) {
  return reports::read_declaration({flags, slopes});
}

inline audit::Audit audited(const audit::Declaration& declared, const audit::Responder& responder) {
  return run_audit(declared, audit_cases(declared), responder);
}

// The worst verdict in that family.
inline std::string verdict_on(const audit::Audit& result, std::string_view family) {
  audit::Verdict worst = audit::Verdict::skipped;
  for (const audit::Outcome& outcome : result.outcomes) {
    worst = outcome.asked.family.name == family ? std::max(worst, outcome.verdict) : worst;
  }
  return std::string(name(worst));
}

inline std::string diagnosis_text(const audit::Audit& result) {
  std::string text;
  for (const std::string& sentence : reports::diagnosis_sentences(result)) {
    text += sentence + " ";
  }
  return text;
}

inline boost::test_tools::assertion_result says(const std::string& text, std::string_view part) {
  boost::test_tools::assertion_result result(contains(text, part));
  result.message() << "no \"" << part << "\" in: " << text;
  return result;
}

}  // namespace splineref::testing
