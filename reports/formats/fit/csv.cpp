// An answer as CSV: one header line, then rows with x first.

#include "reports/formats/fit/answer.hpp"
#include "reports/formats/fit/number_text.hpp"
#include "reports/io/console.hpp"
#include "reports/io/escape.hpp"
#include "reports/render/lists.hpp"

namespace splineref::reports {
namespace {

void print_csv_line(const std::vector<std::string>& fields) {
  print(joined(fields, ",") + "\n");
}

void print_csv_header(const std::vector<std::string>& names) {
  print(joined(names, ",", [](const std::string& name) { return csv_field(printable(name)); }) +
        "\n");
}

void add_bound_names(std::vector<std::string>& names, const ColumnAnswer& column,
                     const Answer& answer) {
  if (column.enclosure.one_sided) {
    const std::string prefix = answer.columns.size() == 1 ? "" : column.name + "_";
    names.insert(names.end(), {prefix + "lower", prefix + "upper"});
  }
}

void add_row_fields(std::vector<std::string>& fields, const ColumnAnswer& column, std::size_t row) {
  fields.push_back(number_text(column.values, row));
  if (!column.value_errors.empty()) {
    fields.push_back(number_text(column.value_errors, row));
  }
  if (column.enclosure.one_sided) {
    fields.insert(fields.end(), {column.lower[row], column.upper[row]});
  }
}

void print_value_rows(const Answer& answer) {
  std::vector<std::string> names{answer.x_name};
  std::vector<const NumberList*> columns{&answer.query.at};
  for (const ColumnAnswer& column : answer.columns) {
    names.push_back(column.name + std::string(answer.query.order, '\''));
    columns.push_back(&column.values);
    if (!column.value_errors.empty()) {
      names.push_back(column.name + "_error");
      columns.push_back(&column.value_errors);
    }
    add_bound_names(names, column, answer);
  }
  print_csv_header(names);
  if (answer.precision() == reference::Precision::binary64 && !answer.query.as_dates &&
      !answer.columns[0].enclosure.one_sided) {
    std::vector<std::span<const double>> doubles(columns.size());
    std::ranges::transform(columns, doubles.begin(),
                           [](const NumberList* list) { return std::span(list->as<double>()); });
    print_rows(doubles);
    return;
  }
  const auto x_text = x_writer(answer);
  for (std::size_t row = 0; row < answer.query.at.size(); ++row) {
    std::vector<std::string> fields{x_text(answer.query.at, row)};
    for (const ColumnAnswer& column : answer.columns) {
      add_row_fields(fields, column, row);
    }
    print_csv_line(fields);
  }
}

void print_integral_row(const Answer& answer) {
  std::vector<std::string> names{"from", "to"};
  const auto x_text = x_writer(answer);
  std::vector<std::string> fields{x_text(answer.query.at, 0), x_text(answer.query.at, 1)};
  for (const ColumnAnswer& column : answer.columns) {
    names.push_back(answer.columns.size() == 1 ? "integral" : column.name + "_integral");
    add_bound_names(names, column, answer);
    add_row_fields(fields, column, 0);
  }
  print_csv_header(names);
  print_csv_line(fields);
}

void print_spot_rows(const Answer& answer) {
  const auto x_text = x_writer(answer);
  const bool several = answer.columns.size() > 1;
  std::vector<std::string> names{answer.x_name, several ? "value" : answer.columns[0].name,
                                 answer.x_name + "_end", "kind"};
  if (several) {
    names.emplace_back("column");
  }
  print_csv_header(names);
  for (const ColumnAnswer& column : answer.columns) {
    const Spots& spots = column.spots;
    for (std::size_t i = 0; i < spots.kinds.size(); ++i) {
      std::vector<std::string> fields{x_text(spots.from, i), number_text(spots.values, i),
                                      x_text(spots.to, i), std::string(spots.kinds[i]),
                                      csv_field(printable(column.name))};
      fields.resize(names.size());
      print_csv_line(fields);
    }
  }
}

}  // namespace

void print_csv(const Answer& answer) {
  if (is_search(answer.query.quantity)) {
    print_spot_rows(answer);
  } else if (answer.query.quantity == Quantity::integral) {
    print_integral_row(answer);
  } else {
    print_value_rows(answer);
  }
}

}  // namespace splineref::reports
