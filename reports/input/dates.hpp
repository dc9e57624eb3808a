// Dates and times, in ISO 8601 or as people write them, as days since 1970-01-01.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "reference/problem/precision.hpp"
#include "reports/input/options.hpp"

namespace splineref::input {

using reference::Real50;
using reference::Wide;

struct Moment {
  std::int64_t seconds = 0;  // since 1970-01-01T00:00Z
  std::string fraction{};    // the digits of a further part of a second
  bool has_date = true;      // a time alone counts from midnight
};

// 2024-10-07, 2024-10, 2024-281, 2024-W41-1 or 2024/10/07, then perhaps T or a space and
// 12:30[:15[.25]][Z|+02:00]; 20241007T123015Z; or a time alone. No offset means UTC.
std::optional<Moment> read_moment(std::string_view text);

// What one date cannot tell about itself.
struct DateSpelling {
  DateOrder order = DateOrder::unknown;
  bool short_years = false;  // 69 to 99 are in the 1900s and 00 to 68 in the 2000s, as in POSIX
  bool compact = false;      // 20240301 is a date, not a number
};

// Text that read_moment takes, for ISO 8601 itself and for 25/12/2024, 29.03.2021, 03/2024,
// 2 Jan 2024, January 2024, 2024-Q1 and 2024M03, perhaps with a time, which may end in AM or PM.
// Nothing if it is no date, or if it is two dates and the order is unknown.
std::optional<std::string> iso_date(std::string_view text, const DateSpelling& spelling);

// The same, read.
std::optional<Moment> read_date(std::string_view text, const DateSpelling& spelling = {});

// In some order, with a year of two digits or four.
bool may_be_date(std::string_view text);

// For double, Real50 and Wide.
template <class Real>
Real days_of(const Moment& moment);

enum class AxisKind { numbers, dates, times };

// The way back: ISO 8601 in UTC, to the day, second, millisecond or microsecond, whichever is the
// coarsest that suits all the given values. One beyond the years 0 to 9999 stays a number.
class DateWriter {
 public:
  DateWriter(AxisKind kind, std::span<const double> all_days);

  std::string operator()(double days) const;

 private:
  AxisKind kind_;
  std::int64_t unit_;  // in microseconds
};

}  // namespace splineref::input
