// Dates as people and spreadsheets write them, respelled as ISO 8601.

#include <algorithm>
#include <array>
#include <vector>

#include <fmt/format.h>

#include "reports/input/cells.hpp"
#include "reports/input/dates.hpp"

namespace splineref::input {
namespace {

std::size_t run_length(std::string_view text, std::string_view of) {
  return std::min(text.find_first_not_of(of), text.size());
}

// From 1, for an English name or its first three letters or more; otherwise 0.
int month_named(std::string_view word) {
  constexpr std::array<std::string_view, 12> months{
      "january", "february", "march",     "april",   "may",      "june",
      "july",    "august",   "september", "october", "november", "december"};
  const auto found = std::ranges::find_if(months, [&](auto m) { return m.starts_with(word); });
  return word.size() < 3 || found == months.end() ? 0
                                                  : static_cast<int>(found - months.begin()) + 1;
}

// "2 jan 2024 06:00" has the form "nby" and the values 2, 1 and 2024.
struct DateFields {
  std::string form;  // y: four digits, n: one or two, b: a month's name, q and m: those letters
  std::vector<int> values;
  std::string marks;  // between the fields
  std::vector<bool> two_digits;
  std::string_view time;
};

DateFields date_fields(std::string_view text) {
  DateFields fields;
  while (!text.empty() && fields.form.size() < 3) {
    const std::size_t digits = leading_digits(text);
    const std::string_view field =
        text.substr(0, digits > 0 ? digits : run_length(text, "abcdefghijklmnopqrstuvwxyz"));
    if (text.substr(field.size()).starts_with(':')) {
      break;
    }
    const bool number = digits == 1 || digits == 2 || digits == 4;
    fields.values.push_back(number ? std::stoi(std::string(field)) : month_named(field));
    fields.two_digits.push_back(digits == 2);
    if (number) {
      fields.form += digits == 4 ? 'y' : 'n';
    } else if (field == "q" || field == "m") {
      fields.form += field;
    } else {
      fields.form += fields.values.back() > 0 ? 'b' : '?';
    }
    text.remove_prefix(field.size());
    const std::size_t gap = run_length(text, fields.form.size() < 3 ? " ,./-" : " ,t");
    fields.marks += fields.form.size() < 3 ? text.substr(0, gap) : "";
    text.remove_prefix(gap);
  }
  fields.time = text;
  return fields;
}

// Turns a short year into a long one.
void widen_year(DateFields& fields, const DateSpelling& spelling) {
  const std::size_t year = spelling.order == DateOrder::year_first ? 0 : fields.form.size() - 1;
  if (spelling.short_years && fields.form.find('y') == std::string::npos &&
      fields.two_digits[year]) {
    fields.form[year] = 'y';
    fields.values[year] += fields.values[year] < 69 ? 2000 : 1900;
  }
}

// Year, month and day; zeros if the fields make no date.
std::array<int, 3> calendar_fields(const DateFields& fields, DateOrder order) {
  const std::string& form = fields.form;
  const auto first = [&](char kind) {
    return form.find(kind) == std::string::npos ? 1 : fields.values[form.find(kind)];
  };
  if (form == "yqn" || form == "qny") {
    return {first('y'), 3 * first('n') - 2, 1};
  }
  if (form == "ymn" || ((form == "ny" || form == "yn") && fields.marks == "/" &&
                        fields.two_digits[form.find('n')])) {
    return {first('y'), first('n'), 1};
  }
  if (form == "nby" || form == "bny" || form == "ybn" || form == "by" || form == "yb") {
    return {first('y'), first('b'), first('n')};
  }
  const bool marked = fields.marks == "//" || fields.marks == ".." || fields.marks == "--";
  if (!marked || (form != "ynn" && form != "nny")) {
    return {};
  }
  const int a = fields.values[0];
  const int b = fields.values[1];
  if (form == "ynn") {
    return {a, b, fields.values[2]};
  }
  const bool unknown = order == DateOrder::unknown;
  if (order == DateOrder::day_first || (unknown && (a > 12 || a == b))) {
    return {first('y'), b, a};
  }
  return order == DateOrder::month_first || (unknown && b > 12) ? std::array{first('y'), a, b}
                                                                : std::array<int, 3>{};
}

std::string on_24_hour_clock(std::string_view time) {
  const std::size_t digits = leading_digits(time);
  if ((!time.ends_with("am") && !time.ends_with("pm")) || digits == 0 || digits > 2) {
    return std::string(time.ends_with("utc") ? trimmed(time.substr(0, time.size() - 3)) : time);
  }
  const int hour = std::stoi(std::string(time.substr(0, digits)));
  return fmt::format("{:02}{}", hour > 12 ? 99 : hour % 12 + (time.ends_with("pm") ? 12 : 0),
                     trimmed(time.substr(digits, time.size() - digits - 2)));
}

// yyyymm, then perhaps dd, hh, mm and ss, then perhaps a space and a time.
std::string expanded_compact(std::string_view text, std::size_t digits) {
  std::string iso(text.substr(0, 4));
  for (std::size_t i = 4; i < digits; i += 2) {
    iso += "--T::"[i / 2 - 2];
    iso += text.substr(i, 2);
  }
  if (text.substr(digits).starts_with(' ')) {
    return iso + 'T' + on_24_hour_clock(text.substr(digits + 1));
  }
  return digits < text.size() ? "" : iso + (digits == 10 ? ":00" : "");
}

std::string respelled_date(const std::string& text, const DateSpelling& spelling) {
  if (const std::size_t digits = leading_digits(text); digits > 4) {
    const bool compact = spelling.compact && digits <= 14 && digits % 2 == 0;
    return compact ? expanded_compact(text, digits) : "";
  }
  DateFields fields = date_fields(text);
  if (fields.form.empty()) {
    return on_24_hour_clock(text);
  }
  widen_year(fields, spelling);
  const auto [year, month, day] = calendar_fields(fields, spelling.order);
  if (!fields.time.empty() && fields.time.find(':') == std::string_view::npos) {
    return "";
  }
  return fmt::format("{:04}-{:02}-{:02}{}{}", year, month, day, fields.time.empty() ? "" : "T",
                     on_24_hour_clock(fields.time));
}

}  // namespace

std::optional<std::string> iso_date(std::string_view text, const DateSpelling& spelling) {
  if (read_moment(text)) {
    return std::string(text);
  }
  constexpr std::size_t longest = 60;
  if (text.size() > longest || std::ranges::none_of(text, is_digit)) {
    return std::nullopt;
  }
  std::string iso = respelled_date(folded(text), spelling);
  return read_moment(iso) ? std::optional(std::move(iso)) : std::nullopt;
}

std::optional<Moment> read_date(std::string_view text, const DateSpelling& spelling) {
  return read_moment(iso_date(text, spelling).value_or(""));
}

bool may_be_date(std::string_view text) {
  return std::ranges::any_of(
      std::array{DateOrder::day_first, DateOrder::month_first, DateOrder::year_first},
      [&](DateOrder order) { return iso_date(text, {order, true}).has_value(); });
}

}  // namespace splineref::input
