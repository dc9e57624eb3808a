#include "reports/cli/flag_values.hpp"

#include "reports/input/cells.hpp"
#include "reports/input/numbers.hpp"

namespace splineref::reports {

std::vector<std::string_view> flag_items(std::string_view flag, std::string_view list) {
  std::vector<std::string_view> items;
  for (std::size_t start = 0, end = 0; start <= list.size(); start = end + 1) {
    end = std::min(list.find(',', start), list.size());
    items.push_back(input::trimmed(list.substr(start, end - start)));
    if (items.back().empty()) {
      refuse(flag, "item {} of {} is empty", items.size(), in_quotes(list));
    }
  }
  return items;
}

std::size_t flag_choice(std::string_view flag, std::string_view text,
                        const std::vector<std::string_view>& choices) {
  const auto found = std::ranges::find(choices, text);
  if (found == choices.end()) {
    refuse(flag, "expected {}, not {}", one_of(choices), in_quotes(text));
  }
  return static_cast<std::size_t>(found - choices.begin());
}

reference::Wide flag_number(std::string_view flag, std::string_view text,
                            reference::Precision precision) {
  return blaming(flag, [&] {
    return precision == reference::Precision::binary64
               ? reference::Wide(input::read_number<double>(text))
               : reference::Wide(input::read_number<reference::Real50>(text));
  });
}

reference::NumberList flag_abscissae(std::string_view flag, std::string_view list,
                                     reference::Precision precision) {
  reference::NumberList values(precision);
  values.visit([&]<class Real>(std::vector<Real>& numbers) {
    for (const std::string_view item : flag_items(flag, list)) {
      numbers.push_back(blaming(flag, [&] { return input::read_number_or_date<Real>(item); }));
    }
  });
  return values;
}

std::vector<Flag> joined_flags(const std::vector<std::vector<Flag>>& groups) {
  std::vector<Flag> flags;
  for (const std::vector<Flag>& group : groups) {
    flags.insert(flags.end(), group.begin(), group.end());
  }
  return flags;
}

std::vector<std::string> given_arguments(const std::vector<Flag>& flags) {
  std::vector<std::string> words;
  for (const Flag& flag : flags) {
    const auto add = [&](const std::string& value) {
      if (flag.name.starts_with('-')) {
        words.push_back(flag.name);
      }
      words.push_back(value);
    };
    if (flag.is_given()) {
      std::visit(
          reference::Overloaded{
              [&](const bool* /*on*/) { words.push_back(flag.name); },
              [&](const std::optional<std::string>* value) { add(value->value()); },
              [&](const std::vector<std::string>* values) { std::ranges::for_each(*values, add); }},
          flag.target);
    }
  }
  return words;
}

}  // namespace splineref::reports
