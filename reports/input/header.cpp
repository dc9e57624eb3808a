// Which of the rows above the data names the columns.

#include <algorithm>
#include <array>

#include "reports/input/cells.hpp"
#include "reports/input/layout_steps.hpp"

namespace splineref::input {
namespace {

bool is_bracketed(std::string_view cell) {
  return cell.starts_with('(') || cell.starts_with('[');
}

bool is_listed(std::string_view list, const std::string& word) {
  return list.find(" " + word + " ") != std::string_view::npos;
}

// No quantity is called so, whereas "v" and "day" may be either.
bool is_surely_unit(const std::string& cell) {
  return is_listed(
      " ms us ns ps sec seconds mm cm km um nm ft metres meters kg mg lb deg degc degf rad pa kpa "
      "mpa "
      "gpa hpa bar mbar psi torr atm mv kv uv ma ua hz khz mhz ghz kn kj kw mw kwh ml mol mmol ppm "
      "ppb db dbm ev kev mev au a.u. arb. cps rpm ohm ohms volt volts amps kelvin celsius degrees "
      "knots mph cm-1 ",
      folded(cell));
}

bool looks_like_unit(const std::string& cell) {
  const std::string word = folded(cell);
  return is_bracketed(cell) || word.find_first_not_of("-=:") == std::string::npos ||
         word.find_first_of("/%^") != std::string::npos || word.starts_with("\u00B0") ||
         word.starts_with("\u00B5") || is_surely_unit(cell) ||
         is_listed(
             " s min minutes h hr hours d day days month months yr year years m in mi feet g "
             "k c f v a n j w l abs od counts percent usd eur unit units ",
             word);
}

bool has_cell(const std::vector<std::string>& cells, std::string_view word) {
  return std::ranges::any_of(cells, [&](const std::string& cell) { return folded(cell) == word; });
}

// Whether the lower row says more about the columns that the upper names. Or else the upper is a
// title or a setting, such as "Operator,Smith". Only the `last` row may be units in part.
bool describes_columns_of(const SampleRow& lower, const SampleRow& upper, bool last,
                          char separator) {
  const std::vector<std::string>& cells = lower.cells;
  const auto units = static_cast<std::size_t>(std::ranges::count_if(cells, looks_like_unit));
  const bool sentence =
      separator == ' ' || lower.line > upper.last_line + 1 ||
      (upper.text.find(", ") != std::string::npos && lower.text.find(", ") == std::string::npos);
  const bool full_rows = cells.size() > 2 && upper.numbers() == 0 && !has_cell(upper.cells, "");
  const bool all_alike =
      cells.size() > 1 && std::ranges::count(cells, cells[0]) == std::ssize(cells);
  if (cells.size() > upper.cells.size()) {
    return false;
  }
  if (all_alike || (full_rows && !sentence)) {
    return true;
  }
  if (!last) {
    return units == cells.size() && cells.size() > 1 && !folded(cells[0]).starts_with("unit");
  }
  return has_cell(upper.cells, "x") || std::ranges::any_of(cells, is_bracketed) ||
         2 * units > cells.size() ||
         (2 * units == cells.size() && std::ranges::any_of(cells, is_surely_unit));
}

// "y vs x" has as many words as three columns.
bool is_prose(const std::vector<std::string>& words) {
  return std::ranges::any_of(std::array{"vs", "vs.", "versus", "against", "of", "and", "="},
                             [&](std::string_view word) { return has_cell(words, word); });
}

// "Wave length  Abs" names two columns.
std::vector<std::string> parted_by_gaps(std::string_view text) {
  std::vector<std::string> names;
  for (text = trimmed(text); !text.empty();) {
    const std::size_t gap = std::min({text.find("  "), text.find('\t'), text.size()});
    names.emplace_back(trimmed(text.substr(0, gap)));
    text = trimmed(text.substr(gap));
  }
  return names;
}

// Words too many may be a label in front, as in "Data: y x", a comment behind, or the two names
// of a date and its time, which blanks do not part.
void drop_extra_words(std::vector<std::string>& names, const Layout& layout,
                      const SampleRow& data) {
  const std::size_t width = layout.columns.size();
  if (names.size() <= width) {
    return;
  }
  const std::size_t extra = names.size() - width;
  const bool label =
      names[extra - 1].ends_with(':') &&
      (has_cell(names, "x") || has_cell(names, "y") ||
       is_listed(" data: columns: fields: names: variables: ", folded(names[extra - 1])));
  const auto joined = std::ranges::find_if(
      data.cells, [](const std::string& cell) { return cell.find(' ') != std::string::npos; });
  if (label) {
    names.erase(names.begin(), names.end() - static_cast<std::ptrdiff_t>(width));
  } else if (layout.separator == ' ' && names[width].starts_with('#')) {
    names.resize(width);
  } else if (const auto i = joined - data.cells.begin();
             layout.separator == ' ' && extra == 1 && joined != data.cells.end() &&
             i < std::ssize(layout.columns) && data.numeric[i]) {
    names.erase(names.begin() + i + 1);
  }
}

// The names that a row of text gives the columns; none if it can only be a title.
std::vector<std::string> names_in(const SampleRow& row, const Layout& layout,
                                  const SampleRow& data) {
  const char separator = layout.separator;
  const std::size_t width = layout.columns.size();
  std::vector<std::string> names;
  for (const std::string& cell : row.cells) {
    // Blanks split "time (s)".
    if (separator == ' ' && !names.empty() && is_bracketed(cell) && !is_bracketed(row.cells[0])) {
      names.back() += " " + cell;
    } else {
      names.push_back(cell);
    }
  }
  if (separator == ' ' && (names.size() != width || is_prose(names))) {
    if (auto spaced = parted_by_gaps(row.text);
        width > 1 && spaced.size() == width && !spaced[0].ends_with(':')) {
      return spaced;
    }
    if (is_prose(names)) {
      return {};
    }
  }
  drop_extra_words(names, layout, data);
  // A title between blanks has any number of words. R writes one name fewer than there are columns.
  const bool fits = names.size() >= std::min<std::size_t>(2, width) &&
                    (separator != ' ' || names.size() == width || names.size() + 1 == width);
  return fits ? names : std::vector<std::string>{};
}

void label_columns(Layout& layout, const std::vector<std::string>& texts,
                   std::string TableColumn::* member) {
  for (std::size_t i = 0; i < std::min(texts.size(), layout.columns.size()); ++i) {
    layout.columns[i].*member = texts[i];
  }
}

// A header that may be a damaged row, or that may show every row to be split too often.
void note_odd_header(const Layout& layout, const std::vector<std::string>& names, std::size_t line,
                     Lines& lines) {
  if (std::ranges::all_of(names, is_meant_as_number)) {
    lines.note(lines.place(line), "taken for the header, although {} is nearly a number",
               in_quotes(names[0]));
  }
  if (layout.separator == ',' && names.size() > 2 && names.size() < layout.columns.size() &&
      layout.columns[names.size() - 1].numeric) {
    lines.note(lines.place(line),
               "names {} columns where the rows have {}; if the numbers have commas in them, they "
               "need quotes",
               names.size(), layout.columns.size());
  }
}

void adopt_header(Layout& layout, const std::vector<std::string>& names, std::size_t line,
                  const Lines& lines) {
  for (std::size_t i = names.size(); i < layout.columns.size(); ++i) {
    if (layout.columns[i].numeric) {
      refuse(fmt::format("{}, column {}", lines.place(layout.first_line), i + 1),
             "line {} names only {}{}. If that line is not the header, give --skip {}", line,
             counted(names.size(), "column"),
             layout.separator == ',' ? ". Numbers with commas in them need quotes" : "",
             layout.first_line - 1);
    }
  }
  layout.has_header = true;
  layout.columns.resize(std::max(names.size(), layout.columns.size()));
  label_columns(layout, names, &TableColumn::name);
}

void add_other_names(Layout& layout, const std::vector<std::string>& names) {
  for (std::size_t i = 0; i < std::min(names.size(), layout.columns.size()); ++i) {
    layout.columns[i].other_names.push_back(names[i]);
  }
}

// The highest row whose columns the rows under it describe; or else the last.
std::size_t header_among(SampleRows above, const Layout& layout, const SampleRow& data) {
  constexpr std::size_t most_header_rows = 6;
  const std::size_t last = above.size() - 1;
  std::size_t header = last;
  for (std::size_t i = last; i > 0 && last - i + 1 < most_header_rows; --i) {
    const SampleRow& row = above[i];
    const bool unfit = names_in(row, layout, data).empty();
    if ((has_cell(row.cells, "x") && !unfit) || (i < last && (unfit || row.numbers() > 0))) {
      break;
    }
    if (!names_in(above[i - 1], layout, data).empty() &&
        (unfit || describes_columns_of(row, above[i - 1], i == last, layout.separator))) {
      header = i - 1;
    }
  }
  return header;
}

// The rows above the data are a title, a header and units, or else all a title.
void read_header(Layout& layout, SampleRows above, const SampleRow& data, bool told, Lines& lines) {
  const std::size_t header = told && above.size() <= 2 ? 0 : header_among(above, layout, data);
  std::vector<std::string> names = names_in(above[header], layout, data);
  if (names.empty() && !told) {
    note_title(above, lines);
    return;
  }
  note_title(above.first(header), lines);
  names = names.empty() ? above[header].cells : names;
  const SampleRows units = above.subspan(header + 1);
  for (const SampleRow& row : above.subspan(header > 0 && units.empty() ? header - 1 : header)) {
    add_other_names(layout, names_in(row, layout, data));
  }
  adopt_header(layout, names, above[header].line, lines);
  if (!told) {
    note_odd_header(layout, names, above[header].line, lines);
  }
  if (!units.empty()) {
    label_columns(layout, units[0].cells, &TableColumn::unit);
    lines.note(lines.place(units[0].line, units.back().last_line),
               "no numbers, so taken for the units under the header");
  }
}

// NumPy and gnuplot write the header as a comment.
void read_commented_header(Layout& layout, const Sample& sample) {
  const auto below =
      std::ranges::upper_bound(sample.comments, layout.first_line, {}, &SampleRow::line);
  if (below == sample.comments.begin()) {
    return;
  }
  const auto names = names_in(*std::prev(below), layout, sample.rows.back());
  if (names.size() != layout.columns.size() || is_prose(names) || has_cell(names, "at")) {
    return;
  }
  if (names[0].empty() || (has_cell(names, "x") && has_cell(names, "y"))) {
    label_columns(layout, names, &TableColumn::name);
  } else {
    add_other_names(layout, names);
  }
}

// "t,10,20" is a header or a damaged row. If the word's column is not in use, nothing else says so.
void note_doubtful_header(const Layout& layout, const SampleRow& first, Lines& lines) {
  for (std::size_t i = 0; i < std::min(layout.columns.size(), first.cells.size()); ++i) {
    if (layout.columns[i].numeric && !first.numeric[i] && !is_missing(first.cells[i])) {
      lines.note(lines.place(first.line),
                 "read as data, although it has {}; if it is the header, give {}",
                 in_quotes(first.cells[i]), header_remedy(first.line));
      return;
    }
  }
}

}  // namespace

void note_title(SampleRows title, Lines& lines) {
  if (!title.empty()) {
    lines.note(lines.place(title.front().line, title.back().last_line), "skipped as a title");
  }
}

void read_names(Layout& layout, const Sample& sample, std::size_t first, bool told, Lines& lines) {
  if (first > 0) {
    read_header(layout, SampleRows(sample.rows).first(first), sample.rows[first], told, lines);
  }
  if (!layout.has_header && !told) {
    note_doubtful_header(layout, sample.rows[first], lines);
  }
  if (!layout.has_header) {
    read_commented_header(layout, sample);
  }
}

}  // namespace splineref::input
