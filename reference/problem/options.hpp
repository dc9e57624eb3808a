// The choices that a problem can make, and their names in flags, requests and witnesses.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string_view>
#include <vector>

namespace splineref::reference {

enum class EndKind {
  natural,
  slope,  // clamped
  curvature,
  not_a_knot,
  periodic,
  // Laflin's f[end] + coupling·f[next to the end] = 3·value, f being the slope in t.
  general,
  fmm,        // s‴ on the end interval is that of the cubic through the four end points
  lagrange,   // s′ at the end is that of the same cubic
  parabolic,  // s‴ = 0 on the end interval
};

// The end slope of a local cubic. fitters/choosing.md has the formulas.
enum class EndRule { own, secant, parabola, natural, flat, quadratic, steffen, slatec };

// What changes the slopes of a cubic after the fit.
enum class Limiter {
  none,
  monotone,  // Fritsch and Carlson's, as Kluge gives it, with a zero slope at each peak
  kluge,     // as printed
  hyman,
  dougherty,
};

enum class TensionSearch {
  none,
  paper,     // hyperbolic: p = 0, 3, 4 …; rational: steps of 1 against max_deviation
  least,     // hyperbolic: the paper's last step, narrowed
  doubling,  // rational: P + 1 doubles at each step
};

// How the λ of Σ w·r² + λ·∫ s″² is found.
enum class SmoothingRule { lambda, gcv, degrees_of_freedom };

enum class Extrapolation { error, nan, constant, linear, quadratic, extend, periodic };

namespace spelling {

// Empty beyond the last name.
template <class Choice, std::size_t Count>
constexpr std::string_view of(Choice choice, const std::array<const char*, Count>& names) {
  const auto index = static_cast<std::size_t>(choice);
  return index < Count ? names[index] : "";
}

}  // namespace spelling

constexpr std::string_view name(EndKind kind) {
  return spelling::of(kind, std::array{"natural", "slope", "curvature", "not-a-knot", "periodic",
                                       "general", "fmm", "lagrange", "parabolic"});
}

constexpr std::string_view name(EndRule rule) {
  return spelling::of(rule, std::array{"own", "secant", "parabola", "natural", "flat", "quadratic",
                                       "steffen", "slatec"});
}

constexpr std::string_view name(Limiter limiter) {
  return spelling::of(limiter, std::array{"none", "monotone", "kluge", "hyman", "dougherty"});
}

constexpr std::string_view name(TensionSearch search) {
  return spelling::of(search, std::array{"none", "auto", "least", "doubling"});
}

constexpr std::string_view name(Extrapolation mode) {
  return spelling::of(
      mode, std::array{"error", "nan", "constant", "linear", "quadratic", "extend", "periodic"});
}

// Whether the end is given with a number.
constexpr bool has_value(EndKind kind) {
  return kind == EndKind::slope || kind == EndKind::curvature || kind == EndKind::general;
}

// Each value of one of these enumerations, or of Method, in order.
template <class Choice>
std::vector<Choice> every() {
  std::vector<Choice> all;
  for (int index = 0; !name(static_cast<Choice>(index)).empty(); ++index) {
    all.push_back(static_cast<Choice>(index));
  }
  return all;
}

template <class Choice>
std::vector<std::string_view> names_of() {
  std::vector<std::string_view> names;
  for (const Choice choice : every<Choice>()) {
    names.push_back(name(choice));
  }
  return names;
}

template <class Choice>
std::optional<Choice> named(std::string_view word) {
  for (const Choice choice : every<Choice>()) {
    if (name(choice) == word) {
      return choice;
    }
  }
  return std::nullopt;
}

// A short list that can be a constant.
template <class Choice>
class Choices {
 public:
  constexpr Choices(std::initializer_list<Choice> choices = {}) : size_(choices.size()) {
    std::ranges::copy(choices, items_.begin());
  }

  constexpr const Choice* begin() const { return items_.data(); }
  constexpr const Choice* end() const { return items_.data() + size_; }
  constexpr std::size_t size() const { return size_; }
  constexpr bool empty() const { return size_ == 0; }
  constexpr bool contains(Choice choice) const {
    return std::find(begin(), end(), choice) != end();
  }
  operator std::vector<Choice>() const { return {begin(), end()}; }

 private:
  std::array<Choice, 12> items_{};
  std::size_t size_;
};

}  // namespace splineref::reference
