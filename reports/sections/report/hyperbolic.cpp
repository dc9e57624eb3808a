// The section on the hyperbolic spline.
#include <fmt/format.h>

#include "reports/io/numbers.hpp"
#include "reports/render/lists.hpp"
#include "reports/sections/report/notation.hpp"
#include "reports/sections/report/sections.hpp"
#include "validation/studies/illustrations.hpp"

namespace splineref::reports {
namespace {

Plot alpha_plot() {
  const validation::AlphaCurve curve = validation::alpha_curve();
  return {.name = "hyperbolic-alpha",
          .title = "α against the tension p",
          .caption =
              "α weighs the diagonal of the spline's equations. It starts at the cubic's 2 and "
              "approaches p − 1 from above.",
          .x = {"tension p"},
          .y = {"α"},
          .series = {polyline_series("α(p)", curve.alpha),
                     polyline_series("p − 1", curve.asymptote, Mark::dashed, black_ink),
                     polyline_series("printed table", curve.printed, Mark::points)}};
}

Plot extraneous_count_plot(const validation::TensionSweep& sweep) {
  const double chosen = sweep.stages.back().p;
  return {.name = "hyperbolic-search",
          .title = "Extraneous inflections against the tension p",
          .caption = fmt::format("On the peak shown below, the paper's search stops at p = {}. "
                                 "Narrowing its last step gives p = {}.",
                                 brief_number(chosen), brief_number(sweep.least, 4)),
          .x = {"tension p"},
          .y = {"knots where s″ has the wrong sign"},
          .series = {polyline_series("count", sweep.counts),
                     {"narrowed search", Mark::points, {sweep.least}, {0}},
                     {"paper's search", Mark::points, {chosen}, {0}}}};
}

Plot tension_sweep_plot(const validation::TensionSweep& sweep) {
  Plot plot{.name = "hyperbolic-tension-sweep",
            .title = "Tension removes the ringing beside a peak",
            .caption =
                "Rings and crosses mark the knots where a spline bends against the data: its "
                "extraneous inflections.",
            .x = {"x"},
            .y = {"s(x)"}};
  for (const validation::TensionStage& stage : sweep.stages) {
    plot.series.push_back(polyline_series("p = " + brief_number(stage.p), stage.curve));
  }
  plot.series.push_back(data_series(sweep.data));
  for (const int i : {0, 1}) {
    const validation::TensionStage& stage = sweep.stages[i];
    plot.series.push_back(polyline_series("at p = " + brief_number(stage.p), stage.extraneous,
                                          i == 0 ? Mark::rings : Mark::crosses, i));
  }
  return plot;
}

Plot tension_detail_plot(const validation::TensionSweep& sweep) {
  Plot plot = tension_sweep_plot(sweep);
  plot.name = "hyperbolic-tension-detail";
  plot.title = "The foot of the peak, enlarged";
  plot.y.range = {{0, 1.6}};
  const auto count = [](const validation::TensionStage& stage) {
    return fmt::format("{} at p = {}", stage.extraneous.x.size(), brief_number(stage.p));
  };
  plot.caption = "Extraneous inflections: " + joined(sweep.stages, ", ", count) + ".";
  return plot;
}

}  // namespace

Section hyperbolic_section(const ReportInput& /*input*/) {
  const validation::TensionSweep sweep = validation::tension_sweep();
  return {
      "The hyperbolic spline: tension on uneven steps",
      {Prose{"A cubic spline can bend against its data. [The paper on hyperbolic "
             R"(splines](#ref-hyperbolic) removes such bends with a tension $p \ge 0$, which )"
             "has no unit and is the same in every interval. Write $h_i = x_{i+1} - x_i$, "
             R"($\Delta_i = (y_{i+1} - y_i)/h_i$ and $t = (x - x_i)/h_i$. (The paper calls )"
             "our $x$ and $y$ by the names $t$ and $x$.) Each piece is a straight line "
             "plus hyperbolic sines:"},
       Equation{R"(s(x) = y_i + a_i t {} + b_i \varphi(1 - t) + c_i \varphi(t), \qquad )"
                R"(\varphi(t) = \frac{t \sinh p - \sinh p t}{\sinh p - p}.)"},
       Prose{"The tension enters the equations through two constants,"},
       Equation{R"(\alpha = \frac{p \cosh p - \sinh p}{\sinh p - p}, \qquad \beta = \frac{p^2 )"
                R"(\sinh p}{\sinh p - p}.)"},
       Prose{"The unknowns are the slopes $d_i = s'(x_i)$. The second derivative is "
             "continuous if, at each interior knot,"},
       Equation{R"(h_i d_{i-1} + \alpha (h_{i-1} + h_i) d_i + h_{i-1} d_{i+1} {} = (\alpha + )"
                R"(1)(h_i \Delta_{i-1} + h_{i-1} \Delta_i).)",
                "1.0"},
       Prose{"Each end has a given slope, or a given second derivative:"},
       Equation{R"(\alpha d_1 + d_2 = (\alpha + 1) \Delta_1 {} - \frac{\alpha^2 - 1}{\beta} h_1 )"
                "s''(x_1),",
                "1.3"},
       Equation{R"(d_{n-1} + \alpha d_n = (\alpha + 1) \Delta_{n-1} {} + \frac{\alpha^2 - )"
                R"(1}{\beta} h_{n-1} s''(x_n).)",
                "1.4"},
       Prose{R"(The slopes then give the coefficients, and $s''(x_i) = -\beta b_i / h_i^2$:)"},
       Equation{R"(a_i = y_{i+1} - y_i, \qquad b_i = \frac{h_i (d_{i+1} + \alpha d_i) - (\alpha )"
                R"(+ 1) a_i}{\alpha^2 - 1}, \qquad c_i = h_i d_i - a_i - \alpha b_i.)"},
       Prose{R"(As $p \to 0$, $\alpha \to 2$ and $\beta \to 6$, and these are the equations )"
             "of the cubic spline. As $p$ grows, the curve tightens towards the polygon "
             R"(through the data while it stays C2, and $\alpha$ approaches $p - 1$ from )"
             "above:"},
       Equation{R"(\alpha - (p - 1) = \frac{p (p - 1 + e^{-p})}{\sinh p - p} \gt 0.)"},
       Prose{R"(An inflection is *extraneous* where $s''(x_i)$ and $\Delta_i - \Delta_{i-1}$ )"
             R"(have opposite signs. The paper tries $p = 0, 3, 4, \dots, 9, 10, 20, \dots, )"
             "90$ and takes the first fit that has none. Our search goes on by decades, "
             "and can narrow its last step."},
       alpha_plot(), extraneous_count_plot(sweep), tension_sweep_plot(sweep),
       tension_detail_plot(sweep)},
      {{"ref-hyperbolic",
        "A paper on hyperbolic spline fitting with uneven steps. Its title, author and date are "
        "not known to us."}}};
}

}  // namespace splineref::reports
