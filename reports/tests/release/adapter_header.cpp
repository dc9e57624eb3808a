// A program written against adapter.hpp of release 0.2.0, which uses all of its public names. Later
// releases must compile it unchanged and give the same replies.
#include <cmath>
#include <sstream>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include <boost/test/unit_test.hpp>
#include <splineref/adapter.hpp>

namespace released_adapter {

namespace adapter = splineref::adapter;
using List = std::vector<double>;

BOOST_AUTO_TEST_SUITE(release)

BOOST_AUTO_TEST_CASE(an_adapter_reads_every_key) {
  const adapter::Request request = adapter::read_request(
      R"({"method": "cubic", "left": {"kind": "general", "value": 2, "coupling": 0.5}, )"
      R"("right": {"kind": "natural"}, "x": [0, 1], "y": [3, null], "at": [0.25], )"
      R"("derivative": 1, "slopes": [4, 5], "tension": [6], "knots": [7, 8], "weights": [9, 10], )"
      R"("smooth": 11, "end_rule": "flat", "limiter": "hyman", "monotone": true, )"
      R"("extrapolate": "linear", "integrate": [[12, 13]], "solve": 14})");
  const adapter::End& left = request.left;
  BOOST_TEST((left.kind == "general" && left.value == 2 && left.coupling == 0.5));
  BOOST_TEST((request.method == "cubic" && request.right.kind == "natural"));
  BOOST_TEST((request.x == List{0, 1} && request.y.at(0) == 3 && std::isnan(request.y.at(1))));
  BOOST_TEST((request.at == List{0.25} && request.derivative == 1));
  BOOST_TEST((request.slopes == List{4, 5} && request.tension == List{6}));
  BOOST_TEST((request.knots == List{7, 8} && request.weights == List{9, 10}));
  BOOST_TEST((request.smooth == 11 && request.end_rule == "flat" && request.limiter == "hyman"));
  BOOST_TEST((request.monotone && request.extrapolate == "linear" && request.solve == 14));
  BOOST_TEST((request.integrate.at(0) == std::pair(12.0, 13.0)));
  BOOST_TEST((!request.has_ends("natural") && !request.is_plain()));
  BOOST_TEST(request.is_plain(
      {"slopes", "knots", "smooth", "end_rule", "limiter", "monotone", "extrapolate"}));
  BOOST_CHECK_THROW(adapter::read_request("{}"), std::invalid_argument);
}

BOOST_AUTO_TEST_CASE(an_adapter_writes_every_reply) {
  BOOST_TEST(adapter::unsupported.text == R"({"unsupported": true})");
  BOOST_TEST(adapter::values({0.1, HUGE_VAL}).text == R"({"values": [0.10000000000000001, null]})");
  BOOST_TEST(adapter::roots({2}).text == R"({"roots": [2]})");
  BOOST_TEST(adapter::error("no").text == R"({"error": "no"})");
}

BOOST_AUTO_TEST_CASE(an_adapter_serves_each_line) {
  std::istringstream input(R"({"method": "cubic", "at": [3]}
{"method": "cubic", "at": [3], "derivative": 1}
{"method": "cubic", "at": [3], "derivative": 2}
{"method": "cubic", "integrate": [[1, 5]]}
{"method": "cubic", "x": [1]}
)");
  std::ostringstream output;
  const auto answer = [](const adapter::Request& request) -> adapter::Reply {
    request.require_equal_lengths();
    return request.integrate.empty()
               ? request.answer([](double x) { return x * x; }, [](double x) { return 2 * x; })
               : request.integrals([](double from, double to) { return to - from; });
  };
  adapter::serve(answer, input, output);
  BOOST_TEST(output.str() == R"({"values": [9]}
{"values": [6]}
{"unsupported": true}
{"integrals": [4]}
{"error": "x and y differ in length"}
)");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace released_adapter
