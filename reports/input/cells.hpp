// From a line of text to its cells.
#pragma once

#include <algorithm>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace splineref::input {

inline bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

inline std::size_t leading_digits(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::find_if_not(text, is_digit) - text.begin());
}

// Removes the word if the text begins with it.
inline bool take_word(std::string_view& text, std::string_view word) {
  const bool found = text.starts_with(word);
  text.remove_prefix(found ? word.size() : 0);
  return found;
}

// Without blanks at either end, no-break and zero-width spaces included.
std::string_view trimmed(std::string_view text);

// In lower case, as far as Latin, Greek and Cyrillic letters go, and without invisible differences.
std::string folded(std::string_view text);

// Empty, NA, NaN and the like.
bool is_missing(std::string_view cell);

// Whether its first word is Total, Sum, Mean or the like. Min, Max or Count is no sure sign.
bool is_summary_label(std::string_view cell);
bool is_sure_summary_label(std::string_view cell);

// It begins with #, and not as a spreadsheet's #N/A or #DIV/0! does; or it is Markdown's fence.
bool is_comment(std::string_view line);

// Whether text that follows a number and a separator may be more of that number, as in "1,020",
// "1 020" and "1.2 e3".
bool may_continue_number(std::string_view text, char separator);

// Splits at `separator`, or at runs of blanks if that is ' '. Cells are trimmed and unquoted, and
// empty ones at the end are dropped. A quoted cell may go on over further lines, which `more`
// appends to its argument. False if a quote is not properly closed.
bool split_cells(std::string line, char separator, const std::function<bool(std::string&)>& more,
                 std::vector<std::string>& cells);

inline constexpr std::string_view unclosed_quote = "a quote opens here and is not properly closed";

}  // namespace splineref::input
