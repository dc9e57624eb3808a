// How the library refuses: an exception whose message is joined from words and numbers.
#pragma once

#include <array>
#include <charconv>
#include <initializer_list>
#include <limits>
#include <sstream>
#include <stdexcept>
#include <string>
#include <type_traits>

namespace splineref::detail {

// A number as an error message shows it.
template <class Value>
std::string text(const Value& value) {
  if constexpr (std::is_arithmetic_v<Value>) {
    std::array<char, 64> digits{};
    return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr};
  } else {
    if constexpr (requires { value.low(); }) {
      if (value.low() == 0) {
        return text(value.high());
      }
    }
    std::ostringstream stream;
    stream.precision(std::numeric_limits<Value>::digits10);
    stream << value;
    return stream.str();
  }
}

// A word or a number of any type, so that the many messages share their code.
class MessagePart {
 public:
  MessagePart(const char* words) : value_(words), append_(append_words) {}
  MessagePart(const std::string& words) : MessagePart(words.c_str()) {}
  template <class Number>
  MessagePart(const Number& number) : value_(&number), append_(append_number<Number>) {}

  void append_to(std::string& message) const { append_(message, value_); }

 private:
  static void append_words(std::string& message, const void* words) {
    message += static_cast<const char*>(words);
  }
  template <class Number>
  [[gnu::cold]] static void append_number(std::string& message, const void* number) {
    message += text(*static_cast<const Number*>(number));
  }

  const void* value_;
  void (*append_)(std::string&, const void*);
};

template <class Error>
[[noreturn, gnu::cold, gnu::noinline]] void throw_joined(std::initializer_list<MessagePart> parts) {
  std::string message;
  for (const MessagePart& part : parts) {
    part.append_to(message);
  }
  throw Error(message);
}

template <class Error = std::invalid_argument, class... Parts>
[[noreturn, gnu::cold, gnu::noinline]] void fail(const Parts&... parts) {
  throw_joined<Error>({parts...});
}

}  // namespace splineref::detail
