// A study of convergence in tables and sentences.
#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "reports/io/escape.hpp"
#include "reports/io/numbers.hpp"
#include "reports/render/lists.hpp"
#include "reports/sections/converge/converge.hpp"
#include "reports/sections/report/notation.hpp"

namespace splineref::reports {
namespace {

using validation::Certainty;
using validation::ErrorCurve;
using validation::OrderCause;
using validation::Rung;

std::string error_text(const validation::ErrorBounds& error) {
  switch (error.certainty) {
    case Certainty::enclosed:
      return fmt::format("{:.4e}", error.upper);
    case Certainty::negligible:
      return error.upper < 1e-300 ? "0" : fmt::format("< {:.0e}", 2 * error.upper);
    case Certainty::sampled:
      return fmt::format("{:.4e}*", error.lower);
    case Certainty::unbounded:
      break;
  }
  return "unbounded";
}

std::string rms_text(const validation::ErrorBounds& error) {
  if (error.certainty == Certainty::negligible || error.certainty == Certainty::unbounded) {
    return "–";
  }
  return fmt::format("{:.3e}{}", error.rms, error.rms_is_enclosed ? "" : "*");
}

std::string cause_sentence(const Convergence& run, const ErrorCurve& curve, OrderCause cause) {
  const std::string symbol = derivative_symbol(curve.derivative);
  switch (cause) {
    case OrderCause::tension:
      return "Fixed tension costs two orders, since no piece is a parabola however short the step" +
             std::string(traits(curve.scheme->options.method).takes_tension_per_length
                             ? "; --tension-per-length keeps them."
                             : ".");
    case OrderCause::uneven_steps:
      return "This method loses order on uneven steps.";
    case OrderCause::peak:
      return "This method loses order at a peak or trough, where it flattens the slope.";
    case OrderCause::natural_end:
      return "Natural ends set s″ to 0 where f″ is not, which limits the order there; ends that "
             "take the function's own slope, or not-a-knot ends, do not.";
    case OrderCause::wrong_end:
      return "The function does not meet the condition at an end, which limits the order there.";
    case OrderCause::singularity:
      return fmt::format(
          "The prediction is for a smooth function, and this one has a singularity or a kink at "
          "x = {:.6g}{}.",
          curve.singular_at.value(),
          curve.derivative == 0 ? "; a mesh that is graded towards it can restore the order" : "");
    case OrderCause::rounding_floor:
      return fmt::format(
          "The error is at the rounding floor of {} {}, and says nothing of the order there.",
          curve.arithmetic == validation::Arithmetic::digits50 ? "50 digits" : "double",
          run.sweeps()
              ? "with some tensions"
              : "with " + counted(std::ranges::find_if(curve.rungs, &Rung::is_at_floor)->intervals,
                                  "interval"));
    case OrderCause::unbounded:
      return fmt::format(
          "The function appears to have a singularity at x = {:.6g}, towards which the error of {} "
          "grows without limit.",
          curve.rungs.back().error.at, symbol);
    case OrderCause::not_settled:
      break;
  }
  return curve.observed > curve.predicted
             ? "The prediction is a worst case for fine meshes. This function may be easier, or "
               "the meshes too coarse to show it."
             : fmt::format(
                   "The meshes may be too coarse for the leading term of the error to rule{}.",
                   run.plan.outside ? ", or the program may compute another spline" : "");
}

}  // namespace

std::string curve_title(const Convergence& run, const ErrorCurve& curve, bool briefly) {
  const validation::StudyPlan& plan = run.plan;
  std::vector<std::string> parts;
  if (!briefly || plan.schemes.size() > 1) {
    parts.push_back(curve.scheme->label);
  }
  if (!briefly || plan.meshes.size() > 1) {
    parts.push_back(curve.mesh->label + " mesh");
  }
  if (!briefly || plan.arithmetics.size() > 1) {
    parts.emplace_back(curve.arithmetic == validation::Arithmetic::digits50
                           ? "50 digits"
                           : name(curve.arithmetic));
  }
  if (plan.derivatives.size() > 1 || (!briefly && curve.derivative > 0)) {
    parts.push_back(derivative_symbol(curve.derivative));
  }
  return parts.empty() ? curve.scheme->label : joined(parts, "; ");
}

Grid curve_grid(const Convergence& run, const ErrorCurve& curve) {
  Grid grid{.caption = curve_title(run, curve)};
  const auto add_column = [&](std::string heading, const auto& text_of) {
    grid.columns.push_back({std::move(heading), true});
    grid.rows.resize(curve.rungs.size());
    for (std::size_t k = 0; k < curve.rungs.size(); ++k) {
      const Rung& rung = curve.rungs[k];
      grid.rows[k].push_back({text_of(rung), rung.is_at_floor() ? Tone::muted : Tone::plain});
    }
  };
  add_column("intervals", [](const Rung& rung) { return std::to_string(rung.intervals); });
  if (run.sweeps()) {
    add_column("tension", [](const Rung& rung) { return fmt::format("{}", rung.tension.value()); });
  }
  add_column("greatest error", [](const Rung& rung) { return error_text(rung.error); });
  add_column("at x", [](const Rung& rung) {
    return rung.error.certainty == Certainty::negligible ? "–"
                                                         : fmt::format("{:.6g}", rung.error.at);
  });
  if (!run.sweeps()) {
    add_column("order", [](const Rung& rung) {
      const std::string order = rung.order ? fmt::format("{:.2f}", *rung.order) : "–";
      return rung.is_at_floor() ? "floor" : order;
    });
  }
  add_column("RMS error", [](const Rung& rung) { return rms_text(rung.error); });
  if (run.plan.lebesgue) {
    add_column("Lebesgue", [](const Rung& rung) {
      return rung.lebesgue ? fmt::format("{:.7g}", *rung.lebesgue) : "not linear";
    });
  }
  return grid;
}

std::vector<std::string> curve_remarks(const Convergence& run, const ErrorCurve& curve) {
  std::vector<std::string> remarks;
  if (run.sweeps()) {
    const Rung& best = *std::ranges::min_element(
        curve.rungs, {}, [](const Rung& rung) { return rung.error.greatest(); });
    if (std::isfinite(best.error.greatest())) {
      remarks.push_back(fmt::format("The error is least with tension {}.", best.tension.value()));
    }
  } else if (curve.rungs.size() > 1) {
    remarks.push_back(
        fmt::format("Order: {} observed, {} predicted.",
                    curve.observed ? fmt::format("{:.2f}", *curve.observed) : "none",
                    curve.predicted ? fmt::format("{:g}", *curve.predicted) : "none"));
  }
  for (const OrderCause cause : curve.causes) {
    remarks.push_back(cause_sentence(run, curve, cause));
  }
  return remarks;
}

std::string certainty_remark(const Convergence& run) {
  if (run.plan.outside) {
    return "* Sampled, not proved: the program was asked at 16 points in each interval, and more "
           "closely about the worst.";
  }
  const bool some_sampled = std::ranges::any_of(run.study, [](const ErrorCurve& curve) {
    return std::ranges::any_of(curve.rungs, [](const Rung& rung) {
      return (error_text(rung.error) + rms_text(rung.error)).find('*') != std::string::npos;
    });
  });
  return fmt::format(
      "The finite errors are proved over the whole range, to 0.1%{}.{}",
      some_sampled ? ", but for those marked *, which could only be sampled and may be greater"
                   : "",
      run.plan.lebesgue ? " The Lebesgue constants are sampled." : "");
}

std::string convergence_text(const Convergence& run) {
  std::string text = printable(run.subject()) + "\n";
  for (const ErrorCurve& curve : run.study) {
    text += "\n" + terminal_text(curve_grid(run, curve));
    for (const std::string& remark : curve_remarks(run, curve)) {
      text += remark + "\n";
    }
  }
  return text + "\n" + certainty_remark(run) + "\n";
}

}  // namespace splineref::reports
