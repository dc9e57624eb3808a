// The intervals of a block of points. Taking each step for the whole block lets the waits for
// memory overlap, which is all that matters on a long table.
#pragma once

#include <array>
#include <cstdint>

#include <splineref/detail/pieces.hpp>

namespace splineref::detail {

inline constexpr std::size_t block_size = 256;

using BlockIndices = std::array<std::uint32_t, block_size>;

// For points that each start before the last knot, and the bucket of each.
template <std::floating_point Real>
void find_block(const Pieces<Real>& pieces, const Real* points, const BlockIndices& buckets,
                std::size_t count, BlockIndices& intervals) {
  const IntervalIndex<Real>& index = pieces.index();
  const Node<Real>* nodes = pieces.nodes().data();
  const std::uint32_t* first = index.first();
  constexpr std::size_t cached_intervals = 1 << 14;  // about a second-level cache
  if (pieces.size() > cached_intervals) {
    for (std::size_t k = 0; k < count; ++k) {
      const Node<Real>* node = nodes + first[buckets[k]];
      prefetch(node);
      prefetch(node + 2);
    }
  }
  for (std::size_t k = 0; k < count; ++k) {
    intervals[k] =
        static_cast<std::uint32_t>(index.settle(nodes, points[k], buckets[k], first[buckets[k]]));
  }
}

}  // namespace splineref::detail
