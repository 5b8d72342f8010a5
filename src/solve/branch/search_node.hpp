// One node of branch and cut. Nodes share nothing, so several can take a round side by side.
#pragma once

#include "solve/branch/splitting.hpp"
#include "solve/branch/tuning.hpp"
#include "solve/cut_lp/stall_watch.hpp"

namespace cliquify {

class SearchNode {
 public:
  /// `start` and `cuts` are on the vertices of the first graph.
  SearchNode(MergedGraph root, const Labels& start, const CutProof& cuts, std::uint64_t seed, Meter& meter);

  /// One round of the LP.
  const Dual& raise_bound(const Crew& crew, Meter& meter);
  /// A clustering that is near the LP's values, now and then.
  std::optional<Labels> suggestion();
  /// Fixes the pairs that the last bound or the rules decide, for clusterings below `cost`. False if there is
  /// no such clustering.
  bool reduce(Cost cost, StepWriter log, const Limits& limits, Meter& meter);
  /// Removes the pieces that can be solved on their own, if there may be new ones.
  void split(const Labels& best, StepWriter log, const Limits& limits, Meter& meter);
  /// Whether only a branch can help.
  [[nodiscard]] bool stalled() const { return stalled_; }
  /// The pair whose vertices the LP is least sure about. Empty if no pair gains.
  [[nodiscard]] std::optional<Edge> branching_pair() const;
  /// Merges the orbit's first pair here, and returns the node in which all are forbidden.
  SearchNode branch(const Orbit& orbit, Meter& meter);

  [[nodiscard]] const MergedGraph& graph() const { return graph_; }
  [[nodiscard]] const Relaxation& relaxation() const { return relaxation_; }
  /// No branch has been taken, and nothing fixed for being no better than the best.
  [[nodiscard]] bool has_an_optimum() const { return has_an_optimum_; }
  [[nodiscard]] double bytes() const;

 private:
  [[nodiscard]] bool is_small_matrix() const;
  [[nodiscard]] bool has_room_to_branch(Cost gap) const;
  void watch_progress(Cost cost, Index size_before);
  Decisions decide(Cost cost, StepWriter log, const Limits& limits);
  bool apply(const Decisions& decisions, Meter& meter);

  MergedGraph graph_;
  Relaxation relaxation_;
  Random random_;
  Dual dual_;
  StallWatch watch_{branch_tuning::kRootStall};
  StallWatch last_watch_{lp_tuning::kLargeStall};  // Where no branch follows.
  bool is_root_ = true;
  Splitter splitter_;
  bool heavy_pairs_due_ = true;  // The graph has changed since they were looked for,
  bool pieces_due_ = true;       // and these.
  int rounds_ = 0;
  bool stalled_ = false;
  bool has_an_optimum_ = true;
};

}  // namespace cliquify
