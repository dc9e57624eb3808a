#include "reports/io/json_writer.hpp"

#include <utility>

#include <fmt/format.h>

#include "reports/io/escape.hpp"

namespace splineref::reports {

JsonWriter& JsonWriter::literal(std::string_view json) {
  if (!std::exchange(after_key_, false) && !open_.empty()) {
    Container& around = open_.back();
    if (!std::exchange(around.empty, false)) {
      text_ += around.layout == JsonLayout::spaced ? ", " : ",";
    }
    if (around.layout == JsonLayout::lines) {
      begin_line();
    }
  }
  text_ += json;
  if (sink_ && text_.size() > 1U << 16U) {
    sink_(text_);
    text_.clear();
  }
  return *this;
}

JsonWriter& JsonWriter::string(std::string_view text) {
  constexpr std::string_view special = "\"\\\b\f\n\r\t";
  constexpr std::string_view letters = "\"\\bfnrt";
  std::string quoted = "\"";
  for (const char c : valid_utf8(text)) {
    const auto byte = static_cast<unsigned char>(c);
    if (const std::size_t k = special.find(c); k != std::string_view::npos) {
      quoted += {'\\', letters[k]};
    } else if (byte < 0x20 || byte == 0x7F) {
      quoted += fmt::format("\\u{:04x}", byte);
    } else {
      quoted += c;
    }
  }
  return literal(quoted + '"');
}

JsonWriter& JsonWriter::key(std::string_view name) {
  string(name);
  text_ += open_.back().layout == JsonLayout::compact ? ":" : ": ";
  after_key_ = true;
  return *this;
}

JsonWriter& JsonWriter::open(std::string_view opener, char closer, JsonLayout layout) {
  literal(opener);
  open_.push_back({closer, layout});
  return *this;
}

JsonWriter& JsonWriter::close() {
  const Container closed = open_.back();
  open_.pop_back();
  const bool in_lines = closed.layout == JsonLayout::lines;
  if (in_lines && !closed.empty) {
    begin_line();
  }
  text_ += closed.closer;
  if (open_.empty()) {
    text_ += in_lines ? "\n" : "";
    if (sink_) {
      sink_(std::exchange(text_, {}));
    }
  }
  return *this;
}

void JsonWriter::begin_line() {
  text_ += '\n';
  text_.append(indent_ * open_.size(), ' ');
}

std::string json_real(double value) {
  const std::string text = fmt::format("{}", value);
  return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

}  // namespace splineref::reports
