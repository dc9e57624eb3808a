// Lists: one after another, and as text.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <iterator>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace splineref::reports {

template <class Item>
void append(std::vector<Item>& list, std::vector<Item> more) {
  std::ranges::move(more, std::back_inserter(list));
}

// The text of each item, with the separator between them.
template <class Items, class TextOf = std::identity>
std::string joined(const Items& items, std::string_view separator, TextOf text_of = {}) {
  std::string text;
  std::string_view before;
  for (const auto& item : items) {
    text += std::exchange(before, separator);
    text += std::invoke(text_of, item);
  }
  return text;
}

// "1, 2, 3 … (40 in all)"
template <class Item>
std::string abridged(const std::vector<Item>& items, std::size_t most) {
  return fmt::format("{}{}", fmt::join(std::span(items).first(std::min(items.size(), most)), ", "),
                     items.size() > most ? fmt::format(" … ({} in all)", items.size()) : "");
}

}  // namespace splineref::reports
