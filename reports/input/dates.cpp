#include "reports/input/dates.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>

#include <fmt/format.h>

#include "reports/input/cells.hpp"

namespace splineref::input {
namespace {

constexpr int seconds_a_day = 86'400;

class DateText {
 public:
  explicit DateText(std::string_view text) : rest_(text) {}

  bool done() const { return rest_.empty(); }
  bool failed() const { return failed_; }
  void require(bool condition) { failed_ = failed_ || !condition; }
  bool take(std::string_view word) { return take_word(rest_, word); }
  std::size_t digits_ahead() const { return leading_digits(rest_); }

  std::string_view digits(std::size_t count) {
    require(count > 0 && count <= digits_ahead());
    const std::string_view taken = rest_.substr(0, failed_ ? 0 : count);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  int number(std::size_t count, int greatest) {
    int value = 0;
    for (const char digit : digits(count)) {
      value = 10 * value + (digit - '0');
    }
    require(value <= greatest);
    return value;
  }

 private:
  std::string_view rest_;
  bool failed_ = false;
};

std::chrono::sys_days read_week_date(DateText& text, std::chrono::year year) {
  using std::chrono::days;
  const int week = text.number(2, 53);
  const int day = text.take("-") ? text.number(1, 7) : 1;
  // Week 1 holds the year's first Thursday, and a week belongs to the year of its Thursday.
  const auto thursday =
      std::chrono::sys_days(year / 1 / std::chrono::Thursday[1]) + days(7 * (week - 1));
  text.require(day > 0 && std::chrono::year_month_day(thursday).year() == year);
  return thursday + days(day - 4);
}

std::chrono::sys_days read_calendar_day(DateText& text) {
  const bool compact = text.digits_ahead() == 8;
  const std::chrono::year year(text.number(4, 9999));
  const bool dashes = text.take("-");
  text.require(compact || dashes || text.take("/"));
  if (dashes && text.take("W")) {
    return read_week_date(text, year);
  }
  if (dashes && text.digits_ahead() == 3) {
    const int day = text.number(3, year.is_leap() ? 366 : 365);
    text.require(day > 0);
    return std::chrono::sys_days(year / 1 / 1) + std::chrono::days(day - 1);
  }
  const auto field = [&] { return compact || text.digits_ahead() != 1 ? 2U : 1U; };
  const bool short_month = field() == 1;
  const int month = text.number(field(), 12);
  int day = 1;
  if (!dashes || short_month || !text.done()) {
    text.require(compact || text.take(dashes ? "-" : "/"));
    day = text.number(field(), 31);
  }
  // Eight digits alone are a number.
  text.require((year / month / day).ok() && !(compact && text.done()));
  return text.failed() ? std::chrono::sys_days() : std::chrono::sys_days(year / month / day);
}

int read_utc_offset(DateText& text) {
  text.take(" ");
  if (text.done() || text.take("Z") || text.take("z") || text.take("UTC")) {
    return 0;
  }
  const bool east = text.take("+");
  text.require(east || text.take("-") || text.take("\u2212"));
  const int hours = text.number(2, 23);
  const int minutes = text.take(":") || !text.done() ? text.number(2, 59) : 0;
  return (east ? 60 : -60) * (60 * hours + minutes);
}

void read_time_of_day(DateText& text, Moment& moment) {
  const int hours = text.number(text.digits_ahead() == 1 ? 1 : 2, 24);
  const bool colons = text.take(":");
  text.require(colons || moment.has_date);
  const int minutes = text.number(2, 59);
  int seconds = 0;
  if (colons ? text.take(":") : text.digits_ahead() > 0) {
    seconds = text.number(2, 60);
    if (text.take(".") || text.take(",")) {
      moment.fraction = text.digits(text.digits_ahead());
    }
  }
  text.require(hours < 24 || minutes + seconds == 0);
  moment.seconds += 3600 * hours + 60 * minutes + seconds - read_utc_offset(text);
}

constexpr std::int64_t microseconds_a_second = 1'000'000;
constexpr std::int64_t microseconds_a_day = seconds_a_day * microseconds_a_second;

bool has_four_digit_year(double days) {
  return days >= -719'528 && days < 2'932'896;
}

double units_a_day(std::int64_t unit) {
  return static_cast<double>(microseconds_a_day) / static_cast<double>(unit);
}

// Whether it is a whole number of units, as far as a double can tell.
bool is_whole_in(std::int64_t unit, double days) {
  const double units = days * units_a_day(unit);
  return std::abs(units - std::round(units)) <=
         4 * std::numeric_limits<double>::epsilon() * std::abs(units);
}

}  // namespace

DateWriter::DateWriter(AxisKind kind, std::span<const double> all_days)
    : kind_(kind), unit_(kind == AxisKind::dates ? microseconds_a_day : microseconds_a_second) {
  for (const double days : all_days) {
    while (unit_ > 1 && has_four_digit_year(days) && !is_whole_in(unit_, days)) {
      unit_ = std::min(unit_ / 1000, microseconds_a_second);
    }
  }
}

std::string DateWriter::operator()(double days) const {
  if (!has_four_digit_year(days) || (kind_ == AxisKind::times && (days < 0 || days > 1))) {
    return fmt::format("{}", days);
  }
  const double midnight = std::floor(days);
  std::int64_t time = unit_ * std::llround((days - midnight) * units_a_day(unit_));
  const std::int64_t day = std::llround(midnight) + time / microseconds_a_day;
  time %= microseconds_a_day;
  const std::chrono::year_month_day date{std::chrono::sys_days(std::chrono::days(day))};
  std::string text;
  if (kind_ == AxisKind::dates) {
    text = fmt::format("{:04}-{:02}-{:02}{}", static_cast<int>(date.year()),
                       static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()),
                       unit_ < microseconds_a_day ? "T" : "");
  }
  if (unit_ < microseconds_a_day) {
    const std::int64_t seconds = time / microseconds_a_second;
    text +=
        fmt::format("{:02}:{:02}:{:02}", seconds / 3600 + (kind_ == AxisKind::times ? 24 * day : 0),
                    seconds / 60 % 60, seconds % 60);
  }
  if (unit_ < microseconds_a_second) {
    text += fmt::format(".{:0{}}", time % microseconds_a_second / unit_, unit_ == 1 ? 6 : 3);
  }
  return text;
}

std::optional<Moment> read_moment(std::string_view text) {
  DateText date(text);
  Moment moment{.has_date = date.digits_ahead() > 2};
  if (moment.has_date) {
    moment.seconds =
        std::int64_t{seconds_a_day} * read_calendar_day(date).time_since_epoch().count();
  }
  if (!moment.has_date || date.take("T") || date.take("t") || date.take(" ")) {
    read_time_of_day(date, moment);
  }
  if (date.failed() || !date.done()) {
    return std::nullopt;
  }
  return moment;
}

template <class Real>
Real days_of(const Moment& moment) {
  if (moment.fraction.empty()) {
    return static_cast<Real>(moment.seconds) / seconds_a_day;
  }
  return static_cast<Real>((moment.seconds + Wide("0." + moment.fraction)) / seconds_a_day);
}

template double days_of(const Moment&);
template Real50 days_of(const Moment&);
template Wide days_of(const Moment&);

}  // namespace splineref::input
