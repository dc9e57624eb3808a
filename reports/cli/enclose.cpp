// fit --enclose: proved bounds beside each value.

#include <array>
#include <limits>
#include <string>

#include "reports/cli/fit.hpp"

namespace splineref::reports {
namespace {

using reference::Precision;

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

}  // namespace

void enclose_column(ColumnAnswer& column, const reference::Problem& problem) {
  // With fractions from the start, the bounds meet where a short table's value is a double.
  column.enclosure = enclosure(column.fit->settled(problem), {.fraction_digits = 130});
}

void answer_with_bounds(ColumnAnswer& column, const Query& query) {
  const auto add = [&](const reference::Bounds& bounds) {
    const Precision precision = column.fit->precision();
    const reference::Bounds rounded = rounded_outwards(bounds, precision);
    column.lower.push_back(bound_text(bounds.lower, rounded.lower, precision, false));
    column.upper.push_back(bound_text(bounds.upper, rounded.upper, precision, true));
  };
  if (query.quantity == Quantity::integral) {
    add(column.enclosure.integral(query.at[0], query.at[1]));
    return;
  }
  for (const Wide& x : query.at.widened()) {
    add(column.enclosure.one_sided(x, query.order, reference::Side::right));
  }
}

}  // namespace splineref::reports
