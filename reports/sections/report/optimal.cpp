// The section on the optimal cubic spline.
#include <fmt/format.h>

#include "reports/io/numbers.hpp"
#include "reports/sections/report/notation.hpp"
#include "reports/sections/report/sections.hpp"
#include "validation/studies/illustrations.hpp"

namespace splineref::reports {
namespace {

Plot optimal_curvature_plot(const validation::JumpComparison& fits) {
  return {.name = "optimal-curvature",
          .title = "s″ of two splines through nine points of cos x",
          .caption =
              "The natural spline must have s″ = 0 at both ends, although the cosine bends most "
              "there.",
          .x = {"x"},
          .y = {"s″(x)"},
          .series = {polyline_series("natural", fits.natural.curvature),
                     polyline_series("optimal", fits.optimal.curvature),
                     polyline_series("−cos x", fits.true_curvature, Mark::line, black_ink)}};
}

Plot optimal_jumps_plot(const validation::JumpComparison& fits) {
  return {.name = "optimal-jumps",
          .title = "Jumps of s‴ at the interior knots",
          .caption = fmt::format("The sum of the squared jumps is {} for the natural spline and {} "
                                 "for the optimal one.",
                                 brief_number(fits.natural.sum_of_squares),
                                 brief_number(fits.optimal.sum_of_squares)),
          .x = {"x"},
          .y = {"s‴ from the right less s‴ from the left"},
          .series = {polyline_series("natural", fits.natural.jumps, Mark::bars),
                     polyline_series("optimal", fits.optimal.jumps, Mark::bars)}};
}

}  // namespace

Section optimal_section(const ReportInput& /*input*/) {
  const validation::JumpComparison fits = validation::jump_comparison();
  return {
      "The optimal spline: ends that minimise the jumps of s‴",
      {Prose{"A C2 cubic spline through $n$ points needs two end conditions, and often "
             "nothing is known about the ends. [The OPSPLY paper](#ref-optimal) uses that "
             "freedom to make the spline as near to a single cubic as it can be. Write "
             R"($h_i = x_{i+1} - x_i$, $\Delta_i = (y_{i+1} - y_i)/h_i$ and $M_i = )"
             "s''(x_i)$. Every such spline satisfies"},
       Equation{R"(h_{i-1} M_{i-1} + 2 (h_{i-1} + h_i) M_i {} + h_i M_{i+1} = 6 (\Delta_i - )"
                R"(\Delta_{i-1}))"},
       Prose{"at its interior knots. Its third derivative is constant on each interval and "
             "jumps by $e_i$ at knot $i$. The *optimal spline* has the $M_1$ and $M_n$ "
             "that minimise $J$:"},
       Equation{R"(e_i = \frac{M_{i+1} - M_i}{h_i} - \frac{M_i - M_{i-1}}{h_{i-1}}, \qquad J = )"
                R"(\sum_{i=2}^{n-1} e_i^2.)"},
       Prose{"The paper finds them from three basic fits $s^{(0)}$, $s^{(1)}$ and "
             "$s^{(2)}$, which have $(M_1, M_n) = (0, 0)$, $(1, 0)$ and $(0, 1)$. The "
             "spline with $M_1 = b$ and $M_n = c$ is"},
       Equation{"s = (1 - b - c) s^{(0)} + b s^{(1)} + c s^{(2)},", "1"},
       Prose{"so $J$ is a quadratic in $b$ and $c$. From the jumps of the basic fits, form "
             "the sums"},
       Equation{R"(\sigma_{jk} = \sum_{i=2}^{n-1} e_i^{(j)} (e_i^{(k)} - e_i^{(0)}).)"},
       Prose{"The minimum then solves the paper's two normal equations:"},
       Equation{R"((\sigma_{01} - \sigma_{11}) b + (\sigma_{01} - \sigma_{21}) c = \sigma_{01},)",
                "6"},
       Equation{R"((\sigma_{02} - \sigma_{12}) b + (\sigma_{02} - \sigma_{22}) c = \sigma_{02}.)",
                "7"},
       Prose{"Data on a cubic allow $J = 0$, so any cubic is reproduced exactly, on any "
             "mesh. Three points give the parabola and four the cubic. The paper rejects "
             "an older way, which fixes both conditions at the left end and marches to the "
             R"(right. On even steps that multiplies an error by $2 + \sqrt{3}$ at each )"
             "knot."},
       optimal_curvature_plot(fits), optimal_jumps_plot(fits)},
      {{"ref-optimal",
        "A paper on the optimal cubic spline and its Fortran code OPSPLY. Its title, author and "
        "date are not known to us."}}};
}

}  // namespace splineref::reports
