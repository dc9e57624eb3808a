// A program under audit, as a responder.
#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "validation/audit/cases/exchange.hpp"

namespace splineref::reports {

namespace audit = validation::audit;

using Seconds = std::chrono::duration<double>;

inline constexpr Seconds default_reply_limit{10};

// The program is started at the first request, and again after each breakdown, which comes back as
// a reply that says what happened. It ends with the last copy of the result. The limit is for each
// request. Throws if the program cannot be started. SIGPIPE must be caught: see watch_signals().
audit::Responder adapter_responder(std::vector<std::string> command,
                                   Seconds limit = default_reply_limit);

}  // namespace splineref::reports
