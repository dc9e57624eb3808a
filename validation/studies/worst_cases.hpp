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
    {"cubic-natural", 630},
    {"cubic-natural", 351},
    {"cubic-slope", 546},
    {"cubic-slope", 713},
    {"cubic-curvature", 221},
    {"cubic-curvature", 160},
    {"cubic-not-a-knot", 401},
    {"cubic-not-a-knot", 821},
    {"cubic-periodic", 312},
    {"cubic-periodic", 672},
    {"cubic-mixed", 201},
    {"cubic-mixed", 470},
    {"cubic-monotone", 785},
    {"cubic-monotone", 139},
    {"cubic-least-squares", 78},
    {"cubic-least-squares", 548},
    {"optimal", 981},
    {"optimal-monotone", 672},
    {"optimal-monotone", 245},
    {"hermite-natural", 860},
    {"hermite-natural", 117},
    {"hermite-slope", 455},
    {"hermite-slope", 535},
    {"hermite-curvature", 1001},
    {"hermite-curvature", 728},
    {"hermite-periodic", 536},
    {"hermite-periodic", 887},
    {"hermite-monotone", 41},
    {"hermite-monotone", 750},
    {"hermite-given-slopes", 52},
    {"hermite-given-slopes", 1036},
    {"hyperbolic-natural", 884},
    {"hyperbolic-natural", 1015},
    {"hyperbolic-slope", 1003},
    {"hyperbolic-slope", 40},
    {"hyperbolic-curvature", 845},
    {"hyperbolic-curvature", 280},
    {"hyperbolic-periodic", 939},
    {"hyperbolic-periodic", 909},
    {"hyperbolic-per-length", 148},
    {"hyperbolic-per-length", 841},
    {"hyperbolic-least-squares", 207},
    {"hyperbolic-least-squares", 472},
    {"rational-natural", 43},
    {"rational-natural", 195},
    {"rational-slope", 546},
    {"rational-slope", 586},
    {"rational-curvature", 455},
    {"rational-curvature", 594},
    {"rational-periodic", 848},
    {"rational-periodic", 438},
    {"rational-least-squares", 468},
    {"rational-least-squares", 941},
    {"local-parameter-natural", 51},
    {"local-parameter-natural", 394},
    {"local-parameter-slope", 195},
    {"local-parameter-slope", 548},
    {"local-parameter-curvature", 704},
    {"local-parameter-curvature", 923},
    {"local-parameter-not-a-knot", 122},
    {"local-parameter-not-a-knot", 548},
    {"local-parameter-periodic", 284},
    {"local-parameter-periodic", 742},
    {"local-parameter-general", 607},
    {"local-parameter-general", 40},
    {"local-parameter-mixed", 248},
    {"local-parameter-mixed", 321},
    {"pchip", 559},
    {"pchip", 157},
    {"steffen", 916},
    {"steffen", 867},
    {"akima", 117},
    {"akima", 408},
    {"makima", 162},
    {"makima", 946},
};

}  // namespace splineref::validation
