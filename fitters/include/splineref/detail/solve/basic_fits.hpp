// Every spline through a table is the natural one plus multiples of two responses: to m = 1 at
// the left end, and at the right. These are the three basic fits of the optimal-spline paper.
// Any end condition is then a choice of two numbers, after which solve_c2() makes the spline.
#pragma once

#include <vector>

#include <splineref/detail/solve/thomas.hpp>

namespace splineref::detail {

template <class Number>
struct EndValues {
  Number left;
  Number right;
};

// natural + left·(m at the left end) + right·(m at the right end)
template <class Number>
struct Affine {
  Number natural{};
  Number left{};
  Number right{};

  Number at(const EndValues<Number>& m) const { return natural + left * m.left + right * m.right; }

  friend Affine operator+(const Affine& a, const Affine& b) {
    return {a.natural + b.natural, a.left + b.left, a.right + b.right};
  }
  friend Affine operator-(const Affine& a, const Affine& b) {
    return {a.natural - b.natural, a.left - b.left, a.right - b.right};
  }
  friend Affine operator*(const Number& c, const Affine& a) {
    return {c * a.natural, c * a.left, c * a.right};
  }
};

// Where both are zero, by Cramer's rule.
template <class Number>
EndValues<Number> common_zero(const Affine<Number>& a, const Affine<Number>& b) {
  const Number determinant = a.left * b.right - a.right * b.left;
  return {(a.right * b.natural - a.natural * b.right) / determinant,
          (a.natural * b.left - a.left * b.natural) / determinant};
}

// m at each knot. system[i] gives the terms of interval i.
template <class Number, class System>
std::vector<Affine<Number>> basic_fits(const System& system) {
  // On the way out, `natural` and `right` hold the knot's eliminated row.
  std::vector<Affine<Number>> m(system.size() + 1);
  m.front().left = 1;
  EliminatedRow<Number> row{};
  IntervalTerms<Number> before = system[0];
  for (std::size_t i = 1; i < system.size(); ++i) {
    const IntervalTerms<Number>& after = system[i];
    row = next_row<Number>(row, before, after, after.secant - before.secant);
    m[i] = {row.offset, -m[i - 1].left * row.factor * (before.weight / after.weight), row.factor};
    before = after;
  }
  m.back().right = 1;
  for (std::size_t i = system.size(); i-- > 0;) {
    m[i] = Affine<Number>{m[i].natural, m[i].left} - m[i].right * m[i + 1];
  }
  return m;
}

// The m at both ends that makes their slopes agree.
template <class Number, class System>
Number periodic_end_moment(const System& system) {
  const std::vector<Affine<Number>> m = basic_fits<Number>(system);
  const std::size_t last = system.size() - 1;
  const IntervalTerms<Number> before = system[last];
  const IntervalTerms<Number> after = system[0];
  const Affine<Number> row = before.weight * m[last] + before.diagonal * m.back() +
                             after.diagonal * m.front() + after.weight * m[1];
  return ((after.secant - before.secant) - row.natural) / (row.left + row.right);
}

}  // namespace splineref::detail
