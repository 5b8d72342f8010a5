#include "solve/local/local_search.hpp"

#include <array>
#include <cmath>

namespace cliquify {

LocalSearch::LocalSearch(const ListedGains& graph, std::uint64_t seed, const Limits& limits, Incumbent& best)
    : gains_(graph),
      graph_(graph),
      objective_(gains_.objective()),
      limits_(limits),
      meter_(limits),
      best_(best),
      random_(seed) {}

VertexMoves& LocalSearch::moves() {
  if (!moves_) moves_.emplace(graph_, objective_, MovingClustering::Table::kIfDense, random_, meter_);
  return *moves_;
}

void LocalSearch::offer(const Labels& labels, Cost cost) {
  if (best_.cost == objective_.unreachable()) nearest_miss_.offer(labels, cost);
  if (cost >= best_.cost) return;
  best_.offer(labels, gains_.forbids_pairs() ? objective_.cost(gains_.count_edits(labels)) : cost);
}

Candidate LocalSearch::best_candidate() {
  if (best_.cost < objective_.unreachable()) return {best_.labels, best_.cost};
  if (!nearest_miss_.labels.empty()) return {nearest_miss_.labels, nearest_miss_.cost};
  moves().load(best_.labels);
  return {best_.labels, moves().cost()};
}

void LocalSearch::polish(const Labels& start) {
  if (limits_.expired()) return;
  moves().load(start);
  moves().descend();
  offer(moves().labels(), moves().cost());
}

void LocalSearch::recombine(const Labels& start) {
  if (limits_.expired()) return;
  moves().load(start);
  moves().descend();
  offer_child({best_candidate(), {moves().labels(), moves().cost()}});
}

void LocalSearch::offer_child(std::array<Candidate, 2> parents) {
  if (parents[1].cost < parents[0].cost) std::swap(parents[0], parents[1]);
  const Candidate child =
      run_cycle(graph_, objective_, std::move(parents[0]), {.other = &parents[1].labels}, random_, meter_);
  offer(child.labels, child.cost);
}

void LocalSearch::cycle() {
  const Candidate found = run_cycle(graph_, objective_, best_candidate(), {}, random_, meter_);
  offer(found.labels, found.cost);
}

double LocalSearch::generation() {
  const double start = work();
  // Agglomeration finds the borders of large objects, and single moves do better on dense clusters. So fresh
  // starts take them in turns, unless all pairs weigh the same and none is surer than another.
  const bool afresh = objective_.free();
  const bool agglomerate = afresh && gains_.plain() == nullptr && generations_++ % 2 == 0;
  std::array parents{best_candidate(), afresh
                                           ? Candidate{identity(graph_.vertex_count()), graph_.cost_apart()}
                                           : best_candidate()};
  const std::array options{CycleOptions{.kicks = local_tuning::kCycleKicks},
                           CycleOptions{.agglomerate = agglomerate}};
  std::array meters{Meter(limits_), Meter(limits_)};
  const std::uint64_t seed = random_.next();
  limits_.crew.for_each(parents.size(), [&](std::size_t i) {
    Random random(seed + i);
    parents[i] = run_cycle(graph_, objective_, std::move(parents[i]), options[i], random, meters[i]);
  });
  meter_.count(meters[0].work() + meters[1].work());
  offer_child(std::move(parents));
  return work() - start;
}

void LocalSearch::anneal(std::size_t sweeps, double hot, double cold) {
  const double unit = static_cast<double>(gains_.typical_edit());
  for (std::size_t sweep = 0; sweep < sweeps && !meter_.exhausted();) {
    const double temperature =
        unit * hot * std::pow(cold / hot, static_cast<double>(sweep) / static_cast<double>(sweeps));
    const double share = static_cast<double>(moves().sweep(temperature)) / graph_.vertex_count();
    const bool idle = share > local_tuning::kMelted || share < local_tuning::kFrozen;
    sweep += frustrated_ && idle ? local_tuning::kHaste : 1;
  }
}

// Two clusterings differ in regions that are unions of clusters of both. Take the better one in each.
void LocalSearch::cross_with_best() {
  const Index n = graph_.vertex_count();
  const Labels& own = moves().labels();
  const Labels& other = best_.labels;
  const Labels regions = common_regions(own, other);
  Meter looking(limits_);        // Not effort that finds anything, so it is kept out of the round's.
  std::vector<Cost> lead(n, 0);  // Of this clustering over the other.
  std::vector<Cost> seen(2 * std::size_t{n}, 0);  // The size of each cluster so far.
  for (Vertex v = 0; v < n; ++v) {
    if (looking.exhausted()) return;
    looking.count(graph_.degree(v));
    Cost& own_lead = lead[regions[v]];
    own_lead += graph_.base() * graph_.size(v) * (seen[own[v]] - seen[n + other[v]]);
    seen[own[v]] += graph_.size(v);
    seen[n + other[v]] += graph_.size(v);
    graph_.for_each_bonus(v, [&](Vertex u, Cost bonus) {
      if (u < v) own_lead += (own[u] == own[v] ? bonus : 0) - (other[u] == other[v] ? bonus : 0);
    });
  }
  std::vector<Vertex> first(2 * std::size_t{n}, kNone);
  Labels crossed(n);
  for (Vertex v = 0; v < n; ++v) {
    Vertex& leader = first[lead[regions[v]] >= 0 ? own[v] : n + other[v]];
    crossed[v] = leader = std::min(leader, v);
  }
  moves().load(crossed);
}

// Whichever of the two has just gained more for its work gets a greater share from now on.
void LocalSearch::follow_with_generations(Cost annealing_gain, double annealing_work) {
  const Cost before = best_.cost;
  const double start = work();
  owed_to_generations_ += generation_share_ * annealing_work;
  while (work() - start < owed_to_generations_ && !limits_.done(best_)) generation();
  const double spent = work() - start;
  owed_to_generations_ -= spent;
  const double lead =
      static_cast<double>(before - best_.cost) * annealing_work - static_cast<double>(annealing_gain) * spent;
  if (lead > 0) generation_share_ = std::min(2 * generation_share_, local_tuning::kMostGenerationShare);
  if (lead < 0) generation_share_ = std::max(generation_share_ / 2, local_tuning::kLeastGenerationShare);
}

void LocalSearch::round() {
  const double seconds_left = limits_.seconds_left();
  // Stretch or shrink the last round to fit the time that is left.
  const double affordable =
      seconds_per_sweep_ > 0 ? local_tuning::kLastShare * seconds_left / seconds_per_sweep_ : HUGE_VAL;
  const double sweeps =
      std::max(2.0, affordable < local_tuning::kLastRounds * sweeps_ ? affordable : sweeps_);
  VertexMoves& moves = this->moves();
  const Cost before = best_.cost;
  const Candidate best = best_candidate();
  moves.load(best.labels, best.cost);
  frustrated_ = moves.state().dense() && objective_.free() && !gains_.forbids_pairs() &&
                moves.cost() > gains_.total_gain() / local_tuning::kFrustratedPart;
  sweeps_ *= frustrated_ ? local_tuning::kFrustratedGrowth : local_tuning::kGrowth;
  const double hot = local_tuning::kHot * std::pow(moves.state().typical_members(),
                                                   random_.fraction() * local_tuning::kMostMelting);
  const double start = work();
  // With no limit, a hot dense graph boils into many small clusters, and condenses only when it is too cold
  // to find good ones.
  if (frustrated_) {
    const double kept = 1 - local_tuning::kMostDissolved * random_.fraction();
    moves.cap_clusters(static_cast<Index>(std::ceil(kept * moves.state().cluster_count())));
  }
  anneal(static_cast<std::size_t>(sweeps), hot, local_tuning::kCold);
  moves.cap_clusters(kNone);
  moves.descend();
  if (objective_.free() && !meter_.exhausted()) cross_with_best();
  const double end = work() + (frustrated_ ? local_tuning::kFrustratedKickShare : local_tuning::kKickShare) *
                                  (work() - start);
  const auto suffices = [&] {
    return moves.cost() < objective_.unreachable() && limits_.answered(moves.cost(), best_.bound);
  };
  while (work() < end && !meter_.exhausted() && !suffices()) moves.kick();
  moves.descend();
  offer(moves.labels(), moves.cost());
  if (!frustrated_) follow_with_generations(before - best_.cost, work() - start);
  work_per_sweep_ = (work() - start) / sweeps;
  seconds_per_sweep_ = (seconds_left - limits_.seconds_left()) / sweeps;
}

}  // namespace cliquify
