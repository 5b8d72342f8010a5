#include "model/gene_tree.hpp"

#include <algorithm>

namespace cliquify {

ChildLists::ChildLists(const std::vector<Index>& parent)
    : begin_(parent.size() + 2, 0), children_(parent.size()) {
  for (const Index p : parent) {
    if (p != kNone) ++begin_[p + 2];
  }
  std::partial_sum(begin_.begin(), begin_.end(), begin_.begin());
  for (Index u = 0; u < parent.size(); ++u) {
    if (parent[u] != kNone) children_[begin_[parent[u] + 1]++] = u;
  }
}

std::vector<Index> GeneTree::parents() const {
  std::vector<Index> parent(nodes.size(), kNone);
  std::vector<Index> open;
  open.reserve(nodes.size());
  for (Index u = 0; u < nodes.size(); ++u) {
    for (Index i = 0; i < nodes[u].children; ++i, open.pop_back()) parent[open.back()] = u;
    open.push_back(u);
  }
  return parent;
}

void GeneTree::relink(const std::vector<Index>& parent) {
  const ChildLists children(parent);
  std::vector<Index> mirrored;  // Postfix order, backwards.
  mirrored.reserve(nodes.size());
  std::vector<Index> open{static_cast<Index>(std::ranges::find(parent, kNone) - parent.begin())};
  while (!open.empty()) {
    const Index u = mirrored.emplace_back(open.back());
    open.pop_back();
    open.insert(open.end(), children[u].begin(), children[u].end());
  }

  std::vector<Index> kept_children(nodes.size(), 0);
  std::vector<Node> linked;
  linked.reserve(nodes.size());
  std::vector<Index> linked_tags;
  for (auto u = mirrored.rbegin(); u != mirrored.rend(); ++u) {
    const Index kept = kept_children[*u];
    if (kept == 0 && !nodes[*u].is_gene()) continue;
    if (parent[*u] != kNone) ++kept_children[parent[*u]];
    if (kept == 1) {
      linked.back().length += nodes[*u].length;
    } else {
      linked.emplace_back(nodes[*u]).children = kept;
      if (!tags_of.empty()) linked_tags.push_back(*u < tags_of.size() ? tags_of[*u] : kNone);
    }
  }
  nodes = std::move(linked);
  tags_of = std::move(linked_tags);
}

}  // namespace cliquify
