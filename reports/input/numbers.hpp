// One cell's text as a number, whatever the locale of the process.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "reports/input/dates.hpp"

namespace splineref::input {

struct PlainNumber {
  std::string text;      // as C would spell it
  bool grouped = false;  // thousands separators were removed
};

// What the cell says if `decimal` ('.' or ',') is its decimal mark; nothing if that is no number.
// The other mark, an apostrophe or a space may group thousands.
std::optional<PlainNumber> plain_number(std::string_view cell, char decimal);

// A number under either decimal mark, or a date.
bool looks_numeric(std::string_view cell);

struct Marked {
  std::string number;
  std::string_view symbol;
};

// "5.5%", "-$5.5", "5,5 €": a number with a sign for percent, money or degrees on either side.
std::optional<Marked> marked_number(std::string_view cell);

// Whether the text is a whole number that a double cannot hold, which takes more than 2⁵³.
bool is_rounded_integer(std::string_view plain);
std::string rounded_integer_note(std::string_view plain);

// The nearest Real. Throws std::invalid_argument if that is infinite, or zero and the number is
// not.
template <class Real>
Real value_of(const PlainNumber& number);

// The nearest double, be it zero or infinite.
double rough_value(const PlainNumber& number);

// Why plain_number finds none: "'abc' is not a number".
std::string why_no_number(std::string_view cell);

// A finite number with a decimal point: .5, 5., +5, 1.2D+03, a Unicode minus, 0x1.8p3. For double,
// Real50 and Wide, each rounded once from the text. Throws std::invalid_argument with the cause.
template <class Real>
Real read_number(std::string_view text);

// A number, or a date or time that can be read in only one way, as days since 1970-01-01.
template <class Real>
Real read_number_or_date(std::string_view text);

}  // namespace splineref::input
