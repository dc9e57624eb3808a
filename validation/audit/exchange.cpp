#include "validation/audit/exchange.hpp"

#include <exception>

namespace splineref::validation::audit {

Responder responder_of(const Subject& subject) {
  return [&subject](const Request& request) -> Reply {
    try {
      const std::vector<Wide> at(request.at.begin(), request.at.end());
      std::vector<Wide> values(at.size());
      subject.fit(reference::converted<Wide>(request.problem))
          .evaluate(at, values, request.derivative);
      return {ReplyKind::values, std::vector<double>(values.begin(), values.end())};
    } catch (const std::exception& error) {
      return {.kind = ReplyKind::refusal, .message = error.what()};
    }
  };
}

}  // namespace splineref::validation::audit
