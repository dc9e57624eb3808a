// fit --enclose: proved bounds beside each value.

#include <array>
#include <limits>
#include <string>

#include "reports/cli/fit.hpp"
#include "reports/formats/fit/double_double.hpp"
#include "reports/formats/fit/number_text.hpp"

namespace splineref::reports {
namespace {

using reference::Precision;
using reference::Wide;

// Reads back as `rounded`, and is a bound as an exact decimal too: the shortest text need not be.
std::string bound_text(const Wide& bound, const Wide& rounded, Precision precision, bool is_upper) {
  if (isnan(bound)) {
    return "nan";
  }
  const mpfr_rnd_t outwards = is_upper ? MPFR_RNDU : MPFR_RNDD;
  std::string shortest = exact_text(rounded, precision);
  Wide read;
  mpfr_set_str(read.backend().data(), shortest.c_str(), 10, is_upper ? MPFR_RNDD : MPFR_RNDU);
  if (is_upper ? read >= bound : read <= bound) {
    return shortest;
  }
  const int digits =
      1 + (precision == Precision::binary64 ? std::numeric_limits<double>::max_digits10
                                            : std::numeric_limits<reference::Real50>::max_digits10);
  std::array<char, 96> text{};
  mpfr_snprintf(text.data(), text.size(), "%.*R*g", digits, outwards, rounded.backend().data());
  return text.data();
}

template <class Real>
std::vector<Wide> widened_list(const std::vector<Real>& list) {
  return {list.begin(), list.end()};
}

std::vector<Wide> widened_list(const std::vector<DoubleDouble>& list) {
  std::vector<Wide> sums;
  sums.reserve(list.size());
  for (const DoubleDouble& number : list) {
    sums.push_back(Wide(number.high()) + number.low());
  }
  return sums;
}

template <class Real>
void take_choices_as_given(reference::Problem& problem, const ColumnAnswer<Real>& column) {
  if (column.search) {
    problem.tension = widened_list(column.fit.coefficients().tension);
    problem.search = reference::TensionSearch::none;
    problem.max_deviation.clear();
    problem.max_iterations.reset();
  }
  if (problem.is_least_squares()) {
    problem.least_squares().knots = widened_list(column.residuals.value().knots);
    problem.least_squares().chooses_knots = false;
  }
  if (problem.smoothness()) {
    const std::vector<Real> lambda{column.residuals.value().lambda.value()};
    reference::BasicSmoothness<Wide>& amount = problem.is_smoothing()
                                                   ? problem.smoothing().amount
                                                   : problem.least_squares().smoothness.value();
    amount.rule = reference::SmoothingRule::lambda;
    amount.value = widened_list(lambda).front();
  }
}

}  // namespace

template <class Real>
void enclose_column(ColumnAnswer<Real>& column, const reference::BasicProblem<Real>& problem) {
  reference::Problem given = reference::converted<Wide>(problem);
  column.unrounded ? take_choices_as_given(given, *column.unrounded)
                   : take_choices_as_given(given, column);
  // With fractions from the start, the bounds meet where a short table's value is a double.
  column.enclosure = enclosure(given, {.fraction_digits = 130});
}

template <class Real>
void answer_with_bounds(ColumnAnswer<Real>& column, const Query<Real>& query) {
  const auto add = [&](const reference::Bounds& bounds) {
    constexpr Precision precision = precision_of<Real>;
    const reference::Bounds rounded = rounded_outwards(bounds, precision);
    column.lower.push_back(bound_text(bounds.lower, rounded.lower, precision, false));
    column.upper.push_back(bound_text(bounds.upper, rounded.upper, precision, true));
  };
  if (query.quantity == Quantity::integral) {
    add(column.enclosure.integral(Wide(query.at[0]), Wide(query.at[1])));
    return;
  }
  for (const Real& x : query.at) {
    add(column.enclosure.one_sided(Wide(x), query.order, reference::Side::right));
  }
}

template void enclose_column(ColumnAnswer<double>&, const reference::BasicProblem<double>&);
template void enclose_column(ColumnAnswer<reference::Real50>&,
                             const reference::BasicProblem<reference::Real50>&);
template void answer_with_bounds(ColumnAnswer<double>&, const Query<double>&);
template void answer_with_bounds(ColumnAnswer<reference::Real50>&, const Query<reference::Real50>&);

}  // namespace splineref::reports
