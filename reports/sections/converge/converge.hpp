// What `converge` shows.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "reports/render/page.hpp"
#include "validation/harness/finding.hpp"
#include "validation/studies/function_study.hpp"

namespace splineref::reports {

struct Convergence {
  const validation::StudyPlan& plan;
  const validation::FunctionStudy& study;
  std::string range;    // as typed: "[-1, pi]"
  std::string command;  // that makes it again
  std::optional<double> expected_order{};

  bool sweeps() const { return !plan.tensions.empty(); }
  std::string subject() const { return plan.f.text() + " on " + range; }
};

// "cubic, natural ends; even mesh; double; s′". With `briefly`, only what tells it from the other
// curves.
std::string curve_title(const Convergence& run, const validation::ErrorCurve& curve,
                        bool briefly = false);

Grid curve_grid(const Convergence& run, const validation::ErrorCurve& curve);
// The orders, and why they are what they are.
std::vector<std::string> curve_remarks(const Convergence& run, const validation::ErrorCurve& curve);
// What is proved and what is sampled.
std::string certainty_remark(const Convergence& run);

std::string convergence_text(const Convergence& run);
std::string convergence_csv(const Convergence& run);
std::string convergence_latex(const Convergence& run);
std::vector<validation::Finding> convergence_findings(const Convergence& run);

// Of one derivative, or of all.
Plot convergence_plot(const Convergence& run, std::optional<int> derivative = {});
Page convergence_page(const Convergence& run);

}  // namespace splineref::reports
