// The measurement of each property on one table.
#pragma once

#include <cstddef>
#include <functional>
#include <stdexcept>
#include <vector>

#include "validation/audit/cases/families.hpp"
#include "validation/audit/properties/properties.hpp"

namespace splineref::validation::audit {

// The table shows nothing: the program gave no values for it, or it does not suit the check.
struct NotObserved : std::runtime_error {
  NotObserved() : std::runtime_error("not observed") {}
};

// The program, as the checks see it.
struct Examinee {
  const Declaration& asked;
  std::function<std::vector<double>(const Request&)> values;  // throws NotObserved

  Format format() const { return asked.scope.format; }

  // With the problem and the points rounded to the format.
  Request request(const DoubleProblem& problem, std::vector<double> at, int derivative = 0) const;
};

Observation observe_interpolation(const Examinee& program, const DoubleProblem& problem);

// Of the derivatives from 0 to `highest`, at the knots and halfway between them.
Observation observe_continuity(const Examinee& program, const DoubleProblem& problem, int highest);

// Of polynomials up to that degree, on the problem's x.
Observation observe_reproduction(const Examinee& program, const DoubleProblem& problem, int degree);

Observation observe_monotonicity(const Examinee& program, const DoubleProblem& problem);
Observation observe_locality(const Examinee& program, const DoubleProblem& problem);
Observation observe_linearity(const Examinee& program, const DoubleProblem& problem);
Observation observe_mirroring(const Examinee& program, const DoubleProblem& problem);
Observation observe_scaling(const Examinee& program, const DoubleProblem& problem);

// In a local method, changing one y affects only this many intervals on each side. In Akima's it
// affects three.
inline constexpr std::size_t local_reach = 5;

struct Convergence {
  double order;  // infinite if even the coarse tables are right to rounding
  Observation finest;
};

// On a smooth function, as even or smoothly graded steps are halved.
Convergence observe_convergence(const Examinee& program, bool even);

}  // namespace splineref::validation::audit
