#include "reports/sections/report/verdict.hpp"

#include <algorithm>
#include <cmath>

#include "reports/formats/results/summary.hpp"
#include "reports/io/escape.hpp"
#include "reports/io/numbers.hpp"
#include "reports/render/lists.hpp"
#include "reports/sections/gate/changes.hpp"
#include "reports/sections/report/claim_tables.hpp"

namespace splineref::reports {
namespace {

using validation::Finding;
using validation::Status;

struct HeadlineProperty {
  std::string words;
  std::vector<std::string> claims;  // of one unit and limit; the worst of them is shown
};

// The six that the report opens with.
std::vector<HeadlineProperty> headline_properties() {
  return {
      {"The optimal spline reproduces any cubic exactly", {"optimal/cubic-reproduction"}},
      {"The printed table of α → p − 1 is correctly rounded", {"hyperbolic/alpha-table"}},
      {"The splines have C2 continuity",
       {"kluge/c2-continuity", "optimal/c2-continuity", "hyperbolic/c2-continuity",
        "rational/c2-continuity"}},
      {"In the limit p → 0 the hyperbolic spline is the cubic", {"hyperbolic/cubic-limit"}},
      {"The limiter meets the monotonicity bounds", {"kluge/monotone-bound", "kluge/monotone"}},
      {"The Gaussian elimination example gives its exact fractions",
       {"laflin/gaussian-elimination"}},
  };
}

// By status, and then by measurement. Null if there is none.
const Finding* worst_among(std::vector<const Finding*> findings) {
  std::erase(findings, nullptr);
  const auto worst = std::ranges::max_element(findings, {}, [](const Finding* finding) {
    const double value = finding->measured.value_or(0);
    return std::pair(finding->status, std::isnan(value) ? HUGE_VAL : value);
  });
  return worst != findings.end() ? *worst : nullptr;
}

// A row for each of those properties that the findings speak of.
Grid headline_table(const std::vector<ClaimFindings>& claims) {
  Grid grid{.columns = {{"Property"},
                        {"Status"},
                        {"Double", true},
                        {"50 digits", true},
                        {"Limit", true},
                        {"Unit"}}};
  for (const HeadlineProperty& property : headline_properties()) {
    std::vector<const Finding*> in_any;
    std::vector<const Finding*> in_double;
    std::vector<const Finding*> in_50_digits;
    for (const ClaimFindings& claim : claims) {
      if (std::ranges::count(property.claims, claim.id) > 0) {
        in_any.push_back(&claim.worst());
        in_double.push_back(claim.in("double"));
        in_50_digits.push_back(claim.in("50"));
      }
    }
    if (const Finding* worst = worst_among(in_any)) {
      grid.rows.push_back({{.text = property.words, .link = finding_anchor(worst->id)},
                           status_cell(worst->status),
                           measured_cell(worst_among(in_double)),
                           measured_cell(worst_among(in_50_digits)),
                           {brief_number(worst->limit)},
                           {worst->unit}});
    }
  }
  grid.note =
      "Each figure is the worst error measured. 1 eps is a relative error of 2.2e-16 in double, "
      "and of 5.3e-51 in 50 digits.";
  return grid;
}

Paragraph verdict_paragraph(std::span<const Finding> findings, bool incomplete) {
  const std::string tally = tally_text(findings) + ".";
  if (any_failed(findings)) {
    return {"Failed. " + tally, Tone::bad};
  }
  if (incomplete) {
    return {"Incomplete. " + tally, Tone::bad};
  }
  if (std::ranges::all_of(findings, [](const Finding& f) { return f.status == Status::skipped; })) {
    return {"Nothing was checked. " + tally, Tone::warning};
  }
  if (std::ranges::count(findings, Status::warn, &Finding::status) > 0) {
    return {"Passed, with warnings. " + tally, Tone::warning};
  }
  return {"Passed. " + tally, Tone::good};
}

void add_troubles(std::vector<Block>& blocks, std::span<const Finding> findings, Status status,
                  const std::string& heading) {
  Grid grid{.columns = {{"Finding"}, {"Measured"}, {"Replay"}}};
  for (const Finding& finding : findings) {
    if (finding.status == status) {
      grid.rows.push_back(
          {{finding.id, status_tone(status), finding.claim, finding_anchor(finding.id)},
           {measurement_text(finding), Tone::plain, finding.reason},
           {finding.replay}});
    }
  }
  if (!grid.rows.empty()) {
    blocks.emplace_back(Heading{heading, slug(heading)});
    grid.caption = counted(grid.rows.size(), "finding");
    grid.folded = grid.rows.size() > most_unfolded_claims;
    blocks.emplace_back(grid);
  }
}

void add_errata(std::vector<Block>& blocks, const std::vector<ClaimFindings>& claims) {
  Grid grid{.columns = {{"Where"}, {"What is wrong, and what is right"}}};
  for (const ClaimFindings& claim : claims) {
    if (const Finding& finding = claim.worst(); finding.status == Status::erratum) {
      grid.rows.push_back({{.text = finding.source.empty() ? claim.id : finding.source,
                            .link = finding_anchor(finding.id)},
                           {finding.claim}});
    }
  }
  if (!grid.rows.empty()) {
    blocks.emplace_back(Heading{"Errata", "errata"});
    blocks.emplace_back(
        Paragraph{"The checks confirm " + counted(grid.rows.size(), "erratum", "errata") +
                  " in the papers. Each shows both that the paper is wrong and that the correction "
                  "is right, and counts as a finding in each precision."});
    blocks.emplace_back(grid);
  }
}

void add_skipped(std::vector<Block>& blocks, const std::vector<ClaimFindings>& claims) {
  Grid grid{.columns = {{"Claim"}, {"Reason"}}};
  for (const ClaimFindings& claim : claims) {
    if (claim.worst().status == Status::skipped) {
      grid.rows.push_back(
          {{.text = claim.id, .link = finding_anchor(claim.worst().id)}, {claim.worst().reason}});
    }
  }
  if (!grid.rows.empty()) {
    grid.caption = "Not checked: " + counted(grid.rows.size(), "claim");
    grid.folded = true;
    blocks.emplace_back(grid);
  }
}

std::vector<Block> reading_guide() {
  return {
      Heading{"How to read a finding", "reading"},
      Prose{"A *claim* is a statement that can be measured, and a *finding* is one claim in one "
            "precision. It passes when its measured value, the worst over all its inputs, is at "
            "most the limit. That worst input is the *witness*: click the line below a claim for "
            "it, and for the command that replays the finding. Most errors are given in *eps*,"},
      Equation{R"(\frac{\max |s_{\text{computed}} - s_{\text{true}}|})"
               R"({\varepsilon \max |s_{\text{true}}|},)"},
      Prose{R"(where $\varepsilon$ is the epsilon of the type: $2.2 \cdot 10^{-16}$ in double and )"
            R"($5.3 \cdot 10^{-51}$ in 50 digits. So the same limit asks some 35 more digits of )"
            "the 50-digit run. The unit *eps × condition* also divides by how much the problem "
            "amplifies the rounding of its data. A finding is measured on the inputs that were "
            "tried, and is no proof for all inputs unless its claim says so. Equations are "
            "restated, but keep the numbers that their papers give them."}};
}

}  // namespace

std::vector<Block> verdict_blocks(std::span<const Finding> findings,
                                  std::span<const std::string> omissions,
                                  std::optional<std::span<const validation::Change>> changes) {
  std::vector<Block> blocks;
  const std::vector<ClaimFindings> claims = claims_among(findings);
  const Grid headline = headline_table(claims);
  if (!headline.rows.empty()) {
    blocks.emplace_back(
        Paragraph{"splineref checks what five papers claim about splines, in double precision and "
                  "in 50 digits, against an oracle that builds each spline from its definition."});
  }
  blocks.emplace_back(verdict_paragraph(findings, !omissions.empty()));
  for (const std::string& omission : omissions) {
    blocks.emplace_back(Paragraph{omission, Tone::bad});
  }
  if (changes) {
    blocks.emplace_back(Heading{"What changed", "changes"});
    append(blocks, changes_blocks(*changes, ChangesFor::report));
  }
  if (changes && !headline.rows.empty()) {
    blocks.emplace_back(Heading{"Headline properties", "headline"});
  }
  if (!headline.rows.empty()) {
    blocks.emplace_back(headline);
  }

  add_troubles(blocks, findings, Status::fail, "Failures");
  add_troubles(blocks, findings, Status::warn, "Warnings");
  add_skipped(blocks, claims);
  add_errata(blocks, claims);
  if (!findings.empty()) {
    append(blocks, reading_guide());
  }
  return blocks;
}

}  // namespace splineref::reports
