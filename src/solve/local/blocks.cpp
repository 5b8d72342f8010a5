#include "solve/local/blocks.hpp"

#include <algorithm>

#include "solve/local/tuning.hpp"

namespace cliquify {
namespace {

// Sums by block, of which only those in use are visited and cleared.
class BlockSums {
 public:
  explicit BlockSums(Index blocks) : sums_(blocks, 0) {}

  void add(Index block, Cost gain) {
    if (sums_[block] == 0) used_.push_back(block);
    sums_[block] += gain;
  }
  /// Calls visit(block, sum) for each sum but 0, by block.
  template <class Visit>
  void drain(Visit visit) {
    std::ranges::sort(used_);
    for (const Index block : used_) {
      if (sums_[block] != 0) visit(block, std::exchange(sums_[block], 0));
    }
    used_.clear();
  }

 private:
  std::vector<Cost> sums_;
  std::vector<Index> used_;
};

Labels grow_blocks(const MovingClustering& state, Random& random, Meter& meter) {
  const Labels& cluster = state.labels();
  Labels block = identity(cluster.size());
  std::vector<bool> alone(cluster.size(), true);
  std::vector<Vertex> order = block;
  random.shuffle(order);
  BlockSums sums(size32(cluster));
  for (const Vertex v : order) {
    if (!alone[v] || meter.exhausted()) continue;
    state.for_each_bonus(v, [&](Vertex u, Cost gain) {
      meter.count(1);
      if (cluster[u] == cluster[v]) sums.add(block[u], gain);
    });
    Cost most = 0;
    Index ties = 0;
    sums.drain([&](Index other, Cost gain) {
      if (gain > most) ties = 0;
      if (gain < std::max<Cost>(most, 1) || random.below(++ties) > 0) return;
      most = gain;
      block[v] = other;
    });
    alone[v] = alone[block[v]] = most == 0;
  }
  return block;
}

}  // namespace

std::optional<Blocks> contract_blocks(const MovingClustering& state, Random& random, Meter& meter) {
  Labels block_of = grow_blocks(state, random, meter);
  const Index count = compact(block_of);
  if (count > local_tuning::kFruitfulBlocks * size32(block_of)) return std::nullopt;
  std::vector<SignedGraph::Pair> pairs;
  Labels labels;
  std::vector<Index> first_block(block_of.size(), kNone);  // By cluster.
  BlockSums sums(count);
  for (const auto& members : to_clusters(block_of)) {
    if (meter.exhausted()) return std::nullopt;
    const Index own = block_of[members[0]];
    Index& leader = first_block[state.labels()[members[0]]];
    labels.push_back(leader = std::min(leader, own));
    for (const Vertex v : members) {
      state.for_each_bonus(v, [&](Vertex u, Cost gain) {
        meter.count(1);
        if (block_of[u] > own) sums.add(block_of[u], gain);
      });
    }
    sums.drain([&](Index other, Cost gain) { pairs.push_back({own, other, gain}); });
  }
  return Blocks{std::move(block_of), SignedGraph(count, pairs, 0), std::move(labels)};
}

}  // namespace cliquify
