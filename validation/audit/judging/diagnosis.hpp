// Says how a wrong program is wrong.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "validation/audit/judging/variants.hpp"

namespace splineref::validation::audit {

// The wrong answers that show the worst fault: none that rounding could explain if there are
// others, and all of one quantity, the plainest that shows it.
std::vector<const Outcome*> worst_failures(std::span<const Outcome> outcomes);

// Sentences: the variant that gives the same answers, or else what the failures have in common.
std::vector<std::string> diagnose(const Declaration& declared, std::span<const Outcome> outcomes);

// "The answers are those of …."
std::string match_sentence(const Match& match);

// The slopes at the left and the right end, if the reply is the spline of its request but for them.
std::optional<std::pair<double, double>> end_slopes_in(const Outcome& outcome);

// Those slopes in words, beside the right ones.
std::optional<std::string> other_ends_sentence(const Outcome& outcome);

}  // namespace splineref::validation::audit
