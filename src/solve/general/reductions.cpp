#include "solve/general/reductions.hpp"

#include <unordered_map>

#include "solve/general/tuning.hpp"

namespace cliquify {

Labels critical_cliques(const Graph& graph, Meter& meter) {
  const auto twins = [&](Vertex u, Vertex v) {
    const auto theirs = graph.neighbours(v);
    auto other = theirs.begin();
    return graph.degree(u) == graph.degree(v) && graph.adjacent(u, v) &&
           std::ranges::all_of(graph.neighbours(u), [&](Vertex w) {
             other += other != theirs.end() && *other == u ? 1 : 0;
             return w == v || *other++ == w;
           });
  };
  Labels groups(graph.vertex_count());
  std::unordered_map<std::uint64_t, Vertex> first;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    meter.spend(graph.degree(v));
    if (first.size() > general_tuning::kMaxMergedVertices) throw Stopped{StopReason::kSize};
    std::uint64_t sum = mix(v);
    for (const Vertex u : graph.neighbours(v)) sum += mix(u);
    const Vertex candidate = first.try_emplace(sum, v).first->second;
    groups[v] = twins(candidate, v) ? candidate : v;
  }
  compact(groups);
  return groups;
}

Decisions heavy_pairs(const Weighted& graph) {
  const Index n = graph.size();
  std::vector<Cost> pull(n, 0);  // The sum of a vertex's positive gains,
  std::vector<Cost> push(n, 0);  // and of its losses.
  for (Index u = 0; u < n; ++u) {
    for (const Cost gain : std::span(graph.gain[u], n)) {
      pull[u] += std::max<Cost>(gain, 0);
      push[u] = std::min(kMaxCost, push[u] - std::clamp<Cost>(gain, -kMaxCost, 0));
    }
  }
  Decisions decisions;
  std::vector<bool> merged(n, false);  // The sums hold for a vertex only until it is merged.
  for (Index u = 0; u < n; ++u) {
    for (Index v = 0; v < n; ++v) {
      const Cost gain = graph.gain[u][v];
      if (gain == kForbidden || u == v) continue;
      // Either u can follow v into any cluster, or the two can leave theirs together.
      if (gain > 0 && !merged[u] && !merged[v] &&
          gain >= pull[u] - gain + std::min(push[u], pull[v] - gain)) {
        decisions.together.emplace_back(u, v);
        merged[u] = merged[v] = true;
      } else if (-gain >= pull[u]) {
        decisions.apart.emplace_back(u, v);  // u does as well alone as with v.
      }
    }
  }
  if (!decisions.together.empty()) decisions.apart.clear();  // Each kind is proved without the other.
  return decisions;
}

// Deciding a pair uv also forces a loss at each third vertex w whose residuals to u and v disagree with it.
Decisions fix_by_bound(const Residual& residual, Cost cost, Meter& meter) {
  const Index n = residual.gain.size();
  const Wide slack = residual.slack(cost);
  // Rounded towards zero to 16 bits, so that the loop over w is a vector loop on any processor.
  constexpr Cost kLargest = 30'000;
  const auto step = static_cast<Cost>(slack / (kLargest - 1) + 1);
  const auto allowed = static_cast<int>(slack / step);
  Square<std::int16_t> coarse(n, 0);
  for (Index u = 0; u < n; ++u) {
    for (Index v = 0; v < u; ++v) {
      const Cost gain = residual.gain[u][v];
      coarse.set(u, v,
                 static_cast<std::int16_t>(
                     gain == kForbidden ? -kLargest : std::clamp(gain / step, -kLargest, kLargest)));
    }
  }
  Decisions decisions;
  for (Index u = 0; u < n; ++u) {
    meter.spend(std::size_t{u} * n);
    const std::int16_t* a = coarse[u];
    for (Index v = 0; v < u; ++v) {
      if (residual.gain[u][v] == kForbidden) continue;
      const std::int16_t* b = coarse[v];
      int if_apart = std::max(0, +a[v]);
      int if_together = std::max(0, -a[v]);
      for (Index w = 0; w < n; ++w) {
        const std::int16_t low = std::min(a[w], b[w]);
        const std::int16_t high = std::max(a[w], b[w]);
        if_apart += std::max<std::int16_t>(low, 0);
        if_together += std::max<std::int16_t>(std::min(high, static_cast<std::int16_t>(-low)), 0);
      }
      if (if_apart > allowed) decisions.together.emplace_back(u, v);
      if (if_together > allowed) decisions.apart.emplace_back(u, v);
    }
  }
  return decisions;
}

}  // namespace cliquify
