// A clustering under the local search, and what each vertex would gain in each cluster.
#pragma once

#include "solve/local/sized_graph.hpp"

namespace cliquify {

class MovingClustering {
 public:
  struct Option {
    Index cluster;  // kNone for a new one.
    Cost gain;
  };
  /// A table of all gains pays only on a dense graph, and only over many passes.
  enum class Table { kNever, kIfDense };

  /// The work of its functions is counted on the meter.
  MovingClustering(const SizedGraph& graph, Table table, Meter& meter);

  /// Returns its cost.
  Cost load(const Labels& labels);
  /// The same where the cost is known.
  void assign(const Labels& labels);
  void place(Vertex v, Index cluster);

  [[nodiscard]] const Labels& labels() const { return label_; }
  [[nodiscard]] Index members(Index cluster) const { return clusters_[cluster].members; }
  [[nodiscard]] Index cluster_count() const { return used_; }
  [[nodiscard]] bool dense() const { return dense_; }
  /// Of a vertex's cluster, on average.
  [[nodiscard]] double typical_members() const;

  /// What v gains with the others in its cluster. Appends what it would gain in each cluster that it has a
  /// listed pair with, and in `also` unless that is kNone.
  Cost survey(Vertex v, Index also, std::vector<Option>& options);
  /// In a pass over a large graph: fetches into the cache what the surveys soon after v's will need.
  void look_ahead(Vertex v) const;
  /// What it gains by moving there.
  Cost gain_of_move(Vertex v, Index cluster);

 private:
  // Together, so that a survey misses the cache once for each cluster.
  struct Cluster {
    Cost size = 0;
    Cost bonus = 0;  // With the vertex that is being surveyed; 0 between surveys, like the next.
    Index links = 0;
    Index members = 0;
  };

  Cost survey_table(Vertex v, std::vector<Option>& options);
  void swap_ranks(Index cluster, Index rank);
  Cost* table_row(Index cluster) { return table_.data() + cluster * row_length_; }
  Cost* bonus_row(Vertex v) { return dense_bonus_.data() + v * row_length_; }

  const SizedGraph& graph_;
  Meter& meter_;

  Labels label_;
  std::vector<Cluster> clusters_;
  std::vector<Index> by_rank_;  // The clusters: those in use, and then the empty ones.
  std::vector<Index> rank_;
  Index used_ = 0;
  std::vector<Index> linked_;

  // On a dense graph, the bonus of each cluster for each vertex is kept, since moves are rarer than surveys.
  bool dense_;
  std::size_t row_length_;
  std::vector<Cost> dense_bonus_;
  std::vector<Cost> table_;
};

}  // namespace cliquify
