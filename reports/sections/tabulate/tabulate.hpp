// What `tabulate` shows.
#pragma once

#include <optional>
#include <string>

#include "reports/render/plot.hpp"
#include "validation/studies/tabulation.hpp"

namespace splineref::reports {

// To three digits, rounded up.
std::string bound_figure(double bound);

// `subject` is "erf(x) on [0, 6]".
std::string tabulation_text(const validation::TabulationPlan& plan,
                            const validation::Tabulation& found, const std::string& subject);

// Which obstacle rules the tolerance out, and the best bound that was reached.
std::string obstacle_sentence(const validation::TabulationPlan& plan,
                              const validation::Tabulation& found);

Plot tabulation_plot(const validation::TabulationPlan& plan, const validation::Tabulation& found,
                     const std::string& subject);

}  // namespace splineref::reports
