// The candidates side by side.

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "reports/io/escape.hpp"
#include "reports/io/numbers.hpp"
#include "reports/sections/study/wording.hpp"

namespace splineref::reports {
namespace {

using validation::Candidate;
using validation::CandidateMeasures;
using validation::TableStudy;

Cell overshoot_cell(const validation::Peak& peak, bool unwanted) {
  if (peak.value == 0) {
    return {"0"};
  }
  return {brief_number(100 * peak.value, 2),
          unwanted && peak.value > 0.005 ? Tone::warning : Tone::plain};
}

// Enough digits to tell the place from its neighbours, also for timestamps.
std::string place_text(double x, const TableStudy& study) {
  const double step = (study.x.back() - study.x.front()) / static_cast<double>(study.shape.rows);
  const double digits = std::log10(std::max(1.0, std::abs(x) / step)) + 3;
  return fmt::format("{:.{}g}", x, static_cast<int>(std::min(digits, 17.0)));
}

std::vector<Cell> measure_cells(const Candidate& candidate, const TableStudy& study) {
  const CandidateMeasures& measures = *candidate.measures;
  const auto& first = study.candidates.front().measures;
  const double lost = validation::digits_lost(measures.rounding.value);
  std::optional<double> error;
  std::optional<double> bending;
  if (measures.leave_one_out) {
    error = measures.leave_one_out->rms;
  }
  if (first && first->bending > 0 && measures.continuity > 0 &&
      std::isfinite(first->bending + measures.bending)) {
    bending = static_cast<double>(measures.bending / first->bending);
  }
  const auto& inflections = measures.extraneous_inflections;
  return {{fmt::format("{:.1f}", lost), lost > 3 ? Tone::warning : Tone::plain},
          {place_text(measures.rounding.x, study)},
          {brief_number(measures.amplification),
           measures.amplification > 10 ? Tone::warning : Tone::plain},
          {brief_number(error)},
          overshoot_cell(measures.overshoot, false),
          candidate.smooths() ? dash_cell() : overshoot_cell(measures.false_overshoot, true),
          inflections ? Cell{std::to_string(*inflections)} : dash_cell(),
          {"C" + std::to_string(measures.continuity),
           measures.continuity == 0 ? Tone::warning : Tone::plain},
          {brief_number(bending)}};
}

std::string leave_one_out_legend(const TableStudy& study) {
  std::string text = "leave-one-out: the RMS error in predicting a row from the others";
  const auto& first = study.candidates.front().measures;
  if (!study.shape.repeats_x() && first && first->leave_one_out &&
      first->leave_one_out->errors.size() + 2 < study.shape.rows) {
    text += ", over a sample of " + counted(first->leave_one_out->errors.size(), "row");
  }
  return text;
}

}  // namespace

std::string candidate_title(const Candidate& candidate) {
  const auto& options = candidate.options;
  std::string title(name(options.method));
  if (options.left_end().kind != reference::EndKind::natural) {
    title += ", " + std::string(name(options.interpolation().left.kind));
  }
  if (options.is_limited()) {
    title += ", monotone";
  }
  if (!candidate.settled.tension.empty()) {
    title += ", tension " + brief_number(candidate.settled.tension.front());
  }
  if (options.search != reference::TensionSearch::none) {
    title += " (" + std::string(name(options.search)) + ")";
  }
  options.visit([](const reference::BasicInterpolation<double>& /*fit*/) {},
                [&](const reference::BasicLeastSquaresFit<double>& fit) {
                  title += ", " + counted(fit.knots.size(), "knot");
                },
                [&](const reference::BasicSmoothingFit<double>& fit) {
                  title = "smoothing";
                  if (candidate.measures) {
                    title +=
                        ", df " + brief_number(candidate.measures->balance->degrees_of_freedom);
                  }
                  title += fit.amount.rule == reference::SmoothingRule::gcv ? " (gcv)" : "";
                });
  return candidate.logs == validation::Logarithms::none
             ? title
             : title + ", log " + std::string(name(candidate.logs));
}

std::string noise_summary(const TableStudy& study) {
  using validation::Noisiness;
  const validation::Noise& noise = study.advice.noise;
  const std::string level =
      brief_number(noise.level, 2) +
      (study.shape.y_range > 0 ? " (" + brief_number(100 * noise.level / study.shape.y_range, 2) +
                                     "% of the range of y)"
                               : "");
  if (noise.verdict == Noisiness::unknown) {
    return "There are too few rows to estimate the noise, so the data are taken as exact.";
  }
  if (noise.verdict == Noisiness::exact) {
    return noise.is_rounding ? "The data look exact to the digits written."
                             : "The data look exact: any noise is below about " + level + ".";
  }
  if (noise.verdict == Noisiness::slight) {
    return "The data look slightly noisy: the noise has a standard deviation of about " + level +
           ", too little for smoothing to help.";
  }
  return "The data look noisy: the noise has a standard deviation of about " + level +
         (noise.is_rounding ? ", which the rounding of the last digit explains." : ".");
}

std::string table_summary(const TableStudy& study, const StudyLabels& labels) {
  const validation::TableShape& shape = study.shape;
  std::string text = fmt::format("{}, x from {} to {}", counted(shape.rows, "row"),
                                 labels.typed_x(study.x.front()), labels.typed_x(study.x.back()));
  if (shape.repeats_x()) {
    return text +
           fmt::format(", with {} different x. No fit passes through them all.", shape.distinct_x);
  }
  text += shape.step_ratio < 1 + 1e-6
              ? " in even steps"
              : ", the longest step " + brief_number(shape.step_ratio) + " times the shortest";
  if (shape.y_range == 0) {
    return text + "; y is constant.";
  }
  const char* way = shape.direction > 0 ? "never falls" : "never rises";
  return text + "; y " + (shape.direction == 0 ? "rises and falls" : way) + ".";
}

Grid comparison_grid(const TableStudy& study) {
  Grid grid{.columns = {{"method"},
                        {"digits lost", true},
                        {"at x", true},
                        {"sensitivity", true},
                        {"leave-one-out", true},
                        {"overshoot %", true},
                        {"false %", true},
                        {"inflections", true},
                        {"smooth"},
                        {"bending", true}}};
  for (const Candidate& candidate : study.candidates) {
    const bool chosen = &candidate == &study.candidates[study.advice.choice];
    std::vector<Cell> row =
        candidate.measures ? measure_cells(candidate, study) : std::vector<Cell>{};
    row.insert(row.begin(), {candidate_title(candidate) + (chosen ? " *" : ""),
                             chosen ? Tone::good : Tone::plain});
    row.resize(grid.columns.size(), dash_cell());
    grid.rows.push_back(std::move(row));
  }
  if (study.shape.repeats_x()) {
    // Those two are about interpolants.
    grid.columns.erase(grid.columns.begin() + 6, grid.columns.begin() + 8);
    for (std::vector<Cell>& row : grid.rows) {
      row.erase(row.begin() + 6, row.begin() + 8);
    }
  }
  return grid;
}

std::vector<std::string> grid_legend(const TableStudy& study) {
  const bool interpolates = !study.shape.repeats_x();
  const double last_digit = std::ranges::max(study.shape.last_digit);
  std::vector<std::string> lines{
      "*: recommended", "digits lost: in double against 50 digits, and the x where most are lost",
      "sensitivity: how many times the spline magnifies half a unit in the last digit of y (up "
      "to " +
          brief_number(last_digit, 2) + ")",
      leave_one_out_legend(study),
      interpolates
          ? "overshoot: beyond an interval's two values, in percent of the range of y; false "
            "where the data have no peak or trough"
          : "overshoot: beyond all the values, in percent of their range"};
  if (interpolates) {
    lines.emplace_back(
        "inflections: extraneous ones, at knots where the spline bends against the data");
  }
  lines.emplace_back(
      "smooth: the continuous derivatives; bending: the integral of the squared second "
      "derivative, relative to the first row");
  if (study.shape.rows > validation::most_rows_measured_whole) {
    lines.emplace_back(
        "on this long table, the digits lost and the sensitivity of smooth fits come from a sample "
        "of the rows");
  }
  for (const Candidate& candidate : study.candidates) {
    if (!candidate.measures) {
      lines.push_back(candidate_title(candidate) + " could not be fitted: " + candidate.failure);
    }
  }
  return lines;
}

std::string study_text(const TableStudy& study, const StudyLabels& labels) {
  std::string text = printable(labels.table) + ": " + printable(table_summary(study, labels)) +
                     "\n" + noise_summary(study) + "\n\n" + terminal_text(comparison_grid(study)) +
                     "\n";
  for (const std::string& line : grid_legend(study)) {
    text += "  " + line + "\n";
  }
  text += "\nRecommendation: " + candidate_title(study.candidates[study.advice.choice]) + "\n" +
          advice_reason(study) + "\n";
  for (const std::string& caution : advice_cautions(study, labels)) {
    text += printable(caution) + "\n";
  }
  return text + "\n  " + printable(labels.command) + "\n";
}

}  // namespace splineref::reports
