// Finds the interval that holds a point, in constant time unless the knots cluster.
//
// The range is cut into equal buckets, two for each knot. The *place* of a point is the number of
// its bucket with some bits of fraction; it never decreases as the point grows, rounding included.
// A bucket's entry is the number of its first interval, with as many bits of fraction. Adding the
// fraction of a place carries into the next interval just past the bucket's first knot. So one
// addition gives a guess that is never too high and is nearly always right. When it is too low, the
// rest of the bucket is bisected.
#pragma once

#include <bit>
#include <cstdint>
#include <span>

#include <splineref/detail/arithmetic/bisect.hpp>
#include <splineref/detail/arithmetic/real.hpp>
#include <splineref/detail/evaluate/node.hpp>

namespace splineref::detail {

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

template <class Real>
  requires std::floating_point<HighWord<Real>>
class IntervalIndex<Real> {
 public:
  explicit IntervalIndex(std::span<const Node<Real>> nodes) : origin_(high_word(nodes.front().x)) {
    if (nodes.size() > most_knots) {
      fail("a spline takes at most ", most_knots, " knots, not ", nodes.size());
    }
    // Places stay below 2³¹, with a margin for their rounding (ample even in float), since vectors
    // convert them as signed.
    const auto buckets = static_cast<std::uint32_t>(2 * nodes.size());
    bits_ = std::countl_zero(buckets) - 1;
    fraction_ = (std::uint32_t{1} << bits_) - 1;
    const std::uint32_t places = buckets << bits_;
    const std::uint32_t margin = places / 1024;
    density_ = static_cast<HighWord<Real>>(places - margin) / (high_word(nodes.back().x) - origin_);
    if (!isfinite(density_)) {
      density_ = 0;
    }
    fill_entries(nodes);
    if (nodes.size() > crowd) {
      fill_landmarks(nodes);
    }
    if (nodes.size() > beyond_cache) {
      fill_sketch(nodes);
    }
  }

  // For first knot ≤ x < last knot.
  std::size_t find(const Node<Real>* nodes, Real x) const {
    const std::uint32_t at = place(x);
    if (!sketch_.empty()) [[unlikely]] {
      prefetch_by_sketch(nodes, at);
    }
    std::size_t i = guess(at);
    if (x >= nodes[i + 1].x) [[unlikely]] {
      i = search_after(nodes, x, i);
    }
    return i;
  }

  // The steps of find(), for a batch. The vector kernels repeat place().
  HighWord<Real> density() const { return density_; }
  std::uint32_t place(Real x) const {
    return static_cast<std::uint32_t>((high_word(x) - origin_) * density_);
  }
  std::uint32_t guess(std::uint32_t at) const {
    return (entries_[stride + std::size_t{at >> bits_}] + (at & fraction_)) >> bits_;
  }
  // The last interval that meets the bucket: the guess at the start of the next.
  std::uint32_t bound(std::uint32_t at) const {
    return entries_[stride + (at >> bits_) + 1] >> bits_;
  }

 private:
  // On a long table a call waits for its entry and then for its node. A rough guess from a table
  // that stays in cache starts the second wait together with the first.
  [[gnu::always_inline]] void prefetch_by_sketch(const Node<Real>* nodes, std::uint32_t at) const {
    const Node<Real>* node = nodes + sketch_[at / stretch] + (at % stretch / 2 >> bits_);
    prefetch(node);
    prefetch(node + 2);
  }

  // Out of line, to keep the usual case small.
  [[gnu::noinline]] std::size_t search_after(const Node<Real>* nodes, Real x,
                                             std::size_t too_low) const {
    std::size_t low = too_low + 1;
    std::size_t high = bound(place(x));
    if (high - low > crowd) {
      const Real* landmarks = landmarks_.data();
      const std::size_t k =
          bisect([&](std::size_t i) { return landmarks[i]; }, x, low / group, high / group);
      low = std::max(low, k * group);
      high = std::min(high, (k + 1) * group - 1);
      for (std::size_t i = low; i <= high; i += 2) {
        prefetch(nodes + i);
      }
    }
    return bisect([&](std::size_t i) { return nodes[i].x; }, x, low, high);
  }

  // From the right, each interval claims the bucket of its end and those before it; earlier
  // intervals then take back their own. A fixed number of buckets saves a loop of changing length.
  void fill_entries(std::span<const Node<Real>> nodes) {
    // Copies, which no store to an entry can change.
    const int bits = bits_;
    const std::uint32_t unit = fraction_ + 1;
    std::uint32_t end = place(nodes.back().x);
    std::uint32_t last = end >> bits_;
    entries_ = Buffer<std::uint32_t>(stride + last + 2);
    std::uint32_t* entries = entries_.data() + stride;
    std::uint32_t interval = static_cast<std::uint32_t>(nodes.size() - 2) * unit;
    entries[last + 1] = interval;
    for (const Node<Real>* node = &nodes.back(); node != nodes.data(); --node, interval -= unit) {
      const std::uint32_t start = place(node[-1].x);
      const std::uint32_t first = start >> bits;
      std::fill_n(entries + last - stride, stride, interval);
      if (last - first > stride) [[unlikely]] {
        std::fill(entries + first, entries + last, interval);
      }
      entries[last] = interval | (~end & (unit - 1));
      end = start;
      last = first;
    }
  }

  void fill_landmarks(std::span<const Node<Real>> nodes) {
    const std::size_t count = (nodes.size() - 1) / group + 1;
    landmarks_ = Buffer<Real>(count);
    for (std::size_t k = 0; k < count; ++k) {
      landmarks_[k] = nodes[k * group].x;
    }
  }

  void fill_sketch(std::span<const Node<Real>> nodes) {
    const std::uint32_t count = place(nodes.back().x) / stretch + 1;
    const auto most = static_cast<std::uint32_t>(nodes.size() - 3 - (stretch / 2 >> bits_));
    sketch_ = Buffer<std::uint32_t>(count);
    for (std::uint32_t k = 0; k < count; ++k) {
      sketch_[k] = std::min(guess(k * stretch), most);
    }
  }

  static constexpr std::uint32_t stride = 4;  // buckets that an interval claims at once
  static constexpr std::size_t beyond_cache = 1 << 18;
  static constexpr std::uint32_t stretch = 1 << 15;  // places
  static constexpr std::size_t crowd = 1024;
  static constexpr std::size_t group = 16;
  static constexpr std::size_t most_knots = 1'000'000'000;  // a bucket's number fits in 31 bits

  HighWord<Real> origin_;
  HighWord<Real> density_ = 0;
  int bits_ = 0;                   // of fraction
  std::uint32_t fraction_ = 0;     // a mask of those bits
  Buffer<std::uint32_t> entries_;  // after `stride` spare ones
  Buffer<std::uint32_t> sketch_;   // the first interval of each stretch
  Buffer<Real> landmarks_;         // the first knot of each group: few enough to stay in cache
};

}  // namespace splineref::detail
