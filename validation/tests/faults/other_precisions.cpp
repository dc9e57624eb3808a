// The claims in exact rationals and in double-double can fail.
#include <algorithm>
#include <string>

#include <boost/test/unit_test.hpp>

#include "validation/claims/studies.hpp"
#include "validation/harness/runner.hpp"
#include "validation/methods/fitted_spline.hpp"

namespace splineref::validation {
namespace {

// Far below what any floating-point finding could see.
Fraction speck() {
  Fraction value = 1;
  mpq_div_2exp(value.backend().data(), value.backend().data(), 1000);
  return value;
}

ExactSubject exactly_misreading(void (*change)(ExactProblem&)) {
  ExactSubject mutant = our_exact_fitters();
  mutant.fit = [change](ExactProblem problem) {
    change(problem);
    return our_exact_fitters().fit(problem);
  };
  return mutant;
}

// By a broken equation, and not by an exception.
bool identity_catches(const std::string& name, const ExactSubject& mutant) {
  const Claims claims = identity_claims(mutant);
  const auto claim = std::ranges::find(claims, "identities/" + name, &Claim::id);
  BOOST_REQUIRE(claim != claims.end());
  const Finding finding = judge(*claim, our_fitters(Precision::binary64));
  BOOST_TEST(finding.id == "identities/" + name + "/exact");
  return finding.status == Status::fail && finding.measured >= 1;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(other_precisions)

BOOST_AUTO_TEST_CASE(each_identity_catches_an_error_of_one_part_in_1e301) {
  const ExactSubject moved_value = exactly_misreading([](ExactProblem& p) { p.y[1] += speck(); });
  BOOST_TEST(identity_catches("cubic-reproduction", moved_value));
  BOOST_TEST(identity_catches("least-jumps", moved_value));
  BOOST_TEST(identity_catches("smoothing-jumps", moved_value));

  BOOST_TEST(identity_catches("end-conditions", exactly_misreading([](ExactProblem& p) {
                                p.interpolation().right.value += speck();
                              })));
  BOOST_TEST(identity_catches("orthogonal-residuals", exactly_misreading([](ExactProblem& p) {
                                if (p.has_own_knots()) {
                                  p.least_squares().weights[0] += speck();
                                }
                              })));

  ExactSubject mutant = our_exact_fitters();
  mutant.fit = [](const ExactProblem& problem) {
    ExactCurve s = our_exact_fitters().fit(problem);
    s.one_sided = [limit = s.one_sided](const Fraction& x, int order, Side side) {
      return limit(x, order, side) + (order == 2 && side == Side::left ? speck() : Fraction(0));
    };
    return s;
  };
  BOOST_TEST(identity_catches("c2-continuity", mutant));

  mutant.eliminate = [](const Fractions& below, Fractions diagonal, const Fractions& above,
                        const Fractions& right_side) {
    diagonal.back() += speck();
    return our_exact_fitters().eliminate(below, diagonal, above, right_side);
  };
  BOOST_TEST(identity_catches("gaussian-elimination", mutant));
}

BOOST_AUTO_TEST_CASE(plain_double_is_not_correctly_rounded) {
  const RoundedFitter plain = [](const BasicProblem<double>& problem, std::span<const double> at) {
    std::vector<double> values(at.size());
    fit(problem)->evaluate(at, values, 0);
    return values;
  };
  const Finding finding = judge(rounding_claims(plain).at(0), our_fitters(Precision::binary64));
  BOOST_TEST(finding.id == "rounding/nearest-double/double-double");
  BOOST_TEST((finding.status == Status::fail));
  BOOST_TEST(std::get<double>(finding.details.at("not nearest")) > 1000);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace splineref::validation
