#include "reports/cli/fit.hpp"

#include <algorithm>
#include <filesystem>
#include <memory>
#include <stdexcept>

#include "reports/cli/fit_column.hpp"
#include "reports/cli/flag_values.hpp"
#include "reports/cli/row_checks.hpp"
#include "reports/formats/fit/double_double.hpp"
#include "reports/io/console.hpp"
#include "reports/sections/fit/pictures.hpp"
#include "reports/sections/fit/remarks.hpp"

namespace splineref::reports {
namespace {

using reference::BasicProblem;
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

template <class Real>
Logarithms read_log_flag(const FitFlags& typed, const BasicProblem<Real>& problem) {
  const auto logs = flag_choice<Logarithms>("--log", typed.log == "y,x" ? "x,y" : typed.log);
  for (const auto& end : {problem.left_end(), problem.right_end()}) {
    const bool converts = end.kind == reference::EndKind::slope && problem.interpolates();
    const bool natural =
        end.kind == reference::EndKind::curvature && end.value == 0 && !problem.interpolates();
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
template <class Real>
struct FitRequest {
  FitRequest(const FitFlags& typed, const input::DateSpelling& spelling) {
    MethodFlags method = typed.method;
    if (method.knots) {
      method.knots = with_iso_dates(*method.knots, spelling);
    }
    options = read_method_flags<Real>(method);
    query = read_query_flags<Real>(with_iso_dates(typed.query, spelling));
    logs = read_log_flag(typed, options);
    refuse_meaningless_fit_flags(typed, traits(options.method),
                                 query.quantity == Quantity::values && query.order == 0);
  }

  BasicProblem<Real> options;
  Query<Real> query;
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
template <class Real>
input::Rows<Real> rows_of_y(const input::Rows<Real>& rows, const FitColumns& columns,
                            std::size_t which) {
  using std::isnan;
  std::vector<std::size_t> taken{0, 1 + which};
  if (!columns.slopes.empty()) {
    taken.push_back(1 + columns.y_count() + which);
  }
  if (!columns.weights.empty()) {
    taken.push_back(rows.columns.size() - 1);
  }
  input::Rows<Real> own{std::vector<std::vector<Real>>(taken.size())};
  for (std::size_t i = 0; i < rows.lines.size(); ++i) {
    if (std::ranges::none_of(taken, [&](std::size_t k) { return isnan(rows.columns[k][i]); })) {
      for (std::size_t k = 0; k < taken.size(); ++k) {
        own.columns[k].push_back(rows.columns[taken[k]][i]);
      }
      own.lines.push_back(rows.lines[i]);
    }
  }
  return own;
}

// The rows are moved, since they may be too long to copy.
template <class Real>
BasicProblem<Real> with_rows(BasicProblem<Real> problem, input::Rows<Real> rows) {
  const std::vector<std::vector<Real>*> targets = problem.columns();
  for (std::size_t k = 0; k < rows.columns.size(); ++k) {
    *targets.at(k) = std::move(rows.columns[k]);
  }
  return problem;
}

template <class Real>
ColumnAnswer<Real> fit_on_axes(const std::string& name, BasicProblem<Real>& problem,
                               Logarithms logs, std::size_t columns, const FitFlags& typed) {
  if constexpr (std::is_same_v<Real, double>) {
    if (typed.query.in_double_double()) {
      BasicProblem<DoubleDouble> longer = reference::converted<DoubleDouble>(problem);
      return nearest_doubles(fit_on_axes(name, longer, logs, columns, typed));
    }
  }
  validation::Axes<Real> axes = validation::take_logarithms(problem, logs);
  ColumnAnswer<Real> column = fit_column(name, problem, columns, typed);
  column.axes = std::move(axes);
  return column;
}

template <class Real>
void fit_columns(Answer<Real>& answer, const FitRequest<Real>& request, const input::Table& table,
                 const FitColumns& columns, input::Rows<Real>& rows, const FitFlags& typed) {
  const bool several = columns.y_count() > 1;
  for (std::size_t k = 0; k < columns.y_count(); ++k) {
    const std::size_t y = columns.x_and_y[1 + k];
    const std::string name = column_title(table, y, several ? "y" + std::to_string(k + 1) : "y");
    const std::string which = several ? column_label(table.layout(), y) + ": " : "";
    input::Rows<Real> own =
        several || typed.query.plot ? rows_of_y(rows, columns, k) : std::exchange(rows, {});
    check_fit_rows(table, columns.of_y(k), own, request.options, request.logs);
    BasicProblem<Real> problem = with_rows(request.options, std::move(own));
    try {
      answer.columns.push_back(fit_on_axes(name, problem, request.logs, columns.y_count(), typed));
      if (typed.enclose) {
        enclose_column(answer.columns.back(), problem);
      }
    } catch (const std::logic_error& error) {
      refuse(table.name(), "{}{}{}", which, typed.log ? "in logarithms, " : "", error.what());
    }
    for (const std::string& remark : remarks_on_fit(answer.columns.back(), request.options)) {
      note(which + remark);
    }
  }
}

template <class Real>
void draw_fit(const Answer<Real>& answer, const BasicProblem<Real>& options,
              const input::Table& table, const FitColumns& columns, const input::Rows<Real>& rows,
              const std::string& file) {
  Plot plot = fit_picture(answer, rows);
  plot.title = std::filesystem::path(table.name()).filename().string() + ": " +
               std::string(name(options.method)) + (options.is_limited() ? ", monotone" : "") +
               (options.is_least_squares() ? ", least squares" : "") +
               (options.smoothness() ? ", smoothed" : "");
  plot.x.label = axis_title(table, columns.x_and_y[0], "x");
  plot.y.label =
      axis_of_derivative(columns.y_count() == 1 ? axis_title(table, columns.x_and_y[1], "y") : "y",
                         answer.query.order);
  write_plot(plot, file);
}

template <class Real>
void run_fit(const FitFlags& typed) {
  if (!flags_need_the_table(typed)) {
    const FitRequest<Real> checked_before_a_long_read(typed, {});
  }
  input::Table table(typed.table.file.value_or("-"), read_table_flags(typed.table));
  const FitColumns columns = choose_fit_columns(table, typed);
  auto rows =
      table.read<Real>(columns.all(), input::FirstColumn::numbers_or_dates, nullptr,
                       columns.y_count() > 1 ? columns.y_count() + columns.slopes.size() : 0);
  table.sort(rows);
  tell_notes(table);

  const FitRequest<Real> request(typed, table.abscissa().spelling());
  Answer<Real> answer{.x_name = column_title(table, columns.x_and_y[0], "x"),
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
  print_answer(answer, typed.query);
}

ExitStatus run_fit_command(const FitFlags& typed) {
  if (typed.from) {
    run_stored_fit(typed);
  } else if (!typed.table.file) {
    throw std::invalid_argument("TABLE is required, or --from\nSee `splineref fit --help`.");
  } else if (flag_precision(typed.query.precision) == reference::Precision::binary64) {
    run_fit<double>(typed);
  } else {
    run_fit<reference::Real50>(typed);
  }
  return ExitStatus::ok;
}

}  // namespace

template <class Real>
void answer_columns(Answer<Real>& answer, const FitFlags& typed, const QuerySource& source) {
  place_query(answer, typed.query, source);
  const Query<Real>& query = answer.query;
  const bool with_errors = (typed.query.json || typed.value_errors) &&
                           query.quantity == Quantity::values && query.order == 0;
  for (ColumnAnswer<Real>& column : answer.columns) {
    const std::string which = answer.columns.size() > 1 ? in_quotes(column.name) + ": " : "";
    try {
      answer_query(column, query);
      if (typed.enclose) {
        answer_with_bounds(column, query);
      }
      if (with_errors && column.value_error) {
        column.value_errors = value_errors_at(column, query.at);
      }
    } catch (const std::logic_error& error) {
      refuse(source.name, "{}{}", which, error.what());
    }
    for (const std::string& remark : remarks_on_answer(column, answer)) {
      note(which + remark);
    }
  }
}

template void answer_columns(Answer<double>&, const FitFlags&, const QuerySource&);
template void answer_columns(Answer<reference::Real50>&, const FitFlags&, const QuerySource&);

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
