// The hard cases are hard enough: without any one of the fitters' remedies, an accuracy claim
// fails.
#include "validation/tests/remedies/remedies.hpp"

#include <algorithm>
#include <initializer_list>
#include <string>

#include <boost/test/unit_test.hpp>

#include "validation/claims/studies.hpp"
#include "validation/harness/runner.hpp"
#include "validation/methods/library_options.hpp"

namespace splineref::validation {
namespace {

remedies::PlainProblem plain_problem(const Problem& given) {
  const BasicProblem<double> problem = reference::converted<double>(given);
  const auto plain = [](const reference::BasicEnd<double>& end) {
    return remedies::End{static_cast<int>(library_end(end).kind), end.value};
  };
  return {problem.x, problem.y, problem.tension, plain(problem.left_end()),
          plain(problem.right_end())};
}

// The accuracy claims ask for values and derivatives only.
Subject subject_with(remedies::Fitter fitter) {
  Subject subject = our_fitters(Precision::binary64);
  subject.fit = [fitter](const Problem& problem) {
    Fit fit;
    fit.one_sided = [s = fitter(plain_problem(problem))](const Wide& x, int order, Side side) {
      return Wide(s(static_cast<double>(x), order, side == Side::left));
    };
    return fit;
  };
  return subject;
}

// The claims whose ids start so must pass with the sound copy, and one must fail with the other.
void check_needs_remedy(std::initializer_list<std::string> prefixes, remedies::Fitter sound,
                        remedies::Fitter without) {
  bool failed = false;
  for (const Claim& claim : accuracy_claims()) {
    if (std::ranges::any_of(prefixes,
                            [&](const auto& start) { return claim.id.starts_with(start); })) {
      BOOST_TEST((judge(claim, subject_with(sound)).status == Status::pass),
                 claim.id << " fails with every remedy");
      const Finding finding = judge(claim, subject_with(without));
      BOOST_TEST_MESSAGE(claim.id << ": " << finding.measured.value_or(0) << ' ' << finding.reason);
      failed = failed || finding.status == Status::fail;
    }
  }
  BOOST_TEST(failed,
             "no claim fails without the remedy: either the cases are too easy, or the "
             "function that validation/tests/remedies/ specialises no longer decides");
}

}  // namespace

BOOST_AUTO_TEST_SUITE(remedies_turned_off)

BOOST_AUTO_TEST_CASE(the_second_solve_in_double_double) {
  check_needs_remedy({"accuracy/cubic-slope-", "accuracy/cubic-periodic-"}, remedies::sound_cubic,
                     remedies::cubic_without_second_solve);
}

BOOST_AUTO_TEST_CASE(the_scaling) {
  check_needs_remedy({"accuracy/cubic-not-a-knot-"}, remedies::sound_cubic,
                     remedies::cubic_without_scaling);
}

BOOST_AUTO_TEST_CASE(the_series) {
  check_needs_remedy({"accuracy/hyperbolic-natural-"}, remedies::sound_hyperbolic,
                     remedies::hyperbolic_without_series);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace splineref::validation
