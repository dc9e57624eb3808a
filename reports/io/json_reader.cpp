#include "reports/io/json_reader.hpp"

#include <array>
#include <charconv>
#include <cstring>

#include <nlohmann/json.hpp>

#include "reports/io/escape.hpp"

namespace splineref::reports {
namespace {

// Follows the parser without building anything. It keeps the last string, with its escapes undone.
class JsonCheck final : public nlohmann::json_sax<nlohmann::json> {
 public:
  explicit JsonCheck(std::string_view text) {
    nlohmann::json::sax_parse(text.begin(), text.end(), this);
  }

  std::string last_string;

  bool null() override { return true; }
  bool boolean(bool /*value*/) override { return true; }
  bool number_integer(number_integer_t /*value*/) override { return true; }
  bool number_unsigned(number_unsigned_t /*value*/) override { return true; }
  bool number_float(double /*value*/, const std::string& /*text*/) override { return true; }
  bool binary(binary_t& /*bytes*/) override { return true; }
  bool key(std::string& /*name*/) override { return true; }
  bool string(std::string& value) override {
    last_string.swap(value);
    return true;
  }
  bool start_object(std::size_t size) override { return start_array(size); }
  bool end_object() override { return end_array(); }
  bool start_array(std::size_t /*size*/) override {
    if (++depth_ > 100) {
      throw NotJson("is damaged: it nests more than 100 deep");
    }
    return true;
  }
  bool end_array() override { return depth_-- > 0; }
  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    const std::string_view cause = error.what();
    throw NotJson("is damaged, or is not JSON: " +
                  shortened(cause.substr(cause.find(' ') + 1), 200));
  }

 private:
  int depth_ = 0;
};

bool is_json_space(char c) {
  return c == ' ' || c == '\n' || c == '\r' || c == '\t';
}

// The length of "-1.5e-7, " if another number follows, and else 0. Such a number cannot overflow.
std::size_t leading_number_length(std::string_view text) {
  std::size_t at = 0;
  const auto take = [&](char c) { return at < text.size() && text[at] == c && ++at > 0; };
  const auto take_digits = [&](std::size_t most) {
    const std::size_t start = at;
    while (at < text.size() && text[at] >= '0' && text[at] <= '9') {
      ++at;
    }
    return at > start && at - start <= most;
  };
  take('-');
  if (!(take('0') || take_digits(99)) || (take('.') && !take_digits(99))) {
    return 0;
  }
  if (take('e') && !(take('-') ? take_digits(3) : take('+') && take_digits(2))) {
    return 0;
  }
  if (!take(',')) {
    return 0;
  }
  take(' ');
  const std::size_t length = at;
  return take('-') || take_digits(99) ? length : 0;
}

// Text that is valid exactly if this is, without most of each list of numbers. The parser would
// convert every one, which is most of the time that a long stored fit takes.
std::string without_leading_numbers(std::string_view text) {
  std::string rest;
  for (std::size_t bracket = 0; (bracket = text.find('[')) != std::string_view::npos;) {
    rest += text.substr(0, bracket + 1);
    text.remove_prefix(bracket + 1);
    while (const std::size_t length = leading_number_length(text)) {
      text.remove_prefix(length);
    }
  }
  return rest.append(text);
}

// The place of the quote that closes the string which opens at `at`.
std::size_t closing_quote(std::string_view text, std::size_t at) {
  for (++at; text[at] != '"';) {
    at += text[at] == '\\' ? 2 : 1;
  }
  return at;
}

// Takes the next key or value from the inside of an array or object. Empty at its end.
std::string_view take_json_value(std::string_view& rest) {
  const auto separates = [](char c) { return c == ',' || c == ':' || is_json_space(c); };
  while (!rest.empty() && separates(rest.front())) {
    rest.remove_prefix(1);
  }
  std::size_t end = 0;
  for (std::size_t depth = 0; end < rest.size() && (depth > 0 || !separates(rest[end])); ++end) {
    const char c = rest[end];
    if (c == '"') {
      end = closing_quote(rest, end);
    } else if (c == '[' || c == '{') {
      ++depth;
    } else if (c == ']' || c == '}') {
      --depth;
    } else if (depth > 0) {
      // Over a long list of numbers at once. The text is valid, so a bracket ends the search.
      end += std::strcspn(&rest[end], "\"[]{}") - 1;
    }
  }
  const std::string_view value = rest.substr(0, end);
  rest.remove_prefix(end);
  return value;
}

}  // namespace

std::string_view name(JsonType type) {
  constexpr std::array names{"null", "boolean", "number", "string", "array", "object"};
  return names.at(static_cast<std::size_t>(type));
}

JsonView JsonView::checked(std::string_view text) {
  // The parser would take a zero byte for the end, and overlook what follows.
  if (text.find('\0') != std::string_view::npos) {
    throw NotJson("is damaged, or is not UTF-8: it holds a zero byte");
  }
  try {
    const JsonCheck check(without_leading_numbers(text));
  } catch (const NotJson&) {
    const JsonCheck for_the_true_place(text);
    throw;
  }
  constexpr std::string_view byte_order_mark = "\uFEFF";
  text.remove_prefix(text.starts_with(byte_order_mark) ? byte_order_mark.size() : 0);
  text.remove_prefix(text.find_first_not_of(" \n\r\t"));
  return JsonView(text.substr(0, text.find_last_not_of(" \n\r\t") + 1));
}

JsonType JsonView::type() const {
  switch (text_.front()) {
    case 'n':
      return JsonType::null;
    case 't':
    case 'f':
      return JsonType::boolean;
    case '"':
      return JsonType::string;
    case '[':
      return JsonType::array;
    case '{':
      return JsonType::object;
    default:
      return JsonType::number;
  }
}

std::string JsonView::on_one_line() const {
  std::string line;
  line.reserve(text_.size());
  for (std::size_t i = 0; i < text_.size(); ++i) {
    const std::size_t first = i;
    i = text_[i] == '"' ? closing_quote(text_, i) : i;
    if (!is_json_space(text_[first])) {
      line += text_.substr(first, i + 1 - first);
    }
  }
  return line;
}

double JsonView::number() const {
  double value = 0;  // stays so on underflow; overflow is not valid
  std::from_chars(text_.data(), text_.data() + text_.size(), value);
  return value;
}

std::string JsonView::text() const {
  if (type() != JsonType::string) {
    return on_one_line();
  }
  return text_.find('\\') == std::string_view::npos ? std::string(text_.substr(1, text_.size() - 2))
                                                    : JsonCheck(text_).last_string;
}

void JsonView::for_each_item(const std::function<void(JsonView)>& visit) const {
  std::string_view rest = text_.substr(1, text_.size() - 2);
  for (auto item = take_json_value(rest); !item.empty(); item = take_json_value(rest)) {
    visit(JsonView(item));
  }
}

void JsonView::for_each_member(
    const std::function<void(const std::string&, JsonView)>& visit) const {
  std::string_view rest = text_.substr(1, text_.size() - 2);
  for (auto key = take_json_value(rest); !key.empty(); key = take_json_value(rest)) {
    visit(JsonView(key).text(), JsonView(take_json_value(rest)));
  }
}

JsonObject JsonView::members() const {
  JsonObject object;
  for_each_member([&](const std::string& key, JsonView value) {
    object.erase(key);
    if (value.type() != JsonType::null) {
      object.emplace(key, value);
    }
  });
  return object;
}

const JsonView* member(const JsonObject& object, std::string_view key) {
  const auto found = object.find(key);
  return found == object.end() ? nullptr : &found->second;
}

}  // namespace splineref::reports
