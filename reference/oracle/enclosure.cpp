#include "reference/oracle/enclosure.hpp"

#include <algorithm>
#include <deque>
#include <limits>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <utility>

#include "reference/oracle/definition.hpp"
#include "reference/oracle/extrapolation.hpp"

namespace splineref::reference {
namespace {

using defining::Interval;
using IntervalLine = defining::WholeLine<Interval>;

constexpr double narrow_width = 1e-60;
constexpr double near_zero = 1e-64;

Bounds bounds_of(const std::optional<Interval>& value) {
  if (!value) {
    return {std::numeric_limits<Wide>::quiet_NaN(), std::numeric_limits<Wide>::quiet_NaN()};
  }
  return {value->lower(), value->upper(), value->is_fraction()};
}

// The greatest value that |s| is known to reach at a few points of each piece.
Wide known_size(const defining::Pieces<Interval>& pieces) {
  Wide size = 0;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    for (const double t : {0.0, 0.25, 1.0}) {
      const Interval value = defining::dot(pieces.bases[i].at(t, 0), pieces.coefficients[i]);
      size = std::max(size, abs(value).lower());
    }
  }
  return size;
}

// The spline at one effort after another, each solved when an answer first needs it.
class RisingEffort {
 public:
  RisingEffort(Problem problem, Effort first) : problem_(std::move(problem)), first_(first) {
    if (knots_.size() > most_enclosed_knots || problem_.x.size() > most_enclosed_rows) {
      throw NotEnclosed("enclosures are limited to " + std::to_string(most_enclosed_knots) +
                        " knots and " + std::to_string(most_enclosed_rows) +
                        " rows, and this problem has " + std::to_string(knots_.size()) + " and " +
                        std::to_string(problem_.x.size()));
    }
    // So that a singular problem is refused at once, as oracle() refuses it.
    for (std::size_t k = 0; !attempt(k).line; ++k) {
    }
  }

  Wide span() const { return knots_.back() - knots_.front(); }

  // `unit` turns the size of s into that of the quantity.
  Bounds narrowed(const std::function<std::optional<Interval>(const IntervalLine&)>& quantity,
                  const std::function<Wide()>& unit) {
    for (std::size_t k = 0;; ++k) {
      Attempt& next = attempt(k);
      if (!next.line) {
        continue;
      }
      try {
        const defining::WorkingEffort scope(next.effort);
        const std::optional<Interval> value = quantity(*next.line);
        Bounds bounds = bounds_of(value);
        if (!value || is_narrow(bounds, next, unit)) {
          return bounds;
        }
      } catch (const defining::Undecided&) {
        continue;
      }
    }
  }

 private:
  struct Attempt {
    Effort effort;
    std::unique_ptr<const IntervalLine> line{};  // none if the effort was too little
    std::optional<Wide> size{};
  };

  Attempt& attempt(std::size_t k) {
    const std::scoped_lock lock(mutex_);
    if (k == attempts_.size()) {
      attempts_.push_back(solved(k == 0 ? first_ : doubled(attempts_.back().effort)));
    }
    return attempts_[k];
  }

  // Fractions are slow, and needed only at a tie, so they start with the second attempt.
  Effort doubled(Effort effort) const {
    const unsigned digits = 2 * effort.digits;
    if (digits > most_working_digits || digits * knots_.size() > most_knots_times_digits) {
      throw NotEnclosed("no narrow enclosure was found with " + std::to_string(effort.digits) +
                        " digits, the limit for " + std::to_string(knots_.size()) + " knots");
    }
    return {digits, std::max(effort.fraction_digits, 2 * digits)};
  }

  Attempt solved(Effort effort) const {
    const defining::WorkingEffort scope(effort);
    try {
      return {effort,
              std::make_unique<const IntervalLine>(
                  defining::defined_spline(converted<Interval>(problem_)), problem_.extrapolation)};
    } catch (const defining::Undecided&) {
      return {effort};
    }
  }

  bool is_narrow(const Bounds& bounds, Attempt& from, const std::function<Wide()>& unit) {
    const Wide width = bounds.upper - bounds.lower;
    if (!isfinite(width)) {
      return false;
    }
    if (!bounds.hold_zero()) {
      return width <= narrow_width * std::min(abs(bounds.lower), abs(bounds.upper));
    }
    return width == 0 || width <= near_zero * size_from(from) * unit();
  }

  const Wide& size_from(Attempt& from) {
    const std::scoped_lock lock(mutex_);
    if (!from.size) {
      from.size = known_size(from.line->pieces());
      if (*from.size == 0) {  // a least-squares fit can vanish though its data do not
        from.size = abs(std::ranges::max(problem_.y, {}, [](const Wide& y) { return abs(y); }));
      }
    }
    return *from.size;
  }

  Problem problem_;
  std::vector<Wide> knots_ = problem_.distinct_breakpoints();
  Effort first_;
  std::mutex mutex_;
  std::deque<Attempt> attempts_;
};

Interval exact_argument(const Wide& x) {
  if (isinf(x)) {
    throw std::domain_error("an enclosure needs a finite x");
  }
  return Interval(x);
}

}  // namespace

Enclosure enclosure(const Problem& problem, Effort first) {
  defining::require_well_posed(problem);
  const auto spline = std::make_shared<RisingEffort>(problem, first);
  const auto one_sided = [spline](const Wide& x, int order, Side side) {
    return spline->narrowed(
        [&](const IntervalLine& line) {
          return isnan(x) ? std::nullopt : line.one_sided(exact_argument(x), order, side);
        },
        [&] { return 1 / defining::monomial(spline->span(), order, 0); });
  };
  const auto integral = [spline](const Wide& from, const Wide& to) {
    return spline->narrowed(
        [&](const IntervalLine& line) {
          return isnan(from) || isnan(to) ? std::nullopt
                                          : line.integral(exact_argument(from), exact_argument(to));
        },
        [&] { return std::min(spline->span(), abs(to - from)); });
  };
  return {one_sided, integral};
}

Curve proved_oracle(const Problem& problem) {
  const Enclosure s = enclosure(problem);
  return {[s](const Wide& x, int order, Side side) { return s.one_sided(x, order, side).middle(); },
          [s](const Wide& from, const Wide& to) { return s.integral(from, to).middle(); }};
}

Bounds rounded_outwards(const Bounds& bounds, Precision precision) {
  const auto towards = [&](const Wide& bound, mpfr_rnd_t direction) {
    if (precision == Precision::binary64) {
      return Wide(mpfr_get_d(bound.backend().data(), direction));
    }
    Real50 narrow;
    mpfr_set(narrow.backend().data(), bound.backend().data(), direction);
    return Wide(narrow);
  };
  return {towards(bounds.lower, MPFR_RNDD), towards(bounds.upper, MPFR_RNDU), bounds.exact};
}

}  // namespace splineref::reference
