// A spline in forms that need nothing of splineref. export.md describes them.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "validation/methods/code_table.hpp"

namespace splineref::reports {

enum class ExportForm { c, c_float, ppoly, bspline };

constexpr std::string_view name(ExportForm form) {
  return reference::spelling::of(form, std::array{"c", "c-float", "ppoly", "bspline"});
}

// These throw std::invalid_argument, with the reason, if the form cannot hold the spline.

std::string ppoly_json(const validation::FittedSpline& spline, reference::Extrapolation mode);
std::string bspline_json(const validation::FittedSpline& spline, reference::Extrapolation mode);

// `head` is any text, a comment for each item.
std::string c_source(const validation::CodeTable& table, reference::Extrapolation mode,
                     const std::string& name, const std::vector<std::string>& head);

// Throws std::invalid_argument unless C and C++ both let a function have this name.
void check_c_name(std::string_view name);

}  // namespace splineref::reports
