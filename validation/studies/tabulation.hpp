// The fewest knots that keep a spline within a tolerance of a formula.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "validation/studies/approximation.hpp"
#include "validation/studies/table_bound.hpp"

namespace splineref::validation {

inline constexpr std::size_t most_tabulated_knots = 100'000;

struct TabulationPlan {
  Formula f;
  Wide from;  // not yet rounded
  Wide to;
  std::vector<Scheme> schemes{};  // interpolants of the cubic shape; the best is kept
  double tolerance = 0;           // or else
  std::size_t intervals = 0;
  bool even = false;
  bool relative = false;
  bool in_float = false;
  unsigned jobs = 0;
};

// What rules a tolerance out.
enum class Obstacle {
  precision,
  jump,  // f changes by more between two neighbouring numbers
  knots,
  effort,    // the search gave up
  zero,      // with so few knots the spline may have one, and then no relative bound
  no_proof,  // the errors that were found are within it, but their bound is not
};

struct Tabulation {
  const Scheme* scheme;  // in the plan
  Fitted spline;
  CodeTable table;
  TableBound error;
  // If there is one, this is the table with the best bound that was reached.
  std::optional<Obstacle> obstacle{};
  double jump_at = 0;

  std::size_t intervals() const { return table.knots.size() - 1; }
};

// The ends that suit f: its own slopes where it has them, and not-a-knot. `plain` has no ends.
std::vector<Scheme> schemes_with_ends(const Scheme& plain, const Formula& f, const Wide& from,
                                      const Wide& to);

using TableProgress = std::function<void(std::size_t knots, double bound)>;

// Throws std::invalid_argument if no spline can be made.
Tabulation tabulate(const TabulationPlan& plan, const TableProgress& progress = {});

}  // namespace splineref::validation
