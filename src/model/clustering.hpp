// Clusterings as labels, and what the solvers minimise.
#pragma once

#include "model/basics.hpp"

namespace cliquify {

struct Edits {
  Cost insertions = 0;
  Cost deletions = 0;
};

/// A Problem, checked against one graph and put in the solvers' terms. A cluster *gains* `remove` for each
/// edge inside it and loses `insert` for each non-edge, so cost = remove * edges - total gain.
struct Objective {
  Cost insert = 1;  // If deletion_only, more than any clustering without insertions could save by one.
  Cost remove = 1;
  Index min_clusters = 1;
  Index max_clusters = kNone;
  bool deletion_only = false;

  [[nodiscard]] bool free() const { return min_clusters <= 1 && max_clusters == kNone; }
  [[nodiscard]] bool unit_ratio() const { return insert == remove && !deletion_only; }
  [[nodiscard]] bool allows(Index clusters) const {
    return min_clusters <= clusters && clusters <= max_clusters;
  }
  [[nodiscard]] Cost cost(const Edits& edits) const {
    return insert * edits.insertions + remove * edits.deletions;
  }
  /// What `pairs` pairs in one cluster gain, if `edges` of them are edges.
  [[nodiscard]] Cost gain(Cost edges, Cost pairs) const { return (remove + insert) * edges - insert * pairs; }
};

/// Throws on values that no graph allows.
void validate(const Problem& problem);
/// Also throws if the graph has too few vertices, or if a cost could overflow.
Objective make_objective(const Problem& problem, Index vertices, Cost edges);

/// Renumbers the labels 0, 1, ... in order of first use, and returns how many there are.
Index compact(Labels& labels);
Index count_clusters(Labels labels);
/// Clusters in order of first use, each in increasing order.
Clusters to_clusters(Labels labels);
/// Clusters by size, then by their first vertex in `order`; each in that order too.
Clusters largest_first(const Labels& labels, const std::vector<Vertex>& order);
/// For a partition of the vertices 0 to count - 1.
Labels to_labels(const Clusters& clusters, Index count);

}  // namespace cliquify
