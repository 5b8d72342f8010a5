// The one way in which long computations watch the clock, the stop flag and their memory.
#pragma once

#include <chrono>

#include "model/basics.hpp"

namespace cliquify {

/// Thrown from deep in a computation that must end early, and caught where its best result so far is kept.
struct Stopped {
  StopReason reason;
};

/// No solver's tables grow past this, so that several threads fit an ordinary machine.
inline constexpr double kMaxTableBytes = 2e9;

inline void require_memory(double bytes) {
  if (bytes > kMaxTableBytes) throw Stopped{StopReason::kMemory};
}

class Deadline {
 public:
  using Clock = std::chrono::steady_clock;

  Deadline() = default;
  /// 0 seconds for no limit.
  Deadline(double seconds, const std::atomic<bool>* stop) : stop_(stop) {
    if (seconds > 0 && seconds < kLongestSeconds) end_ = after(seconds);
  }

  /// kSignal, kTime, or kNone while there is time.
  [[nodiscard]] StopReason reason() const {
    if (stop_ != nullptr && stop_->load(std::memory_order_relaxed)) return StopReason::kSignal;
    if (called_off_ != nullptr && called_off_->load(std::memory_order_relaxed)) return StopReason::kTime;
    return Clock::now() >= end_ ? StopReason::kTime : StopReason::kNone;
  }
  [[nodiscard]] bool expired() const { return reason() != StopReason::kNone; }
  [[nodiscard]] double seconds_left() const {
    return std::chrono::duration<double>(end_ - Clock::now()).count();
  }
  /// Leaves only this share of the time that is left.
  void shorten(double share) {
    if (end_ != Clock::time_point::max()) end_ = after(seconds_left() * share);
  }
  /// Leaves at most so many seconds.
  void end_within(double seconds) { end_ = std::min(end_, after(seconds)); }
  /// The time also ends when this is set: for work beside another thread's, which may make it needless.
  void end_with(const std::atomic<bool>& called_off) { called_off_ = &called_off; }

 private:
  static constexpr double kLongestSeconds = 1e9;  // Ten times as many would overflow the clock.

  static Clock::time_point after(double seconds) {
    return Clock::now() + std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(seconds));
  }

  Clock::time_point end_ = Clock::time_point::max();
  const std::atomic<bool>* stop_ = nullptr;
  const std::atomic<bool>* called_off_ = nullptr;
};

/// Counts work, in steps of about one memory access, and looks at a deadline every so often.
class Meter {
 public:
  Meter() = default;
  explicit Meter(const Deadline& deadline) : deadline_(deadline) {}

  /// Counts the work, and throws Stopped if the deadline has passed.
  void spend(std::size_t work) {
    count(work);
    if (exhausted()) throw Stopped{reason_};
  }

  /// The two halves of spend(), for loops that must wind down by themselves.
  void count(std::size_t work) { work_ += work; }
  bool exhausted() {
    if (work_ >= next_look_) {
      next_look_ = work_ + kWorkPerLook;
      reason_ = deadline_.reason();
    }
    return reason_ != StopReason::kNone;
  }

  [[nodiscard]] std::size_t work() const { return work_; }
  [[nodiscard]] const Deadline& deadline() const { return deadline_; }

 private:
  // A few milliseconds if every step misses the cache, and a thousand times the cost of a look if none does.
  static constexpr std::size_t kWorkPerLook = 1 << 16;

  Deadline deadline_;
  std::size_t work_ = 0;
  std::size_t next_look_ = kWorkPerLook;
  StopReason reason_ = StopReason::kNone;
};

}  // namespace cliquify
