// What --verbose prints of one instance: each step, with the time since the one before.
#pragma once

#include <fmt/format.h>

#include "model/meter.hpp"

namespace cliquify {

class StepLog {
 public:
  using Sink = std::function<void(const std::string&)>;

  StepLog(const std::string& instance, Sink sink) : instance_(instance), sink_(std::move(sink)) {}

  /// A log for another thread, whose lines wait in `lines` until they are passed on.
  [[nodiscard]] StepLog held_in(std::vector<std::string>& lines) const {
    return {instance_, sink_ ? Sink([&lines](const std::string& line) { lines.push_back(line); }) : nullptr};
  }
  void pass_on(const std::vector<std::string>& lines) {
    for (const std::string& line : lines) sink_(line);
    if (!lines.empty()) start_ = Deadline::Clock::now();
  }

  /// describe() is called only if someone listens.
  template <class Describe>
  void step(Describe describe) {
    if (!sink_) return;
    const std::chrono::duration<double> seconds = Deadline::Clock::now() - start_;
    sink_(fmt::format("{}: {:8.4f} s  {}", instance_, seconds.count(), describe()));
    start_ = Deadline::Clock::now();
  }

 private:
  const std::string& instance_;
  Sink sink_;
  Deadline::Clock::time_point start_ = Deadline::Clock::now();
};

}  // namespace cliquify
