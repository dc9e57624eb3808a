// The proved errors of `converge` and its Lebesgue constants, against answers known otherwise.
#include <cmath>
#include <limits>
#include <numbers>

#include "validation/claims/studies.hpp"
#include "validation/harness/witness.hpp"
#include "validation/metrics/errors.hpp"
#include "validation/studies/lebesgue.hpp"

namespace splineref::validation {
namespace {

constexpr double infinite = std::numeric_limits<double>::infinity();

// On even steps.
struct KnownError {
  const char* formula;
  double from;
  double to;
  std::size_t intervals;
  Scheme scheme;
  int derivative = 0;
  double error = 0;
  double doubt = 1e-12;  // of that, relative to it: rounding y moves it by an eps of y
  double rms = 0;        // if known
};

class BoundChecks {
 public:
  BoundChecks(const ErrorBounder& bounder, const Subject& subject)
      : bounder_(bounder), subject_(subject) {}

  // The width of each enclosure; infinite if it misses the known answer.
  Measurement hold(const std::vector<KnownError>& cases) const {
    return worst_of(cases, [](const KnownError& known, const ErrorBounds& found, const Sampler&,
                              const SampledFunction&) {
      const bool holds = found.lower <= known.error * (1 + known.doubt) &&
                         found.upper >= known.error * (1 - known.doubt);
      const double rms_gap = known.rms > 0 ? std::abs(found.rms / known.rms - 1) : 0;
      return holds ? worse(found.upper / found.lower - 1, rms_gap) : infinite;
    });
  }

  // How far the upper bound is above dense samples of the subject; infinite if it is below one.
  Measurement meet_samples(const std::vector<KnownError>& cases) const {
    return worst_of(cases, [](const KnownError& known, const ErrorBounds& found,
                              const Sampler& spline, const SampledFunction& table) {
      const ErrorBounds seen = sampled_error(Probes(table, 512, known.derivative), spline);
      // An evaluation rounds, by far less than this share of these errors.
      return seen.lower <= found.upper * (1 + 1e-9)
                 ? worse(found.upper / seen.lower - 1, std::abs(found.rms / seen.rms - 1))
                 : infinite;
    });
  }

 private:
  template <class Judge>
  Measurement worst_of(const std::vector<KnownError>& cases, const Judge& judge) const {
    Measurement worst;
    for (const KnownError& known : cases) {
      const Formula f(known.formula);
      const Precision precision = subject_.precision;
      const SampledFunction table(
          f, Refinement{}.knots(known.from, known.to, known.intervals, precision), precision);
      const Fit fit = subject_.fit(approximation_problem(known.scheme, table));
      const ErrorBounds found = bounder_(table, fit.coefficients(), known.derivative);
      const Sampler spline = [&](std::span<const Wide> at, int k) { return sample(fit, at, k); };
      keep_worst(worst, judge(known, found, spline, table), [&] {
        return Facts{{"function", f.text()},
                     {"method", std::string(name(known.scheme.options.method))},
                     {"intervals", static_cast<double>(known.intervals)},
                     {"derivative", static_cast<double>(known.derivative)},
                     {"bounds", std::vector{found.lower, found.upper}}};
      });
    }
    return worst;
  }

