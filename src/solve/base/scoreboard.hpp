// The sums of the parts' costs and bounds, for a caller who watches them move.
#pragma once

#include <deque>
#include <mutex>

#include "model/basics.hpp"

namespace cliquify {

class Scoreboard {
 public:
  using Report = std::function<void(Cost cost, Cost bound)>;

  /// One part's share. Only one thread at a time may update it.
  class Entry {
   public:
    Entry(Scoreboard& board, Cost cost, Cost bound) : board_(board), cost_(cost), bound_(bound) {}

    /// Takes whichever of the two is an improvement.
    void update(Cost cost, Cost bound) {
      const Cost saved = std::max<Cost>(cost_ - cost, 0);
      const Cost raised = std::max<Cost>(bound - bound_, 0);
      cost_ -= saved;
      bound_ += raised;
      if (saved + raised > 0) board_.move(saved, raised);
    }

   private:
    Scoreboard& board_;
    Cost cost_;
    Cost bound_;
  };

  /// Starts with what is settled already.
  Scoreboard(Report report, Cost settled) : report_(std::move(report)), cost_(settled), bound_(settled) {}

  /// All entries are added before any is updated.
  Entry& add(Cost cost, Cost bound) {
    cost_ += cost;
    bound_ += bound;
    return entries_.emplace_back(*this, cost, bound);
  }
  void show() { move(0, 0); }

 private:
  void move(Cost saved, Cost raised) {
    const std::scoped_lock lock(mutex_);
    report_(cost_ -= saved, bound_ += raised);
  }

  Report report_;
  std::mutex mutex_;
  Cost cost_;
  Cost bound_;
  std::deque<Entry> entries_;
};

}  // namespace cliquify
