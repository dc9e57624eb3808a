// Double-double and correctly rounded splines, which release 0.2.0 added.
#include <cstdint>
#include <iomanip>
#include <limits>
#include <sstream>
#include <vector>

#include <boost/test/unit_test.hpp>
#include <splineref/cubic.hpp>
#include <splineref/double_double.hpp>
#include <splineref/rounded.hpp>

#include "fitters/tests/release/pins.hpp"

namespace released {

BOOST_FIXTURE_TEST_SUITE(release, Tables)

using Wide = sr::DoubleDouble;

// Both words, to 32 ε of double-double in either release.
void same_words(const Wide& now, const List& then) {
  BOOST_TEST(std::abs((now.high() - then.at(0)) + (now.low() - then.at(1))) <=
             64 * 0x1p-104 * std::abs(then.at(0)));
}

BOOST_AUTO_TEST_CASE(double_double_arithmetic) {
  const Wide third = Wide(1.0) / 3;
  Wide sum(1, 0x1p-80);
  sum += third;
  sum *= third;
  sum -= 2;
  sum /= third;
  same_words(-sum + third * third - Wide(), {4.777777777777778, 9.86864902506111e-17});
  same_words(Wide(std::int64_t{9'007'199'254'740'993}), {9007199254740992.0, 1});
  const Wide rounded = static_cast<double>(third);
  BOOST_TEST((rounded < third && rounded <= third && third > rounded && third >= rounded));
  BOOST_TEST(
      (third != rounded && rounded == third.high() && static_cast<float>(third) == 1.0F / 3));
  std::ostringstream text;
  text << third << ' ' << std::setprecision(25) << third;
  BOOST_TEST(text.str() == "0.333333 3.333333333333333333333333e-1");
}

BOOST_AUTO_TEST_CASE(double_double_functions) {
  const Wide a = Wide(7) / 3;
  same_words(abs(-a), {2.3333333333333335, -1.4802973661668753e-16});
  same_words(sqrt(a), {1.5275252316519468, -8.883116717884422e-17});
  same_words(exp(a), {10.312258501325765, 2.013642954847072e-16});
  same_words(expm1(a), {9.312258501325765, 2.013642954847072e-16});
  same_words(log(a), {0.8472978603872036, 5.2926531966548725e-17});
  same_words(log1p(a), {1.203972804325936, 9.568195493682166e-17});
  same_words(sinh(a), {5.10764326673068, 2.834633270653895e-16});
  same_words(fmod(a, Wide(1.5)), {0.8333333333333334, -3.7007434154171876e-17});
  int exponent = 0;
  const Wide fraction = frexp(a, &exponent);
  BOOST_TEST((exponent == 2 && ldexp(fraction, 2) == a && floor(a) == 2 && round(a + 0.25) == 3));
}

BOOST_AUTO_TEST_CASE(double_double_limits) {
  using Limits = std::numeric_limits<Wide>;
  static_assert(Limits::is_specialized && !Limits::is_iec559 && Limits::digits == 105);
  static_assert(Limits::digits10 == 31 && Limits::max_digits10 == 33);
  static_assert(Limits::min_exponent == -968 && Limits::min_exponent10 == -291);
  BOOST_TEST((Limits::epsilon() == 0x1p-104 && Limits::min() == 0x1p-969));
  BOOST_TEST((Limits::lowest() == -Limits::max() && Limits::round_error() == 0.5));
  BOOST_TEST(
      (Limits::denorm_min() > 0 && isfinite(Limits::max()) && !isfinite(Limits::infinity())));
  BOOST_TEST((isnan(Limits::quiet_NaN()) && isnan(Limits::signaling_NaN())));
}

// Correctly rounded numbers are the same in every release.
BOOST_AUTO_TEST_CASE(rounded_splines) {
  const std::vector<Wide> wide = sr::double_double({0, 1, 3, 4, 7});
  BOOST_TEST((wide == sr::double_double(x)));
  const sr::Rounded s(sr::cubic(wide, y));
  same_words(s.unrounded()(6), {1.4284444444444444, 3.888247748464985e-17});
  List values{6, 0.5};
  s.evaluate(values, values, 1);
  values.insert(values.end(), {s(6), s.derivative(2), s.derivative(1, 3, sr::Side::left),
                               s.integral(0.5, 6), s.extrapolated(sr::Extrapolation::linear)(8)});
  BOOST_TEST((values == List{-1.1546666666666667, 2.2251666666666665, 1.4284444444444444,
                             -2.4263333333333335, -5.404, 5.162211805555556, -1.5653333333333332}));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace released
