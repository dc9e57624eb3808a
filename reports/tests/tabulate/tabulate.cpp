// splineref tabulate and --export, with real compilers and with SciPy.
#include <cmath>
#include <iomanip>
#include <sstream>

#include <boost/test/unit_test.hpp>
#include <nlohmann/json.hpp>

#include "reference/functions/values.hpp"
#include "reports/formats/fit/stored.hpp"
#include "reports/tests/fit/fixture.hpp"
#include "validation/methods/code_table.hpp"

namespace splineref::testing {
namespace {

// Prints the value and the slope at each x of its input.
constexpr const char* c_driver = R"(
int main(void) {
  double x;
  puts("y,slope");
  while (scanf("%lf", &x) == 1) printf("%.17g,%.17g\n", spline(x), spline_derivative(x));
  return 0;
}
)";

constexpr const char* scipy_driver = R"(import json, sys
from scipy.interpolate import BSpline, PPoly
keys = json.load(open("s.json"))
s = (BSpline if "t" in keys else PPoly)(**keys)
print("y,slope")
for x in map(float, sys.stdin): print("%r,%r" % (float(s(x)), float(s(x, 1))))
)";

struct ExportSandbox : TableSandbox {
  ExportSandbox() {
    write("t.csv", "x,y,z\n0,1,0\n1,3,1\n1.25,-1,2\n4,1.5,2\n7,0,5\n7.5,1,6\n");
    write("main.c", c_driver);
    write("driver.py", scipy_driver);
  }

  bool has(const std::string& what, const std::string& test) const {
    const bool found = shell(test).status == 0;
    std::cout << (found ? "" : "SKIPPED: no " + what + "\n");
    return found;
  }

  nlohmann::json table(const std::string& arguments) const {
    succeeds("tabulate --json table.json --function " + arguments);
    return nlohmann::json::parse(read("table.json"));
  }

  CsvNumbers answers(const std::string& program, const std::vector<double>& at) const {
    std::ostringstream points;
    for (const double x : at) {
      points << std::setprecision(17) << x << '\n';
    }
    write("at.txt", points.str());
    const Outcome outcome = shell(program + " < at.txt");
    BOOST_TEST_REQUIRE((outcome.status == 0 && outcome.err.empty()), program << outcome.err);
    return csv_numbers(outcome.out);
  }

  CsvNumbers compiled(const std::vector<double>& at,
                      const std::string& compiler = "gcc -std=c99") const {
    return answers(compiler +
                       " -Wall -Wextra -pedantic -Werror -include stdio.h -include s.c main.c -o "
                       "main -lm; ./main",
                   at);
  }

  // To so many eps of the greatest value, or of the greatest slope.
  void check_as_fitted(const CsvNumbers& found, const std::string& flags,
                       double eps = 0x1p-52) const {
    for (const int order : {0, 1}) {
      const CsvNumbers wanted = csv_numbers(
          succeeds("fit " + flags + " --at-file at.txt --derivative " + std::to_string(order)).out);
      BOOST_TEST_REQUIRE(found.size() == wanted.size());
      double size = 0;
      for (const auto& row : wanted) {
        size = std::fmax(size, std::abs(row[1]));
      }
      for (std::size_t j = 0; j < found.size(); ++j) {
        BOOST_TEST(
            (std::isnan(wanted[j][1])
                 ? std::isnan(found[j][order])
                 : std::abs(found[j][order] - wanted[j][1]) <= 64 * eps * size),
            flags << " at " << wanted[j][0] << ": " << found[j][order] << ", not " << wanted[j][1]);
      }
    }
  }
};

const std::vector<double> in_and_beyond{-0.5, 0, 0.25, 1, 1.125, 3, 6.9375, 7.25, 7.5, 7.5625};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(tabulate, ExportSandbox)

// Within a tenth of the counts that equal sampled errors give for the not-a-knot cubic.
BOOST_AUTO_TEST_CASE(the_hard_cases_take_no_more_knots_than_are_known_to_suffice) {
  for (const auto& [function, tolerance, knots] : {std::tuple{"'erf(x)' --on 0,6", "1e-9", 134U},
                                                   {"'tanh(50*x)' --on=-1,1", "1e-6", 67U},
                                                   {"'log(x)' --on 1e-3,1e3", "1e-8", 491U},
                                                   {"'sqrt(x)' --on 0,1", "1e-6", 58U}}) {
    const nlohmann::json found = table(function + std::string(" --max-error ") + tolerance);
    BOOST_TEST(found["knots"].size() <= knots + knots / 10, function);
    BOOST_TEST(found["error_bound"].get<double>() <= std::stod(tolerance));
  }
}

