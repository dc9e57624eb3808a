// Audits as findings, for the results file and the gate. `strict` fails the warnings.
#pragma once

#include <string>
#include <vector>

#include "validation/audit/identify/inventory.hpp"
#include "validation/harness/finding.hpp"

namespace splineref::reports {

namespace audit = validation::audit;

// One for each tally, one for s″ at the end knots, and two that count the requests skipped and
// those left unanswered. The ids depend only on the declaration.
std::vector<validation::Finding> findings_of(const audit::Audit& result, bool strict);

// One for each property, and one that counts the requests left unanswered. `group` begins each id.
std::vector<validation::Finding> findings_of(const audit::PropertyAudit& result,
                                             const std::string& group, bool strict);

// The first fails unless every spline of the program is one of ours, or is audited as one. Those of
// the audits follow.
std::vector<validation::Finding> findings_of(const audit::Inventory& inventory, bool strict);

}  // namespace splineref::reports
