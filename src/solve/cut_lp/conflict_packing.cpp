#include "solve/cut_lp/conflict_packing.hpp"

#include <algorithm>

namespace cliquify {

Capacities::Capacities(const ListedGains& graph, Meter& meter)
    : listed_(graph.listed()), pair_of_(listed_.all_neighbours().size()) {
  left.reserve(listed_.edge_count());
  // Rows are sorted, so a vertex's lower neighbours come in the order in which they are met here.
  std::vector<std::size_t> next_slot(listed_.first_slots().begin(), listed_.first_slots().end());
  for (Vertex u = 0; u < graph.size(); ++u) {
    meter.spend(listed_.degree(u));
    graph.for_each_listed(u, [&](Vertex v, Cost gain) {
      if (v < u) return;
      pair_of_[next_slot[u]++] = pair_of_[next_slot[v]++] = size32(left);
      left.push_back(std::max(gain, -kMaxCost));
    });
  }
}

Index Capacities::pair_between(Vertex u, Vertex v) const {
  const std::span<const Vertex> row = listed_.neighbours(u);
  return pair(u, static_cast<Index>(std::ranges::lower_bound(row, v) - row.begin()));
}

}  // namespace cliquify
