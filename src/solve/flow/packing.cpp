#include "solve/flow/packing.hpp"

#include <map>

namespace cliquify {

void take_greedily(Pricer& pricer, Packing& packing) {
  while (pricer.best_surplus() > 0) {
    for (const Path path = pricer.best_clusters(0, 1)[0]; pricer.in_stock(path); pricer.take(path)) {
      packing.push_back(path);
    }
  }
}

void complete_greedily(const StateSpace& space, Pricer& pricer, Packing& packing) {
  pricer.set_tolls({});
  for (const Index leaf : space.leaves()) pricer.set_price(leaf, 0);
  take_greedily(pricer, packing);
  for (const Index leaf : space.leaves()) {
    packing.insert(packing.end(), pricer.stock(leaf), Path{{leaf, space.tree()[leaf].unit, 0}});
  }
  pricer.restock();
}

Cost packing_cost(const StateSpace& space, const Packing& packing) {
  Cost gain = 0;
  for (const Path& path : packing) {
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
      for (const Vertex v : tree.vertices(arc.node).subspan(used[arc.node], arc.left)) labels[v] = cluster;
      used[arc.node] += arc.left;
    }
  }
  return labels;
}

Packing to_packing(const StateSpace& space, const Labels& labels) {
  const Expression& tree = space.tree();
  std::map<Index, std::map<Index, Arc>> frontiers;  // By cluster, then by node: children before parents.
  for (const Index leaf : space.leaves()) {
    for (Index i = 0; i < tree[leaf].size; i += tree[leaf].unit) {
      auto& frontier = frontiers[labels[tree.vertices(leaf)[i]]];
      frontier.try_emplace(leaf, Arc{leaf, 0, 0}).first->second.left += tree[leaf].unit;
    }
  }
  Packing packing;
  for (auto& [cluster, frontier] : frontiers) {
    Path& path = packing.emplace_back();
    while (true) {
      const Arc arc = frontier.extract(frontier.begin()).mapped();
      path.push_back(arc);
      if (arc.node == tree.root() || (frontier.empty() && space.objective().free())) break;
      const Index parent = space.parent(arc.node);
      Arc& above = frontier.try_emplace(parent, Arc{parent, 0, 0}).first->second;
      (arc.node == tree[parent].left ? above.left : above.right) = space.result(arc);
    }
    std::reverse(path.begin(), path.end());
  }
  return packing;
}

}  // namespace cliquify
