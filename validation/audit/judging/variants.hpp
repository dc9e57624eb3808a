// Other splines that a program may be computing, and the search for one that gives its answers.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <variant>
#include <vector>

#include "validation/audit/judging/verdict.hpp"
#include "validation/faults/faults.hpp"

namespace splineref::validation::audit {

// What the variant would answer. It may throw, if it has no spline for the table.
using Model = std::function<std::vector<double>(const Request&)>;

// Ways to misread a request.
enum class Misreading {
  ends_swapped,
  left_at_both_ends,
  right_at_both_ends,
  left_value_zero,
  right_value_zero,
  no_smoothing,
  weights_squared,
  lambda_times_rows,
  even_steps,
  p_as_tension_per_length,
  tension_per_length_as_p,
  first_tension_only,
  derivative_ignored,
};

// One of our splines, or a mistake that nobody would make on purpose.
using Variant = std::variant<Declaration, Misreading, const Fault*>;

// The request's values or derivatives by our fitters in double, which is good enough to tell
// variants apart. Throws if the problem has no spline.
std::vector<double> our_answers(const Request& request);

// Our answers after a change to the problem.
Model restated(ProblemChange change);

Model model_of(Misreading misreading);

// It takes from the request whatever the declaration leaves free.
Model model_of(const Declaration& declared);

struct Match {
  Variant variant;
  double gap;  // the greatest difference, relative to the largest answer

  // Null if the variant is a mistake.
  const Declaration* spline() const { return std::get_if<Declaration>(&variant); }
};

// The relative gap within which two sets of answers are those of one spline: in double, and with
// single precision or short printing.
inline constexpr double close_match = 1e-9;
inline constexpr double rough_match = 2e-5;

// Replies with values.
using Evidence = std::span<const Outcome* const>;

double gap_between(std::span<const double> some, std::span<const double> others);

// Infinite if the model has no spline for the request.
double gap_of_model(const Model& model, const Outcome& outcome);

// The first known variant that gives every reply of the evidence.
std::optional<Match> matching_variant(const Declaration& declared, Evidence evidence);

}  // namespace splineref::validation::audit
