#include "genes/species_tree.hpp"

#include <algorithm>
#include <bit>

#include "model/wording.hpp"

namespace cliquify {
namespace {

constexpr std::size_t kListedNames = 60;  // About ten lines of an error message.

// A label may also be a support value, which names nothing.
bool is_name(std::string_view label) {
  return label.find_first_not_of("0123456789./") != std::string_view::npos;
}

[[noreturn]] void refuse_level(const SpeciesTree& tree, std::string_view name) {
  const std::vector<std::string_view> ancestors = tree.ancestors();
  throw Error(
      "--level: the species tree has no node, or more than one, named " + excerpt(name) + ". " +
      (ancestors.empty() ? "It names no ancestors" : "Its ancestors are " + listed(ancestors, kListedNames)) +
      ". A,B is the last common ancestor of two species; " + describe_species(tree));
}

}  // namespace

void SpeciesTree::Directory::add(std::string_view name, Clade clade) {
  const auto enter = [&](Index id, std::vector<Clade>& clades) {
    if (id == clades.size()) {
      clades.push_back(clade);
    } else {
      clades[id] = kNone;
    }
  };
  enter(exact_.intern(name), by_exact_);
  enter(loose_.intern(loose_name(name)), by_loose_);
}

Clade SpeciesTree::Directory::find(std::string_view name) const {
  if (const Index id = exact_.find(name); id != kNone) return by_exact_[id];
  const Index id = loose_.find(loose_name(name));
  return id == kNone ? kNone : by_loose_[id];
}

SpeciesTree::SpeciesTree(const GeneTree& tree) {
  for (const GeneTree::Node& node : tree.nodes) {
    const bool leaf = node.children == 0;
    std::string_view name = node.name == kNone ? "" : (leaf ? tree.genes : tree.labels)[node.name];
    if (leaf && name.size() > 1 && name.ends_with('*'))
      name.remove_suffix(1);  // TreeBeST's mark of a whole genome.
    const Clade clade = names_.add(name);
    if (tree.has_lengths) lengths_.push_back(node.length);
    if (node.name != kNone) (leaf ? species_ : ancestors_).add(names_[clade], clade);
  }
  link(tree.parents());
}

SpeciesTree SpeciesTree::star(Index species) {
  std::vector<Clade> parent(species + 1, species);
  parent.back() = kNone;
  SpeciesTree tree;
  for (Clade clade = 0; clade <= species; ++clade) tree.names_.add("");
  tree.link(std::move(parent));
  return tree;
}

void SpeciesTree::link(std::vector<Clade> parent) {
  const Index count = size32(parent);
  first_ = identity(count);
  depth_.assign(count, 0);
  for (Clade u = 0; u + 1 < count; ++u) first_[parent[u]] = std::min(first_[parent[u]], first_[u]);
  for (Clade u = count - 1; u-- > 0;) depth_[u] = depth_[parent[u]] + 1;
  highest_.push_back(std::move(parent));
  for (std::size_t half = 1; 2 * half < count; half *= 2) {
    std::vector<Clade> row(count - 2 * half);
    for (Index i = 0; i < row.size(); ++i) row[i] = std::max(highest_.back()[i], highest_.back()[i + half]);
    highest_.push_back(std::move(row));
  }
}

// In postfix order, the nodes from a up to but not including b all lie below the common ancestor, and one of
// them is its child.
Clade SpeciesTree::common_ancestor(Clade a, Clade b) const {
  if (a > b) std::swap(a, b);
  if (a == b || b == kNone) return a;
  const auto row = std::bit_width(b - a) - 1;
  return std::max(highest_[row][a], highest_[row][b - (Index{1} << row)]);
}

Clade SpeciesTree::find_node(std::string_view name) const {
  name.remove_prefix(std::min(name.size(), name.find_first_not_of(' ')));
  name = name.substr(0, name.find_last_not_of(' ') + 1);
  const Clade ancestor = find_ancestor(name);
  return ancestor != kNone ? ancestor : find_species(name);
}

Clade SpeciesTree::crown(Clade clade) const {
  while (!is_species(clade) && first_[clade - 1] == first_[clade]) --clade;
  return clade;
}

std::vector<Clade> SpeciesTree::children(Clade clade) const {
  std::vector<Clade> crowns;
  for (Clade end = clade; end > first_[clade]; end = first_[end - 1]) crowns.push_back(crown(end - 1));
  std::ranges::reverse(crowns);
  return crowns;
}

std::string SpeciesTree::level_name(Clade clade) const {
  if (is_species(clade) || (is_name(name(clade)) && find_ancestor(name(clade)) == clade))
    return std::string(name(clade));
  if (first_[clade] == 0 && crown(root()) <= clade) return std::string(kRootLevel);
  const Clade last_child = crown(clade) - 1;
  return std::string(name(first_[clade])).append(",").append(name(first_[last_child]));
}

std::vector<std::string_view> SpeciesTree::species() const {
  std::vector<std::string_view> names;
  for (Clade clade = 0; clade <= root(); ++clade) {
    if (is_species(clade) && !name(clade).empty()) names.push_back(name(clade));
  }
  return names;
}

std::vector<std::string_view> SpeciesTree::ancestors() const {
  std::vector<Clade> clades = identity(depth_.size());
  std::stable_sort(clades.begin(), clades.end(), [&](Clade a, Clade b) { return depth(a) < depth(b); });
  std::vector<std::string_view> names;
  for (const Clade clade : clades) {
    if (find_ancestor(name(clade)) == clade) names.push_back(name(clade));
  }
  return names;
}

Level find_level(std::shared_ptr<const SpeciesTree> tree, const std::string& wanted) {
  Clade clade = wanted == kRootLevel ? tree->root() : tree->find_node(wanted);
  if (clade == kNone) {
    for (std::size_t begin = 0, end = 0; end != std::string::npos; begin = end + 1) {
      end = wanted.find(',', begin);
      const std::string name = wanted.substr(begin, end - begin);
      const Clade member = tree->find_node(name);
      if (member == kNone) refuse_level(*tree, name);
      clade = tree->common_ancestor(clade, member);
    }
  }
  std::string name = is_name(tree->name(clade)) ? std::string(tree->name(clade)) : wanted;
  return {std::move(tree), clade, std::move(name)};
}

std::string describe_species(const SpeciesTree& tree) {
  return "its species are " + listed(tree.species(), kListedNames);
}

}  // namespace cliquify
