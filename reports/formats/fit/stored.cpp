#include "reports/formats/fit/stored.hpp"

#include <limits>
#include <stdexcept>

#include "reports/formats/fit/json_keys.hpp"
#include "reports/input/messages.hpp"
#include "reports/input/numbers.hpp"
#include "reports/io/files.hpp"
#include "reports/io/json_reader.hpp"

namespace splineref::reports {
namespace {

using reference::Precision;
using validation::Arithmetic;

// An object of the file. A refusal names the path to its key: "columns/0/coefficients/values".
class StoredObject {
 public:
  StoredObject(JsonView value, const std::string& file, std::string path)
      : file_(file), path_(std::move(path)) {
    if (value.type() == JsonType::object) {
      value.for_each_member(
          [&](const std::string& key, JsonView each) { members_.insert_or_assign(key, each); });
    }
  }

  [[noreturn]] void refuse(const std::string& key, const std::string& cause) const {
    throw std::invalid_argument(file_ + ", key " + input::in_quotes(path_ + key) + ": " + cause);
  }

  bool has(const std::string& key) const { return members_.contains(key); }

  JsonView value(const std::string& key) const {
    if (!has(key)) {
      refuse(key, "it is missing");
    }
    return members_.at(key);
  }

  StoredObject object(const std::string& key) const {
    return {value(key), file_, path_ + key + "/"};
  }

  std::string text(const std::string& key) const {
    if (value(key).type() != JsonType::string) {
      refuse(key, "expected a string");
    }
    return value(key).text();
  }

  bool is_on(const std::string& key) const {
    if (has(key) && value(key).type() != JsonType::boolean) {
      refuse(key, "expected true or false");
    }
    return has(key) && value(key).is_true();
  }

  // The first if the key is absent.
  template <class Choice, class Names>
  Choice choice(const std::string& key, const Names& names) const {
    const auto found = has(key) ? std::find(names.begin(), names.end(), text(key)) : names.begin();
    if (found == names.end()) {
      refuse(key, input::in_quotes(text(key)) + " is not known to this release");
    }
    return static_cast<Choice>(found - names.begin());
  }
  template <class Choice>
  Choice choice(const std::string& key) const {
    return choice<Choice>(key, reference::names_of<Choice>());
  }

  // A list, or one number. None if the key is absent, and NaN for null.
  NumberList numbers(const std::string& key, Precision precision) const {
    NumberList list(precision);
    list.visit([&]<class Real>(std::vector<Real>& all) {
      const auto add = [&](JsonView item) {
        if (item.type() == JsonType::number || item.type() == JsonType::null) {
          all.emplace_back(item.type() == JsonType::number ? item.number() : std::nan(""));
          return;
        }
        try {
          all.push_back(input::read_number<Real>(item.text()));
        } catch (const std::invalid_argument& error) {
          refuse(key, error.what());
        }
      };
      if (has(key)) {
        value(key).type() == JsonType::array ? value(key).for_each_item(add) : add(value(key));
      }
    });
    return list;
  }

  std::optional<Wide> number(const std::string& key, Precision precision) const {
    const NumberList list = numbers(key, precision);
    return list.size() != 1 || isnan(list[0]) ? std::nullopt : std::optional(list[0]);
  }

