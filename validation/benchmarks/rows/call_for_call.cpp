// What most programs do: a fit, and then one point a call. Each method stands beside GSL's of the
// same name, on smooth and on rough data, and each row takes several tables in turn.
#include <splineref/akima.hpp>
#include <splineref/cubic.hpp>
#include <splineref/linear.hpp>
#include <splineref/steffen.hpp>

#include "validation/benchmarks/gsl.hpp"
#include "validation/benchmarks/rows.hpp"

namespace splineref::benchmarks {
namespace {

struct Method {
  const char* name;
  Spline<double> (*fit)(const Workload&);
  const gsl_interp_type* in_gsl;
};

// A loop of its own for each call, as in a user's program.
template <int Order, class Curve>
[[gnu::noinline]] void call_each(Curve& curve, const Doubles& points, Doubles& values) {
  for (std::size_t k = 0; k < points.size(); ++k) {
    values[k] = Order == 0 ? curve(points[k]) : curve.derivative(points[k]);
  }
}

template <int Order>
void add_calls(const Method& method, const Case& which) {
  const auto in_gsl = [=](const Workload& work) {
    return GslSpline(work.x, work.y, method.in_gsl);
  };
  // GSL's Akima spline loses digits at a corner, so this only shows that the curves are the same.
  const auto as_ours = [=](const Workload& work) {
    return [ours = method.fit(work)](const GslSpline& /*peer*/, double x, double value) {
      return std::abs(value - ours.derivative(x, Order)) <= 1e-10;
    };
  };
  const std::string work =
      std::string(Order == 0 ? "one value a call, " : "one first derivative a call, ") +
      method.name;
  add_row(work, which,
          evaluating(sorted, method.fit, call_each<Order, Spline<double>>, as_alone(Order)),
          {work, {{"GSL", evaluating(sorted, in_gsl, call_each<Order, GslSpline>, as_ours)}}});
}

void add_fit(const Method& method, const Case& which) {
  const auto in_gsl = [=](const Workload& work) {
    return GslSpline(work.x, work.y, method.in_gsl);
  };
  const std::string work = std::string("fit, ") + method.name;
  add_row(work, which, fitting(method.fit), {work, {{"GSL", fitting(in_gsl)}}});
}

const Rows call_for_call_rows([] {
  using W = const Workload&;
  const Method natural_cubic{"cubic", [](W w) { return cubic(w.x, w.y); }, gsl_interp_cspline};
  const Method steffens{"Steffen", [](W w) { return steffen(w.x, w.y); }, gsl_interp_steffen};
  const Method akimas{"Akima", [](W w) { return akima(w.x, w.y); }, gsl_interp_akima};
  const Method polygon{"linear", [](W w) { return linear(w.x, w.y); }, gsl_interp_linear};
  for (const Values values : {Values::smooth, Values::rough}) {
    const Case which{1'000, Spacing::uneven, values, 4};
    for (const Method& method : {natural_cubic, steffens, akimas, polygon}) {
      add_calls<0>(method, which);
      add_calls<1>(method, which);
    }
    for (const Method& method : {steffens, akimas}) {
      add_fit(method, {1'000, Spacing::uneven, values, 32});
    }
  }
  // Few short tables need a second solve, so it takes many to see its cost.
  for (const Spacing spacing : {Spacing::uneven, Spacing::wide}) {
    for (const auto& [knots, tables] : {std::pair{100U, 256U}, {1'000U, 32U}, {10'000U, 8U}}) {
      add_fit(natural_cubic, {knots, spacing, Values::rough, tables});
    }
  }
});

}  // namespace
}  // namespace splineref::benchmarks
