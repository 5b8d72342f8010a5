#include "solve/general/local_search.hpp"

#include <array>
#include <bit>
#include <cmath>

#include "check/recount.hpp"

namespace cliquify {
namespace {

// With p free, a vertex can leave a non-neighbour for fewer than n deletions; otherwise it may take them all.
// Where that would overflow, a smaller penalty only steers less well.
Objective with_penalty(Objective objective, const Graph& graph) {
  if (!objective.deletion_only) return objective;
  const Cost n = graph.vertex_count();
  const Cost most = kMaxCost / std::max<Cost>(1, n * n);
  objective.insert = static_cast<Cost>(
      std::min<Wide>(Wide{objective.remove} * (objective.free() ? n : graph.edge_count()) + 1, most));
  objective.deletion_only = false;
  return objective;
}

}  // namespace

LocalSearch::LocalSearch(const Graph& graph, const Objective& objective, std::uint64_t seed,
                         const Limits& limits, Incumbent& best)
    : graph_(graph),
      objective_(objective),
      steering_(with_penalty(objective, graph)),
      limits_(limits),
      meter_(limits),
      best_(best),
      random_(seed),
      slot_(graph.vertex_count()),
      links_(graph.vertex_count(), 0),
      linked_(graph.vertex_count() + 1),
      queued_(graph.vertex_count(), 0),
      hub_degree_(general_tuning::kLeastHubDegree + general_tuning::kHubFactor * 2 * graph.edge_count() /
                                                        std::max<Cost>(graph.vertex_count(), 1)) {}

double LocalSearch::pass_work() const {
  return 2 * static_cast<double>(graph_.edge_count()) +
         1.0 * general_tuning::kVertexWork * graph_.vertex_count();
}

void LocalSearch::load(const Labels& labels) {
  label_ = labels;
  size_.assign(labels.size(), 0);
  for (const Index cluster : labels) ++size_[cluster];
  unused_.clear();
  for (Index cluster = 0; cluster < size_.size(); ++cluster) {
    slot_[cluster] = size32(unused_);
    if (size_[cluster] == 0) unused_.push_back(cluster);
  }
  cost_ = steering_.cost(count_edits(graph_, labels));
  meter_.count(graph_.edge_count() + labels.size());
}

void LocalSearch::offer() {
  if (best_.cost == objective_.unreachable()) nearest_miss_.offer(label_, cost_);
  if (cost_ >= best_.cost) return;
  best_.offer(label_, objective_.deletion_only ? objective_.cost(count_edits(graph_, label_)) : cost_);
}

const Labels& LocalSearch::best_labels() const {
  return best_.cost == objective_.unreachable() && !nearest_miss_.labels.empty() ? nearest_miss_.labels
                                                                                 : best_.labels;
}

// Fills options_ with the moves of v that keep the number of clusters allowed. The first is to stay.
void LocalSearch::list_options(Vertex v) {
  const Index own = label_[v];
  Index count = 0;
  for (const Vertex u : graph_.neighbours(v)) {
    linked_[count] = label_[u];
    count += links_[label_[u]]++ == 0 ? 1 : 0;
  }
  meter_.count(graph_.degree(v) + 2 * count + general_tuning::kVertexWork);
  const Index clusters = size32(size_) - size32(unused_);
  const Cost present = steering_.gain(links_[own], size_[own] - 1);
  const bool may_leave = size_[own] > 1 || clusters > objective_.min_clusters;
  options_.assign(1, {own, 0});
  if (size_[own] > 1 && clusters < objective_.max_clusters) {
    options_.push_back({kNone, -present});
  } else if (size_[own] > 1) {  // A cluster of strangers may be the lesser evil.
    const Index other = label_[random_.below(label_.size())];
    if (links_[other] == 0) linked_[count++] = other;
  }
  for (Index i = 0; i < count; ++i) {
    const Index cluster = linked_[i];
    const Cost gain = steering_.gain(std::exchange(links_[cluster], 0), size_[cluster]) - present;
    if (cluster != own && may_leave) options_.push_back({cluster, gain});
  }
}

// With `sideways`, a random one of the best options; otherwise staying wins ties.
LocalSearch::Option LocalSearch::best_option(bool sideways) {
  Option best = options_[0];
  Index ties = 0;
  for (const Option& option : options_) {
    if (option.gain > best.gain) ties = 0;
    if (option.gain >= best.gain && (sideways || option.gain > 0) && random_.below(++ties) == 0)
      best = option;
  }
  return best;
}

void LocalSearch::place(Vertex v, Index cluster) {
  if (cluster == kNone) cluster = unused_.back();
  if (size_[cluster]++ == 0) {
    slot_[unused_.back()] = slot_[cluster];
    unused_[slot_[cluster]] = unused_.back();
    unused_.pop_back();
  }
  const Index old = std::exchange(label_[v], cluster);
  if (--size_[old] == 0) {
    slot_[old] = size32(unused_);
    unused_.push_back(old);
  }
}

// A move that can be undone, and after which the neighbours get another look.
void LocalSearch::move(Vertex v, const Option& option) {
  undo_.emplace_back(v, label_[v]);
  place(v, option.cluster);
  cost_ -= option.gain;
  meter_.count(graph_.degree(v));
  for (const Vertex u : graph_.neighbours(v)) {
    if (queued_[u] != 0 || label_[u] == label_[v] || is_hub(u)) continue;
    queued_[u] = 1;
    queue_.push_back(u);
  }
}

void LocalSearch::force(Vertex v, Index cluster) {
  const Index own = label_[v];
  if (cluster == own || (cluster == kNone && size_[own] == 1) || is_hub(v)) return;
  Cost gain = steering_.gain(0, cluster == kNone ? 0 : size_[cluster]) - steering_.gain(0, size_[own] - 1);
  for (const Vertex u : graph_.neighbours(v)) {
    gain += steering_.gain((label_[u] == cluster ? 1 : 0) - (label_[u] == own ? 1 : 0), 0);
  }
  move(v, {cluster, gain});
}

void LocalSearch::descend() {
  for (Cost before = kMaxCost; cost_ < before;) {
    before = cost_;
    for (Vertex v = 0; v < label_.size() && !meter_.exhausted(); ++v) {
      list_options(v);
      const Option option = best_option(false);
      place(v, option.cluster);
      cost_ -= option.gain;
    }
  }
}

void LocalSearch::polish(const Labels& start) {
  if (limits_.expired()) return;
  load(start);
  descend();
  offer();
}

// Heat-bath moves: each option is taken with odds exp(gain / temperature).
void LocalSearch::anneal(std::size_t sweeps, double hot, double cold) {
  const double unit = static_cast<double>(objective_.cheapest_edit());
  std::array<double, 256> odds_of_loss{};
  for (std::size_t sweep = 0; sweep < sweeps && !meter_.exhausted(); ++sweep) {
    const double temperature =
        unit * hot * std::pow(cold / hot, static_cast<double>(sweep) / static_cast<double>(sweeps));
    // Losses beyond `worst` are too unlikely to matter; the others are looked up, in steps of 2^shift.
    const auto worst = static_cast<Cost>(general_tuning::kUnlikelyLoss * temperature);
    const int shift = std::max(0, static_cast<int>(std::bit_width(static_cast<std::uint64_t>(worst))) - 8);
    for (Cost loss = 0; loss <= worst >> shift; ++loss)
      odds_of_loss[loss] = std::exp(-static_cast<double>(loss << shift) / temperature);
    for (Vertex v = 0; v < label_.size() && !meter_.exhausted(); ++v) {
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
      place(v, options_[chosen].cluster);
      cost_ -= options_[chosen].gain;
    }
  }
}

void LocalSearch::upset(Vertex v) {
  const auto around = graph_.neighbours(v);
  const Index own = label_[v];
  const Vertex other = around.empty() || !objective_.free() ? random_.below(label_.size())
                                                            : around[random_.below(around.size())];
  const Index theirs = label_[other];
  const auto pull = [&](auto chosen) {
    for (const Vertex u : around) {
      if (chosen(u)) force(u, label_[v]);
    }
  };
  switch (random_.below(objective_.free() ? 5 : 7)) {
    case 0:  // Change sides.
      return force(v, theirs == own ? kNone : theirs);
    case 1:  // Change sides, with its friends.
      force(v, theirs == own ? kNone : theirs);
      return pull([&](Vertex u) { return label_[u] == own; });
    case 2:  // Found a cluster on an edge.
      force(v, kNone);
      return pull([&](Vertex u) { return u == other || graph_.adjacent(other, u); });
    case 3:  // Found a cluster with its friends from two clusters.
      force(v, kNone);
      return pull([&](Vertex u) { return label_[u] == own || label_[u] == theirs; });
    case 4:  // Scatter its cluster.
      for (const Vertex u : around) {
        if (label_[u] == own) force(u, kNone);
      }
      return;
    default:  // Trade places, which keeps the number of clusters.
      force(v, theirs);
      return force(other, own);
  }
}

void LocalSearch::kick() {
  const Cost before = cost_;
  undo_.clear();
  if (const Vertex v = random_.below(label_.size()); !is_hub(v)) upset(v);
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
    const Option option = best_option(i < first_wave && graph_.degree(v) < general_tuning::kSidewaysDegree);
    if (option.cluster != label_[v]) move(v, option);
  }
  queue_.clear();
  meter_.count(general_tuning::kVertexWork);
  if (cost_ <= before && objective_.allows(size32(size_) - size32(unused_))) return;
  for (auto step = undo_.rbegin(); step != undo_.rend(); ++step) place(step->first, step->second);
  cost_ = before;
}