 private:
  const std::string& file_;
  std::string path_;
  JsonObject members_;
};

validation::Fitted stored_spline(const StoredObject& column, validation::StoredSpline spline) {
  const Precision precision = precision_of(spline.arithmetic);
  const StoredObject within = column.object("coefficients");
  within.value("shape");
  column.value("knots");
  spline.shape = within.choice<Shape>("shape", shape_names);
  if (spline.shape != Shape::cubic) {
    column.value("tension");
  }
  for_each_list(
      [&](const char* key, NumberList& list) {
        list = (is_within_coefficients(key) ? within : column).numbers(key, precision);
      },
      spline.lists);
  // The library would pass over these, for the sake of callers who know nothing of them.
  if (const std::size_t count = spline.lists.left_slopes.size();
      count > 0 && count + 1 != spline.lists.knots.size()) {
    within.refuse("left_slopes", "expected one for each interval");
  }
  for (const auto& [key, is_on] : coefficient_switches) {
    spline.*is_on = within.is_on(key);
  }
  if (spline.arithmetic == Arithmetic::double_double) {
    const StoredObject words = column.object("low_words");
    for_each_list(
        [&](const char* key, const NumberList& high, NumberList& low) {
          low = words.numbers(key, precision);
          if (low.size() != high.size()) {
            column.refuse("low_words", "each coefficient needs one low word");
          }
        },
        spline.lists, spline.low_words);
  }
  spline.table_knots = column.numbers("table_knots", precision);
  spline.table_values = column.numbers("table_values", precision);
  try {
    return restored(std::move(spline));
  } catch (const std::logic_error& error) {
    column.refuse("coefficients", error.what());
  }
}

// `shared` has what the file says of all its splines.
ColumnAnswer stored_column(const StoredObject& column, const validation::StoredSpline& shared) {
  const validation::Fitted spline = stored_spline(column, shared);
  ColumnAnswer result{column.text("name"), spline};
  const auto figure = [&](const char* key) { return column.number(key, spline->precision()); };
  if (const auto iterations = figure("iterations")) {
    result.search = {static_cast<int>(std::clamp(static_cast<double>(*iterations), 0.0, 1e9)),
                     column.is_on("converged")};
  }
  if (const auto norm = figure("residual_norm")) {
    result.residuals = {*norm,
                        figure("standard_error"),
                        figure("standard_error_paper"),
                        figure("degrees_of_freedom"),
                        figure("lambda"),
                        figure("gcv"),
                        column.numbers("given_knots", spline->precision()).widened()};
    if (column.has("lambda") && !result.residuals->lambda) {  // written as null
      result.residuals->lambda = std::numeric_limits<double>::infinity();
    }
  }
  return result;
}

StoredObject checked_fit_document(const std::string& bytes, const std::string& name) {
  const std::string expected = name + ": not the output of `splineref fit --json`: ";
  try {
    StoredObject whole(JsonView::checked(bytes), name, "");
    if (!whole.has("format")) {
      throw std::invalid_argument(expected + "it has no key 'format'");
    }
    if (const std::string format = whole.text("format");
        format != fit_format && format != curve_format) {
      throw std::invalid_argument(expected + "its format is " + input::in_quotes(format) +
                                  ", and this release reads " + fit_format + " and " +
                                  curve_format);
    }
    return whole;
  } catch (const NotJson& error) {
    throw std::invalid_argument(expected + "it " + error.what());
  }
}

}  // namespace

StoredFit read_stored_fit(const std::filesystem::path& file) {
  const std::string name = input_name(file);
  const std::string bytes = read_file(file, std::size_t{1} << 30U);
  const StoredObject whole = checked_fit_document(bytes, name);
  whole.value("precision");
  const validation::StoredSpline shared{.arithmetic = whole.choice<Arithmetic>("precision"),
                                        .logs = whole.choice<validation::Logarithms>("log")};
  Answer answer{.x_name = whole.text("x_name"),
                .query = {},
                .x_kind = whole.choice<input::AxisKind>("x_kind", axis_kind_names),
                .method = whole.choice<reference::Method>("method"),
                .extrapolation = whole.choice<reference::Extrapolation>("extrapolate")};
  if (const auto bound = whole.number("error_bound", Precision::binary64)) {
    answer.proved = {whole.text("function"), static_cast<double>(*bound),
                     whole.is_on("error_is_relative")};
  }
  std::vector<StoredObject> columns;
  if (whole.has("columns") && whole.value("columns").type() == JsonType::array) {
    whole.value("columns").for_each_item([&](JsonView item) {
      columns.emplace_back(item, name, "columns/" + std::to_string(columns.size()) + "/");
    });
  }
  if (columns.empty()) {
    columns.push_back(whole);
  }
  for (const StoredObject& column : columns) {
    answer.columns.push_back(stored_column(column, shared));
  }
  return {name, std::move(answer), columns[0].object("coefficients").has("monotone")};
}

}  // namespace splineref::reports
