#include "reference/oracle/interval.hpp"

#include <optional>
#include <utility>
#include <vector>

#include <boost/multiprecision/gmp.hpp>
#include <boost/multiprecision/mpfi.hpp>

namespace splineref::reference::defining {
namespace {

using MpfiBackend = boost::multiprecision::mpfi_float_backend<0>;
using FractionBackend = boost::multiprecision::gmp_rational;

thread_local Effort thread_effort;

// Boost's default precision is shared by all threads, so each number is given its own.
MpfiBackend blank_bounds() {
  static const MpfiBackend zero;
  return {zero, thread_effort.digits};
}

}  // namespace

WorkingEffort::WorkingEffort(Effort effort) : outer_(std::exchange(thread_effort, effort)) {}

WorkingEffort::~WorkingEffort() {
  thread_effort = outer_;
}

Effort WorkingEffort::current() {
  return thread_effort;
}

struct Interval::Number {
  MpfiBackend bounds = blank_bounds();
  std::optional<FractionBackend> fraction;

  mpfr_srcptr left() const { return &bounds.data()->left; }
  mpfr_srcptr right() const { return &bounds.data()->right; }
  bool is_zero() const { return mpfr_zero_p(left()) && mpfr_zero_p(right()); }
  bool is_one() const { return this == &small_integers()[1]; }
  bool is_exact() const { return fraction && thread_effort.fraction_digits > 0; }

  // Most entries of the conditions are among these, and then cost no allocation.
  static const std::vector<Number>& small_integers() {
    static const std::vector<Number> integers = [] {
      std::vector<Number> list(16);
      for (unsigned long k = 0; k < list.size(); ++k) {
        mpfi_set_ui(list[k].bounds.data(), k);
        mpq_set_ui(list[k].fraction.emplace().data(), k, 1);
      }
      return list;
    }();
    return integers;
  }

  template <class Set>
  static Interval bounded(Set set) {
    auto number = std::make_shared<Number>();
    set(number->bounds.data());
    return number->is_zero() ? Interval() : Interval(std::move(number));
  }

  template <class Set>
  static Interval exact(Set set) {
    auto number = std::make_shared<Number>();
    mpq_ptr value = number->fraction.emplace().data();
    set(value);
    mpfi_set_q(number->bounds.data(), value);
    if (mpz_sizeinbase(mpq_numref(value), 10) + mpz_sizeinbase(mpq_denref(value), 10) >
        thread_effort.fraction_digits) {
      number->fraction.reset();
    }
    return number->is_zero() ? Interval() : Interval(std::move(number));
  }

  static Interval mapped(int (*function)(mpfi_ptr, mpfi_srcptr), const Interval& a) {
    return bounded([&](mpfi_ptr result) { function(result, a.number_->bounds.data()); });
  }

