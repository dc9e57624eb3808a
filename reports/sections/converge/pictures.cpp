// A study of convergence as plots, and as a page.
#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <set>
#include <tuple>

#include <fmt/format.h>

#include "reports/io/numbers.hpp"
#include "reports/render/lists.hpp"
#include "reports/sections/converge/converge.hpp"
#include "reports/sections/report/notation.hpp"

namespace splineref::reports {
namespace {

using validation::Certainty;
using validation::ErrorCurve;
using validation::Rung;

constexpr double no_point = std::numeric_limits<double>::quiet_NaN();

std::string greatest_error_label(std::optional<int> derivative) {
  const std::string primes = derivative ? derivative_symbol(*derivative).substr(1) : "";
  return derivative ? fmt::format("max |f{0} − s{0}|", primes) : "greatest error";
}

Series error_line(const Convergence& run, const ErrorCurve& curve) {
  Series line{""};
  for (const Rung& rung : curve.rungs) {
    const double error = rung.error.greatest();
    const bool shows =
        std::isfinite(error) && error > 0 && rung.error.certainty != Certainty::negligible;
    // Tensions often span decades and start at 0, so they stand evenly, each with its tick.
    line.x.push_back(static_cast<double>(run.sweeps() ? line.x.size() : rung.intervals));
    line.y.push_back(shows ? error : no_point);
  }
  return line;
}

// The predicted order, or at a singularity the observed one to the nearest quarter.
std::optional<double> guiding_order(const ErrorCurve& curve) {
  const bool follows_theory =
      curve.predicted && std::ranges::count(curve.causes, validation::OrderCause::singularity) == 0;
  if (!curve.observed) {
    return std::nullopt;
  }
  return follows_theory ? *curve.predicted : std::round(4 * *curve.observed) / 4;
}

// The coarsest and the finest rung, and up to two between.
Plot error_along_x(const Convergence& run, const ErrorCurve& curve, std::size_t number) {
  Plot plot{fmt::format("along-x-{}", number),
            curve_title(run, curve),
            "The greatest error in each interval, drawn at its middle.",
            {"x"},
            {greatest_error_label(curve.derivative), true}};
  const std::size_t last = curve.rungs.size() - 1;
  for (const std::size_t k : std::set<std::size_t>{0, last / 3, (2 * last + 1) / 3, last}) {
    const Rung& rung = curve.rungs[k];
    Series line{run.sweeps() ? fmt::format("tension {}", rung.tension.value())
                             : counted(rung.intervals, "interval"),
                rung.middles.size() > 1 ? Mark::line : Mark::points, rung.middles,
                rung.error.by_piece};
    // Far below the greatest error, an interval's own is not enclosed.
    const bool has_scale = rung.error.certainty != Certainty::unbounded;
    std::ranges::replace_if(
        line.y, [&](double error) { return !(error > 1e-9 * rung.error.lower); }, no_point);
    if (has_scale && std::ranges::any_of(line.y, [](double y) { return std::isfinite(y); })) {
      plot.series.push_back(std::move(line));
    }
  }
  return plot;
}

std::vector<Block> study_method(const Convergence& run) {
  std::vector<Block> blocks{
      Prose{"A spline has order $q$ if its greatest error $e$ falls as $n^{-q}$ with the number of "
            "intervals $n$. Between two meshes the observed order is"},
      Equation{R"(q = \frac{\log (e_1 / e_2)}{\log (n_2 / n_1)}.)"}};
  if (!run.plan.outside) {
    blocks.emplace_back(
        Paragraph{"On each interval the function and the spline are expanded in Taylor series with "
                  "proved remainders, by the ball arithmetic of Arb, and the interval is halved "
                  "until the bounds meet. The spline is the one that its stored coefficients "
                  "define; evaluating it adds a few units of rounding."});
  }
  return blocks;
}

}  // namespace

Plot convergence_plot(const Convergence& run, std::optional<int> derivative) {
  const validation::StudyPlan& plan = run.plan;
  derivative = plan.derivatives.size() == 1 ? plan.derivatives[0] : derivative;
  Plot plot{derivative ? fmt::format("error-{}", *derivative) : "error",
            run.subject(),
            "",
            {run.sweeps() ? "tension" : "intervals", !run.sweeps()},
            {greatest_error_label(derivative), true}};
  for (const Rung& rung : run.study.front().rungs) {
    plot.x.ticks.emplace_back(
        static_cast<double>(run.sweeps() ? plot.x.ticks.size() : rung.intervals),
        run.sweeps() ? fmt::format("{:g}", rung.tension.value()) : std::to_string(rung.intervals));
  }
  std::set<double> orders;
  std::map<std::tuple<const void*, const void*, int>, int> colours;
  for (const ErrorCurve& curve : run.study) {
    if (curve.derivative != derivative.value_or(curve.derivative)) {
      continue;
    }
    // The precisions of one spline share a colour.
    const auto [entry, is_new] = colours.try_emplace({curve.scheme, curve.mesh, curve.derivative},
                                                     static_cast<int>(colours.size()));
    Series line = error_line(run, curve);
    line.colour = entry->second;
    if (is_new) {
      plot.series.push_back({"", Mark::points, line.x, line.y, {}, line.colour});
    }
    line.label = curve_title(run, curve, true);
    line.mark = is_new ? Mark::line : Mark::dashed;
    plot.series.push_back(std::move(line));
    if (const auto order = guiding_order(curve); order > 0) {
      orders.insert(*order);
    }
  }
  add_slope_guides(plot, orders);
  return plot;
}

Page convergence_page(const Convergence& run) {
  Page page{"Splines of " + run.subject(), {Paragraph{certainty_remark(run)}, Code{run.command}}};
  Section along_x{"The error along x"};
  for (const int derivative : run.plan.derivatives) {
    Section section{"The error of " + derivative_symbol(derivative),
                    {convergence_plot(run, derivative)},
                    {},
                    fmt::format("derivative-{}", derivative)};
    for (const ErrorCurve& curve : run.study) {
      if (curve.derivative != derivative) {
        continue;
      }
      section.blocks.emplace_back(curve_grid(run, curve));
      if (const auto remarks = curve_remarks(run, curve); !remarks.empty()) {
        section.blocks.emplace_back(Paragraph{joined(remarks, " ")});
      }
      if (Plot plot = error_along_x(run, curve, along_x.blocks.size() + 1); !plot.series.empty()) {
        along_x.blocks.emplace_back(std::move(plot));
      }
    }
    page.sections.push_back(std::move(section));
  }
  if (!along_x.blocks.empty()) {
    page.sections.push_back(std::move(along_x));
  }
  page.sections.push_back({"Method", study_method(run)});
  return page;
}

}  // namespace splineref::reports
