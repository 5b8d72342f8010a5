// Anytime local search, in O(n + m) memory.
//
// A *round* anneals vertex moves from some temperature, then kicks: it upsets a small neighbourhood, repairs
// it greedily, and keeps the result unless it is worse. The round's clustering is then crossed with the best
// one. Rounds get longer. Effort is counted in edges visited, so the result does not depend on the clock
// unless the time limit cuts a round short.
#pragma once

#include "solve/base/limits.hpp"
#include "solve/local/moving_clustering.hpp"
#include "solve/local/tuning.hpp"

namespace cliquify {

class LocalSearch {
 public:
  LocalSearch(const ListedGains& graph, std::uint64_t seed, const Limits& limits, Incumbent& best);

  /// Moves vertices from `start` until hardly any gains, and offers the result.
  void polish(const Labels& start);
  void round();
  [[nodiscard]] double work() const { return static_cast<double>(meter_.work()); }
  /// The work of a pass over the graph, and about that of the next round.
  [[nodiscard]] double pass_work() const;
  [[nodiscard]] double round_work() const { return sweeps_ * work_per_sweep_; }

 private:
  using Option = MovingClustering::Option;  // Here its gain is over staying.

  [[nodiscard]] Index label(Vertex v) const { return state_.labels()[v]; }
  [[nodiscard]] bool is_hub(Vertex v) const { return listed_.degree(v) > hub_degree_; }
  void offer();
  [[nodiscard]] const Labels& best_labels() const;
  void list_options(Vertex v);
  [[nodiscard]] Option best_option(bool sideways);
  void move(Vertex v, const Option& option);
  void force(Vertex v, Index cluster);
  void descend();
  void anneal(std::size_t sweeps, double hot, double cold);
  void cap_clusters();
  void upset(Vertex v);
  void kick();
  void cross_with_best();
  void move_blocks(double sweeps);

  const ListedGains graph_;
  const Graph& listed_;
  const Objective& objective_;
  const Limits& limits_;
  Meter meter_;
  Incumbent& best_;
  Random random_;

  MovingClustering state_;
  bool frustrated_ = false;
  Index most_clusters_ = objective_.max_clusters;
  Cost cost_ = 0;  // With the price of forbidden pairs.

  std::vector<Option> options_;
  std::vector<double> odds_;
  std::vector<std::pair<Vertex, Index>> undo_;
  std::vector<Vertex> queue_;
  std::vector<std::uint8_t> queued_;
  Cost hub_degree_;

  Incumbent nearest_miss_;  // Stands in for the best while no allowed clustering is known.
  double sweeps_ = local_tuning::kFirstSweeps;  // In the next round.
  double seconds_per_sweep_ = 0;
  double work_per_sweep_ = pass_work();
};

}  // namespace cliquify
