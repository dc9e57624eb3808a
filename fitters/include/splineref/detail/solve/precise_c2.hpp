// The system of c2_system.hpp in double-double. It takes about ten times as long, and serves the
// two cases in which working precision would lose more than a few ε: the stretches that
// cancellation.hpp finds, and negative rational tension.
#pragma once

#include <vector>

#include <splineref/detail/arithmetic/double_word.hpp>
#include <splineref/detail/solve/basic_fits.hpp>
#include <splineref/detail/solve/cancellation.hpp>
#include <splineref/detail/solve/precise_shape.hpp>

namespace splineref::detail {

// The intervals of a stretch, counted from its start. The weight is h/β here, so the unknowns are
// s″ itself.
template <class Real>
class PreciseIntervals {
 public:
  using Work = Doubled<Real>;

  PreciseIntervals(const ScaledTable<Real>& scaled, Shape shape, const Tension<Real>& tension,
                   const Stretch& stretch)
      : cubic_(scaled), first_(stretch.first) {
    const std::span<const Real> x = scaled.table().x();
    const std::vector<Real>& values = tension.values();
    const bool uniform = values.size() == 1 && !tension.is_per_length();
    for (std::size_t i = first_; i < (uniform ? first_ + 1 : stretch.last); ++i) {
      const Work& given = Work(values[values.size() == 1 ? 0 : i]);
      const Work p = tension.is_per_length() ? Work(given * (Work(x[i + 1]) - Work(x[i]))) : given;
      const PreciseShape<Real, Work> precise(shape, p);
      constants_.push_back({precise.alpha(), 1 / precise.beta()});
    }
  }

  Interval<Work> operator()(std::size_t k) const {
    const Interval<Work> plain = cubic_.template precise<Work>(first_ + k);
    const Work weight = plain.weight * constants(k).inverse_beta;
    return {weight, constants(k).alpha * weight, plain.secant};
  }

  // h²/β, which turns s″ into a bend.
  Work area(std::size_t k) const {
    const Work h = cubic_.template precise_step<Work>(first_ + k);
    return h * h * constants(k).inverse_beta;
  }

 private:
  struct Constants {
    Work alpha;
    Work inverse_beta;
  };

  const Constants& constants(std::size_t k) const {
    return constants_[constants_.size() == 1 ? 0 : k];
  }

  CubicIntervals<Real> cubic_;
  std::size_t first_;
  std::vector<Constants> constants_;
};

// Replaces the bends of a stretch. The ends are simple ones, in the units of `scaled`; where the
// stretch stops short of one, s″ stays as it is. If there is room in `residues`, it receives the
// low-order part of each A + B.
template <class Real>
void solve_precisely(const ScaledTable<Real>& scaled, Shape shape, const Tension<Real>& tension,
                     Ends<Doubled<Real>> ends, const Stretch& stretch, Nodes<Real>& nodes,
                     std::span<Same<Real>> residues = {}) {
  using Work = Doubled<Real>;
  const PreciseIntervals<Real> interval_at(scaled, shape, tension, stretch);
  const Scale<Real>& y_scale = scaled.y_scale();
  const std::size_t count = stretch.last - stretch.first;
  const auto as_it_is = [&](const Real& bend, std::size_t k) {
    return End<Work>{EndKind::curvature, Work(y_scale.apply(bend)) / interval_at.area(k)};
  };
  if (stretch.first > 0) {
    ends.left = as_it_is(nodes[stretch.first].left_bend, 0);
  }
  if (stretch.last < scaled.table().intervals()) {
    ends.right = as_it_is(nodes[stretch.last - 1].right_bend, count - 1);
  }
  if (both_periodic(ends)) {
    ends.left = ends.right = {EndKind::curvature, periodic_end_value<Work>(interval_at, count)};
  }

  std::vector<EliminatedRow<Work>> rows(count);
  rows[0] = end_row<Work>(ends.left, interval_at(0), +1, 1);
  ForwardSweep<Work, true> sweep(rows[0], interval_at(0));
  for (std::size_t k = 1; k < count; ++k) {
    sweep.advance(interval_at(k), rows[k].factor, rows[k].offset);
  }
  const EliminatedRow<Work> end = end_row<Work>(ends.right, interval_at(count - 1), -1, 1);
  Work m = (end.offset - end.factor * rows.back().offset) / (1 - end.factor * rows.back().factor);

  for (std::size_t k = count; k-- > 0;) {
    const Work area = interval_at.area(k);
    const Work right = area * m;
    m = rows[k].offset - rows[k].factor * m;
    const Work left = area * m;
    const auto a = static_cast<Real>(left);
    const auto b = static_cast<Real>(right);
    const std::size_t i = stretch.first + k;
    nodes[i].left_bend = y_scale.undo(a);
    nodes[i].right_bend = y_scale.undo(b);
    if (!residues.empty()) {
      residues[i] = y_scale.undo(static_cast<Real>((left - Work(a)) + (right - Work(b))));
    }
  }
}

template <class Real>
struct Solved {
  Nodes<Real> nodes;
  Flags flags;
};

// A solution in working precision, with each stretch where its terms cancel solved again.
template <class Real>
Solved<Real> refined(Nodes<Real> nodes, const ScaledTable<Real>& scaled, Shape shape,
                     const Tension<Real>& tension, const Ends<Doubled<Real>>& ends) {
  Flags flags{.periodic = both_periodic(ends), .in_range = true};
  if constexpr (!Exact<Real>) {
    flags.in_range = clearly_no_cancellation(scaled.table(), nodes);
    if (!flags.in_range) {
      for (const Stretch& stretch : cancelling_stretches(scaled.table(), nodes, flags.periodic)) {
        solve_precisely(scaled, shape, tension, ends, stretch, nodes);
      }
    }
  }
  return {std::move(nodes), flags};
}

}  // namespace splineref::detail
