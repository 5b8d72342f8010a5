// Solves the small pieces of a node by searches of their own, so that their gaps add up and do not multiply.
#pragma once

#include "solve/branch/search_log.hpp"
#include "solve/branch/tuning.hpp"

namespace cliquify {

class Splitter {
 public:
  /// The pieces that were solved, and the vertices with no pair to gain from; empty if there are none. `best`
  /// is a clustering of the first graph. A piece has at most about half the vertices, so searches nest only a
  /// few deep.
  std::optional<Removal> split(const MergedGraph& graph, const Labels& best, StepWriter log,
                               const Limits& limits, Meter& meter);
  /// Whether the last call gave up on a piece. The next allows each twice the work.
  [[nodiscard]] bool gave_up() const { return gave_up_; }

 private:
  double work_ = branch_tuning::kFirstPieceWork;
  bool gave_up_ = false;
};

}  // namespace cliquify
