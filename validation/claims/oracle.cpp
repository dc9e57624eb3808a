// The judge is judged: these claims look at no fitter.
#include "reference/oracle/oracle.hpp"

#include <algorithm>
#include <array>

#include "validation/claims/studies.hpp"
#include "validation/harness/measures.hpp"
#include "validation/harness/witness.hpp"
#include "validation/metrics/errors.hpp"
#include "validation/studies/hard_cases.hpp"

namespace splineref::validation {
namespace {

using reference::Bounds;
using reference::Effort;
using reference::Enclosure;

// Sixty digits leave ten to spare when 50-digit results are judged.
constexpr double oracle_unit = 1e-60;

constexpr Effort in_260_digits{.digits = 260};
constexpr Effort in_fractions{.digits = 260, .fraction_digits = 10'000'000};

// The greatest distance of several values from the further end of their enclosures.
class ProvedGap {
 public:
  void add(const Wide& value, const Bounds& bounds) {
    const Wide distance = std::max(abs(value - bounds.lower), abs(value - bounds.upper));
    gap_ = isnan(distance) || distance > gap_ ? distance : gap_;
    size_ = std::max(size_, abs(bounds.middle()));
  }

  // `otherwise` is the size if every value may be zero.
  double in_units(const Wide& otherwise) const {
    return gap_ == 0 ? 0
                     : static_cast<double>(gap_ / (size_ > 0 ? size_ : otherwise)) / oracle_unit;
  }

  const Wide& size() const { return size_; }

 private:
  Wide gap_ = 0;
  Wide size_ = 0;
};

// A third of y uses every digit of the precision.
Problem with_full_digits(Problem problem, Precision precision) {
  for (Wide& y : problem.y) {
    y = rounded(y / 3, precision);
  }
  return problem;
}

void doubt_oracle_on(const Problem& problem, const Enclosure& truth, Precision precision,
                     Measurement& worst) {
  const std::vector<Wide> at = probe_points(problem.breakpoints(), precision, 1);
  keep_worst(worst, oracle_doubt(reference::oracle(problem), truth, at),
             [&] { return witness_of(problem, precision); });
}

// One case of each variant, dealt from the families with uneven knots.
Measurement doubt_every_variant(bool exact, Precision precision) {
  // Fractions grow long on the first two families, which have many knots.
  const std::size_t first = exact ? 2 : 0;
  const auto count = static_cast<std::size_t>(HardFamily::timestamps) - first;
  std::size_t turn = precision == Precision::binary64 ? 0 : 3;
  Measurement worst;
  double compared = 0;
  for (const Variant& variant : variants()) {
    if (exact && variant.method->id == Method::hyperbolic) {
      continue;
    }
    const Problem problem =
        with_full_digits(hard_case(variant, first + turn++ % count).problem, precision);
    const Enclosure truth = enclosure(problem, exact ? in_fractions : in_260_digits);
    // A rule that rescales its slopes may have taken a root.
    const auto is_rational = [&](const Wide& x) {
      return truth.one_sided(x, 1, Side::right).exact;
    };
    if (!exact || std::ranges::all_of(problem.breakpoints(), is_rational)) {
      doubt_oracle_on(problem, truth, precision, worst);
      ++compared;
    }
  }
  require(compared > 0, "no solution was exact");
  worst.details["variants"] = compared;
  return worst;
}

Measurement doubt_extreme_tension(const Subject& subject) {
  Measurement worst;
  std::size_t number = 0;
  // The basis changes at 1/16.
  for (const double p : {0.0, 1e-30, 1e-9, 0.062, 0.0625, 1.0, 750.0, 1e8}) {
    Problem problem = with_full_digits(
        hard_case(variant_named("hyperbolic-slope"), number++).problem, subject.precision);
    problem.tension = {p};
    doubt_oracle_on(problem, enclosure(problem, in_260_digits), subject.precision, worst);
  }
  return worst;
}

// Between the knots and a little outside them, with the integral from the first point to each.
double doubt_on_whole_line(const Problem& problem, Precision precision) {
  const std::vector<Wide>& knots = problem.breakpoints();
  std::vector<Wide> at{knots[0] - (knots[1] - knots[0]) / 0x1p21};  // short of any rational pole
  for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
    at.push_back(knots[i]);
    at.push_back(rounded((2 * knots[i] + knots[i + 1]) / 3, precision));
  }
  at.push_back(knots.back() + (knots.back() - knots[knots.size() - 2]) / 0x1p21);

  const Curve curve = reference::oracle(problem);
  const Enclosure truth = enclosure(problem, in_260_digits);
  ProvedGap integrals;
  for (const Wide& to : {at[at.size() / 2], at.back()}) {
    integrals.add(curve.integral(at[0], to), truth.integral(at[0], to));
  }
  return worse(oracle_doubt(curve, truth, at), integrals.in_units(0));
}

Measurement doubt_every_hard_family(const Subject& subject) {
  constexpr std::array modes{Extrapolation::constant, Extrapolation::linear,
                             Extrapolation::quadratic, Extrapolation::extend,
                             Extrapolation::periodic};
  constexpr std::size_t families = reference::hard_families.size();
  Measurement worst;
  std::size_t turn = subject.precision == Precision::binary64 ? 0 : 1;
  for (const Variant& variant : variants()) {
    for (std::size_t family = 0; family < families; ++family, ++turn) {
      const std::size_t number = family + families * (turn % reference::value_kinds.size());
      Problem problem = with_full_digits(hard_case(variant, number).problem, subject.precision);
      problem.extrapolation = modes.at(turn % modes.size());
      keep_worst(worst, doubt_on_whole_line(problem, subject.precision),
                 [&] { return witness_of(problem, subject.precision); });
    }
  }
  return worst;
}

}  // namespace

double oracle_doubt(const Curve& curve, const Enclosure& truth, std::span<const Wide> at) {
  double doubt = 0;
  Wide size = 0;  // for a derivative that vanishes: that of the one before, over the span
  for (int order = 0; order < derivative_orders; ++order) {
    ProvedGap gap;
    for (const Wide& x : at) {
      gap.add(curve.derivative(x, order), truth.one_sided(x, order, Side::right));
    }
    doubt = worse(doubt, gap.in_units(size));
    size = std::max(size, gap.size()) / (at.back() - at.front());
  }
  return doubt;
}

Claims oracle_claims() {
  const auto claim = [](const char* id, const char* statement, auto measure) {
    return Claim{.id = std::string("oracle/") + id,
                 .source = "The oracle's conditions, solved again",
                 .statement = statement,
                 .limit = 1,
                 .unit = "1e-60",
                 .measure = measure};
  };
  return {
      claim("within-enclosures",
            "For every variant on every hard family, the oracle's values, derivatives and "
            "integrals lie within their proved enclosures, taken to 60 digits.",
            doubt_every_hard_family),
      claim("second-precision",
            "On hard tables, the oracle of every method agrees to 60 digits with another "
            "solver working in 260.",
            [](const Subject& subject) { return doubt_every_variant(false, subject.precision); }),
      claim("exact-rationals",
            "Where the problem is rational, the oracle agrees to 60 digits with the exact "
            "solution in fractions.",
            [](const Subject& subject) { return doubt_every_variant(true, subject.precision); }),
      claim("any-tension", "The hyperbolic oracle keeps 60 digits for p from 0 and 1e-30 to 1e8.",
            doubt_extreme_tension)};
}

}  // namespace splineref::validation
