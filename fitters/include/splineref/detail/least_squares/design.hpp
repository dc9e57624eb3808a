// The rows of a least-squares problem in the local basis, and their factorisation.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <splineref/detail/evaluate/pieces.hpp>
#include <splineref/detail/least_squares/observations.hpp>
#include <splineref/detail/least_squares/unknowns.hpp>
#include <splineref/ends.hpp>

namespace splineref::detail {

// No condition leaves an end free.
template <class Real>
struct OptionalEnds {
  std::optional<End<Real>> left;
  std::optional<End<Real>> right;

  static bool is_natural(const std::optional<End<Real>>& end) {
    return end &&
           (end->kind == EndKind::natural || (end->kind == EndKind::curvature && end->value == 0));
  }
  bool allow_any_line() const {
    return (!left || is_natural(left)) && (!right || is_natural(right));
  }
  bool wraps() const { return left && left->kind == EndKind::periodic; }
};

// Moves each row by a few rounding errors, of either sign. A size of zero moves nothing.
template <class Real>
class Perturbation {
 public:
  explicit Perturbation(const AtLeastDouble<Real>& size = 0) : size_(size) {}

  // The outer B-splines are known to a relative error, and the inner two to an absolute one.
  void apply_to(Local<Doubled<Real>>& row) {
    for (std::size_t k = 0; size_ != 0 && k < 4; ++k) {
      state_ = state_ * 6364136223846793005U + 1442695040888963407U;  // Knuth's MMIX generator
      const Doubled<Real> shift(
          AtLeastDouble<Real>(size_ * (static_cast<int>(state_ >> 56U) - 128) / 128));
      if (row[k] != 0) {
        row[k] += k == 0 || k == 3 ? Doubled<Real>(shift * row[k]) : shift;
      }
    }
  }

 private:
  AtLeastDouble<Real> size_;
  std::uint64_t state_ = 1;
};

template <class Real>
class Design {
 public:
  using Number = AtLeastDouble<Real>;
  using Work = Doubled<Real>;

  Design(std::span<const Real> knots, Shapes<Real> shapes, const OptionalEnds<Real>& ends,
         const Scale<Number>& y_scale)
      : basis_(knots, shapes, ends.wraps()),
        mesh_(flat(knots), std::move(shapes)),
        unknowns_(mesh_.size(), ends.wraps(), condition(ends.left, false, y_scale),
                  condition(ends.right, true, y_scale)) {}

  const Pieces<Real>& mesh() const { return mesh_; }  // the knots and shapes, with all values zero
  const LocalBasis<Real, Work>& basis() const { return basis_; }
  const Unknowns<Work>& unknowns() const { return unknowns_; }

  // The data of each interval, reduced to a triangle of four rows. They may come in any order.
  BandedQr<Work> reduced(const Observations<Real>& data) const {
    BandedQr<Work> blocks(4 * mesh_.size(), 4);
    for (std::size_t row = 0; row < data.rows(); ++row) {
      if (data.counts(row)) {
        const std::size_t i = mesh_.find(data.x(row));
        blocks.add(4 * i, basis_.at(i, data.x(row)).data(), data.y(row), data.weight(row));
      }
    }
    return blocks;
  }
  BandedQr<Work> reduced(const Sites<Real>& sites, Perturbation<Real> perturbation) const {
    BandedQr<Work> blocks(4 * mesh_.size(), 4);
    blocks.add_residual(sites.scatter);
    for (std::size_t k = 0; k < sites.size(); ++k) {
      const std::size_t i = mesh_.find(sites.x[k]);
      Local<Work> row = basis_.at(i, sites.x[k]);
      perturbation.apply_to(row);
      blocks.add(4 * i, row.data(), sites.y[k], sites.weight[k]);
    }
    return blocks;
  }

  // Calls action(combination, value, weight) for the rows of interval i's triangle.
  template <class Action>
  void for_each_row(const BandedQr<Work>& blocks, std::size_t i, const Action& action) const {
    for (std::size_t k = 0; k < 4; ++k) {
      if (blocks.pivot(4 * i + k) != 0) {
        const BandRow<Work> row = blocks.row_from(4 * i, k);
        Combination<Work> c = unknowns_.combination(i, {row[0], row[1], row[2], row[3]});
        action(c, Work(blocks.right_side(4 * i + k) - c.constant), blocks.pivot(4 * i + k));
      }
    }
  }

  BandedQr<Work> factorised(const BandedQr<Work>& blocks, const Number& lambda,
                            Perturbation<Real> perturbation = Perturbation<Real>()) const {
    BandedQr<Work> qr(unknowns_.size(), unknowns_.band_width());
    qr.add_residual(blocks.residual_sum());
    const auto add = [&](Combination<Work>& c, const Work& value, const Work& weight) {
      qr.add(c.first, c.entries.data(), value, weight);
    };
    for (const std::size_t i : unknowns_.order()) {
      for_each_row(blocks, i, add);
      if (lambda != 0) {
        for_each_penalty_row(i, lambda, perturbation, add);
      }
    }
    return qr;
  }

 private:
  static Nodes<Real> flat(std::span<const Real> knots) {
    Nodes<Real> nodes(knots.size());
    for (std::size_t i = 0; i < knots.size(); ++i) {
      nodes[i] = {knots[i], Real(0), Real(0), Real(0)};
    }
    return nodes;
  }

  std::optional<EndCondition<Work>> condition(const std::optional<End<Real>>& end, bool at_end,
                                              const Scale<Number>& y_scale) const {
    if (!end || end->kind == EndKind::periodic) {
      return std::nullopt;
    }
    const std::size_t i = at_end ? mesh_.size() - 1 : 0;
    const int order = end->kind == EndKind::slope ? 1 : 2;
    Number value = end->kind == EndKind::natural ? Number(0) : Number(end->value);
    Work widths = 1;
    for (int k = 0; k < order; ++k) {
      value = basis_.scale().undo(value);
      widths = widths * basis_.width(i);
    }
    return EndCondition<Work>{basis_.derivatives(i, order, at_end),
                              widths * Work(y_scale.apply(value))};
  }

  // Over a cubic piece, ∫ s″² = ((m₀ + m₁)²/4 + (m₀ − m₁)²/12)/h³, with m = h²·s″ at its ends.
  template <class Action>
  void for_each_penalty_row(std::size_t i, const Number& lambda, Perturbation<Real>& perturbation,
                            const Action& action) const {
    const Local<Work> start = basis_.derivatives(i, 2, false);
    const Local<Work> end = basis_.derivatives(i, 2, true);
    const Work h = basis_.width(i);
    for (const int side : {1, -1}) {
      // Scaled to entries of size 1, like the rows of the data.
      const Work size = start[0] + start[2] + end[1] + end[3];
      Local<Work> row{};
      for (std::size_t k = 0; k < 4; ++k) {
        row[k] = (start[k] + side * end[k]) / size;
      }
      perturbation.apply_to(row);
      Combination<Work> c = unknowns_.combination(i, row);
      action(c, Work(-c.constant),
             Work(Work(lambda) * (size / h) * (size / h) / (h * (side == 1 ? 4 : 12))));
    }
  }

  LocalBasis<Real, Work> basis_;
  Pieces<Real> mesh_;
  Unknowns<Work> unknowns_;
};

}  // namespace splineref::detail
