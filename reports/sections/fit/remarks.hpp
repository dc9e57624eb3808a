// What a user should know about a fit besides its numbers.
#pragma once

#include <string>
#include <vector>

#include "reports/formats/fit/answer.hpp"

namespace splineref::reports {

// Once for a run.
std::vector<std::string> remarks_on_options(const reference::Problem& options, bool given_slopes);

// For each column: its search and its standard errors.
std::vector<std::string> remarks_on_fit(const ColumnAnswer& column,
                                        const reference::Problem& options);

// For each column of the answer: results that are missing.
std::vector<std::string> remarks_on_answer(const ColumnAnswer& column, const Answer& answer);

}  // namespace splineref::reports
