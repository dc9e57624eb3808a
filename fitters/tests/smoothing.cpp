#include <algorithm>

#include "fitters/tests/tables.hpp"

namespace splineref::tests {

BOOST_AUTO_TEST_SUITE(smoothing)

const Doubles five_x{0, 1, 3, 4, 7};
const Doubles five_y{0, 2, -1, 1, 0};

// A slow wave and a fast one, with noise: GCV has a minimum for each.
Sample two_waves(unsigned seed, double fast) {
  Sample data = ragged_sample(seed, 150);
  for (std::size_t i = 0; i < data.x.size(); ++i) {
    data.y[i] = std::sin(data.x[i] / 20) + fast * std::sin(data.x[i]) + data.y[i] / 4;
  }
  return data;
}

BOOST_AUTO_TEST_CASE(a_small_table_gives_its_exact_fractions) {
  const auto fit = smoothing_spline(five_x, five_y, 2);
  BOOST_TEST(fit(0) == 3633.0 / 5416);
  BOOST_TEST(std::abs(fit(2) - 22651.0 / 43328) <= eps);
  BOOST_TEST(fit(7) == 28.0 / 677);
  BOOST_TEST(fit.derivative(0, 2) == 0);
  BOOST_TEST(fit.lambda() == 2);
}

BOOST_AUTO_TEST_CASE(the_limits_are_the_interpolant_and_the_line) {
  const auto through = smoothing_spline(five_x, five_y, 0);
  BOOST_TEST(through(0) == 0);
  BOOST_TEST(std::abs(through(5) - cubic(five_x, five_y)(5)) <= 16 * eps);
  BOOST_TEST(through.degrees_of_freedom() == 5);
  BOOST_TEST(!through.standard_error());
  BOOST_CHECK_THROW(through.value_error(1), std::domain_error);
  for (const auto& amount :
       std::vector<Smoothness<double>>{infinity, 1e300, degrees_of_freedom(2)}) {
    const auto line = smoothing_spline(five_x, five_y, amount);
    BOOST_TEST(std::abs(line(0) - 0.7) <= eps);
    BOOST_TEST(std::abs(line(7)) <= eps);
    BOOST_TEST(line.inflections().empty());
  }
  BOOST_TEST(smoothing_spline({1, 5}, {2, 10})(2) == 4);
}

BOOST_AUTO_TEST_CASE(statistics_of_each_row_agree_with_refitting) {
  const Doubles x{4, 0, 1, 3, 1, 7, 3, 3, 9, 5};
  const Doubles y{1, 0, 2, -1, 1, 0, 0.5, 2, 8, 1};
  const Doubles weights{1, 2, 0.5, 1e40, 3, 1, 1, 4, 0, 1e30};
  const auto fit = smoothing_spline(x, y, 0.75, weights);
  for (std::size_t row = 0; row < x.size(); ++row) {
    Doubles without = weights;
    without[row] = 0;
    const auto refit = smoothing_spline(x, y, 0.75, without).extrapolated(Extrapolation::linear);
    BOOST_TEST(std::abs(fit.leave_one_out_errors()[row] - (y[row] - refit(x[row]))) <= 64 * eps);
    if (weights[row] > 0) {
      Doubles unit(x.size());
      unit[row] = 1;
      const double leverage = smoothing_spline(x, unit, 0.75, weights)(x[row]);
      BOOST_TEST(std::abs(fit.leverages()[row] - leverage) <= 2 * eps);
      const double error = *fit.standard_error() * std::sqrt(fit.leverages()[row] / weights[row]);
      BOOST_TEST(std::abs(fit.value_error(x[row]) - error) <= 16 * eps * error);
    }
  }
}

BOOST_AUTO_TEST_CASE(cross_validation_finds_the_global_minimum) {
  int rough = 0;
  for (unsigned seed = 0; seed < 4; ++seed) {
    Sample data = two_waves(seed, 0.05 + 0.05 * seed);
    data.x[1] = std::nextafter(data.x[0], 1.0);
    const auto fit = smoothing_spline(data.x, data.y);
    rough += fit.degrees_of_freedom() > 30 ? 1 : 0;
    for (int k = -12; k <= 24; ++k) {
      BOOST_TEST(*fit.gcv() <= *smoothing_spline(data.x, data.y, std::exp(k / 2.0)).gcv());
    }
    for (const double factor : {0.9999, 1.0001}) {
      BOOST_TEST(*fit.gcv() <= *smoothing_spline(data.x, data.y, fit.lambda() * factor).gcv());
    }
  }
  BOOST_TEST((rough > 0 && rough < 4));  // each of the two minima wins somewhere
}

BOOST_AUTO_TEST_CASE(the_filter_gives_the_bits_of_scalar_code_in_every_instruction_set) {
  using detail::InstructionSet;
  const Sample data = two_waves(1, 1);
  std::vector<detail::FilterPoint> points{{0, data.y[0], 1}};
  for (std::size_t i = 1; i < data.x.size(); ++i) {
    points.push_back({data.x[i] - data.x[i - 1], data.y[i], 1 + data.x[i] / 50});
  }
  for (const auto set : {InstructionSet::portable, InstructionSet::avx2, InstructionSet::avx512}) {
    std::vector<detail::LambdaTrial> trials(11);  // the last pass is not full
    for (std::size_t k = 0; k < trials.size(); ++k) {
      trials[k].log_lambda = static_cast<double>(k) - 4;
    }
    detail::evaluate_by_filter(points, trials, std::min(set, detail::best_instruction_set()));
    for (const detail::LambdaTrial& trial : trials) {
      double squares = 0;
      double freedom = 0;
      detail::run_filter(points, std::exp(-trial.log_lambda), squares, freedom);
      BOOST_TEST(trial.residual_sum == squares);
      BOOST_TEST(trial.residual_freedom == freedom);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_choice_does_not_depend_on_the_units) {
  Sample data = two_waves(1, 0.3);
  const auto fit = smoothing_spline(data.x, data.y);
  for (std::size_t i = 0; i < data.x.size(); ++i) {
    data.x[i] *= 3e-50;
    data.y[i] = 7e90 * (data.y[i] + 10);
  }
  const auto other = smoothing_spline(data.x, data.y, gcv, Doubles(data.x.size(), 1e20));
  // A parabola through points 0.003 apart magnifies the rounding of the scores some 1e4 times.
  BOOST_TEST(std::abs(other.lambda() / (fit.lambda() * 27e-130) - 1) < 1e-8);
}

BOOST_AUTO_TEST_CASE(the_degrees_of_freedom_can_be_asked_for) {
  const Sample data = two_waves(2, 0.3);
  for (const double wanted : {2.001, 3.0, 17.5, 149.9, 150.0}) {
    const auto fit = smoothing_spline(data.x, data.y, degrees_of_freedom(wanted));
    BOOST_TEST(std::abs(fit.degrees_of_freedom() - wanted) < 1e-11);
  }
  const std::vector<long double> y(data.y.begin(), data.y.end());
  BOOST_TEST(std::abs(smoothing_spline(data.x, y, degrees_of_freedom(9)).degrees_of_freedom() -
                      9) <= 16 * std::numeric_limits<long double>::epsilon() * 9);
}

BOOST_AUTO_TEST_CASE(with_a_knot_at_each_point_least_squares_smooths_alike) {
  const Sample data = ragged_sample(5, 12);
  for (const auto& amount : std::vector<Smoothness<double>>{1e-6, 2, 1e9, infinity}) {
    const auto spline = smoothing_spline(data.x, data.y, amount);
    const auto fit = least_squares(data.x, data.y, data.x, {.smoothing = amount});
    BOOST_TEST(std::abs(fit.degrees_of_freedom() - spline.degrees_of_freedom()) <= 16 * eps);
    BOOST_TEST(std::abs(fit.value_error(data.x[3]) - spline.value_error(data.x[3])) <= 16 * eps);
    for (const double at : eighths(data.x)) {
      BOOST_TEST(std::abs(fit(at) - spline(at)) <= 16 * eps);
    }
  }
  const auto five = least_squares(data.x, data.y, data.x, {.smoothing = degrees_of_freedom(5)});
  BOOST_TEST(std::abs(five.degrees_of_freedom() - 5) < 1e-11);
  const auto chosen = least_squares(data.x, data.y, data.x, {.smoothing = gcv});
  BOOST_TEST(std::abs(*chosen.gcv() / *smoothing_spline(data.x, data.y).gcv() - 1) < 1e-4);
}

BOOST_AUTO_TEST_CASE(a_penalty_bridges_a_gap) {
  const Doubles x{0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 6};
  const auto fit = least_squares(x, x, {0, 1, 2, 3, 4, 5, 6}, {.smoothing = 0.1});
  BOOST_TEST(std::abs(fit(3.5) - 3.5) <= 16 * eps);
}

BOOST_AUTO_TEST_CASE(bad_input_is_refused) {
  const auto says = [](const std::string& part, const std::function<void()>& action) {
    BOOST_TEST(refusal(action).find(part) != std::string::npos, refusal(action));
  };
  says("0 or more, not -1", [] { smoothing_spline(five_x, five_y, -1); });
  says("0 or more, not nan", [] { smoothing_spline(five_x, five_y, not_a_number); });
  says("between 2 and 5", [] { smoothing_spline(five_x, five_y, degrees_of_freedom(6)); });
  says("2 distinct x", [] { smoothing_spline({1, 1, 2}, {1, 2, 3}, 1, {1, 1, 0}); });
  says("weights[1] = -1", [] { smoothing_spline({1, 2}, {1, 2}, 1, {1, -1}); });
  says("cubic shape only",
       [] { least_squares(five_x, five_y, {0, 7}, {.shape = Shape::rational, .smoothing = 1}); });
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace splineref::tests