  static Interval combined(void (*exactly)(mpq_ptr, mpq_srcptr, mpq_srcptr),
                           int (*outwards)(mpfi_ptr, mpfi_srcptr, mpfi_srcptr), const Interval& a,
                           const Interval& b) {
    const Number& p = *a.number_;
    const Number& q = *b.number_;
    if (p.is_exact() && q.is_exact()) {
      return exact([&](mpq_ptr to) { exactly(to, p.fraction->data(), q.fraction->data()); });
    }
    return bounded([&](mpfi_ptr to) { outwards(to, p.bounds.data(), q.bounds.data()); });
  }
};

Interval::Interval(int value) {
  const std::vector<Number>& integers = Number::small_integers();
  if (value >= 0 && std::cmp_less(value, integers.size())) {
    number_ = {std::shared_ptr<void>(), &integers[value]};  // points without owning
  } else {
    *this = Interval(Wide(value));
  }
}

Interval::Interval(double value) : Interval(Wide(value)) {}

Interval::Interval(const Wide& value) {
  mpfr_srcptr given = value.backend().data();
  // The fraction of 2^e has about e/3 digits.
  const bool short_enough =
      mpfr_regular_p(given) && std::abs(mpfr_get_exp(given)) / 3 < thread_effort.fraction_digits;
  *this = short_enough ? Number::exact([&](mpq_ptr to) { mpfr_get_q(to, given); })
                       : Number::bounded([&](mpfi_ptr to) { mpfi_set_fr(to, given); });
}

Wide Interval::lower() const {
  Wide bound;
  mpfr_set(bound.backend().data(), number_->left(), MPFR_RNDD);
  return bound;
}

Wide Interval::upper() const {
  Wide bound;  // MPFI writes a right bound of zero as −0
  if (!mpfr_zero_p(number_->right())) {
    mpfr_set(bound.backend().data(), number_->right(), MPFR_RNDU);
  }
  return bound;
}

bool Interval::is_exact_zero() const {
  return number_->is_zero();
}

bool Interval::is_fraction() const {
  return number_->fraction.has_value();
}

Interval Interval::middle() const {
  return Number::bounded([&](mpfi_ptr to) {
    mpfr_add(&to->left, number_->left(), number_->right(), MPFR_RNDN);
    mpfr_div_2ui(&to->left, &to->left, 1, MPFR_RNDN);
    mpfr_set(&to->right, &to->left, MPFR_RNDN);
  });
}

Interval Interval::epsilon() {
  return Number::bounded([](mpfi_ptr to) {
    mpfi_set_ui(to, 1);
    mpfi_div_2si(to, to, mpfi_get_prec(to));
  });
}

Interval operator+(const Interval& a, const Interval& b) {
  if (a.is_exact_zero() || b.is_exact_zero()) {
    return a.is_exact_zero() ? b : a;
  }
  return Interval::Number::combined(mpq_add, mpfi_add, a, b);
}

Interval operator-(const Interval& a, const Interval& b) {
  return b.is_exact_zero() ? a : Interval::Number::combined(mpq_sub, mpfi_sub, a, b);
}

Interval operator*(const Interval& a, const Interval& b) {
  if (a.is_exact_zero() || b.number_->is_one()) {
    return a;
  }
  if (b.is_exact_zero() || a.number_->is_one()) {
    return b;
  }
  const Interval product = Interval::Number::combined(mpq_mul, mpfi_mul, a, b);
  return a.number_ == b.number_ ? maximum(product, 0) : product;  // a square is not negative
}

Interval operator/(const Interval& a, const Interval& b) {
  if (mpfi_nan_p(b.number_->bounds.data()) != 0 || mpfi_has_zero(b.number_->bounds.data()) != 0) {
    throw Undecided();
  }
  if (a.is_exact_zero() || b.number_->is_one()) {
    return a;
  }
  return Interval::Number::combined(mpq_div, mpfi_div, a, b);
}

bool operator<(const Interval& a, const Interval& b) {
  const Interval::Number& p = *a.number_;
  const Interval::Number& q = *b.number_;
  if (mpfr_less_p(p.right(), q.left()) != 0) {
    return true;
  }
  if (&p == &q || mpfr_greaterequal_p(p.left(), q.right()) != 0) {
    return false;
  }
  if (p.fraction && q.fraction) {
    return mpq_cmp(p.fraction->data(), q.fraction->data()) < 0;
  }
  throw Undecided();
}

Interval maximum(const Interval& a, const Interval& b) {
  const Interval::Number& p = *a.number_;
  const Interval::Number& q = *b.number_;
  if (mpfi_nan_p(p.bounds.data()) != 0 || mpfi_nan_p(q.bounds.data()) != 0) {
    throw Undecided();
  }
  if (mpfr_greaterequal_p(p.left(), q.right()) != 0) {
    return a;
  }
  if (mpfr_greaterequal_p(q.left(), p.right()) != 0) {
    return b;
  }
  if (p.fraction && q.fraction) {
    return a < b ? b : a;
  }
  return Interval::Number::bounded([&](mpfi_ptr to) {
    mpfr_max(&to->left, p.left(), q.left(), MPFR_RNDD);
    mpfr_max(&to->right, p.right(), q.right(), MPFR_RNDU);
  });
}

// By the larger bound of each, so that a series never stops on a term that only seems small.
bool roughly_larger(const Interval& a, const Interval& b) {
  const auto outer = [](const Interval::Number& number) {
    return mpfr_cmpabs(number.left(), number.right()) > 0 ? number.left() : number.right();
  };
  return mpfr_cmpabs(outer(*a.number_), outer(*b.number_)) > 0;
}

Interval give_or_take(const Interval& value, const Interval& error) {
  if (error.is_exact_zero()) {
    return value;
  }
  return value + Interval::Number::bounded([&](mpfi_ptr to) {
           mpfi_neg(to, error.number_->bounds.data());
           mpfi_union(to, to, error.number_->bounds.data());
         });
}

Interval abs(const Interval& a) {
  if (a.is_fraction()) {
    return a < 0 ? -a : a;
  }
  return Interval::Number::mapped(mpfi_abs, a);
}

Interval floor(const Interval& a) {
  if (a.is_fraction()) {
    mpq_srcptr value = a.number_->fraction->data();
    return Interval::Number::exact(
        [&](mpq_ptr to) { mpz_fdiv_q(mpq_numref(to), mpq_numref(value), mpq_denref(value)); });
  }
  return Interval::Number::bounded([&](mpfi_ptr to) {
    mpfr_rint_floor(&to->left, a.number_->left(), MPFR_RNDD);
    mpfr_rint_floor(&to->right, a.number_->right(), MPFR_RNDU);
    if (mpfr_equal_p(&to->left, &to->right) == 0) {
      throw Undecided();
    }
  });
}

Interval sqrt(const Interval& a) {
  if (a < 0) {
    throw std::domain_error("the oracle takes no root of a negative number");
  }
  if (a.number_->is_exact()) {
    mpq_srcptr value = a.number_->fraction->data();
    if (mpz_perfect_square_p(mpq_numref(value)) != 0 &&
        mpz_perfect_square_p(mpq_denref(value)) != 0) {
      return Interval::Number::exact([&](mpq_ptr to) {
        mpz_sqrt(mpq_numref(to), mpq_numref(value));
        mpz_sqrt(mpq_denref(to), mpq_denref(value));
      });
    }
  }
  return Interval::Number::mapped(mpfi_sqrt, a);
}

Interval exp(const Interval& a) {
  return a.is_exact_zero() ? 1 : Interval::Number::mapped(mpfi_exp, a);
}

Interval log(const Interval& a) {
  if (a <= 0) {
    throw std::domain_error("the oracle takes the logarithm only of a positive number");
  }
  return Interval::Number::mapped(mpfi_log, a);
}

Interval sinh(const Interval& a) {
  return (exp(a) - exp(-a)) / 2;
}

Interval cosh(const Interval& a) {
  return (exp(a) + exp(-a)) / 2;
}

}  // namespace splineref::reference::defining
