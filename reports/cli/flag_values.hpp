// Numbers, lists and choices as the values of flags. Every error names the flag.
#pragma once

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "reference/problem/check.hpp"
#include "reference/problem/number_list.hpp"
#include "reports/cli/command.hpp"
#include "reports/input/messages.hpp"

namespace splineref::reports {

using input::in_quotes;
using input::refuse;
using reference::names_of;
using reference::one_of;

// What `action` returns. If it throws an Error, the refusal names the flag or the file too.
template <class Error = std::invalid_argument, class Action>
auto blaming(std::string_view place, const Action& action) {
  try {
    return action();
  } catch (const Error& error) {
    refuse(place, "{}", error.what());
  }
}

// The items between commas, trimmed. None may be empty.
std::vector<std::string_view> flag_items(std::string_view flag, std::string_view list);

// Rounded once, from the text to that precision.
reference::Wide flag_number(std::string_view flag, std::string_view text,
                            reference::Precision precision);

// Values of x, which may be dates.
reference::NumberList flag_abscissae(std::string_view flag, std::string_view list,
                                     reference::Precision precision);

// The index of the text among the choices.
std::size_t flag_choice(std::string_view flag, std::string_view text,
                        const std::vector<std::string_view>& choices);

std::vector<Flag> joined_flags(const std::vector<std::vector<Flag>>& groups);

// The flags that were given, again as arguments.
std::vector<std::string> given_arguments(const std::vector<Flag>& flags);

// One of a problem's enumerations. Its first value is the default.
template <class Choice>
Choice flag_choice(std::string_view flag, const std::optional<std::string>& text) {
  return reference::every<Choice>().at(text ? flag_choice(flag, *text, names_of<Choice>()) : 0);
}

}  // namespace splineref::reports
