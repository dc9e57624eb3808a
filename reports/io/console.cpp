#include "reports/io/console.hpp"

#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <utility>

#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "reports/io/descriptor.hpp"
#include "reports/io/escape.hpp"

namespace splineref::reports {
namespace {

constexpr std::string_view erase_line = "\r\x1b[K";
std::atomic<bool> progress_visible = false;

BufferedWriter& standard_output() {
  static BufferedWriter writer(STDOUT_FILENO, "standard output");
  return writer;
}

// One call, so that the lines of two threads do not mix. There is nowhere to report a failure.
void write_to_standard_error(std::string text, bool is_progress = false) {
  if (progress_visible.exchange(is_progress)) {
    text.insert(0, erase_line);
  }
  std::fputs(text.c_str(), stderr);
}

// 0 unless standard error is a terminal that can erase a line.
std::size_t progress_columns() {
  const char* kind = std::getenv("TERM");
  if (isatty(STDERR_FILENO) == 0 || (kind != nullptr && std::string_view(kind) == "dumb")) {
    return 0;
  }
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

void reserve_standard_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) {
      // The wrong way round, so that using it fails as before.
      open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
    }
  }
}

void print(std::string_view text) {
  standard_output().write(text);
}

void flush_output() {
  standard_output().flush();
}

void tell(std::string_view text) {
  write_to_standard_error(printable_lines(text) + "\n");
}

void note(std::string_view text) {
  tell("note: " + std::string(text));
}

void complain(std::string_view text) {
  tell("splineref: " + std::string(text));
}

void print_or_tell(std::string_view lines, bool output_taken) {
  if (output_taken) {
    write_to_standard_error(printable_lines(lines));
  } else {
    print(lines);
  }
}

ProgressLine::ProgressLine(std::string activity) : activity_(std::move(activity)) {}

ProgressLine::~ProgressLine() {
  write_to_standard_error("");
}

void ProgressLine::show(std::size_t done, std::size_t total, std::string_view item) const {
  if (const std::size_t columns = progress_columns(); columns > 1) {
    const std::string line = activity_ + " " + std::to_string(done) + "/" + std::to_string(total) +
                             "  " + printable(item);
    write_to_standard_error(shortened(line, columns - 1), true);
  }
}

}  // namespace splineref::reports
