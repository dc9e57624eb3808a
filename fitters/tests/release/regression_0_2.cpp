// Smoothing, the choice of knots, and what else release 0.2.0 added to least squares.
#include <vector>

#include <boost/test/unit_test.hpp>
#include <splineref/knots.hpp>
#include <splineref/least_squares.hpp>
#include <splineref/rational.hpp>
#include <splineref/smoothing.hpp>
#include <splineref/smoothness.hpp>

#include "fitters/tests/release/pins.hpp"

namespace released {

BOOST_FIXTURE_TEST_SUITE(release, Tables)

BOOST_AUTO_TEST_CASE(least_squares_with_ends_and_smoothing) {
  const sr::LeastSquaresOptions<double> options{
      .weights = weights, .left = sr::slope(1.0), .right = sr::natural, .smoothing = 0.5};
  const sr::LeastSquares<double> s = sr::least_squares(many_x, many_y, {0, 3, 7}, options);
  same({s(2), s.degrees_of_freedom(), s.lambda(), s.residual_sum(), s.gcv().value_or(0)},
       {2.58846904570856, 2.918563460120258, 0.5, 6.341352530727227, 1.2645591901157691});
  BOOST_TEST(s.knots() == knots);
  const std::vector<sr::WeakStretch<double>> weak = s.weak_stretches(0.5);
  same({weak.at(0).from, weak.at(0).to, weak.at(0).factor}, {3, 7, 0.6015042706127751});
  BOOST_TEST(s.weak_stretches().empty());
  const sr::LeastSquaresOptions<double> in_order{sr::Shape::cubic, {},           {},
                                                 sr::periodic,     sr::periodic, {}};
  same(near_ends(sr::least_squares(many_x, many_y, knots, in_order)),
       {3.744294847499433, 3.75470273943795});
  const auto search = sr::rational_least_squares_search(
      many_x, many_y, knots, {.max_deviation = {6.0}}, weights, sr::natural, sr::slope(0.0));
  same({search.fit.tension(0), search.fit.tension(1), search.fit(2)}, {0, 3, 2.7629618850390827});
}

BOOST_AUTO_TEST_CASE(smoothness) {
  using Smoothness = sr::Smoothness<double>;
  using Rule = sr::SmoothingRule;
  const sr::CrossValidation cross_validation = sr::gcv;
  const sr::DegreesOfFreedom<int> four = sr::degrees_of_freedom(4);
  BOOST_TEST((Smoothness().rule == Rule::gcv && Smoothness(cross_validation).rule == Rule::gcv));
  BOOST_TEST((Smoothness(2).rule == Rule::lambda && Smoothness(2).value == 2));
  BOOST_TEST((Smoothness(four).rule == Rule::degrees_of_freedom && four.value == 4));
}

BOOST_AUTO_TEST_CASE(smoothing_splines) {
  const sr::SmoothingSpline<double> s = sr::smoothing_spline(many_x, many_y, 0.5, weights);
  same({s(2), s.lambda(), s.degrees_of_freedom(), s.residual_norm(), s.standard_error().value_or(0),
        s.gcv().value_or(0), s.value_error(2),
        s.extrapolated(sr::Extrapolation::linear).value_error(8)},
       {2.1228468575610804, 0.5, 4.6119702787471715, 1.9000682386973666, 0.81856695230488,
        1.2435934656461003, 0.46095283798828, 1.6411096058674775});
  same({s.leverages().at(0), s.leverages().at(3), s.leave_one_out_errors().at(4)},
       {0.5421342686445267, 0.4397363610913233, -1.6442478525077246});
  sr::SmoothingSpline<double> other =
      sr::smoothing_spline(many_x, many_y, sr::degrees_of_freedom(4));
  const sr::SmoothingSpline<double> copy = other;
  other = s;
  BOOST_TEST(other.lambda() == 0.5);
  // A search for λ promises the quantity that it seeks, and that to about √ε only.
  const auto searched = boost::test_tools::tolerance(0x1p-26);
  BOOST_TEST(copy.degrees_of_freedom() == 4, searched);
  BOOST_TEST(sr::smoothing_spline(many_x, many_y).gcv().value_or(0) == 0.8554139116811618,
             searched);
}

// Where the inner knots fall is the outcome of a heuristic, and is not promised.
BOOST_AUTO_TEST_CASE(chosen_knots) {
  const sr::KnotOptions<double> options{.weights = weights, .count = 3};
  const List three = sr::choose_knots(many_x, many_y, options);
  BOOST_TEST((three.size() == 3 && three.front() == 0 && three.back() == 7));
  BOOST_TEST((sr::choose_knots(many_x, many_x) == List{0, 7}));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace released
