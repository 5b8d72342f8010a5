// Threads within one instance. Callers divide their work in the same way for any number of threads, so that
// only the time depends on it.
#pragma once

#include <cstddef>
#include <functional>

namespace cliquify {

/// The threads that a computation may use. It starts none of its own, and shares those of a whole run.
class Crew {
 public:
  /// One thread.
  Crew() = default;

  /// Calls work(crew) with at most this many threads; 0 for one per core.
  static void with(std::size_t threads, const std::function<void(Crew)>& work);

  [[nodiscard]] std::size_t size() const { return size_; }

  /// Calls work(i) for each i below `count`, starting them in order. After an exception no more are started,
  /// and that of the least i is thrown.
  void for_each(std::size_t count, const std::function<void(std::size_t)>& work) const;

 private:
  explicit Crew(std::size_t size) : size_(size) {}

  std::size_t size_ = 1;
};

}  // namespace cliquify