// Two clusterings differ in regions that are unions of clusters of both. Take the better one in each.
void LocalSearch::cross_with_best() {
  const Index n = graph_.vertex_count();
  const Labels& other = best_.labels;
  DisjointSets regions(2 * std::size_t{n});
  for (Vertex v = 0; v < n; ++v) regions.unite(label_[v], n + other[v]);
  Meter looking(limits_);  // Not effort that finds anything, so it is kept out of the round's.
  std::vector<Cost> lead(2 * std::size_t{n}, 0);  // Of this clustering over the other.
  std::vector<Index> seen(2 * std::size_t{n}, 0);
  for (Vertex v = 0; v < n; ++v) {
    if (looking.exhausted()) return;
    looking.count(graph_.degree(v));
    Cost edges = 0;
    for (const Vertex u : graph_.neighbours(v)) {
      edges += u < v ? (label_[u] == label_[v] ? 1 : 0) - (other[u] == other[v] ? 1 : 0) : 0;
    }
    lead[regions.find(label_[v])] += steering_.gain(edges, Cost{seen[label_[v]]++} - seen[n + other[v]]++);
  }
  std::vector<Vertex> first(2 * std::size_t{n}, kNone);
  Labels crossed(n);
  for (Vertex v = 0; v < n; ++v) {
    Vertex& leader = first[lead[regions.find(label_[v])] >= 0 ? label_[v] : n + other[v]];
    crossed[v] = leader = std::min(leader, v);
  }
  load(crossed);
}

