// The property checks, on splines whose properties are known.
#include "validation/audit/properties/properties.hpp"

#include "reports/tests/audit/mutants.hpp"

namespace splineref::testing {
namespace {

audit::Responder values_alone(const audit::Responder& responder) {
  return [responder](const Request& request) {
    return request.derivative == 0 ? responder(request) : Reply{ReplyKind::unsupported};
  };
}

std::string held_by(const audit::Responder& responder, const audit::Declaration& asked) {
  std::string names;
  for (const audit::PropertyResult& result : profile_of(asked, responder).results) {
    names += result.holds() ? name_of(result.property) + " " : "";
  }
  return names;
}

audit::PropertyResult checked_for(const char* property, const audit::Responder& responder,
                                  const audit::Declaration& asked = {}) {
  return audit_properties(asked, reports::properties_named(property), responder).results.at(0);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(properties)

BOOST_AUTO_TEST_CASE(profiles_are_those_of_theory) {
  for (const auto& [flags, profile] : std::vector<std::pair<reports::MethodFlags, std::string>>{
           {{}, "interpolates c1 c2 reproduces=1 order=2 linear mirror scaling "},
           {{.ends = "slope"}, "interpolates c1 c2 reproduces=3 order=4 linear mirror scaling "},
           {{.ends = "periodic"}, "interpolates c1 c2 reproduces=0 order=4 linear mirror scaling "},
           {{.method = "pchip"},
            "interpolates c1 reproduces=1 order=3 monotone local mirror scaling "},
           {{.method = "linear"},
            "interpolates reproduces=1 order=2 monotone local linear mirror scaling "}}) {
    BOOST_TEST(held_by(values_alone(our_reply), declared_by(flags)) == profile);
  }
}

BOOST_AUTO_TEST_CASE(float_tells_c1_from_c2) {
  const audit::Responder single = values_alone(mapping_values(in_float));
  audit::Declaration asked{.scope = {.format = audit::Format::binary32}};
  BOOST_TEST(says(held_by(single, asked), "interpolates c1 c2 reproduces=1 order=2 linear mirror"));
  asked.options.method = Method::hermite;
  BOOST_TEST(says(held_by(single, asked), "interpolates c1 reproduces=1"));
}

BOOST_AUTO_TEST_CASE(neither_a_sharp_bend_nor_short_printing_is_a_jump) {
  for (const char* tension : {"0.5", "30", "1000"}) {
    const auto asked = declared_by({.method = "hyperbolic", .tension = tension});
    BOOST_TEST(checked_for("c2", our_reply, asked).holds(), tension);
  }
  BOOST_TEST(
      checked_for("c2", mapping_values([](double v) { return audit::to_digits(v, 12); })).holds());
}

BOOST_AUTO_TEST_CASE(a_small_jump_and_a_wrong_derivative_are_seen) {
  const auto kinked = altering([](const Request& request, Reply& reply) {
    for (std::size_t i = 0; i < reply.values.size(); ++i) {
      reply.values[i] += 1e-6 * std::pow(std::max(0.0, request.at[i] - request.problem.x[2]), 2);
    }
  });
  BOOST_TEST(checked_for("c1", values_alone(kinked)).holds());
  BOOST_TEST(
      says(complaint_of(checked_for("c2", values_alone(kinked)).example.value()), "jumps from"));
  const auto halved = altering([](const Request& request, Reply& reply) {
    for (double& value : reply.values) {
      value /= request.derivative + 1;
    }
  });
  BOOST_TEST(says(complaint_of(checked_for("c1", halved).example.value()), "reports the slope"));
}

BOOST_AUTO_TEST_CASE(each_failure_has_a_small_example) {
  const auto lopsided =
      misreading_as([](DoubleProblem& p) { p.interpolation().left = {EndKind::slope, 1}; });
  const auto raised = mapping_values([](double v) { return v + 1e-6; });
  const auto akima = always_computing({.method = Method::akima});
  for (const auto& [property, responder] :
       std::vector<std::pair<const char*, audit::Responder>>{{"interpolates", raised},
                                                             {"c2", akima},
                                                             {"reproduces=2", our_reply},
                                                             {"monotone", our_reply},
                                                             {"local", our_reply},
                                                             {"linear", akima},
                                                             {"mirror", lopsided},
                                                             {"scaling", lopsided}}) {
    const audit::PropertyResult result = checked_for(property, responder);
    BOOST_TEST(!result.holds(), property);
    BOOST_TEST(result.example.value().requests.at(0).problem.x.size() <= 7U, property);
  }
  BOOST_TEST(says(complaint_of(checked_for("order=4", our_reply).example.value()), "at order 2"));
}

BOOST_AUTO_TEST_CASE(a_limiter_may_hold_only_on_monotone_data) {
  audit::Declaration asked = declared_by({.limiter = "kluge"});
  BOOST_TEST(
      says(reports::remark_of(checked_for("monotone", our_reply, asked)), "--monotone-data"));
  asked.scope.monotone_data = true;
  BOOST_TEST(checked_for("monotone", our_reply, asked).holds());
}

BOOST_AUTO_TEST_CASE(a_property_that_nothing_shows_does_not_hold) {
  const auto idle = offering([](const DoubleProblem& /*any*/) { return false; });
  BOOST_TEST(held_by(idle, {}).empty());
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace splineref::testing
