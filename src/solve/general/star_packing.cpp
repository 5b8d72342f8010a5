#include "solve/general/star_packing.hpp"

namespace cliquify {

Cost pack_stars(const Graph& graph, const Limits& limits) {
  const Index n = graph.vertex_count();
  std::vector<Vertex> centres = identity(n);
  std::stable_sort(centres.begin(), centres.end(),
                   [&](Vertex a, Vertex b) { return graph.degree(a) > graph.degree(b); });
  // Two vertices are a pair of a star exactly when both are in it, so no pair need be stored.
  std::vector<std::vector<Index>> stars_of(n);
  std::vector<Index> star_blocked;          // Holds the attempt in which a member of the star was taken,
  std::vector<Index> vertex_blocked(n, 0);  // or a neighbour of the vertex.
  Index attempt = 0;
  Cost edits = 0;
  Cost effort = 200 * graph.edge_count() + 10'000'000;
  std::vector<Vertex> waiting;
  std::vector<Vertex> leaves;
  const auto blocked = [&](Vertex v) {
    effort -= size32(stars_of[v]) + 1;
    return vertex_blocked[v] == attempt ||
           std::any_of(stars_of[v].begin(), stars_of[v].end(),
                       [&](Index star) { return star_blocked[star] == attempt; });
  };
  const auto take = [&](Vertex v) {
    for (const Index star : stars_of[v]) star_blocked[star] = attempt;
  };
  for (const Vertex centre : centres) {
    ++attempt;
    take(centre);
    waiting.assign(graph.neighbours(centre).begin(), graph.neighbours(centre).end());
    std::erase_if(waiting, blocked);
    std::stable_sort(waiting.begin(), waiting.end(),
                     [&](Vertex a, Vertex b) { return graph.degree(a) < graph.degree(b); });
    while (waiting.size() > 1) {
      if (effort < 0 || limits.expired()) return edits;
      ++attempt;
      leaves.clear();
      std::erase_if(waiting, [&](Vertex v) {
        if (blocked(v)) return false;
        take(v);
        for (const Vertex u : graph.neighbours(v)) vertex_blocked[u] = attempt;
        effort -= graph.degree(v);
        leaves.push_back(v);
        return true;
      });
      if (leaves.size() < 2) continue;
      edits += size32(leaves) - 1;
      leaves.push_back(centre);
      for (const Vertex v : leaves) stars_of[v].push_back(size32(star_blocked));
      star_blocked.push_back(0);
    }
  }
  return edits;
}

}  // namespace cliquify
