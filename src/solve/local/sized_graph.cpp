#include "solve/local/sized_graph.hpp"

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

// The same for each vertex, where only some listed pairs are banned. A pair's penalty is the lesser of its
// two.
std::vector<Cost> ban_penalties(const ListedGains& graph) {
  const Objective& objective = graph.objective();
  std::vector<Cost> penalties(graph.size(), ban_penalty(graph));
  if (objective.deletion_only || graph.ban_count() == 0) return penalties;
  for (Vertex u = 0; u < graph.size(); ++u) {
    Cost pull = 0;
    graph.for_each_listed(u, [&](Vertex, Cost gain) { pull += std::max<Cost>(gain, 0); });
    penalties[u] =
        std::min(objective.free() ? pull + 1 : objective.unreachable(), kMaxWeightSum / graph.ban_count());
  }
  return penalties;
}

}  // namespace

SizedGraph::SizedGraph(const ListedGains& graph)
    : begin_(graph.listed().first_slots()),
      neighbours_(graph.listed().all_neighbours()),
      base_(graph.unlisted() == kForbidden ? -ban_penalty(graph) : graph.unlisted()),
      cost_apart_(graph.total_gain()) {
  if (graph.plain() != nullptr) {
    shift_ = graph.objective().remove - base_;
    return;
  }
  if (!graph.has_sizes() && !graph.stored_gains().empty()) {
    values_ = graph.stored_gains();
    shift_ = -base_;
    return;
  }
  for (Vertex v = 0; graph.has_sizes() && v < graph.size(); ++v) sizes_.push_back(graph.vertex_size(v));
  const std::vector<Cost> penalties = ban_penalties(graph);
  own_values_.reserve(slot_count());
  for (Vertex u = 0; u < graph.size(); ++u) {
    graph.for_each_listed(u, [&](Vertex v, Cost gain) {
      own_values_.push_back((gain == kForbidden ? -std::min(penalties[u], penalties[v]) : gain) -
                            base_ * size(u) * size(v));
    });
  }
  values_ = own_values_;
}

SizedGraph::SizedGraph(const SizedGraph& finer, const Labels& block_of, Index blocks, Meter& meter)
    : own_begin_{0}, base_(finer.base_), cost_apart_(finer.cost_apart_), sizes_(blocks, 0) {
  std::vector<Vertex> first(blocks, kNone);  // Each block's members, as a linked list.
  std::vector<Vertex> next(block_of.size());
  for (Vertex v = size32(block_of); v-- > 0;) next[v] = std::exchange(first[block_of[v]], v);
  std::vector<Cost> sums(blocks, 0);
  std::vector<Index> linked(finer.vertex_count() + 1);
  std::vector<Index> seen_by(blocks, kNone);
  Cost twice_inside = 0;
  // Only what is used is paged in.
  own_neighbours_.reserve(std::min(finer.slot_count(), std::size_t{blocks} * blocks));
  own_values_.reserve(own_neighbours_.capacity());
  for (Index block = 0; block < blocks; ++block) {
    Index links = 0;
    seen_by[block] = block;
    for (Vertex u = first[block]; u != kNone; u = next[u]) {
      meter.spend(finer.degree(u) + local_tuning::kVertexWork);
      cost_apart_ -= base_ * sizes_[block] * finer.size(u);
      sizes_[block] += finer.size(u);
      finer.for_each_bonus(u, [&](Vertex v, Cost bonus) {
        const Index other = linked[links] = block_of[v];
        links += std::exchange(seen_by[other], block) != block ? 1 : 0;
        sums[other] += bonus;
      });
    }
    twice_inside += std::exchange(sums[block], 0);
    for (const Index other : std::span(linked).first(links)) {
      own_neighbours_.push_back(other);
      own_values_.push_back(std::exchange(sums[other], 0));
    }
    own_begin_.push_back(own_neighbours_.size());
  }
  cost_apart_ -= twice_inside / 2;
  begin_ = own_begin_;
  neighbours_ = own_neighbours_;
  values_ = own_values_;
}

double SizedGraph::pass_work() const {
  return static_cast<double>(slot_count() + local_tuning::kVertexWork * vertex_count());
}

}  // namespace cliquify
