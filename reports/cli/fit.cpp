#include "reports/cli/fit.hpp"

#include <algorithm>
#include <filesystem>
#include <memory>
#include <stdexcept>

#include "reports/cli/flag_values.hpp"
#include "reports/cli/row_checks.hpp"
#include "reports/io/console.hpp"
#include "reports/io/escape.hpp"
#include "reports/sections/fit/pictures.hpp"
#include "reports/sections/fit/remarks.hpp"

namespace splineref::reports {
namespace {

using input::NumberRows;
using reference::Problem;
using validation::Logarithms;

void refuse_meaningless_fit_flags(const FitFlags& typed, const validation::MethodTraits& method,
                                  bool prints_values) {
  if (!typed.slopes.empty()) {
    reference::require_trait("--slopes", method.id, &validation::MethodTraits::takes_slopes);
    if (typed.method.ends || typed.method.left || typed.method.right) {
      refuse("--slopes", "given slopes leave nothing to the end conditions; drop those");
    }
  }
  for (const auto& [flag, given] : {std::pair{"--weights", typed.weights.has_value()},
                                    std::pair{"--value-errors", typed.value_errors}}) {
    if (given && !typed.method.knots && !typed.method.smooth) {
      refuse(flag, "is for least squares or smoothing, so it needs --knots or --smooth");
    }
  }
  if (typed.covariance && !typed.method.knots) {
    refuse("--covariance", "is for least squares, so it needs --knots");
  }
  if (typed.enclose && (typed.query.solve || typed.query.extrema || typed.query.inflections)) {
    refuse("--enclose", "is for values, derivatives and integrals");
  }
  if (typed.enclose && typed.log) {
    refuse("--enclose", "cannot be given together with --log");
  }
  if (typed.covariance && !typed.query.json) {
    refuse("--covariance", "only --json can hold the matrix");
  }
  if (typed.value_errors && !prints_values) {
    refuse("--value-errors", "is for the spline's values alone");
  }
}

FitColumns choose_fit_columns(input::Table& table, const FitFlags& typed) {
  FitColumns columns{{}, listed_columns(table, "--slopes", typed.slopes)};
  if (typed.weights) {
    columns.weights = {table.column(*typed.weights)};
    table.set_role(columns.weights[0], "the weight");
  }
  for (const std::size_t column : columns.slopes) {
    table.set_role(column, "the slope");
  }
  columns.x_and_y = x_and_y_columns(table, typed.x, typed.y, columns.all());
  if (!columns.slopes.empty() && columns.slopes.size() != columns.y_count()) {
    refuse("--slopes", "expected one column for each column of --y");
  }
  return columns;
}

Logarithms read_log_flag(const FitFlags& typed, const Problem& problem) {
  const auto logs = flag_choice<Logarithms>("--log", typed.log == "y,x" ? "x,y" : typed.log);
  for (const auto& end : {problem.left_end(), problem.right_end()}) {
    const bool converts = end.kind == reference::EndKind::slope && !problem.has_residuals();
    const bool natural =
        end.kind == reference::EndKind::curvature && end.value == 0 && problem.has_residuals();
    if (logs != Logarithms::none && has_value(end.kind) && !converts && !natural) {
      refuse("--log",
             "an end given as {} is not supported in logarithms; an interpolant's slope is",
             name(end.kind));
    }
  }
  if (logs_x(logs) && !problem.breakpoints().empty() && problem.breakpoints().front() <= 0) {
    refuse("--knots", "with --log x each must be positive");
  }
  return logs;
}

// What the flags ask for.
struct FitRequest {
  FitRequest(const FitFlags& typed, const input::DateSpelling& spelling) {
    MethodFlags method = typed.method;
    if (method.knots) {
      method.knots = with_iso_dates(*method.knots, spelling);
    }
    options = read_method_flags(method, precision_of(typed.query.arithmetic()));
    query = read_query_flags(with_iso_dates(typed.query, spelling));
    logs = read_log_flag(typed, options);
    refuse_meaningless_fit_flags(typed, traits(options.method),
                                 query.quantity == Quantity::values && query.order == 0);
  }

