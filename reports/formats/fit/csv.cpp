// An answer as CSV: one header line, then rows with x first.

#include "reports/formats/fit/answer.hpp"
#include "reports/formats/fit/number_text.hpp"
#include "reports/io/console.hpp"
#include "reports/io/escape.hpp"
#include "reports/render/lists.hpp"

namespace splineref::reports {
namespace {

using reference::Real50;

void print_csv_line(const std::vector<std::string>& fields) {
  print(joined(fields, ",") + "\n");
}

void print_csv_header(const std::vector<std::string>& names) {
  print(joined(names, ",", [](const std::string& name) { return csv_field(printable(name)); }) +
        "\n");
}

template <class Real>
void add_bound_names(std::vector<std::string>& names, const ColumnAnswer<Real>& column,
                     const Answer<Real>& answer) {
  if (column.enclosure.one_sided) {
    const std::string prefix = answer.columns.size() == 1 ? "" : column.name + "_";
    names.insert(names.end(), {prefix + "lower", prefix + "upper"});
  }
}

template <class Real>
void add_row_fields(std::vector<std::string>& fields, const ColumnAnswer<Real>& column,
                    std::size_t row) {
  fields.push_back(number_text(column.values[row]));
  if (!column.value_errors.empty()) {
    fields.push_back(number_text(column.value_errors[row]));
  }
  if (column.enclosure.one_sided) {
    fields.insert(fields.end(), {column.lower[row], column.upper[row]});
  }
}

template <class Real>
void print_value_rows(const Answer<Real>& answer) {
  std::vector<std::string> names{answer.x_name};
  std::vector<std::span<const Real>> columns{answer.query.at};
  for (const ColumnAnswer<Real>& column : answer.columns) {
    names.push_back(column.name + std::string(answer.query.order, '\''));
    columns.emplace_back(column.values);
    if (!column.value_errors.empty()) {
      names.push_back(column.name + "_error");
      columns.emplace_back(column.value_errors);
    }
    add_bound_names(names, column, answer);
  }
  print_csv_header(names);
  if constexpr (std::is_same_v<Real, double>) {
    if (!answer.query.as_dates && !answer.columns[0].enclosure.one_sided) {
      print_rows(columns);
      return;
    }
  }
  const auto x_text = x_writer(answer);
  for (std::size_t row = 0; row < answer.query.at.size(); ++row) {
    std::vector<std::string> fields{x_text(answer.query.at[row])};
    for (const ColumnAnswer<Real>& column : answer.columns) {
      add_row_fields(fields, column, row);
    }
    print_csv_line(fields);
  }
}

template <class Real>
void print_integral_row(const Answer<Real>& answer) {
  std::vector<std::string> names{"from", "to"};
  const auto x_text = x_writer(answer);
  std::vector<std::string> fields{x_text(answer.query.at[0]), x_text(answer.query.at[1])};
  for (const ColumnAnswer<Real>& column : answer.columns) {
    names.push_back(answer.columns.size() == 1 ? "integral" : column.name + "_integral");
    add_bound_names(names, column, answer);
    add_row_fields(fields, column, 0);
  }
  print_csv_header(names);
  print_csv_line(fields);
}

template <class Real>
void print_spot_rows(const Answer<Real>& answer) {
  const auto x_text = x_writer(answer);
  const bool several = answer.columns.size() > 1;
  std::vector<std::string> names{answer.x_name, several ? "value" : answer.columns[0].name,
                                 answer.x_name + "_end", "kind"};
  if (several) {
    names.emplace_back("column");
  }
  print_csv_header(names);
  for (const ColumnAnswer<Real>& column : answer.columns) {
    for (const Spot<Real>& spot : column.spots) {
      std::vector<std::string> fields{x_text(spot.place.from), number_text(spot.value),
                                      x_text(spot.place.to), std::string(spot.kind),
                                      csv_field(printable(column.name))};
      fields.resize(names.size());
      print_csv_line(fields);
    }
  }
}

}  // namespace

template <class Real>
void print_csv(const Answer<Real>& answer) {
  if (is_search(answer.query.quantity)) {
    print_spot_rows(answer);
  } else if (answer.query.quantity == Quantity::integral) {
    print_integral_row(answer);
  } else {
    print_value_rows(answer);
  }
}

template void print_csv(const Answer<double>&);
template void print_csv(const Answer<Real50>&);

}  // namespace splineref::reports
