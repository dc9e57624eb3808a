// The range is cut into patches, at first one for each piece. On each, the error is a Taylor model.
// A patch is halved while its slack matters to the greatest error, to the RMS or to its own piece.
#include "reference/functions/error_bounds.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "reference/functions/taylor.hpp"
#include "reference/functions/taylor_model.hpp"

namespace splineref::reference {
namespace {

constexpr auto model_degree = static_cast<slong>(TaylorModel::degree);

PowerSeries shape_series(const SplinePiece& piece, const PowerSeries& t, const Working& w) {
  const Ball p(piece.tension);
  if (piece.shape == PieceShape::hyperbolic && piece.tension != 0) {
    const Ball sinh_p = w.ball(arb_sinh, p);
    const PowerSeries curve = w.series(arb_poly_sinh_series, w.times(t, p));
    return w.times(w.subtract(curve, w.times(t, sinh_p)),
                   w.ball(arb_inv, w.ball(arb_sub, sinh_p, p)));
  }
  const PowerSeries cube = w.times(t, w.times(t, t));
  if (piece.tension == 0) {
    return w.subtract(cube, t);
  }
  const PowerSeries divisor = w.subtract(PowerSeries(w.ball(arb_add_si, p, 1)), w.times(t, p));
  return w.subtract(w.over(cube, divisor), t);
}

PowerSeries piece_series(const SplinePiece& piece, const Ball& x, Working w) {
  if (piece.shape == PieceShape::hyperbolic && piece.tension != 0) {
    w.bits -= 2 * std::min<slong>(ilogb(piece.tension), 0);  // what sinh p − p cancels
  }
  const Ball per_width = w.ball(arb_inv, w.ball(arb_sub, Ball(piece.to), Ball(piece.from)));
  const PowerSeries t = w.times(w.line(w.ball(arb_sub, x, Ball(piece.from)), Ball(1)), per_width);
  const PowerSeries u = w.subtract(PowerSeries(Ball(1)), t);
  return w.add(w.add(PowerSeries(Ball(piece.value)), w.times(t, Ball(piece.rise))),
               w.add(w.times(shape_series(piece, u, w), Ball(piece.left_bend)),
                     w.times(shape_series(piece, t, w), Ball(piece.right_bend))));
}

struct Patch {
  std::size_t piece;
  Wide from;
  Wide to;
  int depth = 0;
  long double share = 0;  // of the range
  TaylorModel::Greatest greatest{};
  long double slack = 0;
  long double mean_square = 0;
};

class Patcher {
 public:
  Patcher(const Formula& f, const std::vector<SplinePiece>& pieces, const BoundRequest& request)
      : pieces_(pieces),
        request_(request),
        order_(request.derivative),
        // Twice the spline's bits and some more, for what cancels within the formula.
        w_{request.precision == Precision::binary64 ? 192 : 384, model_degree + order_ + 1},
        taylor_(f, w_.bits) {}

  // A patch any shorter would be lost in the rounding of the constants.
  int deepest() const { return static_cast<int>(w_.bits) * 2 / 3; }

