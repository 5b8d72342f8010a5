#include "model/clustering.hpp"

#include <algorithm>

namespace cliquify {

void validate(const Problem& problem) {
  if (problem.insert_cost < 1 || problem.delete_cost < 1) throw Error("edit costs must be positive integers");
  if (problem.clusters == 0U || problem.max_clusters == 0U) {
    throw Error("the number of clusters must be at least 1");
  }
  if (problem.clusters && problem.max_clusters) throw Error("give --clusters or --max-clusters, not both");
}

Objective make_objective(const Problem& problem, Index vertices, Cost edges) {
  validate(problem);
  Objective objective{.insert = problem.insert_cost,
                      .remove = problem.delete_cost,
                      .deletion_only = problem.deletion_only};
  if (problem.clusters) {
    if (*problem.clusters > vertices) {
      throw Error("cannot make " + std::to_string(*problem.clusters) + " clusters of " +
                  std::to_string(vertices) + " vertices");
    }
    objective.min_clusters = objective.max_clusters = static_cast<Index>(*problem.clusters);
  } else if (problem.max_clusters && *problem.max_clusters < vertices) {
    objective.max_clusters = static_cast<Index>(*problem.max_clusters);
  }
  Wide insert = objective.insert;
  // With p free, a vertex with a non-neighbour in its cluster can leave for fewer than n deletions.
  if (problem.deletion_only) insert = Wide{objective.remove} * (objective.free() ? vertices : edges) + 1;
  const Wide worst = (insert + objective.remove);
  if (worst > kMaxCost / std::max<Cost>(1, Cost{vertices} * vertices)) {
    throw Error("with these edit costs, a total could overflow 64 bits");
  }
  objective.insert = static_cast<Cost>(insert);
  return objective;
}

Index compact(Labels& labels) {
  std::vector<Index> renamed(labels.size(), kNone);
  Index count = 0;
  for (Index& label : labels) {
    if (renamed[label] == kNone) renamed[label] = count++;
    label = renamed[label];
  }
  return count;
}

Index count_clusters(Labels labels) { return compact(labels); }

Clusters to_clusters(Labels labels) {
  Clusters clusters(compact(labels));
  for (Vertex v = 0; v < labels.size(); ++v) clusters[labels[v]].push_back(v);
  return clusters;
}

Labels to_labels(const Clusters& clusters, Index count) {
  Labels labels(count);
  for (const auto& cluster : clusters) {
    for (const Vertex v : cluster) labels[v] = cluster[0];
  }
  return labels;
}

}  // namespace cliquify
