// The local search, as a service for any method. It proves nothing: each clustering that it finds is offered
// to the incumbent with its exact cost.
#pragma once

#include "solve/local/local_search.hpp"

namespace cliquify {

/// One round: a few dozen passes. Here and below, `best` must have labels.
void improve_once(const ListedGains& graph, std::uint64_t seed, const Limits& limits, Incumbent& best);

/// For a short time that depends only on the graph's size.
void improve_briefly(const ListedGains& graph, std::uint64_t seed, const Limits& limits, Incumbent& best);

/// Round after round, with a best clustering of its own so that it can run on another thread.
class SearchRounds {
 public:
  SearchRounds(const ListedGains& graph, std::uint64_t seed, const Limits& limits, Incumbent& best);

  void round();
  /// One round; and on a plain graph, where annealing finds the best clusterings, more for as long as each
  /// gains.
  void while_fruitful();
  /// Until it has done brief_work().
  void briefly();
  /// Until the limits are met or it has long found nothing.
  void patiently();

  [[nodiscard]] double work() const { return search_.work(); }
  [[nodiscard]] double round_work() const { return search_.round_work(); }
  [[nodiscard]] double brief_work() const;

  /// Rounds beside another thread: take a copy of the best, search until so much work is done in all, and
  /// offer the result. Only the second may run on any thread. Once it is called off, it ends soon and offers
  /// nothing.
  void take_best() { found_ = best_.private_copy(); }
  void search_until(double work);
  void offer_found();
  void call_off_if(bool needless) { called_off_ = needless; }

 private:
  Index vertices_;
  bool plain_;
  const Limits& limits_;
  Incumbent& best_;
  std::atomic<bool> called_off_{false};
  Limits own_limits_;
  Incumbent found_;
  LocalSearch search_;
};

}  // namespace cliquify
