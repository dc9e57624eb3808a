// One interval's shape in a type that may be longer than Real, and has only + − × /.
// See shapes/position.hpp for the notation.
#pragma once

#include <cstddef>
#include <vector>

#include <splineref/detail/arithmetic/double_word.hpp>
#include <splineref/shapes/position.hpp>
#include <splineref/tension.hpp>

namespace splineref::detail {

// Taylor series by Horner's rule, to the ε of Work.
template <class Real, class Work>
class TaylorSeries {
 public:
  static const TaylorSeries& instance() {
    static const TaylorSeries series;
    return series;
  }

  // (sinh z − z)/z³, for |z| < 2.
  Work sinh_excess(const Work& z) const {
    const Work square = z * z;
    Work sum = 0;
    for (std::size_t n = sinh_degree_ | 1U; n >= 3; n -= 2) {
      sum = sum * square + inverse_factorials_[n];
    }
    return sum;
  }

  // By halving z and squaring back, which loses 8·|z| units of ε.
  Work exp(Work z) const {
    int halvings = 0;
    for (; 8 * abs(z) > 1 && isfinite(z); ++halvings) {
      z = z / 2;
    }
    Work sum = 0;
    for (std::size_t n = exp_degree_ + 1; n-- > 0;) {
      sum = sum * z + inverse_factorials_[n];
    }
    for (; halvings > 0; --halvings) {
      sum = sum * sum;
    }
    return sum;
  }

 private:
  TaylorSeries() {
    for (int n = 1; inverse_factorials_.size() <= sinh_degree_ + 1; ++n) {
      inverse_factorials_.push_back(inverse_factorials_.back() / n);
    }
  }

  // The first n with zⁿ/n! below ε.
  static std::size_t degree(const AtLeastDouble<Real>& z) {
    int n = 0;
    for (AtLeastDouble<Real> term = 1; term > work_epsilon<Real>();
         term *= z / AtLeastDouble<Real>(n)) {
      ++n;
    }
    return static_cast<std::size_t>(n);
  }

  std::size_t sinh_degree_ = degree(2);
  std::size_t exp_degree_ = degree(AtLeastDouble<Real>(1) / 8);
  std::vector<Work> inverse_factorials_{Work(1)};
};

template <class Real, class Work>
class PreciseShape {
 public:
  PreciseShape(Shape kind, const Work& tension) : kind_(kind), p_(tension) {
    if (kind == Shape::rational) {
      alpha_ = p_ + 2;
      beta_ = 2 * (1 + alpha_ * (alpha_ - 1));
    }
    if constexpr (!Exact<Real>) {
      if (kind == Shape::hyperbolic) {
        set_hyperbolic();
      }
    }
  }

  const Work& tension() const { return p_; }
  const Work& alpha() const { return alpha_; }
  const Work& beta() const { return beta_; }

  // Θ = ψ + t, for any t short of a pole.
  Work theta(const Position<Work>& at) const {
    if constexpr (!Exact<Real>) {
      if (kind_ == Shape::hyperbolic) {
        return hyperbolic_theta(at);
      }
    }
    const Work cube = at.t * at.t * at.t;
    return kind_ == Shape::rational ? Work(cube / (p_ * at.u + 1)) : cube;
  }

  // ψ″, of the cubic and hyperbolic shapes only.
  Work second_derivative(const Position<Work>& at) const {
    return p_ * p_ * theta(at) + cubic_part_ * at.t;
  }

  // A smaller Θ counts as zero, so that its square cannot underflow.
  static AtLeastDouble<Real> negligible() {
    const AtLeastDouble<Real> e = work_epsilon<Real>();
    return e * e * e;
  }

 private:
  using Series = TaylorSeries<Real, Work>;

  void set_hyperbolic() {
    const Series& series = Series::instance();
    decay_ = series.exp(-p_);
    if (p_ < 2) {
      cubic_part_ = 1 / series.sinh_excess(p_);
      divisor_ = 2 * p_ * p_ * p_ * decay_ / cubic_part_;
      const Work half = p_ / 2;
      const Work sinhc = 1 + half * half * series.sinh_excess(half);
      alpha_ = cubic_part_ * sinhc * sinhc / 2 - 1;
    } else {
      divisor_ = 1 - decay_ * (decay_ + 2 * p_);
      cubic_part_ = 2 * decay_ * p_ * p_ * p_ / divisor_;
      alpha_ = p_ * (1 - decay_) * (1 - decay_) / divisor_ - 1;
    }
    beta_ = p_ * p_ + cubic_part_;
  }

  // (sinh pt − pt)/(sinh p − p)
  Work hyperbolic_theta(const Position<Work>& at) const {
    const bool negative = at.t < 0;
    const Work t = negative ? Work(-at.t) : at.t;
    const Work z = p_ * t;
    Work value = 0;
    if (z < 2) {
      value = t * t * t * Series::instance().sinh_excess(z) * cubic_part_;
    } else if (const Work near = Series::instance().exp(negative ? Work(z - p_) : Work(-p_ * at.u));
               near != 0) {
      value = (near - decay_ * (decay_ / near + 2 * z)) / divisor_;
    }
    if (static_cast<AtLeastDouble<Real>>(value) < negligible()) {
      return Work(0);
    }
    return negative ? Work(-value) : value;
  }

  Shape kind_;
  Work p_;
  Work alpha_ = 2;
  Work beta_ = 6;
  Work cubic_part_ = 6;  // p³/(sinh p − p)
  Work decay_{};         // e^−p
  Work divisor_{};       // 2e^−p·(sinh p − p)
};

}  // namespace splineref::detail