  Patch patch(std::size_t piece, const Wide& from, const Wide& to, int depth) const {
    const Ball middle(Wide((from + to) / 2));
    const Ball radius =
        w_.ball(arb_max, w_.ball(arb_sub, Ball(to), middle), w_.ball(arb_sub, middle, Ball(from)));
    Ball whole = middle;
    arb_add_error(whole, radius);

    // Taylor's theorem: the terms at the middle, and the last one somewhere in the patch.
    const slong last = w_.terms - 1;
    const SplinePiece& own = pieces_[piece];
    const PowerSeries s_over =
        own.tension == 0 && !request_.relative ? PowerSeries() : piece_series(own, whole, w_);
    PowerSeries s = piece_series(own, middle, w_);
    s.set(last, s_over[last]);
    const PowerSeries f = taylor_(middle, w_.terms).series;
    const Expansion over = taylor_(whole, w_.terms);
    const bool is_smooth = over.is_smooth();
    PowerSeries error = error_of(f, s);
    error.set(last, error_of(over.series, s_over)[last]);
    TaylorModel model = model_of(error, radius);

    // Where f is not smooth, or the patch is too wide for its series, its mere range does better.
    PowerSeries range;
    range.set(order_, (is_smooth ? over : taylor_(whole, order_ + 1)).series[order_]);
    if (const TaylorModel flat = model_of(error_of(range, s), radius);
        !is_smooth || !(model.slack <= flat.slack)) {
      model = flat;
    }
    Patch result{piece,
                 from,
                 to,
                 depth,
                 size_of((to - from) / (request_.to - request_.from)),
                 model.greatest(),
                 model.slack,
                 model.mean_square()};

    // However loose the model, the error at the middle is known.
    PowerSeries point;
    point.set(order_,
              (is_smooth ? error : error_of(taylor_(middle, order_ + 1).series, s))[order_]);
    if (const long double there = model_of(point, radius).greatest().lower;
        !(there <= result.greatest.lower)) {
      result.greatest.lower = there;
      result.greatest.at = 0;
    }
    if (!(result.slack < result.greatest.lower)) {
      result.mean_square = result.greatest.lower * result.greatest.lower;
    }
    return result;
  }

 private:
  static long double size_of(const Wide& number) { return static_cast<long double>(number); }

  PowerSeries error_of(const PowerSeries& f, const PowerSeries& s) const {
    return request_.relative ? w_.over(w_.subtract(f, s), f) : w_.subtract(f, s);
  }

  // Of the derivative, in τ = δ/radius.
  TaylorModel model_of(const PowerSeries& error, const Ball& radius) const {
    TaylorModel model;
    Ball scale(1);
    for (slong j = 0; j <= model_degree && j + order_ < error.length(); ++j) {
      Ball term = w_.ball(arb_mul, error[j + order_], scale);
      for (slong factor = j + 1; factor <= j + order_; ++factor) {
        arb_mul_si(term, term, factor, w_.bits);
      }
      if (!term.is_finite()) {
        return {.slack = std::numeric_limits<long double>::infinity()};
      }
      model.coefficients.at(j) = size_of(term.nearest());
      model.slack += size_of(term.radius().nearest());
      arb_mul(scale, scale, radius, w_.bits);
    }
    return model;
  }

  const std::vector<SplinePiece>& pieces_;
  const BoundRequest& request_;
  slong order_;
  Working w_;
  Taylor taylor_;
};

// What the patches show together.
struct Tally {
  Tally(const std::vector<Patch>& patches, std::size_t pieces)
      : worst(&patches.front()), by_piece(pieces) {
    for (const Patch& patch : patches) {
      worst = patch.greatest.lower > worst->greatest.lower ? &patch : worst;
      upper = std::max(upper, patch.greatest.upper);
      by_piece[patch.piece] = std::max(by_piece[patch.piece], patch.greatest.lower);
      rms += patch.share * patch.mean_square;
      // Where the model is loose, its mean square has been replaced, and only the bound is known.
      const long double doubt =
          patch.slack < patch.greatest.lower ? patch.slack : patch.greatest.upper;
      rms_slack += patch.share * doubt * doubt;
    }
    lower = worst->greatest.lower;
    rms = std::sqrt(rms);
    rms_slack = std::sqrt(rms_slack);  // Minkowski's inequality
  }

  // Each test asks more than is promised, since a further halving or two gives many digits.
  bool calls_for_halving(const Patch& patch, bool quick) const {
    const long double rms_goal = enclosure_width / 16 * rms;
    const bool for_greatest =
        !(patch.greatest.upper <= lower * (1 + (quick ? enclosure_width / 10 : 1e-7L)));
    // The second part spares the many short patches beside a kink.
    const bool for_rms =
        patch.slack > rms_goal && patch.slack * std::sqrt(patch.share) > rms_goal / 32;
    const bool for_piece = patch.slack > std::max(by_piece[patch.piece], 1e-9L * lower) / 100;
    return for_greatest || (for_rms && !quick) || for_piece;
  }

