#include "validation/faults/stand_in.hpp"

#include <algorithm>

namespace splineref::validation {

Touches interpolating(Method method) {
  return [method](const Problem& problem) {
    return problem.method == method && is_a<Interpolation>(problem);
  };
}

Fitter misreading(std::function<void(Problem&)> change) {
  return [change = std::move(change)](const Subject& sound, Problem problem) {
    change(problem);
    return sound.fit(problem);
  };
}

Fitter answering(std::function<OneSided(const Fit&, const Problem&, Precision)> replacement,
                 Reach reach) {
  return [replacement = std::move(replacement), reach](const Subject& sound, Problem problem) {
    Fit fit = sound.fit(problem);
    if (problem.chooses_knots()) {
      problem.least_squares().knots = fit.coefficients().knots;
    }
    const std::vector<Wide> knots = problem.distinct_breakpoints();
    fit.one_sided = [right = fit.one_sided, wrong = replacement(fit, problem, sound.precision),
                     reach, first = knots.front(), last = knots.back(),
                     precision = sound.precision](const Wide& at, int order, Side side) {
      const Wide x = rounded(at, precision);
      const bool replaced = reach == Reach::everywhere || (x >= first && x <= last);
      return replaced ? rounded(wrong(x, order, side), precision) : right(x, order, side);
    };
    fit.evaluate = [one_sided = fit.one_sided](std::span<const Wide> at, std::span<Wide> out,
                                               int order) {
      std::ranges::transform(at, out.begin(),
                             [&](const Wide& x) { return one_sided(x, order, Side::right); });
    };
    return fit;
  };
}

Fitter distorting(std::function<Wide(const Query&)> wrong, Reach reach) {
  const auto replacement = [wrong = std::move(wrong)](const Fit& fit, const Problem& problem,
                                                      Precision precision) {
    return [wrong, sound = fit.one_sided, problem, precision](const Wide& x, int order, Side side) {
      return wrong({sound, problem, precision, x, order, side});
    };
  };
  return answering(replacement, reach);
}

Fitter resloping(std::function<void(const Problem&, const Slopes&, Slopes&)> change) {
  return [change = std::move(change)](const Subject& sound, const Problem& problem) {
    Fit fit = sound.fit(problem);
    const std::size_t n = problem.x.size();
    if (n < 3) {
      return fit;
    }
    Slopes secants(n - 1);
    Slopes slopes(n);
    for (std::size_t i = 0; i + 1 < n; ++i) {
      secants[i] = secant(problem, i);
    }
    fit.evaluate(problem.x, slopes, 1);
    change(problem, secants, slopes);
    return sound.fit({.method = Method::hermite,
                      .x = problem.x,
                      .y = problem.y,
                      .kind = Interpolation{.slopes = slopes},
                      .extrapolation = problem.extrapolation});
  };
}

Fitter tampering(std::function<void(Fit&, const Problem&)> change) {
  return [change = std::move(change)](const Subject& sound, const Problem& problem) {
    Fit fit = sound.fit(problem);
    change(fit, problem);
    return fit;
  };
}

std::size_t interval_at(const std::vector<Wide>& knots, const Wide& x, Side side) {
  const auto passed = [&](const Wide& knot) { return side == Side::left ? knot < x : knot <= x; };
  const auto first = knots.begin() + 1;
  return static_cast<std::size_t>(std::partition_point(first, knots.end() - 1, passed) - first);
}

}  // namespace splineref::validation
