#include "solve/flow/packing.hpp"

#include <algorithm>

namespace cliquify {
namespace {

// Its path's spare room and the guess's copy included.
constexpr std::size_t kBytesPerArc = 3 * sizeof(Arc);

}  // namespace

// Nodes are in postfix order, so
// the parents that wait for their right children form a stack.
Path path_above(const StateSpace& space, const Path& leaf_arcs, Climb climb) {
  const Expression& tree = space.tree();
  Path path;
  Path waiting;
  for (auto leaf = leaf_arcs.begin();;) {
    const bool leaf_is_next =
        leaf != leaf_arcs.end() && (waiting.empty() || leaf->node < waiting.back().node);
    const Arc arc = path.emplace_back(leaf_is_next ? *leaf++ : waiting.back());
    if (!leaf_is_next) waiting.pop_back();
    const bool complete = waiting.empty() && leaf == leaf_arcs.end();
    if (arc.node == tree.root() || (complete && climb == Climb::kToTop)) break;
    const Index parent = space.parent(arc.node);
    if (waiting.empty() || waiting.back().node != parent)
      waiting.push_back({parent, State::kEmpty, State::kEmpty});
    (arc.node == tree[parent].left ? waiting.back().left : waiting.back().right) = space.result(arc);
  }
  std::ranges::reverse(path);
  return path;
}

void take_greedily(Pricer& pricer, Packing& packing) {
  while (pricer.best_surplus() > 0) {
    for (const Path path = pricer.best_cluster(); pricer.terms.in_stock(path); pricer.terms.take(path)) {
      packing.push_back(path);
    }
  }
}

void complete_greedily(const StateSpace& space, Pricer& pricer, Packing& packing) {
  pricer.terms.set_tolls({});
  for (const Index leaf : space.leaves()) pricer.terms.set_price(leaf, 0);
  take_greedily(pricer, packing);
  for (const Index leaf : space.leaves()) {
    packing.insert(packing.end(), pricer.terms.stock(leaf), Path{space.leaf_arc(leaf, 1)});
  }
  pricer.terms.restock();
}

Cost packing_cost(const StateSpace& space, const Packing& packing, Meter& meter) {
  Cost gain = 0;
  for (const Path& path : packing) {
    meter.spend(path.size());
    for (const Arc& arc : path) gain += space.gain(arc);
  }
  return space.cost_of(gain);
}

Labels packing_labels(const StateSpace& space, const Packing& packing) {
  const Expression& tree = space.tree();
  Labels labels(tree.vertex_count(), kNone);
  std::vector<Index> used(tree.node_count(), 0);
  for (Index cluster = 0; cluster < packing.size(); ++cluster) {
    for (const Arc& arc : packing[cluster]) {
      if (!tree.is_leaf(arc.node)) continue;
      const Index size = number(arc.left);
      for (const Vertex v : tree.vertices(arc.node).subspan(used[arc.node], size)) labels[v] = cluster;
      used[arc.node] += size;
    }
  }
  return labels;
}

Packing to_packing(const StateSpace& space, const Labels& labels, Climb climb, Meter& meter) {
  const Expression& tree = space.tree();
  std::vector<Path> leaf_arcs(labels.size());  // By cluster.
  for (const Index leaf : space.leaves()) {
    meter.spend(tree.units(leaf));
    for (Index i = 0; i < tree[leaf].size; i += tree[leaf].unit) {
      Path& arcs = leaf_arcs[labels[tree.vertices(leaf)[i]]];
      const bool again = !arcs.empty() && arcs.back().node == leaf;
      if (again) {
        arcs.back() = space.leaf_arc(leaf, space.units(arcs.back()) + 1);
      } else {
        arcs.emplace_back(space.leaf_arc(leaf, 1));
      }
    }
  }
  Packing packing;
  double bytes = 0;
  for (const Path& arcs : leaf_arcs) {
    if (arcs.empty()) continue;
    const Path& path = packing.emplace_back(path_above(space, arcs, climb));
    meter.spend(path.size());
    require_memory(bytes += static_cast<double>(kBytesPerArc * path.size()));
  }
  return packing;
}

Packing single_units(const StateSpace& space, Meter& meter) {
  return to_packing(space, identity(space.tree().vertex_count()), Climb::kToRoot, meter);
}

}  // namespace cliquify
