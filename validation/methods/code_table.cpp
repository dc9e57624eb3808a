#include "validation/methods/code_table.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <stdexcept>

namespace splineref::validation {
namespace {

// The greatest |t³ − t|, rounded up.
constexpr double cubic_sag = 0.385;

double bends_in(const CodeTable& table, std::size_t i) {
  return table.left_bends.empty() ? 0
                                  : std::abs(table.left_bends[i]) + std::abs(table.right_bends[i]);
}

template <class Real>
Real value_in(const CodeTable& table, std::size_t i, Real x) {
  const auto at = [&](const std::vector<double>& list, std::size_t k) {
    return list.empty() ? 0 : static_cast<Real>(list[k]);
  };
  const Real t = (x - at(table.knots, i)) / (at(table.knots, i + 1) - at(table.knots, i));
  const Real u = 1 - t;
  const Real rise = at(table.values, i + 1) - at(table.values, i);
  return at(table.values, i) +
         t * (rise - u * (at(table.left_bends, i) * (1 + u) + at(table.right_bends, i) * (1 + t)));
}

}  // namespace

CodeTable::CodeTable(const FittedSpline& spline, bool in_float)
    : is_float(in_float), shape(spline.shape()) {
  const std::string type = is_float ? "float" : "double";
  // Sums of a few such numbers must not overflow.
  const double most =
      (is_float ? std::numeric_limits<float>::max() : std::numeric_limits<double>::max()) / 16;
  const double least =
      is_float ? std::numeric_limits<float>::min() : std::numeric_limits<double>::min();
  const auto take = [&](const NumberList& list) {
    std::vector<double> numbers = list.nearest_doubles();
    for (double& number : numbers) {
      if (!(std::abs(number) <= most)) {
        throw std::invalid_argument("its coefficients overflow in " + type + "; scale x or y");
      }
      number = is_float ? static_cast<float>(number) : number;
    }
    return numbers;
  };
  const CoefficientLists lists = spline.stored().lists;
  knots = take(lists.knots);
  values = take(lists.values);
  left_bends = take(lists.left_bends);
  right_bends = take(lists.right_bends);
  tension = take(lists.tension);

  const auto is_zero = [](const auto& number) { return number == 0; };
  underflows = lists.values.find(std::not_fn(is_zero)) < values.size() &&
               std::ranges::all_of(values, [&](double y) { return std::abs(y) < least; });
  const auto too_close = [&](double a, double b) { return !(b - a >= least); };
  if (const auto same = std::ranges::adjacent_find(knots, too_close); same != knots.end()) {
    throw std::invalid_argument("two knots near " + exact_text(*same, Precision::binary64) +
                                " are too close for " + type + "; shift or scale x");
  }
  const std::vector<double> unrounded = lists.knots.nearest_doubles();
  for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
    const double move =
        std::max(std::abs(knots[i] - unrounded[i]), std::abs(knots[i + 1] - unrounded[i + 1]));
    knot_shift = std::max(knot_shift, move / (unrounded[i + 1] - unrounded[i]));
  }
  if (shape == Shape::rational && std::ranges::min(tension) < -0.999) {
    throw std::invalid_argument(
        "under a tension below -0.999 its bends cancel, and the code would lose their digits");
  }
  if (std::ranges::all_of(tension, is_zero)) {
    shape = Shape::cubic;
    tension.clear();
  }
  if (shape == Shape::cubic && std::ranges::all_of(left_bends, is_zero) &&
      std::ranges::all_of(right_bends, is_zero)) {
    left_bends.clear();
    right_bends.clear();
  }
}

std::size_t CodeTable::bytes() const {
  return (knots.size() + values.size() + left_bends.size() + right_bends.size() + tension.size()) *
         (is_float ? sizeof(float) : sizeof(double));
}

bool CodeTable::has_even_steps() const {
  const double step = (knots.back() - knots.front()) / static_cast<double>(knots.size() - 1);
  for (std::size_t i = 0; i < knots.size(); ++i) {
    if (std::abs(knots[i] - knots.front() - static_cast<double>(i) * step) > step / 2) {
      return false;
    }
  }
  return true;
}

StoredSpline CodeTable::stored() const {
  const std::vector<double> straight(knots.size() - 1);
  return {.shape = shape,
          .lists = {.knots = knots,
                    .tension = tension,
                    .values = values,
                    .left_bends = left_bends.empty() ? straight : left_bends,
                    .right_bends = right_bends.empty() ? straight : right_bends}};
}

double CodeTable::value(double x) const {
  const std::size_t i = std::upper_bound(knots.begin() + 1, knots.end() - 1, x) - knots.begin() - 1;
  return is_float ? value_in(*this, i, static_cast<float>(x)) : value_in(*this, i, x);
}

// With u the unit roundoff, r the rise and b = |A| + |B|, to first order:
// - t has three roundings and stays in [0, 1], and |ds/dt| ≤ |r| + 2b:       u·(3|r| + 6b)
// - t·r has three more, and each term of a bend at most eight:              u·(3|r| + 8·0.385b)
// - the last addition rounds s:                                             u·(max|y| + 0.385b)
// The factor 1.01 covers the higher orders, a second rounding from wider registers and this sum's
// own. Each product may underflow. Fusing only leaves out roundings.
double CodeTable::rounding_bound(std::size_t i) const {
  const double size = std::max(std::abs(values[i]), std::abs(values[i + 1]));
  const double underflow = is_float ? std::numeric_limits<float>::denorm_min()
                                    : std::numeric_limits<double>::denorm_min();
  const double u = 1.01 * unit_roundoff();
  return u * size + 6 * u * std::abs(values[i + 1] - values[i]) + 10 * u * bends_in(*this, i) +
         8 * underflow;
}

double CodeTable::least_size(std::size_t i) const {
  const auto [low, high] = std::minmax(values[i], values[i + 1]);
  return 0.999 * std::max(low, -high) - cubic_sag * bends_in(*this, i);
}

}  // namespace splineref::validation
