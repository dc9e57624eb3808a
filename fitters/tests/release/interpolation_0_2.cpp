// The interpolants, ends and limiters that release 0.2.0 added.

#include <boost/test/unit_test.hpp>
#include <splineref/akima.hpp>
#include <splineref/catmull_rom.hpp>
#include <splineref/cubic.hpp>
#include <splineref/fritsch_butland.hpp>
#include <splineref/fritsch_carlson.hpp>
#include <splineref/hermite.hpp>
#include <splineref/kruger.hpp>
#include <splineref/least_squares.hpp>
#include <splineref/linear.hpp>
#include <splineref/local_cubic.hpp>
#include <splineref/monotone.hpp>
#include <splineref/pchip.hpp>
#include <splineref/steffen.hpp>

#include "fitters/tests/release/pins.hpp"

namespace released {

BOOST_FIXTURE_TEST_SUITE(release, Tables)

BOOST_AUTO_TEST_CASE(local_methods) {
  same(near_ends(sr::linear(x, y)), {1, 0.3333333333333333});
  same(near_ends(sr::catmull_rom(x, y)), {1.2916666666666667, 0.4629629629629629});
  same(near_ends(sr::fritsch_butland(x, rising)), {0.06901041666666667, 6.93987493987494});
  same(near_ends(sr::fritsch_carlson(x, rising)), {0.07736934467161817, 6.913224072163946});
  same(near_ends(sr::kruger(x, rising)), {0.0703125, 6.798579401319127});
}

BOOST_AUTO_TEST_CASE(end_rules) {
  using Rule = sr::EndRule;
  List values;
  for (const Rule rule : {Rule::own, Rule::secant, Rule::parabola, Rule::natural, Rule::flat,
                          Rule::quadratic, Rule::steffen, Rule::slatec}) {
    values.push_back(sr::catmull_rom(x, y, rule)(6));
  }
  same(values, {0.4629629629629629, 0.4629629629629629, 1.240740740740741, 0.5925925925925926,
                0.31481481481481477, 0.7222222222222221, 0.6111111111111109, 0.7592592592592592});
  same({sr::akima(x, y, Rule::parabola)(6), sr::makima(x, y, Rule::flat)(6),
        sr::pchip(x, y, Rule::secant)(6), sr::steffen(x, y, Rule::steffen)(6),
        sr::hermite(x, y, Rule::quadratic)(6), sr::kruger(x, y, Rule::flat)(6),
        sr::fritsch_butland(x, y, Rule::natural)(6), sr::fritsch_carlson(x, y, Rule::slatec)(6)},
       {1.5, 0.4472934472934474, 0.40740740740740744, 0.5555555555555555, 1.5, 0.2592592592592593,
        0.4814814814814815, 0.8888888888888888});
}

BOOST_AUTO_TEST_CASE(further_ends) {
  BOOST_TEST((sr::parabolic.kind == sr::EndKind::parabolic && sr::fmm.kind == sr::EndKind::fmm &&
              sr::lagrange.kind == sr::EndKind::lagrange));
  same(near_ends(sr::cubic(x, y, sr::parabolic)), {1.5641727493917275, 2.0875912408759127});
  same(near_ends(sr::cubic(x, y, sr::fmm)), {1.7041514598540146, 3.531021897810219});
  same(near_ends(sr::cubic(x, y, sr::lagrange)), {1.6723872950819672, 3.331284153005465});
  same(near_ends(sr::hermite(x, y, {sr::not_a_knot, sr::parabolic})), {1.4375, 1.5});
  const sr::Ends<double> clamped = sr::slope(1);
  same(near_ends(sr::cubic(x, y, clamped)), {1.0210040983606559, 0.2169095324833032});
}

BOOST_AUTO_TEST_CASE(limiters) {
  const sr::Spline<double> s = sr::cubic(x, {0, 0.125, 3, 2.75, 7});
  const auto inside = [](const sr::Spline<double>& f) { return List{f(0.5), f(2), f(3.5), f(6)}; };
  same(inside(sr::monotone(s)), {0.015625, 1.65625, 2.875, 4.916074074074074});
  same(inside(sr::kluge_limiter(s)), {0.015625, 1.5608333333333333, 2.943875, 4.878444444444445});
  same(inside(sr::hyman_limiter(s)), {0.015625, 1.5608333333333333, 2.943875, 4.878444444444445});
  same(inside(sr::dougherty_limiter(s)),
       {0.015625, 1.5608333333333333, 2.9227083333333335, 4.916074074074074});
}

BOOST_AUTO_TEST_CASE(stored_slopes) {
  const sr::Coefficients<double> c = sr::pchip(x, rising).coefficients();
  same(c.left_slopes,
       {0.14583333333333334, 0.17307692307692307, 0.13873994638069706, 2.219839142091153});
  same(c.right_slopes, {0.08653846153846154, 0.2774798927613941, 0.739946380697051, 0});
  BOOST_TEST((!c.straight && sr::least_squares(many_x, many_x, knots).coefficients().straight));
  const sr::Coefficients<double> stored{
      sr::Shape::cubic, {0, 7}, {0, 3}, {1}, {1}, {}, true, false, {}, {}, {0}, {6}, false};
  same(near_ends(sr::Spline<double>(stored)), {0.01530612244897959, 2.204081632653061});
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace released
