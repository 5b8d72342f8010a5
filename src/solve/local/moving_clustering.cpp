#include "solve/local/moving_clustering.hpp"

#include <algorithm>

#include "solve/base/thresholds.hpp"
#include "solve/gains/vector_loops.hpp"
#include "solve/local/tuning.hpp"

namespace cliquify {
namespace {

bool is_dense(const SizedGraph& graph) {
  const Cost n = graph.vertex_count();
  return n >= size_thresholds.least_for_table && n <= local_tuning::kMostForTable &&
         local_tuning::kTableDensity * static_cast<Cost>(graph.slot_count()) >= n * n;
}

}  // namespace

MovingClustering::MovingClustering(const SizedGraph& graph, Table table, Meter& meter)
    : graph_(graph),
      meter_(meter),
      rank_(graph.vertex_count()),
      linked_(graph.vertex_count() + 1),
      dense_(table == Table::kIfDense && is_dense(graph)),
      row_length_(padded_length(graph.vertex_count())) {
  if (!dense_) return;
  dense_bonus_.assign(graph.vertex_count() * row_length_, 0);
  for (Vertex u = 0; u < graph.vertex_count(); ++u)
    graph.for_each_bonus(u, [row = bonus_row(u)](Vertex v, Cost bonus) { row[v] = bonus; });
}

void MovingClustering::assign(const Labels& labels) {
  label_ = labels;
  clusters_.assign(labels.size(), {});
  for (Vertex v = 0; v < labels.size(); ++v) {
    clusters_[labels[v]].size += graph_.size(v);
    ++clusters_[labels[v]].members;
  }
  by_rank_ = identity(labels.size());
  used_ = static_cast<Index>(
      std::partition(by_rank_.begin(), by_rank_.end(), [&](Index c) { return members(c) > 0; }) -
      by_rank_.begin());
  for (Index rank = 0; rank < by_rank_.size(); ++rank) rank_[by_rank_[rank]] = rank;
  table_.assign(dense_ ? labels.size() * row_length_ : 0, 0);
  for (Vertex u = 0; dense_ && u < labels.size(); ++u)
    graph_.for_each_bonus(u, [row = table_row(labels[u])](Vertex v, Cost bonus) { row[v] += bonus; });
  meter_.count(labels.size());
}

Cost MovingClustering::load(const Labels& labels) {
  assign(labels);
  Cost twice_the_gain = 0;
  for (Vertex u = 0; u < labels.size(); ++u) {
    twice_the_gain += graph_.base() * graph_.size(u) * (clusters_[labels[u]].size - graph_.size(u));
    graph_.for_each_bonus(
        u, [&](Vertex v, Cost bonus) { twice_the_gain += labels[v] == labels[u] ? bonus : 0; });
  }
  meter_.count(graph_.slot_count() / 2);
  return graph_.cost_apart() - twice_the_gain / 2;
}

double MovingClustering::typical_members() const {
  double sum = 0;
  for (const Cluster& cluster : clusters_) sum += static_cast<double>(cluster.members) * cluster.members;
  return sum / static_cast<double>(clusters_.size());
}

void MovingClustering::swap_ranks(Index cluster, Index rank) {
  const Index other = std::exchange(by_rank_[rank], cluster);
  by_rank_[rank_[cluster]] = other;
  rank_[other] = std::exchange(rank_[cluster], rank);
}

void MovingClustering::place(Vertex v, Index cluster) {
  if (cluster == label_[v]) return;
  if (cluster == kNone) cluster = by_rank_[used_];
  if (clusters_[cluster].members++ == 0) swap_ranks(cluster, used_++);
  const Index old = std::exchange(label_[v], cluster);
  if (--clusters_[old].members == 0) swap_ranks(old, --used_);
  clusters_[cluster].size += graph_.size(v);
  clusters_[old].size -= graph_.size(v);
  if (!dense_) return;
  meter_.count(row_length_ / local_tuning::kCellsPerStep);
  transfer_row(table_row(old), table_row(cluster), bonus_row(v), row_length_);
}

Cost MovingClustering::survey_table(Vertex v, std::vector<Option>& options) {
  const Index own = label_[v];
  const Cost per_size = graph_.base() * graph_.size(v);
  for (const Index cluster : std::span(by_rank_).first(used_)) {
    if (cluster != own)
      options.push_back({cluster, table_row(cluster)[v] + per_size * clusters_[cluster].size});
  }
  meter_.count(3 * used_ + local_tuning::kVertexWork);
  return table_row(own)[v] + per_size * (clusters_[own].size - graph_.size(v));
}

Cost MovingClustering::survey(Vertex v, Index also, std::vector<Option>& options) {
  if (dense_) return survey_table(v, options);
  const Index own = label_[v];
  Index count = 0;
  Cost at_home =
      0;  // Apart from the others, since most pairs add to it and would wait for each other in memory.
  Cluster* const clusters = clusters_.data();
  graph_.for_each_bonus(v, [&, labels = label_.data(), linked = linked_.data()](Vertex u, Cost bonus) {
    const Index cluster = labels[u];
    if (cluster == own) {
      at_home += bonus;
      return;
    }
    linked[count] = cluster;
    count += std::exchange(clusters[cluster].links, 1) == 0 ? 1 : 0;
    clusters[cluster].bonus += bonus;
  });
  if (also != kNone && also != own && clusters[also].links == 0) linked_[count++] = also;
  meter_.count(graph_.degree(v) + 2 * count + local_tuning::kVertexWork);
  const Cost per_size = graph_.base() * graph_.size(v);
  for (const Index cluster : std::span(linked_).first(count)) {
    Cluster& other = clusters[cluster];
    other.links = 0;
    options.push_back({cluster, std::exchange(other.bonus, 0) + per_size * other.size});
  }
  return at_home + per_size * (clusters[own].size - graph_.size(v));
}

void MovingClustering::look_ahead(Vertex v) const {
  constexpr Index kAhead = 4;  // About as many surveys as one fetch takes.
  if (label_.size() < size_thresholds.least_uncached || v + 2 * kAhead >= label_.size()) return;
  for (const Vertex u : graph_.neighbours(v + 2 * kAhead)) __builtin_prefetch(&label_[u]);
  for (const Vertex u : graph_.neighbours(v + kAhead)) __builtin_prefetch(&clusters_[label_[u]]);
}

Cost MovingClustering::gain_of_move(Vertex v, Index cluster) {
  const Index own = label_[v];
  const Cost there = cluster == kNone ? 0 : clusters_[cluster].size;
  Cost gain = graph_.base() * graph_.size(v) * (there - (clusters_[own].size - graph_.size(v)));
  graph_.for_each_bonus(v, [&](Vertex u, Cost bonus) {
    gain += label_[u] == cluster ? bonus : label_[u] == own ? -bonus : 0;
  });
  return gain;
}

}  // namespace cliquify
