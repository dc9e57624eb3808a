#include "reports/io/escape.hpp"

#include <algorithm>

#include <boost/locale/utf.hpp>
#include <fmt/format.h>

namespace splineref::reports {
namespace {

constexpr char32_t replacement_character = 0xFFFD;

struct Character {
  char32_t code;
  std::string_view bytes;
};

Character take_character(std::string_view& text) {
  namespace utf = boost::locale::utf;
  const char* end = text.data();
  const utf::code_point code = utf::utf_traits<char>::decode(end, text.data() + text.size());
  if (code == utf::illegal || code == utf::incomplete) {
    text.remove_prefix(1);
    return {replacement_character, "\uFFFD"};
  }
  const std::string_view bytes(text.data(), end);
  text.remove_prefix(bytes.size());
  return {code, bytes};
}

bool code_within(char32_t code, char32_t first, char32_t last) {
  return first <= code && code <= last;
}

bool is_unprintable(char32_t code) {
  return code < 0x20 || code_within(code, 0x7F, 0x9F) ||  // controls
         code_within(code, 0x2028, 0x202E) ||             // separators, changes of direction
         code_within(code, 0x2066, 0x2069) ||             // isolates of direction
         code_within(code, 0xFFFE, 0xFFFF);               // not allowed in XML
}

// wcwidth() would depend on the locale. These are the common combining and double-width blocks.
std::size_t character_columns(char32_t code) {
  if (code_within(code, 0x300, 0x36F) || code_within(code, 0x200B, 0x200F)) {
    return 0;
  }
  const bool wide = code_within(code, 0x2E80, 0xA4CF) || code_within(code, 0xAC00, 0xD7A3) ||
                    code_within(code, 0xFF00, 0xFF60) || code_within(code, 0x1F300, 0x1FAFF);
  return wide ? 2 : 1;
}

std::string spell_out_controls(std::string_view text, std::string_view kept) {
  std::string result;
  while (!text.empty()) {
    const auto [code, bytes] = take_character(text);
    if (!is_unprintable(code) || kept.find(bytes) != std::string_view::npos) {
      result += bytes;
    } else if (code < 0x80) {
      result += fmt::format("\\x{:02x}", static_cast<unsigned>(code));
    } else {
      result += fmt::format("\\u{:04x}", static_cast<unsigned>(code));
    }
  }
  return result;
}

bool is_one_of(char c, std::string_view set) {
  return set.find(c) != std::string_view::npos;
}

bool is_ascii_alphanumeric(char c) {
  return ('a' <= c && c <= 'z') || ('A' <= c && c <= 'Z') || ('0' <= c && c <= '9');
}

std::string enclosed_in(char quote, std::string_view text, std::string_view inner_quote) {
  std::string result(1, quote);
  for (const char c : text) {
    result += c == quote ? inner_quote : std::string_view(&c, 1);
  }
  return result + quote;
}

// Whether Markdown would read text[i] as markup. Less is escaped than could be, for people who
// read the source.
bool is_markdown_markup(std::string_view text, std::size_t i) {
  const char c = text[i];
  const char before = i > 0 ? text[i - 1] : ' ';
  const char after = i + 1 < text.size() ? text[i + 1] : ' ';
  if (c == '_') {
    return !is_ascii_alphanumeric(before) || !is_ascii_alphanumeric(after);
  }
  if (c == '.' || c == ')') {  // a numbered list, or a link that begins with www
    return (i > 0 && after == ' ' && text.find_first_not_of("0123456789") == i) ||
           text.substr(0, i).ends_with("www");
  }
  return is_one_of(c, "\\`*[]|~#$@{") || (c == ':' && after == '/') ||
         (i == 0 && is_one_of(c, "+-=") && (after == ' ' || after == c));
}

// The length of the mention or the reference to an issue that begins the text, or 0: @name, #1,
// GH-1 or GitLab's !1. A backslash does not stop GitHub from linking these; a code span does.
// Several in a row count as one, since two code spans cannot touch.
std::size_t forge_reference_length(std::string_view text) {
  const std::size_t mark = text.starts_with("GH-") || text.starts_with("gh-") ? 3 : 1;
  if (text.size() <= mark || (mark == 1 && !is_one_of(text[0], "@#!")) ||
      !(text[0] == '@' ? is_ascii_alphanumeric(text[1]) || text[1] == '_'
                       : is_one_of(text[mark], "0123456789"))) {
    return 0;
  }
  const auto* const end = std::find_if(text.data(), text.data() + text.size(), [](char c) {
    return !is_ascii_alphanumeric(c) && !is_one_of(c, "@#!_-");
  });
  return static_cast<std::size_t>(end - text.data());
}

void append_with_entities(std::string& result, char c) {
  if (c == '&') {
    result += "&amp;";
  } else if (c == '<') {
    result += "&lt;";
  } else if (c == '>') {
    result += "&gt;";
  } else {
    result += c;
  }
}

}  // namespace

std::string valid_utf8(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    result += take_character(text).bytes;
  }
  return result;
}

