// Rules that decide pairs without branching. All need a free number of clusters.
#pragma once

#include "solve/base/limits.hpp"
#include "solve/cut_lp/relaxation.hpp"
#include "solve/gains/merged_graph.hpp"

namespace cliquify {

struct Decisions {
  std::vector<Edge> together;
  std::vector<Edge> apart;

  [[nodiscard]] bool empty() const { return together.empty() && apart.empty(); }
};

/// Groups the vertices that have the same closed neighbourhood: the paper's critical cliques. Every optimum
/// keeps each group together. Empty if they are too many for branch and cut.
std::optional<Labels> critical_cliques(const Graph& graph, Meter& meter);

/// The heavy-edge and heavy-non-edge rules of Böcker, Briesemeister and Klau. Some optimum agrees with all of
/// the result.
Decisions heavy_pairs(const MergedGraph& graph);

/// Reduced-cost fixing. Every clustering that costs less than `cost` agrees with all of the result. Needs
/// dual.cost_bound() < cost. O(n^3).
Decisions fix_by_reduced_costs(const MergedGraph& graph, const LpPairs& pairs, const Dual& dual, Cost cost,
                               const Limits& limits);

}  // namespace cliquify
