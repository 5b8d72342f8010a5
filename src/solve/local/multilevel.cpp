#include "solve/local/multilevel.hpp"

#include <algorithm>
#include <cmath>
#include <memory>

#include "solve/local/tuning.hpp"
#include "solve/local/vertex_moves.hpp"

namespace cliquify {
namespace {

// Each vertex that is still alone joins the block that it gains most with, among those in its own cell.
Labels grow_blocks(const SizedGraph& graph, const Labels& cell, std::span<const Vertex> order, Random& random,
                   Meter& meter) {
  const Index count = graph.vertex_count();
  Labels block = identity(count);
  std::vector<Cost> size(count);
  for (Vertex v = 0; v < count; ++v) size[v] = graph.size(v);
  std::vector<std::uint8_t> alone(count, 1);
  std::vector<Cost> sums(count, 0);
  std::vector<Index> linked;
  for (const Vertex v : order) {
    if (alone[v] == 0) continue;
    meter.spend(graph.degree(v) + local_tuning::kVertexWork);
    graph.for_each_bonus(v, [&](Vertex u, Cost bonus) {
      if (cell[u] != cell[v]) return;
      if (sums[block[u]] == 0) linked.push_back(block[u]);
      sums[block[u]] += bonus;
    });
    Cost most = 0;
    Index ties = 0;
    for (const Index other : linked) {
      const Cost gain = std::exchange(sums[other], 0) + graph.base() * graph.size(v) * size[other];
      if (gain > most) ties = 0;
      if (gain < std::max<Cost>(most, 1) || random.below(++ties) > 0) continue;
      most = gain;
      block[v] = other;
    }
    linked.clear();
    if (most == 0) continue;
    alone[v] = alone[block[v]] = 0;
    size[block[v]] += graph.size(v);
  }
  return block;
}

// The vertices whose best pairs gain most, from the best down. Noise makes each call differ.
std::vector<Vertex> surest_vertices(const SizedGraph& graph, Random& random, Meter& meter) {
  std::vector<std::pair<float, Vertex>> ranked;
  for (Vertex u = 0; u < graph.vertex_count(); ++u) {
    meter.spend(graph.degree(u) + local_tuning::kVertexWork);
    Cost most = 0;
    graph.for_each_bonus(u, [&](Vertex v, Cost bonus) {
      most = std::max(most, bonus + graph.base() * graph.size(u) * graph.size(v));
    });
    if (most > 0)
      ranked.emplace_back(static_cast<double>(most) * (1 + local_tuning::kRankNoise * random.fraction()), u);
  }
  const double share = local_tuning::kSurest * static_cast<double>(ranked.size());
  const auto end = ranked.begin() + static_cast<std::ptrdiff_t>(std::ceil(share));
  std::nth_element(ranked.begin(), end, ranked.end(), std::greater());
  std::sort(ranked.begin(), end, std::greater());
  std::vector<Vertex> surest;
  for (auto entry = ranked.begin(); entry != end; ++entry) surest.push_back(entry->second);
  return surest;
}

// Two vertices share a cell if they share a cluster in both.
Labels common_cells(const Labels& one, const Labels& other) {
  Labels cell(one.size());
  std::vector<Vertex> leader(one.size(), kNone);  // By the other's cluster, within one cluster.
  for (const auto& members : to_clusters(one)) {
    for (const Vertex v : members) cell[v] = leader[other[v]] = std::min(leader[other[v]], v);
    for (const Vertex v : members) leader[other[v]] = kNone;
  }
  return cell;
}

Labels by_block(Labels labels, const Labels& block_of, Index blocks) {
  compact(labels);
  Labels coarse(blocks);
  for (Vertex v = 0; v < labels.size(); ++v) coarse[block_of[v]] = labels[v];
  return coarse;
}

class Cycle {
 public:
  Cycle(const SizedGraph& graph, const Objective& objective, const CycleOptions& options, Random& random,
        Meter& meter)
      : finest_(graph), objective_(objective), options_(options), random_(random), meter_(meter) {
    if (options.other != nullptr) other_ = *options.other;
  }

