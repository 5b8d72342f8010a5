#include "solve/branch/blocks.hpp"

#include <algorithm>

namespace cliquify {
namespace {

Labels gaining_components(const MergedGraph& graph) {
  DisjointSets sets(graph.size());
  graph.for_each_gaining([&](Index u, Index v, Cost) { sets.unite(v, u); });
  return sets.labels();
}

// The biconnected components of the pairs that are not neutral, within each component (Hopcroft and Tarjan).
class BlockSearch {
 public:
  BlockSearch(const MergedGraph& graph, const Labels& component)
      : graph_(graph), component_(component), number_(graph.size(), 0), low_(graph.size(), 0) {}

  // A block comes after those that lie beyond it, as seen from `root`, and starts with its nearest vertex.
  Clusters run(Index root) {
    search_from(root);
    for (Index v = 0; v < graph_.size(); ++v) {
      if (number_[v] == 0) search_from(v);
    }
    return std::move(blocks_);
  }

 private:
  struct Visit {
    Index vertex;
    Index next = 0;  // In its row.
  };

  void enter(Index v) {
    number_[v] = low_[v] = ++visited_;
    path_.push_back({v});
    waiting_.push_back(v);
  }

  void search_from(Index root) {
    for (enter(root); !path_.empty();) {
      const Index u = path_.back().vertex;
      const Index i = path_.back().next++;
      if (i == graph_.neighbours(u).size()) {
        leave(u);
        continue;
      }
      const Index v = graph_.neighbours(u)[i];
      if (graph_.gains(u)[i] == 0 || component_[u] != component_[v]) continue;
      if (number_[v] == 0) {
        enter(v);
      } else {
        low_[u] = std::min(low_[u], number_[v]);
      }
    }
    waiting_.clear();
  }

  void leave(Index u) {
    path_.pop_back();
    if (path_.empty()) return;
    const Index parent = path_.back().vertex;
    low_[parent] = std::min(low_[parent], low_[u]);
    if (low_[u] < number_[parent]) return;
    std::vector<Index>& block = blocks_.emplace_back(1, parent);
    for (; block.back() != u; waiting_.pop_back()) block.push_back(waiting_.back());
  }

  const MergedGraph& graph_;
  const Labels& component_;
  std::vector<Index> number_;  // In the order of the visits, from 1.
  std::vector<Index> low_;
  std::vector<Visit> path_;
  std::vector<Index> waiting_;
  Index visited_ = 0;
  Clusters blocks_;
};

auto largest_of(Clusters& pieces) { return std::ranges::max_element(pieces, {}, &std::vector<Index>::size); }

}  // namespace

Clusters outer_pieces(const MergedGraph& graph, Meter& meter) {
  meter.spend(graph.slot_count());
  const Labels component = gaining_components(graph);
  Clusters pieces;
  if (graph.size() > 0 && graph.unlisted(1) == 0) {
    pieces = BlockSearch(graph, component).run(0);
    if (pieces.size() < 2) return {};
    const std::vector<Index> largest = *largest_of(pieces);
    pieces = BlockSearch(graph, component).run(largest[0]);
    // Two blocks share at most one vertex.
    std::erase_if(pieces, [&](const std::vector<Index>& piece) {
      return piece[0] == largest[0] && std::ranges::find(piece, largest[1]) != piece.end();
    });
    meter.spend(2 * graph.slot_count());
    return pieces;
  }
  pieces = to_clusters(component);
  std::erase_if(pieces, [](const std::vector<Index>& piece) { return piece.size() < 2; });
  if (!pieces.empty()) pieces.erase(largest_of(pieces));
  return pieces;
}

}  // namespace cliquify
