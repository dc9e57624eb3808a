// Arb has most of these series. The rest follow from its values by the rules of calculus.
#include "reference/functions/taylor.hpp"

#include <algorithm>
#include <stdexcept>

namespace splineref::reference {
namespace {

// Arb keeps caches for each thread.
struct ArbCaches {
  ~ArbCaches() { flint_cleanup(); }
};

// One pass through a formula. At each kink that it cannot decide, it takes the branch that the next
// bit of `branches` names.
class Pass {
 public:
  Pass(const Working& working, unsigned branches, std::optional<Side> side)
      : w_(working), branches_(branches), side_(side) {}

  static constexpr int most_kinks = 6;
  int kinks = 0;
  bool at_edge = false;

  PowerSeries result_of(const Formula::Step& step, const PowerSeries& u, const PowerSeries& v,
                        bool v_varies) {
    terms_at_edge_ = step.varies ? w_.terms : 1;
    using enum Operation;
    switch (step.operation) {
      case number:
        return PowerSeries(w_.ball(arb_set_str, step.digits.c_str()));
      case pi:
        return PowerSeries(w_.ball(arb_const_pi));
      case e:
        return PowerSeries(w_.ball(arb_const_e));
      case x:
        break;
      case negate:
        return negated(u);
      case add:
        return w_.add(u, v);
      case subtract:
        return w_.subtract(u, v);
      case multiply:
        return w_.times(u, v);
      case divide:
        return w_.over(u, v);
      case power:
        return v_varies ? w_.series(arb_poly_exp_series, w_.times(v, logarithm(u)))
                        : raised(u, v[0]);
      case abs:
        return by_sign(u, negated(u), u);
      case min:
        return by_sign(w_.subtract(u, v), u, v);
      case max:
        return by_sign(w_.subtract(u, v), v, u);
      case sqrt:
        return square_root(u);
      case exp:
        return w_.series(arb_poly_exp_series, u);
      case log:
        return logarithm(u);
      case log1p:
        return w_.series(arb_poly_log1p_series, u);
      case sin:
        return w_.series(arb_poly_sin_series, u);
      case cos:
        return w_.series(arb_poly_cos_series, u);
      case tan:
        return w_.series(arb_poly_tan_series, u);
      case asin:
        return arcsine(u);
      case acos:
        return inside(u, -1, 1) ? w_.series(arb_poly_acos_series, u) : on_edge(arb_acos, u, -1, 1);
      case atan:
        return w_.series(arb_poly_atan_series, u);
      case sinh:
        return w_.series(arb_poly_sinh_series, u);
      case cosh:
        return w_.series(arb_poly_cosh_series, u);
      case tanh:
        return hyperbolic_tangent(u);
      case asinh:
        return integrated(arb_asinh, u, w_.series(arb_poly_rsqrt_series, square_plus(u, 1)));
      case acosh:
        return inside(u, 1, {})
                   ? integrated(arb_acosh, u, w_.series(arb_poly_rsqrt_series, square_plus(u, -1)))
                   : on_edge(arb_acosh, u, 1, {});
      case atanh:
        return integrated(arb_atanh, u, w_.over(constant(-1), square_plus(u, -1)));
      case erf:
        return w_.series(arb_hypgeom_erf_series, u);
      case erfc:
        return w_.series(arb_hypgeom_erfc_series, u);
      case gamma:
        return w_.series(arb_poly_gamma_series, u);
      case lgamma:
        return log_gamma(u);
      case bessel_j:
      case bessel_y:
      case bessel_i:
      case bessel_k:
        return w_.composed(bessel_series(step.operation, step.order, u[0], w_), u);
    }
    throw std::logic_error("no such operation");
  }

 private:
  using ArbFunction = void (*)(arb_ptr, arb_srcptr, slong);

  static PowerSeries constant(slong whole) { return PowerSeries(Ball(whole)); }
  PowerSeries negated(const PowerSeries& u) const { return w_.times(u, Ball(-1)); }

