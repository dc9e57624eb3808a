// The recommendation in words.

#include <algorithm>

#include <fmt/format.h>

#include "reports/io/numbers.hpp"
#include "reports/render/lists.hpp"
#include "reports/sections/study/wording.hpp"

namespace splineref::reports {
namespace {

using validation::Grounds;
using validation::TableStudy;

std::string left_out_error_text(const TableStudy& study, std::size_t candidate) {
  const auto& left_out = study.candidates[candidate].measures->leave_one_out;
  return left_out ? brief_number(left_out->rms) : "unknown";
}

std::string overshoot_reason(const TableStudy& study) {
  const validation::Candidate& rival = study.candidates[*study.advice.rival];
  if (const validation::Peak& dip = rival.measures->flat_dip;
      dip.value >= rival.measures->false_overshoot.value) {
    return fmt::format(
        "The data have a flat stretch, but \"{}\" leaves it by {}% of the range of y, near x = "
        "{:.6g}. ",
        candidate_title(rival), brief_number(100 * dip.value, 2), dip.x);
  }
  return fmt::format(
      "{}, but {} overshoots {} by {}% of the range of y, near x = {:.6g}. ",
      study.shape.direction != 0 ? "The data are monotone" : "The data are monotone in stretches",
      "\"" + candidate_title(rival) + "\"", study.shape.direction != 0 ? "them" : "in one",
      brief_number(100 * rival.measures->false_overshoot.value, 2),
      rival.measures->false_overshoot.x);
}

const char* merit_over(const validation::CandidateMeasures& chosen,
                       const validation::CandidateMeasures& other) {
  if (chosen.continuity > other.continuity) {
    return "is smoother";
  }
  return chosen.extraneous_inflections &&
                 chosen.extraneous_inflections < other.extraneous_inflections
             ? "has fewer extraneous inflections"
             : "comes first among equals";
}

std::vector<std::string> cautions_on_rows(const TableStudy& study, const StudyLabels& labels) {
  std::vector<std::string> cautions;
  if (study.shape.repeats_x() &&
      study.shape.distinct_x + study.shape.copied_rows == study.shape.rows) {
    cautions.push_back(fmt::format(
        "Wherever x repeats, so does y (first at x = {}). If those rows are mere copies, remove "
        "them and study the table again: an interpolant may do far better.",
        labels.typed_x(*std::ranges::adjacent_find(study.x))));
  }
  if (const auto pair = study.shape.close_pair) {
    const std::size_t i = pair->row;
    cautions.push_back(fmt::format(
        "x = {} and x = {} are nearly equal{}, with y = {} and {}. An interpolant takes their "
        "difference for a slope of {}. If they are one point measured twice, merge them, or "
        "smooth.",
        labels.typed_x(study.x[i]), labels.typed_x(study.x[i + 1]),
        pair->count > 1 ? fmt::format(" (the closest of {} such pairs)", pair->count) : "",
        study.y[i], study.y[i + 1],
        brief_number((study.y[i + 1] - study.y[i]) / (study.x[i + 1] - study.x[i]))));
  }
  return cautions;
}

// What the measures of the other candidates add.
std::vector<std::string> cautions_on_rivals(const TableStudy& study) {
  std::vector<std::string> cautions;
  const auto& chosen = study.candidates[study.advice.choice].measures->leave_one_out;
  for (const validation::Candidate& candidate : study.candidates) {
    if (!candidate.measures) {
      continue;
    }
    const auto& left_out = candidate.measures->leave_one_out;
    if (candidate.options.is_periodic() && chosen && left_out && left_out->rms < chosen->rms &&
        study.shape.y_range > 0) {
      cautions.emplace_back(
          "The first and the last y are equal, and periodic ends predict better. If the data do "
          "repeat with that period, use --method cubic --ends periodic.");
    }
    if (const double lost = validation::digits_lost(candidate.measures->rounding.value); lost > 3) {
      cautions.push_back(
          fmt::format("\"{}\" is ill-conditioned on this table: in double it loses {:.0f} digits "
                      "near x = {:.6g}.",
                      candidate_title(candidate), lost, candidate.measures->rounding.x));
    }
  }
  if (const auto other = study.advice.set_aside) {
    cautions.push_back(
        fmt::format("\"{}\" predicts better still ({}), but a fit with corners, with tension above "
                    "30 or with half its digits lost is set aside.",
                    candidate_title(study.candidates[*other]), left_out_error_text(study, *other)));
  }
  return cautions;
}

// `merit` is why it wins a tie.
std::string prediction_reason(const TableStudy& study, const char* among, const char* merit) {
  const std::size_t choice = study.advice.choice;
  const std::size_t best = study.advice.best_predictor;
  if (study.advice.by_yardstick) {
    return fmt::format(
        "Local polynomials of degree {} predict a left-out row better than any of these fits, so "
        "they serve as a yardstick. Of {}, none is appreciably nearer to them than the recommended "
        "one (RMS distance {}).",
        study.yardstick->degree, among,
        brief_number(study.candidates[choice].measures->from_yardstick));
  }
  if (left_out_error_text(study, choice) == left_out_error_text(study, best)) {
    return fmt::format(
        "Of {}, none predicts a left-out row appreciably better than the recommended one (RMS "
        "error {}).",
        among, left_out_error_text(study, choice));
  }
  return fmt::format(
      "Of {}, the recommended one predicts a left-out row about as well as the best (RMS error {}, "
      "against {} for \"{}\"), and {}.",
      among, left_out_error_text(study, choice), left_out_error_text(study, best),
      candidate_title(study.candidates[best]), merit);
}

}  // namespace

std::string advice_reason(const TableStudy& study) {
  const validation::Advice& advice = study.advice;
  const validation::CandidateMeasures& chosen = *study.candidates[advice.choice].measures;
  const char* merit = merit_over(chosen, *study.candidates[advice.best_predictor].measures);
  switch (advice.grounds) {
    case Grounds::repeated_x:
      return "x repeats, which rules out interpolation. Of the smooth fits, the recommended one is "
             "nearest to the rows for its degrees of freedom.";
    case Grounds::noise:
      return fmt::format(
          "A smooth fit predicts a left-out row better (RMS error {}) than a curve through the "
          "points ({} for \"{}\"). Of the smooth fits, this is nearest to the rows for its degrees "
          "of freedom.",
          left_out_error_text(study, advice.choice), left_out_error_text(study, *advice.rival),
          candidate_title(study.candidates[*advice.rival]));
    case Grounds::shape:
      return overshoot_reason(study) +
             prediction_reason(study, "the smooth fits that keep the shape", merit);
    case Grounds::prediction:
      return "Overshoot rules no method out. " + prediction_reason(study, "the smooth fits", merit);
    case Grounds::few_rows:
      break;
  }
  return (advice.rival ? overshoot_reason(study) : "") +
         "There are too few rows to test predictions, so this is the smoothest and plainest fit "
         "that keeps their shape.";
}

std::vector<std::string> advice_cautions(const TableStudy& study, const StudyLabels& labels) {
  const validation::Candidate& candidate = study.candidates[study.advice.choice];
  const validation::CandidateMeasures& chosen = *candidate.measures;
  std::vector<std::string> cautions = cautions_on_rows(study, labels);
  if (candidate.options.has_own_knots()) {
    cautions.emplace_back(
        candidate.options.breakpoints().size() == 2
            ? "With two knots it is one polynomial: the data do not call for more."
            : "The knots are spread evenly over the values of x. --knots auto moves "
              "them to where the data bend, and may do better with fewer.");
  }
  if (const auto dipping = study.advice.dipping) {
    const validation::Candidate& other = study.candidates[*dipping];
    cautions.push_back(fmt::format(
        "\"{}\" would even out the noise, but it leaves the flat stretch near x = {:.6g} by {}% of "
        "the range of y. If that does no harm, give --smooth gcv.",
        candidate_title(other), other.measures->flat_dip.x,
        brief_number(100 * other.measures->flat_dip.value, 2)));
  }
  if (chosen.continuity == 1) {
    cautions.emplace_back("Its slope is continuous, but its second derivative jumps at the knots.");
  }
  if (!candidate.smooths() && chosen.overshoot.value > 0.05) {
    cautions.push_back(fmt::format(
        "Near x = {:.6g} it passes beyond the data by {}% of the range of y. If the rows hold the "
        "true extremes, choose a method with no overshoot.",
        chosen.overshoot.x, brief_number(100 * chosen.overshoot.value, 2)));
  }
  if (chosen.amplification > 10) {
    cautions.push_back(
        fmt::format("Near x = {:.6g} it magnifies an error in y {} times, so the last digit of the "
                    "data moves it by {}.",
                    chosen.last_digit_move.x, brief_number(chosen.amplification),
                    brief_number(chosen.last_digit_move.value, 2)));
  }
  if (study.shape.decades > 3 && !logs_y(candidate.logs)) {
    cautions.push_back(fmt::format(
        "y spans {:.1f} decades, and these measures see only its largest values. If relative error "
        "matters, give --log y.",
        study.shape.decades));
  }
  if (!candidate.smooths() && study.shape.steepness > 300 && study.shape.step_ratio > 100) {
    cautions.emplace_back(
        "Some steps are all but vertical. If the rows trace a path in the plane rather than a "
        "function of x, use the command \"splineref curve\".");
  }
  append(cautions, cautions_on_rivals(study));
  return cautions;
}

}  // namespace splineref::reports
