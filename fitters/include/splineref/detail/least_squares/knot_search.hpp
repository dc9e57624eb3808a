// The search behind choose_knots. It compares sums of squares only, so it runs in double, on x
// mapped to [0, 1]. A knot's place is counted in quarters of the steps between the data.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <limits>
#include <numeric>
#include <optional>
#include <vector>

#include <splineref/detail/least_squares/banded_qr.hpp>
#include <splineref/detail/least_squares/local_basis.hpp>
#include <splineref/detail/least_squares/observations.hpp>

namespace splineref::detail {

inline constexpr int places_per_step = 4;

struct KnotTable {
  std::vector<double> x;
  std::vector<double> y;
  std::vector<double> weight;
  double points = 0;  // n of the criterion
  double floor = 0;   // the part of Σ w·r² that no knots remove: scatter and rounding
};

template <class Real>
Real at_place(const std::vector<Real>& x, int place) {
  const auto k = static_cast<std::size_t>(place / places_per_step);
  const int rest = place % places_per_step;
  return rest == 0 ? x[k] : Real(x[k] + (x[k + 1] - x[k]) / Real(places_per_step) * Real(rest));
}

// The data as the search sees them.
template <class Real>
class KnotCandidates {
 public:
  KnotCandidates(const Observations<Real>& data, const Sites<Real>& sites) {
    const std::size_t groups = std::min<std::size_t>(sites.size(), 2048);
    const Real width = sites.x.back() - sites.x.front();
    for (std::size_t g = 0; g < groups; ++g) {
      // The first and last points stay alone, since the end knots lie on them.
      const auto start = [&](std::size_t k) {
        return k == 0 ? 0 : std::min(sites.size(), 1 + (k - 1) * (sites.size() - 2) / (groups - 2));
      };
      const std::size_t first = start(g);
      const std::size_t end = start(g + 1);
      double weight = 0;
      double x = 0;
      double y = 0;
      for (std::size_t k = first; k < end; ++k) {
        const double w = as_double(sites.weight[k]);
        weight += w;
        x += w / weight * (static_cast<double>(Real((sites.x[k] - sites.x.front()) / width)) - x);
        y += w / weight * (as_double(sites.y[k] - sites.y.front()) - y);
      }
      x_.push_back(end - first == 1 ? sites.x[first]
                                    : Real(sites.x.front() + width * static_cast<Real>(x)));
      table_.x.push_back(x);
      table_.y.push_back(y);
      table_.weight.push_back(weight);
    }
    const bool whole = groups == sites.size();
    const double rounding = 8 * static_cast<double>(data.y_size()) *
                            std::max(static_cast<double>(epsilon<Real>()), epsilon<double>());
    table_.points = static_cast<double>(whole ? data.points() : groups);
    table_.floor =
        table_.points * static_cast<double>(data.typical_weight()) * rounding * rounding +
        (whole ? as_double(sites.scatter) : 0);
  }

  const KnotTable& table() const { return table_; }
  Real knot(int place) const { return at_place(x_, place); }

 private:
  static double as_double(const Doubled<Real>& value) {
    return static_cast<double>(static_cast<AtLeastDouble<Real>>(value));
  }

  std::vector<Real> x_;
  KnotTable table_;
};

// The table must outlive it.
class KnotSearch {
 public:
  using Places = std::vector<int>;

  KnotSearch(const KnotTable& table, std::optional<std::size_t> count)
      : table_(table),
        count_(count),
        gap_(count ? places_per_step : end_gap),
        last_(places_per_step * (static_cast<int>(table.x.size()) - 1)) {}

