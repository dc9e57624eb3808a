// How notes and errors point at a place and quote a user's text.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

#include <fmt/format.h>

#include "reports/io/numbers.hpp"

namespace splineref::input {

using reports::counted;

// Throws std::invalid_argument: "place: cause". The place is a flag, a file, a line or a cell.
template <class... Args>
[[noreturn]] void refuse(std::string_view place, fmt::format_string<Args...> cause,
                         Args&&... args) {
  throw std::invalid_argument(std::string(place) + ": " +
                              fmt::format(cause, std::forward<Args>(args)...));
}

// In single quotes, cut short if long, and with control characters spelled out.
inline std::string in_quotes(std::string_view text) {
  constexpr std::size_t longest = 60;
  std::string result = "'";
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    const bool inside_character = (byte & 0xC0) == 0x80;
    if (result.size() > longest + (inside_character ? 3 : 0)) {
      result += "...";
      break;
    }
    if (byte < 0x20 || byte == 0x7F) {
      result += fmt::format("\\x{:02x}", byte);
    } else {
      result += c;
    }
  }
  return result + "'";
}

}  // namespace splineref::input
