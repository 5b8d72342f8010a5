#include "solve/general/weighted.hpp"

namespace cliquify {

Weighted Weighted::from_graph(const Graph& graph, const Labels& groups, const Objective& objective) {
  const Index count = *std::max_element(groups.begin(), groups.end()) + 1;
  Weighted result{Square<Cost>(count, 0), objective.remove * graph.edge_count(), groups,
                  std::vector<Index>(count, 0)};
  for (const Index group : groups) ++result.weight[group];
  Square<Cost> edges(count, 0);
  graph.for_each_edge(
      [&](Vertex u, Vertex v) { edges.set(groups[u], groups[v], edges[groups[u]][groups[v]] + 1); });
  for (Index u = 0; u < count; ++u) {
    result.cost_apart -= objective.gain(edges[u][u], pairs_among(result.weight[u]));
    for (Index v = 0; v < u; ++v) {
      const Cost pairs = Cost{result.weight[u]} * result.weight[v];
      result.gain.set(
          u, v, objective.forbids(edges[u][v], pairs) ? kForbidden : objective.gain(edges[u][v], pairs));
    }
  }
  return result;
}

std::optional<Weighted> Weighted::merged(const Labels& groups) const {
  const Index count = *std::max_element(groups.begin(), groups.end()) + 1;
  Weighted result{Square<Cost>(count, 0), cost_apart, merged_into, std::vector<Index>(count, 0)};
  for (Index& vertex : result.merged_into) vertex = groups[vertex];
  for (Index u = 0; u < size(); ++u) {
    result.weight[groups[u]] += weight[u];
    for (Index v = 0; v < u; ++v) {
      const Cost own = gain[u][v];
      const Cost sum = result.gain[groups[u]][groups[v]];
      if (groups[u] != groups[v]) {
        result.gain.set(groups[u], groups[v],
                        own == kForbidden || sum == kForbidden ? kForbidden : sum + own);
      } else if (own == kForbidden) {
        return std::nullopt;
      } else {
        result.cost_apart -= own;
      }
    }
  }
  return result;
}

}  // namespace cliquify
