#include "reports/input/numbers.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>

#include <fast_float/fast_float.h>

#include "reports/input/cells.hpp"
#include "reports/input/messages.hpp"

namespace splineref::input {
namespace {

bool take_one_of(std::string_view& rest, std::string_view characters) {
  const bool found = !rest.empty() && characters.find(rest[0]) != std::string_view::npos;
  rest.remove_prefix(found ? 1 : 0);
  return found;
}

void take_sign(std::string_view& rest, std::string& plain) {
  // Windows-1252 has no minus sign, so there the en dash serves.
  if (take_word(rest, "-") || take_word(rest, "\u2212") || take_word(rest, "\u2013")) {
    plain += '-';
  } else {
    take_word(rest, "+");
  }
}

std::size_t take_digits(std::string_view& rest, std::string& plain, bool hex = false) {
  const std::size_t count =
      hex ? std::min(rest.find_first_not_of("0123456789abcdefABCDEF"), rest.size())
          : leading_digits(rest);
  plain += rest.substr(0, count);
  rest.remove_prefix(count);
  return count;
}

// After a first group of `leading` digits. False if the groups are neither threes nor India's twos
// and a three.
bool take_groups(std::string_view& rest, std::size_t leading, char decimal, PlainNumber& number) {
  const std::array<std::string_view, 7> marks{
      decimal == '.' ? "," : ".", "'", " ", "\u2019", "\u00A0", "\u202F", "\u2009"};
  const auto mark = std::ranges::find_if(marks, [&](auto m) { return rest.starts_with(m); });
  if (mark == marks.end()) {
    return true;
  }
  number.grouped = true;
  if (leading == 0 || leading > 3 || number.text[number.text.size() - leading] == '0') {
    return false;
  }
  bool threes = true;
  bool indian = *mark == "," && leading <= 2;
  while (take_word(rest, *mark)) {
    const std::size_t size = take_digits(rest, number.text);
    threes = threes && size == 3;
    indian = indian && size == (rest.starts_with(*mark) ? 2 : 3);
  }
  return threes || indian;
}

bool is_hex_text(std::string_view plain) {
  return plain.find('x') != std::string_view::npos;
}

bool spells_zero(std::string_view plain) {
  const std::string_view mantissa = plain.substr(0, plain.find(is_hex_text(plain) ? 'p' : 'e'));
  return mantissa.find_first_not_of("-0.x") == std::string_view::npos;
}

template <class Real>
Real nearest_to(const std::string& plain) {
  Real value = 0;
  if constexpr (!std::is_same_v<Real, double>) {
    mpfr_strtofr(value.backend().data(), plain.c_str(), nullptr, 0, MPFR_RNDN);
  } else if (is_hex_text(plain)) {
    // Through MPFR, since std::from_chars reports overflow and underflow alike.
    value = static_cast<double>(nearest_to<Wide>(plain));
  } else {
    fast_float::from_chars(plain.data(), plain.data() + plain.size(), value);
  }
  return value;
}

}  // namespace

std::optional<PlainNumber> plain_number(std::string_view cell, char decimal) {
  PlainNumber number;
  std::string& plain = number.text;
  take_sign(cell, plain);
  const bool hex = take_word(cell, "0x") || take_word(cell, "0X");
  plain += hex ? "0x" : "";
  std::size_t digits = take_digits(cell, plain, hex);
  if (!hex && !take_groups(cell, digits, decimal, number)) {
    return std::nullopt;
  }
  if (take_one_of(cell, hex ? ".," : std::string_view(&decimal, 1))) {
    plain += '.';
    digits += take_digits(cell, plain, hex);
  }
  if (!number.grouped && take_one_of(cell, hex ? "pP" : "eEdD")) {
    plain += hex ? 'p' : 'e';
    take_sign(cell, plain);
    digits = std::min(digits, take_digits(cell, plain));
  }
  if (digits == 0 || !cell.empty()) {
    return std::nullopt;
  }
  return number;
}

bool looks_numeric(std::string_view cell) {
  return plain_number(cell, '.') || plain_number(cell, ',') || read_moment(cell);
}

std::optional<Marked> marked_number(std::string_view cell) {
  constexpr std::array<std::string_view, 10> symbols{"%", "‰", "$",  "€",  "£",
                                                     "¥", "₹", "°C", "°F", "°"};
  for (const std::string_view symbol : symbols) {
    std::string number;
    std::string_view rest = cell;
    take_sign(rest, number);
    if (rest.ends_with(symbol)) {
      rest.remove_suffix(symbol.size());
    } else if (!take_word(rest, symbol)) {
      continue;
    }
    number += trimmed(rest);
    if (plain_number(number, '.') || plain_number(number, ',')) {
      return Marked{number, symbol};
    }
  }
  return std::nullopt;
}

bool is_rounded_integer(std::string_view plain) {
  if (plain.size() < 16 || plain.find_first_not_of("-.0123456789") != std::string_view::npos) {
    return false;
  }
  const auto narrow = nearest_to<double>(std::string(plain));
  return std::abs(narrow) >= 0x1p53 && nearest_to<Wide>(std::string(plain)) != narrow;
}

std::string rounded_integer_note(std::string_view plain) {
  return in_quotes(plain) + " was rounded, since a double does not hold every whole number above " +
         "2^53; --precision 50 keeps its digits";
}

template <class Real>
Real value_of(const PlainNumber& number) {
  using std::isinf;
  auto value = nearest_to<Real>(number.text);
  if (isinf(value) || (value == 0 && !spells_zero(number.text))) {
    throw std::invalid_argument(
        fmt::format("{} {} for a {}", in_quotes(number.text),
                    value == 0 ? "underflows: it is too small" : "overflows: it is too large",
                    std::is_same_v<Real, double> ? "double" : "50-digit number"));
  }
  return value;
}

double rough_value(const PlainNumber& number) {
  return nearest_to<double>(number.text);
}

std::string why_no_number(std::string_view cell) {
  std::string sign;
  std::string_view magnitude = cell;
  take_sign(magnitude, sign);
  if (const std::string word = folded(magnitude);
      word == "inf" || word == "infinity" || word == "\u221E") {
    return in_quotes(cell) + " is not a finite number";
  }
  if (may_be_date(cell)) {
    return in_quotes(cell) + " is a date or time, which only x may be";
  }
  if (marked_number(cell)) {
    return in_quotes(cell) + " is not a number: a symbol must stand in every cell of a column";
  }
  const bool bracketed = cell.starts_with('(') && cell.ends_with(')');
  if ((bracketed && looks_numeric(cell.substr(1, cell.size() - 2))) ||
      (cell.ends_with('-') && looks_numeric(cell.substr(0, cell.size() - 1)))) {
    return in_quotes(cell) + " is not a number: write a negative one with its minus in front";
  }
  const auto twice = [&](char c) { return std::ranges::count(magnitude, c) >= 2; };
  const bool like_date = std::ranges::any_of(magnitude, is_digit) &&
                         (twice('/') || twice('-') || twice('.') || twice(':'));
  return in_quotes(cell) + " is not a number" +
         (like_date ? " or a valid date, such as 2024-10-07" : "");
}

template <class Real>
Real read_number(std::string_view text) {
  text = trimmed(text);
  const auto number = plain_number(text, '.');
  if (!number || number->grouped) {
    throw std::invalid_argument(why_no_number(text));
  }
  return value_of<Real>(*number);
}

template <class Real>
Real read_number_or_date(std::string_view text) {
  const auto moment = read_date(trimmed(text));
  if (!moment && may_be_date(trimmed(text))) {
    throw std::invalid_argument(in_quotes(text) + " is an ambiguous date: write it as 2024-10-07");
  }
  return moment ? days_of<Real>(*moment) : read_number<Real>(text);
}

template double value_of(const PlainNumber&);
template Real50 value_of(const PlainNumber&);
template Wide value_of(const PlainNumber&);
template double read_number(std::string_view);
template Real50 read_number(std::string_view);
template Wide read_number(std::string_view);
template double read_number_or_date(std::string_view);
template Real50 read_number_or_date(std::string_view);
template Wide read_number_or_date(std::string_view);

}  // namespace splineref::input
