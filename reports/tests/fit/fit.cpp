// fit as a user runs them.

#include <cmath>

#include "reports/cli/method_flags.hpp"
#include "reports/tests/fit/fixture.hpp"

namespace splineref::testing {
namespace {

const std::string scattered_rows =
    "x,y,w\n0,1,1\n1,3,2\n2,2,1\n3,5,1\n4,4,1\n5,7,1\n6,5,1\n7,9,1\n8,8,1\n";

}  // namespace

BOOST_FIXTURE_TEST_SUITE(fit, TableSandbox)

BOOST_AUTO_TEST_CASE(prints_a_grid_of_101_points_and_nothing_else) {
  const Outcome outcome = succeeds("fit b.csv");
  const CsvNumbers rows = csv_numbers(outcome.out);
  BOOST_TEST(outcome.out.starts_with("x,y\n0,0\n0.03,"));
  BOOST_TEST(rows.size() == 101U);
  BOOST_TEST(outcome.out.ends_with("\n3,0\n"));
  BOOST_TEST(outcome.err.empty());
  BOOST_TEST(succeeds("fit -", read("b.csv")).out == outcome.out);
}

BOOST_AUTO_TEST_CASE(values_derivatives_and_extrapolation) {
  BOOST_TEST(result("fit b.csv --at 0.5") == 19.0 / 32, near_double);
  BOOST_TEST(result("fit b.csv --at 0.5 --derivative 1") == 17.0 / 16, near_double);
  BOOST_TEST(result("fit b.csv --at -2 --extrapolate linear") == -2.5, near_double);
  BOOST_TEST(
      result("fit b.csv --at -2 --left curvature=4 --right curvature=0 --extrapolate quadratic") ==
          143.0 / 18,
      near_double);
  BOOST_TEST(succeeds("fit b.csv --at 4,1 --extrapolate nan").out == "x,y\n4,nan\n1,1\n");
  write("at.txt", "where\n3\n1\n");
  BOOST_TEST(succeeds("fit b.csv --at-file at.txt").out == "x,y\n3,0\n1,1\n");
  write("commas.txt", "0,5\n1,5\n");
  BOOST_TEST(succeeds("fit - --at-file commas.txt", "0,5;1\n1,5;2\n").out == "x,y\n0.5,1\n1.5,2\n");
}

BOOST_AUTO_TEST_CASE(calculus) {
  BOOST_TEST(csv_numbers(succeeds("fit b.csv --integral 0,3").out).at(0).at(2) == 33.0 / 16,
             near_double);
  const std::string peak = succeeds("fit b.csv --extrema").out;
  BOOST_TEST(csv_numbers(peak).at(0).at(0) == 3 - 2 * std::sqrt(2.0 / 3), near_double);
  BOOST_TEST(peak.ends_with(",maximum\n"));
  BOOST_TEST(succeeds("fit - --method pchip --solve 3", "0,3\n1,3\n2,3\n3,5\n4,3\n").out ==
             "x,y,x_end,kind\n0,3,2,stretch\n4,3,4,point\n");
  BOOST_TEST(result("fit - --inflections", "0,0\n1,0\n2,1\n3,1\n") == 0.5, near_double);
  BOOST_TEST(contains(succeeds("fit b.csv --solve 9").err, "none was found"));
}

BOOST_AUTO_TEST_CASE(fifty_digits_from_decimal_text) {
  BOOST_TEST(succeeds("fit - --precision 50 --at 0.1", "0,0\n0.1,0.3\n1,1\n").out ==
             "x,y\n0.1,0.3\n");
  BOOST_TEST(contains(succeeds("fit - --precision 50 --at 1", "0,0\n3,1\n").out,
                      "1,0." + std::string(49, '3')));
}

BOOST_AUTO_TEST_CASE(columns_slopes_and_dates) {
  write("t.csv", "A,Time,B,dB\n1,0,5,0\n3,2,9,0\n");
  BOOST_TEST(succeeds("fit t.csv --x time --y b,1 --at 1").out == "Time,B,A\n1,7,2\n");
  BOOST_TEST(result("fit t.csv --x 2 --y B --method hermite --slopes db --at 1 --derivative 1") ==
             3);
  const Outcome dated = succeeds("fit - --at 2024-03-02T12:00", "2024-03-01,0\n2024-03-04,6\n");
  BOOST_TEST(dated.out == "x,y\n19784.5,3\n");
  BOOST_TEST(contains(dated.err, "--at: dates"));
}

BOOST_AUTO_TEST_CASE(no_doubtful_choice_of_columns_or_rows_is_silent) {
  const auto tells = [&](const std::string& flags, const char* table, const char* out,
                         const char* note) {
    const Outcome outcome = succeeds("fit - " + flags, table);
    BOOST_TEST(outcome.out == out);
    BOOST_TEST(contains(outcome.err, note), outcome.err);
  };
  tells("--at 1", "t,x\n0,1\n2,5\n", "t,x\n1,3\n", "x is column 1");
  tells("--at 1 --x time", "id,time,value\n7,0,1\n8,2,5\n", "time,value\n1,3\n", "y is column 3");
  tells("--at 1", "# y vs x\n0 1 5\n2 5 6\n", "x,y\n1,3\n", "x is column 1");
  tells("--at 2", "run,x,y\n#1,0,1\n2,1,2\n3,2,4\n", "x,y\n2,4\n", "line 2: skipped as a comment");
  tells("--at 2 --x 2 --y 3", "t,10,20\n0,1,2\n1,2,3\n2,5,5\n", "x,y\n2,3\n", "--header yes");
  refuses("fit -", {"line 2", "inf"}, "x,y\ninf,-inf\n2,3\n3,4\n");
}
BOOST_AUTO_TEST_CASE(laflins_general_ends) {
  // f[1] + f[2]/2 = 3·(1/2) and its mirror image are the natural ends of these rows.
  const std::string rows = "0,0\n1,1\n2,0\n";
  BOOST_TEST(
      result(
          "fit - --method local-parameter --left general=0.5,0.5 --right general=0.5,-0.5 --at 0.5",
          rows) == result("fit - --at 0.5", rows),
      near_double);
}

BOOST_AUTO_TEST_CASE(least_squares_and_its_notes) {
  write("s.csv", scattered_rows);
  const Outcome weighted = succeeds("fit s.csv --knots 0,4,8 --weights w --at 1 --value-errors");
  BOOST_TEST(weighted.out.starts_with("x,y,y_error\n"));
  BOOST_TEST((contains(weighted.err, "n - l - 2") && contains(weighted.err, "n - 2l")));
  BOOST_TEST(csv_numbers(weighted.out).at(0).at(1) ==
                 result("fit - --knots 0,4,8 --at 1", scattered_rows + "1,3,1\n"),
             boost::test_tools::tolerance(1e-13));

  const std::string search = "fit s.csv --method rational --max-deviation 0.5";
  const Outcome limited = succeeds(search + " --max-iterations 20 --json");
  BOOST_TEST(contains(limited.err, "reached its limit"));
  BOOST_TEST(contains(limited.err, "mixes the units"));
  BOOST_TEST(contains(limited.out, "\"converged\": false"));
  BOOST_TEST(!contains(succeeds(search + " --max-iterations 20 --tension-steps doubling").err,
                       "reached its limit"));
  BOOST_TEST(contains(succeeds("fit s.csv --monotone").err, "override the end conditions"));
}

BOOST_AUTO_TEST_CASE(a_large_covariance_only_on_request) {
  shell("seq 0 900 | awk '{print $1, $1 % 7}' > long.txt");
  const std::string command = "fit long.txt --knots $(seq -s, 0 4 900) --json";
  const Outcome plain = succeeds(command);
  BOOST_TEST((!contains(plain.out, "\"covariance\"") && contains(plain.err, "--covariance")));
  BOOST_TEST(contains(succeeds(command + " --covariance").out, "\"covariance\""));
}

BOOST_AUTO_TEST_CASE(errors_about_rows_name_lines) {
  refuses("fit -", {"line 6, column 1", "x = 2 is repeated from line 3"},
          "x,y\n5,1\n2,1\n\n0,3\n2,4\n");
  refuses("fit - --ends periodic", {"line 3, column 2", "line 1", "equal values"},
          "0,1\n1,2\n2,3\n");
  refuses("fit -", {"line 2", "skipped", "too few rows"}, "0,1\n1,NA\n");
  refuses("fit - --knots 0,8 --weights w", {"line 11, column 3", "negative"},
          scattered_rows + "2,2,-1\n");
  refuses("fit - --knots 0,7", {"line 10, column 1", "outside the knots"}, scattered_rows);
  refuses("fit b.csv --knots 0,3", {"b.csv", "too few rows"});
  refuses("fit - --knots 0,1,2,3,4,5,6", {"standard input", "between"},
          "0,0\n.1,.1\n.2,.2\n.3,.3\n.4,.4\n.5,.5\n.6,.6\n.7,.7\n.8,.8\n6,6\n");
  refuses("fit b.csv --at-file -", {"line 2, column 1", "4 is outside", "--extrapolate"}, "1\n4\n");
  refuses("fit missing.csv", {"missing.csv", "No such file"});
}

BOOST_AUTO_TEST_CASE(bad_flags_are_named) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"--method spline", "makima"},
      {"--tension 3", "hyperbolic or rational"},
      {"--method pchip --ends natural", "--ends"},
      {"--method pchip --monotone", "--monotone"},
      {"--end-rule secant", "--end-rule"},
      {"--method hermite --end-rule secant --ends natural", "--end-rule"},
      {"--method linear --limiter hyman", "--limiter"},
      {"--monotone --limiter hyman", "--limiter"},
      {"--method hyperbolic --tension auto --knots 0,3", "give a number"},
      {"--method hyperbolic --ends not-a-knot", "not-a-knot"},
      {"--method hyperbolic --tension 1,2,3", "2 intervals"},
      {"--method hyperbolic --tension -1", "tension"},
      {"--method hyperbolic --max-deviation 5", "--max-deviation"},
      {"--method rational --tension least", "--tension least"},
      {"--method rational --tension auto", "--max-deviation"},
      {"--method rational --max-iterations 5", "--max-deviation"},
      {"--left periodic", "--ends periodic"},
      {"--ends slope=", "--ends"},
      {"--ends natural --left slope=1", "--ends"},
      {"--knots 3,0", "--knots"},
      {"--knots 0,3 --ends not-a-knot", "least squares takes"},
      {"--weights 2", "--knots"},
      {"--slopes 2", "hermite"},
      {"--y z", "'x', 'y'"},
      {"--y 3", "no column"},
      {"--at 1,,2", "--at"},
      {"--at nan", "--at"},
      {"--at 4", "--extrapolate"},
      {"--at 1 --grid 5", "together"},
      {"--solve 1 --derivative 1", "together"},
      {"--integral 1", "A,B"},
      {"--grid 1", "--grid"},
      {"--grid 100000001", "100000000"},
      {"--derivative 4", "--derivative"},
      {"--precision 20", "double or 50"},
      {"--separator colon", "--separator"},
      {"--plot picture.gif", "picture.gif"}};
  for (const auto& [flags, cause] : cases) {
    refuses("fit b.csv " + flags, {cause});
  }
}

