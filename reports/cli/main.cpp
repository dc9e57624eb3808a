// Turns the table of commands into a command line.
#include <algorithm>
#include <exception>
#include <new>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "reports/cli/command.hpp"
#include "reports/io/console.hpp"
#include "reports/io/signals.hpp"

namespace splineref::reports {
namespace {

using Words = std::vector<std::string>;
using Value = std::optional<std::string>;

bool is_positional(const Flag& flag) {
  return !flag.name.starts_with('-');
}

void store_word(const Flag& flag, const std::string& word) {
  if (const auto* list = std::get_if<Words*>(&flag.target)) {
    (*list)->push_back(word);
  } else {
    *std::get<Value*>(flag.target) = word;
  }
}

void declare_flag(CLI::App& app, const Flag& flag) {
  if (const auto* target = std::get_if<bool*>(&flag.target)) {
    app.add_flag_callback(
           flag.name, [on = *target] { *on = true; }, flag.help)
        ->disable_flag_override();
    return;
  }
  const auto store = [&app, &flag](const Words& words) {
    for (const std::string& word : words) {
      // A value may begin with a minus sign, so a forgotten one would swallow the next flag.
      if (flag.value_name != "'FLAGS'" && word.starts_with("--") &&
          app.get_option_no_throw(word) != nullptr) {
        throw CLI::ValidationError(flag.name + " needs a value, but is followed by " + word);
      }
      store_word(flag, word);
    }
    return true;
  };
  CLI::Option* option =
      app.add_option(flag.name, store, flag.help + (flag.required ? " (required)" : ""));
  option->type_name(flag.value_name);
  if (std::holds_alternative<Words*>(flag.target)) {
    option->take_all()->allow_extra_args(is_positional(flag));
  }
}

std::string example_footer(const std::string& example) {
  std::string footer = "Example:";
  for (const std::string& line : CLI::detail::split(example, '\n')) {
    footer += "\n  " + line;
  }
  return footer;
}

void declare_command(CLI::App& program, const Command& command) {
  CLI::App* app = program.add_subcommand(command.name, command.summary);
  app->group(command.hidden ? "" : "Commands");
  app->footer(example_footer(command.example));
  for (const Flag& flag : command.flags) {
    declare_flag(*app, flag);
  }
}

// CLI11 would split a word such as "[1,2]" and read "++" as a mark, so it never sees these.
void store_literal_words(const Command& command, std::span<const std::string> words) {
  for (const std::string& word : words) {
    const auto open = std::ranges::find_if(command.flags, [](const Flag& flag) {
      return is_positional(flag) &&
             (std::holds_alternative<Words*>(flag.target) || !flag.is_given());
    });
    if (open == command.flags.end()) {
      throw CLI::ValidationError("unexpected argument " + word);
    }
    store_word(*open, word);
  }
}

void check_required_flags(const Command& command) {
  for (const Flag& flag : command.flags) {
    if (flag.required && !flag.is_given()) {
      throw CLI::RequiredError(flag.name);
    }
  }
}

const Command& command_named(const std::vector<Command>& all, const std::string& name) {
  std::string names;
  for (const Command& command : all) {
    if (command.name == name) {
      return command;
    }
    if (!command.hidden) {
      names += (names.empty() ? "" : ", ") + command.name;
    }
  }
  throw CLI::ValidationError((name.empty() ? "no command given" : "unknown command " + name) +
                             "; the commands are " + names);
}

ExitStatus run_command_line(const Words& words) {
  const std::vector<Command> all = commands();
  CLI::App program("Is this spline right, and to how many digits?", "splineref");
  program.set_version_flag("--version", "splineref " SPLINEREF_VERSION, "Print the version");
  program.require_subcommand(0, 1);
  program.footer(
      "`splineref COMMAND --help` has the flags and an example.\n"
      "Exit status: 0 all well, 1 a check failed, 2 bad input or usage.");
  for (const Command& command : all) {
    declare_command(program, command);
  }

  const Command* chosen = nullptr;
  try {
    const std::string first = words.empty() ? "" : words.front();
    if (!first.starts_with('-')) {
      chosen = &command_named(all, first);
    }
    const auto mark = std::ranges::find(words, "--");
    program.parse(Words(std::make_reverse_iterator(mark), words.rend()));
    if (chosen == nullptr) {
      chosen = &command_named(all, "");
    }
    store_literal_words(*chosen, {mark == words.end() ? mark : mark + 1, words.end()});
    check_required_flags(*chosen);
  } catch (const CLI::CallForHelp&) {
    print(program.help());
    return ExitStatus::ok;
  } catch (const CLI::CallForVersion& version) {
    print(std::string(version.what()) + "\n");
    return ExitStatus::ok;
  } catch (const CLI::ParseError& error) {
    throw std::invalid_argument(std::string(error.what()) + "\nSee `splineref " +
                                (chosen != nullptr ? chosen->name + " " : "") + "--help`.");
  }
  return chosen->run();
}

}  // namespace
}  // namespace splineref::reports

int main(int argc, char** argv) {
  using namespace splineref::reports;
  ExitStatus status = ExitStatus::bad_input;
  try {
    reserve_standard_streams();
    watch_signals();
    const ExitStatus outcome = run_command_line({argv + 1, argv + argc});
    flush_output();
    status = outcome;
  } catch (const std::bad_alloc&) {
    complain("out of memory");
  } catch (const std::exception& error) {
    yield_to_interrupt();
    complain(error.what());
  }
  yield_to_interrupt();
  return static_cast<int>(status);
}
