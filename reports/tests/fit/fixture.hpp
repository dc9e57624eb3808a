// A sandbox with a small table in it, and ways to read what the commands print.
#pragma once

#include <cstdlib>
#include <iostream>
#include <optional>
#include <sstream>
#include <string>
#include <vector>

#include <boost/test/unit_test.hpp>

#include "reports/tests/support/sandbox.hpp"

namespace splineref::testing {

// Some 16 eps.
inline const auto near_double = boost::test_tools::tolerance(4e-15);

using CsvNumbers = std::vector<std::vector<double>>;

// The rows under the header. A word reads as 0.
inline CsvNumbers csv_numbers(const std::string& csv) {
  CsvNumbers rows;
  std::istringstream lines(csv.substr(csv.find('\n') + 1));
  for (std::string line; std::getline(lines, line);) {
    std::istringstream cells(line);
    std::vector<double>& row = rows.emplace_back();
    for (std::string cell; std::getline(cells, cell, ',');) {
      row.push_back(std::strtod(cell.c_str(), nullptr));
    }
  }
  return rows;
}

// None, with a line that makes CTest count the case as skipped, unless the variable is set.
inline std::optional<std::filesystem::path> outside_directory(const char* variable) {
  const char* value = std::getenv(variable);
  if (value == nullptr || *value == '\0') {
    std::cout << "SKIPPED: " << variable << " is not set\n";
    return std::nullopt;
  }
  return std::filesystem::absolute(value);
}

class TableSandbox : public Sandbox {
 public:
  TableSandbox() { write("b.csv", "x,y\n0,0\n1,1\n3,0\n"); }

  // `arguments` are as typed in a shell.
  Outcome succeeds(const std::string& arguments, std::string_view input = {}) const {
    Outcome outcome = shell("splineref " + arguments, input);
    BOOST_TEST_REQUIRE(outcome.status == 0, arguments << ": " << outcome.err);
    return outcome;
  }

  // The second cell of the first row.
  double result(const std::string& arguments, std::string_view input = {}) const {
    return csv_numbers(succeeds(arguments, input).out).at(0).at(1);
  }

  void refuses(const std::string& arguments, const std::vector<std::string>& causes,
               std::string_view input = {}) const {
    const Outcome outcome = shell("splineref " + arguments, input);
    BOOST_TEST(outcome.status == 2, arguments << " exits " << outcome.status);
    BOOST_TEST(outcome.out.empty(), arguments << " prints " << outcome.out);
    for (const std::string& cause : causes) {
      BOOST_TEST(contains(outcome.err, cause),
                 arguments << ": no \"" << cause << "\" in " << outcome.err);
    }
  }

  // Likewise prints the line for CTest.
  bool has_gnuplot() const {
    const bool found = shell("command -v gnuplot").status == 0;
    std::cout << (found ? "" : "SKIPPED: gnuplot is not installed\n");
    return found;
  }
};

}  // namespace splineref::testing
