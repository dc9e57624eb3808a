// Results go to standard output; notes, errors and progress go to standard error.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace splineref::reports {

// Call first. If a standard stream is closed, a file would get its number and then its text.
void reserve_standard_streams();

// To standard output, as it stands, through a buffer. Throws if the output cannot be written.
// main() flushes; what is still in the buffer when a command throws is dropped.
void print(std::string_view text);
void flush_output();

// A line on standard error, with control characters made harmless. Safe from any thread.
void note(std::string_view text);      // "note: text"
void complain(std::string_view text);  // "splineref: text"
void tell(std::string_view text);      // "text"

// Whole lines for a person: on standard output, unless that is taken by a file for a program.
void print_or_tell(std::string_view lines, bool output_taken);

// One line that rewrites itself, only if standard error is a terminal. Safe from any thread.
class ProgressLine {
 public:
  explicit ProgressLine(std::string activity);
  ~ProgressLine();  // erases the line
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;

  void show(std::size_t done, std::size_t total, std::string_view item = {}) const;

 private:
  std::string activity_;
};

}  // namespace splineref::reports
