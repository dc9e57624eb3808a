// Makes a failure small enough to check by hand.
#pragma once

#include "validation/audit/verdict.hpp"

namespace splineref::validation::audit {

// A request that the program fails in the same way, with as few rows and as round numbers as a
// bounded search finds. If there is none, the failure itself.
Outcome shrunk(const Declaration& declared, const Outcome& failure, const Responder& responder);

}  // namespace splineref::validation::audit
