// The intervals of a block of scattered points. Taking each step for the whole block lets the waits
// for memory overlap, which is all that matters on a long table.
#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include <splineref/detail/evaluate/pieces.hpp>

namespace splineref::detail {

inline constexpr std::size_t block_size = 256;

// A kernel writes the places, evaluates each point in the interval guessed for it, and notes the
// few that lie beyond that interval. It must leave those points as they were.
template <std::floating_point Real>
class Block {
 public:
  Block(const Pieces<Real>& pieces, const Real* points) : pieces_(pieces), points_(points) {}

  std::uint32_t* places() { return places_.data(); }
  std::size_t interval(std::size_t k) const { return intervals_[k]; }

  [[gnu::noinline]] void guess() {
    const IntervalIndex<Real>& index = pieces_.index();
    for (std::size_t k = 0; k < block_size; ++k) {
      intervals_[k] = index.guess(places_[k]);
    }
    constexpr std::size_t cached_intervals = 1 << 14;  // about a second-level cache
    if (pieces_.size() > cached_intervals) {
      for (const std::uint32_t i : intervals_) {
        prefetch(&pieces_.nodes()[i]);
        prefetch(&pieces_.nodes()[i + 1].y);
      }
    }
  }

  // Bit j of `lanes` stands for point k + j.
  void note_misses(std::size_t k, std::uint64_t lanes) { missed_[k / word] |= lanes << k % word; }

  // Bisects for all of them together, a step at a time.
  template <int Order>
  [[gnu::noinline]] void evaluate_misses(Real* values) const {
    struct Search {
      std::uint32_t point, low, count;
    };
    std::array<Search, block_size> room;
    std::size_t misses = 0;
    std::uint32_t widest = 1;
    for (std::uint32_t start = 0; start < block_size; start += word) {
      for (std::uint64_t rest = missed_[start / word]; rest != 0; rest &= rest - 1) {
        const std::uint32_t k = start + static_cast<std::uint32_t>(std::countr_zero(rest));
        const std::uint32_t count = pieces_.index().bound(places_[k]) - intervals_[k];
        room[misses++] = {k, intervals_[k] + 1, count};
        widest = std::max(widest, count);
      }
    }
    const std::span searches(room.data(), misses);
    const Node<Real>* nodes = pieces_.nodes().data();
    for (; widest > 1; widest -= widest / 2) {
      for (Search& search : searches) {
        const std::uint32_t half = search.count / 2;
        const std::array halves{search.low, search.low + half};
        search.low = halves[nodes[halves[1]].x <= points_[search.point] ? 1 : 0];  // no branch
        search.count -= half;
      }
    }
    const bool plain =
        Order == 0 && pieces_.shapes().kind() == Shape::cubic && pieces_.slopes().empty();
    for (const Search& search : searches) {
      const Real x = points_[search.point];
      values[search.point] = plain ? formula<0>(CubicShape<Real>{}, half_at(nodes + search.low, x))
                                   : pieces_[search.low].derivative(x, Order);
    }
  }

 private:
  static constexpr std::uint32_t word = 64;

  const Pieces<Real>& pieces_;
  const Real* points_;
  std::array<std::uint32_t, block_size> places_;
  std::array<std::uint32_t, block_size> intervals_;
  std::array<std::uint64_t, block_size / word> missed_{};
};

}  // namespace splineref::detail
