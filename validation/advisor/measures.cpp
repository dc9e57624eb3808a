// The measures of one candidate, apart from leave-one-out.

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>

#include "validation/advisor/steps.hpp"
#include "validation/metrics/conditioning.hpp"

namespace splineref::validation {
namespace {

constexpr double double_eps = std::numeric_limits<double>::epsilon();

// Some in every interval, off centre so that the arithmetic has to round.
std::vector<double> study_probes(const std::vector<double>& knots) {
  const std::size_t each = std::clamp<std::size_t>(2000 / knots.size(), 1, 32);
  std::vector<double> probes{knots.front()};
  probes.reserve(each * knots.size() + 2);
  for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
    for (std::size_t k = 0; k < each; ++k) {
      const double t = (static_cast<double>(k) + 0.47) / static_cast<double>(each);
      probes.push_back(std::lerp(knots[i], knots[i + 1], t));
    }
  }
  probes.push_back(knots.back());
  return probes;
}

std::vector<double> probed_values(const Fitted& spline, const std::vector<double>& at) {
  std::vector<double> values(at.size());
  spline->evaluate(at, values, 0);
  return values;
}

// For each row, a number whose sign is the way to move it. An interpolant moves most when the two
// rows of an interval move together and their neighbours the other way, which the repeating
// patterns give every interval. A smooth fit moves most at a row when each row moves as its
// influence there, and by symmetry that is the fit to a spike at that row.
std::vector<std::vector<double>> amplified_directions(BasicProblem<double> problem) {
  const std::size_t rows = problem.x.size();
  std::vector<std::vector<double>> directions;
  if (!problem.has_residuals()) {
    for (const std::string_view signs : {"+-", "++-", "+-+", "-++", "++--", "+--+"}) {
      directions.push_back(signs_along_knots(problem, signs));
    }
    return directions;
  }
  for (const std::size_t row : {std::size_t{0}, rows / 2, rows - 1}) {
    problem.y.assign(rows, 0);
    problem.y[row] = 1;
    directions.push_back(probed_values(fit(problem), problem.x));
  }
  return directions;
}

// The true worst case may be somewhat larger. `moves` are those of the problem's y.
Peak last_digit_move_of(const BasicProblem<double>& problem, const std::vector<double>& moves,
                        bool in_logarithms, const std::vector<double>& probes,
                        const std::vector<double>& values) {
  Peak worst{0, probes.front()};
  for (const std::vector<double>& direction : amplified_directions(problem)) {
    const auto move = [&](std::size_t i) { return std::copysign(moves[i], direction[i]); };
    const std::vector<double> moved = probed_values(fit(perturbed(problem, move)), probes);
    for (std::size_t i = 0; i < probes.size(); ++i) {
      raise_peak(worst, std::abs(moved[i] - values[i]) * (in_logarithms ? std::exp(values[i]) : 1),
                 probes[i]);
    }
  }
  return worst;
}

// Every so many rows, and the last; and one for each x, if those are few. λ shrinks with the sum of
// squares.
void thin_out(BasicProblem<double>& problem, std::vector<double>& moves, std::size_t distinct_x) {
  const std::size_t rows = problem.x.size();
  const std::size_t wanted =
      problem.has_own_knots() ? 500 + 4 * problem.breakpoints().size() : 2500;
  const std::size_t stride = rows / wanted;
  std::size_t kept = 0;
  for (std::size_t i = 0; i < rows; ++i) {
    const double x = problem.x[i];
    if (i % stride == 0 || i + 1 == rows ||
        (x != problem.x[kept - 1] && distinct_x <= 2 * wanted)) {
      problem.x[kept] = x;
      problem.y[kept] = problem.y[i];
      moves[kept++] = moves[i];
    }
  }
  problem.x.resize(kept);
  problem.y.resize(kept);
  problem.visit(
      [](BasicInterpolation<double>& /*fit*/) {}, [](BasicLeastSquaresFit<double>& /*fit*/) {},
      [&](BasicSmoothingFit<double>& fit) { fit.amount.value /= static_cast<double>(stride); });
}

void measure_errors(const CandidateFit& whole, const TableStudy& study, CandidateMeasures& result) {
  const bool in_logarithms = logs_y(whole.axes.logs);
  std::vector<double> moves = study.shape.last_digit;
  for (std::size_t i = 0; in_logarithms && i < moves.size(); ++i) {
    moves[i] = std::min(moves[i] / study.y[i], 0.5);
  }
  const bool thinned = whole.problem.has_residuals() && study.x.size() > most_rows_measured_whole;
  BasicProblem<double> problem = whole.problem;
  if (thinned) {
    thin_out(problem, moves, study.shape.distinct_x);
  }
  const std::vector<double> probes = study_probes(problem.distinct_breakpoints());
  const std::vector<double> values = probed_values(thinned ? fit(problem) : whole.spline, probes);
  result.rounding = rounding_of(problem, probes, values);
  result.last_digit_move = last_digit_move_of(problem, moves, in_logarithms, probes, values);
  result.amplification = result.last_digit_move.value / std::ranges::max(study.shape.last_digit);
  result.rounding.x = whole.axes.x_of(result.rounding.x);
  result.last_digit_move.x = whole.axes.x_of(result.last_digit_move.x);
}

// Whether the data both rise and fall over this interval and its two neighbours.
bool data_turn_at(const std::vector<double>& y, std::size_t interval) {
  const std::span near(y.data() + (interval > 0 ? interval - 1 : 0),
                       y.data() + std::min(interval + 3, y.size()));
  return !std::ranges::is_sorted(near) && !std::is_sorted(near.rbegin(), near.rend());
}

double rounding_of_y(const TableStudy& study) {
  const auto [lowest, highest] = std::ranges::minmax(study.y);
  return 16 * double_eps * std::max(std::abs(lowest), std::abs(highest));
}

// From the spline's exact extrema, since a sample could step over one.
void measure_overshoot(const CandidateFit& fit, const std::vector<Peak>& turns,
                       const TableStudy& study, CandidateMeasures& result) {
  const auto [lowest, highest] = std::ranges::minmax(study.y);
  const double rounding = rounding_of_y(study);
  const bool smooths = fit.problem.has_residuals();
  result.overshoot = result.false_overshoot = {0, study.x.front()};
  for (const auto& [value, x] : turns) {
    const auto i = static_cast<std::size_t>(
        std::upper_bound(study.x.begin(), study.x.end() - 1, x) - study.x.begin() - 1);
    const double low = smooths ? lowest : std::min(study.y[i], study.y[i + 1]);
    const double high = smooths ? highest : std::max(study.y[i], study.y[i + 1]);
    const double beyond = std::max(low - value, value - high);
    if (beyond > rounding && study.shape.y_range > 0) {
      raise_peak(result.overshoot, beyond / study.shape.y_range, x);
      if (!smooths && !data_turn_at(study.y, i)) {
        raise_peak(result.false_overshoot, beyond / study.shape.y_range, x);
      }
    }
  }
}

// For an interpolant, a stretch is any equal y in a row, but for two at a peak or trough. Noisy
// data have equal y by chance, unless they are five or more and the last digit is far finer than
// the noise.
Peak flat_dip_of(const std::vector<Peak>& turns, const TableStudy& study,
                 const std::optional<Balance>& balance) {
  const std::vector<double>& y = study.y;
  const double rounding = rounding_of_y(study);
  Peak worst{0, study.x.front()};
  for (std::size_t first = 0, end = 0; first < y.size(); first = end) {
    while (end < y.size() && y[end] == y[first]) {
      ++end;
    }
    const bool flat = balance
                          ? end - first >= 5 && balance->noise > 20 * study.shape.last_digit[first]
                          : end - first > 2 || (end - first == 2 && !data_turn_at(y, first));
    auto turn = flat ? std::ranges::lower_bound(turns, study.x[first], {}, &Peak::x) : turns.end();
    for (; turn != turns.end() && turn->x <= study.x[end - 1]; ++turn) {
      if (const double away = std::abs(turn->value - y[first]); away > rounding) {
        raise_peak(worst, away / std::max(study.shape.y_range, rounding), turn->x);
      }
    }
  }
  return worst;
}

double distance_from(const Yardstick& yardstick, const CandidateFit& fit) {
  RootMeanSquare rms;
  for (std::size_t i = 0; i < yardstick.x.size(); ++i) {
    rms.add(fit(yardstick.x[i]) - yardstick.y[i], yardstick.weights[i]);
  }
  return rms.value();
}

// A method may be smoother on this table than it promises: a limiter that had nothing to do, or
// Laflin's spline on even steps.
int continuity_of(const Fitted& spline, const std::vector<double>& knots, int promised) {
  for (int order = promised + 1; order <= 2; ++order) {
    for (std::size_t i = 1; i + 1 < knots.size(); ++i) {
      const double left = spline->derivative(knots[i], order, Side::left);
      const double right = spline->derivative(knots[i], order, Side::right);
      // Against the derivative nearby, so that a steep place does not hide a jump elsewhere.
      const double size = std::abs(spline->derivative(knots[i - 1], order, Side::right)) +
                          std::abs(left) + std::abs(right) +
                          std::abs(spline->derivative(knots[i + 1], order, Side::left));
      // Where it is out of range, no more than the promise is shown.
      if (!std::isfinite(size) || std::abs(left - right) > std::sqrt(double_eps) * size) {
        return order - 1;
      }
    }
  }
  return 2;
}

// On an interval s″ = M₀·g(1 − t) + M₁·g(t), so two integrals of g serve for all. Three-point Gauss
// is exact for a cubic. Tension gathers g within about 1/tension of the knot, so the panels halve
// towards both ends until they are narrower than that.
long double bending_of(const Fitted& spline) {
  const auto tension = static_cast<double>(spline->tension(0));
  const auto list = [](std::initializer_list<double> numbers) { return std::vector(numbers); };
  const Fitted unit = restored({.shape = spline->shape(),
                                .lists = {.knots = list({0, 1}),
                                          .tension = list({tension}),
                                          .values = list({0, 0}),
                                          .left_bends = list({0}),
                                          .right_bends = list({1})}});
  const auto g = [&](double t) {
    return unit->derivative(t, 2, Side::right) / unit->derivative(1, 2, Side::right);
  };
  double square = 0;
  double product = 0;
  const double node = std::sqrt(0.15);
  double end = 0.5;
  while (end > 0) {
    const double start = end * tension > 0.5 ? end / 2 : 0;
    for (const auto& [offset, weight] : {std::pair{-node, 5.0}, {0.0, 8.0}, {node, 5.0}}) {
      const double t = std::lerp(start, end, 0.5 + offset);
      square += (g(t) * g(t) + g(1 - t) * g(1 - t)) * (end - start) * weight / 18;
      product += 2 * g(t) * g(1 - t) * (end - start) * weight / 18;
    }
    end = start;
  }
  const std::vector<double> knots = spline->knots().nearest_doubles();
  long double sum = 0;
  for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
    const long double left = spline->derivative(knots[i], 2, Side::right);
    const long double right = spline->derivative(knots[i + 1], 2, Side::left);
    sum += ((left * left + right * right) * square + 2 * left * right * product) *
           (knots[i + 1] - knots[i]);
  }
  return sum;
}

}  // namespace

