// The fitters of release 0.1.0.
#include <array>
#include <cmath>
#include <optional>
#include <span>
#include <stdexcept>
#include <type_traits>
#include <vector>

#include <boost/test/unit_test.hpp>
#include <splineref/akima.hpp>
#include <splineref/average_preserving.hpp>
#include <splineref/cubic.hpp>
#include <splineref/curve.hpp>
#include <splineref/ends.hpp>
#include <splineref/extrapolation.hpp>
#include <splineref/features.hpp>
#include <splineref/hermite.hpp>
#include <splineref/hyperbolic.hpp>
#include <splineref/least_squares.hpp>
#include <splineref/local_parameter.hpp>
#include <splineref/monotone.hpp>
#include <splineref/optimal.hpp>
#include <splineref/pchip.hpp>
#include <splineref/rational.hpp>
#include <splineref/shapes/cubic_shape.hpp>
#include <splineref/shapes/hyperbolic_shape.hpp>
#include <splineref/shapes/position.hpp>
#include <splineref/shapes/rational_shape.hpp>
#include <splineref/spline.hpp>
#include <splineref/splineref.hpp>
#include <splineref/steffen.hpp>
#include <splineref/tension.hpp>
#include <splineref/tridiagonal.hpp>

#include "fitters/tests/release/pins.hpp"

