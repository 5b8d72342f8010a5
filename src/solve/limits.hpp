// What every solver is given besides its graph: the best so far, and when to stop.
#pragma once

#include <algorithm>
#include <chrono>

#include "model/clustering.hpp"

namespace cliquify {

/// The best clustering known, and a proved lower bound on the cost. Solvers only ever improve both.
struct Incumbent {
  Labels labels;
  Cost cost = kMaxCost;
  Cost bound = 0;

  void offer(Labels other, Cost other_cost) {
    if (other_cost >= cost) return;
    labels = std::move(other);
    cost = other_cost;
  }
  void prove(Cost other_bound) { bound = std::max(bound, std::min(other_bound, cost)); }
  [[nodiscard]] bool optimal() const { return bound >= cost; }
};

/// Thrown from deep in a solver when its time or memory is up, and caught at that solver's entry.
struct OutOfResources {};

/// No solver's tables grow past this.
inline constexpr double kMaxTableBytes = 2e9;

class Limits {
 public:
  using Clock = std::chrono::steady_clock;

  Limits() = default;
  /// 0 seconds for no limit.
  Limits(double seconds, const std::atomic<bool>* stop) : stop_(stop) {
    if (seconds > 0 && seconds < 1e9) deadline_ = after(seconds);
  }

  [[nodiscard]] bool expired() const {
    return (stop_ != nullptr && stop_->load(std::memory_order_relaxed)) || Clock::now() >= deadline_;
  }
  void throw_if_expired() const {
    if (expired()) throw OutOfResources{};
  }
  [[nodiscard]] double seconds_left() const {
    return std::chrono::duration<double>(deadline_ - Clock::now()).count();
  }
  /// Whether this clustering and bound are all that the caller needs.
  [[nodiscard]] bool settled(Cost cost, Cost bound) const {
    return bound >= cost || cost <= enough || bound >= hopeless;
  }
  [[nodiscard]] bool done(const Incumbent& best) const { return settled(best.cost, best.bound) || expired(); }

  /// The same limits, with only a share of the time that is left.
  [[nodiscard]] Limits share(double fraction) const {
    Limits part = *this;
    if (deadline_ != Clock::time_point::max()) part.deadline_ = after(seconds_left() * fraction);
    return part;
  }
  /// The limits for one part of a graph, whose other parts have this cost and bound between them.
  [[nodiscard]] Limits beside(Cost other_cost, Cost other_bound) const {
    Limits part = *this;
    part.enough -= other_cost;
    part.hopeless -= other_bound;
    return part;
  }

  Cost enough = -1;          // A clustering this cheap answers the question,
  Cost hopeless = kMaxCost;  // and so does a bound this high.

 private:
  static Clock::time_point after(double seconds) {
    return Clock::now() + std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(seconds));
  }

  Clock::time_point deadline_ = Clock::time_point::max();
  const std::atomic<bool>* stop_ = nullptr;
};

}  // namespace cliquify
