// FittedSpline over the library's templates. Only fit_double.cpp and its two fellows include this.
#pragma once

#include <algorithm>
#include <memory>
#include <stdexcept>
#include <type_traits>
#include <utility>
#include <vector>

#include <splineref/curve.hpp>
#include <splineref/double_double.hpp>

#include "validation/methods/fitters_in.hpp"
#include "validation/methods/library_fit.hpp"

namespace splineref::validation {

template <Arithmetic Kind>
class SplineIn final : public FittedSpline {
 public:
  static constexpr bool two_words = Kind == Arithmetic::double_double;
  using Number = typename FittersIn<Kind>::Number;
  using Real = std::conditional_t<two_words, DoubleDouble, Number>;

  explicit SplineIn(LibraryFit<Real> fit, Axes<Real> axes = {})
      : fit_(std::move(fit)), axes_(std::move(axes)) {}

  static Fitted made(LibraryFit<Real> fit, Axes<Real> axes = {}) {
    return std::make_shared<const SplineIn>(std::move(fit), std::move(axes));
  }

  static std::vector<Real> reals(NumberList list) {
    if (list.empty()) {
      return {};
    }
    if constexpr (two_words) {
      return double_double(list.as<double>());
    } else {
      return std::move(list.as<Number>());
    }
  }

  static std::vector<Number> nearest(std::vector<Real> list) {
    if constexpr (two_words) {
      return std::vector<Number>(list.begin(), list.end());
    } else {
      return list;
    }
  }

  Arithmetic arithmetic() const override { return Kind; }
  Logarithms logarithms() const override { return axes_.logs; }

  Fitted extrapolated(Extrapolation mode) const override {
    LibraryFit<Real> fit = fit_;
    fit.extrapolate(mode);
    return made(std::move(fit), axes_);
  }

  Wide front() const override { return Wide(static_cast<Number>(axes_.x_of(s().front()))); }
  Wide back() const override { return Wide(static_cast<Number>(axes_.x_of(s().back()))); }
  std::size_t intervals() const override { return s().intervals(); }

  double derivative(double x, int order, Side side) const override {
    return static_cast<double>(derivative_at(argument(Real(x)), order, side));
  }
  Wide derivative(const Wide& x, int order, Side side) const override {
    return exact(derivative_at(argument(x), order, side));
  }

  void evaluate(std::span<const double> at, std::span<double> values, int order) const override {
    evaluate_batch(at, values, order);
  }
  void evaluate(const NumberList& at, NumberList& values, int order) const override {
    evaluate_batch<Number>(at.as<Number>(), values.as<Number>(), order);
  }

  std::vector<Place<Wide>> solve(const Wide& level) const override {
    return in_x(s().solve(axes_.v_of(real(level))));
  }

  std::vector<Extremum<Wide>> extrema() const override {
    std::vector<Extremum<Wide>> turns;
    for (const auto& [place, value, is_maximum] : s().extrema()) {
      turns.push_back({in_x(place), exact(axes_.y_of(axes_.x_of(place.from), value)), is_maximum});
    }
    return turns;
  }

  Wide integral(const Wide& from, const Wide& to) const override {
    return exact(s().integral(argument(from), argument(to)));
  }
  std::vector<Place<Wide>> inflections() const override { return in_x(s().inflections()); }
  std::vector<std::size_t> extraneous_inflections() const override {
    return splineref::extraneous_inflections(s());
  }
  std::vector<Wide> chord_deviations() const override {
    return exact(splineref::chord_deviations(s()));
  }
  Shape shape() const override { return s().shape(); }
  NumberList knots() const override { return nearest(s().coefficients().knots); }
  Wide tension(std::size_t interval) const override { return exact(s().tension(interval)); }

  NumberList in_table_units(NumberList at) const override {
    if (!logs_x(axes_.logs)) {
      return at;
    }
    const Axes<Number> axes{axes_.logs, nearest(axes_.knots)};
    // std::log is not correctly rounded, so `axes` can miss a double-double knot that was rounded.
    const std::vector<Real> unrounded = two_words ? s().coefficients().knots : std::vector<Real>();
    const auto rounded = [](const Real& knot) { return static_cast<Number>(knot); };
    for (Number& u : at.as<Number>()) {
      const auto knot = std::ranges::lower_bound(unrounded, u, {}, rounded);
      const bool is_knot = knot != unrounded.end() && rounded(*knot) == u;
      u = is_knot ? rounded(axes_.x_of(*knot)) : axes.x_of(u);
    }
    return at;
  }

