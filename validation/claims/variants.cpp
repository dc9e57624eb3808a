// The ends, end rules and limiters that other libraries ship.
#include "validation/claims/groups.hpp"
#include "validation/harness/measures.hpp"
#include "validation/harness/samples.hpp"
#include "validation/harness/witness.hpp"

namespace splineref::validation {
namespace {

// Tables of every least size, and longer ones.
Samples with_every_pairing(Method method) {
  const std::vector<EndKind> ends = traits(method).ends;
  const std::size_t pairings = (ends.size() - 1) * (ends.size() - 1) + 1;
  Samples all = Samples(method, pairings, Meshes::well_spread).points({5, 7, 6}).ends(ends);
  for (const std::size_t points : {2U, 3U, 4U}) {
    all.followed_by(Samples(method, pairings, Meshes::well_spread).points({points}).ends(ends));
  }
  return all;
}

// A few rough and monotone tables for each method that has the trait, with each of the choices.
template <class Choice>
std::function<Problems()> with_each(Choice Interpolation::* option,
                                    const std::vector<Choice>& choices,
                                    bool MethodTraits::* trait) {
  return [=] {
    Problems problems;
    for (const MethodTraits& method : methods()) {
      const Problems tables =
          Samples(method.id, 4, Meshes::well_spread)
              .points({2, 3, 4, 9})
              .followed_by(Samples(method.id, 2, Meshes::well_spread, Values::monotone))();
      for (const Choice choice : method.*trait ? choices : std::vector<Choice>{}) {
        for (const Problem& table : tables) {
          problems.emplace_back(table).interpolation().*option = choice;
        }
      }
    }
    return problems;
  };
}

Problems with_each_limiter() {
  const std::vector limiters{Limiter::kluge, Limiter::hyman, Limiter::dougherty};
  Problems all = with_each(&Interpolation::limiter, limiters, &MethodTraits::takes_limiter)();
  for (Problem& periodic : Samples(Method::cubic, 12, Meshes::well_spread)
                               .points({2, 3, 6, 9})
                               .ends({EndKind::periodic})()) {
    periodic.interpolation().limiter = limiters[all.size() % limiters.size()];
    all.push_back(std::move(periodic));
  }
  return all;
}

Measurement gap_to_other_libraries(const Subject& subject) {
  struct Known {
    Problem problem;
    std::vector<std::pair<double, double>> values;
  };

  const std::vector<Wide> x{0, 1, 3, 4, 7};
  const std::vector<Wide> rising{0, 1, 1.5, 6, 6.5};
  const End fmm{EndKind::fmm};
  const std::vector<Known> known{
      {{.x = x, .y = {0, 2, -1, 1, 0}, .kind = Interpolation{fmm, fmm}},
       {{0.5, 1.7041514598540148}, {5, 3.281021897810219}}},
      {{.method = Method::fritsch_carlson, .x = x, .y = rising},
       {{0.5, 0.6011412531925334}, {5, 6.343370779593359}}},
      {{.x = x, .y = rising, .kind = Interpolation{fmm, fmm, {}, Limiter::hyman}},
       {{0.5, 0.8353102189781022}, {5, 6.351851851851852}}},
      {{.x = {0, 1, 3}, .y = {0, 2, -1}, .kind = Interpolation{.limiter = Limiter::kluge}},
       {{0.5, 1.21875}}}};
  Measurement worst;
  for (const auto& [problem, values] : known) {
    const Fit fit = subject.fit(problem);
    for (const auto& [at, value] : values) {
      keep_worst(worst, in_eps(fit(at) - value, greatest(problem.y), Precision::binary64),
                 [&, &asked = problem] { return witness_of(asked, subject.precision); });
    }
  }
  return worst;
}

}  // namespace

Claims variant_claims() {
  return {
      {.id = "variants/ends",
       .source = "Forsythe, Malcolm and Moler, 1977; QuantLib; ALGLIB",
       .statement = "With every pairing of ends, fmm, lagrange and parabolic among them, and down "
                    "to two points, the C2 and the Hermite spline are the oracle's.",
       .limit = few_eps,
       .measure =
           Survey{
               with_every_pairing(Method::cubic).followed_by(with_every_pairing(Method::hermite)),
               against_oracle(0)}},
      {.id = "variants/end-rules",
       .source = "Boost.Math, GSL, ALGLIB, d3 and SLATEC",
       .statement = "Every slope rule with every end rule is the oracle's spline.",
       .limit = few_eps,
       .measure = Survey{with_each(&Interpolation::end_rule, reference::every<EndRule>(),
                                   &MethodTraits::takes_end_rule),
                         against_oracle(1)}},
      {.id = "variants/limiters",
       .source = "Kluge, §1.3; Hyman, 1983; Dougherty, Edelman and Hyman, 1989",
       .statement = "Each limiter, after any C1 cubic, gives the oracle's spline.",
       .limit = few_eps,
       .unit = conditioned_eps,
       .measure = Survey{with_each_limiter, conditioned_error}},
      // The oracle can only transcribe these formulas again, so values from outside are their real
      // check.
      {.id = "variants/outside-values",
       .source = "R 4.2's splinefun (fmm, monoH.FC, hyman); ttk592/spline",
       .statement = "The fitters give the values that these libraries print, which are in double.",
       .limit = twice_few_eps,
       .unit = "eps of double",
       .measure = gap_to_other_libraries},
  };
}

}  // namespace splineref::validation
