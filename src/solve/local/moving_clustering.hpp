// A clustering under the local search, and what each vertex would gain in each cluster.
//
// To get from one partition into cliques to another, the search passes through clusterings that the ban
// forbids. So here a forbidden pair only has a high price.
#pragma once

#include "solve/gains/listed_gains.hpp"

namespace cliquify {

class MovingClustering {
 public:
  struct Option {
    Index cluster;  // kNone for a new one.
    Cost gain;
  };

  /// The work of its functions is counted on the meter.
  MovingClustering(const ListedGains& graph, Meter& meter);

  /// Returns its cost.
  Cost load(const Labels& labels);
  void place(Vertex v, Index cluster);

  [[nodiscard]] const Labels& labels() const { return label_; }
  [[nodiscard]] Index size(Index cluster) const { return size_[cluster]; }
  [[nodiscard]] Index cluster_count() const { return used_; }
  [[nodiscard]] bool dense() const { return dense_; }
  /// Of a vertex's cluster, on average.
  [[nodiscard]] double typical_size() const;

  /// What v gains with the others in its cluster. Appends what it would gain in each cluster that it has a
  /// listed pair with, and in `also` unless that is kNone.
  Cost survey(Vertex v, Index also, std::vector<Option>& options);
  /// In a pass over a large graph: fetches into the cache what the surveys soon after v's will need.
  void look_ahead(Vertex v) const;
  /// What it gains by moving there.
  Cost gain_of_move(Vertex v, Index cluster);

  /// The price of an unlisted pair, and what each listed pair of u gains beyond that: visit(v, bonus).
  [[nodiscard]] Cost base() const { return base_; }
  template <class Visit>
  void for_each_bonus(Vertex u, Visit visit) const {
    const std::span<const Vertex> row = listed_.neighbours(u);
    if (bonus_.empty()) {
      for (const Vertex v : row) visit(v, edge_bonus_);
      return;
    }
    const Cost* bonus = bonus_.data() + listed_.first_slot(u);
    for (const Vertex v : row) visit(v, *bonus++);
  }

 private:
  void list_bonuses(const ListedGains& graph);
  Cost survey_table(Vertex v, std::vector<Option>& options);
  void swap_ranks(Index cluster, Index rank);
  Cost* table_row(Index cluster) { return table_.data() + cluster * row_length_; }
  Cost* bonus_row(Vertex v) { return dense_bonus_.data() + v * row_length_; }

  const Graph& listed_;
  Meter& meter_;
  Cost total_gain_;
  Cost base_;
  Cost edge_bonus_;          // On a plain graph,
  std::vector<Cost> bonus_;  // and on a weighted one, in the order of the rows.

  Labels label_;
  std::vector<Index> size_;     // By cluster.
  std::vector<Index> by_rank_;  // The clusters: those in use, and then the empty ones.
  std::vector<Index> rank_;
  Index used_ = 0;

  // On a dense graph, the bonus of each cluster for each vertex is kept, since moves are rarer than surveys.
  bool dense_;
  std::size_t row_length_;
  std::vector<Cost> dense_bonus_;
  std::vector<Cost> table_;
  // Otherwise a survey adds it up here. By cluster, and all 0 between calls.
  std::vector<Index> links_;
  std::vector<Cost> sums_;
  std::vector<Index> linked_;
};

}  // namespace cliquify
