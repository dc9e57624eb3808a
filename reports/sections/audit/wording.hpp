// An audit in words and tables, for a terminal or a page.
#pragma once

#include <string>
#include <vector>

#include "reports/render/page.hpp"
#include "reports/sections/audit/sentences.hpp"

namespace splineref::reports {

Tone verdict_tone(audit::Verdict verdict);

// The verdict when there are warnings and no failures.
Paragraph warned_conclusion(const std::string& words, bool strict);

// "15/14/0": the least correct digits of the values on ordinary, hard and extreme problems.
std::string digits_by_grade(const audit::Audit& result);

// The least correct digits of a tally; "refused", "null" or a dash where there are none.
Cell digits_cell(const audit::Tally& tally);

// A row for each family.
Grid family_grid(const audit::Audit& result);

// A line for each family that is not sound, the worst first. It quotes the worst cell of its row.
std::vector<std::string> complaint_lines(const audit::Audit& result);

Code example_table(const audit::DoubleProblem& problem);

// The commands that send those requests again, unless they are too long to paste. `command` runs
// the adapter.
void add_replay(const std::vector<audit::Request>& requests, const std::string& command,
                std::vector<Block>& blocks);

// The diagnosis, and the example with expected beside received. With an identity, the request is in
// the words that got that spline.
std::vector<Block> diagnosis_blocks(const audit::Audit& result, const std::string& command,
                                    const audit::Identity* identity = nullptr);

Paragraph conclusion_of(const audit::Audit& result, bool strict);

// The page for a terminal, without its titles and plots.
std::string audit_text(const Page& page);

}  // namespace splineref::reports
