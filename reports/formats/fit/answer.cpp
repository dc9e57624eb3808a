#include "reports/formats/fit/answer.hpp"

#include "reports/formats/fit/number_text.hpp"
#include "reports/input/long_vector.hpp"

namespace splineref::reports {

NumberList values_at(const validation::FittedSpline& fit, const NumberList& at, int order) {
  NumberList values(fit.precision());
  values.visit([&](auto& room) {
    input::reserve_long(room, at.size());
    room.resize(at.size());
  });
  fit.evaluate(at, values, order);
  return values;
}

void answer_query(ColumnAnswer& column, const Query& query) {
  const validation::FittedSpline& fit = *column.fit;
  const NumberList none(fit.precision());
  Spots& spots = column.spots = {none, none, none};
  const auto add = [&](const Place<Wide>& place, const Wide& value, std::string_view kind) {
    spots.from.push_back(place.from);
    spots.to.push_back(place.to);
    spots.values.push_back(value);
    spots.kinds.push_back(kind);
  };
  switch (query.quantity) {
    case Quantity::values:
      column.values = values_at(fit, query.at, query.order);
      break;
    case Quantity::integral:
      column.values = NumberList(fit.precision(), {fit.integral(query.at[0], query.at[1])});
      break;
    case Quantity::solutions:
      for (const Place<Wide>& place : fit.solve(query.level)) {
        add(place, query.level, place.is_point() ? "point" : "stretch");
      }
      break;
    case Quantity::extrema:
      for (const Extremum<Wide>& turn : fit.extrema()) {
        add(turn.place, turn.value, turn.is_maximum ? "maximum" : "minimum");
      }
      break;
    case Quantity::inflections:
      for (const Place<Wide>& place : fit.inflections()) {
        add(place, fit.derivative(place.from, 0, reference::Side::right), "inflection");
      }
      break;
  }
}

std::function<std::string(const NumberList&, std::size_t)> x_writer(const Answer& answer) {
  if (!answer.query.as_dates) {
    return [](const NumberList& x, std::size_t i) { return number_text(x, i); };
  }
  std::vector<double> days = answer.query.at.nearest_doubles();
  for (const ColumnAnswer& column : answer.columns) {
    for (const NumberList* places : {&column.spots.from, &column.spots.to}) {
      std::ranges::copy(places->nearest_doubles(), std::back_inserter(days));
    }
  }
  return [write = input::DateWriter(answer.x_kind, days)](const NumberList& x, std::size_t i) {
    return write(x.visit([&](const auto& numbers) { return static_cast<double>(numbers[i]); }));
  };
}

}  // namespace splineref::reports
