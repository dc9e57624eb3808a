// The section on accuracy, and the manual's accuracy table.
#include "validation/studies/accuracy.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "reports/io/numbers.hpp"
#include "reports/render/lists.hpp"
#include "reports/sections/manual/generators.hpp"
#include "reports/sections/report/notation.hpp"
#include "reports/sections/report/sections.hpp"
#include "validation/harness/parallel.hpp"

namespace splineref::reports {
namespace {

using reference::hard_families;
using validation::accuracy_limit;
using validation::CaseError;
using validation::derivative_orders;
using validation::ErrorSummary;
using validation::Precision;

struct VariantAccuracy {
  const validation::Variant* variant;
  std::array<validation::CaseErrors, derivative_orders> in_double{};
  std::array<validation::CaseErrors, derivative_orders> in_50_digits{};
};

using AccuracyStudy = std::vector<VariantAccuracy>;

AccuracyStudy accuracy_study(unsigned jobs) {
  AccuracyStudy study;
  for (const validation::Variant& variant : validation::variants()) {
    study.push_back({&variant});
  }
  validation::parallel_for(study.size(), jobs, [&](std::size_t i) {
    for (int order = 0; order < derivative_orders; ++order) {
      const auto errors = [&](Precision precision) {
        return standing_errors(validation::our_fitters(precision), *study[i].variant, order);
      };
      study[i].in_double.at(order) = errors(Precision::binary64);
      study[i].in_50_digits.at(order) = errors(Precision::digits50);
    }
  });
  return study;
}

Cell eps_cell(const ErrorSummary& summary) {
  Cell cell{brief_number(summary.worst.max, 2)};
  if (!(summary.worst_judged.judged <= accuracy_limit)) {
    cell.tone = Tone::bad;
  } else if (summary.worst.max > accuracy_limit) {
    cell.tone = Tone::notable;
  }
  return cell;
}

Grid errors_table(const AccuracyStudy& study, int order) {
  Grid grid{
      .caption = fmt::format("The error of {} for each variant, over all hard families, in eps",
                             derivative_symbol(order)),
      .columns = {{"Method"},
                  {"Max", true},
                  {"RMS", true},
                  {"Worst input"},
                  {"Its sensitivity", true},
                  {"Max ÷ condition", true},
                  {"Max, 50 digits", true}},
      .folded = true};
  for (const VariantAccuracy& row : study) {
    const auto in_double = summary_of(row.in_double.at(order));
    const auto in_50_digits = summary_of(row.in_50_digits.at(order));
    if (!in_double || !in_50_digits) {
      continue;  // the derivative is zero, as s″ of a polygon is, and has no relative error
    }
    const ErrorSummary& summary = *in_double;
    const CaseError& worst = summary.worst;
    const bool plain = order == 0 && held_to_plain_eps(*row.variant);
    grid.rows.push_back({{row.variant->words},
                         eps_cell(summary),
                         {brief_number(summary.rms, 2)},
                         {fmt::format("{}, case {}", name(worst.family), worst.number)},
                         {brief_number(worst.sensitivity, 2)},
                         plain ? dash_cell() : Cell{brief_number(summary.worst_judged.judged, 2)},
                         eps_cell(*in_50_digits)});
  }
  return grid;
}

// A row for each method, with the worst of its variants.
Grid methods_table(const AccuracyStudy& study) {
  struct MethodErrors {
    const reference::MethodTraits* method;
    std::size_t variants = 0;
    validation::CaseErrors in_double{};
    validation::CaseErrors in_50_digits{};
  };
  std::vector<MethodErrors> methods;
  for (const VariantAccuracy& row : study) {
    auto all = std::ranges::find(methods, row.variant->method, &MethodErrors::method);
    all = all != methods.end() ? all : methods.insert(all, {row.variant->method});
    ++all->variants;
    append(all->in_double, row.in_double[0]);
    append(all->in_50_digits, row.in_50_digits[0]);
  }
  Grid grid{.caption = "The measured error of s over all variants and hard families, in eps",
            .columns = {{"Method"},
                        {"Variants", true},
                        {"Max", true},
                        {"RMS", true},
                        {"Worst family"},
                        {"Max, 50 digits", true}}};
  for (const MethodErrors& row : methods) {
    const ErrorSummary summary = summary_of(row.in_double).value();
    grid.rows.push_back({{std::string(row.method->name)},
                         {std::to_string(row.variants)},
                         eps_cell(summary),
                         {brief_number(summary.rms, 2)},
                         {std::string(name(summary.worst.family))},
                         eps_cell(summary_of(row.in_50_digits).value())});
  }
  return grid;
}

Grid family_table(const AccuracyStudy& study, int order) {
  Grid grid{.caption = fmt::format("The greatest error of {} in double by family, in eps, above "
                                   "the sensitivity of that input",
                                   derivative_symbol(order)),
            .columns = {{"Method"}},
            .folded = true};
  for (const auto family : hard_families) {
    grid.columns.push_back({std::string(name(family)), true});
  }
  for (const VariantAccuracy& row : study) {
    std::vector<Cell>& cells = grid.rows.emplace_back(std::vector<Cell>{{row.variant->words}});
    for (const auto family : hard_families) {
      const auto summary = summary_of(row.in_double.at(order), family);
      cells.push_back(summary ? eps_cell(*summary) : dash_cell());
      cells.back().detail = summary ? brief_number(summary->worst.sensitivity, 2) : "";
    }
  }
  return grid;
}

Plot family_plot(const AccuracyStudy& study) {
  constexpr auto rows = static_cast<double>(hard_families.size());
  Plot plot{.name = "accuracy-families",
            .title = "The error of values in double, family by family",
            .caption =
                "Each mark is the worst over all methods of its kind. The ring is the most that "
                "the last digit of the data moves a true spline: on uneven knots that can be far "
                "more than a fit loses.",
            .x = {"greatest error (eps)", true},
            .y = {.label = "hard family", .range = {{0.4, rows + 0.6}}}};
  Series plain{"methods held to plain eps", Mark::points};
  Series conditioned{"methods held to their condition", Mark::crosses};
  Series sensitivity{.label = "sensitivity", .mark = Mark::rings, .colour = black_ink};
  for (const auto family : hard_families) {
    const double height = rows - static_cast<double>(family);
    plot.y.ticks.emplace_back(height, description(family));
    for (Series* series : {&plain, &conditioned, &sensitivity}) {
      series->x.push_back(0);
      series->y.push_back(height);
    }
    for (const VariantAccuracy& row : study) {
      double& worst = (held_to_plain_eps(*row.variant) ? plain : conditioned).x.back();
      for (const CaseError& error : row.in_double[0]) {
        if (error.family == family) {
          worst = std::max(worst, error.max);
          sensitivity.x.back() = std::max(sensitivity.x.back(), error.sensitivity);
        }
      }
    }
  }
  plot.series = {plain,
                 conditioned,
                 sensitivity,
                 {.label = brief_number(accuracy_limit) + " eps",
                  .mark = Mark::dashed,
                  .x = {accuracy_limit, accuracy_limit},
                  .y = {0.4, rows + 0.6},
                  .colour = black_ink}};
  return plot;
}

}  // namespace

Section accuracy_section(const ReportInput& input) {
  const AccuracyStudy study = accuracy_study(input.jobs);
  Section section{
      "Accuracy",
      {Paragraph{fmt::format(
           "Every method, with each of its ends and options, is measured against the oracle on {} "
           "families of hard tables, with rough, smooth and monotone values, and on the worst "
           "inputs that a long search has found. Tension runs from 1e-9 to 1e6 (hyperbolic) and "
           "from −0.9 to 1e6 (rational). An error in eps is max|computed − true| over ε·max|true|.",
           hard_families.size())},
       Paragraph{fmt::format(
           "The sensitivity of an input is how far its true spline moves, in eps, when each y "
           "moves by ε·|y|. The limit is {} eps. Where a table shows a figure under \"Max ÷ "
           "condition\", the limit applies to that figure, and a greater plain error is marked.",
           accuracy_limit)},
       methods_table(study), family_plot(study), errors_table(study, 0), family_table(study, 0),
       Heading{"Derivatives"},
       Paragraph{"A derivative divides differences by the step, so beside close knots it loses "
                 "digits that the values keep. A dash marks a derivative that no double can hold, "
                 "such as s‴ with x near 1e-120."}}};
  for (int order = 1; order < derivative_orders; ++order) {
    section.blocks.emplace_back(errors_table(study, order));
    section.blocks.emplace_back(family_table(study, order));
  }
  return section;
}

std::string accuracy_manual() {
  return markdown_text(methods_table(accuracy_study(0)));
}

}  // namespace splineref::reports
