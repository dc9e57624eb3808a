// Writes requests and test vectors.
#include <cmath>

#include <fmt/format.h>

#include "reference/problem/fields.hpp"
#include "reports/formats/audit/protocol.hpp"
#include "reports/render/lists.hpp"
#include "validation/audit/judging/verdict.hpp"

namespace splineref::reports {
namespace {

// A whole number keeps its point, so that no reader takes it for an integer and divides as one.
std::string request_number(double value) {
  if (!std::isfinite(value)) {
    return "null";
  }
  const std::string text = fmt::format("{}", value);
  return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

struct RequestValue {
  std::string operator()(reference::Switch /*on*/) const { return "true"; }
  std::string operator()(std::string_view word) const { return fmt::format(R"("{}")", word); }
  std::string operator()(double number) const { return request_number(number); }
  std::string operator()(const reference::Wide& number) const {
    return request_number(static_cast<double>(number));
  }
  std::string operator()(const std::optional<reference::Wide>& number) const {
    return number ? (*this)(*number) : "null";
  }

  template <class Item>
  std::string operator()(const std::vector<Item>& items) const {
    return "[" + joined(items, ", ", *this) + "]";
  }

  std::string operator()(const reference::End& end) const {
    return R"({"kind": )" + (*this)(name(end.kind)) +
           (has_value(end.kind) ? R"(, "value": )" + (*this)(end.value) : "") +
           (end.kind == reference::EndKind::general ? R"(, "coupling": )" + (*this)(end.coupling)
                                                    : "") +
           "}";
  }
};

// All but the closing brace. Every string in it is ours, and needs no escape.
std::string open_request(const audit::Request& request) {
  std::string text = fmt::format(R"({{"id": "{}")", request.id);
  for (const auto& field : fields_of(reference::converted<reference::Wide>(request.problem))) {
    text += fmt::format(R"(, "{}": {})", field.key, std::visit(RequestValue{}, field.value));
    // The protocol promises the key, even for a table too short to have an interval.
    if (field.key == "y" && traits(request.problem.method).takes_tension &&
        request.problem.tension.empty()) {
      text += R"(, "tension": [])";
    }
  }
  for (std::size_t i = 0; i < request.from.size(); ++i) {
    text += (i == 0 ? R"(, "integrate": [)" : ", ") +
            RequestValue{}(std::vector{request.from[i], request.at[i]}) +
            (i + 1 == request.from.size() ? "]" : "");
  }
  if (request.level) {
    text += R"(, "solve": )" + request_number(*request.level);
  }
  return text + fmt::format(R"(, "at": {}, "derivative": {})", RequestValue{}(request.at),
                            request.derivative);
}

}  // namespace

const char* reply_key(const audit::Request& request) {
  if (request.level) {
    return "roots";
  }
  return request.from.empty() ? "values" : "integrals";
}

std::string request_line(const audit::Request& request) {
  return open_request(request) + "}\n";
}

std::string case_line(const audit::Case& asked) {
  const audit::Family& family = asked.family;
  std::string text = open_request(asked.request) + fmt::format(R"(, "family": "{}", "grade": "{}")",
                                                               family.name, name(family.grade));
  if (family.grade == audit::Grade::bad) {
    return text + fmt::format(R"(, "error": "{}"}})", family.description) + "\n";
  }

  // The oracle's own rounding, a hundred digits down, would show where the answer is zero.
  const reference::Wide noise = asked.scale * 1e-80;
  const auto quoted = [&](const reference::Wide& value) {
    return '"' + (abs(value) < noise ? "0" : value.str(50)) + '"';
  };
  return text +
         fmt::format(R"(, "tolerance": {:.2e}, "{}": [{}]}})", tolerance_of(asked),
                     reply_key(asked.request), joined(asked.truth, ", ", quoted)) +
         "\n";
}

}  // namespace splineref::reports
