// The sample of the first rows, and the separator that suits it best.

#include <algorithm>
#include <map>

#include "reports/input/cells.hpp"
#include "reports/input/layout_steps.hpp"
#include "reports/input/numbers.hpp"

namespace splineref::input {
namespace {

// A sign that is earlier here is less likely to stand inside a cell, so it wins a tie.
constexpr std::string_view separators_by_rank = "\t;|, ";

std::vector<std::string> coming_lines(Lines& lines, std::size_t most) {
  std::vector<std::string> texts;
  std::size_t filled = 0;
  for (std::string_view rest = lines.ahead(); !rest.empty() && filled < most;) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(line.size() + 1);
    texts.push_back(lines.as_utf8(line, lines.number() + texts.size() + 1));
    filled += trimmed(line).empty() || is_comment(line) ? 0 : 1;
  }
  return texts;
}

// "5%" and "25/12/2024" are numbers in a column of their like, and names above other numbers.
void mark_dressed_numbers(std::vector<SampleRow>& rows) {
  std::map<std::size_t, std::vector<SampleRow*>> dressed;
  std::map<std::size_t, std::size_t> plain;
  for (SampleRow& row : rows) {
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
      if (row.numeric[i]) {
        ++plain[i];
      } else if (marked_number(row.cells[i]) || may_be_date(row.cells[i])) {
        dressed[i].push_back(&row);
      }
    }
  }
  for (const auto& [i, holders] : dressed) {
    for (SampleRow* row : holders) {
      row->numeric[i] = holders.size() > std::max<std::size_t>(1, plain[i]);
    }
  }
}

Sample sample_split_at(const std::vector<std::string>& texts, std::size_t first_line,
                       char separator) {
  Sample sample{separator};
  std::size_t bytes = 0;
  for (std::size_t i = 0; i < texts.size(); ++i) {
    bytes += texts[i].size() + 1;
    const bool comment = is_comment(texts[i]);
    const auto more = [&](std::string& text) {
      if (comment || i + 1 == texts.size()) {
        return false;
      }
      text += texts[++i];
      return true;
    };
    const std::size_t start = comment ? texts[i].find('#') + 1 : 0;
    SampleRow row{first_line + i, 0, texts[i].substr(start), {}, {}};
    if (!split_cells(row.text, separator, more, row.cells) && !comment) {
      sample.unclosed_quote_line = row.line;
      break;
    }
    row.last_line = first_line + i;
    row.numeric.reserve(row.cells.size());
    for (const std::string& cell : row.cells) {
      // "1," is what blanks leave of "1, 2".
      row.numeric.push_back(looks_numeric(cell) && !(separator == ' ' && cell.ends_with(',')));
    }
    if (!row.cells.empty()) {
      (comment ? sample.comments : sample.rows).push_back(std::move(row));
    }
  }
  mark_dressed_numbers(sample.rows);
  sample.bytes_a_line = std::max<std::size_t>(1, bytes / std::max<std::size_t>(1, texts.size()));
  return sample;
}

// As "5;2" is, when "1,5;2,5" is split at its commas.
bool is_torn_cell(std::string_view cell, char separator) {
  const auto likelier = separators_by_rank.substr(0, separators_by_rank.find(separator));
  const auto digit_at = [&](std::size_t i) { return i < cell.size() && is_digit(cell[i]); };
  for (std::size_t i = 0; i < cell.size(); ++i) {
    if (likelier.find(cell[i]) != std::string_view::npos && (digit_at(i - 1) || digit_at(i + 1))) {
      return true;
    }
  }
  return false;
}

struct SeparatorMerit {
  std::size_t score = 0;
  std::size_t words = 0;  // among the rows of numbers
  std::size_t first_line = 0;
  std::size_t rows = 0;
};

std::size_t row_score(std::size_t numbers, bool torn, char separator) {
  if (torn && separator == ' ') {
    return 0;  // as in "7 Oct 2024,1.5"
  }
  if (numbers == 1) {
    return 1;
  }
  return torn ? 2 : 16;
}

