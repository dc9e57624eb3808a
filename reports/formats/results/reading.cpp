// Reads a results file, and says what is wrong with a damaged one.
#include <limits>
#include <set>
#include <stdexcept>

#include <fmt/format.h>

#include "reports/formats/results/results_file.hpp"
#include "reports/formats/results/summary.hpp"
#include "reports/io/escape.hpp"
#include "reports/io/files.hpp"

namespace splineref::reports {
namespace {

using validation::Fact;
using validation::Facts;
using validation::Finding;
using validation::Status;

std::optional<double> number_in(JsonView value) {
  using Limits = std::numeric_limits<double>;
  if (value.type() == JsonType::number) {
    return value.number();
  }
  const std::string word = value.type() == JsonType::string ? value.text() : "";
  if (word == "inf" || word == "-inf") {
    return word == "inf" ? Limits::infinity() : -Limits::infinity();
  }
  return word == "nan" ? std::optional(Limits::quiet_NaN()) : std::nullopt;
}

// What fits no kind of fact is kept as its JSON text.
Fact fact_in(JsonView value) {
  if (value.type() == JsonType::boolean) {
    return value.is_true();
  }
  if (const auto number = number_in(value)) {
    return *number;
  }
  if (value.type() != JsonType::array) {
    return value.text();
  }
  std::size_t count = 0;
  bool numeric = true;
  value.for_each_item([&](JsonView item) {
    ++count;
    numeric = numeric && (item.type() == JsonType::number || number_in(item));
  });
  if (numeric) {
    std::vector<double> numbers;
    numbers.reserve(count);
    value.for_each_item([&](JsonView item) { numbers.push_back(*number_in(item)); });
    return numbers;
  }
  std::vector<std::string> texts;
  texts.reserve(count);
  value.for_each_item([&](JsonView item) { texts.push_back(item.text()); });
  return texts;
}

JsonObject checked_object(JsonView object) {
  if (object.type() != JsonType::object) {
    throw std::invalid_argument(fmt::format("expected an object, found {}", name(object.type())));
  }
  return object.members();
}

// Null if the key is absent. Throws if its value is of another type.
const JsonView* typed_member(const JsonObject& object, const char* key, JsonType type) {
  const auto found = object.find(key);
  if (found == object.end()) {
    return nullptr;
  }
  if (found->second.type() != type) {
    throw std::invalid_argument(fmt::format("\"{}\" must be of type {}, not {}", key, name(type),
                                            name(found->second.type())));
  }
  return &found->second;
}

std::string text_member(const JsonObject& object, const char* key) {
  const JsonView* value = typed_member(object, key, JsonType::string);
  return value != nullptr ? value->text() : "";
}

std::optional<double> number_member(const JsonObject& object, const char* key) {
  const auto found = object.find(key);
  if (found == object.end()) {
    return std::nullopt;
  }
  if (const auto number = number_in(found->second)) {
    return number;
  }
  throw std::invalid_argument(fmt::format("\"{}\" must be a number, not {}", key,
                                          shortened(found->second.on_one_line(), 40)));
}

Facts facts_member(const JsonObject& object, const char* key) {
  Facts facts;
  if (const JsonView* value = typed_member(object, key, JsonType::object)) {
    value->for_each_member(
        [&](const std::string& label, JsonView fact) { facts[label] = fact_in(fact); });
  }
  return facts;
}

Status status_member(const JsonObject& object) {
  const std::string word = text_member(object, "status");
  for (const Status status :
       {Status::pass, Status::erratum, Status::warn, Status::skipped, Status::fail}) {
    if (word == status_name(status)) {
      return status;
    }
  }
  throw std::invalid_argument(fmt::format(
      R"("status" must be pass, fail, erratum, warn or skipped, not "{}")", shortened(word, 40)));
}

Finding finding_in(const JsonObject& object) {
  Finding finding{.id = text_member(object, "id"),
                  .claim = text_member(object, "claim"),
                  .source = text_member(object, "source"),
                  .status = status_member(object),
                  .measured = number_member(object, "measured"),
                  .limit = number_member(object, "limit"),
                  .unit = text_member(object, "unit"),
                  .witness = facts_member(object, "witness"),
                  .replay = text_member(object, "replay"),
                  .reason = text_member(object, "reason"),
                  .details = facts_member(object, "details")};
  if (finding.id.empty()) {
    throw std::invalid_argument("it has no \"id\"");
  }
  if (const JsonView* rows = typed_member(object, "printed", JsonType::array)) {
    rows->for_each_item([&](JsonView item) {
      const JsonObject row = checked_object(item);
      finding.printed.push_back(
          {text_member(row, "what"), text_member(row, "printed"), text_member(row, "computed")});
    });
  }
  return finding;
}

JsonObject checked_document(std::string_view text, const std::string& file) {
  const JsonView whole = checked_results_text(text, file);
  JsonObject document = whole.type() == JsonType::object ? checked_object(whole) : JsonObject{};
  const auto format = document.find("format");
  if (format == document.end()) {
    throw std::invalid_argument(file + " is not a results file: it has no \"format\"");
  }
  if (format->second.text() != results_format) {
    throw std::invalid_argument(fmt::format("{} has the format {}, but this program reads \"{}\"",
                                            file, shortened(format->second.on_one_line(), 60),
                                            results_format));
  }
  const auto list = document.find("findings");
  if (list == document.end() || list->second.type() != JsonType::array) {
    throw std::invalid_argument(file + " is damaged: it has no list of \"findings\"");
  }
  return document;
}

}  // namespace

JsonView checked_results_text(std::string_view text, const std::string& name) {
  try {
    return JsonView::checked(text);
  } catch (const NotJson& error) {
    throw std::invalid_argument(name + " " + error.what());
  }
}

StoredRun parse_stored_run(std::string_view text, const std::string& name) {
  const JsonObject document = checked_document(text, name);
  StoredRun run;
  if (const auto maker = document.find("made_by"); maker != document.end()) {
    run.made_by = maker->second.text();
  }
  std::set<std::string> ids;
  document.at("findings").for_each_item([&](JsonView item) {
    try {
      const JsonObject object = checked_object(item);
      const std::string reason = text_member(object, expected_failure_key);
      const Finding& finding = run.findings.emplace_back(finding_in(object));
      if (!reason.empty()) {
        run.expected_failures[finding.id] = reason;
      }
    } catch (const std::invalid_argument& error) {
      throw std::invalid_argument(fmt::format("{} is damaged: finding {}: {}", name,
                                              run.findings.size() + 1, error.what()));
    }
    if (!ids.insert(run.findings.back().id).second) {
      throw std::invalid_argument(
          fmt::format("{} is damaged: it holds {} twice", name, run.findings.back().id));
    }
  });
  return run;
}

std::vector<Finding> parse_results(std::string_view text, const std::string& name) {
  return parse_stored_run(text, name).findings;
}

std::vector<Finding> read_results(const std::filesystem::path& file) {
  return parse_results(read_file(file), input_name(file));
}

}  // namespace splineref::reports
