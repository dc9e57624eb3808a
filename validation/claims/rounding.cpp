// Double-double fits, rounded to double, against the enclosures.
#include "validation/claims/studies.hpp"
#include "validation/harness/witness.hpp"

namespace splineref::validation {
namespace {

Measurement measure_rounding(const RoundedFitter& fitter) {
  Measurement worst;
  RoundingCount all;
  for (const Variant& variant : variants()) {
    const RoundingCount count = count_roundings(fitter, variant, reference::hard_families.size());
    all.add(count);
    keep_worst(worst, count.distance / tie_distance, [&] {
      return witness_of(hard_case(variant, count.worst_case).problem, Precision::binary64);
    });
  }
  worst.details = {{"values", static_cast<double>(all.values)},
                   {"not nearest", static_cast<double>(all.elsewhere)},
                   {"not nearest, near a zero", static_cast<double>(all.near_zero)},
                   {"ties", static_cast<double>(all.ties)}};
  return worst;
}

}  // namespace

Claims rounding_claims(const RoundedFitter& fitter) {
  return {{.id = "rounding/nearest-double",
           .source = "The oracle's enclosures",
           .statement = "For every variant on every hard family, each value is the double nearest "
                        "to the true spline, unless that lies within 2⁻¹⁰⁰·max|s| of a tie.",
           .limit = 1,
           .unit = "2^-100",
           .measure = [fitter](const Subject& /*other*/) { return measure_rounding(fitter); },
           .own_precision = "double-double"}};
}

}  // namespace splineref::validation
