// Makes a failure small enough to check by hand.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>

#include "validation/audit/judging/patience.hpp"
#include "validation/audit/judging/verdict.hpp"

namespace splineref::validation::audit {

// A smaller example must keep this share of the error, or it may be showing a lesser fault.
inline constexpr double least_kept_share = 1.0 / 32;

// Tries the problem with fewer rows, down to `fewest`, and with rounder numbers. It goes on from
// each valid problem for which `still_fails` holds, so the last of those is the simplest.
void shrink(DoubleProblem problem, std::size_t fewest, const Declaration& declared,
            const std::function<bool(const DoubleProblem&)>& still_fails);

// A request that the program fails in the same way and about as badly, with as few rows and as
// round numbers as a bounded search finds. If there is none, the failure itself.
Outcome shrunk(const Declaration& declared, const Outcome& failure, Patience& program);

// The same question at enough points to draw, if the program answers that.
std::optional<Outcome> along_the_curve(const Outcome& example, Patience& program);

}  // namespace splineref::validation::audit