  const ErrorBounder& bounder_;
  const Subject& subject_;
};

Scheme with_ends(EndKind kind, Method method = Method::cubic) {
  return {.options = {.method = method, .kind = Interpolation{{kind}, {kind}}}};
}

// The polygon errs by h²·t·u on x², and the Hermite cubic by h⁴·t²·u² on x⁴.
std::vector<KnownError> polynomial_errors() {
  const Scheme polygon{.options = {.method = Method::linear}};
  const Scheme hermite{.options = {.method = Method::hermite}, .own_slopes = true};
  constexpr double h = 0.25;
  constexpr double h4 = h * h * h * h;
  return {{"x^2", 0, 1, 4, polygon, 0, h * h / 4, 1e-12, h * h / std::sqrt(30)},
          {"x^2", 0, 1, 4, polygon, 1, h, 1e-12, h / std::numbers::sqrt3},
          {"x^4", 0, 1, 4, hermite, 0, h4 / 16, 1e-11, h4 / std::sqrt(630)},
          {"x^4", 0, 1, 4, hermite, 1, h * h * h / std::sqrt(27), 1e-11},
          {"x^4", 0, 1, 4, hermite, 2, 2 * h * h, 1e-11},
          {"x^4", 0, 1, 4, hermite, 3, 12 * h, 1e-11}};
}

std::vector<KnownError> runge_errors() {
  std::vector<KnownError> cases;
  for (const double error : {3.74537e-3, 6.55508e-4, 4.03356e-5, 2.38078e-6, 1.46349e-7}) {
    cases.push_back({"1/(1 + 25*x^2)", -1, 1, std::size_t{16} << cases.size(),
                     with_ends(EndKind::not_a_knot), 0, error, 4e-6});  // they have six digits
  }
  return cases;
}

// Of the polygon. A kink at a from the left of its interval lies 2a(h − a)/h below the chord.
std::vector<KnownError> hidden_errors() {
  const Scheme polygon{.options = {.method = Method::linear}};
  constexpr double h = 0.25;
  constexpr double a = 1.0 / 3 - h;
  const double needle_rms = std::pow(std::numbers::pi / 2e12, 0.25);
  return {{"sqrt(x)", 0, 1, 4, polygon, 0, std::sqrt(h) / 4},
          {"abs(x - 1/3)", 0, 1, 4, polygon, 0, 2 * a * (h - a) / h},
          {"abs(x - 1/3)", 0, 1, 4, polygon, 1, 2 * (h - a) / h},
          {"exp(-1e12*(x - 0.3)^2)", 0, 1, 4, polygon, 0, 1, 1e-12, needle_rms},
          {"sin(64*pi*x)", 0, 1, 4, polygon, 0, 1, 1e-12, std::sqrt(0.5)}};
}

std::vector<KnownError> tension_cases() {
  std::vector<KnownError> cases;
  for (const auto& [method, tension] : {std::pair{Method::hyperbolic, 1e-9},
                                        {Method::hyperbolic, 3},
                                        {Method::hyperbolic, 40},
                                        {Method::rational, -0.9},
                                        {Method::rational, 7}}) {
    for (const int derivative : {0, 1}) {
      cases.push_back(
          {"exp(x)*sin(3*x)", 0, 2, 4, with_ends(EndKind::natural, method), derivative});
      cases.back().scheme.options.tension = {tension};
    }
  }
  return cases;
}

Measurement gap_to_lebesgue_constants(const Subject& subject) {
  const BatchFitter fitter = [&](const BasicProblem<double>& problem, std::span<const double> at,
                                 std::span<double> values) {
    std::vector<Wide> wide(at.begin(), at.end());
    subject.fit(reference::converted<Wide>(problem)).evaluate(wide, wide, 0);
    std::ranges::transform(wide, values.begin(), [](const Wide& y) { return double(y); });
  };
  Measurement worst;
  for (const auto& [ends, known] : {std::pair{EndKind::natural, (1 + 3 * std::numbers::sqrt3) / 4},
                                    {EndKind::not_a_knot, 1.971641}}) {
    Problem problem = with_ends(ends).options;
    problem.y = problem.x = Refinement{}.knots(0, 1, 32, Precision::binary64);
    keep_worst(worst, std::abs(lebesgue_constant(problem, fitter) - known),
               [kind = ends] { return Facts{{"ends", std::string(name(kind))}}; });
  }
  return worst;
}

}  // namespace

Claims error_bound_claims(const ErrorBounder& bounder) {
  const auto claim = [&](const std::string& id, const char* source, const char* statement,
                         auto check, std::vector<KnownError> (*cases)()) {
    return Claim{.id = "error-bounds/" + id,
                 .source = source,
                 .statement = statement,
                 .limit = reference::enclosure_width,
                 .unit = "ratio",
                 .measure = [=](const Subject& subject) {
                   return (BoundChecks(bounder, subject).*check)(cases());
                 }};
  };
  return {
      claim("polynomials", "The remainder of interpolation",
            "The bounds hold the errors of the polygon on x² and of the Hermite cubic on x⁴, for "
            "each derivative, and are within 0.1%; so is the RMS.",
            &BoundChecks::hold, polynomial_errors),
      claim("runge", "Values computed in 60 digits",
            "The bounds hold the error of the not-a-knot cubic on Runge's function, with 16 to 256 "
            "intervals, and are within 0.1%.",
            &BoundChecks::hold, runge_errors),
      claim("between-the-probes", "Elementary calculus",
            "The bounds hold the error at a square root, a kink, a needle and a wave that is zero "
            "at every knot, and are within 0.1%.",
            &BoundChecks::hold, hidden_errors),
      claim("tension", "Dense samples",
            "Under hyperbolic and rational tension, no sample of the error exceeds its bound, and "
            "the greatest is within 0.1% of it; so is the RMS.",
            &BoundChecks::meet_samples, tension_cases),
      {.id = "error-bounds/lebesgue-constants",
       .source = "Values computed in 60 digits",
       .statement = "On even steps the cubic's Lebesgue constant is (1 + 3√3)/4 with natural ends, "
                    "and 1.971641 with not-a-knot ends.",
       .limit = 1e-6,  // half a unit of the last digit given, and as much for the sampling
       .unit = "absolute",
       .measure = gap_to_lebesgue_constants}};
}

}  // namespace splineref::validation
