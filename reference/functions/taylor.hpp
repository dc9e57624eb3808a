// The Taylor series of a formula, at a point or over a whole interval.
#pragma once

#include <optional>
#include <vector>

#include "reference/functions/ball.hpp"
#include "reference/functions/formula.hpp"
#include "reference/problem/curve.hpp"

namespace splineref::reference {

struct Expansion {
  // Term j holds f⁽ʲ⁾(x)/j! for every x of the ball at which that exists.
  PowerSeries series;
  // An argument may leave its function's domain, as that of √u does if u is 0 ± 1e-9.
  bool at_edge = false;
  // abs, min or max may change its branch.
  bool at_kink = false;

  // Then Taylor's theorem holds over the ball.
  bool is_smooth() const { return !at_edge && !at_kink && series.is_finite(); }
};

// For one thread. The formula must outlive it.
class Taylor {
 public:
  Taylor(const Formula& formula, slong bits);

  // With a side, a kink that may lie at x is taken to lie there, and gives the limit from that
  // side.
  Expansion operator()(const Ball& x, slong terms, std::optional<Side> side = {}) const;

 private:
  const Formula& formula_;
  slong bits_;
  std::vector<PowerSeries> constants_;  // for each step that does not vary
};

// The Taylor series about u of a Bessel function.
PowerSeries bessel_series(Operation operation, int order, const Ball& u, const Working& working);

}  // namespace splineref::reference
