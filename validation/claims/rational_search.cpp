// Schiess and Kerr: automatic tension, and their terrain example.
#include <algorithm>

#include "reference/datasets/examples.hpp"
#include "reference/oracle/oracle.hpp"
#include "reference/papers/rational.hpp"
#include "validation/claims/groups.hpp"
#include "validation/harness/measures.hpp"
#include "validation/harness/samples.hpp"
#include "validation/metrics/errors.hpp"

namespace splineref::validation {
namespace {

// The greatest distance of one piece from its chord, in percent of the chord's length. Each of the
// piece's two bulges at most is bracketed on a grid, and its top found by Newton's method.
Wide true_deviation(const Curve& s, const Wide& from, const Wide& to,
                    printed::Arithmetic /*always unrounded*/ = printed::unrounded) {
  const Wide start = s(from);
  const Wide slope = (s(to) - start) / (to - from);
  const auto lean = [&](const Wide& x) { return s.one_sided(x, 1, Side::left) - slope; };
  constexpr int cells = 12;
  Wide bulge = 0;
  for (int k = 0; k < cells; ++k) {
    Wide low = from + (to - from) * k / cells;
    Wide high = k + 1 == cells ? to : from + (to - from) * (k + 1) / cells;
    const bool rises = lean(high) > 0;
    if ((lean(low) > 0) == rises) {
      continue;
    }
    Wide x = (low + high) / 2;
    // The height is stationary at the top, so half the digits of x give all of it.
    for (Wide step = high - low; abs(step) > 1e-35 * (to - from); x -= step) {
      const Wide here = lean(x);
      ((here > 0) == rises ? high : low) = x;
      step = here / s.derivative(x, 2);
      step = x - step >= low && x - step <= high ? step : x - (low + high) / 2;
    }
    bulge = std::max(bulge, abs(s(x) - start - slope * (x - from)));
  }
  // The distance is bulge·cos θ and the chord's length is (to − from)/cos θ.
  return 100 * bulge / ((to - from) * (1 + slope * slope));
}

std::vector<Wide> true_deviations(const Curve& s, const std::vector<Wide>& knots) {
  std::vector<Wide> percents(knots.size() - 1);
  for (std::size_t k = 0; k < percents.size(); ++k) {
    percents[k] = true_deviation(s, knots[k], knots[k + 1]);
  }
  return percents;
}

Problem profile_search(TensionSearch search, std::vector<std::optional<Wide>> percents) {
  const reference::DataTable table = reference::noisy_profile_table();
  return {.method = Method::rational,
          .x = table.x,
          .y = table.y,
          .kind = LeastSquaresFit{.knots = reference::noisy_profile_knots()},
          .tension = {0, 0, 0, 0, 2, 0, 0},
          .search = search,
          .max_deviation = std::move(percents)};
}

Problem peak_search(TensionSearch search, double percent) {
  const reference::DataTable table = reference::sharp_peak_table();
  return {.method = Method::rational,
          .x = table.x,
          .y = table.y,
          .search = search,
          .max_deviation = {Wide(percent)}};
}

Problem partly_fixed_search(TensionSearch search) {
  return profile_search(search, {Wide(2), {}, {}, Wide(2), {}, {}, Wide(2)});
}

// The search ends where the printed procedure does, after as many fits.
double search_gap(Trial& t, printed::Deviation deviation) {
  const printed::RationalSearch& paper = t.once("paper", [&] {
    return printed::schiess_kerr_search(t.problem, printed::unrounded, deviation);
  });
  const Fit& fit = t.fit();
  require(paper.iterations > 1, "the search had nothing to adjust");
  require(fit.coefficients().tension == paper.tension, "the tensions are not the paper's");
  require(fit.search->iterations == paper.iterations, "the count of fits is not the paper's");
  require(fit.search->converged == paper.converged, "the search misreports whether it converged");
  t.note("fits", paper.iterations);
  return curve_error(t, fit, t.once("curve", [&] { return remembering(paper.fit.curve); }), 0);
}

Problems search_cut_short() {
  Problem problem = profile_search(TensionSearch::paper, {Wide(0.01)});
  problem.max_iterations = 3;
  return Problems{problem};
}

double intervals_out_of_bounds(Trial& t) {
  require(t.fit().search->converged, "the search did not converge");
  const Problem& p = t.problem;
  const std::vector<Wide> tension = t.fit().coefficients().tension;
  Problem final_fit = p;
  final_fit.search = TensionSearch::none;
  final_fit.max_deviation.clear();
  final_fit.tension = tension;
  const std::vector<Wide> percents = true_deviations(reference::oracle(final_fit), t.knots);
  double count = 0;
  for (std::size_t k = 0; k < percents.size(); ++k) {
    const std::optional<Wide>& allowed = p.max_deviation[p.max_deviation.size() == 1 ? 0 : k];
    count += (allowed ? percents[k] <= *allowed : tension[k] == p.tension[k]) ? 0 : 1;
  }
  return count;
}

Problems bounded_searches() {
  Problems problems;
  for (const TensionSearch search : {TensionSearch::paper, TensionSearch::doubling}) {
    problems.insert(problems.end(), {partly_fixed_search(search), peak_search(search, 2)});
  }
  return problems;
}

double fits_by_doubling(Trial& t) {
  const SearchOutcome steps = *t.fit_with([](Problem& p) {
                                  p.search = TensionSearch::paper;
                                  p.max_iterations = 1000;
                                }).search;
  require(steps.converged && t.fit().search->converged, "a search did not converge");
  t.note("fits by steps of 1", steps.iterations);
  t.note("fits by doubling", t.fit().search->iterations);
  return t.fit().search->iterations / std::log2(steps.iterations);
}

// Shows one of the paper's two standard errors, and gives its error against the oracle's.
double terrain_error(Trial& t, const Fit& fit, Problem problem, const std::string& what,
                     const char* print) {
  const Statistics& found = fit.statistics.value();
  const Wide& paper = found.standard_error_paper.value();
  require(against_print(paper, print) <= 1, "a standard error is not the printed one");
  t.show({"Standard error of the " + what + " fit, ft", print, decimals(paper, 6)});
  t.note("unbiased standard error of the " + what + " fit",
         static_cast<double>(found.standard_error.value()));
  problem.search = TensionSearch::none;
  problem.max_deviation.clear();
  const Wide& sum = t.once(what, [&] {
    return reference::oracle_least_squares(rounded(problem, t.precision)).residual_sum;
  });
  // Each residual is a difference of numbers the size of y.
  return in_eps(paper - sqrt(sum / (problem.x.size() - 2 * problem.least_squares().knots.size())),
                greatest(problem.y), t.precision);
}

double terrain_example(Trial& t, const Problem& cubic) {
  const double cubic_error =
      terrain_error(t, t.subject().fit(cubic), cubic, "cubic", printed::terrain_cubic_error);
  Problem adjusted = t.problem;
  adjusted.tension.assign(printed::terrain_tensions.begin(), printed::terrain_tensions.end());
  const std::vector<Wide> tension = t.fit().coefficients().tension;
  require(tension == adjusted.tension, "the tensions are not those of table I");
  require(t.fit().search->iterations == printed::terrain_iterations, "it did not take eight fits");
  PrintedNumber tensions{"Tensions of table I", "", ""};
  for (std::size_t k = 0; k < tension.size(); ++k) {
    tensions.printed += (k > 0 ? ", " : "") + std::to_string(printed::terrain_tensions.at(k));
    tensions.computed += (k > 0 ? ", " : "") + tension[k].str();
  }
  t.show(tensions);
  t.show({"Iterations", std::to_string(printed::terrain_iterations),
          std::to_string(t.fit().search->iterations)});
  return worst_of(
      {cubic_error, search_gap(t, printed::secant_deviation),
       terrain_error(t, t.fit(), adjusted, "rational", printed::terrain_rational_error)});
}

Claim terrain(const UserData& data) {
  return on_public_table(
      {.id = "rational/terrain-example",
       .source = "Schiess and Kerr, example and table I",
       .statement =
           "On the terrain data the cubic has standard error 1.43 ft. The search ends after "
           "eight fits at P = 10, 0, 0, 0, 0, 7, 0, 3, with standard error 0.55 ft.",
       .limit = few_eps,
       .measure = {}},
      printed::terrain_table, data, [](const reference::DataTable& table) {
        return Survey{only({printed::terrain_search_problem(table)}),
                      [cubic = printed::terrain_cubic_problem(table)](Trial& t) {
                        return terrain_example(t, cubic);
                      }};
      });
}

}  // namespace

Claims rational_search_claims(const UserData& data) {
  return {
      {.id = "rational/deviation",
       .source = "Schiess and Kerr, appendix B",
       .statement = "An interval's deviation is its greatest perpendicular distance from the "
                    "chord, in percent of the chord's length; of an S, the larger bulge. This "
                    "measure mixes the units of x and y.",
       .limit = few_eps,
       .measure =
           Survey{
               Samples(Method::rational, 6, Meshes::well_spread).tension_by_interval({0, 1, 7, 40}),
               [](Trial& t) {
                 const auto& truth =
                     t.once("truth", [&] { return true_deviations(t.oracle(), t.knots); });
                 return error_in_eps(t.fit().chord_deviations(), truth, t.precision).max;
               }}},
      {.id = "rational/search",
       .source = "Schiess and Kerr, the approximation procedure",
       .statement = "The search adds 1 to P in each adjustable interval that deviates too far, and "
                    "ends with the tensions and the count of fits of the printed procedure, given "
                    "the larger bulge of an S.",
       .limit = few_eps,
       .measure = Survey{[] { return Problems{partly_fixed_search(TensionSearch::paper)}; },
                         [](Trial& t) { return search_gap(t, true_deviation); }}},
      {.id = "rational/search-limit",
       .source = "Schiess and Kerr, the approximation procedure",
       .statement = "A search that reaches its limit gives its last fit, and says so.",
       .limit = few_eps,
       .measure = Survey{search_cut_short,
                         [](Trial& t) {
                           require(!t.fit().search->converged, "the search says that it converged");
                           return search_gap(t, true_deviation);
                         }}},
      {.id = "rational/search-meets-bounds",
       .source = "Schiess and Kerr, tension adjustment",
       .statement = "When either search converges, every adjustable interval is within its bound "
                    "and every fixed tension is as it was.",
       .limit = 0,
       .unit = "intervals",
       .measure = Survey{bounded_searches, intervals_out_of_bounds}},
      {.id = "rational/doubling-search",
       .source = "Schiess and Kerr, the second limitation",
       .statement = "Where steps of 1 take N fits, doubling P + 1 takes about log₂ N.",
       // The deviation falls as 1/P, but a neighbour's late steps can raise it again.
       .limit = 2,
       .unit = "log₂ N",
       .measure = Survey{[] { return Problems{peak_search(TensionSearch::doubling, 0.5)}; },
                         fits_by_doubling}},
      terrain(data),
  };
}

}  // namespace splineref::validation
