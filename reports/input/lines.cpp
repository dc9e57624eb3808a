#include "reports/input/lines.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cerrno>
#include <cstdint>
#include <optional>
#include <system_error>

#include <boost/locale/utf.hpp>
#include <iconv.h>

namespace splineref::input {
namespace {

constexpr std::size_t chunk_bytes = 1 << 16;

[[noreturn]] void refuse_unreadable(const std::string& file) {
  refuse(file, "cannot be read: {}", std::generic_category().message(errno));
}

int close_table_file(std::FILE* file) {
  return file == stdin ? 0 : std::fclose(file);
}

// If these first bytes of a file are those of a workbook or an archive, says what to do.
void refuse_known_binary(std::string_view start, const std::string& file) {
  if (start.starts_with("PK\x03\x04") || start.starts_with("\xD0\xCF\x11\xE0")) {
    refuse(file,
           "this is a workbook (or a zip archive), not text; open it in your spreadsheet and save "
           "it as CSV");
  }
  for (const char* magic : {"\x1F\x8B", "BZh91AY", "\xFD\x37zXZ", "\x28\xB5\x2F\xFD"}) {
    if (start.starts_with(magic)) {
      refuse(file, "this file is compressed; unpack it, or pipe it to -");
    }
  }
}

// UTF-16 or UTF-32, if the first bytes show it by a byte-order mark or by their zeros.
std::optional<std::string> wide_encoding_of(std::string_view start) {
  if (start.starts_with(std::string_view("\xFF\xFE\0\0", 4))) {
    return "UTF-32LE";
  }
  if (start.starts_with(std::string_view("\0\0\xFE\xFF", 4))) {
    return "UTF-32BE";
  }
  // Digits and separators have one zero byte each in UTF-16.
  start = start.substr(0, 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < start.size(); ++i) {
    zeros.at(i % 2) += start[i] == '\0' ? 1 : 0;
  }
  const auto mostly_at = [&](std::size_t parity) {
    return zeros.at(parity) > start.size() / 4 && zeros.at(1 - parity) <= start.size() / 16;
  };
  if (start.starts_with("\xFF\xFE") || mostly_at(1)) {
    return "UTF-16LE";
  }
  if (start.starts_with("\xFE\xFF") || mostly_at(0)) {
    return "UTF-16BE";
  }
  return std::nullopt;
}

bool is_utf8(std::string_view text) {
  namespace utf = boost::locale::utf;
  for (const char *at = text.data(), *end = at + text.size(); at != end;) {
    if (!utf::is_valid_codepoint(utf::utf_traits<char>::decode(at, end))) {
      return false;
    }
  }
  return true;
}

std::shared_ptr<void> open_decoder(const std::string& encoding) {
  // To iconv an empty name is the locale's encoding, and a suffix such as //IGNORE drops bytes.
  if (!encoding.empty() && encoding.find('/') == std::string::npos) {
    iconv_t converter = iconv_open("UTF-8", encoding.c_str());
    if (std::bit_cast<std::intptr_t>(converter) != -1) {
      return {converter, iconv_close};
    }
  }
  refuse("--encoding", "{} is not known; `iconv -l` lists the names", in_quotes(encoding));
}

// Moves the whole characters of `bytes` to the end of `text`. False at an invalid sequence.
// Some encodings hold a letter back in case an accent follows, until the bytes are the `last`.
bool decode(iconv_t decoder, std::string& bytes, std::string& text, bool last) {
  char* in = bytes.data();
  std::size_t in_left = bytes.size();
  int failure = E2BIG;
  while (failure == E2BIG) {
    std::size_t out_left = in_left + 16;
    text.resize(text.size() + out_left);
    char* out = text.data() + (text.size() - out_left);
    const std::size_t result = iconv(decoder, &in, &in_left, &out, &out_left);
    failure = result == static_cast<std::size_t>(-1) ? errno : 0;
    text.resize(text.size() - out_left);
  }
  if (last) {
    std::array<char, 32> held{};
    char* out = held.data();
    std::size_t out_left = held.size();
    iconv(decoder, nullptr, nullptr, &out, &out_left);
    text.append(held.data(), out);
  }
  bytes.erase(0, bytes.size() - in_left);
  return failure != EILSEQ;
}

}  // namespace

Lines Lines::of_file(const std::filesystem::path& file, const TableOptions& options) {
  if (file == "-") {
    return {std::string(standard_input_name), File(stdin, close_table_file), 0, options};
  }
  File opened(std::fopen(file.c_str(), "rb"), close_table_file);
  if (!opened) {
    refuse_unreadable(file.string());
  }
  std::error_code not_regular;
  const std::uintmax_t size = std::filesystem::file_size(file, not_regular);
  return {file.string(), std::move(opened), not_regular ? 0 : size, options};
}

Lines Lines::of_bytes(std::string name, std::string_view bytes, const TableOptions& options) {
  File memory(fmemopen(nullptr, bytes.size() + 1, "w+"), close_table_file);
  if (!memory ||
      (!bytes.empty() && std::fwrite(bytes.data(), bytes.size(), 1, memory.get()) != 1) ||
      std::fseek(memory.get(), 0, SEEK_SET) != 0) {
    refuse_unreadable(name);
  }
  return {std::move(name), std::move(memory), bytes.size(), options};
}

Lines::Lines(std::string name, File file, std::size_t size, const TableOptions& options)
    : name_(std::move(name)), file_(std::move(file)), size_(size), max_lines_(options.max_lines) {
  const std::string start = read_bytes();
  refuse_known_binary(start, name_);
  if (const auto encoding = options.encoding ? options.encoding : wide_encoding_of(start)) {
    decoder_ = open_decoder(*encoding);
  } else if (size_ > max_lines_) {
    count_lines_first();
  }
  append(start);
  while (std::string_view(text_).substr(position_).starts_with("\xEF\xBB\xBF")) {
    position_ += 3;
  }
}

// Counting takes a small part of the time of parsing, and none of its memory.
void Lines::count_lines_first() {
  const long resume = std::ftell(file_.get());
  std::size_t count = 0;
  for (std::string bytes = read_bytes(); !bytes.empty(); bytes = read_bytes()) {
    count += static_cast<std::size_t>(std::ranges::count(bytes, '\n'));
    check_length(count);
  }
  if (std::fseek(file_.get(), resume, SEEK_SET) != 0) {
    refuse_unreadable(name_);
  }
}

std::string Lines::read_bytes() {
  std::string bytes(chunk_bytes, '\0');
  bytes.resize(std::fread(bytes.data(), 1, bytes.size(), file_.get()));
  if (std::ferror(file_.get()) != 0) {
    refuse_unreadable(name_);
  }
  return bytes;
}

void Lines::append(const std::string& bytes) {
  exhausted_ = bytes.size() < chunk_bytes;
  const std::size_t from = text_.size();
  bool decoded = true;
  if (decoder_) {
    undecoded_ += bytes;
    decoded = decode(decoder_.get(), undecoded_, text_, exhausted_) &&
              (!exhausted_ || undecoded_.empty());
  } else {
    text_ += bytes;
  }
  unify_line_ends(from);
  if (!decoded) {
    refuse(place_of_byte(text_.size()),
           "these bytes are not valid in the file's encoding; see --encoding");
  }
  if (const std::size_t zero = text_.find('\0', from); zero != std::string::npos) {
    refuse(place_of_byte(zero), "a zero byte: this is not a text file, or it needs --encoding");
  }
  if (exhausted_ && text_.ends_with('\x1A')) {  // DOS's end-of-file mark
    text_.pop_back();
  }
  if (exhausted_ && !text_.empty() && !text_.ends_with('\n')) {
    text_ += '\n';
  }
}

void Lines::unify_line_ends(std::size_t from) {
  if (!after_return_ && text_.find('\r', from) == std::string::npos) {
    return;
  }
  char* out = text_.data() + from;
  bool after_return = after_return_;
  for (const char c : std::string_view(text_).substr(from)) {
    if (c != '\n' || !after_return) {
      *out++ = c == '\r' ? '\n' : c;
    }
    after_return = c == '\r';
  }
  after_return_ = after_return;
  text_.resize(static_cast<std::size_t>(out - text_.data()));
}

void Lines::refill() {
  text_.erase(0, position_);
  position_ = 0;
  append(read_bytes());
}

bool Lines::next(std::string_view& line) {
  std::size_t end = text_.find('\n', position_);
  while (end == std::string::npos && !exhausted_ && text_.size() - position_ <= max_line_bytes) {
    refill();
    end = text_.find('\n');
  }
  check_line(position_, std::min(end, text_.size()));
  if (end == std::string::npos) {
    return false;
  }
  check_length(++number_);
  line = {text_.data() + position_, end - position_};
  position_ = end + 1;
  return true;
}

void Lines::skip_through(std::size_t last) {
  for (std::string_view line; number_ < last && next(line);) {
  }
}

std::string_view Lines::ahead() {
  while (!exhausted_ && text_.size() - position_ < 2 * max_line_bytes) {
    refill();
  }
  const std::string_view rest = std::string_view(text_).substr(position_);
  for (std::size_t start = 0, end = 0; start < rest.size(); start = end + 1) {
    end = std::min(rest.find('\n', start), rest.size());
    check_line(position_ + start, position_ + end);
  }
  return rest.substr(0, rest.rfind('\n') + 1);
}

std::string Lines::as_utf8(std::string_view line, std::size_t number) {
  std::string bytes(line);
  if (is_utf8(bytes)) {
    return bytes;
  }
  if (!windows_decoder_) {
    windows_decoder_ = open_decoder("WINDOWS-1252");
    note(place(number), "not UTF-8, so read as Windows-1252; --encoding names another");
  }
  std::string text;
  if (!decode(windows_decoder_.get(), bytes, text, true)) {
    refuse(place(number), "neither UTF-8 nor Windows-1252; give --encoding");
  }
  return text;
}

std::string Lines::place(std::size_t line, std::size_t last) const {
  return fmt::format("{}, line {}", name_, line) + (last > line ? fmt::format(" to {}", last) : "");
}

std::string Lines::place_of_byte(std::size_t offset) const {
  return place(number_ + 1 + std::count(text_.data() + position_, text_.data() + offset, '\n'));
}

// These two are inline since every line passes through them.
inline void Lines::check_length(std::size_t lines) const {
  if (lines > max_lines_) {
    refuse(name_, "longer than the limit of {}", counted(max_lines_, "line"));
  }
}

inline void Lines::check_line(std::size_t start, std::size_t end) const {
  if (end - start > max_line_bytes) {
    refuse(place_of_byte(start), "the line is longer than the limit of {} bytes", max_line_bytes);
  }
}

}  // namespace splineref::input
