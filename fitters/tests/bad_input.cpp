// Each refusal names the index and the value.
#include "fitters/tests/tables.hpp"

namespace splineref::tests {
namespace {

template <class Error = std::invalid_argument>
void expect_refusal(const std::string& part, const std::function<void()>& action) {
  const std::string message = refusal<Error>(action);
  BOOST_TEST(message.find(part) != std::string::npos, "'" << message << "' lacks '" << part << "'");
}

const Doubles four{0, 1, 3, 4};

}  // namespace

BOOST_AUTO_TEST_SUITE(bad_input)

BOOST_AUTO_TEST_CASE(every_fitter_checks_its_table) {
  for (const Fitter& fitter : fitters()) {
    BOOST_TEST_CONTEXT(fitter.name) {
      expect_refusal("at least 2 points, but x has 0", [&] { fitter.fit({}, {}); });
      expect_refusal("at least 2 points, but x has 1", [&] { fitter.fit({1}, {1}); });
      expect_refusal("x has 4 values but y has 2", [&] { fitter.fit(four, {1, 2}); });
      expect_refusal("x[1] and x[2] are both 2", [&] { fitter.fit({0, 2, 2, 5}, four); });
      expect_refusal("x[3] = 1.5 is below x[2] = 2", [&] { fitter.fit({0, 1, 2, 1.5}, four); });
      for (std::size_t i = 0; i < four.size(); ++i) {
        for (const double bad : {not_a_number, infinity, -infinity}) {
          Doubles spoilt = four;
          spoilt[i] = bad;
          expect_refusal("x[" + std::to_string(i) + "] = ", [&] { fitter.fit(spoilt, four); });
          expect_refusal("y[" + std::to_string(i) + "] = ", [&] { fitter.fit(four, spoilt); });
        }
      }
      expect_refusal<std::domain_error>("overflows", [&] { fitter.fit({-1e308, 1e308}, {0, 1}); });
      expect_refusal<std::domain_error>("overflows", [&] { fitter.fit({0, 1}, {-1e308, 1e308}); });
    }
  }
}

BOOST_AUTO_TEST_CASE(ends) {
  expect_refusal("y[0] = 0 and y[3] = 4", [] { cubic(four, four, periodic); });
  expect_refusal("y[0] = 0 and y[3] = 4", [] { rational(four, four, -0.5, periodic); });
  expect_refusal("y[0] = 0 and y[3] = 4", [] { hermite(four, four, periodic); });
  expect_refusal("one end is periodic", [] { cubic(four, four, {periodic, natural}); });
  expect_refusal("right end's value, inf", [] { cubic(four, four, {.right = slope(infinity)}); });
  expect_refusal("cannot have a not-a-knot end", [] { hyperbolic(four, four, 1, not_a_knot); });
  expect_refusal("cannot have a general end", [] { cubic(four, four, {general_end(1, 2)}); });
  expect_refusal("do not determine", [] {
    local_parameter(Doubles{0, 1}, Doubles{0, 1}, {general_end(1, 2), general_end(1, 3)});
  });
  for (const double coupling : {3.5, 4.0}) {  // singular on five points, but not after rounding
    expect_refusal("do not determine", [&] {
      local_parameter(Doubles{0, 1, 3, 4, 7}, Doubles{0, 2, -1, 1, 0},
                      {general_end(coupling, 1), general_end(coupling, 1)});
    });
  }
}

BOOST_AUTO_TEST_CASE(tension) {
  expect_refusal("tension[1] = -2", [] { hyperbolic(four, four, {1, -2, 1}); });
  expect_refusal("tension[0] = nan", [] { hyperbolic(four, four, not_a_number); });
  expect_refusal("above -1, but tension[0] = -1", [] { rational(four, four, -1); });
  expect_refusal("3 intervals but 2 tensions", [] { rational(four, four, {1, 2}); });
  expect_refusal("hyperbolic shape only", [] { rational(four, four, per_length(1)); });
  expect_refusal<std::domain_error>("too large", [] { hyperbolic(four, four, 1e200); });
  expect_refusal("max_deviation[0] = 0",
                 [] { rational_search(four, four, {.max_deviation = {0}}); });
  expect_refusal("2 allowed", [] { rational_search(four, four, {.max_deviation = {1, 2}}); });
}

BOOST_AUTO_TEST_CASE(least_squares_data) {
  const Doubles ends{0, 4};
  const Doubles weights{1, 1, -1, 1};
  expect_refusal("weights[2] = -1", [&] { least_squares(four, four, ends, {.weights = weights}); });
  expect_refusal("x[3] = 4 is outside", [] { least_squares(four, four, Doubles{0, 3}); });
  expect_refusal("knots[0] and knots[1]", [] { least_squares(four, four, Doubles{0, 0, 4}); });
  expect_refusal("no tension", [&] { least_squares(four, four, ends, {.tension = 1}); });
  expect_refusal("0 and 4 has too few distinct x",
                 [&] { least_squares(Doubles{0, 1, 1, 4}, four, ends); });
  expect_refusal("is empty", [&] { least_squares(Doubles{}, Doubles{}, ends); });
  expect_refusal<std::domain_error>("no estimate",
                                    [&] { least_squares(four, four, ends).covariance(); });
  expect_refusal<std::domain_error>("lower the tension", [] {
    least_squares(four, four, Doubles{-1, 5}, {.shape = Shape::hyperbolic, .tension = 1e4});
  });
  const Doubles gappy{0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 6};
  expect_refusal("at 1 and 6 is empty",
                 [&] { least_squares(gappy, gappy, Doubles{0, 1, 2, 3, 4, 5, 6}); });
}

BOOST_AUTO_TEST_CASE(calls) {
  const Spline<double> s = rational(four, Doubles{0, 2, 1, 5}, 2, {.right = curvature(1)});
  Doubles out(3);
  expect_refusal("not 4", [&] { s.derivative(1, 4); });
  expect_refusal("4 points but room for 3", [&] { s.evaluate(four, out); });
  expect_refusal("not nan", [&] { s.solve(not_a_number); });
  expect_refusal("no interval 3", [&] { s.tension(3); });
  expect_refusal<std::domain_error>("x = 5 is outside", [&] { s.integral(0, 5); });
  expect_refusal<std::domain_error>("pole", [&] { s.extrapolated(Extrapolation::extend)(4.5); });
  expect_refusal<std::domain_error>(
      "pole", [&] { s.extrapolated(Extrapolation::extend).integral(4, 4.6); });
  expect_refusal("rational shape only", [] {
    return Spline<double>(Coefficients<double>{
        .knots = {0, 1}, .values = {0, 1}, .left_bends = {0}, .right_bends = {0}, .residues = {0}});
  });
  expect_refusal("cubic shape only", [&] { monotone(s); });
  expect_refusal("jumps at knot 1", [] { monotone(local_parameter(four, four)); });
  expect_refusal("point 2, (1, 1), repeats point 1",
                 [] { curve<double>({{0, 1, 1, 2, 3}, {0, 1, 1, 0, 1}}); });
  expect_refusal<std::domain_error>("pivot 1", [] { eliminate<double>({1}, {1, 1}, {1}, {0, 0}); });
}

// The quick checks take several points at a time, and the last few singly.
BOOST_AUTO_TEST_CASE(a_flaw_is_found_at_every_place_in_a_table) {
  const auto check = []<class Real>(Real most) {
    for (std::size_t size = 3; size < 12; ++size) {
      const Sample sample = ragged_sample(1, size);
      for (std::size_t i = 1; i < size; ++i) {
        const auto fit_with = [&](bool in_x, Real flaw) {
          std::vector<Real> x(sample.x.begin(), sample.x.end());
          std::vector<Real> y(sample.y.begin(), sample.y.end());
          (in_x ? x : y)[i] = flaw;
          return [=] { cubic(x, y); };
        };
        const Real nan = std::numeric_limits<Real>::quiet_NaN();
        expect_refusal("is not finite", fit_with(true, nan));
        expect_refusal("is not finite", fit_with(false, nan));
        expect_refusal("are both", fit_with(true, static_cast<Real>(sample.x[i - 1])));
        expect_refusal<std::domain_error>("overflows", fit_with(false, most));
      }
    }
  };
  check(std::numeric_limits<double>::max());
  check(std::numeric_limits<float>::max());
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace splineref::tests
