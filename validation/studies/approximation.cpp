#include "validation/studies/approximation.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>

#include "reference/functions/values.hpp"

namespace splineref::validation {
namespace {

void take_own_ends(End& left, End& right, const Scheme& scheme, const SampledFunction& table) {
  const auto own = [&](const End& end, const Wide& x, Side side) {
    return table.at({&x, 1}, end.kind == EndKind::slope ? 1 : 2, side).front();
  };
  left.value = scheme.own_ends[0] ? own(left, table.x.front(), Side::right) : left.value;
  right.value = scheme.own_ends[1] ? own(right, table.x.back(), Side::left) : right.value;
}

// The ends of the range have been rounded, which moves f by its slope times an eps of x.
void close_the_period(Problem& problem, const SampledFunction& table) {
  Wide steepest = 0;
  for (std::size_t i = 1; i < table.x.size(); ++i) {
    steepest = std::max(steepest, abs(table.y[i] - table.y[i - 1]) / (table.x[i] - table.x[i - 1]));
  }
  const Wide slope = abs(reference::derivative(table.f, table.x.back(), 1, Side::left));
  const Wide reach = std::max(abs(table.x.front()), abs(table.x.back()));
  const Wide scale = table.size + reach * (isnan(slope) ? steepest : std::max(steepest, slope));
  if (abs(table.y.back() - table.y.front()) > 16 * epsilon(table.precision) * scale) {
    throw std::invalid_argument("periodic ends need equal values, but the function is " +
                                exact_text(table.y.front(), table.precision) + " at one end and " +
                                exact_text(table.y.back(), table.precision) + " at the other");
  }
  problem.y.back() = problem.y.front();
}

void add_midpoints(Problem& problem, const SampledFunction& table) {
  std::vector<Wide> middles;
  for (std::size_t i = 1; i < table.x.size(); ++i) {
    middles.push_back(rounded((table.x[i - 1] + table.x[i]) / 2, table.precision));
  }
  const std::vector<Wide> values = table.at(middles, 0);
  problem.x.insert(problem.x.end(), middles.begin(), middles.end());
  problem.y.insert(problem.y.end(), values.begin(), values.end());
}

}  // namespace

SampledFunction::SampledFunction(const Formula& formula, std::vector<Wide> mesh, Precision of_mesh)
    : f(formula), precision(of_mesh), x(std::move(mesh)), y(at(x, 0)) {
  const auto [least, greatest] = std::ranges::minmax(y);
  size = std::max(-least, greatest);
}

std::vector<Wide> SampledFunction::at(std::span<const Wide> points, int order, Side side) const {
  std::vector<Wide> values = derivatives(f, points, order, side);
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!std::isfinite(static_cast<double>(values[i]))) {
      throw std::invalid_argument(
          (order == 0 ? "the function" : "its derivative " + std::to_string(order)) +
          (isnan(values[i]) ? " is infinite, or cannot be found from this formula,"
                            : " is beyond the range of double") +
          " at x = " + exact_text(points[i], Precision::binary64));
    }
  }
  return values;
}

Problem approximation_problem(const Scheme& scheme, const SampledFunction& table) {
  Problem problem = scheme.options;
  problem.x = table.x;
  problem.y = table.y;
  if (problem.is_periodic()) {
    close_the_period(problem, table);
  }
  problem.visit(
      [&](Interpolation& fit) {
        take_own_ends(fit.left, fit.right, scheme, table);
        if (scheme.own_slopes) {
          fit.slopes = table.at(std::span(table.x).first(table.x.size() - 1), 1);
          fit.slopes.push_back(table.at({&table.x.back(), 1}, 1, Side::left).front());
        }
      },
      [&](LeastSquaresFit& fit) {
        take_own_ends(fit.left, fit.right, scheme, table);
        if (scheme.knots_on_mesh) {
          fit.knots = table.x;
          add_midpoints(problem, table);
        }
      },
      [](SmoothingFit& /*fit*/) {});
  return problem;
}