  StoredSpline stored() const override {
    Coefficients<Real> whole = s().coefficients();
    StoredSpline result{.arithmetic = Kind,
                        .shape = whole.shape,
                        .monotone = whole.monotone,
                        .periodic = whole.periodic,
                        .straight = whole.straight,
                        .logs = axes_.logs,
                        .table_knots = nearest(axes_.knots),
                        .table_values = nearest(axes_.values)};
    const auto split = [](const char* /*name*/, std::vector<Real>& list, NumberList& high,
                          [[maybe_unused]] NumberList& low) {
      if constexpr (two_words) {
        for (const DoubleDouble& number : list) {
          low.as<double>().push_back(number.low());
        }
      }
      high = nearest(std::move(list));
    };
    for_each_list(split, whole, result.lists, result.low_words);
    return result;
  }

  static Fitted restored(StoredSpline stored) {
    Coefficients<Real> whole{.shape = stored.shape,
                             .monotone = stored.monotone,
                             .periodic = stored.periodic,
                             .straight = stored.straight};
    const auto join = [](const char* /*name*/, std::vector<Real>& list, NumberList& high,
                         const NumberList& low) {
      list = reals(std::move(high));
      for (std::size_t i = 0; two_words && i < list.size(); ++i) {
        list[i] += low.as<Number>().at(i);
      }
    };
    for_each_list(join, whole, stored.lists, stored.low_words);
    return made({Spline<Real>(whole)},
                {stored.logs, reals(stored.table_knots), reals(stored.table_values)});
  }

  std::optional<SearchOutcome> search() const override { return fit_.search; }

  std::optional<Residuals> residuals() const override {
    const auto shared = [&](const auto& fit) {
      return Residuals{.norm = exact(fit.residual_norm()),
                       .standard_error = exact(fit.standard_error()),
                       .degrees_of_freedom = exact(fit.degrees_of_freedom()),
                       .lambda = fit_.smoothed ? std::optional(exact(fit.lambda())) : std::nullopt,
                       .gcv = exact(fit.gcv())};
    };
    if (!fit_.least_squares) {
      return fit_.smoothing ? std::optional(shared(*fit_.smoothing)) : std::nullopt;
    }
    Residuals result = shared(*fit_.least_squares);
    result.standard_error_paper = exact(fit_.least_squares->standard_error_paper());
    result.knots = exact(fit_.least_squares->knots());
    return result;
  }

  NumberList value_errors(const NumberList& at) const override {
    std::vector<Number> errors;
    errors.reserve(at.size());
    for (const Number& x : at.as<Number>()) {
      const Real u = axes_.u_of(x);
      const Real error = fit_.smoothing ? fit_.smoothing->value_error(u)
                                        : fit_.least_squares.value().value_error(u);
      errors.push_back(static_cast<Number>(
          logs_y(axes_.logs) ? error * derivative_at(x, 0, Side::right) : error));
    }
    return errors;
  }

  std::vector<NumberList> covariance() const override {
    std::vector<NumberList> rows;
    if (fit_.least_squares) {
      for (std::vector<Real>& row : fit_.least_squares->covariance()) {
        rows.emplace_back(nearest(std::move(row)));
      }
    }
    return rows;
  }

  std::vector<BarelyDetermined> weak_stretches() const override {
    std::vector<BarelyDetermined> stretches;
    if (fit_.least_squares) {
      for (const auto& [from, to, factor] : fit_.least_squares->weak_stretches()) {
        stretches.push_back({exact(axes_.x_of(from)), exact(axes_.x_of(to)), exact(factor)});
      }
    }
    return stretches;
  }

  NumberList leave_one_out_errors() const override {
    return nearest(fit_.smoothing ? fit_.smoothing->leave_one_out_errors() : std::vector<Real>());
  }

 private:
  const Spline<Real>& s() const { return fit_.spline; }

  static Wide exact(const Real& number) {
    if constexpr (two_words) {
      const bool one_word = number.low() == 0 || !std::isfinite(number.high());
      return one_word ? Wide(number.high()) : Wide(number.high()) + number.low();
    } else {
      return Wide(number);
    }
  }
  static std::optional<Wide> exact(const std::optional<Real>& number) {
    return number ? std::optional(exact(*number)) : std::nullopt;
  }
  static std::vector<Wide> exact(const std::vector<Real>& list) {
    std::vector<Wide> result(list.size());
    std::ranges::transform(list, result.begin(), [](const Real& number) { return exact(number); });
    return result;
  }