std::string printable(std::string_view text) {
  return spell_out_controls(text, "");
}

std::string printable_lines(std::string_view text) {
  return spell_out_controls(text, "\n\t");
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) {
    width += character_columns(take_character(text).code);
  }
  return width;
}

std::string shortened(std::string_view text, std::size_t columns) {
  if (display_width(text) <= columns) {
    return valid_utf8(text);
  }
  std::string result;
  for (std::size_t width = 0;;) {
    const Character next = take_character(text);
    width += character_columns(next.code);
    if (width >= columns) {
      return result + "…";
    }
    result += next.bytes;
  }
}

std::string xml_escaped(std::string_view text) {
  std::string result;
  for (const char c : printable_lines(text)) {
    if (c == '"') {
      result += "&quot;";
    } else if (c == '\'') {
      result += "&#39;";
    } else {
      append_with_entities(result, c);
    }
  }
  return result;
}

std::string markdown_escaped(std::string_view text) {
  std::string line(text);
  std::ranges::replace(line, '\n', ' ');
  line = printable(line);
  line.erase(0, line.find_first_not_of(' '));  // an indent would begin a block of code
  std::string result;
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (const std::size_t length = forge_reference_length(std::string_view(line).substr(i))) {
      result += '`' + line.substr(i, length) + '`';
      i += length - 1;
      continue;
    }
    if (is_markdown_markup(line, i)) {
      result += '\\';
    }
    append_with_entities(result, line[i]);
  }
  return result;
}

std::string markdown_html_escaped(std::string_view text) {
  const std::string line = printable(text);
  std::string result;
  for (std::string_view rest = line; !rest.empty();) {
    if (const std::size_t length = forge_reference_length(rest)) {
      result += fmt::format("<code>{}</code>", rest.substr(0, length));
      rest.remove_prefix(length);
    } else {
      append_with_entities(result, rest.front());
      rest.remove_prefix(1);
    }
  }
  return result;
}

std::string csv_field(std::string_view text) {
  std::string field = printable(text);
  const std::size_t first = field.find_first_not_of(' ');
  if (first != std::string::npos && is_one_of(field[first], "=+-@")) {
    field.insert(0, 1, '\'');
  }
  // Some spreadsheets split at semicolons, and table readers take # for a comment.
  const bool plain = field.find_first_of(",;\"#") == std::string::npos && !field.starts_with(' ') &&
                     !field.ends_with(' ');
  return plain ? field : enclosed_in('"', field, "\"\"");
}

std::string latex_escaped(std::string_view text) {
  std::string result;
  for (const char c : printable(text)) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte >= 0x80) {
      result += byte >= 0xC0 ? "?" : "";
    } else if (std::string_view("#$%&_{}").find(c) != std::string_view::npos) {
      result += {'\\', c};
    } else if (std::string_view("\\^~<>|\"`").find(c) != std::string_view::npos) {
      result += "\\texttt{\\char" + std::to_string(byte) + "}";
    } else if (c == '[' || c == ']' || c == '*') {  // the \\ before a row would take these
      result += {'{', c, '}'};
    } else {
      result += c == '-' && result.ends_with('-') ? "{}-" : std::string(1, c);
    }
  }
  return result;
}

std::string gnuplot_quoted(std::string_view text) {
  // gnuplot looks for backticks and macros before it parses a line, and loses track of single
  // quotes after a backslash. Octal escapes leave it nothing to find.
  std::string result = "\"";
  bool escaped = false;
  for (const char c : printable(text)) {
    // A digit would be read as part of an escape before it.
    escaped = is_one_of(c, "\"'`\\@#$") || (escaped && is_one_of(c, "01234567"));
    if (escaped) {
      result += fmt::format("\\{:03o}", static_cast<unsigned>(c));
    } else {
      result += c;
    }
  }
  return result + '"';
}

std::string slug(std::string_view text) {
  std::string result;
  for (const char c : text.substr(0, 100)) {
    if (is_ascii_alphanumeric(c)) {
      result += 'A' <= c && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    } else if (is_one_of(c, " -_/") && !result.empty() && result.back() != '-') {
      result += '-';
    }
  }
  return result.empty() ? "untitled" : result;
}

std::string shell_quoted(std::string_view word) {
  const bool plain = !word.empty() && std::ranges::all_of(word, [](char c) {
    return is_ascii_alphanumeric(c) || is_one_of(c, "_-+=/.,:@%");
  });
  return plain ? std::string(word) : enclosed_in('\'', word, "'\\''");
}

std::string shell_words(const std::vector<std::string>& words) {
  std::string line;
  for (const std::string& word : words) {
    line += (line.empty() ? "" : " ") + shell_quoted(word);
  }
  return line;
}

}  // namespace splineref::reports
