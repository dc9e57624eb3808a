// Numbers in the shortest text that reads back as the same number.
#pragma once

#include <span>
#include <string>
#include <type_traits>

#include "reference/problem/precision.hpp"

namespace splineref::reports {

template <class Real>
inline constexpr reference::Precision precision_of =
    std::is_same_v<Real, double> ? reference::Precision::binary64 : reference::Precision::digits50;

std::string number_text(double value);

// One line of CSV for each row of these equally long columns, to standard output.
void print_rows(std::span<const std::span<const double>> columns);

inline std::string number_text(const reference::Real50& value) {
  return isnan(value) ? "nan" : exact_text(reference::Wide(value), reference::Precision::digits50);
}

}  // namespace splineref::reports
