#include "genes/outgroup.hpp"

#include <algorithm>

#include "genes/rooting.hpp"
#include "genes/species_tree.hpp"
#include "model/wording.hpp"

namespace cliquify {
namespace {

bool is_support(std::string_view label) {
  return label.find_first_not_of("0123456789./") == std::string_view::npos;
}

// By gene of the tree.
std::vector<bool> find_members(const GeneTree& tree, const std::string& outgroup) {
  const SpeciesTree species(tree);
  std::vector<bool> member(tree.genes.size(), false);
  for (std::size_t begin = 0, end = 0; end != std::string::npos; begin = end + 1) {
    end = outgroup.find(',', begin);
    const std::string name = outgroup.substr(begin, end - begin);
    const Clade clade = species.find_node(name);
    if (clade == kNone)
      throw Error("--outgroup: the species tree has no species " + excerpt(name) + "; " +
                  describe_species(species));
    for (Clade u = species.first(clade); u <= clade; ++u) {
      if (tree.nodes[u].is_gene()) member[tree.nodes[u].name] = true;
    }
  }
  return member;
}

struct Census {
  Census(const GeneTree& tree, const std::vector<bool>& member)
      : parent(tree.parents()), members(parent.size(), 0), leaves(members) {
    for (Index u = 0; u < parent.size(); ++u) {
      if (tree.nodes[u].is_gene())
        std::tie(members[u], leaves[u]) = std::pair(member[tree.nodes[u].name] ? 1 : 0, 1);
      if (parent[u] == kNone) break;
      members[parent[u]] += members[u];
      leaves[parent[u]] += leaves[u];
    }
  }

  std::vector<Index> parent;
  std::vector<Index> members;  // Below each node.
  std::vector<Index> leaves;
};

// The largest clade with no member. The outgroup lies on the other side of its branch.
Index find_ingroup(const Census& census) {
  Index best = kNone;
  for (Index u = 0; u < census.parent.size(); ++u) {
    if (census.members[u] == 0 && (best == kNone || census.leaves[u] > census.leaves[best])) best = u;
  }
  if (best == kNone) throw Error("--outgroup: no species is left for the other side of the root");
  return best;
}

void move_root_above(GeneTree& tree, Index node) {
  const std::vector<Index> parent = tree.parents();
  if (parent[node] == tree.root() && tree.nodes.back().children == 2) return;
  for (Index u = parent[node]; u != kNone; u = parent[u]) tree.nodes[u].name = kNone;
  move_root(tree, node, tree.nodes[node].length / 2);
}

// Of a polytomy, only the children that hold members belong to the outgroup. They get a parent of their own.
void gather_members(GeneTree& tree, Census census, Index ancestor) {
  const Index gathered = size32(tree.nodes);
  tree.nodes.push_back({.children = 2});
  for (Index u = 0; u < ancestor; ++u) {
    if (census.parent[u] == ancestor && census.members[u] > 0) census.parent[u] = gathered;
  }
  census.parent.push_back(ancestor);
  tree.relink(census.parent);
}

Index lowest_with_all(const Census& census) {
  return static_cast<Index>(std::ranges::find(census.members, census.members.back()) -
                            census.members.begin());
}

}  // namespace

bool looks_unrooted(const GeneTree& species) {
  const GeneTree::Node& root = species.nodes.back();
  return species.declared_unrooted ||
         (root.children == 3 && (root.name == kNone || is_support(species.labels[root.name])));
}

void root_above(GeneTree& species, const std::string& outgroup) {
  const std::vector<bool> member = find_members(species, outgroup);
  species.relink(species.parents());
  Census census(species, member);
  if (lowest_with_all(census) == species.root()) {
    move_root_above(species, find_ingroup(census));
    census = Census(species, member);
  }
  const Index ancestor = lowest_with_all(census);
  const auto is_child_without = [&](Index u) {
    return census.parent[u] == ancestor && census.members[u] == 0;
  };
  if (std::ranges::any_of(identity(ancestor), is_child_without)) {
    gather_members(species, census, ancestor);
    census = Census(species, member);
  }
  move_root_above(species, lowest_with_all(census));
}

}  // namespace cliquify