CandidateMeasures measure_candidate(const Candidate& candidate, const TableStudy& study) {
  const CandidateFit fit(candidate, study);
  const bool plain = candidate.logs == Logarithms::none;
  CandidateMeasures result;
  measure_errors(fit, study, result);
  result.leave_one_out = leave_one_out(fit, study);
  if (candidate.smooths()) {
    result.balance = balance_of(fit, study);
  } else if (plain) {
    result.extraneous_inflections = fit.spline->extraneous_inflections().size();
  }
  if (study.yardstick) {
    result.from_yardstick = distance_from(*study.yardstick, fit);
  }
  std::vector<Peak> turns;
  for (const Extremum<Wide>& turn : fit.spline->extrema()) {
    const double x = fit.axes.x_of(static_cast<double>(turn.place.from));
    turns.push_back({fit.axes.y_of(x, static_cast<double>(turn.value)), x});
  }
  result.turns = !turns.empty();
  measure_overshoot(fit, turns, study, result);
  result.flat_dip = flat_dip_of(turns, study, result.balance);
  const int promised =
      std::min(traits(fit.problem.method).continuity, fit.problem.is_limited() ? 1 : 2);
  result.continuity = continuity_of(fit.spline, fit.problem.breakpoints(), promised);
  result.bending = plain ? bending_of(fit.spline) : std::numeric_limits<long double>::quiet_NaN();
  return result;
}

}  // namespace splineref::validation