// Rows of numbers count, among those whose numbers end in the same column.
SeparatorMerit merit_of(const Sample& sample) {
  std::map<std::size_t, SeparatorMerit> by_last_column;
  for (const SampleRow& row : sample.rows) {
    const std::size_t numbers = row.numbers();
    std::size_t last = 0;
    bool torn = false;
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
      last = row.numeric[i] ? i : last;
      torn = torn || (!row.numeric[i] && is_torn_cell(row.cells[i], sample.separator));
    }
    if (numbers > 0 && row.cells.size() > 1) {
      SeparatorMerit& merit = by_last_column[last];
      merit.score += row_score(numbers, torn, sample.separator);
      ++merit.rows;
      merit.words += row.cells.size() - numbers;
      merit.first_line = merit.first_line == 0 ? row.line : merit.first_line;
    }
  }
  SeparatorMerit best;
  for (const auto& [column, merit] : by_last_column) {
    best = merit.score > best.score ? merit : best;
  }
  return best;
}

// Whether a row of words stands above the first numbers, with as many cells as they have.
bool has_matching_header(const Sample& sample) {
  const auto first = std::ranges::find(sample.rows, merit_of(sample).first_line, &SampleRow::line);
  return first != sample.rows.end() && first != sample.rows.begin() &&
         std::prev(first)->cells.size() == first->cells.size() && std::prev(first)->numbers() == 0;
}

// "1,5 200,5" is two numbers with decimal commas, or three with a space for thousands.
bool blanks_beat_commas(const Sample& commas, const Sample& blanks, const Lines& lines) {
  const SeparatorMerit by_commas = merit_of(commas);
  const SeparatorMerit by_blanks = merit_of(blanks);
  if (by_blanks.words != by_commas.words || by_commas.words > 0) {
    return by_blanks.words < by_commas.words;
  }
  if (!has_matching_header(blanks)) {
    refuse(lines.place(by_commas.first_line),
           "either commas or spaces could separate the columns; give --separator comma or "
           "--separator space");
  }
  return true;
}

// Excel's "sep=;".
std::optional<char> take_declared_separator(Lines& lines) {
  std::string_view line = lines.ahead();
  line = line.substr(0, line.find('\n'));
  if (line.size() == 7 && line.front() == '"' && line.back() == '"') {
    line = line.substr(1, 5);
  }
  if (line.size() != 5 || folded(line.substr(0, 4)) != "sep=") {
    return std::nullopt;
  }
  const char separator = line[4];
  lines.next(line);
  return separator;
}

}  // namespace

Sample take_sample(Lines& lines, const TableOptions& options) {
  constexpr std::size_t most_lines = 1000;
  lines.skip_through(options.skip);
  const std::optional<char> declared = take_declared_separator(lines);
  const std::vector<std::string> texts = coming_lines(lines, most_lines);
  const auto split_at = [&](char sign) { return sample_split_at(texts, lines.number() + 1, sign); };
  if (options.separator || declared) {
    return split_at(options.separator ? *options.separator : *declared);
  }
  std::optional<Sample> best;
  std::size_t best_score = 0;
  for (const char sign : separators_by_rank) {
    const auto holds_sign = [&](const std::string& text) {
      return text.find(sign) != std::string::npos ||
             (sign == ' ' && best && best->separator == '\t');
    };
    if (std::ranges::none_of(texts, holds_sign)) {
      continue;
    }
    Sample sample = split_at(sign);
    // Blanks also find two numbers in "7 Oct 2024,15", so a header has the last word.
    if (sign == ' ' && best && has_matching_header(*best) && !has_matching_header(sample) &&
        2 * merit_of(*best).rows > merit_of(sample).rows) {
      continue;
    }
    const std::size_t score = merit_of(sample).score;
    const bool tie = best && score == best_score && score > 0 && best->separator == ',';
    if (!best || score > best_score || (tie && blanks_beat_commas(*best, sample, lines))) {
      best = std::move(sample);
      best_score = score;
    }
  }
  return best ? std::move(*best) : split_at(',');
}

}  // namespace splineref::input
