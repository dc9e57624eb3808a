// The steps of study_table.
#pragma once

#include <cmath>
#include <stdexcept>

#include "validation/advisor/study.hpp"
#include "validation/methods/fitted_spline.hpp"

namespace splineref::validation {

// In long double, so that squares of doubles stay in range.
class RootMeanSquare {
 public:
  void add(long double value, long double weight = 1) {
    squares_ += weight * value * value;
    weights_ += weight;
  }
  double value() const { return static_cast<double>(std::sqrt(squares_ / weights_)); }

 private:
  long double squares_ = 0;
  long double weights_ = 0;
};

inline void raise_peak(Peak& peak, double value, double x) {
  if (!std::isfinite(value)) {
    throw std::domain_error("the spline overflows in double");
  }
  if (value > peak.value) {
    peak = {value, x};
  }
}

TableShape shape_of_table(const std::vector<double>& x, const std::vector<double>& y,
                          const StudyOptions& options);

// These read the study's rows and shape. The first two need distinct x.

// The typical miss of a row by the polynomial through its neighbours, for degree 1, 3, 5 and 7 as
// far as the rows allow. Noise of standard deviation σ gives σ for each; exact data give ever less.
std::vector<double> scatter_by_degree(const TableStudy& study);
std::optional<Yardstick> yardstick_of(const TableStudy& study);

std::vector<Candidate> study_candidates(const TableStudy& study);
CandidateMeasures measure_candidate(const Candidate& candidate, const TableStudy& study);

// `values` are those of the problem's fit at the probes, which are in order.
Peak rounding_of(const BasicProblem<double>& problem, const std::vector<double>& probes,
                 const std::vector<double>& values);

// None if no row can be left out. The end rows stay in, unless x repeats, since an interpolant
// would have to extrapolate to them.
std::optional<LeaveOneOut> leave_one_out(const CandidateFit& whole, const TableStudy& study);

// For a fit that does not interpolate.
Balance balance_of(const CandidateFit& fit, const TableStudy& study);

Advice advise(const TableStudy& study);

}  // namespace splineref::validation
