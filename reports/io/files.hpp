// Files are written whole or not at all. Every failure throws, naming the file and the cause.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "reports/io/descriptor.hpp"
#include "reports/io/signals.hpp"

namespace splineref::reports {

// A file that appears on commit(); until then an older one stays as it is. Open it before long
// work, to learn early that it cannot be written.
// "-" is standard output. A device or a pipe is written directly, and a symbolic link is followed.
class OutputFile {
 public:
  explicit OutputFile(const std::filesystem::path& target);
  ~OutputFile();
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;

  void write(std::string_view text);
  // Puts all on the disk, so that only the renaming is left to commit(). Optional.
  void finish();
  void commit();

 private:
  void open_draft(const std::filesystem::path& target);
  void discard_draft() const;

  std::string name_;
  std::filesystem::path destination_;
  std::filesystem::path draft_;  // empty if written directly
  int descriptor_ = -1;
  std::optional<BufferedWriter> writer_;  // none for standard output
  std::optional<OnInterrupt> on_interrupt_;
};

void write_file(const std::filesystem::path& target, std::string_view text);

struct FileText {
  std::filesystem::path path;
  std::string text;
};

// No file appears until all are on the disk; they then appear in this order.
void write_files(const std::vector<FileText>& files);

// Makes the directory and its parents if need be, and checks that files can be made in it.
void prepare_directory(const std::filesystem::path& directory);

// "-" is standard input. Refuses more than `max_bytes`.
std::string read_file(const std::filesystem::path& source, std::size_t max_bytes = 1U << 28U);

// What to call it in a message.
std::string input_name(const std::filesystem::path& source);

// Whether the path is "-", or another name of standard output such as /dev/stdout.
bool is_standard_output(const std::filesystem::path& path);

// Whether writing to one would overwrite the other. Neither need exist.
bool same_file(const std::filesystem::path& one, const std::filesystem::path& other);

// A new private directory, removed with its contents at the end, or on an interrupt.
class TemporaryDirectory {
 public:
  TemporaryDirectory();
  ~TemporaryDirectory();
  TemporaryDirectory(const TemporaryDirectory&) = delete;
  TemporaryDirectory& operator=(const TemporaryDirectory&) = delete;

  const std::filesystem::path& path() const { return path_; }

 private:
  void remove() const;

  std::filesystem::path path_;
  std::optional<OnInterrupt> on_interrupt_;
};

}  // namespace splineref::reports
