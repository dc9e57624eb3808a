// Once the rows are read: what among them may not be data, and the note of what was read.

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "reports/input/cells.hpp"
#include "reports/input/table.hpp"

namespace splineref::input {
namespace {

// Printed totals are rounded.
bool is_sum(double total, double sum) {
  return total != 0 && std::abs(total - sum) <= 1e-3 * std::abs(total);
}

// With three rows or more above it.
bool ends_in_its_sum(std::span<const double> column) {
  return column.size() > 3 &&
         is_sum(column.back(), std::accumulate(column.begin(), column.end() - 1, 0.0));
}

// Such a word may also name a category, as a total eclipse does. It marks a summary if its row is
// the sum of those above, or stands at an end of the table and is the only one so labelled. Only y
// is summed: x adds up by chance, as 1 + 2 = 3 does.
std::vector<LabelledRow> summaries_among(const std::vector<LabelledRow>& labelled,
                                         std::span<const double> y) {
  const std::size_t rows = y.size();
  const auto is_telling = [&](const LabelledRow& one) {
    return is_sure_summary_label(one.label) &&
           std::ranges::count(labelled, one.label, &LabelledRow::label) == 1;
  };
  // The labelled rows at the foot go together.
  constexpr std::size_t longest_foot = 12;
  std::size_t foot = 0;
  while (foot < std::min(labelled.size(), longest_foot) &&
         labelled[labelled.size() - 1 - foot].row == rows - 1 - foot) {
    ++foot;
  }
  const bool has_foot =
      foot < rows && std::ranges::any_of(std::span(labelled).last(foot), is_telling);

  std::vector<LabelledRow> summaries;
  double sum = 0;
  double sum_since_last = 0;
  std::size_t next = 0;
  std::size_t plain_rows = 0;
  for (const LabelledRow& one : labelled) {
    for (; next < one.row; ++next, ++plain_rows) {
      sum += y[next];
      sum_since_last += y[next];
    }
    const bool adds_up = is_sum(y[one.row], sum) || is_sum(y[one.row], sum_since_last);
    if ((has_foot && one.row + foot >= rows) ||
        (one.row == 0 && labelled.size() < rows && is_telling(one)) ||
        (plain_rows > 1 && 2 * labelled.size() < rows && adds_up)) {
      summaries.push_back(one);
      ++next;
      sum_since_last = 0;
    }
  }
  return summaries;
}

// Two nines or more if negative and three if positive; or the limit of a type, or a fill value.
bool is_sentinel_shaped(double value) {
  std::string digits = fmt::format("{}", std::abs(value));
  std::erase(digits, '.');
  const bool nines =
      digits.find_first_not_of('9') == std::string::npos && digits.size() >= (value < 0 ? 2U : 3U);
  return nines || value == -999.25 || value == -32768 || value == -32767 ||
         (std::abs(value) >= 1e20 && std::abs(value) < 1e39);
}

bool stands_apart(double value, std::span<const double> column) {
  double low = std::numeric_limits<double>::infinity();
  double high = -low;
  std::size_t copies = 0;
  for (const double other : column) {
    copies += other == value ? 1 : 0;
    low = other != value && other < low ? other : low;
    high = other != value && other > high ? other : high;
  }
  const double gap = std::max(low - value, value - high);
  if (std::abs(value) >= 1e20) {
    return low <= high && gap > 1e6 * std::max(-low, high);
  }
  return low <= high && (gap > (high - low) / (copies > 1 ? 4 : 1) || (value < 0 && low >= 0));
}

// The first row with a value such as -999 or 99.99 that stands apart from all the others.
std::optional<std::size_t> suspected_sentinel(std::span<const double> column) {
  double low = std::numeric_limits<double>::infinity();
  double high = -low;
  for (const double value : column) {
    low = value < low ? value : low;  // a gap is NaN
    high = value > high ? value : high;
  }
  for (const double extreme : {low, high}) {
    if (is_sentinel_shaped(extreme) && stands_apart(extreme, column)) {
      return std::ranges::find(column, extreme) - column.begin();
    }
  }
  return std::nullopt;
}

// Whether the spacing of doubles is over a thousandth of some step.
bool is_too_fine_for_doubles(std::span<const double> x) {
  return std::ranges::adjacent_find(x, [](double a, double b) {
           return a != b && std::abs(b - a) < 1000 * (std::nextafter(a, HUGE_VAL) - a);
         }) != x.end();
}

}  // namespace

std::vector<std::size_t> Table::review(const std::vector<std::size_t>& columns,
                                       const Rows<double>& rows,
                                       const std::vector<LabelledRow>& labelled) {
  const auto& [values, lines] = rows;
  if (layout_.columns[columns[0]].has_rounded_integers && is_too_fine_for_doubles(values[0])) {
    refuse(
        name() + ", " + column_label(layout_, columns[0]),
        "a double cannot hold these whole numbers, which are above 2^53, and rounding them would "
        "change the steps between them; fit them with --precision 50, or subtract the first");
  }
  std::vector<std::size_t> dropped;
  for (const LabelledRow& summary : summaries_among(labelled, values.back())) {
    dropped.push_back(summary.row);
    lines_.note(place(lines[summary.row]), "skipped, since {} marks a summary of the other rows",
                in_quotes(summary.label));
  }
  if (dropped.empty() && values.size() > 1 && layout_.columns.size() > columns.size() &&
      std::ranges::all_of(values, ends_in_its_sum)) {
    lines_.note(place(lines.back()),
                "read as data, although it is the sum of the rows above it; if it is a total, put "
                "# before it");
  }
  for (std::size_t k = 0; k < columns.size(); ++k) {
    if (const auto row = k == 0 && has_dates() ? std::nullopt : suspected_sentinel(values[k])) {
      lines_.note(place(lines[*row], columns[k]),
                  "{0} was read as a number, although it lies far from the others; if it stands "
                  "for a missing value, --missing {0} skips such rows",
                  values[k][*row]);
    }
  }
  return dropped;
}

void Table::describe_reading(const std::vector<std::size_t>& columns, FirstColumn first,
                             const Rows<double>& rows) {
  const auto& [values, lines] = rows;
  if (lines.empty()) {
    return;
  }
  constexpr std::size_t most_named = 12;
  const bool curve = first == FirstColumn::numbers;
  reading_ = name() + (curve ? ": the coordinates are " : ": x is ");
  for (std::size_t k = 0; k < std::min(columns.size(), most_named); ++k) {
    if (k > 0) {
      const auto role = roles_.find(columns[k]);
      reading_ += curve ? ", " : ", " + (role == roles_.end() ? "y" : role->second) + " is ";
    }
    reading_ += column_label(layout_, columns[k]);
  }
  const auto [low, high] = std::ranges::minmax(values[0]);
  const auto text = [&](double x) {
    return has_dates() ? abscissa_.typed_date(x) : fmt::format("{}", x);
  };
  reading_ += fmt::format(
      "{}, of {}; {} on lines {} to {}, with x from {} to {}{}",
      columns.size() > most_named ? fmt::format(" and {} more", columns.size() - most_named) : "",
      counted(layout_.columns.size(), "column"), counted(lines.size(), "row"), lines.front(),
      lines.back(), text(low), text(high),
      curve && made_a_choice_ ? "; --columns chooses others" : "");
  if (made_a_choice_ || !notes().empty()) {
    note_reading();
  }
}

void Table::note_reading() {
  if (!reading_.empty()) {
    notes().push_back(std::exchange(reading_, ""));
  }
}

}  // namespace splineref::input
