// The one reader of JSON. The text is checked once and then stays text: a tree of values takes 25
// times the size of a list of small numbers, and needs still more memory to be destroyed, so that
// running out of it would abort the program.
#pragma once

#include <functional>
#include <map>
#include <stdexcept>
#include <string>
#include <string_view>

namespace splineref::reports {

enum class JsonType { null, boolean, number, string, array, object };

std::string_view name(JsonType type);

// Its message follows the name of a file: "is damaged, or is not JSON: …".
struct NotJson : std::invalid_argument {
  using std::invalid_argument::invalid_argument;
};

class JsonView;
using JsonObject = std::map<std::string, JsonView, std::less<>>;

// One value of a valid JSON text, which must outlive it.
class JsonView {
 public:
  // Throws NotJson.
  static JsonView checked(std::string_view text);
  // For text that is known to be valid.
  explicit JsonView(std::string_view text) : text_(text) {}

  JsonType type() const;
  std::string on_one_line() const;
  bool is_true() const { return text_ == "true"; }
  bool is_false() const { return text_ == "false"; }
  // A string's own text, and the JSON of anything else.
  std::string text() const;

  // Each is for a value of its own type.
  double number() const;
  void for_each_item(const std::function<void(JsonView)>& visit) const;
  void for_each_member(const std::function<void(const std::string&, JsonView)>& visit) const;
  // Null counts as absent, and of a repeated key the last counts.
  JsonObject members() const;

 private:
  std::string_view text_;
};

// Null if there is no such key.
const JsonView* member(const JsonObject& object, std::string_view key);

}  // namespace splineref::reports
