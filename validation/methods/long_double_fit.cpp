#include "validation/methods/long_double_fit.hpp"

#include "validation/methods/library_fit.hpp"

namespace splineref::validation {

LongDoubleBatch long_double_fit(const BasicProblem<long double>& problem) {
  return [s = library_fit(problem).spline](std::span<long double> points, int order) {
    s.evaluate(points, points, order);
  };
}

}  // namespace splineref::validation
