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

// The last of nodes[low … high] whose x is at most the given one.
template <class Real>
std::size_t bisect(const Node<Real>* nodes, const Real& x, std::size_t low, std::size_t high) {
  for (std::size_t count = high - low + 1; count > 1;) {
    const std::size_t half = count / 2;
    prefetch(nodes + low + half / 2);
    prefetch(nodes + low + half + half / 2);
    low += x >= nodes[low + half].x ? half : 0;  // no branch to guess wrongly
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
    return bisect(nodes, x, 0, last_);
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
    first_.assign(bucket(nodes.back().x) + 2, 0);
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      first_[bucket(nodes[i].x) + 1] = static_cast<std::uint32_t>(i);
    }
    std::uint32_t latest = 0;
    for (std::uint32_t& first : first_) {
      latest = std::max(latest, first);
      first = latest;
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
      i = bisect(nodes, x, i + 1, first_[place + 1]);
    }
    return i;
  }
  Real origin() const { return origin_; }
  Real density() const { return density_; }

 private:
  static constexpr std::size_t most_knots = 1'000'000'000;  // a bucket's number fits in 31 bits

  Real origin_;
  Real density_;
  Buffer<std::uint32_t> first_;
};

}  // namespace splineref::detail
