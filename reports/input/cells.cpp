#include "reports/input/cells.hpp"

#include <array>
#include <span>

#include "reports/input/numbers.hpp"

namespace splineref::input {
namespace {

constexpr std::array<std::string_view, 12> blank_characters{" ",      "\t",     "\f",     "\u00A0",
                                                            "\u2007", "\u2009", "\u200B", "\u202F",
                                                            "\u2060", "\u3000", "\uFEFF", "\v"};

constexpr auto summary_words = std::to_array<std::string_view>(
    {"total",  "totals",  "grand total", "subtotal", "sum",       "mean",       "average", "avg",
     "median", "overall", "summe",       "gesamt",   "insgesamt", "mittelwert", "totale",  "totaal",
     "somme",  "moyenne", "suma",        "summa",    "Итого",     "合計",       "合计",    "Σ"});
// These count only beside one of the above: Max is also a name.
constexpr auto lesser_summary_words = std::to_array<std::string_view>(
    {"min", "max", "minimum", "maximum", "count", "std", "stdev", "sd"});

// Without allocation: the fast path asks this of every cell of text.
bool begins_with_one_of(std::string_view cell, std::span<const std::string_view> words) {
  const auto small = [](char c) { return static_cast<char>(c | 0x20); };
  return std::ranges::any_of(words, [&](std::string_view word) {
    return cell.size() >= word.size() && small(cell[0]) == small(word[0]) &&
           std::ranges::equal(cell.substr(0, word.size()), word, {}, small, small) &&
           (cell.size() == word.size() ||
            std::string_view(" :.(").find(cell[word.size()]) != std::string_view::npos);
  });
}

// For the letters that UTF-8 writes in two bytes.
unsigned lower_case_letter(unsigned code) {
  const auto within = [&](unsigned low, unsigned high) { return code >= low && code <= high; };
  if ((within(0xC0, 0xDE) && code != 0xD7) || within(0x391, 0x3AB) || within(0x410, 0x42F)) {
    return code + 0x20;
  }
  if (within(0x100, 0x12F) || within(0x14A, 0x177)) {
    return code | 1U;
  }
  if (within(0x139, 0x148) || within(0x179, 0x17E)) {
    return code + code % 2;
  }
  return within(0x400, 0x40F) ? code + 0x50 : code;
}

class CellSplitter {
 public:
  CellSplitter(std::string line, char separator, const std::function<bool(std::string&)>& more)
      : line_(std::move(line)), separator_(separator), more_(more) {}

  bool split(std::vector<std::string>& cells) {
    for (skip_blanks(); at_ < line_.size(); skip_blanks()) {
      // Among names, "#day" is one more.
      const std::string_view rest = std::string_view(line_).substr(at_);
      if (separator_ == ' ' && is_comment(rest) &&
          (cells.empty() || rest.starts_with("# ") || std::ranges::any_of(cells, looks_numeric))) {
        break;
      }
      std::string& cell = cells.emplace_back();
      if (line_[at_] != '"') {
        take_bare(at_, cell);
      } else if (!take_quoted(cell)) {
        return false;
      }
      ++at_;
    }
    return true;
  }

 private:
  bool ends_cell(std::size_t i) const {
    return i >= line_.size() || line_[i] == separator_ || (separator_ == ' ' && line_[i] == '\t');
  }

  void skip_blanks() {
    while (at_ < line_.size() &&
           (line_[at_] == ' ' || (line_[at_] == '\t' && separator_ != '\t'))) {
      ++at_;
    }
  }

  void take_bare(std::size_t start, std::string& cell) {
    while (!ends_cell(at_)) {
      ++at_;
    }
    std::string_view text = trimmed(std::string_view(line_).substr(start, at_ - start));
    const std::size_t remark = std::min(text.find(" #"), text.find("\t#"));
    if (remark != std::string_view::npos && looks_numeric(trimmed(text.substr(0, remark)))) {
      text = trimmed(text.substr(0, remark));
      at_ = line_.size();
    }
    cell = text;
  }

  bool take_quoted(std::string& cell) {
    const std::size_t start = at_++;
    bool continued = false;
    for (;; ++at_) {
      if (at_ == line_.size()) {
        line_ += '\n';
        continued = true;
        if (line_.size() > max_line_bytes || !more_(line_)) {
          return false;
        }
      }
      // A doubled quote stands for one.
      if (line_[at_] == '"' && line_[++at_] != '"') {
        break;
      }
      cell += line_[at_];
    }
    if (separator_ != ' ') {
      skip_blanks();
    }
    if (ends_cell(at_)) {
      cell = std::string(trimmed(cell));
      return true;
    }
    take_bare(start, cell);  // the quotes were part of the text
    return !continued;
  }

