// All that a fit decides, and its calculus between the first and the last knot.
#pragma once

#include <utility>
#include <vector>

#include <splineref/detail/arithmetic/error_free.hpp>
#include <splineref/detail/evaluate/interval_index.hpp>
#include <splineref/detail/evaluate/piece.hpp>

namespace splineref {

// Which piece answers at an interior knot. At the two ends it is always the piece inside.
enum class Side { left, right };

namespace detail {

// What a fitter knows of its result.
struct Flags {
  bool monotone = false;  // each piece is; evaluation then keeps it so under rounding
  bool periodic = false;  // the slopes at the two ends are one slope
  bool straight = false;  // the data lie on a line, and no end condition bends the fit
  bool in_range = false;  // no interval overflows: see require_in_range()
};

template <class Real>
class Pieces {
 public:
  // `index`, if given, is that of another spline on the same knots. A cubic that was made from
  // slopes should give them too, one pair for each interval.
  explicit Pieces(Nodes<Real> nodes, Shapes<Real> shapes = {}, Flags flags = {},
                  const IntervalIndex<Real>* index = nullptr, Buffer<EndSlopes<Real>> slopes = {})
      : nodes_(std::move(nodes)),
        shapes_(std::move(shapes)),
        index_(index != nullptr ? *index : IntervalIndex<Real>(nodes_)),
        front_(nodes_.front().x),
        back_(nodes_.back().x),
        flags_(flags),
        end_slopes_(std::move(slopes)) {
    if (!flags.in_range) {
      require_in_range();
    }
    if (shapes_.kind() == Shape::cubic && (monotone() || !end_slopes_.empty())) {
      settle_slopes();
    }
    plain_cubic_ = shapes_.kind() == Shape::cubic && end_slopes_.empty();
  }

  // Fitted values are rounded, so over a short interval their difference would spoil the slope.
  void keep_rises(std::vector<Real> rises) { rises_ = std::move(rises); }
  const std::vector<Real>& rises() const { return rises_; }

  // A slope far smaller than the bends beside it cannot be recovered from them, and the limiter
  // may remove those bends. So a fitter that knew such a slope leaves it here.
  struct KnownSlope {
    std::size_t knot;
    Real in_t;  // of the interval after the knot, or before the last knot
  };
  void keep_slope(std::size_t knot, const Real& in_t) { slopes_.push_back({knot, in_t}); }
  const std::vector<KnownSlope>& known_slopes() const { return slopes_; }

  std::size_t size() const { return nodes_.size() - 1; }
  Piece<Real> operator[](std::size_t i) const {
    return {nodes_.data(),
            shapes_,
            i,
            monotone(),
            rises_.empty() ? nullptr : &rises_[i],
            end_slopes_.empty() ? nullptr : &end_slopes_[i]};
  }
  const Nodes<Real>& nodes() const { return nodes_; }
  const Shapes<Real>& shapes() const { return shapes_; }
  const IntervalIndex<Real>& index() const { return index_; }
  const Real& front() const { return front_; }
  const Real& back() const { return back_; }
  bool monotone() const { return flags_.monotone; }
  bool periodic() const { return flags_.periodic; }
  bool straight() const { return flags_.straight; }
  const Buffer<EndSlopes<Real>>& end_slopes() const { return end_slopes_; }
  bool plain_cubic() const { return plain_cubic_; }  // the cubic shape, evaluated from its bends

  bool covers(const Real& x) const { return x >= front_ && x <= back_; }

  // Leaves out the last knot, which starts no interval.
  bool starts_before(const Real& x) const { return x >= front_ && x < back_; }

  // For an x that is covered.
  std::size_t find(const Real& x, Side side = Side::right) const {
    if (x == back_) {
      return size() - 1;
    }
    const std::size_t i = index_.find(nodes_.data(), x);
    return side == Side::left && i > 0 && x == nodes_[i].x ? i - 1 : i;
  }

  // For an x that is covered.
  Real derivative(const Real& x, int order, Side side) const {
    return (*this)[find(x, side)].derivative(x, order);
  }

  // For covered bounds, in either order.
  Real integral(const Real& from, const Real& to) const {
    if (from >= to) {
      return from == to ? Real(0) : Real(-integral(to, from));
    }
    const std::size_t first = find(from);
    const std::size_t last = find(to, Side::left);
    if (first == last) {
      return (*this)[first].integral(from, to);
    }
    Sum sum;
    sum.add((*this)[first].integral(from, nodes_[first + 1].x));
    add_whole_intervals(sum, first + 1, last);
    sum.add((*this)[last].integral(nodes_[last].x, to));
    return isfinite(sum.rounded) ? Real(sum.rounded + sum.lost) : sum.rounded;
  }

 private:
  // Compensated, so that the error does not grow with the number of intervals.
  struct Sum {
    Real rounded = 0;
    Real lost = 0;

