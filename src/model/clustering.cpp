#include "model/clustering.hpp"

#include <algorithm>

namespace cliquify {
namespace {

// Puts vertices[i] in the cluster at position[labels[i]]. A counting sort first, so that each cluster is
// allocated once.
Clusters in_given_order(Labels& labels, const std::vector<Index>& position,
                        const std::vector<Vertex>& vertices) {
  for (Index& label : labels) label = position[label];
  std::vector<Index> next(position.size() + 1, 0);
  for (const Index label : labels) ++next[label + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<Vertex> sorted(labels.size());
  for (Index i = 0; i < labels.size(); ++i) sorted[next[labels[i]]++] = vertices[i];
  Clusters clusters(position.size());
  for (Index c = 0; c < clusters.size(); ++c)
    clusters[c].assign(sorted.begin() + (c > 0 ? next[c - 1] : 0), sorted.begin() + next[c]);
  return clusters;
}

}  // namespace

void validate(const Problem& problem) {
  if (problem.insert_cost < 1 || problem.delete_cost < 1) throw Error("edit costs must be positive integers");
  if (problem.clusters == 0U || problem.max_clusters == 0U) {
    throw Error("the number of clusters must be at least 1");
  }
  if (problem.clusters && problem.max_clusters) throw Error("give --clusters or --max-clusters, not both");
}

Objective make_objective(const Problem& problem, Index vertices, Cost edges) {
  validate(problem);
  Objective objective{
      .insert = problem.insert_cost, .remove = problem.delete_cost, .deletion_only = problem.deletion_only};
  if (problem.clusters) {
    if (*problem.clusters > vertices) {
      throw Error("cannot make " + std::to_string(*problem.clusters) + " clusters of " +
                  std::to_string(vertices) + " vertices");
    }
    objective.min_clusters = objective.max_clusters = static_cast<Index>(*problem.clusters);
  } else if (problem.max_clusters && *problem.max_clusters < vertices) {
    objective.max_clusters = static_cast<Index>(*problem.max_clusters);
  }
  const Wide most = kMaxCost / std::max<Cost>(1, Cost{vertices} * vertices) - objective.remove;
  Wide insert = objective.insert;
  if (problem.deletion_only && objective.free()) {
    // A vertex with a non-neighbour in its cluster can leave for fewer than n deletions. Where that much
    // would overflow, less will do: bounds only get weaker, and no solver keeps a clustering with an
    // insertion.
    insert = std::min(Wide{objective.remove} * vertices + 1, std::max<Wide>(most, objective.remove));
  } else if (problem.deletion_only) {
    insert = Wide{objective.remove} * edges + 1;
  }
  if (insert > most) throw Error("with these edit costs, a total could overflow 64 bits");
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
  const Index count = compact(labels);
  return in_given_order(labels, identity(count), identity(labels.size()));
}

Clusters largest_first(const Labels& labels, const std::vector<Vertex>& order) {
  Labels ranked(labels.size());
  for (Index i = 0; i < order.size(); ++i) ranked[i] = labels[order[i]];
  std::vector<Index> size(compact(ranked), 0);
  for (const Index label : ranked) ++size[label];
  std::vector<Index> larger(size.empty() ? 0 : *std::max_element(size.begin(), size.end()) + 1, 0);
  for (const Index s : size) ++larger[s - 1];
  std::partial_sum(larger.rbegin(), larger.rend(), larger.rbegin());
  std::vector<Index> position(size.size());
  for (Index label = 0; label < size.size(); ++label) position[label] = larger[size[label]]++;
  return in_given_order(ranked, position, order);
}

Labels to_labels(const Clusters& clusters, Index count) {
  Labels labels(count);
  for (const auto& cluster : clusters) {
    for (const Vertex v : cluster) labels[v] = cluster[0];
  }
  return labels;
}

}  // namespace cliquify
