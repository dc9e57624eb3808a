// The sections of the report. To add one, declare it here and list it in report.cpp.
#pragma once

#include <span>

#include "reports/render/page.hpp"
#include "validation/claims/catalogue.hpp"
#include "validation/harness/finding.hpp"

namespace splineref::reports {

struct ReportInput {
  std::span<const validation::Finding> findings;  // of every group
  const validation::UserData& data;
  unsigned jobs = 0;  // for parallel_for
};

// A section gives its title, text, plots and references, and the report appends the findings of the
// group of its name. Sections are built side by side. In a report of a stored run, each plot, and
// each table that has no note, is marked as recomputed.
Section kluge_section(const ReportInput& input);
Section laflin_section(const ReportInput& input);
Section optimal_section(const ReportInput& input);
Section hyperbolic_section(const ReportInput& input);
Section rational_section(const ReportInput& input);
Section smoothing_section(const ReportInput& input);
Section oracle_section(const ReportInput& input);
Section identities_section(const ReportInput& input);
Section rounding_section(const ReportInput& input);
Section accuracy_section(const ReportInput& input);
Section convergence_section(const ReportInput& input);
Section limits_section(const ReportInput& input);
Section faults_section(const ReportInput& input);

}  // namespace splineref::reports