  Problem options;
  Query query;
  Logarithms logs;
};

// Whether some date in the flags can be read only as the table's dates are.
bool flags_need_the_table(const FitFlags& typed) {
  std::vector<std::string> lists = typed.query.at;
  lists.insert(lists.end(), {typed.query.integral.value_or(""), typed.method.knots.value_or("")});
  return std::ranges::any_of(lists, [](const std::string& list) {
    return with_iso_dates(list, {}) != with_iso_dates(list, {input::DateOrder::day_first, true}) ||
           with_iso_dates(list, {}) != with_iso_dates(list, {input::DateOrder::month_first, true});
  });
}

// x, one y, its slopes and the weights, without the rows in which it has a gap.
NumberRows rows_of_y(const NumberRows& rows, const FitColumns& columns, std::size_t which) {
  using std::isnan;
  std::vector<std::size_t> taken{0, 1 + which};
  if (!columns.slopes.empty()) {
    taken.push_back(1 + columns.y_count() + which);
  }
  if (!columns.weights.empty()) {
    taken.push_back(rows.columns.size() - 1);
  }
  NumberRows own{{}, rows.lines};
  std::vector<bool> has_gap(rows.lines.size());
  for (const std::size_t k : taken) {
    own.columns.push_back(rows.columns[k]);
    rows.columns[k].visit([&](const auto& list) {
      for (std::size_t i = 0; i < list.size(); ++i) {
        has_gap[i] = has_gap[i] || isnan(list[i]);
      }
    });
  }
  const auto drop_gaps = [&](auto& list) {
    std::size_t kept = 0;
    for (std::size_t i = 0; i < list.size(); ++i) {
      list[kept] = list[i];
      kept += has_gap[i] ? 0 : 1;
    }
    list.resize(kept);
  };
  drop_gaps(own.lines);
  std::ranges::for_each(own.columns, [&](NumberList& column) { column.visit(drop_gaps); });
  return own;
}

// The matrix has 4·knots² entries. Unasked, it stays within some megabytes of JSON; asked for,
// within about a gigabyte of memory for all columns together.
bool wants_covariance(std::size_t knots, std::size_t columns, const FitFlags& typed) {
  constexpr std::size_t most_knots_unasked = 200;
  const std::size_t most_entries =
      precision_of(typed.query.arithmetic()) == reference::Precision::binary64 ? 100'000'000
                                                                               : 16'000'000;
  const std::size_t entries = 4 * knots * knots * columns;
  if (typed.covariance && entries > most_entries) {
    refuse("--covariance",
           "on {} knots it has {} entries, and the limit is {}; --value-errors takes any number of "
           "knots",
           knots, entries, most_entries);
  }
  const bool fits = knots <= most_knots_unasked && entries <= most_entries;
  if (typed.query.json && !typed.covariance && !fits) {
    note("the covariance is left out for more than " + std::to_string(most_knots_unasked) +
         " knots; --covariance includes it");
  }
  return typed.covariance || (typed.query.json && fits);
}

// `columns` is how many the command fits. The rows are moved, since they may be too long to copy.
ColumnAnswer fit_column(const std::string& name, const FitRequest& request, NumberRows rows,
                        std::size_t columns, const FitFlags& typed) {
  Problem enclosed = request.options;
  for (std::size_t k = 0; typed.enclose && k < rows.columns.size(); ++k) {
    *enclosed.columns().at(k) = rows.columns[k].widened();
  }
  rows.lines = std::vector<std::uint32_t>();
  const validation::Fitted fit = validation::fit(request.options, std::move(rows.columns),
                                                 typed.query.arithmetic(), request.logs);
  ColumnAnswer column{name, fit, fit->search(), fit->residuals()};
  // If they are asked for and undefined, the library says why.
  column.has_value_errors = column.residuals && (column.residuals->standard_error ||
                                                 typed.value_errors || typed.covariance);
  if (column.has_value_errors && request.options.has_own_knots() &&
      wants_covariance(column.residuals->knots.size(), columns, typed)) {
    column.covariance = fit->covariance();
  }
  if (typed.enclose) {
    enclose_column(column, enclosed);
  }
  return column;
}

void fit_columns(Answer& answer, const FitRequest& request, const input::Table& table,
                 const FitColumns& columns, NumberRows& rows, const FitFlags& typed) {
  const bool several = columns.y_count() > 1;
  for (std::size_t k = 0; k < columns.y_count(); ++k) {
    const std::size_t y = columns.x_and_y[1 + k];
    const std::string name = column_title(table, y, several ? "y" + std::to_string(k + 1) : "y");
    const std::string which = several ? column_label(table.layout(), y) + ": " : "";
    NumberRows own =
        several || typed.query.plot ? rows_of_y(rows, columns, k) : std::exchange(rows, {});
    check_fit_rows(table, columns.of_y(k), own, request.options, request.logs);
    try {
      answer.columns.push_back(fit_column(name, request, std::move(own), columns.y_count(), typed));
    } catch (const std::logic_error& error) {
      refuse(table.name(), "{}{}{}", which, typed.log ? "in logarithms, " : "", error.what());
    }
    for (const std::string& remark : remarks_on_fit(answer.columns.back(), request.options)) {
      note(which + remark);
    }
  }
}

void draw_fit(const Answer& answer, const Problem& options, const input::Table& table,
              const FitColumns& columns, const NumberRows& rows, const std::string& file) {
  const char* const kind =
      options.visit([](const reference::Interpolation& /*fit*/) { return ""; },
                    [](const reference::LeastSquaresFit& /*fit*/) { return ", least squares"; },
                    [](const reference::SmoothingFit& /*fit*/) { return ""; });
  Plot plot = fit_picture(answer, rows);
  plot.title = std::filesystem::path(table.name()).filename().string() + ": " +
               std::string(name(options.method)) + (options.is_limited() ? ", monotone" : "") +
               kind + (options.smoothness() ? ", smoothed" : "");
  plot.x.label = axis_title(table, columns.x_and_y[0], "x");
  plot.y.label =
      axis_of_derivative(columns.y_count() == 1 ? axis_title(table, columns.x_and_y[1], "y") : "y",
                         answer.query.order);
  write_plot(plot, file);
}

void run_fit(const FitFlags& typed) {
  if (!flags_need_the_table(typed)) {
    const FitRequest checked_before_a_long_read(typed, {});
  }
  input::Table table(typed.table.file.value_or("-"), read_table_flags(typed.table));
  const FitColumns columns = choose_fit_columns(table, typed);
  NumberRows rows =
      read_rows(table, precision_of(typed.query.arithmetic()), columns.all(),
                input::FirstColumn::numbers_or_dates, input::RowOrder::by_x,
                columns.y_count() > 1 ? columns.y_count() + columns.slopes.size() : 0);
  tell_notes(table);

  const FitRequest request(typed, table.abscissa().spelling());
  Answer answer{.x_name = column_title(table, columns.x_and_y[0], "x"),
                .query = request.query,
                .x_kind = table.abscissa().kind().value_or(input::AxisKind::numbers),
                .method = request.options.method,
                .extrapolation = request.options.extrapolation};
  fit_columns(answer, request, table, columns, rows, typed);
  answer_columns(answer, typed, {table.name(), &table});
  for (const std::string& remark : remarks_on_options(request.options, !columns.slopes.empty())) {
    note(remark);
  }
  if (typed.query.plot) {
    draw_fit(answer, request.options, table, columns, rows, *typed.query.plot);
  }
  print_answer(answer, typed);
}

// The export is all that is printed, so nothing else may be asked for.
void refuse_flags_beside_export(const FitFlags& typed) {
  FitFlags others{.query = typed.query,
                  .value_errors = typed.value_errors,
                  .covariance = typed.covariance,
                  .enclose = typed.enclose};
  others.query.precision.reset();
  others.query.plot = plot_takes_output(typed.query) ? others.query.plot : std::nullopt;
  for (const Flag& flag : fit_flags(others)) {
    if (flag.is_given()) {
      refuse(flag.name, "cannot be given together with --export, which prints the spline itself");
    }
  }
}

ExitStatus run_fit_command(const FitFlags& typed) {
  if (read_export_flags(typed.exported)) {
    refuse_flags_beside_export(typed);
  }
  if (typed.from) {
    run_stored_fit(typed);
  } else if (!typed.table.file) {
    throw std::invalid_argument("TABLE is required, or --from\nSee `splineref fit --help`.");
  } else {
    run_fit(typed);
  }
  return ExitStatus::ok;
}

}  // namespace

void answer_columns(Answer& answer, const FitFlags& typed, const QuerySource& source) {
  place_query(answer, typed.query, source);
  const Query& query = answer.query;
  const bool with_errors = (typed.query.json || typed.value_errors) &&
                           query.quantity == Quantity::values && query.order == 0;
  for (ColumnAnswer& column : answer.columns) {
    const std::string which = answer.columns.size() > 1 ? in_quotes(column.name) + ": " : "";
    try {
      answer_query(column, query);
      if (typed.enclose) {
        answer_with_bounds(column, query);
      }
      if (with_errors && column.has_value_errors) {
        column.value_errors = column.fit->value_errors(query.at);
      }
    } catch (const std::logic_error& error) {
      refuse(source.name, "{}{}", which, error.what());
    }
    for (const std::string& remark : remarks_on_answer(column, answer)) {
      note(which + remark);
    }
  }
}

void print_answer(const Answer& answer, const FitFlags& typed) {
  if (typed.exported.form) {
    FitFlags copy = typed;
    print(exported_text(answer, typed.exported,
                        "splineref fit " + shell_words(given_arguments(fit_flags(copy)))));
  } else if (!plot_takes_output(typed.query)) {
    typed.query.json ? write_fit_json(answer, print) : print_csv(answer);
  }
}

std::vector<Flag> fit_flags(FitFlags& typed) {
  std::vector<Flag> table = table_flags(typed.table);
  table.front().required = false;
  table.front().help += " (required, or --from)";
  return joined_flags(
      {method_flags(typed.method),
       {{"--x", "COLUMN", "By name or number (default: x, or the first column of numbers)",
         &typed.x},
        {"--y", "COLUMNS", "One or a list (default: y, or the next column of numbers)", &typed.y},
        {"--slopes", "COLUMNS", "Given slopes, one column for each of --y", &typed.slopes},
        {"--weights", "COLUMN",
         "With --knots or --smooth: the weights of the squared residuals; 0 leaves a row out",
         &typed.weights},
        {"--value-errors", "",
         "With --knots or --smooth: add each value's standard error to the CSV",
         &typed.value_errors},
        {"--covariance", "", "With --knots and --json: include the covariance however large",
         &typed.covariance},
        {"--enclose", "", "Add lower and upper: bounds that are proved to hold the true spline",
         &typed.enclose},
        {"--log", "AXES", "x, y or x,y: fit in logarithms, and answer in the table's units",
         &typed.log},
        {"--from", "FILE", "Evaluate the spline that --json printed, in place of fitting a table",
         &typed.from}},
       query_flags(typed.query),
       calculus_flags(typed.query),
       export_flags(typed.exported),
       table});
}

Command fit_command() {
  const auto typed = std::make_shared<FitFlags>();
  return {"fit", "Fit a spline to a table and print its values",
          "printf 'x,y\\n0,0\\n1,2\\n3,1\\n4,5\\n' > table.csv\n"
          "splineref fit table.csv --ends not-a-knot --at 0.5,2.5",
          fit_flags(*typed), [typed] { return run_fit_command(*typed); }};
}

}  // namespace splineref::reports
