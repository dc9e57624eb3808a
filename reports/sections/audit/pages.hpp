// The pages of an audit, and the page that compares several programs.
#pragma once

#include <string>
#include <vector>

#include "reports/render/page.hpp"
#include "validation/audit/identify/inventory.hpp"

namespace splineref::reports {

namespace audit = validation::audit;

// What the wording needs to know of the run.
struct Audience {
  std::string command;  // runs the adapter; empty for stored replies
  bool strict = false;
};

// Each page of an audit opens with its verdict. With an identity, the example's request is in the
// words that got that spline.
Page audit_page(const audit::Audit& result, const Audience& audience,
                const audit::Identity* identity = nullptr);

Page properties_page(const audit::PropertyAudit& result, const Audience& audience);

// The properties in a table, and the command that holds the program to those that it has.
std::vector<Block> profile_blocks(const audit::PropertyAudit& profile, const Audience& audience);

// A line for each spline, then what is wrong and what is unknown.
Page inventory_page(const audit::Inventory& inventory, const Audience& audience);

// What the verdicts and the digits mean.
Section terms_section();

struct Curves {
  std::string name;  // begins those of the files
  audit::DoubleProblem problem;
  audit::Quantity quantity = audit::Quantity::value;
  std::vector<double> at;
  std::vector<double> expected;
  std::vector<double> received;
  std::string expected_name = "expected";
  std::string received_name = "received";
};

// The two curves, and their difference.
std::vector<Block> curve_plots(const Curves& curves);

// The same for the audit's example, if it has one with values.
std::vector<Block> example_plots(const audit::Audit& result, const std::string& plot_name);

struct Comparison {
  std::vector<std::string> programs;
  // For each spline, an audit of each program on the same cases.
  std::vector<std::vector<audit::Audit>> audits{};
};

// A row for each spline and a column for each program.
Grid comparison_grid(const Comparison& comparison);

// Why each audit that stopped early did so.
std::vector<std::string> abandoned_audits(const Comparison& comparison);

Page comparison_page(const Comparison& comparison);

}  // namespace splineref::reports
