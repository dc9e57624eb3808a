// What `fit` and `curve` were asked, and what they found, ready to be written.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "reference/oracle/enclosure.hpp"
#include "reports/input/dates.hpp"
#include "validation/methods/fitted_spline.hpp"

namespace splineref::reports {

using reference::NumberList;
using reference::Wide;

enum class Quantity { values, integral, solutions, extrema, inflections };

// These three are found at places of the spline's choosing.
constexpr bool is_search(Quantity quantity) {
  return quantity != Quantity::values && quantity != Quantity::integral;
}

struct Query {
  Quantity quantity = Quantity::values;
  int order = 0;          // of the derivative
  NumberList at{};        // for an integral, its two limits
  std::size_t grid = 0;   // if not 0, `at` is still to be laid out
  Wide level{};           // to solve for
  bool as_dates = false;  // x is to be printed so
};

// Where a search found something. Each list has an entry for each find.
struct Spots {
  NumberList from{};
  NumberList to{};
  NumberList values{};
  // "point", "stretch", "minimum", "maximum" or "inflection"
  std::vector<std::string_view> kinds{};
};

struct ColumnAnswer {
  std::string name;
  validation::Fitted fit;
  // From the fitter, or from the file of a stored fit.
  std::optional<validation::SearchOutcome> search{};
  std::optional<validation::Residuals> residuals{};
  bool has_value_errors = false;
  std::vector<NumberList> covariance{};  // where it is wanted
  reference::Enclosure enclosure{};      // with --enclose

  NumberList values{};  // one for each of Query::at, or the integral
  Spots spots{};
  NumberList value_errors{};
  std::vector<std::string> lower{};  // of each value, as decimal text that is rounded outwards
  std::vector<std::string> upper{};
};

// What `tabulate` proved of its spline.
struct ProvedBound {
  std::string function;
  double bound;
  bool relative;
};

struct Answer {
  std::string x_name;
  Query query;
  std::vector<ColumnAnswer> columns{};
  input::AxisKind x_kind = input::AxisKind::numbers;
  reference::Method method = reference::Method::cubic;
  reference::Extrapolation extrapolation = reference::Extrapolation::error;
  std::optional<ProvedBound> proved{};

  // The same for every column.
  reference::Precision precision() const { return columns.front().fit->precision(); }
  validation::Logarithms logarithms() const { return columns.front().fit->logarithms(); }
};

// The derivative of that order at each point.
NumberList values_at(const validation::FittedSpline& fit, const NumberList& at, int order);

// Fills in the column's values or spots.
void answer_query(ColumnAnswer& column, const Query& query);

// Writes item i of a list of this answer's x as a number, or as a date if that was asked for.
std::function<std::string(const NumberList& x, std::size_t i)> x_writer(const Answer& answer);

void print_csv(const Answer& answer);

// Format splineref-fit/1.
void write_fit_json(const Answer& answer, const std::function<void(std::string_view)>& sink);

// Format splineref-curve/1.
void print_curve_json(const Answer& answer, std::string_view parameter, bool closed);

}  // namespace splineref::reports
