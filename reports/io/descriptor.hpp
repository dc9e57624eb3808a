// Checked writing to a file descriptor.
#pragma once

#include <string>
#include <string_view>

namespace splineref::reports {

// Throws std::system_error: "`action`: the cause in errno".
[[noreturn]] void throw_errno(const std::string& action);

// Does not own the descriptor, and does not flush when destroyed.
class BufferedWriter {
 public:
  BufferedWriter(int descriptor, std::string name);

  void write(std::string_view text);
  void flush();

 private:
  void write_through(std::string_view text) const;

  int descriptor_;
  std::string name_;
  std::string buffer_;
};

}  // namespace splineref::reports
