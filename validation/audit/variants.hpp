// Other splines that a program may be computing, and the search for one that gives its answers.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "validation/audit/verdict.hpp"

namespace splineref::validation::audit {

// What the variant would answer. It may throw, if it has no spline for the table.
using Model = std::function<std::vector<double>(const Request&)>;

struct Variant {
  std::string description;  // follows "The answers are those of"
  Model model;
  std::optional<Declaration> declaration{};  // if it is one of our methods
  bool is_fault = false;                     // nobody would compute it on purpose
};

// Our fit in double of the problem after a change, which is good enough to tell variants apart.
Model restated(ProblemChange change);

// C1 cubics that combine one library's slopes inside the table with another's at its ends.
std::vector<Variant> slope_rule_variants();

struct Match {
  Variant variant;
  double gap;  // the greatest difference, relative to the largest answer
};

// The relative gap within which two sets of answers are those of one spline: in double, and with
// single precision or short printing.
inline constexpr double close_match = 1e-9;
inline constexpr double rough_match = 2e-5;

double gap_between(std::span<const double> some, std::span<const double> others);

// The first known variant that gives every reply of the evidence, which must all be values.
std::optional<Match> matching_variant(const Declaration& declared,
                                      std::span<const Outcome* const> evidence);

}  // namespace splineref::validation::audit
