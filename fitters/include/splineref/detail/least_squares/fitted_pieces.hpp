// From B-spline coefficients to the pieces of a spline.
//
// A piece is stored by its values and bends at its two knots. If those are far larger than the
// data, as with knots far outside them, their rounding swamps the curve among the data. A part of
// a cubic or hyperbolic piece has the same shape, so such a piece is cut at its outermost data.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

#include <splineref/detail/least_squares/design.hpp>

namespace splineref::detail {

template <class Real>
class FittedPieces {
 public:
  using Number = AtLeastDouble<Real>;
  using Work = Doubled<Real>;

  // The first two must outlive this.
  FittedPieces(const Design<Real>& design, const Observations<Real>& data, const BandedQr<Work>& qr)
      : design_(design), data_(data), coefficients_(design.unknowns().coefficients(qr.solution())) {
    for (std::size_t i = 0; i < mesh().size(); ++i) {
      parts_.push_back({i, mesh()[i].start().x, mesh()[i].end().x, mesh().shapes().tension(i),
                        design.basis().piece(i, &coefficients_[i])});
    }
    if constexpr (!Exact<Real>) {
      oversized_ = std::ranges::any_of(
          parts_, [&](const Part& part) { return size_of(part.piece) > allowed_size(); });
      if (oversized_ && mesh().shapes().kind() != Shape::rational) {
        cut_oversized();
      }
    }
  }

  // The first interval in which another solution differs by more than this share of the curve.
  std::optional<std::size_t> first_difference(const BandedQr<Work>& other,
                                              const Number& tolerance) const {
    std::vector<Work> change = design_.unknowns().coefficients(other.solution());
    for (std::size_t j = 0; j < change.size(); ++j) {
      change[j] -= coefficients_[j];
    }
    for (const Part& part : parts_) {
      const Number size = std::max(data_.y_size(), curve_size(part));
      if (!(curve_size(part_of(part.interval, part.from, part.to, change)) <= tolerance * size)) {
        return part.interval;
      }
    }
    return std::nullopt;
  }

  Pieces<Real> rounded(const OptionalEnds<Real>& ends) {
    meet_exactly(ends);
    Nodes<Real> nodes(parts_.size() + 1);
    std::vector<Real> knots;
    std::vector<Real> tension;
    std::vector<Real> rises;
    std::vector<Real> residues;
    const bool negative_tension = mesh().shapes().has_negative_tension();
    const auto lost = [](const Work& value) -> Work {
      return value - Work(static_cast<Real>(value));
    };
    for (const auto& [interval, from, to, p, piece] : parts_) {
      nodes[knots.size()] = {from, as_given(piece.start_value), as_given(piece.left_bend),
                             as_given(piece.right_bend)};
      knots.push_back(from);
      tension.push_back(p);
      rises.push_back(as_given(piece.rise));
      if (negative_tension) {
        residues.push_back(as_given(lost(piece.left_bend) + lost(piece.right_bend)));
      }
    }
    knots.push_back(mesh().back());
    const Real last = as_given(value(mesh().size() - 1, mesh().back(), coefficients_));
    nodes.back() = {mesh().back(), ends.wraps() ? nodes.front().y : last, Real(0), Real(0)};
    Shapes<Real> shapes = parts_.size() == mesh().size()
                              ? mesh().shapes()
                              : Shapes<Real>(mesh().shapes().kind(), tension, knots);
    shapes.keep_residues(residues);
    Pieces<Real> result(
        std::move(nodes), std::move(shapes),
        {.periodic = ends.wraps(), .straight = ends.allow_any_line() && data_.straight()});
    result.keep_rises(std::move(rises));
    if constexpr (!Exact<Real>) {
      if (oversized_) {
        require_digits_at_data(result);
      }
    }
    return result;
  }

 private:
  struct Part {
    std::size_t interval;
    Real from;
    Real to;
    Real tension;
    LocalPiece<Work> piece;
  };

  const Pieces<Real>& mesh() const { return design_.mesh(); }
  // Ten bits of a value may go to cancellation before its piece is cut, which costs digits of s‴.
  Number allowed_size() const { return 1024 * data_.y_size(); }
  static Number magnitude(const Work& value) { return abs(static_cast<Number>(value)); }
  static Number size_of(const LocalPiece<Work>& piece) {
    return magnitude(piece.start_value) + magnitude(piece.rise) + magnitude(piece.left_bend) +
           magnitude(piece.right_bend);
  }
  // Under negative tension the bends are large and nearly opposite, and their difference shows in
  // the curve only by the factor (P + 1)².
  static Number curve_size(const Part& part) {
    if (part.tension >= 0) {
      return size_of(part.piece);
    }
    const auto& [start, rise, left, right] = part.piece;
    const Work q = Work(part.tension) + 1;
    return size_of({start, rise, left + right, (left - right) * q * q});
  }
  Real as_given(const Work& y) const {
    return static_cast<Real>(data_.y_scale().undo(static_cast<Number>(y)));
  }

  Work value(std::size_t i, const Real& x, const std::vector<Work>& coefficients) const {
    return dot(design_.basis().at(i, x), &coefficients[i]);
  }