BOOST_AUTO_TEST_CASE(method_flags_survive_the_round_trip) {
  using Words = std::vector<std::string>;
  const std::vector<std::pair<reports::MethodFlags, Words>> cases{
      {{.left = "slope=0.1", .right = "not-a-knot", .monotone = true},
       {"--method", "cubic", "--left", "slope=0.1", "--right", "not-a-knot", "--monotone"}},
      {{.method = "hyperbolic", .tension = "least", .extrapolate = "linear"},
       {"--method", "hyperbolic", "--tension", "least", "--extrapolate", "linear"}},
      {{.method = "local-parameter", .ends = "general=0.5,2"},
       {"--method", "local-parameter", "--ends", "general=0.5,2"}},
      {{.method = "rational",
        .tension = "1,2",
        .max_deviation = "fixed,5",
        .tension_steps = "doubling",
        .knots = "0,1,2"},
       {"--method", "rational", "--tension", "1,2", "--max-deviation", "fixed,5", "--tension-steps",
        "doubling", "--knots", "0,1,2"}}};
  for (const auto& [typed, words] : cases) {
    BOOST_TEST(
        reports::method_arguments(reports::read_method_flags(typed, reference::Precision::binary64),
                                  reference::Precision::binary64) == words,
        boost::test_tools::per_element());
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace splineref::testing
