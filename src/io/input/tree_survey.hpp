// The genes of the call's first trees, read a second time and only on demand, to judge patterns for species.
#pragma once

#include <mutex>

#include "io/input/detection.hpp"

namespace cliquify {

class TreeSurvey {
 public:
  explicit TreeSurvey(const ReadOptions& options);

  void add_file(const std::string& path);
  /// For input that cannot be read twice.
  void add_head(std::string_view head);

  /// These two may be called from several threads. The advice is worked out once, with the first family that
  /// asks.
  std::string advise(const Names& genes);
  std::string question(const SpeciesRule& rule);

 private:
  /// Broken files and trees are left out.
  void read_all();
  void read(const std::function<std::unique_ptr<TextSource>()>& open);

  std::shared_ptr<ReadOptions> options_;
  std::mutex mutex_;
  std::vector<std::string> paths_;
  std::string head_;
  std::vector<Names> families_;
  std::optional<std::string> advice_;
  std::size_t genes_ = 0;
  bool done_ = false;
};

}  // namespace cliquify