    void add(const Real& part) {
      const Words<Real> exact = two_sum(rounded, part);
      rounded = exact.high;
      lost += exact.low;
    }
  };

  // Each is h·((y[i] + y[i+1])/2 + (A + B)·μ), where μ is the mean of ψ.
  void add_whole_intervals(Sum& total, std::size_t first, std::size_t stop) const {
    const auto mean_of_psi = [&](std::size_t i) {
      return shapes_.visit(i, [](const auto& shape) -> Real {
        return shape.mean({Real(0), Real(1)}, {Real(1), Real(0)}, Real(0.5));
      });
    };
    const auto area = [nodes = nodes_.data()](std::size_t i, const Real& bent) -> Real {
      const Node<Real>& start = nodes[i];
      const Node<Real>& end = nodes[i + 1];
      return (end.x - start.x) * (start.y + ((end.y - start.y) / 2 + bent));
    };
    const auto bends = [nodes = nodes_.data()](std::size_t i) -> Real {
      return nodes[i].left_bend + nodes[i].right_bend;
    };
    const std::vector<Real>& residues = shapes_.residues();
    Sum sum = total;  // which no load of a node can alias
    std::size_t i = first;
    if (shapes_.uniform() && residues.empty() && stop - first >= 4) {
      const Real mean = mean_of_psi(0);
      const auto part = [&](std::size_t k) { return area(k, bends(k) * mean); };
      for (; i + 4 <= stop; i += 4) {
        sum.add((part(i) + part(i + 1)) + (part(i + 2) + part(i + 3)));
      }
    }
    for (Real mean = 0; i < stop; ++i) {
      if (mean == 0 || !shapes_.uniform()) {
        mean = mean_of_psi(i);
      }
      sum.add(area(i, (residues.empty() ? bends(i) : Real(bends(i) + residues[i])) * mean));
    }
    total = sum;
  }

  // The bends define the spline, and a given slope only supplies the digits that they lose. Doing
  // this twice changes nothing, so a spline rebuilt from its coefficients is the same.
  void settle_slopes() {
    if (std::ranges::all_of(nodes_, [](const Node<Real>& node) {
          return node.left_bend == 0 && node.right_bend == 0;
        })) {
      end_slopes_ = {};  // a line needs none
      return;
    }
    const bool given = !end_slopes_.empty();
    end_slopes_.resize(size());
    for (std::size_t i = 0; i < size(); ++i) {
      const Piece<Real> piece = (*this)[i];
      const Real rise = piece.rise();
      const Real noise = piece.rounding();
      const auto settle = [&](Real& slope, const Real& implied) {
        if (given) {
          slope = tidied(slope, rise, 6 * epsilon<Real>() * abs(rise));
        }
        if (!given || !(abs(slope - implied) <= 16 * noise)) {
          slope = abs(implied) <= noise ? Real(0) : tidied(implied, rise, noise);
          if (slope == 0 && abs(implied) > 16 * noise) {
            slope = implied;  // the bends do overshoot, and evaluation cuts that off
          }
        }
      };
      const Real& a = piece.left_bend();
      const Real& b = piece.right_bend();
      settle(end_slopes_[i].left, rise - (a + a + b));
      settle(end_slopes_[i].right, rise + (a + b + b));
    }
  }

  // Limiters hold a slope at three times the rise, which can make s″ = 0 at the other end too. It
  // arrives here rounded, and HermiteForm must find it exact.
  Real tidied(const Real& slope, const Real& rise, const Real& noise) const {
    const Real quarter = Real(0.75) * rise;
    if (abs(slope / 4 - quarter) <= noise / 4) {
      return 4 * quarter;
    }
    return monotone() && sign(slope) != sign(rise) ? Real(0) : slope;
  }

  // Evaluation forms sums such as 2A + B, which must not overflow either.
  void require_in_range() const {
    // Multiprecision types have exponents to spare, and their arithmetic is dear.
    constexpr bool narrow = !Exact<Real> && std::numeric_limits<Real>::max_exponent < (1 << 20);
    for (std::size_t i = 0; i < size(); ++i) {
      const Node<Real>& node = nodes_[i];
      if (narrow ? !isfinite(Real(abs(nodes_[i + 1].y - node.y) +
                                  4 * (abs(node.left_bend) + abs(node.right_bend))))
                 : !isfinite(node.left_bend) || !isfinite(node.right_bend)) {
        fail<std::domain_error>("the spline overflows in interval ", i, ", from x = ", node.x,
                                " to ", nodes_[i + 1].x);
      }
    }
  }

  Nodes<Real> nodes_;
  Shapes<Real> shapes_;
  IntervalIndex<Real> index_;
  Real front_;
  Real back_;
  Flags flags_;
  bool plain_cubic_ = true;
  Buffer<EndSlopes<Real>> end_slopes_;
  std::vector<Real> rises_;
  std::vector<KnownSlope> slopes_;
};

}  // namespace detail
}  // namespace splineref
