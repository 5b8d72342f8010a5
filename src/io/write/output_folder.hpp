// A folder that appears complete or not at all.
#pragma once

#include <filesystem>
#include <unordered_set>

#include "model/basics.hpp"

namespace cliquify {

class OutputFolder {
 public:
  /// Throws at once if the folder could not be made, or if it holds anything: nothing is ever replaced.
  explicit OutputFolder(const std::string& path);
  ~OutputFolder();
  OutputFolder(const OutputFolder&) = delete;
  OutputFolder& operator=(const OutputFolder&) = delete;

  /// The path for a new file inside, named after this text as far as that is safe. Until commit(), the folder
  /// has a hidden name.
  std::string add_file(std::string_view text, std::string_view extension);
  void commit();

 private:
  [[noreturn]] void fail(const std::string& cause) const;
  void make_temporary();

  std::string path_;
  std::filesystem::path target_;
  std::filesystem::path temporary_;
  std::unordered_set<std::string> taken_;  // In lower case, as some file systems compare names.
};

}  // namespace cliquify