  static Real real(const Wide& number) {
    auto high = static_cast<Number>(number);
    if constexpr (two_words) {
      return number == high || !std::isfinite(high)
                 ? Real(high)
                 : Real(high) + static_cast<double>(number - high);
    } else {
      return high;
    }
  }

  // A curve's last parameter may be no double, and the nearest one may lie just beyond it.
  Real argument(const Real& x) const {
    const bool past_end =
        two_words && !logs_x(axes_.logs) && x > s().back() && x == static_cast<Number>(s().back());
    return past_end ? s().back() : x;
  }
  Real argument(const Wide& x) const { return argument(real(x)); }

  Real derivative_at(const Real& x, int order, Side side) const {
    return axes_.derivative(
        [&](const Real& u, int k) { return s().derivative(u, k, library_side(side)); }, x, order);
  }

  template <class Given>
  void evaluate_batch(std::span<const Given> at, std::span<Given> values, int order) const {
    if constexpr (std::is_same_v<Given, Real>) {
      if (axes_.logs == Logarithms::none) {
        s().evaluate(at, values, order);
        return;
      }
    }
    if (at.size() != values.size()) {
      throw std::invalid_argument("a batch needs room for one value at each point");
    }
    constexpr std::size_t slice = 1024;  // so that a long grid takes no more memory than in double
    std::vector<Real> part;
    for (std::size_t done = 0; done < at.size(); done += slice) {
      part.clear();
      for (const Given& x : at.subspan(done, std::min(slice, at.size() - done))) {
        part.push_back(argument(Real(x)));
      }
      if (axes_.logs == Logarithms::none) {
        s().evaluate(part, part, order);
      } else {
        std::ranges::for_each(part, [&](Real& x) { x = derivative_at(x, order, Side::right); });
      }
      std::ranges::transform(part, &values[done], [](const Real& y) { return Given(y); });
    }
  }

  Place<Wide> in_x(const Place<Real>& place) const {
    return {exact(axes_.x_of(place.from)), exact(axes_.x_of(place.to))};
  }
  std::vector<Place<Wide>> in_x(const std::vector<Place<Real>>& places) const {
    std::vector<Place<Wide>> result(places.size());
    std::ranges::transform(places, result.begin(), [&](const auto& place) { return in_x(place); });
    return result;
  }

  LibraryFit<Real> fit_;
  Axes<Real> axes_;
};

template <Arithmetic Kind>
Fitted FittersIn<Kind>::fit(const BasicProblem<Number>& problem) {
  if constexpr (SplineIn<Kind>::two_words) {
    return fit_in_logarithms(problem, Logarithms::none);
  } else {
    return SplineIn<Kind>::made(library_fit(problem));
  }
}

template <Arithmetic Kind>
Fitted FittersIn<Kind>::fit_in_logarithms(BasicProblem<Number> problem, Logarithms logs) {
  const auto fitted = [&](auto in_real) {
    auto axes = take_logarithms(in_real, logs);
    return SplineIn<Kind>::made(library_fit(in_real), std::move(axes));
  };
  if constexpr (SplineIn<Kind>::two_words) {
    return fitted(reference::converted<DoubleDouble>(problem));
  } else {
    return fitted(std::move(problem));
  }
}

template <Arithmetic Kind>
FittedPath FittersIn<Kind>::fit_path(const std::vector<NumberList>& coordinates,
                                     const CurveOptions& options) {
  std::vector<std::vector<typename SplineIn<Kind>::Real>> points(coordinates.size());
  std::ranges::transform(coordinates, points.begin(), SplineIn<Kind>::reals);
  const auto path = curve(points, options);
  FittedPath result{SplineIn<Kind>::nearest(path.parameters), {}};
  for (const auto& coordinate : path.coordinates) {
    result.coordinates.push_back(SplineIn<Kind>::made({coordinate}));
  }
  return result;
}

template <Arithmetic Kind>
Fitted FittersIn<Kind>::restored(StoredSpline stored) {
  return SplineIn<Kind>::restored(std::move(stored));
}

}  // namespace splineref::validation
