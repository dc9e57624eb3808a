// splineref tabulate: a formula as a spline with few knots and a proved bound on its error.

#include "reports/sections/tabulate/tabulate.hpp"

#include <algorithm>
#include <cmath>
#include <memory>

#include <fmt/format.h>

#include "reference/functions/values.hpp"
#include "reports/cli/checking.hpp"
#include "reports/cli/export_flags.hpp"
#include "reports/cli/flag_values.hpp"
#include "reports/cli/function_flags.hpp"
#include "reports/io/console.hpp"
#include "reports/io/escape.hpp"
#include "reports/io/numbers.hpp"
#include "validation/studies/function_study.hpp"

namespace splineref::reports {
namespace {

struct TabulateFlags {
  FunctionFlags function{};
  SchemeFlags scheme{};
  std::optional<std::string> max_error{};
  std::optional<std::string> intervals{};
  bool even = false;
  bool relative = false;
  ExportFlags exported{};
  std::optional<std::string> json{};
  std::optional<std::string> plot{};
  std::optional<std::string> jobs{};
};

// Those that decide the table.
std::vector<Flag> tabulation_flags(TabulateFlags& typed) {
  std::vector<Flag> function = function_flags(typed.function);
  function.back().required = true;
  std::vector<Flag> scheme = scheme_flags(typed.scheme);
  std::ranges::find(scheme, "--method", &Flag::name)->help =
      "As for `fit`, but with no tension and no least squares (default cubic)";
  std::ranges::find(scheme, "--ends", &Flag::name)->help =
      "As for `converge` (default: those that suit the function)";
  return joined_flags(
      {function,
       {{"--max-error", "E", "The tolerance, which the fewest knots are to meet", &typed.max_error},
        {"--intervals", "N", "Or else the size, which is to have the least error",
         &typed.intervals},
        {"--even", "", "Keep the steps even, for a lookup with no search", &typed.even},
        {"--relative", "", "Bound the error over |f|, which must have no zero", &typed.relative}},
       scheme,
       export_flags(typed.exported)});
}

std::vector<validation::Scheme> tabulated_schemes(const SchemeFlags& typed,
                                                  const validation::TabulationPlan& plan) {
  const validation::Scheme scheme = read_scheme_flags(typed);
  if (scheme.options.has_residuals()) {
    refuse(typed.method.knots ? "--knots" : "--smooth",
           "a table interpolates the function, on knots that are placed for it");
  }
  const reference::MethodTraits method = traits(scheme.options.method);
  if (method.takes_tension) {
    refuse("--method", "a table has polynomial pieces, which {} has not", method.name);
  }
  const MethodFlags& flags = typed.method;
  const bool chooses_ends = method.ends.contains(reference::EndKind::not_a_knot) && !typed.slopes &&
                            !flags.ends && !flags.left && !flags.right && !flags.end_rule;
  return chooses_ends ? schemes_with_ends(scheme, plan.f, plan.from, plan.to) : std::vector{scheme};
}

// A formula has no value at its jump, so a jump is found as a place where it is not finite.
void require_tabulable(const validation::TabulationPlan& plan) {
  if (const auto trouble = where_not_finite(plan.f, plan.from, plan.to);
      trouble && trouble->x > plan.from && trouble->x < plan.to) {
    const auto across = [&](double share) {
      const reference::Wide step = share * (plan.to - plan.from);
      return std::array{derivative(plan.f, trouble->x - step),
                        derivative(plan.f, trouble->x + step)};
    };
    const auto close = across(1e-22);
    const auto apart = across(1e-18);
    const reference::Wide jump = abs(close[1] - close[0]);
    if (abs(close[0] - apart[0]) + abs(close[1] - apart[1]) < jump / 1000) {
      refuse("--function",
             "it has no value at x = {1:.6g}, and a jump of {0:.3g} there. The best bound that any "
             "spline could reach is half of that; tabulate each side apart",
             static_cast<double>(jump), static_cast<double>(trouble->x));
    }
  }
  blaming("--function", [&] { validation::require_finite(plan.f, plan.from, plan.to); });
  if (!plan.relative) {
    return;
  }
  if (const auto zero = where_not_finite(plan.f.reciprocal(), plan.from, plan.to)) {
    refuse("--relative", "the function {} zero at x = {:.6g}, where there is no relative error",
           zero->is_certain ? "is" : "may be", static_cast<double>(zero->x));
  }
}

validation::TabulationPlan read_tabulation_flags(const TabulateFlags& typed,
                                                 const TypedRange& range) {
  if (typed.max_error.has_value() == typed.intervals.has_value()) {
    throw std::invalid_argument(
        "give either --max-error or --intervals\nSee `splineref tabulate --help`.");
  }
  validation::TabulationPlan plan{
      .f = flag_formula("--function", typed.function.function.value()),
      .from = range.from,
      .to = range.to,
      .even = typed.even,
      .relative = typed.relative,
      .in_float = read_export_flags(typed.exported) == ExportForm::c_float,
      .jobs = job_count(typed.jobs)};
  if (typed.intervals) {
    plan.intervals =
        whole_number("--intervals", *typed.intervals, 1, validation::most_tabulated_knots - 1);
  } else {
    plan.tolerance = static_cast<double>(
        flag_number("--max-error", *typed.max_error, reference::Precision::binary64));
    if (plan.tolerance <= 0) {
      refuse("--max-error", "must be above 0, not {}", *typed.max_error);
    }
  }
  plan.schemes = tabulated_schemes(typed.scheme, plan);
  require_tabulable(plan);
  return plan;
}

validation::Tabulation tabulate_with_progress(const validation::TabulationPlan& plan) {
  const ProgressLine line("placing knots");
  return tabulate(plan, [&](std::size_t knots, double bound) {
    line.show(knots, validation::most_tabulated_knots, "bound " + bound_figure(bound));
  });
}

ExitStatus run_tabulate(const TabulateFlags& typed) {
  const TypedRange range = read_range_flag(typed.function.on.value());
  const validation::TabulationPlan plan = read_tabulation_flags(typed, range);
  const auto takes_output = [](const std::optional<std::string>& file) {
    return file && is_standard_output(*file) ? 1 : 0;
  };
  const int takers =
      takes_output(typed.json) + takes_output(typed.plot) + (typed.exported.form ? 1 : 0);
  if (takers > 1 || (typed.json && typed.plot && same_file(*typed.json, *typed.plot))) {
    throw std::invalid_argument(
        "two of --json, --plot and --export would go to the same place; --export takes standard "
        "output");
  }
  std::optional<OutputFile> json;
  std::optional<OutputFile> plot;
  if (typed.json) {
    json.emplace(*typed.json);
  }
  if (typed.plot) {
    picture_format_of(*typed.plot);
    require_gnuplot();
    plot.emplace(*typed.plot);
  }

  const validation::Tabulation found = tabulate_with_progress(plan);
  if (found.obstacle) {
    refuse(typed.max_error ? "--max-error " + *typed.max_error : "--intervals", "{}",
           obstacle_sentence(plan, found));
  }
  const std::string subject = plan.f.text() + " on " + range.text;
  const Answer answer{.x_name = "x",
                      .query = {},
                      .columns = {{"y", found.spline}},
                      .method = found.scheme->options.method,
                      .extrapolation = found.scheme->options.extrapolation,
                      .proved = ProvedBound{plan.f.text(), found.error.bound, plan.relative}};
  TabulateFlags copy = typed;
  const std::string command =
      "splineref tabulate " + shell_words(given_arguments(tabulation_flags(copy)));
  const std::string exported =
      typed.exported.form ? exported_text(answer, typed.exported, command) : "";
  if (plot) {
    plot->write(
        drawn_picture(tabulation_plot(plan, found, subject), picture_format_of(*typed.plot)));
    plot->commit();
  }
  if (json) {
    write_fit_json(answer, [&](std::string_view text) { json->write(text); });
    json->commit();
  }
  print(exported);
  print_or_tell(tabulation_text(plan, found, subject), takers > 0);
  return ExitStatus::ok;
}

}  // namespace

Command tabulate_command() {
  const auto typed = std::make_shared<TabulateFlags>();
  const std::vector<Flag> own{
      {"--json", "FILE", "Store the spline with its bound, for `fit --from`", &typed->json},
      {"--plot", "FILE", "Draw the error along x: FILE.svg, .png or .pdf", &typed->plot},
      jobs_flag(typed->jobs)};
  return {"tabulate", "Turn a formula into a spline with few knots and a proved error",
          "splineref tabulate --function 'erf(x)' --on 0,6 --max-error 1e-5 --json erf.json\n"
          "splineref fit --from erf.json --export c > erf.c",
          joined_flags({tabulation_flags(*typed), own}), [typed] { return run_tabulate(*typed); }};
}

}  // namespace splineref::reports
