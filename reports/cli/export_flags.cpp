#include "reports/cli/export_flags.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include <fmt/format.h>

#include "reports/cli/flag_values.hpp"
#include "reports/formats/fit/number_text.hpp"
#include "reports/formats/results/results_file.hpp"
#include "reports/io/console.hpp"
#include "reports/io/numbers.hpp"
#include "reports/sections/tabulate/tabulate.hpp"

namespace splineref::reports {
namespace {

// It is proved again, since these numbers may have been rounded to float, or edited.
std::vector<std::string> lines_on_bound(const ProvedBound& proved,
                                        const validation::CodeTable& table) {
  const reference::Formula f =
      blaming("its function", [&] { return reference::Formula(proved.function); });
  const double bound =
      table.shape == Shape::cubic ? table_bound(f, table, proved.relative).bound : HUGE_VAL;
  if (!(bound <= proved.bound)) {
    note(std::isfinite(bound)
             ? fmt::format("the bound on the error of this code is {}, above the stored fit's {}",
                           bound_figure(bound), bound_figure(proved.bound))
             : "the stored fit's bound on the error does not hold for this code");
  }
  if (!std::isfinite(bound)) {
    return {"It stands for " + proved.function + ", with no bound on its error."};
  }
  return {fmt::format("It is proved to be within {}{} of {} between its ends.",
                      proved.relative ? "a relative " : "", bound_figure(bound), proved.function),
          "That includes rounding, with or without fused multiply-adds. It assumes IEEE arithmetic "
          "that",
          "rounds to nearest, and no -ffast-math."};
}

std::vector<std::string> c_head(const Answer& answer, const validation::CodeTable& table,
                                const std::string& function, const std::string& command) {
  using reference::Extrapolation;
  const bool ends_there =
      answer.extrapolation == Extrapolation::error || answer.extrapolation == Extrapolation::nan;
  std::vector<std::string> head{
      fmt::format("{0}(x) and {0}_derivative(x): a spline for {1} against {2}.", function,
                  answer.columns[0].name, answer.x_name),
      fmt::format("Its method is {}, with {} from {} to {}, in {} bytes.", name(answer.method),
                  counted(table.knots.size(), "knot"), number_text(table.knots.front()),
                  number_text(table.knots.back()), table.bytes()),
      ends_there
          ? "Beyond them it is NaN."
          : fmt::format("Beyond them its extrapolation is \"{}\".", name(answer.extrapolation))};
  if (answer.x_kind != input::AxisKind::numbers) {
    head.emplace_back("x is in days since 1970-01-01.");
  }
  if (table.shape == Shape::hyperbolic || answer.extrapolation == Extrapolation::periodic) {
    head.emplace_back("Link it with -lm.");
  }
  if (answer.proved) {
    std::ranges::copy(lines_on_bound(*answer.proved, table), std::back_inserter(head));
  }
  const std::string build = this_build();
  head.insert(head.end(),
              {"", "Made by " + build.substr(0, build.find(',')) + ":", "  " + command, ""});
  return head;
}

}  // namespace

std::vector<Flag> export_flags(ExportFlags& typed) {
  return {{"--export", "FORM", "Print the spline as c or c-float, or as SciPy's ppoly or bspline",
           &typed.form},
          {"--name", "NAME", "Of the C function (default spline)", &typed.name}};
}

std::optional<ExportForm> read_export_flags(const ExportFlags& typed) {
  const auto form = flag_choice<ExportForm>("--export", typed.form);
  if (typed.name && (!typed.form || (form != ExportForm::c && form != ExportForm::c_float))) {
    refuse("--name", "is that of a C function, so it needs --export c or c-float");
  }
  blaming("--name", [&] { check_c_name(typed.name.value_or("spline")); });
  return typed.form ? std::optional(form) : std::nullopt;
}

std::string exported_text(const Answer& answer, const ExportFlags& typed,
                          const std::string& command) {
  if (answer.columns.size() > 1) {
    refuse("--export", "is of one spline, and there are {}; choose one with --y",
           answer.columns.size());
  }
  if (answer.logarithms() != validation::Logarithms::none) {
    refuse("--export",
           "is not supported with --log, where the fit is no spline in the table's units");
  }
  const validation::FittedSpline& spline = *answer.columns[0].fit;
  const ExportForm form = read_export_flags(typed).value();
  std::string text = blaming(fmt::format("--export {} cannot hold this spline", name(form)), [&] {
    if (form == ExportForm::ppoly || form == ExportForm::bspline) {
      return (form == ExportForm::ppoly ? ppoly_json : bspline_json)(spline, answer.extrapolation);
    }
    const validation::CodeTable table(spline, form == ExportForm::c_float);
    if (table.underflows && !answer.proved) {  // a bound covers that
      throw std::invalid_argument("its values underflow; scale y");
    }
    if (table.knot_shift > 1e-3) {
      note(fmt::format(
          "rounding to float moves a knot by {:.2g} of its step; shift x, or export it as c",
          table.knot_shift));
    }
    const std::string function = typed.name.value_or("spline");
    return c_source(table, answer.extrapolation, function,
                    c_head(answer, table, function, command));
  });
  if (spline.arithmetic() != validation::Arithmetic::binary64) {
    note("the exported coefficients are rounded, and their arithmetic is not that of --precision");
  }
  return text;
}

}  // namespace splineref::reports
