// The reader's careful path, for any line that is more than a row of plain numbers.
#pragma once

#include <algorithm>
#include <limits>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "reports/input/cells.hpp"
#include "reports/input/numbers.hpp"
#include "reports/input/table.hpp"

namespace splineref::input {

// The first few lines get a note each, and one more note lists the rest as ranges.
class NotedLines {
 public:
  // Whether this line gets a note of its own.
  bool add(std::size_t line) {
    if (++count_ <= separate) {
      return true;
    }
    if (ranges_.empty() || ranges_.back().second + 1 != line) {
      ranges_.emplace_back(line, line);
    }
    ranges_.back().second = line;
    return false;
  }

  void note_the_rest(Lines& lines, std::string_view what) const {
    std::string list;
    for (const auto& [from, to] : ranges_) {
      list += (list.empty() ? "" : ", ") + std::to_string(from);
      list += to > from ? "-" + std::to_string(to) : "";
    }
    if (!list.empty()) {
      lines.note(lines.name(), "{} {}, at lines {}", counted(count_ - separate, "more row"), what,
                 list);
    }
  }

 private:
  static constexpr std::size_t separate = 10;

  std::size_t count_ = 0;
  std::vector<std::pair<std::size_t, std::size_t>> ranges_;
};

// One row at a time.
class Table::CarefulRows {
 public:
  // Each of the `separate` columns after the first may have a gap where the others have none.
  CarefulRows(Table& table, const std::vector<std::size_t>& columns, FirstColumn first,
              std::size_t separate)
      : table_(table), wanted_(columns), separate_(separate) {
    if (first == FirstColumn::numbers_or_dates) {
      x_ = columns[0];
      if (const auto times = layout_.columns[*x_].time_column) {
        wanted_.push_back(*times);
      }
    }
  }

  // False if the line holds no row to keep.
  bool split(std::string_view text) {
    line_ = lines_.number();
    std::string line = lines_.as_utf8(text, line_);
    if (is_comment(line)) {
      note_if_labelled_row(std::move(line));
      return false;
    }
    const bool ends_with_separator = layout_.separator != ' ' && line.ends_with(layout_.separator);
    const auto more = [&](std::string& so_far) {
      std::string_view next;
      const bool found = lines_.next(next);
      so_far += lines_.as_utf8(next, lines_.number());
      return found;
    };
    if (!split_cells(std::move(line), layout_.separator, more, cells_)) {
      refuse(place(cells_.size() - 1), unclosed_quote);
    }
    if (lines_.number() > line_ && doubtful_.add(line_)) {
      lines_.note(lines_.place(line_),
                  "a quoted cell runs on to line {}, so these lines are one row", lines_.number());
    }
    if (cells_.empty()) {
      return false;
    }
    check_width(ends_with_separator);
    check_cells_after_numbers();
    cells_.resize(layout_.columns.size());
    return true;
  }

  // NaN for a gap.
  template <class Real>
  Real value(std::size_t column) {
    if (is_gap(column)) {
      return std::numeric_limits<Real>::quiet_NaN();
    }
    if (const auto moment = column == x_ ? moment_of_x() : std::nullopt) {
      return days_of<Real>(*moment);
    }
    const PlainNumber plain = number(column);
    bool& rounded = layout_.columns[column].has_rounded_integers;
    if (std::is_same_v<Real, double> && !rounded && is_rounded_integer(plain.text)) {
      rounded = true;
      lines_.note(place(column), "{}", rounded_integer_note(plain.text));
    }
    try {
      return value_of<Real>(plain);
    } catch (const std::invalid_argument& error) {
      refuse(place(column), "{}", error.what());
    }
  }