  Places run() {
    const std::optional<std::size_t> count = count_;
    const auto room =
        static_cast<std::size_t>(last_ < 2 * end_gap ? 2 : (last_ - 2 * end_gap) / gap_ + 3);
    if (count && (*count < 2 || *count > room)) {
      fail("these data have room for 2 to ", room, " chosen knots, not ", *count);
    }
    Fit fit = fitted({0, last_});
    keep(fit);
    const auto goes_on = [&](std::size_t size) {
      const std::size_t aim = count ? *count : best_size();
      const bool in_bounds = count || (size < most_knots && parameters(size + 1) < table_.points);
      return size < room && in_bounds && size < aim + (count ? 3 : 8 + aim / 2);
    };
    while (goes_on(fit.places.size())) {
      fit = grown(fit);
      keep(fit);
    }
    while (fit.places.size() > std::max<std::size_t>(count.value_or(0), 2) &&
           (count || fit.places.size() > best_size() / 2)) {
      keep(shrunk(fit));
      fit = best_[fit.places.size() - 1];
    }
    fit = best_[count.value_or(best_size())];
    for (int sweep = 0; sweep < 8 && relax(fit, 1, fit.places.size()); ++sweep) {
    }
    return fit.places;
  }

 private:
  // Two steps of the data in the end intervals and one in the others determine the fit. Unless a
  // count of knots is asked for, every interval has two, which keeps it from swinging between them.
  static constexpr int end_gap = 2 * places_per_step;
  static constexpr std::size_t most_knots = 100;

  struct Fit {
    Places places;
    double squares = std::numeric_limits<double>::infinity();
  };

  static double parameters(std::size_t knots) { return 2 * static_cast<double>(knots); }

  // The nearest places that a neighbour of a knot may take.
  int after(int place) const { return place == 0 ? end_gap : place + gap_; }
  int before(int place) const { return place - (place == last_ ? end_gap : gap_); }

  // A change below rounding must not decide anything, or the knots would depend on the units.
  static bool better(const Fit& a, const Fit& b) { return a.squares < b.squares * (1 - 1e-9); }

  void keep(const Fit& fit) {
    best_.resize(std::max(best_.size(), fit.places.size() + 1));
    if (Fit& kept = best_[fit.places.size()]; kept.places.empty() || better(fit, kept)) {
      kept = fit;
    }
  }

  std::size_t best_size() const {
    const auto score = [&](std::size_t size) {
      return std::log(best_[size].squares) -
             std::log(table_.points) * std::log1p(-parameters(size) / table_.points);
    };
    std::size_t best = 2;
    for (std::size_t size = 3; size < best_.size(); ++size) {
      best = score(size) < score(best) ? size : best;
    }
    return best;
  }

  // If `residuals` is given, it receives w·r² of each point.
  Fit fitted(const Places& places, std::vector<double>* residuals = nullptr) const {
    std::vector<double> knots;
    knots.reserve(places.size());
    for (const int place : places) {
      knots.push_back(at_place(table_.x, place));
    }
    if (std::ranges::adjacent_find(knots, std::greater_equal<>()) != knots.end()) {
      return {places};
    }
    const LocalBasis<double, double> basis(knots, Shapes<double>(), false);
    const auto for_each_point = [&](const auto& action) {
      for (std::size_t i = 0, k = 0; k < table_.x.size(); ++k) {
        i += i + 2 < knots.size() && table_.x[k] >= knots[i + 1] ? 1 : 0;
        action(i, k, basis.at(i, table_.x[k]));
      }
    };
    BandedQr<double> qr(knots.size() + 2, 4);
    for_each_point([&](std::size_t i, std::size_t k, Local<double> row) {
      qr.add(i, row.data(), table_.y[k], table_.weight[k]);
    });
    if (residuals != nullptr) {
      const std::vector<double> solution = qr.solution();
      for_each_point([&](std::size_t i, std::size_t k, const Local<double>& row) {
        const double r = table_.y[k] - dot(row, &solution[i]);
        residuals->push_back(table_.weight[k] * r * r);
      });
    }
    return {places, qr.residual_sum() + table_.floor};
  }

