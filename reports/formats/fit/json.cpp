// An answer as JSON. fit.md describes the keys.

#include <array>

#include "reports/formats/fit/answer.hpp"
#include "reports/formats/fit/double_double.hpp"
#include "reports/formats/fit/json_keys.hpp"
#include "reports/formats/fit/json_stream.hpp"

namespace splineref::reports {
namespace {

using reference::Real50;

template <class Real>
void write_query(JsonStream& json, const Answer<Real>& answer) {
  constexpr std::array names{"values", "integral", "solutions", "extrema", "inflections"};
  json.key("precision")
      .value(answer.columns[0].unrounded ? double_double_name : name(precision_of<Real>));
  json.key("x_name").value(answer.x_name);
  if (answer.x_kind != input::AxisKind::numbers) {
    json.key("x_kind").value(axis_kind_names.at(static_cast<std::size_t>(answer.x_kind)));
  }
  json.key("quantity").value(names.at(static_cast<std::size_t>(answer.query.quantity)));
  if (answer.query.quantity == Quantity::values) {
    json.key("derivative").value(answer.query.order);
  }
}

// With --dates, the same again as text.
template <class Real>
void write_places(JsonStream& json, const std::string& key, const std::vector<Real>& places,
                  const Answer<Real>& answer) {
  json.key(key).value(places);
  if (answer.query.as_dates) {
    const auto date = x_writer(answer);
    json.key(key + "_dates");
    print_list(places, [&](const Real& x) { print_json(date(x)); });
  }
}

template <class Real>
void write_spots(JsonStream& json, const std::vector<Spot<Real>>& spots,
                 const Answer<Real>& answer) {
  std::vector<Real> from;
  std::vector<Real> to;
  std::vector<Real> values;
  std::vector<std::string_view> kinds;
  for (const Spot<Real>& spot : spots) {
    from.push_back(spot.place.from);
    to.push_back(spot.place.to);
    values.push_back(spot.value);
    kinds.push_back(spot.kind);
  }
  write_places(json, "at", from, answer);
  json.key("values").value(values);
  write_places(json, "at_end", to, answer);
  json.key("kinds").value(kinds);
}

void write_low_words(JsonStream& json, const Coefficients<double>& low) {
  json.key("low_words").open('{');
  json.key("knots").value(low.knots);
  json.key("tension").value(low.tension);
  for (const auto& [key, member] : coefficient_lists<double>) {
    json.key(key).value(low.*member);
  }
  json.close();
}

template <class Real>
void write_spline(JsonStream& json, const ColumnAnswer<Real>& column) {
  const auto list = [&](const char* key, const std::vector<Real>& values) {
    if (!values.empty()) {
      json.key(key).value(values);
    }
  };
  Coefficients<Real> coefficients = column.fit.coefficients();
  if constexpr (std::is_same_v<Real, double>) {
    if (column.unrounded) {
      CoefficientWords words = words_of(column.unrounded->fit);
      write_low_words(json, words.low);
      coefficients = std::move(words.high);
    }
  }
  list("knots", coefficients.knots);
  json.key("coefficients").open('{');
  json.key("shape").value(shape_names.at(static_cast<std::size_t>(coefficients.shape)));
  for (const auto& [key, member] : coefficient_lists<Real>) {
    list(key, coefficients.*member);
  }
  for (const auto& [key, member] : coefficient_switches<Real>) {
    json.key(key).value(coefficients.*member);
  }
  json.close();
  list("tension", coefficients.tension);
  list("table_knots", column.axes.knots);
  list("table_values", column.axes.values);
  if (column.search) {
    json.key("iterations").value(column.search->iterations);
    json.key("converged").value(column.search->converged);
  }
}

template <class Real>
void write_statistics(JsonStream& json, const Residuals<Real>& residuals,
                      const ColumnAnswer<Real>& column) {
  json.key("residual_norm").value(residuals.norm);
  json.key("standard_error").value(residuals.standard_error);
  json.key("standard_error_paper").value(residuals.standard_error_paper);
  json.key("degrees_of_freedom").value(residuals.degrees_of_freedom);
  if (residuals.lambda) {
    json.key("lambda").value(residuals.lambda);
    json.key("gcv").value(residuals.gcv);
  }
  if (!residuals.knots.empty() && residuals.knots.size() != column.fit.intervals() + 1) {
    json.key("given_knots").value(residuals.knots);
  }
  if (!column.value_errors.empty()) {
    json.key("value_errors").value(column.value_errors);
  }
  if (!column.covariance.empty()) {
    json.key("covariance").open('[');
    for (const std::vector<Real>& row : column.covariance) {
      json.item().value(row);
    }
    json.close();
  }
}

template <class Real>
void write_fit_column(JsonStream& json, const Answer<Real>& answer,
                      const ColumnAnswer<Real>& column) {
  json.key("name").value(column.name);
  if (is_search(answer.query.quantity)) {
    write_spots(json, column.spots, answer);
  } else {
    write_places(json, "at", answer.query.at, answer);
    json.key("values").value(column.values);
  }
  if (column.enclosure.one_sided) {
    json.key("lower");
    print_list(column.lower, print_number<Real>);
    json.key("upper");
    print_list(column.upper, print_number<Real>);
  }
  write_spline(json, column);
  if (column.residuals) {
    write_statistics(json, *column.residuals, column);
  }
}

template <class Real>
void write_fit_columns(JsonStream& json, const Answer<Real>& answer) {
  json.key("columns").open('[');
  for (const ColumnAnswer<Real>& column : answer.columns) {
    json.item().open('{');
    write_fit_column(json, answer, column);
    json.close();
  }
  json.close();
}

}  // namespace

template <class Real>
void print_fit_json(const Answer<Real>& answer) {
  JsonStream json;
  json.open('{');
  json.key("format").value(fit_format);
  json.key("method").value(name(answer.method));
  json.key("extrapolate").value(name(answer.extrapolation));
  if (const auto logs = answer.columns.front().axes.logs; logs != validation::Logarithms::none) {
    json.key("log").value(name(logs));
  }
  write_query(json, answer);
  write_fit_column(json, answer, answer.columns.front());
  if (answer.columns.size() > 1) {
    write_fit_columns(json, answer);
  }
  json.close();
}

template <class Real>
void print_curve_json(const Answer<Real>& answer, std::string_view parameter, bool closed) {
  JsonStream json;
  json.open('{');
  json.key("format").value(curve_format);
  json.key("parameter").value(parameter);
  json.key("closed").value(closed);
  write_query(json, answer);
  write_fit_columns(json, answer);
  json.close();
}

template void print_fit_json(const Answer<double>&);
template void print_fit_json(const Answer<Real50>&);
template void print_curve_json(const Answer<double>&, std::string_view, bool);
template void print_curve_json(const Answer<Real50>&, std::string_view, bool);

}  // namespace splineref::reports
