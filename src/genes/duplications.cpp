#include "genes/duplications.hpp"

#include <algorithm>

namespace cliquify {
namespace {

std::string node_key(std::string_view family, std::string_view node) {
  return std::string(family).append(" ").append(node);
}

}  // namespace

void Duplications::add(std::string_view family, std::string_view node) {
  const Index id = families_.intern(family);
  counts_.resize(families_.size(), 0);
  const Index before = nodes_.size();
  if (nodes_.intern(node_key(family, node)) == before) ++counts_[id];
}

void Duplications::apply(GeneTree& tree) const {
  const auto from_file = [](const GeneTree::Node& node) { return node.children > 0 && !node.inferred; };
  if (tree.labels.size() == 0 && std::ranges::count_if(tree.nodes, from_file) > 1) {
    throw Error("--duplications needs trees whose inner nodes have names, as in Resolved_Gene_Trees");
  }
  const Index family = families_.find(tree.name);
  Index found = 0;
  for (GeneTree::Node& node : tree.nodes) {
    if (!from_file(node)) continue;
    const bool listed = family != kNone && node.name != kNone &&
                        nodes_.find(node_key(tree.name, tree.labels[node.name])) != kNone;
    node.event = listed ? Event::kDuplication : Event::kUnmarked;
    found += listed ? 1 : 0;
  }
  if (family != kNone && found < counts_[family]) {
    throw Error("--duplications lists nodes that this tree does not have; are both from the same run?");
  }
}

}  // namespace cliquify
