// What the audit makes of a program when no method is declared.
#include "validation/audit/identify/inventory.hpp"

#include <set>

#include "reference/datasets/random.hpp"
#include "reports/tests/audit/mutants.hpp"
#include "validation/audit/identify/questioning.hpp"
#include "validation/audit/identify/rules.hpp"

namespace splineref::testing {
namespace {

// The cubic with three kinds of end, and no option.
audit::Responder three_ends(const audit::Responder& responder = our_reply) {
  return offering(
      [](const DoubleProblem& p) {
        const std::set known{EndKind::natural, EndKind::curvature, EndKind::not_a_knot};
        return p.method == Method::cubic && !p.has_residuals() && !p.is_limited() &&
               known.contains(p.left_end().kind) && known.contains(p.right_end().kind);
      },
      responder);
}

// Each spline's name, with a question mark unless it is what it is audited as.
std::string identities_of(const audit::Responder& responder) {
  std::string names;
  for (const audit::Identity& identity : audit::identify(responder).identities) {
    names += (identity.declared ? name_of(*identity.declared) : "") + (identity.known ? " " : "? ");
  }
  return names;
}

std::string wrong_splines(const audit::Responder& responder) {
  std::string names;
  for (const audit::InventoryItem& item : audit::take_inventory(responder, {}).items) {
    names += item.audit.value().verdict() == audit::Verdict::wrong
                 ? name_of(item.audit.value().declared) + " "
                 : "";
  }
  return names;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(inventory)

BOOST_AUTO_TEST_CASE(no_row_of_the_table_is_hidden_by_an_earlier_one) {
  for (const audit::Rule& rule : audit::identification_rules) {
    bool decides = false;
    for (unsigned signs = 0; signs < 2U << static_cast<unsigned>(audit::Sign::reads_method);
         ++signs) {
      const auto shows = [&](audit::Sign sign) {
        return (signs >> static_cast<unsigned>(sign)) % 2 == 1;
      };
      decides = decides || rule_for(rule.word, rule.response, shows) == &rule;
    }
    BOOST_TEST(decides, "row " << &rule - audit::identification_rules.data() + 1);
  }
}

BOOST_AUTO_TEST_CASE(each_method_is_identified) {
  for (const validation::MethodTraits& method : validation::methods()) {
    for (audit::Declaration declared : audit::with_each_kind_of_end(method)) {
      declared.free_left = declared.free_right = false;
      declared.options.tension.assign(method.takes_tension ? 1 : 0, 2.5);
      const EndKind kind = declared.options.left_end().kind;
      // A curvature of zero is natural, and the search for a tension is slow.
      if (kind == EndKind::natural || (kind != EndKind::curvature && method.id == Method::cubic)) {
        BOOST_TEST(identities_of(always_computing(declared.options)) == name_of(declared) + " ");
      }
    }
  }
}

// Or a program could be audited as a spline that it only resembles, and be called wrong.
BOOST_AUTO_TEST_CASE(splines_that_agree_on_the_identifying_tables_agree_everywhere) {
  const audit::Responder ours = our_reply;
  audit::Questioning questioning(ours);
  reference::Random random(1);
  std::vector<Request> trials(20);
  for (Request& trial : trials) {
    for (int i = 0; i < 12; ++i) {
      trial.problem.x.push_back(i + random.uniform(0, 0.8));
      trial.problem.y.push_back(random.uniform(-1, 1) * random.log_uniform(0.01, 1));
      trial.at.push_back(trial.problem.x[0] + i * 0.9);
    }
  }
  for (const validation::MethodTraits& method : validation::methods()) {
    std::vector<audit::Declaration> all = with_each_option(audit::with_each_kind_of_end(method)[0]);
    all.insert(all.begin(), audit::with_each_kind_of_end(method)[0]);
    for (const audit::Declaration& declared : all) {
      const audit::Answers& answers = questioning.ask(declared);
      BOOST_TEST(answers.as_asked, name_of(declared));
      const auto agree = [&](const Request& trial) {
        return audit::gap_between(model_of(declared)(trial),
                                  model_of(answers.first().asked)(trial)) < 1e-12;
      };
      BOOST_TEST((answers.twin == nullptr || std::ranges::all_of(trials, agree)),
                 name_of(declared) << " passes for " << name_of(answers.first().asked));
    }
  }
}

BOOST_AUTO_TEST_CASE(every_pairing_of_ends_is_audited) {
  BOOST_TEST(audit::identify(three_ends()).identities.size() == 9U);
  BOOST_TEST(wrong_splines(three_ends(misreading_as([](DoubleProblem& p) {
               if (p.right_end().kind == EndKind::not_a_knot) {
                 p.interpolation().left.value = 0;
               }
             }))) == "cubic-curvature-not-a-knot ");
}

BOOST_AUTO_TEST_CASE(a_derivative_that_is_wrong_for_one_kind_of_end_is_caught) {
  const auto wrong_slope = altering([](const Request& request, Reply& reply) {
    if (request.derivative == 1 && request.problem.left_end().kind == EndKind::not_a_knot) {
      std::ranges::transform(reply.values, reply.values.begin(), [](double v) { return v / 2; });
    }
  });
  BOOST_TEST(wrong_splines(three_ends(wrong_slope)) ==
             "cubic-not-a-knot cubic-not-a-knot-natural cubic-not-a-knot-curvature ");
}

BOOST_AUTO_TEST_CASE(an_end_that_is_read_is_owed) {
  const auto names = identities_of(
      three_ends(misreading_as([](DoubleProblem& p) { p.interpolation().left.value *= -1; })));
  BOOST_TEST(says(names, "cubic-curvature? "));
}

BOOST_AUTO_TEST_CASE(an_old_adapter_may_crash_on_new_words_or_have_a_default) {
  for (const bool crashes : {true, false}) {
    const audit::Responder old = [crashes](Request request) {
      DoubleProblem& p = request.problem;
      auto left = p.left_end();
      auto right = p.right_end();
      for (auto* end : {&left, &right}) {
        if (crashes && end->kind > EndKind::general) {
          return Reply{ReplyKind::breakdown};
        }
        end->kind = end->kind == EndKind::slope ? end->kind : EndKind::natural;
      }
      p = {.x = p.x, .y = p.y, .kind = reference::BasicInterpolation<double>{left, right}};
      return our_reply(request);
    };
    BOOST_TEST(identities_of(old) ==
               "cubic-natural cubic-slope cubic-natural-slope cubic-slope-natural ");
    BOOST_TEST(
        says(reports::excuse_text(unknown_word(declared_by({.limiter = "hyman"}), old).value()),
             "ignores"));
    BOOST_TEST(unknown_word(declared_by({.ends = "fmm"}), old).has_value() == crashes);
  }
}

BOOST_AUTO_TEST_CASE(a_program_that_takes_one_kind_for_both_ends_is_not_held_to_pairings) {
  const auto found = audit::identify(offering(
      [](const DoubleProblem& p) { return p.left_end().kind != EndKind::curvature; },
      three_ends(misreading_as([](DoubleProblem& p) { p.interpolation().right = p.left_end(); }))));
  BOOST_TEST(says(reports::note_sentence(found.notes.at(0)), "unlike ends"));
  BOOST_TEST(std::ranges::all_of(found.identities, &audit::Identity::known));
}

BOOST_AUTO_TEST_CASE(a_program_that_needs_a_key_or_monotone_data_is_identified) {
  const auto needing = [](const std::function<bool(const DoubleProblem&)>& has) {
    return identities_of([=](const Request& request) {
      return has(request.problem) ? our_reply(request) : Reply{ReplyKind::refusal};
    });
  };
  BOOST_TEST(says(needing(&DoubleProblem::has_own_knots), "cubic-least-squares "));
  BOOST_TEST(needing(&DoubleProblem::has_slopes) == "hermite-given-slopes ");
  BOOST_TEST(needing([](const DoubleProblem& p) {
               return p.method == Method::cubic && p.left_end().kind == EndKind::fmm &&
                      p.right_end().kind == EndKind::fmm && audit::is_monotone(p.y) &&
                      p.interpolation().limiter == reference::Limiter::hyman;
             }) == "cubic-fmm-limiter=hyman-monotone-data ");
}

BOOST_AUTO_TEST_CASE(a_program_that_crashes_without_a_tension_is_identified) {
  BOOST_TEST(says(identities_of([](Request request) {
                    request.problem.method = Method::rational;
                    return request.problem.tension.empty() ? Reply{ReplyKind::breakdown}
                                                           : our_reply(request);
                  }),
                  "rational-natural "));
}

BOOST_AUTO_TEST_CASE(a_word_that_changes_the_answers_is_audited) {
  const auto spoiling = [](const std::function<bool(const DoubleProblem&)>& when, double error) {
    return identities_of([=](const Request& request) {
      const auto spoiled = altering([=](const Request& /*request*/, Reply& reply) {
        std::ranges::for_each(reply.values, [=](double& value) { value += error; });
      });
      return when(request.problem) ? spoiled(request) : three_ends()(request);
    });
  };
  const auto hyman = [](const DoubleProblem& p) {
    return p.limiter() == reference::Limiter::hyman;
  };
  const auto fmm = [](const DoubleProblem& p) { return p.left_end().kind == EndKind::fmm; };
  BOOST_TEST(says(spoiling(hyman, 0.01), "cubic-natural-limiter=hyman? "));
  BOOST_TEST(says(spoiling(fmm, 0.01), "cubic-fmm? "));
  BOOST_TEST(says(spoiling(&DoubleProblem::has_own_knots, 0.01), "cubic-least-squares? "));
  // NaN for a newer word only shows that the adapter does not know it.
  BOOST_TEST(!contains(spoiling(hyman, NAN), "hyman"));
  BOOST_TEST(!contains(spoiling(fmm, NAN), "fmm"));
  BOOST_TEST(!contains(spoiling(&DoubleProblem::has_own_knots, NAN), "least-squares"));
}

BOOST_AUTO_TEST_CASE(a_crash_on_one_pairing_of_ends_is_audited) {
  const auto crashing = altering([](const Request& request, Reply& reply) {
    if (request.problem.left_end().kind == EndKind::curvature &&
        request.problem.right_end().kind == EndKind::natural) {
      reply = {ReplyKind::breakdown};
    }
  });
  BOOST_TEST(says(identities_of(three_ends(crashing)), "cubic-curvature-natural? "));
}

BOOST_AUTO_TEST_CASE(one_method_in_place_of_another_is_noted) {
  const auto found = audit::identify(offering(
      [](const DoubleProblem& p) {
        return p.method == Method::pchip || p.method == Method::steffen;
      },
      misreading_as([](DoubleProblem& p) { p.method = Method::pchip; })));
  BOOST_TEST(reports::note_sentence(found.notes.at(0)) == "Asked for steffen, it gives pchip.");
}

BOOST_AUTO_TEST_CASE(every_stage_gives_up_after_the_same_timeouts) {
  const std::vector<audit::Case> cases = audit::audit_cases({}, audit::Depth::brief);
  const std::vector<std::function<void(const audit::Responder&)>> stages{
      [](const audit::Responder& program) { audit::identify(program); },
      [](const audit::Responder& program) { audit::profile_of({}, program); },
      [&](const audit::Responder& program) { audit::run_audit({}, cases, program); }};
  for (const auto& stage : stages) {
    for (const int answers : {0, 8}) {
      int requests = 0;
      stage([&](const Request& request) {
        return ++requests > answers ? Reply{ReplyKind::silence} : our_reply(request);
      });
      BOOST_TEST(requests - answers == (answers == 0 ? 1 : 3));
    }
  }
}

BOOST_AUTO_TEST_CASE(one_timeout_withholds_no_table_from_the_properties) {
  std::size_t slow_rows = 0;
  std::size_t longest_asked = 0;
  audit::profile_of({}, [&](const Request& request) {
    const std::size_t rows = request.problem.x.size();
    const bool slow = slow_rows == 0 && longest_asked > 0 && rows > longest_asked;
    slow_rows = slow ? rows : slow_rows;
    longest_asked = std::max(longest_asked, rows);
    return slow ? Reply{ReplyKind::silence} : our_reply(request);
  });
  BOOST_TEST((slow_rows > 0 && longest_asked > slow_rows));
}

BOOST_AUTO_TEST_CASE(timeouts_do_not_hold_up_the_shrinking) {
  int timeouts = 0;
  const auto wrong = mapping_values([](double v) { return v + 0.01; });
  const auto result = audit::run_audit({}, audit::audit_cases({}, audit::Depth::brief),
                                       [&](const Request& request) {
                                         const bool slow = request.id.starts_with("example");
                                         timeouts += slow ? 1 : 0;
                                         return slow ? Reply{ReplyKind::silence} : wrong(request);
                                       });
  BOOST_TEST(result.example.has_value());
  BOOST_TEST((timeouts > 0 && timeouts <= 3));
}

BOOST_AUTO_TEST_CASE(fixed_end_values_are_identified) {
  const reference::BasicInterpolation<double> ends{{EndKind::slope, 1.5}, {EndKind::curvature, -2}};
  BOOST_TEST(identities_of(always_computing({.kind = ends})) == "cubic-slope=1.5-curvature=-2 ");
}

BOOST_AUTO_TEST_CASE(an_unknown_spline_is_profiled_and_does_not_pass) {
  const auto found = audit::take_inventory(
      mapping_values([](double v) { return v + 0.01; }, always_computing({})), {});
  BOOST_TEST_REQUIRE(found.items.size() == 1U);
  BOOST_TEST(!found.items[0].profile.value().results.at(0).holds());
  BOOST_TEST((findings_of(found, false).at(0).status == validation::Status::fail));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace splineref::testing
