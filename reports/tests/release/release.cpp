// What each release printed, stored and spoke must keep working. The samples in a release's folder
// were made with that release, and are never regenerated. A folder holds what its release added.
#include <cmath>
#include <limits>
#include <regex>
#include <set>
#include <sstream>

#include <boost/test/unit_test.hpp>
#include <nlohmann/json.hpp>

#include "reports/tests/fit/fixture.hpp"

namespace splineref::testing {
namespace {

// Last digits may be corrected: either release may be 32 eps from the truth. The numbers in the
// samples come from data of size 1 or more.
bool agrees(double now, double then) {
  return std::abs(now - then) <=
         64 * std::numeric_limits<double>::epsilon() * std::max(1.0, std::abs(then));
}

std::vector<std::string> lines_of(const std::string& text, char separator = '\n') {
  std::vector<std::string> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line, separator);) {
    lines.push_back(line);
  }
  return lines;
}

// A 50-digit number keeps its first 40 characters, unless it is the rounding error of a zero. Other
// text stays as it is.
bool same_cell(const std::string& now, const std::string& then) {
  char* end = nullptr;
  const double old = std::strtod(then.c_str(), &end);
  if (now == then || then.empty() || *end != '\0') {
    return now == then;
  }
  if (then.size() > 45) {
    return now.starts_with(then.substr(0, 40)) ||
           std::abs(old) + std::abs(std::strtod(now.c_str(), nullptr)) < 1e-40;
  }
  return agrees(std::strtod(now.c_str(), &end), old) && !now.empty() && *end == '\0';
}

bool same_row(const std::string& now, const std::string& then) {
  return std::ranges::equal(lines_of(now, ','), lines_of(then, ','), same_cell);
}

// Keys may be added, but none may go or change.
void check_keeps(const nlohmann::json& now, const nlohmann::json& then) {
  const nlohmann::json found = now.flatten();
  const nlohmann::json wanted = then.flatten();
  for (const auto& [key, old] : wanted.items()) {
    const nlohmann::json value = found.value(key, nlohmann::json());
    const bool same = old.is_number() && value.is_number()   ? agrees(value, old)
                      : old.is_string() && value.is_string() ? same_cell(value, old)
                                                             : value == old;
    BOOST_TEST(same, key << " was " << old << " and is " << value);
  }
}

// With every element of a list under one name.
std::set<std::string> key_paths(const nlohmann::json& document) {
  static const std::regex index("/[0-9]+(?=/|$)");
  const nlohmann::json flat = document.flatten();
  std::set<std::string> paths;
  for (const auto& item : flat.items()) {
    paths.insert(std::regex_replace(item.key(), index, "/*"));
  }
  return paths;
}

// For results, whose measurements may change.
void check_keeps_keys(const nlohmann::json& now, const nlohmann::json& then) {
  const std::set<std::string> found = key_paths(now);
  for (const std::string& path : key_paths(then)) {
    BOOST_TEST(found.contains(path), path << " is gone");
  }
}

// For JSON Lines, matched by their ids.
void check_keeps_lines(const std::string& now, const std::string& then) {
  const std::vector<std::string> lines = lines_of(now);
  for (const std::string& line : lines_of(then)) {
    nlohmann::json old = nlohmann::json::parse(line);
    const auto found = std::ranges::find_if(
        lines, [&](const std::string& each) { return contains(each, old["id"].dump()); });
    BOOST_TEST_REQUIRE((found != lines.end()), old["id"]);
    old.erase("error");  // prose
    check_keeps(nlohmann::json::parse(*found), old);
  }
}

// A sandbox with a copy of one release's folder.
class ReleasedFiles : public TableSandbox {
 public:
  explicit ReleasedFiles(const std::string& version) {
    std::filesystem::copy(source_path() / "reports/tests/release" / version, path(),
                          std::filesystem::copy_options::recursive);
  }

  // All but the comments.
  std::vector<std::string> entries(const std::string& file) const {
    std::vector<std::string> lines = lines_of(read(file));
    std::erase_if(lines, [](const std::string& line) { return line.starts_with("# "); });
    BOOST_TEST(!lines.empty(), file << " is empty");
    return lines;
  }

  // A transcript has a command after "$ ", then its standard output, then its status after "? ".
  void replay(const std::string& transcript) const {
    std::string command;
    std::vector<std::string> printed;
    for (const std::string& line : entries(transcript)) {
      if (line.starts_with("$ ")) {
        command = line.substr(2);
        printed.clear();
      } else if (line.starts_with("? ")) {
        const Outcome now = shell(command);
        BOOST_TEST(now.status == std::stoi(line.substr(2)), command << ": " << now.err);
        BOOST_TEST(std::ranges::equal(lines_of(now.out), printed, same_row), command << " prints\n"
                                                                                     << now.out);
      } else {
        printed.push_back(line);
      }
    }
  }

  // `entry` is what is kept (values, keys or lines), a file, and the command that printed it.
  void check_format(const std::string& entry) const {
    const std::vector<std::string> words = lines_of(entry, ' ');
    const std::string& kept = words.at(0);
    const std::string then = read(words.at(1));
    const Outcome now = shell(entry.substr(kept.size() + words[1].size() + 2));
    BOOST_TEST_REQUIRE(now.status == 0, now.err);
    if (kept == "lines") {
      check_keeps_lines(now.out, then);
    } else if (kept == "keys") {
      check_keeps_keys(nlohmann::json::parse(now.out), nlohmann::json::parse(then));
    } else {
      check_keeps(nlohmann::json::parse(now.out), nlohmann::json::parse(then));
    }
  }
};

template <class Check>
void for_each_release(const Check& check) {
  for (const std::string version : {"0.1.0", "0.2.0"}) {
    BOOST_TEST_CONTEXT("release " << version) {
      check(ReleasedFiles(version));
    }
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(release)

BOOST_AUTO_TEST_CASE(commands_print_the_same_and_exit_the_same) {
  for_each_release([](const ReleasedFiles& files) { files.replay("commands.txt"); });
}

BOOST_AUTO_TEST_CASE(stored_fits_baselines_and_replies_still_serve) {
  for_each_release([](const ReleasedFiles& files) { files.replay("stored.txt"); });
}

BOOST_AUTO_TEST_CASE(an_old_adapter_is_identified_and_passes_its_baselines) {
  for_each_release([](const ReleasedFiles& files) { files.replay("adapter.txt"); });
}

BOOST_AUTO_TEST_CASE(formats_keep_every_key) {
  for_each_release([](const ReleasedFiles& files) {
    for (const std::string& entry : files.entries("formats.txt")) {
      BOOST_TEST_CONTEXT(entry) {
        files.check_format(entry);
      }
    }
  });
}

BOOST_AUTO_TEST_CASE(every_finding_id_remains) {
  for_each_release([](const ReleasedFiles& files) {
    const std::string listed = "\n" + files.succeeds("validate --list").out;
    for (const std::string& line : files.entries("finding-ids.txt")) {
      const std::vector<std::string> words = lines_of(line, ' ');  // a claim, then its precisions
      for (std::size_t i = 1; i < words.size(); ++i) {
        BOOST_TEST(contains(listed, "\n" + words[0] + "/" + words[i] + "\n"), line);
      }
    }
  });
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace splineref::testing
