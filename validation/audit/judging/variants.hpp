// Other splines that a program may be computing, and the search for one that gives its answers.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "validation/audit/judging/verdict.hpp"

namespace splineref::validation::audit {

// What the variant would answer. It may throw, if it has no spline for the table.
using Model = std::function<std::vector<double>(const Request&)>;

struct Variant {
  std::string description;  // follows "The answers are those of"
  Model model;
  // If it is one of our methods. Otherwise it is a fault: nobody would compute it on purpose.
  std::optional<Declaration> declaration{};
};

// Our fit in double of the problem after a change, which is good enough to tell variants apart.
Model restated(ProblemChange change);

// What the declaration leaves free, it takes from the request.
Model model_of(const Declaration& declared);

struct Match {
  Variant variant;
  double gap;  // the greatest difference, relative to the largest answer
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
