// Anytime local search, in O(n + m) memory.
//
// A *round* anneals vertex moves from some temperature, then kicks: it upsets a small neighbourhood, repairs
// it greedily, and keeps the result unless it is worse. The round's clustering is then crossed with the best
// one. Rounds get longer. Effort is counted in edges visited, so the result does not depend on the clock
// unless the time limit cuts a round short.
//
// To get from one partition into cliques to another, the search passes through clusterings that the ban
// forbids, and steers back with a penalty. Only what the true objective allows is offered.
#pragma once

#include "model/graph.hpp"
#include "solve/general/tuning.hpp"
#include "solve/limits.hpp"

namespace cliquify {

class LocalSearch {
 public:
  LocalSearch(const Graph& graph, const Objective& objective, std::uint64_t seed, const Limits& limits,
              Incumbent& best);

  /// Moves vertices from `start` until none gains, and offers the result.
  void polish(const Labels& start);
  void round();
  [[nodiscard]] double work() const { return static_cast<double>(meter_.work()); }
  /// The work of a pass over the graph, and about that of the next round.
  [[nodiscard]] double pass_work() const;
  [[nodiscard]] double round_work() const { return (1 + general_tuning::kKickShare) * sweeps_ * pass_work(); }

 private:
  struct Option {
    Index cluster;  // kNone for a new one.
    Cost gain;      // Over staying.
  };

  [[nodiscard]] bool is_hub(Vertex v) const { return graph_.degree(v) > hub_degree_; }
  void load(const Labels& labels);
  void offer();
  [[nodiscard]] const Labels& best_labels() const;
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
  Objective steering_;  // The same with a penalty for the ban. Costs and gains here are in its terms.
  const Limits& limits_;
  Meter meter_;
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
  Cost hub_degree_;

  Incumbent nearest_miss_;  // Stands in for the best while no allowed clustering is known.
  double sweeps_ = general_tuning::kFirstSweeps;  // In the next round.
  double seconds_per_sweep_ = 0;
};

}  // namespace cliquify
