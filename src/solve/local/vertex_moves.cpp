#include "solve/local/vertex_moves.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "solve/base/thresholds.hpp"
#include "solve/local/tuning.hpp"

namespace cliquify {

std::vector<Vertex> visiting_order(Index count, Random& random) {
  std::vector<Vertex> order = identity(count);
  if (count < size_thresholds.least_uncached) random.shuffle(order);
  return order;
}

VertexMoves::VertexMoves(const SizedGraph& graph, const Objective& objective, MovingClustering::Table table,
                         Random& random, Meter& meter)
    : graph_(graph),
      objective_(objective),
      random_(random),
      meter_(meter),
      state_(graph, table, meter),
      hub_degree_(local_tuning::kLeastHubDegree +
                  local_tuning::kHubFactor * graph.slot_count() / std::max(graph.vertex_count(), 1U)),
      queued_(graph.vertex_count(), 0),
      marked_(queued_) {}

// Fills options_ with the moves of v that keep the number of clusters allowed. The first is to stay.
void VertexMoves::list_options(Vertex v) {
  const Index own = label(v);
  const bool alone = state_.members(own) == 1;
  const bool may_found = !alone && state_.cluster_count() < most_clusters_;
  // A cluster of strangers may be the lesser evil, or no evil at all.
  const bool try_strangers = (!alone && !may_found) || graph_.base() > 0;
  options_.assign(1, {own, 0});
  if (may_found) options_.push_back({kNone, 0});
  const Cost present =
      state_.survey(v, try_strangers ? label(random_.below(graph_.vertex_count())) : kNone, options_);
  if (alone && state_.cluster_count() <= objective_.min_clusters) options_.resize(1);
  for (Option& option : std::span(options_).subspan(1)) option.gain -= present;
}

// With `sideways`, a random one of the best options; otherwise staying wins ties.
VertexMoves::Option VertexMoves::best_option(bool sideways) {
  Option best = options_[0];
  Index ties = 0;
  for (const Option& option : options_) {
    if (option.gain > best.gain) ties = 0;
    if (option.gain >= best.gain && (sideways || option.gain > 0) && random_.below(++ties) == 0)
      best = option;
  }
  return best;
}

// A move that can be undone, and after which the neighbours get another look.
void VertexMoves::move(Vertex v, const Option& option) {
  undo_.emplace_back(v, label(v));
  state_.place(v, option.cluster);
  cost_ -= option.gain;
  meter_.count(graph_.degree(v));
  for (const Vertex u : graph_.neighbours(v)) {
    if (queued_[u] != 0 || label(u) == label(v) || is_hub(u)) continue;
    queued_[u] = 1;
    queue_.push_back(u);
  }
}

void VertexMoves::push(Vertex v, Index cluster) {
  if (!is_hub(v)) force(v, cluster);
}

void VertexMoves::force(Vertex v, Index cluster) {
  const Index own = label(v);
  if (cluster == own || (cluster == kNone && state_.members(own) == 1)) return;
  move(v, {cluster, state_.gain_of_move(v, cluster)});
}

void VertexMoves::descend() {
  const std::vector<Vertex> order = visiting_order(graph_.vertex_count(), random_);
  std::vector<std::uint8_t> waiting(order.size(), 1);
  for (Index moved = kNone; moved > order.size() / local_tuning::kStragglers;) {
    moved = 0;
    for (const Vertex v : order) {
      if (std::exchange(waiting[v], 0) == 0) continue;
      if (meter_.exhausted()) return;
      state_.look_ahead(v);
      list_options(v);
      const Option option = best_option(false);
      if (option.gain == 0) continue;
      ++moved;
      state_.place(v, option.cluster);
      cost_ -= option.gain;
      const Index now = label(v);
      graph_.for_each_bonus(
          v, [&](Vertex u, Cost bonus) { waiting[u] |= (label(u) != now) == (bonus > 0) ? 1 : 0; });
      meter_.count(graph_.degree(v));
    }
  }
}

Index VertexMoves::sweep(double temperature) {
  // Losses beyond `worst` are too unlikely to matter; the others are looked up, in steps of 2^shift.
  std::array<double, 256> odds_of_loss{};
  const auto worst = static_cast<Cost>(std::min(local_tuning::kUnlikelyLoss * temperature, 1.0 * kMaxCost));
  const int shift = std::max(0, static_cast<int>(std::bit_width(static_cast<std::uint64_t>(worst))) - 8);
  for (Cost loss = 0; loss <= worst >> shift; ++loss)
    odds_of_loss[loss] = std::exp(-static_cast<double>(loss << shift) / temperature);
  Index moved = 0;
  for (Vertex v = 0; v < graph_.vertex_count() && !meter_.exhausted(); ++v) {
    state_.look_ahead(v);
    list_options(v);
    Cost top = 0;
    for (const Option& option : options_) top = std::max(top, option.gain);
    double total = 0;
    odds_.clear();
    for (const Option& option : options_)
      odds_.push_back(total += top - option.gain <= worst ? odds_of_loss[(top - option.gain) >> shift] : 0);
    const double draw = random_.fraction() * total;
    std::size_t chosen = 0;
    while (chosen + 1 < odds_.size() && odds_[chosen] <= draw) ++chosen;
    if (chosen == 0) continue;
    state_.place(v, options_[chosen].cluster);
    cost_ -= options_[chosen].gain;
    ++moved;
  }
  return moved;
}

void VertexMoves::cap_clusters(Index most) {
  most_clusters_ = std::min(most, objective_.max_clusters);
  if (most >= state_.cluster_count()) return;
  const Clusters clusters = largest_first(labels(), identity(graph_.vertex_count()));
  for (const auto& dissolved : std::span(clusters).subspan(most)) {
    for (const Vertex v : dissolved) {
      const Index target = label(clusters[random_.below(most)][0]);
      cost_ -= state_.gain_of_move(v, target);
      state_.place(v, target);
    }
  }
}

void VertexMoves::upset(Vertex v) {
  const auto around = graph_.neighbours(v);
  const Index own = label(v);
  const Vertex other = around.empty() || !objective_.free() ? random_.below(graph_.vertex_count())
                                                            : around[random_.below(around.size())];
  const Index theirs = label(other);
  const auto pull = [&](auto chosen) {
    graph_.for_each_friend(v, [&](Vertex u) {
      if (chosen(u)) push(u, label(v));
    });
  };
  switch (random_.below(objective_.free() ? 5 : 7)) {
    case 0:  // Change sides.
      return push(v, theirs == own ? kNone : theirs);
    case 1:  // Change sides, with its friends.
      push(v, theirs == own ? kNone : theirs);
      return pull([&](Vertex u) { return label(u) == own; });
    case 2:  // Found a cluster on an edge.
      push(v, kNone);
      graph_.for_each_friend(other, [&](Vertex u) { marked_[u] = 1; });
      pull([&](Vertex u) { return u == other || marked_[u] != 0; });
      graph_.for_each_friend(other, [&](Vertex u) { marked_[u] = 0; });
      return;
    case 3:  // Found a cluster with its friends from two clusters.
      push(v, kNone);
      return pull([&](Vertex u) { return label(u) == own || label(u) == theirs; });
    case 4:  // Scatter its cluster.
      for (const Vertex u : around) {
        if (label(u) == own) push(u, kNone);
      }
      return;
    default:  // Trade places, which keeps the number of clusters.
      push(v, theirs);
      return push(other, own);
  }
}

void VertexMoves::kick() {
  const Cost before = cost_;
  if (const Vertex v = random_.below(graph_.vertex_count()); !is_hub(v)) upset(v);
  repair_or_undo(before);
}

void VertexMoves::try_cluster(std::span<const Vertex> members) {
  const Vertex anchor = std::ranges::max(members, {}, [&](Vertex v) { return graph_.degree(v); });
  const auto is_there = [&](Vertex v) { return label(v) == label(anchor); };
  if (state_.members(label(anchor)) == members.size() && std::ranges::all_of(members, is_there)) return;
  const Cost before = cost_;
  force(anchor, kNone);
  for (const Vertex v : members) force(v, label(anchor));
  repair_or_undo(before);
}

void VertexMoves::repair_or_undo(Cost before) {
  // The vertices that were moved come last, or they would only move back.
  for (const auto& [v, cluster] : undo_) {
    if (std::exchange(queued_[v], 1) == 0) queue_.push_back(v);
  }
  const std::size_t first_wave = queue_.size();
  for (std::size_t i = 0; i < queue_.size(); ++i) {
    const Vertex v = queue_[i];
    queued_[v] = 0;
    if (meter_.exhausted()) continue;
    list_options(v);
    const Option option = best_option(i < first_wave && graph_.degree(v) < local_tuning::kSidewaysDegree);
    if (option.cluster != label(v)) move(v, option);
  }
  queue_.clear();
  meter_.count(local_tuning::kVertexWork);
  if (cost_ > before || !objective_.allows(state_.cluster_count())) {
    for (auto step = undo_.rbegin(); step != undo_.rend(); ++step) state_.place(step->first, step->second);
    cost_ = before;
  }
  undo_.clear();
}

}  // namespace cliquify
