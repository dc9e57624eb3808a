// The data of a least-squares or smoothing fit: in any order, and x may repeat.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include <splineref/detail/arithmetic/buffer.hpp>
#include <splineref/detail/arithmetic/double_word.hpp>
#include <splineref/detail/arithmetic/table.hpp>
#include <splineref/detail/solve/scaling.hpp>

namespace splineref::detail {

// A row of weight zero is left out of everything. The spans must outlive this.
template <class Real>
class Observations {
 public:
  // No weights means all 1. `other_size` is that of anything else in the units of y.
  Observations(std::span<const Real> x, std::span<const Real> y, std::span<const Real> weights,
               const Real& other_size = 0)
      : x_(x), y_(y), weights_(weights), size_(other_size) {
    require_size("y", y.size(), x.size());
    if (!weights.empty()) {
      require_size("weights", weights.size(), x.size());
    }
    require_finite("x", x);
    require_finite("y", y);
    require_finite("weights", weights);
    survey();
  }

  std::size_t rows() const { return x_.size(); }
  std::size_t points() const { return points_; }  // the rows that count
  bool counts(std::size_t row) const { return weights_.empty() || weights_[row] != 0; }
  const Real& x(std::size_t row) const { return x_[row]; }

  // y and the weights are scaled by powers of two, so that their products stay in range.
  AtLeastDouble<Real> y(std::size_t row) const { return y_scale_.apply(y_[row]); }
  AtLeastDouble<Real> weight(std::size_t row) const {
    return weights_.empty() ? AtLeastDouble<Real>(1) : scaled_weight(weights_[row]);
  }
  AtLeastDouble<Real> y_size() const { return y_scale_.apply(size_); }
  AtLeastDouble<Real> lightest() const { return scaled_weight(lightest_); }
  const Scale<AtLeastDouble<Real>>& y_scale() const { return y_scale_; }
  const Scale<AtLeastDouble<Real>>& root_weight_scale() const { return root_weight_scale_; }

  // The median, of at most about a thousand rows.
  AtLeastDouble<Real> typical_weight() const {
    std::vector<AtLeastDouble<Real>> sample;
    for (std::size_t row = 0; row < weights_.size(); row += 1 + rows() / 1000) {
      if (counts(row)) {
        sample.push_back(weight(row));
      }
    }
    std::ranges::sort(sample);
    return sample.empty() ? lightest() : sample[(sample.size() - 1) / 2];
  }

  void require_within(const Real& front, const Real& back) const {
    for (std::size_t i = 0; i < rows(); ++i) {
      if (counts(i) && (x_[i] < front || x_[i] > back)) {
        fail("x[", i, "] = ", x_[i], " is outside the knots, which run from ", front, " to ", back);
      }
    }
  }

  // Whether the points lie on one line, to within the rounding of their x and y.
  bool straight() const {
    if (points_ == 0 || x_[leftmost_] == x_[rightmost_]) {
      return false;
    }
    const AtLeastDouble<Real> width = x_[rightmost_] - x_[leftmost_];
    const AtLeastDouble<Real> rise = y(rightmost_) - y(leftmost_);
    const AtLeastDouble<Real> reach =
        std::max<Real>(abs(x_[leftmost_]), abs(x_[rightmost_])) / width;
    // Eight roundings of ε/2: in three points, and in the test itself.
    const AtLeastDouble<Real> noise = 4 * epsilon<Real>() * (y_size() + abs(rise) * reach);
    for (std::size_t i = 0; i < rows(); ++i) {
      const AtLeastDouble<Real> off =
          (y(i) - y(leftmost_)) - rise * ((x_[i] - x_[leftmost_]) / width);
      if (counts(i) && abs(off) > noise) {
        return false;
      }
    }
    return true;
  }

 private:
  AtLeastDouble<Real> scaled_weight(const Real& given) const {
    return root_weight_scale_.apply(root_weight_scale_.apply(given));
  }

  void survey() {
    Real heaviest = 1;
    for (std::size_t i = 0; i < rows(); ++i) {
      if (!counts(i)) {
        continue;
      }
      if (!weights_.empty()) {
        if (weights_[i] < 0) {
          fail("a weight must not be negative, but weights[", i, "] = ", weights_[i]);
        }
        lightest_ = points_ == 0 ? weights_[i] : std::min(lightest_, weights_[i]);
        heaviest = points_ == 0 ? weights_[i] : std::max(heaviest, weights_[i]);
      }
      leftmost_ = points_ == 0 || x_[i] < x_[leftmost_] ? i : leftmost_;
      rightmost_ = points_ == 0 || x_[i] > x_[rightmost_] ? i : rightmost_;
      size_ = std::max<Real>(size_, abs(y_[i]));
      ++points_;
    }
    if constexpr (!Exact<Real>) {
      y_scale_ = Scale<AtLeastDouble<Real>>(size_);
      root_weight_scale_ =
          Scale<AtLeastDouble<Real>>(Real(sqrt(Real(sqrt(lightest_) * sqrt(heaviest)))));
    }
  }

  std::span<const Real> x_;
  std::span<const Real> y_;
  std::span<const Real> weights_;
  Real size_;
  Real lightest_ = 1;
  std::size_t points_ = 0;
  std::size_t leftmost_ = 0;
  std::size_t rightmost_ = 0;
  Scale<AtLeastDouble<Real>> y_scale_{1};
  Scale<AtLeastDouble<Real>> root_weight_scale_{1};
};

// The distinct x in order. The rows at one x act as one, with their total weight and their weighted
// mean; Σ w·r² then lacks only `scatter`, that of the rows about their means.
template <class Real>
struct Sites {
  using Work = Doubled<Real>;

  Buffer<Real> x;
  Buffer<Work> y;
  Buffer<Work> weight;
  Work scatter{};
  Buffer<std::size_t> rows;  // those that count, by x

  // `place` gives the x that a row's x stands for.
  template <class Place>
  Sites(const Observations<Real>& data, const Place& place) {
    rows.reserve(data.points());
    for (std::size_t row = 0; row < data.rows(); ++row) {
      if (data.counts(row)) {
        rows.push_back(row);
      }
    }
    const auto before = [&](std::size_t a, std::size_t b) {
      const Real& first = place(data.x(a));
      const Real& second = place(data.x(b));
      return first < second || (first == second && a < b);
    };
    if (!std::ranges::is_sorted(rows, before)) {
      std::ranges::sort(rows, before);
    }
    x.reserve(rows.size());
    y.reserve(rows.size());
    weight.reserve(rows.size());
    for (const std::size_t row : rows) {
      add(place(data.x(row)), Work(data.y(row)), Work(data.weight(row)));
    }
  }
  explicit Sites(const Observations<Real>& data) : Sites(data, std::identity()) {}

  std::size_t size() const { return x.size(); }

 private:
  void add(const Real& at, const Work& value, const Work& w) {
    if (x.empty() || at != x.back()) {
      x.push_back(at);
      y.push_back(value);
      weight.push_back(w);
      return;
    }
    const Work total = weight.back() + w;
    const Work gap = value - y.back();
    scatter += weight.back() / total * w * gap * gap;
    // From the heavier of the two, which then keeps its value exactly.
    y.back() = w > weight.back() ? Work(value - weight.back() / total * gap)
                                 : Work(y.back() + w / total * gap);
    weight.back() = total;
  }
};

}  // namespace splineref::detail
