#include "validation/tests/scalars/scalar_checks.hpp"

// Unlike the program's own MPFR type, this one uses the heap and expression templates.
BOOST_AUTO_TEST_CASE(in_mpfr_float_50) {
  splineref::tests::ScalarChecks<boost::multiprecision::mpfr_float_50>().run();
}
