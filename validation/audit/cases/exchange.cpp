#include "validation/audit/cases/exchange.hpp"

#include <array>
#include <exception>

namespace splineref::validation::audit {
namespace {

std::vector<Wide> answers_of_fit(const Fit& spline, const Request& request) {
  std::vector<Wide> answers;
  if (request.level) {
    for (const auto& root : spline.solve(*request.level)) {
      answers.push_back(root.from);
    }
  } else if (!request.from.empty()) {
    for (std::size_t i = 0; i < request.from.size(); ++i) {
      answers.push_back(spline.integral(request.from[i], request.at[i]));
    }
  } else {
    answers.resize(request.at.size());
    spline.evaluate(std::vector<Wide>(request.at.begin(), request.at.end()), answers,
                    request.derivative);
  }
  return answers;
}

}  // namespace

std::string_view name(Quantity quantity) {
  constexpr std::array names{"value", "slope", "curvature", "integral", "roots"};
  return names.at(static_cast<std::size_t>(quantity));
}

Quantity Request::quantity() const {
  if (level) {
    return Quantity::roots;
  }
  return from.empty() ? static_cast<Quantity>(derivative) : Quantity::integral;
}

Responder responder_of(const Subject& subject) {
  return [&subject](const Request& request) -> Reply {
    try {
      const std::vector<Wide> answers =
          answers_of_fit(subject.fit(reference::converted<Wide>(request.problem)), request);
      return {ReplyKind::values, std::vector<double>(answers.begin(), answers.end())};
    } catch (const std::exception& error) {
      return {.kind = ReplyKind::refusal, .message = error.what()};
    }
  };
}

}  // namespace splineref::validation::audit
