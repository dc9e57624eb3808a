// The one check of a problem's options. The command, our fitters and the oracle all call it, so no
// option is ignored in silence. It names an option by its flag, and does not look at the data.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "reference/problem/problem.hpp"

namespace splineref::reference {

// Throws std::invalid_argument. For double, Real50 and Wide.
template <class Real>
void check_options(const BasicProblem<Real>& problem);

using MethodTrait = std::function<bool(const MethodTraits&)>;

// Throws std::invalid_argument, listing the methods that the flag is for, unless this is one.
void require_trait(std::string_view flag, Method method, const MethodTrait& trait);

// Throws std::invalid_argument, listing the ends that the method takes in place of the one `given`.
[[noreturn]] void refuse_end(std::string_view flag, Method method, std::string_view given);

// Limiter::monotone is for the methods that are not monotone already.
bool takes_monotone(const MethodTraits& method);

// "hyperbolic or rational"
std::string methods_with(const MethodTrait& trait);

// "a, b or c"
std::string one_of(const std::vector<std::string_view>& words);

}  // namespace splineref::reference
