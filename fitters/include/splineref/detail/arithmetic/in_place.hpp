// result = a ∘ b, for the inner loop of a fit. With Boost's MPFR numbers the plain statement also
// clears a temporary and copies twice, which together cost more than an addition.
#pragma once

#include <splineref/detail/arithmetic/lanewise.hpp>

namespace splineref::detail {

// MPFR's functions are found through their arguments, so nothing of it is included here.
// The last argument, {}, is its rounding to nearest.
template <class Real>
concept HoldsMpfr = requires(Real& a) { mpfr_nextabove(a.backend().data()); };

template <class Real>
SPLINEREF_INLINE void set_sum(Real& result, const Real& a, const Real& b) {
  if constexpr (HoldsMpfr<Real>) {
    mpfr_add(result.backend().data(), a.backend().data(), b.backend().data(), {});
  } else {
    result = a + b;
  }
}

template <class Real>
SPLINEREF_INLINE void set_difference(Real& result, const Real& a, const Real& b) {
  if constexpr (HoldsMpfr<Real>) {
    mpfr_sub(result.backend().data(), a.backend().data(), b.backend().data(), {});
  } else {
    result = a - b;
  }
}

template <class Real>
SPLINEREF_INLINE void set_product(Real& result, const Real& a, const Real& b) {
  if constexpr (HoldsMpfr<Real>) {
    mpfr_mul(result.backend().data(), a.backend().data(), b.backend().data(), {});
  } else {
    result = a * b;
  }
}

template <class Real>
SPLINEREF_INLINE void set_quotient(Real& result, const Real& a, const Real& b) {
  if constexpr (HoldsMpfr<Real>) {
    mpfr_div(result.backend().data(), a.backend().data(), b.backend().data(), {});
  } else {
    result = a / b;
  }
}

}  // namespace splineref::detail
