#include "reports/io/files.hpp"

#include <array>
#include <atomic>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <list>
#include <memory>
#include <stdexcept>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "reports/io/console.hpp"

namespace splineref::reports {
namespace {

// Unlike canonical(), this also follows a link to a file that does not exist yet.
std::filesystem::path behind_links(std::filesystem::path path) {
  while (std::filesystem::is_symlink(path)) {
    path = path.parent_path() / std::filesystem::read_symlink(path);
  }
  return path;
}

// /dev/stderr and /dev/fd/3 name a stream that is already open, even where it leads to a file.
bool names_open_stream(const std::filesystem::path& path) {
  return path == "/dev/stderr" || path.parent_path() == "/dev/fd" ||
         path.parent_path() == "/proc/self/fd";
}

}  // namespace

bool is_standard_output(const std::filesystem::path& path) {
  struct stat named{};
  struct stat output{};
  return path == "-" || (path != "/dev/null" && stat(path.c_str(), &named) == 0 &&
                         fstat(STDOUT_FILENO, &output) == 0 && named.st_dev == output.st_dev &&
                         named.st_ino == output.st_ino);
}

bool same_file(const std::filesystem::path& one, const std::filesystem::path& other) {
  if (is_standard_output(one) || is_standard_output(other)) {
    return is_standard_output(one) && is_standard_output(other);
  }
  const auto resolved = [](const std::filesystem::path& path) {
    std::error_code error;
    const auto result =
        std::filesystem::weakly_canonical(std::filesystem::current_path() / path, error);
    return error ? path : result;
  };
  return one != "/dev/null" && resolved(one) == resolved(other);
}

OutputFile::OutputFile(const std::filesystem::path& target) : name_(target.string()) {
  if (target.empty()) {
    throw std::invalid_argument("the name of a file to write is empty");
  }
  if (is_standard_output(target)) {
    return;
  }
  struct stat old{};
  const bool exists = stat(target.c_str(), &old) == 0;
  // Renaming would replace even a file that is protected from writing.
  if (exists ? access(target.c_str(), W_OK) != 0 : errno != ENOENT) {
    throw_errno("cannot write " + name_);
  }
  if (exists && (!S_ISREG(old.st_mode) || names_open_stream(target))) {
    descriptor_ = open(target.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  } else {
    open_draft(target);
  }
  if (descriptor_ < 0) {
    throw_errno("cannot write " + name_);
  }
  if (exists && !draft_.empty()) {
    fchmod(descriptor_, old.st_mode & ACCESSPERMS);
  }
  writer_.emplace(descriptor_, name_);
}

void OutputFile::open_draft(const std::filesystem::path& target) {
  static std::atomic<unsigned> serial = 0;
  destination_ = behind_links(target);
  const auto held = hold_interrupts();
  on_interrupt_.emplace([this] { discard_draft(); });
  do {
    draft_ = destination_.parent_path() /
             (".splineref-" + std::to_string(getpid()) + "-" + std::to_string(serial++));
    descriptor_ = open(draft_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, DEFFILEMODE);
  } while (descriptor_ < 0 && errno == EEXIST);
}

void OutputFile::discard_draft() const {
  if (!draft_.empty()) {
    unlink(draft_.c_str());
  }
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) {
    close(descriptor_);
  }
  discard_draft();
}

void OutputFile::write(std::string_view text) {
  if (writer_) {
    writer_->write(text);
  } else {
    print(text);
  }
}

void OutputFile::finish() {
  if (!writer_) {
    flush_output();
  } else if (descriptor_ >= 0) {
    writer_->flush();
    // Some file systems admit only here that they are full.
    if ((!draft_.empty() && fsync(descriptor_) != 0 && errno != EINVAL) ||
        close(std::exchange(descriptor_, -1)) != 0) {
      throw_errno("cannot write " + name_);
    }
  }
}

void OutputFile::commit() {
  finish();
  const auto held = hold_interrupts();
  if (!draft_.empty() && std::rename(draft_.c_str(), destination_.c_str()) != 0) {
    throw_errno("cannot write " + name_);
  }
  draft_.clear();
}

void write_file(const std::filesystem::path& target, std::string_view text) {
  OutputFile file(target);
  file.write(text);
  file.commit();
}

void write_files(const std::vector<FileText>& files) {
  std::list<OutputFile> drafts;
  for (const FileText& file : files) {
    OutputFile& draft = drafts.emplace_back(file.path);
    draft.write(file.text);
    draft.finish();
  }
  const auto held = hold_interrupts();
  for (OutputFile& draft : drafts) {
    draft.commit();
  }
}

void prepare_directory(const std::filesystem::path& directory) {
  if (directory.empty() || directory == "-") {
    throw std::invalid_argument("a directory is needed, not \"" + directory.string() + "\"");
  }
  std::error_code error;
  std::filesystem::create_directories(directory, error);
  if (error) {
    throw std::system_error(error, "cannot make the directory " + directory.string());
  }
  if (access(directory.c_str(), W_OK | X_OK) != 0) {
    throw_errno("cannot write in " + directory.string());
  }
}

std::string input_name(const std::filesystem::path& source) {
  return source == "-" ? "standard input" : source.string();
}

std::string read_file(const std::filesystem::path& source, std::size_t max_bytes) {
  const bool is_input = source == "-";
  const std::string name = input_name(source);
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> opened(
      is_input ? nullptr : std::fopen(source.c_str(), "rbe"), std::fclose);
  std::FILE* stream = is_input ? stdin : opened.get();
  if (stream == nullptr) {
    throw_errno("cannot read " + name);
  }
  std::string text;
  std::array<char, 65536> block{};
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), stream)) {
    text.append(block.data(), count);
    if (text.size() > max_bytes) {
      throw std::length_error(name + " is longer than " + std::to_string(max_bytes) + " bytes");
    }
  }
  if (std::ferror(stream) != 0) {
    throw_errno("cannot read " + name);
  }
  return text;
}

TemporaryDirectory::TemporaryDirectory() {
  const char* chosen = std::getenv("TMPDIR");
  const std::string parent = chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
  std::string pattern = parent + "/splineref-XXXXXX";
  const auto held = hold_interrupts();
  if (mkdtemp(pattern.data()) == nullptr) {
    throw_errno("cannot make a temporary directory in " + parent);
  }
  path_ = std::filesystem::absolute(pattern);
  on_interrupt_.emplace([this] { remove(); });
}

TemporaryDirectory::~TemporaryDirectory() {
  remove();
}

void TemporaryDirectory::remove() const {
  // On an interrupt a child process may still be making files in it.
  std::error_code error;
  for (int attempt = 0; attempt == 0 || (error && attempt < 5); ++attempt) {
    std::filesystem::remove_all(path_, error);
  }
}

}  // namespace splineref::reports
