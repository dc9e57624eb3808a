// The section on Schiess and Kerr's rational spline.
#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "reports/io/numbers.hpp"
#include "reports/sections/report/notation.hpp"
#include "reports/sections/report/sections.hpp"
#include "validation/studies/illustrations.hpp"

namespace splineref::reports {
namespace {

std::string banded_fit_caption(const validation::BandedFit& fit) {
  std::string errors =
      fmt::format("Standard error {}, or {} with the paper's divisor.",
                  brief_number(fit.standard_error), brief_number(fit.standard_error_paper));
  if (!fit.search) {
    return errors;
  }
  return fmt::format("Tensions {} after {}{}. {}", fmt::join(fit.tension, ", "),
                     counted(fit.search->iterations, "fit"),
                     fit.search->converged ? "" : ", the search's limit", errors);
}

// The two share their scale, so that they can be compared.
void add_banded_fits(Section& section, const std::string& example, const std::string& x_label,
                     const std::string& y_label, const validation::LeastSquaresComparison& fits) {
  const double least =
      std::min({std::ranges::min(fits.data.y), std::ranges::min(fits.cubic.band.lower),
                std::ranges::min(fits.rational.band.lower)});
  const double most =
      std::max({std::ranges::max(fits.data.y), std::ranges::max(fits.cubic.band.upper),
                std::ranges::max(fits.rational.band.upper)});
  const double margin = (most - least) / 25;
  const auto add = [&](const std::string& shape, const validation::BandedFit& fit, int colour) {
    section.blocks.emplace_back(
        Plot{.name = fmt::format("rational-{}-{}", example, shape),
             .title = fmt::format("{}: the {} fit", example, shape),
             .caption = banded_fit_caption(fit),
             .x = {x_label},
             .y = {.label = y_label, .range = {{least - margin, most + margin}}},
             .series = {band_series("±2 s.e.", fit.band, colour), data_series(fits.data),
                        polyline_series(shape, fit.curve, Mark::line, colour),
                        polyline_series("knots", fit.knots, Mark::rings, colour)}});
  };
  add("cubic", fits.cubic, 0);
  add("rational", fits.rational, 1);
}

}  // namespace

Section rational_section(const ReportInput& input) {
  Section section{
      "The rational spline: least squares with automatic tension (Schiess and Kerr)",
      {Prose{"[Schiess and Kerr (1984)](#ref-schiess-kerr) fit the rational spline of "
             "Späth to $n$ noisy points $(x_i, y_i)$ with weights $w_i$, on $l$ chosen "
             R"(knots $\bar x_k$. Interval $k$ has the width $h_k$ and its own tension $P_k )"
             R"(\gt -1$. Write $t = (x - \bar x_k)/h_k$ and $u = 1 - t$. The unknowns are )"
             "the value $v_k$ and the second derivative $M_k$ at each knot:"},
       Equation{R"(s(x) = u v_k + t v_{k+1} {} + H_k (M_k \varphi_k(u) + M_{k+1} \varphi_k(t)),)",
                "12"},
       Equation{R"(\varphi_k(t) = \frac{t^3}{P_k (1 - t) + 1} - t, \qquad H_k = \frac{h_k^2}{2 )"
                "(P_k^2 + 3 P_k + 3)}."},
       Prose{"With $P_k = 0$ the piece is a cubic, and as $P_k$ grows it tends to its "
             "chord. With $g_k = H_k / h_k$, the slope is continuous at an interior knot "
             "if"},
       Equation{"g_{k-1} (M_{k-1} + (P_{k-1} + 2) M_k) {} + g_k ((P_k + 2) M_k + M_{k+1}) {} "
                R"(= \frac{v_{k+1} - v_k}{h_k} - \frac{v_k - v_{k-1}}{h_{k-1}}.)",
                "15"},
       Prose{R"(Gather the $2 l$ unknowns in a vector $z$, the paper's $\bar Y$. )"
             "Then (12) at the data is a product $E z$, and the $l - 2$ constraints (15) are $S z "
             "= 0$. There are no end conditions, so $l + 2$ parameters stay free. The fit "
             "minimises the weighted sum of squares $R = (y - E z)^T W (y - E z)$ under the "
             "constraints, where $W$ is the diagonal matrix of the weights. With $N = E^T W E$ and "
             "Lagrange multipliers $G$,"},
       Equation{"z = N^{-1} (E^T W y - S^T G),", "18"},
       Equation{"G = (S N^{-1} S^T)^{-1} S N^{-1} E^T W y.", "19"},
       Prose{"The covariance of $z$, and the variance of the noise as the paper estimates "
             "it, are"},
       Equation{R"(V = \sigma^2 (N^{-1} {} - N^{-1} S^T (S N^{-1} S^T)^{-1} S N^{-1}),)", "20"},
       Equation{R"(\sigma^2 = \frac{R}{n - 2 l}.)", "21"},
       Prose{"The divisor should be $n - l - 2$, the degrees of freedom that the "
             "constraints leave. We report both estimates, and use the unbiased one in "
             "(20)."},
       Prose{"The tensions are found by iteration, after Frost and Kinzel. Fit; add 1 to "
             "$P_k$ in each adjustable interval where the curve strays from its chord by "
             "more than an allowed percentage of the chord's length; and repeat until "
             "nothing changes. That distance mixes the units of $x$ and $y$, so rescaling "
             "one of them changes the tensions found. Each band below is two standard "
             "errors of the fitted value, for the tensions as found."}},
      {{"ref-schiess-kerr",
        "J. R. Schiess and P. A. Kerr (1984). *Rational-Spline Approximation With "
        "Automatic Tension Adjustment*. NASA Technical Paper 2366, Langley Research "
        "Center."}}};
  add_banded_fits(section, "Embankment", "x", "y", validation::embankment_comparison());
  if (const auto terrain = validation::terrain_comparison(input.data.tables)) {
    add_banded_fits(section, "Terrain", "station (100 ft apart)", "elevation (ft)", *terrain);
  } else {
    section.blocks.emplace_back(Paragraph{
        "The embankment is a made-up table. The paper's own terrain example is drawn here too when "
        "its table is in the directory given to --data.",
        Tone::muted});
  }
  return section;
}

}  // namespace splineref::reports
