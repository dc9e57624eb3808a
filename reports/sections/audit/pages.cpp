#include "reports/sections/audit/pages.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <tuple>

#include <fmt/format.h>

#include "reports/io/escape.hpp"
#include "reports/render/lists.hpp"
#include "reports/sections/audit/wording.hpp"

namespace splineref::reports {
namespace {

constexpr std::array derivatives{audit::Quantity::value, audit::Quantity::slope,
                                 audit::Quantity::curvature};

// Families down the side, from the first at the top, and digits across.
Plot digits_plot(const audit::Audit& any, std::string name, std::string title) {
  Plot plot{.name = std::move(name),
            .title = std::move(title),
            .x = {.label = "correct digits", .range = std::pair(-0.5, 16.5)},
            .y = {.label = "family"}};
  auto& ticks = plot.y.ticks;
  for (const audit::Outcome& outcome : any.outcomes) {
    const audit::Family& family = outcome.asked.family;
    if (family.grade != audit::Grade::bad &&
        (ticks.empty() || ticks.back().second != family.name)) {
      ticks.emplace_back(-static_cast<double>(ticks.size()), family.name);
    }
  }
  plot.y.range = {-static_cast<double>(ticks.size()), 1};
  return plot;
}

// Each series has a height of its own within the row, so that equal digits stay apart.
void add_digits_series(Plot& plot, const audit::Audit& result, audit::Quantity quantity,
                       Series series) {
  const double drop =
      plot.series.empty() ? 0 : 0.15 * static_cast<double>(plot.series.size() % 5) - 0.35;
  for (const audit::Tally& tally : tallies_of(result)) {
    const audit::Outcome* outcome = tally.worst;
    if (outcome->error && outcome->quantity() == quantity) {
      const auto tick = std::ranges::find_if(plot.y.ticks, [&](const auto& named) {
        return named.second == outcome->asked.family.name;
      });
      series.x.push_back(audit::correct_digits(*outcome->error));
      series.y.push_back(tick->first - drop);
    }
  }
  if (!series.x.empty()) {
    plot.series.push_back(std::move(series));
  }
}

// The request that is most worth a look: the worst by verdict, with the plainest derivative.
const audit::Outcome* outcome_to_plot(const audit::Audit& result) {
  const auto rank = [](const audit::Outcome& one) {
    const auto finite =
        std::ranges::count_if(one.reply.values, [](double value) { return std::isfinite(value); });
    const bool wrong = one.verdict == audit::Verdict::wrong;
    return std::tuple(finite > 0, wrong, one.verdict == audit::Verdict::inaccurate,
                      -one.asked.request.derivative, one.asked.family.grade < audit::Grade::extreme,
                      one.asked.request.problem.x.size() >= 6, one.excess);
  };
  const audit::Outcome* chosen = nullptr;
  for (const audit::Outcome& outcome : result.outcomes) {
    if (outcome.error && outcome.quantity() < audit::Quantity::integral &&
        (chosen == nullptr || rank(outcome) > rank(*chosen))) {
      chosen = &outcome;
    }
  }
  return chosen;
}

Plot error_along_x(const audit::Outcome& outcome) {
  const audit::Case& asked = outcome.asked;
  constexpr double floor = 1e-18;
  Series errors{"error", Mark::points, asked.request.at};
  for (std::size_t i = 0; i < asked.truth.size(); ++i) {
    const auto error =
        static_cast<double>(abs(outcome.reply.values[i] - asked.truth[i]) / asked.scale);
    errors.y.push_back(std::isfinite(error) ? std::max(error, floor)
                                            : std::numeric_limits<double>::quiet_NaN());
  }
  const auto [from, to] = std::ranges::minmax(asked.request.at);
  const auto limit = static_cast<double>(tolerance_of(asked) / asked.scale);
  return {.name = "error-along-x",
          .title = fmt::format("Error of the {} on request {}", name(outcome.quantity()),
                               asked.request.id),
          .caption = "The worst table, from the family \"" + asked.family.description +
                     "\". Errors below 1e-18 are drawn there.",
          .x = {"x"},
          .y = {"error / greatest true value", true},
          .series = {errors, {"limit", Mark::dashed, {from, to}, {limit, limit}, {}, black_ink}}};
}

Cell comparison_cell(const audit::Audit& result) {
  const audit::Verdict verdict = result.verdict();
  if (result.stopped() != nullptr) {
    return {result.count(audit::ReplyKind::silence) > 0 ? "timed out" : "broke down", Tone::bad};
  }
  if (verdict == audit::Verdict::skipped) {
    return dash_cell();
  }
  return {fmt::format("{} {}", name(verdict), digits_by_grade(result)), verdict_tone(verdict)};
}

void add_program_column(Grid& grid, const std::string& program, const audit::Audit& result,
                        audit::Quantity quantity) {
  grid.columns.push_back({program, true});
  std::size_t row = 0;
  for (const audit::Tally& tally : tallies_of(result)) {
    const audit::Case& asked = tally.worst->asked;
    if (tally.worst->quantity() == quantity) {
      if (row == grid.rows.size()) {
        grid.rows.push_back({{asked.family.name}, {std::string(name(asked.family.grade))}});
      }
      grid.rows[row++].push_back(digits_cell(tally));
    }
  }
}

Section spline_section(const std::vector<std::string>& programs,
                       const std::vector<audit::Audit>& audits) {
  const audit::Declaration& declared = audits.front().declared;
  Section section{description_of(declared)};
  Plot plot = digits_plot(audits.front(), slug(name_of(declared)), "Values: " + section.title);
  std::vector<Grid> grids;
  grids.reserve(derivatives.size());
  for (const audit::Quantity quantity : derivatives) {
    grids.push_back({.caption = fmt::format("Correct digits of the {}", name(quantity)),
                     .columns = {{"family"}, {"grade"}},
                     .folded = true});
  }
  Grid complaints{.caption = "Complaints", .columns = {{"program"}, {"complaint"}}, .folded = true};
  for (std::size_t i = 0; i < programs.size(); ++i) {
    if (audits[i].verdict() == audit::Verdict::skipped) {
      continue;
    }
    add_digits_series(plot, audits[i], audit::Quantity::value,
                      {.label = programs[i],
                       .mark = i == 0 ? Mark::rings : Mark::points,
                       .colour = static_cast<int>(i) - 1});
    for (const audit::Quantity quantity : derivatives) {
      add_program_column(grids[static_cast<std::size_t>(quantity)], programs[i], audits[i],
                         quantity);
    }
    for (const std::string& line : complaint_lines(audits[i])) {
      complaints.rows.push_back({{programs[i]}, {line}});
    }
    for (const std::string& sentence : diagnosis_sentences(audits[i])) {
      section.blocks.emplace_back(Paragraph{programs[i] + ": " + sentence, Tone::bad});
    }
  }
  section.blocks.emplace_back(std::move(plot));
  if (!complaints.rows.empty()) {
    section.blocks.emplace_back(std::move(complaints));
  }
  section.blocks.insert(section.blocks.end(), grids.begin(), grids.end());
  return section;
}

}  // namespace

std::vector<Block> curve_plots(const Curves& curves) {
  const auto drawn = [](double value) {
    return std::isfinite(value) ? value : std::numeric_limits<double>::quiet_NaN();
  };
  // A few points are not a curve.
  const bool dense = curves.at.size() > 30 && std::ranges::is_sorted(curves.at);
  Series expected{curves.expected_name, dense ? Mark::line : Mark::rings, curves.at};
  Series received{curves.received_name, dense ? Mark::dashed : Mark::crosses, curves.at};
  Series difference{"", dense ? Mark::line : Mark::points, curves.at};
  for (std::size_t i = 0; i < curves.at.size(); ++i) {
    expected.y.push_back(drawn(curves.expected[i]));
    received.y.push_back(drawn(curves.received[i]));
    difference.y.push_back(received.y[i] - expected.y[i]);
  }
  const std::string quantity(name(curves.quantity));
  Plot both{.name = curves.name + "-curves",
            .title = "The " + quantity + " on the example",
            .x = {"x"},
            .y = {quantity},
            .series = {expected, received}};
  if (curves.quantity == audit::Quantity::value) {
    both.series.push_back(
        {"data", Mark::points, curves.problem.x, curves.problem.y, {}, black_ink});
  }
  std::vector<Block> plots{std::move(both)};
  if (std::ranges::any_of(difference.y, [](double gap) { return !std::isnan(gap); })) {
    plots.emplace_back(Plot{.name = curves.name + "-difference",
                            .title = "The difference on the example",
                            .x = {"x"},
                            .y = {curves.received_name + " − " + curves.expected_name},
                            .series = {difference}});
  }
  return plots;
}

std::vector<Block> example_plots(const audit::Audit& result, const std::string& plot_name) {
  const std::optional<audit::Outcome>& shown = result.curves ? result.curves : result.example;
  if (!shown || !shown->error || shown->quantity() >= audit::Quantity::integral) {
    return {};
  }
  const audit::Case& asked = shown->asked;
  return curve_plots({.name = plot_name,
                      .problem = asked.request.problem,
                      .quantity = shown->quantity(),
                      .at = asked.request.at,
                      .expected = std::vector<double>(asked.truth.begin(), asked.truth.end()),
                      .received = shown->reply.values});
}

Page audit_page(const audit::Audit& result, const Audience& audience,
                const audit::Identity* identity) {
  Page page{"Audit: " + description_of(result.declared), {conclusion_of(result, audience.strict)}};
  if (result.example) {
    std::vector<Block> blocks = diagnosis_blocks(result, audience.command, identity);
    append(blocks, example_plots(result, "example"));
    page.sections.push_back({"Diagnosis", std::move(blocks)});
  }
  if (std::vector<std::string> lines = complaint_lines(result); !lines.empty()) {
    page.sections.push_back({"Complaints", {Bullets{std::move(lines)}}});
  }
  if (result.count(audit::ReplyKind::values) > 0) {
    Grid grid = family_grid(result);
    grid.caption = "Correct digits, at the worst point of each family";
    page.sections.push_back({"Correct digits", {std::move(grid)}});
  }
  if (const audit::Outcome* outcome = outcome_to_plot(result)) {
    Plot plot = digits_plot(result, "correct-digits", "Correct digits in each family");
    constexpr std::array marks{Mark::points, Mark::rings, Mark::crosses};
    for (const audit::Quantity quantity : derivatives) {
      add_digits_series(
          plot, result, quantity,
          {std::string(name(quantity)), marks.at(static_cast<std::size_t>(quantity))});
    }
    page.sections.push_back({"Errors", {std::move(plot), error_along_x(*outcome)}});
  }
  return page;
}

Section terms_section() {
  return {
      "Terms",
      {Paragraph{"Wrong: not the declared spline to ten digits, or four in float, on an ordinary "
                 "problem. Inaccurate: three digits lost on a hard problem, beyond those that "
                 "the problem loses. Fragile: fails at extreme scales or on unusual tables, or "
                 "accepts bad ones. Slow: times out."},
       Paragraph{"Correct digits are -log10 of the greatest error over the greatest true value, "
                 "on the worst table of the family; a double holds about 16 and a float 7. A "
                 "verdict allows for the digits that the problem itself loses when its data "
                 "change in the last place. A dash marks what is unsupported."}}};
}

Grid comparison_grid(const Comparison& comparison) {
  Grid grid{.columns = {{"spline"}}};
  for (const std::string& program : comparison.programs) {
    grid.columns.push_back({program});
  }
  for (const std::vector<audit::Audit>& audits : comparison.audits) {
    grid.rows.push_back({{name_of(audits.front().declared)}});
    for (const audit::Audit& result : audits) {
      grid.rows.back().push_back(comparison_cell(result));
    }
  }
  return grid;
}

std::vector<std::string> abandoned_audits(const Comparison& comparison) {
  std::vector<std::string> lines;
  for (const std::vector<audit::Audit>& audits : comparison.audits) {
    for (std::size_t i = 0; i < audits.size(); ++i) {
      if (audits[i].stopped() != nullptr) {
        const audit::Outcome& last = *audits[i].stopped();
        lines.push_back(fmt::format("{}, {}: on request {} the program {}", comparison.programs[i],
                                    name_of(audits[i].declared), last.asked.request.id,
                                    complaint_of(last)));
      }
    }
  }
  return lines;
}

Page comparison_page(const Comparison& comparison) {
  Page page{
      "Spline libraries on the same problems",
      {Paragraph{"Each cell has the worst verdict on values, derivatives and bad tables, then the "
                 "least correct digits of the values on ordinary / hard / extreme problems. Each "
                 "adapter answers only for the splines that its library documents."},
       comparison_grid(comparison)}};
  append(page.opening, terms_section().blocks);
  for (const std::string& line : abandoned_audits(comparison)) {
    page.opening.emplace_back(Paragraph{line, Tone::bad});
  }
  for (const std::vector<audit::Audit>& audits : comparison.audits) {
    page.sections.push_back(spline_section(comparison.programs, audits));
  }
  return page;
}

}  // namespace splineref::reports
