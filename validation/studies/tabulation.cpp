// A method of order q errs by about C·h^q·|f^(q)| on an interval, so the fewest knots come from
// making the intervals' errors equal (de Boor, 1973). First the worst intervals are cut until the
// tolerance is met. Then the knots move by damped steps towards equal errors, and become fewer
// while they can. Every table on the way is judged by its proved bound.
#include "validation/studies/tabulation.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <stdexcept>
#include <string>
#include <tuple>

#include "reference/functions/values.hpp"
#include "validation/studies/function_study.hpp"

namespace splineref::validation {
namespace {

using Knots = std::vector<double>;

constexpr std::size_t most_table_intervals = most_tabulated_knots - 1;

class KnotPlacer {
 public:
  KnotPlacer(const TabulationPlan& plan, const Scheme& scheme, const TableProgress& progress)
      : plan_(plan),
        progress_(progress),
        scheme_(scheme),
        order_(predicted_order(scheme, {Spacing::chebyshev}, false, {}, 0).value().order) {
    const auto [from, to] = rounded_range(plan.f, plan.from, plan.to, Precision::binary64);
    from_ = range_end(static_cast<double>(from), static_cast<double>(to));
    to_ = range_end(static_cast<double>(to), static_cast<double>(from));
    if (!(from_ < to_)) {
      throw std::invalid_argument("the two ends of the range round to the same number");
    }
  }

  Tabulation table() {
    if (plan_.intervals > 0) {
      Tabulation sized =
          plan_.even ? judged(even_knots(plan_.intervals)) : best_of_size(plan_.intervals);
      if (!std::isfinite(sized.error.bound) || sized.intervals() < plan_.intervals) {
        const bool has_zero = std::isinf(std::ranges::max(sized.error.roundings));
        sized.obstacle = std::isfinite(sized.error.bound) ? Obstacle::precision
                         : has_zero                       ? Obstacle::zero
                                                          : Obstacle::no_proof;
      }
      return sized;
    }
    Tabulation found = plan_.even ? fewest_even() : cut_to_tolerance();
    if (found.error.bound <= plan_.tolerance) {
      return plan_.even ? found : placed_afresh(thinned(found));
    }
    closest_->obstacle = found.obstacle.value_or(Obstacle::precision);
    closest_->jump_at = found.jump_at;
    return *closest_;
  }

 private:
  double representable(double x) const { return plan_.in_float ? static_cast<float>(x) : x; }

  double range_end(double x, double other) const {
    const double nearest = representable(x);
    const Wide y = reference::derivative(plan_.f, nearest);
    return plan_.in_float && (isnan(y) || (plan_.relative && y == 0))
               ? std::nextafter(static_cast<float>(nearest), static_cast<float>(other))
               : nearest;
  }

  // Rounding may leave fewer.
  Knots distinct(Knots x) const {
    std::ranges::transform(x, x.begin(), [&](double knot) { return representable(knot); });
    x.erase(std::unique(x.begin(), x.end()), x.end());
    return x;
  }

  Knots even_knots(std::size_t intervals) const { return spread({from_, to_}, {1}, intervals); }

  // Each new interval gets an equal part of the old ones' shares.
  Knots spread(const Knots& old, const std::vector<double>& shares, std::size_t intervals) const {
    const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
    Knots x{old.front()};
    std::size_t i = 0;
    double before = 0;
    for (std::size_t k = 1; k < intervals; ++k) {
      const double wanted = total * static_cast<double>(k) / static_cast<double>(intervals);
      for (; i + 1 < shares.size() && before + shares[i] <= wanted; ++i) {
        before += shares[i];
      }
      x.push_back(std::lerp(old[i], old[i + 1], std::min((wanted - before) / shares[i], 1.0)));
    }
    x.push_back(old.back());
    return distinct(std::move(x));
  }

  // No number of knots helps where the relative tolerance is less than the type's least number.
  void refuse_underflow(const SampledFunction& values) const {
    const double least = plan_.in_float ? std::numeric_limits<float>::denorm_min()
                                        : std::numeric_limits<double>::denorm_min();
    const double tolerance = plan_.intervals > 0 ? 1 : plan_.tolerance;
    for (const Wide& y : values.y) {
      if (std::abs(static_cast<double>(y)) * tolerance < least) {
        throw std::invalid_argument(std::string("the precision of ") +
                                    (plan_.in_float ? "float" : "double") +
                                    " rules out a relative bound, since the function underflows");
      }
    }
  }

