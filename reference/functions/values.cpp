#include "reference/functions/values.hpp"

#include <array>
#include <deque>
#include <functional>
#include <limits>

#include "reference/functions/taylor.hpp"

namespace splineref::reference {
namespace {

constexpr slong usual_bits = 256;

// Raises the precision until `wanted` bits are right.
class PointValues {
 public:
  PointValues(const Formula& f, slong wanted) : f_(f), wanted_(wanted) {}

  Wide operator()(const Wide& x, int order, Side side) {
    Ball value;
    for (std::size_t k = 0; k < bits.size(); ++k) {
      if (!tries_.at(k)) {
        tries_.at(k).emplace(f_, bits.at(k));
      }
      // What still cannot be told from a kink at the last try is one. The further terms say which
      // branch lies on that side.
      const bool is_last = k + 1 == bits.size();
      value = (*tries_.at(k))(Ball(x), order + 1).series[order];
      if (is_last && !is_right(value)) {
        value = (*tries_.at(k))(Ball(x), order + 1, side).series[order];
      }
      arb_mul_ui(value, value, std::array<ulong, 5>{1, 1, 2, 6, 24}.at(order), bits.at(k));
      if (is_right(value)) {
        return value.nearest();
      }
    }
    // Likewise for zero. A square root at the edge of its domain halves the bits.
    const bool is_zero = value.is_finite() && value.radius().nearest() < ldexp(Wide(1), -200);
    return is_zero ? 0 : std::numeric_limits<double>::quiet_NaN();
  }

 private:
  static constexpr std::array<slong, 3> bits{usual_bits, 768, 2048};

  bool is_right(const Ball& value) const {
    return value.is_finite() && arb_rel_accuracy_bits(value) >= wanted_;
  }

  const Formula& f_;
  slong wanted_;
  std::array<std::optional<Taylor>, bits.size()> tries_;
};

struct Stretch {
  Wide from;
  Wide to;
  int depth = 0;

  Ball ball() const { return Ball::around(Ball(from), Ball(to), 2 * usual_bits); }
  Wide middle() const { return (from + to) / 2; }
};

// Halves the range, breadth first, wherever it is in doubt. Returns a stretch that is still so when
// it is as good as a point, or else when `most` stretches have been tried.
std::optional<Trouble> doubtful_place(const Wide& from, const Wide& to, std::size_t most,
                                      const std::function<bool(const Stretch&)>& is_in_doubt) {
  std::deque<Stretch> open{{from, to}};
  for (std::size_t tried = 0; !open.empty(); ++tried, open.pop_front()) {
    const Stretch stretch = open.front();
    if (!is_in_doubt(stretch)) {
      continue;
    }
    const bool is_zero = stretch.depth == 2400;  // the widest range is by then below every double
    const bool is_point = stretch.to - stretch.from < ldexp(abs(stretch.middle()), -100);
    if (is_zero || is_point || tried >= most) {
      return Trouble{is_zero ? 0 : stretch.middle(), is_zero || is_point};
    }
    open.push_back({stretch.from, stretch.middle(), stretch.depth + 1});
    open.push_back({stretch.middle(), stretch.to, stretch.depth + 1});
  }
  return std::nullopt;
}

}  // namespace

std::vector<Wide> derivatives(const Formula& f, std::span<const Wide> at, int order, Side side) {
  PointValues value(f, 200);
  std::vector<Wide> values;
  values.reserve(at.size());
  for (const Wide& x : at) {
    values.push_back(value(x, order, side));
  }
  return values;
}

Wide derivative(const Formula& f, const Wide& x, int order, Side side) {
  return derivatives(f, {&x, 1}, order, side).front();
}

Wide constant_value(const Formula& f) {
  return PointValues(f, std::numeric_limits<Wide>::digits)(0, 0, Side::right);
}

std::optional<Trouble> where_not_finite(const Formula& f, const Wide& from, const Wide& to) {
  const Taylor taylor(f, usual_bits);
  const auto is_finite_at = [&](const Wide& x) {
    Ball point(x);  // an end such as π/2 has been rounded
    arb_add_error(point, Ball(ldexp(x, -usual_bits)));
    return taylor(point, 1).series.is_finite();
  };
  for (const Wide& end : {from, to}) {
    if (!is_finite_at(end)) {
      return Trouble{end, true};
    }
  }
  // An argument that only touches the edge of its domain, as in √(x²), is in doubt however short
  // the stretch. It gets a limited search for a point beyond that edge.
  std::size_t tries_at_edges = 10'000;
  std::optional<Trouble> found;
  const auto doubtful = doubtful_place(from, to, 200'000, [&](const Stretch& stretch) {
    const Expansion over = found ? Expansion() : taylor(stretch.ball(), 1);
    const bool is_bounded = over.series.is_finite();
    if (is_bounded &&
        !(over.at_edge && stretch.depth < 100 &&
          stretch.to - stretch.from > ldexp(abs(stretch.middle()), -90) && tries_at_edges > 0)) {
      return false;
    }
    tries_at_edges -= is_bounded ? 1 : 0;
    if (!is_finite_at(stretch.middle())) {
      found = {stretch.middle(), true};
    }
    return true;
  });
  return found ? found : doubtful;
}

std::optional<Wide> where_not_smooth(const Formula& f, const Wide& from, const Wide& to) {
  const Taylor taylor(f, usual_bits);
  const auto place = doubtful_place(from, to, 20'000, [&](const Stretch& stretch) {
    return !taylor(stretch.ball(), 5).is_smooth();
  });
  return place && place->is_certain ? std::optional(place->x) : std::nullopt;
}

}  // namespace splineref::reference
