// From a problem back to the flags that describe it.

#include "reports/cli/method_flags.hpp"

namespace splineref::reports {
namespace {

using reference::EndKind;
using reference::Precision;
using reference::TensionSearch;
using reference::Wide;

std::string number_argument(const std::optional<Wide>& value, Precision precision) {
  return value ? exact_text(*value, precision) : "fixed";
}

template <class Value>
std::string list_argument(const std::vector<Value>& values, Precision precision) {
  std::string text;
  for (const Value& value : values) {
    text += (text.empty() ? "" : ",") + number_argument(value, precision);
  }
  return text;
}

// Empty for the default.
std::string end_argument(const reference::End& end, Precision precision) {
  std::string kind(name(end.kind));
  switch (end.kind) {
    case EndKind::natural:
      return "";
    case EndKind::slope:
    case EndKind::curvature:
      return kind + "=" + exact_text(end.value, precision);
    case EndKind::general:
      return kind + "=" + list_argument<Wide>({end.coupling, end.value}, precision);
    default:
      return kind;
  }
}

}  // namespace

std::vector<std::string> method_arguments(const reference::Problem& problem, Precision precision) {
  std::vector<std::string> words;
  const auto add = [&](const char* flag, std::string_view value) {
    if (!value.empty()) {
      words.emplace_back(flag);
      words.emplace_back(value);
    }
  };
  add("--method", problem.method);
  const std::string left = end_argument(problem.left, precision);
  const std::string right = end_argument(problem.right, precision);
  if (left == right) {
    add("--ends", left);
  } else {
    add("--left", left);
    add("--right", right);
  }
  if (problem.monotone) {
    words.emplace_back("--monotone");
  }
  const bool named_search = problem.search != TensionSearch::none && problem.max_deviation.empty();
  add("--tension",
      named_search ? std::string(name(problem.search)) : list_argument(problem.tension, precision));
  if (problem.tension_per_length) {
    add("--tension-per-length", exact_text(*problem.tension_per_length, precision));
  }
  add("--max-deviation", list_argument(problem.max_deviation, precision));
  if (problem.max_iterations) {
    add("--max-iterations", std::to_string(*problem.max_iterations));
  }
  if (problem.search == TensionSearch::doubling) {
    add("--tension-steps", name(problem.search));
  }
  add("--knots", list_argument(problem.knots, precision));
  if (problem.extrapolation != reference::Extrapolation::error) {
    add("--extrapolate", name(problem.extrapolation));
  }
  return words;
}

}  // namespace splineref::reports
