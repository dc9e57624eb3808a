// Audits of several programs on the same problems.
#pragma once

#include <span>
#include <vector>

#include "validation/audit/audit.hpp"

namespace splineref::validation::audit {

// Each method with each kind of end, with given slopes and in least squares. A method that takes
// tension per unit of x comes with a strong and a weak one.
std::vector<Declaration> common_splines();

// Whether it does anything but say `unsupported` to the parabola on even steps or to uneven steps.
bool takes_on(const Responder& responder, const Declaration& declared);

std::vector<Audit> audit_each(const Declaration& declared, std::span<const Responder> responders);

}  // namespace splineref::validation::audit
