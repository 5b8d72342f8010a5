#include "genes/orthology.hpp"

#include <algorithm>

namespace cliquify {
namespace {

std::string node_key(std::string_view family, std::string_view node) {
  return std::string(family).append(" ").append(node);
}

void apply_species_rule(GeneTree& tree, const SpeciesRule& rule) {
  tree.species = {};
  for (Index gene = 0; gene < tree.genes.size(); ++gene) {
    const std::string_view species = rule.find(tree.genes[gene]);
    tree.species_of[gene] = species.empty() ? kNone : tree.species.intern(species);
  }
}

void require_species(const GeneTree& tree, bool events_marked, const GeneRules& rules) {
  const auto unknown = std::find(tree.species_of.begin(), tree.species_of.end(), kNone);
  if (unknown == tree.species_of.end() || tree.genes.size() < 2) return;
  const std::string gene =
      "'" + std::string(tree.genes[static_cast<Index>(unknown - tree.species_of.begin())]) + "'";
  if (rules.species) throw Error(rules.species->option + " gives no species for the gene " + gene);
  const std::string pattern = suggest_species_regex(tree.genes);
  throw Error(
      std::string(events_marked ? "--inparalogs together needs species" : "the tree marks no duplications") +
      ", and the gene " + gene + " has no species. " +
      (pattern.empty() ? "Give" : "Try --species-regex '" + pattern + "', or give") +
      " --species-tree FILE or --species-map FILE");
}

// Two children share a species exactly when the node is the last common ancestor of two leaves that follow
// each other among those of one species. That ancestor is the parent of the finished subtree around the
// earlier one.
void mark_by_species_overlap(GeneTree& tree) {
  const std::vector<Index> parent = tree.parents();
  DisjointSets finished(parent.size());
  std::vector<Index> last_leaf(tree.species.size(), kNone);
  std::vector<Index> open;
  for (GeneTree::Node& node : tree.nodes) node.event = Event::kSpeciation;
  for (Index u = 0; u < parent.size(); ++u) {
    const GeneTree::Node& node = tree.nodes[u];
    for (Index i = 0; i < node.children; ++i, open.pop_back()) finished.unite(u, open.back());
    open.push_back(u);
    if (node.children > 0 || node.name == kNone || tree.species_of[node.name] == kNone) continue;
    const Index earlier = std::exchange(last_leaf[tree.species_of[node.name]], u);
    if (earlier != kNone) tree.nodes[parent[finished.find(earlier)]].event = Event::kDuplication;
  }
}

Cotree to_cotree(const GeneTree& tree, const GeneRules& rules) {
  struct Subtree {
    bool has_genes;
    Index only_species;  // kNone if there are several.
  };
  Cotree cotree;
  cotree.reserve(tree.nodes.size());
  std::vector<Subtree> open;
  for (const GeneTree::Node& node : tree.nodes) {
    if (node.children == 0) {
      if (node.name != kNone) cotree.push_leaf(node.name);
      open.push_back({node.name != kNone, node.name == kNone ? kNone : tree.species_of[node.name]});
      continue;
    }
    Index kept = 0;
    Index species = kNone;
    for (Index i = 0; i < node.children; ++i, open.pop_back()) {
      if (!open.back().has_genes) continue;
      species = kept++ == 0 || species == open.back().only_species ? open.back().only_species : kNone;
    }
    const bool duplication =
        node.event == Event::kDuplication || (node.event == Event::kDubious && rules.dubious_is_duplication);
    const bool join = !duplication || (rules.inparalogs_together && species != kNone);
    if (kept > 1) cotree.combine(join ? Cotree::Kind::kJoin : Cotree::Kind::kUnion, kept);
    open.push_back({kept > 0, species});
  }
  return cotree;
}

}  // namespace

void Duplications::add(std::string_view family, std::string_view node) {
  const Index id = families_.intern(family);
  counts_.resize(families_.size(), 0);
  const Index before = nodes_.size();
  if (nodes_.intern(node_key(family, node)) == before) ++counts_[id];
}

void Duplications::apply(GeneTree& tree) const {
  if (tree.labels.size() == 0 && tree.nodes.size() > tree.genes.size() + 1) {
    throw Error("--duplications needs trees whose inner nodes have names, as in Resolved_Gene_Trees");
  }
  const Index family = families_.find(tree.name);
  Index found = 0;
  for (GeneTree::Node& node : tree.nodes) {
    const bool listed = family != kNone && node.children > 0 && node.name != kNone &&
                        nodes_.find(node_key(tree.name, tree.labels[node.name])) != kNone;
    node.event = listed ? Event::kDuplication : Event::kSpeciation;
    found += listed ? 1 : 0;
  }
  if (family != kNone && found < counts_[family]) {
    throw Error("--duplications lists nodes that this tree does not have; are both from the same run?");
  }
}

InstanceData orthology_instance(GeneTree tree, bool events_marked, const GeneRules& rules) {
  std::string warning;
  if (rules.species) apply_species_rule(tree, *rules.species);
  if (rules.duplications) rules.duplications->apply(tree);
  events_marked = events_marked || rules.duplications;
  if (!events_marked || rules.inparalogs_together) require_species(tree, events_marked, rules);
  if (events_marked) {
    if (rules.midpoint)
      warning =
          "--root is ignored, since the events belong to the tree's own root; --events overlap drops them";
  } else {
    if (rules.midpoint && !tree.has_lengths && tree.genes.size() > 2)
      throw Error("--root midpoint needs branch lengths");
    if (rules.midpoint) {
      root_at_midpoint(tree);
    } else if (tree.declared_unrooted || (tree.nodes.back().children == 3 && tree.genes.size() > 3)) {
      warning = "the tree looks unrooted, and orthology depends on the root; consider --root midpoint";
    }
    mark_by_species_overlap(tree);
  }

  Cotree cotree = to_cotree(tree, rules);
  tree.nodes = std::vector<GeneTree::Node>();
  tree.labels = {};
  Species species;
  if (tree.species.size() > 0) {
    for (Index& id : tree.species_of) id = id == kNone ? tree.species.intern("") : id;
    species = {tree.species.names(), std::move(tree.species_of)};
  }
  InstanceData instance =
      make_instance(std::move(tree.name), std::move(tree.genes), std::move(cotree), std::move(species));
  instance.genes = true;
  if (!warning.empty()) instance.warnings.push_back(instance.name + ": " + warning);
  return instance;
}

}  // namespace cliquify
