// Fuzzes the readers of an adapter's replies, and all that takes a reply further.
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string_view>

#include "reports/formats/audit/protocol.hpp"
#include "reports/formats/results/junit.hpp"
#include "reports/formats/results/results_file.hpp"
#include "reports/sections/audit/findings.hpp"
#include "reports/sections/audit/pages.hpp"
#include "reports/sections/audit/wording.hpp"

namespace {

namespace audit = splineref::validation::audit;
namespace reports = splineref::reports;

// Three requests, of five points each: {"values": [0, 0.59375, 1, 0.875, 0]} answers the first.
const std::vector<audit::Case>& fuzzed_cases() {
  static const std::vector<audit::Case> cases = audit::cases_of(
      {{"fuzz", "a table"}, {.x = {0, 1, 3}, .y = {0, 1, 0}}, audit::Probes::round}, "a");
  return cases;
}

// Once a reply has been read, nothing may throw.
void judge_fuzzed(std::span<const audit::Case> cases, const audit::Responder& responder) noexcept {
  const audit::Audit result = audit::run_audit({}, cases, responder, {.shrink = false});
  reports::audit_text(reports::audit_page(result, {"adapter"}));
  const auto findings = reports::findings_of(result, false);
  reports::junit_text(findings, "audit");
  reports::parse_results(reports::results_text(findings), "results");
}

void fuzz_reply(std::string_view text) {
  const std::vector<audit::Case>& cases = fuzzed_cases();
  if (text.find('\n') != std::string_view::npos) {
    judge_fuzzed(cases, reports::recorded_responder(text, "answers", cases));
    return;
  }
  const audit::Reply reply = reports::read_reply(text, cases.front().request);
  judge_fuzzed({cases.data(), 1}, [&](const audit::Request& /*request*/) { return reply; });
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    fuzz_reply({reinterpret_cast<const char*>(data), size});
  } catch (const std::invalid_argument&) {
    return 0;  // a refusal is a right answer
  }
  return 0;
}
