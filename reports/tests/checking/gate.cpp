#include <algorithm>
#include <iostream>

#include <boost/test/unit_test.hpp>

#include "reports/formats/results/results_file.hpp"
#include "reports/tests/checking/samples.hpp"

namespace splineref::reports {
namespace {

using testing::contains;
using testing::Outcome;
using validation::Finding;

Finding gated(const std::string& name, double measured, double limit = 64) {
  return {.id = "a/" + name + "/double",
          .status = validation::Status::pass,
          .measured = measured,
          .limit = limit,
          .unit = "eps",
          .replay = "./check " + name};
}

// The baseline has a/one at 4 eps and a/two at 10.
struct GateFixture : testing::Sandbox {
  GateFixture() { write("base.json", original); }

  Outcome gate(const std::vector<Finding>& findings, const std::string& flags = "") const {
    return shell("splineref gate - --baseline base.json " + flags, results_text(findings));
  }

  bool untouched() const { return read("base.json") == original; }

  std::string original = testing::format_sample("baseline-1.json");
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(gating, GateFixture)

BOOST_AUTO_TEST_CASE(noise_passes_and_is_not_recorded) {
  const Outcome outcome = gate({gated("one", 8), gated("two", 10)}, "--update");
  BOOST_TEST(outcome.status == 0);
  BOOST_TEST(outcome.out == "Gate passed: 0 regressions among 2 findings.\n");
  BOOST_TEST(untouched());
}

BOOST_AUTO_TEST_CASE(a_regression_is_shown_in_every_form) {
  const Outcome outcome = gate({gated("one", 9)}, "--junit j.xml --markdown m.md");
  BOOST_TEST(outcome.status == 1);
  for (const std::string& text : {outcome.out, read("j.xml"), read("m.md")}) {
    for (const char* part :
         {"pass, 4 eps", "pass, 9 eps", "./check one", "vanished", "a/two/double"}) {
      BOOST_TEST(contains(text, part), part << " is not in " << text);
    }
  }
  BOOST_TEST(contains(read("j.xml"), R"(tests="2" failures="2")"));
  BOOST_TEST(untouched());
}

BOOST_AUTO_TEST_CASE(an_update_changes_only_the_lines_that_got_better) {
  write("old.json", original);
  BOOST_TEST(gate({gated("two", 50), gated("one", 1), gated("new", 3)}, "--update").status == 1);
  BOOST_TEST(shell("diff old.json base.json | grep '^>'").out ==
             R"(>   {"id":"a/new/double","status":"pass","measured":3,"limit":64,"unit":"eps"},
>   {"id":"a/one/double","status":"pass","measured":1,"limit":64,"unit":"eps","owner":{"team":["numerics"]}},
)");
  BOOST_TEST(shell("diff old.json base.json | grep -c '^<'").out == "1\n");
}

BOOST_AUTO_TEST_CASE(without_update_nothing_is_written) {
  const Outcome outcome = gate({gated("one", 1), gated("two", 10), gated("new", 3)});
  BOOST_TEST(outcome.status == 0);
  BOOST_TEST(contains(outcome.out, "1 improved, 1 new"));
  BOOST_TEST(untouched());
}

BOOST_AUTO_TEST_CASE(accepting_takes_a_reason_and_keeps_it) {
  const std::vector worse{gated("one", 30), gated("two", 50)};
  for (const char* flags : {"--accept a/one/double", "--accept a/one/double --reason ' '",
                            "--reason why", "--accept a/typo/double --reason why"}) {
    BOOST_TEST(gate(worse, flags).status == 2);
    BOOST_TEST(untouched());
  }
  BOOST_TEST(gate(worse, "--accept a/one/double --reason 'new \"libm\"'").status == 1);
  BOOST_TEST(gate({gated("one", 30), gated("two", 10)}).status == 0);
  BOOST_TEST(gate({gated("one", 2)}, "--update --accept a/two/double --reason gone").status == 0);
  BOOST_TEST(gate({gated("one", 2)}).status == 0);
  for (const char* kept : {"a faster sum", R"(new \"libm\")", "gone", "kept by hand", "numerics"}) {
    BOOST_TEST(contains(read("base.json"), kept), kept);
  }
}

BOOST_AUTO_TEST_CASE(a_known_bug_is_recorded_held_and_reported_gone) {
  const std::vector buggy{gated("one", 900), gated("two", 10)};
  BOOST_TEST(gate(buggy, "--expect-failure a/one/double").status == 2);
  BOOST_TEST(gate(buggy, "--expect-failure a/typo/double --reason why").status == 2);
  BOOST_TEST(gate(buggy, "--update --accept a/one/double --reason why").status == 1);
  BOOST_TEST(untouched());

  BOOST_TEST(gate(buggy, "--expect-failure 'a/*' --reason 'a wrong index'").status == 0);
  original = read("base.json");
  const Outcome known = gate(buggy, "--update --junit j.xml");
  BOOST_TEST((known.status == 0 && contains(known.out, "a wrong index") && untouched()));
  BOOST_TEST(contains(read("j.xml"), R"(<skipped message="expected failure: a wrong index"/>)"));
  BOOST_TEST(gate({gated("one", 900), gated("two", 900)}).status == 1);
  BOOST_TEST(gate({gated("one", 9000), gated("two", 10)}, "--update").status == 1);
  BOOST_TEST(gate({gated("two", 10)}, "--update").status == 1);
  BOOST_TEST(untouched());

  const std::vector mended{gated("one", 3), gated("two", 10)};
  const Outcome gone = gate(mended);
  BOOST_TEST((gone.status == 0 && contains(gone.out, "The bug is gone") && untouched()));
  gate(mended, "--update");
  BOOST_TEST(!contains(read("base.json"), "a wrong index"));
  BOOST_TEST(contains(read("base.json"), "numerics"));
  BOOST_TEST(gate(buggy).status == 1);
}

BOOST_AUTO_TEST_CASE(the_verdict_comes_first_and_a_summary_has_40_lines_at_most) {
  for (const int causes : {1, 3, 7, 200}) {
    std::vector<Finding> findings{gated("one", 1, 128)};
    for (int i = 0; i < 230; ++i) {
      Finding& finding = findings.emplace_back(gated(std::to_string(i), i < 200 ? 100 + i : 1));
      finding.claim = finding.reason = "a\nb";
      finding.witness["x"] = 1.0;
      finding.details["cause"] = "cause " + std::to_string(i % causes) + ".";
    }
    const std::string summary = gate(findings).out;
    BOOST_TEST(summary.starts_with("Gate failed: 201 regressions among 232 findings"));
    BOOST_TEST(std::ranges::count(summary, '\n') <= 40, summary);
    BOOST_TEST(contains(summary, "--all"));
    if (causes == 1) {
      BOOST_TEST(contains(summary, "200 failed: cause 0."));
      BOOST_TEST((contains(summary, "./check 199") && contains(summary, "a/two/double")));
    }
    BOOST_TEST(contains(gate(findings, "--all").out, "./check 57\n"));
  }
}

BOOST_AUTO_TEST_CASE(a_large_witness_takes_memory_in_proportion) {
  if (shell("ulimit -v 200000; splineref --version").status != 0) {
    std::cout << "SKIPPED: this build cannot run under a limit on its address space\n";
    return;
  }
  // 6 MB of zeros, and then more of them than the limit has room for.
  const std::string script = R"(
    { printf '{"format": "splineref-results/1", "findings": [{"id": "a/b/double", "status": "pass",
               "witness": {"x": ['; yes 0, | tr -d '\n' | head -c $bytes; echo '0]}}]}'; } > big.json
    ulimit -v 200000; splineref gate big.json --baseline new.json --update)";
  const Outcome fits = shell("bytes=6000000" + script);
  BOOST_TEST(fits.status == 0, fits.err);
  const Outcome refused = shell("bytes=150000000" + script);
  BOOST_TEST((refused.status == 2 && contains(refused.err, "out of memory")), refused.err);
}

