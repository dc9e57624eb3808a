// The oracle keeps its digits on long tables, and the measure of that can fail.
#include <boost/test/unit_test.hpp>

#include "reference/oracle/oracle.hpp"
#include "validation/claims/studies.hpp"
#include "validation/studies/hard_cases.hpp"

namespace splineref::validation {

BOOST_AUTO_TEST_SUITE(oracle_digits)

BOOST_AUTO_TEST_CASE(sixty_digits_hold_on_a_thousand_knots) {
  for (const EndKind kind : {EndKind::periodic, EndKind::not_a_knot}) {
    reference::Random random(1);
    const auto [x, y] =
        hard_table(HardFamily::five_decades, reference::ValueKind::rough, 1000, random);
    Problem problem{.x = x, .y = y, .kind = Interpolation{.left = {kind}, .right = {kind}}};
    problem.y.back() = y.front();
    BOOST_TEST(oracle_doubt(oracle(problem), enclosure(problem), x) <= 1);
  }
}

BOOST_AUTO_TEST_CASE(an_error_in_the_58th_digit_is_seen) {
  const Problem problem{.x = {0, 1, 3, 4, 7}, .y = {0, 2, -1, 1, 0}};
  Problem misread = problem;
  misread.y[2] += 1e-58;
  for (const unsigned fraction_digits : {0U, 1000U}) {
    const auto truth = enclosure(problem, {.fraction_digits = fraction_digits});
    BOOST_TEST(oracle_doubt(oracle(problem), truth, problem.x) <= 1);
    BOOST_TEST(oracle_doubt(oracle(misread), truth, problem.x) > 1);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace splineref::validation
