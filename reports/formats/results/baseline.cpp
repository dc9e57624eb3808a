#include "reports/formats/results/baseline.hpp"

#include <map>
#include <stdexcept>

#include "reports/formats/results/results_file.hpp"

namespace splineref::reports {
namespace {

using validation::Change;
using validation::ChangeKind;
using validation::Finding;

std::string compared_json(const std::optional<Finding>& finding) {
  return finding ? json_object(compared_members(*finding)) : "null";
}

void erase_member(JsonMembers& members, std::string_view key) {
  std::erase_if(members, [&](const auto& member) { return member.first == key; });
}

// A new entry holds only what the gate compares, which keeps a baseline small.
void revise_entry(JsonMembers& entry, const Finding& finding) {
  set_member(entry, "id", json_string(finding.id));
  for (const auto& [key, value] : compared_members(finding)) {
    set_member(entry, key, value);
  }
  // A baseline that was copied from a results file has these, which must match the measurement.
  JsonMembers whole;
  for (const char* key : {"witness", "details", "printed"}) {
    if (std::string* kept = find_member(entry, key)) {
      if (whole.empty()) {
        whole = finding_members(finding);
      }
      if (std::string* fresh = find_member(whole, key)) {
        *kept = std::move(*fresh);
      }
    }
  }
}

void record_acceptance(JsonMembers& document, const Change& change, JsonMembers was,
                       const std::string& reason) {
  erase_member(was, "id");
  const std::string* list = find_member(document, "accepted");
  std::string records = list != nullptr ? *list : "[]";
  // A vanished entry lives on here.
  const std::string from = change.after ? compared_json(change.before) : json_object(was);
  append_json_item(records, json_object({{"id", json_string(change.id)},
                                         {"reason", json_string(reason)},
                                         {"from", from},
                                         {"to", compared_json(change.after)}}));
  set_member(document, "accepted", std::move(records));
}

// Returns whether the entry changes. An empty one is no entry.
bool apply_change(JsonMembers& entry, const Change& change, bool update) {
  const std::optional<Finding> held = validation::baseline_entry(change, update);
  const bool bug_is_gone = change.kind == ChangeKind::mended && (update || change.accepted);
  if (!change.accepted && !change.newly_expected && !bug_is_gone &&
      compared_json(held) == compared_json(change.before)) {
    return false;
  }
  if (!held) {
    entry.clear();
    return true;
  }
  revise_entry(entry, *held);
  if (change.newly_expected) {
    set_member(entry, expected_failure_key, json_string(*change.expected_failure));
  } else if (held->status != validation::Status::fail) {
    erase_member(entry, expected_failure_key);
  }
  return true;
}

}  // namespace

std::optional<std::string> revised_baseline(std::string_view text, const std::string& name,
                                            std::span<const Change> changes, bool update,
                                            const std::string& reason) {
  JsonMembers document = members_of(JsonView::checked(text, name));
  if (const auto* list = find_member(document, "accepted");
      list != nullptr && JsonView(*list).type() != JsonType::array) {
    throw std::invalid_argument(name + " is damaged: \"accepted\" must be a list");
  }
  // In order of id, so that the file does not depend on the order of the shards.
  std::map<std::string, JsonMembers> entries;
  JsonView(*find_member(document, "findings")).for_each_item([&](JsonView item) {
    JsonMembers entry = members_of(item);
    const std::string id = JsonView(*find_member(entry, "id")).string();
    entries[id] = std::move(entry);
  });

  bool revised = false;
  for (const Change& change : changes) {
    if (change.accepted) {
      record_acceptance(document, change, entries.at(change.id), reason);
    }
    revised = apply_change(entries[change.id], change, update) || revised;
  }
  if (!revised) {
    return std::nullopt;
  }
  std::string& findings = *find_member(document, "findings") = "[]";
  for (const auto& [id, entry] : entries) {
    if (!entry.empty()) {
      append_json_item(findings, json_object(entry));
    }
  }
  return document_text(document);
}

}  // namespace splineref::reports