  // Moves knot j downhill, in steps that halve. True if it moved.
  bool slide(Fit& fit, std::size_t j) const {
    const int start = fit.places[j];
    const int low = after(fit.places[j - 1]);
    const int high = before(fit.places[j + 1]);
    const int finest = std::max(1, (high - low) / 64);
    for (int step = std::max(1, (high - low) / 4); step >= finest; step /= 2) {
      for (const int direction : {-1, 1}) {
        Places places = fit.places;
        places[j] = std::clamp(places[j] + direction * step, low, high);
        if (places[j] == fit.places[j]) {
          continue;
        }
        if (Fit moved = fitted(places); better(moved, fit)) {
          fit = std::move(moved);
          break;
        }
      }
    }
    return fit.places[j] != start;
  }

  // One sweep over the interior knots among first … end − 1. True if any moved.
  bool relax(Fit& fit, std::size_t first, std::size_t end) const {
    bool moved = false;
    for (std::size_t j = std::max<std::size_t>(first, 1); j < std::min(end, fit.places.size() - 1);
         ++j) {
      moved = slide(fit, j) || moved;
    }
    return moved;
  }

  Fit relaxed_around(Fit fit, std::size_t j) const {
    for (int sweep = 0; sweep < 2 && relax(fit, j < 2 ? 0 : j - 2, j + 3); ++sweep) {
    }
    return fit;
  }

  Places evenly(int intervals) const {
    const int inset = std::max(end_gap, last_ / intervals);
    Places places{0};
    for (int j = 0; j + 1 < intervals; ++j) {
      places.push_back(inset + (last_ - 2 * inset) * j / std::max(1, intervals - 2));
    }
    places.push_back(last_);
    return places;
  }

  // Halves the best of the intervals with the largest residuals. Evenly spread knots compete too:
  // an oscillation gains little from any one knot.
  Fit grown(const Fit& fit) const {
    std::vector<double> residuals;
    fitted(fit.places, &residuals);
    residuals.resize(table_.x.size());
    std::vector<std::pair<double, std::size_t>> intervals;  // −Σ w·r², and the knot after
    for (std::size_t j = 1; j < fit.places.size(); ++j) {
      if (after(fit.places[j - 1]) <= before(fit.places[j])) {
        intervals.emplace_back(
            -std::accumulate(residuals.begin() + fit.places[j - 1] / places_per_step,
                             residuals.begin() + fit.places[j] / places_per_step + 1, 0.0),
            j);
      }
    }
    std::ranges::sort(intervals);
    Fit best;
    std::size_t added = 0;
    for (std::size_t k = 0; k < std::min<std::size_t>(intervals.size(), 8); ++k) {
      const std::size_t j = intervals[k].second;
      Places places = fit.places;
      places.insert(places.begin() + static_cast<std::ptrdiff_t>(j),
                    std::midpoint(after(places[j - 1]), before(places[j])));
      if (Fit split = fitted(places); better(split, best)) {
        best = std::move(split);
        added = j;
      }
    }
    best = added == 0 ? best : relaxed_around(best, added);
    Fit spread = fitted(evenly(static_cast<int>(fit.places.size())));
    return added == 0 || better(spread, best) ? spread : best;
  }

  // Without the knot that is missed least.
  Fit shrunk(const Fit& fit) const {
    Fit best;
    std::size_t removed = 0;
    for (std::size_t j = 1; j + 1 < fit.places.size(); ++j) {
      Places places = fit.places;
      places.erase(places.begin() + static_cast<std::ptrdiff_t>(j));
      if (Fit joined = fitted(places); removed == 0 || better(joined, best)) {
        best = std::move(joined);
        removed = j;
      }
    }
    return relaxed_around(best, removed);
  }

  const KnotTable& table_;
  std::optional<std::size_t> count_;
  int gap_;
  int last_;
  std::vector<Fit> best_;  // by the number of knots
};

}  // namespace splineref::detail