  std::string line_;
  char separator_;
  const std::function<bool(std::string&)>& more_;
  std::size_t at_ = 0;
};

// Blanks separate the cells, but not the two halves of "2024-10-07 12:30".
void join_dates_and_times(std::vector<std::string>& cells) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const bool of_time =
        cells[i].find(':') != std::string::npos || cells[i] == "AM" || cells[i] == "PM";
    if (kept > 0 && of_time && may_be_date(cells[kept - 1] + ' ' + cells[i])) {
      cells[kept - 1] += ' ' + cells[i];
    } else {
      std::swap(cells[kept++], cells[i]);
    }
  }
  cells.resize(kept);
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  const auto visible = [](char c) { return c > ' ' && c <= '~'; };
  for (std::size_t before = 0; before != text.size() && !text.empty();) {
    if (visible(text.front()) && visible(text.back())) {
      break;
    }
    before = text.size();
    for (const std::string_view blank : blank_characters) {
      text.remove_prefix(text.starts_with(blank) ? blank.size() : 0);
      text.remove_suffix(text.ends_with(blank) ? blank.size() : 0);
    }
  }
  return text;
}

std::string folded(std::string_view text) {
  text = trimmed(text);
  std::string result;
  for (std::size_t i = 0; i < text.size(); ++i) {
    unsigned code = static_cast<unsigned char>(text[i]);
    if ((code & 0xE0U) == 0xC0 && i + 1 < text.size()) {
      code = lower_case_letter((code & 0x1FU) << 6U | (text[++i] & 0x3FU));
      if (code != 0xA0) {
        result +=
            {static_cast<char>(0xC0U | code >> 6U), static_cast<char>(0x80U | (code & 0x3FU))};
        continue;
      }
      code = ' ';
    }
    if (code > ' ') {
      result += static_cast<char>(code >= 'A' && code <= 'Z' ? code + 0x20 : code);
    } else if (!result.ends_with(' ')) {
      result += ' ';
    }
  }
  return result;
}

bool is_missing(std::string_view cell) {
  constexpr std::array<std::string_view, 17> words{
      "",     "na",   "n/a", "n.a.", "#n/a", "<na>",   "nan",    "-nan", "nat",
      "null", "none", "-",   "--",   "?",    "\u2013", "\u2014", "."};
  return cell.size() <= 4 && std::ranges::find(words, folded(cell)) != words.end();
}

bool is_summary_label(std::string_view cell) {
  return is_sure_summary_label(cell) || begins_with_one_of(cell, lesser_summary_words);
}

bool is_sure_summary_label(std::string_view cell) {
  return begins_with_one_of(cell, summary_words);
}

bool is_comment(std::string_view line) {
  constexpr std::array<std::string_view, 7> errors{"#N/A",  "#DIV/0!", "#VALUE!", "#REF!",
                                                   "#NUM!", "#NAME?",  "#NULL!"};
  line = trimmed(line);
  const auto begins_line = [&](std::string_view error) { return line.starts_with(error); };
  const bool fence = line.starts_with("```") && std::ranges::none_of(line, is_digit);
  return fence || (line.starts_with('#') && std::ranges::none_of(errors, begins_line));
}

bool may_continue_number(std::string_view text, char separator) {
  if (separator != ' ') {
    return separator == ',' && leading_digits(text) > 0;
  }
  const bool has_exponent_mark = text.size() > 1 && text[0] == 'e';
  return leading_digits(text) == 3 ||
         (has_exponent_mark &&
          leading_digits(text.substr(text[1] == '-' || text[1] == '+' ? 2 : 1)) > 0);
}

bool split_cells(std::string line, char separator, const std::function<bool(std::string&)>& more,
                 std::vector<std::string>& cells) {
  cells.clear();
  if (!CellSplitter(std::move(line), separator, more).split(cells)) {
    return false;
  }
  if (separator == ' ') {
    join_dates_and_times(cells);
  }
  while (!cells.empty() && cells.back().empty()) {
    cells.pop_back();
  }
  return true;
}

}  // namespace splineref::input
