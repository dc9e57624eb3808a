// The numbers behind the report's pictures are plain doubles, computed by our fitters.
#pragma once

#include <vector>

namespace splineref::validation {

// NaN in y marks a break.
struct Polyline {
  std::vector<double> x{};
  std::vector<double> y{};

  void add(double at, double value) {
    x.push_back(at);
    y.push_back(value);
  }
};

// The region between two curves.
struct Band {
  std::vector<double> x{};
  std::vector<double> lower{};
  std::vector<double> upper{};

  void add(double at, double low, double high) {
    x.push_back(at);
    lower.push_back(low);
    upper.push_back(high);
  }
};

}  // namespace splineref::validation
