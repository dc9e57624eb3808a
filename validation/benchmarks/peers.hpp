// The natural cubic spline of each other peer, behind one constructor and one call.
#pragma once

#include <utility>

#include <boost/math/interpolators/cubic_hermite.hpp>
#include <libalglib/interpolation.h>

#include "validation/benchmarks/gsl.hpp"

namespace splineref::benchmarks {

class AlglibSpline {
 public:
  AlglibSpline(const Doubles& x, const Doubles& y) {
    const auto size = static_cast<alglib::ae_int_t>(x.size());
    // ALGLIB only reads arrays that are attached to it, but takes them without const.
    alglib::real_1d_array xs;
    alglib::real_1d_array ys;
    xs.attach_to_ptr(size, const_cast<double*>(x.data()));
    ys.attach_to_ptr(size, const_cast<double*>(y.data()));
    constexpr int second_derivative = 2;
    alglib::spline1dbuildcubic(xs, ys, size, second_derivative, 0, second_derivative, 0, spline_);
  }

  double operator()(double x) const { return alglib::spline1dcalc(spline_, x); }

 private:
  alglib::spline1dinterpolant spline_;
};

// Boost.Math has no C2 spline on uneven knots. Given that spline's slopes, its Hermite cubic is
// the same function, so it competes in evaluation only.
class BoostSpline {
 public:
  BoostSpline(const Doubles& x, const Doubles& y) : spline_(Doubles(x), Doubles(y), slopes(x, y)) {}

  double operator()(double x) const { return spline_(x); }

 private:
  static Doubles slopes(const Doubles& x, const Doubles& y) {
    GslSpline source(x, y);
    Doubles result(x.size());
    std::ranges::transform(x, result.begin(), [&](double at) { return source.derivative(at); });
    return result;
  }

  boost::math::interpolators::cubic_hermite<Doubles> spline_;
};

}  // namespace splineref::benchmarks