// The polygon errs by h²/4 on x², so even steps are the best.
BOOST_AUTO_TEST_CASE(the_fewest_knots_and_the_least_error_are_found) {
  const std::string parabola = "x^2 --on 0,1 --method linear ";
  BOOST_TEST(table(parabola + "--max-error 0.0026")["knots"].size() == 11U);
  BOOST_TEST(table(parabola + "--max-error 0.0024 --even")["knots"].size() == 12U);
  BOOST_TEST(table(parabola + "--intervals 10")["error_bound"].get<double>() == 0.0025,
             boost::test_tools::tolerance(1e-6));
  BOOST_TEST(table("x^3 --on 0,1 --max-error 1e-9")["knots"].size() == 2U);
  // On √x it errs by (b − a)²/(4(a + b)) between a² and b², and 1/(2n(n + 1)) if that is equal in
  // all.
  BOOST_TEST(
      table("'sqrt(x)' --on 0,1 --method linear --intervals 10")["error_bound"].get<double>() ==
          1.0 / 220,
      boost::test_tools::tolerance(0.02));
  const std::string text =
      succeeds("tabulate --function " + parabola + "--intervals 10 --even").out;
  BOOST_TEST(
      (contains(text, "11, evenly") && contains(text, "2.51e-03") && contains(text, "176 bytes")),
      text);
}

BOOST_AUTO_TEST_CASE(every_polynomial_method_is_tabulated) {
  for (const reference::MethodTraits& method : reference::methods()) {
    const std::string arguments =
        "'sin(x)' --on 0,3 --max-error 1e-3 --method " + std::string(method.name);
    if (method.takes_tension) {
      refuses("tabulate --function " + arguments, {"polynomial"});
    } else {
      BOOST_TEST(table(arguments)["error_bound"].get<double>() <= 1e-3, arguments);
    }
  }
  for (const char* flags :
       {"--ends periodic --extrapolate periodic", "--monotone", "--limiter kluge",
        "--method hermite --slopes", "--method pchip --end-rule flat", "--left curvature"}) {
    BOOST_TEST(table("'sin(x)' --on 0,2*pi --max-error 1e-2 " + std::string(flags))["error_bound"]
                       .get<double>() <= 1e-2,
               flags);
  }
}

BOOST_AUTO_TEST_CASE(a_hopeless_first_trial_does_not_end_the_search) {
  for (const char* arguments : {"'exp(-x^2)' --on=-10,10 --max-error 1e-2 --export c-float",
                                "'sqrt(x)' --on 1e-30,1e30 --max-error 1e13 --export c-float",
                                "'exp(x)' --on 0,85 --max-error 1e-2 --relative"}) {
    BOOST_TEST(table(arguments)["knots"].size() < 200U, arguments);
  }
}

BOOST_AUTO_TEST_CASE(a_refusal_says_what_rules_the_tolerance_out) {
  const std::string start = "tabulate --json no.json --function ";
  refuses(start + "'1 + x^4/1e6' --on 0,1 --max-error 1e-17",
          {"precision of double", "best bound"});
  refuses(start + "'exp(x)' --on 0,1 --max-error 1e-8 --export c-float",
          {"precision of float", "best bound"});
  refuses(start + "'sqrt(1 - x)' --on 0,1 --max-error 1e-12 --method linear --even",
          {"100000 knots", "best bound"});
  refuses(start + "'min(1, max(0, 1e30*(x - 0.3)))' --on 0,1 --max-error 0.1 --method linear",
          {"a jump", "x = 0.3", "best bound"});
  refuses(start + "'abs(x - 0.3)/(x - 0.3)' --on 0,1 --max-error 0.1", {"jump of 2", "x = 0.3"});
  refuses(start + "'x^0.01' --on 0,1 --max-error 1e-4", {"a jump", "x = 0 "});
  refuses(start + "'tanh(1e30*(x - 0.3))' --on 0,1 --max-error 0.1 --even", {"a jump", "x = 0.3"});
  refuses(start + "'exp(x)' --on 0,20 --intervals 3 --relative", {"through zero"});
  refuses(start + "'exp(-x)' --on 0,200 --max-error 1e-2 --relative --export c-float",
          {"precision of float", "underflows"});
  refuses(start + "'exp(-x)' --on 0,800 --intervals 500 --relative",
          {"precision of double", "underflows"});
  refuses(start + "x --on 1,1.00000001 --intervals 3 --export c-float", {"ends of the range"});
  refuses(start + "'1/(x - 0.3)' --on 0,1 --max-error 0.1", {"not finite"});
  refuses(start + "'cos(x)' --on 0,2 --max-error 0.1 --relative", {"zero at x = 1.5708"});
  refuses(start + "x --on 0,1", {"--max-error or --intervals"});
  refuses(start + "x --on 0,1 --max-error 1 --intervals 4", {"either"});
  refuses(start + "x --on 0,1 --max-error 0", {"above 0"});
  refuses(start + "x --on 0,1 --max-error 1 --smooth gcv", {"--smooth", "interpolates"});
  refuses("tabulate --function x --on 0,1 --max-error 1 --json - --export c", {"same place"});
  BOOST_TEST(!exists("no.json"));
}