  // A stretch of interval i, as a piece of its own.
  Part part_of(std::size_t i, const Real& from, const Real& to,
               const std::vector<Work>& coefficients) const {
    const LocalBasis<Real, Work>& basis = design_.basis();
    const LocalPiece<Work> whole = basis.piece(i, &coefficients[i]);
    if (from == mesh()[i].start().x && to == mesh()[i].end().x) {
      return {i, from, to, mesh().shapes().tension(i), whole};
    }
    const Work share = basis.position(i, to).t - basis.position(i, from).t;
    const Shapes<Work>& shapes = basis.shapes();
    const Shapes<Work> own_shape(shapes.kind(), {Work(shapes.tension(i) * share)});
    const auto curvature = [&](const Position<Work>& at) -> Work {  // ψ″; no rational piece is cut
      return shapes.kind() == Shape::cubic
                 ? CubicShape<Work>::psi(2, at)
                 : shapes.template get<HyperbolicShape<Work>>(i).psi(2, at);
    };
    const auto bend = [&](const Real& x) -> Work {
      const Position<Work> at = basis.position(i, x);
      return (whole.left_bend * curvature(at.mirrored()) + whole.right_bend * curvature(at)) *
             share * share / own_shape.beta(0);
    };
    const Work start = value(i, from, coefficients);
    return {i,
            from,
            to,
            static_cast<Real>(own_shape.tension(0)),
            {start, value(i, to, coefficients) - start, bend(from), bend(to)}};
  }

  // The size of the terms that cancel in the value at x.
  Number terms_at(const Part& part, const Real& x) const {
    const Position<Work> at = design_.basis().position(part.interval, x);
    const Number to_knot = std::min(magnitude(at.t), magnitude(at.u));
    const LocalPiece<Work>& piece = part.piece;
    return magnitude(at.u * piece.start_value) +
           magnitude(at.t * (piece.start_value + piece.rise)) +
           to_knot * (magnitude(piece.left_bend) + magnitude(piece.right_bend));
  }

  void cut_oversized() {
    std::vector<Real> first;
    std::vector<Real> last;
    for (const Part& part : parts_) {
      first.push_back(part.to);
      last.push_back(part.from);
    }
    std::vector<bool> swamped(parts_.size());
    for (std::size_t row = 0; row < data_.rows(); ++row) {
      if (data_.counts(row)) {
        const Real& x = data_.x(row);
        const std::size_t i = mesh().find(x);
        first[i] = std::min(first[i], x);
        last[i] = std::max(last[i], x);
        swamped[i] = swamped[i] || terms_at(parts_[i], x) > allowed_size();
      }
    }
    std::vector<Part> cut;
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      const Part& part = parts_[i];
      // A sliver has few digits of s‴. Beside a knot of modest value it would gain nothing.
      const auto cuts = [&](const Real& outside, const Work& at_knot) {
        return swamped[i] &&
               (8 * outside > part.to - part.from || magnitude(at_knot) > allowed_size());
      };
      const bool left = cuts(first[i] - part.from, part.piece.start_value);
      const bool right = cuts(part.to - last[i], part.piece.start_value + part.piece.rise);
      Real from = part.from;
      for (const Real& to : {left ? first[i] : from, right ? last[i] : from, part.to}) {
        if (to > from) {
          cut.push_back(part_of(i, from, to, coefficients_));
          from = to;
        }
      }
    }
    parts_ = std::move(cut);
  }

  // Rounding leaves noise of a few ε²·|y|, which would give flat data extrema. It is judged on the
  // whole fit, since one short interval under tension may have true bends that are smaller still.
  // A thousand such units cover the solve, and are still far below the ε of the result.
  void meet_exactly(const OptionalEnds<Real>& ends) {
    const Number noise = 1024 * work_epsilon<Real>() * data_.y_size();
    if (std::ranges::all_of(parts_, [&](const Part& part) {
          return size_of({Work(0), part.piece.rise, part.piece.left_bend, part.piece.right_bend}) <=
                 noise;
        })) {
      const Work level = parts_.front().piece.start_value;
      std::ranges::fill(coefficients_, level);
      for (Part& part : parts_) {
        part.piece = {level, Work(0), Work(0), Work(0)};
      }
    }
    if (OptionalEnds<Real>::is_natural(ends.left)) {
      parts_.front().piece.left_bend = 0;
    }
    if (OptionalEnds<Real>::is_natural(ends.right)) {
      parts_.back().piece.right_bend = 0;
    }
  }

  // A rational piece cannot be cut. Values at the data must keep two thirds of their digits.
  void require_digits_at_data(const Pieces<Real>& pieces) const {
    const Number share = ldexp(Number(1), -2 * std::numeric_limits<Real>::digits / 3);
    for (std::size_t row = 0; row < data_.rows(); ++row) {
      if (!data_.counts(row)) {
        continue;
      }
      const Real& x = data_.x(row);
      const std::size_t i = mesh().find(x);
      const Work truth = value(i, x, coefficients_);
      const Work stored = data_.y_scale().apply(pieces.derivative(x, 0, Side::right));
      if (!(magnitude(stored - truth) <= share * std::max(data_.y_size(), magnitude(truth)))) {
        fail<std::domain_error>(
            "between the knots at ", mesh()[i].start().x, " and ", mesh()[i].end().x,
            " the fit is so much larger than the data that rounding spoils its value at x = ", x,
            ": move those knots towards the data, bring the tension nearer 0, or use more digits");
      }
    }
  }

  const Design<Real>& design_;
  const Observations<Real>& data_;
  std::vector<Work> coefficients_;
  std::vector<Part> parts_;
  bool oversized_ = false;
};

}  // namespace splineref::detail
