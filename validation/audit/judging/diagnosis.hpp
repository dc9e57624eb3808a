// Finds out how a wrong program is wrong.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <variant>
#include <vector>

#include "validation/audit/judging/variants.hpp"

namespace splineref::validation::audit {

// The reply is the spline of its request, but for the slopes at the left and the right end.
struct OtherEnds {
  Request request;
  std::array<double, 2> found;
  std::array<double, 2> expected;
};

enum class Rounding { float_answers, short_printing, float_step, unknown };

// The answers are those of the declared spline, to fewer digits than the format has.
struct FewDigits {
  Quantity quantity;
  double error;  // the greatest
  Rounding rounding;
};

using Explanation = std::variant<std::monostate, Match, OtherEnds, FewDigits>;

// What the failures are confined to.
enum class FailingTables { any, one_family, longer, uneven };
enum class FailingPoints { any, last_knot, knots, outer_intervals };

struct WrongAnswers {
  Quantity quantity;  // the lowest derivative that shows the worst fault
  Family family;      // of the first failure
  bool values_are_right;
  Explanation explanation{};
  FailingTables tables = FailingTables::any;
  FailingPoints points = FailingPoints::any;
  std::optional<FewDigits> elsewhere{};  // a lesser fault beside the worst
};

// No answer is wrong, but valid tables are refused.
struct WrongRefusals {
  bool takes_monotone_data;
};

using Diagnosis = std::variant<WrongRefusals, WrongAnswers>;

// The wrong answers that show the worst fault, all of one quantity. Those that rounding could
// explain are left out if there are others.
std::vector<const Outcome*> worst_failures(std::span<const Outcome> outcomes);

// Some outcome must be wrong.
Diagnosis diagnose(const Declaration& declared, std::span<const Outcome> outcomes);

std::optional<OtherEnds> other_ends_in(const Outcome& outcome);

}  // namespace splineref::validation::audit
