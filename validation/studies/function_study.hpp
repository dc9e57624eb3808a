// How well splines approximate a user's function, as the mesh gets finer or the tension changes.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "validation/methods/fitted_spline.hpp"
#include "validation/studies/orders.hpp"

namespace splineref::validation {

// Someone else's spline of the problem.
using OutsideFitter = std::function<Sampler(const Problem&)>;

struct StudyPlan {
  Formula f;
  Wide from;  // not yet rounded
  Wide to;
  std::vector<Scheme> schemes{};
  std::vector<Refinement> meshes{};
  std::vector<std::size_t> intervals{};  // increasing
  std::vector<Arithmetic> arithmetics{};
  std::vector<int> derivatives{};
  std::vector<Wide> tensions{};  // if any, they are swept, and there is one number of intervals
  bool lebesgue = false;
  OutsideFitter outside{};  // if given, it is sampled in place of our fitters
  unsigned jobs = 0;
};

// One spline.
struct Rung {
  std::size_t intervals = 0;
  std::optional<double> tension{};  // of a sweep
  ErrorBounds error{};
  double floor = 0;               // what rounding alone may give where the error is greatest
  std::optional<double> order{};  // from the rung before
  std::optional<double> lebesgue{};
  std::vector<double> middles{};  // of the intervals of ErrorBounds::by_piece

  bool is_at_floor() const { return error.greatest() <= floor; }
};

// One scheme, mesh, arithmetic and derivative.
struct ErrorCurve {
  const Scheme* scheme;
  const Refinement* mesh;
  Arithmetic arithmetic;
  int derivative;
  std::vector<Rung> rungs{};
  std::optional<double> predicted{};
  std::optional<double> observed{};  // between the two finest meshes above the floor
  std::vector<OrderCause> causes{};
  std::optional<double> singular_at{};  // with OrderCause::singularity
};

// Its curves point into the plan.
using FunctionStudy = std::vector<ErrorCurve>;

// Throws std::invalid_argument, with where, unless f is finite on the whole range.
void require_finite(const Formula& f, const Wide& from, const Wide& to);

// The nearest numbers of that precision, or the next ones inwards if f is not defined there.
std::pair<Wide, Wide> rounded_range(const Formula& f, const Wide& from, const Wide& to,
                                    Precision precision);

// Throws std::invalid_argument, naming the spline, if one cannot be made.
FunctionStudy study_function(
    const StudyPlan& plan,
    const std::function<void(std::size_t done, std::size_t total)>& progress = {});

}  // namespace splineref::validation
