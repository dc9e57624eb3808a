// Findings as the report's tables: a row for each claim, with its precisions side by side.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "reports/formats/results/summary.hpp"

namespace splineref::reports {

// The findings of one claim. They point into the list that they were gathered from.
struct ClaimFindings {
  std::string id;  // without the precision
  std::vector<const validation::Finding*> findings{};

  std::string group() const { return group_of(id); }
  const validation::Finding* in(std::string_view precision) const;  // or null
  const validation::Finding& worst() const;  // by status; of equals, the first
};

// Both in the order of first appearance.
std::vector<ClaimFindings> claims_among(std::span<const validation::Finding> findings);
std::vector<ClaimFindings> claims_of_group(std::span<const validation::Finding> findings,
                                           std::string_view group);

// The measured value, as a link to the finding. A dash for null.
Cell measured_cell(const validation::Finding* finding);

inline constexpr std::size_t most_unfolded_claims = 32;

// The numbers that the paper of one group prints beside ours, and then its claims, each finding
// with its anchor, witness and replay command.
void add_claim_tables(Section& section, const std::vector<ClaimFindings>& claims, bool folded);

}  // namespace splineref::reports
