// The thing under test. A check is written once, against this, and sees only Wide numbers.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include <splineref/coefficients.hpp>
#include <splineref/curve_options.hpp>
#include <splineref/place.hpp>
#include <splineref/tridiagonal.hpp>

#include "validation/methods/vocabulary.hpp"

namespace splineref::validation {

struct Statistics {
  Wide residual_norm;                        // √(Σ w·r²)
  std::optional<Wide> standard_error;        // divisor n − df, where that is positive
  std::optional<Wide> standard_error_paper;  // divisor n − 2l, likewise
  // These two throw std::domain_error when there is no standard_error. The covariance is that of
  // (s, s″) at knot 0, (s, s″) at knot 1 …, row by row.
  std::function<std::vector<std::vector<Wide>>()> covariance;
  std::function<Wide(const Wide& x)> value_error;
  Wide degrees_of_freedom{};
  Wide lambda{};
  std::optional<Wide> gcv{};
  std::vector<Wide> leave_one_out_errors{};  // of the smoothing spline, which has no covariance
};

// A FittedSpline in which each member can be replaced by itself, which is how a fault is planted.
struct Fit : Curve {
  std::function<void(std::span<const Wide> at, std::span<Wide> out, int order)> evaluate;
  std::function<std::vector<Place<Wide>>(const Wide& level)> solve;
  std::function<std::vector<Extremum<Wide>>()> extrema;
  std::function<std::vector<Place<Wide>>()> inflections;
  std::function<std::vector<std::size_t>()> extraneous_inflections;
  std::function<std::vector<Wide>()> chord_deviations;
  std::function<Coefficients<Wide>()> coefficients;
  std::optional<SearchOutcome> search;
  std::optional<Statistics> statistics;  // least squares and smoothing only
};

struct PathFit {
  std::vector<Wide> parameters;  // of each point; a closed curve has one more, for its return
  std::vector<Fit> coordinates;
};

struct ShapeConstants {
  Wide alpha;
  Wide beta;
};

// Row i reads below[i−1]·f[i−1] + diagonal[i]·f[i] + above[i]·f[i+1] = right_side[i].
struct TridiagonalSystem {
  std::vector<Wide> below;
  std::vector<Wide> diagonal;
  std::vector<Wide> above;
  std::vector<Wide> right_side;
};

// Kluge's a + b·x + c·x² on [0, width], with given end values and average.
struct QuadraticFit {
  Wide a;
  Wide b;
  Wide c;
  Wide minimum_at;
  Wide minimum;
  bool in_region;  // his condition (7)
  bool in_disc;    // his condition (8)
};

// Every argument is rounded to `precision` on the way in; results come back exactly.
struct Subject {
  Precision precision;
  std::function<Fit(const Problem&)> fit;
  std::function<PathFit(const std::vector<std::vector<Wide>>& coordinates, CurveParameter parameter,
                        bool closed)>
      fit_path;
  std::function<ShapeConstants(const Wide& p)> hyperbolic_constants;
  std::function<Elimination<Wide>(const TridiagonalSystem&)> eliminate;
  std::function<QuadraticFit(const Wide& left, const Wide& right, const Wide& average,
                             const Wide& width)>
      average_preserving;
};

const Subject& our_fitters(Precision precision);

}  // namespace splineref::validation
