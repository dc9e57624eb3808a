// All that a fit decides, and its values and derivatives between the first and the last knot.
#pragma once

#include <array>
#include <optional>
#include <utility>
#include <vector>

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
  bool in_range = false;  // no interval can overflow, so none need be checked
};

// The nodes and shapes define the spline. For each interval, a fitter may add digits that they
// lose: its slopes, if it is a cubic made from slopes, or its rise, if its values were rounded.
template <class Real>
class Pieces {
 public:
  // Each pair of `slopes` must be settled().
  explicit Pieces(Nodes<Real> nodes, Shapes<Real> shapes = {}, Flags flags = {},
                  Buffer<EndSlopes<Real>> slopes = {})
      : nodes_(std::move(nodes)),
        shapes_(std::move(shapes)),
        index_(nodes_),
        front_(nodes_.front().x),
        back_(nodes_.back().x),
        flags_(flags),
        slopes_(std::move(slopes)) {
    if (!flags.in_range) {
      require_in_range();
    }
    if (!slopes_.empty() && is_polygon()) {
      slopes_ = Buffer<EndSlopes<Real>>();
    }
  }

  // Fitted values are rounded, so over a short interval their difference would spoil the slope.
  void keep_rises(std::vector<Real> rises) { rises_ = std::move(rises); }

  // h·s′ at the first and the last knot, where an end condition set it. A slope far smaller than
  // the bends beside it cannot be recovered from them, and a limiter may remove those bends.
  using OuterSlopes = std::array<std::optional<Real>, 2>;
  void keep_outer_slopes(const OuterSlopes& slopes) { outer_slopes_ = slopes; }

  std::size_t size() const { return nodes_.size() - 1; }
  const Nodes<Real>& nodes() const { return nodes_; }
  const Shapes<Real>& shapes() const { return shapes_; }
  const Buffer<EndSlopes<Real>>& slopes() const { return slopes_; }
  const std::vector<Real>& rises() const { return rises_; }
  const OuterSlopes& outer_slopes() const { return outer_slopes_; }
  const IntervalIndex<Real>& index() const { return index_; }
  const Real& front() const { return front_; }
  const Real& back() const { return back_; }
  bool monotone() const { return flags_.monotone; }
  bool periodic() const { return flags_.periodic; }
  bool straight() const { return flags_.straight; }

  // size() if the shape is the cubic, and else 0: one test for single_call.hpp, in place of two.
  std::size_t cubic_intervals() const { return cubic_intervals_; }

  Piece<Real> operator[](std::size_t i) const {
    return {nodes_.data(),
            shapes_,
            i,
            monotone(),
            rises_.empty() ? nullptr : &rises_[i],
            slopes_.empty() ? nullptr : &slopes_[i]};
  }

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

 private:
  bool is_polygon() const {
    return std::all_of(nodes_.begin(), nodes_.end(), [](const Node<Real>& node) {
      return node.left_bend == 0 && node.right_bend == 0;
    });
  }

  // Evaluation forms sums such as 2A + B, which must not overflow either.
  void require_in_range() const {
    for (std::size_t i = 0; i < size(); ++i) {
      const auto& [x, y, a, b] = nodes_[i];
      if (NarrowRange<Real> ? !isfinite(Real(abs(nodes_[i + 1].y - y) + 4 * (abs(a) + abs(b))))
                            : !isfinite(a) || !isfinite(b)) {
        fail<std::domain_error>("the spline overflows in interval ", i, ", from x = ", x, " to ",
                                nodes_[i + 1].x);
      }
    }
  }

  Nodes<Real> nodes_;
  Shapes<Real> shapes_;
  IntervalIndex<Real> index_;
  Real front_;
  Real back_;
  Flags flags_;
  Buffer<EndSlopes<Real>> slopes_;
  std::vector<Real> rises_;
  OuterSlopes outer_slopes_;
  std::size_t cubic_intervals_ = shapes_.kind() == Shape::cubic ? size() : 0;
};

}  // namespace detail
}  // namespace splineref