void LocalSearch::round() {
  const double seconds_left = limits_.seconds_left();
  // Stretch or shrink the last round to fit the time that is left.
  const double affordable =
      seconds_per_sweep_ > 0 ? general_tuning::kLastShare * seconds_left / seconds_per_sweep_ : HUGE_VAL;
  const double sweeps =
      std::max(2.0, affordable < general_tuning::kLastRounds * sweeps_ ? affordable : sweeps_);
  sweeps_ *= general_tuning::kGrowth;
  load(best_labels());
  double typical_size = 0;  // Of a vertex's cluster.
  for (const Index size : size_)
    typical_size += static_cast<double>(size) * size / static_cast<double>(size_.size());
  const double hot =
      general_tuning::kHot * std::pow(typical_size, random_.fraction() * general_tuning::kMostMelting);
  const double start = work();
  anneal(static_cast<std::size_t>(sweeps), hot, general_tuning::kCold);
  descend();
  if (objective_.free() && !meter_.exhausted()) cross_with_best();
  const double end = work() + general_tuning::kKickShare * (work() - start);
  const auto suffices = [&] {
    return cost_ < objective_.unreachable() && limits_.settled(cost_, best_.bound);
  };
  while (work() < end && !meter_.exhausted() && !suffices()) kick();
  descend();
  offer();
  seconds_per_sweep_ = (seconds_left - limits_.seconds_left()) / sweeps;
}

}  // namespace cliquify
