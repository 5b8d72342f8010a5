// Improves a clustering of one level by moving its vertices. Only annealing has a unit of cost: everything
// else compares gains with each other.
#pragma once

#include "solve/local/moving_clustering.hpp"

namespace cliquify {

class VertexMoves {
 public:
  /// Of the objective, only the allowed numbers of clusters count.
  VertexMoves(const SizedGraph& graph, const Objective& objective, MovingClustering::Table table,
              Random& random, Meter& meter);

  void load(const Labels& labels) { cost_ = state_.load(labels); }
  void load(const Labels& labels, Cost cost) {
    state_.assign(labels);
    cost_ = cost;
  }
  [[nodiscard]] const MovingClustering& state() const { return state_; }
  [[nodiscard]] const Labels& labels() const { return state_.labels(); }
  /// With the price of forbidden pairs.
  [[nodiscard]] Cost cost() const { return cost_; }

  /// Gives each vertex its best move, and again whenever a neighbour has moved.
  void descend();
  /// Upsets a small neighbourhood, repairs it greedily, and keeps the result unless it is worse.
  void kick();
  /// The same, where the upset is to make these vertices a cluster.
  void try_cluster(std::span<const Vertex> members);

  /// Heat-bath moves: each option is taken with odds exp(gain / temperature). Returns how many vertices
  /// moved.
  Index sweep(double temperature);
  /// Dissolves all but so many of the largest clusters, and founds no more until it is called with kNone.
  void cap_clusters(Index most);

 private:
  using Option = MovingClustering::Option;  // Here its gain is over staying.

  [[nodiscard]] Index label(Vertex v) const { return state_.labels()[v]; }
  [[nodiscard]] bool is_hub(Vertex v) const { return graph_.degree(v) > hub_degree_; }
  void list_options(Vertex v);
  [[nodiscard]] Option best_option(bool sideways);
  void move(Vertex v, const Option& option);
  void force(Vertex v, Index cluster);
  /// The same, unless it is a hub.
  void push(Vertex v, Index cluster);
  void upset(Vertex v);
  void repair_or_undo(Cost before);

  const SizedGraph& graph_;
  const Objective& objective_;
  Random& random_;
  Meter& meter_;
  MovingClustering state_;
  Index most_clusters_ = objective_.max_clusters;
  Cost cost_ = 0;
  std::size_t hub_degree_;

  std::vector<Option> options_;
  std::vector<double> odds_;
  std::vector<std::pair<Vertex, Index>> undo_;
  std::vector<Vertex> queue_;
  std::vector<std::uint8_t> queued_;
  std::vector<std::uint8_t> marked_;  // All 0 between calls.
};

/// The vertices in a random order; but on a graph that outgrows the cache, as they lie in memory.
std::vector<Vertex> visiting_order(Index count, Random& random);

}  // namespace cliquify
