// Reads replies, from a running program or from a file.
#include <algorithm>
#include <charconv>
#include <limits>
#include <map>
#include <stdexcept>

#include <fmt/format.h>

#include "reports/formats/audit/protocol.hpp"
#include "reports/io/escape.hpp"
#include "reports/io/json_reader.hpp"

namespace splineref::reports {
namespace {

[[noreturn]] void refuse_reply(const std::string& cause, std::string_view line) {
  throw std::invalid_argument("replied with " + cause + ": " + excerpt_of(line));
}

// Python's json module and C's printf spell what is not finite in ways that JSON lacks.
std::string with_nulls(std::string_view line) {
  std::string text;
  bool quoted = false;
  for (std::size_t i = 0; i < line.size();) {
    const std::string_view rest = line.substr(i);
    const std::size_t sign = rest.starts_with('-') ? 1 : 0;
    std::size_t length = 0;
    for (const std::string_view word : {"NaN", "nan", "inf", "Inf", "Infinity"}) {
      length = !quoted && rest.substr(sign).starts_with(word) ? sign + word.size() : length;
    }
    if (length > 0) {
      text += "null";
    } else {
      length = quoted && rest.starts_with('\\') ? 2 : 1;
      quoted = quoted != rest.starts_with('"');
      text += rest.substr(0, length);
    }
    i += length;
  }
  return text;
}

// A zero byte ends the reply, since an adapter in C may write its string's terminator too.
std::string reply_json(std::string_view line) {
  return with_nulls(valid_utf8(line.substr(0, line.find('\0'))));
}

// `json` is reply_json(line), and must outlive the result.
JsonObject reply_object(const std::string& json, std::string_view line) {
  try {
    const JsonView whole = JsonView::checked(json);
    if (whole.type() != JsonType::object) {
      refuse_reply("JSON that is not an object", line);
    }
    // Encoders of fixed records write every key, with null, false or "" in those that do not apply.
    JsonObject object = whole.members();
    std::erase_if(object, [](const auto& each) { return each.second.is_false(); });
    return object;
  } catch (const NotJson&) {
    refuse_reply("a line that is not JSON", line);
  }
}

// A string may hold more digits than a double, as the answers of `cases` do.
double reply_number(JsonView entry, std::string_view line) {
  if (entry.type() == JsonType::null) {
    return std::numeric_limits<double>::quiet_NaN();
  }
  if (entry.type() == JsonType::number) {
    return entry.number();
  }
  const std::string text = entry.text();
  const char* const end = text.data() + text.size();
  double value = 0;
  if (const auto read = std::from_chars(text.data(), end, value);
      read.ec != std::errc() || read.ptr != end) {
    refuse_reply("a value that is not a number", line);
  }
  return value;
}

audit::Reply reply_from(const JsonObject& object, std::string_view line,
                        const audit::Request& request) {
  if (const JsonView* id = member(object, "id"); id != nullptr && id->text() != request.id) {
    refuse_reply("the id of another request", line);
  }
  const JsonView* values = member(object, reply_key(request));
  if (const JsonView* flag = member(object, "unsupported"); flag != nullptr && flag->is_true()) {
    return {audit::ReplyKind::unsupported};
  }
  if (const JsonView* error = member(object, "error")) {
    const std::string words = error->text();
    if (!words.empty() || values == nullptr) {
      return {.kind = audit::ReplyKind::refusal,
              .message = shortened(printable(words.substr(0, 1000)), 300)};
    }
  }
  // An adapter that does not know the keys of calculus answers for `at`, as it always has.
  if (values == nullptr && object.contains("values")) {
    return {audit::ReplyKind::unsupported};
  }
  if (values == nullptr || values->type() != JsonType::array) {
    refuse_reply(fmt::format(R"(no list of "{}", no "error" and no "unsupported": true)",
                             reply_key(request)),
                 line);
  }
  audit::Reply reply{audit::ReplyKind::values};
  values->for_each_item([&](JsonView entry) { reply.values.push_back(reply_number(entry, line)); });
  if (!request.level && reply.values.size() != request.at.size()) {
    refuse_reply(fmt::format("{} values for {} points", reply.values.size(), request.at.size()),
                 line);
  }
  return reply;
}

using RecordedReplies = std::map<std::string, audit::Reply>;

void record_reply(std::string_view line, std::span<const audit::Case> cases,
                  RecordedReplies& replies) {
  const std::string json = reply_json(line);
  const JsonObject object = reply_object(json, line);
  std::size_t index = replies.size();
  if (const JsonView* id = member(object, "id")) {
    const auto named = [&](const audit::Case& asked) { return id->text() == asked.request.id; };
    index = std::ranges::find_if(cases, named) - cases.begin();
  }
  if (index >= cases.size()) {
    refuse_reply("an answer to no request of this audit", line);
  }
  const audit::Request& request = cases[index].request;
  if (replies.contains(request.id)) {
    refuse_reply("a second answer to request " + request.id, line);
  }
  try {
    replies.emplace(request.id, reply_from(object, line, request));
  } catch (const std::invalid_argument& error) {
    throw std::invalid_argument(std::string(error.what()) + ", on request " + request.id);
  }
}

}  // namespace

std::string excerpt_of(std::string_view text) {
  return "'" + shortened(printable(text.substr(0, 400)), 80) + "'";
}

audit::Reply read_reply(std::string_view line, const audit::Request& request) {
  const std::string json = reply_json(line);
  return reply_from(reply_object(json, line), line, request);
}

audit::Responder recorded_responder(std::string_view text, const std::string& name,
                                    std::span<const audit::Case> cases) {
  constexpr std::string_view advice =
      "Each line must be a reply to `cases` with the same method flags.";
  RecordedReplies replies;
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    try {
      if (line.find_first_not_of(" \t\r") != std::string_view::npos) {
        record_reply(line, cases, replies);
      }
    } catch (const std::invalid_argument& error) {
      throw std::invalid_argument(
          fmt::format("{}, line {}: the program {}. {}", name, number, error.what(), advice));
    }
  }
  for (const audit::Case& asked : cases) {
    if (!replies.contains(asked.request.id)) {
      throw std::invalid_argument(
          fmt::format("{} has {} replies for {} requests, and none to {}. {}", name, replies.size(),
                      cases.size(), asked.request.id, advice));
    }
  }
  return [replies = std::move(replies)](const audit::Request& request) {
    return replies.at(request.id);
  };
}

}  // namespace splineref::reports
