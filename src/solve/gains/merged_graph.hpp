// A graph as a matrix: merged vertices, and what each pair of them gains in one cluster.
#pragma once

#include "solve/gains/listed_gains.hpp"

namespace cliquify {

/// A symmetric matrix, stored whole so that rows can be scanned.
template <class T>
class Square {
 public:
  Square() = default;
  Square(Index size, T value) : size_(size), cells_(std::size_t{size} * size, value) {}

  [[nodiscard]] Index size() const { return size_; }
  [[nodiscard]] const T* operator[](Index row) const { return &cells_[std::size_t{row} * size_]; }
  void set(Index u, Index v, T value) {
    cells_[std::size_t{u} * size_ + v] = cells_[std::size_t{v} * size_ + u] = value;
  }

 private:
  Index size_ = 0;
  std::vector<T> cells_;
};

struct MergedGraph final : PairGains {
  /// No pair gains or loses yet, and no vertex is merged. `own_unit` is about what an edit costs.
  MergedGraph(Index vertices, Cost own_cost_apart, float own_unit);
  /// Merges each group of `groups` (numbered from 0, with no gap) into one vertex. None may hold a forbidden
  /// pair.
  static MergedGraph from_graph(const ListedGains& graph, const Labels& groups);

  /// The same for this graph's vertices. Empty if a group holds a forbidden pair.
  [[nodiscard]] std::optional<MergedGraph> merged(const Labels& groups) const;

  [[nodiscard]] Index size() const override { return gain.size(); }
  [[nodiscard]] Cost all_apart() const override { return cost_apart; }
  [[nodiscard]] Cost between(Index u, Index v) const override { return gain[u][v]; }
  [[nodiscard]] Cost largest() const override;
  void for_each_gaining(const std::function<void(Index, Index, Cost)>& visit) const override;
  [[nodiscard]] bool mostly_neutral() const override;
  [[nodiscard]] std::vector<Edge> losing_pairs() const override;
  [[nodiscard]] float magnitude(Index u, Index v) const override;

  Square<Cost> gain;           // 0 on the diagonal.
  Cost cost_apart = 0;         // The cost if each vertex is a cluster.
  Labels merged_into;          // For each vertex of the graph.
  std::vector<Index> members;  // How many of them each vertex stands for.
  float unit;
  bool sparse = false;  // Most pairs of the graph were neutral.
};

}  // namespace cliquify
