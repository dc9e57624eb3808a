// The worst inputs that a long search has found, by their number in hard_case()'s series.
// validation/accuracy.md says how to search again. Add to this list; take nothing from it.
#pragma once

#include <cstddef>
#include <string_view>

namespace splineref::validation {

struct WorstCase {
  std::string_view variant;
  std::size_t number;
};

inline constexpr WorstCase worst_cases[]{
    {"cubic-natural", 100},
};

}  // namespace splineref::validation
