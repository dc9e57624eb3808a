// fit --enclose, and --precision double-double.
#include <cmath>
#include <string>

#include <boost/test/unit_test.hpp>
#include <nlohmann/json.hpp>

#include "reference/problem/precision.hpp"
#include "reports/tests/fit/fixture.hpp"

namespace splineref::testing {
namespace {

struct ProofSandbox : TableSandbox {
  ProofSandbox() { write("a.csv", "x,y,z\n0,0,1\n1,2,0.1\n3,-1,0.7\n4,1,3\n7,0,1\n"); }

  // A cell of the first row, as an exact decimal.
  reference::Wide decimal(const std::string& arguments, std::size_t column) const {
    std::string row = succeeds(arguments).out;
    row.erase(0, row.find('\n') + 1);
    for (std::size_t k = 0; k < column; ++k) {
      row.erase(0, row.find(',') + 1);
    }
    return reference::Wide(row.substr(0, row.find_first_of(",\n")));
  }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(proved_fits, ProofSandbox)

BOOST_AUTO_TEST_CASE(the_bounds_meet_at_a_value_that_is_a_double) {
  BOOST_TEST(succeeds("fit b.csv --enclose --at 0.5").out ==
             "x,y,lower,upper\n0.5,0.59375,0.59375,0.59375\n");
  BOOST_TEST(succeeds("fit b.csv --enclose --integral 0,3").out ==
             "from,to,integral,lower,upper\n0,3,2.0625,2.0625,2.0625\n");
  BOOST_TEST(succeeds("fit b.csv --enclose --extrapolate nan --at 4").out ==
             "x,y,lower,upper\n4,nan,nan,nan\n");
  BOOST_TEST(succeeds("fit a.csv --enclose --y y,z --at 0")
                 .out.starts_with("x,y,y_lower,y_upper,z,z_lower,z_upper\n"));
  const auto json = nlohmann::json::parse(succeeds("fit b.csv --enclose --at 0.5 --json").out);
  BOOST_TEST((json["lower"][0] == 0.59375 && json["upper"][0] == 0.59375));
}

BOOST_AUTO_TEST_CASE(the_printed_decimals_are_bounds_too) {
  const reference::Wide truth = reference::Wide(3221) / 2752;
  for (const auto& [precision, width] : {std::pair{"double", 5e-16}, std::pair{"50", 2e-50}}) {
    const std::string arguments =
        std::string(
            "fit a.csv --left curvature=3 --right not-a-knot --at 0.5 --enclose --precision ") +
        precision;
    const reference::Wide lower = decimal(arguments, 2);
    const reference::Wide upper = decimal(arguments, 3);
    BOOST_TEST((lower < truth && truth < upper && upper - lower < width));
  }
  // The double 0.1 exceeds a tenth.
  BOOST_TEST(decimal("fit a.csv --y z --at 1 --enclose", 3) >= 0.1);
}

BOOST_AUTO_TEST_CASE(double_double_lies_between_bounds_that_are_two_ulps_apart) {
  for (const std::string flags :
       {"--ends periodic --monotone", "--method akima --derivative 1", "--knots 0,7",
        "--method hyperbolic --tension least --derivative 2", "--method rational --tension -0.9"}) {
    const CsvNumbers rows = csv_numbers(
        succeeds("fit a.csv --y z --grid 9 --enclose --precision double-double " + flags).out);
    BOOST_TEST(rows.size() == 9U);
    for (const std::vector<double>& row : rows) {
      const bool zero = row[2] <= 0 && row[3] >= 0;
      BOOST_TEST((zero ? row[3] - row[2] < 1e-60 && std::abs(row[1]) < 1e-29
                       : row[2] <= row[1] && row[1] <= row[3] &&
                             row[3] <= std::nextafter(std::nextafter(row[2], 99), 99)),
                 flags << " at " << row[0]);
    }
  }
}

BOOST_AUTO_TEST_CASE(double_double_gives_the_nearest_double) {
  const std::string flags = " --precision double-double";
  BOOST_TEST(result("fit a.csv --left curvature=3 --right not-a-knot --at 0.5" + flags) ==
             3221.0 / 2752);
  BOOST_TEST(result("fit - --method pchip --at 2" + flags, "0,0\n1,2\n4,3\n") == 2545.0 / 999);
  BOOST_TEST(csv_numbers(succeeds("fit - --solve 1" + flags, "0,0\n3,7\n").out)[0][0] == 3.0 / 7);
  // The chord's length is √2, whose nearest double lies beyond it.
  const CsvNumbers line = csv_numbers(succeeds("curve - --grid 3" + flags, "0,0\n1,1\n").out);
  BOOST_TEST(line.at(2) == (std::vector{std::sqrt(2.0), 1.0, 1.0}));
}

BOOST_AUTO_TEST_CASE(a_stored_double_double_fit_keeps_its_low_words) {
  for (const std::string command : {"fit a.csv --y z --method hyperbolic --tension 2",
                                    "fit a.csv --y z --log y", "curve a.csv"}) {
    const std::string fit = command + " --precision double-double";
    const std::string stored = succeeds(fit + " --json").out;
    BOOST_TEST(nlohmann::json::parse(stored)["precision"] == "double-double");
    BOOST_TEST(succeeds("fit --from -", stored).out == succeeds(fit).out);
  }
}

// glibc's ln 4.182 is not the nearest double, and exp of the nearest lies beyond 4.182.
BOOST_AUTO_TEST_CASE(a_double_double_knot_comes_back_exactly_from_its_logarithm) {
  const std::string rows = "0.5,1\n0.6,3\n0.7,2\n0.8,5\n0.9,4\n1,6\n4.182,7\n";
  const std::string fit = "fit - --log x --precision double-double --at 1 --knots ";
  succeeds(fit + "0.5,4.182 --plot knots.svg", rows);
  BOOST_TEST(succeeds(fit + "auto", rows).err.find("--knots 0.5,4.182\n") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(what_has_no_enclosure_is_refused) {
  refuses("fit b.csv --enclose --extrema", {"--enclose", "values, derivatives and integrals"});
  refuses("fit a.csv --y z --enclose --log y", {"--enclose", "--log"});
  std::string rows;
  for (int i = 0; i <= 10'000; ++i) {
    rows += std::to_string(i) + ",1\n";
  }
  refuses("fit - --enclose", {"limited to 10000 knots"}, rows);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace splineref::testing
