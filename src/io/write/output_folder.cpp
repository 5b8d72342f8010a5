#include "io/write/output_folder.hpp"

#include <unistd.h>

#include "io/text/text.hpp"

namespace cliquify {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kLongestStem = 200;  // File systems allow 255 bytes, and a number may follow.

// Letters, digits, '.', '-' and '_' stay. A name never starts with '.' or '-', which hide it or make an
// option.
std::string safe_stem(std::string_view text) {
  std::string stem(shortened(text, kLongestStem));
  for (char& c : stem) {
    const bool letter =
        (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || static_cast<unsigned char>(c) > 127;
    const bool inner_mark = (c == '.' || c == '-') && &c != stem.data();
    if (!letter && !is_digit(c) && !inner_mark) c = '_';
  }
  return stem;
}

}  // namespace

OutputFolder::OutputFolder(const std::string& path) : path_(path) {
  std::error_code error;
  target_ = fs::weakly_canonical(fs::absolute(path), error);
  if (error) fail(error.message());
  if (!target_.has_filename()) target_ = target_.parent_path();
  if (fs::exists(target_) && !(fs::is_directory(target_) && fs::is_empty(target_, error)))
    fail("it exists already; name a new or empty folder");
  if (access(target_.parent_path().c_str(), W_OK) != 0) fail(std::generic_category().message(errno));
}

OutputFolder::~OutputFolder() {
  std::error_code ignored;
  if (!temporary_.empty()) fs::remove_all(temporary_, ignored);
}

void OutputFolder::fail(const std::string& cause) const {
  throw Error("cannot write " + path_ + ": " + cause);
}

void OutputFolder::make_temporary() {
  for (int attempt = 0; temporary_.empty(); ++attempt) {
    const fs::path name = target_.parent_path() /
                          (".cliquify-folder-" + std::to_string(getpid()) + "-" + std::to_string(attempt));
    std::error_code error;
    if (fs::create_directory(name, error)) temporary_ = name;
    if (error && error != std::errc::file_exists) fail(error.message());
  }
}

std::string OutputFolder::add_file(std::string_view text, std::string_view extension) {
  make_temporary();
  const std::string stem = safe_stem(text);
  std::string name = stem + std::string(extension);
  // No stem holds a '~', and the count only grows, so a second try is always free.
  if (!taken_.insert(lower(name)).second) {
    name = stem + "~" + std::to_string(taken_.size() + 1) + std::string(extension);
    taken_.insert(lower(name));
  }
  return temporary_ / name;
}

void OutputFolder::commit() {
  make_temporary();
  std::error_code error;
  fs::rename(temporary_, target_, error);
  if (error) fail(error.message());
  temporary_.clear();
}

}  // namespace cliquify
