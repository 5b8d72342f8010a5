// The ban sets, as a graph of some of the units sees them. They are never held pair by pair.
#pragma once

#include "model/constraints.hpp"
#include "model/objective.hpp"
#include "model/signed_graph.hpp"

namespace cliquify {

class BanSets {
 public:
  /// For a graph that has none.
  BanSets() = default;
  /// Vertex i of the graph is the unit unit_of[i].
  BanSets(const Units& units, std::vector<Index> unit_of) : units_(&units), unit_of_(std::move(unit_of)) {}

  /// For each cluster and ban set that share two vertices or more, those vertices, in the given order of all.
  [[nodiscard]] Clusters clashes(const Labels& labels, const std::vector<Vertex>& order) const;

  /// A clustering like this one that breaks no ban. The earliest vertices in `order` stay where they are. It
  /// has an allowed number of clusters if a greedy placement gets there, which it does unless ban sets
  /// overlap.
  [[nodiscard]] Labels mended(const Labels& labels, const std::vector<Vertex>& order,
                              const Objective& objective) const;

  /// Builds the clusters that have a clash anew from their gaining pairs, heaviest first, and passes over
  /// each that would break a ban. `blocking` gets those bans. They are few, and they are the ones that the
  /// graph presses on.
  [[nodiscard]] Labels regrown(const SignedGraph& graph, const Labels& labels, const Clusters& found_clashes,
                               std::vector<Edge>& blocking) const;

  /// Each of the first so many vertices in the largest of its sets, or else by itself.
  [[nodiscard]] Clusters disjoint_sets(Index count) const;

 private:
  [[nodiscard]] std::span<const Index> sets(Vertex v) const {
    return units_ == nullptr ? std::span<const Index>() : units_->sets(unit_of_[v]);
  }
  [[nodiscard]] Clusters without_clashes(const Clusters& clusters) const;
  void reduce_count(Clusters& clusters, Index most) const;

  const Units* units_ = nullptr;
  std::vector<Index> unit_of_;
};

}  // namespace cliquify
