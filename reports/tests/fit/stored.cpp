// Stored fits, logarithms, dates and gaps, through the command.

#include <cmath>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "reports/tests/fit/fixture.hpp"

namespace splineref::testing {

BOOST_FIXTURE_TEST_SUITE(stored, TableSandbox)

BOOST_AUTO_TEST_CASE(a_stored_fit_answers_bit_for_bit) {
  write("t.csv", "x,y,z\n1,1e-9,-0\n2,2,0.1\n4,1,0.1\n5,5,1e15\n7,2,3\n8,3,7\n9.5,1e-9,-0\n");
  for (const std::string method :
       {"--ends periodic --y y,z", "--method pchip --y z", "--monotone --ends not-a-knot",
        "--method rational --tension=-0.999999 --ends slope=1", "--knots 1,4.5,9.5",
        "--method hyperbolic --tension auto --precision 50", "--method steffen --log x,y"}) {
    write("fit.json", succeeds("fit t.csv --extrapolate linear --json " + method).out);
    for (const std::string query : {"", "--derivative 1 --at 0.5,1,1.999999999,11", "--extrema"}) {
      BOOST_TEST(
          succeeds("fit --from fit.json " + query).out ==
              succeeds(fmt::format("fit t.csv --extrapolate linear {} {}", method, query)).out,
          method << " " << query);
    }
  }
  BOOST_TEST(succeeds("fit --from fit.json --json").out == read("fit.json"));
}

BOOST_AUTO_TEST_CASE(files_of_the_first_release_open) {
  std::filesystem::copy(source_path() / "reports/tests/release/0.1.0", path());
  for (const auto& [stored, fresh] : std::vector<std::pair<std::string, std::string>>{
           {"fit-columns.json --y z", "fit a.csv --method pchip --y z"},
           {"fit-50.json", "fit a.csv --method hyperbolic --tension 3"},
           {"fit-least-squares.json", "fit a.csv --knots 0,3,7 --weights w"},
           {"fit-extrema.json", "fit a.csv --ends periodic"},
           {"curve.json", "curve points.csv --closed"}}) {
    BOOST_TEST(result("fit --at 0.5 --from " + stored) == result(fresh + " --at 0.5"), near_double);
  }
  BOOST_TEST(contains(succeeds("fit --from fit-50.json").err, "last digits"));
}

BOOST_AUTO_TEST_CASE(what_is_no_stored_fit_is_refused) {
  const std::string json = succeeds("fit b.csv --json").out;
  write("fit.json", json);
  refuses("fit --from b.csv", {"b.csv", "not JSON"});
  refuses("fit --from -", {"splineref-fit/2"}, R"({"format": "splineref-fit/2"})");
  refuses("fit --from -", {"nests"}, std::string(1000, '['));
  refuses("fit --from -", {"not JSON"}, json.substr(0, json.size() / 2));
  std::string damaged = json;
  refuses("fit --from -", {"left_bends"}, damaged.replace(json.find("left_bends"), 4, "lost"));
  nlohmann::json cut = nlohmann::json::parse(succeeds("fit b.csv --method pchip --json").out);
  cut["coefficients"]["left_slopes"].erase(0);
  cut["coefficients"]["right_slopes"].erase(0);
  refuses("fit --from -", {"left_slopes", "each interval"}, cut.dump());
  refuses("fit --from fit.json b.csv", {"TABLE", "--from"});
  refuses("fit --from fit.json --method pchip", {"--method", "--from"});
  refuses("fit --from fit.json --precision 50", {"--precision"});
  refuses("fit --from fit.json --at 4", {"outside"});
  BOOST_TEST(result("fit --from fit.json --at 4 --extrapolate constant") == 0);
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_FIXTURE_TEST_SUITE(logarithms, TableSandbox)

// y = 3x² is straight in both logarithms.
BOOST_AUTO_TEST_CASE(answers_are_in_the_tables_units) {
  write("t.csv", "x,y\n1,3\n10,300\n100,30000\n1000,3e6\n");
  const auto near = boost::test_tools::tolerance(1e-13);
  const std::string fit = "fit t.csv --log x,y ";
  BOOST_TEST(result(fit + "--at 5") == 75, near);
  BOOST_TEST(result(fit + "--at 5 --derivative 1") == 30, near);
  BOOST_TEST(result(fit + "--at 5 --derivative 2") == 6, near);
  BOOST_TEST(std::abs(result(fit + "--at 5 --derivative 3")) < 1e-13);
  BOOST_TEST(result(fit + "--at 0.5 --extrapolate linear") == 0.75, near);
  BOOST_TEST(result(fit + "--at 5 --knots 1,1000") == 75, near);
  BOOST_TEST(result(fit + "--at 1 --left slope=7 --derivative 1") == 7, near);
  BOOST_TEST(csv_numbers(succeeds(fit + "--solve 75").out).at(0).at(0) == 5, near);
  BOOST_TEST(succeeds(fit + "--at 1,10,1000").out == "x,y\n1,3\n10,300\n1000,3000000\n");
  BOOST_TEST(csv_numbers(succeeds(fit + "--grid 7").out).at(1).at(0) == std::sqrt(10), near);
  BOOST_TEST(result("fit - --log y --at 1", "0,1\n2,100\n") == 10, near);
  BOOST_TEST(result("fit - --log x --at 10", "1,0\n100,-2\n") == -1, near);
}

BOOST_AUTO_TEST_CASE(what_has_no_logarithm_is_refused) {
  write("t.csv", "x,y\n1,3\n2,5\n4,6\n");
  refuses("fit b.csv --log y", {"line 2, column 2", "not positive"});
  refuses("fit b.csv --log x", {"line 2, column 1", "not positive"});
  refuses("fit t.csv --log x --at 0 --extrapolate linear", {"--at", "not positive"});
  refuses("fit t.csv --log y --solve 0", {"--solve", "not positive"});
  refuses("fit t.csv --log y --integral 1,2", {"--integral", "--log"});
  refuses("fit t.csv --log x --inflections", {"--inflections", "--log"});
  refuses("fit t.csv --log x --ends curvature=1", {"--log", "curvature"});
  refuses("fit t.csv --log z", {"--log", "x,y"});
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_FIXTURE_TEST_SUITE(real_tables, TableSandbox)

BOOST_AUTO_TEST_CASE(a_gap_costs_only_its_own_column) {
  write("t.csv", "t,a,b\n0,0,0\n1,1,1\n2,4,\n3,2,9\n4,0,16\n");
  const std::vector<double> both = csv_numbers(succeeds("fit t.csv --y a,b --at 2").out).at(0);
  BOOST_TEST(both.at(1) == 4);
  BOOST_TEST(both.at(2) == result("fit t.csv --y b --at 2"));
}

BOOST_AUTO_TEST_CASE(dates_are_taken_quoted_and_printed_as_dates) {
  write("t.csv", "DATE,T\n20231230,5\n20231231,9\n20240101,4\n");
  BOOST_TEST(succeeds("fit t.csv --at 20231231").out == "DATE,T\n19722,9\n");
  BOOST_TEST(succeeds("fit t.csv --at 19722 --dates").out == "DATE,T\n2023-12-31,9\n");
  BOOST_TEST(contains(succeeds("fit t.csv --grid 5 --dates").out, "\n2023-12-30T12:00:00,"));
  write("fit.json", succeeds("fit t.csv --json").out);
  BOOST_TEST(succeeds("fit --from fit.json --at 20240101 --dates").out == "DATE,T\n2024-01-01,4\n");
  write("u.csv", "01/03/2024,1\n02/03/2024,2\n13/03/2024,3\n");
  BOOST_TEST(result("fit u.csv --at 02/03/2024") == 2);
  refuses("fit u.csv --at 01/04/2024", {"01/04/2024 is outside", "01/03/2024 to 13/03/2024"});
  refuses("fit -", {"x = 2 Jan 2024 is repeated"}, "2 Jan 2024,1\n2 Jan 2024,2\n");
  refuses("fit b.csv --dates", {"--dates"});
}

BOOST_AUTO_TEST_CASE(an_outline_is_sent_to_curve) {
  refuses("fit -", {"splineref curve"}, "1,0\n0.5,0.1\n0,0\n0.5,-0.1\n1,0\n");
  refuses("fit -", {"--knots"}, "0,0\n1,1\n1,2\n2,0\n");
  refuses("fit -", {"--knots"}, "0,0\n1,1\n2,2\n3,2\n0,1\n1,2\n2,2\n3,3\n");
}

BOOST_AUTO_TEST_CASE(nanoseconds_since_1970_need_fifty_digits) {
  write("t.csv", "1505462400057476000,0\n1505462400057477000,1\n1505462400057478000,2\n");
  refuses("fit t.csv --at 1505462400057476500", {"--precision 50"});
  BOOST_TEST(result("fit t.csv --at 1505462400057476500 --precision 50") == 0.5);
}

BOOST_AUTO_TEST_CASE(a_closing_point_may_differ_by_rounding) {
  for (const std::string precision : {"double", "50"}) {
    const std::string flags = " --at 0.5 --precision " + precision;
    const std::string square = "1,0\n0,1\n-1,0\n0,-1\n";
    const std::string curve = "curve - --closed --parameter index" + flags;
    for (const Outcome& outcome :
         {succeeds("fit - --ends periodic" + flags, "0,0\n1,1\n2,0\n3,-1\n4,-2.4e-16\n"),
          succeeds(curve, square + "1,-2.4e-16\n")}) {
      BOOST_TEST(csv_numbers(outcome.out).at(0).at(1) == 0.6875, near_double);
      BOOST_TEST(contains(outcome.err, "line 5"));
    }
    BOOST_TEST(contains(succeeds(curve, square + "1,1e-7\n").err, "a point of its own"));
  }
}

BOOST_AUTO_TEST_CASE(a_search_says_that_it_stays_between_the_knots) {
  BOOST_TEST(contains(succeeds("fit b.csv --solve 0.5 --extrapolate linear").err, "knots only"));
  BOOST_TEST(succeeds("fit b.csv --solve 0.5").err.empty());
}

BOOST_AUTO_TEST_CASE(output_that_would_fill_the_memory_is_refused_at_once) {
  BOOST_TEST(shell("for i in 1 2 3; do seq -s, $i 3000 9000000 | cut -d, -f-2500; done > wide.csv; "
                   "seq 0 0.5 5200 | sed 's/.*/&,1/' > long.csv")
                 .status == 0);
  refuses("curve wide.csv --grid 100000", {"--grid", "limit"});
  refuses("fit long.csv --knots $(seq -s, 0 5200) --covariance --json", {"--covariance", "limit"});
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace splineref::testing
