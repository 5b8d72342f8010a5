#include "solve/base/state_space.hpp"

#include <cassert>

namespace cliquify {

TableSize estimate_tables(const Expression& tree) {
  TableSize total;
  std::vector<double> reachable(tree.node_count());
  for (Index u = 0; u < tree.node_count(); ++u) {
    double states = 1;
    for (const auto& c : tree.classes(u)) states = std::min(1e100, states * (c.size + 1));
    const double arcs = tree.is_leaf(u) ? tree.units(u) + 1 : reachable[tree[u].left] * reachable[u - 1];
    reachable[u] = std::min(states, arcs);
    total.states = std::max(total.states, states);
    total.arcs += arcs;
  }
  return total;
}

StateSpace::StateSpace(const Expression& tree, const Objective& objective)
    : tree_(tree),
      objective_(objective),
      parent_(tree.node_count(), kNone),
      first_below_(tree.node_count()),
      state_count_(tree.node_count(), 1),
      stride_(tree.class_count()),
      outside_(tree.class_count(), 0),
      cost_of_units_(objective.remove * tree.edge_count()) {
  for (Index u = 0; u < tree.node_count(); ++u)
    first_below_[u] = tree.is_leaf(u) ? u : first_below_[tree[u].left];
  leaves_.reserve(tree.node_count() / 2 + 1);
  for (Index u = tree.node_count(); u-- > 0;) {
    for (Index c = 0; c < tree[u].classes; ++c) {
      stride_[tree[u].first_class + c] = state_count_[u];
      state_count_[u] *= tree.classes(u)[c].size + 1;
    }
    if (tree.is_leaf(u)) {
      leaves_.push_back(u);
      unit_count_ += tree.units(u);
      cost_of_units_ -= tree.units(u) * unit_gain(u);
      continue;
    }
    const Index left = tree[u].left;
    for (const Index child : {left, u - 1}) {
      parent_[child] = u;
      for (Index c = 0; c < tree[child].classes; ++c) {
        outside_[tree[child].first_class + c] = outside_degree(u, tree.classes(child)[c].becomes);
      }
    }
    for (const auto& [a, b] : tree.joins(u)) {
      outside_[tree[left].first_class + a] += tree.classes(u - 1)[b].size;
      outside_[tree[u - 1].first_class + b] += tree.classes(left)[a].size;
    }
  }
  std::reverse(leaves_.begin(), leaves_.end());
}

Index StateSpace::size(Index node, State state) const {
  Index total = 0;
  for (Index c = 0; c < tree_[node].classes; ++c) total += count(node, state, c);
  return total;
}

State StateSpace::lift(Index node, State state) const {
  Index lifted = 0;
  for (Index c = 0; c < tree_[node].classes; ++c) {
    lifted += count(node, state, c) * stride(parent_[node], tree_.classes(node)[c].becomes);
  }
  return State{lifted};
}

State StateSpace::result(const Arc& arc) const {
  if (tree_.is_leaf(arc.node)) return arc.left;
  if (plain(arc.node)) return arc.left + arc.right;
  return lift(tree_[arc.node].left, arc.left) + lift(arc.node - 1, arc.right);
}

Pairs StateSpace::pairs(const Arc& arc) const {
  const Expression::Node& node = tree_[arc.node];
  if (tree_.is_leaf(arc.node)) {
    const Cost all = pairs_among(units(arc)) * node.unit * node.unit;
    return {node.joined ? all : 0, all};
  }
  if (plain(arc.node)) return plain_pairs(arc);
  Cost edges = 0;
  for (const auto& [a, b] : tree_.joins(arc.node)) {
    edges += Cost{count(node.left, arc.left, a)} * count(arc.node - 1, arc.right, b);
  }
  return {edges, Cost{size(node.left, arc.left)} * size(arc.node - 1, arc.right)};
}

Cost StateSpace::gain(const Arc& arc) const {
  const auto [edges, all] = pairs(arc);
  assert(!objective_.forbids(edges, all));
  return objective_.gain(edges, all);
}

}  // namespace cliquify
