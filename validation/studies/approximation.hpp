// A spline made from a formula on a mesh, and its error. Our own claims of convergence and a user's
// study both go through here.
#pragma once

#include <array>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include <splineref/coefficients.hpp>

#include "reference/datasets/refinement.hpp"
#include "reference/functions/error_bounds.hpp"
#include "validation/methods/vocabulary.hpp"

namespace splineref::validation {

using reference::Certainty;
using reference::ErrorBounds;
using reference::Formula;
using reference::Refinement;
using reference::Spacing;

// A method with its options, some of which the function supplies.
struct Scheme {
  Problem options{};  // with no data
  std::string label{};
  std::array<bool, 2> own_ends{};  // the left and the right slope or curvature is the function's
  bool own_slopes = false;
  // Least squares with the mesh for knots, and for data the mesh and its midpoints.
  bool knots_on_mesh = false;
};

struct SampledFunction {
  // These throw std::invalid_argument where a value is beyond the range of double.
  SampledFunction(const Formula& formula, std::vector<Wide> mesh, Precision of_mesh);
  std::vector<Wide> at(std::span<const Wide> points, int order, Side side = Side::right) const;

  const Formula& f;
  Precision precision;
  std::vector<Wide> x;
  std::vector<Wide> y;
  Wide size;  // max|y|
};

// Throws std::invalid_argument if the function cannot supply what the scheme asks of it.
Problem approximation_problem(const Scheme& scheme, const SampledFunction& table);

// The spline that these coefficients define, in exact arithmetic.
std::vector<reference::SplinePiece> pieces_of(const Coefficients<Wide>& spline);

// Over the table's range. An error under a millionth of the rounding of y is only bounded.
ErrorBounds proved_error(const SampledFunction& table, const Coefficients<Wide>& spline, int order);

// For a spline that is known only by its answers.
using Sampler = std::function<std::vector<Wide>(std::span<const Wide> at, int order)>;

struct Probes {
  // An even number of even steps in each interval that is wanted, and the last knot.
  Probes(const SampledFunction& table, std::size_t steps, int order,
         const std::function<bool(std::size_t interval)>& is_wanted = {});

  int derivative;
  std::vector<Wide> x;
  std::vector<Wide> truth;
  std::vector<double> weights;  // Simpson's, of which all the intervals together have 1
  std::vector<std::size_t> intervals;
};

// Its lower bound is NaN if an answer is.
ErrorBounds sampled_error(const Probes& probes, const Sampler& spline);

// q, if the error falls as n^−q.
double observed_order(std::size_t coarse, double coarse_error, std::size_t fine, double fine_error);

// An observed order may be this far from theory. The worst interval may lie a whole ragged pattern
// from where the function is hardest. On the coarser mesh that moves the error by up to a fifth,
// which is 0.14 in the order, and the next term of the error adds a few hundredths. A wrong order
// is off by 1.
inline constexpr double order_limit = 0.25;

}  // namespace splineref::validation
