// The hyperbolic paper: extraneous inflections, and the searches for a tension without any.
#include <algorithm>

#include "reference/datasets/examples.hpp"
#include "reference/oracle/oracle.hpp"
#include "reference/papers/hyperbolic.hpp"
#include "validation/claims/groups.hpp"
#include "validation/harness/measures.hpp"
#include "validation/harness/samples.hpp"

namespace splineref::validation {
namespace {

Problem search_on(const reference::DataTable& table, TensionSearch search) {
  return {.method = Method::hyperbolic, .x = table.x, .y = table.y, .search = search};
}

std::function<Problems()> search_samples(TensionSearch search) {
  return [search] {
    Problems problems = Samples(Method::hyperbolic, 5, Meshes::all, Values::monotone)
                            .followed_by(Samples(Method::hyperbolic, 5))();
    for (Problem& problem : problems) {
      problem.search = search;
    }
    problems.push_back(search_on(reference::steep_step_table(), search));
    problems.push_back(search_on(reference::sharp_peak_table(), search));
    return problems;
  };
}

bool truly_clean(const Trial& t, const Wide& p) {
  Problem problem = t.problem;
  problem.search = TensionSearch::none;
  problem.tension = {p};
  return printed::extraneous_inflections(reference::oracle(problem), problem, t.precision).empty();
}

// The paper's list, and then on by decades.
Wide paper_pick(Trial& t) {
  return t.once("pick", [&] {
    if (const auto p = printed::hyperbolic_search(t.problem, t.precision, printed::unrounded)) {
      return Wide(*p);
    }
    int p = 100;
    for (int step = 100; !truly_clean(t, p); step = p == 10 * step ? p : step) {
      require(p < 100'000'000, "no tension up to 1e8 removes the extraneous inflections");
      p += step;
    }
    return Wide(p);
  });
}

Wide chosen_p(Trial& t) {
  require(t.fit().search && t.fit().search->converged, "the search did not converge");
  return t.fit().coefficients().tension.at(0);
}

// A straight run written in decimals, then a corner whose ringing reaches back along it.
void straighten_the_start(Problem& p, reference::Random& random) {
  const Wide slope = between(random, 0.5, 2) / (p.x.back() - p.x.front());
  for (std::size_t i = 1; i + 3 < p.x.size(); ++i) {
    p.y[i] = p.y[0] + slope * (p.x[i] - p.x[0]);
  }
}

// Convex, with secants that change by anything from 1e-3 to 1: the cubic rings on such data.
void make_barely_convex(Problem& p, reference::Random& random) {
  Wide slope = 0;
  for (std::size_t i = 1; i < p.x.size(); ++i) {
    slope += random.log_uniform(1e-3, 1);
    p.y[i] = p.y[i - 1] + slope * (p.x[i] - p.x[i - 1]);
  }
}

double misplaced_inflections(Trial& t) {
  const auto truth = printed::extraneous_inflections(t.oracle(), t.problem, t.precision);
  t.note("most extraneous inflections in a table", static_cast<double>(truth.size()));
  return t.fit().extraneous_inflections() == truth ? 0.0 : 1.0;
}

// With D the changes of the secants, no (h[i−1] + h[i])·|M[i]|/β exceeds max|D|/(α − 2). So M[i]
// has the sign of D[i] once |D[i]| > 2·max|D|/(α − 2), and α > p − 1.
void set_sufficient_tension(Problem& p) {
  std::vector<Wide> changes(p.x.size() - 2);
  for (std::size_t i = 0; i < changes.size(); ++i) {
    changes[i] = abs(secant(p, i + 1) - secant(p, i));
  }
  p.tension = {3 + 2 * greatest(changes) / std::ranges::min(changes)};
}

Claim pick_on(const printed::KnownPick& known, const UserData& data) {
  const auto measure = [p = known.p](Trial& t) {
    t.note("p", static_cast<double>(chosen_p(t)));
    return chosen_p(t) == p && paper_pick(t) == p ? 0.0 : 1.0;
  };
  return on_public_table(
      {.id = "hyperbolic/search-" + std::string(known.table.name),
       .source = "Our regression value, on data that are not the paper's",
       .statement = "With natural ends the search picks p = " + std::to_string(known.p) + " on " +
                    std::string(known.table.description) + ".",
       .limit = 0,
       .unit = "wrong answers",
       .measure = {}},
      known.table, data, [&](const reference::DataTable& table) {
        return Survey{only({search_on(table, TensionSearch::paper)}), measure};
      });
}

}  // namespace

Claims hyperbolic_search_claims(const UserData& data) {
  Claims claims{
      {.id = "hyperbolic/extraneous-inflections",
       .source = "Hyperbolic paper, introduction",
       .statement = "The knots found to have an extraneous inflection are those where s″ opposes "
                    "the change of the secants; a change within rounding asks nothing.",
       .limit = 0,
       .unit = "wrong answers",
       .measure =
           Survey{
               Samples(Method::hyperbolic, 10)
                   .tension({0, 3, 1})
                   .followed_by(
                       Samples(Method::hyperbolic, 10).tension({0, 3, 8}).each(make_barely_convex))
                   .followed_by(
                       Samples(Method::hyperbolic, 10).tension({0, 3}).each(straighten_the_start)),
               misplaced_inflections}},
      {.id = "hyperbolic/enough-tension",
       .source = "Hyperbolic paper, property (4)",
       .statement = "A large enough p removes every extraneous inflection: 3 + 2·max|D|/min|D| "
                    "will do, D being the changes of the secants.",
       .limit = 0,
       .unit = "inflections",
       .measure =
           Survey{Samples(Method::hyperbolic).each(make_barely_convex).each(set_sufficient_tension),
                  [](Trial& t) {
                    return static_cast<double>(
                        printed::extraneous_inflections(t.fit(), t.problem, t.precision).size());
                  }}},
      {.id = "hyperbolic/search",
       .source = "Hyperbolic paper, conclusion",
       .statement = "The search takes the first of p = 0, 3, 4 … 9, 10, 20 … 90, 100, 200 … whose "
                    "fit has no extraneous inflection.",
       .limit = 0,
       .unit = "wrong answers",
       .measure = Survey{search_samples(TensionSearch::paper),
                         [](Trial& t) {
                           const Wide p = chosen_p(t);
                           t.note("greatest p", static_cast<double>(p));
                           return p == paper_pick(t) ? 0.0 : 1.0;
                         }}},
      {.id = "hyperbolic/least-tension",
       .source = "Extends the hyperbolic paper",
       .statement = "The least p is no more than the paper's pick and leaves no extraneous "
                    "inflection, while a p smaller by one part in 2^19 leaves one.",
       .limit = 0,
       .unit = "wrong answers",
       .measure = Survey{search_samples(TensionSearch::least),
                         [](Trial& t) {
                           const Wide p = chosen_p(t);
                           const bool least = p == 0 || !truly_clean(t, p - ldexp(p, -19));
                           return p <= paper_pick(t) && truly_clean(t, p) && least ? 0.0 : 1.0;
                         }}},
  };
  for (const printed::KnownPick& known : printed::known_picks) {
    claims.push_back(pick_on(known, data));
  }
  return claims;
}

}  // namespace splineref::validation