BOOST_AUTO_TEST_CASE(the_compiled_code_keeps_within_its_bound) {
  if (!has("clang 19, or no fused multiply-add",
           "command -v clang-19; grep -qw fma /proc/cpuinfo")) {
    return;
  }
  // Each is so near the rounding that the bound must cover it.
  for (const bool in_float : {false, true}) {
    const reference::Formula f(in_float ? "erf(x)" : "1000 + x^3 + sin(x)/1e6");
    write("s.c", succeeds("tabulate --json table.json --on 0.125,2 --function '" + f.text() + "' " +
                          (in_float ? "--max-error 3e-7 --export c-float --even"
                                    : "--max-error 6e-13 --export c"))
                     .out);
    const reports::Answer stored = reports::read_stored_fit(path("table.json")).answer;
    const validation::CodeTable model(*stored.columns[0].fit, in_float);
    std::vector<double> at = model.knots;
    for (int k = 0; k < 5000; ++k) {
      at.push_back(static_cast<float>(0.125 + 1.875 * k / 5000));
    }
    const auto truth = derivatives(f, std::vector<reference::Wide>(at.begin(), at.end()), 0);
    for (const std::string compiler : {"gcc -std=c99 -O2", "clang-19 -std=c99 -O2",
                                       "g++ -xc++ -std=c++11 -O2", "clang++-19 -xc++ -O2"}) {
      for (const bool fuses : {false, true}) {
        const CsvNumbers found =
            compiled(at, compiler + (fuses ? " -mfma -ffp-contract=fast" : " -ffp-contract=off"));
        std::size_t unlike_model = 0;
        std::size_t beyond = 0;
        for (std::size_t j = 0; j < at.size(); ++j) {
          const bool within = abs(found.at(j)[0] - truth[j]) <= stored.proved->bound;
          beyond += static_cast<std::size_t>(!within);
          unlike_model += static_cast<std::size_t>(found[j][0] != model.value(at[j]));
        }
        BOOST_TEST(beyond == 0U, compiler);
        BOOST_TEST((unlike_model > 0) == fuses, compiler << ": " << unlike_model);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(the_c_code_is_the_fit_in_every_shape_and_beyond_its_ends) {
  for (const std::string method :
       {"--extrapolate nan", "--ends not-a-knot --extrapolate extend",
        "--ends periodic --extrapolate periodic", "--method pchip --extrapolate constant",
        "--method linear --extrapolate quadratic", "--ends curvature=2 --extrapolate quadratic",
        "--smooth 0.1 --extrapolate linear --precision 50",
        "--knots 0,3.75,7.5 --extrapolate quadratic",
        "--method hyperbolic --tension 1.9,0,1e-9,2.1,40 --ends slope=1 --extrapolate extend",
        "--method hyperbolic --tension 3,900,1e6,3,0.5 --ends curvature=1 --extrapolate quadratic",
        "--method rational --tension=-0.5,0,3,1e4,1 --ends slope=1 --extrapolate quadratic"}) {
    write("s.c", succeeds("fit t.csv --export c " + method).out);
    check_as_fitted(compiled(in_and_beyond), "t.csv " + method);
  }
  const std::string taut = "t.csv --method hyperbolic --tension 1,2,3,4,5 --extrapolate linear";
  write("s.c", succeeds("fit --export c-float " + taut).out);
  check_as_fitted(compiled(in_and_beyond, "g++ -xc++"), taut, 0x1p-23);
  write("far.csv", "0,0\n1e120,2\n3e120,1\n4e120,5\n");
  write("s.c", succeeds("fit far.csv --export c").out);
  check_as_fitted(compiled({5e119, 3.5e120}), "far.csv");
  BOOST_TEST(std::isnan(compiled({-1})[0][0]));
}

BOOST_AUTO_TEST_CASE(scipy_takes_the_json) {
  if (!has("SciPy", "/usr/bin/python3 -c 'import scipy'")) {
    return;
  }
  for (const auto& [method, b_knots] : {std::pair{"--extrapolate extend", 12U},
                                        {"--ends periodic --extrapolate periodic", 12U},
                                        {"--knots 0,3,7.5 --extrapolate nan", 9U},
                                        {"--method pchip --extrapolate nan", 16U},
                                        {"--method local-parameter --extrapolate nan", 20U},
                                        {"--method linear --extrapolate extend", 8U}}) {
    const std::string flags = "t.csv " + std::string(method);
    for (const char* form : {"ppoly", "bspline"}) {
      write("s.json", succeeds("fit " + flags + " --export " + form).out);
      check_as_fitted(answers("/usr/bin/python3 driver.py", in_and_beyond), flags);
    }
    BOOST_TEST(nlohmann::json::parse(read("s.json"))["t"].size() == b_knots, method);
  }
}

BOOST_AUTO_TEST_CASE(a_stored_table_keeps_its_bound_and_proves_it_again) {
  nlohmann::json stored = table("'exp(x)' --on 0,1 --max-error 1e-9 --relative");
  const auto again = nlohmann::json::parse(succeeds("fit --from table.json --json").out);
  BOOST_TEST((again["error_bound"] == stored["error_bound"] && again["error_is_relative"] == true));
  const Outcome in_double = succeeds("fit --from table.json --export c");
  BOOST_TEST((contains(in_double.out, "e-10 of exp(x)") && in_double.err.empty()), in_double.out);
  const Outcome in_float = succeeds("fit --from table.json --export c-float");
  BOOST_TEST(
      (contains(in_float.out, "e-07 of exp(x)") && contains(in_float.err, "above the stored")));
  stored["coefficients"]["values"][1] = 2;
  BOOST_TEST(contains(succeeds("fit --from - --export c", stored.dump()).err, "above the stored"));
  if (has_gnuplot()) {
    BOOST_TEST(
        contains(succeeds("tabulate --function 'exp(x)' --on 0,1 --intervals 4 --plot -").out,
                 "proved bound"));
  }
}

BOOST_AUTO_TEST_CASE(a_form_that_cannot_hold_the_spline_is_refused) {
  write("far.csv", "0,0\n1e120,2\n3e120,1\n4e120,5\n");
  write("close.csv", "0,0\n1e-120,2\n3e-120,1\n4e-120,5\n");
  write("days.csv", "18262,0\n18262.003,2\n18262.006,1\n");
  BOOST_TEST(contains(succeeds("fit days.csv --export c-float").err, "moves a knot"));
  write("stamps.csv", "1700000000,0\n1700000001,2\n1700000002,1\n");
  for (const auto& [arguments, cause] :
       {std::pair{"t.csv --method hyperbolic --tension 2 --export ppoly", "no polynomials"},
        {"t.csv --method rational --tension 2 --export bspline", "no polynomials"},
        {"t.csv --method rational --tension -0.99999 --export c", "-0.999"},
        {"far.csv --export ppoly", "overflow"},
        {"close.csv --export ppoly", "overflow"},
        {"far.csv --export c-float", "overflow in float"},
        {"stamps.csv --export c-float", "too close for float"},
        {"t.csv --extrapolate linear --export ppoly", "SciPy has no linear"},
        {"stamps.csv --log x --export c", "--log"},
        {"t.csv --y y,z --export c", "choose one"},
        {"t.csv --export c --at 1", "--at"},
        {"t.csv --export c --json", "--json"},
        {"t.csv --export c --enclose", "--enclose"},
        {"t.csv --export c --plot -", "--plot"},
        {"t.csv --export fortran", "c-float"},
        {"t.csv --export ppoly --name f", "--export c"},
        {"t.csv --export c --name 'f(){}'", "a letter"},
        {"t.csv --export c --name erff", "table_erff"},
        {"t.csv --export c --name class", "already"}}) {
    refuses("fit " + std::string(arguments), {cause});
  }
}

BOOST_AUTO_TEST_CASE(names_stay_names_and_comments) {
  write("*a\n#error b?\?.csv", "\"x */ REAL @\n#error\",\"y ?\?/\"\n0,0\n1,1\n3,0\n");
  const Outcome made = shell(R"(
    splineref fit ./\*a* --export c --name x > one.c
    splineref fit b.csv --export c --name REAL > two.c
    printf 'x,y\\\n0,0\n1,1\n' | splineref fit --export c --y 'y\' > three.c -
    cat one.c two.c three.c | gcc -std=c99 -Wall -Werror -xc -c - -o all.o; nm -g --defined-only all.o)");
  BOOST_TEST(made.status == 0, made.err);
  for (const std::string name : {"x", "x_derivative", "REAL", "REAL_derivative", "spline"}) {
    BOOST_TEST(contains(made.out, " T " + name + "\n"), name);
  }
  BOOST_TEST(contains(read("one.c"), "x */ REAL @"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace splineref::testing
