// Room for a column that may have millions of rows.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include <sys/mman.h>

namespace splineref::input {

template <class Value>
void reserve_long(std::vector<Value>& values, std::size_t count) {
  values.reserve(count);
  // Only a hint. With small pages, a third of the time on a long table goes on page faults.
  constexpr std::size_t huge_page = std::size_t{1} << 21;
  void* memory = values.data();
  std::size_t bytes = count * sizeof(Value);
  if (std::align(huge_page, huge_page, memory, bytes) != nullptr) {
    madvise(memory, bytes / huge_page * huge_page, MADV_HUGEPAGE);
  }
}

}  // namespace splineref::input