  PowerSeries by_sign(const PowerSeries& u, const PowerSeries& if_negative,
                      const PowerSeries& otherwise) {
    for (slong j = 0; j < (side_ ? u.length() : 1); ++j) {
      if (arb_contains_zero(u[j]) == 0) {
        const bool is_mirrored = side_ == Side::left && j % 2 == 1;
        return (arb_is_negative(u[j]) != 0) != is_mirrored ? if_negative : otherwise;
      }
    }
    if (side_ || u.length() == 0) {
      return otherwise;
    }
    if (kinks == most_kinks) {  // looser, since the later steps then mix the branches
      return w_.hull(if_negative, otherwise);
    }
    return ((branches_ >> kinks++) & 1U) != 0 ? if_negative : otherwise;
  }

  static bool inside(const PowerSeries& u, slong least, std::optional<slong> greatest) {
    return arb_gt(u[0], Ball(least)) != 0 && (!greatest || arb_lt(u[0], Ball(*greatest)) != 0);
  }

  // The range of a monotone g over the part of the ball that lies in its domain.
  template <class Monotone>
  Ball range_of(const Monotone& g, const Ball& u, slong least, std::optional<slong> greatest) {
    Ball low = u.lower(w_.bits);
    Ball high = u.upper(w_.bits);
    if (!u.is_finite() || arb_lt(high, Ball(least)) != 0 ||
        (greatest && arb_gt(low, Ball(*greatest)) != 0)) {
      return w_.undefined()[0];
    }
    at_edge = true;
    low = w_.ball(arb_max, low, Ball(least));
    high = greatest ? w_.ball(arb_min, high, Ball(*greatest)) : high;
    return Ball::around(g(low), g(high), w_.bits);
  }

  // Where g has a value but no derivative.
  PowerSeries on_edge(ArbFunction g, const PowerSeries& u, slong least,
                      std::optional<slong> greatest) {
    PowerSeries result = terms_at_edge_ > 1 ? w_.undefined() : PowerSeries();
    result.set(0,
               range_of([&](const Ball& end) { return w_.ball(g, end); }, u[0], least, greatest));
    return result;
  }

  PowerSeries square_root(const PowerSeries& u) {
    return inside(u, 0, {}) ? w_.series(arb_poly_sqrt_series, u) : on_edge(arb_sqrt, u, 0, {});
  }

  PowerSeries arcsine(const PowerSeries& u) {
    return inside(u, -1, 1) ? w_.series(arb_poly_asin_series, u) : on_edge(arb_asin, u, -1, 1);
  }

  PowerSeries logarithm(const PowerSeries& u) const {
    return inside(u, 0, {}) ? w_.series(arb_poly_log_series, u) : w_.undefined();
  }

  // A product of balls would let an even power of a wide one be negative.
  PowerSeries whole_power(const PowerSeries& u, ulong n) const {
    PowerSeries result = w_.series(arb_poly_pow_ui_trunc_binexp, u, n);
    if (n % 2 == 0 && n > 0 && u[0].is_finite()) {
      Ball size;
      arb_abs(size, u[0]);
      const Ball least = w_.ball(arb_max, size.lower(w_.bits), Ball());
      result.set(0, Ball::around(w_.ball(arb_pow_ui, least, n),
                                 w_.ball(arb_pow_ui, size.upper(w_.bits), n), w_.bits));
    }
    return result;
  }

  PowerSeries square_plus(const PowerSeries& u, slong whole) const {
    return w_.add(whole_power(u, 2), constant(whole));
  }

  PowerSeries raised(const PowerSeries& u, const Ball& p) {
    if (arb_is_int(p) != 0 && abs(p.nearest()) < 1e9) {
      const auto n = static_cast<slong>(p.nearest());
      const PowerSeries power = whole_power(u, static_cast<ulong>(std::abs(n)));
      return n < 0 ? w_.over(constant(1), power) : power;
    }
    if (inside(u, 0, {})) {
      return w_.series(arb_poly_pow_arb_series, u, p);
    }
    // Beside zero, the binomial series has the finite terms C(p, j)·u^(p − j) while j < p.
    PowerSeries binomial;
    for (slong j = 0; j < terms_at_edge_; ++j) {
      const Ball exponent = w_.ball(arb_sub_si, p, j);
      if (arb_is_positive(exponent) == 0) {
        return w_.undefined();
      }
      const auto power = [&](const Ball& end) {
        return arb_is_zero(end) != 0 ? end : w_.ball(arb_pow, end, exponent);
      };
      binomial.set(j, w_.ball(arb_mul, w_.ball(arb_bin_ui, p, static_cast<ulong>(j)),
                              range_of(power, u[0], 0, {})));
    }
    return w_.composed(binomial, u);
  }

