#include "solve/cut_lp/star_packing.hpp"

#include <algorithm>
#include <memory_resource>

#include "solve/cut_lp/tuning.hpp"

namespace cliquify {
namespace {

// A counting sort, so that it takes no time worth watching.
std::vector<Vertex> by_falling_degree(const Graph& graph) {
  const Index n = graph.vertex_count();
  std::vector<Index> next(n + 1, 0);
  for (Vertex v = 0; v < n; ++v) ++next[n - graph.degree(v)];
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<Vertex> order(n);
  for (Vertex v = 0; v < n; ++v) order[next[n - 1 - graph.degree(v)]++] = v;
  return order;
}

}  // namespace

Cost pack_stars(const Graph& graph, const Deadline& deadline, StarProof* proof) {
  const Index n = graph.vertex_count();
  // Two vertices are a pair of a star exactly when both are in it, so no pair need be stored.
  std::pmr::monotonic_buffer_resource arena;  // Freed at once, which matters at a time limit.
  std::pmr::vector<std::pmr::vector<Index>> stars_of(n, &arena);
  std::vector<Index> star_blocked;          // Holds the attempt in which a member of the star was taken,
  std::vector<Index> vertex_blocked(n, 0);  // or a neighbour of the vertex.
  Index attempt = 0;
  Cost edits = 0;
  Random random(0);
  Meter meter(deadline);
  const std::size_t most_work = lp_tuning::most_packing_work(graph);
  std::vector<Vertex> waiting;
  std::vector<Vertex> leaves;
  const auto blocked = [&](Vertex v) {
    meter.count(stars_of[v].size() + 1);
    return vertex_blocked[v] == attempt ||
           std::any_of(stars_of[v].begin(), stars_of[v].end(),
                       [&](Index star) { return star_blocked[star] == attempt; });
  };
  const auto take = [&](Vertex v) {
    for (const Index star : stars_of[v]) star_blocked[star] = attempt;
  };
  for (const Vertex centre : by_falling_degree(graph)) {
    ++attempt;
    take(centre);
    waiting.assign(graph.neighbours(centre).begin(), graph.neighbours(centre).end());
    std::erase_if(waiting, blocked);
    random.shuffle(waiting);  // In any fixed order, two hubs would want the same pairs of leaves.
    while (waiting.size() > 1) {
      if (meter.work() > most_work || meter.exhausted()) return edits;
      ++attempt;
      leaves.clear();
      for (std::size_t i = waiting.size(); i-- > 0 && leaves.size() + 1 < lp_tuning::kMaxCutVertices;) {
        const Vertex v = waiting[i];
        if (blocked(v)) continue;
        take(v);
        for (const Vertex u : graph.neighbours(v)) vertex_blocked[u] = attempt;
        meter.count(graph.degree(v));
        leaves.push_back(v);
        waiting[i] = waiting.back();
        waiting.pop_back();
      }
      if (leaves.size() < 2) continue;
      edits += size32(leaves) - 1;
      if (proof != nullptr) {
        proof->members.push_back(centre);
        proof->members.insert(proof->members.end(), leaves.begin(), leaves.end());
        proof->members.push_back(kNone);
      }
      leaves.push_back(centre);
      for (const Vertex v : leaves) stars_of[v].push_back(size32(star_blocked));
      star_blocked.push_back(0);
    }
  }
  return edits;
}

CutProof as_cuts(const StarProof& stars, Cost weight) {
  CutProof proof;
  Index size = 0;
  for (const Vertex v : stars.members) {
    if (v == kNone) {
      proof.cuts.push_back({weight, 1, std::exchange(size, 0)});
    } else {
      proof.vertices.push_back(v);
      ++size;
    }
  }
  return proof;
}

}  // namespace cliquify
