// What the writer and the reader of fit JSON must agree on.
#pragma once

#include <array>
#include <string_view>
#include <utility>

#include "validation/methods/fitted_spline.hpp"

namespace splineref::reports {

inline constexpr const char* fit_format = "splineref-fit/1";
inline constexpr const char* curve_format = "splineref-curve/1";

inline constexpr std::array shape_names{"cubic", "hyperbolic", "rational"};
inline constexpr std::array axis_kind_names{"numbers", "dates", "times"};

// Two of the lists stand beside the key "coefficients", and the others within it.
constexpr bool is_within_coefficients(std::string_view list) {
  return list != "knots" && list != "tension";
}

inline constexpr std::array coefficient_switches{
    std::pair{"monotone", &validation::StoredSpline::monotone},
    std::pair{"periodic", &validation::StoredSpline::periodic},
    std::pair{"straight", &validation::StoredSpline::straight}};

}  // namespace splineref::reports
