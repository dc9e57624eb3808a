// A study as a page with plots.

#include <algorithm>
#include <array>
#include <limits>
#include <span>

#include "reports/sections/fit/pictures.hpp"
#include "reports/sections/study/wording.hpp"
#include "validation/methods/fitted_spline.hpp"

namespace splineref::reports {
namespace {

using validation::Candidate;
using validation::TableStudy;

// The choice, then its nearest rivals: few enough to tell apart in one picture.
std::vector<std::size_t> featured_candidates(const TableStudy& study) {
  const validation::Advice& advice = study.advice;
  std::vector<std::size_t> featured;
  // The natural cubic is what most people would have used.
  const std::size_t usual = study.shape.repeats_x() ? advice.choice : 0;
  for (const std::size_t i :
       {advice.choice, advice.rival.value_or(advice.choice), advice.best_predictor, usual}) {
    if (study.candidates[i].measures && std::ranges::count(featured, i) == 0 &&
        featured.size() < 3) {
      featured.push_back(i);
    }
  }
  return featured;
}

Series candidate_line(const Candidate& candidate, const TableStudy& study, int order, int colour) {
  const validation::CandidateFit fit(candidate, study);
  const auto& knots = candidate.options.has_own_knots() ? candidate.options.breakpoints() : study.x;
  const std::vector<double> at = drawing_points(knots, knots.front(), knots.back());
  std::vector<double> values(at.size());
  std::ranges::transform(at, values.begin(), [&](double x) { return fit(x, order); });
  return {.label = candidate_title(candidate),
          .mark = colour == 0 ? Mark::line : Mark::dashed,
          .x = at,
          .y = std::move(values),
          .colour = colour};
}

std::pair<double, double> extent_of(std::span<const Series> all) {
  std::pair extent{std::numeric_limits<double>::infinity(),
                   -std::numeric_limits<double>::infinity()};
  for (const Series& series : all) {
    for (const double y : series.y) {
      extent = {std::min(extent.first, y), std::max(extent.second, y)};
    }
  }
  return extent;
}

// Keeps a wild rival from flattening the series before it.
void frame_first_series(Plot& plot, std::size_t count) {
  const auto [low, high] = extent_of(std::span(plot.series).first(count));
  const auto [lowest, highest] = extent_of(plot.series);
  const double height = high - low;
  if (height > 0 && highest - lowest > 3 * height) {
    plot.y.range = {std::max(lowest - height / 20, low - height / 2),
                    std::min(highest + height / 20, high + height / 2)};
    plot.caption += " A rival leaves the frame.";
  }
}

Plot featured_plot(const TableStudy& study, const StudyLabels& labels, int order) {
  const std::array<Plot, 3> frames{
      {{"study-fit",
        "The recommended fit",
        "The recommended fit is the solid line.",
        {labels.x},
        {labels.y}},
       {"study-slope",
        "First derivative",
        "A change of sign on monotone data is an overshoot.",
        {labels.x},
        {"slope"}},
       {"study-curvature",
        "Second derivative",
        "In a C1 spline it jumps at the knots; tension gathers the bending there.",
        {labels.x},
        {"second derivative"}}}};
  Plot plot = frames.at(order);
  if (order == 0) {
    plot.series.push_back(data_series(study.x, study.y));
  }
  int colour = 0;
  for (const std::size_t i : featured_candidates(study)) {
    plot.series.push_back(candidate_line(study.candidates[i], study, order, colour++));
  }
  frame_first_series(plot, order == 0 ? 2 : 1);
  return plot;
}

Plot left_out_plot(const TableStudy& study, const StudyLabels& labels) {
  Plot plot{"study-leave-one-out",
            "Error in predicting each row from the others",
            "Where these are large, more rows would help most, or a row is wrong.",
            {labels.x},
            {"y less its prediction"}};
  int colour = 0;
  for (const std::size_t i : featured_candidates(study)) {
    if (const auto& left_out = study.candidates[i].measures->leave_one_out) {
      Series points = data_series(left_out->x, left_out->errors);
      points.label = candidate_title(study.candidates[i]);
      points.mark = colour == 0 || points.x.size() > 40 ? Mark::points : Mark::crosses;
      points.colour = colour;
      plot.series.push_back(std::move(points));
    }
    ++colour;
  }
  frame_first_series(plot, std::min<std::size_t>(1, plot.series.size()));
  return plot;
}

Section gallery_section(const TableStudy& study, const StudyLabels& labels) {
  Section section{"Every fit"};
  for (const Candidate& candidate : study.candidates) {
    if (candidate.measures) {
      Series line = candidate_line(candidate, study, 0, 0);
      line.label = "spline";
      section.blocks.emplace_back(Plot{"study-" + candidate.id,
                                       candidate_title(candidate),
                                       "",
                                       {labels.x},
                                       {labels.y},
                                       {data_series(study.x, study.y), std::move(line)}});
    }
  }
  return section;
}

}  // namespace

Page study_page(const TableStudy& study, const StudyLabels& labels,
                const std::vector<std::string>& reader_notes) {
  Page page{"Splines for " + labels.table,
            {Paragraph{"Recommendation: " + candidate_title(study.candidates[study.advice.choice]),
                       Tone::good},
             Paragraph{noise_summary(study) + " " + advice_reason(study)}, Code{labels.command}}};
  if (const auto cautions = advice_cautions(study, labels); !cautions.empty()) {
    page.opening.emplace_back(Bullets{cautions});
  }
  Section side_by_side{"The methods side by side", {Paragraph{table_summary(study, labels)}}};
  if (!reader_notes.empty()) {
    side_by_side.blocks.emplace_back(Bullets{reader_notes});
  }
  side_by_side.blocks.emplace_back(comparison_grid(study));
  side_by_side.blocks.emplace_back(Bullets{grid_legend(study)});

  Section closer{"The recommendation and its rivals"};
  for (int order = 0; order <= 2; ++order) {
    closer.blocks.emplace_back(featured_plot(study, labels, order));
  }
  if (Plot errors = left_out_plot(study, labels); !errors.series.empty()) {
    closer.blocks.emplace_back(std::move(errors));
  }
  page.sections = {closer, side_by_side, gallery_section(study, labels)};
  return page;
}

}  // namespace splineref::reports
