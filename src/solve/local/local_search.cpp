#include "solve/local/local_search.hpp"

#include <array>
#include <bit>
#include <cmath>

#include "solve/local/blocks.hpp"
#include "solve/local/tuning.hpp"

namespace cliquify {

LocalSearch::LocalSearch(const ListedGains& graph, std::uint64_t seed, const Limits& limits, Incumbent& best)
    : graph_(graph),
      listed_(graph.listed()),
      objective_(graph_.objective()),
      limits_(limits),
      meter_(limits),
      best_(best),
      random_(seed),
      state_(graph, meter_),
      queued_(graph.size(), 0),
      hub_degree_(local_tuning::kLeastHubDegree +
                  local_tuning::kHubFactor * 2 * listed_.edge_count() / std::max<Cost>(graph.size(), 1)) {}

double LocalSearch::pass_work() const {
  return 2 * static_cast<double>(listed_.edge_count()) +
         1.0 * local_tuning::kVertexWork * listed_.vertex_count();
}

void LocalSearch::offer() {
  if (best_.cost == objective_.unreachable()) nearest_miss_.offer(state_.labels(), cost_);
  if (cost_ >= best_.cost) return;
  best_.offer(state_.labels(),
              objective_.deletion_only ? objective_.cost(graph_.count_edits(state_.labels())) : cost_);
}

const Labels& LocalSearch::best_labels() const {
  return best_.cost == objective_.unreachable() && !nearest_miss_.labels.empty() ? nearest_miss_.labels
                                                                                 : best_.labels;
}

// Fills options_ with the moves of v that keep the number of clusters allowed. The first is to stay.
void LocalSearch::list_options(Vertex v) {
  const Index own = label(v);
  const bool alone = state_.size(own) == 1;
  const bool may_found = !alone && state_.cluster_count() < most_clusters_;
  // A cluster of strangers may be the lesser evil, or no evil at all.
  const bool try_strangers = (!alone && !may_found) || state_.base() > 0;
  options_.assign(1, {own, 0});
  if (may_found) options_.push_back({kNone, 0});
  const Cost present =
      state_.survey(v, try_strangers ? label(random_.below(graph_.size())) : kNone, options_);
  if (alone && state_.cluster_count() <= objective_.min_clusters) options_.resize(1);
  for (Option& option : std::span(options_).subspan(1)) option.gain -= present;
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

// A move that can be undone, and after which the neighbours get another look.
void LocalSearch::move(Vertex v, const Option& option) {
  undo_.emplace_back(v, label(v));
  state_.place(v, option.cluster);
  cost_ -= option.gain;
  meter_.count(listed_.degree(v));
  for (const Vertex u : listed_.neighbours(v)) {
    if (queued_[u] != 0 || label(u) == label(v) || is_hub(u)) continue;
    queued_[u] = 1;
    queue_.push_back(u);
  }
}

void LocalSearch::force(Vertex v, Index cluster) {
  const Index own = label(v);
  if (cluster == own || (cluster == kNone && state_.size(own) == 1) || is_hub(v)) return;
  move(v, {cluster, state_.gain_of_move(v, cluster)});
}

void LocalSearch::descend() {
  for (Index moved = kNone; moved > graph_.size() / local_tuning::kStragglers;) {
    moved = 0;
    for (Vertex v = 0; v < graph_.size() && !meter_.exhausted(); ++v) {
      state_.look_ahead(v);
      list_options(v);
      const Option option = best_option(false);
      moved += option.gain > 0 ? 1 : 0;
      state_.place(v, option.cluster);
      cost_ -= option.gain;
    }
  }
}

void LocalSearch::polish(const Labels& start) {
  if (limits_.expired()) return;
  cost_ = state_.load(start);
  descend();
  offer();
}

// Heat-bath moves: each option is taken with odds exp(gain / temperature).
void LocalSearch::anneal(std::size_t sweeps, double hot, double cold) {
  const double unit = static_cast<double>(graph_.typical_edit());
  std::array<double, 256> odds_of_loss{};
  for (std::size_t sweep = 0; sweep < sweeps && !meter_.exhausted();) {
    Index moved = 0;
    const double temperature =
        unit * hot * std::pow(cold / hot, static_cast<double>(sweep) / static_cast<double>(sweeps));
    // Losses beyond `worst` are too unlikely to matter; the others are looked up, in steps of 2^shift.
    const auto worst = static_cast<Cost>(std::min(local_tuning::kUnlikelyLoss * temperature, 1.0 * kMaxCost));
    const int shift = std::max(0, static_cast<int>(std::bit_width(static_cast<std::uint64_t>(worst))) - 8);
    for (Cost loss = 0; loss <= worst >> shift; ++loss)
      odds_of_loss[loss] = std::exp(-static_cast<double>(loss << shift) / temperature);
    for (Vertex v = 0; v < graph_.size() && !meter_.exhausted(); ++v) {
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
    const double share = static_cast<double>(moved) / graph_.size();
    const bool idle = share > local_tuning::kMelted || share < local_tuning::kFrozen;
    sweep += frustrated_ && idle ? local_tuning::kHaste : 1;
  }
}

void LocalSearch::upset(Vertex v) {
  const auto around = listed_.neighbours(v);
  const Index own = label(v);
  const Vertex other = around.empty() || !objective_.free() ? random_.below(graph_.size())
                                                            : around[random_.below(around.size())];
  const Index theirs = label(other);
  const auto pull = [&](auto chosen) {
    graph_.for_each_listed(v, [&](Vertex u, Cost gain) {
      if (gain > 0 && chosen(u)) force(u, label(v));
    });
  };
  switch (random_.below(objective_.free() ? 5 : 7)) {
    case 0:  // Change sides.
      return force(v, theirs == own ? kNone : theirs);
    case 1:  // Change sides, with its friends.
      force(v, theirs == own ? kNone : theirs);
      return pull([&](Vertex u) { return label(u) == own; });
    case 2:  // Found a cluster on an edge.
      force(v, kNone);
      return pull([&](Vertex u) { return u == other || graph_.between(other, u) > 0; });
    case 3:  // Found a cluster with its friends from two clusters.
      force(v, kNone);
      return pull([&](Vertex u) { return label(u) == own || label(u) == theirs; });
    case 4:  // Scatter its cluster.
      for (const Vertex u : around) {
        if (label(u) == own) force(u, kNone);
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
  if (const Vertex v = random_.below(graph_.size()); !is_hub(v)) upset(v);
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
    const Option option = best_option(i < first_wave && listed_.degree(v) < local_tuning::kSidewaysDegree);
    if (option.cluster != label(v)) move(v, option);
  }
  queue_.clear();
  meter_.count(local_tuning::kVertexWork);
  if (cost_ <= before && objective_.allows(state_.cluster_count())) return;
  for (auto step = undo_.rbegin(); step != undo_.rend(); ++step) state_.place(step->first, step->second);
  cost_ = before;
}

// Two clusterings differ in regions that are unions of clusters of both. Take the better one in each.
void LocalSearch::cross_with_best() {
  const Index n = graph_.size();
  const Labels& other = best_.labels;
  DisjointSets regions(2 * std::size_t{n});
  for (Vertex v = 0; v < n; ++v) regions.unite(label(v), n + other[v]);
  Meter looking(limits_);  // Not effort that finds anything, so it is kept out of the round's.
  std::vector<Cost> lead(2 * std::size_t{n}, 0);  // Of this clustering over the other.
  std::vector<Index> seen(2 * std::size_t{n}, 0);
  for (Vertex v = 0; v < n; ++v) {
    if (looking.exhausted()) return;
    looking.count(listed_.degree(v));
    Cost& own_lead = lead[regions.find(label(v))];
    own_lead += state_.base() * (Cost{seen[label(v)]++} - seen[n + other[v]]++);
    state_.for_each_bonus(v, [&](Vertex u, Cost bonus) {
      if (u < v) own_lead += (label(u) == label(v) ? bonus : 0) - (other[u] == other[v] ? bonus : 0);
    });
  }
  std::vector<Vertex> first(2 * std::size_t{n}, kNone);
  Labels crossed(n);
  for (Vertex v = 0; v < n; ++v) {
    Vertex& leader = first[lead[regions.find(label(v))] >= 0 ? label(v) : n + other[v]];
    crossed[v] = leader = std::min(leader, v);
  }
  cost_ = state_.load(crossed);
}

// With no limit, a hot dense graph boils into many small clusters, and condenses only when it is too cold to
// find good ones. So only its largest clusters are kept, and no more are founded.
void LocalSearch::cap_clusters() {
  const Clusters clusters = largest_first(state_.labels(), identity(graph_.size()));
  const double kept = 1 - local_tuning::kMostDissolved * random_.fraction();
  most_clusters_ = static_cast<Index>(std::ceil(kept * size32(clusters)));
  for (const auto& dissolved : std::span(clusters).subspan(most_clusters_)) {
    for (const Vertex v : dissolved) {
      const Index target = label(clusters[random_.below(most_clusters_)][0]);
      cost_ -= state_.gain_of_move(v, target);
      state_.place(v, target);
    }
  }
}

// Where unlisted pairs are neutral, a cluster may hold blocks that hardly know each other, and that no vertex
// would leave alone. They move as the vertices of a smaller graph.
void LocalSearch::move_blocks(double sweeps) {  // NOLINT(misc-no-recursion)
  const std::optional<Blocks> blocks = contract_blocks(state_, random_, meter_);
  if (!blocks) return;
  const Objective objective{.most = blocks->graph.totals()};
  const ListedGains graph(blocks->graph, objective);
  Incumbent best{blocks->labels, objective.cost(graph.count_edits(blocks->labels))};
  Limits limits = limits_;
  limits.enough = -1;  // The budget is not in this graph's terms.
  limits.hopeless = kMaxCost;
  LocalSearch search(graph, random_.next(), limits, best);
  search.sweeps_ = sweeps;
  search.round();
  meter_.count(search.meter_.work());
  Labels labels = blocks->block_of;
  for (Index& block : labels) block = best.labels[block];
  cost_ = state_.load(labels);
  descend();
}

void LocalSearch::round() {  // NOLINT(misc-no-recursion)
  const double seconds_left = limits_.seconds_left();
  // Stretch or shrink the last round to fit the time that is left.
  const double affordable =
      seconds_per_sweep_ > 0 ? local_tuning::kLastShare * seconds_left / seconds_per_sweep_ : HUGE_VAL;
  const double sweeps =
      std::max(2.0, affordable < local_tuning::kLastRounds * sweeps_ ? affordable : sweeps_);
  cost_ = state_.load(best_labels());
  frustrated_ = state_.dense() && objective_.free() && !objective_.deletion_only &&
                cost_ > graph_.total_gain() / local_tuning::kFrustratedPart;
  sweeps_ *= frustrated_ ? local_tuning::kFrustratedGrowth : local_tuning::kGrowth;
  const double hot =
      local_tuning::kHot * std::pow(state_.typical_size(), random_.fraction() * local_tuning::kMostMelting);
  const double start = work();
  if (frustrated_) cap_clusters();
  anneal(static_cast<std::size_t>(sweeps), hot, local_tuning::kCold);
  most_clusters_ = objective_.max_clusters;
  descend();
  if (objective_.free() && !meter_.exhausted()) cross_with_best();
  if (objective_.free() && state_.base() == 0 && !meter_.exhausted()) move_blocks(sweeps);
  const double end = work() + (frustrated_ ? local_tuning::kFrustratedKickShare : local_tuning::kKickShare) *
                                  (work() - start);
  const auto suffices = [&] {
    return cost_ < objective_.unreachable() && limits_.answered(cost_, best_.bound);
  };
  while (work() < end && !meter_.exhausted() && !suffices()) kick();
  descend();
  offer();
  work_per_sweep_ = (work() - start) / sweeps;
  seconds_per_sweep_ = (seconds_left - limits_.seconds_left()) / sweeps;
}

}  // namespace cliquify
