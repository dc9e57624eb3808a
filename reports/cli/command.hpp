// A subcommand as plain data. Only main.cpp includes CLI11, which is slow to compile.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace splineref::reports {

enum class ExitStatus { ok = 0, check_failed = 1, bad_input = 2 };

struct Flag {
  std::string name;        // "--grid", "-j,--jobs", or "TABLE" for a positional argument
  std::string value_name;  // "N"; empty for a switch or a positional argument
  std::string help;
  // A switch, a value, or a value that may be given many times. Words after `--` go to the
  // positional arguments as they stand.
  std::variant<bool*, std::optional<std::string>*, std::vector<std::string>*> target;
  bool required = false;

  bool is_given() const {
    return std::visit([]<class Target>(const Target* value) { return *value != Target(); }, target);
  }
};

struct Command {
  std::string name;
  std::string summary;
  std::string example;  // shell lines for --help, which work in an empty directory
  std::vector<Flag> flags;
  // Owns the flags' targets. An exception is printed as "splineref: what()" and exits 2.
  std::function<ExitStatus()> run;
  bool hidden = false;  // from --help
};

// Every subcommand, in the order of --help.
std::vector<Command> commands();

}  // namespace splineref::reports
