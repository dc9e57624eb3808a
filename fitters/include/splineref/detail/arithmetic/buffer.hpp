// Storage for tables that may hold millions of entries.
#pragma once

#include <cstddef>
#include <cstdint>
#include <new>
#include <vector>

#if defined(__linux__)
#include <sys/mman.h>
#endif

namespace splineref::detail {

// Leaves numbers unset, since a fit writes them all.
template <class Value>
struct BufferAllocator {
  using value_type = Value;

  BufferAllocator() = default;
  template <class Other>
  BufferAllocator(const BufferAllocator<Other>& /*other*/) {}

  static Value* allocate(std::size_t count) {
    const std::size_t bytes = count * sizeof(Value);
    void* memory = ::operator new(bytes);
#if defined(MADV_HUGEPAGE)
    // Only a hint. With small pages, a long table spends more time on faults and on address
    // translation than on arithmetic.
    constexpr std::size_t huge_page = std::size_t{1} << 21;
    if (bytes >= 2 * huge_page) {
      const std::size_t skip = -reinterpret_cast<std::uintptr_t>(memory) % huge_page;
      madvise(static_cast<char*>(memory) + skip, (bytes - skip) / huge_page * huge_page,
              MADV_HUGEPAGE);
    }
#endif
    return static_cast<Value*>(memory);
  }

  static void deallocate(Value* memory, std::size_t /*count*/) { ::operator delete(memory); }

  template <class Other>
  static void construct(Other* place) {
    ::new (static_cast<void*>(place)) Other;
  }

  friend bool operator==(const BufferAllocator&, const BufferAllocator&) = default;
};

template <class Value>
using Buffer = std::vector<Value, BufferAllocator<Value>>;

// Unless this is inlined at once, g++ finds that it has no effect and drops it.
[[gnu::always_inline]] inline void prefetch([[maybe_unused]] const void* address) {
#if defined(__GNUC__)
  __builtin_prefetch(address);
#endif
}

}  // namespace splineref::detail
