#include "reports/sections/fit/remarks.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "reports/formats/fit/number_text.hpp"
#include "reports/io/numbers.hpp"
#include "reports/render/lists.hpp"

namespace splineref::reports {
namespace {

using reference::Problem;
using reference::SmoothingRule;

std::string six_digits(const Wide& value) {
  return fmt::format("{:.6g}", static_cast<double>(value));
}

std::string tension_listing(const std::vector<double>& tension) {
  constexpr std::size_t most_listed = 24;
  const auto [least, greatest] = std::ranges::minmax_element(tension);
  if (*least == *greatest) {
    return six_digits(*least) + " in every interval";
  }
  if (tension.size() > most_listed) {
    return six_digits(*least) + " to " + six_digits(*greatest) + " (--json lists it)";
  }
  return joined(tension, ", ", six_digits);
}

std::string remark_on_search(const validation::SearchOutcome& search,
                             const validation::FittedSpline& fit, const Problem& options) {
  std::string outcome = "tension " + tension_listing(fit.stored().lists.tension.nearest_doubles()) +
                        " after " + counted(search.iterations, "fit");
  if (search.converged) {
    return outcome;
  }
  const bool doubles = options.search == reference::TensionSearch::doubling;
  const std::string remedy =
      std::string(
          ". It still strays too far from a chord: raise --max-iterations or --max-deviation") +
      (doubles ? "" : ", or give --tension-steps doubling");
  return "the search reached its limit and did not converge, so this is its last fit: " + outcome +
         (options.max_deviation.empty() ? ". An extraneous inflection remains" : remedy);
}

std::string remark_on_noise(const validation::Residuals& figures) {
  if (!figures.standard_error) {
    return "there are no more rows than free parameters, so there is no standard error";
  }
  const std::string start = "standard error " + six_digits(*figures.standard_error);
  if (figures.lambda) {
    return start + " (divisor n - df, for n rows); GCV score " + six_digits(*figures.gcv);
  }
  const bool free_ends =
      *figures.degrees_of_freedom == static_cast<double>(figures.knots.size() + 2);
  return fmt::format(
      "{} (unbiased: divisor {}, for n rows and l knots); {} with Schiess and Kerr's divisor n - "
      "2l",
      start, free_ends ? "n - l - 2" : "n - " + six_digits(*figures.degrees_of_freedom),
      figures.standard_error_paper ? six_digits(*figures.standard_error_paper) : "undefined");
}

std::string remark_on_lambda(const validation::Residuals& figures, std::size_t intervals,
                             const Problem& options) {
  const SmoothingRule rule = options.smoothness()->rule;
  std::string text = fmt::format(
      "smoothing with lambda = {}{}: {} degrees of freedom (df)", six_digits(*figures.lambda),
      rule == SmoothingRule::gcv ? ", chosen by generalised cross-validation" : "",
      six_digits(*figures.degrees_of_freedom));
  const auto freedom = static_cast<double>(*figures.degrees_of_freedom);
  if (rule == SmoothingRule::gcv && freedom < 2.01) {
    text += ". The data show no curvature beyond their noise";
  } else if (rule == SmoothingRule::gcv && !options.has_own_knots() &&
             freedom > 0.9 * static_cast<double>(intervals + 1)) {
    text +=
        ". That nearly interpolates: the data look exact, or their errors are not independent; "
        "--smooth df=N smooths more";
  }
  return text;
}

std::string remark_on_chosen_knots(const ColumnAnswer& column) {
  const reference::Precision precision = column.fit->precision();
  const std::vector<Wide> knots =
      column.fit->in_table_units(NumberList(precision, column.residuals->knots)).widened();
  const auto in_x = [&](const Wide& knot) { return number_text(knot, precision); };
  return "chose " + counted(knots.size(), "knot") +
         (knots.size() <= 24 ? ": --knots " + joined(knots, ",", in_x) : " (--json lists them)");
}

std::vector<std::string> remarks_on_regression(const ColumnAnswer& column, const Problem& options) {
  const validation::Residuals& figures = *column.residuals;
  const std::size_t intervals = column.fit->intervals();
  std::vector<std::string> remarks;
  if (options.chooses_knots()) {
    remarks.push_back(remark_on_chosen_knots(column));
  }
  if (figures.lambda) {
    remarks.push_back(remark_on_lambda(figures, intervals, options));
  }
  remarks.push_back((logs_y(column.fit->logarithms()) ? "in ln y, " : "") +
                    remark_on_noise(figures));
  for (const auto& [from, to, factor] : column.fit->weak_stretches()) {
    remarks.push_back(fmt::format(
        "the data barely determine the fit between the knots at {} and {}: its standard error "
        "there reaches {:.2g} times that of one row. Remove knots there or move them towards the "
        "data{}",
        number_text(from, column.fit->precision()), number_text(to, column.fit->precision()),
        static_cast<double>(factor),
        options.method == reference::Method::cubic && !figures.lambda ? ", or add --smooth gcv"
                                                                      : ""));
  }
  if (options.has_own_knots() && figures.knots.size() != intervals + 1) {
    remarks.emplace_back(
        "the fit is far larger at some knots than among the data, so the same curve "
        "is stored with extra knots at the data, which keeps its digits there");
  }
  return remarks;
}

}  // namespace

std::vector<std::string> remarks_on_options(const Problem& options, bool given_slopes) {
  const validation::MethodTraits method = traits(options.method);
  std::vector<std::string> remarks;
  if (!options.max_deviation.empty()) {
    remarks.emplace_back(
        "--max-deviation measures distance from the chord in the x-y plane, so it mixes the units "
        "of x and y: rescaling either changes the tension");
  }
  if (options.is_limited()) {
    remarks.push_back(
        fmt::format("--monotone changes slopes after the fit, so it may override the {}, and the "
                    "second derivative jumps where it acts",
                    given_slopes ? "given slopes" : "end conditions"));
  }
  if (method.takes_tension && options.tension.empty() && !options.tension_per_length &&
      options.search == reference::TensionSearch::none) {
    remarks.emplace_back("no --tension was given, and without tension this is the cubic spline");
  }
  return remarks;
}

std::vector<std::string> remarks_on_fit(const ColumnAnswer& column, const Problem& options) {
  std::vector<std::string> remarks;
  if (column.search) {
    remarks.push_back(remark_on_search(*column.search, *column.fit, options));
  }
  if (column.residuals) {
    append(remarks, remarks_on_regression(column, options));
  }
  return remarks;
}

std::vector<std::string> remarks_on_answer(const ColumnAnswer& column, const Answer& answer) {
  using reference::Extrapolation;
  using std::isfinite;
  std::vector<std::string> remarks;
  const Quantity quantity = answer.query.quantity;
  if (is_search(quantity) && column.spots.kinds.empty()) {
    remarks.emplace_back("none was found between the first and the last knot");
  }
  if (is_search(quantity) && answer.extrapolation != Extrapolation::error &&
      &column == &answer.columns.back()) {
    const char* turns = quantity == Quantity::extrema ? "--extrema" : "--inflections";
    remarks.push_back(fmt::format("{} searches between the knots only, whatever --extrapolate says",
                                  quantity == Quantity::solutions ? "--solve" : turns));
  }
  if (answer.extrapolation != Extrapolation::nan && column.values.find([](const auto& value) {
        return !isfinite(value);
      }) < column.values.size()) {
    remarks.emplace_back("some results overflow this precision; try --precision 50");
  }
  return remarks;
}

}  // namespace splineref::reports
