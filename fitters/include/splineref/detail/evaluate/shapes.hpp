// The shape of each interval of one spline.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include <splineref/detail/arithmetic/buffer.hpp>
#include <splineref/shapes/cubic_shape.hpp>
#include <splineref/shapes/hyperbolic_shape.hpp>
#include <splineref/shapes/rational_shape.hpp>
#include <splineref/tension.hpp>

namespace splineref::detail {

// A caller's tension as one number for all intervals, or one for each.
template <class Real>
std::vector<Real> checked_tensions(Shape kind, const Tension<Real>& tension,
                                   std::span<const Real> knots) {
  const std::vector<Real>& values = tension.values();
  if (values.size() != 1 && values.size() != knots.size() - 1) {
    fail("there are ", knots.size() - 1, " intervals but ", values.size(),
         " tensions: give one for all, or one for each");
  }
  if (tension.is_per_length() && kind != Shape::hyperbolic) {
    fail("tension per length is for the hyperbolic shape only");
  }
  std::vector<Real> tensions(tension.is_per_length() ? knots.size() - 1 : values.size());
  for (std::size_t i = 0; i < tensions.size(); ++i) {
    const std::size_t given = tension.is_per_length() ? 0 : i;
    const Real& value = values[given];
    if (kind == Shape::cubic && value != 0) {
      fail("the cubic shape takes no tension");
    }
    if (kind == Shape::hyperbolic && !HyperbolicShape<Real>::allows(value)) {
      fail(HyperbolicShape<Real>::requirement, ", but tension[", given, "] = ", value);
    }
    if (kind == Shape::rational && !RationalShape<Real>::allows(value)) {
      fail(RationalShape<Real>::requirement, ", but tension[", given, "] = ", value);
    }
    const Real p = tension.is_per_length() ? Real(value * (knots[i + 1] - knots[i])) : value;
    if (!isfinite(Real(6 * p * p * p))) {  // the size of ψ‴
      fail<std::domain_error>("the tension of interval ", i, ", ", p, ", is too large");
    }
    tensions[i] = p;
  }
  return tensions;
}

// `Real` may also be the longer type of a fit's precise steps.
template <class Real>
class Shapes {
 public:
  Shapes() = default;

  Shapes(Shape kind, const Tension<Real>& tension, std::span<const Real> knots)
      : Shapes(kind, checked_tensions(kind, tension, knots)) {}

  // One tension for all intervals, or one for each.
  Shapes(Shape kind, const std::vector<Real>& tensions)
      : kind_(kind), uniform_(kind == Shape::cubic || tensions.size() == 1) {
    if (kind == Shape::hyperbolic) {
      hyperbolic_ = Buffer<HyperbolicShape<Real>>(tensions.begin(), tensions.end());
    } else if (kind == Shape::rational) {
      rational_ = Buffer<RationalShape<Real>>(tensions.begin(), tensions.end());
    }
  }

  Shape kind() const { return kind_; }
  bool uniform() const { return uniform_; }

  // The shape of interval i, for a caller that knows its kind.
  template <class Kind>
  decltype(auto) get(std::size_t i) const {
    if constexpr (std::is_same_v<Kind, HyperbolicShape<Real>>) {
      return hyperbolic_[uniform_ ? 0 : i];
    } else if constexpr (std::is_same_v<Kind, RationalShape<Real>>) {
      return rational_[uniform_ ? 0 : i];
    } else {
      return CubicShape<Real>{};
    }
  }

  // Calls `action` with the shape of interval i.
  template <class Action>
  auto visit(std::size_t i, const Action& action) const {
    if (kind_ == Shape::cubic) {
      return action(CubicShape<Real>{});
    }
    return kind_ == Shape::hyperbolic ? action(get<HyperbolicShape<Real>>(i))
                                      : action(get<RationalShape<Real>>(i));
  }

  Real tension(std::size_t i) const {
    return visit(i, [](const auto& shape) -> Real { return shape.tension(); });
  }
  Real alpha(std::size_t i) const {
    return visit(i, [](const auto& shape) -> Real { return shape.alpha(); });
  }
  Real beta(std::size_t i) const {
    return visit(i, [](const auto& shape) -> Real { return shape.beta(); });
  }
  Real psi(std::size_t i, int order, const Position<Real>& at) const {
    return visit(i, [&](const auto& shape) { return shape.psi(order, at); });
  }

  // As P nears −1, α nears 1: every system nears singularity, and an interval's two bends become
  // large and nearly opposite. Negative tension is therefore fitted with twice the digits.
  bool has_negative_tension() const {
    return std::any_of(rational_.begin(), rational_.end(),
                       [](const RationalShape<Real>& shape) { return shape.tension() < 0; });
  }

  // Each rational shape then holds what rounding took from the sum of its interval's bends.
  void keep_residues(const std::vector<Real>& residues) {
    if (residues.empty()) {
      return;
    }
    Buffer<RationalShape<Real>> shapes;
    shapes.reserve(residues.size());
    for (const Real& residue : residues) {
      shapes.emplace_back(tension(shapes.size()), residue);
    }
    rational_ = std::move(shapes);
    uniform_ = false;
    has_residues_ = true;
  }
  bool has_residues() const { return has_residues_; }
  Real residue(std::size_t i) const { return has_residues_ ? rational_[i].residue() : Real(0); }

 private:
  Shape kind_ = Shape::cubic;
  bool uniform_ = true;
  bool has_residues_ = false;
  Buffer<HyperbolicShape<Real>> hyperbolic_;
  Buffer<RationalShape<Real>> rational_;
};

}  // namespace splineref::detail
