// Arb gives the values of the Bessel functions C = J, Y, I and K. Their derivatives are differences
// of neighbouring orders (DLMF 10.6.1 and 10.29.1), and those orders follow from two of them by the
// recurrences in the same equations.
#include <algorithm>
#include <cstdlib>
#include <vector>

#include "reference/functions/taylor.hpp"

namespace splineref::reference {
namespace {

struct BesselKind {
  void (*value)(arb_ptr, arb_srcptr, arb_srcptr, slong);
  slong below;        // 2·C′[m] = below·C[m−1] + above·C[m+1],
  slong above;        // and (2m/x)·C[m] = below·C[m−1] − above·C[m+1]
  bool alternates;    // C[−m] = (−1)^m·C[m]; otherwise C[−m] = C[m]
  bool rises_with_m;  // so its recurrence is stable upwards; it has a pole at 0
};

constexpr BesselKind kind_j{arb_hypgeom_bessel_j, 1, -1, true, false};
constexpr BesselKind kind_y{arb_hypgeom_bessel_y, 1, -1, true, true};
constexpr BesselKind kind_i{arb_hypgeom_bessel_i, 1, 1, false, false};
constexpr BesselKind kind_k{arb_hypgeom_bessel_k, -1, -1, false, true};

// C[least] … C[greatest] at an exact x, from index `least` on.
std::vector<Ball> bessel_orders(const BesselKind& kind, slong least, slong greatest, const Ball& x,
                                const Working& w) {
  std::vector<Ball> c(greatest + 1);
  const slong way = kind.rises_with_m ? 1 : -1;
  for (slong done = 0; done <= greatest - least; ++done) {
    const slong m = (way > 0 ? least : greatest) + way * done;
    if (done < 2 || arb_is_zero(x) != 0) {
      c[m] = w.ball(kind.value, Ball(m), x);
      continue;
    }
    const Ball middle = w.ball(arb_div, w.ball(arb_mul_si, c[m - way], 2 * (m - way)), x);
    const slong own = way > 0 ? -kind.above : kind.below;
    const slong other = way > 0 ? kind.below : -kind.above;
    c[m] =
        w.ball(arb_mul_si, w.ball(arb_sub, middle, w.ball(arb_mul_si, c[m - 2 * way], other)), own);
  }
  return c;
}

// For each order, a ball that is as large as C anywhere in u. |J| is at most 1 and |x/2|^m/m! (DLMF
// 10.14); |I| rises with |x|; K falls, and so does √(J² + Y²), by Nicholson's formula (10.9.30).
std::vector<Ball> bessel_sizes(const BesselKind& kind, slong least, slong greatest, const Ball& u,
                               const Working& w) {
  Ball size;
  arb_abs(size, u);
  const Ball end = kind.rises_with_m ? size.lower(w.bits) : size.upper(w.bits);
  if (&kind == &kind_j) {
    std::vector<Ball> sizes{Ball(1)};
    Ball term(1);
    for (slong m = 1; m <= greatest; ++m) {
      term = w.ball(arb_div_si, w.ball(arb_mul, term, end), 2 * m);
      sizes.push_back(w.ball(arb_min, term, Ball(1)));
    }
    return sizes;
  }
  std::vector<Ball> sizes = bessel_orders(kind, least, greatest, end, w);
  if (&kind == &kind_y) {
    const std::vector<Ball> j = bessel_orders(kind_j, least, greatest, end, w);
    for (slong m = least; m <= greatest; ++m) {
      sizes[m] = w.ball(arb_hypot, sizes[m], j[m]);
    }
  }
  return sizes;
}

}  // namespace

PowerSeries bessel_series(Operation operation, int order, const Ball& u, const Working& working) {
  const BesselKind& kind = operation == Operation::bessel_j   ? kind_j
                           : operation == Operation::bessel_y ? kind_y
                           : operation == Operation::bessel_i ? kind_i
                                                              : kind_k;
  if (kind.rises_with_m && arb_is_positive(u) == 0) {
    return working.undefined();
  }
  const Working w{working.bits + 64, working.terms};  // the recurrence widens its balls
  const bool is_point = arb_is_exact(u) != 0;
  const slong reach = is_point ? w.terms - 1 : w.terms;
  const slong least = std::max<slong>(0, std::abs(order) - reach);
  const slong greatest = std::abs(order) + reach;
  const std::vector<Ball> at_middle = bessel_orders(kind, least, greatest, u.middle(), w);
  const std::vector<Ball> sizes = is_point ? at_middle : bessel_sizes(kind, least, greatest, u, w);

  // Arb's series cancel on a wide ball, so each order is widened by the mean value theorem.
  std::vector<Ball> row;
  for (slong m = order - w.terms + 1; m < order + w.terms; ++m) {
    const bool flips = kind.alternates && m < 0 && m % 2 != 0;
    row.push_back(w.ball(arb_mul_si, at_middle[std::abs(m)], flips ? -1 : 1));
    if (!is_point) {
      for (const slong neighbour : {m - 1, m + 1}) {
        const Ball move = w.ball(arb_mul, sizes[std::abs(neighbour)], u.radius());
        arb_add_error(row.back(), w.ball(arb_div_si, move, 2));
      }
    }
  }
  // After j rounds, the row has derivative j over j!.
  PowerSeries series;
  for (slong j = 1; j <= w.terms; ++j) {
    series.set(j - 1, row[row.size() / 2]);
    for (std::size_t i = 0; i + 2 < row.size(); ++i) {
      const Ball sum = w.ball(arb_add, w.ball(arb_mul_si, row[i], kind.below),
                              w.ball(arb_mul_si, row[i + 2], kind.above));
      row[i] = w.ball(arb_div_si, sum, 2 * j);
    }
    row.resize(row.size() - std::min<std::size_t>(2, row.size()));
  }
  return series;
}

}  // namespace splineref::reference
