// Anytime local search, in O(n + m) memory.
//
// A *generation* takes two multilevel cycles side by side, and recombines them. A *round* anneals vertex
// moves from some temperature, kicks, and recombines the result with the best clustering; rounds get longer.
// Effort is counted in edges visited, so the result does not depend on the clock unless the time limit cuts
// in.
#pragma once

#include <array>

#include "solve/base/limits.hpp"
#include "solve/local/multilevel.hpp"
#include "solve/local/tuning.hpp"
#include "solve/local/vertex_moves.hpp"

namespace cliquify {

class LocalSearch {
 public:
  LocalSearch(const ListedGains& graph, std::uint64_t seed, const Limits& limits, Incumbent& best);

  /// Each of these offers its result. This one moves vertices from `start` until hardly any gains.
  void polish(const Labels& start);
  /// Polishes `start`, and recombines it with the best clustering.
  void recombine(const Labels& start);
  /// One multilevel cycle from the best clustering.
  void cycle();
  /// Two cycles side by side, of which one improves the best clustering and one starts afresh; and a third,
  /// which recombines them. Returns its work.
  double generation();
  /// Anneals the best clustering, for longer each time, and then runs some generations.
  void round();
  [[nodiscard]] double work() const { return static_cast<double>(meter_.work()); }
  /// The work of a pass over the graph, and about that of the next round.
  [[nodiscard]] double pass_work() const { return graph_.pass_work(); }
  [[nodiscard]] double round_work() const { return sweeps_ * work_per_sweep_; }

 private:
  void offer(const Labels& labels, Cost cost);
  void offer_child(std::array<Candidate, 2> parents);
  [[nodiscard]] Candidate best_candidate();
  VertexMoves& moves();
  void anneal(std::size_t sweeps, double hot, double cold);
  void cross_with_best();
  void follow_with_generations(Cost annealing_gain, double annealing_work);

  const ListedGains gains_;
  const SizedGraph graph_;
  const Objective& objective_;
  const Limits& limits_;
  Meter meter_;
  Incumbent& best_;
  Random random_;

  std::optional<VertexMoves> moves_;  // Made when first needed.
  int generations_ = 0;
  // Their work, for each unit of annealing.
  double generation_share_ =
      gains_.plain() == nullptr ? local_tuning::kFirstGenerationShare : local_tuning::kLeastGenerationShare;
  double owed_to_generations_ = 0;
  bool frustrated_ = false;
  Incumbent nearest_miss_;  // Stands in for the best while no allowed clustering is known.
  double sweeps_ = local_tuning::kFirstSweeps;  // In the next round.
  double seconds_per_sweep_ = 0;
  double work_per_sweep_ = pass_work();
};

}  // namespace cliquify
