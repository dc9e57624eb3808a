// Meshes that keep their character as they get finer, for studies of convergence.
#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <vector>

#include "reference/problem/options.hpp"
#include "reference/problem/precision.hpp"

namespace splineref::reference {

// Knot i of n lies at this part of the range:
enum class Spacing {
  even,  // i/n
  // With steps in the pattern 5 : 12 : 6 : 9 : 4 : 11 : 10 : 7. Random steps would change the
  // error's constant from one mesh to the next, and blur the order. A pattern of four is too short:
  // on it the errors of Akima's slopes cancel in s‴.
  ragged,
  chebyshev,  // (1 − cos(πi/n))/2
  graded,     // (i/n)^R, or its mirror image for −R
  given,      // on the polygon through a user's knots against their index
};

constexpr std::string_view name(Spacing spacing) {
  return spelling::of(spacing, std::array{"even", "ragged", "chebyshev", "graded", "file"});
}

struct Refinement {
  Spacing spacing = Spacing::even;
  std::string label{name(spacing)};
  Wide grading = 1;
  std::vector<Wide> given{};  // increasing
  std::string file{};         // that holds them

  // Numbers of that precision, as `from` and `to` must be. Throws std::invalid_argument if rounding
  // makes two of them equal.
  std::vector<Wide> knots(const Wide& from, const Wide& to, std::size_t intervals,
                          Precision precision) const;

  // The step at the left and at the right end falls as n to the minus this.
  std::array<double, 2> end_powers() const;
};

}  // namespace splineref::reference
