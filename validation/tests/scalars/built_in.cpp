#include <array>

#include "validation/tests/scalars/scalar_checks.hpp"

BOOST_AUTO_TEST_CASE(in_float) {
  splineref::tests::ScalarChecks<float>().run();
}

BOOST_AUTO_TEST_CASE(in_long_double) {
  splineref::tests::ScalarChecks<long double>().run();
}

BOOST_AUTO_TEST_CASE(ranges_of_different_types_meet_in_the_longer) {
  const std::array x{0, 1, 3};
  const std::vector<float> y{0, 1, 0};
  const splineref::Spline<double> in_double =
      splineref::cubic(x, y);  // float would round timestamps
  const splineref::Spline<long double> in_long = splineref::cubic(std::array{0.0L, 1.0L, 3.0L}, y);
  BOOST_TEST(in_double(2) == 0.875);
  BOOST_TEST(in_long(2) == 0.875L);
}
