#include "reports/sections/gate/causes.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "reports/formats/results/summary.hpp"
#include "reports/io/escape.hpp"
#include "reports/io/numbers.hpp"
#include "reports/render/lists.hpp"

namespace splineref::reports {
namespace {

using validation::Change;
using validation::ChangeKind;
using validation::Finding;

constexpr std::size_t longest_cause = 400;

std::string kind_name(ChangeKind kind) {
  constexpr std::array names{"failed",           "vanished", "now skipped", "worse status",
                             "not comparable",   "worse",    "improved",    "mended",
                             "expected failure", "new",      "steady"};
  return names.at(static_cast<std::size_t>(kind));
}

// A sentence, or the first of a list of them.
std::string sentence_in(const validation::Facts& details, const std::string& key) {
  const auto found = details.find(key);
  if (found == details.end()) {
    return "";
  }
  if (const auto* list = std::get_if<std::vector<std::string>>(&found->second)) {
    return list->empty() ? "" : list->front();
  }
  const auto* text = std::get_if<std::string>(&found->second);
  return text != nullptr ? *text : "";
}

// What follows the counts in a headline. Empty for audits that name no cause: one program
// answered them all, so they count as one.
std::string cause_words(const Change& change) {
  if (change.kind == ChangeKind::vanished) {
    return ": in the baseline, but not in the results";
  }
  const Finding& finding = *change.after;
  if (change.kind == ChangeKind::became_skipped && !finding.reason.empty()) {
    return ": " + finding.reason;
  }
  if (change.expected_failure) {
    return ", beyond the known bug: " + *change.expected_failure;
  }
  for (const char* key : {"cause", "diagnosis"}) {
    if (const std::string named = sentence_in(finding.details, key); !named.empty()) {
      return ": " + named;
    }
  }
  return validation::comes_from_audit(finding) ? "" : " in " + group_of(finding.id);
}

// Less is graver: by kind, and then by how far the measurement is beyond its limit or its noise.
std::pair<ChangeKind, double> gravity(const Change* change) {
  if (!change->after || !change->after->measured) {
    return {change->kind, 0};
  }
  const double allowed = change->kind == ChangeKind::worse_measurement
                             ? validation::noise_ceiling(*change->before)
                             : change->after->limit.value_or(1);
  const double excess = *change->after->measured / (allowed > 0 ? allowed : 1);
  return {change->kind, std::isnan(excess) ? -HUGE_VAL : -excess};
}

std::string kind_counts(const std::vector<const Change*>& regressions) {
  std::map<ChangeKind, std::size_t> counts;
  for (const Change* change : regressions) {
    ++counts[change->kind];
  }
  return joined(counts, ", ", [](const auto& entry) {
    const auto [kind, count] = entry;
    return fmt::format("{} {}{}", count, kind == ChangeKind::worse_status ? "with a " : "",
                       kind_name(kind));
  });
}

std::string in_groups(const std::vector<const Change*>& regressions) {
  std::set<std::string> groups;
  for (const Change* change : regressions) {
    groups.insert(group_of(change->after->id));
  }
  return " in " + (groups.size() == 1 ? *groups.begin() : counted(groups.size(), "audit"));
}

}  // namespace

std::string change_name(const Change& change) {
  std::string name = kind_name(change.kind);
  if (change.limit_loosened) {
    name = change.kind == ChangeKind::steady ? "limit loosened" : name + ", limit loosened";
  }
  return change.accepted ? "accepted: " + name : name;
}

std::string state_text(const std::optional<Finding>& finding) {
  if (!finding) {
    return "absent";
  }
  const std::string measurement = measurement_text(*finding);
  return std::string(status_name(finding->status)) + (measurement.empty() ? "" : ", ") +
         measurement;
}

const Finding& latest_finding(const Change& change) {
  return change.after ? *change.after : *change.before;
}

std::vector<Cause> causes_of(std::span<const Change> changes) {
  std::map<std::string, std::vector<const Change*>> by_words;
  for (const Change& change : changes) {
    if (change.is_regression()) {
      by_words[cause_words(change)].push_back(&change);
    }
  }
  std::vector<Cause> causes;
  for (auto& [words, regressions] : by_words) {
    std::ranges::sort(regressions, {},
                      [](const Change* change) { return std::pair(gravity(change), change); });
    const std::string cause = words.empty() ? in_groups(regressions) : words;
    causes.push_back({kind_counts(regressions) + shortened(cause, longest_cause), regressions});
  }
  std::ranges::sort(causes, {}, [](const Cause& cause) {
    return std::pair(gravity(cause.regressions.front()), cause.regressions.front());
  });
  return causes;
}

std::vector<std::string> known_bug_sentences(std::span<const Change> changes) {
  struct Counts {
    std::size_t all = 0;
    std::size_t mended = 0;
  };
  std::map<std::string, Counts> by_reason;
  for (const Change& change : changes) {
    if (change.expected_failure) {
      Counts& counts = by_reason[*change.expected_failure];
      ++counts.all;
      counts.mended += change.kind == ChangeKind::mended ? 1 : 0;
    }
  }
  std::vector<std::string> gone;
  std::vector<std::string> present;
  for (const auto& [reason, counts] : by_reason) {
    const std::string bug = shortened(reason, longest_cause);
    const std::string findings = counted(counts.all, "finding");
    if (counts.mended == 0) {
      present.push_back(fmt::format("Known bug, expected to fail in {}: {}", findings, bug));
    } else {
      gone.push_back(
          fmt::format("The bug is gone from {} of {}, and --update takes {} off the record: {}",
                      counts.mended, findings, counts.mended == 1 ? "it" : "them", bug));
    }
  }
  append(gone, present);
  return gone;
}

}  // namespace splineref::reports
