// The types in which release 0.1.0 takes its arguments, made and read by the caller.
#include <span>
#include <type_traits>
#include <vector>

#include <boost/test/unit_test.hpp>
#include <splineref/splineref.hpp>

#include "fitters/tests/release/pins.hpp"

namespace released {

BOOST_FIXTURE_TEST_SUITE(release, Tables)

BOOST_AUTO_TEST_CASE(ranges_of_numbers) {
  static_assert(sr::Numbers<List> && sr::Numbers<std::span<const int>> && !sr::Numbers<double>);
  static_assert(std::is_same_v<sr::RealOf<std::vector<float>, std::vector<int>>, double>);
}

BOOST_AUTO_TEST_CASE(ends_by_their_parts) {
  const sr::PlainEnd plain{sr::EndKind::not_a_knot};
  const sr::End<double> one = plain;
  const sr::Ends<double> both = sr::periodic;
  const sr::End<long double> wide = sr::general_end(0.25, 2);
  BOOST_TEST((plain.kind == one.kind && both.left.kind == sr::EndKind::periodic));
  BOOST_TEST((wide.coupling == 0.25 && wide.value == 2));
  BOOST_TEST((sr::natural.kind == sr::EndKind::natural));
  BOOST_TEST((sr::curvature(1).kind == sr::EndKind::curvature));
}

BOOST_AUTO_TEST_CASE(tension_by_its_parts) {
  using Tension = sr::Tension<double>;
  const sr::PerLength<int> sigma = sr::per_length(2);
  BOOST_TEST((sigma.sigma == 2 && Tension(sigma).is_per_length() && !Tension(2).is_per_length()));
  BOOST_TEST((Tension().values() == List{0} && Tension(x).values() == x));
  BOOST_TEST((Tension{1, 2}.values() == List{1, 2}));
}

BOOST_AUTO_TEST_CASE(options_and_results_by_their_parts) {
  sr::LeastSquaresOptions<double> options;
  options.shape = sr::Shape::rational;
  options.tension = 2;
  sr::LeastSquares<double> fit = sr::least_squares(many_x, many_y, knots);
  const sr::LeastSquares<double> cubic = fit;
  const sr::LeastSquares<double> rational = sr::least_squares(many_x, many_y, knots, options);
  fit = rational;
  sr::Spline<double> s(cubic.pieces());
  same({fit(2), s(2)}, {2.178135044714588, 1.9910835541348908});
  const sr::Spline<double> copy(s);
  BOOST_TEST((copy.shape() == sr::Shape::cubic));
  s = fit;
  BOOST_TEST((s.coefficients().shape == sr::Shape::rational));

  const sr::Search<sr::Spline<double>> search = sr::hyperbolic_search(x, y, sr::natural);
  const sr::Extremum<double> peak = search.fit.extrema().at(0);
  BOOST_TEST((search.converged && search.iterations == 1 && peak.is_maximum));
  BOOST_TEST((peak.place.is_point() && peak.place == sr::Place<double>(peak.place)));
  same({peak.value}, {2.0036991626559737});
  BOOST_TEST((sr::CurveOptions{}.parameter == sr::CurveParameter::chord));
  const sr::AveragePreserving<double>::Minimum least =
      sr::AveragePreserving(1.0, 2.0, 3.0).minimum();
  same({least.x, least.value}, {0, 1});
}

BOOST_AUTO_TEST_CASE(weights_are_a_span) {
  using Options = sr::LeastSquaresOptions<double>;
  const Options options{.weights = {weights.begin(), weights.end()}};
  const std::span<const double> all = options.weights;
  BOOST_TEST((all.data() == weights.data() && options.weights.size_bytes() == all.size_bytes()));
  same({options.weights.front(), options.weights.back(), options.weights.subspan(3)[0],
        options.weights.first(2)[1], options.weights.last(2)[0], *options.weights.rbegin()},
       {1, 2, 2, 2, 1, 2});
  for (const Options& other : {Options{.weights = {weights.data(), weights.data() + 10}},
                               Options{.weights = {weights.begin(), 10}}}) {
    BOOST_TEST(std::ranges::equal(other.weights, weights));
  }
}

BOOST_AUTO_TEST_CASE(coefficients_cut_short) {
  sr::Coefficients<double> c = sr::pchip(x, y).coefficients();
  for (List* list : {&c.knots, &c.values, &c.left_bends, &c.right_bends}) {
    list->erase(list->begin());
  }
  const sr::Spline<double> s(c);
  same({s(2), s(6)}, {0.5, 0.7037037037037038});
}

BOOST_AUTO_TEST_CASE(coefficients_called_monotone_stay_between_their_values) {
  const auto held = [](const sr::Spline<double>& s) {
    sr::Coefficients<double> c = s.coefficients();
    c.monotone = true;
    List values(64, 1.5);  // enough for a vector kernel
    values.insert(values.end(), {0.5, 2.875, 3.5, 6});
    sr::Spline<double>(c).evaluate(values, values);
    return List(values.begin() + 63, values.end());
  };
  same(held(sr::cubic(x, rising)), {0.125, 0.125, 0.125, 2.9766250000000003, 7});
  same(held(sr::hyperbolic(x, rising, 2)), {0.125, 0.125, 0.125, 3.0091712628894722, 7});
  same(held(sr::rational(x, rising, 2)), {0.125, 0.1027097125598444, 0.125, 3.0597497288300417, 7});
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace released
