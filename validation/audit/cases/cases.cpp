#include "validation/audit/cases/cases.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <map>

#include "reference/datasets/random.hpp"
#include "reference/oracle/enclosure.hpp"
#include "reference/oracle/oracle.hpp"
#include "validation/audit/cases/families.hpp"
#include "validation/harness/measures.hpp"
#include "validation/harness/parallel.hpp"
#include "validation/metrics/conditioning.hpp"
#include "validation/metrics/errors.hpp"

namespace splineref::validation::audit {
namespace {

// Beyond this many knots, only every sixteenth is probed on and beside.
constexpr std::size_t closely_probed_knots = 40;

// A case is left out if an eps in the data moves its answer by this share: under four digits of it
// are then determined.
constexpr double open_share = 1e12 * epsilon_of(Format::binary64);

// The most knots in a table of a brief audit.
constexpr std::size_t brief_knots = 20;

// Where the derivative jumps, either piece may answer at a knot and an ulp from it: keep clear.
void add_knot_probes(const std::vector<double>& knots, std::size_t i, bool jumps, Format format,
                     std::vector<double>& at) {
  const auto beside = [&](double other) {
    return jumps ? knots[i] + (other - knots[i]) / 1024 : next_after(format, knots[i], other);
  };
  const bool first = i == 0;
  const bool last = i + 1 == knots.size();
  if (!first) {
    at.push_back(beside(knots[i - 1]));
  }
  if (!jumps || first || last) {
    at.push_back(knots[i]);
  }
  if (!last) {
    at.push_back(beside(knots[i + 1]));
  }
}

std::vector<double> probes_along(const std::vector<double>& knots, bool jumps, Format format) {
  const bool closely = knots.size() <= closely_probed_knots;
  std::vector<double> at;
  for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
    if (closely || i % 16 == 0) {
      add_knot_probes(knots, i, jumps, format, at);
    }
    at.push_back(knots[i] + 0.31 * (knots[i + 1] - knots[i]));
    if (closely) {
      at.push_back(knots[i] + 0.77 * (knots[i + 1] - knots[i]));
    }
  }
  add_knot_probes(knots, knots.size() - 1, jumps, format, at);
  return at;
}

std::vector<double> round_probes(const std::vector<double>& knots, bool jumps) {
  std::vector<double> at{knots.front()};
  for (std::size_t i = 1; i < knots.size(); ++i) {
    at.push_back((knots[i - 1] + knots[i]) / 2);
    if (!jumps || i + 1 == knots.size()) {
      at.push_back(knots[i]);
    }
  }
  return at;
}

std::vector<double> dense_probes(const std::vector<double>& knots, bool jumps) {
  const std::size_t parts = 1 + 240 / knots.size();
  std::vector<double> at;
  for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
    for (std::size_t part = 0; part <= parts; ++part) {
      const double t = static_cast<double>(part) / static_cast<double>(parts);
      const double margin = jumps ? 1.0 / 1024 : 0;
      at.push_back(std::lerp(knots[i], knots[i + 1], std::clamp(t, margin, 1 - margin)));
    }
  }
  return at;
}

// Near enough that a rational end piece of ordinary tension has no pole on the way.
std::vector<double> outside_probes(const std::vector<double>& knots) {
  const double left = knots[1] - knots.front();
  const double right = knots.back() - knots[knots.size() - 2];
  return {knots.front() - left / 16, knots.front() - left / 32, knots.front() + left / 2,
          knots.back() + right / 32, knots.back() + right / 16};
}

std::vector<double> probes_of(const DoubleProblem& problem, Probes probes, int derivative,
                              Format format) {
  const std::vector<double>& knots = problem.breakpoints();
  const int continuity = traits(problem.method).continuity;
  const bool jumps = derivative > (problem.is_limited() ? std::min(continuity, 1) : continuity);
  if (probes == Probes::round) {
    return round_probes(knots, jumps);
  }
  if (probes == Probes::dense) {
    return dense_probes(knots, jumps);
  }
  if (probes == Probes::outside) {
    return outside_probes(knots);
  }
  std::vector<double> at = probes_along(knots, jumps, format);
  if (probes == Probes::left_half) {
    at.resize(at.size() / 2);
  } else if (probes == Probes::shuffled) {
    reference::Random random(at.size());
    for (std::size_t i = at.size() - 1; i > 0; --i) {
      std::swap(at[i], at[random.integer(0, i)]);
    }
    at.push_back(at.front());
  }
  return at;
}

// Measured on a sample of at most 128 of the points.
double sensitivity_of(const Case& asked, const Sensitivity& sensitivity) {
  std::vector<Wide> at;
  std::vector<Wide> truth;
  for (std::size_t i = 0; i < asked.truth.size(); i += 1 + asked.truth.size() / 128) {
    at.emplace_back(asked.request.at[i]);
    truth.push_back(asked.truth[i]);
  }
  return std::max(1.0, sensitivity.of(asked.request.derivative, at, truth, asked.scale));
}

