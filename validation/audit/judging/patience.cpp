#include "validation/audit/judging/patience.hpp"

#include <algorithm>

namespace splineref::validation::audit {

Reply Patience::ask(const Request& request, std::string_view family) {
  const std::size_t rows = request.problem.x.size();
  if (has_stopped() || rows >= too_long_ || (!family.empty() && family == slow_family_)) {
    return {.kind = ReplyKind::not_asked, .stopped_at = stopped_at_.value_or("")};
  }
  Reply reply = responder_(request);
  if (reply.kind == ReplyKind::values) {
    longest_answered_ = std::max(longest_answered_, rows);
  } else if (reply.kind == ReplyKind::silence) {
    too_long_ = !family.empty() && rows > longest_answered_ ? rows : too_long_;
    slow_family_ = family;
    if (!has_answered() || ++timeouts_ == most_timeouts) {
      stop_at(request);
    }
  }
  return reply;
}

}  // namespace splineref::validation::audit