  // ±(1 − 2q/(1 + q)) with q = exp(−2|u|). sinh/cosh would cancel where tanh is flat.
  PowerSeries hyperbolic_tangent(const PowerSeries& u) const {
    const slong sign = arb_is_negative(u[0].middle()) != 0 ? -1 : 1;
    const PowerSeries q = w_.series(arb_poly_exp_series, w_.times(u, Ball(-2 * sign)));
    PowerSeries result = w_.times(w_.over(q, w_.add(q, constant(1))), Ball(-2 * sign));
    result.set(0, w_.ball(arb_tanh, u[0]));
    return result;
  }

  // g(u) = g(u[0]) + ∫ g′(u)·u′
  PowerSeries integrated(ArbFunction g, const PowerSeries& u, const PowerSeries& slope) const {
    PowerSeries result =
        w_.termwise(arb_poly_integral, w_.times(slope, w_.termwise(arb_poly_derivative, u)));
    arb_poly_truncate(result, w_.terms);
    result.set(0, w_.ball(g, u[0]));
    return result;
  }

  // ln|Γ|, as in C. Below zero, by the reflection formula: ln π − ln|sin πu| − ln Γ(1 − u).
  PowerSeries log_gamma(const PowerSeries& u) const {
    if (inside(u, 0, {})) {
      return w_.series(arb_poly_lgamma_series, u);
    }
    if (arb_is_negative(u[0]) == 0) {
      return w_.undefined();
    }
    const PowerSeries sine = w_.series(arb_poly_sin_pi_series, u);
    const PowerSeries ratio = w_.over(PowerSeries(w_.ball(arb_const_pi)), sine);
    return w_.subtract(logarithm(arb_is_negative(sine[0]) != 0 ? negated(ratio) : ratio),
                       w_.series(arb_poly_lgamma_series, w_.subtract(constant(1), u)));
  }

  Working w_;
  slong terms_at_edge_ = 1;  // that the present step has, whether or not its operand shows them
  unsigned branches_;
  std::optional<Side> side_;
};

// An operation on what has no value has none, even where Arb would give one, as for 0·NaN or sin
// NaN.
PowerSeries step_result(Pass& pass, const Working& working, const Formula& formula, std::size_t i,
                        const std::vector<PowerSeries>& results) {
  const Formula::Step& step = formula.steps()[i];
  const PowerSeries& u = results[step.first];
  const PowerSeries& v = results[step.second];
  const bool has_operands = step.operation >= Operation::negate;
  return has_operands && !(u[0].is_finite() && v[0].is_finite())
             ? working.undefined()
             : pass.result_of(step, u, v, formula.steps()[step.second].varies);
}

}  // namespace

Taylor::Taylor(const Formula& formula, slong bits)
    : formula_(formula), bits_(bits), constants_(formula.steps().size()) {
  thread_local const ArbCaches caches;
  const Working working{bits, 1};
  for (std::size_t i = 0; i < constants_.size(); ++i) {
    if (formula.steps()[i].varies) {
      continue;
    }
    // A step has one kink at most, and so two branches.
    Pass one(working, 0, {});
    Pass other(working, 1, {});
    constants_[i] = step_result(one, working, formula, i, constants_);
    if (one.kinks > 0) {
      constants_[i] =
          working.hull(constants_[i], step_result(other, working, formula, i, constants_));
    }
  }
}

// At each x the formula is one of its branches, so the hull of their series holds its own.
Expansion Taylor::operator()(const Ball& x, slong terms, std::optional<Side> side) const {
  const Working working{bits_, terms};
  std::vector<PowerSeries> results = constants_;
  Expansion hull;
  int kinks = 0;
  for (unsigned branches = 0; branches < 1U << kinks; ++branches) {
    Pass pass(working, branches, side);
    for (std::size_t i = 0; i < results.size(); ++i) {
      if (formula_.steps()[i].operation == Operation::x) {
        results[i] = working.line(x, Ball(1));
      } else if (formula_.steps()[i].varies) {
        results[i] = step_result(pass, working, formula_, i, results);
      }
    }
    kinks = std::max(kinks, pass.kinks);
    hull = {branches == 0 ? results.back() : working.hull(hull.series, results.back()),
            hull.at_edge || pass.at_edge, kinks > 0};
  }
  return hull;
}

}  // namespace splineref::reference
