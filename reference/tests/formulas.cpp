// Formulas: their grammar, their values and derivatives, and where they are not finite.
#include <cmath>
#include <string>
#include <tuple>
#include <vector>

#include <boost/test/unit_test.hpp>

#include "reference/functions/error_bounds.hpp"
#include "reference/functions/values.hpp"

namespace splineref::reference {
namespace {

Wide value_of(const std::string& text, const Wide& x = 0, int order = 0, Side side = Side::right) {
  return derivative(Formula(text), x, order, side);
}

// Each function, with the C library's value at 0.625 or beside it.
std::vector<std::pair<std::string, double>> every_function() {
  constexpr double x = 0.625;
  return {{"abs(-x)", x},
          {"min(x, 1, 2)", x},
          {"max(x^2, x)", x},
          {"sqrt(x)", std::sqrt(x)},
          {"x^2.5", std::pow(x, 2.5)},
          {"x^x", std::pow(x, x)},
          {"x^-3", std::pow(x, -3)},
          {"exp(x)", std::exp(x)},
          {"log(x) + ln(x)", 2 * std::log(x)},
          {"log1p(x)", std::log1p(x)},
          {"sin(x)", std::sin(x)},
          {"cos(x)", std::cos(x)},
          {"tan(x)", std::tan(x)},
          {"csc(x)", 1 / std::sin(x)},
          {"sec(x)", 1 / std::cos(x)},
          {"cot(x)", 1 / std::tan(x)},
          {"arcsin(x)", std::asin(x)},
          {"acos(x)", std::acos(x)},
          {"atan(x)", std::atan(x)},
          {"acsc(2*x)", std::asin(0.8)},
          {"asec(2*x)", std::acos(0.8)},
          {"acot(x)", std::atan(1.6)},
          {"sinh(x)", std::sinh(x)},
          {"cosh(x)", std::cosh(x)},
          {"tanh(x)", std::tanh(x)},
          {"tanh(-3*x)", std::tanh(-3 * x)},
          {"csch(x)", 1 / std::sinh(x)},
          {"sech(x)", 1 / std::cosh(x)},
          {"coth(x)", 1 / std::tanh(x)},
          {"asinh(-x)", std::asinh(-x)},
          {"acosh(2*x)", std::acosh(2 * x)},
          {"atanh(x)", std::atanh(x)},
          {"acsch(x)", std::asinh(1.6)},
          {"asech(x)", std::acosh(1.6)},
          {"acoth(2*x)", std::atanh(0.8)},
          {"erf(x)", std::erf(x)},
          {"erfc(x)", std::erfc(x)},
          {"gamma(x)", std::tgamma(x)},
          {"gamma(-x)", std::tgamma(-x)},
          {"lgamma(x)", std::lgamma(x)},
          {"lgamma(-x)", std::lgamma(-x)},
          {"j0(9*x) + j1(x)", std::cyl_bessel_j(0, 9 * x) + std::cyl_bessel_j(1, x)},
          {"y0(9*x) - y1(x)", std::cyl_neumann(0, 9 * x) - std::cyl_neumann(1, x)},
          {"besselj(-3, 4*x)", -std::cyl_bessel_j(3, 4 * x)},
          {"1e70*besselj(40, x)", 1e70 * std::cyl_bessel_j(40, x)},
          {"bessely(2, 4*x)", std::cyl_neumann(2, 4 * x)},
          {"besseli(3, -4*x)", -std::cyl_bessel_i(3, 4 * x)},
          {"besselk(-1, 4*x)", std::cyl_bessel_k(1, 4 * x)}};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(formulas)

BOOST_AUTO_TEST_CASE(operators_bind_as_in_mathematics) {
  for (const auto& [text, value] : {std::pair{"1 - 2 - 3", -4.0},
                                    {"24 / 4 / 2", 3},
                                    {"1 + 2 * 3", 7},
                                    {"-x^2", -9},
                                    {"2^3^2", 512},
                                    {"2 ** -1 * 4", 2},
                                    {"(-2)^x^0", std::nan("")},
                                    {"(-2)^3 + +.5e1 + 5. + 25E-2", 2.25}}) {
    const Wide found = value_of(text, 3);
    BOOST_TEST((std::isnan(value) ? isnan(found) : found == value), text << " is " << found);
  }
}

BOOST_AUTO_TEST_CASE(numbers_are_exact_and_cancellation_costs_nothing) {
  BOOST_TEST(abs(value_of("0.1") - Wide("0.1")) < 1e-61);
  BOOST_TEST(value_of("0.1 + 0.2 - 0.3") == 0);
  BOOST_TEST(value_of("sin(pi)") == 0);
  BOOST_TEST(abs(value_of("log(e)") - 1) < 1e-60);
  BOOST_TEST(abs(value_of("(1 - cos(x))/x^2", 1e-100) - 0.5) < 1e-60);
}

BOOST_AUTO_TEST_CASE(each_function_has_its_value_and_its_derivatives) {
  const Wide step = 1e-20;  // the quotient is then right to about 1e-40
  for (const auto& [text, value] : every_function()) {
    BOOST_TEST(abs(value_of(text, 0.625) / value - 1) < 1e-13, text);
    for (int order = 0; order < 4; ++order) {
      const Wide quotient =
          (value_of(text, 0.625 + step, order) - value_of(text, 0.625 - step, order)) / (2 * step);
      BOOST_TEST(abs(quotient - value_of(text, 0.625, order + 1)) <
                     1e-30 * std::max<Wide>(1, abs(quotient)),
                 text << ", " << order);
    }
  }
}

// The series over an interval, as distinct from that at a point, shows only in a bound.
BOOST_AUTO_TEST_CASE(each_function_is_enclosed_on_a_wide_piece) {
  const std::vector<SplinePiece> line{{0.52, 0.98, 0.25, 0.5, 0, 0}};
  std::vector<Wide> at;
  for (int k = 0; k <= 200; ++k) {
    at.push_back(line[0].from + (line[0].to - line[0].from) * k / 200);
  }
  for (const auto& [text, value] : every_function()) {
    const Formula f(text);
    const std::vector<Wide> y = derivatives(f, at, 0);
    Wide seen = 0;
    for (std::size_t k = 0; k < at.size(); ++k) {
      seen = std::max(seen, abs(y[k] - 0.25 - Wide(k) / 400));
    }
    const ErrorBounds found = error_bounds(f, line, {at.front(), at.back()});
    BOOST_TEST((found.certainty == Certainty::enclosed && found.upper >= seen &&
                found.upper <= seen * (1 + enclosure_width)),
               text << ": " << found.upper << " against " << seen);
  }
}

BOOST_AUTO_TEST_CASE(a_kink_has_a_derivative_on_each_side) {
  BOOST_TEST(value_of("abs(x)", 0, 1, Side::left) == -1);
  BOOST_TEST(value_of("abs(x)", 0, 1, Side::right) == 1);
  BOOST_TEST(value_of("max(0, x)^2", 0, 2, Side::left) == 0);
  BOOST_TEST(value_of("max(0, x)^2", 0, 2, Side::right) == 2);
  BOOST_TEST(value_of("x^1.5", 0, 1) == 0);
  // The first terms of each operand are zero, and the true slope is not.
  for (const char* text : {"sqrt(x)", "sqrt(1 - cos(x))", "(x^2)^(1/3)", "acos(1 - x^2)"}) {
    BOOST_TEST(isnan(value_of(text, 0, 1)), text);
  }
}

BOOST_AUTO_TEST_CASE(a_bad_formula_names_its_place) {
  for (const auto& [text, offset, cause] :
       std::vector<std::tuple<std::string, std::size_t, std::string>>{
           {"", 0, "ends too soon"},
           {"2x", 1, "2*x"},
           {"2e", 1, "2*x"},
           {"1 + sine(x)", 4, "unknown name sine"},
           {"sin x", 4, "expected ("},
           {"sin(x", 5, "expected )"},
           {"sin(x, 2)", 5, "further argument"},
           {"x)", 1, "not opened"},
           {"max(x)", 5, "two arguments"},
           {"x * * 2", 4, "expected a number"},
           {"x − 1", 2, "expected an operator"},
           {"besselj(0.5, x)", 8, "whole order"},
           {"besselj(101, x)", 8, "100"},
           {"1e99999", 1, "four digits"},
           {std::string(101, '(') + "x", 100, "100 deep"},
           {std::string(2001, '1'), 2000, "2000 characters"}}) {
    try {
      const Formula formula(text);
      BOOST_ERROR(formula.text() << " was read");
    } catch (const BadFormula& error) {
      BOOST_TEST((error.offset == offset && std::string(error.what()).find(cause) != text.npos),
                 text << ": " << error.what() << " at " << error.offset);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_place_that_is_not_finite_is_found) {
  for (const auto& [text, place] : {std::pair{"1/(x - 1/3)", 1.0 / 3},
                                    {"sin(x)/x", 0},
                                    {"0*log(x^2)", 0},
                                    {"atan(1/(x - 0.7))", 0.7},
                                    {"sqrt(x)", -1},
                                    {"tan(x)", std::acos(0.0)},
                                    {"gamma(x + 0.3)", -0.3},
                                    {"sqrt(abs(x - 0.4) - 1e-12)", 0.4}}) {
    const auto trouble = where_not_finite(Formula(text), -1, 2);
    BOOST_TEST((trouble && trouble->is_certain && abs(trouble->x - place) < 2e-12), text);
  }
  BOOST_TEST(where_not_finite(Formula("tan(x)"), 0, constant_value(Formula("pi/2"))).has_value());
  BOOST_TEST(!where_not_finite(Formula("log(x)"), 1e-300, 1e300));
  for (const char* text : {"sqrt(1 - x^2)", "asin(x)", "sqrt(x*x)", "1/(1e-300 + x^2)",
                           "log(1 + 1e-20 + x)", "max(x, 0, x/2, x/3, x/4, x/5, x/6, x/7)"}) {
    BOOST_TEST(!where_not_finite(Formula(text), -1, 1), text);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace splineref::reference
