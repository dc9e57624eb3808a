// Numbers, lists and choices as the values of flags. Every error names the flag.
#pragma once

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "reference/problem/check.hpp"
#include "reference/problem/precision.hpp"
#include "reports/cli/command.hpp"
#include "reports/input/messages.hpp"
#include "reports/input/numbers.hpp"

namespace splineref::reports {

using input::in_quotes;
using input::refuse;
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

// These are for double, Real50 and Wide.
template <class Real>
Real flag_number(std::string_view flag, std::string_view text) {
  return blaming(flag, [&] { return input::read_number<Real>(text); });
}

// Values of x, which may be dates.
template <class Real>
std::vector<Real> flag_abscissae(std::string_view flag, std::string_view list) {
  const std::vector<std::string_view> items = flag_items(flag, list);
  std::vector<Real> values(items.size());
  blaming(flag,
          [&] { std::ranges::transform(items, values.begin(), input::read_number_or_date<Real>); });
  return values;
}

// The index of the text among the choices.
std::size_t flag_choice(std::string_view flag, std::string_view text,
                        const std::vector<std::string_view>& choices);

reference::Precision flag_precision(const std::optional<std::string>& text);

std::vector<Flag> joined_flags(const std::vector<std::vector<Flag>>& groups);

template <class Choice>
std::vector<std::string_view> names_of() {
  std::vector<std::string_view> names;
  for (const Choice choice : reference::every<Choice>()) {
    names.push_back(name(choice));
  }
  return names;
}

// One of a problem's enumerations. Its first value is the default.
template <class Choice>
Choice flag_choice(std::string_view flag, const std::optional<std::string>& text) {
  return reference::every<Choice>().at(text ? flag_choice(flag, *text, names_of<Choice>()) : 0);
}

}  // namespace splineref::reports
