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

/// Each vertex's group, numbered from 0, if these pairs are merged.
Labels groups_after(const std::vector<Edge>& together, Index vertices);

/// Groups the vertices that have the same closed neighbourhood: the paper's critical cliques. Every optimum
/// keeps each group together.
Labels critical_cliques(const Graph& graph, Meter& meter);

/// The heavy-edge and heavy-non-edge rules of Böcker, Briesemeister and Klau. Some optimum agrees with all of
/// the result.
Decisions heavy_pairs(const MergedGraph& graph);

/// A *pendant* gains with one vertex, its hub, and all its other pairs are as if unlisted. Among those of one
/// size, an optimum takes the ones that gain most, and only while the next gains more than it loses with
/// those before it.
struct Pendants {
  Index hub;
  std::vector<Index> by_gain;  // Falling.
  std::size_t joining;         // Some optimum keeps all after so many apart from the hub.
};
std::vector<Pendants> crowded_pendants(const MergedGraph& graph);

/// The pairs that a symmetry maps onto a gaining pair, as two sets of vertices that can change places within
/// their set. If a clustering joins any of those pairs, one of the same cost joins the first of each (orbital
/// branching).
struct Orbit {
  std::vector<Index> first;
  std::vector<Index> second;

  [[nodiscard]] std::vector<Edge> pairs() const;
};
Orbit orbit_of(const MergedGraph& graph, const Edge& pair);

/// Reduced-cost fixing. Every clustering that costs less than `cost` agrees with all of the result. Needs
/// dual.cost_bound() < cost. O(n^3) on a matrix; on a list, each pair goes by its own residual alone.
Decisions fix_by_reduced_costs(const MergedGraph& graph, const LpPairs& pairs, const Dual& dual, Cost cost,
                               const Limits& limits);

}  // namespace cliquify
