#include "reference/oracle/extrapolation.hpp"

#include <limits>
#include <memory>
#include <mutex>
#include <stdexcept>
#include <utility>

namespace splineref::reference::defining {
namespace {

class WholeLine {
 public:
  WholeLine(Pieces<Wide> pieces, Extrapolation mode) : pieces_(std::move(pieces)), mode_(mode) {}

  Wide limit(const Wide& x, int order, Side side) const {
    if (order < 0 || order > 3) {
      throw std::invalid_argument("the oracle has derivatives of order 0 to 3");
    }
    if (has_no_value(x)) {
      return std::numeric_limits<Wide>::quiet_NaN();
    }
    if (inside(x)) {
      return pieces_.limit(x, order, side);
    }
    if (mode_ != Extrapolation::periodic) {
      return beyond(x, order);
    }
    const Wide wrapped = x - periods_before(x) * (last() - first());
    return pieces_.limit(wrapped == first() && side == Side::left ? last() : wrapped, order, side);
  }

  Wide integral(const Wide& from, const Wide& to) const {
    if (has_no_value(from) || has_no_value(to)) {
      return std::numeric_limits<Wide>::quiet_NaN();
    }
    if (inside(from) && inside(to)) {
      return integral_inside(from, to);
    }
    if (mode_ == Extrapolation::periodic) {
      const Wide period = last() - first();
      const Wide skipped = periods_before(from);
      const Wide reached = periods_before(to);
      return (reached - skipped) * integral_inside(first(), last()) +
             integral_inside(from - skipped * period, to - reached * period);
    }
    const auto overhang = [&](const Wide& x) { return inside(x) ? 0 : beyond(x, primitive); };
    return integral_inside(nearest(from), nearest(to)) + (overhang(to) - overhang(from));
  }

 private:
  const Wide& first() const { return pieces_.knots.front(); }
  const Wide& last() const { return pieces_.knots.back(); }
  bool inside(const Wide& x) const { return x >= first() && x <= last(); }
  Wide nearest(const Wide& x) const { return std::clamp(x, first(), last()); }
  Wide periods_before(const Wide& x) const { return floor((x - first()) / (last() - first())); }

  bool has_no_value(const Wide& x) const {
    return isnan(x) || (mode_ == Extrapolation::nan && !inside(x));
  }

  // A derivative outside the knots, or the integral from the nearer end knot.
  Wide beyond(const Wide& x, int order) const {
    if (mode_ == Extrapolation::error) {
      throw std::domain_error("x = " + x.str(17) + " lies outside the oracle's knots");
    }
    const Wide end = nearest(x);
    const std::size_t i = pieces_.interval_of(x);
    if (mode_ == Extrapolation::extend) {
      return pieces_.at(i, x, order) - (order == primitive ? pieces_.at(i, end, order) : 0);
    }
    Wide taylor = pieces_.at(i, end, 0) * monomial<Wide>(x - end, 0, order);
    if (mode_ != Extrapolation::constant) {
      taylor += pieces_.at(i, end, 1) * monomial<Wide>(x - end, 1, order);
    }
    if (mode_ == Extrapolation::quadratic) {
      taylor += pieces_.at(i, end, 2) * monomial<Wide>(x - end, 2, order) / 2;
    }
    return taylor;
  }

  Wide integral_inside(const Wide& from, const Wide& to) const {
    if (to < from) {
      return -integral_inside(to, from);
    }
    std::call_once(primitives_ready_, [this] {
      for (std::size_t i = 0; i < pieces_.size(); ++i) {
        at_start_.push_back(pieces_.at(i, pieces_.knots[i], primitive));
        at_end_.push_back(pieces_.at(i, pieces_.knots[i + 1], primitive));
      }
    });
    const std::size_t low = pieces_.interval_of(from);
    const std::size_t high = pieces_.interval_of(to);
    Wide sum = pieces_.at(high, to, primitive) - pieces_.at(low, from, primitive);
    for (std::size_t i = low; i < high; ++i) {
      sum += at_end_[i] - at_start_[i + 1];
    }
    return sum;
  }

  Pieces<Wide> pieces_;
  Extrapolation mode_;
  // Each piece's primitive at its two knots. Most curves are never integrated.
  mutable std::once_flag primitives_ready_;
  mutable std::vector<Wide> at_start_;
  mutable std::vector<Wide> at_end_;
};

}  // namespace

Curve extrapolated(Pieces<Wide> pieces, Extrapolation mode) {
  const auto line = std::make_shared<const WholeLine>(std::move(pieces), mode);
  return {[line](const Wide& x, int order, Side side) { return line->limit(x, order, side); },
          [line](const Wide& from, const Wide& to) { return line->integral(from, to); }};
}

}  // namespace splineref::reference::defining
