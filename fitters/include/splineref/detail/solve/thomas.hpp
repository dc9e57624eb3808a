// The Thomas algorithm, for the symmetric tridiagonal system of c2_system.hpp. The diagonal
// dominates, so no rows are exchanged.
#pragma once

#include <splineref/detail/arithmetic/buffer.hpp>

namespace splineref::detail {

// What an interval gives to the rows of its two knots. Row i reads
//
//   weight[i−1]·m[i−1] + (diagonal[i−1] + diagonal[i])·m[i] + weight[i]·m[i+1]
//       = secant[i] − secant[i−1].
template <class Number>
struct IntervalTerms {
  Number weight;
  Number diagonal;
  Number secant;
};

// A row after elimination: m here = offset − factor·(m at the next knot inward).
template <class Number>
struct EliminatedRow {
  Number factor;
  Number offset;

  [[gnu::flatten]] Number solved(const Number& inward_m) const {
    return offset - factor * inward_m;
  }
};

// One step of elimination, from the row of a knot to that of the next knot inward. The interval
// `behind` lies between the two, and `right_side` is that of the new row.
template <class Number>
[[gnu::flatten]] inline EliminatedRow<Number> next_row(const EliminatedRow<Number>& row,
                                                       const IntervalTerms<Number>& behind,
                                                       const IntervalTerms<Number>& ahead,
                                                       const Number& right_side) {
  const Number pivot = (behind.diagonal + ahead.diagonal) - behind.weight * row.factor;
  return {ahead.weight / pivot, (right_side - behind.weight * row.offset) / pivot};
}

// Solves for m, given the rows of the two end knots, and calls found(i, m[i], m[i+1]) for each
// interval. system[i] gives its terms. Elimination runs from both ends to the middle, so that two
// chains of divisions overlap in the processor.
template <class Number, class System, class Found>
void thomas(const System& system, EliminatedRow<Number> left, EliminatedRow<Number> right,
            const Found& found) {
  const std::size_t last = system.size();
  const std::size_t middle = last / 2;  // the two sweeps meet across this interval

  Buffer<EliminatedRow<Number>> rows(last + 1);
  rows[0] = left;
  rows[last] = right;
  IntervalTerms<Number> before = system[0];
  IntervalTerms<Number> after = system[last - 1];
  for (std::size_t i = 1, j = last - 1; i <= middle; ++i, --j) {
    const IntervalTerms<Number> after_i = system[i];
    rows[i] = left = next_row<Number>(left, before, after_i, after_i.secant - before.secant);
    before = after_i;
    if (j > middle) {
      const IntervalTerms<Number> before_j = system[j - 1];
      rows[j] = right = next_row<Number>(right, after, before_j, after.secant - before_j.secant);
      after = before_j;
    }
  }

  // The two rows in the middle have only each other's unknowns. From there, substitute outward.
  const Number determinant = 1 - left.factor * right.factor;
  Number m_left = (left.offset - left.factor * right.offset) / determinant;
  Number m_right = (right.offset - right.factor * left.offset) / determinant;
  found(middle, m_left, m_right);
  for (std::size_t i = middle, j = middle + 2; i-- > 0; ++j) {
    const Number m_i = rows[i].solved(m_left);
    found(i, m_i, m_left);
    m_left = m_i;
    if (j <= last) {
      const Number m_j = rows[j].solved(m_right);
      found(j - 1, m_right, m_j);
      m_right = m_j;
    }
  }
}

}  // namespace splineref::detail
