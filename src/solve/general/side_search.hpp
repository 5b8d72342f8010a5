// Runs the local search alone, or beside a method that raises the bound.
#pragma once

#include "solve/general/local_search.hpp"

namespace cliquify {

class Bounder {
 public:
  Bounder() = default;
  Bounder(const Bounder&) = delete;
  Bounder& operator=(const Bounder&) = delete;
  virtual ~Bounder() = default;

  /// Returns its work. Throws Stopped when it gives up; and is not called once the limits are met.
  virtual double step() = 0;
  /// Whether a better clustering is now more likely than a proof.
  [[nodiscard]] virtual bool hopeless() const = 0;
  /// After the last step: writes the proof of the bound, if one is wanted.
  virtual void finish() = 0;
};

/// The local search, with a best clustering of its own so that it can run on another thread.
class SideSearch {
 public:
  SideSearch(const ListedGains& graph, std::uint64_t seed, const Limits& limits, Incumbent& best);

  void round();
  /// For a short time that depends only on the graph's size.
  void briefly();
  /// Until the limits are met or it has long found nothing.
  void patiently();
  /// Until the limits are met or the bounder throws. Their turns go by work, never by the clock.
  void beside(Bounder& bounder);

 private:
  void take_turns(Bounder& bounder);
  void round_beside(Bounder& bounder);
  double step(Bounder& bounder);

  Index vertices_;
  const Limits& limits_;
  Incumbent& best_;
  std::atomic<bool> called_off_{false};
  Limits own_limits_;
  Incumbent found_;
  LocalSearch search_;
  double allowance_;  // The work that the search may have done by now.
  double last_step_ = 0;
};

}  // namespace cliquify
