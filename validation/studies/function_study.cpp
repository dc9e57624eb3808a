#include "validation/studies/function_study.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <memory>
#include <mutex>
#include <stdexcept>
#include <tuple>

#include "reference/functions/values.hpp"
#include "validation/harness/memo.hpp"
#include "validation/harness/parallel.hpp"
#include "validation/studies/lebesgue.hpp"

namespace splineref::validation {
namespace {

// Rounding y moves a spline by an eps or two of the values nearby, and each derivative multiplies
// that by up to 4/h. An order is spoilt well before the error is as small as that.
double rounding_floor(const SampledFunction& table, double at, int order) {
  const auto last = std::ssize(table.x) - 2;
  const auto i = std::clamp<std::ptrdiff_t>(
      std::ranges::upper_bound(table.x, Wide(at)) - table.x.begin() - 1, 0, last);
  Wide size = 0;
  Wide step = table.x.back() - table.x.front();
  for (auto k = std::max<std::ptrdiff_t>(i - 1, 0); k <= std::min(i + 1, last); ++k) {
    size = std::max({size, abs(table.y[k]), abs(table.y[k + 1])});
    step = std::min(step, table.x[k + 1] - table.x[k]);
  }
  const Wide floor = 16 * epsilon(table.precision) * size * pow(4 / step, order);
  // An error that was only bounded has no place.
  const Wide least =
      2e-6 * epsilon(table.precision) * table.size / pow(table.x.back() - table.x.front(), order);
  return std::max(static_cast<double>(std::max(floor, least)), std::numeric_limits<double>::min());
}

// 16 samples an interval, and 64 more between the neighbours of the worst.
ErrorBounds outside_error(const SampledFunction& table, const Sampler& spline, int order) {
  const Probes probes(table, 16, order);
  ErrorBounds error = sampled_error(probes, spline);
  if (!std::isfinite(error.lower)) {
    return error;
  }
  const auto worst = std::ranges::lower_bound(probes.x, Wide(error.at));
  const SampledFunction around(
      table.f,
      {worst[worst == probes.x.begin() ? 0 : -1], worst[worst + 1 == probes.x.end() ? 0 : 1]},
      table.precision);
  const ErrorBounds closer = sampled_error(Probes(around, 64, order), spline);
  if (!(closer.lower <= error.lower)) {
    std::tie(error.lower, error.at) = std::tie(closer.lower, closer.at);
  }
  return error;
}

std::vector<double> middles_of(const std::vector<Wide>& knots) {
  std::vector<double> middles(knots.size() - 1);
  for (std::size_t i = 0; i < middles.size(); ++i) {
    middles[i] = static_cast<double>((knots[i] + knots[i + 1]) / 2);
  }
  return middles;
}

bool has_peak(const SampledFunction& table) {
  return !std::ranges::is_sorted(table.y) && !std::ranges::is_sorted(table.y, std::greater());
}

class Student {
 public:
  explicit Student(const StudyPlan& plan) : plan_(plan) {}

  // The curves of one scheme, mesh and arithmetic are neighbours, one for each derivative.
  void measure(std::span<ErrorCurve> curves, std::size_t index) {
    const ErrorCurve& first = curves.front();
    Rung rung{.intervals = intervals_at(index)};
    if (!plan_.tensions.empty()) {
      rung.tension = static_cast<double>(plan_.tensions[index]);
    }
    try {
      const SampledFunction& table = table_for(first, rung.intervals);
      const Problem problem = problem_for(first, index);
      const Coefficients<Wide> ours =
          plan_.outside ? Coefficients<Wide>{} : fit(problem, first.arithmetic)->coefficients();
      rung.middles = middles_of(plan_.outside ? table.x : ours.knots);
      if (plan_.lebesgue && is_linear(problem)) {
        rung.lebesgue = constants_.get({first.scheme, first.mesh, index},
                                       [&] { return lebesgue_in_double(first, index); });
      }
      for (ErrorCurve& curve : curves) {
        rung.error = plan_.outside ? outside_error(table, plan_.outside(problem), curve.derivative)
                                   : proved_error(table, ours, curve.derivative);
        rung.floor = rounding_floor(table, rung.error.at, curve.derivative);
        curve.rungs[index] = rung;
      }
    } catch (const std::logic_error& error) {
      throw std::invalid_argument(first.scheme->label + ", " + first.mesh->label + " mesh of " +
                                  std::to_string(rung.intervals) +
                                  (rung.intervals == 1 ? " interval: " : " intervals: ") +
                                  error.what());
    }
  }

  void explain(ErrorCurve& curve) {
    const Rung* finest = &curve.rungs.back();
    for (std::size_t k = 1; k < curve.rungs.size() && plan_.tensions.empty(); ++k) {
      const Rung& coarse = curve.rungs[k - 1];
      Rung& fine = curve.rungs[k];
      const double order = observed_order(coarse.intervals, coarse.error.greatest(), fine.intervals,
                                          fine.error.greatest());
      if (std::isfinite(order) && fine.error.certainty != Certainty::negligible) {
        fine.order = order;
      }
      if (fine.order && !coarse.is_at_floor() && !fine.is_at_floor()) {
        curve.observed = order;
        finest = &fine;
      }
    }
    if (plan_.tensions.empty()) {
      predict(curve, *finest);
    }
    const double gap = curve.observed && curve.predicted ? *curve.predicted - *curve.observed : 0;
    if (finest->error.certainty == Certainty::unbounded) {
      curve.causes = {OrderCause::unbounded};
    } else if (std::abs(gap) > order_limit) {
      curve.singular_at = singularity_near(curve, *finest);
      if (gap < 0 || curve.singular_at) {  // then what theory blamed is not what limits it
        curve.causes.clear();
      }
      curve.causes.push_back(curve.singular_at ? OrderCause::singularity : OrderCause::not_settled);
    }
    if (std::ranges::any_of(curve.rungs, &Rung::is_at_floor)) {
      curve.causes.push_back(OrderCause::rounding_floor);
    }
  }

