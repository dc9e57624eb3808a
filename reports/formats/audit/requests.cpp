// Writes requests and test vectors.
#include <cmath>

#include <fmt/format.h>

#include "reference/problem/fields.hpp"
#include "reports/formats/audit/protocol.hpp"
#include "reports/io/json_writer.hpp"
#include "validation/audit/judging/verdict.hpp"

namespace splineref::reports {
namespace {

struct FieldWriter {
  JsonWriter& json;

  void operator()(reference::Switch /*on*/) const { json.boolean(true); }
  void operator()(std::string_view word) const { json.string(word); }
  void operator()(double number) const {
    json.literal(std::isfinite(number) ? json_real(number) : "null");
  }
  void operator()(const reference::Wide& number) const { (*this)(static_cast<double>(number)); }
  void operator()(const std::optional<reference::Wide>& number) const {
    (*this)(number ? static_cast<double>(*number) : std::nan(""));
  }

  template <class Item>
  void operator()(const std::vector<Item>& items) const {
    json.list(JsonLayout::spaced, items, *this);
  }

  void operator()(const reference::End& end) const {
    json.object(JsonLayout::spaced).key("kind").string(name(end.kind));
    if (has_value(end.kind)) {
      FieldWriter{json.key("value")}(end.value);
    }
    if (end.kind == reference::EndKind::general) {
      FieldWriter{json.key("coupling")}(end.coupling);
    }
    json.close();
  }
};

// With its object still open.
JsonWriter open_request(const audit::Request& request) {
  JsonWriter json;
  json.object(JsonLayout::spaced).key("id").string(request.id);
  for (const auto& field : fields_of(reference::converted<reference::Wide>(request.problem))) {
    std::visit(FieldWriter{json.key(field.key)}, field.value);
    // The protocol promises the key, even for a table too short to have an interval.
    if (field.key == "y" && traits(request.problem.method).takes_tension &&
        request.problem.tension.empty()) {
      json.key("tension").literal("[]");
    }
  }
  if (!request.from.empty()) {
    json.key("integrate").array(JsonLayout::spaced);
    for (std::size_t i = 0; i < request.from.size(); ++i) {
      FieldWriter{json}(std::vector{request.from[i], request.at[i]});
    }
    json.close();
  }
  if (request.level) {
    FieldWriter{json.key("solve")}(*request.level);
  }
  FieldWriter{json.key("at")}(request.at);
  json.key("derivative").literal(std::to_string(request.derivative));
  return json;
}

}  // namespace

const char* reply_key(const audit::Request& request) {
  if (request.level) {
    return "roots";
  }
  return request.from.empty() ? "values" : "integrals";
}

std::string request_line(const audit::Request& request) {
  return open_request(request).close().take() + "\n";
}

std::string case_line(const audit::Case& asked) {
  const audit::Family& family = asked.family;
  JsonWriter json = open_request(asked.request);
  json.key("family").string(family.name);
  json.key("grade").string(name(family.grade));
  if (family.grade == audit::Grade::bad) {
    return json.key("error").string(family.description).close().take() + "\n";
  }
  json.key("tolerance").literal(fmt::format("{:.2e}", tolerance_of(asked)));
  // The oracle's own rounding, a hundred digits down, would show where the answer is zero.
  const reference::Wide noise = asked.scale * 1e-80;
  json.key(reply_key(asked.request))
      .list(JsonLayout::spaced, asked.truth, [&](const reference::Wide& value) {
        json.string(abs(value) < noise ? "0" : value.str(50));
      });
  return json.close().take() + "\n";
}

}  // namespace splineref::reports
