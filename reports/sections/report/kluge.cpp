// The section on Kluge's paper.
#include <fmt/format.h>

#include "reports/io/numbers.hpp"
#include "reports/sections/report/notation.hpp"
#include "reports/sections/report/sections.hpp"
#include "validation/studies/illustrations.hpp"

namespace splineref::reports {
namespace {

Plot overshoot_plot(const validation::OvershootComparison& fits) {
  return {.name = "kluge-monotone",
          .title = "Overshoot, and the monotone spline",
          .caption = "The data only rise, yet the C2 spline swings up and down before the step.",
          .x = {"x"},
          .y = {"s(x)"},
          .series = {polyline_series("C2", fits.c2), polyline_series("monotone", fits.monotone),
                     data_series(fits.data)}};
}

Plot limited_slope_plot(const validation::OvershootComparison& fits) {
  const validation::Polyline zero{{fits.data.x.front(), fits.data.x.back()}, {0, 0}};
  return {.name = "kluge-slopes",
          .title = "The slopes of the same two splines",
          .caption = "The limiter keeps s′ ≥ 0. The price is the corners in s′, where s″ jumps.",
          .x = {"x"},
          .y = {"s′(x)"},
          .series = {polyline_series("", zero, Mark::line, black_ink),
                     polyline_series("C2", fits.c2_slope),
                     polyline_series("monotone", fits.monotone_slope)}};
}

Plot non_negativity_plot(const validation::NonNegativityRegion& region) {
  return {.name = "kluge-region",
          .title = "Where the quadratic stays non-negative",
          .caption =
              "Region (7) is exact, and disc (8) lies inside it. The region's ellipse is turned "
              "by 45°; turned by the printed 90°, it does not fit.",
          .x = {"z₁ = left value / average"},
          .y = {"z₂ = right value / average"},
          .series = {band_series("region (7)", region.exact, 0),
                     polyline_series("disc (8)", region.disc, Mark::line, 0),
                     polyline_series("ellipse at 90°", region.printed_ellipse, Mark::dashed, 1),
                     polyline_series("figure 1", region.example, Mark::points, black_ink)},
          .equal_scales = true};
}

Plot dipping_quadratic_plot(const validation::NonNegativityRegion& region) {
  return {.name = "kluge-quadratic",
          .title = "The paper's figure 1: ends 4 and 2, average 1",
          .caption =
              fmt::format("This quadratic lies just outside the region, and dips to {} at x = {}.",
                          brief_number(region.example_minimum.y.front(), 4),
                          brief_number(region.example_minimum.x.front(), 4)),
          .x = {"x"},
          .y = {"f(x)"},
          .series = {polyline_series("", {{0, 1}, {0, 0}}, Mark::line, black_ink),
                     polyline_series("quadratic", region.example_curve),
                     polyline_series("average", {{0, 1}, {1, 1}}, Mark::dashed, black_ink),
                     polyline_series("minimum", region.example_minimum, Mark::points)}};
}

}  // namespace

Section kluge_section(const ReportInput& /*input*/) {
  const validation::OvershootComparison fits = validation::overshoot_comparison();
  const validation::NonNegativityRegion region = validation::non_negativity_region();
  return {
      "Cubic splines: C2, Hermite and monotone (Kluge)",
      {Prose{R"([Kluge (2021)](#ref-kluge) interpolates points $(x_i, y_i)$ with $x_1 \lt )"
             R"(\dots \lt x_n$. Write $h_i = x_{i+1} - x_i$ for the steps and $\Delta_i = )"
             "(y_{i+1} - y_i)/h_i$ for the secants. On interval $i$ the spline is"},
       Equation{"s(x) = y_i + b_i (x - x_i) {} + c_i (x - x_i)^2 + d_i (x - x_i)^3,", "1"},
       Prose{"and beyond the ends it goes on as a quadratic. The *C2 spline* has a "
             "continuous second derivative. At each interior knot that gives one row of a "
             "tridiagonal system,"},
       Equation{R"(\frac{h_{i-1}}{3} c_{i-1} + \frac{2 (h_{i-1} + h_i)}{3} c_i {} + )"
                R"(\frac{h_i}{3} c_{i+1} = \Delta_i - \Delta_{i-1},)",
                "2"},
       Equation{R"(b_i = \Delta_i - \frac{h_i}{3} (2 c_i + c_{i+1}), \qquad d_i = \frac{c_{i+1} )"
                "- c_i}{3 h_i}."},
       Prose{"A given first or second derivative at each end completes the system. The "
             "*Hermite spline* solves none, and is only C1. Its slope at a knot is that of "
             "the parabola through three points, and the other coefficients follow:"},
       Equation{R"(b_i = \frac{h_i \Delta_{i-1} + h_{i-1} \Delta_i}{h_{i-1} + h_i}, \qquad c_i )"
                R"(= \frac{3 \Delta_i - 2 b_i - b_{i+1}}{h_i}, \qquad d_i = \frac{b_i + b_{i+1} )"
                R"(- 2 \Delta_i}{h_i^2}.)",
                "3"},
       Prose{"Either spline may overshoot. On rising data, a piece rises throughout if its "
             "two slopes are not negative and"},
       Equation{R"(\sqrt{b_i^2 + b_{i+1}^2} \le 3 \Delta_i.)", "4"},
       Prose{"The limiter, which is that of [Fritsch and Carlson "
             "(1980)](#ref-fritsch-carlson), sets each negative slope to zero, scales each "
             "pair that breaks (4) until it holds, and recomputes $c_i$ and $d_i$ from "
             "(3). A spline that it changes is C1 but no longer C2. Our `monotone` also "
             "sets the slope to zero at each peak and trough of the data."},
       Prose{"Bound (4) holds because $s'$ is a quadratic with known end values and a "
             "known average. The quadratic $f(x) = a + b x + c x^2$ on $[0, h]$ with end "
             R"(values $f_1, f_2 \ge 0$ and average $m \gt 0$ has)"},
       Equation{R"(a = f_1, \qquad b = \frac{2 (3 m - 2 f_1 - f_2)}{h}, \qquad c = \frac{3 (f_1 )"
                "+ f_2 - 2 m)}{h^2}.",
                "6"},
       Prose{"With $z_k = f_k / m$, it is nowhere negative if and only if"},
       Equation{R"(z_1 + z_2 \le 3 \qquad \text{or} \qquad z_1^2 + z_1 z_2 + z_2^2 - 6 (z_1 + )"
                R"(z_2) + 9 \le 0.)",
                "7"},
       Prose{"A simpler condition, sufficient but not necessary, gives (4):"},
       Equation{R"(\sqrt{z_1^2 + z_2^2} \le 3.)", "8"},
       overshoot_plot(fits),
       limited_slope_plot(fits),
       non_negativity_plot(region),
       dipping_quadratic_plot(region)},
      {{"ref-kluge", "T. Kluge (2021). *Cubic splines*. 13 March 2021."},
       {"ref-fritsch-carlson",
        "F. N. Fritsch and R. E. Carlson (1980). Monotone piecewise cubic "
        "interpolation. *SIAM Journal on Numerical Analysis* 17(2), 238–246."}}};
}

}  // namespace splineref::reports
