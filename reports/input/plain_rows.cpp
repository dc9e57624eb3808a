// The reader's fast path: rows of plainly spelled doubles, parsed where they lie in the buffer.

#include <algorithm>
#include <cmath>

#include <fast_float/fast_float.h>

#include "reports/input/cells.hpp"
#include "reports/input/layout.hpp"

namespace splineref::input {
namespace {

// Both return the end of the cell, or null.
const char* take_plain_number(const char* at, const char* end, const TableColumn& column,
                              char separator, double& value) {
  const bool quoted = at != end && *at == '"';
  at += quoted ? 1 : 0;
  // No line holds a '\n', so with that for a mark only whole numbers pass.
  const bool known = column.decimal && (quoted || column.decimal->sign != separator);
  const fast_float::parse_options format(fast_float::chars_format::general,
                                         known ? column.decimal->sign : '\n');
  const auto [stop, failure] = fast_float::from_chars_advanced(at, end, value, format);
  const auto significant = [](char c) { return c >= '1' && c <= '9'; };
  const bool may_be_rounded = std::abs(value) >= 0x1p53 && !column.has_rounded_integers &&
                              std::none_of(at, stop, [](char c) { return c == 'e' || c == 'E'; });
  if (failure != std::errc() || !std::isfinite(value) || may_be_rounded || !column.symbol.empty() ||
      (value == 0 && std::any_of(at, stop, significant))) {
    return nullptr;
  }
  if (quoted) {
    return stop != end && *stop == '"' ? stop + 1 : nullptr;
  }
  return stop;
}

const char* pass_plain_cell(const char* at, const char* end, char separator) {
  const char* const start = at;
  for (; at != end && *at != separator; ++at) {
    // Between blanks, a colon may belong to a time that the careful path joins to its date.
    const bool beyond_ascii = static_cast<unsigned char>(*at) > 0x7F;
    if (beyond_ascii || *at == '"' || *at == '#' ||
        (separator == ' ' && (*at == ':' || *at == '\t'))) {
      return nullptr;
    }
  }
  return at != start && *start > '9' && is_summary_label({start, at}) ? nullptr : at;
}

const char* pass_spaces(const char* at, const char* end) {
  while (at != end && *at == ' ') {
    ++at;
  }
  return at;
}

}  // namespace

bool read_plain_row(std::string_view line, const Layout& layout, std::span<const char> wanted,
                    std::span<double> values) {
  const char separator = layout.separator;
  const char* at = line.data();
  const char* const end = at + line.size();
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    at = pass_spaces(at, end);
    if (at == end) {
      return false;
    }
    // In a column of text, this may be the rest of the number before it.
    if (!layout.columns[i].numeric && wanted[i] == 0 && may_continue_number({at, end}, separator)) {
      return false;
    }
    at = wanted[i] != 0 ? take_plain_number(at, end, layout.columns[i], separator, values[i])
                        : pass_plain_cell(at, end, separator);
    if (at == nullptr || (wanted[i] != 0 && layout.missing.includes(values[i])) ||
        (at != end && *at++ != separator)) {
      return false;
    }
  }
  return pass_spaces(at, end) == end;
}

}  // namespace splineref::input
