#include "check/edits.hpp"

#include <algorithm>

namespace cliquify {

void for_each_edit(const InstanceData& instance, const Clusters& clusters,
                   const std::function<void(const Edit&)>& visit) {
  const Graph graph = to_graph(instance.shape);
  const Labels labels = to_labels(clusters, graph.vertex_count());
  const std::vector<Vertex> order = instance.by_key();
  const std::vector<Index> rank = inverse(order);
  std::vector<const std::vector<Vertex>*> cluster_of(order.size());
  for (const auto& cluster : clusters) cluster_of[labels[cluster[0]]] = &cluster;
  std::vector<Vertex> neighbour_of(order.size(), kNone);
  const auto* weighted = std::get_if<SignedGraph>(&instance.shape);
  const auto repels = [&](Vertex u, Vertex v) {
    return neighbour_of[v] != u && (weighted == nullptr || weighted->weight(u, v) < 0);
  };
  std::vector<Index> others;  // By rank.
  for (const Vertex u : order) {
    others.clear();
    for (const Vertex v : graph.neighbours(u)) {
      neighbour_of[v] = u;
      if (rank[v] > rank[u] && labels[v] != labels[u]) others.push_back(rank[v]);
    }
    for (const Vertex v : *cluster_of[labels[u]]) {
      if (rank[v] > rank[u] && repels(u, v)) others.push_back(rank[v]);
    }
    std::ranges::sort(others);
    for (const Index other : others) visit({u, order[other], labels[u] == labels[order[other]]});
  }
}

}  // namespace cliquify
