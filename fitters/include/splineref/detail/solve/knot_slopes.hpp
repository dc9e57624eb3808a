// The slopes of a C1 cubic at its knots, for a limiter to change.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include <splineref/detail/solve/secants.hpp>

namespace splineref::detail {

// Steps, secants and slopes are in the units of Secants.
template <class Real>
class KnotSlopes {
 public:
  explicit KnotSlopes(const Spline<Real>& spline)
      : pieces_(spline.pieces()),
        mode_(spline.extrapolation()),
        scale_(least_step(pieces_)),
        slopes_(size() + 1),
        changed_(size() + 1) {
    if (spline.shape() != Shape::cubic) {
      fail("the limiter is for the cubic shape only");
    }
    for (std::size_t knot = 0; knot <= size(); ++knot) {
      slopes_[knot] = estimate_at(knot);
    }
    const auto& [first, last] = pieces_.outer_slopes();
    if (first) {
      slopes_.front() = *first / step(0);
    }
    if (last) {
      slopes_.back() = *last / step(size() - 1);
    }
  }

  std::size_t size() const { return pieces_.size(); }  // the number of intervals
  const Real& operator[](std::size_t knot) const { return slopes_[knot]; }
  Real step(std::size_t i) const { return scale_.apply(pieces_[i].width()); }
  Real secant(std::size_t i) const { return pieces_[i].rise() / step(i); }

  // The interval `offset` places after the knot: −1 ends there and 0 starts there. Periodic ends
  // wrap.
  std::optional<std::size_t> interval_at(std::size_t knot, int offset) const {
    const std::size_t i = knot + 2 * size() + offset;
    const bool inside = i >= 2 * size() && i < 3 * size();
    return inside || pieces_.periodic() ? std::optional(i % size()) : std::nullopt;
  }

  // The secants before and after a knot. At an end both are the one that it has.
  std::array<Real, 2> secants_at(std::size_t knot) const {
    return {secant(interval_at(knot, -1).value_or(0)),
            secant(interval_at(knot, 0).value_or(size() - 1))};
  }

  void set(std::size_t knot, const Real& value) {
    changed_[knot] = changed_[knot] || value != slopes_[knot];
    slopes_[knot] = value;
    if (pieces_.periodic() && knot % size() == 0) {
      changed_[size() - knot] = changed_[knot];
      slopes_[size() - knot] = value;
    }
  }

  // Holds a slope between 0 and `bound`, which may have either sign.
  void hold_within(std::size_t knot, const Real& bound) {
    set(knot, std::clamp<Real>(slopes_[knot], std::min<Real>(0, bound), std::max<Real>(0, bound)));
  }

  // Kluge's step 4. An interval whose slopes are unchanged keeps its very coefficients.
  Spline<Real> spline() const {
    Nodes<Real> nodes(size() + 1);
    Buffer<EndSlopes<Real>> end_slopes(size());
    bool monotone = true;
    for (std::size_t i = 0; i < size(); ++i) {
      nodes[i] = pieces_.nodes()[i];
      const Real& left = slopes_[i];
      const Real& right = slopes_[i + 1];
      const Real chord = secant(i);
      if (changed_[i] || changed_[i + 1] || (chord == 0 && left == 0 && right == 0)) {
        set_bends_from_slopes(nodes[i], step(i), chord, {left}, {right});
      }
      end_slopes[i] = {left * step(i), -right * step(i)};
      // Fritsch and Carlson's square, which is sufficient.
      monotone = monotone && sign(left) * sign(chord) >= 0 && sign(right) * sign(chord) >= 0 &&
                 std::max<Real>(abs(left), abs(right)) <= 3 * abs(chord);
    }
    nodes.back() = pieces_.nodes().back();
    for (std::size_t i = 0; i < size(); ++i) {
      end_slopes[i] =
          settled<Real>(&end_slopes[i], nodes[i], nodes[i + 1].y - nodes[i].y, monotone);
    }
    return Spline<Real>(Pieces<Real>(std::move(nodes), {},
                                     {.monotone = monotone, .periodic = pieces_.periodic()},
                                     std::move(end_slopes)))
        .extrapolated(mode_);
  }

 private:
  struct Estimate {
    Real slope;
    Real uncertainty;
  };

  static Real least_step(const Pieces<Real>& pieces) {
    Real least = pieces[0].width();
    for (std::size_t i = 1; i < pieces.size(); ++i) {
      least = std::min<Real>(least, pieces[i].width());
    }
    return least;
  }

  Estimate estimate(std::size_t interval, bool last) const {
    const Piece<Real> piece = pieces_[interval];
    return {piece.at_knot_in_t(1, last) / step(interval), piece.rounding() / step(interval)};
  }

  // Either neighbour gives the slope; the one with the smaller terms gives it better.
  Real estimate_at(std::size_t knot) const {
    const auto ending = interval_at(knot, -1);
    const auto starting = interval_at(knot, 0);
    const std::size_t before = ending.value_or(0);
    const std::size_t after = starting.value_or(size() - 1);
    const Estimate left = estimate(before, ending.has_value());
    const Estimate right = estimate(after, !starting);
    // Far more than rounding, that of the values included, and far less than a real corner.
    const Node<Real>& node = pieces_.nodes()[knot];
    const Real values = epsilon<Real>() * abs(node.y) / std::min<Real>(step(before), step(after));
    const Real jump = abs(left.slope - right.slope);
    const Real noise = left.uncertainty + right.uncertainty + values;
    if (jump > noise && (noise / jump) * (noise / jump) <= epsilon<Real>()) {
      fail("the limiter needs a continuous slope, but it jumps at knot ", knot, ", x = ", node.x);
    }
    const Estimate& best = left.uncertainty < right.uncertainty ? left : right;
    const bool kept = !pieces_.slopes().empty();  // and so right, however small
    return !kept && abs(best.slope) <= best.uncertainty ? Real(0) : best.slope;
  }

  const Pieces<Real>& pieces_;
  Extrapolation mode_;
  Scale<Real> scale_;
  std::vector<Real> slopes_;
  std::vector<bool> changed_;
};

}  // namespace splineref::detail
