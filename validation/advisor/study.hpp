// Every method that suits a table, measured side by side, and a choice among them.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "reference/datasets/written_digits.hpp"
#include "validation/harness/finding.hpp"
#include "validation/methods/fitted_spline.hpp"
#include "validation/methods/logarithms.hpp"

namespace splineref::validation {

// Of a longer table, the costly measures take a sample.
inline constexpr std::size_t most_rows_measured_whole = 20'000;

// The greatest value of some measure, and where.
struct Peak {
  double value = 0;
  double x = 0;
};

// Two rows whose step is under a hundredth of a step beside it.
struct ClosePair {
  std::size_t row;    // the first of the closest such pair
  std::size_t count;  // of such pairs
};

// What is plain from the numbers alone.
struct TableShape {
  std::size_t rows = 0;
  std::size_t distinct_x = 0;
  std::size_t copied_rows = 0;  // equal in x and y to the row before
  int direction = 0;            // +1 if y never falls, −1 if it never rises, 0 if it does both
  double y_range = 0;
  double step_ratio = 1;  // of the longest step to the shortest
  double steepness = 0;   // the greatest slope between rows, when both ranges are scaled to 1
  double decades = 0;     // that y spans, if it is all positive
  // For each row, half a unit in the last digit to which the column of y seems to be written.
  std::vector<double> last_digit{};
  std::optional<ClosePair> close_pair{};
  // `none`, then each way of taking logarithms of positive columns that span a decade or more.
  std::vector<Logarithms> scales{};

  bool repeats_x() const { return distinct_x < rows; }
};

struct LeaveOneOut {
  double rms;
  std::vector<double> x;       // of the rows that were left out, in order
  std::vector<double> errors;  // y less the fit to the other rows
  Peak worst;
};

// How a fit that does not interpolate weighs closeness against smoothness, on n rows.
struct Balance {
  double degrees_of_freedom;
  double noise;  // √(Σ r²/(n − df)), in units of y
  // √(n·Σ r²)/(n − 1.4·df): generalised cross-validation with Kim and Gu's factor against its
  // occasional undersmoothing (J. R. Stat. Soc. B 66, 2004). Residuals in ln y are multiplied by
  // the geometric mean of y, which makes them comparable (Box and Cox, 1964).
  double score;
};

// The table's values between its rows by local polynomials of high degree.
struct Yardstick {
  std::size_t degree;
  Logarithms logs;
  double left_out_rms;
  std::vector<double> x{};
  std::vector<double> y{};
  std::vector<double> weights{};  // the length of x that each point stands for
};

struct CandidateMeasures {
  Peak rounding{};         // double against 50 digits, in eps
  Peak last_digit_move{};  // of the spline, when each y moves by TableShape::last_digit
  double amplification{};  // that, over the greatest move of a y
  std::optional<LeaveOneOut> leave_one_out{};
  // Beyond the interval's two values (in least squares: all values), as a part of the range of y.
  Peak overshoot{};
  Peak false_overshoot{};  // the same, where the data have no peak or trough to call for it
  Peak flat_dip{};         // how far it leaves a stretch of equal y, likewise
  bool turns = false;      // it has an extremum
  std::optional<Balance> balance{};
  std::optional<double> from_yardstick{};  // the RMS distance
  std::optional<std::size_t> extraneous_inflections{};
  int continuity = 0;       // derivatives that are continuous on this table
  long double bending = 0;  // ∫ s″² dx; NaN in logarithms
};

struct Candidate {
  std::string id;                // "cubic-not-a-knot": the same for any table
  BasicProblem<double> options;  // for `fit`; no data
  // The same with the outcome of a search in place of the search, as it was measured.
  BasicProblem<double> settled;
  Logarithms logs = Logarithms::none;
  std::optional<CandidateMeasures> measures{};
  std::string failure{};  // why there are none

  bool smooths() const { return options.has_residuals(); }
};

enum class Grounds {
  repeated_x,  // no interpolant is possible
  noise,       // a smooth fit predicts the rows better than the interpolants
  shape,       // some methods overshoot, and were ruled out
  prediction,  // none overshoots, so the predicted error decides
  few_rows,    // too few to leave one out
};

enum class Noisiness {
  unknown,  // too few rows
  exact,    // the level is an upper bound
  slight,   // there is noise, but too little for smoothing to help
  noisy,
};

constexpr std::string_view name(Noisiness verdict) {
  return reference::spelling::of(verdict,
                                 std::array{"unknown", "exact", "slightly noisy", "noisy"});
}

struct Noise {
  Noisiness verdict = Noisiness::unknown;
  double level = 0;          // a standard deviation, in units of y
  bool is_rounding = false;  // the last written digit accounts for it
};

struct Advice {
  std::size_t choice;                // these index TableStudy::candidates
  std::size_t best_predictor;        // among those that were not ruled out
  std::optional<std::size_t> rival;  // the best interpolant (noise) or the first that overshoots
  Grounds grounds;
  // A better predictor than the choice, but with corners, lost digits or very high tension.
  std::optional<std::size_t> set_aside{};
  // The smooth fit that the noise called for, had it not left a flat stretch.
  std::optional<std::size_t> dipping{};
  bool by_yardstick = false;  // in place of the leave-one-out error
  Noise noise{};
};

struct TableStudy {
  std::vector<double> x;
  std::vector<double> y;
  TableShape shape;
  std::optional<Yardstick> yardstick{};
  std::vector<Candidate> candidates{};
  Advice advice{};
};

struct StudyOptions {
  unsigned jobs = 0;  // threads; 0 is one for each core. The result does not depend on it
  std::function<void(std::size_t done, std::size_t total)> progress{};
  reference::WrittenDigits y_digits{};
  bool x_is_dates = false;  // so it has no logarithm
};

// x is sorted. Throws std::invalid_argument if no method suits the table.
TableStudy study_table(std::vector<double> x, std::vector<double> y,
                       const StudyOptions& options = {});

// The candidate with the table's rows in it.
BasicProblem<double> problem_of(const Candidate& candidate, const TableStudy& study);

struct CandidateFit {
  CandidateFit(BasicProblem<double> in_table_units, Logarithms logs)
      : problem(std::move(in_table_units)),
        axes(take_logarithms(problem, logs)),
        spline(fit(problem)) {}
  CandidateFit(const Candidate& candidate, const TableStudy& study)
      : CandidateFit(problem_of(candidate, study), candidate.logs) {}

  // In the table's units.
  double operator()(double x, int order = 0) const {
    const auto in_logs = [&](double u, int k) { return spline->derivative(u, k, Side::right); };
    return axes.derivative(in_logs, x, order);
  }

  BasicProblem<double> problem;  // in logarithms, if the candidate is
  Axes<double> axes;
  Fitted spline;
};

// The decimal digits that an error of so many eps costs.
double digits_lost(double eps);

// One for each measure of each candidate.
std::vector<Finding> study_findings(const TableStudy& study, const std::string& replay);

}  // namespace splineref::validation
