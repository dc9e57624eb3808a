// The section on the smoothing spline, and on chosen knots.
#include <fmt/format.h>

#include "reports/io/numbers.hpp"
#include "reports/sections/report/notation.hpp"
#include "reports/sections/report/sections.hpp"
#include "validation/studies/illustrations.hpp"

namespace splineref::reports {
namespace {

Plot smoothed_signal_plot(const validation::SmoothedSignal& signal) {
  return {.name = "smoothing-signal",
          .title = "A noisy signal, smoothed by cross-validation",
          .caption = fmt::format(
              "λ = {}, with {} degrees of freedom. The noise is {}, and is estimated as {}. "
              "The band is two Bayesian standard errors.",
              brief_number(signal.lambda), brief_number(signal.chosen.x.front()),
              brief_number(signal.noise), brief_number(signal.estimated_noise)),
          .x = {"x"},
          .y = {"y"},
          .series = {band_series("±2 s.e.", signal.band, 0), data_series(signal.data),
                     polyline_series("smoothing spline", signal.curve, Mark::line, 0),
                     polyline_series("signal", signal.truth, Mark::dashed, 1)}};
}

Plot cross_validation_plot(const validation::SmoothedSignal& signal) {
  return {.name = "smoothing-gcv",
          .title = "The score of each λ",
          .caption =
              "One minimum takes the fast wave for noise, and the other follows it. The search "
              "finds the lower.",
          .x = {.label = "degrees of freedom", .logarithmic = true},
          .y = {"GCV"},
          .series = {polyline_series("score", signal.scores, Mark::line, 0),
                     polyline_series("chosen", signal.chosen, Mark::rings, 1)}};
}

Plot chosen_knots_plot(const validation::KnotComparison& fits) {
  const char* by_hand = fits.is_terrain ? "the paper's knots" : "given knots";
  return {
      .name = "smoothing-knots",
      .title = fmt::format("{}: least squares on given and chosen knots",
                           fits.is_terrain ? "Terrain" : "Embankment"),
      .caption = fmt::format(
          "Both cubics have {}. The standard error is {} on {}, and {} on the chosen ones.",
          counted(fits.chosen.knots.x.size(), "knot"), brief_number(fits.by_hand.standard_error),
          by_hand, brief_number(fits.chosen.standard_error)),
      .x = {fits.is_terrain ? "station (100 ft apart)" : "x"},
      .y = {fits.is_terrain ? "elevation (ft)" : "y"},
      .series = {data_series(fits.data),
                 polyline_series(by_hand, fits.by_hand.curve, Mark::dashed, 1),
                 polyline_series("", fits.by_hand.knots, Mark::crosses, 1),
                 polyline_series("chosen knots", fits.chosen.curve, Mark::line, 0),
                 polyline_series("", fits.chosen.knots, Mark::rings, 0)}};
}

}  // namespace

Section smoothing_section(const ReportInput& input) {
  const validation::SmoothedSignal signal = validation::smoothed_signal();
  return {
      "Noisy data: the smoothing spline, and chosen knots",
      {Prose{"The smoothing spline ([Reinsch, 1967](#ref-reinsch)) needs no knots. Among all "
             "functions it minimises"},
       Equation{R"(\sum_i w_i (y_i - s(x_i))^2 + \lambda \int s''(x)^2 dx.)"},
       Prose{"It is the natural cubic whose $s'''$ jumps at each $x_i$ by "
             R"($w_i (y_i - s(x_i))/\lambda$, and those are the oracle's conditions. Its degrees )"
             "of freedom are the trace of the matrix $H$ that takes $y$ to $s(x)$. Generalised "
             "cross-validation ([Craven and Wahba, 1979](#ref-craven-wahba)) chooses the "
             R"($\lambda$ with the least)"},
       Equation{R"(\text{GCV} = \frac{n \sum_i w_i (y_i - s(x_i))^2}{(n - \text{tr} H)^2}.)"},
       Prose{R"(The error band is that of [Wahba (1983)](#ref-wahba). Where one $\lambda$ )"
             "cannot suit the whole range, least squares can choose its own knots."},
       smoothed_signal_plot(signal), cross_validation_plot(signal),
       chosen_knots_plot(validation::knot_comparison(input.data.tables))},
      {{"ref-reinsch",
        "C. H. Reinsch (1967). Smoothing by spline functions. *Numerische Mathematik* 10, "
        "177–183."},
       {"ref-craven-wahba",
        "P. Craven and G. Wahba (1979). Smoothing noisy data with spline functions. *Numerische "
        "Mathematik* 31, 377–403."},
       {"ref-wahba",
        "G. Wahba (1983). Bayesian “confidence intervals” for the cross-validated smoothing "
        "spline. *Journal of the Royal Statistical Society B* 45, 133–150."}}};
}

}  // namespace splineref::reports
