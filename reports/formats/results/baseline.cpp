#include "reports/formats/results/baseline.hpp"

#include <algorithm>
#include <map>
#include <stdexcept>

#include "reports/formats/results/results_file.hpp"

namespace splineref::reports {
namespace {

using validation::Change;
using validation::ChangeKind;
using validation::Finding;

// An object that can be edited: its keys in their order, each with the JSON of its value.
class EditedObject {
 public:
  EditedObject() = default;
  explicit EditedObject(JsonView object) {
    object.for_each_member([&](const std::string& key, JsonView value) {
      members_.emplace_back(key, value.on_one_line());
    });
  }

  bool empty() const { return members_.empty(); }
  const auto& members() const { return members_; }

  // Null if there is no such key. Of a repeated key the last counts.
  std::string* find(std::string_view key) {
    const auto found = std::find_if(members_.rbegin(), members_.rend(),
                                    [&](const auto& each) { return each.first == key; });
    return found == members_.rend() ? nullptr : &found->second;
  }

  void set(const std::string& key, std::string json) {
    if (std::string* present = find(key)) {
      *present = std::move(json);
    } else {
      members_.emplace_back(key, std::move(json));
    }
  }

  void erase(std::string_view key) {
    std::erase_if(members_, [&](const auto& each) { return each.first == key; });
  }

  void write(JsonWriter& json) const {
    json.object(JsonLayout::compact);
    for (const auto& [key, value] : members_) {
      json.key(key).literal(value);
    }
    json.close();
  }

 private:
  std::vector<std::pair<std::string, std::string>> members_;
};

std::string compared_or_null(const std::optional<Finding>& finding) {
  return finding ? compared_json(*finding) : "null";
}

// A new entry holds only what the gate compares, which keeps a baseline small.
void revise_entry(EditedObject& entry, const Finding& finding) {
  entry.set("id", JsonWriter().string(finding.id).take());
  JsonView(compared_json(finding)).for_each_member([&](const std::string& key, JsonView value) {
    entry.set(key, value.on_one_line());
  });
  // A baseline that was copied from a results file has these, which must match the measurement.
  EditedObject whole;
  for (const char* key : {"witness", "details", "printed"}) {
    if (std::string* kept = entry.find(key)) {
      if (whole.empty()) {
        whole = EditedObject(JsonView(finding_json(finding)));
      }
      if (std::string* fresh = whole.find(key)) {
        *kept = std::move(*fresh);
      }
    }
  }
}

void write_acceptance(JsonWriter& json, const Change& change, EditedObject was,
                      const std::string& reason) {
  json.object(JsonLayout::compact);
  json.key("id").string(change.id);
  json.key("reason").string(reason);
  if (change.after) {
    json.key("from").literal(compared_or_null(change.before));
  } else {  // a vanished entry lives on here
    was.erase("id");
    was.write(json.key("from"));
  }
  json.key("to").literal(compared_or_null(change.after));
  json.close();
}

// As a results file is laid out: a line for each key, and for each object of a list.
std::string document_text(const EditedObject& document) {
  JsonWriter json(1);
  json.object(JsonLayout::lines);
  for (const auto& [key, value] : document.members()) {
    if (value.starts_with("[{")) {
      json.key(key).array(JsonLayout::lines);
      JsonView(value).for_each_item([&](JsonView item) { json.literal(item.on_one_line()); });
      json.close();
    } else {
      json.key(key).literal(value);
    }
  }
  return json.close().take();
}

// Returns whether the entry changes. An empty one is no entry.
bool apply_change(EditedObject& entry, const Change& change, bool update) {
  const std::optional<Finding> held = validation::baseline_entry(change, update);
  const bool bug_is_gone = change.kind == ChangeKind::mended && (update || change.accepted);
  if (!change.accepted && !change.newly_expected && !bug_is_gone &&
      compared_or_null(held) == compared_or_null(change.before)) {
    return false;
  }
  if (!held) {
    entry = {};
    return true;
  }
  revise_entry(entry, *held);
  if (change.newly_expected) {
    entry.set(expected_failure_key, JsonWriter().string(*change.expected_failure).take());
  } else if (held->status != validation::Status::fail) {
    entry.erase(expected_failure_key);
  }
  return true;
}

}  // namespace

std::optional<std::string> revised_baseline(std::string_view text, const std::string& name,
                                            std::span<const Change> changes, bool update,
                                            const std::string& reason) {
  EditedObject document(checked_results_text(text, name));
  JsonWriter accepted;
  accepted.array(JsonLayout::compact);
  if (const std::string* list = document.find("accepted")) {
    if (JsonView(*list).type() != JsonType::array) {
      throw std::invalid_argument(name + " is damaged: \"accepted\" must be a list");
    }
    JsonView(*list).for_each_item([&](JsonView item) { accepted.literal(item.on_one_line()); });
  }
  // In order of id, so that the file does not depend on the order of the shards.
  std::map<std::string, EditedObject> entries;
  JsonView(*document.find("findings")).for_each_item([&](JsonView item) {
    EditedObject entry(item);
    const std::string id = JsonView(*entry.find("id")).text();
    entries[id] = std::move(entry);
  });

  bool revised = false;
  for (const Change& change : changes) {
    if (change.accepted) {
      write_acceptance(accepted, change, entries.at(change.id), reason);
    }
    revised = apply_change(entries[change.id], change, update) || revised;
  }
  if (!revised) {
    return std::nullopt;
  }
  if (const std::string list = accepted.close().take(); list != "[]") {
    document.set("accepted", list);
  }
  JsonWriter findings;
  findings.list(JsonLayout::compact, entries, [&](const auto& each) {
    if (!each.second.empty()) {
      each.second.write(findings);
    }
  });
  document.set("findings", findings.take());
  return document_text(document);
}

}  // namespace splineref::reports
