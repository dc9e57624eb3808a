// The claims that the studies make.
#pragma once

#include <span>

#include "reference/oracle/enclosure.hpp"
#include "validation/harness/claim.hpp"
#include "validation/methods/exact_subject.hpp"
#include "validation/studies/approximation.hpp"
#include "validation/studies/correct_rounding.hpp"
#include "validation/studies/tabulation.hpp"

namespace splineref::validation {

Claims oracle_claims();
Claims identity_claims(const ExactSubject& subject = our_exact_fitters());
Claims rounding_claims(const RoundedFitter& fitter = double_double_values);
Claims accuracy_claims();
Claims convergence_claims();

using ErrorBounder = std::function<decltype(proved_error)>;
Claims error_bound_claims(const ErrorBounder& bounder = proved_error);

using Tabulator = std::function<decltype(tabulate)>;
Claims table_claims(const Tabulator& tabulator = tabulate);

// A proved bound on the curve's error: its greatest distance from the further end of an enclosure,
// over the value and three derivatives, in units of 1e-60 of that derivative's greatest size.
double oracle_doubt(const Curve& curve, const reference::Enclosure& truth,
                    std::span<const Wide> at);

}  // namespace splineref::validation
