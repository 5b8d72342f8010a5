// What --verbose prints of one instance: each step, with the time since the one before.
#pragma once

#include <fmt/format.h>

#include "model/meter.hpp"

namespace cliquify {

class StepLog {
 public:
  StepLog(const std::string& instance, const Options& options) : instance_(instance), sink_(options.log) {}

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
  const std::function<void(const std::string&)>& sink_;
  Deadline::Clock::time_point start_ = Deadline::Clock::now();
};

}  // namespace cliquify
