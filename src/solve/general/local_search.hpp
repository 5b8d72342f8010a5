// Anytime local search, in O(n + m) memory.
//
// A *round* anneals vertex moves from some temperature, then kicks: it upsets a small neighbourhood, repairs
// it greedily, and keeps the result unless it is worse. The round's clustering is then crossed with the best
// one. Rounds get longer. Effort is counted in edges visited, so the result does not depend on the clock
// unless the time limit cuts a round short.
#pragma once

#include "model/graph.hpp"
#include "solve/limits.hpp"

namespace cliquify {

class LocalSearch {
 public:
  LocalSearch(const Graph& graph, const Objective& objective, std::uint64_t seed, const Limits& limits,
              Incumbent& best);

  /// Moves vertices from `start` until none gains, and offers the result.
  void polish(const Labels& start);
  void round();
  [[nodiscard]] double work() const { return static_cast<double>(work_); }

 private:
  struct Option {
    Index cluster;  // kNone for a new one.
    Cost gain;      // Over staying.
  };

  void load(const Labels& labels);
  void offer();
  bool out_of_time();
  void list_options(Vertex v);
  [[nodiscard]] Option best_option(bool sideways);
  void place(Vertex v, Index cluster);
  void move(Vertex v, const Option& option);
  void force(Vertex v, Index cluster);
  void descend();
  void anneal(std::size_t sweeps, double hot, double cold);
  void upset(Vertex v);
  void kick();
  void cross_with_best();

  const Graph& graph_;
  Objective objective_;
  const Limits& limits_;
  Incumbent& best_;
  Random random_;

  Labels label_;
  std::vector<Index> size_;    // By cluster.
  std::vector<Index> unused_;  // The empty clusters,
  std::vector<Index> slot_;    // and where each is in that list.
  Cost cost_ = 0;

  std::vector<Index> links_;  // By cluster; all 0 between calls.
  std::vector<Index> linked_;
  std::vector<Option> options_;
  std::vector<double> odds_;
  std::vector<std::pair<Vertex, Index>> undo_;
  std::vector<Vertex> queue_;
  std::vector<std::uint8_t> queued_;

  std::size_t work_ = 0;
  std::size_t next_clock_check_ = 0;
  bool expired_ = false;
  double sweeps_ = 8;  // In the next round.
  double seconds_per_sweep_ = 0;
};

}  // namespace cliquify
