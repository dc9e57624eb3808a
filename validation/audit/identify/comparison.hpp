// Audits of several programs on the same problems.
#pragma once

#include <span>
#include <vector>

#include "validation/audit/judging/audit.hpp"

namespace splineref::validation::audit {

// Each method with each kind of end, each option and each kind of fit. A method that takes tension
// per unit of x comes with a strong and a weak one.
std::vector<Declaration> common_splines();

// An audit of each on the same cases; none if only the first offers the spline. The data are
// monotone if a program takes no other.
std::vector<Audit> audit_each(const Declaration& declared, std::span<const Responder> responders,
                              bool even_if_unoffered);

}  // namespace splineref::validation::audit