  PlainNumber number(std::size_t column) {
    const std::string text = without_symbol(column);
    std::optional<DecimalMark>& mark = layout_.columns[column].decimal;
    if (!mark) {
      mark = mark_shown_by(column, text);
    }
    const char sign = mark ? mark->sign : '.';
    std::optional<PlainNumber> plain = plain_number(text, sign);
    if (!plain && mark && plain_number(text, sign == '.' ? ',' : '.')) {
      refuse(place(column), "{} is not a number if {}", in_quotes(text), decimal_evidence(*mark));
    }
    if (!plain) {
      refuse(place(column), "{}{}", why_no_number(text), advice_on(text));
    }
    if (plain->grouped && grouping_noted_.insert(column).second) {
      lines_.note(place(column), "{} was read as {}{}", in_quotes(text), plain->text,
                  mark ? ", since " + decimal_evidence(*mark) : "");
    }
    return std::move(*plain);
  }

  // Whether the row is of no use. Notes any gap.
  bool lacks_a_value() {
    const auto has_gap = [&](std::size_t column) { return is_gap(column); };
    const auto gap = std::ranges::find_if(wanted_, has_gap);
    if (gap == wanted_.end()) {
      return false;
    }
    const auto separate = std::span(wanted_).subspan(1, separate_);
    const auto own_gaps = std::ranges::count_if(separate, has_gap);
    const bool useless =
        own_gaps == std::ssize(separate) || own_gaps < std::ranges::count_if(wanted_, has_gap);
    if (skipped_.add(line_)) {
      lines_.note(place(*gap), "{}, so the row was skipped{}",
                  cells_[*gap].empty() ? "empty" : in_quotes(cells_[*gap]),
                  useless ? "" : " for this column");
    }
    return useless;
  }

  // A cell out of use that says Total or the like.
  std::optional<std::string> summary_label() const {
    for (std::size_t i = 0; i < cells_.size(); ++i) {
      if (is_summary_label(cells_[i]) && std::ranges::find(wanted_, i) == wanted_.end()) {
        return cells_[i];
      }
    }
    return std::nullopt;
  }

  void finish() const {
    skipped_.note_the_rest(lines_, "skipped for a missing value");
    doubtful_.note_the_rest(lines_,
                            "with a # in front, a quoted cell that runs on or a stray cell");
  }

 private:
  std::string place(std::size_t column) const { return table_.place(line_, column); }

  bool is_gap(std::size_t column) const {
    const std::optional<DecimalMark>& mark = layout_.columns[column].decimal;
    return layout_.missing.includes(cells_[column], mark ? mark->sign : '.');
  }

  std::optional<Moment> moment_of_x() const {
    const auto time = layout_.columns[*x_].time_column;
    return table_.abscissa_.read(
        time && !is_gap(*time) ? cells_[*x_] + ' ' + cells_[*time] : cells_[*x_], lines_, line_);
  }

  std::string without_symbol(std::size_t column) {
    const std::string& cell = cells_[column];
    const std::string_view symbol = layout_.columns[column].symbol;
    if (symbol.empty()) {
      return cell;
    }
    const auto marked = marked_number(cell);
    if (!marked || marked->symbol != symbol) {
      refuse(place(column), "{} lacks the {} of the rows above it", in_quotes(cell), symbol);
    }
    if (symbol_noted_.insert(column).second) {
      lines_.note(place(column), "{} was read as {}, and the other cells likewise without their {}",
                  in_quotes(cell), marked->number, symbol);
    }
    return marked->number;
  }

  static std::string decimal_evidence(const DecimalMark& mark) {
    return fmt::format(
        "the decimal mark is a {}, as {}", mark.sign == '.' ? "point" : "comma",
        mark.line == 0 ? "--decimal says" : fmt::format("on line {} (see --decimal)", mark.line));
  }

  std::string advice_on(const std::string& word) const {
    if (line_ == layout_.first_line && !layout_.has_header) {
      return fmt::format("; if this line is the header give {}, and if a title --skip {}",
                         header_remedy(line_), std::max(line_, layout_.first_sound_line - 1));
    }
    const bool has_digit = word.find_first_of("123456789") != std::string::npos;
    return has_digit ? ""
                     : "; a missing value is empty or NA, or a word given to --missing, and # "
                       "comments a line out";
  }

