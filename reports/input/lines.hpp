// A file as a stream of lines, in constant memory, whatever its encoding and line ends.
#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "reports/input/messages.hpp"
#include "reports/input/options.hpp"

namespace splineref::input {

inline constexpr std::string_view standard_input_name = "standard input";

// Every member throws std::invalid_argument, naming the file, when it cannot be read as text.
class Lines {
 public:
  // "-" is standard input.
  static Lines of_file(const std::filesystem::path& file, const TableOptions& options);
  static Lines of_bytes(std::string name, std::string_view bytes, const TableOptions& options);

  // The next line without its end, valid until the next call. It may yet be Windows-1252: numbers
  // are the same in both, so only lines whose text matters go through as_utf8.
  bool next(std::string_view& line);

  // Passes over the lines up to this one.
  void skip_through(std::size_t last);

  // The whole lines of the next two megabytes or so, ended by '\n'. They remain to be read.
  std::string_view ahead();

  std::string as_utf8(std::string_view line, std::size_t number);

  const std::string& name() const { return name_; }
  std::size_t number() const { return number_; }   // of the last line read
  std::size_t size_hint() const { return size_; }  // in bytes; 0 if not known

  // "table.csv, line 7", or "table.csv, line 7 to 9"
  std::string place(std::size_t line, std::size_t last = 0) const;

  // Everything that the user should be told about this file.
  std::vector<std::string>& notes() { return notes_; }

  template <class... Args>
  void note(const std::string& place, fmt::format_string<Args...> text, Args&&... args) {
    notes_.push_back(place + ": " + fmt::format(text, std::forward<Args>(args)...));
  }

 private:
  using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

  Lines(std::string name, File file, std::size_t size, const TableOptions& options);

  std::string read_bytes();
  void append(const std::string& bytes);
  void unify_line_ends(std::size_t from);
  void refill();
  void count_lines_first();
  void check_length(std::size_t lines) const;
  void check_line(std::size_t start, std::size_t end) const;
  std::string place_of_byte(std::size_t offset) const;

  std::string name_;
  File file_;
  std::size_t size_;
  std::size_t max_lines_;
  std::shared_ptr<void> decoder_;  // of iconv; none for UTF-8
  std::shared_ptr<void> windows_decoder_;
  std::string undecoded_;
  std::string text_;
  std::size_t position_ = 0;
  std::size_t number_ = 0;
  bool after_return_ = false;
  bool exhausted_ = false;
  std::vector<std::string> notes_;
};

}  // namespace splineref::input
