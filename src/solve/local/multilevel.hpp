// The multilevel search. A *cycle* moves vertices, contracts tight blocks inside the clusters, and repeats
// that on the smaller graph, as Leiden does (Traag et al. 2019); on the way back it refines each level again.
// So whole groups of vertices move as one, and no cost ever rises.
//
// To *recombine* two clusterings (Hausberger et al., arXiv 2208.13618), the blocks at first stay inside the
// clusters of both. Either clustering is then one of the smaller graph, where each cluster of the second is
// tried in the first.
//
// To *agglomerate*, a cycle at first moves nothing, and contracts the pairs that gain most. That is greedy
// additive edge contraction (Keuper et al. 2015), with many pairs in each step.
#pragma once

#include "solve/local/sized_graph.hpp"

namespace cliquify {

/// Its cost includes the price of forbidden pairs.
struct Candidate {
  Labels labels;
  Cost cost = 0;
};

struct CycleOptions {
  const Labels* other = nullptr;  // To recombine with.
  double kicks = 0;               // Their work on each level, in passes over it.
  bool agglomerate = false;       // Only for a start in which every vertex is alone.
};

/// It keeps the number of clusters allowed. When the meter runs out, it returns what it has.
Candidate run_cycle(const SizedGraph& graph, const Objective& objective, Candidate start,
                    const CycleOptions& options, Random& random, Meter& meter);

}  // namespace cliquify
