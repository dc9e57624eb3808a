// The audit protocol for a C++ adapter. Copy this and serve.cpp, and write one function.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace adapter {

struct End {
  std::string kind;  // "natural", "slope", "curvature", "not-a-knot", "periodic" or "general"
  double value = 0;
  double coupling = 0;
};

struct Request {
  std::string method;
  End left;
  End right;
  std::vector<double> x;
  std::vector<double> y;
  std::vector<double> slopes;
  std::vector<double> tension;
  std::vector<double> knots;
  std::vector<double> weights;
  bool monotone = false;
  std::string extrapolate;
  std::vector<double> at;
  int derivative = 0;

  bool has_ends(const std::string& kind) const { return left.kind == kind && right.kind == kind; }

  // Interpolation inside the table, with no limiter.
  bool is_plain() const { return knots.empty() && !monotone && extrapolate == "error"; }

  std::vector<double> at_each(const std::function<double(double)>& function) const;
};

using Values = std::optional<std::vector<double>>;
inline constexpr std::nullopt_t unsupported = std::nullopt;

// Answers requests until the input ends. An exception becomes an error reply.
void serve(const std::function<Values(const Request&)>& answer);

}  // namespace adapter
