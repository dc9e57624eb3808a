// JSON written straight to standard output. A document in memory would take several times the
// space of a long table's spline, and could not hold 50-digit numbers.
#pragma once

#include <concepts>
#include <optional>
#include <vector>

#include <fmt/format.h>

#include "reports/formats/fit/number_text.hpp"
#include "reports/io/console.hpp"
#include "reports/io/escape.hpp"

namespace splineref::reports {

inline void print_json(std::string_view text) {
  std::string escaped = "\"";
  for (const char c : valid_utf8(text)) {
    if (const auto byte = static_cast<unsigned char>(c); byte < 0x20 || byte == 0x7F) {
      escaped += fmt::format("\\u{:04x}", byte);
    } else {
      escaped += c == '"' || c == '\\' ? std::string{'\\', c} : std::string{c};
    }
  }
  print(escaped + '"');
}

// Also true and false.
void print_json(std::integral auto value) {
  print(fmt::to_string(value));
}

// A number that is not finite is null, and one of 50 digits is a string.
template <class Real>
void print_number(const std::string& text) {
  if (text == "nan" || text.ends_with("inf")) {
    print("null");
  } else {
    print(std::is_same_v<Real, double> ? text : '"' + text + '"');
  }
}

inline void print_json(double value) {
  print_number<double>(number_text(value));
}

inline void print_json(const reference::Real50& value) {
  print_number<reference::Real50>(number_text(value));
}

template <class Real>
void print_json(const std::optional<Real>& value) {
  value ? print_json(*value) : print("null");
}

// On one line.
template <class Item, class PrintItem>
void print_list(const std::vector<Item>& items, PrintItem print_item) {
  print("[");
  for (std::size_t i = 0; i < items.size(); ++i) {
    print(i > 0 ? ", " : "");
    print_item(items[i]);
  }
  print("]");
}

template <class Item>
void print_json(const std::vector<Item>& items) {
  print_list(items, [](const Item& item) { print_json(item); });
}

// Objects and lists in which each member has a line of its own.
class JsonStream {
 public:
  // '{' or '['.
  void open(char bracket) {
    print({&bracket, 1});
    closers_ += bracket == '{' ? '}' : ']';
    first_ = true;
  }

  void close() {
    const char closer = closers_.back();
    closers_.pop_back();
    print("\n" + std::string(2 * closers_.size(), ' ') + closer + (closers_.empty() ? "\n" : ""));
    first_ = false;
  }

  // Begins the next member of a list.
  JsonStream& item() {
    print((first_ ? "\n" : ",\n") + std::string(2 * closers_.size(), ' '));
    first_ = false;
    return *this;
  }

  // Begins the next member of an object.
  JsonStream& key(std::string_view name) {
    item().value(name);
    print(": ");
    return *this;
  }

  static void value(const auto& any) { print_json(any); }

 private:
  std::string closers_;
  bool first_ = true;
};

}  // namespace splineref::reports
