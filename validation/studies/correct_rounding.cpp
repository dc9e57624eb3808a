#include "validation/studies/correct_rounding.hpp"

#include <algorithm>
#include <cmath>

#include "reference/oracle/enclosure.hpp"
#include "validation/methods/fitted_spline.hpp"

namespace splineref::validation {
namespace {

// From the true value to the nearest number that rounds to `computed`.
Wide distance_to_tie(double computed, const Wide& truth) {
  const Wide tie =
      (computed + neighbour(computed, truth > computed ? 1 : -1, Precision::binary64)) / 2;
  return abs(truth - tie);
}

RoundingCount roundings_in(const RoundedFitter& fitter, const HardCase& hard) {
  const std::vector<double> at(hard.probes.begin(), hard.probes.end());
  const std::vector<double> computed = fitter(reference::converted<double>(hard.problem), at);
  const reference::Enclosure spline = enclosure(hard.problem);
  std::vector<reference::Bounds> truth;
  Wide size = 0;
  for (const Wide& x : hard.probes) {
    truth.push_back(spline.one_sided(x, 0, Side::right));
    size = std::max(size, abs(truth.back().middle()));
  }
  RoundingCount count{.values = at.size(), .worst_case = hard.number};
  for (std::size_t i = 0; i < at.size(); ++i) {
    const Wide middle = truth[i].middle();
    const bool zero = truth[i].hold_zero();
    const double below = zero ? 0 : static_cast<double>(truth[i].lower);
    const double above = zero ? 0 : static_cast<double>(truth[i].upper);
    if (computed[i] == below || computed[i] == above) {
      count.ties += below == above ? 0 : 1;
      continue;
    }
    ++(abs(middle) < 0x1p-48 * size ? count.near_zero : count.elsewhere);
    count.distance =
        worse(count.distance, static_cast<double>(distance_to_tie(computed[i], middle) / size));
  }
  return count;
}

}  // namespace

std::vector<double> double_double_values(const BasicProblem<double>& problem,
                                         std::span<const double> at) {
  std::vector<double> values(at.size());
  fit(problem, Arithmetic::double_double)->evaluate(at, values, 0);
  return values;
}

void RoundingCount::add(const RoundingCount& other) {
  values += other.values;
  ties += other.ties;
  near_zero += other.near_zero;
  elsewhere += other.elsewhere;
  if (!std::isnan(distance) && !(other.distance <= distance)) {
    distance = other.distance;
    worst_case = other.worst_case;
  }
}

RoundingCount count_roundings(const RoundedFitter& fitter, const Variant& variant,
                              std::size_t cases) {
  RoundingCount count;
  for (std::size_t number = 0; number < cases; ++number) {
    count.add(roundings_in(fitter, hard_case(variant, number)));
  }
  return count;
}

}  // namespace splineref::validation
