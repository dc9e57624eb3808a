#include "validation/methods/fitted_spline.hpp"

#include <stdexcept>
#include <utility>

#include "reference/problem/check.hpp"
#include "validation/methods/fitters_in.hpp"

namespace splineref::validation {
namespace {

// Calls `action` with the fitters of that arithmetic.
template <class Action>
auto with_fitters(Arithmetic arithmetic, const Action& action) {
  switch (arithmetic) {
    case Arithmetic::binary64:
      return action(FittersIn<Arithmetic::binary64>());
    case Arithmetic::double_double:
      return action(FittersIn<Arithmetic::double_double>());
    case Arithmetic::digits50:
      return action(FittersIn<Arithmetic::digits50>());
  }
  throw std::logic_error("no such arithmetic");
}

}  // namespace

Coefficients<Wide> FittedSpline::coefficients() const {
  const StoredSpline whole = stored();
  Coefficients<Wide> result{.shape = whole.shape,
                            .monotone = whole.monotone,
                            .periodic = whole.periodic,
                            .straight = whole.straight};
  const auto sum = [](const char* /*name*/, std::vector<Wide>& list, const NumberList& high,
                      const NumberList& low) {
    list = high.widened();
    for (std::size_t i = 0; i < low.size(); ++i) {
      list[i] += low[i];
    }
  };
  for_each_list(sum, result, whole.lists, whole.low_words);
  return result;
}

Problem FittedSpline::settled(Problem problem) const {
  if (search()) {
    problem.tension = coefficients().tension;
    problem.search = TensionSearch::none;
    problem.max_deviation.clear();
    problem.max_iterations.reset();
  }
  const std::optional<Residuals> found = residuals();
  const auto lambda = [&] {
    return reference::BasicSmoothness<Wide>{.value = found.value().lambda.value()};
  };
  problem.visit([](Interpolation& /*kind*/) {},
                [&](LeastSquaresFit& kind) {
                  kind.knots = found.value().knots;
                  kind.chooses_knots = false;
                  if (kind.smoothness) {
                    kind.smoothness = lambda();
                  }
                },
                [&](SmoothingFit& kind) { kind.amount = lambda(); });
  return problem;
}

Fitted fit(const BasicProblem<double>& problem, Arithmetic arithmetic) {
  check_options(problem);
  return with_fitters(arithmetic, [&]<class Fitters>(Fitters /*fitters*/) {
    if constexpr (std::is_same_v<typename Fitters::Number, double>) {
      return Fitters::fit(problem);
    } else {
      return Fitters::fit(reference::converted<Real50>(problem));
    }
  });
}

Fitted fit(const Problem& problem, Arithmetic arithmetic) {
  return fit(problem, {}, arithmetic, Logarithms::none);
}

Fitted fit(const Problem& options, std::vector<NumberList> columns, Arithmetic arithmetic,
           Logarithms logs) {
  return with_fitters(arithmetic, [&]<class Fitters>(Fitters /*fitters*/) {
    using Number = typename Fitters::Number;
    BasicProblem<Number> problem = reference::converted<Number>(options);
    for (std::size_t k = 0; k < columns.size(); ++k) {
      *problem.columns().at(k) = std::move(columns[k].as<Number>());
    }
    check_options(problem);
    return Fitters::fit_in_logarithms(std::move(problem), logs);
  });
}

Fitted restored(StoredSpline stored) {
  return with_fitters(stored.arithmetic,
                      [&](auto fitters) { return fitters.restored(std::move(stored)); });
}

FittedPath fit_path(const std::vector<NumberList>& coordinates, const CurveOptions& options,
                    Arithmetic arithmetic) {
  return with_fitters(arithmetic,
                      [&](auto fitters) { return fitters.fit_path(coordinates, options); });
}

}  // namespace splineref::validation
