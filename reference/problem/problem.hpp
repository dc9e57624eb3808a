// What to fit, as one typed value. Flags, the audit protocol, studies and witnesses all make or
// print it, and the oracle, our fitters and an audited program all receive it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <variant>
#include <vector>

#include "reference/problem/methods.hpp"
#include "reference/problem/precision.hpp"

namespace splineref::reference {

template <class Real>
struct BasicEnd {
  EndKind kind = EndKind::natural;
  Real value{};
  Real coupling{};  // of a general end
};

// Through every point, with a knot at each.
template <class Real>
struct BasicInterpolation {
  BasicEnd<Real> left{};
  BasicEnd<Real> right{};
  std::vector<Real> slopes{};  // hermite: one for each point, in place of three-point slopes
  Limiter limiter = Limiter::none;
  EndRule end_rule = EndRule::own;
};

template <class Real>
struct BasicSmoothness {
  SmoothingRule rule = SmoothingRule::lambda;
  Real value{};  // λ, or the degrees of freedom
};

// The least Σ w·r² on given or chosen knots.
template <class Real>
struct BasicLeastSquaresFit {
  std::vector<Real> knots{};
  std::vector<Real> weights{};  // none means all 1
  // Here `natural` is no condition, as in the audit protocol; s″ = 0 is a curvature of 0.
  BasicEnd<Real> left{};
  BasicEnd<Real> right{};
  std::optional<BasicSmoothness<Real>> smoothness{};  // adds λ·∫ s″²
  bool chooses_knots = false;                         // `knots` is then empty
  std::optional<std::size_t> knot_count{};            // to choose
};

// The least Σ w·r² + λ·∫ s″², with a knot at each distinct x.
template <class Real>
struct BasicSmoothingFit {
  BasicSmoothness<Real> amount{};
  std::vector<Real> weights{};  // none means all 1
};

template <class... Cases>
struct Overloaded : Cases... {
  using Cases::operator()...;
};

template <class Real>
struct BasicProblem {
  using Interpolation = BasicInterpolation<Real>;
  using LeastSquaresFit = BasicLeastSquaresFit<Real>;
  using SmoothingFit = BasicSmoothingFit<Real>;

  Method method = Method::cubic;
  std::vector<Real> x{};
  std::vector<Real> y{};
  std::variant<Interpolation, LeastSquaresFit, SmoothingFit> kind{};  // of fit, with its options
  std::vector<Real> tension{};  // none (zero), one for all, or one for each interval
  std::optional<Real> tension_per_length{};
  TensionSearch search = TensionSearch::none;
  // Percent: one for all, or one for each interval. An empty entry keeps that interval's tension.
  std::vector<std::optional<Real>> max_deviation{};
  std::optional<int> max_iterations{};
  Extrapolation extrapolation = Extrapolation::error;

  // Calls the case that takes this kind of fit. There must be one for each kind, so the build names
  // every place that a new kind leaves undecided.
  template <class... Cases>
    requires(sizeof...(Cases) == std::variant_size_v<decltype(kind)>)
  decltype(auto) visit(Cases... cases) {
    return std::visit(Overloaded<Cases...>{cases...}, kind);
  }
  template <class... Cases>
    requires(sizeof...(Cases) == std::variant_size_v<decltype(kind)>)
  decltype(auto) visit(Cases... cases) const {
    return std::visit(Overloaded<Cases...>{cases...}, kind);
  }

  // For code that chose the kind itself. They throw std::bad_variant_access for another.
  Interpolation& interpolation() { return std::get<Interpolation>(kind); }
  const Interpolation& interpolation() const { return std::get<Interpolation>(kind); }
  LeastSquaresFit& least_squares() { return std::get<LeastSquaresFit>(kind); }
  const LeastSquaresFit& least_squares() const { return std::get<LeastSquaresFit>(kind); }
  SmoothingFit& smoothing() { return std::get<SmoothingFit>(kind); }
  const SmoothingFit& smoothing() const { return std::get<SmoothingFit>(kind); }

  // The rest answers for every kind.

  // Whether the fit may miss the points. It then takes weights and repeated x.
  bool has_residuals() const { return facts().has_residuals; }
  // Whether the knots are a list of their own, given or to be chosen, and not the points.
  bool has_own_knots() const { return facts().has_own_knots; }
  bool chooses_knots() const { return facts().chooses_knots; }
  Limiter limiter() const { return facts().limiter; }
  EndRule end_rule() const { return facts().end_rule; }
  bool is_limited() const { return limiter() != Limiter::none; }
  BasicEnd<Real> left_end() const { return facts().left ? *facts().left : BasicEnd<Real>{}; }
  BasicEnd<Real> right_end() const { return facts().right ? *facts().right : BasicEnd<Real>{}; }
  bool is_periodic() const { return left_end().kind == EndKind::periodic; }
  std::optional<BasicSmoothness<Real>> smoothness() const {
    return facts().smoothness ? std::optional(*facts().smoothness) : std::nullopt;
  }

  const std::vector<Real>& breakpoints() const { return *facts().breakpoints; }
  std::vector<Real>& breakpoints() { return const_cast<std::vector<Real>&>(*facts().breakpoints); }
  // The same, but if the points of a regression are its knots: in order, once each, and without the
  // rows of weight zero.
  std::vector<Real> distinct_breakpoints() const {
    if (has_own_knots() || !has_residuals()) {
      return breakpoints();
    }
    std::vector<Real> knots;
    for (std::size_t row = 0; row < x.size(); ++row) {
      if (weight(row) != 0) {
        knots.push_back(x[row]);
      }
    }
    std::sort(knots.begin(), knots.end());
    knots.erase(std::unique(knots.begin(), knots.end()), knots.end());
    return knots;
  }