  Tabulation judged(const Knots& x) {
    const SampledFunction values(plan_.f, {x.begin(), x.end()}, Precision::binary64);
    if (plan_.relative) {
      refuse_underflow(values);
    }
    const Fitted spline = fit(approximation_problem(scheme_, values), Arithmetic::binary64);
    const CodeTable code(*spline, plan_.in_float);
    Tabulation result{&scheme_, plan_.in_float ? restored(code.stored()) : spline, code,
                      table_bound(plan_.f, code, plan_.relative, plan_.jobs)};
    work_ += x.size();
    if (!closest_ || result.error.bound < closest_->error.bound) {
      closest_ = result;
    }
    if (progress_) {
      progress_(x.size(), result.error.bound);
    }
    // The stored y are rounded, and so is the sum in the code. An attempt on less than the two
    // together, with some room for the spline's own error, would only pile up knots.
    const double size = plan_.relative ? 1 : static_cast<double>(values.size);
    floor_ = std::max(floor_, 3 * code.unit_roundoff() * size);
    return result;
  }

  // Below the floor, the search shows what can be had at little cost.
  double goal() const { return plan_.tolerance < floor_ ? 2 * floor_ : plan_.tolerance; }

  // Into how many each interval would have to be cut for its error to come to `level`.
  std::vector<double> parts_for(const Tabulation& table, double level) const {
    std::vector<double> parts(table.intervals());
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const double rounding = table.error.roundings[i];
      const double excess = rounding < level / 2 ? table.error.errors[i] / (level - rounding)
                                                 : (table.error.errors[i] + rounding) / level;
      parts[i] = std::pow(excess, 1 / order_);
    }
    return parts;
  }

  bool can_be_cut(double from, double to) const {
    const double middle = representable(std::midpoint(from, to));
    return middle < to && middle - from >= (plan_.in_float ? 1e-36 : 1e-290);
  }

  // Follows the steeper half of the worst interval down to neighbouring numbers. It is a jump if f
  // still moves by more than the goal there, and by much the same as ten halvings before.
  bool finds_jump(Tabulation& table) const {
    const std::vector<double>& errors = table.error.errors;
    const auto worst =
        table.table.knots.begin() + (std::ranges::max_element(errors) - errors.begin());
    std::array x{worst[0], worst[1]};
    std::array y{reference::derivative(plan_.f, x[0]), reference::derivative(plan_.f, x[1])};
    std::vector<Wide> moves{abs(y[1] - y[0])};
    while (can_be_cut(x[0], x[1]) && (plan_.relative || moves.back() > goal())) {
      const double middle = representable(std::midpoint(x[0], x[1]));
      const Wide value = reference::derivative(plan_.f, middle);
      const std::size_t flatter = abs(value - y[0]) < abs(y[1] - value) ? 0 : 1;
      x.at(flatter) = middle;
      y.at(flatter) = value;
      moves.push_back(abs(y[1] - y[0]));
    }
    if (moves.size() > 10 && moves.back() > 2 * goal() * (plan_.relative ? abs(y[0]) : 1) &&
        moves.back() > moves.end()[-11] / 4) {
      table.obstacle = Obstacle::jump;
      table.jump_at = x[0];
    }
    return table.obstacle.has_value();
  }

  // Sets the obstacle if it can go no further.
  Knots cut(Tabulation& table, double level) const {
    const Knots& old = table.table.knots;
    const std::vector<double> parts = parts_for(table, 0.999 * level);
    Knots x;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      // With a margin, or each cut would tip its neighbour over, one in each round.
      const auto count = static_cast<int>(std::clamp(std::ceil(1.2 * parts[i]), 1.0, 4.0));
      for (int k = 0; k < count; ++k) {
        x.push_back(std::lerp(old[i], old[i + 1], static_cast<double>(k) / count));
      }
    }
    x.push_back(old.back());
    x = distinct(std::move(x));
    const std::size_t worst = std::ranges::max_element(parts) - parts.begin();
    table.jump_at = old[worst];
    if (parts[worst] <= 1) {
      table.obstacle = Obstacle::no_proof;
    } else if (!can_be_cut(old[worst], old[worst + 1])) {
      table.obstacle = Obstacle::jump;
    }
    return x;
  }

