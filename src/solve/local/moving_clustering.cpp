#include "solve/local/moving_clustering.hpp"

#include <algorithm>

#include "solve/base/thresholds.hpp"
#include "solve/gains/vector_loops.hpp"
#include "solve/local/tuning.hpp"

namespace cliquify {
namespace {

// With p free, a vertex can leave a forbidden pair for no more than its own gains; otherwise it may take them
// all. Where that would overflow, a smaller penalty only steers less well.
Cost ban_penalty(const ListedGains& graph) {
  const Cost n = graph.size();
  const Wide enough = graph.objective().free() ? Wide{graph.largest()} * n : graph.total_gain();
  return static_cast<Cost>(std::min<Wide>(enough + 1, kMaxCost / std::max<Cost>(1, n * n)));
}

bool is_dense(const Graph& listed) {
  const Cost n = listed.vertex_count();
  return n >= size_thresholds.least_for_table && n <= local_tuning::kMostForTable &&
         local_tuning::kTableDensity * 2 * listed.edge_count() >= n * n;
}

}  // namespace

MovingClustering::MovingClustering(const ListedGains& graph, Meter& meter)
    : listed_(graph.listed()),
      meter_(meter),
      total_gain_(graph.total_gain()),
      base_(graph.unlisted() == kForbidden ? -ban_penalty(graph) : graph.unlisted()),
      edge_bonus_(graph.objective().remove - base_),
      rank_(graph.size()),
      dense_(is_dense(listed_)),
      row_length_(padded_length(graph.size())),
      links_(graph.size(), 0),
      linked_(graph.size() + 1) {
  if (graph.plain() == nullptr) list_bonuses(graph);
  if (!dense_) return;
  dense_bonus_.assign(graph.size() * row_length_, 0);
  for (Vertex u = 0; u < graph.size(); ++u)
    for_each_bonus(u, [row = bonus_row(u)](Vertex v, Cost bonus) { row[v] = bonus; });
}

void MovingClustering::list_bonuses(const ListedGains& graph) {
  const Cost penalty = ban_penalty(graph);
  sums_.assign(graph.size(), 0);
  bonus_.reserve(2 * listed_.edge_count());
  for (Vertex u = 0; u < graph.size(); ++u)
    graph.for_each_listed(
        u, [&](Vertex, Cost gain) { bonus_.push_back((gain == kForbidden ? -penalty : gain) - base_); });
}

Cost MovingClustering::load(const Labels& labels) {
  label_ = labels;
  size_.assign(labels.size(), 0);
  Cost twice_the_gain = 0;
  for (const Index cluster : labels) twice_the_gain += 2 * base_ * size_[cluster]++;
  by_rank_ = identity(labels.size());
  used_ = static_cast<Index>(
      std::partition(by_rank_.begin(), by_rank_.end(), [&](Index c) { return size_[c] > 0; }) -
      by_rank_.begin());
  for (Index rank = 0; rank < by_rank_.size(); ++rank) rank_[by_rank_[rank]] = rank;
  table_.assign(dense_ ? labels.size() * row_length_ : 0, 0);
  for (Vertex u = 0; u < labels.size(); ++u) {
    for_each_bonus(u, [&](Vertex v, Cost bonus) { twice_the_gain += labels[v] == labels[u] ? bonus : 0; });
    if (dense_) for_each_bonus(u, [row = table_row(labels[u])](Vertex v, Cost bonus) { row[v] += bonus; });
  }
  meter_.count(listed_.edge_count() + labels.size());
  return total_gain_ - twice_the_gain / 2;
}

double MovingClustering::typical_size() const {
  double sum = 0;
  for (const Index size : size_) sum += static_cast<double>(size) * size;
  return sum / static_cast<double>(size_.size());
}

void MovingClustering::swap_ranks(Index cluster, Index rank) {
  const Index other = std::exchange(by_rank_[rank], cluster);
  by_rank_[rank_[cluster]] = other;
  rank_[other] = std::exchange(rank_[cluster], rank);
}

void MovingClustering::place(Vertex v, Index cluster) {
  if (cluster == label_[v]) return;
  if (cluster == kNone) cluster = by_rank_[used_];
  if (size_[cluster]++ == 0) swap_ranks(cluster, used_++);
  const Index old = std::exchange(label_[v], cluster);
  if (--size_[old] == 0) swap_ranks(old, --used_);
  if (!dense_) return;
  meter_.count(row_length_ / local_tuning::kCellsPerStep);
  transfer_row(table_row(old), table_row(cluster), bonus_row(v), row_length_);
}

Cost MovingClustering::survey_table(Vertex v, std::vector<Option>& options) {
  const Index own = label_[v];
  for (const Index cluster : std::span(by_rank_).first(used_)) {
    if (cluster != own) options.push_back({cluster, table_row(cluster)[v] + base_ * size_[cluster]});
  }
  meter_.count(3 * used_ + local_tuning::kVertexWork);
  return table_row(own)[v] + base_ * (size_[own] - 1);
}

Cost MovingClustering::survey(Vertex v, Index also, std::vector<Option>& options) {
  if (dense_) return survey_table(v, options);
  Index count = 0;
  for (const Vertex u : listed_.neighbours(v)) {
    linked_[count] = label_[u];
    count += links_[label_[u]]++ == 0 ? 1 : 0;
  }
  const bool plain = sums_.empty();
  if (!plain) for_each_bonus(v, [&](Vertex u, Cost bonus) { sums_[label_[u]] += bonus; });
  if (also != kNone && links_[also] == 0) linked_[count++] = also;
  meter_.count(listed_.degree(v) + 2 * count + local_tuning::kVertexWork);
  const Index own = label_[v];
  Cost at_home = base_ * (size_[own] - 1);
  for (const Index cluster : std::span(linked_).first(count)) {
    const Index links = std::exchange(links_[cluster], 0);
    const Cost bonus = plain ? edge_bonus_ * links : std::exchange(sums_[cluster], 0);
    if (cluster == own) {
      at_home += bonus;
    } else {
      options.push_back({cluster, bonus + base_ * size_[cluster]});
    }
  }
  return at_home;
}

void MovingClustering::look_ahead(Vertex v) const {
  constexpr Index kAhead = 4;  // About as many surveys as one fetch takes.
  if (label_.size() < size_thresholds.least_uncached || v + 2 * kAhead >= label_.size()) return;
  for (const Vertex u : listed_.neighbours(v + 2 * kAhead)) __builtin_prefetch(&label_[u]);
  for (const Vertex u : listed_.neighbours(v + kAhead)) {
    __builtin_prefetch(&links_[label_[u]]);
    __builtin_prefetch(&size_[label_[u]]);
  }
}

Cost MovingClustering::gain_of_move(Vertex v, Index cluster) {
  const Index own = label_[v];
  Cost gain = base_ * (Cost{cluster == kNone ? 0 : size_[cluster]} - (size_[own] - 1));
  for_each_bonus(v, [&](Vertex u, Cost bonus) {
    gain += label_[u] == cluster ? bonus : label_[u] == own ? -bonus : 0;
  });
  return gain;
}

}  // namespace cliquify
