// Our fitters, the planted faults and other libraries, all through the protocol.
#include <map>
#include <utility>

#include "reports/tests/audit/support.hpp"
#include "validation/audit/properties/properties.hpp"
#include "validation/faults/faults.hpp"

namespace splineref::testing {
namespace {

using audit::Verdict;

void check_ours_strictly(const audit::Declaration& declared) {
  for (const audit::Outcome& outcome : audited(declared, started({stand_in_path()})).outcomes) {
    BOOST_TEST((outcome.verdict == Verdict::sound), name_of(declared)
                                                        << ", " << outcome.asked.request.id << ": "
                                                        << complaint_of(outcome));
  }
}

audit::Declaration declaration_exposing(const validation::Fault& fault) {
  audit::Declaration declared{reference::converted<double>(fault.exposed_by)};
  if (declared.options.has_own_knots()) {
    declared.options.weights().clear();
  }
  if (declared.options.extrapolation != reference::Extrapolation::error) {
    declared.outside = std::exchange(declared.options.extrapolation, {});
  }
  return declared;
}

audit::Audit check_library(const std::string& adapter, const audit::Declaration& declared,
                           std::string_view verdict) {
  audit::Audit result = audited(declared, started({adapter}));
  BOOST_TEST(name(result.verdict()) == verdict,
             name_of(declared) << " is " << name(result.verdict()) << ", not " << verdict);
  return result;
}

// The library's answers are those of our spline on the short ordinary tables.
void confirm_variant(const audit::Responder& library, const audit::Declaration& declared) {
  std::vector<audit::Case> cases = audit_cases(declared, audit::Depth::brief);
  std::erase_if(cases, [](const audit::Case& one) { return one.request.problem.x.size() < 5; });
  const audit::Audit result = run_audit(declared, cases, library);
  BOOST_TEST((result.verdict() > Verdict::skipped && result.verdict() < Verdict::wrong),
             name_of(declared) << ": " << diagnosis_text(result));
}

std::string failed_properties(const std::vector<std::string>& command, const char* list) {
  std::string failed;
  for (const audit::PropertyResult& result :
       audit::audit_properties({}, reports::properties_named(list), started(command)).results) {
    failed += result.holds() ? "" : name_of(result.property) + " ";
  }
  return failed;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(subjects)

BOOST_AUTO_TEST_CASE(our_fitters_pass_strictly) {
  for (const validation::MethodTraits& method : validation::methods()) {
    audit::Declaration declared{{.method = method.id}};
    check_ours_strictly(declared);
    if (method.takes_limiter && !method.is_slope_rule()) {
      declared.options.interpolation().limiter = reference::Limiter::monotone;
      check_ours_strictly(declared);
    }
    if (method.takes_knots) {
      check_ours_strictly(
          {{.method = method.id, .kind = reference::BasicLeastSquaresFit<double>{{0, 1, 3}}}});
    }
  }
}

BOOST_AUTO_TEST_CASE(our_ends_and_options_pass_strictly) {
  check_ours_strictly(declared_by({.ends = "not-a-knot"}));
  check_ours_strictly(declared_by({.smooth = "any"}));
  check_ours_strictly(declared_by({.left = "curvature", .right = "not-a-knot"}));
  check_ours_strictly(declared_by({.method = "hermite"}, true));
  check_ours_strictly(declared_by({.method = "local-parameter", .ends = "general=0.5,1"}));
  check_ours_strictly(
      declared_by({.method = "hyperbolic", .ends = "periodic", .tension_per_length = "2"}));
  check_ours_strictly(declared_by(
      {.method = "rational", .ends = "slope", .tension = "1,5", .extrapolate = "extend"}));
}

BOOST_AUTO_TEST_CASE(planted_faults_are_caught) {
  std::map<std::string, std::vector<audit::Case>> cases;
  for (const validation::Fault& fault : validation::faults()) {
    if (fault.symptom == validation::Symptom::none) {
      continue;
    }
    const audit::Declaration declared = declaration_exposing(fault);
    std::vector<audit::Case>& asked = cases[name_of(declared)];
    asked = asked.empty() ? audit_cases(declared) : asked;
    const bool wrong = fault.symptom == validation::Symptom::wrong;
    // The ordinary cases come first, and settle whether it is wrong.
    const auto end = std::ranges::find_if(asked, [&](const audit::Case& one) {
      return wrong && one.family.grade != audit::Grade::ordinary;
    });
    const audit::Audit result =
        run_audit(declared, {asked.begin(), end}, started({stand_in_path(), fault.id}));
    const auto shows = [](const audit::Outcome& outcome) {
      return outcome.verdict > Verdict::sound;
    };
    BOOST_TEST_MESSAGE(fault.id << ": " << name(result.verdict()) << ". "
                                << diagnosis_text(result));
    BOOST_TEST_CONTEXT(fault.id) {
      BOOST_TEST(std::ranges::any_of(result.outcomes, shows));
      BOOST_TEST((result.verdict() == Verdict::wrong) == wrong);
      BOOST_TEST(result.count(audit::ReplyKind::breakdown) == 0U);
      BOOST_TEST(diagnosis_text(result).empty() == !wrong);
    }
  }
}

BOOST_AUTO_TEST_CASE(gsl) {
  if (const std::string adapter = adapter_path("gsl"); !adapter.empty()) {
    const audit::Audit natural = check_library(adapter, {}, "fragile");
    BOOST_TEST(verdict_on(natural, "huge-x") == "fragile");
    BOOST_TEST(verdict_on(natural, "five-decades") == "sound");
    check_library(adapter, declared_by({.ends = "periodic"}), "fragile");
    check_library(adapter, declared_by({.method = "akima"}), "fragile");
    check_library(adapter, declared_by({.method = "steffen"}), "fragile");
    check_library(adapter, declared_by({.method = "pchip"}), "skipped");
    confirm_variant(started({adapter}), declared_by({.method = "linear"}));
  }
}

BOOST_AUTO_TEST_CASE(alglib) {
  if (const std::string adapter = adapter_path("alglib"); !adapter.empty()) {
    BOOST_TEST(verdict_on(check_library(adapter, {}, "fragile"), "unordered-x") == "sound");
    check_library(adapter, declared_by({.left = "slope", .right = "curvature"}), "fragile");
    confirm_variant(started({adapter}), declared_by({.ends = "parabolic"}));
    confirm_variant(started({adapter}), declared_by({.method = "akima", .end_rule = "parabola"}));
    check_library(adapter, declared_by({.ends = "periodic"}), "fragile");
    check_library(adapter, declared_by({.method = "hermite"}, true), "fragile");
  }
}

BOOST_AUTO_TEST_CASE(boost_math) {
  if (const std::string adapter = adapter_path("boost"); !adapter.empty()) {
    check_library(adapter, declared_by({.ends = "slope"}), "sound");
    confirm_variant(started({adapter}), declared_by({.method = "pchip", .end_rule = "secant"}));
    check_library(adapter, declared_by({.method = "hermite"}, true), "fragile");
  }
}

BOOST_AUTO_TEST_CASE(boost_1_74_misjudges_its_right_slope) {
  if (BOOST_VERSION / 100 != 1074) {
    std::cout << "SKIPPED: this is not Boost 1.74\n";
  } else if (const std::string adapter = adapter_path("boost"); !adapter.empty()) {
    const audit::Audit result =
        check_library(adapter, declared_by({.ends = "not-a-knot"}), "wrong");
    BOOST_TEST(says(diagnosis_text(result), "y = 0,1,4,9,16,25,36,49,64,81"));
    BOOST_TEST(says(diagnosis_text(result), "its right slope is 10 in place of 18"));
  }
}

BOOST_AUTO_TEST_CASE(scipy) {
  const std::string adapter = adapter_path("scipy");
  if (adapter.empty()) {
    return;
  }
  const audit::Responder library = started({adapter});
  for (const audit::Declaration& declared :
       {declared_by({}), declared_by({.ends = "not-a-knot"}), declared_by({.ends = "periodic"}),
        declared_by({.left = "slope", .right = "curvature"}), declared_by({.method = "pchip"}),
        declared_by({.method = "akima"}), declared_by({.method = "hermite"}, true)}) {
    BOOST_TEST(name(audited(declared, library).verdict()) == "fragile", name_of(declared));
  }
  BOOST_TEST(name(audited(declared_by({.knots = "0,1,3"}), library).verdict()) == "sound");
  const audit::Audit smoothing = audited(declared_by({.smooth = "any"}), library);
  BOOST_TEST(verdict_on(smoothing, "weighted") == "sound");
}

BOOST_AUTO_TEST_CASE(scipys_quintic_is_c2_and_linear_and_its_quadratic_is_not_c2) {
  if (const std::string adapter = adapter_path("scipy"); !adapter.empty()) {
    BOOST_TEST(failed_properties({adapter, "5"}, "c2,linear,reproduces=5,order=6,local") ==
               "local ");
    BOOST_TEST(failed_properties({adapter, "2"}, "c1,c2") == "c2 ");
  }
}

BOOST_AUTO_TEST_CASE(r) {
  if (const std::string adapter = adapter_path("r"); !adapter.empty()) {
    const audit::Responder library = started({adapter});
    audit::Declaration hyman = declared_by({.ends = "fmm", .limiter = "hyman"});
    hyman.scope.monotone_data = true;
    for (const audit::Declaration& declared :
         {declared_by({}), declared_by({.ends = "fmm"}), declared_by({.ends = "periodic"}),
          declared_by({.method = "fritsch-carlson"}), hyman}) {
      confirm_variant(library, declared);
    }
  }
}

BOOST_AUTO_TEST_CASE(quantlib) {
  if (const std::string adapter = adapter_path("quantlib"); !adapter.empty()) {
    const audit::Responder library = started({adapter});
    for (const audit::Declaration& declared :
         {declared_by({.ends = "lagrange"}), declared_by({.limiter = "dougherty"}),
          declared_by({.method = "hermite", .ends = "parabolic"}),
          declared_by({.method = "kruger"}), declared_by({.method = "pchip"})}) {
      confirm_variant(library, declared);
    }
    BOOST_TEST(failed_properties({adapter, "Akima"}, "scaling,local") == "scaling ");
    BOOST_TEST(failed_properties({adapter, "FritschButland"}, "monotone,local") == "monotone ");
  }
}

BOOST_AUTO_TEST_CASE(gnu_spline) {
  const std::string adapter = adapter_path("gnu-spline");
  if (adapter.empty()) {
    return;
  }
  // Every point takes a process, so two families stand for all.
  for (const auto& [sigma, verdict] : {std::pair("1", "sound"), {"0.01", "inaccurate"}}) {
    const auto declared = declared_by({.method = "hyperbolic", .tension_per_length = sigma});
    std::vector<audit::Case> cases = audit_cases(declared);
    std::erase_if(cases, [](const audit::Case& one) {
      return one.family.name != "uneven" && one.family.name != "timestamps";
    });
    BOOST_TEST(name(run_audit(declared, cases, started({adapter})).verdict()) == verdict);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace splineref::testing
