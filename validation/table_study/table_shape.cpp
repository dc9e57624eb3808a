#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>
#include <stdexcept>

#include "validation/table_study/steps.hpp"

namespace splineref::validation {
namespace {

// The powers of ten of the first and the last digit in the number's shortest text.
std::pair<int, int> decimal_span(double value) {
  std::array<char, 32> text{};
  char* end = std::to_chars(text.data(), text.data() + text.size(), std::abs(value),
                            std::chars_format::scientific)
                  .ptr;
  const char* e = std::find(text.data(), end, 'e');
  int first = 0;
  std::from_chars(e + (e[1] == '+' ? 2 : 1), end, first);
  return {first, first - std::max(0, static_cast<int>(e - text.data()) - 2)};
}

// A column is written to a fixed number of places or of significant digits. Trailing zeros are not
// kept, so the longest entry stands for all, and for each row the coarser of the two readings.
std::vector<double> last_digits_of(const std::vector<double>& y) {
  int finest_place = std::numeric_limits<int>::max();
  int most_digits = 1;
  double largest = 0;
  for (const double value : y) {
    if (value != 0) {
      const auto [first, last] = decimal_span(value);
      finest_place = std::min(finest_place, last);
      most_digits = std::max(most_digits, first - last + 1);
      largest = std::max(largest, std::abs(value));
    }
  }
  // A smaller move would be lost in the fit's own rounding.
  const double least = 5e-12 * largest;
  std::vector<double> halves;
  halves.reserve(y.size());
  for (const double value : y) {
    const int by_places = largest == 0 ? 0 : finest_place;
    const int by_digits = value == 0 ? by_places : decimal_span(value).first - most_digits + 1;
    halves.push_back(std::max(least, std::pow(10.0, std::max(by_places, by_digits)) / 2));
  }
  return halves;
}

}  // namespace

TableShape shape_of_table(const std::vector<double>& x, const std::vector<double>& y) {
  TableShape shape{.rows = x.size(), .distinct_x = std::min<std::size_t>(1, x.size())};
  double shortest = std::numeric_limits<double>::infinity();
  double longest = 0;
  const auto [low, high] =
      y.empty() ? std::ranges::minmax_result<double>{} : std::ranges::minmax(y);
  for (std::size_t i = 1; i < x.size(); ++i) {
    if (const double step = x[i] - x[i - 1]; step > 0) {
      ++shape.distinct_x;
      shortest = std::min(shortest, step);
      longest = std::max(longest, step);
      const double rise = high > low ? std::abs(y[i] - y[i - 1]) / (high - low) : 0;
      shape.steepness = std::max(shape.steepness, rise * ((x.back() - x.front()) / step));
    }
  }
  if (shape.distinct_x < (shape.repeats_x() ? 4 : 2)) {
    throw std::invalid_argument(std::string("too few rows: ") +
                                (shape.repeats_x()
                                     ? "x repeats, and least squares needs at least 4 different x"
                                     : "a spline needs at least 2") +
                                "; the table has " + std::to_string(shape.distinct_x));
  }
  shape.step_ratio = longest / shortest;
  shape.y_range = high - low;
  shape.decades = low > 0 ? std::log10(high) - std::log10(low) : 0;
  if (std::ranges::is_sorted(y)) {
    shape.direction = 1;
  } else if (std::is_sorted(y.rbegin(), y.rend())) {
    shape.direction = -1;
  }
  shape.last_digit = last_digits_of(y);
  return shape;
}

}  // namespace splineref::validation
