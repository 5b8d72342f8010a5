// The graph as the local search sees it, on any level. Each vertex has a *size*, and
//
//     gain(u, v) = bonus(u, v) + base * size(u) * size(v),
//
// where only listed pairs have a bonus. Contracting sets of vertices adds up sizes and bonuses, and keeps
// that form.
//
// To get from one partition into cliques to another, the search passes through clusterings that the ban
// forbids. So here a forbidden pair only has a high price.
#pragma once

#include "solve/gains/listed_gains.hpp"

namespace cliquify {

class SizedGraph {
 public:
  /// Shares the graph's rows.
  explicit SizedGraph(const ListedGains& graph);
  /// Of so many blocks. Throws Stopped.
  SizedGraph(const SizedGraph& finer, const Labels& block_of, Index blocks, Meter& meter);
  SizedGraph(const SizedGraph&) = delete;
  SizedGraph& operator=(const SizedGraph&) = delete;

  [[nodiscard]] Index vertex_count() const { return size32(begin_) - 1; }
  [[nodiscard]] std::size_t slot_count() const { return neighbours_.size(); }
  [[nodiscard]] Index degree(Vertex v) const { return static_cast<Index>(begin_[v + 1] - begin_[v]); }
  [[nodiscard]] std::span<const Vertex> neighbours(Vertex v) const {
    return neighbours_.subspan(begin_[v], degree(v));
  }
  [[nodiscard]] Cost size(Vertex v) const { return sizes_.empty() ? 1 : sizes_[v]; }
  [[nodiscard]] Cost base() const { return base_; }
  /// The cost if each vertex is a cluster.
  [[nodiscard]] Cost cost_apart() const { return cost_apart_; }
  /// The work of visiting every vertex once.
  [[nodiscard]] double pass_work() const;

  /// Calls visit(v, bonus) for each listed pair of u.
  template <class Visit>
  void for_each_bonus(Vertex u, Visit visit) const {
    const Cost shift = shift_;
    if (values_.empty()) {
      for (const Vertex v : neighbours(u)) visit(v, shift);
      return;
    }
    const Cost* value = values_.data() + begin_[u];
    for (const Vertex v : neighbours(u)) visit(v, *value++ + shift);
  }
  /// Calls visit(v) for each of those whose gain is positive.
  template <class Visit>
  void for_each_friend(Vertex u, Visit visit) const {
    for_each_bonus(u, [&](Vertex v, Cost bonus) {
      if (bonus + base_ * size(u) * size(v) > 0) visit(v);
    });
  }

 private:
  std::vector<std::size_t> own_begin_;
  std::vector<Vertex> own_neighbours_;
  std::vector<Cost> own_values_;
  std::span<const std::size_t> begin_;
  std::span<const Vertex> neighbours_;
  Cost base_;
  Cost cost_apart_;
  // A bonus is the sum of these two, so that the weights of a large graph need no copy.
  std::span<const Cost> values_;  // In the order of the rows; empty on a plain graph.
  Cost shift_ = 0;
  std::vector<Cost> sizes_;  // Empty if all are 1.
};

}  // namespace cliquify