 private:
  std::size_t intervals_at(std::size_t index) const {
    return plan_.intervals[plan_.tensions.empty() ? index : 0];
  }

  const SampledFunction& table_for(const ErrorCurve& curve, std::size_t intervals) {
    const Precision precision = precision_of(curve.arithmetic);
    return *tables_.get({curve.mesh, precision, intervals}, [&] {
      const auto [from, to] = rounded_range(plan_.f, plan_.from, plan_.to, precision);
      return std::make_unique<SampledFunction>(
          plan_.f, curve.mesh->knots(from, to, intervals, precision), precision);
    });
  }

  Problem problem_for(const ErrorCurve& curve, std::size_t index) {
    Problem problem = approximation_problem(*curve.scheme, table_for(curve, intervals_at(index)));
    if (!plan_.tensions.empty()) {
      problem.tension = {plan_.tensions[index]};
    }
    return problem;
  }

  // Always from the table in double, so that it does not depend on which thread comes first.
  double lebesgue_in_double(const ErrorCurve& curve, std::size_t index) {
    return lebesgue_constant(
        problem_for({curve.scheme, curve.mesh, Arithmetic::binary64, 0}, index));
  }

  // Within four intervals of the greatest error.
  std::optional<double> singularity_near(const ErrorCurve& curve, const Rung& rung) {
    const std::vector<Wide>& x = table_for(curve, rung.intervals).x;
    const std::ptrdiff_t i = std::ranges::lower_bound(x, Wide(rung.error.at)) - x.begin();
    const auto place = where_not_smooth(plan_.f, x[std::max<std::ptrdiff_t>(i - 4, 0)],
                                        x[std::min(i + 4, std::ssize(x) - 1)]);
    return place ? std::optional(static_cast<double>(*place)) : std::nullopt;
  }

  // An end counts only if it is where the error is greatest, and can account for that.
  void predict(ErrorCurve& curve, const Rung& finest) {
    const SampledFunction& table = table_for(curve, finest.intervals);
    const std::vector<Wide>& x = table.x;
    EndDefects defects = end_defects(*curve.scheme, plan_.f, x.front(), x.back());
    for (const bool is_left : {true, false}) {
      const Wide step = is_left ? x[1] - x[0] : x.back() - x[x.size() - 2];
      std::optional<EndDefect>& defect = defects.at(is_left ? 0 : 1);
      if (defect &&
          (abs(finest.error.at - (is_left ? x.front() : x.back())) > 2 * step ||
           defect->size * pow(step, defect->order - curve.derivative) < finest.error.lower / 4)) {
        defect.reset();
      }
    }
    if (const auto prediction = predicted_order(*curve.scheme, *curve.mesh, has_peak(table),
                                                defects, curve.derivative)) {
      curve.predicted = prediction->order;
      if (prediction->cause) {
        curve.causes.push_back(*prediction->cause);
      }
    }
  }

  const StudyPlan& plan_;
  Memo<std::tuple<const Refinement*, Precision, std::size_t>, std::unique_ptr<SampledFunction>>
      tables_;
  Memo<std::tuple<const Scheme*, const Refinement*, std::size_t>, double> constants_;
};

}  // namespace

void require_finite(const Formula& f, const Wide& from, const Wide& to) {
  if (const auto trouble = where_not_finite(f, from, to)) {
    throw std::invalid_argument(
        trouble->is_certain
            ? "it is not finite at x = " + exact_text(trouble->x, Precision::binary64)
            : "it could not be shown to be finite near x = " + trouble->x.str(4) +
                  ", where it has a pole or its terms cancel");
  }
}

std::pair<Wide, Wide> rounded_range(const Formula& f, const Wide& from, const Wide& to,
                                    Precision precision) {
  const auto end = [&](const Wide& exact, int inwards) {
    const Wide nearest = rounded(exact, precision);
    return isnan(reference::derivative(f, nearest)) ? neighbour(nearest, inwards, precision)
                                                    : nearest;
  };
  return {end(from, 1), end(to, -1)};
}

FunctionStudy study_function(const StudyPlan& plan,
                             const std::function<void(std::size_t, std::size_t)>& progress) {
  FunctionStudy study;
  const std::size_t rungs = std::max(plan.intervals.size(), plan.tensions.size());
  for (const Scheme& scheme : plan.schemes) {
    for (const Refinement& mesh : plan.meshes) {
      for (const Arithmetic arithmetic : plan.arithmetics) {
        for (const int order : plan.derivatives) {
          study.push_back({&scheme, &mesh, arithmetic, order, std::vector<Rung>(rungs)});
        }
      }
    }
  }
  Student student(plan);
  const std::size_t orders = plan.derivatives.size();
  const std::size_t groups = study.size() / orders;
  std::mutex counting;
  std::size_t done = 0;
  parallel_for(groups * rungs, plan.outside ? 1 : plan.jobs, [&](std::size_t task) {
    student.measure(std::span(study).subspan(task % groups * orders, orders), task / groups);
    const std::scoped_lock lock(counting);
    if (progress) {
      progress(++done, groups * rungs);
    }
  });
  for (ErrorCurve& curve : study) {
    student.explain(curve);
  }
  return study;
}

}  // namespace splineref::validation
