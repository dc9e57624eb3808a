// What a call may look like, and what is refused rather than rounded.
#include <array>
#include <cstdint>
#include <deque>
#include <list>
#include <ranges>
#include <valarray>

#include <Eigen/Core>

#include "fitters/tests/tables.hpp"

namespace splineref::tests {

BOOST_AUTO_TEST_SUITE(manners)

BOOST_AUTO_TEST_CASE(any_sized_range) {
  const Eigen::VectorXd x = Eigen::Vector3d(0, 1, 3);
  const Eigen::Matrix<double, 2, 3> rows{{0, 1, 3}, {0, 1, 0}};
  const Doubles y{0, 1, 0};
  BOOST_TEST(cubic(x, y)(2) == 0.875);
  BOOST_TEST(cubic(rows.row(0), 2 * rows.row(1))(2) == 1.75);
  BOOST_TEST(cubic(std::list{0, 1, 3}, std::deque{0.0, 1.0, 0.0})(2) == 0.875);
  BOOST_TEST(cubic(std::valarray{0.0, 1.0, 3.0}, y)(2) == 0.875);
  BOOST_TEST(rational(x, y, Eigen::VectorXd::Zero(2).eval())(2) == 0.875);
  BOOST_TEST(curve(std::array{x, x}, {CurveParameter::index})(1)[1] == 1);
  BOOST_TEST(eliminate(x.head(1), x.tail(2), x.head(1), x.tail(2)).solution[1] == 1);
}

BOOST_AUTO_TEST_CASE(a_batch_takes_any_sized_range) {
  const Spline<double> s = cubic({0, 1, 3}, {0, 1, 0});
  const Eigen::VectorXd points = Eigen::Vector3d(2, 1, 3);
  const Doubles expected{0.875, 1, 0};
  const auto list = [](const auto& range) { return Doubles(range.begin(), range.end()); };
  BOOST_TEST(s(points) == expected);
  BOOST_TEST(s(std::list{2, 1, 3}) == expected);
  BOOST_TEST(s(Doubles{}).empty());
  BOOST_TEST(Rounded(cubic(double_double({0, 1, 3}), {0, 1, 0}))(points) == expected);

  Eigen::VectorXd values = points;
  s.evaluate(values, values);
  BOOST_TEST(list(values) == expected);
  s.evaluate(2 * points.head(2).reverse() / 2, values.tail(2), 2);
  BOOST_TEST(list(values) == (Doubles{0.875, -1.5, -0.75}));

  Eigen::Matrix<double, 2, 3> rows{{2, 1, 3}, {7, 7, 7}};  // a row's numbers do not lie together
  s.evaluate(rows.row(0), rows.row(1));
  BOOST_TEST(list(rows.row(0)) == list(points));
  BOOST_TEST(list(rows.row(1)) == expected);
  BOOST_TEST(refusal([&] { s.evaluate(points, values.head(2)); }) ==
             "there are 3 points but room for 2 values");
  BOOST_TEST(s(points.head(1).transpose() * points.segment(1, 1)) == 0.875);  // a number
}

BOOST_AUTO_TEST_CASE(the_points_and_values_of_a_batch_may_overlap) {
  Doubles points(3000);
  for (std::size_t k = 0; k < points.size(); ++k) {
    points[k] = static_cast<double>(k) / 1000;
  }
  const auto check = [&](const auto& s) {
    for (const std::size_t start : {0U, 1U, 2U}) {
      Doubles shared(points.size() + 2);
      std::ranges::copy(points, shared.begin() + 1);
      const std::span values(&shared[start], points.size());
      s.evaluate(std::span(&shared[1], points.size()), values);
      BOOST_TEST(std::ranges::equal(values, s(points)), "values from " << start);
    }
  };
  check(cubic({0, 1, 3}, {0, 1, 0}));
  check(Rounded(cubic(double_double({0, 1, 3}), {0, 1, 0})));
}

BOOST_AUTO_TEST_CASE(secants_that_overflow_on_subnormal_steps_are_refused) {
  const Doubles x{0, 1e-320, 2e-320, 3e-320};
  const Doubles y{0, 1e300, 0, 1e300};
  BOOST_CHECK_THROW(steffen(x, y), std::domain_error);
  BOOST_CHECK_THROW(akima(x, y), std::domain_error);
  BOOST_CHECK_THROW(pchip(x, y), std::domain_error);
}

BOOST_AUTO_TEST_CASE(ranges_of_different_types_meet_in_the_longer) {
  const std::vector<float> y{0, 1, 0};
  const Spline<double> in_double = cubic(std::array{0, 1, 3}, y);  // float would round timestamps
  BOOST_TEST(in_double(2) == 0.875);
  static_assert(std::is_same_v<RealOf<std::vector<long double>, std::vector<float>>, long double>);
  static_assert(std::is_same_v<RealOf<std::vector<DoubleDouble>, Braced>, DoubleDouble>);
}

BOOST_AUTO_TEST_CASE(braces) {
  for (const Spline<double>& s :
       {cubic({1, 5}, {2, 10}), optimal({1, 5}, {2, 10}), hyperbolic({1, 5}, {2, 10}, 3),
        rational({1, 5}, {2, 10}, {3}), local_parameter({1, 5}, {2, 10}),
        hyperbolic_search({1, 5}, {2, 10}).fit, least_tension({1, 5}, {2, 10}).fit,
        rational_search({1, 5}, {2, 10}, {.max_deviation = {1}}).fit}) {
    BOOST_TEST(s(2) == 4);
  }
  BOOST_TEST(curve({{0, 3}, {0, 4}})(2.5)[1] == 2);
  BOOST_TEST(eliminate({1}, {2, 2}, {1}, {3, 3}).solution[0] == 1);
}

BOOST_AUTO_TEST_CASE(one_end_alone_sets_both_and_in_braces_the_left) {
  BOOST_TEST(cubic({0, 1}, {0, 1}, slope(0.0))(0.25) == 5.0 / 32);
  BOOST_TEST(cubic({0, 1}, {0, 1}, curvature(6)).derivative(1, 2) == 6);
  BOOST_TEST(cubic({0, 1}, {0, 1}, {slope(0.0)}).derivative(1, 2) == 0);
}

BOOST_AUTO_TEST_CASE(integers_are_never_rounded) {
  constexpr std::int64_t start = 1505462400057476000;
  const std::vector<std::int64_t> x{start, start + 1000, start + 2000, start + 3000};
  const Doubles y{0, 1, 2, 3};
  BOOST_TEST(refusal([&] { cubic(x, y); }).starts_with("x[0] = 1505462400057476000 would be"));
  BOOST_TEST(refusal([&] { pchip(y, x); }).starts_with("y[0] = 1505462400057476000 would be"));
  BOOST_TEST(Rounded(cubic(double_double(x), y))(start + 500) == 0.5);

  constexpr std::int64_t edge = std::int64_t{1} << 53;
  BOOST_TEST(cubic(std::array{-edge, edge, edge + 2}, {0, 0, 1})(0x1p53 + 2) == 1);
  BOOST_CHECK_THROW(cubic(std::array{-edge, edge + 1}, {0, 1}), std::invalid_argument);
  BOOST_CHECK_THROW(cubic(std::array<std::uint64_t, 2>{0, UINT64_MAX}, {0, 1}),
                    std::invalid_argument);
}

BOOST_AUTO_TEST_CASE(a_closing_point_may_differ_by_rounding) {
  const Doubles x{0, 1, 2, 3, 4};
  const Doubles sine{0, 1, 0, -1, -2.4e-16};
  for (const Spline<double>& s :
       {cubic(x, sine, periodic), local_parameter(x, sine, periodic),
        hyperbolic(x, sine, 0, periodic), rational(x, sine, 0, periodic)}) {
    BOOST_TEST(std::abs(s(0.5) - 0.6875) <= 2 * eps);
    BOOST_TEST(s(4) == 0);
  }
  BOOST_TEST(cubic(x, {0, 1, 0, -1, 16 * eps}, periodic)(4) == 0);
  BOOST_CHECK_THROW(cubic(x, {0, 1, 0, -1, 17 * eps}, periodic), std::invalid_argument);

  // More digits make no other curve.
  BOOST_TEST(Rounded(cubic(double_double(x), sine, periodic))(0.5) == 0.6875);
  const auto circle = curve(std::array{double_double({1, 0, -1, 0, 1}), double_double(sine)},
                            {CurveParameter::index, true});
  BOOST_TEST(circle(0.5)[0].high() == 0.6875);
  BOOST_TEST(circle(0.5)[1].high() == 0.6875);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace splineref::tests
