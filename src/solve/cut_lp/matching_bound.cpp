#include "solve/cut_lp/matching_bound.hpp"

#include <algorithm>

#include "solve/cut_lp/conflict_packing.hpp"

namespace cliquify {
namespace {

// Greedy cliques of forbidden pairs. Ban sets that do not overlap are found as they are.
Clusters find_ban_sets(const ListedGains& graph, Meter& meter) {
  Clusters sets;
  std::vector<bool> taken(graph.size(), false);
  std::vector<Index> bans_with_set(graph.size(), 0);
  const auto for_each_banned = [&](Vertex u, auto visit) {
    meter.spend(graph.listed().degree(u));
    graph.for_each_listed(u, [&](Vertex v, Cost gain) {
      if (!taken[v] && gain == kForbidden) visit(v);
    });
  };
  for (Vertex first = 0; first < graph.size(); ++first) {
    if (taken[first]) continue;
    std::vector<Vertex>& set = sets.emplace_back();
    const auto take = [&](Vertex u) {
      set.push_back(u);
      taken[u] = true;
      for_each_banned(u, [&](Vertex v) { ++bans_with_set[v]; });
    };
    take(first);
    for_each_banned(first, [&](Vertex v) {
      if (bans_with_set[v] == set.size()) take(v);
    });
    for (const Vertex u : set) for_each_banned(u, [&](Vertex v) { bans_with_set[v] = 0; });
  }
  return sets;
}

// A *fan* is the gaining pairs of a vertex with one set.
struct Fans {
  struct Fan {
    Vertex centre;
    Index set;
    Index size;
    std::size_t first;  // Among the pairs.
  };

  Fans(const ListedGains& graph, const Capacities& capacities, const Labels& set_of, Meter& meter) {
    std::vector<Edge> sets_and_pairs;
    for (Vertex u = 0; u < graph.size(); ++u) {
      meter.spend(graph.listed().degree(u));
      sets_and_pairs.clear();
      for (Index i = 0; i < graph.listed().degree(u); ++i) {
        const Index pair = capacities.pair(u, i);
        if (capacities.left[pair] > 0)
          sets_and_pairs.emplace_back(set_of[graph.listed().neighbours(u)[i]], pair);
      }
      std::ranges::sort(sets_and_pairs);
      for (const auto& [set, pair] : sets_and_pairs) {
        if (fans.empty() || fans.back().centre != u || fans.back().set != set)
          fans.push_back({u, set, 0, pairs.size()});
        ++fans.back().size;
        pairs.push_back(pair);
      }
    }
    std::erase_if(fans, [](const Fan& fan) { return fan.size < 2; });
    // Where two sets have one size, all the centres must come from the same one.
    std::ranges::stable_sort(fans, std::greater(), [](const Fan& fan) { return Edge(fan.size, fan.set); });
  }

  std::vector<Fan> fans;  // Widest first.
  std::vector<Index> pairs;
};

Cost cover_by_prices(const ListedGains& graph, Meter& meter, MatchingProof& proof) {
  if (proof.sets.empty()) proof.sets = find_ban_sets(graph, meter);
  Labels set_of(graph.size());
  for (Index set = 0; set < proof.sets.size(); ++set) {
    for (const Vertex v : proof.sets[set]) set_of[v] = set;
  }
  Capacities capacities(graph, meter);
  const Fans all(graph, capacities, set_of, meter);
  Cost bound = 0;
  for (const Fans::Fan& fan : all.fans) {
    meter.spend(fan.size);
    const auto pairs = std::span(all.pairs).subspan(fan.first, fan.size);
    // A price pays as long as it covers two pairs.
    Cost greatest = 0;
    Cost price = 0;
    for (const Index pair : pairs) {
      price = std::max(price, std::min(greatest, capacities.left[pair]));
      greatest = std::max(greatest, capacities.left[pair]);
    }
    if (price == 0) continue;
    proof.prices.push_back({fan.centre, fan.set, price});
    bound -= price;
    for (const Index pair : pairs) {
      const Cost covered = std::min(price, capacities.left[pair]);
      capacities.left[pair] -= covered;
      bound += covered;
    }
  }
  return bound;
}

}  // namespace

void bound_by_matchings(const ListedGains& graph, const Deadline& deadline, Incumbent& best, Clusters sets) {
  try {
    Meter meter(deadline);
    MatchingProof proof{std::move(sets), {}};
    const Cost bound = cover_by_prices(graph, meter, proof);
    best.prove(bound, std::move(proof));
  } catch (const Stopped&) {
    return;
  }
}

}  // namespace cliquify
