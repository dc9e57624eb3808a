// The measurements that claims share, and the limits that go with them.
#pragma once

#include <array>
#include <initializer_list>
#include <string>

#include "reference/papers/number.hpp"
#include "validation/harness/survey.hpp"

namespace splineref::validation {

namespace printed = reference::printed;

// A fit rounds each secant and each entry of its system about three times. The system is diagonally
// dominant, which amplifies that by 3 at most, and evaluation rounds about six times more. Each
// rounding is ε/2 of a term up to twice the result, so (3·3 + 6)·ε bounds the error.
inline constexpr double few_eps = 16;

// For the difference of two results, each within few_eps.
inline constexpr double twice_few_eps = 2 * few_eps;

// The optimal spline and least squares may amplify the rounding of their data without bound, so
// their errors are divided by Trial::condition().
inline constexpr const char* conditioned_eps = "eps × condition";

// The greater; NaN beats all.
double worse(double a, double b);
double worst_of(std::initializer_list<double> values);

// |gap|/(ε·scale). No gap is 0, whatever the scale.
double in_eps(const Wide& gap, const Wide& scale, Precision precision);

// In half units of the last digit printed, so that a correctly rounded figure gives at most 1.
double against_print(const Wide& value, const std::string& print);
std::string decimals(const Wide& value, int places);

Wide secant(const Problem& problem, std::size_t i);
Wide greatest(const std::vector<Wide>& values);  // in absolute value

// The greatest |derivative| over the probes. From order 2 it is at least the scale of the order
// below over the shortest step, since that is the size of the terms that it is a difference of.
Wide derivative_scale(const Trial& t, const Curve& curve, int order);

// Over the probes and the orders from 0 to `highest`, in eps of derivative_scale().
double curve_error(const Trial& t, const Curve& computed, const Curve& truth, int highest);

// The subject against the oracle.
double oracle_error(Trial& t, int highest);
Trial::Measure against_oracle(int highest);
double conditioned_error(Trial& t);

// Over each pair of limits, which must be the same for every subject, in eps of its length times
// the greatest |s| over the probes, or times `least_height`.
using IntegralLimits = std::vector<std::array<Wide, 2>>;
double integral_error(Trial& t, const IntegralLimits& limits, const Wide& least_height = 0);

// Fitter, printed algorithm and oracle agree: this is the printed algorithm's share. It runs
// unrounded, to judge the formulas alone; what it loses in the trial's precision is noted.
using PrintedAlgorithm = Curve (*)(const Problem&, printed::Arithmetic);
double printed_error(Trial& t, PrintedAlgorithm algorithm);
// The worse of that and oracle_error().
Trial::Measure against_oracle(int highest, PrintedAlgorithm algorithm);

// At the knots, from both sides: the gap to the data.
double knot_error(Trial& t);
// The same measure, which fails if there is any such gap.
Trial::Measure exact_at_knots(Trial::Measure measure);

// At the interior knots: the gap between the two one-sided limits of one derivative, or of all up
// to the highest, in eps of that derivative's greatest size.
double jump(Trial& t, int order);
double discontinuity(Trial& t, int highest);
Trial::Measure continuous_up_to(int highest);

// At natural, slope and curvature ends: the gap to what was asked for.
double end_error(Trial& t);

// How many results change, further than `reach` intervals from a value that becomes huge.
double distant_changes(Trial& t, std::size_t reach);

// How many values lie outside the range of their interval's two data.
double values_out_of_range(Trial& t);

// q, where the gap between the subject's fit and `limit` goes as tension^q near this tension.
double order_in_tension(Trial& t, const Curve& limit, const Wide& tension);

// An order estimated from two gaps is off by the next term of their expansion and by their
// rounding. The claims keep both below 1e-4 of the gap; a wrong order is off by 1/2 or more.
inline constexpr double order_tolerance = 0.01;

// The polygon through the data: values only.
Curve polygon(const Problem& problem);

// The message with which bad input is refused. The claim fails if it is accepted.
std::string refusal(const std::function<void()>& attempt);
std::vector<double> numbers_in(const std::string& message);

}  // namespace splineref::validation
