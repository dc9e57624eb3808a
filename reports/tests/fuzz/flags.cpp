// Any values of the flags of `fit` must be read or refused with std::invalid_argument, and the
// method flags must read back from their own spelling. Each line of the input is a flag, as
// "--name value" or as one byte that picks it and then its value.

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <sstream>
#include <stdexcept>

#include "reports/cli/fit.hpp"

namespace {

using splineref::reference::Precision;
namespace reports = splineref::reports;

void set_fuzzed_flag(const reports::Flag& flag, const std::string& value) {
  if (bool* const* on = std::get_if<bool*>(&flag.target)) {
    **on = true;
  } else if (const auto* list = std::get_if<std::vector<std::string>*>(&flag.target)) {
    (*list)->push_back(value);
  } else {
    *std::get<std::optional<std::string>*>(flag.target) = value;
  }
}

reports::FitFlags fuzzed_flags(const std::string& text) {
  reports::FitFlags typed;
  const std::vector<reports::Flag> flags = reports::fit_flags(typed);
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    const std::size_t space = std::min(line.find(' '), line.size());
    const auto named = std::ranges::find(flags, line.substr(0, space), &reports::Flag::name);
    if (named != flags.end()) {
      set_fuzzed_flag(*named, line.substr(std::min(space + 1, line.size())));
    } else if (!line.empty()) {
      set_fuzzed_flag(flags[static_cast<unsigned char>(line[0]) % flags.size()], line.substr(1));
    }
  }
  return typed;
}

std::string respelled_method(const reports::MethodFlags& typed) {
  const auto problem = reports::read_method_flags(typed, Precision::binary64);
  std::string text;
  for (const std::string& word : reports::method_arguments(problem, Precision::binary64)) {
    text += (word.starts_with("--") ? "\n" : " ") + word;
  }
  return text;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const reports::FitFlags typed = fuzzed_flags({data, data + size});
  std::string respelled;
  try {
    reports::read_table_flags(typed.table);
    reports::read_query_flags(typed.query);
    respelled = respelled_method(typed.method);
  } catch (const std::invalid_argument&) {
    return 0;
  }
  if (respelled_method(fuzzed_flags(respelled).method) != respelled) {
    std::abort();
  }
  return 0;
}
