// The floating-point format in which an audited program computes.
#pragma once

#include <cmath>
#include <limits>
#include <string_view>

namespace splineref::validation::audit {

enum class Format { binary64, binary32 };

// As for --precision, and as in the id of a finding.
constexpr std::string_view name(Format format) {
  return format == Format::binary64 ? "double" : "float";
}

constexpr double epsilon_of(Format format) {
  return format == Format::binary64 ? std::numeric_limits<double>::epsilon()
                                    : std::numeric_limits<float>::epsilon();
}

// The relative error beyond which an answer is not that of the spline at all: about 0.6 of the
// format's digits, which leaves the rest to any reasonable way of computing it.
constexpr double same_spline_tolerance(Format format) {
  return format == Format::binary64 ? 1e-10 : 1e-4;
}

inline double rounded_to(Format format, double value) {
  return format == Format::binary64 ? value : static_cast<float>(value);
}

inline double next_after(Format format, double from, double towards) {
  return format == Format::binary64
             ? std::nextafter(from, towards)
             : std::nextafter(static_cast<float>(from), static_cast<float>(towards));
}

}  // namespace splineref::validation::audit
