// The digits that evaluation keeps, given right coefficients. Expected values are exact or come
// from 50 digits.
#include <algorithm>

#include "fitters/tests/tables.hpp"

namespace splineref::tests {
namespace {

// In ε of the expected value.
template <class Real>
double relative_error(Real computed, long double expected) {
  return static_cast<double>(std::abs(computed / expected - 1) /
                             std::numeric_limits<Real>::epsilon());
}

// On x = 0, h, 2h the second interval is flat, and the first is u²·(3 − u)/2 or u³ for PCHIP.
template <class Real>
void check_flat_knot(Real h) {
  const std::vector<Real> x{0, h, 2 * h};
  const std::vector<Real> mirror{-2 * h, -h, 0};
  for (Real gap = h / 3; h - gap < h; gap /= 7) {
    const Real at = h - gap;
    const long double u = (static_cast<long double>(h) - at) / h;
    const Real top = Real(1) / 7;
    BOOST_TEST(
        relative_error(pchip(x, std::vector<Real>{top, 0, 0})(at), top * u * u * (3 - u) / 2) <= 8);
    BOOST_TEST(relative_error(pchip(mirror, std::vector<Real>{0, 0, top})(-at),
                              top * u * u * (3 - u) / 2) <= 8);
    BOOST_TEST(relative_error(pchip(x, std::vector<Real>{top, 0, 9})(at), top * u * u * u) <= 8);
    BOOST_TEST(relative_error(pchip(x, std::vector<Real>{top, 0, 0}).integral(at, h),
                              h * u * u * u * top * (4 - u) / 8) <= 8);
  }
}

Coefficients<double> one_piece(double rise, double a, double b) {
  return {.knots = {0, 8}, .values = {0, rise}, .left_bends = {a}, .right_bends = {b}};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(evaluation)

BOOST_AUTO_TEST_CASE(a_small_value_beside_a_flat_knot_keeps_its_digits) {
  for (const double h : {1.0, 0.3, 0.7, 1.1e5}) {
    check_flat_knot<double>(h);
    check_flat_knot<float>(static_cast<float>(h));
  }
}

BOOST_AUTO_TEST_CASE(every_shape_keeps_the_digits_beside_a_zero_at_either_end) {
  const Doubles x{-3, -1, 0};
  const Doubles y{2, 1, 0};
  for (const Fitter& fitter : fitters()) {
    const Spline<double> s = fitter.fit(x, y);
    const Spline<double> mirrored = fitter.fit({0, 1, 3}, {0, 1, 2});
    if (!fitter.name.starts_with("clamped") && fitter.name != "hyperbolic 40") {
      BOOST_TEST(relative_error(s(-1e-30), -1e-30L * s.derivative(0)) <= 8, fitter.name);
      BOOST_TEST(relative_error(mirrored(1e-30), 1e-30L * mirrored.derivative(0)) <= 8,
                 fitter.name);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_small_level_is_solved_for_beside_the_right_knot) {
  const auto places = pchip(Doubles{0, 1, 2}, Doubles{1, 0, 0}).solve(1.5e-18);
  BOOST_REQUIRE(places.size() == 1);
  BOOST_TEST(std::abs(places[0].from - 0.999999999) <= 2 * eps);
}

BOOST_AUTO_TEST_CASE(coefficients_rebuild_the_slopes_or_overrule_them) {
  const Doubles x{0, 0.3, 1, 1.7};
  const Spline<double> s = pchip(x, Doubles{1, 1e-10, 1e-20, 1e-30});
  Coefficients<double> c = s.coefficients();
  const Spline<double> rebuilt(c);
  for (auto* list : {&c.values, &c.left_bends, &c.right_bends}) {
    std::ranges::for_each(*list, [](double& number) { number *= 2; });
  }
  const Spline<double> doubled(c);
  for (const double at : eighths(x)) {
    BOOST_TEST(rebuilt(at) == s(at));
    BOOST_TEST(std::abs(doubled(at) - 2 * s(at)) <= 16 * eps);
  }
  c.right_slopes.clear();
  BOOST_TEST(refusal([&] { Spline<double>{c}; }) == "there are 3 intervals but 0 right_slopes");
}

// Steffen's and Akima's fits do not compare their slopes with their bends, unless secants
// underflow.
BOOST_AUTO_TEST_CASE(a_rebuilt_spline_keeps_its_slopes_at_any_scale) {
  for (const double size : {1.0, 1e-300, 1e-315}) {
    Sample sample = ragged_sample(4, 40);
    sample.x[0] = -1e-18;
    sample.x[1] = 0;
    std::for_each(sample.x.begin() + 2, sample.x.end(), [](double& x) { x += 1; });
    std::ranges::for_each(sample.y, [&](double& y) { y *= size; });
    for (const Spline<double>& s : {steffen(sample.x, sample.y), akima(sample.x, sample.y)}) {
      const Coefficients<double> kept = s.coefficients();
      const Coefficients<double> again = Spline<double>(kept).coefficients();
      BOOST_TEST(again.left_slopes == kept.left_slopes);
      BOOST_TEST(again.right_slopes == kept.right_slopes);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_exponential_is_within_its_stated_error) {
  const auto check = []<class Real>(Real last) {
    double left = 0;
    double lost = 0;
    for (Real z = Real(1e-20); z < last; z *= Real(1.0007)) {
      const auto computed = detail::decay<Real>(z);
      left = std::max(left, relative_error(computed.left, std::exp(-static_cast<long double>(z))));
      lost =
          std::max(lost, relative_error(computed.lost, -std::expm1(-static_cast<long double>(z))));
    }
    BOOST_TEST(left <= 1);
    BOOST_TEST(lost <= 1.5);
    BOOST_TEST(detail::decay<Real>(0).left == 1);
    BOOST_TEST(detail::decay<Real>(2 * last).left == 0);
    BOOST_TEST(detail::decay<Real>(std::numeric_limits<Real>::infinity()).lost == 1);
  };
  check(708.0);
  check(87.0F);
  BOOST_TEST(detail::decay<double>(744.4).left == std::numeric_limits<double>::denorm_min());
}

// From a natural end s″ = B·p²·sinh pt/(sinh p − p). Here p·t is exact, and the result takes two
// exponentials, one of them twice, and eight more roundings.
BOOST_AUTO_TEST_CASE(a_curvature_keeps_its_digits_where_exp_of_the_tension_underflows) {
  for (const double p : {16.0, 704.0, 1024.0, 1344.0}) {
    Coefficients<double> piece = one_piece(0, 0, 64);
    piece.shape = Shape::hyperbolic;
    piece.tension = {p};
    for (const long double t : {0.484375L, 0.5L, 0.515625L}) {
      const long double expected = p * p * std::sinh(p * t) / (std::sinh(p * 1.0L) - p);
      const double x = static_cast<double>(8 * t);
      BOOST_TEST(relative_error(Spline<double>(piece).derivative(x, 2), expected) <= 8, p);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_curvature_is_found_where_the_square_of_the_step_is_out_of_range) {
  const auto check = []<class Real>(Real bend) {
    using Limits = std::numeric_limits<Real>;
    const auto curvature = [&](int x_exponent, int y_exponent) {
      const Real h = std::ldexp(Real(12), x_exponent);
      const Real a = std::ldexp(bend, y_exponent);
      return Spline<Real>(
                 {.knots = {0, h}, .values = {0, 0}, .left_bends = {a}, .right_bends = {0}})
          .derivative(h / 4, 2);
    };
    for (int k = Limits::min_exponent; k < Limits::max_exponent - 4; ++k) {
      BOOST_TEST(curvature(k, k - k / 16) == std::ldexp(curvature(0, 0), -k - k / 16), k);
    }
  };
  check(1.0 / 3);
  check(1.0F / 3);
}

BOOST_AUTO_TEST_CASE(opposite_bends_keep_their_digits_above_tension_3) {
  const Spline<double> s =
      hyperbolic(Doubles{0, 0.52654044275297096}, Doubles{2.1227776856337592, -1.9497826042889699},
                 3.0367525514471061, {slope(-77.68571030437009), slope(-75.669900224255827)});
  BOOST_TEST(relative_error(s(0.01579621328258913), 1.0049180959943098L) <= 8);
}

BOOST_AUTO_TEST_CASE(integrals_keep_their_digits_as_rational_tension_nears_minus_one) {
  const Doubles ends{0, 1};
  const Spline<double> s = rational(ends, ends, -0.999999999, {slope(0.3), slope(0.0)});
  const long double q = 1 - 0.999999999;
  // The even part is a parabola but for layers of width Q, and the odd part is Q·(0.3 − 2)/2.
  BOOST_TEST(relative_error(s.integral(0, 1), 0.525L + q / 80) <= 4);
  BOOST_TEST(relative_error(s.integral(0, 0.3) + s.integral(0.3, 0.9) + s.integral(0.9, 1),
                            0.525L + q / 80) <= 4);
}

BOOST_AUTO_TEST_CASE(periodic_extrapolation_keeps_the_digits_at_a_seam) {
  const auto repeated = [](const Doubles& x, const Doubles& y) {
    return cubic(x, y, periodic).extrapolated(Extrapolation::periodic);
  };
  const Spline<double> s = repeated({0, 1, 2.5, 4}, {1, 3, 2, 1});
  BOOST_TEST(relative_error(s.integral(-1e-12, 1e-12), 2e-12L) <= 4);
  BOOST_TEST(relative_error(s.integral(-3e-20, -1e-20), 2e-20L) <= 4);
  BOOST_TEST(relative_error(s.integral(400 - 0x1p-40, 400 + 0x1p-40), 0x1p-39L) <= 4);
  BOOST_TEST(relative_error(s.integral(9, -4), -3.0L * s.integral(0, 4) - s.integral(0, 1)) <= 4);
  const Spline<double> odd = repeated({0, 1, 2.5, 4}, {0, 3, -2, 0});
  BOOST_TEST(relative_error(odd(-1e-20), -1e-20L * odd.derivative(0)) <= 4);
  // This period is no double, and a million of them would magnify its rounding.
  const Spline<double> shifted = repeated({0.1, 1, 2.5, 4.3}, {0, 3, -2, 0});
  const DoubleDouble back = DoubleDouble(4.2e6) - 999'999 * (DoubleDouble(4.3) - 0.1);
  BOOST_TEST(std::abs(shifted(4.2e6) - (shifted(back.high()) +
                                        back.low() * shifted.derivative(back.high()))) <= 16 * eps);
}

BOOST_AUTO_TEST_CASE(straight_data_have_no_inflection) {
  const auto tenths = [](Doubles x) {
    std::ranges::for_each(x, [](double& number) { number /= 10; });
    return x;
  };
  std::vector<Doubles> meshes{{0, 6, 10, 11, 12, 14}, {0, 35, 41, 42, 44}};
  std::mt19937 engine(1);
  for (unsigned k = 0; k < 500; ++k) {
    meshes.push_back({k % 3 * 100.0});
    while (meshes.back().size() < 4 + k % 7) {
      meshes.back().push_back(meshes.back().back() + 1 +
                              static_cast<double>(engine() % (engine() % 2 == 0 ? 3 : 900)));
    }
  }
  for (const Fitter& fitter : fitters()) {
    if (fitter.name != "clamped" && fitter.name != "hyperbolic 40" &&
        fitter.name != "local-parameter") {
      const auto bent = [&](const Doubles& x) {
        return !fitter.fit(x, tenths(x)).inflections().empty();
      };
      BOOST_TEST(std::ranges::count_if(meshes, bent) == 0, fitter.name);
    }
  }
  const Doubles x{0, 1};
  BOOST_TEST(cubic(x, x, {slope(1 + 1e-12), slope(1 + 1e-12)}).inflections().size() == 1);
}

// |rise| + 4(|A| + |B|) must be finite, whatever the signs.
BOOST_AUTO_TEST_CASE(the_overflow_guard_is_exact_at_its_edge) {
  const double most = std::numeric_limits<double>::max();
  for (const auto& sizes : {std::array{0.0, most / 8, most / 8},
                            {0, most / 4, 0},
                            {0, 0, most / 4},
                            {most / 2, most / 16, most / 16}}) {
    for (int signs = 0; signs < 8; ++signs) {
      const auto signed_by = [&](int bit, double size) {
        return (signs & bit) != 0 ? -size : size;
      };
      const auto piece = [&](double growth) {
        return one_piece(signed_by(1, sizes[0]), signed_by(2, sizes[1]) * growth,
                         signed_by(4, sizes[2]) * growth);
      };
      BOOST_TEST(refusal<std::domain_error>([&] {
                   Spline<double>{piece(1 + 2 * eps)};
                 }).starts_with("the spline overflows in interval 0"));
      for (const Shape shape : {Shape::cubic, Shape::hyperbolic, Shape::rational}) {
        Coefficients<double> edge = piece(1);
        Coefficients<double> modest = one_piece(
            edge.values[1] / 0x1p900, edge.left_bends[0] / 0x1p900, edge.right_bends[0] / 0x1p900);
        edge.shape = modest.shape = shape;
        edge.tension = modest.tension = {shape == Shape::cubic ? 0.0 : 7.0};
        for (const double at : eighths(edge.knots)) {
          BOOST_TEST(Spline<double>(edge)(at) == Spline<double>(modest)(at) * 0x1p900);
        }
      }
    }
  }
  // The guard is for each interval: the sum over a table may overflow.
  const Spline<double> s = pchip(Doubles{0, 1, 2}, Doubles{-most / 1.5, 0, most / 1.6});
  BOOST_TEST(s(0.5) ==
             pchip(Doubles{0, 1, 2}, Doubles{-most / 1.5 / 1024, 0, most / 1.6 / 1024})(0.5) *
                 1024);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace splineref::tests