  bool has_slopes() const { return facts().slopes && !facts().slopes->empty(); }
  bool has_weights() const { return facts().weights && !facts().weights->empty(); }
  Real weight(std::size_t row) const { return has_weights() ? weights()[row] : Real(1); }
  // Only of a fit that has residuals.
  const std::vector<Real>& weights() const {
    return facts().weights ? *facts().weights : throw std::bad_variant_access();
  }
  std::vector<Real>& weights() {
    return const_cast<std::vector<Real>&>(std::as_const(*this).weights());
  }
  // x, y and what else has an entry for each point, or is empty.
  std::vector<std::vector<Real>*> columns() {
    return {&x, &y, const_cast<std::vector<Real>*>(facts().slopes ? facts().slopes : &weights())};
  }

 private:
  // What the kinds have in common. A pointer is null where a kind has no such option.
  struct Facts {
    bool has_residuals;
    bool has_own_knots;
    const std::vector<Real>* breakpoints;
    const BasicEnd<Real>* left = nullptr;
    const BasicEnd<Real>* right = nullptr;
    const std::vector<Real>* slopes = nullptr;
    const std::vector<Real>* weights = nullptr;
    const BasicSmoothness<Real>* smoothness = nullptr;
    Limiter limiter = Limiter::none;
    EndRule end_rule = EndRule::own;
    bool chooses_knots = false;
  };

  Facts facts() const {
    return visit(
        [&](const Interpolation& fit) {
          return Facts{.has_residuals = false,
                       .has_own_knots = false,
                       .breakpoints = &x,
                       .left = &fit.left,
                       .right = &fit.right,
                       .slopes = &fit.slopes,
                       .limiter = fit.limiter,
                       .end_rule = fit.end_rule};
        },
        [&](const LeastSquaresFit& fit) {
          return Facts{.has_residuals = true,
                       .has_own_knots = true,
                       .breakpoints = &fit.knots,
                       .left = &fit.left,
                       .right = &fit.right,
                       .weights = &fit.weights,
                       .smoothness = fit.smoothness ? &*fit.smoothness : nullptr,
                       .chooses_knots = fit.chooses_knots};
        },
        [&](const SmoothingFit& fit) {
          return Facts{.has_residuals = true,
                       .has_own_knots = false,
                       .breakpoints = &x,
                       .weights = &fit.weights,
                       .smoothness = &fit.amount};
        });
  }
};

using End = BasicEnd<Wide>;
using Interpolation = BasicInterpolation<Wide>;
using LeastSquaresFit = BasicLeastSquaresFit<Wide>;
using SmoothingFit = BasicSmoothingFit<Wide>;
using Problem = BasicProblem<Wide>;

// Applies `change` to every number of a problem or of one of its parts.
template <class To, class From, class Change>
struct Transformation {
  Change change;

  To operator()(const From& number) const { return change(number); }

  std::optional<To> operator()(const std::optional<From>& number) const {
    return number ? std::optional<To>(change(*number)) : std::nullopt;
  }

  template <class Item>
  auto operator()(const std::vector<Item>& items) const {
    std::vector<decltype((*this)(items[0]))> result;
    result.reserve(items.size());
    for (const Item& item : items) {
      result.push_back((*this)(item));
    }
    return result;
  }

  BasicEnd<To> operator()(const BasicEnd<From>& end) const {
    return {end.kind, change(end.value), change(end.coupling)};
  }

  BasicSmoothness<To> operator()(const BasicSmoothness<From>& amount) const {
    return {amount.rule, change(amount.value)};
  }

  BasicInterpolation<To> operator()(const BasicInterpolation<From>& fit) const {
    return {(*this)(fit.left), (*this)(fit.right), (*this)(fit.slopes), fit.limiter, fit.end_rule};
  }

  BasicLeastSquaresFit<To> operator()(const BasicLeastSquaresFit<From>& fit) const {
    return {(*this)(fit.knots),
            (*this)(fit.weights),
            (*this)(fit.left),
            (*this)(fit.right),
            fit.smoothness ? std::optional((*this)(*fit.smoothness)) : std::nullopt,
            fit.chooses_knots,
            fit.knot_count};
  }

  BasicSmoothingFit<To> operator()(const BasicSmoothingFit<From>& fit) const {
    return {(*this)(fit.amount), (*this)(fit.weights)};
  }
};

template <class To, class From, class Change>
BasicProblem<To> transformed(const BasicProblem<From>& problem, Change change) {
  const Transformation<To, From, Change> each{change};
  BasicProblem<To> result{.method = problem.method,
                          .x = each(problem.x),
                          .y = each(problem.y),
                          .tension = each(problem.tension),
                          .tension_per_length = each(problem.tension_per_length),
                          .search = problem.search,
                          .max_deviation = each(problem.max_deviation),
                          .max_iterations = problem.max_iterations,
                          .extrapolation = problem.extrapolation};
  std::visit([&](const auto& kind) { result.kind = each(kind); }, problem.kind);
  return result;
}

template <class To, class From>
BasicProblem<To> converted(const BasicProblem<From>& problem) {
  return transformed<To>(problem, [](const From& value) { return static_cast<To>(value); });
}

// Round a problem before use, so that a fitter and the oracle receive the very same numbers.
Problem rounded(const Problem& problem, Precision precision);

}  // namespace splineref::reference
