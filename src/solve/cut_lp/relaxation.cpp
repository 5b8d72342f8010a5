#include "solve/cut_lp/relaxation.hpp"

#include <algorithm>

#include "solve/base/thresholds.hpp"
#include "solve/cut_lp/separation.hpp"
#include "solve/cut_lp/tuning.hpp"

namespace cliquify {
namespace {

Cost whole_weight(const CutPool::Cut& cut, const Dual& dual) {
  if (!dual.uses_cuts || !(cut.weight > 0)) return 0;
  return static_cast<Cost>(cut.weight * static_cast<double>(dual.scale));
}

// What is left of a cut after a merge, in `vertices`. A group that is on both sides cancels out, and one that
// is on a side twice counts once. That is a cut again, whatever it has lost.
Sides merged_sides(const Sides& old, const Labels& groups, const PairGains& graph,
                   std::vector<Index>& vertices) {
  const auto old_centres = old.vertices.first(old.first_side);
  const auto old_leaves = old.vertices.subspan(old.first_side);
  const auto holds = [&](std::span<const Index> side, Index group) {
    return std::ranges::any_of(side, [&](Index v) { return groups[v] == group; });
  };
  const auto is_new = [&](Index group) {
    return group != kNone && std::ranges::find(vertices, group) == vertices.end();
  };
  vertices.clear();
  for (const Index v : old_centres) {
    if (is_new(groups[v]) && !holds(old_leaves, groups[v])) vertices.push_back(groups[v]);
  }
  const Index centres = size32(vertices);
  for (const Index v : old_leaves) {
    const Index leaf = groups[v];
    const auto may_join = [&](Index centre) { return graph.between(centre, leaf) != kForbidden; };
    if (is_new(leaf) && !holds(old_centres, leaf) &&
        std::ranges::any_of(std::span(vertices).first(centres), may_join))
      vertices.push_back(leaf);
  }
  return {vertices, centres};
}

// The same for a cycle's path, without its loops. Nothing is left if a vertex has left.
void merge_path(std::span<const Index> old, const Labels& groups, std::vector<Index>& path) {
  path.clear();
  for (const Index v : old) {
    if (groups[v] == kNone) return path.clear();
    path.erase(std::ranges::find(path, groups[v]), path.end());
    path.push_back(groups[v]);
  }
}

std::vector<std::uint8_t> merged_regions(const std::vector<std::uint8_t>& old, const Labels& groups,
                                         Index count) {
  if (old.empty() || count < size_thresholds.least_for_regions) return {};
  std::vector<std::uint8_t> regions(count);
  for (Index v = 0; v < groups.size(); ++v) {
    if (groups[v] != kNone) regions[groups[v]] = old[v];
  }
  return regions;
}

std::vector<std::uint8_t> regions_by_cluster(const Labels& labels) {
  std::vector<std::uint8_t> regions;
  if (labels.size() < size_thresholds.least_for_regions) return regions;
  for (const Index cluster : labels) regions.push_back(mix(cluster) % lp_tuning::kRegions);
  return regions;
}

}  // namespace

Relaxation::Relaxation(const PairGains& graph, const Labels& labels, Meter& meter)
    : pairs_(graph, meter),
      pool_(regions_by_cluster(labels)),
      gaining_(pairs_.size()),
      largest_(graph.largest()) {
  for (Index pair = LpPairs::kBarred + 1; pair < pairs_.size(); ++pair) {
    if (labels[pairs_.ends[pair].first] == labels[pairs_.ends[pair].second]) pairs_.set_proximal(pair, 1);
  }
}

void Relaxation::add_merged(const Sides& old, double weight, const Labels& groups, const PairGains& graph,
                            std::vector<Index>& scratch) {
  if (old.is_cycle()) {
    merge_path(old.vertices, groups, scratch);
    if (scratch.size() >= 3) pool_.add({scratch, CutProof::kCycle}, weight, pairs_, graph);
    return;
  }
  const Sides sides = merged_sides(old, groups, graph, scratch);
  if (sides.first_side > 0 && scratch.size() > 2 * sides.first_side) pool_.add(sides, weight, pairs_, graph);
}

void Relaxation::add_cuts(const CutProof& cuts, const Labels& groups, const PairGains& graph, Meter& meter) {
  std::span<const Index> rest(cuts.vertices);
  std::vector<Index> scratch;
  for (const auto& [weight, first_side, size] : cuts.cuts) {
    if (is_full(pairs_, pool_)) break;
    const std::size_t before = pool_.slot_count();
    add_merged({rest.first(size), first_side}, static_cast<double>(weight) / static_cast<double>(cuts.scale),
               groups, graph, scratch);
    rest = rest.subspan(size);
    meter.spend(lp_tuning::kNewPairWork * (pool_.slot_count() - before) + size);
  }
  evaluate(graph, meter);
}

void Relaxation::merge(const Labels& groups, const PairGains& graph, Meter& meter) {
  const LpPairs old_pairs = std::exchange(pairs_, LpPairs(graph, meter));
  const CutPool old_pool =
      std::exchange(pool_, CutPool(merged_regions(pool_.regions(), groups, graph.size())));
  gaining_ = pairs_.size();
  largest_ = graph.largest();
  for (Index old = LpPairs::kBarred + 1; old < old_pairs.size(); ++old) {
    meter.spend(1);
    const Index u = groups[old_pairs.ends[old].first];
    const Index v = groups[old_pairs.ends[old].second];
    if (old_pairs.proximal[old] == 0 || u == v || u == kNone || v == kNone) continue;
    const Index pair = pairs_.id(u, v, graph);
    if (pair != LpPairs::kBarred) pairs_.set_proximal(pair, old_pairs.proximal[old]);
  }
  std::vector<Index> vertices;
  for (const CutPool::Cut& cut : old_pool.cuts()) {
    if (cut.weight <= 0) continue;
    add_merged(old_pool.sides(cut), cut.weight, groups, graph, vertices);
    meter.spend(lp_tuning::kNewPairWork * old_pool.slots(cut).size());
  }
  evaluate(graph, meter);
}

bool Relaxation::cluttered() const { return pairs_.size() > gaining_ + 2 * pool_.slot_count(); }

void Relaxation::improve(const PairGains& graph, Random& random, const Crew& crew, Meter& meter) {
  pool_.tidy(pairs_);
  pool_.sweep(lp_tuning::kSweeps / 2, pairs_, crew, meter);
  const std::size_t start = meter.work();
  // Stars would bring in every neutral pair inside a cluster.
  if (graph.mostly_neutral()) {
    separate_cycles(graph, pairs_, pool_, cycle_violation_, random, meter);
  } else {
    separate_stars(graph, pairs_, pool_, random, meter);
  }
  const double affordable = lp_tuning::kSweepShare * static_cast<double>(meter.work() - start) /
                            static_cast<double>(pool_.slot_count() + 1);
  const auto sweeps =
      static_cast<int>(std::clamp<double>(affordable, lp_tuning::kSweeps, lp_tuning::kMostSweeps));
  if (two_partitions_) separate_two_partitions(graph, pairs_, pool_, random, crew, meter);
  pool_.sweep(sweeps / 2, pairs_, crew, meter);
  for (int step = 1; step < lp_tuning::kProximalSteps; ++step) {
    pairs_.move_proximal_point();
    pool_.sweep(sweeps, pairs_, crew, meter);
  }
  pairs_.move_proximal_point();
  meter.spend(std::size_t{pairs_.size()} + pool_.slot_count());
}

void Relaxation::choose_scale(Dual& dual) const {
  auto total = static_cast<double>(largest_ + 1);
  for (const CutPool::Cut& cut : pool_.cuts()) total += cut.weight;
  while (dual.scale < lp_tuning::kFinestScale && total * static_cast<double>(dual.scale) < 0x1p59)
    dual.scale *= 2;
  dual.uses_cuts = total < 0x1p60;
}

Dual Relaxation::evaluate(const PairGains& graph, Meter& meter) {
  Dual dual;
  choose_scale(dual);
  dual.bound = Wide{graph.all_apart()} * dual.scale;
  std::vector<Cost> taken(pairs_.size(), 0);
  for (const CutPool::Cut& cut : pool_.cuts()) {
    const Cost weight = whole_weight(cut, dual);
    if (weight == 0) continue;
    dual.bound -= Wide{weight} * cut.limit;
    const auto slots = pool_.slots(cut);
    for (Index i = 0; i < slots.size(); ++i) taken[slots[i]] += i < cut.across ? weight : -weight;
    taken[LpPairs::kBarred] = 0;  // It fills several slots of one cut, and could overflow.
    meter.spend(slots.size());
  }
  const float unit = 1 / static_cast<float>(dual.scale);
  dual.residuals = std::move(taken);
  for (Index pair = 0; pair < pairs_.size(); ++pair) {
    Cost& residual = dual.residuals[pair];
    if (pairs_.gains[pair] == kForbidden) {
      residual = kForbidden;
      continue;
    }
    residual = pairs_.gains[pair] * dual.scale - residual;
    dual.bound -= std::max<Cost>(residual, 0);
    PairValue& value = pairs_.values[pair];
    value.unclamped = pairs_.proximal[pair] + value.step * unit * static_cast<float>(residual);
  }
  return dual;
}

CutProof Relaxation::cuts(const Dual& dual) const {
  CutProof proof{dual.scale, {}, {}};
  for (const CutPool::Cut& cut : pool_.cuts()) {
    const Cost weight = whole_weight(cut, dual);
    if (weight == 0) continue;
    const Sides sides = pool_.sides(cut);
    proof.cuts.push_back({weight, sides.first_side, size32(sides.vertices)});
    proof.vertices.insert(proof.vertices.end(), sides.vertices.begin(), sides.vertices.end());
  }
  return proof;
}

}  // namespace cliquify
