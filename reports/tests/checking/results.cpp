#include <cmath>
#include <stdexcept>

#include <boost/test/unit_test.hpp>

#include "reports/formats/results/junit.hpp"
#include "reports/formats/results/results_file.hpp"
#include "reports/tests/checking/samples.hpp"

namespace splineref::reports {

using testing::contains;

BOOST_AUTO_TEST_SUITE(results)

BOOST_AUTO_TEST_CASE(format_1_is_read_and_written_byte_for_byte) {
  const std::string sample = testing::format_sample("results-1.json");
  const auto findings = parse_results(sample, "sample");
  BOOST_REQUIRE(findings.size() == 5U);
  BOOST_TEST(*findings[0].measured == 1.5);
  BOOST_TEST(std::get<std::vector<double>>(findings[0].witness.at("x"))[1] == 0.1);
  BOOST_TEST(findings[1].printed.at(0).printed == "0.349");
  BOOST_TEST(!findings[2].measured.has_value());
  BOOST_TEST(std::isnan(*findings[4].measured));
  BOOST_TEST(results_text(findings) == sample);
}

BOOST_AUTO_TEST_CASE(invalid_utf8_still_gives_a_file_that_can_be_read) {
  const validation::Finding finding{.id = "data/caf\xe9/double"};
  BOOST_TEST(parse_results(results_text({&finding, 1}), "a").at(0).id == "data/caf\uFFFD/double");
}

BOOST_AUTO_TEST_CASE(any_spelling_of_json_is_read) {
  const auto findings = parse_results(
      "\uFEFF"
      R"( { "findings" : [ { "id" : "x", "\u0069d":"a\"]}\\",
      "limit":1E+2 ,"measured":1e-999, "unit": null, "status"	:"pass", "other": [[{"id": "]"}]],
      "witness": {"x": [ 1 ,-0.5, "inf" ], "none": [ ], "mixed": [1, "a b", { "c d" : [ true ] }],
      "on": false}} ], "format": "splineref-results\/1" } )",
      "a");
  BOOST_REQUIRE(findings.size() == 1U);
  BOOST_TEST(findings[0].id == "a\"]}\\");
  BOOST_TEST((findings[0].limit == 100 && findings[0].measured == 0));
  const validation::Facts witness{
      {"x", std::vector<double>{1, -0.5, HUGE_VAL}},
      {"none", std::vector<double>{}},
      {"mixed", std::vector<std::string>{"1", "a b", R"({"c d":[true]})"}},
      {"on", false}};
  BOOST_TEST((findings[0].witness == witness));
}

BOOST_AUTO_TEST_CASE(damage_is_named) {
  const std::string start = R"({"format": "splineref-results/1", "findings": )";
  const std::string good = R"({"id": "a", "status": "pass"})";
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "not JSON"},
      {start + "[1, 2,]}", "not JSON"},
      {start + "[1, 02, 3]}", "not JSON"},
      {start + "[1, 2., 3]}", "not JSON"},
      {start + "[1, 2e+999, 3]}", "not JSON"},
      {"[1, 2, 3 4]", "column 10"},
      {start + "[" + good, "not JSON"},
      {start + "[]}" + std::string(1, '\0') + "x", "zero byte"},
      {"[]", "no \"format\""},
      {R"({"format": "splineref-results/2", "findings": []})", "splineref-results/2"},
      {start + "{}}", "no list"},
      {start + "[1]}", "finding 1: expected an object"},
      {start + R"([{"status": "pass"}]})", "no \"id\""},
      {start + R"([{"id": 5, "status": "pass"}]})", "\"id\" must be"},
      {start + R"([{"id": "a", "status": "ok"}]})", "not \"ok\""},
      {start + R"([{"id": "a", "status": "pass", "measured": "1"}]})", "must be a number"},
      {start + R"([{"id": "a", "status": "pass", "measured": 1e999}]})", "overflow"},
      {start + "[" + good + "," + good + "]}", "a twice"},
      {start + std::string(100000, '['), "nests"}};
  for (const auto& damaged : cases) {
    BOOST_CHECK_EXCEPTION(parse_results(damaged.first, "f.json"), std::invalid_argument,
                          [&](const std::exception& error) {
                            return contains(error.what(), "f.json") &&
                                   contains(error.what(), damaged.second);
                          });
  }
}

BOOST_AUTO_TEST_CASE(junit_counts_and_escapes) {
  const std::string xml =
      junit_text(parse_results(testing::format_sample("results-1.json"), "sample"), "validate",
                 {{{"mine/overflow/double", 7}}, 2.5});
  BOOST_TEST(contains(xml, R"(name="validate" tests="5" failures="1" errors="0" time="9.000">)"));
  BOOST_TEST(contains(xml, R"(failures="0" errors="0" time="0.500" skipped="1">)"));
  BOOST_TEST(contains(xml, R"(name="mine/overflow/double" time="7.000">)"));
  BOOST_TEST(contains(xml, R"(<skipped message="no terrain table"/>)"));
  BOOST_TEST(contains(xml, "x &lt; 1e120 &amp; &quot;more&quot;"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace splineref::reports
