#include "solve/general/weighted.hpp"

namespace cliquify {

Weighted::Weighted(Index vertices, Cost own_cost_apart, float own_unit)
    : gain(vertices, 0),
      cost_apart(own_cost_apart),
      merged_into(identity(vertices)),
      weight(vertices, 1),
      unit(own_unit) {}

Weighted Weighted::from_graph(const Graph& graph, const Labels& groups, const Objective& objective) {
  const Index count = *std::max_element(groups.begin(), groups.end()) + 1;
  Weighted result(count, objective.remove * graph.edge_count(),
                  static_cast<float>(objective.cheapest_edit()));
  result.merged_into = groups;
  result.weight.assign(count, 0);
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
  Weighted result(count, cost_apart, unit);
  result.merged_into = merged_into;
  result.weight.assign(count, 0);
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

void Weighted::for_each_gaining(const std::function<void(Index, Index, Cost)>& visit) const {
  for (Index u = 0; u < size(); ++u) {
    for (Index v = 0; v < u; ++v) {
      if (gain[u][v] > 0) visit(u, v, gain[u][v]);
    }
  }
}

}  // namespace cliquify
