#include "solve/gains/merged_graph.hpp"

#include <algorithm>
#include <cassert>

#include "solve/gains/tuning.hpp"

namespace cliquify {
namespace {

Cost sum_of_gains(Cost one, Cost other) {
  return one == kForbidden || other == kForbidden ? kForbidden : one + other;
}

}  // namespace

MergedGraph::MergedGraph(Index vertices, Cost own_cost_apart, float own_unit)
    : gain(vertices, 0),
      cost_apart(own_cost_apart),
      merged_into(identity(vertices)),
      members(vertices, 1),
      unit(own_unit) {}

MergedGraph MergedGraph::from_graph(const ListedGains& graph, const Labels& groups) {
  const Index count = *std::max_element(groups.begin(), groups.end()) + 1;
  MergedGraph result(count, graph.total_gain(), static_cast<float>(graph.typical_edit()));
  result.merged_into = groups;
  result.sparse = graph.mostly_neutral();
  result.members.assign(count, 0);
  for (const Index group : groups) ++result.members[group];
  std::vector<Cost> size(count, 0);
  // The products of sizes, over the pairs between two groups that are not listed.
  Square<Cost> unlisted(count, 0);
  for (Vertex v = 0; v < groups.size(); ++v) {
    unlisted.set(groups[v], groups[v],
                 unlisted[groups[v]][groups[v]] + size[groups[v]] * graph.vertex_size(v));
    size[groups[v]] += graph.vertex_size(v);
  }
  for (Index u = 0; u < count; ++u) {
    for (Index v = 0; v < u; ++v) unlisted.set(u, v, size[u] * size[v]);
  }
  for (Vertex u = 0; u < groups.size(); ++u) {
    graph.for_each_listed(u, [&](Vertex v, Cost gain) {
      if (u > v) return;
      unlisted.set(groups[u], groups[v],
                   unlisted[groups[u]][groups[v]] - graph.vertex_size(u) * graph.vertex_size(v));
      result.gain.set(groups[u], groups[v], sum_of_gains(result.gain[groups[u]][groups[v]], gain));
    });
  }
  for (Index u = 0; u < count; ++u) {
    for (Index v = 0; v <= u; ++v)
      result.gain.set(u, v, sum_of_gains(result.gain[u][v], graph.unlisted(unlisted[u][v])));
    assert(result.gain[u][u] != kForbidden);
    result.cost_apart -= result.gain[u][u];
    result.gain.set(u, u, 0);
  }
  return result;
}

std::optional<MergedGraph> MergedGraph::merged(const Labels& groups) const {
  const Index count = *std::max_element(groups.begin(), groups.end()) + 1;
  MergedGraph result(count, cost_apart, unit);
  result.merged_into = merged_into;
  result.sparse = sparse;
  result.members.assign(count, 0);
  for (Index& vertex : result.merged_into) vertex = groups[vertex];
  for (Index u = 0; u < size(); ++u) {
    result.members[groups[u]] += members[u];
    for (Index v = 0; v < u; ++v) {
      const Cost own = gain[u][v];
      const Cost sum = result.gain[groups[u]][groups[v]];
      if (groups[u] != groups[v]) {
        result.gain.set(groups[u], groups[v], sum_of_gains(sum, own));
      } else if (own == kForbidden) {
        return std::nullopt;
      } else {
        result.cost_apart -= own;
      }
    }
  }
  return result;
}

Cost MergedGraph::largest() const {
  Cost most = 0;
  for (Index u = 0; u < size(); ++u) {
    for (const Cost own : std::span(gain[u], u)) most = std::max(most, own == kForbidden ? 0 : std::abs(own));
  }
  return most;
}

// Neutral pairs add nothing in a merge, so where they are many, sizes say little.
float MergedGraph::magnitude(Index u, Index v) const {
  if (!sparse) return unit * static_cast<float>(members[u]) * static_cast<float>(members[v]);
  return gains_tuning::kNeutralCaution * (unit + std::abs(static_cast<float>(gain[u][v])));
}

bool MergedGraph::mostly_neutral() const {
  if (!sparse) return false;
  Cost neutral = 0;
  for (Index u = 0; u < size(); ++u) neutral += std::count(gain[u], gain[u] + u, 0);
  return gains_tuning::kNeutralPart * (pairs_among(size()) - neutral) < pairs_among(size());
}

std::vector<Edge> MergedGraph::losing_pairs() const {
  std::vector<Edge> pairs;
  for (Index u = 0; u < size(); ++u) {
    for (Index v = 0; v < u; ++v) {
      if (gain[u][v] < 0) pairs.emplace_back(u, v);
    }
  }
  return pairs;
}

void MergedGraph::for_each_gaining(const std::function<void(Index, Index, Cost)>& visit) const {
  for (Index u = 0; u < size(); ++u) {
    for (Index v = 0; v < u; ++v) {
      if (gain[u][v] > 0) visit(u, v, gain[u][v]);
    }
  }
}

}  // namespace cliquify