// Where two straight runs meet, both of Akima's weights vanish and each library has its own rule.
bool ties_akimas_weights(const Problem& problem, Format format) {
  const double tie = 10 * same_spline_tolerance(format);
  const auto m = [&](std::size_t i) { return secant(problem, i); };
  for (std::size_t i = 2; problem.method == Method::akima && i + 2 < problem.x.size(); ++i) {
    if (abs(m(i + 1) - m(i)) + abs(m(i - 1) - m(i - 2)) < tie * abs(m(i) - m(i - 1))) {
      return true;
    }
  }
  return false;
}

// What a derivative is measured against when it is itself near zero, as s″ of a line is.
Wide variation_of(const std::vector<Wide>& values, Format format) {
  const auto [least, most] = std::ranges::minmax(values);
  const Wide size = std::max(abs(least), abs(most));
  if (size == 0) {
    return 1;
  }
  return most - least > size * epsilon_of(format) ? most - least : size;
}

}  // namespace

std::string_view name(Grade grade) {
  constexpr std::array names{"ordinary", "unusual", "hard", "extreme", "bad"};
  return names.at(static_cast<std::size_t>(grade));
}

std::vector<Case> cases_of(const Draft& draft, const std::string& id, const Scope& scope) {
  const Format format = scope.format;
  const double eps = epsilon_of(format);
  // Within these, an eps of the answer is still a normal number of the format.
  const double greatest_scale = format == Format::binary64 ? 1e290 : 1e30;
  const DoubleProblem stated = rounded_to(format, spelled_out(draft.problem));
  const Problem problem = reference::converted<Wide>(stated);
  if (ties_akimas_weights(problem, format)) {
    return {};
  }
  const std::vector<double>& knots = stated.breakpoints();
  const Curve truth = reference::proved_oracle(problem);
  const auto sensitivity = Sensitivity::to_values_and_steps(
      problem, eps, stated.x.size() <= closely_probed_knots ? 2 : 1);
  std::vector<Case> cases;
  Wide least_scale = 0;
  for (int derivative = 0; derivative <= 2; ++derivative) {
    Case next{.family = draft.family,
              .request = {id + "-d" + std::to_string(derivative), stated,
                          probes_of(stated, draft.probes, derivative, format), derivative},
              .format = format};
    for (double& point : next.request.at) {
      point = rounded_to(format, point);
    }
    const std::vector<Wide> at(next.request.at.begin(), next.request.at.end());
    next.truth = sample(truth, at, derivative);
    least_scale = derivative == 0 ? variation_of(next.truth, format)
                                  : least_scale / (knots.back() - knots.front());
    next.scale = derivative == 0 ? least_scale / 2 : least_scale;
    for (const Wide& value : next.truth) {
      next.scale = std::max(next.scale, abs(value));
    }
    next.sensitivity = sensitivity_of(next, sensitivity);
    if (next.sensitivity * eps < open_share && next.scale > 1 / greatest_scale &&
        next.scale < greatest_scale) {
      cases.push_back(std::move(next));
    }
  }
  if (scope.calculus && !cases.empty() && cases.front().request.derivative == 0 &&
      draft.probes != Probes::outside && draft.probes != Probes::left_half) {
    std::ranges::move(calculus_cases(cases.front(), truth, id), std::back_inserter(cases));
  }
  return cases;
}

std::vector<Case> audit_cases(const Declaration& declared, Depth depth) {
  std::vector<Draft> drafts = graded_drafts(declared);
  std::erase_if(drafts, [&](const Draft& draft) {
    return depth == Depth::brief && (draft.family.grade > Grade::unusual ||
                                     draft.problem.breakpoints().size() > brief_knots);
  });
  std::map<std::string, int> counts;
  std::vector<std::string> ids;
  ids.reserve(drafts.size());
  for (const Draft& draft : drafts) {
    ids.push_back(draft.family.name + "-" + std::to_string(++counts[draft.family.name]));
  }
  std::vector<std::vector<Case>> parts(drafts.size());
  parallel_for(drafts.size(), 0,
               [&](std::size_t i) { parts[i] = cases_of(drafts[i], ids[i], declared.scope); });
  if (depth == Depth::full) {
    parts.push_back(bad_cases(declared));
  }
  std::vector<Case> cases;
  for (std::vector<Case>& part : parts) {
    std::ranges::move(part, std::back_inserter(cases));
  }
  // Roots on knots are an unusual family, from the tables of an ordinary one.
  return by_grade(std::move(cases));
}

}  // namespace splineref::validation::audit