  std::optional<DecimalMark> mark_shown_by(std::size_t column, const std::string& text) const {
    const auto by_point = plain_number(text, '.');
    const auto by_comma = plain_number(text, ',');
    if (by_point.has_value() != by_comma.has_value()) {
      return DecimalMark{by_point ? '.' : ',', line_};
    }
    if (!by_point || by_point->text == by_comma->text) {
      return std::nullopt;
    }
    if (by_point->grouped) {
      refuse(place(column),
             "{} is ambiguous: give --decimal comma for {}, or --decimal point for {}",
             in_quotes(text), by_comma->text, by_point->text);
    }
    // Where a point groups thousands, cells are parted by anything but commas.
    if (layout_.separator != ',') {
      lines_.note(place(column),
                  "the point in {} was read as a decimal mark; --decimal comma makes it {}",
                  in_quotes(text), by_comma->text);
    }
    return DecimalMark{'.', line_};
  }

  [[noreturn]] void refuse_width(std::size_t column) const {
    const std::size_t width = layout_.columns.size();
    refuse(place(column), "this row has {} where the table has {}; {}",
           counted(cells_.size(), "cell"), counted(width, "column"),
           cells_.size() > width ? "a cell with a separator in it needs quotes"
                                 : "write NA for the missing value");
  }

  // A number too many or too few may have moved the others into the wrong columns.
  void check_width(bool ends_with_separator) const {
    const std::vector<TableColumn>& columns = layout_.columns;
    const bool ends_in_text = !columns.back().numeric && layout_.separator == ' ';
    for (std::size_t i = columns.size();
         i < cells_.size() && !ends_in_text && !is_comment(cells_[i]); ++i) {
      if (looks_numeric(cells_[i])) {
        refuse_width(i);
      }
    }
    const bool places_are_sure = layout_.separator != ' ' && layout_.has_header;
    const bool would_be_kept =
        cells_.size() > (separate_ > 0 ? std::ranges::min(std::span(wanted_).subspan(1))
                                       : std::ranges::max(wanted_));
    for (std::size_t i = cells_.size(); i < columns.size() && would_be_kept; ++i) {
      if (columns[i].numeric && !places_are_sure && !ends_with_separator) {
        refuse_width(i);
      }
    }
  }

  // A separator inside a number pushes the rest of it among the text.
  void check_cells_after_numbers() {
    const std::vector<TableColumn>& columns = layout_.columns;
    for (const std::size_t column : wanted_) {
      const std::size_t next = column + 1;
      if (next >= cells_.size() || (next < columns.size() && columns[next].numeric) ||
          is_comment(cells_[next]) || cells_[next].empty()) {
        continue;
      }
      const bool may_continue = may_continue_number(cells_[next], layout_.separator);
      if (may_continue && cells_.size() > columns.size()) {
        refuse_width(next);
      }
      if ((may_continue || next == columns.size()) && doubtful_.add(line_)) {
        lines_.note(place(column), "read as {}, without the {} after it", in_quotes(cells_[column]),
                    in_quotes(cells_[next]));
      }
    }
  }

  // If the first column is not in use, "#7,1.5,2.5" may be a row with a label.
  void note_if_labelled_row(std::string line) {
    const auto filled = [&](std::size_t i) {
      return i < cells_.size() && looks_numeric(cells_[i]);
    };
    if (split_cells(
            std::move(line), layout_.separator, [](auto&) { return false; }, cells_) &&
        std::ranges::all_of(wanted_, filled) && doubtful_.add(line_)) {
      lines_.note(lines_.place(line_), "skipped as a comment, since it begins with #");
    }
  }

  Table& table_;
  Lines& lines_ = table_.lines_;
  Layout& layout_ = table_.layout_;
  std::vector<std::size_t> wanted_;
  std::size_t separate_;
  std::optional<std::size_t> x_;  // the column that may hold dates
  std::size_t line_ = 0;
  std::vector<std::string> cells_;
  std::set<std::size_t> symbol_noted_;  // columns
  std::set<std::size_t> grouping_noted_;
  NotedLines skipped_;
  NotedLines doubtful_;
};

}  // namespace splineref::input
