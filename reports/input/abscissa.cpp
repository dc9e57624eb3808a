#include "reports/input/abscissa.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

#include "reports/input/numbers.hpp"

namespace splineref::input {
namespace {

std::string kind_in_words(AxisKind kind) {
  constexpr std::array words{"a number", "a date", "a time without a date"};
  return words.at(static_cast<std::size_t>(kind));
}

std::string order_in_words(DateOrder order) {
  if (order == DateOrder::year_first) {
    return "the year comes first";
  }
  return order == DateOrder::day_first ? "the day comes first" : "the month comes first";
}

}  // namespace

Abscissa::Abscissa(const Layout& layout, std::size_t column)
    : label_(", " + column_label(layout, column)),
      time_column_(layout.columns[column].time_column) {
  const DateOrder told = layout.date_order;
  spelling_.short_years = told != DateOrder::unknown && told != DateOrder::none;
  spelling_.order = spelling_.short_years ? told : DateOrder::unknown;
  spelling_.compact = layout.columns[column].compact_dates;
}

std::optional<std::string> Abscissa::settled_date(const Lines& lines, std::size_t line) {
  if (spelling_.order != DateOrder::unknown) {
    return iso_date(last_, spelling_);
  }
  const auto day_first = iso_date(last_, {DateOrder::day_first, false, spelling_.compact});
  const auto month_first = iso_date(last_, {DateOrder::month_first, false, spelling_.compact});
  if (day_first.has_value() != month_first.has_value()) {
    spelling_.order = day_first ? DateOrder::day_first : DateOrder::month_first;
    order_line_ = line;
    provisional_rows_ = day_first ? 0 : days_.size();
  } else if (day_first != month_first && doubt_.empty()) {
    doubt_ = lines.place(line) + label_ + ": " + in_quotes(last_) +
             " is ambiguous, and no row has a day above 12: give --date-order dmy for " +
             day_first.value_or("") + ", or --date-order mdy for " + month_first.value_or("");
  }
  return day_first ? day_first : month_first;
}

void Abscissa::refuse_if_meant_as_date(const std::string& place) const {
  if (may_be_date(last_) && spelling_.order == DateOrder::unknown) {
    refuse(place, "{} has a year of two digits: give --date-order dmy, mdy or ymd",
           in_quotes(last_));
  }
  if (may_be_date(last_)) {
    refuse(place, "{} is no date if {}, as {}", in_quotes(last_), order_in_words(spelling_.order),
           order_line_ > 0 ? fmt::format("on line {}", order_line_) : "--date-order says");
  }
  if (spelling_.compact) {
    refuse(place,
           "{} is no date, though the first rows have dates; --date-order none reads them all as "
           "numbers",
           in_quotes(last_));
  }
}

std::optional<Moment> Abscissa::read(std::string text, const Lines& lines, std::size_t line) {
  last_ = std::move(text);
  std::optional<Moment> moment = read_moment(last_);
  if (!moment && (spelling_.compact || !looks_numeric(last_))) {
    moment = read_moment(settled_date(lines, line).value_or(""));
    if (!moment) {
      refuse_if_meant_as_date(lines.place(line) + label_);
      return moment;  // the caller says why it is no number
    }
  }
  const AxisKind dated = moment && moment->has_date ? AxisKind::dates : AxisKind::times;
  const AxisKind kind = moment ? dated : AxisKind::numbers;
  if (!kind_) {
    kind_ = kind;
    kind_line_ = line;
  } else if (kind != *kind_) {
    refuse(lines.place(line) + label_, "{} is {}, but line {} has {}", in_quotes(last_),
           kind_in_words(kind), kind_line_, kind_in_words(*kind_));
  }
  last_days_ = moment ? days_of<double>(*moment) : 0;
  return moment;
}

void Abscissa::keep() {
  if (kind_.value_or(AxisKind::numbers) != AxisKind::numbers) {
    typed_ += last_;
    typed_ends_.push_back(typed_.size());
    days_.push_back(last_days_);
  }
}

void Abscissa::finish(Lines& lines, const Layout& layout) {
  if (spelling_.order == DateOrder::unknown && !doubt_.empty()) {
    throw std::invalid_argument(doubt_);
  }
  for (std::size_t row = 0; row < provisional_rows_; ++row) {
    days_[row] = days_of<double>(moment_of_row(row));
  }
  if (kind_ == AxisKind::times) {
    lines.note(lines.name(), "times (hours:minutes) were read as days since midnight");
  }
  if (kind_ != AxisKind::dates) {
    return;
  }
  std::string note = "dates were read as days since 1970-01-01, in UTC unless they give an offset";
  if (order_line_ > 0) {
    note += "; " + order_in_words(spelling_.order) + ", as on line " + std::to_string(order_line_);
  }
  if (spelling_.compact && !days_.empty()) {
    note += "; " + in_quotes(typed_in_row(0)) +
            " was taken for a date, and --date-order none makes it a number";
  }
  if (time_column_) {
    note += "; each was joined with its time in " + column_label(layout, *time_column_);
  }
  lines.note(lines.name(), "{}", note);
}

std::string_view Abscissa::typed_in_row(std::size_t row) const {
  const std::size_t start = row == 0 ? 0 : typed_ends_[row - 1];
  return std::string_view(typed_).substr(start, typed_ends_[row] - start);
}

Moment Abscissa::moment_of_row(std::size_t row) const {
  return read_date(typed_in_row(row), spelling_).value_or(Moment{});
}

std::string Abscissa::typed_date(double days) const {
  const auto found = std::ranges::find(days_, days);
  return found != days_.end() ? std::string(typed_in_row(found - days_.begin()))
                              : DateWriter(kind_.value_or(AxisKind::dates), {&days, 1})(days);
}

}  // namespace splineref::input
