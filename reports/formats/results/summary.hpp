// Findings in words and tables, for a terminal or a page.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "reports/render/page.hpp"
#include "validation/harness/finding.hpp"

namespace splineref::reports {

// As in the results file: "pass", "erratum" …
std::string_view status_name(validation::Status status);
Tone status_tone(validation::Status status);
Cell status_cell(validation::Status status);

// "kluge" of kluge/c2-continuity/double.
std::string group_of(const std::string& id);

// A finding's anchor in the report: its id, with each odd byte as = and two hexadecimal digits.
std::string finding_anchor(std::string_view id);

// A line "key = value" for each fact, with at most `most` items of a list.
std::string facts_text(const validation::Facts& facts, std::size_t most);

// "1.5 eps, limit 16"; empty if nothing was measured.
std::string measurement_text(const validation::Finding& finding);

bool any_failed(std::span<const validation::Finding> findings);

// "212 findings: 200 passed, 10 errata, 2 skipped, 0 failed"
std::string tally_text(std::span<const validation::Finding> findings);

// "  claim     …", as a line of an explanation. Empty if the text is.
std::string explanation_line(std::string_view label, std::string_view text);

// Lines on one finding: its claim, measurement, reason, worst input (abridged) and replay command.
std::string explanation_text(const validation::Finding& finding);

// For a terminal: a row for each, then each failure, warning and skip explained, then the tally.
std::string findings_text(std::span<const validation::Finding> findings);

}  // namespace splineref::reports
