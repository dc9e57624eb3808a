// Verdicts, diagnosis and shrinking, on our fitters with something changed.
#include <cmath>

#include "reports/sections/audit/wording.hpp"
#include "reports/tests/audit/mutants.hpp"
#include "validation/gate/gate.hpp"

namespace splineref::testing {
namespace {

audit::Audit audited_as_natural(const audit::Responder& responder) {
  static const std::vector<audit::Case> cases = audit::audit_cases({});
  return audit::run_audit({}, cases, responder);
}

std::size_t warnings_among(const std::vector<validation::Finding>& findings) {
  return std::ranges::count_if(
      findings, [](const auto& finding) { return finding.status != validation::Status::pass; });
}

}  // namespace

BOOST_AUTO_TEST_SUITE(verdicts)

BOOST_AUTO_TEST_CASE(ten_digits_part_wrong_from_inaccurate) {
  const auto off_by_1e9 = audited_as_natural(mapping_values([](double v) { return v + v * 1e-9; }));
  BOOST_TEST(name(off_by_1e9.verdict()) == "wrong");
  const auto off_by_1e11 =
      audited_as_natural(mapping_values([](double v) { return v + v * 1e-11; }));
  BOOST_TEST(name(off_by_1e11.verdict()) == "inaccurate");
  BOOST_TEST(verdict_on(off_by_1e11, "uneven") == "sound");
  const auto off_by_1e14 =
      audited_as_natural(mapping_values([](double v) { return v + v * 1e-14; }));
  BOOST_TEST(name(off_by_1e14.verdict()) == "sound");
}

BOOST_AUTO_TEST_CASE(refusing_a_short_table_is_fragile_and_a_long_one_wrong) {
  const auto refusing = [](std::size_t points) {
    return audited_as_natural(altering([points](const Request& request, Reply& reply) {
      reply.kind = request.problem.x.size() == points ? ReplyKind::refusal : reply.kind;
    }));
  };
  BOOST_TEST(name(refusing(2).verdict()) == "fragile");
  BOOST_TEST(name(refusing(1000).verdict()) == "wrong");
}

BOOST_AUTO_TEST_CASE(only_a_least_size_excuses_a_crash) {
  const auto failing = [](std::size_t points, ReplyKind kind) {
    const auto result = audited_as_natural(altering([=](const Request& request, Reply& reply) {
      reply.kind = request.problem.x.size() == points ? kind : reply.kind;
    }));
    return name(result.verdict());
  };
  BOOST_TEST(failing(2, ReplyKind::breakdown) == "fragile");
  BOOST_TEST(failing(4, ReplyKind::breakdown) == "wrong");
  BOOST_TEST(failing(2, ReplyKind::silence) == "slow");
}

BOOST_AUTO_TEST_CASE(a_new_crash_among_warnings_is_a_regression) {
  const auto findings = [](double geometric_error, ReplyKind first) {
    return findings_of(audited_as_natural(altering([=](const Request& request, Reply& reply) {
                         if (request.id.starts_with("geometric")) {
                           reply.values.back() += geometric_error;
                           reply.kind = request.id.starts_with("geometric-1") ? first : reply.kind;
                         }
                       })),
                       false);
  };
  for (const double error : {1e-6, 1e300}) {
    const auto changes = validation::compare_with_baseline(findings(error, ReplyKind::values),
                                                           findings(error, ReplyKind::breakdown));
    BOOST_TEST(std::ranges::any_of(changes, &validation::Change::is_regression));
  }
}

BOOST_AUTO_TEST_CASE(derivatives_alone_check_nothing) {
  const auto result = audited_as_natural(altering([](const Request& request, Reply& reply) {
    reply.kind = request.derivative == 0 ? ReplyKind::unsupported : reply.kind;
  }));
  BOOST_TEST(name(result.verdict()) == "skipped");
}

BOOST_AUTO_TEST_CASE(a_declared_tension_per_length_is_never_changed) {
  const auto declared = declared_by({.method = "hyperbolic", .tension_per_length = "2.5"});
  const auto result = audited(declared, always_computing(declared.options));
  BOOST_TEST(name(result.verdict()) == "sound");
}

BOOST_AUTO_TEST_CASE(a_failure_on_the_order_of_the_points_is_shrunk) {
  const auto result = audited_as_natural([](Request request) {
    std::ranges::sort(request.at);
    return our_reply(request);
  });
  BOOST_TEST(result.example.value().asked.request.problem.x.size() == 3U);
}

BOOST_AUTO_TEST_CASE(accepting_or_crashing_on_bad_tables_is_fragile) {
  for (const ReplyKind kind : {ReplyKind::values, ReplyKind::breakdown}) {
    const auto result = audited_as_natural(altering([kind](const Request& request, Reply& reply) {
      if (reply.kind == ReplyKind::refusal) {
        reply = {kind, std::vector<double>(request.at.size())};
      }
    }));
    BOOST_TEST(name(result.verdict()) == "fragile");
    for (const char* family : {"repeated-x", "unordered-x", "one-point", "missing-y"}) {
      BOOST_TEST(verdict_on(result, family) == "fragile");
    }
  }
}

BOOST_AUTO_TEST_CASE(refusing_only_bad_tables_checks_nothing) {
  const auto result = audited_as_natural(altering([](const Request& /*request*/, Reply& reply) {
    reply.kind = reply.kind == ReplyKind::values ? ReplyKind::unsupported : reply.kind;
  }));
  BOOST_TEST((findings_of(result, false).front().status == validation::Status::fail));
}

BOOST_AUTO_TEST_CASE(a_third_silence_ends_the_audit) {
  const auto result = audited_as_natural(altering([](const Request& /*request*/, Reply& reply) {
    reply.kind = reply.kind == ReplyKind::refusal ? ReplyKind::silence : reply.kind;
  }));
  BOOST_TEST(result.count(ReplyKind::silence) == 3U);
  BOOST_TEST(result.stopped() != nullptr);
}

BOOST_AUTO_TEST_CASE(a_timeout_on_a_long_table_is_slow_and_the_rest_is_audited) {
  const auto result = audited_as_natural(altering([](const Request& request, Reply& reply) {
    reply.kind = request.problem.x.size() > 50 ? ReplyKind::silence : reply.kind;
  }));
  BOOST_TEST(name(result.verdict()) == "slow");
  BOOST_TEST(result.count(ReplyKind::silence) == 1U);
  BOOST_TEST(verdict_on(result, "missing-y") == "sound");
}

BOOST_AUTO_TEST_CASE(curvature_from_beyond_an_end_knot_is_one_warning) {
  const auto zeroing = [](double reach) {
    return audited(
        declared_by({.ends = "slope"}), altering([reach](const Request& request, Reply& reply) {
          for (std::size_t i = 0; i < reply.values.size(); ++i) {
            if (request.derivative == 2 && request.at[i] >= request.problem.x.back() - reach) {
              reply.values[i] = 0;
            }
          }
        }));
  };
  const audit::Audit at_the_knot = zeroing(0);
  BOOST_TEST(name(at_the_knot.verdict()) == "fragile");
  BOOST_TEST(warnings_among(findings_of(at_the_knot, false)) == 1U);
  BOOST_TEST(reports::complaint_lines(at_the_knot).size() == 1U);
  BOOST_TEST(name(zeroing(1e-6).verdict()) == "wrong");
}

BOOST_AUTO_TEST_CASE(shrinking_keeps_the_worst_fault) {
  // On more than eight points, one y is read from the wrong row.
  const auto wrong_index = misreading_as([](DoubleProblem& p) {
    if (p.x.size() > 8) {
      p.y[7] = p.y[6];
    }
  });
  const auto result = audited_as_natural(mapping_values(in_float, wrong_index));
  BOOST_TEST(result.example.value().error.value() > 0.01);
  BOOST_TEST(result.example.value().asked.request.problem.x.size() == 9U);
  BOOST_TEST(result.curves.value().asked.request.at.size() > 100U);
  BOOST_TEST(!diagnosis_text(result).starts_with("It is the declared spline"));
}

BOOST_AUTO_TEST_CASE(prose_quotes_the_worst_figure_of_the_row) {
  const auto result = audited_as_natural(altering([](const Request& request, Reply& reply) {
    if (request.id.starts_with("geometric")) {
      std::ranges::transform(reply.values, reply.values.begin(), [&](double v) {
        return v * (request.derivative == 1 ? 1.00002 : 1 + 2e-9);
      });
    }
  }));
  BOOST_TEST(says(reports::complaint_lines(result).at(0), "holds 4.6 digits of the slope"));
  BOOST_TEST(says(terminal_text(reports::family_grid(result)), " 4.6 "));
}

BOOST_AUTO_TEST_CASE(single_precision_has_inputs_and_limits_of_its_own) {
  const audit::Declaration declared{.scope = {.format = audit::Format::binary32}};
  const std::vector<audit::Case> cases = audit_cases(declared);
  for (const audit::Case& asked : cases) {
    for (const auto* numbers : {&asked.request.problem.x, &asked.request.at}) {
      BOOST_TEST(std::ranges::all_of(*numbers, [](double v) { return in_float(v) == v; }));
    }
  }
  const auto sound = run_audit(declared, cases, mapping_values(in_float));
  BOOST_TEST(name(sound.verdict()) == "sound");
  BOOST_TEST(findings_of(sound, false).at(1).id == "audit-cubic-natural/uneven-value/float");
  const auto off = mapping_values([](double v) { return in_float(v * 1.001); });
  BOOST_TEST(name(run_audit(declared, cases, off).verdict()) == "wrong");
}

BOOST_AUTO_TEST_CASE(monotone_data_suits_a_program_that_takes_no_other) {
  const auto fussy = altering([](const Request& request, Reply& reply) {
    reply.kind = audit::is_monotone(request.problem.y) ? reply.kind : ReplyKind::refusal;
  });
  BOOST_TEST(says(diagnosis_text(audited_as_natural(fussy)), "--monotone-data"));
  BOOST_TEST(name(audited({.scope = {.monotone_data = true}}, fussy).verdict()) == "sound");
}

BOOST_AUTO_TEST_CASE(calculus_catches_a_wrong_integral_and_a_lost_root) {
  const audit::Declaration declared{.scope = {.calculus = true}};
  const std::vector<audit::Case> cases = audit_cases(declared, audit::Depth::brief);
  BOOST_TEST(name(run_audit(declared, cases, our_reply).verdict()) == "sound");
  const auto unsigned_area = run_audit(declared, cases, [](Request request) {
    for (std::size_t i = 0; i < request.from.size(); ++i) {
      std::tie(request.from[i], request.at[i]) = std::minmax({request.from[i], request.at[i]});
    }
    return our_reply(request);
  });
  BOOST_TEST(says(diagnosis_text(unsigned_area), "the integrals are not"));
  const auto first_root =
      run_audit(declared, cases, altering([](const Request& request, Reply& reply) {
                  if (request.level && reply.values.size() > 1) {
                    reply.values.resize(1);
                  }
                }));
  BOOST_TEST(says(complaint_of(first_root.example.value()), "finds 1 in place of"));
}

BOOST_AUTO_TEST_CASE(a_tie_of_akimas_weights_is_not_asked) {
  const DoubleProblem corner{
      .method = Method::akima, .x = {0, 1, 2, 3, 4, 5}, .y = {1, 1, 1, 2, 3, 4}};
  BOOST_TEST(audit::cases_of({{}, corner}, "tie").empty());
}

BOOST_AUTO_TEST_CASE(other_ends_are_named_and_the_failure_is_shrunk) {
  const auto result = audited_as_natural(misreading_as([](DoubleProblem& p) {
    p.interpolation().left.kind = p.interpolation().right.kind = EndKind::not_a_knot;
  }));
  BOOST_TEST(says(diagnosis_text(result), "cubic with not-a-knot ends"));
  BOOST_TEST(result.example.value().asked.request.problem.x.size() == 3U);
}

BOOST_AUTO_TEST_CASE(a_failure_on_long_tables_shrinks_to_whole_numbers) {
  const auto result = audited_as_natural(altering([](const Request& request, Reply& reply) {
    if (request.problem.x.size() > 40) {
      reply.values.back() += 1;
    }
  }));
  const DoubleProblem& example = result.example.value().asked.request.problem;
  BOOST_TEST(example.x.size() == 41U);
  BOOST_TEST(example.x.back() == 40);
  BOOST_TEST(example.y[7] == audit::to_digits(example.y[7], 1));
  BOOST_TEST(says(diagnosis_text(result), "Only the last knot"));
}

BOOST_AUTO_TEST_CASE(known_variants_are_named) {
  const auto names = [](const audit::Audit& result, std::string_view words) {
    BOOST_TEST(says(diagnosis_text(result), words));
  };
  names(audited_as_natural(always_computing({.method = Method::local_parameter})),
        "even steps assumed");
  names(audited_as_natural(mapping_values([](double v) { return audit::to_digits(v, 6); })),
        "17 significant digits");
  names(audited_as_natural(mapping_values(in_float)), "--precision float");
  names(audited_as_natural([](Request request) {
          request.derivative = 0;
          return our_reply(request);
        }),
        "`derivative` is ignored");
  names(audited(declared_by({.ends = "slope"}), misreading_as([](DoubleProblem& p) {
                  std::swap(p.interpolation().left, p.interpolation().right);
                })),
        "swapped");
  for (const char* method : {"pchip", "akima"}) {
    names(audited(declared_by({.method = method}), misreading_as([](DoubleProblem& p) {
                    p.interpolation().end_rule = reference::EndRule::secant;
                  })),
          std::string(method) + " with the secant end rule");
  }
  names(audited(declared_by({.method = "hyperbolic", .tension = "3"}),
                always_computing({.method = Method::hyperbolic, .tension_per_length = 3})),
        "tension per unit of x");
}

BOOST_AUTO_TEST_CASE(a_wrong_spline_with_an_end_rule_is_diagnosed) {
  const auto result = audited(declared_by({.method = "hermite", .end_rule = "secant"}),
                              mapping_values([](double v) { return v + 0.01; }));
  BOOST_TEST(name(result.verdict()) == "wrong");
  BOOST_TEST(says(diagnosis_text(result), "No known variant"));
}

BOOST_AUTO_TEST_CASE(an_error_that_grows_with_the_table_is_no_variant) {
  const auto result = audited_as_natural(altering([](const Request& request, Reply& reply) {
    const std::size_t points = request.problem.x.size();
    if (points > 10) {
      reply.values[5] += points > 100 ? 1 : 1e-6;
    }
  }));
  BOOST_TEST(diagnosis_text(result) == "It fails only on the longer tables. ");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace splineref::testing