std::vector<reference::SplinePiece> pieces_of(const Coefficients<Wide>& spline) {
  using reference::PieceShape;
  const PieceShape shape = spline.shape == Shape::hyperbolic ? PieceShape::hyperbolic
                           : spline.shape == Shape::rational ? PieceShape::rational
                                                             : PieceShape::cubic;
  std::vector<reference::SplinePiece> pieces;
  for (std::size_t i = 0; i + 1 < spline.knots.size(); ++i) {
    const Wide residue = spline.residues.empty() ? 0 : spline.residues[i] / 2;
    pieces.push_back(
        {spline.knots[i], spline.knots[i + 1], spline.values[i],
         spline.rises.empty() ? spline.values[i + 1] - spline.values[i] : spline.rises[i],
         spline.left_bends[i] + residue, spline.right_bends[i] + residue, shape,
         spline.tension.empty() ? 0 : spline.tension[i]});
  }
  return pieces;
}

ErrorBounds proved_error(const SampledFunction& table, const Coefficients<Wide>& spline,
                         int order) {
  const Wide& from = table.x.front();
  const Wide& to = table.x.back();
  const Wide negligible = 1e-6 * epsilon(table.precision) * table.size / pow(to - from, order);
  return error_bounds(table.f, pieces_of(spline), {from, to, order, table.precision, negligible});
}

Probes::Probes(const SampledFunction& table, std::size_t steps, int order,
               const std::function<bool(std::size_t)>& is_wanted)
    : derivative(order) {
  const std::vector<Wide>& knots = table.x;
  double from_before = 0;  // a knot has weight in both its intervals
  for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
    if (is_wanted && !is_wanted(i)) {
      continue;
    }
    const Wide step = (knots[i + 1] - knots[i]) / steps;
    const auto third = static_cast<double>(step / (knots.back() - knots.front())) / 3;
    for (std::size_t j = 0; j < steps; ++j) {
      x.push_back(rounded(knots[i] + j * step, table.precision));
      weights.push_back(j == 0 ? third + from_before : third * (j % 2 == 1 ? 4 : 2));
      intervals.push_back(i);
    }
    from_before = third;
  }
  truth = derivatives(table.f, x, order);
  if (!is_wanted || is_wanted(knots.size() - 2)) {
    x.push_back(knots.back());
    truth.push_back(reference::derivative(table.f, knots.back(), order, Side::left));
    weights.push_back(from_before);
    intervals.push_back(knots.size() - 2);
  }
}

ErrorBounds sampled_error(const Probes& probes, const Sampler& spline) {
  const std::vector<Wide> answers = spline(probes.x, probes.derivative);
  ErrorBounds error{.upper = std::numeric_limits<double>::infinity(),
                    .at = static_cast<double>(probes.x.front()),
                    .by_piece = std::vector<double>(probes.intervals.back() + 1)};
  long double squares = 0;
  for (std::size_t j = 0; j < answers.size(); ++j) {
    if (isnan(probes.truth[j])) {  // at a singularity
      continue;
    }
    const double gap = std::abs(static_cast<double>(answers[j] - probes.truth[j]));
    if (!std::isnan(error.lower) && !(gap <= error.lower)) {
      error.lower = gap;
      error.at = static_cast<double>(probes.x[j]);
    }
    error.by_piece[probes.intervals[j]] = std::max(error.by_piece[probes.intervals[j]], gap);
    squares += static_cast<long double>(probes.weights[j]) * gap * gap;
  }
  error.rms = static_cast<double>(std::sqrt(squares));
  return error;
}

double observed_order(std::size_t coarse, double coarse_error, std::size_t fine,
                      double fine_error) {
  return std::log2(coarse_error / fine_error) /
         std::log2(static_cast<double>(fine) / static_cast<double>(coarse));
}

}  // namespace splineref::validation