BOOST_AUTO_TEST_CASE(a_loosened_limit_is_shown_until_accepted) {
  const std::vector loosened{gated("one", 4, 128), gated("two", 10)};
  const Outcome outcome = gate(loosened, "--update");
  BOOST_TEST(outcome.status == 0);
  BOOST_TEST(contains(outcome.out, "limit loosened"));
  BOOST_TEST(untouched());
  gate(loosened, "--accept a/one/double --reason 'a longer sum'");
  BOOST_TEST(!contains(gate(loosened).out, "loose"));
}

BOOST_AUTO_TEST_CASE(a_first_baseline_is_made_only_on_request) {
  std::filesystem::remove(path("base.json"));
  BOOST_TEST(gate({gated("one", 1)}).status == 2);
  BOOST_TEST(gate({}, "--update").status == 2);
  BOOST_TEST(!exists("base.json"));
  BOOST_TEST(gate({gated("one", 1)}, "--update").status == 0);
  BOOST_TEST(gate({gated("one", 9)}).status == 1);
}

BOOST_AUTO_TEST_CASE(shards_merge_and_a_missing_one_is_noticed) {
  write("two.json", results_text(std::vector{gated("two", 10)}));
  BOOST_TEST(gate({gated("one", 4)}, "two.json two.json").status == 0);
  BOOST_TEST(gate({gated("one", 4)}).status == 1);
  BOOST_TEST(gate({gated("one", 4), gated("two", 40)}, "two.json").status == 1);
}

BOOST_AUTO_TEST_CASE(a_damaged_file_leaves_the_baseline_alone) {
  write("cut.json", original.substr(0, 100));
  const Outcome outcome = gate({gated("one", 1)}, "cut.json --update");
  BOOST_TEST(outcome.status == 2);
  BOOST_TEST(contains(outcome.err, "cut.json is damaged"));
  BOOST_TEST(untouched());
  for (const char* baseline : {"", "<<<<<<< HEAD", R"({"format": "splineref-results/2"})"}) {
    write("base.json", original = baseline);
    BOOST_TEST(gate({gated("one", 1)}, "--update").status == 2);
    BOOST_TEST(untouched());
  }
}

BOOST_AUTO_TEST_CASE(no_output_can_overwrite_the_baseline) {
  BOOST_TEST(gate({gated("one", 4)}, "--junit ./base.json").status == 2);
  BOOST_TEST(untouched());
}

BOOST_AUTO_TEST_CASE(a_summary_on_standard_output_stands_alone) {
  const Outcome outcome = gate({gated("one", 4), gated("two", 10)}, "--markdown -");
  BOOST_TEST(outcome.out ==
             "### splineref gate\n\n> **Gate passed: 0 regressions among 2 findings.**\n");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace splineref::reports
