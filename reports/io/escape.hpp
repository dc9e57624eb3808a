// Keeps users' text as text, wherever it goes. Every result is valid UTF-8.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace splineref::reports {

// Each byte that is not part of a character becomes U+FFFD. For JSON.
std::string valid_utf8(std::string_view text);

// One line. Control characters, and those that reorder text, are spelled out as \x1b or \u202e.
std::string printable(std::string_view text);
// The same, but line breaks and tabs stay.
std::string printable_lines(std::string_view text);

// The columns that printable text takes on a terminal.
std::size_t display_width(std::string_view text);
// At most that many columns, ending in an ellipsis if it was cut.
std::string shortened(std::string_view text, std::size_t columns);

// For HTML and XML, in an element or a quoted attribute.
std::string xml_escaped(std::string_view text);

// One line, for a paragraph, a heading or a cell of a table. @name and #1 go in code spans.
std::string markdown_escaped(std::string_view text);
// The same inside an HTML element on a Markdown page, such as <summary>.
std::string markdown_html_escaped(std::string_view text);

// A field of text, quoted where needed. One that a spreadsheet would run gets an apostrophe first.
// Not for numbers.
std::string csv_field(std::string_view text);

// One line of running text for LaTeX. What is not ASCII becomes ?, since no font is sure to have
// it.
std::string latex_escaped(std::string_view text);

// A string in gnuplot's language, with its quotes. It must be shown `noenhanced`.
std::string gnuplot_quoted(std::string_view text);

// Small letters, digits and hyphens, for an anchor or the name of a file. Never empty.
std::string slug(std::string_view text);

// One word for a POSIX shell, quoted only where needed. Bytes are kept as they are.
std::string shell_quoted(std::string_view word);
// A command line of such words.
std::string shell_words(const std::vector<std::string>& words);

}  // namespace splineref::reports
