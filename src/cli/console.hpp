// Standard error: warnings, notes and the progress bar. Safe to use from several threads.
#pragma once

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>
#include <unordered_set>

#include "cliquify/types.hpp"

namespace cliquify {

class Console {
 public:
  /// Errors are shown even when quiet.
  void error(const std::string& message);
  /// Each warning is given once. After the first few, they are only counted.
  void warn(const std::string& message);
  void note(const std::string& message);
  /// Says how many warnings were not shown.
  void finish_warnings();

  /// On a terminal, shows a bar until the returned thread is destroyed.
  [[nodiscard]] std::jthread show_progress();
  /// `fraction` is of the input; negative if its size is unknown.
  void advance(std::size_t instances, double fraction);
  /// They take the place of the bar until the next instance is finished.
  void show_bounds(Cost cost, Cost lower_bound, int decimals);
  [[nodiscard]] bool shows_progress() const;

  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

  bool quiet = false;
  bool verbose = false;

 private:
  void print(const std::string& text);
  void draw_bar();

  std::mutex mutex_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::unordered_set<std::size_t> warned_;  // Hashes.
  std::size_t warnings_ = 0;
  std::size_t instances_ = 0;
  double fraction_ = -1;
  struct Bounds {
    Cost cost;
    Cost lower_bound;
    int decimals;
    bool lasting = false;  // A frame has been drawn since the instance began, so it is not one of many.
  };
  std::optional<Bounds> bounds_;
  bool bar_shown_ = false;
};

}  // namespace cliquify
