// The section on the planted faults: which claims catch which.

#include <map>

#include <fmt/format.h>

#include "reports/render/lists.hpp"
#include "reports/sections/report/sections.hpp"
#include "validation/faults/matrix.hpp"

namespace splineref::reports {
namespace {

using validation::FaultMatrix;
using validation::FaultRow;

Cell catch_count(std::size_t count) {
  return {std::to_string(count), count > 0 ? Tone::plain : Tone::bad};
}

// "kluge: c2-equations, c2-continuity; pitfalls: mirror"
std::string listed_by_group(const std::vector<std::string>& ids) {
  std::string text;
  std::string group;
  for (const std::string& id : ids) {
    const std::size_t slash = id.find('/');
    if (id.substr(0, slash) == group) {
      text += ", ";
    } else {
      group = id.substr(0, slash);
      text += (text.empty() ? "" : "; ") + group + ": ";
    }
    text += id.substr(slash + 1);
  }
  return text;
}

Grid claims_by_fault(const FaultMatrix& matrix) {
  Grid grid{.caption = "Each planted fault, and the claims that catch it",
            .columns = {{"Fault"}, {"Claims", true}, {"Caught by"}},
            .folded = true};
  grid.rows.reserve(matrix.rows.size());
  for (const FaultRow& row : matrix.rows) {
    grid.rows.push_back({{row.fault->id, Tone::plain, row.fault->description},
                         catch_count(row.caught_by.size()),
                         {listed_by_group(row.caught_by), Tone::muted}});
  }
  return grid;
}

Grid faults_by_claim(const FaultMatrix& matrix,
                     std::map<std::string, std::vector<std::string>> catches) {
  Grid grid{.caption = "Each claim, and the faults that it catches",
            .columns = {{"Claim"}, {"Faults", true}, {"Catches"}},
            .folded = true};
  grid.rows.reserve(matrix.claims.size());
  for (const std::string& claim : matrix.claims) {
    const std::vector<std::string>& caught = catches[claim];
    grid.rows.push_back({{claim}, catch_count(caught.size()), {joined(caught, ", "), Tone::muted}});
  }
  return grid;
}

}  // namespace

Section faults_section(const ReportInput& input) {
  const FaultMatrix matrix =
      validation::fault_matrix(validation::stated_claims(input.data), input.jobs);
  std::map<std::string, std::vector<std::string>> catches;
  std::size_t caught = 0;
  for (const FaultRow& row : matrix.rows) {
    caught += row.caught_by.empty() ? 0 : 1;
    for (const std::string& claim : row.caught_by) {
      catches[claim].push_back(row.fault->id);
    }
  }
  const bool complete = caught == matrix.rows.size() && catches.size() == matrix.claims.size();
  return {"Can the checks fail?",
          {Paragraph{fmt::format("{} of {} planted faults are caught, and {} of {} claims catch at "
                                 "least one.",
                                 caught, matrix.rows.size(), catches.size(), matrix.claims.size()),
                     complete ? Tone::good : Tone::bad},
           Paragraph{
               "This is mutation testing. Each planted fault, or mutant, is a copy of the fitters "
               "with one realistic mistake in it. A claim catches it when, on the same problem, "
               "it holds for the fitters and fails for the mutant. The claims here are all but "
               "those of the oracle, the studies and your tables, and any that were skipped. This "
               "section is always computed afresh."},
           claims_by_fault(matrix), faults_by_claim(matrix, catches)}};
}

}  // namespace splineref::reports
