// The section on orders of convergence.
#include "validation/studies/convergence.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>

#include "reports/io/numbers.hpp"
#include "reports/render/lists.hpp"
#include "reports/sections/report/claim_tables.hpp"
#include "reports/sections/report/notation.hpp"
#include "reports/sections/report/sections.hpp"

namespace splineref::reports {
namespace {

using validation::Approximation;
using validation::Ladder;
using validation::Spacing;
using validation::Target;
using validation::theoretical_order;

using Variants = std::vector<const validation::Variant*>;

// What the findings hold on one approximation: a figure for each derivative, or none.
class StoredOrders {
 public:
  explicit StoredOrders(std::span<const validation::Finding> findings)
      : claims_(claims_of_group(findings, "convergence")) {}

  // The observed order that is furthest from the predicted one, and in brackets that prediction,
  // which the variants share.
  Cell order_cell(const Variants& alike, Target target, Spacing spacing, int derivative) const {
    const int predicted = theoretical_order({alike.front(), target, spacing}) - derivative;
    std::optional<double> worst;
    for (const validation::Variant* variant : alike) {
      const auto observed = figure({variant, target, spacing}, "orders", derivative);
      if (observed && (!worst || std::isnan(*observed) ||
                       std::abs(*observed - predicted) > std::abs(*worst - predicted))) {
        worst = observed;
      }
    }
    if (!worst) {
      return dash_cell();
    }
    // Adding zero keeps the minus sign off an order that rounds to 0.
    return {fmt::format("{:.2f} ({})", std::round(100 * *worst) / 100 + 0.0, predicted),
            std::abs(*worst - predicted) <= validation::order_limit ? Tone::plain : Tone::bad};
  }

  Cell error_cell(const Approximation& approximation, int derivative) const {
    return {brief_number(figure(approximation, "errors", derivative), 2)};
  }

  // The variants that have a finding.
  Variants variants() const {
    Variants found;
    for (const validation::Variant& variant : validation::variants()) {
      const auto known = [&](Target target) { return finding(variant, target) != nullptr; };
      if (std::ranges::any_of(validation::targets, known)) {
        found.push_back(&variant);
      }
    }
    return found;
  }

 private:
  // That in 50 digits if there is one, since rounding cannot blur its orders. Or null.
  const validation::Finding* finding(const validation::Variant& variant, Target target) const {
    const std::string id = fmt::format("convergence/{}-{}", variant.name, name(target));
    const auto claim = std::ranges::find(claims_, id, &ClaimFindings::id);
    if (claim == claims_.end()) {
      return nullptr;
    }
    return claim->in("50") != nullptr ? claim->in("50") : claim->findings.front();
  }

  std::optional<double> figure(const Approximation& approximation, std::string_view what,
                               std::size_t derivative) const {
    const validation::Finding* found = finding(*approximation.variant, approximation.target);
    const std::string key = fmt::format("{} {}", name(approximation.spacing), what);
    if (found == nullptr || !found->details.contains(key)) {
      return std::nullopt;
    }
    const auto* list = std::get_if<std::vector<double>>(&found->details.at(key));
    return list != nullptr && derivative < list->size() ? std::optional((*list)[derivative])
                                                        : std::nullopt;
  }

