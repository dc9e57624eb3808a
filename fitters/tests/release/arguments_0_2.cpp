// Braces and any sized range, which release 0.2.0 added as arguments.
#include <array>
#include <deque>
#include <initializer_list>
#include <type_traits>

#include <boost/test/unit_test.hpp>
#include <splineref/coefficients.hpp>
#include <splineref/curve.hpp>
#include <splineref/curve_options.hpp>
#include <splineref/hermite.hpp>
#include <splineref/least_squares.hpp>
#include <splineref/place.hpp>
#include <splineref/tridiagonal.hpp>

#include "fitters/tests/release/pins.hpp"

namespace released {

BOOST_FIXTURE_TEST_SUITE(release, Tables)

BOOST_AUTO_TEST_CASE(braces_and_other_ranges) {
  static_assert(std::is_same_v<sr::Braced, std::initializer_list<double>>);
  static_assert(sr::Numbers<std::deque<int>>);
  const std::deque<int> whole{0, 1, 3, 4, 7};
  same(near_ends(sr::cubic(whole, {0, 2, -1, 1, 0})), {1.33775, 1.4284444444444446});
  same(near_ends(sr::hermite({0, 7}, {1, 2}, {0.5, -1})), {1.263301749271137, 2.740524781341108});
  same(sr::eliminate(std::array{1, 1}, std::deque{2, 4, 2}, List{1, 1}, List{1, 2, 3}).solution,
       {0.5, 0, 1.5});
  same(sr::eliminate({1}, {2, 4}, {1}, {1, 2}).solution, {0.2857142857142857, 0.42857142857142855});
  same(sr::curve(std::array{x, y})(1), {0.4174008395549276, 1.2958675364759547});
  same(sr::curve({{0, 2, 3}, {0, 0, 2}})(1), {1.0978713763747792, -0.15835921350012616});
}

BOOST_AUTO_TEST_CASE(columns) {
  using Column = sr::Column<double>;
  const Column view(x, "x");
  BOOST_TEST((view.data() == x.data() && view.size() == 5 && view[2] == 3 && Column().empty()));
  BOOST_TEST(Column(x.data(), 2).values().back() == 1);
  Column own{1, 2, 3};
  own.replace_last(4);
  const double* const first = own.begin();
  same(List(first, own.end()), {1, 2, 4});
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace released
