// The end curvatures that minimise the sum of the squared jumps of s‴: the optimal-spline paper.
//
// Its equations (6) and (7) are the normal equations in the two end curvatures. On a short interval
// s‴ is very sensitive to those, and swamps the sum. So the unknowns are first exchanged for s‴ on
// the two most sensitive intervals, by Gaussian elimination with complete pivoting. No coefficient
// is then above 2, and the normal equations are well conditioned whatever the steps: Peters and
// Wilkinson, Comput. J. 13(3), 1970.
#pragma once

#include <span>
#include <vector>

#include <splineref/detail/solve/cubic_ends.hpp>

namespace splineref::detail {

// The row among the first `count` with the largest coefficient of an unknown.
template <class Work>
const Affine<Work>& pivot_row(const std::vector<Affine<Work>>& rows, std::size_t count,
                              Work Affine<Work>::* unknown) {
  return *std::ranges::max_element(
      std::span(rows).first(count), std::less(),
      [&](const Affine<Work>& row) -> Work { return abs(row.*unknown); });
}

// Makes the value of the pivot row the new unknown, in place of the old.
template <class Work>
void exchange_unknown(std::vector<Affine<Work>>& rows, const Affine<Work>& row_of_pivot,
                      Work Affine<Work>::* unknown) {
  const Affine<Work> pivot{row_of_pivot.natural, row_of_pivot.left,
                           row_of_pivot.right};  // the row itself changes
  const auto other = unknown == &Affine<Work>::left ? &Affine<Work>::right : &Affine<Work>::left;
  for (Affine<Work>& row : rows) {
    row.*unknown /= pivot.*unknown;
    row.*other -= row.*unknown * pivot.*other;
    row.natural -= row.*unknown * pivot.natural;
  }
}

// For four intervals or more.
template <class Work>
EndValues<Work> least_jumps(const std::vector<IntervalTerms<Work>>& intervals) {
  const std::size_t count = intervals.size();
  std::vector<Affine<Work>> rows = basic_fits<Work>(intervals);
  for (std::size_t i = 0; i < count; ++i) {
    rows[i] = Work(1 / intervals[i].weight) * (rows[i + 1] - rows[i]);  // s‴/6
  }
  // Two more rows follow m at the two ends through the exchanges.
  rows.back() = {Work(0), Work(1), Work(0)};
  rows.push_back({Work(0), Work(0), Work(1)});

  auto first = &Affine<Work>::left;
  auto second = &Affine<Work>::right;
  if (abs(pivot_row(rows, count, first).left) < abs(pivot_row(rows, count, second).right)) {
    std::swap(first, second);
  }
  exchange_unknown(rows, pivot_row(rows, count, first), first);
  exchange_unknown(rows, pivot_row(rows, count, second), second);

  Affine<Work> a;  // the two normal equations
  Affine<Work> b;
  for (std::size_t i = 1; i < count; ++i) {
    const Affine<Work> jump = rows[i] - rows[i - 1];  // the paper's e
    a = a + jump.left * jump;
    b.natural += jump.right * jump.natural;
    b.right += jump.right * jump.right;
  }
  b.left = a.right;
  const EndValues<Work> unknowns = common_zero(a, b);
  return {rows[count].at(unknowns), rows[count + 1].at(unknowns)};
}

// Where two very short intervals pull against each other, or one pulls on a distant end, rounding
// is magnified by up to the ratio of the steps. A common factor in all the intervals changes
// nothing but the rounding, so a repetition samples the error. This is a heuristic, not a bound.
template <class Real, class Work>
void require_repeatable(const ScaledTable<Real>& scaled, std::vector<IntervalTerms<Work>> intervals,
                        const EndValues<Work>& m) {
  const std::size_t last = intervals.size() - 1;
  const auto size = [&](const Work& left, const Work& right) -> Real {  // in units of y
    const auto at_end = [&](const Work& value, std::size_t outer, std::size_t inner) -> Real {
      const Work& h = intervals[outer].weight;
      return abs(static_cast<Real>(value * h * (h + intervals[inner].weight)));
    };
    return at_end(left, 0, 1) + at_end(right, last, last - 1);
  };
  // An eighth of the 16 ε that a value may lose.
  const Real allowed =
      2 * epsilon<Real>() *
      (scaled.y_scale().apply(scaled.table().greatest_value()) + size(m.left, m.right));
  for (const int k : {11, 13, 19, 23}) {
    const Work factor = Work(k + 1) / Work(k);
    for (IntervalTerms<Work>& interval : intervals) {
      interval = {factor * interval.weight, factor * interval.diagonal, factor * interval.secant};
    }
    const EndValues<Work> again = least_jumps(intervals);
    if (!(size(again.left - m.left, again.right - m.right) <= allowed)) {
      fail<std::domain_error>("with steps from ", scaled.table().least_step(), " to ",
                              scaled.table().greatest_step(),
                              " the optimal spline's ends cannot be found to this precision: "
                              "remove the closest points, or use more digits");
    }
  }
}

template <class Real>
EndValues<Doubled<Real>> optimal_end_values(const ScaledTable<Real>& scaled) {
  const std::vector<IntervalTerms<Doubled<Real>>> intervals = end_intervals(scaled);
  const EndValues<Doubled<Real>> m = least_jumps(intervals);
  // Otherwise the extra digits cover even the square of the ratio, 64 times over.
  const Real ratio = scaled.table().least_step() / scaled.table().greatest_step();
  if (ratio * ratio < 64 * epsilon<Real>()) {
    require_repeatable(scaled, intervals, m);
  }
  return m;
}

}  // namespace splineref::detail