namespace released {

BOOST_FIXTURE_TEST_SUITE(release, Tables)

BOOST_AUTO_TEST_CASE(interpolation) {
  same(near_ends(sr::cubic(x, y)), {1.33775, 1.4284444444444446});
  same(near_ends(sr::optimal(x, y)), {1.7342362174578867, 6.2295558958652375});
  same(near_ends(sr::hermite(x, y)), {1.21875, 1.1111111111111112});
  same(near_ends(sr::hermite(x, y, rising)), {0.984375, -1.5185185185185182});
  same(near_ends(sr::monotone(sr::cubic(x, rising))), {0.109375, 6.962962962962963});
  same(near_ends(sr::pchip(x, y)), {1.3958333333333333, 0.7037037037037038});
  same(near_ends(sr::steffen(x, y)), {1.25, 0.40740740740740744});
  same(near_ends(sr::akima(x, y)), {1.4375, 1.0592592592592596});
  same(near_ends(sr::makima(x, y)), {1.4014988244514106, 0.9472934472934478});
  same(near_ends(sr::local_parameter(x, y)), {1.65625, 0.7037037037037038});
  same(near_ends(sr::hyperbolic(x, y, 3)), {1.2195853041330207, 1.030993381874299});
  same(near_ends(sr::hyperbolic(x, y, sr::per_length(2.0))),
       {1.292575426257766, 0.6964204116878299});
  same(near_ends(sr::rational(x, y, {1, 2, -0.5, 4})), {1.235023194864895, 0.636400095027744});
  same(near_ends(sr::rational(x, y, List{1, 2, 3, 4}, sr::periodic)),
       {1.0751061715600592, 0.1487871135327623});
}

BOOST_AUTO_TEST_CASE(end_conditions) {
  const sr::Ends<double> given{.left = sr::slope(1), .right = sr::curvature(2.0)};
  BOOST_TEST((given.left.kind == sr::EndKind::slope && given.right.value == 2));
  same(near_ends(sr::cubic(x, y, given)), {1.0200055187637969, 0.6811380917341181});
  same(near_ends(sr::cubic(x, y, sr::natural)), {1.33775, 1.4284444444444446});
  same(near_ends(sr::cubic(x, y, sr::not_a_knot)), {1.7218749999999998, 4.93});
  same(near_ends(sr::cubic(x, y, sr::periodic)), {1.138157894736842, -0.11695906432748537});
  same(near_ends(sr::cubic(x, y, {.right = sr::not_a_knot})),
       {1.3230377906976745, 5.203488372093023});
  same(near_ends(sr::cubic(x, y, {sr::slope(1.0)})), {1.018349889624724, 1.4508216826097622});
  same(near_ends(sr::cubic(x, y, {sr::slope(1.0), sr::slope(0.0)})),
       {1.0199795081967213, 0.6932301153612628});
  same(near_ends(sr::hermite(x, y, sr::periodic)), {1.0729166666666667, -0.05555555555555558});
  same(near_ends(sr::hermite(x, y, {.left = sr::slope(1.0)})),
       {1.0208333333333333, 1.1111111111111112});
  same(near_ends(sr::hyperbolic(x, y, 5.0, given)), {1.0155427924606806, 0.476148335229886});
  const sr::End<double> general{sr::EndKind::general, 1, 0.5};
  same(near_ends(sr::local_parameter(x, y, {general, sr::general_end(0.25, 2)})),
       {1.6888812154696131, -0.7143441784325761});
}

BOOST_AUTO_TEST_CASE(scalars_and_ranges) {
  const std::array<int, 3> whole{0, 1, 3};
  const std::vector<float> single{0, 1, 0};
  const std::vector<long double> extended{0, 1, 0};
  static_assert(std::is_same_v<decltype(sr::cubic(whole, whole)), sr::Spline<double>>);
  static_assert(std::is_same_v<decltype(sr::pchip(single, single))::value_type, float>);
  BOOST_TEST(sr::cubic(std::vector<float>{0, 1, 3}, single)(0.5F) == 0.59375F,
             boost::test_tools::tolerance(1e-6F));
  same({static_cast<double>(sr::cubic(whole, extended)(2)),
        sr::cubic(std::span<const double>(x), std::span<const double>(y))(2)},
       {0.875, 0.42300000000000004});
}

BOOST_AUTO_TEST_CASE(calculus) {
  const sr::Spline<double> s = sr::cubic(x, y);
  same({s.derivative(2), s.derivative(2, 2), s.derivative(1, 3, sr::Side::left),
        s.derivative(1, 3, sr::Side::right), s.integral(0.5, 6)},
       {-2.4263333333333335, 0.15399999999999991, -5.404, 5.558, 5.162211805555556});
  List values{6, 0.5, 2};
  s.evaluate(values, values);
  same(values, {1.4284444444444446, 1.33775, 0.42300000000000004});
  s.evaluate(knots, values, 1);
  same(values, {2.900666666666667, 0.5066666666666668, -1.5653333333333332});

  List places;
  for (const auto& [from, to] : s.solve(0.5)) {
    BOOST_TEST(from == to);
    places.push_back(from);
  }
  same(places, {0.17401019336026904, 1.9682846133999905, 3.785606917388523, 6.677650048963987});
  const auto [place, value, is_maximum] = s.extrema().at(0);
  const sr::Place<double> inflection = s.inflections().at(0);
  BOOST_TEST(is_maximum);
  same({place.from, value, inflection.to},
       {1.0374854945797891, 2.0036991626559737, 1.9722921914357683});
}

BOOST_AUTO_TEST_CASE(extrapolation_modes) {
  const auto s = sr::cubic(x, y, sr::not_a_knot);
  using Mode = sr::Extrapolation;
  List beyond;
  for (const Mode mode :
       {Mode::constant, Mode::linear, Mode::quadratic, Mode::extend, Mode::periodic}) {
    beyond.push_back(s.extrapolated(mode)(-1));
  }
  same(beyond, {0, -5.2316666666666665, -9.151666666666667, -9.84, 4.93});
  BOOST_TEST(std::isnan(s.extrapolated(Mode::nan)(8)));
  BOOST_TEST((s.extrapolation() == Mode::error));
  BOOST_CHECK_THROW(s(8), std::domain_error);
  BOOST_CHECK_THROW(sr::cubic(y, x), std::invalid_argument);
}

BOOST_AUTO_TEST_CASE(stored_coefficients) {
  const auto s = sr::rational(x, y, 2);
  BOOST_TEST((s.shape() == sr::Shape::rational && s.intervals() == 4));
  const sr::Coefficients<double> c = s.coefficients();
  same({s.front(), s.back(), s.tension(1), c.knots[1], c.values[1], c.left_bends[1],
        c.right_bends[1], c.tension[1]},
       {0, 7, 2, 1, 2, -1.4096349491322562, 1.4578096947935366, 2});
  BOOST_TEST((!c.monotone && !c.periodic && c.residues.empty() && c.rises.empty()));
  BOOST_TEST(sr::Spline<double>(c)(2.5) == s(2.5));
  const sr::Coefficients<double> stored{
      sr::Shape::hyperbolic, {0, 7}, {1, 2}, {3}, {-1}, {4}, false, false, {}, {1}};
  same(near_ends(sr::Spline<double>(stored)), {0.5194770977089982, 1.775765508524213});
}

BOOST_AUTO_TEST_CASE(regression) {
  const sr::LeastSquares<double> s = sr::least_squares(many_x, many_y, knots);
  same({s(2), s.residual_norm(), s.standard_error().value_or(0),
        s.standard_error_paper().value_or(0), s.value_error(2),
        s.extrapolated(sr::Extrapolation::linear).value_error(8)},
       {1.9910835541348908, 1.5547223907919174, 0.6952929903903441, 0.7773611953959587,
        0.4036590188123133, 1.783002784999121});
  const std::vector<List> covariance = s.covariance();
  same(covariance.at(1), {0.597901065899822, 2.433304484577626, 0.3733084938694805,
                          -0.8416346808775801, 0.2004540053981082, 1.1682188724767162});
  const sr::LeastSquaresOptions<double> options{sr::Shape::hyperbolic, 3, weights};
  same(near_ends(sr::least_squares(many_x, many_y, knots, options)),
       {-0.4108960552400955, 6.292316544937083});
  same(near_ends(sr::least_squares(many_x, many_y, knots, {.weights = weights})),
       {-0.3125691494471727, 6.252460545711012});
}

BOOST_AUTO_TEST_CASE(searches) {
  const auto [fit, iterations, converged] = sr::hyperbolic_search(x, rising);
  BOOST_TEST((converged && sr::extraneous_inflections(fit).empty()));
  same({fit.tension(0), static_cast<double>(iterations), sr::greatest_searched_tension / 1e8},
       {0, 1, 1});
  const List convex{0, 0.125, 0.5, 6, 23};
  const sr::Search<sr::Spline<double>> least = sr::least_tension(x, convex, sr::natural);
  same({least.fit.tension(0)}, {57.66029357910156});

  const sr::RationalRule<double> rule{.max_deviation = {2.0},
                                      .start = 1,
                                      .max_iterations = 50,
                                      .steps = sr::TensionSteps::doubling};
  const auto tight = sr::rational_search(x, y, rule, sr::natural);
  same(tight.fit.coefficients().tension, {15, 31, 15, 63});
  same(sr::chord_deviations(tight.fit),
       {1.4036170773072996, 1.0599425329926035, 1.1697546980257205, 1.1622581096065188});
  const sr::Search<sr::LeastSquares<double>> near = sr::rational_least_squares_search(
      many_x, many_y, knots, {.max_deviation = {std::nullopt, 6.0}, .steps = sr::TensionSteps::one},
      weights);
  same({near.fit.tension(0), near.fit.tension(1), near.fit(2)}, {0, 6, 2.4767949977731964});
}

BOOST_AUTO_TEST_CASE(curves) {
  const std::vector<List> outline{{0, 2, 3, 0}, {0, 0, 2, 1}};
  const sr::Curve<double> open = sr::curve(outline);
  same(open.parameters, {0, 2, 4.23606797749979, 7.39834563766817});
  same(open(1), {1.0493855039891016, -0.2144757635517133});
  same(sr::curve(outline, {sr::CurveParameter::index, true}).derivative(4.5), {2.0625, -0.1875});
  const sr::CurveOptions options{.parameter = sr::CurveParameter::centripetal, .closed = true};
  same({sr::curve(outline, options).coordinates.at(1)(2)}, {0.799572503936084});
}

BOOST_AUTO_TEST_CASE(quadratic_and_elimination) {
  const sr::AveragePreserving<double> q(1, 2, 0.75, 2);
  const std::array<double, 3> c = q.coefficients();
  same({c[0], c[1], c[2], q.minimum().x, q.minimum().value, q.spline()(1)},
       {1, -1.75, 1.125, 0.7777777777777778, 0.3194444444444444, 0.375});
  BOOST_TEST((q.in_region() && q.in_disc()));
  const sr::Elimination<double> steps =
      sr::eliminate(List{1, 1}, List{2, 4, 2}, List{1, 1}, List{1, 2, 3});
  same({steps.factors[1], steps.pivots[2], steps.right_side[2], steps.solution[0]},
       {0.2857142857142857, 1.7142857142857144, 2.5714285714285716, 0.5});
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace released
