// Runs the program as a user would, in a directory of its own.
#pragma once

#include <cstdlib>
#include <filesystem>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include <sys/wait.h>

#include "reports/io/escape.hpp"
#include "reports/io/files.hpp"

namespace splineref::testing {

struct Outcome {
  int status;  // 128 + the signal, if one ended it
  std::string out;
  std::string err;
};

inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

// A path that CTest passes in the environment.
inline std::filesystem::path path_from_environment(const std::string& variable) {
  const char* value = std::getenv(variable.c_str());
  if (value == nullptr) {
    throw std::runtime_error(variable + " is not set: run this test through ctest");
  }
  return std::filesystem::absolute(value);
}

inline std::filesystem::path program_path() {
  return path_from_environment("SPLINEREF_PROGRAM");
}

inline std::filesystem::path source_path() {
  return path_from_environment("SPLINEREF_SOURCE");
}

// An empty temporary directory. Serves as a Boost.Test fixture.
class Sandbox {
 public:
  std::filesystem::path path(const std::filesystem::path& name = {}) const {
    return directory_.path() / name;
  }

  void write(const std::filesystem::path& name, std::string_view text) const {
    std::filesystem::create_directories(path(name).parent_path());
    reports::write_file(path(name), text);
  }

  std::string read(const std::filesystem::path& name) const {
    return reports::read_file(path(name));
  }

  bool exists(const std::filesystem::path& name) const {
    return std::filesystem::exists(path(name));
  }

  // Lines for `bash -e`, with splineref on the PATH.
  Outcome shell(const std::string& script, std::string_view input = {}) const {
    const reports::TemporaryDirectory streams;
    const auto word = [](const std::filesystem::path& file) {
      return reports::shell_quoted(file.string());
    };
    const std::filesystem::path& at = streams.path();
    reports::write_file(at / "in", input);
    reports::write_file(at / "script", script);
    const std::string command =
        "cd " + word(path()) + " && PATH=" + word(program_path().parent_path()) +
        ":\"$PATH\" bash -e " + word(at / "script") + " <" + word(at / "in") + " >" +
        word(at / "out") + " 2>" + word(at / "err");
    const int status = std::system(command.c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
            reports::read_file(at / "out"), reports::read_file(at / "err")};
  }

  // splineref with these arguments, each as it stands.
  Outcome run(const std::vector<std::string>& arguments, std::string_view input = {}) const {
    std::string script = reports::shell_quoted(program_path().string());
    for (const std::string& argument : arguments) {
      script += " " + reports::shell_quoted(argument);
    }
    return shell(script, input);
  }

 private:
  reports::TemporaryDirectory directory_;
};

}  // namespace splineref::testing
