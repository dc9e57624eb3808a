// An answer as JSON. fit.md describes the keys.

#include <array>

#include "reports/formats/fit/answer.hpp"
#include "reports/formats/fit/json_keys.hpp"
#include "reports/formats/fit/number_text.hpp"
#include "reports/io/console.hpp"
#include "reports/io/json_writer.hpp"

namespace splineref::reports {
namespace {

class AnswerWriter {
 public:
  AnswerWriter(const Answer& answer, std::string_view format,
               const std::function<void(std::string_view)>& sink)
      : json(2, sink), answer_(answer), precision_(answer.precision()) {
    json.object(JsonLayout::lines).key("format").string(format);
  }

  JsonWriter json;

  void write_query() {
    constexpr std::array names{"values", "integral", "solutions", "extrema", "inflections"};
    json.key("precision").string(name(answer_.columns[0].fit->arithmetic()));
    json.key("x_name").string(answer_.x_name);
    if (answer_.x_kind != input::AxisKind::numbers) {
      json.key("x_kind").string(axis_kind_names.at(static_cast<std::size_t>(answer_.x_kind)));
    }
    json.key("quantity").string(names.at(static_cast<std::size_t>(answer_.query.quantity)));
    if (answer_.query.quantity == Quantity::values) {
      json.key("derivative").literal(std::to_string(answer_.query.order));
    }
  }

  void write_column(const ColumnAnswer& column) {
    json.key("name").string(column.name);
    if (is_search(answer_.query.quantity)) {
      write_places("at", column.spots.from);
      write_list("values", column.spots.values);
      write_places("at_end", column.spots.to);
      json.key("kinds").list(JsonLayout::spaced, column.spots.kinds,
                             [&](std::string_view kind) { json.string(kind); });
    } else {
      write_places("at", answer_.query.at);
      write_list("values", column.values);
    }
    if (column.enclosure.one_sided) {
      const auto write_bound = [&](const std::string& text) { write_number(text); };
      json.key("lower").list(JsonLayout::spaced, column.lower, write_bound);
      json.key("upper").list(JsonLayout::spaced, column.upper, write_bound);
    }
    write_spline(column.fit->stored());
    if (column.search) {
      json.key("iterations").literal(std::to_string(column.search->iterations));
      json.key("converged").boolean(column.search->converged);
    }
    if (column.residuals) {
      write_statistics(*column.residuals, column);
    }
  }

  void write_columns() {
    json.key("columns").list(JsonLayout::lines, answer_.columns, [&](const ColumnAnswer& column) {
      json.object(JsonLayout::lines);
      write_column(column);
      json.close();
    });
  }

 private:
  // A number that is not finite is null, and one of 50 digits is a string.
  void write_number(const std::string& text) {
    if (text == "nan" || text.ends_with("inf")) {
      json.literal("null");
    } else if (precision_ == reference::Precision::binary64) {
      json.literal(text);
    } else {
      json.string(text);
    }
  }

  void write_figure(std::string_view key, const std::optional<Wide>& figure) {
    json.key(key);
    write_number(figure ? number_text(*figure, precision_) : "nan");
  }

  void write_numbers(const NumberList& list) {
    json.array(JsonLayout::spaced);
    for (std::size_t i = 0, count = list.size(); i < count; ++i) {
      write_number(number_text(list, i));
    }
    json.close();
  }

  void write_list(std::string_view key, const NumberList& list) {
    json.key(key);
    write_numbers(list);
  }

  void write_unless_empty(std::string_view key, const NumberList& list) {
    if (!list.empty()) {
      write_list(key, list);
    }
  }

  // With --dates, the same again as text.
  void write_places(const std::string& key, const NumberList& places) {
    write_list(key, places);
    if (answer_.query.as_dates) {
      const auto date = x_writer(answer_);
      json.key(key + "_dates").array(JsonLayout::spaced);
      for (std::size_t i = 0; i < places.size(); ++i) {
        json.string(date(places, i));
      }
      json.close();
    }
  }

  void write_spline(const validation::StoredSpline& spline) {
    if (spline.arithmetic == validation::Arithmetic::double_double) {
      json.key("low_words").object(JsonLayout::lines);
      for_each_list([&](const char* key, const NumberList& list) { write_list(key, list); },
                    spline.low_words);
      json.close();
    }
    write_list("knots", spline.lists.knots);
    json.key("coefficients").object(JsonLayout::lines);
    json.key("shape").string(shape_names.at(static_cast<std::size_t>(spline.shape)));
    for_each_list(
        [&](const char* key, const NumberList& list) {
          if (is_within_coefficients(key)) {
            write_unless_empty(key, list);
          }
        },
        spline.lists);
    for (const auto& [key, is_on] : coefficient_switches) {
      json.key(key).boolean(spline.*is_on);
    }
    json.close();
    write_unless_empty("tension", spline.lists.tension);
    write_unless_empty("table_knots", spline.table_knots);
    write_unless_empty("table_values", spline.table_values);
  }

  void write_statistics(const validation::Residuals& residuals, const ColumnAnswer& column) {
    write_figure("residual_norm", residuals.norm);
    write_figure("standard_error", residuals.standard_error);
    write_figure("standard_error_paper", residuals.standard_error_paper);
    write_figure("degrees_of_freedom", residuals.degrees_of_freedom);
    if (residuals.lambda) {
      write_figure("lambda", residuals.lambda);
      write_figure("gcv", residuals.gcv);
    }
    if (residuals.knots.size() != column.fit->intervals() + 1) {
      write_unless_empty("given_knots", NumberList(precision_, residuals.knots));
    }
    write_unless_empty("value_errors", column.value_errors);
    if (!column.covariance.empty()) {
      json.key("covariance").list(JsonLayout::lines, column.covariance, [&](const NumberList& row) {
        write_numbers(row);
      });
    }
  }

  const Answer& answer_;
  reference::Precision precision_;
};

}  // namespace

void write_fit_json(const Answer& answer, const std::function<void(std::string_view)>& sink) {
  AnswerWriter writer(answer, fit_format, sink);
  writer.json.key("method").string(name(answer.method));
  writer.json.key("extrapolate").string(name(answer.extrapolation));
  if (answer.logarithms() != validation::Logarithms::none) {
    writer.json.key("log").string(name(answer.logarithms()));
  }
  if (answer.proved) {
    writer.json.key("function").string(answer.proved->function);
    writer.json.key("error_bound").literal(number_text(answer.proved->bound));
    writer.json.key("error_is_relative").boolean(answer.proved->relative);
  }
  writer.write_query();
  writer.write_column(answer.columns.front());
  if (answer.columns.size() > 1) {
    writer.write_columns();
  }
  writer.json.close();
}

void print_curve_json(const Answer& answer, std::string_view parameter, bool closed) {
  AnswerWriter writer(answer, curve_format, print);
  writer.json.key("parameter").string(parameter);
  writer.json.key("closed").boolean(closed);
  writer.write_query();
  writer.write_columns();
  writer.json.close();
}

}  // namespace splineref::reports
