#include "reports/sections/tabulate/tabulate.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <limits>

#include <fmt/format.h>

#include "reference/functions/values.hpp"
#include "reports/io/escape.hpp"
#include "reports/io/numbers.hpp"

namespace splineref::reports {

std::string bound_figure(double bound) {
  bound = std::max(bound, std::numeric_limits<double>::min());
  const double nearest = std::strtod(fmt::format("{:.2e}", bound).c_str(), nullptr);
  const double digit = std::pow(10, std::floor(std::log10(bound)) - 2);
  return fmt::format("{:.2e}", nearest >= bound ? nearest : nearest + digit);
}

std::string tabulation_text(const validation::TabulationPlan& plan,
                            const validation::Tabulation& found, const std::string& subject) {
  return fmt::format(
      "{}: {}\n"
      "knots  {}, {}\n"
      "bound  {} on the {} error, proved, with rounding\n"
      "size   {} bytes in {}\n",
      printable(subject), printable(found.scheme->label), found.table.knots.size(),
      plan.even ? "evenly spaced" : "placed", bound_figure(found.error.bound),
      plan.relative ? "relative" : "absolute", found.table.bytes(),
      plan.in_float ? "float" : "double");
}

std::string obstacle_sentence(const validation::TabulationPlan& plan,
                              const validation::Tabulation& found) {
  using validation::Obstacle;
  const char* type = plan.in_float ? "float" : "double";
  std::string cause;
  switch (found.obstacle.value()) {
    case Obstacle::precision:
      cause = fmt::format(
          "the precision of {} rules it out, since its rounding alone is about as large", type);
      break;
    case Obstacle::jump:
      cause = fmt::format(
          "a jump rules it out: at x = {:.6g} the function moves by more between "
          "neighbouring numbers in {}",
          found.jump_at, type);
      break;
    case Obstacle::knots:
      cause = fmt::format("the limit of {} knots rules it out{}", validation::most_tabulated_knots,
                          plan.even ? ", with --even" : "");
      break;
    case Obstacle::effort:
      cause = "the search gave up, after cutting the same intervals again and again";
      break;
    case Obstacle::zero:
      cause = "with so few, the spline may pass through zero; give more";
      break;
    case Obstacle::no_proof:
      cause = "no bound that small could be proved from this formula; write it in another way";
      break;
  }
  return std::isfinite(found.error.bound) ? fmt::format("{}. The best bound reached is {}, with {}",
                                                        cause, bound_figure(found.error.bound),
                                                        counted(found.table.knots.size(), "knot"))
                                          : cause + ". No bound was reached";
}

Plot tabulation_plot(const validation::TabulationPlan& plan, const validation::Tabulation& found,
                     const std::string& subject) {
  const std::vector<double>& knots = found.table.knots;
  const std::size_t steps = std::clamp<std::size_t>(20'000 / knots.size(), 2, 32);
  Series error{"error of the code"};
  for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
    for (std::size_t k = 0; k < steps; ++k) {
      const double x =
          std::lerp(knots[i], knots[i + 1], static_cast<double>(k) / static_cast<double>(steps));
      error.x.push_back(plan.in_float ? static_cast<float>(x) : x);
    }
  }
  error.x.push_back(knots.back());
  const auto truth = reference::derivatives(
      plan.f, std::vector<reference::Wide>(error.x.begin(), error.x.end()), 0);
  for (std::size_t j = 0; j < truth.size(); ++j) {
    const reference::Wide gap = found.table.value(error.x[j]) - truth[j];
    error.y.push_back(static_cast<double>(plan.relative ? gap / abs(truth[j]) : gap));
  }
  const double bound = found.error.bound;
  const Series limits{"proved bound",
                      Mark::dashed,
                      {knots.front(), knots.back(), knots.back(), knots.front(), knots.back()},
                      {bound, bound, std::nan(""), -bound, -bound}};
  return {.name = "error",
          .title = fmt::format("{}: {}", subject, counted(knots.size(), "knot")),
          .x = {"x", !plan.even && knots.front() > 0 && knots.back() > 1000 * knots.front()},
          .y = {plan.relative ? "(s − f)/|f|" : "s − f"},
          .series = {std::move(error), limits}};
}

}  // namespace splineref::reports