  const Patch* worst;
  long double lower = 0;
  long double upper = 0;
  long double rms = 0;
  long double rms_slack = 0;
  std::vector<long double> by_piece;
};

// Whether the error has no bound, and rose as much over the last quarter of the halvings as over
// the quarter before.
bool grows_without_limit(const std::vector<Patch>& patches, const Tally& tally, int deepest) {
  const auto greatest_down_to = [&](int depth) {
    long double greatest = 0;
    for (const Patch& patch : patches) {
      greatest = patch.depth <= depth ? std::max(greatest, patch.greatest.lower) : greatest;
    }
    return greatest;
  };
  const long double before = greatest_down_to(deepest * 3 / 4);
  return std::isinf(tally.upper) && tally.lower > 1.01L * before &&
         tally.lower - before > 0.9L * (before - greatest_down_to(deepest / 2));
}

// A kink or a singularity at 0 is only approached, and would get a place such as 3e-41.
double place_of_greatest(const std::vector<Patch>& patches, const Tally& tally) {
  const Patch& worst = *tally.worst;
  const Wide at = (worst.from + worst.to + (worst.to - worst.from) * worst.greatest.at) / 2;
  const bool is_zero = std::ranges::any_of(patches, [&](const Patch& patch) {
    return patch.depth > 20 && patch.from <= 0 && patch.to >= 0 &&
           abs(at) <= 16 * (patch.to - patch.from) &&
           patch.greatest.upper >= tally.lower * (1 - 1e-6L);
  });
  return is_zero ? 0 : static_cast<double>(at);
}

double rounded_towards(long double bound, double direction) {
  const auto nearest = static_cast<double>(bound);
  return (direction > 0 ? nearest >= bound : nearest <= bound) ? nearest
                                                               : std::nextafter(nearest, direction);
}

}  // namespace

ErrorBounds error_bounds(const Formula& f, const std::vector<SplinePiece>& pieces,
                         const BoundRequest& request) {
  const Patcher patcher(f, pieces, request);
  std::vector<Patch> patches;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const Wide& from = std::max(pieces[i].from, request.from);
    const Wide& to = std::min(pieces[i].to, request.to);
    if (from < to) {
      patches.push_back(patcher.patch(i, from, to, 0));
    }
  }
  const long double negligible = std::max<long double>(static_cast<long double>(request.negligible),
                                                       std::numeric_limits<double>::denorm_min());
  // A layer under a tension of 1e15 takes some 50 halvings at each end of each piece.
  const std::size_t most_patches = 20'000 + 128 * pieces.size();
  for (std::size_t before = 0; before < patches.size();) {
    before = patches.size();
    const Tally tally(patches, pieces.size());
    for (std::size_t k = 0; k < before && patches.size() < most_patches; ++k) {
      if (patches[k].greatest.upper > negligible && patches[k].depth < patcher.deepest() &&
          tally.calls_for_halving(patches[k], request.quick)) {
        const Patch whole = patches[k];
        const Wide middle = (whole.from + whole.to) / 2;
        patches[k] = patcher.patch(whole.piece, whole.from, middle, whole.depth + 1);
        patches.push_back(patcher.patch(whole.piece, middle, whole.to, whole.depth + 1));
      }
    }
  }

  const Tally tally(patches, pieces.size());
  ErrorBounds bounds{.lower = rounded_towards(tally.lower, 0),
                     .upper = rounded_towards(tally.upper, std::numeric_limits<double>::infinity()),
                     .at = place_of_greatest(patches, tally),
                     .rms = static_cast<double>(tally.rms),
                     .rms_is_enclosed = tally.rms_slack <= enclosure_width * tally.rms,
                     .by_piece = {tally.by_piece.begin(), tally.by_piece.end()}};
  if (bounds.upper <= bounds.lower * (1 + enclosure_width)) {
    bounds.certainty = Certainty::enclosed;
  } else if (tally.upper <= negligible * (1 + enclosure_width)) {
    bounds.certainty = Certainty::negligible;
  } else if (grows_without_limit(patches, tally, patcher.deepest())) {
    bounds.certainty = Certainty::unbounded;
  }
  return bounds;
}

}  // namespace splineref::reference
