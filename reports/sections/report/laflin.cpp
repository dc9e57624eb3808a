// The section on Laflin's spline.

#include "reports/sections/report/notation.hpp"
#include "reports/sections/report/sections.hpp"
#include "validation/studies/illustrations.hpp"

namespace splineref::reports {
namespace {

Plot slope_jumps_plot() {
  const validation::SlopeJumps slopes = validation::slope_jumps();
  return {.name = "laflin-slope-jumps",
          .title = "The slope of a spline through sin x, on uneven steps",
          .caption =
              "The steps are 0.5 or 1. Where the step changes, dy/dx jumps by the ratio of the two "
              "steps.",
          .x = {"x"},
          .y = {"dy/dx"},
          .series = {polyline_series("local parameter", slopes.local_parameter),
                     polyline_series("C2 cubic", slopes.cubic)}};
}

Plot plane_curve_plot() {
  const validation::PlaneCurves curves = validation::plane_curves();
  return {
      .name = "laflin-curve",
      .title = "A closed curve, one spline for each coordinate",
      .caption =
          "Laflin's parameter advances by 1 from point to point; the centripetal one by the "
          "square root of their distance.",
      .x = {"x"},
      .y = {"y"},
      .series = {polyline_series("Laflin's", curves.by_index),
                 polyline_series("centripetal", curves.by_centripetal), data_series(curves.points)},
      .equal_scales = true};
}

}  // namespace

Section laflin_section(const ReportInput& /*input*/) {
  return {
      "The local-parameter spline: curves and elimination (Laflin)",
      {Prose{"[Laflin (1999)](#ref-laflin) writes each piece as a cubic in a local "
             "parameter $t$, which runs from 0 at point $i$ to 1 at the next. For a "
             "function of $x$, $t = (x - x_i)/(x_{i+1} - x_i)$. With $f_i$ the derivative "
             "$dy/dt$ at point $i$, the piece is"},
       Equation{"y = a t^3 + b t^2 + f_i t + y_i,"},
       Equation{R"(a = f_i + f_{i+1} - 2 (y_{i+1} - y_i), \qquad b = 3 (y_{i+1} - y_i) - 2 f_i )"
                "- f_{i+1}."},
       Prose{"The second derivative by $t$ is continuous if, at each interior point,"},
       Equation{"f_{i-1} + 4 f_i + f_{i+1} = 3 (y_{i+1} - y_{i-1})."},
       Prose{"Two end conditions with given constants complete this tridiagonal system:"},
       Equation{R"(f_1 + A f_2 = 3 B, \qquad C f_{n-1} + f_n = 3 D.)"},
       Prose{"The steps appear nowhere. On even steps the result is the C2 cubic spline. "
             "On uneven steps it is smooth in $t$, but $dy/dx$ jumps at a knot by the "
             "ratio of the two steps. So it suits curves in the plane or in space, with "
             "one spline for each coordinate, better than functions of $x$."},
       Prose{"The paper solves one such system by Gaussian elimination. In exact fractions "
             "its example is"},
       Equation{R"(\begin{pmatrix} 1 & 0.5 & 0 & 0 \cr 1 & 4 & 1 & 0 \cr 0 & 1 & 4 & 1 \cr 0 & )"
                R"(0 & 0.2 & 1 \end{pmatrix} f = \begin{pmatrix} 0.6 \cr 2.4 \cr 2.8 \cr 0.5 )"
                R"(\end{pmatrix}, \qquad f = \begin{pmatrix} 511/1230 \cr 227/615 \cr 125/246 )"
                R"(\cr 49/123 \end{pmatrix},)"},
       Prose{"with the factors $1, 2/7, 7/130$ and the pivots $1, 7/2, 26/7, 123/130$. The "
             "printed $f_3$ and $f_4$ differ, through a slip in the last right-hand side."},
       slope_jumps_plot(), plane_curve_plot()},
      {{"ref-laflin", "S. Laflin (1999). *Cubic Spline Interpolation*. August 1999."}}};
}

}  // namespace splineref::reports
