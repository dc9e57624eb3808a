// A formula in x, such as "tanh(50*x)". reports/converge.md has the grammar.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace splineref::reference {

inline constexpr std::size_t longest_formula = 2000;  // in bytes
inline constexpr int deepest_nesting = 100;           // of brackets, calls, signs and powers
inline constexpr int greatest_bessel_order = 100;

// clang-format off
enum class Operation {
  number, x, pi, e,
  negate, add, subtract, multiply, divide, power,
  abs, min, max,
  sqrt, exp, log, log1p,
  sin, cos, tan, asin, acos, atan,
  sinh, cosh, tanh, asinh, acosh, atanh,
  erf, erfc, gamma, lgamma,
  bessel_j, bessel_y, bessel_i, bessel_k,
};
// clang-format on

struct BadFormula : std::invalid_argument {
  BadFormula(const std::string& cause, std::size_t place)
      : std::invalid_argument(cause), offset(place) {}

  std::size_t offset;  // in the text, in bytes
};

class Formula {
 public:
  // One operation on the results of earlier steps.
  struct Step {
    Operation operation;
    std::size_t first = 0;
    std::size_t second = 0;
    bool varies = false;   // with x
    std::string digits{};  // of a number, which is thus exact
    int order = 0;         // of a Bessel function
  };

  // Throws BadFormula.
  explicit Formula(std::string_view text);

  const std::string& text() const { return text_; }
  // The last is the result.
  const std::vector<Step>& steps() const { return steps_; }
  Formula reciprocal() const;
  bool is_constant() const { return !steps_.back().varies; }

 private:
  std::string text_;
  std::vector<Step> steps_;
};

}  // namespace splineref::reference
