// The audit protocol as text: JSON Lines. validation/adapters/README.md defines it.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "validation/audit/cases/cases.hpp"

namespace splineref::reports {

namespace audit = validation::audit;

// That of the list in a reply to it: "values", "integrals" or "roots".
const char* reply_key(const audit::Request& request);

// Each ends in a newline.
std::string request_line(const audit::Request& request);

// The request, with its grade, its family and the right reply.
std::string case_line(const audit::Case& asked);

// Throws std::invalid_argument, with words that follow "the program", unless the line is a reply
// to that request.
audit::Reply read_reply(std::string_view line, const audit::Request& request);

// Replies made elsewhere: a line for each case, in their order or else each with its id. Throws
// std::invalid_argument, beginning with `name`, if one is damaged, missing or left over.
audit::Responder recorded_responder(std::string_view text, const std::string& name,
                                    std::span<const audit::Case> cases);

// The start of a program's text, quoted and harmless.
std::string excerpt_of(std::string_view text);

}  // namespace splineref::reports
