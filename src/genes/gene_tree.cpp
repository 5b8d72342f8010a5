#include "genes/gene_tree.hpp"

#include <algorithm>

namespace cliquify {
namespace {

// The node at the lower end of the branch that holds the midpoint, and the midpoint's height above it.
std::pair<Index, double> find_midpoint(const GeneTree& tree, const std::vector<Index>& parent) {
  const auto length = [&](Index u) { return std::max(0.0, static_cast<double>(tree.nodes[u].length)); };
  std::vector<double> height(parent.size(), 0);  // Down to the farthest leaf,
  std::vector<Index> farthest(parent.size(), kNone);
  double diameter = -1;
  Index end = 0;
  for (Index u = 0; u + 1 < parent.size(); ++u) {
    const Index leaf = farthest[u] == kNone ? u : farthest[u];
    const Index p = parent[u];
    const double reach = height[u] + length(u);
    if (farthest[p] != kNone && reach + height[p] > diameter) {
      diameter = reach + height[p];
      end = reach > height[p] ? leaf : farthest[p];
    }
    if (farthest[p] == kNone || reach > height[p]) {
      height[p] = reach;
      farthest[p] = leaf;
    }
  }
  double left = diameter / 2;
  for (; parent[parent[end]] != kNone && left > length(end); end = parent[end]) left -= length(end);
  return {end, left};
}

}  // namespace

std::vector<Index> GeneTree::parents() const {
  std::vector<Index> parent(nodes.size(), kNone);
  std::vector<Index> open;
  for (Index u = 0; u < nodes.size(); ++u) {
    for (Index i = 0; i < nodes[u].children; ++i, open.pop_back()) parent[open.back()] = u;
    open.push_back(u);
  }
  return parent;
}

void root_at_midpoint(GeneTree& tree) {
  if (tree.genes.size() < 3) return;
  const std::vector<Index> parent = tree.parents();
  const auto [below, height] = find_midpoint(tree, parent);
  std::vector<std::vector<Index>> neighbours(parent.size());
  for (Index u = 0; u + 1 < parent.size(); ++u) {
    neighbours[u].push_back(parent[u]);
    neighbours[parent[u]].push_back(u);
  }
  // A midpoint that falls on a node is that node, so the result does not depend on the side it was reached
  // from.
  const bool on_node = height >= tree.nodes[below].length;
  std::vector<std::pair<Index, Index>> open{
      {parent[below], on_node ? kNone : below}};  // With where it is reached from.
  std::vector<GeneTree::Node> preorder;
  if (!on_node) {
    open.emplace_back(below, parent[below]);
    preorder.push_back({.children = 2});
  }
  while (!open.empty()) {
    const auto [u, from] = open.back();
    open.pop_back();
    preorder.push_back({.name = tree.nodes[u].children == 0 ? tree.nodes[u].name : kNone});
    for (const Index v : neighbours[u]) {
      if (v == from) continue;
      open.emplace_back(v, u);
      ++preorder.back().children;
    }
  }
  tree.nodes.assign(preorder.rbegin(), preorder.rend());
}

}  // namespace cliquify
