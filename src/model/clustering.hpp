// Clusterings as labels.
#pragma once

#include "model/basics.hpp"

namespace cliquify {

/// Numbers of pairs; or on a weighted graph, the sums of their weights' magnitudes.
struct Edits {
  Cost insertions = 0;
  Cost deletions = 0;
  Cost bans = 0;  // The banned pairs that are joined. They count nowhere else.
};

/// Renumbers the labels 0, 1, ... in order of first use, and returns how many there are.
Index compact(Labels& labels);
/// The same for some of the labels of a larger clustering, which are all below `limit`.
Index compact(Labels& labels, std::size_t limit);
Index count_clusters(Labels labels);
/// Clusters in order of first use, each in increasing order.
Clusters to_clusters(Labels labels);
/// Clusters by size, then by their first vertex in `order`; each in that order too.
Clusters largest_first(const Labels& labels, const std::vector<Vertex>& order);
/// The smallest *regions* that are unions of clusters of both. Each can take either clustering by itself.
Labels common_regions(const Labels& one, const Labels& other);
/// Makes clusters of single vertices, from the last cluster backwards, until there are `least` in all.
void split_off_vertices(Clusters& clusters, Index least);
/// For a partition of the vertices 0 to count - 1.
Labels to_labels(const Clusters& clusters, Index count);

}  // namespace cliquify
