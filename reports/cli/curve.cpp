// splineref curve: a spline for each coordinate, against a parameter.

#include <algorithm>
#include <filesystem>
#include <memory>
#include <stdexcept>

#include "reports/cli/flag_values.hpp"
#include "reports/cli/query_flags.hpp"
#include "reports/cli/row_checks.hpp"
#include "reports/cli/table_flags.hpp"
#include "reports/io/console.hpp"
#include "reports/sections/fit/pictures.hpp"

namespace splineref::reports {
namespace {

struct CurveFlags {
  TableFlags table{};
  QueryFlags query{};
  std::optional<std::string> parameter{};
  bool closed = false;
  std::vector<std::string> columns{};
};

std::string coordinate_role(std::size_t axis) {
  return axis < 3 ? std::string(1, "xyz"[axis]) : "x" + std::to_string(axis + 1);
}

std::vector<std::size_t> choose_coordinates(input::Table& table, const CurveFlags& typed) {
  if (!typed.columns.empty()) {
    std::vector<std::size_t> columns = listed_columns(table, "--columns", typed.columns);
    if (columns.size() < 2) {
      refuse("--columns", "a curve needs two or more coordinates");
    }
    return columns;
  }
  table.refuse_sideways(input::Sideways::labelled);
  std::vector<std::size_t> columns = table.numeric_columns({});
  if (columns.size() < 2 || (table.has_column("x") && table.has_column("y"))) {
    columns = table.default_columns({"x", "y"});
    if (table.has_column("z")) {
      columns.push_back(table.column("z"));
    }
  }
  if (table.layout().columns.size() > 2) {
    table.mark_choice();
  }
  return columns;
}

void run_curve(const CurveFlags& typed) {
  const std::string parameter = typed.parameter.value_or("chord");
  const auto spacing = static_cast<CurveParameter>(
      flag_choice("--parameter", parameter, {"index", "chord", "centripetal"}));
  Answer answer{"t", read_query_flags(typed.query)};

  input::Table table(*typed.table.file, read_table_flags(typed.table));
  const std::vector<std::size_t> columns = choose_coordinates(table, typed);
  const auto rows = read_rows(table, precision_of(typed.query.arithmetic()), columns,
                              input::FirstColumn::numbers);
  tell_notes(table);
  check_curve_rows(table, rows, spacing != CurveParameter::index, typed.closed);

  const validation::FittedPath path = blaming<std::logic_error>(table.name(), [&] {
    return validation::fit_path(rows.columns, {spacing, typed.closed}, typed.query.arithmetic());
  });
  for (std::size_t axis = 0; axis < columns.size(); ++axis) {
    answer.columns.push_back(
        {column_title(table, columns[axis], coordinate_role(axis)), path.coordinates[axis]});
  }
  place_query(answer, typed.query, {table.name(), &table, ""});
  for (ColumnAnswer& column : answer.columns) {
    answer_query(column, answer.query);
  }

  if (typed.query.plot) {
    Plot plot = curve_picture(answer, rows);
    plot.title = std::filesystem::path(table.name()).filename().string() + ": " + parameter +
                 " parameter" + (columns.size() > 2 ? ", first two coordinates" : "");
    plot.x.label = axis_title(table, columns[0], "x");
    plot.y.label = axis_title(table, columns[1], "y");
    write_plot(plot, *typed.query.plot);
  }
  if (!plot_takes_output(typed.query)) {
    typed.query.json ? print_curve_json(answer, parameter, typed.closed) : print_csv(answer);
  }
}

}  // namespace

Command curve_command() {
  const auto typed = std::make_shared<CurveFlags>();
  const std::vector<Flag> own{
      {"--parameter", "P", "index, chord (the default) or centripetal", &typed->parameter},
      {"--closed", "", "Return smoothly to the first point", &typed->closed},
      {"--columns", "LIST",
       "The coordinates, by name or number (default: x, y and z, or else all numbers)",
       &typed->columns}};
  return {"curve", "Fit a curve through points in two or more dimensions",
          "printf 'x,y\\n0,0\\n2,0\\n3,2\\n0,1\\n' > points.csv\n"
          "splineref curve points.csv --closed --parameter centripetal --grid 9",
          joined_flags({own, query_flags(typed->query), table_flags(typed->table)}), [typed] {
            run_curve(*typed);
            return ExitStatus::ok;
          }};
}

}  // namespace splineref::reports
