// When the machine fails us: a clear message, a non-zero status, and nothing half written.
#include <array>
#include <csignal>
#include <iostream>

#include <boost/test/unit_test.hpp>
#include <unistd.h>

#include "reports/formats/results/results_file.hpp"
#include "reports/tests/checking/samples.hpp"

namespace splineref::reports {
namespace {

using testing::contains;
using testing::Outcome;

// An older report in out/, and a temporary directory that must end up empty.
struct FailureFixture : testing::Sandbox {
  FailureFixture() {
    write("r.json", testing::format_sample("results-1.json"));
    write("out/index.html", "old");
    write("out/mine.txt", "mine");
    std::filesystem::create_directory(path("tmp"));
  }

  // A gnuplot that passes the first trial, and then runs `script`.
  void stand_in_for_gnuplot(const std::string& script) const {
    write("bin/gnuplot",
          "#!/bin/sh\nif mkdir tried 2>/dev/null; then echo '</svg>'; exit; fi\n" + script + "\n");
    std::filesystem::permissions(path("bin/gnuplot"), std::filesystem::perms::owner_all);
  }

  void check_refusal(const Outcome& outcome, const std::string& cause, int status = 2) const {
    BOOST_TEST(outcome.status == status);
    BOOST_TEST(contains(outcome.err, cause), outcome.err);
    BOOST_TEST(shell("ls -A out tmp; cat out/*").out ==
               "out:\nindex.html\nmine.txt\n\ntmp:\noldmine");
  }

  std::string report =
      "TMPDIR=$PWD/tmp PATH=$PWD/bin:$PATH splineref report --from r.json --out out";
  std::string validate = "splineref validate --filter 'laflin/*/double' --shard 1/99";
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(failures, FailureFixture)

BOOST_AUTO_TEST_CASE(a_full_device) {
  check_refusal(shell(validate + " > /dev/full"), "standard output: No space left on device");
  check_refusal(shell("splineref --help > /dev/full"), "No space left on device");
  check_refusal(shell(validate + " --json out/new.json --junit /dev/fd/3 3> /dev/full"),
                "No space left on device");
}

BOOST_AUTO_TEST_CASE(a_disk_that_fills_during_a_report) {
  check_refusal(shell("ulimit -f 100; " + report), "index.html: File too large");
  check_refusal(shell("ulimit -f 2; " + report), "gnuplot");
}

BOOST_AUTO_TEST_CASE(a_disk_that_fills_during_an_update) {
  std::vector<validation::Finding> many(100, {.id = "", .status = validation::Status::pass});
  for (std::size_t i = 0; i < many.size(); ++i) {
    many[i].id = std::to_string(i);
  }
  const std::string baseline = testing::format_sample("baseline-1.json");
  write("base.json", baseline);
  check_refusal(shell("ulimit -f 2; splineref gate - --baseline base.json --update > /dev/null",
                      results_text(many)),
                "base.json: File too large");
  BOOST_TEST(read("base.json") == baseline);
  BOOST_TEST(shell("ls -A").out == "base.json\nout\nr.json\ntmp\n");
}

BOOST_AUTO_TEST_CASE(a_folder_that_cannot_be_written) {
  check_refusal(run({"report", "--out", "out/mine.txt/report"}), "out/mine.txt/report");
  check_refusal(run({"validate", "--json", "nowhere/r.json"}), "nowhere/r.json: No such file");
  check_refusal(run({"validate", "--json", "out"}), "out: Is a directory");
}

BOOST_AUTO_TEST_CASE(a_folder_without_permission) {
  if (geteuid() == 0) {
    std::cout << "SKIPPED: root may write anywhere\n";
    return;
  }
  check_refusal(shell("chmod 555 out; trap 'chmod 755 out' EXIT; " + report), "Permission denied");
}

BOOST_AUTO_TEST_CASE(a_closed_pipe) {
  std::array<int, 2> ends{};
  BOOST_REQUIRE(pipe(ends.data()) == 0);
  close(ends[0]);
  check_refusal(shell("splineref validate --list >&" + std::to_string(ends[1])), "Broken pipe");
  close(ends[1]);
  check_refusal(shell("splineref validate --list >&-"), "cannot write standard output");
}

BOOST_AUTO_TEST_CASE(no_gnuplot) {
  const std::string without =
      "PATH=" + shell_quoted(testing::program_path().parent_path().string());
  check_refusal(shell(without + "; splineref report --out out"), "apt-get install gnuplot-nox");
  BOOST_TEST(shell(without + "; " + validate).status == 0);
}

BOOST_AUTO_TEST_CASE(a_failing_gnuplot) {
  stand_in_for_gnuplot("echo 'no such font' >&2; exit 3");
  check_refusal(shell(report), "gnuplot failed with status 3: no such font");
  const std::string errors = R"(printf '%s\n' 'Warning: slow font' '' 'gnuplot> set terminal svg' \
      '   ^' '   line 0: unknown terminal' '' 'plot x' '  ^' '  line 9: no output' >&2; exit )";
  stand_in_for_gnuplot(errors + "1");
  check_refusal(shell(report), "status 1: line 0: unknown terminal\n");
  stand_in_for_gnuplot(errors + "0");
  check_refusal(shell(report), "\": line 0: unknown terminal\n");
  stand_in_for_gnuplot("echo '<svg>'");
  check_refusal(shell(report), "gnuplot did not finish");
}

BOOST_AUTO_TEST_CASE(an_interrupt_during_a_report) {
  std::signal(SIGINT, SIG_DFL);  // a test run in the background inherits it as ignored
  for (const int signal : {SIGINT, SIGTERM}) {
    // The stand-in interrupts the program, and holds it up until it is gone.
    stand_in_for_gnuplot("p=$(cat pid); kill -" + std::to_string(signal) +
                         " $p; while kill -0 $p; do sleep 0.05; done");
    write("start", "echo $$ > pid; exec env " + report);
    check_refusal(shell("bash start"), "splineref: interrupted", 128 + signal);
  }
}

BOOST_AUTO_TEST_CASE(an_interrupt_removes_a_draft) {
  // Nobody reads the pipe, so the program waits there with its other file begun.
  check_refusal(shell("mkfifo pipe; " + validate + R"( --json out/new.json --junit pipe &
                       until ls -A out | grep -q splineref; do kill -0 $!; sleep 0.05; done
                       kill $!; wait $!)"),
                "splineref: interrupted", 128 + SIGTERM);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace splineref::reports
