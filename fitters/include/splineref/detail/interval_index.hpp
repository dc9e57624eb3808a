// Finds the interval that holds a point, in constant time unless the knots cluster.
//
// The range is cut into equal buckets, two for each knot, and a table gives the first interval
// that meets each bucket. The bucket of a point never decreases as the point grows, rounding
// included, so the answer is exact. A crowded bucket is bisected.
#pragma once

#include <cstdint>
#include <span>

#include <splineref/detail/node.hpp>
#include <splineref/detail/real.hpp>

namespace splineref::detail {

// The last i of low … high with key(i) ≤ x, or low if there is none.
template <class Real, class Key>
std::size_t bisect(const Key& key, const Real& x, std::size_t low, std::size_t high) {
  for (std::size_t count = high - low + 1; count > 1;) {
    const std::size_t half = count / 2;
    const std::size_t middle = low + half;
    low = key(middle) <= x ? middle : low;  // no branch to guess wrongly
    count -= half;
  }
  return low;
}

// For multiprecision types, whose fit would take longer than their bisections save.
template <class Real>
class IntervalIndex {
 public:
  explicit IntervalIndex(std::span<const Node<Real>> nodes) : last_(nodes.size() - 2) {}

  // For first knot ≤ x < last knot.
  std::size_t find(const Node<Real>* nodes, const Real& x) const {
    return bisect([&](std::size_t i) -> const Real& { return nodes[i].x; }, x, 0, last_);
  }

 private:
  std::size_t last_;
};

template <std::floating_point Real>
class IntervalIndex<Real> {
 public:
  explicit IntervalIndex(std::span<const Node<Real>> nodes)
      : origin_(nodes.front().x),
        density_(static_cast<Real>(2 * nodes.size()) / (nodes.back().x - origin_)) {
    if (nodes.size() > most_knots) {
      fail("a spline takes at most ", most_knots, " knots, not ", nodes.size());
    }
    if (!isfinite(density_)) {
      density_ = 0;
    }
    fill(nodes);
    if (nodes.size() > crowd) {
      landmarks_.resize((nodes.size() - 1) / group + 1);
      for (std::size_t k = 0; k < landmarks_.size(); ++k) {
        landmarks_[k] = nodes[k * group].x;
      }
    }
  }

  // For first knot ≤ x < last knot.
  std::size_t find(const Node<Real>* nodes, Real x) const {
    const std::size_t place = bucket(x);
    return settle(nodes, x, place, first_[place]);
  }

  // The steps of find(), for a batch that overlaps their waits for memory.
  std::size_t bucket(Real x) const {
    return static_cast<std::uint32_t>(static_cast<std::int32_t>((x - origin_) * density_));
  }
  const std::uint32_t* first() const { return first_.data(); }
  std::size_t settle(const Node<Real>* nodes, Real x, std::size_t place, std::size_t i) const {
    i += static_cast<std::size_t>(x >= nodes[i + 1].x);
    if (x >= nodes[i + 1].x) [[unlikely]] {
      i = search_crowd(nodes, x, i + 1, first_[place + 1]);
    }
    return i;
  }

  Real density() const { return density_; }

 private:
  // Out of line, to keep the usual case small.
  [[gnu::noinline]] std::size_t search_crowd(const Node<Real>* nodes, Real x, std::size_t low,
                                             std::size_t high) const {
    if (high - low > crowd) {
      const std::size_t k =
          bisect([&](std::size_t i) { return landmarks_[i]; }, x, low / group, high / group);
      low = std::max(low, k * group);
      high = std::min(high, (k + 1) * group - 1);
      for (std::size_t i = low; i <= high; i += 2) {
        prefetch(nodes + i);
      }
    }
    return bisect([&](std::size_t i) { return nodes[i].x; }, x, low, high);
  }

  // Interval i is the first of the buckets after its knot's, up to that of the next knot. Writing
  // a fixed number of entries, which later intervals overwrite, saves a loop of changing length.
  void fill(std::span<const Node<Real>> nodes) {
    constexpr std::size_t stride = 8;
    first_.resize(bucket(nodes.back().x) + 1 + stride);
    std::uint32_t* first = first_.data();
    first[0] = 0;
    std::size_t from = 1;
    for (std::uint32_t i = 0; i + 1 < nodes.size(); ++i) {
      const std::size_t to = bucket(nodes[i + 1].x) + 1;
      std::fill_n(first + from, stride, i);
      if (to > from + stride) [[unlikely]] {
        std::fill(first + from, first + to, i);
      }
      from = to;
    }
    std::fill_n(first + from, stride, static_cast<std::uint32_t>(nodes.size() - 2));
  }

  static constexpr std::size_t crowd = 1024;
  static constexpr std::size_t group = 16;
  static constexpr std::size_t most_knots = 1'000'000'000;  // a bucket's number fits in 31 bits

  Real origin_;
  Real density_;
  Buffer<std::uint32_t> first_;
  Buffer<Real> landmarks_;  // the first knot of each group: few enough to stay in cache
};

}  // namespace splineref::detail
