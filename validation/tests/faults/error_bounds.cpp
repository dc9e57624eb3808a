// The claims on proved errors can fail: faults are planted in the bounds and in the fitters.
#include <algorithm>
#include <string>

#include <boost/test/unit_test.hpp>

#include "validation/claims/studies.hpp"
#include "validation/faults/faults.hpp"
#include "validation/harness/runner.hpp"

namespace splineref::validation {
namespace {

// The ends of the ids of those that fail, each followed by a space.
std::string failing_bounds(const ErrorBounder& bounder,
                           const Subject& subject = our_fitters(Precision::binary64)) {
  std::string ids;
  for (const Claim& claim : error_bound_claims(bounder)) {
    if (judge(claim, subject).status == Status::fail) {
      ids += claim.id.substr(claim.id.find('/') + 1) + " ";
    }
  }
  return ids;
}

ErrorBounder spoiling_bounds(void (*spoil)(ErrorBounds&)) {
  return [spoil](const SampledFunction& table, const Coefficients<Wide>& spline, int order) {
    ErrorBounds bounds = proved_error(table, spline, order);
    spoil(bounds);
    return bounds;
  };
}

}  // namespace

BOOST_AUTO_TEST_SUITE(faults_in_error_bounds)

BOOST_AUTO_TEST_CASE(bounds_that_are_too_small_or_too_wide_are_caught) {
  const std::string all = "polynomials runge between-the-probes tension ";
  BOOST_TEST(failing_bounds(spoiling_bounds([](ErrorBounds& e) { e.upper *= 0.9999; })) == all);
  BOOST_TEST(failing_bounds(spoiling_bounds([](ErrorBounds& e) { e.upper *= 1.002; })) == all);
  BOOST_TEST(failing_bounds(spoiling_bounds([](ErrorBounds& e) { e.rms *= 1.002; })) ==
             "polynomials between-the-probes tension ");
}

BOOST_AUTO_TEST_CASE(bounds_that_miss_the_needle_or_the_tension_are_caught) {
  const auto blind = [](const SampledFunction& table, const Coefficients<Wide>& spline, int order) {
    const Formula flat("0*x");
    return proved_error(
        table.size < 1e-300 ? SampledFunction(flat, table.x, table.precision) : table, spline,
        order);
  };
  BOOST_TEST(failing_bounds(blind) == "between-the-probes ");
  const auto slack = [](const SampledFunction& table, Coefficients<Wide> spline, int order) {
    spline.tension.clear();
    return proved_error(table, spline, order);
  };
  BOOST_TEST(failing_bounds(slack) == "tension ");
}

BOOST_AUTO_TEST_CASE(a_wrong_end_changes_the_lebesgue_constant) {
  BOOST_TEST(failing_bounds(proved_error, with_fault(fault_named("natural-is-not")))
                 .find("lebesgue-constants") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(a_wrong_bound_on_a_table_is_caught) {
  const auto failing = [](double (*bound)(const TableBound&)) {
    const Claims claims =
        table_claims([=](const TabulationPlan& plan, const TableProgress& progress) {
          Tabulation found = tabulate(plan, progress);
          found.error.bound = bound(found.error);
          return found;
        });
    std::string ids;
    for (const Claim& claim : claims) {
      ids += judge(claim, our_fitters(Precision::binary64)).status == Status::fail ? claim.id : "";
    }
    return ids;
  };
  BOOST_TEST(failing([](const TableBound& error) { return 0.999 * error.bound; }) ==
             "tables/code-within-bound");
  // Without the rounding, where that matters.
  BOOST_TEST(failing([](const TableBound& error) {
               const double rounding = std::ranges::max(error.roundings);
               return rounding > error.bound / 100 ? std::ranges::max(error.errors) : error.bound;
             }) == "tables/code-within-bound");
  BOOST_TEST(
      failing([](const TableBound& error) { return 1.03 * error.bound; }).ends_with("is-tight"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace splineref::validation
