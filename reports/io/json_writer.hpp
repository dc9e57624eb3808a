// The one writer of JSON. It streams, since a tree would take several times the space of a long
// table's spline, and could not hold 50-digit numbers.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace splineref::reports {

enum class JsonLayout {
  compact,  // [1,2]
  spaced,   // [1, 2]
  lines,    // each member on a line of its own
};

class JsonWriter {
 public:
  // With a sink, the text goes there as it grows. Otherwise take() gives it.
  explicit JsonWriter(std::size_t indent = 2, std::function<void(std::string_view)> sink = {})
      : indent_(indent), sink_(std::move(sink)) {}

  JsonWriter& object(JsonLayout layout) { return open("{", '}', layout); }
  JsonWriter& array(JsonLayout layout) { return open("[", ']', layout); }
  JsonWriter& close();
  JsonWriter& key(std::string_view name);

  // Invalid UTF-8 is replaced.
  JsonWriter& string(std::string_view text);
  JsonWriter& boolean(bool value) { return literal(value ? "true" : "false"); }
  // Text that is JSON already. Each format has its own way to spell a number.
  JsonWriter& literal(std::string_view json);

  // An array in which write(item) writes each item.
  template <class Items, class Write>
  JsonWriter& list(JsonLayout layout, const Items& items, const Write& write) {
    array(layout);
    for (const auto& item : items) {
      write(item);
    }
    return close();
  }

  std::string take() { return std::move(text_); }

 private:
  struct Container {
    char closer;
    JsonLayout layout;
    bool empty = true;
  };

  JsonWriter& open(std::string_view opener, char closer, JsonLayout layout);
  void begin_line();

  std::size_t indent_;
  std::function<void(std::string_view)> sink_;
  std::string text_;
  std::vector<Container> open_;
  bool after_key_ = false;
};

// The shortest text of a finite double, with a point if it is whole, so that no reader takes it for
// an integer.
std::string json_real(double value);

}  // namespace splineref::reports
