// One node of branch and cut. Nodes share nothing, so several can take a round side by side.
#pragma once

#include "solve/branch/search_log.hpp"
#include "solve/branch/tuning.hpp"
#include "solve/cut_lp/stall_watch.hpp"

namespace cliquify {

class SearchNode {
 public:
  SearchNode(MergedGraph root, const Labels& start, std::uint64_t seed, Meter& meter);

  /// One round of the LP.
  const Dual& raise_bound(const Crew& crew, Meter& meter);
  /// A clustering that is near the LP's values, now and then.
  std::optional<Labels> suggestion();
  /// Fixes the pairs that the last bound or the rules decide, for clusterings below `cost`. False if there is
  /// no such clustering.
  bool reduce(Cost cost, StepWriter log, const Limits& limits, Meter& meter);
  [[nodiscard]] bool stalled() const { return stalled_; }
  /// The pair whose vertices the LP is least sure about. Empty if no pair gains.
  [[nodiscard]] std::optional<Edge> branching_pair() const;
  /// Merges the pair here, and returns the node in which it is forbidden.
  SearchNode branch(const Edge& pair, Meter& meter);

  [[nodiscard]] const MergedGraph& graph() const { return graph_; }
  [[nodiscard]] const Relaxation& relaxation() const { return relaxation_; }
  [[nodiscard]] Cost bound() const { return bound_; }
  [[nodiscard]] int rounds() const { return rounds_; }
  /// No branch has been taken, and nothing fixed for being no better than the best.
  [[nodiscard]] bool has_an_optimum() const { return has_an_optimum_; }
  [[nodiscard]] double bytes() const;

 private:
  bool apply(const Decisions& decisions, Meter& meter);

  MergedGraph graph_;
  Relaxation relaxation_;
  Random random_;
  Dual dual_;
  StallWatch watch_{branch_tuning::kRootStall};
  Cost bound_ = 0;
  int rounds_ = 0;
  bool stalled_ = false;
  bool has_an_optimum_ = true;
};

}  // namespace cliquify
