#include <boost/multiprecision/cpp_bin_float.hpp>

#include "validation/tests/scalars/scalar_checks.hpp"

BOOST_AUTO_TEST_CASE(in_cpp_bin_float_50) {
  splineref::tests::ScalarChecks<boost::multiprecision::cpp_bin_float_50>().run();
}