  std::vector<ClaimFindings> claims_;
};

constexpr const char* orders_note =
    "Read from the findings: those in 50 digits, where there are any.";

std::string setting_words(Target target, Spacing spacing) {
  constexpr std::array words{"Smooth", "Runge", "Kink"};
  return fmt::format("{}, {}", words.at(static_cast<std::size_t>(target)), name(spacing));
}

// The variants of one method that have the same predicted orders.
std::vector<Variants> gathered_by_prediction(const Variants& variants) {
  const auto prediction = [](const validation::Variant* variant) {
    std::vector<int> orders;
    for (const auto& [target, spacing] : validation::convergence_settings()) {
      orders.push_back(theoretical_order({variant, target, spacing}));
    }
    return std::pair(variant->method, orders);
  };
  std::vector<Variants> rows;
  for (const validation::Variant* variant : variants) {
    const auto row = std::ranges::find(rows, prediction(variant),
                                       [&](const Variants& alike) { return prediction(alike[0]); });
    (row != rows.end() ? *row : rows.emplace_back()).push_back(variant);
  }
  return rows;
}

// "cubic", and below it "slope ends; periodic ends".
Cell variants_cell(const Variants& alike) {
  Cell cell{alike.front()->words.substr(0, alike.front()->words.find(','))};
  for (const validation::Variant* variant : alike) {
    const std::size_t comma = variant->words.find(", ");
    if (comma != std::string::npos || alike.size() > 1) {
      cell.detail += cell.detail.empty() ? "" : "; ";
      cell.detail += comma != std::string::npos ? variant->words.substr(comma + 2) : "plain";
    }
  }
  return cell;
}

Grid value_orders_table(const StoredOrders& stored) {
  Grid grid{.caption = "The observed order of the value, and in brackets the predicted order",
            .columns = {{"Method"}},
            .note = std::string(orders_note) +
                    " A row of several variants shows the order that is furthest from theory."};
  for (const auto& [target, spacing] : validation::convergence_settings()) {
    grid.columns.push_back({setting_words(target, spacing), true});
  }
  for (const Variants& alike : gathered_by_prediction(stored.variants())) {
    std::vector<Cell>& cells = grid.rows.emplace_back(std::vector<Cell>{variants_cell(alike)});
    for (const auto& [target, spacing] : validation::convergence_settings()) {
      cells.push_back(stored.order_cell(alike, target, spacing, 0));
    }
  }
  return grid;
}

Grid setting_table(const StoredOrders& stored, Target target, Spacing spacing) {
  Grid grid{
      .caption = setting_words(target, spacing) + " steps: errors on the finer mesh, and orders",
      .columns = {{"Method"}},
      .folded = true,
      .note = orders_note};
  for (int order = 0; order < validation::derivative_orders; ++order) {
    grid.columns.push_back({"Error of " + derivative_symbol(order), true});
    grid.columns.push_back({"Order", true});
  }
  for (const validation::Variant* variant : stored.variants()) {
    std::vector<Cell>& cells = grid.rows.emplace_back(std::vector<Cell>{{variant->words}});
    for (int order = 0; order < validation::derivative_orders; ++order) {
      cells.push_back(stored.error_cell({variant, target, spacing}, order));
      cells.push_back(stored.order_cell({variant}, target, spacing, order));
    }
  }
  return grid;
}

Plot error_plot(const std::string& name, std::string title, const std::string& remark) {
  return {.name = "convergence-" + name,
          .title = std::move(title),
          .caption = remark + " " + precision_key,
          .x = {"intervals", true},
          .y = {"greatest error", true}};
}

void add_both_precisions(Plot& plot, const std::string& label, const Ladder& ladder, int order,
                         int colour) {
  using validation::Precision;
  plot.series.push_back(
      precision_series(label, ladder.in_double.at(order), Precision::binary64, colour));
  plot.series.push_back(
      precision_series(label, ladder.in_50_digits.at(order), Precision::digits50, colour));
}

Plot variant_plot(const Ladder& ladder) {
  const Approximation& shown = ladder.approximation;
  Plot plot = error_plot(shown.variant->name, shown.variant->words,
                         fmt::format("The value and its derivatives on {}, with {} steps.",
                                     shown.function().text(), name(shown.spacing)));
  std::set<double> orders;
  for (int order = 0; order < validation::derivative_orders; ++order) {
    add_both_precisions(plot, derivative_symbol(order), ladder, order, order);
    orders.insert(std::max(1, theoretical_order(shown) - order));
  }
  add_slope_guides(plot, orders);
  return with_precision_legend(std::move(plot));
}

Plot comparison_plot(const std::vector<Ladder>& ladders) {
  const Approximation& shown = ladders.front().approximation;
  Plot plot =
      error_plot(fmt::format("{}-{}", name(shown.target), name(shown.spacing)),
                 fmt::format("{}, with {} steps", shown.function().text(), name(shown.spacing)),
                 "The error of the value; methods of one order may coincide.");
  std::set<double> orders;
  int colour = 0;
  for (const Ladder& ladder : ladders) {
    add_both_precisions(plot, ladder.approximation.variant->words, ladder, 0, colour++);
    orders.insert(theoretical_order(ladder.approximation));
  }
  add_slope_guides(plot, orders);
  return with_precision_legend(std::move(plot));
}

std::vector<Block> convergence_method() {
  return {
      Prose{"A fit has order $q$ if its greatest error falls as $h^q$ with the step $h$. "
            "Derivative $k$ then has order $q - k$. The order is observed from the errors "
            "$e$ on two meshes,"},
      Equation{R"(q = \frac{\log (e(4 h) / e(h))}{\log 4},)"},
      Paragraph{fmt::format(
          "and must be within {} of what theory predicts. Each method approximates a smooth "
          "function, {}, Runge's {} and one with a kink, {}, on [0, 1]; periodic ends have "
          "periodic counterparts. Steps are even, or ragged in the pattern 5:12:6:9:4:11:10:7. "
          "Ends take the function's own derivatives, and the tension is {} (or {} per unit of x).",
          validation::order_limit, formula_of(Target::smooth).text(),
          formula_of(Target::runge).text(), formula_of(Target::kink).text(),
          validation::fixed_tension, validation::fixed_tension_per_length)}};
}

std::vector<Block> convergence_remarks() {
  return {
      Prose{
          "Natural ends cost two orders. So does fixed tension, which neither paper on tension "
          "says; tension per unit of $x$ keeps all four. The method of [Akima (1970)](#ref-akima) "
          "and PCHIP, whose weighted slopes are given by [Fritsch and Butland "
          "(1984)](#ref-fritsch-butland), lose an order on ragged steps, and the local-parameter "
          "spline loses three. A method that clips its slopes at a peak, such as that of [Steffen "
          "(1990)](#ref-steffen), has order 2 there. At a kink every method has order 1. The cubic "
          "with clamped ends also meets the bound of [Hall and Meyer (1976)](#ref-hall-meyer):"},
      Equation{R"(\max |s - f| \le \frac{5}{384} h^4 \max |f^{(4)}|.)"},
      Prose{R"(In double the error of derivative $k$ stops at a floor near $\varepsilon / )"
            "h^k$, so past it more knots make a derivative worse, while 50 digits goes "
            "on. Where a plot shows only a solid line, the two precisions coincide."}};
}

std::vector<Reference> convergence_references() {
  return {{"ref-akima",
           "H. Akima (1970). A new method of interpolation and smooth curve fitting "
           "based on local procedures. *Journal of the ACM* 17(4), 589–602."},
          {"ref-fritsch-butland",
           "F. N. Fritsch and J. Butland (1984). A method for constructing local "
           "monotone piecewise cubic interpolants. *SIAM Journal on Scientific and "
           "Statistical Computing* 5(2), 300–304."},
          {"ref-hall-meyer",
           "C. A. Hall and W. W. Meyer (1976). Optimal error bounds for cubic spline "
           "interpolation. *Journal of Approximation Theory* 16(2), 105–122."},
          {"ref-steffen",
           "M. Steffen (1990). A simple method for monotonic interpolation in one "
           "dimension. *Astronomy and Astrophysics* 239, 443–450."}};
}

}  // namespace

Section convergence_section(const ReportInput& input) {
  const StoredOrders stored(input.findings);
  Section section{"Convergence", convergence_method(), convergence_references()};
  std::vector<Block>& blocks = section.blocks;
  if (!stored.variants().empty()) {
    blocks.emplace_back(value_orders_table(stored));
  }
  append(blocks, convergence_remarks());

  const auto compared = validation::compared_ladders(input.jobs);
  Fold other_settings{"The same methods on the other functions and steps", {}};
  for (const auto& ladders : compared) {
    const Approximation& setting = ladders.front().approximation;
    const bool shown = setting.target == Target::smooth ||
                       (setting.target == Target::kink && setting.spacing == Spacing::even);
    (shown ? blocks : other_settings.blocks).emplace_back(comparison_plot(ladders));
  }
  const Ladder& leading = compared.front().front();
  blocks.emplace_back(variant_plot(leading));
  blocks.emplace_back(other_settings);

  Variants others = stored.variants();
  std::erase(others, leading.approximation.variant);
  Fold each_variant{"A plot for each other method, with its derivatives", {}};
  for (const Ladder& ladder : validation::variant_ladders(others, input.jobs)) {
    each_variant.blocks.emplace_back(variant_plot(ladder));
  }
  if (!others.empty()) {
    blocks.emplace_back(each_variant);
  }
  for (const auto& [target, spacing] : validation::convergence_settings()) {
    if (const Grid grid = setting_table(stored, target, spacing); !grid.rows.empty()) {
      blocks.emplace_back(grid);
    }
  }
  return section;
}

}  // namespace splineref::reports