  Tabulation cut_to_tolerance() {
    Tabulation table = judged(even_knots(1));
    if (table.error.bound > goal()) {
      table = judged(even_knots(8));
    }
    for (int round = 1; table.error.bound > goal(); ++round) {
      const Knots x = cut(table, goal());
      if (table.obstacle || (round % 10 == 0 && finds_jump(table))) {
        return table;
      }
      if (x.size() > most_tabulated_knots || work_ > 4 * most_tabulated_knots) {
        Tabulation full = equalised(table, std::min(x.size() - 1, most_table_intervals));
        if (full.error.bound > plan_.tolerance) {
          const Obstacle limit =
              x.size() > most_tabulated_knots ? Obstacle::knots : Obstacle::effort;
          full.obstacle = plan_.tolerance < 2 * floor_ ? Obstacle::precision : limit;
        }
        return full;
      }
      table = judged(x);
    }
    return table;
  }

  // An interval's error also moves with its neighbours, so a whole step would overshoot.
  Knots moved(const Tabulation& table, double level, std::size_t intervals) const {
    std::vector<double> shares = parts_for(table, level);
    for (double& share : shares) {
      share = std::sqrt(std::clamp(share, 0.4, 16.0));
    }
    return spread(table.table.knots, shares, intervals);
  }

  // The error that so many intervals would have, were it equal in all.
  double level_for(const Tabulation& table, std::size_t intervals) const {
    double sum = 0;
    for (const double error : table.error.errors) {
      sum += std::pow(error, 1 / order_);
    }
    return std::max(std::pow(sum / static_cast<double>(intervals), order_), floor_);
  }

