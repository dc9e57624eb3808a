// splineref fit --from: a stored fit in place of a table.

#include <algorithm>
#include <filesystem>

#include "reports/cli/fit.hpp"
#include "reports/cli/flag_values.hpp"
#include "reports/formats/fit/stored.hpp"
#include "reports/io/console.hpp"
#include "reports/sections/fit/pictures.hpp"

namespace splineref::reports {
namespace {

void refuse_flags_for_fitting(FitFlags typed) {
  typed.query = {};
  typed.method.extrapolate.reset();
  typed.from.reset();
  typed.exported = {};
  typed.y.clear();
  for (const Flag& flag : fit_flags(typed)) {
    if (flag.is_given()) {
      refuse(flag.name,
             "cannot be given together with --from, whose file holds the finished "
             "spline and not the rows");
    }
  }
}

// By name, or else by number among the stored splines.
std::vector<ColumnAnswer> chosen_columns(const std::vector<ColumnAnswer>& all,
                                         const std::vector<std::string>& lists) {
  const auto find = [&](std::string_view word) {
    auto found = std::ranges::find(all, word, &ColumnAnswer::name);
    for (std::size_t k = 0; k < all.size() && found == all.end(); ++k) {
      found = word == std::to_string(k + 1) ? all.begin() + static_cast<std::ptrdiff_t>(k) : found;
    }
    return found;
  };
  std::vector<ColumnAnswer> chosen;
  for (const std::string& list : lists) {
    for (const std::string_view word :
         find(list) != all.end() ? std::vector<std::string_view>{list} : flag_items("--y", list)) {
      if (find(word) == all.end()) {
        refuse("--y", "the file has no spline {}; its first is {}", in_quotes(word),
               in_quotes(all[0].name));
      }
      chosen.push_back(*find(word));
    }
  }
  return lists.empty() ? all : chosen;
}

void answer_from(StoredFit stored, const FitFlags& typed) {
  Answer& answer = stored.answer;
  QueryFlags query = typed.query;
  query.precision = name(answer.columns[0].fit->arithmetic());
  const bool dated = answer.x_kind != input::AxisKind::numbers;
  answer.query = read_query_flags(with_iso_dates(query, {.compact = dated}));
  answer.columns = chosen_columns(answer.columns, typed.y);
  if (typed.method.extrapolate) {
    answer.extrapolation =
        flag_choice<reference::Extrapolation>("--extrapolate", typed.method.extrapolate);
  }
  for (ColumnAnswer& column : answer.columns) {
    column.fit = column.fit->extrapolated(answer.extrapolation);
  }
  answer_columns(answer, typed, {stored.name});
  if (typed.query.plot) {
    Plot plot = fit_picture(answer, {});
    plot.title = std::filesystem::path(stored.name).filename().string() + ": " +
                 std::string(name(answer.method));
    plot.x.label = answer.x_name;
    plot.y.label = axis_of_derivative(answer.columns.size() == 1 ? answer.columns[0].name : "y",
                                      answer.query.order);
    write_plot(plot, *typed.query.plot);
  }
  print_answer(answer, typed);
}

}  // namespace

void run_stored_fit(const FitFlags& typed) {
  refuse_flags_for_fitting(typed);
  StoredFit stored = read_stored_fit(typed.from.value_or("-"));
  const std::string precision(name(stored.answer.columns[0].fit->arithmetic()));
  if (typed.query.precision.value_or(precision) != precision) {
    refuse("--precision",
           "{} is evaluated in the precision of its numbers, {}; for another, fit the table again",
           stored.name, precision);
  }
  if (!stored.is_exact) {
    note(stored.name +
         ": release 0.1.0 stored fewer coefficients, so last digits may differ "
         "from those that it printed");
  }
  answer_from(std::move(stored), typed);
}

}  // namespace splineref::reports
