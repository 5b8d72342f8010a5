#include "io/write/output.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>
#include <system_error>

namespace cliquify {

namespace {

constexpr const char* kOwnFiles = "/proc/self/fd/";

}  // namespace

void Output::name_temporary(const std::function<int(const char*)>& create) {
  for (int attempt = 0; temporary_.empty(); ++attempt) {
    const std::string name = std::filesystem::path(target_).replace_filename(
        ".cliquify-" + std::to_string(getpid()) + "-" + std::to_string(attempt));
    if (create(name.c_str()) >= 0) temporary_ = name;
    if (temporary_.empty() && errno != EEXIST) fail();
  }
}

Output::Output(std::string path) : path_(std::move(path)) {
  struct stat existing {};
  const bool exists = stat(path_.c_str(), &existing) == 0;
  if (path_.empty() || path_ == "-" || path_ == "/dev/stdout") {
    path_ = "standard output";
    descriptor_ = dup(STDOUT_FILENO);
  } else if (exists && !S_ISREG(existing.st_mode)) {
    descriptor_ = open(path_.c_str(), O_WRONLY | O_CLOEXEC);
  } else if (!exists || access(path_.c_str(), W_OK) == 0) {
    const std::filesystem::path target =
        exists ? std::filesystem::canonical(path_) : std::filesystem::path(path_);
    target_ = target;
#ifdef O_TMPFILE
    // A file with no name yet leaves nothing behind, even after SIGKILL.
    const std::filesystem::path folder = target.has_parent_path() ? target.parent_path() : ".";
    if (access(kOwnFiles, X_OK) == 0)
      descriptor_ = open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
#endif
    if (descriptor_ < 0) {
      name_temporary([&](const char* name) {
        return descriptor_ = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
      });
    }
    if (descriptor_ >= 0 && exists) fchmod(descriptor_, existing.st_mode & 0777);
  }
  if (descriptor_ < 0) fail();
}

Output::~Output() {
  if (descriptor_ >= 0) close(descriptor_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void Output::fail() const {
  const int cause = errno;
  const std::string message = "cannot write " + path_ + ": " + std::generic_category().message(cause);
  if (cause == EPIPE) throw OutputClosed(message);
  throw Error(message);
}

void Output::flush() {
  for (std::string_view rest = buffer_; !rest.empty();) {
    const ssize_t count = write(descriptor_, rest.data(), rest.size());
    if (count < 0 && errno != EINTR) fail();
    rest.remove_prefix(std::max<ssize_t>(count, 0));
  }
  buffer_.clear();
}

void Output::commit() {
  flush();
  const std::string own = kOwnFiles + std::to_string(descriptor_);
  if (!target_.empty())
    name_temporary(
        [&](const char* name) { return linkat(AT_FDCWD, own.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW); });
  if (close(std::exchange(descriptor_, -1)) != 0) fail();
  if (!temporary_.empty() && rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  temporary_.clear();
}

}  // namespace cliquify
