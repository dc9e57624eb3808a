// A fitted spline as one compiled class, whatever its scalar. The library's templates end here:
// nothing above this room includes its spline or instantiates a fitter.
#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include <splineref/coefficients.hpp>
#include <splineref/curve_options.hpp>
#include <splineref/place.hpp>

#include "validation/methods/logarithms.hpp"
#include "validation/methods/vocabulary.hpp"

namespace splineref::validation {

// What a fit computes in.
enum class Arithmetic { binary64, double_double, digits50 };

constexpr std::string_view name(Arithmetic arithmetic) {
  return reference::spelling::of(arithmetic, std::array{"double", "double-double", "50"});
}

// What it takes and gives: double-double takes doubles, and gives the nearest ones.
constexpr Precision precision_of(Arithmetic arithmetic) {
  return arithmetic == Arithmetic::digits50 ? Precision::digits50 : Precision::binary64;
}

constexpr Arithmetic arithmetic_of(Precision precision) {
  return precision == Precision::digits50 ? Arithmetic::digits50 : Arithmetic::binary64;
}

// How well a fit that does not interpolate matches its rows. With logarithms, it is in those.
struct Residuals {
  Wide norm;                                   // √(Σ w·r²)
  std::optional<Wide> standard_error{};        // divisor n − df, where that is positive
  std::optional<Wide> standard_error_paper{};  // divisor n − 2l, likewise
  std::optional<Wide> degrees_of_freedom{};    // missing only from a fit that 0.1.0 stored
  std::optional<Wide> lambda{};                // if it is smoothed
  std::optional<Wide> gcv{};
  std::vector<Wide> knots{};  // of least squares, as given or chosen; the spline may have more
};

// Between these knots, the standard error of the fit reaches `factor` times that of one row.
struct BarelyDetermined {
  Wide from;
  Wide to;
  Wide factor;
};

// The lists of Coefficients.
struct CoefficientLists {
  NumberList knots{}, tension{}, values{}, left_bends{}, right_bends{}, residues{}, rises{},
      left_slopes{}, right_slopes{};
};

// Calls visit(name, list…) with the same list of each argument, a Coefficients or CoefficientLists.
template <class Visit, class... Sets>
void for_each_list(const Visit& visit, Sets&... sets) {
  visit("knots", sets.knots...);
  visit("tension", sets.tension...);
  visit("values", sets.values...);
  visit("left_bends", sets.left_bends...);
  visit("right_bends", sets.right_bends...);
  visit("residues", sets.residues...);
  visit("rises", sets.rises...);
  visit("left_slopes", sets.left_slopes...);
  visit("right_slopes", sets.right_slopes...);
}

// Enough to rebuild a spline that evaluates the same, bit for bit. Each list has the precision of
// the arithmetic.
struct StoredSpline {
  Arithmetic arithmetic = Arithmetic::binary64;
  Shape shape = Shape::cubic;
  bool monotone = false;
  bool periodic = false;
  bool straight = false;
  CoefficientLists lists{};
  CoefficientLists low_words{};  // in double-double: each coefficient is the sum of its two words
  Logarithms logs = Logarithms::none;
  NumberList table_knots{};  // those of Axes
  NumberList table_values{};
};

class FittedSpline;
using Fitted = std::shared_ptr<const FittedSpline>;

// Immutable, and safe to share between threads. Its members are those of the library's Spline, and
// throw as those do.
//
// A Wide argument is rounded to the arithmetic, and a Wide result is exact. A NumberList has the
// precision of the arithmetic. With logarithms, x and y are in the table's units unless a member
// says otherwise.
class FittedSpline {
 public:
  virtual ~FittedSpline() = default;

  virtual Arithmetic arithmetic() const = 0;
  Precision precision() const { return precision_of(arithmetic()); }
  virtual Logarithms logarithms() const = 0;
  [[nodiscard]] virtual Fitted extrapolated(Extrapolation mode) const = 0;

  // The first and the last knot, rounded to the precision.
  virtual Wide front() const = 0;
  virtual Wide back() const = 0;
  virtual std::size_t intervals() const = 0;

  double value(double x) const { return derivative(x, 0, Side::right); }
  virtual double derivative(double x, int order, Side side) const = 0;
  virtual Wide derivative(const Wide& x, int order, Side side) const = 0;
  virtual void evaluate(std::span<const double> at, std::span<double> values, int order) const = 0;
  virtual void evaluate(const NumberList& at, NumberList& values, int order) const = 0;

  virtual std::vector<Place<Wide>> solve(const Wide& level) const = 0;
  virtual std::vector<Extremum<Wide>> extrema() const = 0;

  // With logarithms, these are of the spline in those.
  virtual Wide integral(const Wide& from, const Wide& to) const = 0;
  virtual std::vector<Place<Wide>> inflections() const = 0;
  virtual std::vector<std::size_t> extraneous_inflections() const = 0;
  virtual std::vector<Wide> chord_deviations() const = 0;
  virtual Shape shape() const = 0;
  virtual NumberList knots() const = 0;
  virtual Wide tension(std::size_t interval) const = 0;
  Coefficients<Wide> coefficients() const;
  // From those units to the table's, in which each knot is exact.
  virtual NumberList in_table_units(NumberList at) const = 0;

  virtual StoredSpline stored() const = 0;

  // What the fitter found on the way. A spline that was stored has none of it.
  virtual std::optional<SearchOutcome> search() const = 0;
  virtual std::optional<Residuals> residuals() const = 0;
  // The problem that was fitted, with what a search chose as given: the tension, the knots and λ.
  Problem settled(Problem problem) const;

  // Only for a fit with residuals: the standard error of each value. With ln y it holds to first
  // order.
  virtual NumberList value_errors(const NumberList& at) const = 0;
  // These two are empty but for least squares. The covariance is that of (s, s″) at each knot.
  virtual std::vector<NumberList> covariance() const = 0;
  virtual std::vector<BarelyDetermined> weak_stretches() const = 0;
  // Empty but for the smoothing spline.
  virtual NumberList leave_one_out_errors() const = 0;
};

// Bad input, and an option that means nothing for the method, throw an exception derived from
// std::invalid_argument or std::domain_error.

Fitted fit(const BasicProblem<double>& problem, Arithmetic arithmetic = Arithmetic::binary64);
Fitted fit(const Problem& problem, Arithmetic arithmetic);

// For a long table. `options` has no data, and `columns` are those of BasicProblem::columns().
Fitted fit(const Problem& options, std::vector<NumberList> columns, Arithmetic arithmetic,
           Logarithms logs);

Fitted restored(StoredSpline stored);

// splineref::curve
struct FittedPath {
  NumberList parameters;  // of each point; a closed curve has one more, for its return
  std::vector<Fitted> coordinates;
};
FittedPath fit_path(const std::vector<NumberList>& coordinates, const CurveOptions& options,
                    Arithmetic arithmetic);

}  // namespace splineref::validation
