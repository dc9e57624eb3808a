// What passes between the audit and the program under test, whatever carries it.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "validation/methods/subject.hpp"

namespace splineref::validation::audit {

using DoubleProblem = BasicProblem<double>;
using DoubleInterpolation = DoubleProblem::Interpolation;
using DoubleLeastSquares = DoubleProblem::LeastSquaresFit;
using DoubleSmoothing = DoubleProblem::SmoothingFit;
using ProblemChange = std::function<void(DoubleProblem&)>;

// What a request asks for. The first three are the orders of the derivative.
enum class Quantity { value, slope, curvature, integral, roots };

std::string_view name(Quantity quantity);

struct Request {
  std::string id;
  DoubleProblem problem;  // any tension is a list, with an entry for each interval
  std::vector<double> at;
  int derivative = 0;
  std::vector<double> from{};     // if any: the integrals from these points to those of `at`
  std::optional<double> level{};  // if given: every x at which the spline has this value

  Quantity quantity() const;
};

enum class ReplyKind {
  values,
  refusal,
  unsupported,
  breakdown,  // a crash, or something that is not a reply
  silence,    // nothing within the time limit
  not_asked,  // the audit had stopped, or a shorter table had timed out
};

struct Reply {
  ReplyKind kind;
  std::vector<double> values{};  // one for each point of `at`, or for each root
  std::string message{};         // a refusal's words, or what the program did: "exited …"
  std::string stopped_at{};      // if not asked since the audit had stopped: the last request's id
};

using Responder = std::function<Reply(const Request&)>;

// Answers from a subject, which must outlive the result. An exception is a refusal.
Responder responder_of(const Subject& subject);

}  // namespace splineref::validation::audit