  // Long tables get fewer steps, and need fewer.
  static int steps_for(std::size_t intervals) {
    return static_cast<int>(std::clamp<std::size_t>(60'000 / intervals, 2, 300));
  }

  Tabulation equalised(Tabulation table, std::size_t intervals) {
    std::optional<Tabulation> best;
    for (int step = 0, idle = 0; step < steps_for(intervals) && idle < 30; ++step, ++idle) {
      table = judged(moved(table, level_for(table, intervals), intervals));
      if (!best || table.error.bound < best->error.bound) {
        idle = best && table.error.bound > 0.995 * best->error.bound ? idle : 0;
        best = table;
      }
    }
    return *best;
  }

  Tabulation best_of_size(std::size_t intervals) {
    const Tabulation even = judged(even_knots(intervals));
    // Cutting finds a singularity or a needle far sooner than moving does.
    Tabulation table = judged(even_knots(std::min<std::size_t>(intervals, 8)));
    while (table.intervals() < intervals && std::ranges::max(table.error.errors) > floor_) {
      const Knots x = cut(table, std::ranges::max(table.error.errors) / 4);
      if (table.obstacle) {
        break;
      }
      table = judged(x);
    }
    table = equalised(table, intervals);
    return table.error.bound < even.error.bound && table.intervals() == intervals ? table : even;
  }

  Tabulation thinned(Tabulation table) {
    Tabulation best = table;
    std::size_t intervals = table.intervals();
    for (int step = 0, idle = 0; step < std::max(steps_for(best.intervals()), 8); ++step, ++idle) {
      if (table.error.bound <= plan_.tolerance && table.intervals() <= best.intervals()) {
        best = table;
        idle = 0;
        // Most of the way to what equal errors would need.
        const std::vector<double> parts = parts_for(table, plan_.tolerance);
        const double spare =
            static_cast<double>(parts.size()) - std::accumulate(parts.begin(), parts.end(), 0.0);
        intervals =
            parts.size() -
            std::max<std::size_t>(1, static_cast<std::size_t>(std::min(
                                         0.7 * spare, 0.3 * static_cast<double>(parts.size()))));
      } else if (idle >= (intervals + 1 == best.intervals() ? 40 : 10)) {
        intervals = (intervals + best.intervals() + 1) / 2;
        idle = 0;
      }
      if (intervals == 0 || intervals == best.intervals()) {
        break;
      }
      table = judged(moved(table, level_for(table, intervals), intervals));
    }
    return table.error.bound <= plan_.tolerance && table.intervals() < best.intervals() ? table
                                                                                        : best;
  }

  // A short table can be caught in a poor pattern, which a new start leaves.
  Tabulation placed_afresh(Tabulation best) {
    for (int tries = 0; tries < 3 && best.intervals() > 1 && best.intervals() < 100; ++tries) {
      Tabulation fewer = best_of_size(best.intervals() - 1);
      if (fewer.error.bound > plan_.tolerance) {
        break;
      }
      best = thinned(std::move(fewer));
    }
    return best;
  }

  // The error of even steps falls steadily enough to be bracketed.
  Tabulation fewest_even() {
    std::size_t too_few = 0;
    Tabulation table = judged(even_knots(1));
    for (std::size_t asked = 1; table.error.bound > goal(); table = judged(even_knots(asked))) {
      if (asked == most_table_intervals || table.intervals() < asked) {
        const bool is_rounding = table.intervals() < asked || plan_.tolerance < floor_;
        table.obstacle = is_rounding ? Obstacle::precision : Obstacle::knots;
        return table;
      }
      if (asked > 100 && finds_jump(table)) {
        return table;
      }
      too_few = asked;
      const double factor = std::clamp(std::pow(table.error.bound / goal(), 1 / order_), 1.1, 8.0);
      asked = std::min(static_cast<std::size_t>(std::ceil(static_cast<double>(asked) * factor)),
                       most_table_intervals);
    }
    while (goal() == plan_.tolerance && table.intervals() - too_few > 1 + too_few / 500) {
      const std::size_t middle = (too_few + table.intervals()) / 2;
      if (Tabulation fewer = judged(even_knots(middle)); fewer.error.bound <= goal()) {
        table = std::move(fewer);
      } else {
        too_few = middle;
      }
    }
    return table;
  }

  const TabulationPlan& plan_;
  const TableProgress& progress_;
  const Scheme& scheme_;
  double order_;
  double from_;
  double to_;
  double floor_ = std::numeric_limits<double>::min();
  std::size_t work_ = 0;  // in knots
  std::optional<Tabulation> closest_;
};

}  // namespace

std::vector<Scheme> schemes_with_ends(const Scheme& plain, const Formula& f, const Wide& from,
                                      const Wide& to) {
  const auto [first, last] = rounded_range(f, from, to, Precision::binary64);
  const std::array own{!isnan(reference::derivative(f, first, 1)),
                       !isnan(reference::derivative(f, last, 1, Side::left))};
  const auto with = [&](std::array<bool, 2> slopes, EndKind otherwise) {
    Scheme scheme = plain;
    scheme.own_ends = slopes;
    const EndKind left = slopes[0] ? EndKind::slope : otherwise;
    const EndKind right = slopes[1] ? EndKind::slope : otherwise;
    scheme.options.interpolation().left.kind = left;
    scheme.options.interpolation().right.kind = right;
    scheme.label +=
        left == right ? ", " + std::string(name(left)) + " ends"
                      : ", left " + std::string(name(left)) + ", right " + std::string(name(right));
    return scheme;
  };
  // At a singular end, natural and not-a-knot each win on some functions.
  return {with(own, EndKind::not_a_knot),
          own[0] && own[1] ? with({}, EndKind::not_a_knot) : with(own, EndKind::natural)};
}

Tabulation tabulate(const TabulationPlan& plan, const TableProgress& progress) {
  std::optional<Tabulation> best;
  for (const Scheme& scheme : plan.schemes) {
    std::optional<Tabulation> table;
    try {
      table = KnotPlacer(plan, scheme, progress).table();
    } catch (const std::logic_error&) {  // a steep end slope can make a coarse table overflow
      if (!best && &scheme == &plan.schemes.back()) {
        throw;
      }
      continue;
    }
    const auto rank = [](const Tabulation& one) {
      return std::tuple(one.obstacle.has_value(), one.obstacle ? 0 : one.intervals(),
                        one.error.bound);
    };
    if (!best || rank(*table) < rank(*best)) {
      best = std::move(table);
    }
    // Other ends would change a few knots in thousands, and lift no obstacle but a lack of proof.
    if (best->intervals() > 2000 ||
        best->obstacle.value_or(Obstacle::no_proof) != Obstacle::no_proof) {
      break;
    }
  }
  return best.value();
}

}  // namespace splineref::validation
