// GSL's splines, behind the calls that ours have.
#pragma once

#include <memory>

#include <gsl/gsl_interp.h>

#include "validation/benchmarks/workload.hpp"

namespace splineref::benchmarks {

// The low-level interface, which borrows the table where gsl_spline would copy it.
class GslSpline {
 public:
  GslSpline(const Doubles& x, const Doubles& y, const gsl_interp_type* method = gsl_interp_cspline)
      : x_(x.data()), y_(y.data()), spline_(gsl_interp_alloc(method, x.size()), gsl_interp_free) {
    gsl_interp_init(spline_.get(), x_, y_, x.size());
  }

  double operator()(double x) { return gsl_interp_eval(spline_.get(), x_, y_, x, &accelerator_); }
  double derivative(double x) {
    return gsl_interp_eval_deriv(spline_.get(), x_, y_, x, &accelerator_);
  }
  double curvature(double x) {
    return gsl_interp_eval_deriv2(spline_.get(), x_, y_, x, &accelerator_);
  }
  double integral(double from, double to) {
    return gsl_interp_eval_integ(spline_.get(), x_, y_, from, to, &accelerator_);
  }

 private:
  const double* x_;
  const double* y_;
  std::unique_ptr<gsl_interp, decltype(&gsl_interp_free)> spline_;
  gsl_interp_accel accelerator_{};
};

}  // namespace splineref::benchmarks
