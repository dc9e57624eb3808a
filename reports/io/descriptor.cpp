#include "reports/io/descriptor.hpp"

#include <cerrno>
#include <system_error>
#include <utility>

#include <poll.h>
#include <unistd.h>

namespace splineref::reports {

void throw_errno(const std::string& action) {
  throw std::system_error(errno, std::generic_category(), action);
}

BufferedWriter::BufferedWriter(int descriptor, std::string name)
    : descriptor_(descriptor), name_(std::move(name)) {}

void BufferedWriter::write(std::string_view text) {
  constexpr std::size_t capacity = 65536;  // that of a pipe
  if (buffer_.size() + text.size() > capacity) {
    flush();
  }
  if (text.size() > capacity) {
    write_through(text);
  } else {
    buffer_ += text;
  }
}

void BufferedWriter::flush() {
  write_through(buffer_);
  buffer_.clear();
}

void BufferedWriter::write_through(std::string_view text) const {
  while (!text.empty()) {
    const ssize_t written = ::write(descriptor_, text.data(), text.size());
    if (written >= 0) {
      text.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno == EAGAIN) {
      // Some CI runners hand over a pipe that does not block.
      pollfd room{descriptor_, POLLOUT, 0};
      poll(&room, 1, -1);
    } else if (errno != EINTR) {
      throw_errno("cannot write " + name_);
    }
  }
}

}  // namespace splineref::reports
