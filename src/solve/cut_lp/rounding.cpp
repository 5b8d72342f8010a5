#include "solve/cut_lp/rounding.hpp"

#include <queue>

#include "solve/cut_lp/support_graph.hpp"

namespace cliquify {

Labels round_values(const LpPairs& pairs, Random& random) {
  constexpr float kRadius = 0.5;
  Meter meter;
  const SupportGraph support(pairs, meter);
  Labels leader(pairs.vertex_count(), kNone);
  std::vector<float> distance(leader.size(), kRadius);
  std::vector<Index> order = identity(leader.size());
  random.shuffle(order);
  using Reached = std::pair<float, Index>;
  std::priority_queue<Reached, std::vector<Reached>, std::greater<>> nearest;
  for (const Index centre : order) {
    for (nearest.emplace(0, centre); !nearest.empty();) {
      const auto [so_far, u] = nearest.top();
      nearest.pop();
      if (leader[u] != kNone) continue;
      leader[u] = centre;
      for (const auto& [v, pair] : support.all(u)) {
        const float further = so_far + 1 - pairs.proximal[pair];
        if (leader[v] == kNone && further < distance[v]) nearest.emplace(distance[v] = further, v);
      }
    }
  }
  return leader;
}

}  // namespace cliquify
