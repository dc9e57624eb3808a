// Adapters that misbehave, and the text of replies.
#include <cmath>
#include <csignal>
#include <sstream>

#include "reports/formats/audit/protocol.hpp"
#include "reports/tests/audit/support.hpp"

namespace splineref::testing {
namespace {

using audit::ReplyKind;

audit::Request small_request() {
  return {"one", {.x = {0, 1}, .y = {0, 1}}, {0.25, 0.5}};
}

audit::Reply reply_of_script(const std::string& script, reports::Seconds limit = patient) {
  return started({"bash", "-c", script}, limit)(small_request());
}

void check_breakdown(const std::string& script, std::string_view words) {
  const audit::Reply reply = reply_of_script(script);
  BOOST_TEST((reply.kind == ReplyKind::breakdown), script);
  BOOST_TEST(says(reply.message, words));
}

// A mock that never replies. It, a child, and a grandchild in a session of its own each write
// their number into the file `numbers`.
constexpr std::string_view brood = R"(
  trap '' INT TERM HUP
  sleep 600 & echo $! >>numbers
  (setsid sleep 600 & echo $! >>numbers)
  echo $$ >>numbers
  touch ready
  if [ "$1" = leave ]; then exit 0; fi
  wait
)";

void check_brood_is_gone(const Sandbox& sandbox) {
  std::istringstream numbers(sandbox.read("numbers"));
  int count = 0;
  for (pid_t number = 0; numbers >> number; ++count) {
    BOOST_TEST(kill(number, 0) != 0, "process " << number << " is left");
  }
  BOOST_TEST(count == 3);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(process)

BOOST_AUTO_TEST_CASE(each_breakdown_is_told_apart) {
  check_breakdown("exit 3", "exited with status 3");
  check_breakdown("read -r; echo 'no such key' >&2; exit 1", "no such key");
  check_breakdown("read -r; kill -KILL $$", "signal 9");
  check_breakdown("exec >&-; sleep 600", "closed its output");
  check_breakdown("read -r; printf '{\"values\": [1,'", "unfinished line");
  check_breakdown("read -r; printf 'hello \\033[2J\\n'; cat", "not JSON: 'hello \\x1b[2J'");
  check_breakdown("cat", "no list of \"values\"");
  check_breakdown("cat /dev/zero", "flooded");
  check_breakdown("yes ''", "flooded");
  check_breakdown("yes '{\"unsupported\": true}'", "more than one line");
}

BOOST_AUTO_TEST_CASE(silence_and_endless_chatter_time_out) {
  for (const char* script : {"sleep 600", "yes >&2", "while printf ' '; do sleep 0.01; done"}) {
    const audit::Reply reply = reply_of_script(script, reports::Seconds(0.2));
    BOOST_TEST((reply.kind == ReplyKind::silence), script);
    BOOST_TEST(says(reply.message, "no reply within 0.2 s"));
  }
}

BOOST_AUTO_TEST_CASE(a_long_request_and_full_pipes_do_not_deadlock) {
  audit::Request request = small_request();
  request.problem.x.assign(100'000, 1.0 / 3);
  const std::string script = R"(
    head -c 3000000 /dev/zero >&2
    printf '%1000000s{"values": [1, 2]}\n' ''
    cat >/dev/null)";
  BOOST_TEST(started({"bash", "-c", script})(request).values == (std::vector<double>{1, 2}));
}

BOOST_FIXTURE_TEST_CASE(a_program_is_started_again_after_a_crash, Sandbox) {
  const std::string script = R"(read -r; [ -e "$0" ] && echo '{"error": "no"}'; touch "$0")";
  const audit::Responder adapter = started({"bash", "-c", script, path("mark").string()});
  BOOST_TEST((adapter(small_request()).kind == ReplyKind::breakdown));
  BOOST_TEST((adapter(small_request()).kind == ReplyKind::refusal));
}

BOOST_FIXTURE_TEST_CASE(no_shell_reads_the_command, Sandbox) {
  const Outcome outcome = run({"audit", "--method", "cubic", "--", "touch made; true"});
  BOOST_TEST(outcome.status == 2);
  BOOST_TEST(says(outcome.err, "cannot run 'touch made; true'"));
  run({"audit", "--method", "cubic", "--", "touch", "$(echo a) *"});
  BOOST_TEST((exists("$(echo a) *") && !exists("made")));
}

BOOST_FIXTURE_TEST_CASE(children_that_outlive_the_adapter_are_ended, Sandbox) {
  write("brood", brood);
  const Outcome outcome =
      run({"audit", "--method", "cubic", "--timeout", "300", "--", "bash", "brood", "leave"});
  BOOST_TEST(outcome.status == 1);
  BOOST_TEST(says(outcome.out, "request uneven-1-d0 (uneven steps) the program exited"));
  check_brood_is_gone(*this);
}

BOOST_AUTO_TEST_CASE(an_interrupt_leaves_no_process_and_no_results) {
  for (const auto& [signal, status] : {std::pair("INT", 130), {"KILL", 137}}) {
    const Sandbox sandbox;
    sandbox.write("brood", brood);
    // Killed outright, the audit cannot wait for its supervisor, so the script does.
    const Outcome outcome = sandbox.shell(std::string("signal=") + signal + R"(
      set -m
      splineref audit --timeout 300 --json results.json -- bash brood &
      until [ -e ready ]; do sleep 0.02; done
      kill -$signal $!
      wait $! || status=$?
      for number in $([ $signal = INT ] || cat numbers); do
        timeout 60 tail --pid "$number" -s 0.02 -f /dev/null
      done
      exit "$status")");
    BOOST_TEST(outcome.status == status);
    BOOST_TEST(!sandbox.exists("results.json"));
    check_brood_is_gone(sandbox);
  }
}

BOOST_AUTO_TEST_CASE(replies_may_be_spelled_as_common_libraries_do) {
  const auto read = [](std::string_view line) {
    return reports::read_reply(line, small_request());
  };
  for (const std::string word : {"null", "NaN", "-nan", "Infinity", "-inf"}) {
    BOOST_TEST(std::isnan(read(R"({"values": [1, )" + word + "]}").values.at(1)));
  }
  BOOST_TEST(read(R"({"values": [1, 2]})" + std::string(1, '\0')).values.at(1) == 2);
  BOOST_TEST(read(R"({"id":"one","values":["0.25",5e-1],"error":"","unsupported":false})"
                  "\r")
                 .values == (std::vector{0.25, 0.5}));
  BOOST_TEST(read(R"({"error": "a \"NaN\" in y"})").message == R"(a "NaN" in y)");
  BOOST_TEST((read("{\"error\": \"\xff\"}").kind == ReplyKind::refusal));
}

BOOST_AUTO_TEST_CASE(damaged_replies_are_refused) {
  for (const std::string& line : std::vector<std::string>{
           "[1, 2]", "{}", R"({"values": [1]})", R"({"values": [1, true]})", R"({"values": 2})",
           R"({"values": [1, "2x"]})", R"({"values": [1, 1e999]})", R"({"unsupported": false})",
           R"({"id": "two", "values": [1, 2]})", R"({"values": [1, 2]} x)", "{\"error\": \"\\",
           R"({"error": )" + std::string(100'000, '[') + std::string(100'000, ']') + "}"}) {
    BOOST_CHECK_THROW(reports::read_reply(line, small_request()), std::invalid_argument);
  }
}

BOOST_AUTO_TEST_CASE(a_request_keeps_its_format) {
  const audit::Request request{
      "uneven-7",
      {.method = reference::Method::hyperbolic,
       .x = {0, 1, 3},
       .y = {0, 1e-160, NAN},
       .kind = reference::BasicInterpolation<double>{{reference::EndKind::slope, 2}},
       .tension = {3, 0.1}},
      {0.5, 2},
      1};
  BOOST_TEST(
      reports::request_line(request) ==
      R"({"id": "uneven-7", "method": "hyperbolic", "left": {"kind": "slope", "value": 2.0}, )"
      R"("right": {"kind": "natural"}, "x": [0.0, 1.0, 3.0], "y": [0.0, 1e-160, null], )"
      R"("tension": [3.0, 0.1], "at": [0.5, 2.0], "derivative": 1})"
      "\n");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace splineref::testing
