// What faults are built from.
#pragma once

#include <cstddef>

#include "validation/faults/faults.hpp"
#include "validation/harness/measures.hpp"

namespace splineref::validation {

using Faults = std::vector<Fault>;

Faults shipped_faults();
Faults cubic_faults();
Faults limiter_faults();
Faults hyperbolic_faults();
Faults rational_faults();
Faults regression_faults();
Faults evaluation_faults();

using Touches = decltype(Fault::touches);
using Fitter = decltype(Fault::fit);
using OneSided = decltype(Curve::one_sided);

// The interval of the knots that answers at x.
std::size_t interval_at(const std::vector<Wide>& knots, const Wide& x, Side side);

// A fault lies in the code for one kind of fit, and leaves every other kind sound.
template <class Kind>
bool is_a(const Problem& problem) {
  return std::holds_alternative<Kind>(problem.kind);
}

// Interpolation by that method: no knots for least squares.
Touches interpolating(Method method);

// The sound fit of another problem than the one asked for.
Fitter misreading(std::function<void(Problem&)> change);

// The sound fit with its values and derivatives replaced, in single calls and batches alike. Beyond
// the knots it stays sound, unless the replacement is to hold `everywhere`.
enum class Reach { inside, everywhere };
Fitter answering(std::function<OneSided(const Fit& sound, const Problem&, Precision)> replacement,
                 Reach reach = Reach::inside);

// A value or a derivative that is asked for.
struct Query {
  const OneSided& sound;
  const Problem& problem;
  Precision precision;
  const Wide& x;
  int order;
  Side side;

  Wide answer() const { return sound(x, order, side); }
  std::size_t interval() const { return interval_at(problem.breakpoints(), x, side); }
};

// Likewise, where each wrong answer follows from the sound fit alone.
Fitter distorting(std::function<Wide(const Query&)> wrong, Reach reach = Reach::inside);

// The Hermite spline whose slopes are the sound fit's, after `change` has seen them and the
// secants.
using Slopes = std::vector<Wide>;
Fitter resloping(std::function<void(const Problem&, const Slopes& secants, Slopes&)> change);

// The sound fit, with members replaced.
Fitter tampering(std::function<void(Fit&, const Problem&)> change);

}  // namespace splineref::validation
