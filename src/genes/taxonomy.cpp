#include "genes/taxonomy.hpp"

#include <algorithm>

namespace cliquify {
namespace {

// Calls visit(taxon) once for each of the taxa in `open`, and for each taxon that holds one of those.
template <class Visit>
void climb(std::vector<Index> open, const std::set<std::pair<Index, Index>>& taxon_in, Visit visit) {
  std::set<Index> seen;
  while (!open.empty()) {
    const Index taxon = open.back();
    open.pop_back();
    if (!seen.insert(taxon).second) continue;
    visit(taxon);
    for (auto in = taxon_in.lower_bound({taxon, 0}); in != taxon_in.end() && in->first == taxon; ++in)
      open.push_back(in->second);
  }
}

}  // namespace

void TaxonomyBuilder::add(const GeneTree& tree) {
  const std::vector<Index> parent = tree.parents();
  std::vector<Index> nearest(parent.size(), kNone);  // The taxon of the node, or the next one above.
  for (Index u = size32(parent); u-- > 0;) {
    const GeneTree::Node& node = tree.nodes[u];
    const Index outer = nearest[u] = parent[u] == kNone ? kNone : nearest[parent[u]];
    if (node.is_gene()) {
      const Index species = species_.intern(tree.species_name(node.name));
      if (outer != kNone) species_in_.emplace(species, outer);
    } else if (node.name != kNone) {
      nearest[u] = taxa_.intern(tree.labels[node.name]);
      if (outer != kNone && outer != nearest[u]) taxon_in_.emplace(nearest[u], outer);
    }
  }
}

SpeciesTree TaxonomyBuilder::finish() const {
  std::vector<std::vector<Index>> members(taxa_.size());
  for (Index species = 0; species < species_.size(); ++species) {
    std::vector<Index> seen_in;
    for (auto in = species_in_.lower_bound({species, 0}); in != species_in_.end() && in->first == species;
         ++in)
      seen_in.push_back(in->second);
    climb(seen_in, taxon_in_, [&](Index taxon) { members[taxon].push_back(species); });
  }
  std::vector<Index> inner_taxa(taxa_.size(), 0);
  for (Index taxon = 0; taxon < taxa_.size(); ++taxon)
    climb({taxon}, taxon_in_, [&](Index outer) { ++inner_taxa[outer]; });
  std::vector<Index> order = identity(taxa_.size());
  std::ranges::stable_sort(order, {}, [&](Index t) { return std::pair(members[t].size(), inner_taxa[t]); });

  // From the smallest taxon up, each adopts the subtrees that hold its species. Nodes are the species, then
  // the taxa in that order, then a root.
  std::vector<Index> parent(species_.size() + order.size() + 1, kNone);
  DisjointSets subtrees(parent.size());
  std::vector<Index> taxon_at(parent.size(), kNone);
  Index next = species_.size();
  const auto adopt = [&](const std::vector<Index>& species) {
    for (const Index member : species) {
      if (subtrees.find(member) != next) parent[subtrees.find(member)] = next;
      subtrees.unite(next, member);
    }
    ++next;
  };
  for (const Index taxon : order) {
    // Some files wrap a gene in a group that is named after its species.
    if (members[taxon].empty() ||
        (members[taxon].size() == 1 && species_.find(taxa_.names()[taxon]) != kNone))
      continue;
    taxon_at[next] = taxon;
    adopt(members[taxon]);
  }
  const bool one_top = std::count(parent.begin(), parent.begin() + next, kNone) == 1;
  if (!one_top) adopt(identity(species_.size()));
  parent.resize(next);

  const ChildLists children(parent);
  GeneTree tree;
  tree.genes = species_.names();
  tree.labels = taxa_.names();
  for (std::vector<Index> open{next - 1}; !open.empty();) {
    const Index u = open.back();
    open.pop_back();
    tree.nodes.push_back({.children = size32(children[u]), .name = u < species_.size() ? u : taxon_at[u]});
    open.insert(open.end(), children[u].begin(), children[u].end());
  }
  std::ranges::reverse(tree.nodes);
  return SpeciesTree(tree);
}

}  // namespace cliquify