  Candidate run(Candidate start) {
    current_ = std::move(start);
    try {
      for (bool more = options_.agglomerate; more;) more = agglomerate();
      do {
        if (other_.empty()) improve(0);
      } while (coarsen());
    } catch (const Stopped&) {
      other_.clear();
    }
    while (true) {
      improve(options_.kicks);
      if (block_of_.empty()) return std::move(current_);
      for (Index& block : block_of_.back()) block = current_.labels[block];
      current_.labels = std::move(block_of_.back());
      block_of_.pop_back();
      levels_.pop_back();
    }
  }

 private:
  [[nodiscard]] const SizedGraph& graph() const { return levels_.empty() ? finest_ : *levels_.back(); }

  template <class Work>
  void with_moves(Work work) {
    if (meter_.exhausted()) return;
    VertexMoves moves(graph(), objective_, MovingClustering::Table::kNever, random_, meter_);
    moves.load(current_.labels, current_.cost);
    work(moves);
    current_ = {moves.labels(), moves.cost()};
  }

  void improve(double kicks) {
    with_moves([&](VertexMoves& moves) {
      moves.descend();
      const double end = static_cast<double>(meter_.work()) + kicks * graph().pass_work();
      while (static_cast<double>(meter_.work()) < end && !meter_.exhausted()) moves.kick();
    });
  }

  void try_other_clusters() {
    Clusters clusters = to_clusters(std::exchange(other_, {}));
    random_.shuffle(clusters);
    with_moves([&](VertexMoves& moves) {
      for (const auto& members : clusters) {
        if (!meter_.exhausted()) moves.try_cluster(members);
      }
    });
  }

  // One step, from every vertex alone. False if it would merge hardly any.
  bool agglomerate() {
    const Index count = graph().vertex_count();
    const std::vector<Vertex> surest = surest_vertices(graph(), random_, meter_);
    Labels block_of = grow_blocks(graph(), Labels(count, 0), surest, random_, meter_);
    const Index blocks = compact(block_of);
    if (blocks >= local_tuning::kAgglomerated * count) return false;
    levels_.push_back(std::make_unique<SizedGraph>(graph(), block_of, blocks, meter_));
    block_of_.push_back(std::move(block_of));
    current_ = {identity(blocks), graph().cost_apart()};
    skip_similar_level();
    return true;
  }

  // Agglomeration takes small steps. Refining after each would cost more time and memory than it finds.
  void skip_similar_level() {
    if (levels_.size() < 2) return;
    const std::size_t middle = levels_.size() - 2;
    const SizedGraph& finer = middle == 0 ? finest_ : *levels_[middle - 1];
    if (levels_[middle]->pass_work() < local_tuning::kDistinctLevel * finer.pass_work()) return;
    for (Index& block : block_of_[middle]) block = block_of_.back()[block];
    levels_[middle] = std::move(levels_.back());
    levels_.pop_back();
    block_of_.pop_back();
  }

  // False if no level follows.
  bool coarsen() {
    const Index count = graph().vertex_count();
    Labels block_of =
        grow_blocks(graph(), other_.empty() ? current_.labels : common_cells(current_.labels, other_),
                    visiting_order(count, random_), random_, meter_);
    const Index blocks = compact(block_of);
    if (blocks >= local_tuning::kFruitfulBlocks * count) {
      if (other_.empty()) return false;
      try_other_clusters();
      return true;
    }
    levels_.push_back(std::make_unique<SizedGraph>(graph(), block_of, blocks, meter_));
    current_.labels = by_block(current_.labels, block_of, blocks);
    if (!other_.empty()) other_ = by_block(other_, block_of, blocks);
    block_of_.push_back(std::move(block_of));
    return true;
  }

  const SizedGraph& finest_;
  const Objective& objective_;
  const CycleOptions& options_;
  Random& random_;
  Meter& meter_;
  std::vector<std::unique_ptr<SizedGraph>> levels_;
  std::vector<Labels> block_of_;  // For each level, by the vertices of the one before.
  Candidate current_;             // On the last level, like the next.
  Labels other_;                  // Empty once it has been tried.
};

}  // namespace

Candidate run_cycle(const SizedGraph& graph, const Objective& objective, Candidate start,
                    const CycleOptions& options, Random& random, Meter& meter) {
  return Cycle(graph, objective, options, random, meter).run(std::move(start));
}

}  // namespace cliquify
